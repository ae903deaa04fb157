//! The groups that annealing works on, and how far they are from fitting.

use splitpack_engine::Shortlist;
use splitpack_engine::annealing::{Rng, pick};
use splitpack_graph::internal::Groups;

use super::remainders::{Grouping, Remainders};

#[derive(Clone, Default)]
pub(super) struct Group {
    pub(super) members: Vec<u32>,
    pub(super) size: i64,
    pub(super) slots: i64,
    pub(super) bins: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Seat {
    group: u32,
    position: u32,
}

/// Groups that use all bins, and never too many slots.
pub(super) struct State<'a> {
    problem: &'a Remainders<i64>,
    pub(super) groups: Vec<Group>,
    /// Where each remainder is.
    seats: Vec<Seat>,
    overfull: Shortlist,
    /// By how much the groups exceed their room, in all.
    pub(super) overflow: i64,
}

impl<'a> State<'a> {
    /// The groups of `from`, and one without items for each bin that it leaves unused.
    pub(super) fn new(problem: &'a Remainders<i64>, from: &Grouping) -> Self {
        let seats = vec![Seat::default(); problem.all.len()];
        let mut state = Self { problem, groups: Vec::new(), seats, overfull: Shortlist::full(0), overflow: 0 };
        for (members, group) in from.groups.iter().zip(0..) {
            state.groups.push(Group { bins: problem.bins_of(members), ..Group::default() });
            for &member in members {
                state.seat(member, group);
            }
        }
        let num_unused = problem.bins.saturating_sub(state.groups.iter().map(|group| group.bins).sum());
        state.groups.resize(state.groups.len() + num_unused, Group { bins: 1, ..Group::default() });
        state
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

    #[inline]
    pub(super) fn group_of(&self, member: u32) -> u32 {
        self.seats[member as usize].group
    }

    /// The members of the group that this one is in.
    #[inline]
    pub(super) fn fellows_of(&self, member: u32) -> &[u32] {
        &self.groups[self.group_of(member) as usize].members
    }

    /// A random member of an overfull group, if there is one.
    #[inline]
    pub(super) fn in_overfull_group(&mut self, rng: &mut Rng) -> Option<u32> {
        let (groups, capacity) = (&self.groups, self.problem.capacity);
        let is_overfull = |group: u32| groups[group as usize].size > capacity * groups[group as usize].bins as i64;
        self.overfull.pick(rng, is_overfull).map(|group| pick(&groups[group as usize].members, rng))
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
        self.unseat(member);
        self.seat(member, group);
    }

    /// The groups as a plan, if they fit.
    pub(super) fn grouping(&self) -> Option<Grouping> {
        if self.overflow > 0 {
            return None;
        }
        let mut groups = Groups::default();
        for group in &self.groups {
            groups.push(group.members.iter().copied());
        }
        self.problem.grouping(groups)
    }

    /// Whether every seat, size, number of slots and the overflow equal a fresh computation.
    pub(super) fn has_right_sums(&self) -> bool {
        let is_right = |(own, group): (&Group, u32)| {
            let remainders = || own.members.iter().map(|&member| &self.problem.all[member as usize]);
            let is_seated = |(&member, position): (&u32, u32)| self.seats[member as usize] == Seat { group, position };
            own.members.iter().zip(0..).all(is_seated)
                && own.size == remainders().map(|remainder| remainder.size).sum::<i64>()
                && own.slots == remainders().map(|remainder| remainder.slots).sum::<i64>()
                && (self.overflow_of(own.size, own.bins) == 0 || self.overfull.contains(group))
        };
        let overflow: i64 = self.groups.iter().map(|group| self.overflow_of(group.size, group.bins)).sum();
        self.overflow == overflow && self.groups.iter().zip(0..).all(is_right)
    }

    fn seat(&mut self, member: u32, group: u32) {
        let (own, remainder) = (&mut self.groups[group as usize], &self.problem.all[member as usize]);
        self.seats[member as usize] = Seat { group, position: own.members.len() as u32 };
        own.members.push(member);
        own.size += remainder.size;
        own.slots += remainder.slots;
    }

    fn unseat(&mut self, member: u32) {
        let Seat { group, position } = self.seats[member as usize];
        let (own, remainder) = (&mut self.groups[group as usize], &self.problem.all[member as usize]);
        own.members.swap_remove(position as usize);
        if let Some(&moved) = own.members.get(position as usize) {
            self.seats[moved as usize].position = position;
        }
        own.size -= remainder.size;
        own.slots -= remainder.slots;
    }
}
