//! Splitting groups at no cost, which saves a cut each time.

use splitpack_engine::RankSet;
use splitpack_graph::internal::Groups;

use crate::Problem;

/// Takes small groups out of larger ones wherever that adds no bin: an item, and the best fits for the room in its
/// last bin.
pub(crate) fn peel(problem: &Problem, groups: &Groups) -> Groups {
    let mut peeled = Groups::default();
    for group in groups.iter() {
        let size = problem.size_of(group);
        let bins = problem.cost(size, group.len());
        // Rounded sizes may hide that the group needs fewer bins.
        let lower_size = group.iter().map(|&rank| problem.lower_sizes()[rank as usize]).sum();
        if group.len() == 1 || bins == 1 || bins != problem.cost(lower_size, group.len()) {
            peeled.push(group.iter().copied());
        } else {
            peel_one(problem, group, Rest { size, num_items: group.len(), bins }, &mut peeled);
        }
    }
    peeled
}

struct Rest {
    size: i64,
    num_items: usize,
    bins: usize,
}

fn peel_one(problem: &Problem, group: &[u32], mut rest: Rest, peeled: &mut Groups) {
    let mut ranks = group.to_vec();
    ranks.sort_unstable();
    let sizes: Vec<i64> = ranks.iter().map(|&rank| problem.sizes[rank as usize]).collect();
    let mut unplaced = RankSet::full(ranks.len());
    let (mut kept, mut taken) = (Vec::new(), Vec::new());
    while let Some(seed) = unplaced.first_from(0) {
        unplaced.remove(seed);
        let bins = problem.cost(sizes[seed as usize], 1);
        let mut room = problem.capacity * bins as i64 - sizes[seed as usize];
        taken.clear();
        while taken.len() + 1 < problem.k
            && let Some(fit) = unplaced.first_from(sizes.partition_point(|&size| size > room))
        {
            unplaced.remove(fit);
            room -= sizes[fit as usize];
            taken.push(fit);
        }
        let size = rest.size - (problem.capacity * bins as i64 - room);
        let num_items = rest.num_items - taken.len() - 1;
        if bins + problem.cost(size, num_items) <= rest.bins {
            rest = Rest { size, num_items, bins: rest.bins - bins };
            peeled.push(taken.iter().chain([&seed]).map(|&at| ranks[at as usize]));
        } else {
            taken.iter().for_each(|&at| unplaced.insert(at));
            kept.push(ranks[seed as usize]);
        }
    }
    peeled.push(kept);
}
