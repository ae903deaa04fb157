//! Unequal bins and rules for single items, solved by trying every amount of every item in every bin.

use std::collections::HashMap;

/// An item with its rules.
#[derive(Clone, Copy, Debug)]
pub struct StockItem {
    /// Before it is rounded up to its grain. An item of size 0 takes a slot.
    pub size: u64,
    /// 1 for none.
    pub grain: u64,
    /// The most parts.
    pub max_pieces: u64,
    /// The least part, unless it is the whole item.
    pub min_piece: u64,
}

/// One bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StockBin {
    /// What it can still hold.
    pub room: u64,
    /// How many more parts it takes.
    pub slots: usize,
    /// What is still to pay if it is used.
    pub cost: u64,
}

/// The cost, and then the cuts.
type Price = (u64, u64);

/// For each cost at which the items can be packed, the fewest cuts. The cheapest comes first.
pub fn costs_and_cuts(items: &[StockItem], bins: &[StockBin]) -> Vec<Price> {
    let mut states = HashMap::from([(bins.to_vec(), 0)]);
    for item in items {
        let mut next: HashMap<Vec<StockBin>, u64> = HashMap::new();
        for (mut bins, cuts) in states {
            share_out(item, item.size.next_multiple_of(item.grain), 0, 0, &mut bins, &mut |bins, pieces| {
                let mut bins = bins.to_vec();
                bins.sort_unstable();
                let fewest = next.entry(bins).or_insert(u64::MAX);
                *fewest = (cuts + pieces - 1).min(*fewest);
            });
        }
        states = next;
    }
    let unpaid = |bins: &[StockBin]| bins.iter().map(|bin| bin.cost).sum::<u64>();
    let mut prices: Vec<Price> = states.iter().map(|(left, &cuts)| (unpaid(bins) - unpaid(left), cuts)).collect();
    prices.sort_unstable();
    prices.dedup_by_key(|price| price.0);
    prices
}

fn share_out(
    item: &StockItem,
    left: u64,
    pieces: u64,
    first: usize,
    bins: &mut [StockBin],
    done: &mut dyn FnMut(&[StockBin], u64),
) {
    if left == 0 && pieces > 0 {
        return done(bins, pieces);
    }
    for at in (first..bins.len()).filter(|_| pieces < item.max_pieces) {
        let before = bins[at];
        for amount in (0..=left.min(before.room)).filter(|amount| before.slots > 0 && amount % item.grain == 0) {
            if (pieces == 0 && amount == left) || amount >= item.min_piece.max(1) {
                bins[at] = StockBin { room: before.room - amount, slots: before.slots - 1, cost: 0 };
                share_out(item, left - amount, pieces + 1, at + 1, bins, done);
            }
        }
        bins[at] = before;
    }
}
