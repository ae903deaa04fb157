//! Instances with a stock, or with rules for single items.

use std::num::NonZeroU64;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{BinSpec, BinType, ItemRules, RuledInstance};

use crate::whole_instance;

const BLOCK: u64 = 18_432;
const WORDS: [u64; 7] = [8, 9, 18, 32, 36, 64, 72];

/// What an instance has beyond the paper's problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuledFamily {
    /// Three types of bin, of which the larger are cheaper for their room, and scarce.
    Types,
    /// No two bins are alike.
    Fleet,
    /// Half of the items stay whole.
    Whole,
    /// Limits on the number and the size of pieces.
    Pieces,
    /// Each item has its own grain.
    Words,
    /// Three types of bin, and every rule.
    Mixed,
    /// Items that may be cut anywhere. The cheapest room has too few slots for the small ones.
    ScarceSlots,
}

impl RuledFamily {
    /// Every family.
    pub const ALL: [Self; 7] =
        [Self::Types, Self::Fleet, Self::Whole, Self::Pieces, Self::Words, Self::Mixed, Self::ScarceSlots];

    /// An instance of `n` items that has a packing.
    pub fn instance(self, n: usize, seed: u64) -> RuledInstance {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let k = 2 + (seed % 2) as usize;
        let mut size = |item: usize| {
            let is_small = self == Self::ScarceSlots && !item.is_multiple_of(3);
            rng.random_range(BLOCK / 20..=BLOCK * if is_small { 5 } else { 19 } / 20)
        };
        let sizes: Vec<u64> = (0..n).map(&mut size).collect();
        let own_rules = |_| {
            let mut rules = ItemRules::default();
            let max_pieces = match self {
                Self::Whole => rng.random_range(0..=1),
                Self::Pieces | Self::Mixed => rng.random_range(1..=3),
                _ => 0,
            };
            rules.max_pieces = NonZeroU64::new(max_pieces);
            rules.min_piece = (max_pieces > 1).then(|| (BLOCK / 5).into());
            rules.grain =
                matches!(self, Self::Words | Self::Mixed).then(|| WORDS[rng.random_range(0..WORDS.len())].into());
            rules
        };
        let item_rules = (0..n).map(own_rules).collect();
        let bin = |name: String, capacity: u64, k: usize, count: Option<u64>, cost: u64| {
            let mut kind = BinType::new(name, BinSpec::new(capacity, k).expect("a bin has room and slots"));
            (kind.count, kind.cost) = (count, cost.into());
            kind
        };
        let stock = match self {
            Self::Types | Self::Mixed => vec![
                bin("small".into(), BLOCK, 2, None, 6),
                bin("medium".into(), 2 * BLOCK, 3, Some(n as u64 / 8), 10),
                bin("large".into(), 6 * BLOCK, 5, Some(n as u64 / 30), 27),
            ],
            Self::ScarceSlots => {
                vec![bin("roomy".into(), BLOCK, 2, None, 10), bin("slotted".into(), BLOCK * 3 / 4, 5, None, 11)]
            }
            Self::Fleet => (0..n.div_ceil(2))
                .map(|at| {
                    bin(
                        format!("bin{at}"),
                        rng.random_range(2 * BLOCK..=3 * BLOCK),
                        rng.random_range(2..=5),
                        Some(1),
                        1,
                    )
                })
                .collect(),
            _ => Vec::new(),
        };
        RuledInstance::from(whole_instance(&sizes, BLOCK, k))
            .with_item_rules(item_rules)
            .and_then(|ruled| if stock.is_empty() { Ok(ruled) } else { ruled.with_stock(stock) })
            .expect("generated instances are valid")
    }
}
