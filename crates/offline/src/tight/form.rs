//! The steps Form, Pair and Trio. Each *fills* the places of a group from the free items.

use splitpack_core::numbers::{Number, RankSet};
use splitpack_graph::internal::Groups;

/// The searches for so many places of a group each start where the last one for that place ended.
const NUM_FINGERS: usize = 8;

/// The items by their *ranks*, largest first, and the groups so far.
pub(super) struct Former<'a, N> {
    pub(super) sizes: &'a [N],
    pub(super) capacity: &'a N,
    /// `k - 1`. A group of `b` bins has `m b + 1` items.
    pub(super) m: usize,
    /// The items that are in no group, and not in the reserve.
    pub(super) free: RankSet,
    /// Each lists its largest item first.
    pub(super) groups: Groups,
    pub(super) wastes: Vec<N>,
    /// The smallest free items, smallest first: one for each place that is still to be filled.
    reserve: Vec<u32>,
    /// The items of the group that is being filled.
    chosen: Vec<u32>,
    fingers: [usize; NUM_FINGERS],
}

impl<'a, N: Number> Former<'a, N> {
    pub(super) fn new(sizes: &'a [N], capacity: &'a N, k: usize) -> Self {
        let (groups, wastes, reserve, chosen, fingers) = Default::default();
        Self { sizes, capacity, m: k - 1, free: RankSet::full(sizes.len()), groups, wastes, reserve, chosen, fingers }
    }

    /// **Form**, with groups of `least_bins` or more.
    pub(super) fn form(&mut self, least_bins: usize) {
        while let Some(spare) = self.reserve_for_fewest_bins(least_bins) {
            let waste = self.fill(spare, 0);
            self.accept(waste);
        }
        self.refuse();
    }

    /// **Pair**: pairs as Form makes them, up to the first whose size is below 1/2.
    pub(super) fn form_full_pairs(&mut self) {
        while let Some(spare) = self.reserve_within(2, self.capacity.clone())
            && let waste = self.fill(spare, 0)
            && self.is_at_most_half(&waste)
        {
            self.accept(waste);
        }
        self.refuse();
    }

    /// **Trio**: each item of at least 1/2 takes two later ones into two bins, if that comes to 3/2 or more.
    pub(super) fn form_full_trios(&mut self) {
        let (sizes, mut next) = (self.sizes, 0);
        while let Some(first) =
            self.free.first_from(next).filter(|&rank| sizes[rank as usize].times(&N::of(2)) >= *self.capacity)
        {
            next = first as usize + 1;
            self.free.remove(first);
            self.chosen.push(first);
            let room = self.capacity.times(&N::of(2)).minus(&sizes[first as usize]);
            let spare = self.reserve_within(2, room).filter(|_| self.reserve.iter().all(|&rank| rank > first));
            match spare.map(|spare| self.fill(spare, next)).filter(|waste| self.is_at_most_half(waste)) {
                Some(waste) => self.accept(waste),
                None => self.refuse(),
            }
        }
    }

    /// Reserves the `m b + 1` smallest free items for the least `b` whose bins hold them, and returns the room beside them.
    fn reserve_for_fewest_bins(&mut self, least_bins: usize) -> Option<N> {
        let mut spare = self.reserve_next(1, N::default())?;
        for bins in 1.. {
            let lacking = spare.clone();
            spare = self.reserve_next(self.m, spare.plus(self.capacity))?;
            if spare >= N::default() && bins >= least_bins {
                break;
            } else if spare < N::default() && spare <= lacking {
                // The next items are no smaller, so each further bin would gain no more than this one has.
                return None;
            }
        }
        Some(spare)
    }

    /// Reserves so many of the smallest free items if they fit the `room`, and returns what is left of it.
    fn reserve_within(&mut self, count: usize, room: N) -> Option<N> {
        self.reserve_next(count, room).filter(|spare| *spare >= N::default())
    }

    /// The same whether or not they fit. `None` if there are too few.
    fn reserve_next(&mut self, count: usize, mut room: N) -> Option<N> {
        for _ in 0..count {
            let smallest = self.free.last()?;
            self.free.remove(smallest);
            self.reserve.push(smallest);
            room -= &self.sizes[smallest as usize];
        }
        Some(room)
    }

    /// **Fill**: for each place, drops the largest item from the reserve, and chooses the largest free one from the rank
    /// `first` on that fits beside the others. The dropped item does, so there always is one. Returns the waste.
    fn fill(&mut self, mut spare: N, first: usize) -> N {
        while let Some(dropped) = self.reserve.pop() {
            self.free.insert(dropped);
            spare += &self.sizes[dropped as usize];
            let within = self.first_rank_within(&spare).max(first);
            let largest = self.free.first_from(within).unwrap_or(dropped);
            self.free.remove(largest);
            self.chosen.push(largest);
            spare -= &self.sizes[largest as usize];
        }
        spare
    }

    /// The first rank whose size is at most `room`. Successive groups are much alike, so it gallops out from the last
    /// answer for the same place. That is several times quicker than bisecting a long list.
    fn first_rank_within(&mut self, room: &N) -> usize {
        let (sizes, finger) = (self.sizes, &mut self.fingers[self.chosen.len().min(NUM_FINGERS - 1)]);
        let (mut low, mut high, mut step) = (*finger, *finger, 1);
        while low > 0 && sizes[low - 1] <= *room {
            (high, low, step) = (low - 1, low.saturating_sub(step), 4 * step);
        }
        while high < sizes.len() && sizes[high] > *room {
            (low, high, step) = (high + 1, (high + step).min(sizes.len()), 4 * step);
        }
        *finger = low + sizes[low..high].partition_point(|size| size > room);
        *finger
    }

    fn is_at_most_half(&self, waste: &N) -> bool {
        waste.times(&N::of(2)) <= *self.capacity
    }

    fn accept(&mut self, waste: N) {
        self.groups.push(self.chosen.drain(..));
        self.wastes.push(waste);
    }

    /// Frees the items that were reserved or chosen.
    fn refuse(&mut self) {
        self.reserve.drain(..).chain(self.chosen.drain(..)).for_each(|rank| self.free.insert(rank));
    }
}
