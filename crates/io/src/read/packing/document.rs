//! What all objects of one packing share. Each number may have any length, and all together are limited.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use splitpack_core::limits::digits_if_long;
use splitpack_core::numbers::Number;
use splitpack_core::size_syntax::parse_long_size;
use splitpack_core::{Integer, Size};

use crate::read::Problem;
use crate::read::allowance::DigitAllowance;
use crate::read::number::{bad_size, bad_value};

pub(super) struct Document<'a> {
    pub(super) text: &'a str,
    /// All packings of a file share it.
    allowance: &'a DigitAllowance,
    /// The digits of the longest number so far, or 0 if all were short.
    pub(super) most_digits: Cell<u64>,
    /// The names of the fields that have no meaning where they stand.
    pub(super) strays: RefCell<BTreeSet<String>>,
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a str, allowance: &'a DigitAllowance) -> Self {
        Self { text, allowance, most_digits: Cell::new(0), strays: RefCell::default() }
    }

    pub(super) fn size(&self, text: &str) -> Result<Size, Problem> {
        self.counted(parse_long_size(text).map_err(|cause| bad_size(text, cause))?, 1)
    }

    /// A whole number, of which the checker will make so many copies.
    pub(super) fn count(&self, what: &'static str, text: &str, copies: usize) -> Result<Integer, Problem> {
        let count = parse_long_size(text).ok().filter(Size::is_whole);
        let count = count.ok_or_else(|| bad_value(what, text, "a whole number"))?;
        Ok(self.counted(count, copies)?.as_rational().to_integer())
    }

    /// Takes so many copies of a number from the allowance.
    pub(super) fn counted(&self, size: Size, copies: usize) -> Result<Size, Problem> {
        self.allowance.take(size.as_rational(), copies as u64)?;
        self.most_digits.set(self.most_digits.get().max(digits_if_long(size.as_rational())));
        Ok(size)
    }
}
