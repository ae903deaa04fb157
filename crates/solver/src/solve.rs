//! From the choice of algorithm to a solution.

use splitpack_core::{Instance, LowerBound, Solution, StopRule};
use splitpack_offline::{NeedsTwoParts, seven_fifths, window};
use splitpack_online::{best_fit, next_fit};

use crate::absolute::absolute;
use crate::search::optimise;
use crate::{Algorithm, Options, Progress};

/// Why there is no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The algorithm is for `k = 2` only.
    #[error(transparent)]
    NeedsTwoParts(#[from] NeedsTwoParts),
    /// [`Options::epsilon`] is not above 0.
    #[error("epsilon must be above 0")]
    EpsilonNotPositive,
    /// [`Options::gap`] is below 0.
    #[error("the gap must be 0 or more")]
    NegativeGap,
    /// No capacity is enough, because every item above size 0 needs a slot.
    #[error("{items} items of positive size need a part each, and the bins hold only {slots} parts")]
    TooFewSlots {
        /// The items above size 0.
        items: usize,
        /// `k` times the number of bins.
        slots: usize,
    },
    /// Whole parts were asked for, and some size is not whole.
    #[error("whole parts cannot add up to a fractional size")]
    FractionalSize,
    /// The solver has caught itself in a mistake, and gives no answer rather than a wrong one.
    #[error("splitpack has a defect ({0}); please report this")]
    Defect(&'static str),
}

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
