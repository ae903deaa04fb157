//! Small seeded cases which can be solved by trying every amount.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{BinSpec, BinType, Instance, ItemRules, RuledInstance, Rules, Size};

use crate::{StockBin, StockItem, costs_and_cuts, rng};

/// Items with rules of their own, and a stock.
#[derive(Clone, Debug)]
pub struct StockCase {
    /// Those of size 0 take a slot.
    pub items: Vec<StockItem>,
    /// Each type of bin, and how many there are.
    pub stock: Vec<(StockBin, usize)>,
}

impl StockCase {
    /// Four items with all kinds of rule, and four bins of three types.
    pub fn random(seed: u64) -> Self {
        let mut rng = rng(seed);
        let item = |_| StockItem {
            size: rng.random_range(0..=10),
            grain: [1, 1, 2, 3][rng.random_range(0..4)],
            max_pieces: [1, 2, 3, 9][rng.random_range(0..4)],
            min_piece: rng.random_range(0..=3),
        };
        let items = (0..4).map(item).collect();
        let with_count = |count| {
            let room = rng.random_range(3..=13);
            (StockBin { room, slots: rng.random_range(1..=3), cost: rng.random_range(0..=room) }, count)
        };
        Self { items, stock: [2, 1, 1].map(with_count).into() }
    }

    /// For each cost at which the items can be packed, the fewest cuts. The cheapest comes first.
    pub fn costs_and_cuts(&self) -> Vec<(u64, u64)> {
        let bins: Vec<StockBin> = self.stock.iter().flat_map(|&(bin, count)| vec![bin; count]).collect();
        costs_and_cuts(&self.items, &bins)
    }

    /// The same as an instance, which keeps its empty items.
    pub fn instance(&self) -> RuledInstance {
        let own_rules = |item: &StockItem| {
            let mut rules = ItemRules::default();
            rules.grain = Some(item.grain.into());
            rules.max_pieces = NonZeroU64::new(item.max_pieces);
            rules.min_piece = Some(item.min_piece.into());
            rules
        };
        let bin_type = |(index, &(bin, count)): (usize, &(StockBin, usize))| {
            let mut kind = BinType::new(index.to_string(), BinSpec::new(bin.room, bin.slots).unwrap());
            kind.count = Some(count as u64);
            kind.cost = bin.cost.into();
            kind
        };
        let mut rules = Rules::default();
        rules.keep_empty = true;
        let sizes = self.items.iter().map(|item| Size::from(item.size));
        let plain = RuledInstance::new(Instance::new(sizes, BinSpec::new(1, 1).unwrap()).unwrap(), rules).unwrap();
        let ruled = plain.with_item_rules(self.items.iter().map(own_rules).collect()).unwrap();
        ruled.with_stock(self.stock.iter().enumerate().map(bin_type).collect()).unwrap()
    }
}
