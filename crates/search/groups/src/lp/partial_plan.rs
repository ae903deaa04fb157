//! The groups that a dive has made so far, from real items.

use rand::{Rng, RngExt};
use splitpack_core::StopRule;
use splitpack_engine::RankSet;
use splitpack_graph::internal::Groups;
use splitpack_offline::Opening;

use super::classes::SizeClasses;
use super::pattern::Pattern;
use super::weights::Duals;
use crate::start::with_tight_groups;
use crate::{Plan, Problem};

const MAX_REFITS: usize = 2;

pub(crate) struct PartialPlan<'a> {
    problem: &'a Problem,
    pub(crate) unplaced: RankSet,
    pub(crate) groups: Groups,
    pub(crate) bins: usize,
    rest_size: i64,
}

impl<'a> PartialPlan<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let unplaced = RankSet::full(problem.len());
        Self { problem, unplaced, groups: Groups::default(), bins: 0, rest_size: problem.sizes.iter().sum() }
    }

    /// The bins in all, if the rest is one group.
    pub(crate) fn bins_with_pool(&self) -> usize {
        self.bins + self.problem.cost(self.rest_size, self.unplaced.len())
    }

    pub(crate) fn with_pool(&self) -> Plan {
        let mut groups = self.groups.clone();
        groups.push(self.unplaced.iter());
        Plan { groups, bins: self.bins_with_pool() }
    }

    /// The rest as `tight-fit` packs it, or as one group if the time is up.
    pub(crate) fn completed(&self, stop: &StopRule) -> Plan {
        if stop.is_due() {
            self.with_pool()
        } else {
            with_tight_groups(self.problem, self.groups.clone(), Opening::Form)
        }
    }

    /// Each place takes an item of its class, or else the next smaller. The group is dropped if it cannot be made to
    /// fit.
    pub(crate) fn add_group(&mut self, pattern: &Pattern, classes: &SizeClasses, duals: &Duals, rng: &mut impl Rng) {
        let problem = self.problem;
        let bins = pattern.bins(problem.k);
        let take = |&class: &u32| {
            let (start, end) = (classes.starts[class as usize], classes.starts[class as usize + 1]);
            let anywhere =
                (!classes.is_lossless).then(|| self.unplaced.first_from(rng.random_range(start..end) as usize));
            let rank =
                anywhere.flatten().filter(|&rank| rank < end).or_else(|| self.unplaced.first_from(start as usize))?;
            self.unplaced.remove(rank);
            Some(rank)
        };
        let mut group: Vec<u32> = pattern.classes.iter().map_while(take).collect();
        let is_complete = group.len() == pattern.classes.len();
        for _ in 0..MAX_REFITS {
            if !is_complete || !self.refit(&mut group, bins, classes, duals) {
                break;
            }
        }
        if !is_complete || problem.size_of(&group) > problem.capacity * bins as i64 {
            return group.into_iter().for_each(|rank| self.unplaced.insert(rank));
        }
        self.rest_size -= problem.size_of(&group);
        self.bins += bins;
        self.groups.push(group);
    }

    /// Swaps one item for the best fit by true size: a larger one if there is room, and a smaller one if the group is
    /// too large. The LP's prices say which item. Returns false if there is no such swap.
    fn refit(&mut self, group: &mut [u32], bins: usize, classes: &SizeClasses, duals: &Duals) -> bool {
        let problem = self.problem;
        let room = problem.capacity * bins as i64 - problem.size_of(group);
        let weight = |rank: u32| duals.weight_at(classes, problem.sizes[rank as usize]);
        let swap = |(place, &rank): (usize, &u32)| {
            let size = problem.sizes[rank as usize];
            let other = self.unplaced.first_from(problem.sizes.partition_point(|&other| other > size + room))?;
            (room < 0 || problem.sizes[other as usize] > size).then(|| (weight(rank) - weight(other), place, other))
        };
        let best = group.iter().enumerate().filter_map(swap).max_by(|(a, ..), (b, ..)| a.total_cmp(b));
        let Some((_gain, place, other)) = best else { return false };
        self.unplaced.remove(other);
        self.unplaced.insert(std::mem::replace(&mut group[place], other));
        true
    }

    /// The items that are left in each class.
    pub(crate) fn demands(&self, classes: &SizeClasses) -> Vec<f64> {
        let mut demands = vec![0.0; classes.len()];
        self.unplaced.iter().filter_map(|rank| classes.class_of(rank)).for_each(|class| demands[class] += 1.0);
        demands
    }

    /// Keeps the first `len` groups.
    pub(crate) fn truncate(&mut self, len: usize) {
        for group in self.groups.iter().skip(len) {
            group.iter().for_each(|&rank| self.unplaced.insert(rank));
            self.rest_size += self.problem.size_of(group);
            self.bins -= (group.len() - 1) / (self.problem.k - 1);
        }
        self.groups.truncate(len);
    }
}
