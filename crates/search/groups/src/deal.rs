//! Groups for a fixed number of bins, whether or not they fit.

use std::collections::BinaryHeap;

use splitpack_engine::RankSet;
use splitpack_graph::internal::Groups;

use crate::Problem;

/// Exactly the number of groups that `bins` bins call for, each using every slot, though perhaps overfull. The
/// groups of `start` that waste least are kept. `None` if there are too few slots, or no groups to choose.
pub(crate) fn deal_groups(problem: &Problem, start: &Groups, bins: usize) -> Option<Groups> {
    let num_groups =
        (problem.len() + 1).checked_sub(problem.max_items(bins)).filter(|count| (1..=bins).contains(count))?;
    let waste = |group: &[u32]| problem.capacity * problem.cost(0, group.len()) as i64 - problem.size_of(group);
    let is_tight = |group: &&[u32]| group.len() == problem.max_items(problem.cost(0, group.len())) && waste(group) >= 0;
    let mut candidates: Vec<&[u32]> = start.iter().filter(is_tight).collect();
    candidates.sort_by_cached_key(|group| waste(group));

    let mut groups = Groups::default();
    let mut loose = RankSet::full(problem.len());
    let mut bins_left = bins;
    let mut slack = problem.capacity * bins as i64 - problem.sizes.iter().sum::<i64>();
    for group in candidates {
        let (own_bins, others) = (problem.cost(0, group.len()), num_groups - groups.len() - 1);
        if others > 0 && own_bins + others <= bins_left && waste(group) <= slack {
            group.iter().for_each(|&rank| loose.remove(rank));
            groups.push(group.iter().copied());
            bins_left -= own_bins;
            slack -= waste(group);
        }
    }
    deal(problem, &loose.iter().collect::<Vec<_>>(), num_groups - groups.len(), bins_left, &mut groups);
    Some(groups)
}

/// Starts each group with one of the largest items and gives spare bins to the neediest. Then each item, largest
/// first, joins the group with the most room for each free slot.
fn deal(problem: &Problem, ranks: &[u32], num_groups: usize, bins: usize, groups: &mut Groups) {
    struct Hand {
        room: i64,
        free_slots: usize,
    }
    let (firsts, others) = ranks.split_at(num_groups);
    let mean = problem.size_of(others) / others.len() as i64;
    let hand = |&rank: &u32| Hand { room: problem.capacity - problem.sizes[rank as usize], free_slots: problem.k - 1 };
    let mut hands: Vec<Hand> = firsts.iter().map(hand).collect();

    let need = |hand: &Hand| (mean * hand.free_slots as i64 - hand.room) / hand.free_slots as i64;
    let mut neediest: BinaryHeap<(i64, usize)> = hands.iter().map(need).zip(0..).collect();
    for _ in num_groups..bins {
        let Some((_, group)) = neediest.pop() else { break };
        hands[group].room += problem.capacity;
        hands[group].free_slots += problem.k - 1;
        neediest.push((need(&hands[group]), group));
    }

    let ease = |hand: &Hand| hand.room / hand.free_slots as i64;
    let mut roomiest: BinaryHeap<(i64, usize)> = hands.iter().map(ease).zip(0..).collect();
    let mut labels: Vec<u32> = (0..num_groups as u32).collect();
    for &rank in others {
        let Some((_, group)) = roomiest.pop() else { break };
        labels.push(group as u32);
        hands[group].room -= problem.sizes[rank as usize];
        hands[group].free_slots -= 1;
        if hands[group].free_slots > 0 {
            roomiest.push((ease(&hands[group]), group));
        }
    }
    for positions in Groups::by_label(labels.iter().copied().map(Some), num_groups).iter() {
        groups.push(positions.iter().map(|&at| ranks[at as usize]));
    }
}
