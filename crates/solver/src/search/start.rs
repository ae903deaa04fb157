//! The plans that every search starts from.

use splitpack_core::internal::{Number, PARALLEL_CHUNK};
use splitpack_core::{Instance, Packing, each_width};
use splitpack_graph::internal::{Groups, cost, groups_of};
use splitpack_groups::{Plan, Problem, Task, greedy_plan};
use splitpack_offline::{seven_fifths, window};
use splitpack_online::next_fit;

use super::policy::GREEDY_WASTE_DIVISORS;

/// The items above size 0.
pub(crate) fn all_in_one_group(instance: &Instance) -> Groups {
    each_width!(instance.scaled(), scaled => Groups::one(scaled.positive_items()))
}

pub(super) fn one_group_plan(instance: &Instance, problem: &Problem) -> Plan {
    let bins = each_width!(instance.scaled(), scaled => cost(scaled, scaled.sizes.iter()).to_integer());
    Plan { groups: Groups::one(0..problem.len() as u32), bins: bins.to_usize().unwrap_or(usize::MAX) }
}

/// The best of the window, NEXT FIT and the 7/5 algorithm. They run whatever the stop rule says, so that the result is
/// never worse than theirs.
pub(super) fn packers_plan(instance: &Instance, problem: &Problem) -> Plan {
    let fewer = |first: Packing, second: Packing| if second.num_bins() < first.num_bins() { second } else { first };
    let by_others = || seven_fifths(instance).into_iter().fold(next_fit(instance), fewer);
    let (by_window, by_others) = both(problem, || window(instance), by_others);
    let best = fewer(by_window, by_others);
    let groups = each_width!(best.bins(), bins => groups_of(bins, instance.num_items()));
    Plan { groups: problem.ranks_of(&groups), bins: best.num_bins().to_usize().unwrap_or(usize::MAX) }
}

pub(super) fn greedy_plans(Task { problem, stop, .. }: &Task<'_>) -> [Plan; 2] {
    let [loose, tight] = GREEDY_WASTE_DIVISORS
        .map(|divisor| move || greedy_plan(problem, Groups::default(), problem.capacity / divisor, stop));
    both(problem, loose, tight).into()
}

/// Side by side, if the problem is large enough for that to pay.
fn both<T: Send>(problem: &Problem, first: impl FnOnce() -> T + Send, second: impl FnOnce() -> T + Send) -> (T, T) {
    if problem.len() > PARALLEL_CHUNK { rayon::join(first, second) } else { (first(), second()) }
}
