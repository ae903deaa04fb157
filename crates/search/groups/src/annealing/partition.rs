//! The groups that annealing works on, and how far each is from fitting.

use splitpack_graph::internal::Groups;

use crate::seating::Seating;
use crate::{Plan, Problem};

/// Groups of ranks that each use every slot of their bins.
pub(crate) struct Partition {
    pub(crate) seating: Seating,
    /// Each group's size less the room in its bins.
    excess: Vec<i64>,
    /// The groups themselves, in two lists: 0 for those that fit, and 1 for the overfull ones.
    by_fit: Seating,
}

fn excess_of(problem: &Problem, ranks: &[u32]) -> i64 {
    problem.size_of(ranks) - problem.capacity * problem.cost(0, ranks.len()) as i64
}

impl Partition {
    pub(crate) fn new(problem: &Problem, groups: &Groups) -> Self {
        let excess: Vec<i64> = groups.iter().map(|ranks| excess_of(problem, ranks)).collect();
        let (overfull, fitting) = (0..groups.len() as u32).partition(|&group| excess[group as usize] > 0);
        let seating = Seating::new(groups.iter().map(<[u32]>::to_vec).collect());
        Self { seating, excess, by_fit: Seating::new(vec![fitting, overfull]) }
    }

    pub(crate) fn members(&self, group: u32) -> &[u32] {
        self.seating.members(group)
    }

    pub(crate) fn excess(&self, group: u32) -> i64 {
        self.excess[group as usize]
    }

    pub(crate) fn overfull(&self) -> &[u32] {
        self.by_fit.members(1)
    }

    /// How the total overflow changes if `shift` of excess moves from `to` to `from`.
    #[inline]
    pub(crate) fn rise(&self, from: u32, to: u32, shift: i64) -> i64 {
        let (ours, theirs) = (self.excess(from), self.excess(to));
        ((ours + shift).max(0) - ours.max(0)) + ((theirs - shift).max(0) - theirs.max(0))
    }

    pub(crate) fn exchange(&mut self, from: u32, to: u32, leaving: &[u32], entering: &[u32], shift: i64) {
        leaving.iter().for_each(|&rank| self.seating.move_to(rank, to));
        entering.iter().for_each(|&rank| self.seating.move_to(rank, from));
        for (group, amount) in [(from, shift), (to, -shift)] {
            let was_overfull = self.excess(group) > 0;
            self.excess[group as usize] += amount;
            if was_overfull != (self.excess(group) > 0) {
                self.by_fit.move_to(group, u32::from(!was_overfull));
            }
        }
    }

    /// The groups that fit, and one more of the overfull ones with the roomiest others that it pays to add.
    pub(crate) fn plan(&self, problem: &Problem) -> Plan {
        let mut order: Vec<u32> = (0..self.excess.len() as u32).collect();
        order.sort_by_key(|&group| if self.excess(group) > 0 { i64::MIN } else { self.excess(group) });
        let (mut size, mut num_items, mut own_bins) = (0, 0, 0);
        let extra_bins = |&group: &u32| {
            size += problem.size_of(self.members(group));
            num_items += self.members(group).len();
            own_bins += problem.cost(0, self.members(group).len());
            problem.cost(size, num_items) - own_bins
        };
        let choices = order.iter().map(extra_bins).zip(1..).filter(|&(_, merged)| merged >= self.overfull().len());
        let (merged, apart) = order.split_at(choices.min().map_or(0, |(_, merged)| merged));

        let mut groups = Groups::default();
        groups.push(merged.iter().flat_map(|&group| self.members(group)).copied());
        apart.iter().for_each(|&group| groups.push(self.members(group).iter().copied()));
        problem.plan(groups)
    }

    /// Whether every seat, every excess and the list of overfull groups equal a fresh computation.
    pub(crate) fn has_right_sums(&self, problem: &Problem) -> bool {
        let is_right = |group: u32| {
            let members = self.members(group);
            members.len() == problem.max_items(problem.cost(0, members.len()))
                && self.excess(group) == excess_of(problem, members)
                && self.by_fit.group_of(group) == u32::from(self.excess(group) > 0)
        };
        self.seating.is_right() && self.by_fit.is_right() && (0..self.excess.len() as u32).all(is_right)
    }
}
