//! From the choice of algorithm to a solution.

use splitpack_core::{Instance, LowerBound, RuledInstance, Solution, StopRule};
use splitpack_engine::Effort;
use splitpack_offline::{seven_fifths, window};
use splitpack_online::{best_fit, next_fit};
use splitpack_parts::Goal;

use crate::absolute::absolute;
use crate::plain::Plain;
use crate::ruled::solve_ruled;
use crate::{Algorithm, Options, Progress, SolveError};

/// Packs the instance. The searching algorithms tell `listener` of every improvement, and return their best packing
/// when `stop` is due. The others take near-linear time and run to their end.
///
/// # Errors
/// If the options do not suit the instance.
pub fn solve(
    instance: &Instance,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<Solution, SolveError> {
    solve_plain(&instance.into(), options, stop, &mut listener)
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
    if instance.is_beyond_groups() && !options.gap.is_negative() {
        let found = solve_ruled(
            instance,
            &Goal::WithinGap(options.gap.clone()),
            Effort::UNLIMITED,
            options,
            stop,
            &mut listener,
        )?;
        return found.0.ok_or(SolveError::NoneFound);
    }
    solve_plain(&Plain::of(instance)?, options, stop, &mut listener)
}

pub(crate) fn solve_plain(
    plain: &Plain<'_>,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Solution, SolveError> {
    if options.gap.is_negative() {
        return Err(SolveError::NegativeGap);
    }
    let instance = &*plain.in_whole_grains;
    let packing = match options.algorithm {
        Algorithm::Auto | Algorithm::Exact => return Ok(plain.optimise(&options.gap, options, stop, listener)),
        Algorithm::Absolute => return absolute(plain, options, stop, listener),
        Algorithm::NextFit => next_fit(instance),
        Algorithm::BestFit => best_fit(instance),
        Algorithm::SevenFifths => seven_fifths(instance)?,
        Algorithm::Window => window(instance),
    };
    Ok(Solution::new(plain.completed(packing), LowerBound::simple(plain.reduced())))
}
