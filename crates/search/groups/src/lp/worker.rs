//! The LP as workers. Each is `None` where it has nothing to add.

use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Outlook, Worker};

use super::bound::Root;
use super::dive::Dive;
use super::policy::{self, Next, Purpose};
use super::relaxation::{COARSE_STEPS, Relaxation};
use crate::search::on_machine;
use crate::{Plan, Task};

/// Certifies bounds. Once it has the true sizes, it dives for packings too.
pub(crate) fn bounding<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    LpWorker::boxed(task, Stage::Bounding(Root::default()))
}

/// Dives for packings on merged sizes.
pub(crate) fn diving<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    if policy::one_lp_serves_both(task.problem) { None } else { LpWorker::boxed(task, Stage::Scouting) }
}

enum Stage<'a> {
    Bounding(Root),
    /// The bound's LP is quick to solve, and gives a dive on merged sizes its start.
    Scouting,
    BeforeDive,
    Diving(Box<Dive<'a>>),
    Retired,
}

impl From<Purpose> for Stage<'_> {
    fn from(purpose: Purpose) -> Self {
        match purpose {
            Purpose::Bound => Self::Bounding(Root::default()),
            Purpose::Packing => Self::BeforeDive,
        }
    }
}

struct LpWorker<'a> {
    task: Task<'a>,
    lp: Relaxation,
    stage: Stage<'a>,
    level: usize,
    /// The bound's LP at the last level, and whether the next may raise the bound, going by that level's gain.
    last_value: Option<f64>,
    is_hopeful: bool,
    num_dives: usize,
    /// An LP round cannot be cut short, so what it takes beyond one turn comes off the next.
    spent: Effort,
    granted: Effort,
}

impl<'a> LpWorker<'a> {
    fn boxed(task: &Task<'a>, stage: Stage<'a>) -> Option<BoxedWorker<'a, Plan>> {
        let problem = Some(task.problem).filter(|problem| problem.has_choices())?;
        Some(Box::new(Self {
            task: task.clone(),
            lp: Relaxation::new(policy::classes(problem, Purpose::Bound, 0)?),
            stage,
            level: 0,
            last_value: None,
            is_hopeful: true,
            num_dives: 0,
            spent: Effort::default(),
            granted: Effort::default(),
        }))
    }

    /// One round of the current stage.
    fn step(&mut self, incumbent: &Incumbent<Plan>) -> Result<Findings<Plan>, LpError> {
        let Task { instance, problem, seed, ref stop, .. } = self.task;
        let mut findings = Findings::default();
        // The first solve of a large LP can take seconds, and the other workers would wait for the turn to end.
        if !self.lp.master.advance(stop, &mut self.spent)? {
            return Ok(findings);
        }
        match &mut self.stage {
            Stage::Bounding(root) => {
                let known = incumbent.checkable_lower() as usize;
                findings.bound = root.step(&mut self.lp, instance, known, stop, &mut self.spent)?.map(on_machine);
                let is_hurried = policy::tries_one_certificate_only(self.lp.is_lossless(), self.num_dives);
                if root.is_done || (is_hurried && root.num_certificates > 0) {
                    let value = self.lp.master.objective();
                    self.is_hopeful =
                        policy::may_gain(self.last_value.replace(value), value, incumbent.lower() as usize)
                            || self.lp.is_lossless();
                    self.go_on_from(Purpose::Bound);
                }
            }
            Stage::Scouting => {
                let round = self.lp.round(COARSE_STEPS, stop, &mut self.spent)?;
                let (value, likely) = (self.lp.master.objective(), self.lp.likely_bound());
                if round == Round::Converged || value - likely < policy::SCOUTING_PRECISION * value {
                    self.refine(Purpose::Packing, policy::first_level_for_packing(problem));
                }
            }
            Stage::BeforeDive => {
                let seed = seed.wrapping_add(self.num_dives as u64 + 1);
                let dive = Dive::new(problem, self.num_dives, seed);
                self.num_dives += 1;
                self.stage = Stage::Diving(Box::new(dive));
            }
            Stage::Diving(dive) => {
                findings.plan = dive.step(&mut self.lp, incumbent.target() as usize, stop, &mut self.spent)?;
                if findings.plan.is_some() {
                    self.go_on_from(Purpose::Packing);
                }
            }
            Stage::Retired => {}
        }
        Ok(findings)
    }

    fn go_on_from(&mut self, done: Purpose) {
        match policy::after(self.task.problem, done, self.lp.is_lossless(), self.num_dives) {
            Next::Switch(purpose) => {
                self.lp.restore_demands();
                self.stage = purpose.into();
            }
            Next::Refine(purpose) => self.refine(purpose, self.level + 1),
        }
    }

    fn refine(&mut self, purpose: Purpose, level: usize) {
        self.stage = match policy::classes(self.task.problem, purpose, level) {
            Some(finer) => {
                self.lp = self.lp.refined(finer);
                self.level = level;
                purpose.into()
            }
            None => Stage::Retired,
        };
    }
}

impl Worker<Plan> for LpWorker<'_> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let mut findings = Findings::default();
        self.granted += turn;
        while self.spent < self.granted && !matches!(self.stage, Stage::Retired) && !self.task.stop.is_due() {
            match self.step(incumbent) {
                Ok(Findings { plan: None, bound: None }) => continue,
                Ok(found) => findings = found,
                Err(LpError::Stopped) => {}
                Err(error) => {
                    tracing::warn!(%error, "going on without the LP");
                    self.stage = Stage::Retired;
                }
            }
            break;
        }
        self.spent = self.spent.max(self.granted);
        findings
    }

    fn outlook(&self) -> Outlook {
        match self.stage {
            Stage::Retired => Outlook::Done,
            _ if self.is_hopeful && self.num_dives <= policy::hopeful_dives(self.lp.is_lossless()) => {
                Outlook::ClosingIn
            }
            _ => Outlook::Unknown,
        }
    }

    fn may_certify(&self) -> bool {
        matches!(self.stage, Stage::Bounding(_))
    }

    fn salvage(&mut self, stop: &StopRule) -> Findings<Plan> {
        match std::mem::replace(&mut self.stage, Stage::Retired) {
            Stage::Diving(dive) => Findings { plan: Some(dive.partial.completed(stop)), bound: None },
            _ => Findings::default(),
        }
    }
}
