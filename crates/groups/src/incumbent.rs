//! The best packing and bound so far, and when they are good enough.

use splitpack_core::{LowerBound, Proof, Rational};

use crate::Plan;

/// When a search is over.
#[derive(Clone, Debug)]
pub enum Goal {
    /// When the packing is within this share of the bound.
    WithinGap(Rational),
    /// When it is known whether this many bins suffice.
    Decide(usize),
}

/// What a worker found in one turn.
#[derive(Debug, Default)]
pub struct Findings {
    /// A packing, which need not be better.
    pub plan: Option<Plan>,
    /// A proven bound, which need not be higher.
    pub bound: Option<LowerBound>,
}

/// The best plan and the highest bound that any worker has found.
#[derive(Debug)]
pub struct Incumbent {
    goal: Goal,
    plan: Plan,
    bound: LowerBound,
    has_changed: bool,
}

impl Incumbent {
    /// Starts from any plan and bound.
    pub fn new(goal: Goal, plan: Plan, bound: LowerBound) -> Self {
        Self { goal, plan, bound, has_changed: true }
    }

    /// The best plan.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The bound.
    pub fn lower(&self) -> usize {
        self.bound.bins().to_usize().unwrap_or(usize::MAX)
    }

    /// The plan's bins above the bound.
    pub fn gap(&self) -> usize {
        self.plan.bins.saturating_sub(self.lower())
    }

    /// What a certificate must beat. One that a search has overtaken is still worth having.
    pub fn checkable_lower(&self) -> usize {
        let checkable = if self.rests_on_search() { self.bound.certified() } else { Some(&self.bound) };
        let checkable = checkable.map_or(0, |bound| bound.bins().to_usize().unwrap_or(usize::MAX));
        match self.goal {
            Goal::Decide(bins) => checkable.max(bins),
            Goal::WithinGap(_) => checkable,
        }
    }

    /// Whether the bound has no certificate.
    pub fn rests_on_search(&self) -> bool {
        *self.bound.proof() == Proof::Search
    }

    /// The number of bins that would end the search.
    pub fn target(&self) -> usize {
        match &self.goal {
            Goal::Decide(bins) => *bins,
            Goal::WithinGap(gap) => {
                let allowed = (gap.clone() + 1_u32) * self.bound.bins();
                allowed.floor().numer().to_usize().unwrap_or(usize::MAX)
            }
        }
    }

    /// The number of bins that is most worth ruling out.
    pub fn doubtful(&self) -> usize {
        match self.goal {
            Goal::Decide(bins) => bins,
            Goal::WithinGap(_) => self.lower(),
        }
    }

    /// Whether the plan meets the bound.
    pub fn is_optimal(&self) -> bool {
        self.plan.bins <= self.lower()
    }

    /// Whether the goal is reached.
    pub fn is_over(&self) -> bool {
        let target = self.target();
        self.plan.bins <= target || self.lower() > target
    }

    /// Keeps the plan if it is better.
    pub fn offer(&mut self, plan: Plan) {
        if plan.bins < self.plan.bins {
            (self.plan, self.has_changed) = (plan, true);
        }
    }

    /// Keeps whatever is better.
    pub fn take_in(&mut self, findings: Findings, worker: &str) {
        if let Some(plan) = findings.plan.filter(|plan| plan.bins < self.plan.bins) {
            tracing::debug!(worker, bins = plan.bins, "better packing");
            self.offer(plan);
        }
        if let Some(bound) = findings.bound {
            if bound.bins() > self.bound.bins() {
                tracing::debug!(worker, bins = %bound.bins(), proof = bound.proof().kind(), "better bound");
                self.has_changed = true;
            }
            self.bound.raise(bound);
        }
    }

    /// Whether anything has changed since the last call.
    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    /// The plan and the bound.
    pub fn into_parts(self) -> (Plan, LowerBound) {
        (self.plan, self.bound)
    }
}
