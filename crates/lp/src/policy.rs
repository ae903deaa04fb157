//! What the LP's workers try next, and the constants that were tuned for it.

use splitpack_search::Problem;

use crate::classes::{Rounding, SizeClasses};

/// The LP is solved with ever more classes, since a coarse one is quick and gives the next its start.
const LEVELS: [Level; 4] = [
    Level { for_packing: 80, breakpoints: 80, true_sizes: 160 },
    Level { for_packing: 300, breakpoints: 200, true_sizes: 1100 },
    Level { for_packing: 600, breakpoints: 400, true_sizes: 1100 },
    Level { for_packing: 1200, breakpoints: 800, true_sizes: 1200 },
];
/// How often the first dive may step back. Later ones may do so more often.
const FIRST_RETREATS: usize = 8;
/// With more items than this, any good packing comes first.
const MANY_ITEMS: usize = 20_000;
/// Branching solves an LP at each node, which pays only while those are quick.
const MAX_BRANCHING_CLASSES: usize = 250;

struct Level {
    for_packing: usize,
    breakpoints: usize,
    /// For the bound, sizes get a class each if they are no more than this.
    true_sizes: usize,
}

/// What an LP is solved for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Bound,
    Packing,
}

/// `None` after the finest level.
pub(crate) fn classes(problem: &Problem, purpose: Purpose, level: usize) -> Option<SizeClasses> {
    LEVELS.get(level).map(|level| match purpose {
        Purpose::Bound => SizeClasses::for_bound(problem, level.true_sizes, level.breakpoints),
        Purpose::Packing => SizeClasses::for_packing(problem, level.for_packing),
    })
}

pub(crate) fn classes_for_branching(problem: &Problem) -> Option<SizeClasses> {
    SizeClasses::of_each_size(problem, Rounding::Down, MAX_BRANCHING_CLASSES)
}

/// Whether the bound's LP soon has the true sizes. It then dives too, and packings need no LP of their own.
pub(crate) fn one_lp_serves_both(problem: &Problem) -> bool {
    problem.is_exact() && problem.has_at_most_sizes(LEVELS[1].true_sizes)
}

/// What follows once the LP has served a purpose.
pub(crate) enum Next {
    Switch(Purpose),
    Refine(Purpose),
}

/// On true sizes it takes turns, since a bound may have been given up too early. On merged sizes it gets finer.
pub(crate) fn after(done: Purpose, has_true_sizes: bool) -> Next {
    match (done, has_true_sizes) {
        (Purpose::Bound, true) => Next::Switch(Purpose::Packing),
        (Purpose::Packing, true) => Next::Switch(Purpose::Bound),
        (purpose, false) => Next::Refine(purpose),
    }
}

/// A certificate that fails may go on failing for long, and must not keep the first dive waiting.
pub(crate) fn tries_one_certificate_only(has_true_sizes: bool, num_dives: usize) -> bool {
    has_true_sizes && num_dives == 0
}

/// How often a dive may step back, after so many others.
pub(crate) fn retreats(problem: &Problem, num_dives: usize) -> usize {
    if num_dives == 0 && problem.len() > MANY_ITEMS { 0 } else { FIRST_RETREATS << num_dives.min(4) }
}
