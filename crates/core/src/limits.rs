//! The largest input that is accepted. A later release may raise these.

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
