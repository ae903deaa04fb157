//! The least capacity at which the items fit a given number of bins, and the least fill of a stock.
//!
//! The search keeps two capacities: one that is known to be enough, and one that is known to be needed. It narrows them by
//! asking the solver whether M bins of some capacity in between will do.
//!
//! Under rules, it first bisects with a greedy rule alone. Then it takes these steps.
//!
//! 1. It tries the bound itself, which is often reached. After a near miss, it tries a capacity just above.
//! 2. It steps down from the best packing, since a search that starts from a packing that nearly fits is quick. The step
//!    grows after each success, and shrinks after each failure. A failure far above the bound hints that the bound is weak,
//!    so the next question is a little lower still, where a proof is quick.
//! 3. Then it bisects for a higher bound, below the capacities that it could not decide.
//! 4. If the two still differ, it starts again and allows each question more effort.

mod apportion;
mod bracket;
mod by_groups;
mod by_parts;
mod largest;
mod narrowing;
mod pass;

use splitpack_core::answer::Packed;
use splitpack_core::{BinBudget, BinSpec, CapacityBound, Instance, RuledInstance, Solution, StopRule};

use self::bracket::Bracket;
use self::by_groups::ByGroups;
use self::by_parts::ByParts;
use self::narrowing::narrow;
use crate::certify::Certifier;
use crate::context::Context;
use crate::error::{Failure, no_capacity};
use crate::margins::refuse_margins;
use crate::{Options, Progress, SolveError};

/// A packing into a fixed number of bins, and how small those bins can be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CapacitySolution {
    /// The same items, in bins of the capacity that was found.
    pub instance: Instance,
    /// Their packing, in no more bins than were allowed.
    pub solution: Solution,
    /// No smaller capacity than this will do.
    pub capacity_bound: CapacityBound,
}

impl CapacitySolution {
    /// Whether the capacity meets its bound.
    pub fn is_optimal(&self) -> bool {
        *self.instance.spec().capacity() == self.capacity_bound.capacity
    }
}

/// Finds the least capacity at which the items fit the budget of bins. The instance gives the items and `k`; its
/// own capacity plays no part. Of the options, the gap, the seed and `fewest_cuts` count.
///
/// The loads below the peak are then evened out, without a further cut. When `stop` is due the
/// best packing so far is returned. If no item is above size 0, the capacity is 1.
///
/// ```
/// use std::num::NonZeroU64;
/// use splitpack_solver::{BinBudget, BinSpec, Granularity, Instance, Options, StopRule, least_capacity};
///
/// let loads = Instance::new([90, 10, 11], BinSpec::new(1, 2)?)?;
/// let budget = BinBudget::new(NonZeroU64::try_from(2)?, Granularity::Fractional);
/// let found = least_capacity(&loads, budget, &Options::default(), &StopRule::never(), |_| {})?;
///
/// assert_eq!(found.instance.spec().capacity().to_string(), "111/2");
/// assert!(found.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the bins have fewer slots than there are items above size 0, or whole parts are asked of fractional sizes.
pub fn least_capacity(
    instance: &Instance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    least_capacity_with_rules(&instance.clone().into(), budget, options, stop, listener)
}

/// [`least_capacity`] for an instance with rules. With a grain, the capacity is a multiple of [`BinBudget::step`].
///
/// # Errors
/// If the bins have fewer slots than there are items that need one, or whole parts are asked of fractional sizes.
pub fn least_capacity_with_rules(
    instance: &RuledInstance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    refuse_margins(instance)?;
    let packed =
        smallest(instance, budget, Context::new(options, stop), &mut listener).map_err(|failure| match failure {
            Failure::NoPacking(_) => no_capacity(instance, budget.bins),
            Failure::Error(error) => error,
        })?;
    let capacity_bound = packed.capacity_bound().ok_or(SolveError::Defect("the capacity has no bound"))?;
    let spec = BinSpec::new(packed.value(), instance.instance().spec().k());
    let instance = instance.instance().with_spec(spec.map_err(|_| SolveError::Defect("a capacity of 0"))?);
    Ok(CapacitySolution { instance, solution: packed.into_solution(), capacity_bound })
}

/// The search for the least capacity, in the formulation that suits the instance.
pub(crate) fn smallest(
    instance: &RuledInstance,
    budget: BinBudget,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    if instance.is_beyond_groups() {
        context.check_searches()?;
    }
    let setup = context.stop.time_setup();
    let bracket = Bracket::of_capacity(instance, budget)?;
    let (at_bound, budget) = (&bracket.instance_at(bracket.low()), bracket.budget().unwrap_or(budget));
    let packed = if instance.is_beyond_groups() {
        narrow(bracket, ByParts::first_in_equal_bins(at_bound, budget, context)?, at_bound, setup, context, listener)?
    } else {
        narrow(bracket, ByGroups::first(at_bound, budget), at_bound, setup, context, listener)?
    };
    Ok(Certifier::new(instance, context).packed(packed))
}

/// The search for the least fill of the fullest bin of a stock.
pub(crate) fn most_even(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    context.check_searches()?;
    let bracket = Bracket::of_fill(instance)?;
    let witness = ByParts::first_in_stock(instance, context)?;
    let packed = narrow(bracket, witness, instance, context.stop.time_setup(), context, listener)?;
    Ok(Certifier::new(instance, context).packed(packed))
}
