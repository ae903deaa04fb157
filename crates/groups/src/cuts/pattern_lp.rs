//! The pattern LP for cuts, solved by column generation.
//!
//! Let the capacity be 1. Class `i` has `d_i` remainders, each of size `s_i` and taking `t_i` slots. A pattern `p` is a
//! group of `b_p` bins with `a_ip` of them. With `m` bins in all, the LP is
//!
//! ```text
//! minimise    Σ_p (b_p - 1) x_p + (1 - g) y + M w
//! subject to  Σ_p a_ip x_p + z_i           ≥  d_i     for each class i; an equation if it brings slots
//!             Σ_p b_p x_p + y - w          ≤  m       the bins
//!             y - Σ_i s_i z_i              ≥  0       room in the pool
//!             (k - 1 + g) y - Σ_i t_i z_i  ≥  0       slots in the pool
//!             w, x, y, z ≥ 0.
//! ```
//!
//! The *pool* stands for the groups that are larger than any pattern. It has `y` bins, `g` groups for each of them, and
//! `z_i` remainders of class `i`. `w` counts the bins too many, at a penalty `M`.
//!
//! The duals only suggest prices. The bound is the Lagrangian one for those prices, by exact pricing.

use splitpack_columns::{Entry, LpError, Master, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::pricing::{Contents, Pricing};
use super::remainders::{Class, Remainders};

/// A cut, in the whole numbers that prices are rounded to.
const CUT: i128 = 1 << 24;
/// What one bin too many costs, in cuts. It keeps the LP feasible before it has any pattern, and its prices small.
const OVERDRAFT: f64 = 1000.0;
const OVERDRAFT_COLUMN: usize = 0;
const POOL_COLUMN: usize = 1;
/// A pattern must gain this much to be added.
const GAIN: i128 = CUT >> 14;
const NANOS_PER_STEP: u64 = 50;

/// What the pool stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pool {
    /// All groups above the largest pattern. Its bins have fewer cuts and more slots than any of theirs, as a bound needs.
    Relaxed,
    /// One group, as a packing needs.
    OneGroup,
}

/// How hard pricing looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reach {
    /// The most bins in a pattern.
    pub(super) max_bins: usize,
    pub(super) max_steps: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pattern {
    contents: Contents,
    bins: usize,
}

pub(super) struct PatternLp<'a> {
    problem: &'a Remainders<i64>,
    classes: Vec<Class<i64>>,
    bins: usize,
    reach: Reach,
    master: Master<Pattern>,
    /// No grouping has fewer extra cuts.
    pub(super) bound: usize,
    /// Whether the last pricing ended within its steps.
    pub(super) is_priced_exactly: bool,
}

impl<'a> PatternLp<'a> {
    /// The LP for some positions, in order, and the bins that they may use.
    pub(super) fn new(problem: &'a Remainders<i64>, positions: &[u32], bins: usize, pool: Pool, reach: Reach) -> Self {
        let classes = problem.classes(positions);
        let [bin_row, room_row, slot_row] = [0, 1, 2].map(|offset| classes.len() + offset);
        let mut master = Master::new(classes.len() + 3, Simplex::Primal);
        let groups_per_bin = if pool == Pool::Relaxed { 1.0 / (reach.max_bins + 1) as f64 } else { 0.0 };
        let slots_per_bin = problem.slots_per_bin as f64 + groups_per_bin;
        master.add_fixed(OVERDRAFT, [Entry::new(bin_row, 1.0)]);
        let bin_of_pool = [Entry::new(bin_row, -1.0), Entry::new(room_row, 1.0), Entry::new(slot_row, slots_per_bin)];
        master.add_fixed(1.0 - groups_per_bin, bin_of_pool);
        for (row, Class { remainder, .. }) in classes.iter().enumerate() {
            let room = (remainder.size as f64 / problem.capacity as f64).max(1e-8);
            let slots = remainder.slots as f64;
            master.add_fixed(0.0, [Entry::new(row, 1.0), Entry::new(room_row, -room), Entry::new(slot_row, -slots)]);
        }
        master.set_demands(classes.iter().map(|class| class.members.len() as f64).chain([-(bins as f64)]));
        // An item that brings slots cannot be left out of a pattern for free.
        for (row, class) in classes.iter().enumerate().filter(|(_, class)| class.remainder.slots < 0) {
            master.fix_row(row, class.members.len() as f64);
        }
        Self { problem, classes, bins, reach, master, bound: 0, is_priced_exactly: false }
    }

    /// Generates columns until there are no more, or `spent` reaches `limit`. Returns whether there are no more.
    pub(super) fn converge(&mut self, spent: &mut Effort, limit: Effort, stop: &StopRule) -> Result<bool, LpError> {
        while *spent < limit {
            self.master.solve(stop, spent)?;
            if !self.price(stop, spent)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the last solution keeps to the bins.
    pub(super) fn fits(&self) -> bool {
        !self.master.uses_fixed(OVERDRAFT_COLUMN)
    }

    pub(super) fn uses_pool(&self) -> bool {
        self.master.uses_fixed(POOL_COLUMN)
    }

    /// Adds groups for the whole copies of each pattern, and at least one for the pattern that is used most. Returns
    /// the positions that are left.
    pub(super) fn fix(&self, groups: &mut Groups) -> Vec<u32> {
        let most = self.master.usages().map(|usage| usage.times).fold(0.0, f64::max);
        let most_used = self.master.usages().position(|usage| usage.times == most);
        let mut members: Vec<_> = self.classes.iter().map(|class| class.members.iter().copied()).collect();
        for (index, usage) in self.master.usages().enumerate() {
            let whole_copies = (usage.times + 1e-6) as usize;
            for _ in 0..whole_copies.max(usize::from(Some(index) == most_used)) {
                let mut group = Vec::new();
                for &(class, copies) in &usage.pattern.contents {
                    group.extend(members[class].by_ref().take(copies));
                }
                groups.push(group);
            }
        }
        members.into_iter().flatten().collect()
    }

    /// Adds the best pattern of each number of bins, and raises the bound. Returns whether any pattern was new.
    fn price(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<bool, LpError> {
        let Reach { max_bins, max_steps } = self.reach;
        let rounded = |dual: &f64| (dual.clamp(-2.0 * OVERDRAFT, 2.0 * OVERDRAFT) * CUT as f64) as i128;
        let duals: Vec<i128> = self.master.duals().iter().map(rounded).collect();
        let num_classes = self.classes.len();
        let (prices, bin_price, slot_price) = (&duals[..num_classes], duals[num_classes], duals[num_classes + 2]);
        let mut pricing = Pricing::new(self.problem, &self.classes, prices, slot_price.max(0));

        // The least price of a bin at which no group is worth more than its bins and cuts.
        let mut sound_bin_price = 0;
        if self.bins > max_bins {
            sound_bin_price = bin_price_covering(pricing.ceiling(max_bins + 1), max_bins + 1);
        }
        let mut has_added = false;
        self.is_priced_exactly = true;
        for bins in 1..=max_bins.min(self.bins) {
            if stop.is_due() {
                return Err(LpError::Stopped);
            }
            let cost = bin_price * bins as i128 + CUT * (bins as i128 - 1);
            let best = pricing.best_group(bins, cost, max_steps);
            sound_bin_price = sound_bin_price.max(bin_price_covering(best.ceiling, bins));
            self.is_priced_exactly &= best.ceiling <= cost + GAIN;
            if let Some(contents) = best.contents
                && best.price > cost + GAIN
            {
                has_added |= self.master.add(Pattern { contents, bins }, |pattern| pattern.column(num_classes));
            }
        }
        *spent += Effort::of(pricing.steps, NANOS_PER_STEP);

        let worth: i128 =
            self.classes.iter().zip(prices).map(|(class, price)| price * class.members.len() as i128).sum();
        let unpaid = (worth.max(0) as u128).saturating_sub(sound_bin_price.saturating_mul(self.bins as u128));
        self.bound = self.bound.max(unpaid.div_ceil(CUT as u128) as usize);
        Ok(has_added)
    }
}

impl Pattern {
    fn column(&self, bin_row: usize) -> (f64, Vec<Entry>) {
        let entries = self.contents.iter().map(|&(row, copies)| Entry::new(row, copies as f64));
        (self.bins as f64 - 1.0, entries.chain([Entry::new(bin_row, -(self.bins as f64))]).collect())
    }
}

/// A price for each bin at which a group of so many bins, with its cuts, costs more than `worth`.
fn bin_price_covering(worth: i128, bins: usize) -> u128 {
    (worth - CUT * (bins as i128 - 1)).max(0) as u128 / bins as u128 + 1
}
