//! Annealing beside the exact methods, in turns of counted effort, so that a run repeats.

use splitpack_core::internal::{Number, Scaled};
use splitpack_core::{CutsBound, Instance, Integer, Proof, StopRule, each_width};
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::annealing::Annealing;
use super::enumeration::{Enumeration, Verdict};
#[cfg(feature = "highs")]
use super::lp_search::LpSearch;
use super::remainders::{Grouping, Remainders};

/// So few items always get the fewest cuts, whatever the budget.
const FEW_ITEMS: usize = 12;
const FIRST_TURN: Effort = Effort::from_millis(1);
const LONGEST_TURN: Effort = Effort::from_millis(128);
/// Enumeration rarely ends on more items than this, and gets a short turn.
const MANY_ITEMS: usize = 40;

/// What the search is asked.
#[derive(Debug)]
pub struct Request<'a> {
    /// Groups of items whose costs sum to at most `max_bins`.
    pub start: &'a Groups,
    /// The bins that may be used.
    pub max_bins: &'a Integer,
    /// What each method may spend.
    pub budget: Effort,
    /// For annealing.
    pub seed: u64,
}

/// What the search found.
#[derive(Debug)]
pub struct Outcome {
    /// Groups of items with fewer cuts than the start, if any were found.
    pub groups: Option<Groups>,
    /// It holds for all packings in that many bins or fewer.
    pub bound: CutsBound,
}

/// Searches until the cuts meet their bound, the budget is spent, or `stop` is due.
pub fn fewest_cuts(instance: &Instance, request: &Request<'_>, stop: &StopRule) -> Outcome {
    let simple = CutsBound::simple(instance, request.max_bins);
    if instance.spec().k() == 1 || instance.num_empty() == instance.num_items() {
        return Outcome { groups: None, bound: simple };
    }
    each_width!(instance.scaled(), scaled => search(scaled, request, simple, stop))
}

fn search<N: Number>(scaled: &Scaled<N>, request: &Request<'_>, simple: CutsBound, stop: &StopRule) -> Outcome {
    let (problem, items, forced) = Remainders::new(scaled, request.max_bins);
    let mut position_of = vec![None; scaled.sizes.len()];
    items.iter().zip(0..).for_each(|(&item, position)| position_of[item as usize] = Some(position));
    let mut start = Groups::default();
    request.start.iter().for_each(|group| start.push(group.iter().filter_map(|&item| position_of[item as usize])));
    let Some(start) = problem.grouping(start) else { return Outcome { groups: None, bound: simple } };

    let (start_cuts, floor) = (start.extra_cuts, (simple.cuts.clone() - &forced).to_usize().unwrap_or(0));
    let mut state = State { best: start, floor };
    state.take_turns(&problem, request, stop);
    Outcome {
        groups: (state.best.extra_cuts < start_cuts)
            .then(|| state.best.groups.renumbered(|position| items[position as usize])),
        bound: if state.floor > floor { CutsBound::new(forced + state.floor, Proof::Search) } else { simple },
    }
}

#[derive(Clone)]
struct State {
    best: Grouping,
    /// No grouping has fewer extra cuts.
    floor: usize,
}

impl State {
    fn is_over(&self) -> bool {
        self.best.extra_cuts <= self.floor
    }

    fn offer(&mut self, found: Option<Grouping>) {
        if let Some(better) = found.filter(|found| found.extra_cuts < self.best.extra_cuts) {
            self.best = better;
        }
    }

    fn take_turns<N: Number>(&mut self, problem: &Remainders<N>, request: &Request<'_>, stop: &StopRule) {
        if problem.all.len() <= FEW_ITEMS {
            let never = StopRule::never();
            let mut enumeration = Enumeration::new(problem, &problem.positions(), &never);
            return enumeration
                .iter_mut()
                .for_each(|enumeration| self.enumerate(problem, enumeration, Effort::UNLIMITED));
        }
        let (on_machine, _is_exact) = &problem.on_machine();
        let mut annealing = Annealing::new(on_machine, request.seed);
        let mut enumeration = Enumeration::new(problem, &problem.positions(), stop);
        #[cfg(feature = "highs")]
        let mut lp = (request.budget > FIRST_TURN && *_is_exact).then(|| LpSearch::new(on_machine)).flatten();
        let (mut turn, mut spent) = (FIRST_TURN.min(request.budget), Effort::default());
        while !self.is_over() && spent < request.budget && !stop.is_due() {
            let before = self.clone();
            let mut anneal = || annealing.run(&before.best, before.floor, turn, stop);
            let mut prove = || {
                #[cfg(feature = "highs")]
                if let Some(lp) = &mut lp {
                    self.offer(lp.run(self.best.extra_cuts, turn, stop));
                    self.floor = self.floor.max(lp.bound);
                }
                let effort = if problem.all.len() > MANY_ITEMS { turn.divided_by(4) } else { turn };
                enumeration.iter_mut().for_each(|enumeration| self.enumerate(problem, enumeration, effort));
            };
            // The first turn is over before another thread would have woken.
            let (annealed, ()) = if turn <= FIRST_TURN { (anneal(), prove()) } else { rayon::join(anneal, prove) };
            self.offer(annealed);
            tracing::debug!(extra_cuts = self.best.extra_cuts, bound = self.floor, "cuts");
            spent += turn;
            turn = turn.times(2).min(LONGEST_TURN);
        }
    }

    /// From below, since few cuts leave few choices.
    fn enumerate<N: Number>(
        &mut self,
        problem: &Remainders<N>,
        enumeration: &mut Enumeration<'_, N>,
        mut effort: Effort,
    ) {
        while !self.is_over() {
            match enumeration.run(problem.bins, self.floor, effort) {
                Verdict::Found(groups) => return self.offer(problem.grouping(groups)),
                Verdict::Impossible => self.floor += 1,
                Verdict::Undecided => return,
            }
            effort = enumeration.effort_left();
        }
    }
}
