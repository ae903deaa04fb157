//! The ways in which a list of items changes between two packings.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Sizes are drawn from this range.
const SIZES: std::ops::Range<u64> = 100..2500;

/// How the sizes of today come from those of the old map. An item that is gone has size 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Every size changes by up to a tenth, up or down.
    Drift,
    /// Every size grows by up to a fifth.
    Growth,
    /// A tenth of the items go, and as many new ones come.
    Churn,
    /// A fifth of the items go.
    Departure,
    /// Ten items get new sizes.
    TenSizes,
}

impl Change {
    /// The sizes before and after.
    pub fn sizes(self, n: usize, seed: u64) -> [Vec<u64>; 2] {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let before: Vec<u64> = (0..n).map(|_| rng.random_range(SIZES)).collect();
        let mut changed = |(item, &size): (usize, &u64)| match self {
            Self::Drift => rng.random_range(size - size / 10..=size + size / 10),
            Self::Growth => rng.random_range(size..=size + size / 5),
            Self::Churn if item % 10 == 0 => 0,
            Self::Departure if item % 5 == 0 => 0,
            Self::TenSizes if item < 10 => rng.random_range(SIZES),
            _ => size,
        };
        let mut after: Vec<u64> = before.iter().enumerate().map(&mut changed).collect();
        if self == Self::Churn {
            after.extend((0..n.div_ceil(10)).map(|_| rng.random_range(SIZES)));
        }
        [before, after]
    }
}
