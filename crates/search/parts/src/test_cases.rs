//! Small seeded cases for the tests, which the oracle can solve by trying every amount.

use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{BinSpec, BinType, Instance, ItemRules, RuledInstance, Rules, Size};
use splitpack_oracle::{StockBin, StockItem, costs_and_cuts, rng};

use crate::model::Model;
use crate::units::Rounding;

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) items: Vec<StockItem>,
    /// Each type of bin, and how many there are.
    pub(crate) stock: Vec<(StockBin, usize)>,
}

impl Case {
    /// Four items with all kinds of rule, and four bins of three types.
    pub(crate) fn random(seed: u64) -> Self {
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
    pub(crate) fn costs_and_cuts(&self) -> Vec<(u64, u64)> {
        let bins: Vec<StockBin> = self.stock.iter().flat_map(|&(bin, count)| vec![bin; count]).collect();
        costs_and_cuts(&self.items, &bins)
    }

    pub(crate) fn model(&self) -> Model {
        Model::new(&self.instance(), Rounding::ForBounds).unwrap()
    }

    pub(crate) fn instance(&self) -> RuledInstance {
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
