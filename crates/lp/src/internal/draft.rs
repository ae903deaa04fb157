//! The groups that a dive has made so far, from real items.

use rand::{Rng, RngExt};
use splitpack_core::StopRule;
use splitpack_graph::internal::Groups;
use splitpack_offline::internal::{Grid, Plan, Stock, greedy_plan};

use super::Rounded;
use crate::pattern::Pattern;
use crate::weights::Duals;

const MAX_REFITS: usize = 2;

struct Swap {
    place: usize,
    other: u32,
    gain: f64,
}

pub(super) struct Draft<'a> {
    grid: &'a Grid,
    pub(super) stock: Stock,
    /// The items left in each class.
    pub(super) demands: Vec<f64>,
    pub(super) groups: Groups,
    pub(super) bins: usize,
    rest_size: i64,
}

impl<'a> Draft<'a> {
    pub(super) fn new(grid: &'a Grid, rounded: &Rounded) -> Self {
        let (stock, demands) = (Stock::full(grid.len()), rounded.masses.clone());
        Self { grid, stock, demands, groups: Groups::default(), bins: 0, rest_size: grid.sizes.iter().sum() }
    }

    /// The bins in all, if the rest is one group.
    pub(super) fn bins_with_pool(&self) -> usize {
        self.bins + self.grid.cost(self.rest_size, self.stock.len())
    }

    pub(super) fn with_pool(&self) -> Plan {
        let mut groups = self.groups.clone();
        groups.push(self.stock.iter());
        Plan { groups, bins: self.bins_with_pool() }
    }

    /// The rest as one group or as greedy ones, whichever is better.
    pub(super) fn completed(&self, stop: &StopRule) -> Plan {
        let greedy = greedy_plan(self.grid, self.groups.clone(), self.grid.capacity / 4, stop);
        if greedy.bins < self.bins_with_pool() { greedy } else { self.with_pool() }
    }

    /// Each place takes an item of its class, or else the next smaller. The group is dropped if it cannot be made to
    /// fit.
    pub(super) fn add_group(&mut self, pattern: &Pattern, rounded: &Rounded, duals: &Duals, rng: &mut impl Rng) {
        let grid = self.grid;
        let bins = pattern.bins(grid.k);
        let take = |&class: &u32| {
            let (start, end) = (rounded.starts[class as usize], rounded.starts[class as usize + 1]);
            let anywhere =
                (!rounded.is_lossless()).then(|| self.stock.first_from(rng.random_range(start..end) as usize));
            let rank =
                anywhere.flatten().filter(|&rank| rank < end).or_else(|| self.stock.first_from(start as usize))?;
            self.stock.remove(rank);
            Some(rank)
        };
        let mut group: Vec<u32> = pattern.classes.iter().map_while(take).collect();
        let is_complete = group.len() == pattern.classes.len();
        for _ in 0..MAX_REFITS {
            if !is_complete || !self.refit(&mut group, bins, rounded, duals) {
                break;
            }
        }
        if !is_complete || grid.size_of(&group) > grid.capacity * bins as i64 {
            return group.into_iter().for_each(|rank| self.stock.insert(rank));
        }
        group.iter().filter_map(|&rank| rounded.class_of(rank)).for_each(|class| self.demands[class] -= 1.0);
        self.rest_size -= grid.size_of(&group);
        self.bins += bins;
        self.groups.push(group);
    }

    /// Swaps one item for the best fit by true size: a larger one if there is room, and a smaller one if the group is
    /// too large. The LP's prices say which item. Returns false if there is no such swap.
    fn refit(&mut self, group: &mut [u32], bins: usize, rounded: &Rounded, duals: &Duals) -> bool {
        let grid = self.grid;
        let room = grid.capacity * bins as i64 - grid.size_of(group);
        let weight = |rank: u32| duals.weight_at(rounded, grid.sizes[rank as usize]);
        let swap = |(place, &rank): (usize, &u32)| {
            let size = grid.sizes[rank as usize];
            let other = self
                .stock
                .first_from(grid.first_rank_within(size + room))
                .filter(|&other| room < 0 || grid.sizes[other as usize] > size)?;
            Some(Swap { place, other, gain: weight(rank) - weight(other) })
        };
        let Some(best) = group.iter().enumerate().filter_map(swap).max_by(|a, b| a.gain.total_cmp(&b.gain)) else {
            return false;
        };
        self.stock.remove(best.other);
        self.stock.insert(std::mem::replace(&mut group[best.place], best.other));
        true
    }

    /// Keeps the first `len` groups.
    pub(super) fn truncate(&mut self, len: usize, rounded: &Rounded) {
        for group in self.groups.iter().skip(len) {
            group.iter().for_each(|&rank| self.stock.insert(rank));
            group.iter().filter_map(|&rank| rounded.class_of(rank)).for_each(|class| self.demands[class] += 1.0);
            self.rest_size += self.grid.size_of(group);
            self.bins -= (group.len() - 1) / (self.grid.k - 1);
        }
        self.groups.truncate(len);
    }
}
