//! Unequal bins and rules for single items.

use crate::MixedCase;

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
    /// What it holds.
    pub room: u64,
    /// The most parts.
    pub slots: usize,
    /// What is to pay if it is used.
    pub cost: u64,
}

/// For each cost at which the items can be packed, the fewest cuts. The cheapest comes first.
pub fn costs_and_cuts(items: &[StockItem], bins: &[StockBin]) -> Vec<(u64, u64)> {
    let stock = Vec::from_iter(bins.chunk_by(PartialEq::eq).map(|equal| (equal[0], equal.len())));
    let case = MixedCase { items: items.to_vec(), allowed: vec![Vec::new(); items.len()], stock, overhead: 0, kerf: 0 };
    let cost_of = |loads: &[(usize, u64)]| loads.iter().map(|&(kind, _)| case.stock[kind].0.cost).sum();
    let mut prices = Vec::from_iter(case.placings().iter().map(|placing| (cost_of(&placing.loads), placing.cuts)));
    prices.sort_unstable();
    prices.dedup_by_key(|&mut (cost, _)| cost);
    prices
}
