//! The original problem with grains, empty items and cuts, solved without the group theorem.

use crate::Case;
use crate::flow::max_flow;

/// A case with rules for all items.
#[derive(Clone, Debug)]
pub struct RuledCase {
    /// The sizes as they are given.
    pub case: Case,
    /// 1 for none.
    pub grain: u64,
    /// Whether items of size 0 need a slot.
    pub keep_empty: bool,
}

impl RuledCase {
    /// The fewest cuts in at most `bins` bins, if the items fit. It tries every choice of which items have a part in
    /// which bin. A flow in whole grains then says whether the amounts work out.
    pub fn fewest_cuts(&self, bins: usize) -> Option<usize> {
        let needs_slot = |size: &&u64| **size > 0 || self.keep_empty;
        let grains: Vec<u64> =
            self.case.sizes.iter().filter(needs_slot).map(|size| size.div_ceil(self.grain)).collect();
        let choices: Vec<u32> =
            (0..1 << grains.len()).filter(|set: &u32| set.count_ones() as usize <= self.case.k).collect();
        let mut fewest_parts = None;
        self.try_all(&grains, &choices, &mut Vec::new(), bins, &mut fewest_parts);
        fewest_parts.map(|parts| parts - grains.len())
    }

    /// The fewest bins. A bin must hold a grain.
    pub fn optimum(&self) -> usize {
        (0..).find(|&bins| self.fewest_cuts(bins).is_some()).unwrap_or(0)
    }

    fn try_all(&self, grains: &[u64], choices: &[u32], chosen: &mut Vec<u32>, bins: usize, fewest: &mut Option<usize>) {
        let parts = chosen.iter().map(|set| set.count_ones() as usize).sum();
        let num_missing = grains.len() - chosen.iter().fold(0, |all, set| all | set).count_ones() as usize;
        if fewest.is_some_and(|fewest| parts + num_missing >= fewest)
            || num_missing > self.case.k.saturating_mul(bins - chosen.len())
        {
            return;
        }
        if chosen.len() == bins {
            let fits = max_flow(grains, chosen, self.case.capacity / self.grain) == grains.iter().sum::<u64>();
            *fewest = if fits { Some(parts) } else { *fewest };
            return;
        }
        for first in 0..choices.len() {
            chosen.push(choices[first]);
            self.try_all(grains, &choices[first..], chosen, bins, fewest);
            chosen.pop();
        }
    }
}
