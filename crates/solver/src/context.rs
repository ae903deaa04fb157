//! What every step of a solve is told.

use splitpack_core::{Bound, Size, StopRule};
use splitpack_engine::{CutsEffort, Effort, Goal, Request};

use crate::{Options, SolveError};

/// How to solve, and when to stop.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) options: &'a Options,
    pub(crate) stop: &'a StopRule,
    /// What each worker may spend in one search.
    pub(crate) budget: Effort,
}

impl<'a> Context<'a> {
    /// For a solve that only the stop rule limits.
    pub(crate) fn new(options: &'a Options, stop: &'a StopRule) -> Self {
        Self { options, stop, budget: Effort::UNLIMITED }
    }

    /// A request with a known bound, and without a start.
    pub(crate) fn request(self, goal: &Goal, bound: &Bound<Size>) -> Request<'static> {
        Request {
            goal: goal.clone(),
            bound: bound.clone(),
            starts: &[],
            hint: None,
            is_repeated: false,
            budget: self.budget,
            cuts: CutsEffort::Least,
            proof_size: self.options.proof_size(),
            seed: self.options.seed,
        }
    }

    pub(crate) fn check_gap(self) -> Result<(), SolveError> {
        if self.options.gap.is_negative() { Err(SolveError::NegativeGap) } else { Ok(()) }
    }

    /// Refuses the algorithms that know only the paper's problem.
    pub(crate) fn check_searches(self) -> Result<(), SolveError> {
        if self.options.algorithm.searches() { Ok(()) } else { Err(SolveError::NeedsSearch) }
    }
}
