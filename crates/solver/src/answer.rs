//! From a question to its answer. Each question is a loop over one kind of search, which `routing` hands to a formulation.

use std::num::NonZeroU64;

use splitpack_core::answer::{Answer, Packed};
use splitpack_core::check::Assertion;
use splitpack_core::{BinBudget, Bound, Granularity, Proof, Question, RuledInstance, StopRule};

use crate::certify::Certifier;
use crate::context::Context;
use crate::error::{Failure, no_capacity};
use crate::fewest_bins::{Reply, cheapest, fits};
use crate::least_capacity::{most_even, smallest};
use crate::leaving_out::least_left_out;
use crate::margins::UsableRoom;
use crate::repack::least_moved;
use crate::{Options, Progress, SolveError};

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
    let room = UsableRoom::of(instance, question)?;
    let listener = &mut |progress: &Progress| listener(&room.full_progress(progress));
    let reply = by_question(&room.instance, question, Context::new(options, stop), listener)?;
    Ok(room.full_reply(reply))
}

fn by_question(
    instance: &RuledInstance,
    question: Question,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, SolveError> {
    let at_least_one = |bins| NonZeroU64::new(bins).ok_or(SolveError::NoBins);
    let least_capacity = |bins, granularity, listener: &mut dyn FnMut(&Progress)| {
        let budget = BinBudget::new(at_least_one(bins)?, granularity);
        let no = |why, reason| Reply::Impossible(why, Answer::NoPacking { budget: Some(budget), reason });
        match smallest(instance, budget, context, listener) {
            Ok(packed) => Ok(Reply::Answer(packed.into())),
            Err(Failure::Error(why @ SolveError::TooFewSlots { .. })) => Ok(no(why, Bound::new((), Proof::Parts))),
            Err(Failure::Error(error)) => Err(error),
            Err(Failure::NoPacking(reason)) => {
                let reason = Certifier::new(instance, context).no(Assertion::NoCapacity(budget.bins), reason)?;
                Ok(no(no_capacity(instance, budget.bins), reason))
            }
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
        (Question::LeastLeftOut { bins: Some(_) }, Some(_)) => Err(SolveError::HasStock),
        (Question::LeastLeftOut { bins }, _) => {
            reply_to(least_left_out(instance, bins.map(at_least_one).transpose()?, context, listener))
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
    let error = failure.error(instance);
    let Failure::NoPacking(reason) = failure else { return Err(error) };
    let reason = Certifier::new(instance, context).no(Assertion::NoPacking, reason)?;
    let answer = match max_bins {
        Some(max_bins) => {
            Answer::DoesNotFit { max_bins, bins: reason.implying((u128::from(max_bins.get()) + 1).into()) }
        }
        None => Answer::NoPacking { budget: None, reason },
    };
    Ok(Reply::Impossible(error, answer))
}
