//! The fewest bins, or the cheapest.

use splitpack_core::answer::Packed;
use splitpack_core::{Instance, RuledInstance, Solution, StopRule};

use crate::context::Context;
use crate::fewest_bins::cheapest;
use crate::margins::refuse_margins;
use crate::{Options, Progress, SolveError};

/// Packs the instance. The searching algorithms tell `listener` of every improvement, and return their best packing
/// when `stop` is due. The others take near-linear time and run to their end.
///
/// # Errors
/// If the options do not suit the instance.
pub fn solve(
    instance: &Instance,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<Solution, SolveError> {
    solve_with_rules(&instance.clone().into(), options, stop, listener)
}

/// [`solve`] for an instance with rules. With a stock it finds the cheapest bins, and the listener hears of their cost.
///
/// Every algorithm keeps to a grain for all items, and those that do not search give empty items the slots that are
/// left over. Only `Auto` and `Exact` take the other rules.
///
/// # Errors
/// If the options do not suit the instance, no packing exists, or none was found before `stop`.
pub fn solve_with_rules(
    instance: &RuledInstance,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<Solution, SolveError> {
    refuse_margins(instance)?;
    cheapest(instance, Context::new(options, stop), &mut listener)
        .map(Packed::into_solution)
        .map_err(|failure| failure.error(instance))
}
