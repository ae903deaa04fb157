//! What every splitter gives.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Range;

use crate::escape::{column_name, excerpt};
use crate::read::error::line_at;
use crate::read::number::looks_numeric;
use crate::read::quantity::mark_shown_by;
use crate::read::{DecimalMark, Note, Problem, ReadError};
use crate::unit::Quantity;

/// The rows by which a table is judged.
pub(in crate::read) const SAMPLE_ROWS: usize = 100;

/// A row with something in it.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Row<'a> {
    /// Where it starts in the text, or its number from 1 if there is no text.
    pub(in crate::read) place: usize,
    /// As it is written, if it is.
    pub(in crate::read) raw: &'a str,
    /// Trimmed, and without the empty ones at the end.
    pub(in crate::read) cells: Vec<Cow<'a, str>>,
    /// What each cell is. Those beyond its end are text.
    pub(in crate::read) kinds: Cow<'a, [CellKind]>,
    /// The columns in which it shares a merged cell with the row above.
    pub(in crate::read) merged: &'a [usize],
    /// The number of cells, with the empty ones at the end.
    pub(in crate::read) width: usize,
    pub(in crate::read) follows_gap: bool,
    /// It starts with `#`, and is not a name or a spreadsheet's mark that does.
    pub(in crate::read) may_be_comment: bool,
    pub(in crate::read) flaw: Option<Problem>,
}

/// What a cell is, where its file says more than its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "workbooks"), expect(dead_code, reason = "only workbooks have numbers and formulas"))]
pub(in crate::read) enum CellKind {
    #[default]
    Text,
    /// It is spelt with a decimal point, whatever the user's language.
    Number,
    /// A formula for which the file holds no value.
    Uncalculated,
    /// A JSON value that is there, but is `null` or empty.
    Null,
}

/// A cell whose value is to be used.
#[derive(Clone, Copy)]
pub(in crate::read) struct Cell<'a> {
    pub(in crate::read) text: &'a str,
    pub(in crate::read) kind: CellKind,
}

impl<'a> Row<'a> {
    pub(super) fn new(place: usize, raw: &'a str, mut cells: Vec<Cow<'a, str>>) -> Self {
        let width = cells.len();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Self { place, raw, cells, width, ..Self::default() }
    }

    /// A row of JSON values, in which an empty cell stands for `null`.
    pub(super) fn of_values(place: usize, raw: &'a str, cells: Vec<Cow<'a, str>>) -> Self {
        let nulls: Vec<usize> = (0..cells.len()).filter(|&column| cells[column].is_empty()).collect();
        Self::new(place, raw, cells).with_nulls(&nulls)
    }

    pub(super) fn with_nulls(mut self, columns: &[usize]) -> Self {
        for &column in columns {
            let kinds = self.kinds.to_mut();
            kinds.resize(kinds.len().max(column + 1), CellKind::Text);
            kinds[column] = CellKind::Null;
        }
        self
    }

    /// The number of cells up to the last that the file spells out, be it as `null`.
    pub(in crate::read) fn num_given(&self) -> usize {
        self.cells.len().max(self.kinds.len())
    }

    pub(in crate::read) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(in crate::read) fn kind(&self, column: usize) -> CellKind {
        self.kinds.get(column).copied().unwrap_or_default()
    }

    /// A cell whose value is to be used, and so must be known.
    pub(in crate::read) fn value(&self, column: usize) -> Result<Cell<'_>, Problem> {
        match self.kind(column) {
            CellKind::Uncalculated => Err(Problem::Uncalculated { cell: self.cell_name(column) }),
            kind => Ok(Cell { text: self.cell(column), kind }),
        }
    }

    /// The same for a column that a table may lack. `None` if the cell is empty, too.
    pub(in crate::read) fn optional(&self, column: Option<usize>) -> Result<Option<Cell<'_>>, Problem> {
        Ok(column.map(|column| self.value(column)).transpose()?.filter(|cell| !cell.text.is_empty()))
    }

    /// The text of such a cell, which is empty if the table lacks the column.
    pub(in crate::read) fn text(&self, column: Option<usize>) -> Result<&str, Problem> {
        Ok(self.optional(column)?.map_or("", |cell| cell.text))
    }

    /// A cell with an amount, which must be the row's own. A merged one could be for each row, or for all together.
    pub(in crate::read) fn amount(&self, column: usize) -> Result<Cell<'_>, Problem> {
        if self.merged.contains(&column) {
            return Err(Problem::MergedAmount { cell: self.cell_name(column) });
        }
        self.value(column)
    }

    /// As a spreadsheet calls it: `B7`.
    fn cell_name(&self, column: usize) -> String {
        format!("{}{}", column_name(column), self.place)
    }

    /// The decimal mark, if one of these cells is text that can be read with only one.
    pub(in crate::read) fn decimal_mark(&self, columns: impl IntoIterator<Item = usize>) -> Option<DecimalMark> {
        let texts = columns.into_iter().filter(|&column| self.kind(column) == CellKind::Text);
        texts.map(|column| self.cell(column)).filter(|cell| looks_numeric(cell)).find_map(mark_shown_by)
    }

    pub(in crate::read) fn texts(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    /// The row as a message quotes it.
    pub(in crate::read) fn excerpt(&self) -> String {
        if self.raw.is_empty() { excerpt(&self.cells.join(" ")) } else { excerpt(self.raw) }
    }
}

/// The line of a row's place.
pub(super) fn line_in(text: &str, place: usize) -> usize {
    if text.is_empty() { place } else { line_at(text, place) }
}

/// Drops the empty rows, and marks those that follow one.
pub(super) fn without_gaps<'a>(rows: impl Iterator<Item = Row<'a>>) -> impl Iterator<Item = Row<'a>> {
    let mut was_empty = false;
    rows.filter_map(move |row| {
        let follows_gap = std::mem::replace(&mut was_empty, row.cells.is_empty()) || row.follows_gap;
        (!was_empty).then_some(Row { follows_gap, ..row })
    })
}

/// Where the cells came from, as far as that changes their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read) enum Dialect {
    Delimited(u8),
    Ruled,
    Spaced,
    Sheet,
    /// JSON arrays, one a row.
    Arrays,
    /// JSON with keys. They are the first row.
    Keyed,
    /// One column of JSON values.
    #[default]
    Values,
}

impl Dialect {
    pub(in crate::read) fn is_json(self) -> bool {
        matches!(self, Self::Arrays | Self::Keyed | Self::Values)
    }
}

type Rows<'a> = Box<dyn Iterator<Item = Row<'a>> + 'a>;

/// Unlike a boxed closure, this lets a table be lent for less than its own lifetime.
pub(super) trait RowSource {
    fn rows(&self) -> Rows<'_>;
}

struct FromFn<'a, F>(F, PhantomData<&'a str>);

impl<'a, I: Iterator<Item = Row<'a>> + 'a, F: Fn() -> I> RowSource for FromFn<'a, F> {
    #[expect(clippy::map_identity, reason = "it shortens the lifetime of each row")]
    fn rows(&self) -> Rows<'_> {
        Box::new(self.0().map(|row| row))
    }
}

impl Default for Box<dyn RowSource + '_> {
    fn default() -> Self {
        Box::new(FromFn(std::iter::empty, PhantomData))
    }
}

/// Rows that can be gone through more than once, and what the file says besides.
#[derive(Default)]
pub(in crate::read) struct Table<'a> {
    pub(in crate::read) dialect: Dialect,
    pub(in crate::read) text: &'a str,
    pub(super) rows: Box<dyn RowSource + 'a>,
    pub(in crate::read) sheet_name: Option<&'a str>,
    pub(in crate::read) hidden_columns: &'a [Range<usize>],
    pub(in crate::read) k: Option<usize>,
    pub(in crate::read) capacity: Option<Quantity>,
    pub(in crate::read) stock: Option<Box<Table<'a>>>,
    /// The size column, if the format fixes it.
    pub(in crate::read) size_column: Option<usize>,
    /// The column that labels the rows, if the format fixes it.
    pub(in crate::read) index_column: Option<usize>,
    /// Whether `--column` named the list that the table was made of.
    pub(in crate::read) has_used_column_option: bool,
    /// In our own instance format every row is an item, whatever its name.
    pub(in crate::read) has_only_items: bool,
    /// In a JUnit report no row is a total, times are in seconds, and most columns are of no use.
    pub(in crate::read) is_test_report: bool,
    pub(in crate::read) notes: Vec<Note>,
}

impl<'a> Table<'a> {
    pub(super) fn new<I: Iterator<Item = Row<'a>> + 'a>(
        dialect: Dialect,
        text: &'a str,
        rows: impl Fn() -> I + 'a,
    ) -> Self {
        Self { dialect, text, rows: Box::new(FromFn(rows, PhantomData)), ..Self::default() }
    }

    /// One column of sizes, without a header.
    pub(super) fn of_sizes<I: Iterator<Item = Row<'a>> + 'a>(text: &'a str, rows: impl Fn() -> I + 'a) -> Self {
        Self { size_column: Some(0), has_only_items: true, ..Self::new(Dialect::Values, text, rows) }
    }

    pub(in crate::read) fn rows(&self) -> Rows<'_> {
        self.rows.rows()
    }

    /// A note on the first of these columns that a workbook does not show.
    pub(in crate::read) fn note_on_hidden(&self, mut used: impl Iterator<Item = usize>) -> Option<Note> {
        let column = used.find(|column| self.hidden_columns.iter().any(|columns| columns.contains(column)))?;
        Some(Note::HiddenColumn { column: column_name(column) })
    }

    pub(in crate::read) fn line_of(&self, row: &Row<'_>) -> usize {
        line_in(self.text, row.place)
    }

    pub(in crate::read) fn error(&self, row: &Row<'_>, problem: Problem) -> ReadError {
        ReadError::on_line(self.line_of(row), problem)
    }
}
