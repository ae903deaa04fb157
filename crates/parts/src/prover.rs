//! The exact side of the search: what the bins must offer, and the choices of bins that enumeration rules out.

use rustc_hash::FxHashSet;
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::choices::{Requirement, choices};
use crate::enumeration::{Verdict, enumerate};
use crate::model::Model;
use crate::moves::Aim;
#[cfg(feature = "highs")]
use crate::pattern_lp::PatternLp;

const NANOS_PER_CHOICE_STEP: u64 = 60;
const MAX_CHOICE_STEPS: u64 = 20_000_000;

pub(crate) struct Prover<'a> {
    model: &'a Model,
    /// The last is the LP's best, once there is one.
    requirements: Vec<Requirement>,
    #[cfg(feature = "highs")]
    lp: Option<PatternLp<'a>>,
    /// Choices of bins that cannot hold the items in so many parts.
    ruled_out: FxHashSet<(Vec<usize>, usize)>,
    /// No valid layout costs less. It is the largest value once none is possible.
    pub(crate) bound: i64,
}

impl<'a> Prover<'a> {
    pub(crate) fn new(model: &'a Model, known_bound: i64) -> Self {
        let mut requirements = Requirement::of_room_and_slots(model);
        let bound = requirements
            .iter()
            .map(|requirement| requirement.least_cost(model).unwrap_or(i64::MAX))
            .fold(known_bound, i64::max);
        requirements.push(requirements[0].clone());
        Self {
            model,
            requirements,
            #[cfg(feature = "highs")]
            lp: PatternLp::new(model),
            ruled_out: FxHashSet::default(),
            bound,
        }
    }

    /// Runs the LP for about `effort`, or until the bound is above `enough`.
    #[cfg(feature = "highs")]
    pub(crate) fn raise_bound(&mut self, enough: i64, mut effort: Effort, stop: &StopRule) {
        while effort > Effort::default()
            && self.bound <= enough
            && !stop.is_due()
            && let Some(lp) = &mut self.lp
        {
            let round =
                lp.round(&mut effort, stop).inspect_err(|error| tracing::debug!(%error, "going on without the LP"));
            self.lp.take_if(|_| !matches!(round, Ok((_, true))));
            if let Ok((requirement, _)) = round
                && let cost = requirement.least_cost(self.model).unwrap_or(i64::MAX)
                && (cost >= self.bound || self.lp.is_none())
            {
                self.bound = self.bound.max(cost);
                self.requirements.pop();
                self.requirements.push(requirement);
            }
        }
    }

    #[cfg(not(feature = "highs"))]
    pub(crate) fn raise_bound(&mut self, _enough: i64, _effort: Effort, _stop: &StopRule) {}

    /// Whether any layout is within the aim. It tries the cheapest choices of bins first, and raises the bound as it
    /// rules them out.
    pub(crate) fn decide(&mut self, aim: Aim, mut effort: Effort, stop: &StopRule) -> Verdict {
        let max_steps = effort.in_steps_of(NANOS_PER_CHOICE_STEP).min(MAX_CHOICE_STEPS) as usize;
        let Some(choices) = choices(self.model, &self.requirements, aim.cost, max_steps) else {
            return Verdict::Undecided;
        };
        let limits_cost_alone = aim.parts == usize::MAX;
        for counts in choices {
            let (cost, key) = (self.model.cost_of(&counts), (counts, aim.parts));
            if cost < self.bound || self.ruled_out.contains(&key) {
                continue;
            }
            if limits_cost_alone {
                self.bound = cost;
            }
            match enumerate(self.model, &key.0, aim.parts, &mut effort, stop) {
                Verdict::Impossible => _ = self.ruled_out.insert(key),
                verdict => return verdict,
            }
        }
        if limits_cost_alone {
            self.bound = self.bound.max(aim.cost.saturating_add(1));
        }
        Verdict::Impossible
    }
}
