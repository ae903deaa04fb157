//! What every step of a solve is told.

use splitpack_core::StopRule;
use splitpack_engine::Effort;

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

    pub(crate) fn check_gap(self) -> Result<(), SolveError> {
        if self.options.gap.is_negative() { Err(SolveError::NegativeGap) } else { Ok(()) }
    }

    /// Refuses the algorithms that know only the paper's problem.
    pub(crate) fn check_searches(self) -> Result<(), SolveError> {
        if self.options.algorithm.searches() { Ok(()) } else { Err(SolveError::NeedsSearch) }
    }
}
