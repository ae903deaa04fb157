//! How a size is written: whole, decimal, scientific, a fraction or hexadecimal, with an optional unit.

use std::str::FromStr;

use rug::{Integer, Rational};

use crate::limits::{MAX_DIGITS, MAX_EXPONENT};
use crate::{Size, SizeError};

impl FromStr for Size {
    type Err = SizeError;

    fn from_str(text: &str) -> Result<Self, SizeError> {
        parse_size(text, MAX_DIGITS)
    }
}

/// Parses a number of any length. Results can be longer than any input, and must still be read back.
pub fn parse_long_size(text: &str) -> Result<Size, SizeError> {
    parse_size(text, usize::MAX)
}

/// The number of bytes in a unit such as `KiB`.
pub fn unit_factor(unit: &str) -> Option<u64> {
    // `Mb` and `Kib` usually mean bits, so they are refused rather than read as bytes.
    if unit.ends_with('b') && unit.starts_with(char::is_uppercase) {
        return None;
    }
    // `mi` is miles.
    let is_capitalised = unit.starts_with(char::is_uppercase);
    let unit = unit.to_ascii_lowercase();
    if matches!(unit.as_str(), "b" | "byte" | "bytes") {
        return Some(1);
    }
    let power = "kmgtpe".find(unit.chars().next()?)? as u32 + 1;
    match &unit[1..] {
        "b" => Some(1000_u64.pow(power)),
        "ib" => Some(1024_u64.pow(power)),
        "i" if is_capitalised => Some(1024_u64.pow(power)),
        _ => None,
    }
}

fn parse_size(text: &str, max_digits: usize) -> Result<Size, SizeError> {
    let text = text.trim();
    if text.is_empty() {
        return Err(SizeError::Empty);
    }
    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        return parse_hexadecimal(digits, max_digits);
    }
    let signed = text.trim_end_matches(char::is_alphabetic);
    let unit = &text[signed.len()..];
    let negated = signed.strip_prefix(['-', '\u{2212}']);
    let number = negated.or(signed.strip_prefix('+')).unwrap_or(signed).trim_end();

    let mut value = match number.split_once('/') {
        None => parse_decimal(number, max_digits)?,
        Some((numerator, denominator)) => {
            let numerator = parse_decimal(numerator.trim_end(), max_digits)?;
            let denominator = parse_decimal(denominator.trim_start(), max_digits)?;
            if denominator.is_zero() {
                return Err(SizeError::ZeroDenominator);
            }
            numerator / denominator
        }
    };
    if negated.is_some() && !value.is_zero() {
        return Err(SizeError::Negative);
    }
    if !unit.is_empty() {
        value *= unit_factor(unit).ok_or(SizeError::UnknownUnit)?;
    }
    Ok(Size(value))
}

fn parse_hexadecimal(text: &str, max_digits: usize) -> Result<Size, SizeError> {
    if text.len() > max_digits {
        return Err(SizeError::TooManyDigits);
    }
    let is_valid = text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'_');
    let value = Integer::from_str_radix(text, 16).ok().filter(|_| is_valid);
    value.map(|value| Size(value.into())).ok_or(SizeError::NotANumber)
}

fn parse_decimal(text: &str, max_digits: usize) -> Result<Rational, SizeError> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let num_digits = whole.len() + decimals.len();
    if num_digits == 0 || !is_digits(whole) || !is_digits(decimals) {
        return Err(SizeError::NotANumber);
    }
    if num_digits > max_digits {
        return Err(SizeError::TooManyDigits);
    }
    let shift = parse_exponent(exponent)? - decimals.len() as i64;
    let digits = Integer::from_str(&[whole, decimals].concat()).map_err(|_| SizeError::NotANumber)?;
    let places = u32::try_from(shift.unsigned_abs()).map_err(|_| SizeError::TooManyDigits)?;
    let power = Integer::from(Integer::u_pow_u(10, places));
    Ok(if shift < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) })
}

fn parse_exponent(text: &str) -> Result<i64, SizeError> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !is_digits(digits) {
        return Err(SizeError::NotANumber);
    }
    let within_limit = |exponent: &i64| exponent.unsigned_abs() <= u64::from(MAX_EXPONENT);
    text.parse().ok().filter(within_limit).ok_or(SizeError::ExponentTooLarge)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
