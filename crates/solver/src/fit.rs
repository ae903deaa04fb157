//! Whether the items fit a given number of bins.

use std::num::NonZeroU64;

use splitpack_core::answer::Answer;
use splitpack_core::{LowerBound, RuledInstance, Solution, StopRule};

use crate::context::Context;
use crate::fewest_bins::{Reply, fits};
use crate::margins::refuse_margins;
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
/// If the options do not suit the instance, or it has a stock. Three errors are answers too:
///
/// | Answer | As a [`Fit`] | As an error |
/// |---|---|---|
/// | No | [`Fit::No`], if more bins would do | [`SolveError::NoPacking`] or [`SolveError::GrainAboveCapacity`], if no number would |
/// | Unknown | [`Fit::Unknown`], with a packing in more bins | [`SolveError::NoneFound`], without any packing |
///
/// A no by the simple bounds is a [`Fit::No`] in either case. The `Outcome` of the crate `splitpack` has one status for
/// each row.
pub fn fit(
    instance: &RuledInstance,
    bins: NonZeroU64,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<Fit, SolveError> {
    refuse_margins(instance)?;
    let reply = fits(instance, bins, Context::new(options, stop), &mut listener);
    match reply.map_err(|failure| failure.error(instance))? {
        Reply::Answer(Answer::Packed(packed)) => Ok(Fit::Yes(packed.into_solution())),
        Reply::Answer(Answer::DoesNotFit { bins, .. }) => Ok(Fit::No(bins)),
        Reply::Answer(Answer::NoPacking { .. }) | Reply::Impossible(..) => Err(SolveError::Defect("a no has no bound")),
        Reply::TooManyBins(best) => Ok(Fit::Unknown(best.into_solution())),
    }
}
