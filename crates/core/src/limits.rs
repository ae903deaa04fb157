//! The largest input that is accepted. A later release may raise these.

use rug::Rational;

/// The most items in an instance.
pub const MAX_ITEMS: usize = 100_000_000;

/// The most digits in a written size.
pub const MAX_DIGITS: usize = 10_000;

/// The largest exponent, of either sign, in scientific notation.
pub const MAX_EXPONENT: u32 = 10_000;

/// A number with more digits than this counts towards [`MAX_ADDED_DIGITS`].
pub const SHORT_NUMBER_DIGITS: u64 = 100;

/// The most digits that long numbers may have in all, beyond one for each byte of their file. Exponents and counts
/// would otherwise let a line of text fill the memory. A long capacity counts once for each item.
pub const MAX_ADDED_DIGITS: u64 = 100_000_000;

/// With a stock or rules for single items: the most items, and the most bins that they could fill.
pub const MAX_RULED_PIECES: usize = 5_000_000;

/// The most rows in a stock.
pub const MAX_BIN_TYPES: usize = 10_000;

/// The most resources beside the size.
pub const MAX_RESOURCES: usize = 64;

/// The digits of a number that counts towards [`MAX_ADDED_DIGITS`], or 0 for a short one. They are rounded down, so a
/// number never counts for more than it takes to write out.
#[doc(hidden)]
pub fn digits_if_long(value: &Rational) -> u64 {
    let digits = (u64::from(value.numer().significant_bits()) + u64::from(value.denom().significant_bits())) * 3 / 10;
    if digits > SHORT_NUMBER_DIGITS { digits } else { 0 }
}
