//! The restricted master problem of column generation (Gilmore and Gomory, "A Linear Programming Approach to the
//! Cutting-Stock Problem"): the LP over the columns known so far,
//!
//! ```text
//! minimise c·x   subject to   A x ≥ b,   x ≥ 0.
//! ```
//!
//! A few *fixed* columns keep it feasible. The others are *patterns*, which a pricer adds, and which are dropped again
//! when they are many and far from useful.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::simplex::{Entry, Highs, LpError, OUT_OF_STEPS, Optimum, Simplex};

/// Shorter stretches of the simplex would lose much to setting it up again.
const STRETCH_NANOS: u64 = 50_000_000;
/// Setting a solve up takes about as long as this many steps, and this many nanoseconds more.
const SETUP_STEPS: usize = 30;
const SETUP_NANOS: u64 = 100_000;
/// A value below this is rounding noise.
const UNUSED: f64 = 1e-6;

/// A pattern, and how often the LP uses it.
pub struct Usage<'a, P> {
    /// The pattern.
    pub pattern: &'a P,
    /// Its value in the last solution.
    pub times: f64,
}

/// An LP with a pool of patterns of type `P`.
pub struct Master<P> {
    highs: Highs,
    num_rows: usize,
    num_fixed: usize,
    /// In the order of their columns, which follow the fixed ones.
    patterns: Vec<P>,
    known: FxHashSet<P>,
    optimum: Optimum,
    /// How to catch up with the changes since the last solve.
    pending: Option<Simplex>,
    /// The steps that the pending solve has taken so far.
    unfinished_steps: usize,
}

impl<P: Clone + Eq + Hash> Master<P> {
    /// An LP without columns, in which every row is at least 0. It will first be solved by the method `first`.
    pub fn new(num_rows: usize, first: Simplex) -> Self {
        Self {
            highs: Highs::new(num_rows),
            num_rows,
            num_fixed: 0,
            patterns: Vec::new(),
            known: FxHashSet::default(),
            optimum: Optimum::default(),
            pending: Some(first),
            unfinished_steps: 0,
        }
    }

    /// Adds a column that is never dropped. Panics if there are patterns already.
    pub fn add_fixed(&mut self, cost: f64, entries: impl IntoIterator<Item = Entry>) {
        assert!(self.patterns.is_empty(), "fixed columns come first");
        self.highs.add_column(cost, entries);
        self.num_fixed += 1;
    }

    /// Adds a pattern unless it is known, and returns whether it was new. `column` gives its cost and its entries.
    pub fn add(&mut self, pattern: P, column: impl FnOnce(&P) -> (f64, Vec<Entry>)) -> bool {
        if !self.known.insert(pattern.clone()) {
            return false;
        }
        let (cost, entries) = column(&pattern);
        self.highs.add_column(cost, entries);
        self.patterns.push(pattern);
        self.pending.get_or_insert(Simplex::Primal);
        true
    }

    /// Sets the right-hand sides of the first rows.
    pub fn set_demands(&mut self, demands: impl IntoIterator<Item = f64>) {
        let demands: Vec<f64> = demands.into_iter().collect();
        if demands.is_empty() {
            return;
        }
        self.highs.set_lower_bounds(&demands);
        let has_been_solved = !self.optimum.values.is_empty();
        if has_been_solved {
            self.pending = Some(Simplex::Dual);
        }
    }

    /// Sets the costs of the first fixed columns.
    pub fn set_fixed_costs(&mut self, costs: &[f64]) {
        self.highs.set_costs(costs);
        self.pending.get_or_insert(Simplex::Primal);
    }

    /// Holds every other pattern in the pool at 0, until the next call.
    pub fn allow_only(&mut self, is_allowed: impl Fn(&P) -> bool) {
        let upper: Vec<f64> = self.patterns.iter().map(|it| if is_allowed(it) { f64::INFINITY } else { 0.0 }).collect();
        if !upper.is_empty() {
            self.highs.set_upper_bounds(self.num_fixed, &upper);
            self.pending = Some(Simplex::Dual);
        }
    }

    /// Makes a row an equation, before the first solve.
    pub fn fix_row(&mut self, row: usize, value: f64) {
        self.highs.fix_row(row, value);
    }

    /// Solves the LP, if it has changed, and adds what that took to `spent`.
    pub fn solve(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<(), LpError> {
        if let Some(simplex) = self.pending {
            let optimum = self.highs.solve(simplex, usize::MAX, stop)?;
            self.take_in(optimum, spent);
        }
        Ok(())
    }

    /// Does a short stretch of [`Self::solve`], and returns whether that was all of it.
    pub fn advance(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<bool, LpError> {
        if let Some(simplex) = self.pending {
            // The stretches grow, in case each restart leads the simplex round the same circle.
            let steps = (STRETCH_NANOS / self.nanos_per_step()) as usize + self.unfinished_steps / 8 + 1;
            match self.highs.solve(simplex, steps, stop) {
                Err(OUT_OF_STEPS) => {
                    self.unfinished_steps += steps;
                    *spent += self.effort_of(steps);
                }
                optimum => self.take_in(optimum?, spent),
            }
        }
        Ok(self.pending.is_none())
    }

    /// The value of the last solution.
    pub fn objective(&self) -> f64 {
        self.optimum.objective
    }

    /// The dual value of each row in the last solution.
    pub fn duals(&self) -> &[f64] {
        &self.optimum.duals
    }

    /// Whether the last solution uses this fixed column.
    pub fn uses_fixed(&self, column: usize) -> bool {
        self.optimum.values[column] > UNUSED
    }

    /// All patterns in the pool.
    pub fn patterns(&self) -> &[P] {
        &self.patterns
    }

    /// The patterns in the last solution.
    pub fn usages(&self) -> impl Iterator<Item = Usage<'_, P>> {
        let all = self.patterns.iter().zip(self.optimum.values.iter().skip(self.num_fixed));
        all.filter(|(_, times)| **times > UNUSED).map(|(pattern, &times)| Usage { pattern, times })
    }

    fn take_in(&mut self, optimum: Optimum, spent: &mut Effort) {
        *spent += self.effort_of(optimum.iterations);
        self.optimum = optimum;
        self.pending = None;
        self.unfinished_steps = 0;
        self.drop_worst_patterns();
    }

    fn effort_of(&self, steps: usize) -> Effort {
        Effort::of(steps + SETUP_STEPS, self.nanos_per_step()) + Effort::of(1, SETUP_NANOS)
    }

    fn nanos_per_step(&self) -> u64 {
        12 * (self.num_fixed + self.patterns.len() + 4 * self.num_rows) as u64
    }

    /// Drops the patterns of the highest reduced cost, once there are many. Every simplex step looks at every column,
    /// and pricing brings back any that are missed.
    fn drop_worst_patterns(&mut self) {
        let keep = 2 * self.num_rows + 196;
        if self.patterns.len() <= keep + keep / 2 {
            return;
        }
        let reduced_costs = &self.optimum.reduced_costs[self.num_fixed..];
        let threshold = reduced_costs.to_vec().select_nth_unstable_by(keep, f64::total_cmp).1.max(1e-7);
        let is_kept: Vec<bool> = reduced_costs.iter().map(|&cost| cost <= threshold).collect();
        let dropped: Vec<usize> = (0..is_kept.len()).filter(|&at| !is_kept[at]).map(|at| self.num_fixed + at).collect();
        self.highs.delete_columns(&dropped);
        let values = self.optimum.values.split_off(self.num_fixed);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropped_patterns_may_come_back_and_the_solution_stays() {
        let column = |cost: &u32| (f64::from(*cost), vec![Entry::new(0, 1.0)]);
        let mut master = Master::new(1, Simplex::Primal);
        master.add_fixed(9000.0, [Entry::new(0, 1.0)]);
        master.set_demands([3.0]);
        assert!((2..1000).rev().all(|cost| master.add(cost, column)));
        master.solve(&StopRule::never(), &mut Effort::default()).unwrap();

        let used: Vec<_> = master.usages().map(|usage| (*usage.pattern, usage.times)).collect();
        assert_eq!((used, master.objective(), master.uses_fixed(0)), (vec![(2, 3.0)], 6.0, false));
        assert!(!master.add(3, column) && master.add(999, column));
    }
}
