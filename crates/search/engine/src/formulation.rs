//! What a way of stating the problem offers to the engine.

use splitpack_core::StopRule;

use crate::{BoxedWorker, Effort};

/// A solution, in the form in which the workers of one formulation hand it to each other.
pub trait Plan: Send + Sync {
    /// What is to be made least: bins, a cost or cuts.
    fn value(&self) -> u64;
}

/// One instance in one formulation, with the workers that can search it.
pub trait Formulation: Sized {
    /// Its solutions.
    type Plan: Plan;

    /// The table of workers. Of equally good findings in one turn, those of the first are kept.
    fn workers(&self) -> Vec<Entry<Self>>;

    /// A worker for a thread that those in the table leave idle, with its name. Each gets another `stream`, from 1 on.
    fn spare_worker(&self, _stream: usize) -> Option<(&'static str, BoxedWorker<'_, Self::Plan>)> {
        None
    }

    /// Whether a plan is complete and has the value that it claims. Debug builds ask this of every plan that is offered.
    fn is_sound(&self, plan: &Self::Plan) -> bool;

    /// When to give up.
    fn stop(&self) -> &StopRule;
}

/// A row in a table of workers.
pub struct Entry<F: Formulation> {
    /// What the log and the [benchmark](crate::ablation) call the worker.
    pub(crate) name: &'static str,
    /// How long the search goes on without this worker.
    pub(crate) joins_after: Effort,
    /// Makes the worker, or returns `None` if it has nothing to add for this instance.
    pub(crate) make: fn(&F) -> Option<BoxedWorker<'_, F::Plan>>,
}

impl<F: Formulation> Entry<F> {
    /// A row for a worker that joins after so many milliseconds of effort.
    pub fn new(name: &'static str, millis: u64, make: fn(&F) -> Option<BoxedWorker<'_, F::Plan>>) -> Self {
        Self { name, joins_after: Effort::from_millis(millis), make }
    }
}
