//! The columns of amounts beside the sizes, such as a resource. Each has a unit of its own.

use splitpack_core::Size;

use super::cells::CellReader;
use super::currency::SharedCurrency;
use crate::escape::excerpt;
use crate::read::number::bad_value;
use crate::read::radix::Digits;
use crate::read::roles::{Layout, unit_under};
use crate::read::rows::{Cell, Row};
use crate::read::{InstanceFile, Note, Problem};
use crate::unit::{Quantity, Unit};

pub(super) struct Measure<'a> {
    column: usize,
    heading: &'a str,
    heading_unit: Option<Unit>,
    cells: CellReader<'a>,
    currency: SharedCurrency,
}

impl<'a> Measure<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, column: usize) -> Self {
        let cells = CellReader::of_columns(layout, Digits::Unstated, [Some(column), Some(layout.roles.size)]);
        let heading = layout.heading(column);
        let heading_unit = unit_under(heading, layout.options.kilo);
        Self { column, heading, heading_unit, cells, currency: SharedCurrency::default() }
    }

    /// The amount in a row as it is written, with the heading's unit if it has none. An empty cell is 0.
    pub(super) fn quantity(&mut self, row: &Row<'_>) -> Result<Quantity, Problem> {
        Ok(self.written(row.amount(self.column)?)?.or_in(self.heading_unit.as_ref()))
    }

    /// The amount in a row, in the unit that all cells of the column share.
    pub(super) fn amount(&mut self, row: &Row<'_>) -> Result<Size, Problem> {
        self.in_shared_unit(row.amount(self.column)?)
    }

    /// The same for an item's value, which may have a currency, and must be there.
    pub(super) fn value(&mut self, row: &Row<'_>) -> Result<Size, Problem> {
        let cell = row.amount(self.column)?;
        if cell.text.is_empty() {
            return Err(bad_value("value", "", "a number, 0 or more"));
        }
        let text = self.currency.number_in(cell.text)?;
        self.in_shared_unit(Cell { text, ..cell })
    }

    fn in_shared_unit(&mut self, cell: Cell<'_>) -> Result<Size, Problem> {
        let written = self.written(cell)?;
        let amount = self.cells.units.size_of(cell.text, written)?;
        if self.heading_unit.is_some() {
            self.cells.units.check_under(self.heading)?;
        }
        Ok(amount)
    }

    fn written(&mut self, cell: Cell<'_>) -> Result<Quantity, Problem> {
        if cell.text.is_empty() {
            return Ok(Quantity { size: Size::default(), unit: None });
        }
        self.cells.quantity(cell).map_err(|problem| match problem {
            Problem::BadSize { value, cause } => Problem::BadAmount { heading: excerpt(self.heading), value, cause },
            other => other,
        })
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        self.cells.notes()
    }

    /// A file without items that has this column's unit, to convert other quantities to.
    pub(super) fn into_unit(self) -> InstanceFile {
        let mut file = InstanceFile { heading_unit: self.heading_unit, ..InstanceFile::default() };
        self.cells.units.apply_to(&mut file);
        file
    }
}
