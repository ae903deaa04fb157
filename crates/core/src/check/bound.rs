//! Whether a bound follows from its proof.

use rug::{Integer, Rational};

use super::Fault;
use super::checked::{Checked, Overflow, exact_sum};
use super::prices::bound_from_prices;
use crate::internal::{Number, Scaled};
use crate::{
    BinBudget, BinSpec, CapacityBound, Instance, LowerBound, Proof, RuledInstance, Size, StopRule, each_width,
};

/// What became of a bound in which no fault was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Recheck {
    /// The bound holds.
    Confirmed,
    /// The bound rests on a search, which leaves nothing to check.
    NotCheckable,
}

/// Recomputes a lower bound from its proof, exactly.
///
/// # Errors
/// If the proof is unsound, or gives less than is claimed.
pub fn check_bound(instance: &Instance, bound: &LowerBound) -> Result<Recheck, Fault> {
    match proven_bins(instance, bound.proof())? {
        None => Ok(Recheck::NotCheckable),
        Some(proven) if proven >= *bound.bins() => Ok(Recheck::Confirmed),
        Some(proven) => Err(Fault::BoundTooHigh { claimed: bound.bins().clone(), proven }),
    }
}

/// Rechecks that no smaller capacity holds the items. The instance's own capacity plays no part.
///
/// # Errors
/// If the proof is unsound, or leaves a smaller capacity possible.
pub fn check_capacity_bound(instance: &Instance, bound: &CapacityBound) -> Result<Recheck, Fault> {
    RuledInstance::from(instance.clone()).check_capacity_bound(bound)
}

impl RuledInstance {
    /// Rechecks that no capacity below `claimed`, among those that the budget allows, holds the items.
    pub(super) fn check_least_capacity(
        &self,
        budget: BinBudget,
        claimed: &Size,
        proof: &Proof,
    ) -> Result<Recheck, Fault> {
        let (padded, max_bins) = (self.padded(), Integer::from(budget.bins.get()));
        let step = budget.step(self.rules());
        let too_small = match &step {
            Some(Size(step)) => (claimed.0.ceil_div(step) - 1_u32) * step,
            None => claimed.0.clone(),
        };
        let k = padded.spec().k();
        let Some(spec) = Size::try_from(too_small).ok().and_then(|capacity| BinSpec::new(capacity, k).ok()) else {
            return Ok(Recheck::Confirmed);
        };
        let holds = match (step, proof) {
            // These two are tight at the bound itself, so they are evaluated just below it.
            (None, Proof::Volume) => total_size(padded) / &max_bins >= claimed.0,
            (None, Proof::Parts) => {
                let with_a_part = padded.sizes().filter(|size| self.rules().keep_empty || !size.is_zero());
                with_a_part.map(|size| size.0.floor_div(&claimed.0) + 1_u32).sum::<Rational>() > max_bins * k
            }
            // A bin that holds no grain holds nothing.
            _ if self.common_rules().usable(&spec).is_none() => !total_size(padded).is_zero(),
            _ => match proven_bins(&self.with_spec(spec).reduced(), proof)? {
                Some(needed) => needed > max_bins,
                None => return Ok(Recheck::NotCheckable),
            },
        };
        if holds { Ok(Recheck::Confirmed) } else { Err(Fault::CapacityBoundTooHigh { claimed: claimed.clone() }) }
    }
}

/// The bins that the proof shows to be needed, or `None` if it cannot be rechecked.
pub(super) fn proven_bins(instance: &Instance, proof: &Proof) -> Result<Option<Integer>, Fault> {
    let spec = instance.spec();
    let bins = match proof {
        Proof::Volume => total_size(instance) / spec.capacity().as_rational(),
        Proof::Parts => each_width!(instance.scaled(), scaled => least_parts(scaled)) / Integer::from(spec.k()),
        Proof::Prices(list) => bound_from_prices(instance, list, &StopRule::never())?.into(),
        Proof::Search => return Ok(None),
    };
    Ok(Some(bins.ceil().to_integer()))
}

pub(super) fn total_size(instance: &Instance) -> Rational {
    each_width!(instance.scaled(), scaled => exact_sum(scaled.sizes.iter()) / scaled.scale)
}

fn least_parts<N: Checked>(scaled: &Scaled<N>) -> Rational {
    // A quotient of positive numbers is no larger than the first.
    let parts = || scaled.sizes.iter().map(|size| size.ceil_div(&scaled.capacity));
    match parts().try_fold(N::default(), |sum, parts| sum.sum(&parts)) {
        Ok(sum) => sum.to_rational(),
        Err(Overflow) => parts().map(|parts| parts.to_rational()).sum(),
    }
}
