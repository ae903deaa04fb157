//! A number with its unit, and the rule that all sizes of a file share one.

use std::sync::Arc;

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size, SizeError};

use super::inches::{is_digit_or_fraction, parse_feet_and_inches, parse_mixed, parse_vulgar, split_sign};
use super::number::{bad_size, looks_numeric, parse_marked};
use super::{DecimalMark, InstanceFile, Note, Problem};
use crate::escape::excerpt;
use crate::notation::SizeNotation;
use crate::unit::{Kilo, Kind, Quantity, Spellings, Unit, power_of_prefix};

const MAX_UNIT_LEN: usize = 24;
/// No cut list has more lengths than this. Any further ones are shown in the unit of the results.
const MAX_SPELLINGS: usize = 10_000;
/// A name may start with a digit too, but goes on for longer than this.
const MAX_LETTERS_IN_A_NUMBER: usize = 4;

/// Reads one size as a flag gives it: `64KiB`, `0x4000`, `75%`, `7:30` or `1200 kg`.
///
/// # Errors
/// If it is no size, or has a unit such as `K` that needs `kilo`.
pub fn read_quantity(text: &str, kilo: Option<Kilo>) -> Result<Quantity, Problem> {
    parse_with(text, kilo, |number| parse_mixed(number).map_or_else(|| number.parse(), Ok))
}

/// Checks that two quantities count alike without any conversion, as they must if the sizes have no unit to convert
/// them to. A plain number goes with any.
///
/// # Errors
/// If their units differ in more than a prefix of bytes.
pub fn check_comparable(one: &Quantity, other: &Quantity) -> Result<(), Problem> {
    match (&one.unit, &other.unit) {
        (Some(unit), Some(other_unit)) if unit.ratio_to(other_unit) != Some(1.into()) => Err(Problem::DifferentUnits {
            value: one.to_string(),
            other: other.to_string(),
            remedy: "give all in one unit, or write the sizes with theirs",
        }),
        _ => Ok(()),
    }
}

/// As [`read_quantity`], with thousands separators.
pub(super) fn parse_quantity(text: &str, mark: DecimalMark, kilo: Option<Kilo>) -> Result<Quantity, Problem> {
    parse_with(text, kilo, |number| parse_mixed(number).map_or_else(|| parse_marked(number, mark), Ok))
}

fn parse_with(
    text: &str,
    kilo: Option<Kilo>,
    parse: impl Fn(&str) -> Result<Size, SizeError>,
) -> Result<Quantity, Problem> {
    let (number, label) = split_unit(text.trim());
    if number.contains(':') {
        let is_in_hours = label.is_empty() || Unit::named(label, kilo).is_some_and(|unit| unit.kind == Kind::Hours);
        let hours = parse_clock(number).filter(|_| is_in_hours).ok_or_else(|| bad_size(text, SizeError::NotANumber))?;
        return Ok(Quantity { size: hours.to_size(1), unit: Some(Unit::clock()) });
    }
    if let Some(quantity) = parse_feet_and_inches(number, label) {
        return Ok(quantity);
    }
    let size = parse_vulgar(number).map_or_else(|| parse(number), Ok).map_err(|cause| bad_size(text, cause))?;
    if label.is_empty() {
        return Ok(Quantity { size, unit: None });
    }
    let unit = Unit::named(label, kilo).ok_or_else(|| Problem::WhichKilo { value: excerpt(text) })?;
    Ok(Quantity { size: size.as_rational().times(&unit.factor).to_size(1), unit: Some(unit) })
}

/// Whether the text is a mixed number, with or without a unit.
pub(super) fn is_mixed(text: &str) -> bool {
    let (number, _) = split_unit(text);
    parse_mixed(number).or_else(|| parse_vulgar(number)).is_some()
}

pub(super) fn is_feet_and_inches(text: &str) -> bool {
    let (number, label) = split_unit(text);
    parse_feet_and_inches(number, label).is_some()
}

/// The number, and its unit or nothing.
pub(super) fn split_unit(text: &str) -> (&str, &str) {
    if let Some(split) = split_sign(text) {
        return split;
    }
    let stem = ["m2", "m3"].iter().find_map(|power| text.strip_suffix(power)).unwrap_or(text);
    let number = stem.trim_end_matches(|next: char| next.is_alphabetic() || "/%²³".contains(next));
    let (number, unit) = (number.trim_end(), &text[number.len()..]);
    let is_unit = number.ends_with(is_digit_or_fraction)
        && !text.starts_with("0x")
        && !text.starts_with("0X")
        && (unit == "%" || unit.starts_with(char::is_alphabetic))
        && unit.len() <= MAX_UNIT_LEN;
    if is_unit { (number, unit) } else { (text, "") }
}

/// `h:mm`, `h:mm:ss` or `m:ss.f`, in hours. Only seconds may have decimals.
fn parse_clock(text: &str) -> Option<Rational> {
    let is_digits = |field: &str| !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit());
    let (clock, decimals) = match text.split_once(['.', ',']) {
        Some((clock, decimals)) => (clock, Some(decimals)),
        None => (text, None),
    };
    let fields: Vec<&str> = clock.split(':').collect();
    let is_valid = (2..=3).contains(&fields.len())
        && fields.iter().copied().chain(decimals).all(is_digits)
        && fields[1..].iter().all(|field| field.len() == 2 && *field < "60");
    if !is_valid {
        return None;
    }
    let mut total = Rational::new();
    for field in &fields {
        total = total * 60_u32 + field.parse::<u64>().ok()?;
    }
    if let Some(decimals) = decimals {
        total += format!("0.{decimals}").parse::<Size>().ok()?.as_rational();
    }
    let counts_seconds = fields.len() == 3 || decimals.is_some();
    Some(total / if counts_seconds { 3600_u32 } else { 60 })
}

/// A mixed number does not count here, since its space may as well separate two cells.
fn is_valid(text: &str, mark: DecimalMark) -> bool {
    !matches!(
        parse_with(text, Some(Kilo::Decimal), |number| parse_marked(number, mark)),
        Err(Problem::BadSize { cause: SizeError::NotANumber | SizeError::UnknownUnit | SizeError::Empty, .. })
    )
}

/// Whether the text has the form of a size, with either decimal mark and any unit.
pub(super) fn is_quantity(text: &str) -> bool {
    looks_numeric(text) && (is_valid(text, DecimalMark::Point) || is_valid(text, DecimalMark::Comma))
}

/// The decimal mark, if the text is a size with one and not with the other.
pub(super) fn mark_shown_by(text: &str) -> Option<DecimalMark> {
    match (is_valid(text, DecimalMark::Point), is_valid(text, DecimalMark::Comma)) {
        (true, false) => Some(DecimalMark::Point),
        (false, true) => Some(DecimalMark::Comma),
        _ => None,
    }
}

/// Whether a cell is meant as a number, good or bad, and not as a name or a date.
pub(super) fn is_number(cell: &str) -> bool {
    if !looks_numeric(cell) {
        return false;
    }
    let unit = split_unit(cell).1;
    if !cell.contains(|next: char| next.is_ascii_digit()) {
        true
    } else if cell.contains(char::is_alphabetic) {
        (is_quantity(cell) || is_mixed(cell))
            && (unit.chars().count() <= MAX_LETTERS_IN_A_NUMBER || Unit::is_familiar(unit))
    } else {
        let is_date = ['-', '/', '.'].iter().any(|&mark| cell.matches(mark).count() >= 2);
        !is_date || is_quantity(cell)
    }
}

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

    /// Records the unit in the file that has these sizes.
    pub(super) fn apply_to(&self, file: &mut InstanceFile) {
        file.cell_unit = self.unit().cloned();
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
                if self
                    .unit
                    .as_ref()
                    .is_none_or(|(ours, _)| ours.kind == unit.kind && ours.factor == 1 && unit.factor > 1)
                {
                    self.unit = Some((unit.clone(), excerpt(cell)));
                }
                let other_unit =
                    self.unit.as_ref().filter(|(ours, _)| ours.ratio_to(unit).is_none()).map(|(_, first)| first);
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

    pub(super) fn cell_with_unit(&self) -> String {
        self.unit.as_ref().map(|(_, cell)| cell.clone()).unwrap_or_default()
    }

    /// The first size above 0 that has no unit.
    pub(super) fn plain_cell(&self) -> Option<&str> {
        self.plain.as_deref()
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
