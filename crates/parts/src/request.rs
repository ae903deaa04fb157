//! The way in: what a search is asked, and what it finds.

use splitpack_core::internal::Obstacle;
use splitpack_core::{Bound, Integer, Packing, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::{Effort, Goal, OutOfEffort};

use crate::Refusal;
use crate::enumeration::enumerate;
use crate::model::{Model, Room};
use crate::search::search_model;
use crate::units::Rounding;

/// What each worker gets for a first bound, if numbers must be rounded.
const FIRST_BOUND_BUDGET: Effort = Effort::from_millis(300);

/// What the search is asked. Without a stock, a bin costs 1.
#[derive(Clone, Debug)]
pub struct Request<'a> {
    /// When the search for the least cost is over.
    pub goal: Goal,
    /// Packings to start from. They may break the rules on room and on pieces.
    pub hints: &'a [&'a Packing],
    /// What is known of the cost already.
    pub bound: Bound<Size>,
    /// What each worker may spend on the cost.
    pub budget: Effort,
    /// What each worker may then spend on the cuts.
    pub cuts_budget: Effort,
    /// The seed for annealing.
    pub seed: u64,
}

/// What the search found.
#[derive(Debug)]
pub struct Found {
    /// No packing costs less.
    pub bound: Bound<Size>,
    /// The best packing, if any was found, and a bound on the cuts of all that cost as little.
    pub best: Option<(Packing, Bound<Integer>)>,
}

/// Searches until the goal is reached, the budget is spent, or `stop` is due. The listener hears the cost and its bound.
///
/// # Errors
/// If no packing exists, or the instance is beyond a limit.
pub fn search(
    ruled: &RuledInstance,
    request: Request<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(Size, Size),
) -> Result<Found, Refusal> {
    let model = Model::new(ruled, Rounding::ForBounds)?;
    if model.is_exact() {
        return search_model(&model, ruled, &request, stop, listener);
    } else if let Some(obstacle) = Obstacle::find(ruled) {
        return Err(Refusal::NoPacking(Bound::new((), obstacle.proof())));
    }
    let mut rounded = Rounded { ruled, request: &request, stop, bound: request.bound.clone(), best: None };
    // Most packings of whole items have a hair to spare in every bin, so the first run often settles it.
    rounded.run(&model, Rounding::ForBounds, request.budget.min(FIRST_BOUND_BUDGET), listener)?;
    if let Ok(cautious) = Model::new(ruled, Rounding::ForPackings) {
        rounded.run(&cautious, Rounding::ForPackings, request.budget, listener)?;
    }
    if request.budget > FIRST_BOUND_BUDGET {
        rounded.run(&model, Rounding::ForBounds, request.budget, listener)?;
    }
    let no_cuts = Bound::new(0, Proof::Parts);
    Ok(Found { bound: rounded.bound, best: rounded.best.map(|(_, packing)| (packing, no_cuts)) })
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
    let model = match Model::with_rooms(ruled, rooms, Rounding::ForPackings) {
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
        listener: &mut dyn FnMut(Size, Size),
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
        if let Some((packing, _)) = found.best.filter(|(packing, _)| self.ruled.check_packing(packing).is_ok()) {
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
