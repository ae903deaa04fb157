//! Which workers run, from when and for how long, with the reason for each tuned constant.

use std::time::Duration;

use splitpack_core::internal::PARALLEL_CHUNK;
use splitpack_engine::Effort;
use splitpack_groups::{BoxedWorker, Problem, Task};

/// Short turns answer easy cases soon, and long ones waste less on waiting for each other.
pub(super) const FIRST_TURN: Effort = Effort::from_millis(1);
pub(super) const LONGEST_TURN: Effort = Effort::from_millis(64);
/// Local search settles most instances before the others would have started.
pub(super) const HEAD_START: Effort = Effort::from_millis(3);
/// After a search has proven the optimum, the LP has this long to find a certificate for it.
pub(super) const CERTIFICATE_GRACE: Effort = Effort::from_millis(30);
/// Greedy groups may waste these shares of a bin. Loose ones suit scarce slots, and tight ones scarce room.
pub(super) const GREEDY_WASTE_DIVISORS: [i64; 2] = [1, 32];
/// With more items than this, local search is too slow to add anything to the LP's dives.
const MAX_ANNEALED_BESIDE_LP: usize = 100_000;
/// For many items of no more sizes than this, the LP is done before a greedy plan would be.
const FEW_SIZES: usize = 100;

/// A kind of worker, and when it joins.
pub(super) struct Entry {
    pub(super) joins_after: Effort,
    /// `None` if it has nothing to add.
    pub(super) make: for<'a> fn(&Task<'a>) -> Option<BoxedWorker<'a>>,
}

/// Every worker. Of equally good findings in one turn, those of the first are kept.
pub(super) const WORKERS: &[Entry] = &[
    #[cfg(feature = "highs")]
    Entry { joins_after: HEAD_START, make: splitpack_groups::lp::worker::bounding },
    #[cfg(feature = "highs")]
    Entry { joins_after: HEAD_START, make: splitpack_groups::lp::worker::diving },
    // Dives settle most of what is left, at a fraction of the cost.
    #[cfg(feature = "highs")]
    Entry { joins_after: Effort::from_millis(60), make: splitpack_groups::lp::worker::branch_and_price },
    Entry {
        joins_after: Effort::from_millis(0),
        make: |task| is_worth_annealing(task.problem).then(|| splitpack_groups::annealing::annealing(task, 0)),
    },
    Entry { joins_after: HEAD_START, make: splitpack_groups::enumeration::enumeration },
];

/// Workers for the threads that the listed ones leave idle.
pub(super) fn spare_workers<'a>(task: &Task<'a>, num_busy: usize) -> impl Iterator<Item = BoxedWorker<'a>> {
    let is_wanted = is_worth_annealing(task.problem) || num_busy == 0;
    let num_idle = if is_wanted { rayon::current_num_threads().saturating_sub(num_busy) } else { 0 };
    (1..=num_idle).map(|stream| splitpack_groups::annealing::annealing(task, stream))
}

fn is_worth_annealing(problem: &Problem) -> bool {
    !cfg!(feature = "highs") || problem.len() <= MAX_ANNEALED_BESIDE_LP
}

pub(super) fn is_worth_a_greedy_plan(problem: &Problem) -> bool {
    !cfg!(feature = "highs") || problem.len() <= PARALLEL_CHUNK || !problem.has_at_most_sizes(FEW_SIZES)
}

/// The time to keep back from the deadline, judged by how long sorting and the packers took. Peeling, pouring and
/// tidying go over the items about as often as they did, and so does saving an unfinished dive.
pub(super) struct Reserve {
    pub(super) for_finishing: Duration,
    pub(super) for_salvage_and_finishing: Duration,
}

impl Reserve {
    pub(super) fn after_start_of(start: Duration) -> Self {
        Self { for_finishing: start * 3 / 2, for_salvage_and_finishing: start * 5 / 2 }
    }
}
