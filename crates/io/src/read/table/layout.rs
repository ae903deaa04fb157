//! Where a table's rows start, and which column holds what, judged by its first rows.

use super::headings::{
    is_count_heading, is_size_heading, mentions_count, mentions_large_unit, mentions_size, name_rank, words,
};
use super::records::{Record, Records};
use crate::escape::excerpt;
use crate::read::decode::lines;
use crate::read::error::offset_in;
use crate::read::number::{looks_numeric, parse_marked};
use crate::read::{DecimalMark, Note, Problem, ReadError, ReadOptions};

const SAMPLE_ROWS: usize = 100;
/// In order of trust: a comma may also be inside a number.
const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The delimiter of a table with one column, whose commas are inside its numbers.
const NO_DELIMITER: u8 = 0x1f;

pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) body_start: usize,
    /// The most cells that a row may have.
    pub(super) width: usize,
    pub(super) size: usize,
    pub(super) name: Option<usize>,
    pub(super) count: Option<usize>,
}

impl Layout {
    /// `None` if the table is empty.
    pub(super) fn of(text: &str, options: &ReadOptions, notes: &mut Vec<Note>) -> Result<Option<Self>, ReadError> {
        let first_line = lines(text.trim_start()).next().unwrap_or_default();
        let (start, delimiter) =
            match first_line.trim_matches('"').to_ascii_lowercase().strip_prefix("sep=").map(str::as_bytes) {
                Some(&[delimiter, ..]) if delimiter.is_ascii() => {
                    (offset_in(text, first_line) + first_line.len(), delimiter)
                }
                _ => (0, likely_delimiter(text)),
            };
        let mut sample = Sample::new(text, start, delimiter, options);
        if delimiter == b',' && sample.has_commas_inside_numbers() {
            sample = Sample::new(text, start, NO_DELIMITER, options);
        }
        if sample.rows.is_empty() { Ok(None) } else { sample.layout(notes).map(Some) }
    }
}

fn is_comment(row: &Record<'_>) -> bool {
    row.raw.trim_start().starts_with('#') && !row.cells[1..].iter().any(|cell| is_number(cell) || mentions_size(cell))
}

fn first_rows(text: &str, delimiter: u8) -> Vec<Record<'_>> {
    Records::new(text, delimiter).filter(|row| !is_comment(row)).take(SAMPLE_ROWS).collect()
}

/// The first that splits most rows, or else the one that splits the most.
fn likely_delimiter(text: &str) -> u8 {
    let head = &text[..text.floor_char_boundary(1 << 18)];
    let mut best = (0, b',');
    for delimiter in DELIMITERS {
        let rows = first_rows(head, delimiter);
        let splits = |row: &&Record<'_>| row.cells.len() > 1 || row.raw.as_bytes().ends_with(&[delimiter]);
        // White space at the end of a line is no sign of a table.
        let num_split = rows.iter().filter(|row| splits(row) && (delimiter != b'\t' || row.cells.len() > 1)).count();
        if 2 * num_split > rows.len() {
            return delimiter;
        }
        if num_split > best.0 {
            best = (num_split, delimiter);
        }
    }
    best.1
}

/// Whether a cell is a number, good or bad. A name may start with a digit too.
fn is_number(cell: &str) -> bool {
    let parses = |mark| parse_marked(cell, mark).is_ok();
    looks_numeric(cell)
        && (!cell.contains(|next: char| next.is_alphabetic() && !matches!(next, 'e' | 'E'))
            || !cell.contains(|next: char| next.is_ascii_digit())
            || parses(DecimalMark::Point)
            || parses(DecimalMark::Comma))
}

struct Sample<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    delimiter: u8,
    rows: Vec<Record<'a>>,
    /// The first row with a heading that points to the sizes.
    header: Option<usize>,
}

impl<'a> Sample<'a> {
    fn new(text: &'a str, start: usize, delimiter: u8, options: &'a ReadOptions) -> Self {
        let mut sample = Self { text, options, delimiter, rows: first_rows(&text[start..], delimiter), header: None };
        sample.header = sample.find_header();
        sample
    }

    fn is_wanted(&self, heading: &str) -> bool {
        let is_named = |name: &String| heading == name || (!words(name).is_empty() && words(heading) == words(name));
        self.options.column.as_ref().is_some_and(is_named)
    }

    /// A title can mention sizes too, but has no numbers right under it.
    fn find_header(&self) -> Option<usize> {
        let heads_numbers = |index: usize| {
            let (row, below) = (&self.rows[index], self.rows.get(index + 1));
            row.cells.iter().enumerate().any(|(column, cell)| {
                (self.is_wanted(cell) && self.column_number().is_none() || mentions_size(cell) && !is_number(cell))
                    && below.is_none_or(|below| looks_numeric(below.cell(column)))
                    && (index == 0
                        || !is_number(self.rows[index - 1].cell(column))
                        || self.rows[index - 1].cells.len() < row.cells.len())
            })
        };
        let has_no_numbers = |row: &Record<'_>| !row.cells.iter().any(|cell| is_number(cell));
        let is_plain_header =
            |row: &Record<'_>| row.cells.iter().any(|cell| is_size_heading(cell) || self.is_wanted(cell));
        // Only a few lines of title can come before the header; among those may be a date or a year.
        let preamble = self
            .rows
            .iter()
            .scan(0, |numeric, row| (*numeric <= 3).then(|| *numeric += usize::from(!has_no_numbers(row))))
            .count();
        (0..preamble)
            .filter(|&index| {
                has_no_numbers(&self.rows[index])
                    || self.rows[index].cells.iter().filter(|cell| !is_number(cell)).count() > 1
                        && self.rows[index].cells.iter().any(|cell| self.is_wanted(cell))
            })
            .find(|&index| heads_numbers(index))
            .or_else(|| {
                self.rows
                    .iter()
                    .take_while(|row| has_no_numbers(row))
                    .enumerate()
                    .filter(|(_, row)| is_plain_header(row))
                    .map(|(index, _)| index)
                    .last()
            })
    }

    fn column_number(&self) -> Option<usize> {
        self.options.column.as_ref()?.trim().parse::<usize>().ok()?.checked_sub(1)
    }

    fn has_commas_inside_numbers(&self) -> bool {
        match (self.header, self.options.decimal_mark) {
            (Some(header), _) => {
                !self.rows[header].raw.contains(',') && self.rows[header + 1..].iter().any(|row| row.cells.len() > 1)
            }
            (None, Some(mark)) => {
                self.options.column.is_none() && self.rows.iter().all(|row| parse_marked(row.raw, mark).is_ok())
            }
            (None, None) => false,
        }
    }

    fn error(&self, row: &Record<'_>, problem: Problem) -> ReadError {
        ReadError::at(self.text, row.raw, problem)
    }

    /// Without a telling heading, the items start at the first row with a number, or at a row like it.
    fn first_item_row(&self) -> Result<usize, ReadError> {
        let Some(first) = self.rows.iter().position(|row| row.cells.iter().any(|cell| is_number(cell))) else {
            let last = &self.rows[self.rows.len().min(2) - 1];
            return Err(self.error(last, Problem::WordOrHeading { value: excerpt(last.raw) }));
        };
        if let Some(above) = first.checked_sub(1).map(|above| &self.rows[above]) {
            let is_one_column = self.rows.iter().all(|row| row.cells.len() == 1);
            if is_one_column && self.column_number().is_none() {
                return Err(self.error(above, Problem::WordOrHeading { value: excerpt(above.raw) }));
            }
            // `a,` is an item without a size, where a title would be padded to the table's width or not at all.
            let has_empty_cell =
                above.cells.len() < self.rows[first].cells.len() && above.raw.as_bytes().contains(&self.delimiter);
            if has_empty_cell && !above.raw.contains(' ') && above.cells.len() == 1 {
                return Ok(first - 1);
            }
        }
        Ok(first)
    }

    fn layout(&self, notes: &mut Vec<Note>) -> Result<Layout, ReadError> {
        let first_item = match self.header {
            Some(header) => header + 1,
            None => self.first_item_row()?,
        };
        let (above, items) = self.rows.split_at(first_item);
        let header = above.last().filter(|row| {
            self.header.is_some() || items.first().is_some_and(|item| row.cells.len() >= item.cells.len())
        });
        let titles = &above[..above.len() - usize::from(header.is_some())];
        notes.extend(titles.iter().take(3).map(|row| Note::SkippedTitle { value: excerpt(&row.cells.join(" ")) }));

        let widest = items.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let written_width = |row: &Record<'_>| {
            row.cells.len() + row.raw.bytes().rev().take_while(|&byte| byte == self.delimiter).count()
        };
        let width = header.map_or(widest, written_width);
        let heading = |column: usize| header.map_or("", |row| row.cell(column));
        let is_numeric = |column: &usize| {
            let filled = items.iter().map(|row| row.cell(*column)).filter(|cell| !cell.is_empty());
            let num_numbers = filled.clone().filter(|cell| is_number(cell)).count();
            num_numbers > 0 && 2 * num_numbers >= filled.count()
        };
        let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();

        let size = self.size_column(header, items, width, &numeric)?;
        let others = || (0..width).filter(|&column| column != size);
        let count = others().find(|&column| is_count_heading(heading(column)));
        let named =
            others().filter_map(|column| Some((name_rank(heading(column))?, column))).min().map(|(_, column)| column);
        let is_text = |&column: &usize| {
            !numeric.contains(&column) && Some(column) != count && items.iter().any(|row| !row.cell(column).is_empty())
        };
        let name = named.or_else(|| others().find(is_text));

        let rivals = others().any(|column| mentions_size(heading(column)) && numeric.contains(&column));
        if header.is_some() && self.options.column.is_none() && (rivals || !mentions_size(heading(size))) {
            notes.push(Note::SizeColumn { heading: excerpt(heading(size)) });
        }
        if let Some(column) = others().find(|&column| count.is_none() && mentions_count(heading(column))) {
            notes.push(Note::IgnoredColumn { heading: excerpt(heading(column)) });
        }
        if mentions_large_unit(heading(size)) && !items.iter().any(|row| row.cell(size).ends_with(char::is_alphabetic))
        {
            notes.push(Note::UnitInHeading { heading: excerpt(heading(size)) });
        }
        let body_start = items.first().map_or(self.text.len(), |row| offset_in(self.text, row.raw));
        Ok(Layout { delimiter: self.delimiter, body_start, width: width.max(size + 1), size, name, count })
    }

    fn size_column(
        &self,
        header: Option<&Record<'_>>,
        items: &[Record<'_>],
        width: usize,
        numeric: &[usize],
    ) -> Result<usize, ReadError> {
        let place = header.or(items.first()).unwrap_or(&self.rows[0]);
        let heading = |column: usize| header.map_or("", |row| row.cell(column));
        let listed = |columns: &[usize]| {
            let label = |&column: &usize| {
                if heading(column).is_empty() {
                    (column + 1).to_string()
                } else {
                    format!("`{}`", excerpt(heading(column)))
                }
            };
            columns.iter().take(8).map(label).collect::<Vec<_>>().join(", ")
        };
        let all: Vec<usize> = (0..width).collect();
        let those = |columns: &[usize], test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            columns.iter().copied().filter(|&column| test(heading(column))).collect()
        };
        if let Some(name) = &self.options.column {
            return match those(&all, &|heading| self.is_wanted(heading))[..] {
                [column] => Ok(column),
                [] => self.column_number().filter(|&column| column < width).ok_or_else(|| {
                    self.error(place, Problem::NoSuchColumn { name: excerpt(name), columns: listed(&all) })
                }),
                _ => Err(self.error(place, Problem::WhichColumn { columns: listed(&all) })),
            };
        }

        let candidates = [
            those(&all, &|heading| words(heading) == ["size"]),
            those(numeric, &mentions_size),
            those(&all, &mentions_size),
            those(numeric, &|heading| name_rank(heading).is_none() && !is_count_heading(heading)),
            those(numeric, &|heading| name_rank(heading).is_none()),
            numeric.to_vec(),
            all.clone(),
        ];
        match &candidates.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default()[..] {
            &[column] => Ok(column),
            columns if header.is_none() && columns.len() == width && matches!(self.delimiter, b',' | b'\t') => {
                let row = items.iter().find(|row| row.cells.len() > 1).unwrap_or(place);
                let remedy = match self.delimiter {
                    b',' => {
                        "or --decimal point or --decimal comma for one number a line; a list takes spaces, not commas"
                    }
                    _ => "or --input-format list if all are sizes",
                };
                Err(self.error(row, Problem::ColumnsOrNumber { value: excerpt(row.raw), remedy }))
            }
            columns => Err(self.error(place, Problem::WhichColumn { columns: listed(columns) })),
        }
    }
}
