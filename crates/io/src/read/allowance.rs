//! Keeps a short file from standing for more digits than the memory holds.

use std::sync::atomic::{AtomicU64, Ordering};

use splitpack_core::Rational;
use splitpack_core::limits::{MAX_ADDED_DIGITS, digits_if_long};

use super::Problem;

/// The digits that a file's long numbers may still have. All threads that read the file share it.
#[derive(Debug)]
pub(super) struct DigitAllowance(AtomicU64);

impl Default for DigitAllowance {
    fn default() -> Self {
        Self::for_file(0)
    }
}

impl DigitAllowance {
    pub(super) fn for_file(len: usize) -> Self {
        Self(AtomicU64::new(MAX_ADDED_DIGITS + len as u64))
    }

    /// Takes the digits of `copies` copies of a number, if it is long.
    pub(super) fn take(&self, value: &Rational, copies: u64) -> Result<(), Problem> {
        let digits = digits_if_long(value);
        if digits == 0 {
            return Ok(());
        }
        let take = |left: u64| left.checked_sub(digits.checked_mul(copies)?);
        self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).map(drop).map_err(|_| Problem::TooManyDigits)
    }
}
