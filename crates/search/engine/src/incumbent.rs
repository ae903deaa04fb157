//! The best plan and bound so far, and when they are good enough.

use std::ops::RangeInclusive;

use splitpack_core::{Bound, Rational, Size};

use crate::Plan;

/// When a search is over.
#[derive(Clone, Debug)]
pub enum Goal {
    /// When the plan is within this share of the bound.
    WithinGap(Rational),
    /// When it is known whether this value can be reached.
    Decide(u64),
}

impl Goal {
    /// When the plan meets the bound.
    pub fn optimum() -> Self {
        Self::WithinGap(Rational::new())
    }

    /// Whether a search is over that has this value, if it has any, and this bound.
    pub fn is_reached(&self, value: Option<&Size>, bound: &Size) -> bool {
        let (value, bound) = (value.map(Size::as_rational), bound.as_rational());
        match self {
            Self::WithinGap(gap) => value.is_some_and(|value| *value <= (gap.clone() + 1_u32) * bound),
            Self::Decide(most) => value.is_some_and(|value| value <= most) || bound > most,
        }
    }
}

/// What a worker found in one turn.
#[derive(Debug)]
pub struct Findings<P> {
    /// A plan, which need not be better.
    pub plan: Option<P>,
    /// A proven bound, which need not be higher.
    pub bound: Option<Bound<u64>>,
}

impl<P> Default for Findings<P> {
    fn default() -> Self {
        Self { plan: None, bound: None }
    }
}

/// The best plan and the highest bound that any worker has found.
#[derive(Debug)]
pub struct Incumbent<P> {
    goal: Goal,
    plan: P,
    bound: Bound<u64>,
    ceiling: u64,
    has_changed: bool,
}

impl<P: Plan> Incumbent<P> {
    /// Starts from any plan and bound.
    pub fn new(goal: Goal, plan: P, bound: Bound<u64>) -> Self {
        Self { goal, plan, bound, ceiling: u64::MAX, has_changed: true }
    }

    /// For a problem that may have no solution at all. No solution has a value above `ceiling`, so a plan with such a
    /// value is only a place to start from, and a bound above it proves that there is none.
    #[must_use]
    pub fn with_ceiling(self, ceiling: u64) -> Self {
        Self { ceiling, ..self }
    }

    /// The best plan.
    pub fn plan(&self) -> &P {
        &self.plan
    }

    /// The value of the best plan.
    pub fn best(&self) -> u64 {
        self.plan.value()
    }

    /// The highest bound.
    pub fn bound(&self) -> &Bound<u64> {
        &self.bound
    }

    /// The value of the bound.
    pub fn lower(&self) -> u64 {
        *self.bound.value()
    }

    /// How far the plan is above the bound.
    pub fn gap(&self) -> u64 {
        self.best().saturating_sub(self.lower())
    }

    /// What a certificate must beat. One that a search has overtaken is still worth having.
    pub fn checkable_lower(&self) -> u64 {
        let checkable = self.bound.checkable().map_or(0, |bound| *bound.value());
        match self.goal {
            Goal::Decide(value) => checkable.max(value),
            Goal::WithinGap(_) => checkable,
        }
    }

    /// Whether the bound has no certificate, and no plan has shown that it cannot get one.
    pub fn lacks_certificate(&self) -> bool {
        self.bound.method().is_some() && self.best() >= self.lower()
    }

    /// The value that would end the search.
    pub fn target(&self) -> u64 {
        let wanted = match &self.goal {
            Goal::Decide(value) => *value,
            Goal::WithinGap(gap) => {
                let allowed = (gap.clone() + 1_u32) * self.lower();
                allowed.floor().numer().to_u64().unwrap_or(u64::MAX)
            }
        };
        wanted.min(self.ceiling)
    }

    /// The highest value that is worth finding: just below the best plan, or the one that is to be decided.
    pub fn next_useful(&self) -> u64 {
        match self.goal {
            Goal::Decide(_) => self.target(),
            Goal::WithinGap(_) => self.best().saturating_sub(1),
        }
    }

    /// Whether the best plan is a solution, and not only a place to start from.
    pub fn has_solution(&self) -> bool {
        self.best() <= self.ceiling
    }

    /// The values that are worth finding, from the one that would end the search.
    pub fn useful_values(&self) -> RangeInclusive<u64> {
        self.target()..=self.next_useful()
    }

    /// The value that is most worth ruling out.
    pub fn doubtful(&self) -> u64 {
        match self.goal {
            Goal::Decide(_) => self.target(),
            Goal::WithinGap(_) => self.lower(),
        }
    }

    /// The value that a search with a certificate is to rule out: the doubtful one, or else the last that was ruled out.
    pub fn to_refute(&self) -> u64 {
        if self.is_over() { self.lower().saturating_sub(1) } else { self.doubtful() }
    }

    /// Whether the goal is reached.
    pub fn is_over(&self) -> bool {
        let target = self.target();
        self.best() <= target || self.lower() > target
    }

    /// Keeps whatever is better. The log names `worker` as its source.
    pub fn take_in(&mut self, findings: Findings<P>, worker: &str) {
        if let Some(plan) = findings.plan
            && plan.value() < self.best()
        {
            tracing::debug!(worker, value = plan.value(), "better plan");
            self.plan = plan;
            self.has_changed = true;
        }
        if let Some(bound) = findings.bound {
            if *bound.value() > self.lower() {
                tracing::debug!(worker, value = bound.value(), proof = bound.proof().kind(), "better bound");
                self.has_changed = true;
            }
            self.bound.raise(bound);
        }
    }

    /// Tells the listener the value and the bound, if there is a solution and either has changed since the last call.
    pub fn report(&mut self, listener: &mut dyn FnMut(u64, u64)) {
        if self.has_solution() && std::mem::take(&mut self.has_changed) {
            listener(self.best(), self.lower());
        }
    }

    /// The plan and the bound.
    pub fn into_parts(self) -> (P, Bound<u64>) {
        (self.plan, self.bound)
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::Proof;

    use super::*;

    impl Plan for u64 {
        fn value(&self) -> u64 {
            *self
        }
    }

    #[test]
    fn no_gap_makes_a_solution_of_a_plan_above_the_ceiling() {
        let within_half = || Goal::WithinGap(Rational::from((1, 2)));
        let start = |plan: u64, bound: u64| Incumbent::new(within_half(), plan, Bound::new(bound, Proof::Volume));
        assert!(start(11, 8).is_over());
        assert!(!start(11, 8).with_ceiling(10).is_over());
        assert!(start(10, 8).with_ceiling(10).is_over());
        assert!(start(11, 11).with_ceiling(10).is_over());
    }
}
