//! The groups that annealing works on, and how far they are from fitting.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::remainders::Remainders;

#[derive(Clone, Default)]
pub(crate) struct Group {
    pub(crate) members: Vec<u32>,
    pub(crate) size: i64,
    pub(crate) slots: i64,
    pub(crate) bins: usize,
    pub(crate) is_listed: bool,
}

/// The groups of one attempt. They use all bins, and never too many slots.
pub(crate) struct Attempt {
    pub(crate) groups: Vec<Group>,
    /// The group of each remainder, and its place there.
    pub(crate) seats: Vec<(u32, u32)>,
    /// Every overfull group, and some that no longer are.
    pub(crate) overfull: Vec<u32>,
    pub(crate) overflow: i64,
    /// The extra cuts that it started from.
    pub(crate) rival: usize,
    pub(crate) moves_made: u64,
    pub(crate) moves: u64,
}

#[inline]
pub(crate) fn overflow(problem: &Remainders<i64>, size: i64, bins: usize) -> i64 {
    (size - problem.capacity * bins as i64).max(0)
}

impl Attempt {
    pub(crate) fn seat(&mut self, problem: &Remainders<i64>, member: u32, index: u32) {
        let (group, remainder) = (&mut self.groups[index as usize], &problem.all[member as usize]);
        self.seats[member as usize] = (index, group.members.len() as u32);
        group.members.push(member);
        (group.size, group.slots) = (group.size + remainder.size, group.slots + remainder.slots);
    }

    pub(crate) fn unseat(&mut self, problem: &Remainders<i64>, member: u32) {
        let (index, place) = self.seats[member as usize];
        let (group, remainder) = (&mut self.groups[index as usize], &problem.all[member as usize]);
        group.members.swap_remove(place as usize);
        group.members.get(place as usize).into_iter().for_each(|&moved| self.seats[moved as usize].1 = place);
        (group.size, group.slots) = (group.size - remainder.size, group.slots - remainder.slots);
    }

    pub(crate) fn list_if_overfull(&mut self, problem: &Remainders<i64>, index: u32) {
        let group = &mut self.groups[index as usize];
        if overflow(problem, group.size, group.bins) > 0 && !std::mem::replace(&mut group.is_listed, true) {
            self.overfull.push(index);
        }
    }

    /// There must be one.
    pub(crate) fn in_overfull_group(&mut self, problem: &Remainders<i64>, rng: &mut Xoshiro256PlusPlus) -> u32 {
        loop {
            let at = rng.random_range(0..self.overfull.len());
            let group = &self.groups[self.overfull[at] as usize];
            if overflow(problem, group.size, group.bins) > 0 {
                return group.members[rng.random_range(0..group.members.len())];
            }
            self.groups[self.overfull.swap_remove(at) as usize].is_listed = false;
        }
    }

    pub(crate) fn mate_of(&self, member: u32, rng: &mut Xoshiro256PlusPlus) -> Option<u32> {
        let members = &self.groups[self.seats[member as usize].0 as usize].members;
        Some(members[rng.random_range(0..members.len())]).filter(|&mate| mate != member)
    }

    /// Of the first few in its group, the one that brings the two nearest to `size`.
    pub(crate) fn best_mate(&self, problem: &Remainders<i64>, member: u32, size: i64) -> Option<u32> {
        let mates =
            self.groups[self.seats[member as usize].0 as usize].members.iter().take(12).filter(|&&mate| mate != member);
        let size_of = |member: u32| problem.all[member as usize].size;
        mates.min_by_key(|&&mate| (size_of(member) + size_of(mate) - size).abs()).copied()
    }
}
