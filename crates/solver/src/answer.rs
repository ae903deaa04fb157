//! From a question to its answer. This is the one place that picks the formulation.

use std::num::NonZeroU64;

use splitpack_core::internal::{Answer, Objective, Packed};
use splitpack_core::{BinBudget, Granularity, LowerBound, Question, RuledInstance, StopRule};
use splitpack_engine::{Effort, Goal};

use crate::least_capacity::{ByGroups, ByParts, narrow};
use crate::plain::Plain;
use crate::ruled::Ruled;
use crate::{Options, Progress, SolveError};

/// How to solve, and when to stop.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) options: &'a Options,
    pub(crate) stop: &'a StopRule,
}

/// What the solver has come to.
#[derive(Clone, Debug)]
pub enum Reply {
    /// The question is answered, if perhaps not optimally.
    Answer(Answer),
    /// It is not known whether the items fit. This is the best packing, which has too many bins.
    TooManyBins(Box<Packed>),
}

/// Answers a question. The answer is not checked yet.
///
/// # Errors
/// If the question or the options do not suit the instance, no packing exists, or none was found before `stop`.
pub fn answer(
    instance: &RuledInstance,
    question: Question,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, SolveError> {
    let context = Context { options, stop };
    let at_least_one = |bins| NonZeroU64::new(bins).ok_or(SolveError::NoBins);
    let packed = match (question, instance.stock()) {
        (Question::FewestBins, None) | (Question::LeastCost, Some(_)) => cheapest(instance, context, listener)?,
        (Question::LeastCost, None) => return Err(SolveError::NoStock),
        (_, Some(_)) => return Err(SolveError::HasStock),
        (Question::Fits { bins }, None) => return fits(instance, at_least_one(bins)?, context, listener),
        (Question::LeastCapacity { bins }, None) => {
            smallest(instance, BinBudget::new(at_least_one(bins)?, instance.granularity()), context, listener)?
        }
        (Question::LeastFractionalCapacity { bins }, None) => {
            smallest(instance, BinBudget::new(at_least_one(bins)?, Granularity::Fractional), context, listener)?
        }
        (_, None) => return Err(SolveError::Defect("a question is not known")),
    };
    Ok(Reply::Answer(packed.into()))
}

/// The fewest bins, or the least cost if there is a stock.
pub(crate) fn cheapest(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    if context.options.gap.is_negative() {
        return Err(SolveError::NegativeGap);
    }
    if !instance.is_beyond_groups() {
        return Plain::of(instance)?.fewest_bins(context, listener);
    }
    let goal = Goal::WithinGap(context.options.gap.clone());
    Ruled::new(instance, goal, context).solve(listener)?.best.ok_or(SolveError::NoneFound)
}

/// Whether the items fit. It stops as soon as it knows.
pub(crate) fn fits(
    instance: &RuledInstance,
    max_bins: NonZeroU64,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, SolveError> {
    let plain = Plain::of(instance)?;
    if instance.stock().is_some() {
        return Err(SolveError::HasStock);
    }
    let bins = max_bins.get();
    let no = |bound| Ok(Reply::Answer(Answer::DoesNotFit { max_bins, bins: bound }));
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
        Ok(Reply::Answer(Packed { objective: Objective::Fit { max_bins }, ..best }.into()))
    } else if *best.bins.bins() > bins {
        no(best.bins)
    } else {
        Ok(Reply::TooManyBins(Box::new(best)))
    }
}

/// The least capacity.
pub(crate) fn smallest(
    instance: &RuledInstance,
    budget: BinBudget,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    if context.options.gap.is_negative() {
        return Err(SolveError::NegativeGap);
    }
    if !instance.is_beyond_groups() {
        narrow::<ByGroups>(instance, budget, context, listener)
    } else if context.options.algorithm.searches() {
        narrow::<ByParts>(instance, budget, context, listener)
    } else {
        Err(SolveError::NeedsSearch)
    }
}
