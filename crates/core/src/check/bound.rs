//! Whether a bound follows from its proof.

use rug::{Integer, Rational};

use super::Fault;
use super::checked::{Checked, exact_sum};
use super::prices::bound_from_prices;
use crate::internal::{Number, Scaled};
use crate::{BinSpec, CapacityBound, Instance, LowerBound, Proof, RuledInstance, Rules, Size, StopRule, each_width};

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
    check_stepped_capacity_bound(instance, &Rules::default(), bound)
}

/// The sizes must be padded already.
pub(super) fn check_stepped_capacity_bound(
    instance: &Instance,
    rules: &Rules,
    bound: &CapacityBound,
) -> Result<Recheck, Fault> {
    let claimed = bound.capacity.as_rational();
    let max_bins = Integer::from(bound.budget.bins.get());
    let k = instance.spec().k();
    let step = bound.budget.step(rules);
    let too_small =
        step.as_ref().map_or(claimed.clone(), |step| ((claimed.clone() / &step.0).ceil() - 1_u32) * &step.0);
    let Some(spec) = Size::try_from(too_small).ok().and_then(|capacity| BinSpec::new(capacity, k).ok()) else {
        return Ok(Recheck::Confirmed);
    };
    let holds = match (step, &bound.proof) {
        // These two are tight at the bound itself, so they are evaluated just below it.
        (None, Proof::Volume) => total_size(instance) / &max_bins >= *claimed,
        (None, Proof::Parts) => {
            let with_a_part = instance.sizes().filter(|size| rules.keep_empty || !size.is_zero());
            with_a_part.map(|size| size.0.floor_div(claimed) + 1_u32).sum::<Rational>() > max_bins * k
        }
        (_, proof) => match proven_bins(
            &RuledInstance::from(instance.with_spec(spec)).keeping_empty(rules.keep_empty).reduced(),
            proof,
        )? {
            Some(needed) => needed > max_bins,
            None => return Ok(Recheck::NotCheckable),
        },
    };
    if holds { Ok(Recheck::Confirmed) } else { Err(Fault::CapacityBoundTooHigh { claimed: bound.capacity.clone() }) }
}

fn proven_bins(instance: &Instance, proof: &Proof) -> Result<Option<Integer>, Fault> {
    let spec = instance.spec();
    let bins = match proof {
        Proof::Volume => total_size(instance) / spec.capacity().as_rational(),
        Proof::Parts => each_width!(instance.scaled(), scaled => least_parts(scaled)) / Integer::from(spec.k()),
        Proof::Prices(list) => bound_from_prices(instance, list, &StopRule::never())?.into(),
        Proof::Search => return Ok(None),
    };
    Ok(Some(bins.ceil().to_integer()))
}

fn total_size(instance: &Instance) -> Rational {
    each_width!(instance.scaled(), scaled => exact_sum(scaled.sizes.iter()) / scaled.scale)
}

fn least_parts<N: Checked>(scaled: &Scaled<N>) -> Rational {
    // A quotient of positive numbers is no larger than the first.
    let parts: Vec<N> = scaled.sizes.iter().map(|size| size.ceil_div(&scaled.capacity)).collect();
    exact_sum(parts.iter())
}
