//! Pricing: for each row, the best pattern whose largest item is in that row. A table bounds what the rest of a bin can
//! be worth, and a walk over the true sizes follows it.

use std::ops::ControlFlow;

use splitpack_columns::{Entry, Improving, Pricer};
use splitpack_engine::Effort;
use splitpack_tree::{Pattern, StepBudget};

use super::view::View;
use crate::bin::OpenBin;
use crate::candidates::{Candidates, table_divisor};
use crate::model::{BinType, Model};
use crate::requirement::{Prices, Requirement};
use crate::vector_walk::{Ranking, VectorWalk};
use crate::walk::{NANOS_PER_STEP, Walk};
use crate::worth_table::{MAX_WORTH, WorthTable};

/// The table starts with this many entries, and gets four times more whenever it is too coarse, up to the last.
const FIRST_ENTRIES: usize = 1 << 19;
const MAX_ENTRIES: usize = 1 << 25;
/// The walk for one row gets a step for every so many entries of the table in a row's part of it, and these more.
const ENTRIES_PER_STEP: usize = 4;
const LEAST_STEPS: usize = 1000;
/// Only the kinds that promise the most are walked in a round.
const MAX_KINDS_WALKED: usize = 8;
/// A pattern must improve the LP by this share of the costliest bin.
const LEAST_GAIN: f64 = 1e-8;

/// The duals: a price for each row, and then for each kind what a pattern must be worth to improve the LP.
pub(super) type Duals = Vec<f64>;

/// From how many to how many bins of each kind may be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    pub(crate) least: Vec<u64>,
    pub(crate) most: Vec<u64>,
}

impl Limits {
    /// Any number of bins up to so many of each kind.
    pub(crate) fn up_to(most: &[u64]) -> Self {
        Self { least: vec![0; most.len()], most: most.to_vec() }
    }
}

pub(super) struct Knapsack<'a> {
    pub(super) model: &'a Model,
    pub(super) view: View,
    pub(super) demands: Vec<u64>,
    pub(super) limits: Limits,
    /// The cost of the costliest kind or item, which is 1 in the LP.
    pub(super) cost_scale: f64,
    /// The prices for the rows that give the highest bound so far, with their estimate of it.
    pub(super) best: Option<(Prices, f64)>,
    pub(super) spent: Effort,
    table: WorthTable,
    max_entries: usize,
    /// Whether the last pricing has left no doubt of what the bins are worth.
    is_exact: bool,
}

impl<'a> Knapsack<'a> {
    pub(super) fn new(model: &'a Model, view: View, demands: Vec<u64>, limits: Limits) -> Self {
        let costs = model.kinds.iter().map(|kind| kind.cost).chain(model.values.iter().flatten().copied());
        let cost_scale = costs.fold(1, u64::max) as f64;
        let (table, spent, max_entries) = (WorthTable::default(), Effort::default(), FIRST_ENTRIES);
        Self { model, view, demands, limits, cost_scale, best: None, spent, table, max_entries, is_exact: false }
    }

    /// What the LP pays for leaving out an item of a row, if that is allowed.
    pub(super) fn value_of(&self, row: usize) -> Option<f64> {
        Some(self.model.values.as_ref()?[self.view.classes_of(row)[0]] as f64 / self.cost_scale)
    }

    /// Makes pricing finer and more patient, and returns whether that could help.
    pub(super) fn sharpen(&mut self) -> bool {
        let could_help = !self.is_exact && self.max_entries < MAX_ENTRIES;
        self.max_entries *= if could_help { 4 } else { 1 };
        could_help
    }

    /// What prices require beyond the bins that must be used, and the cost of those.
    pub(super) fn requirement(&self, prices: &Prices) -> (Requirement, u64) {
        let Limits { least, most } = &self.limits;
        let optional: Vec<u64> = most.iter().zip(least).map(|(most, least)| most - least).collect();
        let bought = least.iter().zip(&prices.worths).map(|(&count, &worth)| i128::from(count) * i128::from(worth));
        let of_rows =
            |values: &Vec<u64>| (0..self.view.len()).map(|row| values[self.view.classes_of(row)[0]]).collect();
        let values: Option<Vec<u64>> = self.model.values.as_ref().map(of_rows);
        let requirement = prices.requirement_with(self.model, &self.demands, &optional, values.as_deref());
        (requirement.less(bought.sum()), self.model.cost_of(least))
    }

    /// Keeps prices that hold for the demands, if they are the best so far.
    pub(super) fn consider(&mut self, prices: Prices) {
        let (requirement, fixed_cost) = self.requirement(&prices);
        let estimate = requirement.estimate() + fixed_cost as f64;
        if self.best.as_ref().is_none_or(|(_, best)| estimate > *best) {
            self.best = Some((prices, estimate));
        }
    }

    /// The factor that turns the prices of a point into whole numbers, so that bins are worth well below what the table takes.
    fn scale_for(&self, point: &Duals) -> f64 {
        let (capacity, k) =
            self.model.kinds.iter().fold((0, 0), |(room, k), kind| (kind.capacity.max(room), kind.k.max(k)));
        let (mut per_unit, mut of_empty_items, mut highest, mut total) = (0.0_f64, 0.0, 0.0_f64, 0.0);
        for row in (0..self.view.len()).filter(|&row| self.demands[row] > 0) {
            let (price, demand) = (point[row].max(0.0), self.demands[row]);
            match self.view.sizes[row] {
                0 => of_empty_items += price * demand.min(k) as f64,
                size => per_unit = per_unit.max(price / size as f64),
            }
            highest = highest.max(price);
            total += price * demand as f64;
        }
        let most = (per_unit * capacity as f64 + of_empty_items).min(highest * k as f64).min(total).max(highest);
        0.5 * MAX_WORTH as f64 / most.max(1e-9)
    }

    /// The best pattern that is found with its largest item at `first`, if one is worth more than `threshold`, and a
    /// worth that no such pattern exceeds.
    fn best_from(
        &mut self,
        candidates: &Candidates,
        first: usize,
        kind: usize,
        threshold: i64,
    ) -> (Option<(i64, Pattern)>, i64) {
        let (BinType { capacity, k, .. }, size) = (&self.model.kinds[kind], candidates.sizes[first]);
        let from = first + usize::from(candidates.counts[first] == 1);
        let mut ceiling = self.table.prices[first] + self.table.most(from, capacity - size, k - 1);
        let max_steps = (LEAST_STEPS + self.table_entries() / ENTRIES_PER_STEP / candidates.len()) as i64;
        let mut walk = Walk::new(OpenBin::new(self.model, kind), candidates, Some(&self.table), None);
        walk.steps.left = max_steps;
        let mut best = None;
        // Aiming high prunes the most. An exact table can be met, and a rounded one nearly.
        let shortfalls: &[i64] = if self.table.is_exact() { &[0, 8] } else { &[2, 8] };
        for eighths in shortfalls {
            if ceiling <= threshold || best.is_some() {
                break;
            }
            walk.least_worth = ceiling - (ceiling - threshold - 1) * eighths / 8;
            let flow = walk.around(first, from, &mut |walk, worth| {
                best = Some((worth, candidates.pattern(kind, &walk.contents)));
                walk.least_worth = worth + 1;
                ControlFlow::Continue(())
            });
            if flow.is_continue() {
                ceiling = walk.least_worth - 1;
            } else {
                self.is_exact = false;
                walk.steps.left = max_steps / 2;
                self.spent += Effort::of(max_steps as usize / 2, NANOS_PER_STEP);
            }
        }
        self.spent += Effort::of((max_steps - walk.steps.left) as usize + 4, NANOS_PER_STEP);
        (best, ceiling)
    }

    fn table_entries(&self) -> usize {
        self.max_entries / table_divisor(self.model)
    }

    /// Looks, for each item, for the best pattern of one kind in which it is the dearest for its bulk.
    fn price_with_resources(&mut self, candidates: &Candidates, kind: usize, threshold: i64, round: &mut PricingRound) {
        let ranking = Ranking::new(self.model, kind, candidates, Some(&round.prices.of_classes));
        let priced: Vec<(usize, usize)> = ranking.priced_classes().collect();
        // There is no table, and all walks together get a step for each entry that it would have.
        let num_steps = self.table_entries() / self.model.kinds.len();
        let (mut worth, mut steps_left) = (threshold, num_steps as i64);
        self.spent += Effort::of(candidates.len(), 200);
        for (place, &(first, row)) in priced.iter().enumerate() {
            let ceiling = ranking.most_worth_from(first);
            if ceiling <= threshold || self.limits.most[kind] == 0 {
                worth = worth.max(ceiling);
                break;
            }
            // The first items have the most patterns, so each gets a few times its even share of what is left.
            let max_steps = LEAST_STEPS as i64 + steps_left.max(0) * 4 / (priced.len() - place + 3) as i64;
            let mut walk = VectorWalk::new(&ranking, threshold + 1, StepBudget::default());
            walk.steps.left = max_steps;
            let flow = walk.around(first, priced[place..].iter().map(|&(rank, _)| rank), &mut |walk, worth| {
                round.found[row] = round.found[row].take().max(Some((worth - threshold, walk.pattern())));
                walk.least_worth = worth + 1;
                ControlFlow::Continue(())
            });
            self.is_exact &= flow.is_continue();
            worth = worth.max(if flow.is_continue() { walk.least_worth - 1 } else { ceiling });
            steps_left -= max_steps - walk.steps.left;
        }
        self.spent += Effort::of((num_steps as i64 - steps_left) as usize, NANOS_PER_STEP);
        round.prices.worths[kind] = worth.min(ranking.most_worth_from(0));
        round.is_capped |= round.prices.worths[kind] >= MAX_WORTH;
    }

    /// Prices the patterns of some kinds that admit the same items.
    fn price_peers(&mut self, peers: &[usize], thresholds: &[i64], round: &mut PricingRound) {
        let model = self.model;
        let candidates = &Candidates::new(model, peers, &self.view.sizes, &self.view.profiles, &self.demands);
        if model.has_resources() {
            return peers.iter().for_each(|&kind| self.price_with_resources(candidates, kind, thresholds[kind], round));
        }
        let num_entries = self.table_entries();
        self.spent += self.table.fill(candidates, &round.prices.of_classes, model, peers, num_entries);
        let worths = &mut round.prices.worths;
        for &kind in peers {
            worths[kind] = self.table.most(0, model.kinds[kind].capacity, model.kinds[kind].k);
            round.is_capped |= worths[kind] == MAX_WORTH;
        }
        let is_promising = |&kind: &usize| worths[kind] > thresholds[kind] && self.limits.most[kind] > 0;
        let mut promising: Vec<usize> = peers.iter().copied().filter(is_promising).collect();
        promising.sort_by_key(|&kind| thresholds[kind] - worths[kind]);
        for (rank, kind) in promising.into_iter().enumerate() {
            if rank >= MAX_KINDS_WALKED && round.found.iter().any(Option::is_some) {
                break;
            }
            let mut worth = 0;
            let num_too_large = candidates.sizes.partition_point(|&size| size > model.kinds[kind].capacity);
            for first in num_too_large..candidates.len() {
                let (best, ceiling) = self.best_from(candidates, first, kind, thresholds[kind]);
                worth = worth.max(ceiling);
                let found = &mut round.found[candidates.classes[first]];
                *found = found.take().max(best.map(|(worth, pattern)| (worth - thresholds[kind], pattern)));
            }
            worths[kind] = worths[kind].min(worth);
        }
    }
}

/// What one round of pricing has come to.
struct PricingRound {
    prices: Prices,
    /// Whether an entry of a table has reached its cap, and so is no bound.
    is_capped: bool,
    /// For each row, the greatest gain of a pattern that starts with it, and that pattern.
    found: Vec<Option<(i64, Pattern)>>,
}

impl Pricer for Knapsack<'_> {
    type Pattern = Pattern;
    type Point = Duals;

    fn price(&mut self, point: &Duals, duals: &Duals) -> Improving<Pattern> {
        let (model, num_rows) = (self.model, self.view.len());
        let scale = self.scale_for(point);
        let whole =
            |(price, &demand): (&f64, &u64)| if demand > 0 { ((price * scale) as i64).clamp(0, MAX_WORTH) } else { 0 };
        let of_classes: Vec<i64> = point.iter().zip(&self.demands).map(whole).collect();
        let threshold = |worth: &f64| ((worth + LEAST_GAIN) * scale).clamp(0.0, MAX_WORTH as f64) as i64;
        let thresholds: Vec<i64> = point[num_rows..].iter().map(threshold).collect();

        let prices = Prices { of_classes, worths: vec![0; model.kinds.len()] };
        let mut round = PricingRound { prices, is_capped: false, found: vec![None; num_rows] };
        self.is_exact = true;
        for peers in model.rules.peers() {
            self.price_peers(peers, &thresholds, &mut round);
        }
        let PricingRound { prices, is_capped, found } = round;
        if is_capped {
            self.is_exact = false;
        } else {
            self.consider(prices);
        }

        let improves = |pattern: &Pattern| {
            let worth: f64 = pattern.copies().map(|(row, count)| duals[row] * count as f64).sum();
            worth > duals[num_rows + pattern.kind] + LEAST_GAIN
        };
        let patterns = found.into_iter().flatten().map(|(_, pattern)| pattern).filter(improves).collect();
        Improving { patterns, refutes_point: true }
    }

    fn column(&self, pattern: &Pattern) -> (f64, Vec<Entry>) {
        let of_kind = self.view.len() + 2 * pattern.kind;
        let items = pattern.copies().map(|(row, count)| Entry::new(row, count as f64));
        let entries = items.chain([Entry::new(of_kind, -1.0), Entry::new(of_kind + 1, 1.0)]);
        (self.model.kinds[pattern.kind].cost as f64 / self.cost_scale, entries.collect())
    }
}
