//! Instances with a stock, or with rules for single items.

use std::num::NonZeroU64;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{BinSpec, BinType, ItemRules, RuledInstance, Rules};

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
    /// Whole assets in ROM banks. Some are pinned to one bank, some may use a few, and the others any.
    Banks,
    /// Buffers that may be cut, each allowed only in the types of block that are wide enough.
    Widths,
    /// Whole lengths with a kerf, each allowed only in the two types of bar of its own material.
    Materials,
    /// Items that may be cut anywhere, with a header on each part.
    Overhead,
    /// Three types of bin and every rule, also allowed types, an overhead and a kerf.
    Everything,
}

impl RuledFamily {
    /// Every family.
    pub const ALL: [Self; 12] = [
        Self::Types,
        Self::Fleet,
        Self::Whole,
        Self::Pieces,
        Self::Words,
        Self::Mixed,
        Self::ScarceSlots,
        Self::Banks,
        Self::Widths,
        Self::Materials,
        Self::Overhead,
        Self::Everything,
    ];

    /// An instance of `n` items that has a packing.
    pub fn instance(self, n: usize, seed: u64) -> RuledInstance {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let k = 2 + (seed % 2) as usize;
        let mut size = |item: usize| {
            let is_small = matches!(self, Self::ScarceSlots | Self::Banks | Self::Materials) && !item.is_multiple_of(3);
            rng.random_range(BLOCK / 20..=BLOCK * if is_small { 5 } else { 19 } / 20)
        };
        let sizes: Vec<u64> = (0..n).map(&mut size).collect();
        let own_rules = |item| {
            let mut rules = ItemRules::default();
            let max_pieces = match self {
                Self::Whole => rng.random_range(0..=1),
                Self::Pieces | Self::Mixed | Self::Everything => rng.random_range(1..=3),
                Self::Banks | Self::Materials => 1,
                _ => 0,
            };
            rules.max_pieces = NonZeroU64::new(max_pieces);
            rules.min_piece = (max_pieces > 1).then(|| (BLOCK / 5).into());
            rules.grain = matches!(self, Self::Words | Self::Mixed | Self::Everything)
                .then(|| WORDS[rng.random_range(0..WORDS.len())].into());
            rules.allowed = self.allowed_types(item, n, &mut rng).map(Vec::into);
            rules
        };
        let item_rules = (0..n).map(own_rules).collect();
        let bin = |name: String, capacity: u64, k: usize, count: Option<u64>, cost: u64| {
            let mut kind = BinType::new(name, BinSpec::new(capacity, k).expect("a bin has room and slots"));
            (kind.count, kind.cost) = (count, cost.into());
            kind
        };
        let stock = match self {
            Self::Types | Self::Mixed | Self::Everything => vec![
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
            Self::Banks => (0..num_banks(n))
                .map(|at| bin(format!("bank{at}"), 4 * BLOCK, BinSpec::UNLIMITED, Some(1), 1))
                .collect(),
            Self::Widths => vec![
                bin("narrow".into(), BLOCK, 2, None, 6),
                bin("wide".into(), BLOCK, 3, None, 7),
                bin("widest".into(), 2 * BLOCK, 4, None, 15),
            ],
            Self::Materials => (0..num_materials(n))
                .flat_map(|at| [(format!("short{at}"), BLOCK, 10), (format!("long{at}"), 2 * BLOCK, 19)])
                .map(|(name, capacity, cost)| bin(name, capacity, BinSpec::UNLIMITED, None, cost))
                .collect(),
            _ => Vec::new(),
        };
        let mut rules = Rules::default();
        rules.overhead = matches!(self, Self::Overhead | Self::Everything).then(|| (BLOCK / 32).into());
        rules.kerf = matches!(self, Self::Materials | Self::Everything).then(|| 12.into());
        RuledInstance::new(whole_instance(&sizes, BLOCK, k), rules)
            .and_then(|ruled| ruled.with_item_rules(item_rules))
            .and_then(|ruled| if stock.is_empty() { Ok(ruled) } else { ruled.with_stock(stock) })
            .expect("generated instances are valid")
    }

    fn allowed_types(self, item: usize, n: usize, rng: &mut Xoshiro256PlusPlus) -> Option<Vec<String>> {
        let named = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        match self {
            Self::Banks => {
                // Half of the banks have no pinned asset, so that there is a choice of banks to leave empty.
                let (first, num_allowed) =
                    (rng.random_range(0..num_banks(n) / 2), [1, 2, 4, 8, 0, 0][rng.random_range(0..6)]);
                let first = if num_allowed == 1 { item % (num_banks(n) / 2) } else { 2 * first };
                Some((first..first + num_allowed).map(|at| format!("bank{}", at % num_banks(n))).collect())
            }
            Self::Widths => Some(named(&["narrow", "wide", "widest"][[0, 0, 1, 2][rng.random_range(0..4)]..])),
            Self::Materials => Some(["short", "long"].map(|bar| format!("{bar}{}", item % num_materials(n))).into()),
            Self::Everything => Some(named(&["small", "medium", "large"][..rng.random_range(1..=3)])),
            _ => None,
        }
    }
}

fn num_banks(n: usize) -> usize {
    n / 10 + 3
}

fn num_materials(n: usize) -> usize {
    (n / 20).clamp(2, 20)
}
