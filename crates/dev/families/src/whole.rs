//! Instances whose items stay whole.

use std::num::NonZeroU64;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{BinSpec, BinType, RuledInstance, Rules};

use crate::whole_instance;

const BAR: u64 = 6000;
/// The different sizes in an order with high counts.
const NUM_LENGTHS: usize = 200;

/// A kind of classic bin packing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WholeFamily {
    /// Sizes from a tenth to seven tenths of a bin.
    Classic,
    /// Every three items were cut from one full bin, so the optimum wastes nothing.
    Triplets,
    /// Sizes with nine digits, so that hardly two are equal.
    ManySizes,
    /// Small items, of which a bin holds at most four.
    FourParts,
    /// Three lengths of bar, of which the longer are cheaper for their length, and scarce.
    Stock,
    /// Many copies of 200 lengths.
    Counts,
}

impl WholeFamily {
    /// Every family.
    pub const ALL: [Self; 6] =
        [Self::Classic, Self::Triplets, Self::ManySizes, Self::FourParts, Self::Stock, Self::Counts];

    /// An instance of about `n` items that has a packing.
    pub fn instance(self, n: usize, seed: u64) -> RuledInstance {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let capacity = if self == Self::ManySizes { 1_000_000_000 } else { BAR };
        let mut between = |low: u64, high: u64| rng.random_range(low..=high);
        let sizes: Vec<u64> = match self {
            Self::Triplets => {
                let triplet = |_| {
                    let first = between(BAR * 38 / 100, BAR * 49 / 100);
                    let second = between(BAR / 4, (BAR - first) / 2);
                    [first, second, BAR - first - second]
                };
                (0..n / 3).flat_map(triplet).collect()
            }
            Self::FourParts => (0..n).map(|_| between(BAR / 50, BAR * 47 / 100)).collect(),
            Self::Counts => {
                let lengths: Vec<u64> = (0..NUM_LENGTHS).map(|_| between(BAR / 10, BAR * 7 / 10)).collect();
                (0..n).map(|_| lengths[between(1, NUM_LENGTHS as u64) as usize - 1]).collect()
            }
            Self::Classic | Self::ManySizes | Self::Stock => {
                (0..n).map(|_| between(capacity / 10, capacity * 7 / 10)).collect()
            }
        };
        let k = if self == Self::FourParts { 4 } else { BinSpec::UNLIMITED };
        let mut rules = Rules::default();
        rules.max_pieces = Some(NonZeroU64::MIN);
        RuledInstance::new(whole_instance(&sizes, capacity, k), rules)
            .and_then(|ruled| if self == Self::Stock { ruled.with_stock(bars(n as u64)) } else { Ok(ruled) })
            .expect("generated instances are valid")
    }
}

fn bars(n: u64) -> Vec<BinType> {
    let bar = |(name, length, count, cost): (&str, u64, Option<u64>, u64)| {
        let mut kind = BinType::new(name, BinSpec::new(length, BinSpec::UNLIMITED).expect("a bar has room"));
        kind.count = count;
        kind.cost = cost.into();
        kind
    };
    [("short", BAR * 3 / 4, None, 47), ("medium", BAR, Some(n / 6), 60), ("long", BAR * 3 / 2, Some(n / 12), 86)]
        .map(bar)
        .into()
}
