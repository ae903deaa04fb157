//! The best packing and bound so far, and when they are good enough.

use splitpack_core::{LowerBound, Proof, Rational};
use splitpack_graph::internal::Groups;
use splitpack_offline::internal::Plan;

use crate::Progress;

/// When a search is over.
#[derive(Clone, Debug)]
pub(crate) enum Goal {
    /// When the packing is within this share of the bound.
    WithinGap(Rational),
    /// When it is known whether this many bins suffice.
    Decide(usize),
}

/// What a worker found in one turn.
#[derive(Default)]
pub(super) struct News {
    pub(super) plan: Option<Plan>,
    pub(super) bound: Option<LowerBound>,
}

pub(super) struct Board {
    goal: Goal,
    plan: Plan,
    bound: LowerBound,
    is_reported: bool,
}

impl Board {
    pub(super) fn new(goal: Goal, groups: Groups, bins: usize, bound: LowerBound) -> Self {
        Self { goal, plan: Plan { groups, bins }, bound, is_reported: false }
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.plan
    }

    pub(super) fn lower(&self) -> usize {
        self.bound.bins().to_usize().unwrap_or(usize::MAX)
    }

    /// The bound, not counting what only a search has shown.
    #[cfg(feature = "highs")]
    pub(super) fn checkable_lower(&self) -> usize {
        self.lower() - usize::from(self.rests_on_search())
    }

    pub(super) fn rests_on_search(&self) -> bool {
        *self.bound.proof() == Proof::Search
    }

    /// The number of bins that would end the search.
    pub(super) fn target(&self) -> usize {
        match &self.goal {
            Goal::Decide(bins) => *bins,
            Goal::WithinGap(gap) => {
                let allowed = (gap.clone() + 1_u32) * self.bound.bins();
                allowed.floor().numer().to_usize().unwrap_or(usize::MAX)
            }
        }
    }

    /// The number of bins that is most worth ruling out.
    pub(super) fn doubtful(&self) -> usize {
        match self.goal {
            Goal::Decide(bins) => bins,
            Goal::WithinGap(_) => self.lower(),
        }
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.plan.bins <= self.lower()
    }

    pub(super) fn is_over(&self) -> bool {
        let target = self.target();
        self.plan.bins <= target || self.lower() > target
    }

    pub(super) fn offer(&mut self, plan: Plan) {
        if plan.bins < self.plan.bins {
            (self.plan, self.is_reported) = (plan, false);
        }
    }

    pub(super) fn take_in(&mut self, news: News, worker: &str) {
        if let Some(plan) = news.plan.filter(|plan| plan.bins < self.plan.bins) {
            tracing::debug!(worker, bins = plan.bins, "better packing");
            self.offer(plan);
        }
        let is_better = |bound: &LowerBound| {
            bound.bins() > self.bound.bins() || (bound.bins() == self.bound.bins() && self.rests_on_search())
        };
        if let Some(bound) = news.bound.filter(is_better) {
            tracing::debug!(worker, bins = %bound.bins(), proof = bound.proof().kind(), "better bound");
            (self.bound, self.is_reported) = (bound, false);
        }
    }

    pub(super) fn report(&mut self, listener: &mut dyn FnMut(&Progress)) {
        if !std::mem::replace(&mut self.is_reported, true) {
            tracing::info!(bins = self.plan.bins, lower_bound = self.lower(), "progress");
            listener(&Progress { best: (self.plan.bins as u64).into(), lower_bound: (self.lower() as u64).into() });
        }
    }

    pub(super) fn into_parts(self) -> (Plan, LowerBound) {
        (self.plan, self.bound)
    }
}
