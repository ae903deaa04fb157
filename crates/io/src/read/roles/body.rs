//! The rows under a table's header: which are entries, and which are only text.

use super::layout::Layout;
use super::sample::is_year;
use crate::escape::excerpt;
use crate::read::number::parse_size;
use crate::read::quantity::is_number;
use crate::read::rows::{Dialect, Row};
use crate::read::{Note, Problem, ReadError};

/// Rows that are worth one note between them: the first, and how many they are.
#[derive(Default)]
pub(in crate::read) struct RowTally<'a> {
    first: Option<Row<'a>>,
    pub(in crate::read) count: usize,
}

impl<'a> RowTally<'a> {
    /// Counts `count` more rows, of which this is the first.
    pub(in crate::read) fn add(&mut self, row: &Row<'a>, count: usize) {
        self.count += count;
        if self.first.as_ref().is_none_or(|first| row.place < first.place) {
            self.first = Some(row.clone());
        }
    }

    /// The note that these rows were left out.
    pub(in crate::read) fn as_left_out(&self, layout: &Layout<'_>) -> Option<Note> {
        let first = self.first.as_ref()?;
        Some(Note::LeftOut { line: layout.table.line_of(first), value: first.excerpt(), num_more: self.count - 1 })
    }

    /// The note that these rows have nothing in this column.
    pub(in crate::read) fn as_empty_cells(&self, layout: &Layout<'_>, column: Option<usize>) -> Option<Note> {
        let (heading, line) = (excerpt(layout.heading(column?)), layout.table.line_of(self.first.as_ref()?));
        Some(Note::EmptyCells { heading, line, num_more: self.count - 1 })
    }
}

/// What a row is by its own looks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RowRole {
    /// An item, or a type of bin.
    Entry,
    Comment,
    /// An entry behind `#`, or the header again.
    LeftOut,
    /// Text, which is no error if no entry follows.
    Footnote,
}

impl<'a> Layout<'a> {
    /// Hands each entry under the header to `read`. Returns the rows that were left out, but for mere comments.
    pub(in crate::read) fn read_body(
        &self,
        mut read: impl FnMut(&Row<'a>) -> Result<(), Problem>,
    ) -> Result<RowTally<'a>, ReadError> {
        let (mut left_out, mut footnote) = (RowTally::default(), None::<Row<'_>>);
        for row in self.table.rows().skip(self.rows_above) {
            if let Some(flaw) = row.flaw.clone() {
                return Err(self.table.error(&row, flaw));
            }
            match (self.role_of(&row), &footnote) {
                (RowRole::Comment, _) => {}
                (RowRole::Entry, None) => read(&row).map_err(|problem| self.table.error(&row, problem))?,
                // It was no footnote, then, but a row without a size.
                (RowRole::Entry, Some(text)) if self.has_a_number(&row) => {
                    let size = Some(text.cell(self.roles.size)).filter(|size| !size.is_empty());
                    let problem = size.and_then(|size| parse_size(size).err()).unwrap_or(Problem::EmptySizeCell);
                    return Err(self.table.error(text, problem));
                }
                (RowRole::Footnote, None) => left_out.add(footnote.insert(row), 1),
                _ => left_out.add(&row, 1),
            }
        }
        Ok(left_out)
    }

    /// The entries alone, for a second look at a table.
    pub(in crate::read) fn entries(&self) -> impl Iterator<Item = Row<'a>> {
        self.table.rows().skip(self.rows_above).filter(|row| self.role_of(row) == RowRole::Entry)
    }

    fn has_a_number(&self, row: &Row<'_>) -> bool {
        row.texts().any(is_number) || (self.digits.is_hexadecimal() && self.has_size(row))
    }

    fn role_of(&self, row: &Row<'_>) -> RowRole {
        let has_size = self.has_size(row);
        if matches!(self.table.dialect, Dialect::Keyed | Dialect::Values) {
            RowRole::Entry
        } else if row.may_be_comment && (!has_size || row.cell(0).starts_with("# ")) {
            if has_size { RowRole::LeftOut } else { RowRole::Comment }
        } else if !has_size && self.header.as_ref().is_some_and(|header| header.cells == row.cells) {
            RowRole::LeftOut
        } else if self.is_prose(row, has_size) {
            RowRole::Footnote
        } else {
            RowRole::Entry
        }
    }

    /// A name whose size is missing must stay an error, so prose needs a sign: a gap above it, brackets, or length.
    fn is_prose(&self, row: &Row<'_>, has_size: bool) -> bool {
        let words = || row.texts().flat_map(str::split_whitespace);
        let is_alone = row.width == 1 || self.table.dialect == Dialect::Spaced;
        if is_alone && row.cell(0).starts_with('(') && row.texts().last().is_some_and(|last| last.ends_with(')')) {
            true
        } else if has_size {
            // As in `Source: survey, 2024`.
            row.follows_gap && row.cell(0).contains(": ") && is_year(row.cell(self.roles.size))
        } else {
            (row.follows_gap && words().count() >= 2 + usize::from(row.cells.len() > 1))
                || (is_alone && words().count() >= 3 && !words().nth(1).is_some_and(is_number))
        }
    }
}
