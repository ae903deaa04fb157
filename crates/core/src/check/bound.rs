//! Whether a bound follows from its proof.

use rug::{Integer, Rational};

use super::checked::{Checked, Overflow, exact_sum};
use super::prices::sum_if_sound;
use super::{Fault, Work};
use crate::numbers::{Number, Scaled};
use crate::{CapacityBound, Instance, LowerBound, Proof, RuledInstance, each_width};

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
    RuledInstance::from(instance.clone()).check_bound(bound)
}

/// Rechecks that no smaller capacity holds the items. The instance's own capacity plays no part.
///
/// # Errors
/// If the proof is unsound, or leaves a smaller capacity possible.
pub fn check_capacity_bound(instance: &Instance, bound: &CapacityBound) -> Result<Recheck, Fault> {
    RuledInstance::from(instance.clone()).check_capacity_bound(bound)
}

impl RuledInstance {
    /// The bins that the proof gives as a sum, or `None` if it is of another kind.
    pub(super) fn bins_by_a_sum(&self, proof: &Proof, work: &Work) -> Result<Option<Integer>, Fault> {
        let reduced = &*self.reduced();
        let bins = match proof {
            Proof::Volume => total_size(reduced) / reduced.spec().capacity().as_rational(),
            Proof::Parts => each_width!(reduced.scaled(), scaled => least_parts(scaled)) / reduced.spec().k(),
            Proof::Prices(list) => sum_if_sound(reduced, list, work)?.into(),
            _ => return Ok(None),
        };
        Ok(Some(bins.ceil().to_integer()).max(self.bins_by_contents(proof).map(|(bins, _)| bins)))
    }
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
