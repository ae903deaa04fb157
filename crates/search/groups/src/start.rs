//! The plans that every search starts from.

use splitpack_core::numbers::{Number, PARALLEL_CHUNK, RankSet};
use splitpack_core::{Instance, Packing, each_width};
use splitpack_graph::internal::{Groups, cost, groups_of};
use splitpack_offline::{Opening, five_fourths, kept_groups, seven_fifths, window};
use splitpack_online::next_fit;

use crate::deal::deal_groups;
use crate::problem::places_in;
use crate::{Plan, Problem};

/// One group of all items above size 0.
pub(crate) fn all_in_one_group(instance: &Instance) -> Groups {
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
    Plan { groups: places_in(&problem.items, &groups), bins: best.num_bins().to_usize().unwrap_or(usize::MAX) }
}

/// The better of `tight-fit` and, for `k = 2`, `seven-sixths`.
pub(crate) fn tight_plan(problem: &Problem) -> Plan {
    let plan_by = |opening| with_tight_groups(problem, Groups::default(), opening);
    if problem.k > 2 {
        return plan_by(Opening::Form);
    }
    let (by_trios, by_form) = both(problem, || plan_by(Opening::PairsAndTrios), || plan_by(Opening::Form));
    std::cmp::min_by_key(by_trios, by_form, |plan| plan.bins)
}

/// Adds to `groups` those that are kept of the other items. Whatever is left then is one group.
pub(crate) fn with_tight_groups(problem: &Problem, mut groups: Groups, opening: Opening) -> Plan {
    let mut free = RankSet::full(problem.len());
    groups.iter().flatten().for_each(|&rank| free.remove(rank));
    let (ranks, sizes): (Vec<u32>, Vec<i64>) = free.iter().map(|rank| (rank, problem.sizes[rank as usize])).unzip();
    for group in kept_groups(&sizes, &problem.capacity, problem.k, opening).iter() {
        groups.push(group.iter().map(|&at| ranks[at as usize]).inspect(|&rank| free.remove(rank)));
    }
    groups.push(free.iter());
    problem.plan(groups)
}

/// Side by side, if the problem is large enough for that to pay.
fn both<T: Send>(problem: &Problem, first: impl FnOnce() -> T + Send, second: impl FnOnce() -> T + Send) -> (T, T) {
    if problem.len() > PARALLEL_CHUNK { rayon::join(first, second) } else { (first(), second()) }
}
