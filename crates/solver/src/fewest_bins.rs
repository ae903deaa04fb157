//! The fewest bins or the cheapest, and whether the items fit so many.

use std::num::NonZeroU64;

use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::check::Obstacle;
use splitpack_core::{Bound, RuledInstance};
use splitpack_engine::Goal;

use crate::certify::Certifier;
use crate::context::Context;
use crate::error::Failure;
use crate::known::simple_bound;
use crate::packers::{self, Packer};
use crate::routing::Search;
use crate::{Progress, SolveError};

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

/// The fewest bins, or the least cost if there is a stock.
pub(crate) fn cheapest(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    let packed = by_algorithm(instance, context, listener)?;
    Ok(Certifier::new(instance, context).packed(packed))
}

fn by_algorithm(
    instance: &RuledInstance,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    match packers::start(instance, context.options)? {
        Packer::Done(packed) => Ok(*packed),
        Packer::Searches(goal) => {
            let (_, best) = Search::new(instance, goal, context).run(listener)?;
            Ok(best.ok_or(SolveError::NoneFound)?)
        }
    }
}

/// Whether the items fit. It stops as soon as it knows.
pub(crate) fn fits(
    instance: &RuledInstance,
    max_bins: NonZeroU64,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, Failure> {
    let simple = simple_bound(instance)?;
    if instance.stock().is_some() {
        return Err(SolveError::HasStock.into());
    }
    // The simple bounds would name a number of bins even if an overhead or a resource keeps an item out of all.
    if (instance.rules().overhead.is_some() || !instance.rules().resources.is_empty())
        && let Some(obstacle) = Obstacle::find(instance)
    {
        return Err(Failure::NoPacking(Bound::new((), obstacle.proof())));
    }
    let most = max_bins.get();
    let (bound, best) = if *simple.bins() > most {
        (simple, None)
    } else if context.options.algorithm.searches() {
        Search::new(instance, Goal::Decide(most), context).run(listener)?
    } else {
        let packed = by_algorithm(instance, context, listener)?;
        (packed.bins.clone(), Some(packed))
    };
    let certifier = Certifier::new(instance, context);
    if *bound.bins() > most {
        let bins = certifier.more_bins_than(most, bound).ok_or(SolveError::NoCertificate)?;
        return Ok(Reply::Answer(Answer::DoesNotFit { max_bins, bins }));
    }
    let best = best.ok_or(SolveError::NoneFound)?;
    Ok(if *best.packing.num_bins() <= most {
        Reply::Answer(certifier.packed(Packed { objective: Objective::Fit { max_bins }, ..best }).into())
    } else {
        Reply::TooManyBins(Box::new(certifier.packed(best)))
    })
}
