//! Rows that are worth one note between them.

use crate::escape::excerpt;
use crate::read::Note;
use crate::read::rows::{Row, Table};

/// The first of some rows, and how many they are.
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
    pub(in crate::read) fn as_left_out(&self, table: &Table<'_>) -> Option<Note> {
        let first = self.first.as_ref()?;
        Some(Note::LeftOut { line: table.line_of(first), value: first.excerpt(), num_more: self.count - 1 })
    }

    /// The note that these rows have nothing under this heading.
    pub(in crate::read) fn as_empty_cells(&self, table: &Table<'_>, heading: &str) -> Option<Note> {
        let line = table.line_of(self.first.as_ref()?);
        Some(Note::EmptyCells { heading: excerpt(heading), line, num_more: self.count - 1 })
    }
}
