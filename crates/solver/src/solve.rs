//! From the choice of algorithm to a solution.

use splitpack_core::{Instance, LowerBound, Solution, StopRule};
use splitpack_offline::{seven_fifths, window};
use splitpack_online::{best_fit, next_fit};

use crate::absolute::absolute;
use crate::search::optimise;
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
    if options.gap.is_negative() {
        return Err(SolveError::NegativeGap);
    }
    let packing = match options.algorithm {
        Algorithm::Auto | Algorithm::Exact => {
            return Ok(optimise(instance, &options.gap, options.seed, stop, &mut listener));
        }
        Algorithm::Absolute => return absolute(instance, options, stop, &mut listener),
        Algorithm::NextFit => next_fit(instance),
        Algorithm::BestFit => best_fit(instance),
        Algorithm::SevenFifths => seven_fifths(instance)?,
        Algorithm::Window => window(instance),
    };
    Ok(Solution::new(packing, LowerBound::simple(instance)))
}
