//! The optimum, by trying each number of bins from the lower bound up.

use std::sync::Arc;

use rayon::prelude::*;
use splitpack_core::numbers::{Number, Scaled, sorted_pieces};
use splitpack_core::{Instance, LowerBound, Proof, Solution, StopRule, each_width};
use splitpack_engine::Effort;
use splitpack_graph::internal::{Groups, cost, pour_tidily};

use crate::distinct_sizes::DistinctSizes;
use crate::enumeration::{Enumeration, Shard, Verdict};

/// What a search gets before it is shared among threads, and between two looks at the other threads.
const SLICE: Effort = Effort::from_millis(5);

/// Finds an optimal packing, on the threads of the current `rayon` pool.
///
/// If `stop` comes first, the result is the items poured as one group, with the bound proven so far.
pub fn solve(instance: &Instance, stop: &StopRule) -> Solution {
    each_width!(instance.scaled(), scaled => solve_scaled(scaled, LowerBound::simple(instance), stop))
}

fn solve_scaled<N: Number>(scaled: &Scaled<N>, mut lower_bound: LowerBound, stop: &StopRule) -> Solution {
    let items: Vec<u32> = sorted_pieces(&scaled.sizes).iter().rev().map(|piece| piece.item).collect();
    let classes = Arc::new(DistinctSizes::new(scaled, &items));
    let one_group_cost = cost(scaled, scaled.sizes.iter()).to_integer();
    let mut groups = Groups::one(scaled.positive_items());

    while *lower_bound.bins() < one_group_cost
        && let Some(target) = lower_bound.bins().to_usize()
    {
        match decide(&classes, target, stop) {
            Verdict::Found(ranks) => {
                groups = ranks.renumbered(|rank| items[rank as usize]);
                break;
            }
            Verdict::Impossible => lower_bound.raise(LowerBound::new(target + 1, Proof::Search)),
            Verdict::Undecided => break,
        }
        tracing::debug!(bins = target, "ruled out by enumeration");
    }
    Solution::new(pour_tidily(scaled, &groups), lower_bound)
}

fn decide<N: Number>(classes: &Arc<DistinctSizes<N>>, target: usize, stop: &StopRule) -> Verdict {
    let quick = Enumeration::new(classes, target, Shard::WHOLE).run(SLICE, stop);
    if !matches!(quick, Verdict::Undecided) {
        return quick;
    }
    let count = rayon::current_num_threads();
    let mut searches: Vec<_> =
        (0..count).map(|index| Enumeration::new(classes, target, Shard { index, count })).collect();
    // Rounds of equal effort, read in order, make the result the same on every run.
    while !searches.is_empty() {
        if stop.is_due() {
            return Verdict::Undecided;
        }
        let verdicts: Vec<_> = searches.par_iter_mut().map(|search| search.run(SLICE, stop)).collect();
        let mut undecided = Vec::new();
        for (search, verdict) in searches.into_iter().zip(verdicts) {
            match verdict {
                Verdict::Found(_) => return verdict,
                Verdict::Undecided => undecided.push(search),
                Verdict::Impossible => {}
            }
        }
        searches = undecided;
    }
    Verdict::Impossible
}
