//! From the LP to a packing by diving with limited backtracking: make groups of some of its patterns, solve again for
//! the rest, and repeat.

use rand::{RngExt, SeedableRng};
use splitpack_columns::LpError;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_engine::annealing::Rng;

use super::bound::NOISE;
use super::classes::SizeClasses;
use super::course::Course;
use super::partial_plan::PartialPlan;
use super::relaxation::Relaxation;
use crate::{Plan, Problem};

/// The rest gets an LP of its own once it has no more than this share of the true sizes, or of the merged items.
const NARROW_AT_SIZES: f64 = 0.6;
const NARROW_AT_ITEMS: f64 = 0.4;
/// A smaller LP than this is quicker to keep than to make again.
const MIN_NARROWED_CLASSES: usize = 40;
/// How often the first dive may step back. Later ones may do so more often.
const FIRST_RETREATS: usize = 8;
/// With more items than this, any good packing comes first.
pub(crate) const MANY_ITEMS: usize = 20_000;

/// A dive on sizes that are exact, or merged into classes.
pub(crate) struct Dive<'a> {
    problem: &'a Problem,
    pub(crate) partial: PartialPlan<'a>,
    course: Course,
    /// LPs for what was left after so many steps, each smaller or finer than the one before.
    narrowed: Vec<(usize, Relaxation)>,
    /// The number of groups before each step down.
    marks: Vec<usize>,
    /// How many of the steps were on merged sizes. Those are not undone.
    merged_steps: usize,
    /// How often the dive may still step back before it settles for one bin more.
    retreats_left: usize,
    retreats_in_a_row: usize,
    /// Where the last retreat began.
    deepest: usize,
    rng: Rng,
}

impl<'a> Dive<'a> {
    /// Starts from all items. The more dives came before it, the more care it takes.
    pub(crate) fn new(problem: &'a Problem, num_dives: usize, seed: u64) -> Self {
        let has_many_items = problem.len() > MANY_ITEMS;
        Self {
            problem,
            partial: PartialPlan::new(problem),
            course: Course::new(num_dives, has_many_items),
            narrowed: Vec::new(),
            marks: Vec::new(),
            merged_steps: 0,
            retreats_left: if num_dives == 0 && has_many_items { 0 } else { FIRST_RETREATS << num_dives.min(4) },
            retreats_in_a_row: 0,
            deepest: 0,
            rng: Rng::seed_from_u64(seed),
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
        self.course.target = target;
        if self.partial.bins_with_pool() <= self.course.aim() {
            return Ok(Some(self.partial.with_pool()));
        }
        let lp = self.narrowed.last_mut().map_or(&mut *root, |(_, lp)| lp);
        if !self.course.prepare_step(lp, self.partial.bins, self.marks.is_empty(), stop, effort)? {
            return Ok(None);
        }
        let before = self.partial.unplaced.len();
        if !self.course.is_held() && self.retreats_left > 0 && self.marks.len() > self.merged_steps {
            self.retreat();
        } else if !self.descend(root, stop) {
            return Ok(Some(self.partial.completed(stop)));
        }
        *effort += Effort::of(before.abs_diff(self.partial.unplaced.len()), 100);
        self.follow(root, effort);
        Ok(None)
    }

    /// Makes the last LP ask for the items that are left. It may be an earlier one, or a new one.
    fn follow(&mut self, root: &mut Relaxation, effort: &mut Effort) {
        let depth = self.marks.len();
        self.narrowed.retain(|(made_at, _)| *made_at <= depth);
        let lp = self.narrowed.last_mut().map_or(root, |(_, lp)| lp);
        let (demands, num_classes) = (self.partial.demands(&lp.classes), lp.classes.len());
        let num_sizes = demands.iter().filter(|&&demand| demand > 0.0).count();
        let are_few = if lp.is_lossless() {
            num_classes > MIN_NARROWED_CLASSES && num_sizes as f64 <= NARROW_AT_SIZES * num_classes as f64
        } else {
            demands.iter().sum::<f64>() <= NARROW_AT_ITEMS * lp.classes.masses.iter().sum::<f64>()
        };
        if !are_few || num_sizes == 0 {
            return lp.set_demands(&demands);
        }
        let ranks: Vec<u32> = self.partial.unplaced.iter().collect();
        let classes = SizeClasses::for_packing_some(self.problem, &ranks, num_classes);
        *effort += Effort::of(ranks.len(), 30) + Effort::of(classes.len(), 5000);
        let narrowed = lp.refined(classes);
        self.narrowed.push((depth, narrowed));
    }

    /// Returns false if no pattern is left to use.
    fn descend(&mut self, root: &Relaxation, stop: &StopRule) -> bool {
        let lp = self.narrowed.last().map_or(root, |(_, lp)| lp);
        if lp.is_lossless() {
            self.course.concede();
        } else {
            self.merged_steps += 1;
        }
        let (mark, duals) = (self.partial.groups.len(), lp.duals());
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
            for (_, usage) in ranked.iter().take(batch.max(1)) {
                self.partial.add_group(usage.pattern, &lp.classes, &duals, &mut self.rng);
            }
        }
        self.marks.push(mark);
        self.partial.groups.len() > mark
    }

    /// Undoes the last step, and more of them the more often this depth has failed.
    fn retreat(&mut self) {
        self.retreats_left -= 1;
        self.retreats_in_a_row += 1;
        self.deepest = self.deepest.max(self.partial.groups.len());
        let steps = 1 + self.retreats_in_a_row.trailing_zeros().pow(2) as usize;
        let depth = self.marks.len().saturating_sub(steps).max(self.merged_steps);
        self.partial.truncate(self.marks[depth]);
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
        let mut dive = Dive::new(problem, 0, 0);
        let mut steps =
            std::iter::repeat_with(|| dive.step(&mut lp, target, &StopRule::never(), &mut Effort::default()).unwrap());
        let plan = steps.find_map(|plan| plan).unwrap();
        let items = |group: &[u32]| Vec::from_iter(group.iter().map(|&rank| problem.items[rank as usize] as usize));
        assert!(
            valid_bins(instance, &splitpack_graph::pour(instance, plan.groups.iter().map(items)).unwrap()) <= plan.bins
        );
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
