//! An instance on one number type.

use std::convert::Infallible;

use rug::Rational;

use super::{Bins, Column, Number, Width};
use crate::Packing;

/// Sizes and capacity in units of `1 / scale`.
///
/// On a machine type, the total plus one capacity for each item and one more is at most half the type's range.
/// That covers every sum of sizes, and the room in every sensible number of bins.
#[derive(Clone, Debug)]
pub struct Scaled<N> {
    /// In item order.
    pub sizes: Vec<N>,
    /// The sum of the sizes.
    pub total: N,
    /// What a bin holds.
    pub capacity: N,
    /// The most parts in a bin.
    pub k: usize,
    /// Units in a size of 1.
    pub scale: i128,
}

/// An instance on whichever number type it needs.
pub type AnyScaled = Width<Scaled<i64>, Scaled<i128>, Scaled<Rational>>;

impl AnyScaled {
    pub(crate) fn new(mut column: Column, capacity: &Rational, k: usize) -> Self {
        match capacity.denom().to_i128() {
            Some(denominator) => column.admit(denominator),
            None => _ = column.make_exact(),
        }
        let total = column.total().0;
        column.make_room_for(&((capacity.times(&Rational::of(column.len() + 1)) + &total) * column.scale));

        let Column { values, scale } = column;
        let units = |value: &Rational| Rational::from(value * scale).numer().to_i128_wrapping();
        match values {
            Width::Narrow(sizes) => {
                Self::Narrow(Scaled { sizes, total: units(&total) as i64, capacity: units(capacity) as i64, k, scale })
            }
            Width::Wide(sizes) => {
                Self::Wide(Scaled { sizes, total: units(&total), capacity: units(capacity), k, scale })
            }
            Width::Exact(sizes) => Self::Exact(Scaled { sizes, total, capacity: capacity.clone(), k, scale }),
        }
    }
}

impl<N: Number> Scaled<N> {
    /// Wraps bins that are in this instance's units.
    pub fn packing(&self, bins: Bins<N>) -> Packing {
        Packing::from_bins(bins, self.scale)
    }

    /// The items above size 0.
    pub fn positive_items(&self) -> impl Iterator<Item = u32> {
        self.sizes.iter().zip(0..).filter(|(size, _)| !size.is_nil()).map(|(_, item)| item)
    }

    /// The number of items above size 0.
    pub fn num_positive(&self) -> usize {
        self.sizes.iter().filter(|size| !size.is_nil()).count()
    }

    pub(super) fn convert<M, E>(&self, scale: i128, convert: impl Fn(&N) -> Result<M, E>) -> Result<Scaled<M>, E> {
        let sizes = self.sizes.iter().map(&convert).collect::<Result<_, _>>()?;
        Ok(Scaled { sizes, total: convert(&self.total)?, capacity: convert(&self.capacity)?, k: self.k, scale })
    }

    pub(crate) fn to_exact(&self) -> Scaled<Rational> {
        let Ok(exact) = self.convert::<_, Infallible>(1, |units| Ok(units.to_size(self.scale).0));
        exact
    }
}
