//! From the LP to a packing: make groups of some of its patterns, solve again for the rest, and repeat.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::StopRule;
use splitpack_exact::internal::Work;
use splitpack_graph::internal::Groups;
use splitpack_offline::internal::{Grid, Plan, Stock, greedy_plan};

use super::relaxation::Round;
use super::root::NOISE;
use super::{Relaxation, Rounded};
use crate::LpError;
use crate::pattern::Pattern;
use crate::weights::Duals;

/// On true sizes, the LP rounds before a step down that is on course, and before one that is not.
const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 30;
/// On merged sizes, a round has stalled if it gains less than this share. The first step waits for several such.
const STALL: f64 = 1e-5;
const FIRST_STALLED_ROUNDS: usize = 6;
const MAX_REFITS: usize = 2;

struct Swap {
    place: usize,
    other: u32,
    gain: f64,
}

/// A dive on sizes that are exact, or merged into classes.
pub struct Dive<'a> {
    grid: &'a Grid,
    stock: Stock,
    demands: Vec<f64>,
    groups: Groups,
    bins: usize,
    rest_size: i64,
    /// The number of groups before each step down.
    marks: Vec<usize>,
    /// LP rounds since the demands last changed.
    rounds: usize,
    /// The bins in all that the last round promised, and for how many rounds that has hardly fallen.
    last_outlook: f64,
    stalled_rounds: usize,
    /// How often the dive may still step back before it settles for one bin more.
    retreats_left: usize,
    retreats_in_a_row: usize,
    /// Where the last retreat began.
    deepest: usize,
    /// Bins above the target that the dive has settled for.
    conceded: usize,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Dive<'a> {
    /// Starts from all items. It steps back at most `retreats` times.
    pub fn new(grid: &'a Grid, lp: &mut Relaxation, retreats: usize, seed: u64) -> Self {
        lp.restore_demands();
        Self {
            grid,
            stock: Stock::full(grid.len()),
            demands: lp.rounded.masses.clone(),
            groups: Groups::default(),
            bins: 0,
            rest_size: grid.sizes.iter().sum(),
            marks: Vec::new(),
            rounds: 0,
            last_outlook: f64::INFINITY,
            stalled_rounds: 0,
            retreats_left: retreats,
            retreats_in_a_row: 0,
            deepest: 0,
            conceded: 0,
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// One LP round towards `target` bins, and perhaps a step down or back. Returns the plan at the end.
    pub fn step(
        &mut self,
        lp: &mut Relaxation,
        target: usize,
        stop: &StopRule,
        work: &mut Work,
    ) -> Result<Option<Plan>, LpError> {
        let aim = target + self.conceded;
        if self.bins + self.grid.cost(self.rest_size, self.stock.len()) <= aim {
            return Ok(Some(self.plan()));
        }
        // Fine pricing is slow, and only needed to get back on course.
        let is_struggling = lp.is_lossless() && self.rounds > 0 && self.last_outlook > aim as f64 + NOISE;
        let round = lp.round(if is_struggling { 1 << 14 } else { 1 << 10 }, stop, work)?;
        self.rounds += 1;
        let allowed = aim as f64 - self.bins as f64 + NOISE;
        let is_on_course = lp.objective() <= allowed;
        let uncertainty = lp.objective() - lp.likely_bound();
        let outlook = lp.objective() + self.bins as f64;
        let is_stalled = std::mem::replace(&mut self.last_outlook, outlook) - outlook < STALL * outlook;
        self.stalled_rounds = if is_stalled { self.stalled_rounds + 1 } else { 0 };
        let is_ready = if !lp.is_lossless() {
            self.rounds >= 2 && self.stalled_rounds >= if self.marks.is_empty() { FIRST_STALLED_ROUNDS } else { 1 }
        } else if is_on_course {
            self.rounds >= MIN_ROUNDS
        } else {
            lp.likely_bound() > allowed + uncertainty || (self.rounds >= MAX_ROUNDS && !self.marks.is_empty())
        };
        let may_improve = round == Round::Improving || (lp.is_lossless() && !is_on_course && !is_struggling);
        if may_improve && !is_ready {
            return Ok(None);
        }
        tracing::trace!(
            left = self.stock.len(),
            outlook = lp.objective() + self.bins as f64,
            rounds = self.rounds,
            "dive"
        );

        let before = self.stock.len();
        if lp.is_lossless() && !is_on_course && self.retreats_left > 0 && !self.marks.is_empty() {
            self.retreat(&lp.rounded);
        } else {
            if lp.is_lossless() && !is_on_course {
                self.conceded += (lp.objective() - allowed).ceil() as usize;
            }
            if !self.descend(lp, stop) {
                let (pooled, greedy) = (self.plan(), self.complete_greedily(stop));
                return Ok(Some(if greedy.bins < pooled.bins { greedy } else { pooled }));
            }
        }
        *work += Work::of(before.abs_diff(self.stock.len()), 100);
        self.rounds = 0;
        lp.set_demands(&self.demands);
        Ok(None)
    }

    /// The groups so far, and greedy ones for the rest.
    pub fn complete_greedily(&self, stop: &StopRule) -> Plan {
        greedy_plan(self.grid, self.groups.clone(), self.grid.capacity / 4, stop)
    }

    fn plan(&self) -> Plan {
        let mut groups = self.groups.clone();
        groups.push(self.stock.iter());
        Plan { groups, bins: self.bins + self.grid.cost(self.rest_size, self.stock.len()) }
    }

    /// Returns false if no pattern is left to use.
    fn descend(&mut self, lp: &Relaxation, stop: &StopRule) -> bool {
        let mark = self.groups.len();
        let duals = lp.duals();
        if mark > self.deepest {
            self.retreats_in_a_row = 0;
        }
        // On merged sizes each group takes other items than planned, so the LP must see the rest again.
        let planned: f64 = lp.usages().map(|usage| usage.times).sum();
        let share = if lp.is_lossless() || planned < mark as f64 / 100.0 { 1.0 } else { 0.5 };
        if self.retreats_in_a_row == 0 {
            for usage in lp.usages().take_while(|_| !stop.is_due()) {
                (0..(usage.times * share + NOISE) as usize)
                    .for_each(|_| self.make_group(usage.pattern, &lp.rounded, &duals));
            }
        }
        if self.groups.len() == mark {
            let noise = if self.deepest == 0 { 0.01 } else { 0.2 + 0.05 * self.retreats_in_a_row as f64 };
            let mut ranked: Vec<_> =
                lp.usages().map(|usage| (usage.times + noise * self.rng.random::<f64>(), usage)).collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            let batch =
                (planned * if lp.is_lossless() { 0.1 } else { 0.5 } / (1 + self.retreats_in_a_row) as f64) as usize;
            ranked.iter().take(batch.max(1)).for_each(|(_, usage)| self.make_group(usage.pattern, &lp.rounded, &duals));
        }
        self.marks.push(mark);
        self.groups.len() > mark
    }

    /// Each place takes an item of its class, or else the next smaller. The group is dropped if it cannot be made to
    /// fit.
    fn make_group(&mut self, pattern: &Pattern, rounded: &Rounded, duals: &Duals) {
        let grid = self.grid;
        let bins = pattern.bins(grid.k);
        let take = |&class: &u32| {
            let (start, end) = (rounded.starts[class as usize], rounded.starts[class as usize + 1]);
            let anywhere =
                (!rounded.is_lossless()).then(|| self.stock.first_from(self.rng.random_range(start..end) as usize));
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

    /// Undoes the last step, and more of them the more often this depth has failed.
    fn retreat(&mut self, rounded: &Rounded) {
        self.retreats_left -= 1;
        self.retreats_in_a_row += 1;
        self.deepest = self.deepest.max(self.groups.len());
        let steps = 1 + self.retreats_in_a_row.trailing_zeros().pow(2) as usize;
        let depth = self.marks.len().saturating_sub(steps);
        let mark = self.marks[depth];
        for group in self.groups.iter().skip(mark) {
            group.iter().for_each(|&rank| self.stock.insert(rank));
            group.iter().filter_map(|&rank| rounded.class_of(rank)).for_each(|class| self.demands[class] += 1.0);
            self.rest_size += self.grid.size_of(group);
            self.bins -= (group.len() - 1) / (self.grid.k - 1);
        }
        self.groups.truncate(mark);
        self.marks.truncate(depth);
    }
}
