//! The table of workers for the fewest cuts, and the search with them.

use splitpack_core::numbers::{Number, Scaled};
use splitpack_core::{Bound, CutsBound, Instance, Integer, StopRule, each_width};
use splitpack_engine::{Effort, Entry, Formulation, Goal, Incumbent, Portfolio};
use splitpack_graph::internal::Groups;

use super::annealing::annealing;
use super::enumeration::enumeration;
use super::remainders::{Grouping, Remainders};

/// So few items always get the fewest cuts, whatever the budget and the stop rule.
const FEW_ITEMS: usize = 12;

/// What the search is asked.
#[derive(Debug)]
pub struct Request<'a> {
    /// Groups of items whose costs sum to at most `max_bins`.
    pub start: &'a Groups,
    /// The bins that may be used.
    pub max_bins: &'a Integer,
    /// What each worker may spend.
    pub budget: Effort,
    /// The seed for annealing.
    pub seed: u64,
}

/// What the search found.
#[derive(Debug)]
pub struct Found {
    /// Groups of items with fewer cuts than the start, if any were found.
    pub groups: Option<Groups>,
    /// It holds for all packings in that many bins or fewer.
    pub bound: Bound<Integer>,
}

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
        if self.problem.all.len() <= FEW_ITEMS {
            return vec![enumerating];
        }
        vec![
            enumerating,
            Entry::<Self>::new("cuts/annealing", 0, |task| Some(annealing(&task.on_machine, task.seed, &task.stop))),
        ]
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

/// Searches until the cuts meet their bound, the budget is spent, or `stop` is due.
pub fn fewest_cuts(instance: &Instance, request: &Request<'_>, stop: &StopRule) -> Found {
    let simple = CutsBound::simple(instance, request.max_bins).into();
    if instance.spec().k() == 1 || instance.num_empty() == instance.num_items() {
        return Found { groups: None, bound: simple };
    }
    each_width!(instance.scaled(), scaled => search(scaled, request, simple, stop))
}

fn search<N: Number>(scaled: &Scaled<N>, request: &Request<'_>, simple: Bound<Integer>, stop: &StopRule) -> Found {
    let (problem, items, forced) = Remainders::new(scaled, request.max_bins);
    // Items of size 0 have no position.
    let mut position_of = vec![None; scaled.sizes.len()];
    for (&item, position) in items.iter().zip(0..) {
        position_of[item as usize] = Some(position);
    }
    let mut start = Groups::default();
    for group in request.start.iter() {
        start.push(group.iter().filter_map(|&item| position_of[item as usize]));
    }
    let Some(start) = problem.grouping(start) else {
        return Found { groups: None, bound: simple };
    };
    let start_cuts = start.extra_cuts;

    let (budget, stop) = match problem.all.len() {
        ..=FEW_ITEMS => (Effort::UNLIMITED, StopRule::never()),
        _ => (request.budget, stop.clone()),
    };
    let task = Task { on_machine: problem.on_machine(), problem, seed: request.seed, stop };
    let extra_cuts = simple.map(|cuts| (cuts - &forced).to_u64().unwrap_or(0));
    let mut portfolio = Portfolio::new(&task, Incumbent::new(Goal::optimum(), start, extra_cuts));
    portfolio.run(budget, &mut |_, _| {});
    let (best, bound) = portfolio.finish(&mut |_, _| {}).into_parts();
    Found {
        groups: (best.extra_cuts < start_cuts).then(|| best.groups.renumbered(|position| items[position as usize])),
        bound: bound.map(|extra_cuts| forced.clone() + extra_cuts),
    }
}
