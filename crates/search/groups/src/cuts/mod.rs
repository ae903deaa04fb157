//! The fewest cuts in a given number of bins. A group of `b` bins has `b - 1` cuts, so this looks for as many groups as
//! possible.

mod annealing;
mod enumeration;
mod moves;
mod remainders;
mod state;

use splitpack_core::numbers::{Number, Scaled};
use splitpack_core::{Bound, Integer, StopRule};
use splitpack_engine::{Effort, Entry, Formulation, Goal, Incumbent, Portfolio};
use splitpack_graph::internal::Groups;

use self::annealing::annealing;
use self::enumeration::enumeration;
use self::remainders::{Grouping, Remainders};
use crate::problem::places_in;

/// So few items always get the fewest cuts, whatever the budget and the stop rule.
const FEW_ITEMS: usize = 12;

struct Task<N> {
    problem: Remainders<N>,
    /// The same with the sizes rounded up to machine integers.
    on_machine: Remainders<i64>,
    seed: u64,
    stop: StopRule,
}

impl<N: Number> Formulation for Task<N> {
    type Plan = Grouping;

    fn workers(&self) -> Vec<Entry<Self>> {
        let enumerating = Entry::<Self>::new("cuts/enumeration", 0, |task| enumeration(&task.problem, &task.stop));
        let annealing =
            Entry::<Self>::new("cuts/annealing", 0, |task| Some(annealing(&task.on_machine, task.seed, &task.stop)));
        if self.problem.all.len() <= FEW_ITEMS { vec![enumerating] } else { vec![enumerating, annealing] }
    }

    /// Each remainder is in one group, and at their true sizes the groups need no more bins and cuts than are allowed.
    fn is_sound(&self, plan: &Grouping) -> bool {
        let mut positions: Vec<u32> = plan.groups.iter().flatten().copied().collect();
        positions.sort_unstable();
        let recounted = self.problem.grouping(plan.groups.clone());
        positions.into_iter().eq(0..self.problem.all.len() as u32)
            && recounted.is_some_and(|exact| exact.extra_cuts <= plan.extra_cuts)
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}

/// Groups of items with fewer cuts than `start`, if any are found. Both fit in `max_bins`, and `bound` holds for all
/// packings that do. It searches until the cuts meet the bound, which it raises, `budget` is spent, or `stop` is due.
pub(crate) fn fewer_cuts<N: Number>(
    scaled: &Scaled<N>,
    start: &Groups,
    max_bins: &Integer,
    bound: &mut Bound<Integer>,
    budget: Effort,
    seed: u64,
    stop: &StopRule,
) -> Option<Groups> {
    if scaled.k == 1 || scaled.num_positive() == 0 {
        return None;
    }
    let (problem, items, forced) = Remainders::new(scaled, max_bins);
    let start = problem.grouping(places_in(&items, start))?;
    let start_cuts = start.extra_cuts;

    let (budget, stop) = match problem.all.len() {
        ..=FEW_ITEMS => (Effort::UNLIMITED, StopRule::never()),
        _ => (budget, stop.clone()),
    };
    let task = Task { on_machine: problem.on_machine(), problem, seed, stop };
    let extra_cuts = bound.clone().map(|cuts| (cuts - &forced).to_u64().unwrap_or(0));
    let mut portfolio = Portfolio::new(&task, Incumbent::new(Goal::optimum(), start, extra_cuts));
    portfolio.run(budget, &mut |_, _| {});
    let (best, least_extra_cuts) = portfolio.finish(&mut |_, _| {}).into_parts();
    *bound = least_extra_cuts.map(|extra_cuts| forced.clone() + extra_cuts);
    (best.extra_cuts < start_cuts).then(|| best.groups.renumbered(|position| items[position as usize]))
}
