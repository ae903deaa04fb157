//! A packing spelt out bin by bin, for the questions in which each bin has an identity.

use rug::Rational;

use crate::limits::{MAX_ADDED_DIGITS, MAX_RULED_PIECES, digits_if_long};
use crate::numbers::Number;
use crate::{Packing, each_width};

/// Items and bins are each limited to [`MAX_RULED_PIECES`], and a forest of them has fewer parts than this.
const MAX_PLACES: usize = 2 * MAX_RULED_PIECES;

/// One part in one bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The number of the bin.
    pub bin: u32,
    /// The number of the item.
    pub item: u32,
    /// The run that the bin belongs to.
    pub run: u32,
    /// The position of the part among all that the packing stores.
    pub part: u32,
}

/// Why the bins of a packing cannot be told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberingError {
    /// Two entries cover the same number.
    #[error("two bins have the number {0}")]
    Repeated(u32),
    /// The packing is too large to be spelt out.
    #[error("a repacking may have at most {MAX_PLACES} parts, and bins with numbers below 2^32")]
    TooLarge,
    /// Its counts repeat long numbers too often.
    #[error("with each bin written out, the long numbers would have more than {MAX_ADDED_DIGITS} digits in all")]
    TooManyDigits,
}

#[doc(hidden)]
impl Packing {
    /// Every part of every bin, in the order of the bins' numbers.
    pub fn places(&self) -> Result<Vec<Place>, NumberingError> {
        let mut places = Vec::new();
        let mut next_bin = 0;
        let mut added_digits = 0_u64;
        each_width!(self.bins(), bins => for (index, run) in bins.runs().enumerate() {
            let count = run.repeat.map_or(Some(1), |count| count.to_integer().to_u32());
            let first_bin = self.number_of(index).map_or(next_bin, |number| number as u32);
            next_bin = count.and_then(|count| first_bin.checked_add(count)).ok_or(NumberingError::TooLarge)?;
            if places.len() + (next_bin - first_bin) as usize * run.items.len().max(1) > MAX_PLACES {
                return Err(NumberingError::TooLarge);
            }
            if let further_copies @ 1.. = (next_bin - first_bin).saturating_sub(1) {
                let digits: u64 = run.amounts.iter().map(|amount| digits_if_long(&amount.to_rational())).sum();
                added_digits = added_digits.saturating_add(digits.saturating_mul(further_copies.into()));
                if added_digits > MAX_ADDED_DIGITS {
                    return Err(NumberingError::TooManyDigits);
                }
            }
            for bin in first_bin..next_bin {
                let parts = run.items.iter().zip(bins.parts_of(index));
                places.extend(parts.map(|(&item, part)| Place { bin, item, run: index as u32, part: part as u32 }));
            }
        });
        places.sort_by_key(|place| place.bin);
        match places.windows(2).find(|pair| pair[0].bin == pair[1].bin && pair[0].run != pair[1].run) {
            Some(pair) => Err(NumberingError::Repeated(pair[0].bin)),
            None => Ok(places),
        }
    }

    /// One more than the highest number of a bin. It saturates.
    pub fn num_numbers(&self) -> u64 {
        let (mut next, mut highest) = (0_u64, 0);
        each_width!(self.bins(), bins => for (index, run) in bins.runs().enumerate() {
            let count = run.repeat.map_or(1, |count| count.to_integer().to_u64().unwrap_or(u64::MAX));
            next = self.number_of(index).map_or(next, |number| number as u64).saturating_add(count);
            highest = highest.max(next);
        });
        highest
    }

    /// The size of the part at a place.
    pub fn amount_at(&self, place: Place) -> Rational {
        each_width!(self.bins(), bins => bins.amounts()[place.part as usize].to_size(self.scale()).0)
    }

    /// The same in units of `1 / scale`, if the packing is on machine integers.
    pub fn units_at(&self, place: Place) -> Option<i128> {
        each_width!(self.bins(), bins => bins.amounts()[place.part as usize].to_machine())
    }
}
