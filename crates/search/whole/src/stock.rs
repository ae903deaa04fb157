//! Which kind of bin a greedy rule takes next.

use splitpack_engine::Tournament;
use splitpack_tree::{Length, Pattern};

use crate::bin::OpenBin;
use crate::model::{BinType, Item, Model};
use crate::rules::ALL_KINDS;

/// The kinds that are not used up, in two orders.
pub(crate) struct RemainingStock<'a> {
    model: &'a Model,
    by_price_of_room: Tournament<u64>,
    by_cost: Tournament<(u64, Length)>,
}

impl<'a> RemainingStock<'a> {
    /// For so many bins of each kind. `usable_room` says how much of such a bin is likely to be filled.
    pub(crate) fn new(model: &'a Model, supply: &[u64], usable_room: impl Fn(&BinType) -> f64) -> Self {
        let in_stock = || model.kinds.iter().zip(supply).map(|(kind, &count)| (count > 0).then_some(kind));
        // Floats that are not negative have the order of their bits.
        let price_of_room = |kind: &BinType| (kind.cost as f64 / usable_room(kind).max(0.5)).to_bits();
        Self {
            model,
            by_price_of_room: Tournament::new(in_stock().map(|kind| kind.map(price_of_room))),
            by_cost: Tournament::new(in_stock().map(|kind| kind.map(|kind| (kind.cost, kind.capacity)))),
        }
    }

    /// The kind with the cheapest room that takes this item.
    pub(crate) fn kind_for(&self, item: Item) -> Option<usize> {
        self.first_in(&self.by_price_of_room, item, |kind| OpenBin::new(self.model, kind).fits(item))
    }

    /// A cheap kind that takes all items of a pattern, if one is found.
    pub(crate) fn cheapest_for(&self, pattern: &Pattern) -> Option<usize> {
        let profiles = pattern.copies().map(|(class, _)| self.model.profiles[class]);
        let as_one_item = Item { size: pattern.load(&self.model.sizes), profile: profiles.max()? };
        self.first_in(&self.by_cost, as_one_item, |kind| OpenBin::holding(self.model, kind, pattern).is_some())
    }

    /// Takes out a kind whose last bin is used.
    pub(crate) fn remove(&mut self, kind: usize) {
        self.by_price_of_room.remove(kind);
        self.by_cost.remove(kind);
    }

    /// The first suitable kind among those for an item. Where only the room decides, only one of them is tried.
    fn first_in<K: Ord + Copy>(
        &self,
        order: &Tournament<K>,
        item: Item,
        suits: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let set = self.model.rules.set_of(item.profile);
        if set == ALL_KINDS {
            let first = order.least_before(self.model.num_kinds_holding(item.size)).filter(|&kind| suits(kind));
            if first.is_some() || !self.model.has_resources() {
                return first;
            }
        }
        let ranked = self.model.rules.kinds_in(set).iter().filter_map(|&kind| Some((order.key(kind)?, kind)));
        ranked.filter(|&(_, kind)| suits(kind)).min().map(|(_, kind)| kind)
    }
}
