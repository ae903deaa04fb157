//! A quick plan: small groups that use every slot and waste little room.

use splitpack_core::StopRule;
use splitpack_engine::RankSet;
use splitpack_graph::internal::Groups;

use crate::{Plan, Problem};

/// How many bins beyond its largest item's own a group may grow to.
const MAX_EXTRA_BINS: usize = 6;

/// Adds to `groups` new ones round the largest items left, each wasting at most `max_waste`, for as long as that
/// lowers the cost and `stop` allows. Whatever is left then is one group.
pub(crate) fn greedy_plan(problem: &Problem, mut groups: Groups, max_waste: i64, stop: &StopRule) -> Plan {
    let mut unplaced = RankSet::full(problem.len());
    groups.iter().flatten().for_each(|&rank| unplaced.remove(rank));
    let mut left_over = Vec::new();
    let mut rest_size = unplaced.iter().map(|rank| problem.sizes[rank as usize]).sum();
    let mut rest_items = unplaced.len();
    let mut group = Vec::new();
    // Once space is all that the rest is short of, another group would only waste some.
    while problem.max_items(problem.cost(rest_size, 0)) < rest_items
        && let Some(largest) = unplaced.first_from(0)
        && !((groups.len() + left_over.len()).is_multiple_of(1024) && stop.is_due())
    {
        unplaced.remove(largest);
        let least_bins = problem.cost(problem.sizes[largest as usize], 1);
        let mut tries = least_bins..=least_bins + MAX_EXTRA_BINS;
        if tries.any(|bins| complete(problem, &mut unplaced, largest, bins, max_waste, &mut group)) {
            rest_size -= problem.size_of(&group);
            rest_items -= group.len();
            groups.push(group.iter().copied());
        } else {
            left_over.push(largest);
        }
    }
    groups.push(left_over.into_iter().chain(unplaced.iter()));
    problem.plan(groups)
}

/// Fills every slot of `bins` bins round `seed`, each time with the largest item that leaves an equal share of the
/// room to every later slot. On failure no item stays taken.
fn complete(
    problem: &Problem,
    unplaced: &mut RankSet,
    seed: u32,
    bins: usize,
    max_waste: i64,
    group: &mut Vec<u32>,
) -> bool {
    group.clear();
    group.push(seed);
    let num_items = problem.max_items(bins);
    let mut room = problem.capacity * bins as i64 - problem.sizes[seed as usize];
    if unplaced.last().is_none_or(|smallest| room / (num_items as i64 - 1) < problem.sizes[smallest as usize]) {
        return false;
    }
    while group.len() < num_items && num_items - group.len() <= unplaced.len() {
        let share = room / (num_items - group.len()) as i64;
        let Some(rank) = unplaced.first_from(problem.first_rank_within(share)) else { break };
        unplaced.remove(rank);
        room -= problem.sizes[rank as usize];
        group.push(rank);
    }
    let is_good = group.len() == num_items && room <= max_waste;
    if !is_good {
        group[1..].iter().for_each(|&rank| unplaced.insert(rank));
    }
    is_good
}
