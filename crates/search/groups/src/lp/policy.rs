//! What the LP's workers try next, and the constants that were tuned for it.

use super::classes::SizeClasses;
use super::dive::MANY_ITEMS;
use crate::Problem;

/// The LP is solved with ever more classes, since a coarse one is quick and gives the next its start.
const LEVELS: [Level; 4] = [
    Level { for_packing: 80, breakpoints: 80, true_sizes: 160, items_per_giant: 200 },
    Level { for_packing: 300, breakpoints: 200, true_sizes: 1100, items_per_giant: 1000 },
    Level { for_packing: 600, breakpoints: 400, true_sizes: 1100, items_per_giant: 5000 },
    Level { for_packing: 1000, breakpoints: 800, true_sizes: 1200, items_per_giant: 5000 },
];
/// Before a dive on merged sizes, the bound's LP is solved to within this share of its value.
pub(crate) const SCOUTING_PRECISION: f64 = 1e-3;
/// A dive on merged sizes starts before its LP is solved to the end. More patience gains about as much as finer classes
/// do, and costs less, so this many dives share the first classes.
const DIVES_ON_FIRST_CLASSES: usize = 3;

struct Level {
    for_packing: usize,
    breakpoints: usize,
    /// For the bound, sizes get a class each if they are no more than this.
    true_sizes: usize,
    /// For the bound, at most one item in this many is left out of pricing as a giant.
    items_per_giant: usize,
}

/// What an LP is solved for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Bound,
    Packing,
}

/// `None` after the finest level.
pub(crate) fn classes(problem: &Problem, purpose: Purpose, level: usize) -> Option<SizeClasses> {
    LEVELS.get(level).and_then(|level| match purpose {
        Purpose::Bound => SizeClasses::for_bound(problem, level.true_sizes, level.breakpoints, level.items_per_giant),
        Purpose::Packing => Some(SizeClasses::for_packing(problem, &problem.sizes, level.for_packing)),
    })
}

/// The coarsest dive ends some bins above the optimum, which is worth its time only among very many.
pub(crate) fn first_level_for_packing(problem: &Problem) -> usize {
    usize::from(problem.len() <= MANY_ITEMS)
}

/// Whether the next level's bound may be above `lower`. A level gains less than half of what the one before did.
pub(crate) fn may_gain(last_value: Option<f64>, value: f64, lower: usize) -> bool {
    last_value.is_none_or(|last| value + (value - last) / 2.0 > value.ceil().max(lower as f64))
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
pub(crate) fn after(problem: &Problem, done: Purpose, has_true_sizes: bool, num_dives: usize) -> Next {
    let dives_again = problem.len() <= MANY_ITEMS && num_dives < DIVES_ON_FIRST_CLASSES;
    match (done, has_true_sizes) {
        (Purpose::Bound, true) => Next::Switch(Purpose::Packing),
        (Purpose::Packing, true) => Next::Switch(Purpose::Bound),
        (Purpose::Packing, false) if dives_again => Next::Switch(Purpose::Packing),
        (purpose, false) => Next::Refine(purpose),
    }
}

/// A certificate that fails may go on failing for long, and must not keep the first dive waiting.
pub(crate) fn tries_one_certificate_only(has_true_sizes: bool, num_dives: usize) -> bool {
    has_true_sizes && num_dives == 0
}

/// After this many dives, the next is no likelier to end the search than any other worker is.
pub(crate) fn hopeful_dives(has_true_sizes: bool) -> usize {
    if has_true_sizes { 3 } else { DIVES_ON_FIRST_CLASSES + 1 }
}
