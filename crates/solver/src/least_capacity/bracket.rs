//! The capacity that is known to suffice, the one that is known to be needed, and probes between them.

use splitpack_core::internal::{Number, Width};
use splitpack_core::{
    BinBudget, BinSpec, CapacityBound, Granularity, Instance, Integer, LowerBound, Proof, Rational, RuledInstance,
    StopRule, each_width,
};
use splitpack_graph::internal::Groups;
use splitpack_search::{Effort, Goal, Problem, deal_groups};

use super::apportion::{Claim, least_load};
use crate::search::{Request, all_in_one_group, search};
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
    proof: Proof,
}

/// One bisection. It gives up on a capacity that is too hard for its budget, and goes on above it.
pub(super) struct Pass {
    floor: Rational,
    probes_made: usize,
    max_probes: usize,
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
            low: least,
            proof: Proof::Volume,
        };
        if instance.total_size().is_zero() {
            bracket.groups = first_groups(&bracket.instance_at(&bracket.low).reduced(), bins);
            return Ok(bracket);
        }

        bracket.low = bracket.allowed_from(Rational::from(instance.total_size()) / bins);
        if *LowerBound::parts(&bracket.instance_at(&bracket.low).reduced()).bins() > bins {
            let sizes = instance.sizes().filter(|size| !size.is_zero());
            let parts: Vec<Claim> = sizes.map(|size| Claim { size: size.into(), least_bins: 1 }).collect();
            let load = least_load(&parts, &(Integer::from(bins) * k - ruled.num_kept_empty()));
            bracket.low = bracket.allowed_from(load.ok_or(SolveError::TooFewSlots { items, slots })?);
            bracket.proof = Proof::Parts;
        }
        bracket.groups = first_groups(&bracket.instance_at(&bracket.low).reduced(), bins);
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

    pub(super) fn pass(&self, max_probes: usize) -> Pass {
        Pass { floor: self.low.clone(), probes_made: 0, max_probes }
    }

    /// Tries the bound itself, then bisects, and ends just below the best capacity. Returns whether the pass goes on.
    pub(super) fn probe(&mut self, pass: &mut Pass, budget: Effort, seed: u64, stop: &StopRule) -> bool {
        let just_below = self.just_below_high();
        let capacity = match pass.probes_made {
            0 => pass.floor.clone(),
            made if made < pass.max_probes => self.between(&pass.floor, &self.high),
            _ => just_below.clone(),
        }
        .min(just_below.clone());
        pass.probes_made += 1;

        let bins = self.budget.bins.get() as usize;
        let request = Request { goal: Goal::Decide(bins), hint: Some(&self.groups), budget, seed };
        let outcome = search(&self.instance_at(&capacity).reduced(), request, stop, &mut |_| {});
        tracing::debug!(%capacity, lower_bound = %outcome.lower_bound.bins(), "probed");
        if *outcome.lower_bound.bins() > bins {
            (self.low, self.proof) = match &self.step {
                Some(step) => (capacity.clone() + step, outcome.lower_bound.proof().clone()),
                None if capacity == just_below => (self.high.clone(), Proof::Search),
                None if capacity == self.low => (capacity.clone(), self.proof.clone()),
                None => (capacity.clone(), outcome.lower_bound.proof().clone()),
            };
        } else if let Some(reached) = self.capacity_for(&outcome.groups).filter(|reached| *reached < self.high) {
            (self.high, self.groups) = (reached, outcome.groups);
        }
        if self.high <= capacity {
            // Easy probes cost little, so they do not count against the pass.
            pass.probes_made = pass.probes_made.saturating_sub(1).max(1);
            pass.floor = if pass.floor < self.high { pass.floor.clone() } else { self.low.clone() };
            return true;
        }
        pass.floor = capacity;
        pass.floor < just_below
    }

    pub(super) fn best_instance(&self) -> RuledInstance {
        self.instance_at(&self.high)
    }

    pub(super) fn groups(&self) -> &Groups {
        &self.groups
    }

    pub(super) fn into_bound(self) -> CapacityBound {
        CapacityBound::new(self.budget, self.low.to_size(1), self.proof)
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
    fn just_below_high(&self) -> Rational {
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

    /// Near the middle, with a short denominator.
    fn between(&self, low: &Rational, high: &Rational) -> Rational {
        let middle = low.plus(high) / 2_u32;
        if self.step.is_some() {
            return self.allowed_from(middle);
        }
        let width = high.minus(low);
        let shift = 4 + width.denom().significant_bits() as i32 - width.numer().significant_bits() as i32;
        (middle << shift).floor() >> shift
    }
}

/// Groups of items that have enough slots in `bins` bins, whatever their sizes.
fn first_groups(instance: &Instance, bins: u64) -> Groups {
    let deal =
        |problem: Problem| Some(problem.items_of(&deal_groups(&problem, &Groups::default(), bins.try_into().ok()?)?));
    Problem::new(instance).and_then(deal).unwrap_or_else(|| all_in_one_group(instance))
}

fn lcm_of_denominators(sizes: &[Rational]) -> Integer {
    match sizes {
        [] => Integer::from(1),
        [size] => size.denom().clone(),
        _ => lcm_of_denominators(&sizes[..sizes.len() / 2]).lcm(&lcm_of_denominators(&sizes[sizes.len() / 2..])),
    }
}
