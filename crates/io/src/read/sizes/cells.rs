//! The number in a cell, with the decimal mark that its table uses.

use splitpack_core::SizeError;
use splitpack_core::numbers::Column;

use crate::escape::excerpt;
use crate::read::number::{Plain, bad_count, whole_number};
use crate::read::quantity::{mark_shown_by, parse_quantity};
use crate::read::radix::Digits;
use crate::read::roles::Layout;
use crate::read::rows::{Cell, CellKind, Dialect};
use crate::read::shared_unit::SharedUnit;
use crate::read::{DecimalMark, Note, Problem, ReadOptions};
use crate::unit::{Kilo, Quantity};

#[derive(Default)]
pub(super) struct CellReader<'a> {
    dialect: Dialect,
    digits: Digits,
    kilo: Option<Kilo>,
    mark: Option<DecimalMark>,
    /// Looks through the table for a cell that shows the mark. It runs once at most.
    find_mark: Option<Box<dyn FnOnce() -> Option<DecimalMark> + 'a>>,
    pub(super) units: SharedUnit,
    /// Whether a workbook's format has given some size a unit such as MiB.
    has_unit_by_format: bool,
    thousands_note: Option<Note>,
}

impl<'a> CellReader<'a> {
    pub(super) fn new(
        dialect: Dialect,
        digits: Digits,
        options: &ReadOptions,
        find_mark: impl FnOnce() -> Option<DecimalMark> + 'a,
    ) -> Self {
        let (kilo, mark) = (options.kilo, options.decimal_mark);
        Self { dialect, digits, kilo, mark, find_mark: Some(Box::new(find_mark)), ..Self::default() }
    }

    /// For a table in which any cell of these columns may show the mark.
    pub(super) fn of_columns(layout: &'a Layout<'a>, digits: Digits, columns: [Option<usize>; 2]) -> Self {
        let find_mark = move || layout.entries().find_map(|row| row.decimal_mark(columns.into_iter().flatten()));
        Self::new(layout.table.dialect, digits, layout.options, find_mark)
    }

    pub(super) fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        self.thousands_note.clone().into_iter().chain(self.digits.note()).chain(self.units.note(self.kilo))
    }

    pub(super) fn push_size(&mut self, cell: Cell<'_>, sizes: &mut Column) -> Result<(), Problem> {
        if cell.text.is_empty() {
            return Err(Problem::EmptySizeCell);
        }
        let cell = Cell { text: &self.digits.spelt_out(cell.text)?, ..cell };
        let has_points = self.mark == Some(DecimalMark::Point) || self.is_typed(cell);
        if let Some(plain) = Plain::whole_of(cell.text).filter(|plain| plain.decimals == 0 || has_points) {
            self.units.admit(cell.text, None)?;
            plain.push_to(sizes);
        } else {
            let quantity = self.quantity(cell)?;
            self.has_unit_by_format |=
                cell.kind == CellKind::Number && quantity.unit.as_ref().is_some_and(|unit| unit.factor > 1);
            sizes.push(self.units.size_of(cell.text, quantity)?.as_rational());
        }
        // A plain number among those would count in bytes, where more likely its cell has lost the format.
        match self.units.cells_without_and_with_unit().filter(|_| self.has_unit_by_format) {
            Some((plain, other)) => Err(Problem::DifferentUnits {
                value: plain.to_owned(),
                other: other.to_owned(),
                remedy: "give all cells of the column the format with the unit",
            }),
            None => Ok(()),
        }
    }

    /// A quantity that is written as the sizes are, such as a grain.
    pub(super) fn size(&mut self, cell: Cell<'_>) -> Result<Quantity, Problem> {
        self.quantity(Cell { text: &self.digits.spelt_out(cell.text)?, ..cell })
    }

    /// A word after it, as in `3 pcs`, changes nothing.
    pub(super) fn count(&mut self, cell: Cell<'_>) -> Result<u64, Problem> {
        let count = match self.quantity(cell) {
            Ok(Quantity { unit: Some(unit), .. }) if unit.kind != crate::unit::Kind::Word => None,
            Ok(quantity) => whole_number(Ok(quantity.size)),
            Err(Problem::BadSize { .. } | Problem::WhichKilo { .. }) => None,
            Err(problem) => return Err(problem),
        };
        count.ok_or_else(|| bad_count(cell.text))
    }

    /// Whether a point in the cell is a decimal point, whatever the user's language.
    fn is_typed(&self, cell: Cell<'_>) -> bool {
        cell.kind == CellKind::Number || self.dialect.is_json()
    }

    pub(super) fn quantity(&mut self, cell: Cell<'_>) -> Result<Quantity, Problem> {
        let is_typed = self.is_typed(cell);
        let cell = cell.text;
        let has_comma = cell.contains(',');
        if !has_comma && (!cell.contains('.') || is_typed) {
            return parse_quantity(cell, DecimalMark::Point, self.kilo);
        }
        if self.mark.is_none() {
            self.mark = self.find_mark.take().and_then(|find| find());
        }
        let value = || excerpt(cell);
        let parsed = parse_quantity(cell, self.mark.unwrap_or(DecimalMark::Point), self.kilo);
        let is_no_number = matches!(parsed, Err(Problem::BadSize { cause: SizeError::NotANumber, .. }));
        match (self.mark, self.dialect, has_comma) {
            (Some(_), ..) if is_no_number && mark_shown_by(cell).is_some() => {
                return Err(Problem::MixedDecimalMarks { value: value() });
            }
            (Some(_), ..) => {}
            _ if parsed.is_err() => {}
            // Where commas separate cells, they are not the decimal mark, and such a cell has been quoted.
            (None, Dialect::Delimited(b','), true) => {
                self.thousands_note = Some(Note::ThousandsSeparator { value: value() });
                self.mark = Some(DecimalMark::Point);
            }
            (None, Dialect::Delimited(b';'), _) | (None, _, true) => {
                return Err(Problem::DecimalsOrThousands { value: value() });
            }
            (None, ..) => {}
        }
        parsed
    }
}
