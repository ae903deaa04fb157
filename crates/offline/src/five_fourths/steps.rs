//! The four steps, as `docs/ratios.md` has them.
//!
//! The *surplus* of a set of items is a bin for each item, less their total size. A set with a surplus of one bin or
//! more is *closed*: as a group, it takes one bin fewer than it has items. The steps make many closed groups with
//! little surplus, and then give up as few as will make room for the items above one bin.
//!
//! An item is known here by its position in the sorted list, in which the smallest comes first.

use splitpack_core::numbers::{Bins, Number, Piece, Scaled};
use splitpack_graph::internal::{Groups, pour_sorted};

use crate::pouring::pour_tight_group;

/// What steps 1 to 3 make of the items. Those that are in no kept group form the *rest*.
pub(super) struct Grouping {
    pub(super) closed: Groups,
    /// For each closed group, whether it has been moved into the rest.
    pub(super) is_absorbed: Vec<bool>,
}

pub(super) fn group<N: Number>(sorted: &[Piece<N>], capacity: &N) -> Grouping {
    let (at_most_one, above_one) = sorted.split_at(sorted.partition_point(|piece| piece.size <= *capacity));
    let mut closed = Groups::default();
    let unpaired = step_1_pair(at_most_one, capacity, &mut closed);
    let unclosed = step_2_chain(&unpaired, sorted, capacity, &mut closed);

    let rest = above_one.iter().chain(unclosed.iter().map(|&item| &sorted[item as usize]));
    let deficit = N::default().minus(&surplus(rest, capacity));
    let is_absorbed = step_3_absorb(deficit, &closed, sorted, capacity);
    Grouping { closed, is_absorbed }
}

/// Largest first, each free item takes the largest free item that fits in one bin with it. Returns the items that stay
/// free, smallest first.
fn step_1_pair<N: Number>(items: &[Piece<N>], capacity: &N, closed: &mut Groups) -> Vec<u32> {
    let num_small = items.partition_point(|piece| piece.size <= capacity.minus(&piece.size));
    // The room beside an item grows as the items shrink, so what fits beside one fits beside all later ones.
    let (mut fitting, mut num_reached) = (Vec::new(), 0);
    let mut unpaired = Vec::new();
    for item in (num_small..items.len()).rev() {
        let room = capacity.minus(&items[item].size);
        while items[num_reached].size <= room {
            fitting.push(num_reached as u32);
            num_reached += 1;
        }
        match fitting.pop() {
            Some(partner) => closed.push([partner, item as u32]),
            None => unpaired.push(item as u32),
        }
    }
    // Any two items of at most half a bin fit together.
    fitting.extend(num_reached as u32..num_small as u32);
    for pair in fitting.rchunks(2) {
        match *pair {
            [alone] => unpaired.push(alone),
            _ => closed.push(pair.iter().copied()),
        }
    }
    unpaired.reverse();
    unpaired
}

/// A group takes the smallest free item, again and again, until some item would close it. It then takes the largest
/// such item. Returns the last group if it stays unclosed.
fn step_2_chain<N: Number>(items: &[u32], sorted: &[Piece<N>], capacity: &N, closed: &mut Groups) -> Vec<u32> {
    let size = |item: u32| &sorted[item as usize].size;
    let mut free = FreeItems::new(items.len());
    let (mut group, mut surplus) = (Vec::new(), N::default());
    for smallest in 0..items.len() {
        // An item closes the group if it is no larger than the surplus so far.
        while free.contains(smallest) && *size(items[smallest]) <= surplus {
            let largest = free.take_last_before(items.partition_point(|&item| *size(item) <= surplus));
            closed.push(group.drain(..).chain([items[largest]]));
            surplus = N::default();
        }
        if free.contains(smallest) {
            group.push(items[free.take_last_before(smallest + 1)]);
            surplus += &capacity.minus(size(items[smallest]));
        }
    }
    group
}

/// While the surplus of the rest is below 0, by `deficit`, the closed group with the highest surplus joins it. Returns
/// for each group whether it has.
fn step_3_absorb<N: Number>(mut deficit: N, closed: &Groups, sorted: &[Piece<N>], capacity: &N) -> Vec<bool> {
    let mut is_absorbed = vec![false; closed.len()];
    if deficit <= N::default() {
        return is_absorbed;
    }
    let with_surplus = |(group, number): (&[u32], u32)| Piece {
        size: surplus(group.iter().map(|&item| &sorted[item as usize]), capacity),
        item: number,
    };
    let mut groups: Vec<Piece<N>> = closed.iter().zip(0..).map(with_surplus).collect();
    // Halving finds the groups without sorting them, and keeps the sums of long fractions few.
    let mut undecided = &mut groups[..];
    while !undecided.is_empty() && deficit > N::default() {
        let (lower, middle, higher) = undecided.select_nth_unstable(undecided.len() / 2);
        let of_higher = N::total(higher.iter().map(|group| &group.size));
        if of_higher >= deficit {
            undecided = higher;
            continue;
        }
        for group in higher.iter().chain([&*middle]) {
            is_absorbed[group.item as usize] = true;
        }
        deficit -= &of_higher.plus(&middle.size);
        undecided = lower;
    }
    is_absorbed
}

/// Pours each group that is kept, and then the rest.
pub(super) fn step_4_pour<N: Number>(scaled: &Scaled<N>, mut sorted: Vec<Piece<N>>, grouping: &Grouping) -> Bins<N> {
    let mut bins = Bins::for_items(sorted.len());
    let mut pieces = Vec::new();
    for (group, _) in grouping.closed.iter().zip(&grouping.is_absorbed).filter(|(_, is_absorbed)| !**is_absorbed) {
        // This leaves a size of 0 in the list, which no item there has.
        pieces.extend(group.iter().map(|&item| std::mem::take(&mut sorted[item as usize])));
        pour_tight_group(scaled, &mut pieces, &mut bins);
    }
    sorted.retain(|piece| !piece.size.is_nil());
    pour_sorted(scaled, &mut sorted, &mut bins);
    bins
}

fn surplus<'a, N: Number>(pieces: impl Iterator<Item = &'a Piece<N>> + Clone, capacity: &N) -> N {
    capacity.times(&N::of(pieces.clone().count())).minus(&N::total(pieces.map(|piece| &piece.size)))
}

/// The positions in a list that have not been taken yet.
struct FreeItems {
    /// For each end, an end that is no higher and has the same free positions before it.
    shortcuts: Vec<u32>,
}

impl FreeItems {
    fn new(len: usize) -> Self {
        Self { shortcuts: (0..=len as u32).collect() }
    }

    fn contains(&self, position: usize) -> bool {
        self.shortcuts[position + 1] as usize == position + 1
    }

    /// Takes the last free position before `end`. Panics if there is none.
    fn take_last_before(&mut self, mut end: usize) -> usize {
        while self.shortcuts[end] as usize != end {
            self.shortcuts[end] = self.shortcuts[self.shortcuts[end] as usize];
            end = self.shortcuts[end] as usize;
        }
        self.shortcuts[end] -= 1;
        end - 1
    }
}
