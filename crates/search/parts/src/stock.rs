//! The stock as the greedy rules see it. Choosing a bin takes logarithmic time, however many kinds there are.

use splitpack_engine::Tournament;

use crate::layout::Bin;
use crate::model::Model;
use crate::rules::BinType;

/// The bins that are left.
pub(crate) struct RemainingStock<'a> {
    model: &'a Model,
    /// The kinds, largest first, and how many of each are left.
    shelves: Vec<(usize, usize)>,
    by_price: Tournament<u64>,
    by_cost: Tournament<(i64, i64)>,
}

impl<'a> RemainingStock<'a> {
    /// The whole stock. `price` says which kind is the better buy, and must not be negative.
    pub(crate) fn new(model: &'a Model, price: impl Fn(&BinType) -> f64) -> Self {
        let mut shelves: Vec<(usize, usize)> = model.kinds.iter().map(|kind| kind.count).enumerate().collect();
        shelves.sort_by_key(|&(kind, _)| -model.kinds[kind].capacity);
        let kinds = || shelves.iter().map(|&(kind, _)| &model.kinds[kind]);
        // Such floats have the order of their bits.
        let by_price = Tournament::new(kinds().map(|kind| Some(price(kind).to_bits())));
        let by_cost = Tournament::new(kinds().map(|kind| Some((kind.cost, kind.capacity))));
        Self { model, shelves, by_price, by_cost }
    }

    /// Fills the best buy among the bins with at least this capacity, and then pays for the cheapest that holds those
    /// parts. `None` if there is no such bin.
    pub(crate) fn buy(&mut self, capacity: i64, fill: impl FnOnce(&BinType) -> Vec<(u32, i64)>) -> Option<Bin> {
        let best_buy = self.by_price.least_before(self.num_holding(capacity))?;
        let kind = self.shelves[best_buy].0;
        let bin = Bin { kind, parts: fill(&self.model.kinds[kind]) };
        let cheapest = self.by_cost.least_before(self.num_holding(bin.room_taken(self.model)));
        let shelf = cheapest.filter(|&shelf| bin.suits(self.shelves[shelf].0, self.model)).unwrap_or(best_buy);
        let (kind, left) = &mut self.shelves[shelf];
        *left -= 1;
        if *left == 0 {
            self.by_price.remove(shelf);
            self.by_cost.remove(shelf);
        }
        Some(Bin { kind: *kind, ..bin })
    }

    fn num_holding(&self, load: i64) -> usize {
        self.shelves.partition_point(|&(kind, _)| self.model.kinds[kind].capacity >= load)
    }
}
