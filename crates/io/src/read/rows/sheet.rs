//! A sheet of a workbook, as a table.

use std::borrow::Cow;
use std::ops::Range;

use super::table::{CellKind, Dialect, Row, Table};
use crate::read::Note;

pub(in crate::read) struct Sheet {
    pub(in crate::read) name: String,
    /// The rows that hold anything.
    pub(in crate::read) rows: Vec<SheetRow>,
    pub(in crate::read) hidden_columns: Vec<Range<usize>>,
    pub(in crate::read) note: Option<Note>,
}

#[derive(Clone, Default)]
pub(in crate::read) struct SheetRow {
    /// From 1.
    pub(in crate::read) number: usize,
    pub(in crate::read) cells: Vec<String>,
    pub(in crate::read) kinds: Vec<CellKind>,
    /// The columns in which it shares a merged cell with the row above.
    pub(in crate::read) merged: Vec<usize>,
    pub(in crate::read) is_hidden: bool,
}

impl Sheet {
    pub(in crate::read) fn table(&self) -> Table<'_> {
        let rows = &self.rows;
        let full_width = rows.iter().filter(|row| !row.is_hidden).map(|row| row.cells.len()).max().unwrap_or(0);
        let row = move |index: usize| {
            let SheetRow { number, cells, kinds, merged, is_hidden } = &rows[index];
            let follows_gap = index.checked_sub(1).is_some_and(|above| rows[above].number + 1 < *number);
            // A title in a cell of its own is no row with cells left empty.
            let is_alone = cells.iter().filter(|cell| !cell.is_empty()).count() == 1 && (index == 0 || follows_gap);
            let width = if is_alone { cells.len() } else { full_width };
            let row = Row::new(*number, "", cells.iter().map(Cow::from).collect());
            (!is_hidden).then(|| Row { width, follows_gap, kinds: kinds.into(), merged, ..row })
        };
        let table = Table::new(Dialect::Sheet, "", move || (0..rows.len()).filter_map(row));
        let notes = Vec::from_iter(self.note.clone());
        Table { sheet_name: Some(&self.name), hidden_columns: &self.hidden_columns, notes, ..table }
    }
}
