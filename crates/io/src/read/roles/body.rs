//! The rows under a table's header: which are entries, and which are only text.

use super::layout::Layout;
use super::sample::is_year;
use crate::read::number::parse_size;
use crate::read::quantity::is_number;
use crate::read::rows::{Dialect, Row, Table};
use crate::read::{Problem, ReadError};

/// A row under the header that is no mere comment.
pub(in crate::read) enum BodyRow<'a> {
    /// An item, or a type of bin.
    Entry(Row<'a>),
    /// A footnote, an entry behind `#`, or the header again.
    LeftOut(Row<'a>),
}

/// What a row is by its own looks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RowRole {
    Entry,
    Comment,
    LeftOut,
    /// Text, which is no error if no entry follows.
    Footnote,
}

impl<'a> Layout<'a> {
    /// The rows under the header, or what is wrong with one.
    pub(in crate::read) fn body(
        &'a self,
        table: &'a Table<'a>,
    ) -> impl Iterator<Item = Result<BodyRow<'a>, ReadError>> {
        let mut footnote: Option<Row<'_>> = None;
        table.rows().skip(self.rows_above).filter_map(move |row| {
            if let Some(flaw) = row.flaw.clone() {
                return Some(Err(table.error(&row, flaw)));
            }
            Some(match (self.role_of(&row), &footnote) {
                (RowRole::Comment, _) => return None,
                (RowRole::LeftOut, _) => Ok(BodyRow::LeftOut(row)),
                (RowRole::Footnote, _) => {
                    footnote.get_or_insert_with(|| row.clone());
                    Ok(BodyRow::LeftOut(row))
                }
                (RowRole::Entry, Some(_)) if !self.has_a_number(&row) => Ok(BodyRow::LeftOut(row)),
                // It was no footnote, then, but a row without a size.
                (RowRole::Entry, Some(text)) => {
                    let size = Some(text.cell(self.roles.size)).filter(|size| !size.is_empty());
                    let problem = size.and_then(|size| parse_size(size).err()).unwrap_or(Problem::EmptySizeCell);
                    Err(table.error(text, problem))
                }
                (RowRole::Entry, None) => Ok(BodyRow::Entry(row)),
            })
        })
    }

    /// The entries alone, for a second look at a table.
    pub(in crate::read) fn entries(&'a self, table: &'a Table<'a>) -> impl Iterator<Item = Row<'a>> {
        table.rows().skip(self.rows_above).filter(|row| self.role_of(row) == RowRole::Entry)
    }

    fn has_a_number(&self, row: &Row<'_>) -> bool {
        row.texts().any(is_number) || (self.digits.is_hexadecimal() && self.has_size(row))
    }

    fn role_of(&self, row: &Row<'_>) -> RowRole {
        let has_size = self.has_size(row);
        if matches!(self.dialect, Dialect::Keyed | Dialect::Values) {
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
        let num_words = || row.texts().flat_map(str::split_whitespace).count();
        let is_alone = row.width == 1 || self.dialect == Dialect::Spaced;
        if is_alone && row.cell(0).starts_with('(') && row.texts().last().is_some_and(|last| last.ends_with(')')) {
            true
        } else if has_size {
            // As in `Source: survey, 2024`.
            row.follows_gap && row.cell(0).contains(": ") && is_year(row.cell(self.roles.size))
        } else {
            (row.follows_gap && num_words() >= 2 + usize::from(row.cells.len() > 1))
                || (is_alone
                    && num_words() >= 3
                    && !row.texts().flat_map(str::split_whitespace).take(2).skip(1).any(is_number))
        }
    }
}
