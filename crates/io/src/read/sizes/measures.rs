//! The columns of amounts beside the sizes, such as a resource. Each has a unit of its own.

use splitpack_core::Size;

use super::cells::CellReader;
use super::currency::SharedCurrency;
use crate::escape::excerpt;
use crate::read::number::bad_value;
use crate::read::radix::Digits;
use crate::read::roles::{Layout, unit_under};
use crate::read::rows::{Cell, Row, Table};
use crate::read::{InstanceFile, Note, Problem, ReadOptions};
use crate::unit::{Quantity, Unit};

pub(super) struct Measure<'a> {
    column: usize,
    heading: &'a str,
    heading_unit: Option<Unit>,
    cells: CellReader<'a>,
    currency: SharedCurrency,
}

impl<'a> Measure<'a> {
    pub(super) fn new(table: &'a Table<'a>, layout: &'a Layout<'a>, column: usize, options: &ReadOptions) -> Self {
        let shown = move |row: Row<'_>| row.decimal_mark([column, layout.roles.size]);
        let cells =
            CellReader::new(table.dialect, Digits::Unstated, options, move || layout.entries(table).find_map(shown));
        let heading = layout.heading(column);
        Self {
            column,
            heading,
            heading_unit: unit_under(heading, options.kilo),
            cells,
            currency: SharedCurrency::default(),
        }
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
        let units = &mut self.cells.units;
        let amount = units.size_of(cell.text, written)?;
        if self.heading_unit.is_some() && units.unit().is_some() && units.plain_cell().is_some() {
            return Err(Problem::MixedUnits { value: units.cell_with_unit(), heading: excerpt(self.heading) });
        }
        Ok(amount)
    }

    fn written(&mut self, cell: Cell<'_>) -> Result<Quantity, Problem> {
        match cell {
            cell if cell.text.is_empty() => Ok(Quantity { size: Size::default(), unit: None }),
            cell => self.cells.quantity(cell).map_err(|problem| match problem {
                Problem::BadSize { value, cause } => {
                    Problem::BadAmount { heading: excerpt(self.heading), value, cause }
                }
                other => other,
            }),
        }
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        self.cells.notes()
    }

    /// A file without items that has this column's unit, to convert other quantities to.
    pub(super) fn into_unit(self) -> InstanceFile {
        let heading_unit = self.heading_unit.filter(|_| self.cells.units.unit().is_none());
        let mut file = InstanceFile { heading_unit, ..InstanceFile::default() };
        self.cells.units.apply_to(&mut file);
        file
    }
}
