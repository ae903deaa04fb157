//! The way in, and what is done where numbers must be rounded.

use splitpack_core::check::Obstacle;
use splitpack_core::features::{Feature, Features};
use splitpack_core::{Bound, Packing, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::{Best, Effort, Found, Listener, OutOfEffort, Refusal, Request, Route};

use crate::enumeration::enumerate;
use crate::model::{Model, Room};
use crate::search::search_model;
use crate::units::Rounding;

/// What each worker gets for a first bound, if numbers must be rounded.
const FIRST_BOUND_BUDGET: Effort = Effort::from_millis(300);

/// This formulation handles every feature that goes with cuts, and is the slowest.
pub const ROUTE: Route = Route {
    handles: Features::of(&[
        Feature::Cuts,
        Feature::PieceLimits,
        Feature::Losses,
        Feature::OwnRules,
        Feature::AllowedTypes,
        Feature::Labels,
        Feature::Stock,
        Feature::SeveralTypes,
    ]),
    refuses: Features::of(&[]),
    wants_help: true,
    search,
};

fn search(
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let model = Model::new(ruled, Rounding::ForBounds)?;
    if model.is_exact() {
        search_model(&model, ruled, request, stop, listener)
    } else if let Some(obstacle) = Obstacle::find(ruled) {
        Err(Refusal::NoPacking(Bound::new((), obstacle.proof())))
    } else {
        search_rounded(&model, ruled, request, stop, listener)
    }
}

/// Searches a model that was rounded for bounds, and one that is rounded the other way.
fn search_rounded(
    hopeful: &Model,
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let mut bound = request.bound.clone();
    // The cheapest packing that has passed the exact check, with its cost.
    let mut best: Option<(Size, Packing)> = None;
    // Most packings of whole items have a hair to spare in every bin, so the first run often settles it.
    let runs = [(false, request.budget.min(FIRST_BOUND_BUDGET)), (true, request.budget)];
    let last_run = (request.budget > FIRST_BOUND_BUDGET).then_some((false, request.budget));
    for (is_cautious, budget) in runs.into_iter().chain(last_run) {
        let cost = best.as_ref().map(|(cost, _)| cost);
        if request.goal.is_reached(cost, bound.value()) || (cost.is_some() && stop.is_due()) {
            break;
        }
        let Ok(cautious) = is_cautious.then(|| Model::new(ruled, Rounding::ForPackings)).transpose() else { continue };
        let model = cautious.as_ref().unwrap_or(hopeful);
        // A true bound holds for a model only if rounding has made nothing easier or cheaper there.
        let known = if is_cautious && model.cost_unit.is_exact { bound.clone() } else { Bound::new(0, Proof::Volume) };
        let run = Request { bound: known, budget, ..request.clone() };
        let found = match search_model(model, ruled, &run, stop, &mut |_, _| {}) {
            Err(Refusal::NoPacking(_)) if is_cautious => continue,
            found => found?,
        };
        if !is_cautious {
            bound.raise(found.bound);
        }
        let valid = found.best.map(|best| best.packing).filter(|packing| ruled.check_packing(packing).is_ok());
        let with_cost = valid.map(|packing| (ruled.cost_of(&packing), packing));
        best = best.into_iter().chain(with_cost).min_by(|one, other| one.0.cmp(&other.0));
        if let Some((cost, _)) = &best {
            listener(cost.clone(), bound.value().clone());
        }
    }
    let best = best.map(|(_, packing)| Best::at_cost(packing, Bound::new(0, Proof::Parts), ruled, &request.goal));
    Ok(Found { bound, bins: None, best })
}

/// A packing into these bins with at most `max_parts` parts, by an exhaustive search, or `None` if there is none. If the
/// numbers are too long for machine integers, one that would only just fit may be missed. What it does not use of
/// `effort` is left there.
///
/// # Errors
/// If the effort or the time runs out. No effort is enough for too many items or bins.
pub fn arrange(
    ruled: &RuledInstance,
    rooms: &[Room],
    max_parts: usize,
    effort: &mut Effort,
    stop: &StopRule,
) -> Result<Option<Packing>, OutOfEffort> {
    let model = match Model::with_rooms(ruled, rooms, &Default::default(), Rounding::ForPackings) {
        Ok(model) => model,
        Err(Refusal::NoPacking(_)) => return Ok(None),
        Err(Refusal::TooLarge | Refusal::TooFine) => return Err(OutOfEffort),
    };
    let counts: Vec<usize> = model.kinds.iter().map(|kind| kind.count).collect();
    Ok(enumerate(&model, &counts, max_parts, effort, stop)?.map(|layout| layout.into_packing(&model, ruled)))
}
