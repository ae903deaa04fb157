//! The way in, and what is done where numbers must be rounded.

use splitpack_core::check::Obstacle;
use splitpack_core::features::{Feature, Features};
use splitpack_core::{Bound, Packing, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::Refusal;
use splitpack_engine::{Best, Effort, Found, Listener, OutOfEffort, Request, Route};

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
        return search_model(&model, ruled, request, stop, listener);
    } else if let Some(obstacle) = Obstacle::find(ruled) {
        return Err(Refusal::NoPacking(Bound::new((), obstacle.proof())));
    }
    let mut rounded = Rounded { ruled, request, stop, bound: request.bound.clone(), best: None };
    // Most packings of whole items have a hair to spare in every bin, so the first run often settles it.
    rounded.run(&model, Rounding::ForBounds, request.budget.min(FIRST_BOUND_BUDGET), listener)?;
    if let Ok(cautious) = Model::new(ruled, Rounding::ForPackings) {
        rounded.run(&cautious, Rounding::ForPackings, request.budget, listener)?;
    }
    if request.budget > FIRST_BOUND_BUDGET {
        rounded.run(&model, Rounding::ForBounds, request.budget, listener)?;
    }
    let best =
        rounded.best.map(|(_, packing)| Best::at_cost(packing, Bound::new(0, Proof::Parts), ruled, &request.goal));
    Ok(Found { bound: rounded.bound, bins: None, best })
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

/// What the runs on rounded numbers have shown of the true ones.
struct Rounded<'a> {
    ruled: &'a RuledInstance,
    request: &'a Request<'a>,
    stop: &'a StopRule,
    bound: Bound<Size>,
    /// The cheapest packing that has passed the exact check, with its cost.
    best: Option<(Size, Packing)>,
}

impl Rounded<'_> {
    fn run(
        &mut self,
        model: &Model,
        rounding: Rounding,
        budget: Effort,
        listener: Listener<'_>,
    ) -> Result<(), Refusal> {
        let cost = self.best.as_ref().map(|(cost, _)| cost);
        if self.request.goal.is_reached(cost, self.bound.value()) || (cost.is_some() && self.stop.is_due()) {
            return Ok(());
        }
        // A true bound holds for a model only if rounding has made nothing easier or cheaper there.
        let is_no_easier = rounding == Rounding::ForPackings && model.cost_unit.is_exact;
        let bound = if is_no_easier { self.bound.clone() } else { Bound::new(0, Proof::Volume) };
        let request = Request { bound, budget, ..self.request.clone() };
        let found = match search_model(model, self.ruled, &request, self.stop, &mut |_, _| {}) {
            Err(Refusal::NoPacking(_)) if rounding == Rounding::ForPackings => return Ok(()),
            found => found?,
        };
        if rounding == Rounding::ForBounds {
            self.bound.raise(found.bound);
        }
        if let Some(Best { packing, .. }) = found.best.filter(|best| self.ruled.check_packing(&best.packing).is_ok()) {
            let cost = self.ruled.cost_of(&packing);
            if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
                self.best = Some((cost, packing));
            }
        }
        if let Some((cost, _)) = &self.best {
            listener(cost.clone(), self.bound.value().clone());
        }
        Ok(())
    }
}
