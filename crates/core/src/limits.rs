//! The largest input that is accepted. A later release may raise these.

/// The most items in an instance.
pub const MAX_ITEMS: usize = 100_000_000;

/// The most digits in a written size.
pub const MAX_DIGITS: usize = 10_000;

/// The largest exponent, of either sign, in scientific notation.
pub const MAX_EXPONENT: u32 = 10_000;
