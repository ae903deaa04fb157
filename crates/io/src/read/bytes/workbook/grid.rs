//! The cells of a sheet as a reader finds them, and what merging and hiding make of them.

use std::ops::Range;

use super::package::broken;
use crate::read::error::{MAX_CELLS, MAX_UNPACKED_MIB};
use crate::read::rows::{CellKind, Sheet, SheetRow};
use crate::read::{HiddenRows, Note, Problem};

/// How a formula without a value is spelt. It most likely stands for a number, and so helps to find the columns.
const UNKNOWN_NUMBER: &str = "NaN";

/// Rows and columns count from 0.
#[derive(Default)]
pub(super) struct Grid {
    rows: Vec<SheetRow>,
    /// In rising order.
    pub(super) hidden_rows: Vec<Range<usize>>,
    pub(super) hidden_columns: Vec<Range<usize>>,
    /// The rows of each merged cell, and its first column.
    merges: Vec<(Range<usize>, usize)>,
    allowance: Allowance,
}

/// What a sheet has taken of the limits. Empty cells count if they lie left of a filled one.
#[derive(Default)]
struct Allowance {
    num_cells: usize,
    text_len: usize,
}

impl Allowance {
    fn take(&mut self, num_cells: usize, text_len: usize) -> Result<(), Problem> {
        self.num_cells = self.num_cells.saturating_add(num_cells);
        self.text_len = self.text_len.saturating_add(text_len);
        if self.num_cells > MAX_CELLS {
            Err(Problem::TooManyCells)
        } else if self.text_len as u64 > MAX_UNPACKED_MIB << 20 {
            Err(Problem::TooLargeUnpacked)
        } else {
            Ok(())
        }
    }
}

impl SheetRow {
    fn set(&mut self, column: usize, text: String, kind: CellKind) {
        let len = self.cells.len().max(column + 1);
        self.cells.resize(len, String::new());
        self.kinds.resize(len, CellKind::Text);
        self.cells[column] = text;
        self.kinds[column] = kind;
    }
}

impl Grid {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Puts the same text into these columns of a row. Cells must come in reading order.
    pub(super) fn add(&mut self, row: usize, columns: Range<usize>, text: &str, kind: CellKind) -> Result<(), Problem> {
        let text = if kind == CellKind::Uncalculated { UNKNOWN_NUMBER } else { text.trim() };
        if text.is_empty() {
            return Ok(());
        }
        let number = row.saturating_add(1);
        let mut last =
            self.rows.pop_if(|last| last.number == number).unwrap_or(SheetRow { number, ..SheetRow::default() });
        if columns.start < last.cells.len() || self.rows.last().is_some_and(|above| above.number > number) {
            return Err(broken("its cells are out of order"));
        }
        self.allowance.take(columns.end - last.cells.len(), text.len().saturating_mul(columns.len()))?;
        for column in columns {
            last.set(column, text.to_owned(), kind);
        }
        self.rows.push(last);
        Ok(())
    }

    /// Copies the first of these rows to the others. It must be the last that was added to, or empty.
    pub(super) fn repeat(&mut self, rows: Range<usize>) -> Result<(), Problem> {
        let copies = rows.len().saturating_sub(1);
        let Some(first) = self.rows.last().filter(|last| copies > 0 && last.number == rows.start + 1).cloned() else {
            return Ok(());
        };
        let text_len: usize = first.cells.iter().map(String::len).sum();
        self.allowance.take(first.cells.len().saturating_mul(copies), text_len.saturating_mul(copies))?;
        self.rows.extend(rows.skip(1).map(|row| SheetRow { number: row + 1, ..first.clone() }));
        Ok(())
    }

    pub(super) fn merge(&mut self, rows: Range<usize>, column: usize) {
        if rows.len() > 1 {
            self.merges.push((rows, column));
        }
    }

    pub(super) fn into_sheet(mut self, name: String, hidden_rows: Option<HiddenRows>) -> Result<Sheet, Problem> {
        self.fill_merged_cells()?;
        if hidden_rows != Some(HiddenRows::Keep) {
            for row in &mut self.rows {
                let next = self.hidden_rows.partition_point(|rows| rows.end < row.number);
                row.is_hidden = self.hidden_rows.get(next).is_some_and(|rows| rows.start < row.number);
            }
        }
        let mut hidden = self.rows.iter().filter(|row| row.is_hidden);
        let note = hidden.next().map(|first| Note::HiddenRows { line: first.number, num_more: hidden.count() });
        let note = note.filter(|_| hidden_rows.is_none());
        Ok(Sheet { name, rows: self.rows, hidden_columns: self.hidden_columns, note })
    }

    /// A merged cell counts for each of its rows that holds anything else. The others only make a row taller.
    fn fill_merged_cells(&mut self) -> Result<(), Problem> {
        for (rows, column) in std::mem::take(&mut self.merges) {
            let start = self.rows.partition_point(|row| row.number <= rows.start);
            let end = self.rows.partition_point(|row| row.number <= rows.end);
            let Some((first, others)) = self.rows[start..end].split_first_mut() else { continue };
            let text = first.cells.get(column).filter(|text| first.number == rows.start + 1 && !text.is_empty());
            let Some(text) = text else { continue };
            for other in others {
                self.allowance.take((column + 1).saturating_sub(other.cells.len()).max(1), text.len())?;
                other.set(column, text.clone(), first.kinds[column]);
                other.merged.push(column);
            }
        }
        Ok(())
    }
}
