//! The plain greedy rules that a user would write, and compare the solver with.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What the rules must keep to beside the capacities.
#[derive(Clone, Copy, Debug)]
pub struct Greedy {
    /// The most parts in a bin.
    pub k: usize,
    /// What each part takes beyond its size.
    pub overhead: u64,
    /// The least part of an item that is cut, or `None` if none is.
    pub least_piece: Option<u64>,
}

impl Greedy {
    /// The bins that first fit decreasing takes, or `None` if an item fits no bin.
    pub fn first_fit_decreasing(self, sizes: &[u64], capacity: u64) -> Option<usize> {
        let mut bins: Vec<(u64, usize)> = Vec::new();
        for Reverse(size) in sorted(sizes.iter().map(|size| Reverse(size + self.overhead))) {
            match bins.iter_mut().find(|(room, parts)| *room >= size && *parts < self.k) {
                Some((room, parts)) => (*room, *parts) = (*room - size, *parts + 1),
                None => bins.push((capacity.checked_sub(size)?, 1)),
            }
        }
        Some(bins.len())
    }

    /// Whether all items fit if the largest goes into the emptiest bin, where what is too much is cut off and waits.
    pub fn fits_emptiest_first(self, sizes: &[u64], capacities: &[u64]) -> bool {
        let mut bins = BinaryHeap::from_iter(capacities.iter().zip(0..).map(|(&room, bin)| (room, Reverse(bin), 0)));
        let mut waiting = BinaryHeap::from_iter(sizes.iter().copied());
        while let Some(size) = waiting.pop() {
            let Some((room, bin, parts)) = bins.pop() else { return false };
            let Some(room) = room.checked_sub(self.overhead) else { return false };
            let mut part = size;
            if size > room {
                part = room.min(size.saturating_sub(self.least_piece.unwrap_or(size)));
                if part < self.least_piece.unwrap_or(size) {
                    return false;
                }
                waiting.push(size - part);
            }
            bins.extend((parts + 1 < self.k).then_some((room - part, bin, parts + 1)));
        }
        true
    }
}

/// The least value up to `high` that works, by bisection to a thousandth.
pub fn lowest_that_works(mut high: u64, works: impl Fn(u64) -> bool) -> u64 {
    let mut low = 0;
    while high - low > (high / 1000).max(1) {
        let middle = low.midpoint(high);
        if works(middle) { high = middle } else { low = middle }
    }
    high
}

/// What moves if each overfull bin gives up its smallest items, and those go where they fit best. Each bin has the old
/// and the new size of its items. `None` if one of them fits nowhere.
pub fn moved_by_evictions(bins: &[Vec<(u64, u64)>], capacity: u64) -> Option<u64> {
    let (mut rooms, mut evicted) = (Vec::new(), Vec::new());
    for items in bins {
        let mut kept = sorted(items.iter().map(|&(old, new)| Reverse((new, old))));
        while kept.iter().map(|Reverse((new, _))| new).sum::<u64>() > capacity {
            evicted.extend(kept.pop());
        }
        rooms.push(capacity - kept.iter().map(|Reverse((new, _))| new).sum::<u64>());
    }
    let place = |Reverse((new, old)): Reverse<(u64, u64)>| {
        *rooms.iter_mut().filter(|room| **room >= new).min()? -= new;
        Some(new.min(old))
    };
    sorted(evicted.into_iter()).into_iter().map(place).sum()
}

fn sorted<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    BinaryHeap::from_iter(values).into_sorted_vec()
}
