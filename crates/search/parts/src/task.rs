//! What every worker of one run is given.

use std::sync::{Mutex, MutexGuard, PoisonError};

use splitpack_core::{Bound, StopRule};
use splitpack_engine::{Effort, Goal, Incumbent, Plan};

use crate::choices::Requirement;
use crate::layout::{Bin, Layout};
use crate::model::Model;

/// What one run of the engine makes least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objective {
    Cost,
    /// The cuts, at a cost of at most `max_cost`. No layout costs less than `min_cost`.
    Cuts {
        min_cost: u64,
        max_cost: u64,
    },
}

/// A layout with its value. One that is not valid has a value above the cost of the whole stock.
#[derive(Clone, Debug)]
pub(crate) struct Rated {
    pub(crate) layout: Layout,
    pub(crate) value: u64,
}

impl Plan for Rated {
    fn value(&self) -> u64 {
        self.value
    }
}

/// One run of the engine. Every worker is made from this.
pub(crate) struct Task<'a> {
    pub(crate) model: &'a Model,
    pub(crate) objective: Objective,
    pub(crate) goal: Goal,
    pub(crate) budget: Effort,
    pub(crate) seed: u64,
    pub(crate) stop: StopRule,
    /// Only the prover uses this. It is kept here so that the run for the cuts inherits it.
    pub(crate) best_of_lp: Mutex<Option<Requirement>>,
}

impl Task<'_> {
    /// The strongest requirement that the LP has given.
    pub(crate) fn best_of_lp(&self) -> MutexGuard<'_, Option<Requirement>> {
        self.best_of_lp.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A valid layout as a plan.
    pub(crate) fn rated(&self, layout: Layout) -> Rated {
        Rated { value: self.value_of(&layout), layout }
    }

    /// The start of a run for the least cost: the cheapest valid layout, and of those the one with the fewest parts. If
    /// none is valid, it is the one that has placed the most.
    pub(crate) fn first_incumbent(&self, layouts: Vec<Layout>, bound: Bound<u64>) -> Incumbent<Rated> {
        let (valid, others): (Vec<_>, Vec<_>) = layouts.into_iter().partition(|layout| layout.is_valid(self.model));
        let plan = match valid.into_iter().min_by_key(|layout| (layout.cost(self.model), layout.num_parts())) {
            Some(best) => self.rated(best),
            None => {
                let fullest = others.into_iter().max_by_key(|layout| layout.bins.iter().map(Bin::load).sum::<i64>());
                Rated { layout: fullest.unwrap_or_default(), value: self.ceiling() + 1 }
            }
        };
        Incumbent::new(self.goal.clone(), plan, bound).with_ceiling(self.ceiling())
    }

    /// No valid layout costs more.
    pub(crate) fn ceiling(&self) -> u64 {
        self.model.cost_of_stock() as u64
    }

    pub(crate) fn value_of(&self, layout: &Layout) -> u64 {
        match self.objective {
            Objective::Cost => layout.cost(self.model) as u64,
            Objective::Cuts { .. } => (layout.num_parts() - self.model.items.len()) as u64,
        }
    }
}
