//! An exact size, and what can be wrong with one.

use std::fmt;

use rug::{Integer, Rational};

use crate::limits::{MAX_DIGITS, MAX_EXPONENT};

/// Why a value is not a size.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// There is no text.
    #[error("it is empty; write a size, or 0")]
    Empty,
    /// The text is not a number.
    #[error("it is not a number; write a size like 12, 0.5, 3/7, 1e6 or 64KiB")]
    NotANumber,
    /// The number is below 0.
    #[error("it is negative; sizes must be 0 or more")]
    Negative,
    /// A fraction divides by 0.
    #[error("it divides by zero; use a denominator above 0")]
    ZeroDenominator,
    /// The letters after the number are not a unit, or could mean two things (`K`, `Mb`).
    #[error("its unit is unknown or ambiguous; use B, kB, MB, GB, TB (powers of 1000) or KiB, MiB, GiB, TiB (of 1024)")]
    UnknownUnit,
    /// More than [`MAX_DIGITS`] digits.
    #[error("it has more than {MAX_DIGITS} digits; round it")]
    TooManyDigits,
    /// An exponent beyond [`MAX_EXPONENT`].
    #[error("its exponent is beyond {MAX_EXPONENT}; use another unit")]
    ExponentTooLarge,
}

/// An exact rational size, zero or more.
///
/// It parses from a whole number, a decimal, scientific notation or a fraction, with an optional unit of bytes, or
/// from hexadecimal, and
/// displays as a whole number or a fraction in lowest terms.
///
/// ```
/// use splitpack_core::Size;
///
/// assert_eq!("0.1".parse::<Size>()?.to_string(), "1/10");
/// assert_eq!("64KiB".parse::<Size>()?, Size::from(65_536));
/// # Ok::<(), splitpack_core::SizeError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(pub(crate) Rational);

impl Size {
    /// The size `numerator / denominator`.
    ///
    /// # Errors
    /// If the denominator is 0.
    pub fn ratio(numerator: u64, denominator: u64) -> Result<Self, SizeError> {
        if denominator == 0 {
            return Err(SizeError::ZeroDenominator);
        }
        Ok(Self(Rational::from((numerator, denominator))))
    }

    /// The value, for arithmetic.
    pub fn as_rational(&self) -> &Rational {
        &self.0
    }

    /// Whether the size is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether the size is a whole number.
    pub fn is_whole(&self) -> bool {
        self.0.is_integer()
    }

    /// The size as people write it, still exact: a decimal if one ends, and otherwise a fraction.
    pub fn to_decimal_or_fraction(&self) -> String {
        let (odd, twos) = self.0.denom().clone().remove_factor(&Integer::from(2));
        let (rest, fives) = odd.remove_factor(&Integer::from(5));
        let places = twos.max(fives);
        if rest != 1 || places == 0 {
            return self.to_string();
        }
        let shifted = Integer::from(Integer::u_pow_u(10, places)) / self.0.denom() * self.0.numer();
        let digits = shifted.to_string();
        let places = places as usize;
        let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, decimals) = padded.split_at(padded.len() - places);
        format!("{whole}.{decimals}")
    }
}

impl From<u64> for Size {
    fn from(whole: u64) -> Self {
        Self(Rational::from(whole))
    }
}

impl From<Size> for Rational {
    fn from(size: Size) -> Self {
        size.0
    }
}

impl TryFrom<Rational> for Size {
    type Error = SizeError;

    fn try_from(value: Rational) -> Result<Self, SizeError> {
        if value.is_negative() { Err(SizeError::Negative) } else { Ok(Self(value)) }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}
