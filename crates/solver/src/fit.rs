//! Whether the items fit a given number of bins.

use std::num::NonZeroU64;

use splitpack_core::{LowerBound, RuledInstance, Solution, StopRule};
use splitpack_engine::{Effort, Goal};

use crate::plain::Plain;
use crate::ruled::solve_ruled;
use crate::solve::solve_plain;
use crate::{Options, Progress, SolveError};

/// The answer of [`fit`].
#[derive(Clone, Debug)]
pub enum Fit {
    /// A packing in that many bins or fewer.
    Yes(Solution),
    /// A proof that more bins are needed.
    No(LowerBound),
    /// Neither was found. The best packing has too many bins.
    Unknown(Solution),
}

/// Says whether the items fit `bins` bins, and stops as soon as it knows. An algorithm that does not search may leave
/// that unknown, and so may the stop rule.
///
/// ```
/// use splitpack_solver::{BinSpec, Fit, Instance, Options, StopRule, fit};
///
/// let instance = Instance::new([6, 6, 6, 6, 6], BinSpec::new(10, 2)?)?.into();
/// let answer = fit(&instance, 3.try_into()?, &Options::default(), &StopRule::never(), |_| {})?;
/// assert!(matches!(answer, Fit::No(bound) if *bound.bins() == 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the options do not suit the instance, or no bin holds a grain.
pub fn fit(
    instance: &RuledInstance,
    bins: NonZeroU64,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<Fit, SolveError> {
    let (plain, bins) = (&Plain::of(instance)?, bins.get());
    if instance.stock().is_some() {
        return Err(SolveError::HasStock);
    }
    let simple = LowerBound::simple(plain.reduced());
    if *simple.bins() > bins {
        return Ok(Fit::No(simple));
    }
    let solution = if instance.is_beyond_groups() {
        match solve_ruled(
            instance,
            &splitpack_parts::Goal::Decide(bins),
            Effort::UNLIMITED,
            options,
            stop,
            &mut listener,
        )? {
            (Some(solution), _) => solution,
            (None, bound) if *bound.bins() > bins => return Ok(Fit::No(bound)),
            (None, _) => return Err(SolveError::NoneFound),
        }
    } else if options.algorithm.searches() {
        let outcome = plain.search(Goal::Decide(bins), Effort::UNLIMITED, options, stop, &mut listener);
        if *outcome.bound.bins() > bins {
            return Ok(Fit::No(outcome.bound));
        }
        plain.finish(&outcome.groups, outcome.bound, bins, options, stop)
    } else {
        solve_plain(plain, options, stop, &mut listener)?
    };
    Ok(if *solution.packing.num_bins() <= bins {
        Fit::Yes(solution)
    } else if *solution.lower_bound.bins() > bins {
        Fit::No(solution.lower_bound)
    } else {
        Fit::Unknown(solution)
    })
}
