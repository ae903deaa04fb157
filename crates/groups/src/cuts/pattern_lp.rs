//! The pattern LP for cuts: a column is a group at the cost of its extra cuts, and one more row limits the bins.
//!
//! Large groups go to a *pool*. The duals only suggest prices: the bound comes from those prices by exact pricing.

use rustc_hash::FxHashSet;
use splitpack_columns::{Entry, Highs, LpError, Optimum, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::pricing::{Pattern, Pricing};
use super::remainders::{Class, Remainders};

/// A cut, in the whole numbers that prices are rounded to.
const CUT: i128 = 1 << 24;
/// What one bin too many costs, in cuts. It keeps the LP feasible before it has any pattern, and its prices small.
const OVERDRAFT: f64 = 1000.0;
/// A pattern must gain this much to be added.
const GAIN: i128 = CUT >> 14;
const NANOS_PER_STEP: u64 = 50;

/// What the pool stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pool {
    /// All groups above the largest pattern. Its bins have fewer cuts and more slots than any of theirs, as a bound needs.
    Relaxed,
    /// One group, as a packing needs.
    OneGroup,
}

/// How hard pricing looks.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// In a pattern.
    pub(crate) max_bins: usize,
    pub(crate) max_steps: usize,
}

pub(crate) struct PatternLp<'a> {
    problem: &'a Remainders<i64>,
    classes: Vec<Class<i64>>,
    bins: usize,
    reach: Reach,
    highs: Highs,
    /// With their bins. They are the last columns.
    patterns: Vec<(Pattern, usize)>,
    known: FxHashSet<(Pattern, usize)>,
    /// No grouping has fewer extra cuts.
    pub(crate) bound: usize,
}

/// An LP to which pricing has nothing to add.
pub(crate) struct Converged {
    optimum: Optimum,
    /// Whether pricing ended within its steps.
    pub(crate) is_exact: bool,
}

impl Converged {
    pub(crate) fn objective(&self) -> f64 {
        self.optimum.objective
    }

    pub(crate) fn fits(&self) -> bool {
        self.optimum.values[0] < 1e-6
    }

    pub(crate) fn uses_pool(&self) -> bool {
        self.optimum.values[1] > 1e-6
    }
}

impl<'a> PatternLp<'a> {
    /// For some positions, in order, and the bins that they may use.
    pub(crate) fn new(problem: &'a Remainders<i64>, positions: &[u32], bins: usize, pool: Pool, reach: Reach) -> Self {
        let classes = problem.classes(positions);
        let [bin_row, room_row, slot_row] = [0, 1, 2].map(|offset| classes.len() + offset);
        let entry = |row, value| Entry { row, value };
        let mut highs = Highs::new(classes.len() + 3);
        let groups_per_bin = if pool == Pool::Relaxed { 1.0 / (reach.max_bins + 1) as f64 } else { 0.0 };
        let slots_per_bin = problem.slots_per_bin as f64 + groups_per_bin;
        highs.add_column(OVERDRAFT, [entry(bin_row, 1.0)]);
        highs.add_column(
            1.0 - groups_per_bin,
            [entry(bin_row, -1.0), entry(room_row, 1.0), entry(slot_row, slots_per_bin)],
        );
        for (row, Class { remainder, .. }) in classes.iter().enumerate() {
            let room = (remainder.size as f64 / problem.capacity as f64).max(1e-8);
            highs.add_column(0.0, [entry(row, 1.0), entry(room_row, -room), entry(slot_row, -remainder.slots as f64)]);
        }
        let demands = classes.iter().map(|class| class.members.len() as f64);
        highs.set_lower_bounds(&demands.chain([-(bins as f64)]).collect::<Vec<_>>());
        // An item that brings slots cannot be left out of a pattern for free.
        for (row, class) in classes.iter().enumerate().filter(|(_, class)| class.remainder.slots < 0) {
            highs.fix_row(row, class.members.len() as f64);
        }
        let (patterns, known) = Default::default();
        Self { problem, classes, bins, reach, highs, patterns, known, bound: 0 }
    }

    /// Generates columns until there are no more, or `spent` reaches `limit`.
    pub(crate) fn run(
        &mut self,
        spent: &mut Effort,
        limit: Effort,
        stop: &StopRule,
    ) -> Result<Option<Converged>, LpError> {
        while *spent < limit {
            if let Some(converged) = self.round(stop, spent)? {
                return Ok(Some(converged));
            }
        }
        Ok(None)
    }

    /// Adds groups for the whole copies of each pattern, or else for the pattern that is used most. Returns the
    /// positions that are left.
    pub(crate) fn fix(&self, converged: &Converged, groups: &mut Groups) -> Vec<u32> {
        let values = &converged.optimum.values[converged.optimum.values.len() - self.patterns.len()..];
        let most = values.iter().copied().fold(1e-6, f64::max);
        let mut members: Vec<_> = self.classes.iter().map(|class| class.members.iter().copied()).collect();
        let first_of_most = values.iter().position(|&value| value == most);
        for (index, ((pattern, _), value)) in self.patterns.iter().zip(values).enumerate() {
            for _ in 0..((value + 1e-6) as usize).max(usize::from(Some(index) == first_of_most)) {
                let mut group = Vec::new();
                pattern.iter().for_each(|&(class, copies)| group.extend(members[class].by_ref().take(copies)));
                groups.push(group);
            }
        }
        members.into_iter().flatten().collect()
    }

    /// Returns the LP's solution if no column was added.
    fn round(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<Option<Converged>, LpError> {
        let Reach { max_bins, max_steps } = self.reach;
        let optimum = self.highs.solve(Simplex::Primal, stop)?;
        let rounded = |dual: f64| (dual.clamp(-2.0 * OVERDRAFT, 2.0 * OVERDRAFT) * CUT as f64) as i128;
        let duals: Vec<i128> = optimum.duals.iter().copied().map(rounded).collect();
        let (prices, &[bin_price, _, slot_price]) = duals.split_at(self.classes.len()) else {
            return Err(LpError::NotSolved(0));
        };
        let mut pricing = Pricing::new(self.problem, &self.classes, prices, slot_price.max(0));

        // The least price of a bin at which no group is worth more than its bins and cuts.
        let least_for =
            |ceiling: i128, bins: usize| (ceiling - CUT * (bins as i128 - 1)).max(0) as u128 / bins as u128 + 1;
        let mut sound_bin_price =
            if self.bins > max_bins { least_for(pricing.ceiling(max_bins + 1), max_bins + 1) } else { 0 };
        let (mut has_added, mut is_exact) = (false, true);
        for bins in (1..=max_bins.min(self.bins)).take_while(|_| !stop.is_due()) {
            let cost = bin_price * bins as i128 + CUT * (bins as i128 - 1);
            let dearest = pricing.dearest(bins, cost, max_steps);
            sound_bin_price = sound_bin_price.max(least_for(dearest.ceiling, bins));
            is_exact &= dearest.ceiling <= cost + GAIN;
            let price =
                |pattern: &Pattern| pattern.iter().map(|&(class, copies)| prices[class] * copies as i128).sum::<i128>();
            has_added |=
                dearest.pattern.is_some_and(|pattern| price(&pattern) > cost + GAIN && self.add(pattern, bins));
        }
        if stop.is_due() {
            return Err(LpError::Stopped);
        }
        let worth: i128 =
            self.classes.iter().zip(prices).map(|(class, price)| price * class.members.len() as i128).sum();
        let bound = (worth.max(0) as u128)
            .saturating_sub(sound_bin_price.saturating_mul(self.bins as u128))
            .div_ceil(CUT as u128);
        self.bound = self.bound.max(bound as usize);
        *spent += Effort::of(pricing.steps, NANOS_PER_STEP)
            + Effort::of(optimum.values.len() * (optimum.iterations + 30), 15)
            + Effort::of(1, 100_000);
        Ok((!has_added).then_some(Converged { optimum, is_exact }))
    }

    /// Returns whether the pattern is new.
    fn add(&mut self, pattern: Pattern, bins: usize) -> bool {
        let is_new = self.known.insert((pattern.clone(), bins));
        if is_new {
            let entries = pattern.iter().map(|&(row, copies)| Entry { row, value: copies as f64 });
            self.highs.add_column(
                bins as f64 - 1.0,
                entries.chain([Entry { row: self.classes.len(), value: -(bins as f64) }]),
            );
            self.patterns.push((pattern, bins));
        }
        is_new
    }
}
