//! The LP as workers. Each is `None` where it has nothing to add.

use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Outlook, Worker};

use super::bound::Root;
use super::classes::SizeClasses;
use super::dive::{Dive, MANY_ITEMS};
use super::relaxation::{COARSE_STEPS, Relaxation};
use crate::search::on_machine;
use crate::{Plan, Problem, Task};

/// The LP is solved with ever more classes, since a coarse one is quick and gives the next its start.
const LEVELS: [Level; 4] = [
    Level { for_packing: 80, breakpoints: 80, true_sizes: 160, items_per_giant: 200 },
    Level { for_packing: 300, breakpoints: 200, true_sizes: 1100, items_per_giant: 1000 },
    Level { for_packing: 600, breakpoints: 400, true_sizes: 1100, items_per_giant: 5000 },
    Level { for_packing: 1000, breakpoints: 800, true_sizes: 1200, items_per_giant: 5000 },
];
/// Before a dive on merged sizes, the bound's LP is solved to within this share of its value.
const SCOUTING_PRECISION: f64 = 1e-3;
/// A dive on merged sizes starts before its LP is solved to the end. More patience gains about as much as finer classes
/// do, and costs less, so this many dives share the first classes.
const DIVES_ON_FIRST_CLASSES: usize = 3;
/// After this many dives on true sizes, the next is no likelier to end the search than any other worker is.
const HOPEFUL_DIVES: usize = 3;

struct Level {
    for_packing: usize,
    breakpoints: usize,
    /// For the bound, sizes get a class each if they are no more than this.
    true_sizes: usize,
    /// For the bound, at most one item in this many is left out of pricing as a giant.
    items_per_giant: usize,
}

impl Level {
    fn for_bound(&self, problem: &Problem) -> Option<SizeClasses> {
        SizeClasses::for_bound(problem, self.true_sizes, self.breakpoints, self.items_per_giant)
    }
}

/// Certifies bounds. Once it has the true sizes, it dives for packings too.
pub(crate) fn bounding<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    LpWorker::boxed(task, Stage::Bounding(Root::default()))
}

/// Dives for packings on merged sizes, unless the bound's LP soon has the true ones.
pub(crate) fn diving<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    let has_few_sizes = task.problem.is_exact() && task.problem.has_at_most_sizes(LEVELS[1].true_sizes);
    if has_few_sizes { None } else { LpWorker::boxed(task, Stage::Scouting) }
}

enum Stage<'a> {
    Bounding(Root),
    /// The bound's LP is quick to solve, and gives a dive on merged sizes its start.
    Scouting,
    Diving(Box<Dive<'a>>),
    Retired,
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
            lp: Relaxation::new(LEVELS[0].for_bound(problem)?),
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
        let Task { instance, problem, ref stop, .. } = self.task;
        let mut findings = Findings::default();
        // The first solve of a large LP can take seconds, and the other workers would wait for the turn to end.
        if !self.lp.master.advance(stop, &mut self.spent)? {
            return Ok(findings);
        }
        let has_true_sizes = self.lp.is_lossless();
        match &mut self.stage {
            Stage::Bounding(root) => {
                let known = incumbent.checkable_lower() as usize;
                findings.bound = root.step(&mut self.lp, instance, known, stop, &mut self.spent)?.map(on_machine);
                // A certificate that fails may go on failing for long, and must not keep the first dive waiting.
                if root.is_done || (has_true_sizes && self.num_dives == 0 && root.num_certificates > 0) {
                    // A level gains less than half of what the one before did.
                    let value = self.lp.master.objective();
                    let may_gain = |last| value + (value - last) / 2.0 > value.ceil().max(incumbent.lower() as f64);
                    self.is_hopeful = self.last_value.replace(value).is_none_or(may_gain) || has_true_sizes;
                    self.stage = if has_true_sizes { self.next_dive() } else { self.finer_bound() };
                }
            }
            Stage::Scouting => {
                let round = self.lp.round(COARSE_STEPS, stop, &mut self.spent)?;
                let (value, likely) = (self.lp.master.objective(), self.lp.likely_bound());
                if round == Round::Converged || value - likely < SCOUTING_PRECISION * value {
                    // The coarsest dive ends some bins above the optimum, which is worth its time only among very many.
                    self.stage = self.dive_at(usize::from(problem.len() <= MANY_ITEMS));
                }
            }
            Stage::Diving(dive) => {
                findings.plan = dive.step(&mut self.lp, incumbent.target() as usize, stop, &mut self.spent)?;
                if findings.plan.is_some() {
                    self.stage = self.after_dive();
                }
            }
            Stage::Retired => {}
        }
        Ok(findings)
    }

    fn after_dive(&mut self) -> Stage<'a> {
        if self.lp.is_lossless() {
            // The bound may have been given up too early.
            self.lp.restore_demands();
            Stage::Bounding(Root::default())
        } else if self.task.problem.len() <= MANY_ITEMS && self.num_dives < DIVES_ON_FIRST_CLASSES {
            self.next_dive()
        } else {
            self.dive_at(self.level + 1)
        }
    }

    fn next_dive(&mut self) -> Stage<'a> {
        self.lp.restore_demands();
        let dive = Dive::new(self.task.problem, self.num_dives, self.task.seed.wrapping_add(self.num_dives as u64 + 1));
        self.num_dives += 1;
        Stage::Diving(Box::new(dive))
    }

    fn dive_at(&mut self, level: usize) -> Stage<'a> {
        let problem = self.task.problem;
        let Some(&Level { for_packing, .. }) = LEVELS.get(level) else { return Stage::Retired };
        self.lp = self.lp.refined(SizeClasses::for_packing(problem, &problem.sizes, for_packing));
        self.level = level;
        self.next_dive()
    }

    fn finer_bound(&mut self) -> Stage<'a> {
        self.level += 1;
        let classes = LEVELS.get(self.level).and_then(|level| level.for_bound(self.task.problem));
        let Some(classes) = classes else { return Stage::Retired };
        self.lp = self.lp.refined(classes);
        Stage::Bounding(Root::default())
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
        let hopeful_dives = if self.lp.is_lossless() { HOPEFUL_DIVES } else { DIVES_ON_FIRST_CLASSES + 1 };
        match self.stage {
            Stage::Retired => Outlook::Done,
            _ if self.is_hopeful && self.num_dives <= hopeful_dives => Outlook::ClosingIn,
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
