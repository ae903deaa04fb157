//! The LP as workers. Each is `None` where it has nothing to add.

use splitpack_columns::{LpError, Round};
use splitpack_core::{Bound, StopRule};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Outlook};

use super::adviser::LpAdviser;
use super::choices::Choices;
use super::dive::{Care, Dive, MERGED_PRECISION, Progress};
use super::pricing::Limits;
use super::relaxation::{Places, Relaxation};
use super::stepping::{Stepper, Stepping};
use super::view::{Rounding, View};
use crate::plan::Plan;
use crate::requirement::proof_by;
use crate::task::Task;
use crate::tree::tree_worker;
use crate::unpacked::UnpackedItems;

/// Up to this many classes get a row each at once.
const MAX_EXACT_ROWS: usize = 700;
/// With more, each dive and its bound have more rows than the last, since a coarse LP is quick and gives the next its start.
const LEVELS: [usize; 4] = [100, 300, 700, 1200];
/// Each kind has two rows.
const MAX_KINDS: usize = 1000;
/// Branching solves an LP at each node, which pays only while those are quick.
const MAX_BRANCHING_ROWS: usize = 400;
const MAX_BRANCHING_KINDS: usize = 40;
/// How often the first dive may step back. Later ones may do so more often.
const FIRST_RETREATS: usize = 8;
/// After this many dives, the next is no likelier to end the search than any other worker is.
const HOPEFUL_DIVES: usize = 3;

/// Solves the LP for a bound, and dives from it, again and again.
pub(crate) fn diving<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    // Only classes of one profile can share a row.
    let is_suited = task.model.kinds.len() <= MAX_KINDS && task.model.rules.num_profiles() <= MAX_EXACT_ROWS;
    is_suited.then(|| Stepping::boxed(Diving::new(task), &task.stop))
}

/// Branches on the items with the LP as the bound, if there is one type of bin or the bins cost nothing.
pub(crate) fn branch_and_price<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    let is_suited = task.model.sizes.len() <= MAX_BRANCHING_ROWS && !task.has_choice_of_kinds() && task.suits_tree();
    is_suited.then(|| tree_worker(task, Some(Box::new(LpAdviser::new(task.model, &task.stop)))))
}

/// Branches on the number of bins of each type, if there are several types.
pub(crate) fn branch_on_types<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    let is_suited = task.model.sizes.len() <= MAX_BRANCHING_ROWS
        && task.has_choice_of_kinds()
        && task.model.kinds.len() <= MAX_BRANCHING_KINDS;
    is_suited.then(|| Stepping::boxed(Choices::new(task), &task.stop))
}

struct Diving<'a> {
    task: &'a Task<'a>,
    /// For all items, rounded down if they must share rows.
    root: Relaxation<'a>,
    dive: Option<Dive<'a>>,
    has_started: bool,
    num_dives: usize,
    /// The bound that the root has given.
    bound: Bound<u64>,
}

impl<'a> Diving<'a> {
    fn new(task: &'a Task<'a>) -> Self {
        let root = Relaxation::of_everything(task.model, max_rows(task, 0), Places::HandedDown);
        let bound = Bound::new(0_u64, proof_by(task.model, None));
        Self { task, root, dive: None, has_started: false, num_dives: 0, bound }
    }

    /// One round of the root. Returns whether more would not raise the bound above `known`.
    fn improve_bound(&mut self, known: u64, spent: &mut Effort) -> Result<bool, LpError> {
        let (root, stop) = (&mut self.root, &self.task.stop);
        if !root.master.advance(stop, spent)? {
            return Ok(false);
        }
        let is_near = !root.view().is_exact && root.value() - root.estimate() < MERGED_PRECISION * root.value();
        let is_done =
            is_near || root.hoped() <= known.max(*self.bound.value()) || root.round(stop, spent)? == Round::Converged;
        if root.bound() > *self.bound.value() {
            self.bound = Bound::new(root.bound(), proof_by(self.task.model, root.written_prices()));
        }
        Ok(is_done)
    }
}

fn max_rows(task: &Task<'_>, num_dives: usize) -> usize {
    let level = LEVELS[num_dives.min(LEVELS.len() - 1)];
    if task.model.sizes.len() <= MAX_EXACT_ROWS { MAX_EXACT_ROWS } else { level }
}

impl Stepper for Diving<'_> {
    fn step(&mut self, incumbent: &Incumbent<Plan>, spent: &mut Effort) -> Result<Findings<Plan>, LpError> {
        let Task { model, seed, stop, .. } = self.task;
        let mut findings = Findings::default();
        if !std::mem::replace(&mut self.has_started, true) {
            let batches = &incumbent.plan().batches;
            let sample = batches.iter().step_by(batches.len() / (4 * self.root.view().len()) + 1);
            self.root.start_with(sample.map(|batch| &batch.pattern), |class| model.item(class));
        }
        if let Some(dive) = &mut self.dive {
            let target = incumbent.target().max(*self.bound.value());
            if let Progress::Ended(plan) = dive.advance(target, incumbent.best(), stop, spent)? {
                findings.plan = plan;
                self.dive = None;
                self.num_dives += 1;
                let max_rows = max_rows(self.task, self.num_dives);
                if !self.root.view().is_exact && self.num_dives < LEVELS.len() {
                    let view = View::new(model, &model.counts, max_rows, Rounding::Down);
                    self.root = self.root.narrowed(view, &model.counts, Limits::up_to(&model.everything().supply));
                }
            }
        } else if self.improve_bound(incumbent.doubtful(), spent)? {
            let (retreats, seed) = (FIRST_RETREATS << self.num_dives.min(4), seed.wrapping_add(self.num_dives as u64));
            let care = Care { retreats, max_rows: max_rows(self.task, self.num_dives), seed };
            self.dive = Some(Dive::new(UnpackedItems::new(model, model.everything().supply), &self.root, care));
        }
        findings.bound = (*self.bound.value() > incumbent.checkable_lower()).then(|| self.bound.clone());
        Ok(findings)
    }

    fn outlook(&self) -> Outlook {
        // With resources, pricing may take longer than all the time there is.
        let is_hopeful = self.num_dives < HOPEFUL_DIVES && !self.task.model.has_resources();
        if is_hopeful { Outlook::ClosingIn } else { Outlook::Unknown }
    }

    fn salvage(&self, stop: &StopRule) -> Option<Plan> {
        self.dive.as_ref()?.salvage(stop)
    }
}
