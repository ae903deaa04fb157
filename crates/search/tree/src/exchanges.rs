//! The exchanges with other patterns that would improve a pattern, which is then *dominated* and need not be tried.
//! `docs/proofs.md` has the rules.
//!
//! They are stated for *loads*. That of a whole item is its size, and that of an item in a group is minus its surplus.
//! An exchange gives some items away, takes at most one in return, and raises the load by a *gain* of 0 or more. It is
//! possible if the pattern wastes at least that much.

use std::cell::Cell;

use crate::Length;

/// Of up to this many items, every subset is tried. Of more, only single items, pairs, and neighbours in a group.
pub const MAX_ITEMS_FOR_SUBSETS: usize = 6;
/// Pairs are tried among up to this many.
const MAX_ITEMS_FOR_PAIRS: usize = 40;
/// So many classes are passed over in one step of a walk.
const MISSES_PER_STEP: i64 = 4;

/// Which numbers of items may be given away.
#[derive(Clone, Copy, Debug)]
pub enum Exchanges {
    /// For bins that may run out of slots.
    OneForOne,
    /// For other bins.
    SeveralForOne,
    /// For groups, which must go on using every slot. The number is `k - 1`.
    InGroups(usize),
}

/// What the other patterns have to offer.
#[derive(Debug)]
pub struct Outside<'a, F> {
    loads: &'a [Length],
    has: F,
    num_misses: Cell<i64>,
}

impl<'a, F: Fn(usize) -> bool> Outside<'a, F> {
    /// `loads` has one for each class, largest first. `has` says whether the other patterns surely have an item of a class.
    pub fn new(loads: &'a [Length], has: F) -> Self {
        Self { loads, has, num_misses: Cell::new(0) }
    }

    /// The steps that were spent on classes which they do not have. With thousands of classes, these are most of a walk.
    pub fn steps_spent(&self) -> i64 {
        self.num_misses.get() / MISSES_PER_STEP
    }

    /// The first of these classes that they have.
    #[inline]
    fn first_of(&self, mut classes: impl Iterator<Item = usize>) -> Option<usize> {
        classes.find(|&class| {
            let has = (self.has)(class);
            self.num_misses.set(self.num_misses.get() + i64::from(!has));
            has
        })
    }
}

impl Exchanges {
    /// For a pattern that is not complete: the most that it may waste in the end, up to `limit`. It has `room` left, and
    /// gets `num_missing` more items, or for a group any multiple of `k - 1` more. These can be given away too, all
    /// together. There must be at most [`MAX_ITEMS_FOR_SUBSETS`] `items` so far.
    pub fn most_waste_in_the_end(
        self,
        items: &[Length],
        room: Length,
        num_missing: usize,
        mut limit: Length,
        outside: &Outside<'_, impl Fn(usize) -> bool>,
    ) -> Length {
        let loads = outside.loads;
        for (count, load) in subsets(items) {
            let may_swap = match self {
                Self::OneForOne => false,
                // An item of size 0 that is given away could be added again.
                Self::SeveralForOne => loads.last() != Some(&0),
                Self::InGroups(period) => period == 1 || (count + num_missing) % period == 1,
            };
            if may_swap && limit >= 0 {
                let most = room + load;
                let largest_first = loads.partition_point(|&other| other > most)..loads.len();
                let taken = outside.first_of(largest_first.take_while(|&class| most - loads[class] <= limit));
                limit = taken.map_or(limit, |class| most - loads[class] - 1);
            }
        }
        self.most_waste(items, limit, outside)
    }

    /// The most that a pattern with these `items` may waste, up to `limit`, without being dominated. They are given by
    /// their loads.
    pub fn most_waste(
        self,
        items: &[Length],
        mut limit: Length,
        outside: &Outside<'_, impl Fn(usize) -> bool>,
    ) -> Length {
        let loads = outside.loads;
        let mut give_away = |count: usize, load: Length| {
            let (for_none, for_one) = match self {
                Self::OneForOne => (false, count == 1),
                Self::SeveralForOne => (false, true),
                Self::InGroups(1) => (true, true),
                Self::InGroups(period) => (count.is_multiple_of(period), count % period == 1),
            };
            if for_none && load <= 0 {
                limit = limit.min(-load - 1);
            }
            // Equal items must not displace each other.
            let least = load + Length::from(count == 1);
            if for_one && least - load <= limit {
                let smallest_first = (0..loads.partition_point(|&other| other >= least)).rev();
                let taken = outside.first_of(smallest_first.take_while(|&class| loads[class] - load <= limit));
                limit = taken.map_or(limit, |class| loads[class] - load - 1);
            }
        };
        if items.len() <= MAX_ITEMS_FOR_SUBSETS {
            for (count, load) in subsets(items).skip(1) {
                give_away(count, load);
            }
            return limit;
        }
        for equal in items.chunk_by(|a, b| a == b) {
            give_away(1, equal[0]);
        }
        for (place, second) in items.iter().enumerate().take(MAX_ITEMS_FOR_PAIRS) {
            for first in &items[..place] {
                give_away(2, first + second);
            }
        }
        if let Self::InGroups(period) = self {
            for neighbours in items.windows(period) {
                give_away(period, neighbours.iter().sum());
            }
        }
        limit
    }
}

/// The number and the load of the items in each subset, the empty one first.
fn subsets(items: &[Length]) -> impl Iterator<Item = (usize, Length)> {
    // In the order of a Gray code, each subset differs from the last by one item.
    (0..1_usize << items.len()).scan(0, |load, step| {
        let subset = step ^ (step >> 1);
        if step > 0 {
            let changed = step.trailing_zeros() as usize;
            *load += if subset >> changed & 1 == 1 { items[changed] } else { -items[changed] };
        }
        Some((subset.count_ones() as usize, *load))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_exchange_limits_the_waste() {
        let outside = Outside::new(&[9, 7, 4, 3], |class| class != 2);
        let most = |exchanges: Exchanges, items: &[Length]| exchanges.most_waste(items, 99, &outside);
        assert_eq!(most(Exchanges::OneForOne, &[4, 3]), 2, "the 4 for the 7, and never a 3 for a 3");
        assert_eq!(most(Exchanges::SeveralForOne, &[4, 3]), -1, "both for the 7");
        assert_eq!(most(Exchanges::SeveralForOne, &[9]), 99);
        let in_the_end = Exchanges::SeveralForOne.most_waste_in_the_end(&[4], 6, 0, 99, &outside);
        assert_eq!(in_the_end, 0, "the 4 and what is to come for the 9, unless they fill all 10");

        let most = |period, items: &[Length]| {
            Exchanges::InGroups(period).most_waste(items, 99, &Outside::new(&[-5], |_| true))
        };
        assert_eq!(most(1, &[-4, -2]), 0, "both for the one");
        assert_eq!(most(2, &[-4, -2]), 5, "both for none, since two for one would leave a slot free");
    }

    #[test]
    fn classes_that_are_passed_over_cost_steps() {
        let loads: Vec<Length> = (1..=4001).rev().collect();
        let outside = Outside::new(&loads, |_| false);
        assert_eq!(Exchanges::OneForOne.most_waste(&[1], 9999, &outside), 9999);
        assert_eq!(outside.steps_spent(), 4000 / MISSES_PER_STEP);
    }
}
