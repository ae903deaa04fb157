//! The rows of the LP: items merged into a limited number of size classes.

use splitpack_offline::internal::Grid;

/// Which size stands for a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Its smallest, so that a bound holds for the true sizes.
    Down,
    /// Its largest, so that a packing holds the true sizes.
    Up,
}

/// Classes of neighbouring ranks, largest first. Items that round down to 0 are in no class.
#[derive(Clone, Debug)]
pub struct Rounded {
    pub(crate) k: usize,
    pub(crate) capacity: i64,
    pub(crate) sizes: Vec<i64>,
    /// The first rank of each class, and the end of the last.
    pub(crate) starts: Vec<u32>,
    is_lossless: bool,
}

impl Rounded {
    /// At most `max_classes` classes, chosen to lose the least total size.
    pub fn new(grid: &Grid, rounding: Rounding, max_classes: usize) -> Self {
        let sizes = if rounding == Rounding::Down { grid.lower_sizes() } else { &grid.sizes };
        let sizes = &sizes[..sizes.partition_point(|&size| size > 0)];
        let lossless = class_starts(sizes, 0.0, max_classes);
        let is_lossless = lossless.is_some() && grid.lower_sizes() == grid.sizes;
        let starts = lossless.unwrap_or_else(|| {
            // Equal losses in all classes make their sum least.
            let (mut too_fine, mut enough) = (0.5, sizes[0] as f64 * sizes.len() as f64);
            let mut starts = vec![0, sizes.len() as u32];
            while enough > too_fine * 1.005 {
                let loss = f64::sqrt(too_fine * enough);
                match class_starts(sizes, loss, max_classes) {
                    Some(found) => (enough, starts) = (loss, found),
                    None => too_fine = loss,
                }
            }
            starts
        });
        let size = |ends: &[u32]| sizes[if rounding == Rounding::Down { ends[1] - 1 } else { ends[0] } as usize];
        Self { k: grid.k, capacity: grid.capacity, sizes: starts.windows(2).map(size).collect(), starts, is_lossless }
    }

    /// Whether every item keeps its true size.
    pub fn is_lossless(&self) -> bool {
        self.is_lossless
    }

    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    pub(crate) fn counts(&self) -> Vec<u32> {
        self.starts.windows(2).map(|ends| ends[1] - ends[0]).collect()
    }

    /// The class of a rank, if it has one.
    pub(crate) fn class_of(&self, rank: u32) -> Option<usize> {
        Some(self.starts.partition_point(|&start| start <= rank) - 1).filter(|&class| class < self.len())
    }

    pub(crate) fn surplus(&self, class: usize) -> i64 {
        self.capacity - (self.k as i64 - 1) * self.sizes[class]
    }
}

/// Makes each class as long as its items times its width stay within `max_loss`.
fn class_starts(sizes: &[i64], max_loss: f64, max_classes: usize) -> Option<Vec<u32>> {
    let mut starts = vec![0];
    let mut start = 0;
    while start < sizes.len() {
        if starts.len() > max_classes {
            return None;
        }
        let end_of_equals = |at: usize| sizes.partition_point(|&size| size >= sizes[at]);
        let (mut last, mut beyond) = (start, sizes.len());
        while beyond - last > 1 {
            let middle = last.midpoint(beyond);
            let loss = (end_of_equals(middle) - start) as f64 * (sizes[start] - sizes[middle]) as f64;
            if loss <= max_loss { last = middle } else { beyond = middle }
        }
        start = last + 1;
        starts.push(start as u32);
    }
    Some(starts)
}
