//! From the LP to a packing by diving with limited backtracking: make groups of some of its patterns, solve again for
//! the rest, and repeat.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::bound::NOISE;
use super::classes::SizeClasses;
use super::course::{Course, Decision};
use super::partial_plan::PartialPlan;
use super::policy;
use super::relaxation::Relaxation;
use crate::{Plan, Problem};

/// The rest gets an LP of its own once it has no more than this share of the true sizes, or of the merged items.
const NARROW_AT_SIZES: f64 = 0.6;
const NARROW_AT_ITEMS: f64 = 0.4;
/// A smaller LP than this is quicker to keep than to make again.
const MIN_NARROWED_CLASSES: usize = 40;

/// A dive on sizes that are exact, or merged into classes.
pub(crate) struct Dive<'a> {
    problem: &'a Problem,
    partial: PartialPlan<'a>,
    course: Course,
    /// LPs for what was left after some steps, each smaller or finer than the one before.
    narrowed: Vec<Narrowed>,
    /// The number of groups before each step down.
    marks: Vec<usize>,
    /// How many of the steps were on merged sizes. Those are not undone.
    merged_steps: usize,
    /// How often the dive may still step back before it settles for one bin more.
    retreats_left: usize,
    retreats_in_a_row: usize,
    /// Where the last retreat began.
    deepest: usize,
    rng: Xoshiro256PlusPlus,
}

struct Narrowed {
    lp: Relaxation,
    /// The steps down before it was made.
    depth: usize,
}

enum Move {
    Stayed,
    Stepped,
    Ended(Plan),
}

impl<'a> Dive<'a> {
    /// Starts from all items. The more dives came before it, the more care it takes.
    pub(crate) fn new(problem: &'a Problem, classes: &SizeClasses, num_dives: usize, seed: u64) -> Self {
        Self {
            problem,
            partial: PartialPlan::new(problem, classes),
            course: Course::new(policy::patience(problem, num_dives)),
            narrowed: Vec::new(),
            marks: Vec::new(),
            merged_steps: 0,
            retreats_left: policy::retreats(problem, num_dives),
            retreats_in_a_row: 0,
            deepest: 0,
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// One LP round towards `target` bins, or a step down or back. Returns the plan at the end. At first, `root` must
    /// ask for all items.
    pub(crate) fn step(
        &mut self,
        root: &mut Relaxation,
        target: usize,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<Option<Plan>, LpError> {
        let mut narrowed = std::mem::take(&mut self.narrowed);
        let made = self.make_move(narrowed.last_mut().map_or(root, |last| &mut last.lp), target, stop, effort);
        if matches!(made, Ok(Move::Stepped)) {
            self.follow(root, &mut narrowed, effort);
        }
        self.narrowed = narrowed;
        Ok(if let Move::Ended(plan) = made? { Some(plan) } else { None })
    }

    /// The groups so far, and greedy ones for the rest.
    pub(crate) fn complete_greedily(&self, stop: &StopRule) -> Plan {
        self.partial.completed(stop)
    }

    fn make_move(
        &mut self,
        lp: &mut Relaxation,
        target: usize,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<Move, LpError> {
        if self.partial.bins_with_pool() <= self.course.aim(target) {
            return Ok(Move::Ended(self.partial.with_pool()));
        }
        lp.master.solve(stop, effort)?;
        if let Decision::Price { steps, again } =
            self.course.decide(lp, self.partial.bins, target, self.marks.is_empty())
            && (lp.round(steps, stop, effort)? == Round::Improving || again)
        {
            return Ok(Move::Stayed);
        }
        let before = self.partial.unplaced.len();
        tracing::trace!(left = before, outlook = self.course.outlook(), "dive");
        if !self.course.is_held(target) && self.retreats_left > 0 && self.marks.len() > self.merged_steps {
            self.retreat(&lp.classes);
        } else {
            if lp.is_lossless() {
                self.course.concede(target);
            } else {
                self.merged_steps += 1;
            }
            if !self.descend(lp, stop) {
                return Ok(Move::Ended(self.partial.completed(stop)));
            }
        }
        *effort += Effort::of(before.abs_diff(self.partial.unplaced.len()), 100);
        self.course.start_step();
        Ok(Move::Stepped)
    }

    /// Makes the last LP ask for the items that are left. It may be an earlier one, or a new one.
    fn follow(&mut self, root: &mut Relaxation, narrowed: &mut Vec<Narrowed>, effort: &mut Effort) {
        let depth = self.marks.len();
        let is_outgrown = narrowed.last().is_some_and(|last| last.depth > depth);
        narrowed.retain(|narrowed| narrowed.depth <= depth);
        let lp = narrowed.last_mut().map_or(root, |last| &mut last.lp);
        if is_outgrown {
            self.partial.recount(&lp.classes);
        }
        if !self.is_worth_narrowing(&lp.classes) {
            return lp.set_demands(&self.partial.demands);
        }
        let ranks: Vec<u32> = self.partial.unplaced.iter().collect();
        let classes = SizeClasses::for_packing_some(self.problem, &ranks, lp.classes.len());
        *effort += Effort::of(ranks.len(), 30) + Effort::of(classes.len(), 5000);
        self.partial.recount(&classes);
        let lp = lp.refined(classes);
        narrowed.push(Narrowed { lp, depth });
    }

    fn is_worth_narrowing(&self, classes: &SizeClasses) -> bool {
        let demands = &self.partial.demands;
        let num_sizes = demands.iter().filter(|&&demand| demand > 0.0).count();
        let is_few = if classes.is_lossless {
            classes.len() > MIN_NARROWED_CLASSES && num_sizes as f64 <= NARROW_AT_SIZES * classes.len() as f64
        } else {
            demands.iter().sum::<f64>() <= NARROW_AT_ITEMS * classes.masses.iter().sum::<f64>()
        };
        is_few && num_sizes > 0
    }

    /// Returns false if no pattern is left to use.
    fn descend(&mut self, lp: &Relaxation, stop: &StopRule) -> bool {
        let mark = self.partial.groups.len();
        let duals = lp.duals();
        if mark > self.deepest {
            self.retreats_in_a_row = 0;
        }
        // On merged sizes each group takes other items than planned, so the LP must see the rest again.
        let planned: f64 = lp.master.usages().map(|usage| usage.times).sum();
        let share = if lp.is_lossless() || planned < mark as f64 / 100.0 { 1.0 } else { 0.5 };
        if self.retreats_in_a_row == 0 {
            for usage in lp.master.usages().take_while(|_| !stop.is_due()) {
                (0..(usage.times * share + NOISE) as usize)
                    .for_each(|_| self.partial.add_group(usage.pattern, &lp.classes, &duals, &mut self.rng));
            }
        }
        if self.partial.groups.len() == mark {
            let noise = if self.deepest == 0 { 0.01 } else { 0.2 + 0.05 * self.retreats_in_a_row as f64 };
            let mut ranked: Vec<_> =
                lp.master.usages().map(|usage| (usage.times + noise * self.rng.random::<f64>(), usage)).collect();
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
        let depth = self.marks.len().saturating_sub(steps).max(self.merged_steps);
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
        let mut lp = Relaxation::new(SizeClasses::for_packing(problem, &problem.sizes, max_classes));
        let mut dive = Dive::new(problem, &lp.classes, 0, 0);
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
        let bound = crate::lp::lower_bound(&instance, &StopRule::never()).unwrap();
        assert!(matches!(bound.proof(), Proof::Prices(list) if list.interpolated));
        let lower = bound.bins().to_usize().unwrap();
        assert!((lower..lower + lower / 100).contains(&dive(&instance, &Problem::new(&instance).unwrap(), 150, lower)));
    }
}
