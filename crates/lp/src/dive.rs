//! From the LP to a packing: make groups of some of its patterns, solve again for the rest, and repeat.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::StopRule;
use splitpack_search::{Effort, Plan, Problem};

use crate::LpError;
use crate::classes::SizeClasses;
use crate::partial_plan::PartialPlan;
use crate::relaxation::{Relaxation, Round};
use crate::root::NOISE;

/// On true sizes, the LP rounds before a step down that is on course, and before one that is not.
const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 30;
/// On merged sizes, a round has stalled if it gains less than this share. The first step waits for several such.
const STALL: f64 = 1e-5;
const FIRST_STALLED_ROUNDS: usize = 6;

/// A dive on sizes that are exact, or merged into classes.
pub(crate) struct Dive<'a> {
    partial: PartialPlan<'a>,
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
    pub(crate) fn new(problem: &'a Problem, lp: &mut Relaxation, retreats: usize, seed: u64) -> Self {
        lp.restore_demands();
        Self {
            partial: PartialPlan::new(problem, &lp.classes),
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
    pub(crate) fn step(
        &mut self,
        lp: &mut Relaxation,
        target: usize,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<Option<Plan>, LpError> {
        let aim = target + self.conceded;
        if self.partial.bins_with_pool() <= aim {
            return Ok(Some(self.partial.with_pool()));
        }
        // Fine pricing is slow, and only needed to get back on course.
        let is_struggling = lp.is_lossless() && self.rounds > 0 && self.last_outlook > aim as f64 + NOISE;
        let round = lp.round(if is_struggling { 1 << 14 } else { 1 << 10 }, stop, effort)?;
        self.rounds += 1;
        let allowed = aim as f64 - self.partial.bins as f64 + NOISE;
        let is_on_course = lp.objective() <= allowed;
        let uncertainty = lp.objective() - lp.likely_bound();
        let outlook = lp.objective() + self.partial.bins as f64;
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
        tracing::trace!(left = self.partial.unplaced.len(), outlook, rounds = self.rounds, "dive");

        let before = self.partial.unplaced.len();
        if lp.is_lossless() && !is_on_course && self.retreats_left > 0 && !self.marks.is_empty() {
            self.retreat(&lp.classes);
        } else {
            if lp.is_lossless() && !is_on_course {
                self.conceded += (lp.objective() - allowed).ceil() as usize;
            }
            if !self.descend(lp, stop) {
                return Ok(Some(self.partial.completed(stop)));
            }
        }
        *effort += Effort::of(before.abs_diff(self.partial.unplaced.len()), 100);
        self.rounds = 0;
        lp.set_demands(&self.partial.demands);
        Ok(None)
    }

    /// The groups so far, and greedy ones for the rest.
    pub(crate) fn complete_greedily(&self, stop: &StopRule) -> Plan {
        self.partial.completed(stop)
    }

    /// Returns false if no pattern is left to use.
    fn descend(&mut self, lp: &Relaxation, stop: &StopRule) -> bool {
        let mark = self.partial.groups.len();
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
                    .for_each(|_| self.partial.add_group(usage.pattern, &lp.classes, &duals, &mut self.rng));
            }
        }
        if self.partial.groups.len() == mark {
            let noise = if self.deepest == 0 { 0.01 } else { 0.2 + 0.05 * self.retreats_in_a_row as f64 };
            let mut ranked: Vec<_> =
                lp.usages().map(|usage| (usage.times + noise * self.rng.random::<f64>(), usage)).collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            let batch =
                (planned * if lp.is_lossless() { 0.1 } else { 0.5 } / (1 + self.retreats_in_a_row) as f64) as usize;
            ranked
                .iter()
                .take(batch.max(1))
                .for_each(|(_, usage)| self.partial.add_group(usage.pattern, &lp.classes, &duals, &mut self.rng));
        }
        self.marks.push(mark);
        self.partial.groups.len() > mark
    }

    /// Undoes the last step, and more of them the more often this depth has failed.
    fn retreat(&mut self, classes: &SizeClasses) {
        self.retreats_left -= 1;
        self.retreats_in_a_row += 1;
        self.deepest = self.deepest.max(self.partial.groups.len());
        let steps = 1 + self.retreats_in_a_row.trailing_zeros().pow(2) as usize;
        let depth = self.marks.len().saturating_sub(steps);
        self.partial.truncate(self.marks[depth], classes);
        self.marks.truncate(depth);
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::{Instance, Proof};
    use splitpack_oracle::{Case, rng, valid_bins};

    use super::*;

    fn dive(instance: &Instance, problem: &Problem, max_classes: usize, target: usize) -> usize {
        let mut lp = Relaxation::new(SizeClasses::for_packing(problem, max_classes));
        let mut dive = Dive::new(problem, &mut lp, 10, 0);
        let mut steps =
            std::iter::repeat_with(|| dive.step(&mut lp, target, &StopRule::never(), &mut Effort::default()).unwrap());
        let plan = steps.find_map(|plan| plan).unwrap();
        let groups = plan
            .groups
            .iter()
            .map(|group| group.iter().map(|&rank| problem.items[rank as usize] as usize).collect::<Vec<_>>());
        assert!(valid_bins(instance, &splitpack_graph::pour(instance, groups).unwrap()) <= plan.bins);
        plan.bins
    }

    #[test]
    fn dives_end_within_a_bin_of_the_optimum() {
        for seed in 0..600 {
            let case = Case::random(seed, 11);
            if let Some(problem) = Problem::new(&case.instance()).filter(Problem::has_choices) {
                assert!(dive(&case.instance(), &problem, 20, case.optimum()) <= case.optimum() + 1, "{case:?}");
            }
        }
    }

    /// Tiny items, items that pair up badly, and a few of many bins: both simple bounds are far off.
    #[test]
    fn interpolated_prices_and_a_dive_on_merged_sizes_nearly_meet() {
        let mut rng = rng(0);
        let size = |item| match item % 1000 {
            0 => rng.random_range(5_000_000..15_000_000),
            1..300 => rng.random_range(1..50_000),
            _ => rng.random_range(550_000..700_000),
        };
        let instance = Case { sizes: (0..20_000).map(size).collect(), capacity: 1_000_000, k: 2 }.instance();
        let bound = crate::lower_bound(&instance, &StopRule::never()).unwrap();
        assert!(matches!(bound.proof(), Proof::Prices(list) if list.interpolated));
        let lower = bound.bins().to_usize().unwrap();
        assert!((lower..lower + lower / 100).contains(&dive(&instance, &Problem::new(&instance).unwrap(), 150, lower)));
    }
}
