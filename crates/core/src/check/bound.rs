//! Whether a bound follows from its proof.

use rug::{Integer, Rational};

use super::Fault;
use super::prices::bound_from_prices;
use crate::internal::Number;
use crate::{BinSpec, CapacityBound, Granularity, Instance, LowerBound, Proof, Size, StopRule};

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
    let claimed = bound.capacity.as_rational();
    let max_bins = Integer::from(bound.budget.bins.get());
    let k = instance.spec().k();
    let too_small = match bound.budget.granularity {
        Granularity::Whole => claimed.clone().ceil() - 1_u32,
        Granularity::Fractional => claimed.clone(),
    };
    let Some(spec) = Size::try_from(too_small).ok().and_then(|capacity| BinSpec::new(capacity, k).ok()) else {
        return Ok(Recheck::Confirmed);
    };
    let holds = match (bound.budget.granularity, &bound.proof) {
        // These two are tight at the bound itself, so they are evaluated just below it.
        (Granularity::Fractional, Proof::Volume) => instance.total_size().0 / &max_bins >= *claimed,
        (Granularity::Fractional, Proof::Parts) => {
            let positive = instance.sizes().filter(|size| !size.is_zero());
            positive.map(|size| size.0.floor_div(claimed) + 1_u32).sum::<Rational>() > max_bins * k
        }
        (_, proof) => match proven_bins(&instance.with_spec(spec), proof)? {
            Some(needed) => needed > max_bins,
            None => return Ok(Recheck::NotCheckable),
        },
    };
    if holds { Ok(Recheck::Confirmed) } else { Err(Fault::CapacityBoundTooHigh { claimed: bound.capacity.clone() }) }
}

fn proven_bins(instance: &Instance, proof: &Proof) -> Result<Option<Integer>, Fault> {
    Ok(match proof {
        Proof::Volume => Some(LowerBound::volume(instance).bins().clone()),
        Proof::Parts => Some(LowerBound::parts(instance).bins().clone()),
        Proof::Prices(list) => Some(bound_from_prices(instance, list, &StopRule::never())?),
        Proof::Search => None,
    })
}
