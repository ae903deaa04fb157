//! The groups that annealing works on, and how far each is from fitting.

use splitpack_graph::internal::Groups;

use crate::{Plan, Problem};

/// Groups of ranks that each use every slot of their bins.
pub(crate) struct Partition {
    members: Vec<Vec<u32>>,
    seats: Vec<Seat>,
    /// Each group's size less the room in its bins.
    excess: Vec<i64>,
    overfull: Vec<u32>,
    /// Where each overfull group is in that list.
    overfull_at: Vec<u32>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Seat {
    group: u32,
    position: u32,
}

impl Partition {
    pub(crate) fn new(problem: &Problem, groups: &Groups) -> Self {
        let mut partition = Self {
            members: vec![Vec::new(); groups.len()],
            seats: vec![Seat::default(); problem.len()],
            excess: vec![0; groups.len()],
            overfull: Vec::new(),
            overfull_at: vec![0; groups.len()],
        };
        for (ranks, group) in groups.iter().zip(0..) {
            ranks.iter().for_each(|&rank| partition.seat(rank, group));
            partition
                .add_excess(group, problem.size_of(ranks) - problem.capacity * problem.cost(0, ranks.len()) as i64);
        }
        partition
    }

    pub(crate) fn members(&self, group: u32) -> &[u32] {
        &self.members[group as usize]
    }

    pub(crate) fn group_of(&self, rank: u32) -> u32 {
        self.seats[rank as usize].group
    }

    pub(crate) fn excess(&self, group: u32) -> i64 {
        self.excess[group as usize]
    }

    pub(crate) fn overfull(&self) -> &[u32] {
        &self.overfull
    }

    /// How the total overflow changes if `shift` of excess moves from `to` to `from`.
    #[inline]
    pub(crate) fn rise(&self, from: u32, to: u32, shift: i64) -> i64 {
        let (ours, theirs) = (self.excess(from), self.excess(to));
        ((ours + shift).max(0) - ours.max(0)) + ((theirs - shift).max(0) - theirs.max(0))
    }

    pub(crate) fn exchange(&mut self, from: u32, to: u32, leaving: &[u32], entering: &[u32], shift: i64) {
        for (ranks, group) in [(leaving, to), (entering, from)] {
            for &rank in ranks {
                self.unseat(rank);
                self.seat(rank, group);
            }
        }
        self.add_excess(from, shift);
        self.add_excess(to, -shift);
    }

    /// The groups that fit, and one more of the overfull ones with the roomiest others that it pays to add.
    pub(crate) fn plan(&self, problem: &Problem) -> Plan {
        let mut order: Vec<u32> = (0..self.members.len() as u32).collect();
        order.sort_by_key(|&group| if self.excess(group) > 0 { i64::MIN } else { self.excess(group) });
        let (mut size, mut num_items, mut own_bins) = (0, 0, 0);
        let extra_bins = |&group: &u32| {
            size += problem.size_of(self.members(group));
            num_items += self.members(group).len();
            own_bins += problem.cost(0, self.members(group).len());
            problem.cost(size, num_items) - own_bins
        };
        let choices = order.iter().map(extra_bins).zip(1..).filter(|&(_, merged)| merged >= self.overfull.len());
        let (merged, apart) = order.split_at(choices.min().map_or(0, |(_, merged)| merged));

        let mut groups = Groups::default();
        groups.push(merged.iter().flat_map(|&group| self.members(group)).copied());
        apart.iter().for_each(|&group| groups.push(self.members(group).iter().copied()));
        problem.plan(groups)
    }

    /// Whether every seat, every excess and the list of overfull groups equal a fresh computation.
    pub(crate) fn has_right_sums(&self, problem: &Problem) -> bool {
        let is_right = |(members, group): (&Vec<u32>, u32)| {
            let bins = problem.cost(0, members.len());
            let is_seated = |(&rank, position): (&u32, u32)| self.seats[rank as usize] == Seat { group, position };
            let is_listed = self.overfull.get(self.overfull_at[group as usize] as usize) == Some(&group);
            members.len() == problem.max_items(bins)
                && members.iter().zip(0..).all(is_seated)
                && self.excess(group) == problem.size_of(members) - problem.capacity * bins as i64
                && is_listed == (self.excess(group) > 0)
        };
        self.members.iter().zip(0..).all(is_right)
    }

    fn seat(&mut self, rank: u32, group: u32) {
        let members = &mut self.members[group as usize];
        self.seats[rank as usize] = Seat { group, position: members.len() as u32 };
        members.push(rank);
    }

    fn unseat(&mut self, rank: u32) {
        let Seat { group, position } = self.seats[rank as usize];
        let members = &mut self.members[group as usize];
        members.swap_remove(position as usize);
        if let Some(&moved) = members.get(position as usize) {
            self.seats[moved as usize].position = position;
        }
    }

    fn add_excess(&mut self, group: u32, amount: i64) {
        let was_overfull = self.excess(group) > 0;
        self.excess[group as usize] += amount;
        match (was_overfull, self.excess(group) > 0) {
            (false, true) => {
                self.overfull_at[group as usize] = self.overfull.len() as u32;
                self.overfull.push(group);
            }
            (true, false) => {
                let at = self.overfull_at[group as usize];
                self.overfull.swap_remove(at as usize);
                if let Some(&moved) = self.overfull.get(at as usize) {
                    self.overfull_at[moved as usize] = at;
                }
            }
            _ => {}
        }
    }
}
