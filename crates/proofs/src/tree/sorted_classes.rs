//! The items from which a pattern is completed.

use crate::int::{Int, PLENTY, ZERO};

/// The items to choose from, in the order of the walk: first those whose load is 0 or more, largest first, and then the
/// others, smallest first. A *position* is a place in these lists.
#[derive(Default)]
pub(super) struct SortedClasses {
    pub(super) classes: Vec<usize>,
    pub(super) loads: Vec<Int>,
    pub(super) counts: Vec<Int>,
    /// For groups they are 0 or less, and for whole items 0 or more.
    pub(super) prices: Vec<Int>,
}

impl SortedClasses {
    pub(super) fn push(&mut self, class: usize, load: Int, count: Int, price: Int) {
        if count > ZERO {
            self.classes.push(class);
            self.loads.push(load);
            self.counts.push(count);
            self.prices.push(price);
        }
    }

    /// For each position and the end.
    pub(super) fn ranges(&self) -> Vec<Range> {
        let mut range = Range { least_sum: ZERO, most_sum: ZERO, least: PLENTY, most: -PLENTY };
        let mut ranges = vec![range];
        for (&load, &count) in self.loads.iter().zip(&self.counts).rev() {
            range.least_sum += load.min(ZERO) * count;
            range.most_sum += load.max(ZERO) * count;
            range.least = range.least.min(load);
            range.most = range.most.max(load);
            ranges.push(range);
        }
        ranges.reverse();
        ranges
    }
}

/// The loads that the items from some position on have, together and one by one.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) least_sum: Int,
    pub(super) most_sum: Int,
    pub(super) least: Int,
    pub(super) most: Int,
}
