//! The exact side of the search: what the bins must offer, and the choices of bins that enumeration rules out.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;
use splitpack_core::{Bound, Method};
use splitpack_engine::{Effort, Findings, Incumbent, OutOfEffort, Outlook, Restarts, Worker};

use crate::choices::{Requirement, choices};
use crate::enumeration::enumerate;
use crate::layout::Layout;
use crate::model::{Model, proof_by_counting};
#[cfg(feature = "highs")]
use crate::pattern_lp::PatternLp;
use crate::task::{Objective, Rated, Task};

const NANOS_PER_CHOICE_STEP: u64 = 60;
const MAX_CHOICE_STEPS: u64 = 20_000_000;
/// With more items than this enumeration rarely ends, so it uses only one part in so many of its turn.
const FEW_ITEMS: usize = 30;
const TURN_DIVISOR_FOR_MANY: u64 = 16;

/// A round of the LP prices every kind and cannot be cut short, so a search with a smaller budget goes without it.
#[cfg(feature = "highs")]
const LP_BUDGET_PER_KIND: Effort = Effort::from_millis(2);

/// The best bound on the cost that counting the room and the slots gives.
pub(crate) fn bound_by_counting(model: &Model) -> Bound<u64> {
    let costs = Requirement::of_room_and_slots(model).into_iter().map(|requirement| requirement.least_cost(model));
    Bound::new(costs.max().unwrap_or(0), proof_by_counting())
}

/// The worker that proves bounds, and finds the layouts that meet them on few items.
pub(crate) struct Prover<'a> {
    task: &'a Task<'a>,
    #[cfg(feature = "highs")]
    lp: Option<PatternLp<'a>>,
    /// Choices of bins that cannot hold the items in so many parts.
    ruled_out: FxHashSet<(Vec<usize>, usize)>,
    restarts: Restarts,
}

impl Worker<Rated> for Prover<'_> {
    fn work(&mut self, incumbent: &Incumbent<Rated>, turn: Effort) -> Findings<Rated> {
        let run = self.restarts.next_run(turn);
        let effort = if self.task.model.items.len() <= FEW_ITEMS { run } else { run.divided_by(TURN_DIVISOR_FOR_MANY) };
        match self.task.objective {
            Objective::Cost => {
                let bound = incumbent.bound().clone();
                #[cfg(feature = "highs")]
                let bound = self.raised_by_lp(bound, incumbent.next_useful(), turn);
                self.least_cost(bound, incumbent.next_useful(), effort)
            }
            Objective::Cuts { min_cost, max_cost } => self.fewest_cuts(incumbent, min_cost..=max_cost, effort),
        }
    }

    fn outlook(&self) -> Outlook {
        #[cfg(feature = "highs")]
        if self.lp.is_some() {
            return Outlook::ClosingIn;
        }
        Outlook::Unknown
    }
}

impl<'a> Prover<'a> {
    pub(crate) fn new(task: &'a Task<'a>) -> Self {
        Self {
            task,
            #[cfg(feature = "highs")]
            lp: if task.objective == Objective::Cost
                && task.budget >= LP_BUDGET_PER_KIND.times(task.model.kinds.len() as u64)
            {
                splitpack_engine::ablation::unless_off("parts/lp", || PatternLp::new(task.model))
            } else {
                None
            },
            ruled_out: FxHashSet::default(),
            restarts: Restarts::default(),
        }
    }

    /// Runs the LP for about `turn`, or until the bound is above `enough`.
    #[cfg(feature = "highs")]
    fn raised_by_lp(&mut self, mut bound: Bound<u64>, enough: u64, turn: Effort) -> Bound<u64> {
        let mut spent = Effort::default();
        while spent < turn && *bound.value() <= enough {
            let Some(lp) = &mut self.lp else { break };
            let round = lp.round(&mut spent, &self.task.stop);
            let Ok((requirement, round)) =
                round.inspect_err(|error| tracing::debug!(%error, "going on without the LP"))
            else {
                self.lp = None;
                break;
            };
            let (cost, is_last) =
                (requirement.least_cost(self.task.model), round == splitpack_columns::Round::Converged);
            if cost >= *bound.value() || is_last {
                bound.raise(Bound::new(cost, requirement.proof.clone()));
                *self.task.best_of_lp() = Some(requirement);
            }
            if is_last || self.task.stop.is_due() {
                self.lp = None;
            }
        }
        bound
    }

    /// Raises the bound as it rules out the cheapest choices of bins, up to `max_cost`.
    fn least_cost(&mut self, mut bound: Bound<u64>, max_cost: u64, mut effort: Effort) -> Findings<Rated> {
        let min_cost = *bound.value();
        let Some(choices) = self.choices_within(max_cost, effort) else {
            return Findings { plan: None, bound: Some(bound) };
        };
        let cheapest = choices.first().map_or(max_cost + 1, |counts| self.task.model.cost_of(counts) as u64);
        let proof =
            self.task.best_of_lp().as_ref().map_or_else(proof_by_counting, |requirement| requirement.proof.clone());
        bound.raise(Bound::new(cheapest, proof));
        let (least, layout) =
            self.first_open(choices, min_cost, usize::MAX, &mut effort).unwrap_or((max_cost + 1, None));
        bound.raise(Bound::uncertified(least, Method::Enumeration));
        Findings { plan: layout.map(|layout| self.task.rated(layout)), bound: Some(bound) }
    }

    /// Works upwards from the bound, since few cuts leave few choices.
    fn fewest_cuts(
        &mut self,
        incumbent: &Incumbent<Rated>,
        costs: RangeInclusive<u64>,
        mut effort: Effort,
    ) -> Findings<Rated> {
        let mut findings = Findings::default();
        for cuts in incumbent.lower()..incumbent.best() {
            let Some(choices) = self.choices_within(*costs.end(), effort) else { break };
            let max_parts = self.task.model.items.len() + cuts as usize;
            match self.first_open(choices, *costs.start(), max_parts, &mut effort) {
                None => findings.bound = Some(Bound::uncertified(cuts + 1, Method::Enumeration)),
                Some((_, layout)) => {
                    return Findings { plan: layout.map(|layout| self.task.rated(layout)), ..findings };
                }
            }
        }
        findings
    }

    /// The choices that meet all requirements, cheapest first. `None` if they take too long to list.
    fn choices_within(&self, max_cost: u64, effort: Effort) -> Option<Vec<Vec<usize>>> {
        let model = self.task.model;
        let mut requirements = Requirement::of_room_and_slots(model);
        requirements.extend(self.task.best_of_lp().clone());
        let max_steps = effort.in_steps_of(NANOS_PER_CHOICE_STEP).min(MAX_CHOICE_STEPS) as usize;
        choices(model, &requirements, max_cost as i64, max_steps)
    }

    /// The cost of the first choice that cannot be ruled out, with its layout unless the effort ran out. `None` if all are
    /// ruled out, as those below `min_cost` are already.
    fn first_open(
        &mut self,
        choices: Vec<Vec<usize>>,
        min_cost: u64,
        max_parts: usize,
        effort: &mut Effort,
    ) -> Option<(u64, Option<Layout>)> {
        let model = self.task.model;
        for counts in choices {
            let cost = model.cost_of(&counts) as u64;
            let key = (counts, max_parts);
            if cost < min_cost || self.ruled_out.contains(&key) {
                continue;
            }
            match enumerate(model, &key.0, max_parts, effort, &self.task.stop) {
                Ok(None) => _ = self.ruled_out.insert(key),
                Ok(layout) => return Some((cost, layout)),
                Err(OutOfEffort) => return Some((cost, None)),
            }
        }
        None
    }
}
