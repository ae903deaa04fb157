//! The pattern LP for a repacking. Each site takes a mix of possible contents, and the ties of `lagrangian` are its other
//! rows. With a share `λ` for each pattern of each site, it is
//!
//! ```text
//! maximise Σ λ · (what stays in the pattern)   subject to   Σ λ = the bins of the site, for each site,
//!                                                           each tie, summed over the patterns with their shares,
//!                                                           λ ≥ 0.
//! ```
//!
//! Its duals are the prices for the bound, and its solution says where to branch.
//!
//! The LP may break any tie at a penalty, which also limits the duals. That penalty starts low, so that the first prices
//! are sensible, and rises only when the LP has converged and still pays it.

use std::sync::Arc;

use splitpack_columns::{Entry, LpError, Master, Point, Round, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_parts::layout::Layout;

use crate::lagrangian::{Evaluation, LagrangianBound, QUICK_STEPS, THOROUGH_STEPS};
use crate::prices::Prices;
use crate::rows::{Pattern, Rows};
use crate::subproblem::Subproblem;

/// The penalty for each unit by which a tie is broken. It rises by the factor from the first to the highest.
const FIRST_PENALTY: f64 = 4.0;
const HIGHEST_PENALTY: f64 = 16384.0;
const PENALTY_FACTOR: f64 = 4.0;
/// How far pricing looks from the best duals so far towards the LP's, try after try. After the root, the LP's own duals
/// are good at once.
const SHARES_AT_ROOT: &[f64] = &[0.15, 0.45, 1.0];
const SHARES_LATER: &[f64] = &[0.4, 1.0];
const TOLERANCE: f64 = 1e-7;

pub(crate) struct Relaxation<'a> {
    master: Master<Pattern>,
    pub(crate) rows: Rows<'a>,
    /// The duals that have given the best bound. Pricing looks between these and the LP's own, which jump about.
    stability_centre: Vec<f64>,
    penalty: f64,
}

/// The best bound that pricing has met for a subproblem.
pub(crate) struct Priced {
    pub(crate) least_moved: i64,
    /// The same before rounding.
    pub(crate) estimate: f64,
    pub(crate) prices: Arc<Prices>,
}

impl<'a> Relaxation<'a> {
    pub(crate) fn new(lagrangian: &'a LagrangianBound<'a>) -> Self {
        let rows = Rows::new(lagrangian);
        let mut master = Master::new(rows.len(), Simplex::Primal);
        master.set_demands(rows.demands.iter().copied());
        for (row, &demand) in rows.demands.iter().enumerate().skip(rows.first_size) {
            master.fix_row(row, demand);
        }
        for breach in &rows.breaches {
            master.add_fixed(breach.cost(FIRST_PENALTY), [Entry::new(breach.row, breach.direction)]);
        }
        for entries in rows.purchases() {
            master.add_fixed(0.0, entries);
        }
        Self { master, stability_centre: rows.plain_duals(), rows, penalty: FIRST_PENALTY }
    }

    /// Adds the bins of a packing as columns.
    pub(crate) fn add_bins_of(&mut self, layout: &Layout) {
        let (sites, num_old) = (&self.rows.lagrangian.sites, self.rows.lagrangian.setting.old_bins.len());
        let mut num_left: Vec<usize> = sites.iter().map(|site| site.copies).collect();
        for (number, bin) in layout.bins.iter().enumerate() {
            let is_free = |&site: &usize| sites[site].kind == bin.kind && num_left[site] > 0;
            let site = if number < num_old { Some(number) } else { (num_old..sites.len()).find(is_free) };
            let Some(site) = site else { continue };
            num_left[site] -= 1;
            let mut parts = bin.parts.clone();
            parts.sort_unstable();
            self.master.add((site, parts), |pattern| self.rows.column(pattern));
        }
    }

    /// Keeps the LP to the columns and the numbers of bins that a subproblem allows.
    pub(crate) fn enter(&mut self, subproblem: &Subproblem) {
        let lagrangian = self.rows.lagrangian;
        self.master.set_demands(self.rows.demands_in(subproblem));
        self.master.allow_only(|pattern| is_allowed(pattern, subproblem, lagrangian));
    }

    /// Does a stretch of the simplex, and a round of pricing if that ends it. It raises `best` where it can.
    pub(crate) fn advance(
        &mut self,
        subproblem: &Subproblem,
        best: &mut Priced,
        stop: &StopRule,
        spent: &mut Effort,
    ) -> Result<Round, LpError> {
        if !self.master.advance(stop, spent)? {
            return Ok(Round::Improving);
        }
        let duals = self.master.duals().to_vec();
        let shares = if subproblem.path.is_empty() { SHARES_AT_ROOT } else { SHARES_LATER };
        for (share, max_steps) in shares.iter().map(|&share| (share, QUICK_STEPS)).chain([(1.0, THOROUGH_STEPS)]) {
            let point = self.stability_centre.towards(&duals, share);
            let prices = self.rows.prices_at(&point);
            let Evaluation { least_moved, estimate, contents, is_complete, effort } =
                self.rows.lagrangian.evaluate(subproblem, &prices, max_steps, stop);
            *spent += effort;
            if estimate > best.estimate {
                *best = Priced { least_moved, estimate, prices: Arc::new(prices) };
                self.stability_centre = point;
            }
            if best.least_moved > subproblem.most_moved || stop.is_due() || self.add_improving(contents, &duals) {
                return Ok(Round::Improving);
            } else if share == 1.0 && is_complete {
                break;
            }
        }
        Ok(if self.raise_penalty() { Round::Improving } else { Round::Converged })
    }

    /// The patterns of the last solution, each with its share of its site.
    pub(crate) fn solution(&self) -> impl Iterator<Item = (&Pattern, f64)> {
        self.master.usages().map(|usage| (usage.pattern, usage.times))
    }

    /// Returns whether any was new.
    fn add_improving(&mut self, patterns: Vec<Pattern>, duals: &[f64]) -> bool {
        let mut has_added = false;
        for pattern in patterns {
            let (cost, entries) = self.rows.column(&pattern);
            if cost - entries.iter().map(|entry| entry.value * duals[entry.row]).sum::<f64>() < -TOLERANCE {
                has_added |= self.master.add(pattern, |_| (cost, entries));
            }
        }
        has_added
    }

    /// Returns whether the last solution breaks a tie, and the penalty for that has been raised.
    fn raise_penalty(&mut self) -> bool {
        let mut breaches = self.rows.breaches.iter().enumerate();
        let is_paid = breaches.any(|(column, breach)| breach.weight.is_some() && self.master.uses_fixed(column));
        if !is_paid || self.penalty >= HIGHEST_PENALTY {
            return false;
        }
        self.penalty *= PENALTY_FACTOR;
        self.master.set_fixed_costs(&Vec::from_iter(self.rows.breaches.iter().map(|breach| breach.cost(self.penalty))));
        true
    }
}

/// Whether pricing could come up with this pattern in a subproblem. The limits must be rounded to whole grains here as
/// they are there, or a branch at an amount between two grains would leave that amount in the LP.
fn is_allowed((site, parts): &Pattern, subproblem: &Subproblem, lagrangian: &LagrangianBound<'_>) -> bool {
    let setting = lagrangian.setting;
    let kind = &setting.model.kinds[lagrangian.sites[*site].kind];
    if lagrangian.sites[*site].copies_in(subproblem) == 0 && !parts.is_empty() {
        return false;
    }
    let decisions = subproblem.decisions_at(*site);
    let is_within_limits = |item: u32| {
        let old = setting.old_amount(item, *site);
        let (least, most) = subproblem.limits(decisions, item, old, setting.growth[item as usize]);
        let Some(&(_, amount)) = parts.iter().find(|part| part.0 == item) else { return least.is_none() };
        let ranges = setting.model.items[item as usize].ranges_in(kind, least.unwrap_or(0), most);
        ranges.into_iter().flatten().any(|(first, last)| (first..=last).contains(&amount))
    };
    let old_and_new_items = setting.old_parts_of(*site).iter().chain(parts).map(|&(item, _)| item);
    old_and_new_items.chain(decisions.iter().map(|decision| decision.item)).all(is_within_limits)
}
