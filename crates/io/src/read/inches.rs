//! The forms of a size in a cut list: `31 15/16`, `14½"`, `2' 7 15/16"` and `3 ft 4 in`.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size};

use super::number::is_digits;
use crate::notation::{INCHES_IN_A_FOOT, SizeNotation};
use crate::unit::{Quantity, Unit};

/// What may stand for inches and feet besides a plain word, with the unit's label. Word processors curl the marks.
const SIGNS: [(&[&str], &str); 4] =
    [(&["''", "’’", "′′", "\"", "″", "”"], "\""), (&["'", "′", "’"], "'"), (&["in."], "in"), (&["ft."], "ft")];

/// The fractions that are one character.
const VULGAR_FRACTIONS: [(char, u32, u32); 9] = [
    ('½', 1, 2),
    ('⅓', 1, 3),
    ('⅔', 2, 3),
    ('¼', 1, 4),
    ('¾', 3, 4),
    ('⅛', 1, 8),
    ('⅜', 3, 8),
    ('⅝', 5, 8),
    ('⅞', 7, 8),
];

pub(super) fn is_digit_or_fraction(character: char) -> bool {
    character.is_ascii_digit() || VULGAR_FRACTIONS.iter().any(|&(fraction, ..)| fraction == character)
}

/// The number and the unit's label, if the text ends in a sign for inches or feet.
pub(super) fn split_sign(text: &str) -> Option<(&str, &'static str)> {
    let without_any = |signs: &[&str]| signs.iter().find_map(|sign| text.strip_suffix(sign));
    let (number, label) = SIGNS.iter().find_map(|(signs, label)| Some((without_any(signs)?.trim_end(), *label)))?;
    number.ends_with(is_digit_or_fraction).then_some((number, label))
}

/// Whether it has a tab or two spaces in a row, as between columns.
pub(super) fn has_wide_gap(text: &str) -> bool {
    text.contains('\t') || text.contains("  ")
}

/// The value of `14½`, `14 ½` or `½`.
pub(super) fn parse_vulgar(number: &str) -> Option<Size> {
    let &(fraction, numerator, denominator) = VULGAR_FRACTIONS.iter().find(|(it, ..)| number.ends_with(*it))?;
    let whole = match number.strip_suffix(fraction)? {
        "" => "0",
        whole => whole.strip_suffix('-').unwrap_or(whole).trim_end(),
    };
    let whole: Size = Some(whole).filter(|whole| is_digits(whole))?.parse().ok()?;
    Some((Rational::from((numerator, denominator)) + whole.as_rational()).to_size(1))
}

/// The value of `31 15/16` or `31-15/16`.
pub(super) fn parse_mixed(number: &str) -> Option<Size> {
    let (whole, fraction) = number.split_once(|next: char| next == '-' || next.is_whitespace())?;
    let (numerator, denominator) = fraction.trim_start().split_once('/')?;
    if ![whole, numerator, denominator].into_iter().all(is_digits) {
        return None;
    }
    let (whole, fraction) = (whole.parse::<Size>().ok()?, fraction.parse::<Size>().ok()?);
    let is_proper = !fraction.is_zero() && *fraction.as_rational() < 1;
    is_proper.then(|| whole.as_rational().plus(fraction.as_rational()).to_size(1))
}

/// Whole feet and then inches, counted in inches. The text has been split into its `number` and its last `label`.
/// The inches may lack theirs if they are under a foot, which keeps `1'024` a number with a thousands separator.
pub(super) fn parse_feet_and_inches(number: &str, label: &str) -> Option<Quantity> {
    let (feet, rest) = number.split_at(number.find(|next: char| !next.is_ascii_digit())?);
    let (sign, inches) = rest.split_at(rest.find(is_digit_or_fraction)?);
    let sign = sign.trim().trim_end_matches('-').trim_end();
    let foot_label = SIGNS.iter().find(|(signs, _)| signs.contains(&sign)).map_or(sign, |(_, label)| label);
    if foot_label.is_empty() || Unit::label_only(foot_label).in_inches() != Some(INCHES_IN_A_FOOT) {
        return None;
    }
    let is_plain =
        inches.bytes().all(|byte| byte.is_ascii_digit() || b"./".contains(&byte)) && !inches.starts_with("00");
    let value =
        parse_vulgar(inches).or_else(|| parse_mixed(inches)).or_else(|| inches.parse().ok().filter(|_| is_plain))?;
    let are_inches = match label {
        "" if has_wide_gap(number) => false,
        "" => *value.as_rational() < INCHES_IN_A_FOOT && inches.bytes().take_while(u8::is_ascii_digit).count() < 3,
        _ => Unit::label_only(label).in_inches() == Some(1),
    };
    let size = (Rational::from(feet.parse::<Size>().ok()?) * INCHES_IN_A_FOOT + value.as_rational()).to_size(1);
    let unit = Unit::label_only(if foot_label == "'" { "\"" } else { "in" });
    are_inches.then(|| Quantity { size, unit: Some(Unit { notation: SizeNotation::FeetAndInches, ..unit }) })
}
