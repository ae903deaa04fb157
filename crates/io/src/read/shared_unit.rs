//! The rule that all sizes of a file share one unit.

use std::sync::Arc;

use splitpack_core::Size;
use splitpack_core::numbers::Number;

use super::inches::is_digit_or_fraction;
use super::quantity::{is_mixed, split_unit};
use super::{InstanceFile, Note, Problem};
use crate::escape::excerpt;
use crate::notation::SizeNotation;
use crate::unit::{Kilo, Kind, Quantity, Spellings, Unit, power_of_prefix};

/// No cut list has more lengths than this. Any further ones are shown in the unit of the results.
const MAX_SPELLINGS: usize = 10_000;

/// Sees to it that the sizes of a file can be compared. Lengths, masses and times are converted to the unit of the
/// first. Plain numbers go with bytes only, and 0 with anything.
#[derive(Default)]
pub(super) struct SharedUnit {
    /// The first unit, or the first multiple of a byte, with its cell.
    unit: Option<(Unit, String)>,
    plain: Option<String>,
    /// Whether some size had to be converted to that unit.
    is_mixed: bool,
    /// The first unit whose value hangs on `--kilo`.
    kilo_unit: Option<Unit>,
    notation: SizeNotation,
    spellings: Spellings,
}

impl SharedUnit {
    /// The size of a cell, in the shared unit.
    pub(super) fn size_of(&mut self, cell: &str, quantity: Quantity) -> Result<Size, Problem> {
        self.admit(cell, quantity.unit.as_ref())?;
        let size = match quantity.unit.as_ref().zip(self.unit()).and_then(|(unit, ours)| unit.ratio_to(ours)) {
            Some(ratio) if ratio != 1 => {
                self.is_mixed = true;
                (ratio * quantity.size.as_rational()).to_size(1)
            }
            _ => quantity.size,
        };
        if quantity.unit.as_ref().is_none_or(|unit| unit.kind == Kind::Word) {
            self.note_spelling(cell, quantity.unit.as_ref(), &size);
        }
        Ok(size)
    }

    fn note_spelling(&mut self, cell: &str, unit: Option<&Unit>, size: &Size) {
        let inches = unit.and_then(Unit::in_inches);
        let notation = if inches.is_some() && inches != self.unit().and_then(Unit::in_inches) {
            SizeNotation::FeetAndInches
        } else if is_mixed(cell) || (inches.is_some() && cell.contains('/')) {
            SizeNotation::Mixed
        } else {
            SizeNotation::Decimal
        };
        self.notation = self.notation.max(notation).max(unit.map(|unit| unit.notation).unwrap_or_default());
        if self.spellings.len() < MAX_SPELLINGS && unit.is_some_and(Unit::is_length) {
            self.spellings.entry(size.clone()).or_insert_with(|| excerpt(cell));
        }
    }

    /// Records the unit in the file that has these sizes. It takes the place of one in their heading.
    pub(super) fn apply_to(&self, file: &mut InstanceFile) {
        file.cell_unit = self.unit().cloned();
        file.heading_unit.take_if(|_| self.unit.is_some());
        file.has_mixed_units = self.is_mixed;
        // Inches among millimetres are converted, and shown as millimetres are.
        if !self.is_mixed || self.unit().and_then(Unit::in_inches).is_some() {
            file.notation = self.notation;
        }
    }

    /// The spellings of the lengths.
    pub(super) fn into_spellings(self) -> Option<Arc<Spellings>> {
        (!self.spellings.is_empty()).then(|| Arc::new(self.spellings))
    }

    /// `unit` is that of `cell`.
    pub(super) fn admit(&mut self, cell: &str, unit: Option<&Unit>) -> Result<(), Problem> {
        let rival = match unit {
            None if self.plain.is_some() || !cell.contains(|next| next != '0' && is_digit_or_fraction(next)) => None,
            None => {
                self.plain = Some(excerpt(cell));
                self.unit.as_ref().filter(|(ours, _)| ours.kind != Kind::Bytes).map(|(_, first)| first)
            }
            Some(unit) => {
                if self.kilo_unit.is_none() && unit.depends_on_kilo() {
                    self.kilo_unit = Some(unit.clone());
                }
                self.unit.take_if(|(ours, _)| ours.kind == unit.kind && ours.factor == 1 && unit.factor > 1);
                let (ours, first) = self.unit.get_or_insert_with(|| (unit.clone(), excerpt(cell)));
                let other_unit = ours.ratio_to(unit).is_none().then_some(&*first);
                other_unit.or(self.plain.as_ref().filter(|_| unit.kind != Kind::Bytes))
            }
        };
        rival.map_or(Ok(()), |other| Err(different_units(cell, other)))
    }

    /// Adds what another thread has seen of the same file.
    pub(super) fn merge(&mut self, other: Self) -> Result<(), Problem> {
        self.kilo_unit = self.kilo_unit.take().or(other.kilo_unit);
        self.notation = self.notation.max(other.notation);
        other.unit.map_or(Ok(()), |(unit, cell)| self.admit(&cell, Some(&unit)))
    }

    pub(super) fn unit(&self) -> Option<&Unit> {
        self.unit.as_ref().map(|(unit, _)| unit)
    }

    /// The first size above 0 that has no unit and the first that has one, if there are both.
    pub(super) fn cells_without_and_with_unit(&self) -> Option<(&str, &str)> {
        Some((self.plain.as_ref()?, &self.unit.as_ref()?.1))
    }

    /// Under a heading that names a unit, all sizes must have one of their own, or none.
    pub(super) fn check_under(&self, heading: &str) -> Result<(), Problem> {
        let mixed = |(_, cell): (_, &str)| Problem::MixedUnits { value: cell.to_owned(), heading: excerpt(heading) };
        self.cells_without_and_with_unit().map(mixed).map_or(Ok(()), Err)
    }

    pub(super) fn note(&self, kilo: Option<Kilo>) -> Option<Note> {
        Note::on_kilo(self.kilo_unit.as_ref(), kilo)
    }
}

fn different_units(cell: &str, other: &str) -> Problem {
    let may_be_prefix =
        |cell| Some(split_unit(cell).1).is_some_and(|unit| unit.is_empty() || power_of_prefix(unit).is_some());
    let remedy = if may_be_prefix(cell) && may_be_prefix(other) {
        "write all sizes in one unit, or pass {kilo=1000} or {kilo=1024} if the letters mean mega, giga and so on"
    } else {
        "write all sizes in one unit"
    };
    Problem::DifferentUnits { value: excerpt(cell), other: other.to_owned(), remedy }
}
