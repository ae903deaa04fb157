//! What can be wrong with a size.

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
