//! A worker made of a search that goes on in small steps.

use splitpack_columns::LpError;
use splitpack_core::StopRule;
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Outlook, Worker};

use crate::plan::Plan;

/// A search that goes on in small steps, each of which may fail with its LP.
pub(super) trait Stepper: Send {
    fn step(&mut self, incumbent: &Incumbent<Plan>, spent: &mut Effort) -> Result<Findings<Plan>, LpError>;

    fn outlook(&self) -> Outlook {
        Outlook::Unknown
    }

    fn salvage(&self, _stop: &StopRule) -> Option<Plan> {
        None
    }
}

pub(super) struct Stepping<'a, S> {
    stepper: S,
    has_failed: bool,
    /// A step cannot be cut short, so what it takes beyond one turn comes off the next.
    spent: Effort,
    granted: Effort,
    stop: &'a StopRule,
}

impl<'a, S: Stepper + 'a> Stepping<'a, S> {
    pub(super) fn boxed(stepper: S, stop: &'a StopRule) -> BoxedWorker<'a, Plan> {
        Box::new(Self { stepper, has_failed: false, spent: Effort::default(), granted: Effort::default(), stop })
    }
}

impl<S: Stepper> Worker<Plan> for Stepping<'_, S> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        self.granted += turn;
        let mut findings = Findings::default();
        while self.spent < self.granted && findings.plan.is_none() && !self.has_failed && !self.stop.is_due() {
            self.spent += Effort::of(1, 1000);
            match self.stepper.step(incumbent, &mut self.spent) {
                Ok(found) => findings = Findings { plan: found.plan, bound: found.bound.or(findings.bound) },
                Err(error) => {
                    tracing::debug!(%error, "going on without the LP");
                    self.has_failed = true;
                }
            }
            if findings.bound.as_ref().is_some_and(|bound| *bound.value() > incumbent.next_useful()) {
                break;
            }
        }
        findings
    }

    fn outlook(&self) -> Outlook {
        if self.has_failed { Outlook::Done } else { self.stepper.outlook() }
    }

    fn salvage(&mut self, stop: &StopRule) -> Findings<Plan> {
        Findings { plan: self.stepper.salvage(stop), bound: None }
    }
}
