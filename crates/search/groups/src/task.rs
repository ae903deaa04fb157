//! The table of workers for the fewest bins, with the reason for each tuned constant.

use splitpack_core::{Instance, StopRule};
use splitpack_engine::{BoxedWorker, Entry, Formulation, HEAD_START, ProofSize};

use crate::annealing::annealing;
use crate::enumeration::enumeration;
#[cfg(feature = "highs")]
use crate::lp;
use crate::tree::tree_worker;
use crate::{Plan, Problem};

const ANNEALING: &str = "groups/annealing";
/// With more items than this, local search is too slow to add anything to the LP's dives.
const MAX_ANNEALED_BESIDE_LP: usize = 100_000;

/// An instance whose fewest bins are sought. Every worker is made from this.
#[derive(Clone, Debug)]
pub(crate) struct Task<'a> {
    /// The true sizes, for proofs.
    pub(crate) instance: &'a Instance,
    /// The same items on machine integers.
    pub(crate) problem: &'a Problem,
    /// The seed for any random choice.
    pub(crate) seed: u64,
    /// How large a certificate may be.
    pub(crate) proof_size: ProofSize,
    /// When to give up, even in the middle of a turn.
    pub(crate) stop: StopRule,
}

impl Formulation for Task<'_> {
    type Plan = Plan;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![
            #[cfg(feature = "highs")]
            Entry::new("groups/lp-bound", HEAD_START, |task| lp::bounding(task)),
            #[cfg(feature = "highs")]
            Entry::new("groups/lp-dive", HEAD_START, |task| lp::diving(task)),
            Entry::new(ANNEALING, 0, |task: &Self| Some(task.spare_worker(0)?.1)),
            Entry::new("groups/enumeration", HEAD_START, |task| enumeration(task)),
            Entry::new("groups/tree", 7, |task| tree_worker(task)),
        ]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, Plan>)> {
        let is_left_to_the_lp =
            cfg!(feature = "highs") && self.problem.len() > MAX_ANNEALED_BESIDE_LP && self.problem.has_choices();
        (!is_left_to_the_lp).then(|| (ANNEALING, annealing(self, stream)))
    }

    /// Each item is in one group, and the groups need no more bins than are claimed, at least at their lower sizes.
    fn is_sound(&self, plan: &Plan) -> bool {
        let problem = self.problem;
        let mut ranks: Vec<u32> = plan.groups.iter().flatten().copied().collect();
        ranks.sort_unstable();
        let least_cost = |group: &[u32]| {
            problem.cost(group.iter().map(|&rank| problem.lower_sizes()[rank as usize]).sum(), group.len())
        };
        ranks.into_iter().eq(0..problem.len() as u32) && plan.groups.iter().map(least_cost).sum::<usize>() <= plan.bins
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}
