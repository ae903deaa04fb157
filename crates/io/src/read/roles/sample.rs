//! The first rows of a table: titles, perhaps a header, and where the items start.

use super::headings::{
    is_called, is_extent_heading, is_row_label_heading, is_size_heading, mentions_capacity, mentions_size, name_rank,
    words,
};
use crate::read::number::{looks_numeric, parse_marked};
use crate::read::quantity::{is_number, is_quantity};
use crate::read::radix::is_hexadecimal;
use crate::read::rows::{Dialect, Row, SAMPLE_ROWS, Table};
use crate::read::{Note, Problem, ReadError, ReadOptions};

/// A title may have a few rows with a date or a version in them.
const MAX_NUMERIC_TITLE_ROWS: usize = 3;
/// What people write where a value is missing.
const PLACEHOLDERS: [&str; 9] = ["n a", "na", "tbd", "tba", "todo", "null", "none", "unknown", "missing"];
/// These may head a column. 2048 is far more likely a size.
const YEARS: std::ops::RangeInclusive<u32> = 1980..=2047;

pub(in crate::read) struct Sample<'a> {
    table: &'a Table<'a>,
    options: &'a ReadOptions,
    pub(super) rows: Vec<Row<'a>>,
    /// Where each of them is among all rows, comments included, and then where the next is.
    pub(super) positions: Vec<usize>,
}

/// Where a sample's header is, and its first item. The other rows above that are titles.
pub(super) struct Sections {
    pub(super) header: Option<usize>,
    pub(super) first_item: usize,
    pub(super) note: Option<Note>,
}

/// A number, or one with any word after it.
pub(super) fn may_be_size(cell: &str) -> bool {
    is_number(cell) || (cell.contains(' ') && is_quantity(cell))
}

pub(super) fn is_year(cell: &str) -> bool {
    cell.parse::<u32>().is_ok_and(|year| YEARS.contains(&year))
}

fn has_number(row: &Row<'_>) -> bool {
    row.texts().any(may_be_size)
}

fn could_be_heading(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && !PLACEHOLDERS.contains(&words(cell).join(" ").as_str())
}

/// With hexadecimal sizes, puts `0x` before each cell that could be one, so that it counts as a number in finding the
/// header and the columns. A word such as `dec` or `add` stays a word.
fn as_numbers_show<'a>(mut row: Row<'a>, options: &ReadOptions) -> Row<'a> {
    for cell in row.cells.iter_mut().filter(|_| options.is_hexadecimal()) {
        if is_hexadecimal(cell) && cell.contains(|next: char| next.is_ascii_digit()) {
            *cell = format!("0x{cell}").into();
        }
    }
    row
}

impl<'a> Sample<'a> {
    pub(in crate::read) fn of(table: &'a Table<'a>, options: &'a ReadOptions) -> Self {
        // A header may start with `#`, and a comment above it may be anything.
        let is_comment = |row: &Row<'_>| {
            (row.may_be_comment || (!row.raw.is_empty() && row.raw.bytes().all(|byte| byte == b'#')))
                && !row.texts().skip(1).any(|cell| is_number(cell) || is_size_heading(cell))
        };
        let numbered = table.rows().map(|row| as_numbers_show(row, options)).enumerate();
        let (mut positions, rows): (Vec<_>, _) = numbered.filter(|(_, row)| !is_comment(row)).take(SAMPLE_ROWS).unzip();
        positions.push(positions.last().map_or(0, |last| last + 1));
        Self { table, options, rows, positions }
    }

    pub(super) fn sections(&self) -> Result<Sections, ReadError> {
        let under = |header: usize| Ok(Sections { header: Some(header), first_item: header + 1, note: None });
        let without_header = |first_item, note| Ok(Sections { header: None, first_item, note });
        let widest = || self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let first_wide = || self.rows.iter().position(|row| row.cells.len() >= widest().min(2)).unwrap_or(0);
        let has_header_above = |item: usize| self.rows[item - 1].cells.len() >= self.rows[item].cells.len();
        match (self.table.dialect, self.options.header, self.telling_header()) {
            (Dialect::Keyed, ..) => under(0),
            (Dialect::Values, ..) => without_header(0, None),
            (_, Some(false), _) => without_header(first_wide(), None),
            (.., Some(header)) => under(header),
            (_, Some(true), None) => match self.first_item_row() {
                Ok(first @ 1..) if has_header_above(first) => under(first - 1),
                _ => under(first_wide()),
            },
            (_, None, None) => match self.first_item_row()? {
                first @ 1.. if has_header_above(first) => under(first - 1),
                first => without_header(first, self.doubt_about_first_item(first)?),
            },
        }
    }

    /// `Project,2025` is a header, unless the project is called that.
    fn doubt_about_first_item(&self, first: usize) -> Result<Option<Note>, ReadError> {
        let (row, others) = (&self.rows[first], &self.rows[first + 1..]);
        let is_capitalised = |row: &Row<'_>| row.cell(0).starts_with(char::is_uppercase);
        if row.cells.len() < 2 {
            Ok(None)
        } else if others.is_empty() || !row.texts().filter(|cell| is_number(cell)).all(is_year) {
            Ok(Some(Note::NoHeader))
        } else if is_row_label_heading(row.cell(0)) || (is_capitalised(row) && !others.iter().any(is_capitalised)) {
            Err(self.table.error(row, Problem::HeaderOrItem { value: row.excerpt() }))
        } else {
            Ok(Some(Note::MayBeHeader { value: row.excerpt() }))
        }
    }

    /// Whether the user named this heading. A number may be meant as a position.
    fn is_named(&self, heading: &str) -> bool {
        self.options.named_columns().any(|name| is_called(heading, name) && (name.trim().parse::<u8>().is_err()))
    }

    /// The row with a heading that points to the sizes. A title can mention sizes too, but has no numbers right under
    /// it.
    fn telling_header(&self) -> Option<usize> {
        // In `size 10`, the number is more likely an item than part of a heading.
        let is_telling = |cell: &str| {
            self.is_named(cell)
                || is_extent_heading(cell)
                || (self.options.is_for_stock && mentions_capacity(cell))
                || (mentions_size(cell) && !cell.split_whitespace().any(is_number))
        };
        let heads_numbers = |&index: &usize| {
            let (row, below) = (&self.rows[index], self.rows.get(index + 1));
            let above = self.rows[..index].last().filter(|above| above.cells.len() >= row.cells.len());
            let has_name_heading = || row.texts().any(|cell| name_rank(cell).is_some());
            let is_amid_items =
                |column| above.is_some_and(|above| is_number(above.cell(column))) && !has_name_heading();
            let is_over_number = |column| below.is_some_and(|below| looks_numeric(below.cell(column)));
            let tells = |(column, cell)| is_telling(cell) && is_over_number(column) && !is_amid_items(column);
            (!has_number(row) || row.texts().any(|cell| self.is_named(cell))) && row.texts().enumerate().any(tells)
        };
        let numeric_rows = (0..self.rows.len()).filter(|&index| has_number(&self.rows[index]));
        let preamble = numeric_rows.clone().nth(MAX_NUMERIC_TITLE_ROWS).unwrap_or(self.rows.len());
        // With a bad value right under it, the header is known by its words alone.
        let is_plain =
            |&index: &usize| self.rows[index].texts().any(|cell| is_size_heading(cell) || self.is_named(cell));
        let first_number = numeric_rows.min();
        // A table without items ends in its header.
        let is_last_telling = |&last: &usize| first_number.is_none() && self.rows[last].texts().any(is_telling);
        (0..preamble)
            .find(heads_numbers)
            .or_else(|| self.rows.len().checked_sub(1).filter(is_last_telling))
            .or_else(|| (0..first_number.unwrap_or(self.rows.len())).rfind(is_plain))
    }

    /// Whether a table that was split at commas has only one column, with commas in its numbers.
    pub(in crate::read) fn has_commas_inside_numbers(&self) -> bool {
        match (self.telling_header(), self.options.decimal_mark) {
            (Some(header), _) => {
                self.rows[header].width == 1 && self.rows[header + 1..].iter().any(|row| row.cells.len() > 1)
            }
            (None, Some(mark)) => {
                let items = self.rows.iter().skip(usize::from(self.options.header == Some(true)));
                self.options.column.is_none() && items.into_iter().all(|row| parse_marked(row.raw, mark).is_ok())
            }
            (None, None) => false,
        }
    }

    /// Without a telling heading, the items start at the first row with a number. A row above that is an item with a
    /// bad size unless it looks like a title or a header.
    fn first_item_row(&self) -> Result<usize, ReadError> {
        let word_or_heading = |row: &Row<'_>| self.table.error(row, Problem::WordOrHeading { value: row.excerpt() });
        let has_columns = self.rows.iter().any(|row| row.cells.len() > 1);
        // Over several columns, `2026 budget` is a title.
        let is_item = |row: &Row<'_>| {
            has_number(row) && !(has_columns && row.width == 1 && row.cell(0).contains(char::is_alphabetic))
        };
        let first = self.rows.iter().position(is_item);
        let first = first.ok_or_else(|| word_or_heading(&self.rows[self.rows.len().min(2) - 1]))?;
        let is_by_position = self.options.column.as_ref().is_some_and(|name| name.trim().parse::<usize>().is_ok());
        if first > 0 && !has_columns && !is_by_position && self.options.header.is_none() {
            return Err(word_or_heading(&self.rows[first - 1]));
        }
        let column = self.rows[first].texts().rposition(may_be_size).unwrap_or(0);
        let is_bad_item = |row: &&Row<'_>| row.width > column.max(1) && !could_be_heading(row.cell(column));
        Ok(first - self.rows[..first].iter().rev().take_while(is_bad_item).count())
    }
}
