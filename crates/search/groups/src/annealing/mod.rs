//! Simulated annealing for a fixed number of bins. It finds packings, and proves nothing.
//!
//! That number fixes how many groups there must be, each using every slot of its bins. The moves keep both true, and
//! the search lowers the amount by which groups exceed their room.

mod index;
mod moves;
mod partition;

use splitpack_engine::annealing::{Ambition, Annealing, Attempt, Landscape, Rng, Tuning};
use splitpack_engine::{BoxedWorker, Effort};
use splitpack_graph::internal::Groups;

use self::moves::Mover;
use self::partition::Partition;
use crate::deal::deal_groups;
use crate::{Plan, Task};

const FIRST_MOVES_PER_ITEM: f64 = 50.0;
const START_NANOS_PER_ITEM: u64 = 100;
/// First temperatures, in typical gaps between neighbouring sizes. No one temperature suits all instances.
const TEMPERATURES: [f64; 3] = [1.0, 4.0, 0.3];
/// An attempt that starts from the best plan is this much cooler, so that it keeps most of that plan.
const WARM_START_COOLING: f64 = 0.3;
/// With more items than this, a fresh start takes too long to catch up.
const MAX_ITEMS_AFRESH: usize = 3000;

/// A worker that anneals. Those with different `stream`s make different random choices.
pub(crate) fn annealing<'a>(task: &Task<'a>, stream: usize) -> BoxedWorker<'a, Plan> {
    Box::new(Annealing::new(Mover::new(task.problem), task.seed, stream, &task.stop))
}

impl Landscape for Mover<'_> {
    type Plan = Plan;
    type State = Partition;

    const TUNING: Tuning = Tuning {
        nanos_per_move: 90,
        moves_per_batch: 2048,
        cooling: 0.02,
        growth: 1.25,
        forgiven_per_success: 0,
        counts_bold_failures: true,
    };

    /// Attempts take turns: afresh for the target, or from the best plan for a stride below it.
    fn start(
        &mut self,
        best: &Plan,
        ambition: Ambition,
        _: &mut Rng,
        spent: &mut Effort,
    ) -> Option<Attempt<Partition>> {
        let problem = self.problem;
        *spent += Effort::of(problem.len(), START_NANOS_PER_ITEM);
        let is_fresh =
            ambition.is_stuck && ambition.num_failures.is_multiple_of(2) && problem.len() <= MAX_ITEMS_AFRESH;
        let (start, aim, cooling) = if is_fresh {
            (&Groups::default(), ambition.target, 1.0)
        } else {
            let below_best = (best.bins as u64).saturating_sub(ambition.stride);
            (&best.groups, below_best.max(ambition.target), WARM_START_COOLING)
        };
        let in_gaps = TEMPERATURES[ambition.num_failures / 2 % TEMPERATURES.len()] * cooling;
        Some(Attempt {
            state: Partition::new(problem, &deal_groups(problem, start, aim as usize)?),
            aim,
            moves: (problem.len() as u64).saturating_mul((FIRST_MOVES_PER_ITEM * ambition.patience) as u64),
            temperature: self.index.typical_gap * in_gaps,
        })
    }

    #[inline]
    fn try_move(&mut self, partition: &mut Partition, temperature: f64, rng: &mut Rng) {
        self.try_random_exchange(partition, temperature, rng);
    }

    #[inline]
    fn fits(&self, partition: &Partition) -> bool {
        partition.overfull().is_empty()
    }

    fn finish(&self, partition: Partition) -> Option<Plan> {
        Some(partition.plan(self.problem))
    }

    fn has_right_sums(&self, partition: &Partition) -> bool {
        partition.has_right_sums(self.problem)
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::{LowerBound, StopRule};
    use splitpack_engine::{Goal, Incumbent, ProofSize};
    use splitpack_oracle::Case;

    use super::*;
    use crate::Problem;
    use crate::search::on_machine;

    #[test]
    fn it_reaches_the_optimum_of_small_cases() {
        for case in (0..300).map(|seed| Case::random(seed, 10)) {
            let instance = case.instance();
            let Some(problem) = Problem::new(&instance) else { continue };
            let one_group = problem.plan(Groups::one(0..problem.len() as u32));
            let goal = Goal::Decide(case.optimum() as u64);
            let mut incumbent = Incumbent::new(goal, one_group, on_machine(LowerBound::simple(&instance)));
            if !incumbent.is_over() {
                let stop = StopRule::never();
                let task = Task { instance: &instance, problem: &problem, proof_size: ProofSize::Small, seed: 0, stop };
                incumbent.take_in(annealing(&task, 0).work(&incumbent, Effort::from_millis(250)), "annealing");
            }
            assert_eq!(problem.plan(incumbent.plan().groups.clone()).bins, case.optimum(), "{case:?}");
        }
    }
}
