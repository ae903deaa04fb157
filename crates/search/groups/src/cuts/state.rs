//! The groups that annealing works on, and how far they are from fitting.

use splitpack_engine::Shortlist;
use splitpack_engine::annealing::{Rng, pick};
use splitpack_graph::internal::Groups;

use super::remainders::{Grouping, Remainder, Remainders};
use crate::seating::Seating;

/// The sums over the members of a group, and its bins.
pub(super) struct Group {
    pub(super) size: i64,
    pub(super) slots: i64,
    pub(super) bins: usize,
}

/// Groups that use all bins, and never too many slots.
pub(super) struct State<'a> {
    problem: &'a Remainders<i64>,
    pub(super) groups: Vec<Group>,
    pub(super) seating: Seating,
    overfull: Shortlist,
    /// By how much the groups exceed their room, in all.
    pub(super) overflow: i64,
}

impl<'a> State<'a> {
    /// The groups of `from`, and one without items for each bin that it leaves unused.
    pub(super) fn new(problem: &'a Remainders<i64>, from: &Grouping) -> Self {
        let group = |members: &[u32]| {
            let Remainder { size, slots } = problem.sum_of(members);
            Group { size, slots, bins: problem.bins_for(&size, slots) }
        };
        let groups: Vec<Group> = from.groups.iter().map(group).collect();
        let num_used = groups.iter().map(|group| group.bins).sum();
        let seating = Seating::new(from.groups.iter().map(<[u32]>::to_vec).collect());
        let mut state = Self { problem, groups, seating, overfull: Shortlist::full(0), overflow: 0 };
        (num_used..problem.bins).for_each(|_| state.add_empty_group());
        state
    }

    /// It gets one bin.
    pub(super) fn add_empty_group(&mut self) {
        self.groups.push(Group { size: 0, slots: 0, bins: 1 });
        self.seating.add_empty_group();
    }

    /// Computes the overflow. Call it once all groups are there, and before the first move.
    pub(super) fn measure(&mut self) {
        self.overflow = self.groups.iter().map(|group| self.overflow_of(group.size, group.bins)).sum();
        self.overfull = Shortlist::full(self.groups.len());
    }

    #[inline]
    pub(super) fn overflow_of(&self, size: i64, bins: usize) -> i64 {
        (size - self.problem.capacity * bins as i64).max(0)
    }

    /// The members of the group that this one is in.
    #[inline]
    pub(super) fn fellows_of(&self, member: u32) -> &[u32] {
        self.seating.members(self.seating.group_of(member))
    }

    /// A random member of an overfull group, if there is one.
    #[inline]
    pub(super) fn in_overfull_group(&mut self, rng: &mut Rng) -> Option<u32> {
        let (groups, capacity) = (&self.groups, self.problem.capacity);
        let is_overfull = |group: u32| groups[group as usize].size > capacity * groups[group as usize].bins as i64;
        self.overfull.pick(rng, is_overfull).map(|group| pick(self.seating.members(group), rng))
    }

    /// Gives a group these bins and further members. The caller keeps the overflow up to date.
    pub(super) fn regroup(&mut self, group: u32, bins: usize, entering: impl Iterator<Item = u32>) {
        self.groups[group as usize].bins = bins;
        for member in entering {
            self.move_to(member, group);
        }
        self.overfull.add(group);
    }

    pub(super) fn move_to(&mut self, member: u32, group: u32) {
        let Remainder { size, slots } = self.problem.all[member as usize];
        for (group, sign) in [(self.seating.group_of(member), -1), (group, 1)] {
            self.groups[group as usize].size += sign * size;
            self.groups[group as usize].slots += sign * slots;
        }
        self.seating.move_to(member, group);
    }

    /// The groups as a plan, if they fit.
    pub(super) fn grouping(&self) -> Option<Grouping> {
        if self.overflow > 0 {
            return None;
        }
        let mut groups = Groups::default();
        for group in 0..self.groups.len() as u32 {
            groups.push(self.seating.members(group).iter().copied());
        }
        self.problem.grouping(groups)
    }

    /// Whether every seat, size, number of slots and the overflow equal a fresh computation.
    pub(super) fn has_right_sums(&self) -> bool {
        let is_right = |(own, group): (&Group, u32)| {
            self.problem.sum_of(self.seating.members(group)) == Remainder { size: own.size, slots: own.slots }
                && (self.overflow_of(own.size, own.bins) == 0 || self.overfull.contains(group))
        };
        let overflow: i64 = self.groups.iter().map(|group| self.overflow_of(group.size, group.bins)).sum();
        self.overflow == overflow && self.seating.is_right() && self.groups.iter().zip(0..).all(is_right)
    }
}
