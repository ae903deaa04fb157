//! The LP over the patterns known so far.
//!
//! Each size class has a row that its items must cover. Besides the patterns, three kinds of column keep it small
//! and quick to converge:
//! - a class's items may go to the *pool*, which stands for all very large groups;
//! - the pool buys bins, each giving it one capacity of room and `k - 1` slots;
//! - a place for an item may be handed down to the next smaller class.

use rustc_hash::FxHashSet;
use splitpack_columns::{Entry, Highs, LpError, Optimum, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::pattern::Pattern;
use super::weights::Duals;

/// Shorter stretches of the simplex would lose much to setting it up again.
const STRETCH_NANOS: u64 = 50_000_000;

/// A pattern, and how often the LP uses it.
pub(crate) struct Usage<'a> {
    pub(crate) pattern: &'a Pattern,
    pub(crate) times: f64,
}

pub(crate) struct Master {
    highs: Highs,
    k: usize,
    num_classes: usize,
    /// The room and the slots that the giants take in the pool.
    pool_needs: [f64; 2],
    patterns: Vec<Pattern>,
    known: FxHashSet<Pattern>,
    optimum: Optimum,
    /// How to catch up with the changes since the last solve.
    pending: Option<Simplex>,
    /// Those that the pending solve has taken so far.
    unfinished_steps: usize,
}

impl Master {
    pub(crate) fn new(classes: &SizeClasses) -> Self {
        let num_classes = classes.len();
        let (room_row, slot_row) = (num_classes, num_classes + 1);
        let entry = |row, value| Entry { row, value };
        let mut highs = Highs::new(num_classes + 2);
        highs.add_column(1.0, [entry(room_row, 1.0), entry(slot_row, (classes.k - 1) as f64)]);
        for (class, &size) in classes.sizes.iter().enumerate() {
            let share = (size as f64 / classes.capacity as f64).max(1e-8);
            highs.add_column(0.0, [entry(class, 1.0), entry(room_row, -share), entry(slot_row, -1.0)]);
        }
        for smaller in 1..num_classes {
            highs.add_column(0.0, [entry(smaller - 1, -1.0), entry(smaller, 1.0)]);
        }
        let (patterns, known) = (Vec::new(), FxHashSet::default());
        let pool_needs =
            [classes.giants.iter().sum::<i64>() as f64 / classes.capacity as f64, classes.slots_of_giants() as f64];
        Self {
            highs,
            pool_needs,
            k: classes.k,
            num_classes,
            patterns,
            known,
            optimum: Optimum::default(),
            // On true sizes the primal simplex finds the first optimum much sooner. On rounded ones it gains nothing.
            pending: Some(if classes.is_lossless() { Simplex::Primal } else { Simplex::Dual }),
            unfinished_steps: 0,
        }
    }

    pub(crate) fn set_demands(&mut self, demands: &[f64]) {
        self.highs.set_lower_bounds(&demands.iter().copied().chain(self.pool_needs).collect::<Vec<_>>());
        let has_been_solved = !self.optimum.values.is_empty();
        if has_been_solved {
            self.pending = Some(Simplex::Dual);
        }
    }

    /// Returns whether the pattern is new.
    pub(crate) fn add(&mut self, pattern: Pattern) -> bool {
        if !self.known.insert(pattern.clone()) {
            return false;
        }
        let entries = pattern.covers().into_iter().map(|cover| Entry { row: cover.class, value: cover.items });
        self.highs.add_column(pattern.bins(self.k) as f64, entries);
        self.patterns.push(pattern);
        self.pending.get_or_insert(Simplex::Primal);
        true
    }

    pub(crate) fn solve(&mut self, stop: &StopRule, effort: &mut Effort) -> Result<(), LpError> {
        if let Some(simplex) = self.pending {
            let optimum = self.highs.solve(simplex, stop)?;
            self.take_in(optimum, effort);
        }
        Ok(())
    }

    /// Does a short stretch of [`Self::solve`], and returns whether that was all of it.
    pub(crate) fn advance(&mut self, stop: &StopRule, effort: &mut Effort) -> Result<bool, LpError> {
        if let Some(simplex) = self.pending {
            // The stretches grow, in case each restart leads the simplex round the same circle.
            let steps = (STRETCH_NANOS / self.nanos_per_step()) as usize + self.unfinished_steps / 8 + 1;
            match self.highs.advance(simplex, steps, stop)? {
                Some(optimum) => self.take_in(optimum, effort),
                None => {
                    self.unfinished_steps += steps;
                    *effort += self.effort_of(steps);
                }
            }
        }
        Ok(self.pending.is_none())
    }

    fn take_in(&mut self, optimum: Optimum, effort: &mut Effort) {
        *effort += self.effort_of(optimum.iterations);
        (self.optimum, self.pending, self.unfinished_steps) = (optimum, None, 0);
        self.drop_dearest_patterns();
    }

    fn effort_of(&self, steps: usize) -> Effort {
        Effort::of(steps + 30, self.nanos_per_step()) + Effort::of(1, 100_000)
    }

    fn nanos_per_step(&self) -> u64 {
        12 * (self.first_pattern_column() + self.patterns.len() + 4 * self.num_classes) as u64
    }

    pub(crate) fn objective(&self) -> f64 {
        self.optimum.objective
    }

    pub(crate) fn duals(&self) -> Duals {
        let weight = |price: &f64| 1.0 - (self.k - 1) as f64 * price;
        let slope = weight(&self.optimum.duals[self.num_classes + 1]).clamp(0.0, 1.0);
        Duals { slope, weights: self.optimum.duals[..self.num_classes].iter().map(weight).collect() }
    }

    /// The patterns in the last solution.
    pub(crate) fn usages(&self) -> impl Iterator<Item = Usage<'_>> {
        let all = self.patterns.iter().zip(self.optimum.values.iter().skip(self.first_pattern_column()));
        all.filter(|(_, times)| **times > 1e-6).map(|(pattern, &times)| Usage { pattern, times })
    }

    fn first_pattern_column(&self) -> usize {
        2 * self.num_classes
    }

    /// Every simplex step looks at every column, and pricing brings back any that are missed.
    fn drop_dearest_patterns(&mut self) {
        let keep = 2 * self.num_classes + 200;
        if self.patterns.len() <= keep + keep / 2 {
            return;
        }
        let first = self.first_pattern_column();
        let mut costs = self.optimum.reduced_costs[first..].to_vec();
        let threshold = costs.select_nth_unstable_by(keep, f64::total_cmp).1.max(1e-7);
        let is_kept: Vec<bool> = self.optimum.reduced_costs[first..].iter().map(|&cost| cost <= threshold).collect();
        let dropped: Vec<usize> = (0..is_kept.len()).filter(|&at| !is_kept[at]).map(|at| first + at).collect();
        self.highs.delete_columns(&dropped);
        let values = self.optimum.values.split_off(first);
        for ((pattern, value), is_kept) in std::mem::take(&mut self.patterns).into_iter().zip(values).zip(is_kept) {
            if is_kept {
                self.patterns.push(pattern);
                self.optimum.values.push(value);
            } else {
                self.known.remove(&pattern);
            }
        }
    }
}
