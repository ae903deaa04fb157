//! The groups that annealing starts from.

use std::collections::BinaryHeap;

use splitpack_graph::internal::Groups;
use splitpack_offline::internal::{Grid, Stock};

/// Exactly the number of groups that `bins` bins call for, each using every slot, though perhaps overfull. The
/// groups of `start` that waste least are kept. `None` if there are too few slots, or no groups to choose.
pub(crate) fn groups_for(grid: &Grid, start: &Groups, bins: usize) -> Option<Groups> {
    let num_groups = (grid.len() + 1).checked_sub(grid.max_items(bins)).filter(|count| (1..=bins).contains(count))?;
    let waste = |group: &[u32]| grid.capacity * grid.cost(0, group.len()) as i64 - grid.size_of(group);
    let is_tight = |group: &&[u32]| group.len() == grid.max_items(grid.cost(0, group.len())) && waste(group) >= 0;
    let mut candidates: Vec<&[u32]> = start.iter().filter(is_tight).collect();
    candidates.sort_by_cached_key(|group| waste(group));

    let mut groups = Groups::default();
    let mut loose = Stock::full(grid.len());
    let mut bins_left = bins;
    let mut slack = grid.capacity * bins as i64 - grid.sizes.iter().sum::<i64>();
    for group in candidates {
        let (own_bins, others) = (grid.cost(0, group.len()), num_groups - groups.len() - 1);
        if others > 0 && own_bins + others <= bins_left && waste(group) <= slack {
            group.iter().for_each(|&rank| loose.remove(rank));
            groups.push(group.iter().copied());
            bins_left -= own_bins;
            slack -= waste(group);
        }
    }
    deal(grid, &loose.iter().collect::<Vec<_>>(), num_groups - groups.len(), bins_left, &mut groups);
    Some(groups)
}

/// Starts each group with one of the largest items and gives spare bins to the neediest. Then each item, largest
/// first, joins the group with the most room for each free slot.
fn deal(grid: &Grid, ranks: &[u32], num_groups: usize, bins: usize, groups: &mut Groups) {
    struct Hand {
        room: i64,
        free_slots: usize,
    }
    let (firsts, others) = ranks.split_at(num_groups);
    let mean = grid.size_of(others) / others.len() as i64;
    let hand = |&rank: &u32| Hand { room: grid.capacity - grid.sizes[rank as usize], free_slots: grid.k - 1 };
    let mut hands: Vec<Hand> = firsts.iter().map(hand).collect();

    let need = |hand: &Hand| (mean * hand.free_slots as i64 - hand.room) / hand.free_slots as i64;
    let mut neediest: BinaryHeap<(i64, usize)> = hands.iter().map(need).zip(0..).collect();
    for _ in num_groups..bins {
        let Some((_, group)) = neediest.pop() else { break };
        hands[group].room += grid.capacity;
        hands[group].free_slots += grid.k - 1;
        neediest.push((need(&hands[group]), group));
    }

    let ease = |hand: &Hand| hand.room / hand.free_slots as i64;
    let mut roomiest: BinaryHeap<(i64, usize)> = hands.iter().map(ease).zip(0..).collect();
    let mut labels: Vec<u32> = (0..num_groups as u32).collect();
    for &rank in others {
        let Some((_, group)) = roomiest.pop() else { break };
        labels.push(group as u32);
        hands[group].room -= grid.sizes[rank as usize];
        hands[group].free_slots -= 1;
        if hands[group].free_slots > 0 {
            roomiest.push((ease(&hands[group]), group));
        }
    }
    for positions in Groups::by_label(labels.iter().copied().map(Some), num_groups).iter() {
        groups.push(positions.iter().map(|&at| ranks[at as usize]));
    }
}
