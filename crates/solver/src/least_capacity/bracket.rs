//! The capacity that is known to suffice, the one that is known to be needed, and probes between them.

use splitpack_core::internal::{Number, Width};
use splitpack_core::{
    BinBudget, BinSpec, CapacityBound, Granularity, Instance, Integer, LowerBound, Proof, Rational, RuledInstance,
    StopRule, each_width,
};
use splitpack_engine::{Effort, Goal};
use splitpack_graph::internal::Groups;
use splitpack_groups::{Request, certified, groups_with_enough_slots, search};

use super::apportion::{Claim, least_load};
use super::largest::load_of_largest;
use crate::{Progress, SolveError};

pub(super) struct Bracket<'a> {
    ruled: &'a RuledInstance,
    /// Its items at their padded sizes.
    instance: &'a Instance,
    budget: BinBudget,
    /// What every capacity is a multiple of, if anything.
    step: Option<Rational>,
    /// Groups of items that fit at `high`.
    groups: Groups,
    high: Rational,
    low: Rational,
    /// The same as `low`, with its proof.
    bound: CapacityBound,
    /// The highest capacity that a probe has ruled out.
    refuted: Option<Rational>,
}

/// What a probe found out about its capacity.
pub(super) enum Verdict {
    Fits,
    TooSmall,
    /// Its best packing has this share too many bins.
    Undecided {
        excess: Rational,
    },
}

impl<'a> Bracket<'a> {
    pub(super) fn new(ruled: &'a RuledInstance, mut budget: BinBudget) -> Result<Self, SolveError> {
        let (instance, rules) = (ruled.padded(), ruled.rules());
        let (k, bins) = (instance.spec().k(), budget.bins.get());
        let items = instance.num_items() - instance.num_empty() + ruled.num_kept_empty();
        let slots = k.saturating_mul(usize::try_from(bins).unwrap_or(usize::MAX));
        if items > slots {
            return Err(SolveError::TooFewSlots { items, slots });
        }
        if rules.grain.is_some() || instance.total_size().is_zero() {
            budget.granularity = Granularity::Whole;
        } else if budget.granularity == Granularity::Whole && !instance.has_whole_sizes() {
            return Err(SolveError::FractionalSize);
        }
        let step = budget.step(rules).map(Rational::from);
        let least = step.clone().unwrap_or_default();
        let mut bracket = Self {
            ruled,
            instance,
            budget,
            step,
            groups: Groups::default(),
            high: least.clone(),
            bound: CapacityBound::new(budget, least.to_size(1), Proof::Volume),
            low: least,
            refuted: None,
        };
        if instance.total_size().is_zero() {
            bracket.groups = groups_with_enough_slots(&bracket.instance_at(&bracket.low).reduced(), bins);
            return Ok(bracket);
        }

        bracket.raise(bracket.allowed_from(Rational::from(instance.total_size()) / bins), Proof::Volume);
        if *LowerBound::parts(&bracket.instance_at(&bracket.low).reduced()).bins() > bins {
            let sizes = instance.sizes().filter(|size| !size.is_zero());
            let parts: Vec<Claim> = sizes.map(|size| Claim { size: size.into(), least_bins: 1 }).collect();
            let load = least_load(&parts, &(Integer::from(bins) * k - ruled.num_kept_empty()));
            bracket.raise(bracket.allowed_from(load.ok_or(SolveError::TooFewSlots { items, slots })?), Proof::Parts);
        }
        if let Some(load) = load_of_largest(instance, ruled.num_kept_empty(), bins, &bracket.low) {
            bracket.raise(bracket.allowed_from(load), Proof::Search);
        }
        bracket.groups = groups_with_enough_slots(&bracket.instance_at(&bracket.low).reduced(), bins);
        bracket.high = match k {
            // With one part a bin, the parts bound is reached.
            1 => bracket.low.clone(),
            _ => bracket.capacity_for(&bracket.groups).ok_or(SolveError::Defect("the first groups lack slots"))?,
        };
        Ok(bracket)
    }

    pub(super) fn progress(&self) -> Progress {
        Progress { best: self.high.to_size(1), lower_bound: self.low.to_size(1) }
    }

    pub(super) fn is_within(&self, gap: &Rational) -> bool {
        self.high <= (gap.clone() + 1_u32) * &self.low
    }

    pub(super) fn low(&self) -> &Rational {
        &self.low
    }

    pub(super) fn high(&self) -> &Rational {
        &self.high
    }

    /// The largest capacity at which a packing would bring the bracket within `gap`.
    pub(super) fn last_from_below(&self, gap: &Rational) -> Rational {
        let load = (gap.clone() + 1_u32) * &self.low;
        self.step.as_ref().map_or(load.clone(), |step| load.floor_div(step) * step).min(self.just_below_high())
    }

    /// The smallest capacity that would bring the bracket within `gap` by being ruled out.
    pub(super) fn last_from_above(&self, gap: &Rational) -> Rational {
        let needed = self.allowed_from(self.high.clone() / (gap.clone() + 1_u32));
        let capacity = match &self.step {
            Some(step) => needed - step,
            None => self.between(&needed, &self.high, &Rational::from((1, 16))),
        };
        capacity.min(self.just_below_high())
    }

    /// Asks whether the items fit at `capacity`, which is at least `low` and below `high`.
    pub(super) fn probe(&mut self, capacity: &Rational, budget: Effort, seed: u64, stop: &StopRule) -> Verdict {
        let bins = self.budget.bins.get();
        let request =
            Request { goal: Goal::Decide(bins), hint: Some(&self.groups), budget, wants_certificate: false, seed };
        let outcome = search(&self.instance_at(capacity).reduced(), request, stop, &mut |_, _| {});
        tracing::debug!(%capacity, lower_bound = %outcome.bound.bins(), "probed");
        if *outcome.bound.bins() > bins {
            self.rule_out(capacity, &outcome.bound);
            return Verdict::TooSmall;
        }
        let excess = Rational::from((outcome.bins.unwrap_or(u64::MAX).saturating_sub(bins), bins));
        if let Some(reached) = self.capacity_for(&outcome.groups).filter(|reached| *reached < self.high) {
            (self.high, self.groups) = (reached, outcome.groups);
        }
        if self.high <= *capacity { Verdict::Fits } else { Verdict::Undecided { excess } }
    }

    /// Looks for a certificate for a bound that only a search has proven.
    pub(super) fn certify(&mut self, seed: u64, stop: &StopRule) {
        let is_uncertified = |capacity: &Rational| {
            self.bound.proof == Proof::Search
                && self.bound.certified.as_ref().is_none_or(|certified| certified.capacity.as_rational() < capacity)
        };
        if let Some(capacity) = self.refuted.clone().filter(is_uncertified) {
            if let Some(bound) = certified(&self.instance_at(&capacity).reduced(), self.budget.bins.get(), seed, stop) {
                self.rule_out(&capacity, &bound);
            }
        }
    }

    /// `bound` is above the budget of bins at `capacity`.
    fn rule_out(&mut self, capacity: &Rational, bound: &LowerBound) {
        let enough = bound.certified().filter(|certified| *certified.bins() > self.budget.bins.get());
        let proof = enough.unwrap_or(bound).proof().clone();
        match &self.step {
            Some(step) => self.raise(capacity.plus(step), proof),
            None if *capacity == self.just_below_high() => {
                self.raise(capacity.clone(), proof);
                self.raise(self.high.clone(), Proof::Search);
            }
            None => self.raise(capacity.clone(), proof),
        }
        self.refuted = Some(capacity.clone());
    }

    fn raise(&mut self, capacity: Rational, proof: Proof) {
        self.bound.raise(capacity.to_size(1), proof);
        self.low = self.bound.capacity.clone().into();
    }

    pub(super) fn best_instance(&self) -> RuledInstance {
        self.instance_at(&self.high)
    }

    pub(super) fn groups(&self) -> &Groups {
        &self.groups
    }

    pub(super) fn into_bound(self) -> CapacityBound {
        self.bound
    }

    fn instance_at(&self, capacity: &Rational) -> RuledInstance {
        let spec = BinSpec::new(capacity.to_size(1), self.instance.spec().k());
        self.ruled.with_spec(spec.expect("every capacity tried is at least the mean load, which is above 0"))
    }

    /// The least allowed capacity that is at least `load`.
    fn allowed_from(&self, load: Rational) -> Rational {
        self.step.as_ref().map_or(load.clone(), |step| load.ceil_div(step) * step)
    }

    /// The least capacity at which these groups fit, for `k >= 2`.
    fn capacity_for(&self, groups: &Groups) -> Option<Rational> {
        let claims: Vec<Claim> = each_width!(self.instance.scaled(), scaled => {
            let claim = |group: &[u32]| Claim {
                size: Number::total(group.iter().map(|&item| &scaled.sizes[item as usize])).to_size(scaled.scale).into(),
                least_bins: (group.len() - 1).div_ceil(scaled.k - 1).max(1),
            };
            groups.iter().map(claim).collect()
        });
        least_load(&claims, &self.budget.bins.get().into()).map(|load| self.allowed_from(load))
    }

    /// A capacity below `high` with no possible optimum between the two. An optimum is a sum of sizes over a number of
    /// bins, so two of them differ by at least 1 over the product of their denominators.
    pub(super) fn just_below_high(&self) -> Rational {
        if let Some(step) = &self.step {
            return self.high.minus(step);
        }
        let common_denominator = match self.instance.scaled() {
            Width::Exact(scaled) => lcm_of_denominators(&scaled.sizes),
            scaled => each_width!(scaled, scaled => Integer::from(scaled.scale)),
        };
        let in_units = self.high.clone() * &common_denominator;
        let step = Rational::from((1, common_denominator * in_units.denom() * self.budget.bins.get()));
        (self.high.clone() - step).max(self.low.clone())
    }

    /// About `share` of the way from `low` to `high`, and below `high` if that is larger. Its denominator is short.
    pub(super) fn between(&self, low: &Rational, high: &Rational, share: &Rational) -> Rational {
        let width = high.minus(low);
        let middle = width.times(share) + low;
        if let Some(step) = &self.step {
            return middle.floor_div(step) * step;
        }
        if width.is_zero() {
            return middle;
        }
        let shift = 8 + width.denom().significant_bits() as i32 - width.numer().significant_bits() as i32;
        ((middle << shift).floor() >> shift).max(low.clone())
    }
}

fn lcm_of_denominators(sizes: &[Rational]) -> Integer {
    match sizes {
        [] => Integer::from(1),
        [size] => size.denom().clone(),
        _ => lcm_of_denominators(&sizes[..sizes.len() / 2]).lcm(&lcm_of_denominators(&sizes[sizes.len() / 2..])),
    }
}
