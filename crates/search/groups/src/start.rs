//! The plans that every search starts from.

use splitpack_core::numbers::{Number, PARALLEL_CHUNK};
use splitpack_core::{Instance, Packing, each_width};
use splitpack_engine::ablation::is_on;
use splitpack_graph::internal::{Groups, cost, groups_of};
use splitpack_offline::{five_fourths, seven_fifths, window};
use splitpack_online::next_fit;

use crate::deal::deal_groups;
use crate::greedy::greedy_plan;
use crate::{Plan, Problem, Task};

/// For many items of no more sizes than this, the LP is done before a greedy plan would be.
const FEW_SIZES: usize = 100;

/// One group of all items above size 0.
pub fn all_in_one_group(instance: &Instance) -> Groups {
    each_width!(instance.scaled(), scaled => Groups::one(scaled.positive_items()))
}

/// Groups of items that have enough slots in `bins` bins, whatever their sizes.
pub fn groups_with_enough_slots(instance: &Instance, bins: u64) -> Groups {
    let deal =
        |problem: Problem| Some(problem.items_of(&deal_groups(&problem, &Groups::default(), bins.try_into().ok()?)?));
    Problem::new(instance).and_then(deal).unwrap_or_else(|| all_in_one_group(instance))
}

pub(crate) fn one_group_plan(instance: &Instance, problem: &Problem) -> Plan {
    let bins = each_width!(instance.scaled(), scaled => cost(scaled, scaled.sizes.iter()).to_integer());
    Plan { groups: Groups::one(0..problem.len() as u32), bins: bins.to_usize().unwrap_or(usize::MAX) }
}

/// The best of the window, NEXT FIT and the algorithms for `k = 2`. They run whatever the stop rule says, so that the
/// result is never worse than theirs.
pub(crate) fn packers_plan(instance: &Instance, problem: &Problem) -> Plan {
    let fewer = |first: Packing, second: Packing| if second.num_bins() < first.num_bins() { second } else { first };
    let by_ours = || five_fourths(instance).into_iter().fold(window(instance), fewer);
    let by_the_papers = || seven_fifths(instance).into_iter().fold(next_fit(instance), fewer);
    let (by_ours, by_the_papers) = both(problem, by_ours, by_the_papers);
    let best = fewer(by_ours, by_the_papers);
    let groups = each_width!(best.bins(), bins => groups_of(bins, instance.num_items()));
    Plan { groups: problem.ranks_of(&groups), bins: best.num_bins().to_usize().unwrap_or(usize::MAX) }
}

pub(crate) fn greedy_start(Task { problem, stop, .. }: &Task<'_>) -> Option<Plan> {
    let is_left_to_the_lp =
        cfg!(feature = "highs") && problem.len() > PARALLEL_CHUNK && problem.has_at_most_sizes(FEW_SIZES);
    (!is_left_to_the_lp && is_on("groups/greedy"))
        .then(|| greedy_plan(problem, Groups::default(), problem.capacity, stop))
}

/// Side by side, if the problem is large enough for that to pay.
fn both<T: Send>(problem: &Problem, first: impl FnOnce() -> T + Send, second: impl FnOnce() -> T + Send) -> (T, T) {
    if problem.len() > PARALLEL_CHUNK { rayon::join(first, second) } else { (first(), second()) }
}
