//! From a question to its answer. This is the one place that picks the formulation.

use std::num::NonZeroU64;

use splitpack_core::internal::{Answer, Objective, Obstacle, Packed};
use splitpack_core::{BinBudget, Bound, Granularity, LowerBound, Proof, Question, RuledInstance, StopRule};
use splitpack_engine::{Effort, Goal};
use splitpack_parts::Refusal;

use crate::certify::Certifier;
use crate::error::Failure;
use crate::least_capacity::{search_capacity, search_fill};
use crate::plain::Plain;
use crate::repack::least_moved;
use crate::ruled::Ruled;
use crate::{Options, Progress, SolveError};

/// How to solve, and when to stop.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) options: &'a Options,
    pub(crate) stop: &'a StopRule,
}

impl Context<'_> {
    pub(crate) fn check_gap(self) -> Result<(), SolveError> {
        if self.options.gap.is_negative() { Err(SolveError::NegativeGap) } else { Ok(()) }
    }
}

/// What the solver has come to.
#[derive(Clone, Debug)]
pub enum Reply {
    /// The question is answered, if perhaps not optimally.
    Answer(Answer),
    /// It is not known whether the items fit. This is the best packing, which has too many bins.
    TooManyBins(Box<Packed>),
    /// No number of bins would do, or no capacity. The error says why, and the answer proves it.
    Impossible(SolveError, Answer),
}

/// Answers a question. The certificates of the answer have passed the checker, and the rest of it has not yet.
///
/// # Errors
/// If the question or the options do not suit the instance, or neither a packing nor a proof was found before `stop`.
pub fn answer(
    instance: &RuledInstance,
    question: Question,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, SolveError> {
    let context = Context { options, stop };
    let at_least_one = |bins| NonZeroU64::new(bins).ok_or(SolveError::NoBins);
    let least_capacity = |bins, granularity, listener: &mut dyn FnMut(&Progress)| {
        let budget = BinBudget::new(at_least_one(bins)?, granularity);
        match smallest(instance, budget, context, listener) {
            Err(why @ SolveError::TooFewSlots { .. }) => Ok(Reply::Impossible(
                why,
                Answer::NoPacking { budget: Some(budget), reason: Bound::new((), Proof::Parts) },
            )),
            packed => Ok(Reply::Answer(packed?.into())),
        }
    };
    let reply_to = |found: Result<Packed, Failure>| match found {
        Ok(packed) => Ok(Reply::Answer(packed.into())),
        Err(failure) => impossible(instance, failure, None, context),
    };
    match (question, instance.stock()) {
        (Question::FewestBins, None) | (Question::LeastCost, Some(_)) => {
            reply_to(cheapest(instance, context, listener))
        }
        (Question::LeastFill, _) => reply_to(most_even(instance, context, listener)),
        (Question::LeastMoved { bins }, _) => {
            let max_bins = bins.map(at_least_one).transpose()?;
            least_moved(instance, max_bins, context, listener)
                .or_else(|failure| impossible(instance, failure, max_bins, context))
        }
        (Question::LeastCost, None) => Err(SolveError::NoStock),
        (_, Some(_)) => Err(SolveError::HasStock),
        (Question::Fits { bins }, None) => {
            let max_bins = at_least_one(bins)?;
            fits(instance, max_bins, context, listener)
                .or_else(|failure| impossible(instance, failure, Some(max_bins), context))
        }
        (Question::LeastCapacity { bins }, None) => least_capacity(bins, instance.granularity(), listener),
        (Question::LeastFractionalCapacity { bins }, None) => least_capacity(bins, Granularity::Fractional, listener),
        (_, None) => Err(SolveError::Defect("a question is not known")),
    }
}

/// The reply for a failure that shows that there is no packing. Any other stays an error.
fn impossible(
    instance: &RuledInstance,
    failure: Failure,
    max_bins: Option<NonZeroU64>,
    context: Context<'_>,
) -> Result<Reply, SolveError> {
    let reason = match failure {
        Failure { evidence: Some(ref evidence), .. } => evidence.clone(),
        Failure { error: SolveError::GrainAboveCapacity, .. } => Bound::new((), Proof::LargestItem),
        Failure { error, .. } => return Err(error),
    };
    let reason = Certifier::new(instance, context).no_packing(reason).ok_or(SolveError::NoCertificate)?;
    let answer = match max_bins {
        Some(max_bins) => {
            Answer::DoesNotFit { max_bins, bins: reason.implying((u128::from(max_bins.get()) + 1).into()) }
        }
        None => Answer::NoPacking { budget: None, reason },
    };
    Ok(Reply::Impossible(failure.error, answer))
}

/// The fewest bins, or the least cost if there is a stock.
pub(crate) fn cheapest(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    let packed = if instance.is_beyond_groups() {
        let goal = Goal::WithinGap(context.options.gap.clone());
        Ruled::new(instance, goal, context).solve(listener)?.best.ok_or(SolveError::NoneFound)?
    } else {
        Plain::of(instance)?.fewest_bins(context, listener)?
    };
    Ok(Certifier::new(instance, context).packed(packed))
}

/// Whether the items fit. It stops as soon as it knows.
pub(crate) fn fits(
    instance: &RuledInstance,
    max_bins: NonZeroU64,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, Failure> {
    let plain = Plain::of(instance)?;
    if instance.stock().is_some() {
        return Err(SolveError::HasStock.into());
    }
    let bins = max_bins.get();
    let certifier = || Certifier::new(instance, context);
    let no = |bound| {
        let bins = certifier().more_bins_than(bins, bound).ok_or(SolveError::NoCertificate)?;
        Ok(Reply::Answer(Answer::DoesNotFit { max_bins, bins }))
    };
    // The simple bounds would name a number of bins even if the overhead leaves no room in any.
    if instance.rules().overhead.is_some()
        && let Some(obstacle) = Obstacle::find(instance)
    {
        return Err(Failure::of(Refusal::NoPacking(Bound::new((), obstacle.proof())), instance));
    }
    let simple = LowerBound::simple(plain.reduced());
    if *simple.bins() > bins {
        return no(simple);
    }
    let best = if instance.is_beyond_groups() {
        let found = Ruled::new(instance, Goal::Decide(bins), context).solve(listener)?;
        if *found.bins.bins() > bins {
            return no(found.bins);
        }
        found.best.ok_or(SolveError::NoneFound)?
    } else if context.options.algorithm.searches() {
        let found = plain.search(Goal::Decide(bins), Effort::UNLIMITED, context, listener);
        if *found.bound.bins() > bins {
            return no(found.bound);
        }
        plain.finish(&found.groups, found.bound, bins, context)
    } else {
        plain.fewest_bins(context, listener)?
    };
    if *best.packing.num_bins() <= bins {
        Ok(Reply::Answer(certifier().packed(Packed { objective: Objective::Fit { max_bins }, ..best }).into()))
    } else if *best.bins.bins() > bins {
        no(best.bins)
    } else {
        Ok(Reply::TooManyBins(Box::new(certifier().packed(best))))
    }
}

/// The least capacity.
pub(crate) fn smallest(
    instance: &RuledInstance,
    budget: BinBudget,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    context.check_gap()?;
    if instance.is_beyond_groups() && !context.options.algorithm.searches() {
        return Err(SolveError::NeedsSearch);
    }
    let packed = search_capacity(instance, budget, context, listener)?;
    Ok(Certifier::new(instance, context).packed(packed))
}

/// The least fill of the fullest bin.
fn most_even(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    if !context.options.algorithm.searches() {
        return Err(SolveError::NeedsSearch.into());
    }
    let packed = search_fill(instance, context, listener)?;
    Ok(Certifier::new(instance, context).packed(packed))
}
