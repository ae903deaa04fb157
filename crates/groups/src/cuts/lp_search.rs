//! The LP as a search: a bound, then a dive for a grouping, and both again with pricing that reaches further.

use splitpack_columns::LpError;
use splitpack_core::{Bound, Method, StopRule};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Outlook, Worker};
use splitpack_graph::internal::Groups;

use super::enumeration::Enumeration;
use super::pattern_lp::{PatternLp, Pool, Reach};
use super::remainders::{Grouping, Remainders};

const MAX_CLASSES: usize = 150;
/// With more items than this, exact pricing could overflow.
const MAX_ITEMS: usize = 1 << 22;
const FIRST_REACH: Reach = Reach { max_bins: 8, max_steps: 5_000 };
const LAST_REACH: Reach = Reach { max_bins: 64, max_steps: 1_280_000 };
/// A dive cannot be paused, so it must not keep annealing waiting for long.
const DIVE_EFFORT: Effort = Effort::from_millis(400);
/// What enumeration gets, for each number of cuts, for the items that a dive has left.
const COMPLETION_EFFORT: Effort = Effort::from_millis(5);

/// The worker, unless the remainders are rounded, or too many or too different.
pub(super) fn lp_search<'a>(problem: &'a Remainders<i64>, stop: &'a StopRule) -> Option<BoxedWorker<'a, Grouping>> {
    let is_small = problem.all.len() <= MAX_ITEMS && problem.all.chunk_by(|a, b| a == b).nth(MAX_CLASSES).is_none();
    if is_small && !problem.is_rounded { Some(Box::new(LpSearch::new(problem, FIRST_REACH, stop))) } else { None }
}

struct LpSearch<'a> {
    problem: &'a Remainders<i64>,
    reach: Reach,
    /// `None` once it has nothing more to try.
    root: Option<PatternLp<'a>>,
    /// No grouping has fewer extra cuts.
    bound: usize,
    stop: &'a StopRule,
}

impl Worker<Grouping> for LpSearch<'_> {
    fn work(&mut self, incumbent: &Incumbent<Grouping>, turn: Effort) -> Findings<Grouping> {
        let plan = self.run(incumbent.plan().extra_cuts, turn);
        Findings { plan, bound: Some(Bound::uncertified(self.bound as u64, Method::Lp)) }
    }

    fn outlook(&self) -> Outlook {
        if self.root.is_some() { Outlook::ClosingIn } else { Outlook::Done }
    }
}

impl<'a> LpSearch<'a> {
    fn new(problem: &'a Remainders<i64>, reach: Reach, stop: &'a StopRule) -> Self {
        Self { problem, reach, root: Some(root(problem, reach)), bound: 0, stop }
    }

    /// Works for about `effort`. It dives only if that could beat `best_cuts`.
    fn run(&mut self, best_cuts: usize, effort: Effort) -> Option<Grouping> {
        let mut lp = self.root.take()?;
        let has_converged = lp.converge(&mut Effort::default(), effort, self.stop).inspect_err(log).ok()?;
        self.bound = self.bound.max(lp.bound);
        if !has_converged {
            self.root = Some(lp);
            return None;
        }
        let found = if self.bound < best_cuts { self.dive() } else { None };

        let mut further = self.reach;
        if lp.uses_pool() {
            further.max_bins = LAST_REACH.max_bins.min(2 * further.max_bins);
        }
        if !lp.is_priced_exactly {
            further.max_steps = LAST_REACH.max_steps.min(4 * further.max_steps);
        }
        if further != self.reach {
            self.reach = further;
            self.root = Some(root(self.problem, further));
        }
        found
    }

    /// Fixes patterns and solves again for the rest, trying at each step to finish by enumeration.
    fn dive(&self) -> Option<Grouping> {
        let problem = self.problem;
        let mut fixed = Groups::default();
        let mut rest = problem.positions();
        let mut bins_left = problem.bins;
        let mut spent = Effort::default();
        let mut best: Option<Grouping> = None;
        while !rest.is_empty() && best.as_ref().is_none_or(|best| best.extra_cuts > self.bound) {
            let mut lp = PatternLp::new(problem, &rest, bins_left, Pool::OneGroup, self.reach);
            if lp.converge(&mut spent, DIVE_EFFORT, self.stop).inspect_err(log) != Ok(true) || !lp.fits() {
                break;
            }
            let left = lp.fix(&mut fixed);
            let Some(so_far) = problem.grouping(fixed.clone()).filter(|_| left.len() < rest.len()) else { break };
            rest = left;
            bins_left = problem.bins - so_far.extra_cuts - so_far.groups.len();
            best = self.completed(&so_far, &rest, bins_left, best);
            tracing::trace!(left = rest.len(), bins_left, "dive for cuts");
            spent += COMPLETION_EFFORT;
        }
        best
    }

    /// The better of `best` and what can be made of the rest.
    fn completed(&self, so_far: &Grouping, rest: &[u32], bins: usize, best: Option<Grouping>) -> Option<Grouping> {
        let with = |more: &Groups| {
            let mut groups = so_far.groups.clone();
            more.iter().for_each(|group| groups.push(group.iter().copied()));
            self.problem.grouping(groups)
        };
        let mut best =
            best.into_iter().chain(with(&Groups::one(rest.iter().copied()))).min_by_key(|grouping| grouping.extra_cuts);
        let Some(mut enumeration) = Enumeration::new(self.problem, rest, self.stop) else { return best };
        // Each run looks for one cut fewer than the best has.
        while let Some(extra_cuts) =
            best.as_ref().map_or(Some(bins), |best| best.extra_cuts.checked_sub(so_far.extra_cuts + 1))
        {
            let mut effort = COMPLETION_EFFORT;
            let Ok(Some(groups)) = enumeration.run(bins, extra_cuts, &mut effort) else { break };
            best = Some(with(&groups)?);
        }
        best
    }
}

fn root(problem: &Remainders<i64>, reach: Reach) -> PatternLp<'_> {
    PatternLp::new(problem, &problem.positions(), problem.bins, Pool::Relaxed, reach)
}

fn log(error: &LpError) {
    tracing::debug!(%error, "going on without the LP for cuts");
}

#[cfg(test)]
mod tests {
    use splitpack_core::internal::Width;
    use splitpack_oracle::Case;

    use super::*;

    #[test]
    fn its_bound_is_valid_and_nearly_always_tight() {
        let never = StopRule::never();
        let mut num_short = 0;
        for seed in 0..300 {
            let case = Case::random_with_k(seed, 9, 2 + seed as usize % 3);
            let (instance, bins) = (case.instance(), case.optimum());
            let Width::Narrow(scaled) = instance.scaled() else { panic!("small sizes are narrow") };
            let (problem, _, forced) = Remainders::new(scaled, &bins.into());
            // Patterns of so few bins leave the pool something to do.
            let reach = Reach { max_bins: 1 + seed as usize % 8, ..FIRST_REACH };
            let mut search = LpSearch::new(&problem, reach, &never);
            let extra_cuts = case.fewest_cuts(bins).unwrap() - forced.to_usize().unwrap();
            while search.root.is_some() {
                let found = search.run(usize::MAX, Effort::UNLIMITED);
                assert!(
                    search.bound <= extra_cuts && found.is_none_or(|found| found.extra_cuts >= extra_cuts),
                    "{case:?}"
                );
            }
            num_short += usize::from(search.bound < extra_cuts);
        }
        assert!(num_short < 15, "{num_short}");
    }
}
