//! The first rows of a table: which delimiter they use, and where the items start.

use super::headings::{is_size_heading, mentions_size, name_rank, words};
use super::records::{Record, Records};
use crate::escape::excerpt;
use crate::read::decode::lines;
use crate::read::error::offset_in;
use crate::read::number::{looks_numeric, parse_marked};
use crate::read::{Problem, ReadError, ReadOptions};

const SAMPLE_ROWS: usize = 100;
/// In order of trust: a comma may also be inside a number.
const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The delimiter of a table with one column, whose commas are inside its numbers.
const NO_DELIMITER: u8 = 0x1f;
/// A title may have a few rows with a date or a version in them.
const MAX_NUMERIC_TITLE_ROWS: usize = 3;
/// What people write where a value is missing.
const PLACEHOLDERS: [&str; 9] = ["n a", "na", "tbd", "tba", "todo", "null", "none", "unknown", "missing"];

pub(super) struct Sample<'a> {
    text: &'a str,
    pub(super) options: &'a ReadOptions,
    pub(super) delimiter: u8,
    rows: Vec<Record<'a>>,
}

/// A sample's rows by their role.
pub(super) struct Sections<'a> {
    pub(super) titles: &'a [Record<'a>],
    pub(super) header: Option<&'a Record<'a>>,
    pub(super) items: &'a [Record<'a>],
}

/// Whether a cell is meant as a number, good or bad. A name may start with a digit too, but goes on for longer than
/// a unit.
pub(super) fn is_number(cell: &str) -> bool {
    let num_letters = cell.trim_end_matches("bytes").chars().filter(|next| next.is_alphabetic()).count();
    looks_numeric(cell) && (num_letters <= 4 || !cell.contains(|next: char| next.is_ascii_digit()))
}

fn has_number(row: &Record<'_>) -> bool {
    row.cells.iter().any(|cell| is_number(cell))
}

fn could_be_heading(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && !PLACEHOLDERS.contains(&words(cell).join(" ").as_str())
}

fn first_rows(text: &str, delimiter: u8) -> Vec<Record<'_>> {
    // A header may start with `#`, and a comment above it may be anything.
    let is_comment = |row: &Record<'_>| {
        (row.is_comment(delimiter) || row.raw.bytes().all(|byte| byte == b'#'))
            && !row.cells[1..].iter().any(|cell| is_number(cell) || is_size_heading(cell))
    };
    Records::new(text, delimiter).filter(|row| !is_comment(row)).take(SAMPLE_ROWS).collect()
}

/// The first that splits most rows, or else the one that splits the most.
fn likely_delimiter(text: &str) -> u8 {
    let head = &text[..text.floor_char_boundary(1 << 18)];
    let (mut best, mut most_split) = (b',', 0);
    for delimiter in DELIMITERS {
        let rows = first_rows(head, delimiter);
        // White space at the end of a line is no sign of a table.
        let is_split = |row: &&Record<'_>| {
            row.cells.len() > 1 || (delimiter != b'\t' && row.raw.as_bytes().ends_with(&[delimiter]))
        };
        let num_split = rows.iter().filter(is_split).count();
        if 2 * num_split > rows.len() {
            return delimiter;
        }
        if num_split > most_split {
            (best, most_split) = (delimiter, num_split);
        }
    }
    best
}

impl<'a> Sample<'a> {
    /// `None` if the table is empty.
    pub(super) fn of(text: &'a str, options: &'a ReadOptions) -> Option<Self> {
        let first_line = lines(text.trim_start()).next().unwrap_or_default();
        let announcement = first_line.trim_matches('"').to_ascii_lowercase();
        let (rest, delimiter) = match announcement.strip_prefix("sep=").map(str::as_bytes) {
            Some(&[delimiter, ..]) if delimiter.is_ascii() => {
                (&text[offset_in(text, first_line) + first_line.len()..], delimiter)
            }
            _ => (text, likely_delimiter(text)),
        };
        let split_by = |delimiter| Self { text, options, delimiter, rows: first_rows(rest, delimiter) };
        let sample = split_by(delimiter);
        let sample =
            if delimiter == b',' && sample.has_commas_inside_numbers() { split_by(NO_DELIMITER) } else { sample };
        (!sample.rows.is_empty()).then_some(sample)
    }

    pub(super) fn sections(&self) -> Result<Sections<'_>, ReadError> {
        let telling_header = self.telling_header();
        let (above, items) =
            self.rows.split_at(telling_header.map_or_else(|| self.first_item_row(), |header| Ok(header + 1))?);
        let is_header = |row: &&Record<'_>| {
            telling_header.is_some() || items.first().is_some_and(|item| row.cells.len() >= item.cells.len())
        };
        let header = above.last().filter(is_header);
        Ok(Sections { titles: &above[..above.len() - usize::from(header.is_some())], header, items })
    }

    /// Whether this is the heading that the user named.
    pub(super) fn is_wanted(&self, heading: &str) -> bool {
        let is_named = |name: &String| heading == name || (!words(name).is_empty() && words(heading) == words(name));
        self.options.column.as_ref().is_some_and(is_named)
    }

    /// The column that the user gave by its number, from 0.
    pub(super) fn wanted_number(&self) -> Option<usize> {
        self.options.column.as_ref()?.trim().parse::<usize>().ok()?.checked_sub(1)
    }

    pub(super) fn error(&self, row: &Record<'_>, problem: Problem) -> ReadError {
        ReadError::at(self.text, row.raw, problem)
    }

    /// The row with a heading that points to the sizes. A title can mention sizes too, but has no numbers right under
    /// it.
    fn telling_header(&self) -> Option<usize> {
        let is_named = |cell: &str| self.is_wanted(cell) && self.wanted_number().is_none();
        // In `size 10`, the number is more likely an item than part of a heading.
        let is_telling =
            |cell: &str| is_named(cell) || (mentions_size(cell) && !cell.split_whitespace().any(is_number));
        let heads_numbers = |&index: &usize| {
            let (row, below) = (&self.rows[index], self.rows.get(index + 1));
            let is_amid_items = |column| {
                let above = index.checked_sub(1).map(|above| &self.rows[above]);
                above.is_some_and(|above| {
                    is_number(above.cell(column))
                        && above.cells.len() >= row.cells.len()
                        && !row.cells.iter().any(|cell| name_rank(cell).is_some())
                })
            };
            (!has_number(row) || row.cells.iter().any(|cell| is_named(cell)))
                && row.cells.iter().enumerate().any(|(column, cell)| {
                    is_telling(cell)
                        && below.is_none_or(|below| looks_numeric(below.cell(column)))
                        && !is_amid_items(column)
                })
        };
        let numeric_rows = (0..self.rows.len()).filter(|&index| has_number(&self.rows[index]));
        let preamble = numeric_rows.clone().nth(MAX_NUMERIC_TITLE_ROWS).unwrap_or(self.rows.len());
        // With a bad value right under it, the header is known by its words alone.
        let is_plain =
            |&index: &usize| self.rows[index].cells.iter().any(|cell| is_size_heading(cell) || self.is_wanted(cell));
        (0..preamble).find(heads_numbers).or_else(|| (0..numeric_rows.min().unwrap_or(self.rows.len())).rfind(is_plain))
    }

    fn has_commas_inside_numbers(&self) -> bool {
        match (self.telling_header(), self.options.decimal_mark) {
            (Some(header), _) => {
                !self.rows[header].has(b',') && self.rows[header + 1..].iter().any(|row| row.cells.len() > 1)
            }
            (None, Some(mark)) => {
                self.options.column.is_none() && self.rows.iter().all(|row| parse_marked(row.raw, mark).is_ok())
            }
            (None, None) => false,
        }
    }

    /// Without a telling heading, the items start at the first row with a number. A row above that is an item with a
    /// bad size unless it looks like a title or a header.
    fn first_item_row(&self) -> Result<usize, ReadError> {
        let word_or_heading = |row: &Record<'_>| self.error(row, Problem::WordOrHeading { value: excerpt(row.raw) });
        let first = self
            .rows
            .iter()
            .position(has_number)
            .ok_or_else(|| word_or_heading(&self.rows[self.rows.len().min(2) - 1]))?;
        if first > 0 && self.rows.iter().all(|row| row.cells.len() == 1) && self.wanted_number().is_none() {
            return Err(word_or_heading(&self.rows[first - 1]));
        }
        let column = self.rows[first].cells.iter().rposition(|cell| is_number(cell)).unwrap_or(0);
        let is_bad_item = |row: &&Record<'_>| row.has(self.delimiter) && !could_be_heading(row.cell(column));
        Ok(first - self.rows[..first].iter().rev().take_while(is_bad_item).count())
    }
}
