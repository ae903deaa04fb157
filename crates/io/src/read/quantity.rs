//! A number with its unit.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size, SizeError};

use super::inches::{is_digit_or_fraction, parse_feet_and_inches, parse_mixed, parse_vulgar, split_sign};
use super::number::{bad_size, is_digits, looks_numeric, parse_marked};
use super::{DecimalMark, Problem};
use crate::escape::excerpt;
use crate::notation::INCHES_IN_A_FOOT;
use crate::unit::{Kilo, Kind, Quantity, Unit};

const MAX_UNIT_LEN: usize = 24;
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

/// Whether words that spaces might also separate are one size. In `8 ft 4`, the last may be a count or a price, and
/// `8ft 96in` is two lengths.
pub(super) fn is_feet_and_inches(text: &str) -> bool {
    let (number, label) = split_unit(text);
    let may_be_a_column = label.is_empty() && text.contains(char::is_alphabetic);
    let last_number = number.split_whitespace().skip(1).last().and_then(|word| word.parse::<u32>().ok());
    !may_be_a_column
        && last_number.is_none_or(|inches| inches < INCHES_IN_A_FOOT)
        && parse_feet_and_inches(number, label).is_some()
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
    let (clock, decimals) = text.split_once(['.', ',']).unzip();
    let fields: Vec<&str> = clock.unwrap_or(text).split(':').collect();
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
