//! What the formulations share of worst fit decreasing, which puts the largest item into the emptiest bin. It is the
//! rule that a user would write, so no answer may be worse. It needs its bins in advance, and bisection finds the fewest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use splitpack_core::StopRule;

/// Each item looks at each group of bins, so beyond this product of their numbers the rule is not tried.
pub const MAX_LOOKS: u64 = 1 << 26;
/// An attempt fails once the rules of bins have refused so many more parts than there are.
pub const SPARE_REFUSALS: u64 = 100_000;
/// How many parts are placed between checks of the stop rule.
pub const PARTS_BETWEEN_CHECKS: usize = 4096;

/// The bins that have a free slot, in groups of those that admit the same items.
pub struct OpenBins<Room> {
    groups: Vec<BinaryHeap<(Room, Reverse<usize>)>>,
}

impl<Room: Ord + Copy> OpenBins<Room> {
    /// So many groups without a bin.
    pub fn new(num_groups: usize) -> Self {
        Self { groups: vec![BinaryHeap::new(); num_groups] }
    }

    /// Adds a bin with so much room.
    pub fn insert(&mut self, group: usize, room: Room, bin: usize) {
        self.groups[group].push((room, Reverse(bin)));
    }

    /// Takes out the bin with the most room in these groups, and returns its room and its number.
    pub fn take_emptiest(&mut self, groups: &[usize]) -> Option<(Room, usize)> {
        let group = *groups.iter().max_by_key(|&&group| self.groups[group].peek())?;
        self.groups[group].pop().map(|(room, Reverse(bin))| (room, bin))
    }
}

/// The bins of one kind that are in stock.
#[derive(Clone, Copy, Debug)]
pub struct Supply {
    /// The number of the kind.
    pub kind: usize,
    /// Of one bin.
    pub cost: u64,
    /// How many there are.
    pub count: u64,
}

/// The kind of each bin, in the order of the stock.
pub fn kinds_of_bins(stock: &[Supply]) -> impl Iterator<Item = usize> {
    stock.iter().flat_map(|supply| (0..supply.count).map(|_| supply.kind))
}

/// How many of the first bins of the stock this budget buys.
pub fn num_affordable(stock: &[Supply], mut budget: u64) -> u64 {
    let mut num_bins = 0;
    for supply in stock {
        let count = budget.checked_div(supply.cost).map_or(supply.count, |count| count.min(supply.count));
        num_bins += count;
        budget -= count * supply.cost;
        if count < supply.count {
            break;
        }
    }
    num_bins
}

/// What `attempt` gives for the least value at which bisection finds it to work. The highest value is tried first, and if
/// that fails, no other is. If some result `is_needed`, the stop rule does not hold for that first attempt.
pub fn bisect<T>(
    values: RangeInclusive<u64>,
    is_needed: bool,
    stop: &StopRule,
    attempt: impl Fn(u64, &StopRule) -> Option<T>,
) -> Option<T> {
    let (mut least, mut works) = values.into_inner();
    let never = StopRule::never();
    let mut best = attempt(works, if is_needed { &never } else { stop })?;
    while least < works && !stop.is_due() {
        let middle = least.midpoint(works);
        match attempt(middle, stop) {
            Some(better) => (best, works) = (better, middle),
            None => least = middle + 1,
        }
    }
    Some(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bisection_finds_each_threshold() {
        for threshold in 0..12 {
            let found = bisect(3..=10, false, &StopRule::never(), |value, _| (value >= threshold).then_some(value));
            assert_eq!(found, (threshold <= 10).then_some(threshold.max(3)));
        }
    }

    #[test]
    fn a_budget_buys_bins_only_in_the_order_of_the_stock() {
        let stock = [(2, 0, 2), (0, 5, 3), (1, 1, 9)].map(|(kind, cost, count)| Supply { kind, cost, count });
        assert_eq!([0, 9, 15, 17, 99].map(|budget| num_affordable(&stock, budget)), [2, 3, 5, 7, 14]);
        assert_eq!(Vec::from_iter(kinds_of_bins(&stock).take(6)), [2, 2, 0, 0, 0, 1]);
    }
}
