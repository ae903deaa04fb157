//! The problem without the cuts that are forced.
//!
//! An item of size `s` fills `ceil(s / C) - 1` bins whatever is done, and leaves a *remainder* of at most one bin. Those
//! bins bring `k - 1` slots each to its group. So only the remainders are packed, and a group that needs `b` bins for
//! them has `b - 1` *extra* cuts.

use splitpack_core::Integer;
use splitpack_core::numbers::{Number, Scaled};
use splitpack_engine::Plan;
use splitpack_graph::internal::Groups;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remainder<N> {
    pub(crate) size: N,
    /// The slot that it takes, less those that its full bins bring.
    pub(crate) slots: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Remainders<N> {
    /// Those that bring slots come first, and then the largest.
    pub(crate) all: Vec<Remainder<N>>,
    pub(crate) capacity: N,
    /// `k - 1`, or the number of items if that is less.
    pub(crate) slots_per_bin: i64,
    /// The bins that the remainders may use.
    pub(crate) bins: usize,
}

/// Groups of positions in [`Remainders::all`], and their extra cuts.
#[derive(Clone, Debug)]
pub(crate) struct Grouping {
    pub(crate) groups: Groups,
    pub(crate) extra_cuts: usize,
}

impl Plan for Grouping {
    fn value(&self) -> u64 {
        self.extra_cuts as u64
    }
}

impl<N: Number> Remainders<N> {
    /// For `k >= 2`. Also returns the item at each position, and the forced cuts.
    pub(crate) fn new(scaled: &Scaled<N>, max_bins: &Integer) -> (Self, Vec<u32>, Integer) {
        let len = scaled.num_positive();
        let slots_per_bin = (scaled.k - 1).min(len) as i64;
        let mut forced = N::default();
        let remainder = |item: u32| {
            let size = &scaled.sizes[item as usize];
            let full = size.ceil_div(&scaled.capacity).minus(&N::of(1));
            forced += &full;
            // More slots than there are items are of no use.
            let brought =
                if full.is_nil() { 0 } else { (full.to_integer() * slots_per_bin).min(len.into()).to_i64_wrapping() };
            (Remainder { size: size.minus(&full.times(&scaled.capacity)), slots: 1 - brought }, item)
        };
        let mut sorted: Vec<_> = scaled.positive_items().map(remainder).collect();
        sorted.sort_by(|(a, _), (b, _)| {
            (a.slots > 0).cmp(&(b.slots > 0)).then(b.size.cmp(&a.size)).then(a.slots.cmp(&b.slots))
        });
        let (all, items) = sorted.into_iter().unzip();
        let forced = forced.to_integer();
        let bins = (max_bins.clone() - &forced).min(len.into()).to_usize().unwrap_or(0);
        (Self { all, capacity: scaled.capacity.clone(), slots_per_bin, bins }, items, forced)
    }

    /// The bins of a group with this size and these slots.
    pub(crate) fn bins_for(&self, size: &N, slots: i64) -> usize {
        let by_size = size.ceil_div(&self.capacity);
        let by_size =
            by_size.to_machine().map_or_else(|| by_size.to_integer().to_usize_wrapping(), |bins| bins as usize);
        by_size.max(self.bins_for_slots(slots))
    }

    #[inline]
    pub(crate) fn bins_for_slots(&self, slots: i64) -> usize {
        if slots <= self.slots_per_bin + 1 { 1 } else { ((slots - 2) / self.slots_per_bin + 1) as usize }
    }

    /// The size and the slots of a group.
    pub(crate) fn sum_of(&self, group: &[u32]) -> Remainder<N> {
        let members = || group.iter().map(|&at| &self.all[at as usize]);
        Remainder { size: N::total(members().map(|it| &it.size)), slots: members().map(|it| it.slots).sum() }
    }

    /// `None` if the groups need too many bins.
    pub(crate) fn grouping(&self, groups: Groups) -> Option<Grouping> {
        let bins: usize = groups.iter().map(|it| self.sum_of(it)).map(|sum| self.bins_for(&sum.size, sum.slots)).sum();
        (bins <= self.bins).then(|| Grouping { extra_cuts: bins - groups.len(), groups })
    }

    /// The same on `i64`, with room for all sums. Sizes are rounded up if they must be.
    pub(crate) fn on_machine(&self) -> Remainders<i64> {
        let max_steps = (1 << 60) / (self.all.len() as i64 + 2);
        let own_steps =
            self.capacity.to_machine().and_then(|units| i64::try_from(units).ok()).filter(|&units| units <= max_steps);
        // Round decimals and small fractions lie on a multiple of 720,720 steps.
        let capacity = own_steps.unwrap_or(720_720 * 10_i64.pow((max_steps / 720_720).ilog10()));
        let convert = |Remainder { size, slots }: &Remainder<N>| {
            let steps = size.steps_of(&self.capacity, capacity);
            let is_at_step = size.is_at_step(&self.capacity, capacity, steps);
            Remainder { size: steps + i64::from(!is_at_step), slots: *slots }
        };
        let all = self.all.iter().map(convert).collect();
        Remainders { all, capacity, slots_per_bin: self.slots_per_bin, bins: self.bins }
    }
}
