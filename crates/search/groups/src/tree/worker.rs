//! The search as a worker.

use splitpack_core::certificates::ClassPrices;
use splitpack_core::{Bound, Method, Proof};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Worker};
use splitpack_graph::internal::Groups;
use splitpack_tree::{Adviser, Lister, Pattern, Rest, Search, Space, Verdict};

use super::listing::GroupLister;
use super::space::{GroupPrices, GroupSpace};
use crate::{Plan, Task};

/// The search has a node for every group.
const MAX_ITEMS: usize = 100_000;
/// With more classes, one node takes longer than annealing needs for a whole plan.
const MAX_CLASSES_TO_GUESS: usize = 1500;

/// The worker, unless the items are too many or their sizes too long. The adviser is made from the first rank of each
/// different size.
pub(crate) fn tree_worker<'a, A: Adviser<GroupPrices> + 'a>(
    task: &Task<'a>,
    adviser: impl FnOnce(&[u32]) -> A,
) -> Option<BoxedWorker<'a, Plan>> {
    if task.problem.len() > MAX_ITEMS || !task.problem.has_choices() {
        return None;
    }
    let space = GroupSpace::new(task)?;
    let (adviser, nothing) = (adviser(&space.first_ranks), Effort::default());
    Some(Box::new(TreeWorker {
        task: task.clone(),
        space,
        adviser,
        current: None,
        has_given_up: false,
        spent: nothing,
        granted: nothing,
    }))
}

struct TreeWorker<'a, A> {
    task: Task<'a>,
    space: GroupSpace,
    adviser: A,
    /// The number of bins in doubt, and the search for them.
    current: Option<(u64, Search<GroupSpace>)>,
    /// Whether its last search has ended without a certificate.
    has_given_up: bool,
    spent: Effort,
    granted: Effort,
}

impl<A> TreeWorker<'_, A> {
    /// The groups of these patterns, and one more of the items that are left.
    fn groups_of(&self, patterns: &[Pattern]) -> Groups {
        let GroupSpace { first_ranks, counts, .. } = &self.space;
        let mut unplaced: Vec<_> =
            first_ranks.iter().zip(counts).map(|(&rank, &count)| rank..rank + count as u32).collect();
        let (mut groups, mut ranks) = (Groups::default(), Vec::new());
        for pattern in patterns {
            for (class, count) in pattern.copies() {
                ranks.extend(unplaced[class].by_ref().take(count as usize));
            }
            groups.push(ranks.drain(..));
        }
        groups.push(unplaced.into_iter().flatten());
        groups
    }
}

impl<A: Adviser<GroupPrices>> Worker<Plan> for TreeWorker<'_, A> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let bins = incumbent.to_refute();
        if self.current.as_ref().is_none_or(|(doubted, _)| *doubted != bins) {
            // Without prices and with room to waste, enumeration is quicker, and the tree adds only its certificate.
            let guesses = !incumbent.is_over() && !self.adviser.has_advice();
            let may_pay =
                |rest: &Rest| !guesses || (self.space.is_tight(rest) && rest.counts.len() <= MAX_CLASSES_TO_GUESS);
            let start =
                |rest| (bins, Search::new(self.space.clone(), rest, 0, self.task.proof_size).with_guesses(guesses));
            self.current = self.space.everything(bins).filter(may_pay).map(start);
        }
        self.has_given_up = self.current.is_none() && incumbent.is_over();
        let Some((_, search)) = &mut self.current else { return Findings::default() };
        self.granted += turn;
        let findings = match search.run(&mut self.adviser, &mut self.spent, self.granted, &self.task.stop) {
            Verdict::Undecided => return Findings::default(),
            Verdict::Found(patterns) => {
                Findings { plan: Some(Plan { groups: self.groups_of(&patterns), bins: bins as usize }), bound: None }
            }
            Verdict::Impossible(tree) => {
                self.has_given_up = tree.is_none();
                let bound = tree.map_or(Bound::uncertified(bins + 1, Method::Enumeration), |tree| {
                    Bound::new(bins + 1, Proof::GroupTree(tree))
                });
                Findings { plan: None, bound: Some(bound) }
            }
        };
        self.current = None;
        findings
    }

    fn may_certify(&self) -> bool {
        !self.has_given_up && self.current.as_ref().is_none_or(|(_, search)| search.may_certify())
    }
}

impl Space for GroupSpace {
    type Prices = GroupPrices;

    fn cost(&self, _pattern: &Pattern) -> u64 {
        0
    }

    fn num_patterns(&self, rest: &Rest) -> u64 {
        rest.supply[0]
    }

    fn is_solved(&self, rest: &Rest) -> bool {
        rest.supply[0] <= 1
    }

    fn is_refuted(&self, rest: &Rest, _budget: u64) -> bool {
        self.slack(rest) < 0 || self.spare_items(rest) < 0
    }

    fn is_refuted_by(&self, prices: &GroupPrices, rest: &Rest, _budget: u64) -> bool {
        prices.slack(rest) < 0
    }

    fn lister<'a>(
        &'a self,
        rest: &Rest,
        _budget: u64,
        prices: Option<&'a GroupPrices>,
        spent: &mut Effort,
    ) -> impl Lister + use<'a> {
        GroupLister::new(self, rest, prices, spent)
    }

    /// A weight `w` is the price `(one - w) / (one (k - 1))`, in bins.
    fn written(&self, prices: &GroupPrices, counts: &[u64]) -> ClassPrices {
        let listed = (0..counts.len()).filter(|&class| counts[class] > 0);
        let mut listed: Vec<(u32, i64)> =
            listed.map(|class| (class as u32, prices.one - prices.weights[class])).collect();
        // Of neighbours with one price, the smallest stands for all.
        listed.reverse();
        listed.dedup_by_key(|&mut (_, price)| price);
        let (classes, of_classes) = listed.into_iter().rev().unzip();
        ClassPrices {
            classes,
            prices: of_classes,
            worths: vec![prices.one.saturating_mul(self.period as i64)],
            rates: Vec::new(),
        }
    }

    fn type_number(&self, _pattern: &Pattern) -> u32 {
        0
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::{LowerBound, Recheck, StopRule, check_bound};
    use splitpack_engine::Goal;
    use splitpack_engine::ProofSize;
    use splitpack_oracle::Case;
    use splitpack_tree::NoAdvice;

    use super::*;
    use crate::Problem;

    fn assert_decides_and_certifies(num_cases: u64, make: for<'a> fn(&Task<'a>) -> Option<BoxedWorker<'a, Plan>>) {
        let mut num_trees = 0;
        for seed in 0..num_cases {
            let case = Case::random_with_k(seed, 11, 2 + seed as usize % 3);
            let (instance, optimum) = (case.instance(), case.optimum() as u64);
            let Some(problem) = Problem::new(&instance).filter(Problem::has_choices) else { continue };
            let task = Task {
                instance: &instance,
                problem: &problem,
                seed: 0,
                proof_size: ProofSize::Small,
                stop: StopRule::never(),
            };
            for bins in
                [optimum - 1, optimum].into_iter().filter(|&bins| problem.len() > problem.max_items(bins as usize))
            {
                let one_group = problem.plan(Groups::one(0..problem.len() as u32));
                // A tree without advice may pass, unless it is asked for a certificate.
                let incumbent = Incumbent::new(Goal::Decide(bins), one_group, Bound::new(bins + 1, Proof::Search));
                let found = make(&task).unwrap().work(&incumbent, Effort::UNLIMITED);
                assert_eq!(
                    (found.plan.is_some(), found.bound.is_some()),
                    (bins == optimum, bins < optimum),
                    "{case:?}"
                );
                if let Some(plan) = found.plan {
                    assert_eq!(problem.plan(plan.groups).bins as u64, optimum, "{case:?}");
                }
                if let Some(bound) = found.bound {
                    let bound = LowerBound::new(optimum, bound.proof().clone());
                    assert_eq!(check_bound(&instance, &bound), Ok(Recheck::Confirmed), "{case:?}");
                    num_trees += u64::from(*LowerBound::simple(&instance).bins() < optimum);
                }
            }
        }
        assert!(num_trees > num_cases / 50, "{num_trees}");
    }

    #[test]
    fn the_tree_alone_decides_every_number_of_bins_and_leaves_a_certificate() {
        assert_decides_and_certifies(4000, |task| tree_worker(task, |_| NoAdvice));
    }

    #[test]
    #[cfg(feature = "highs")]
    fn so_does_branch_and_price() {
        assert_decides_and_certifies(1000, crate::lp::branch_and_price);
    }
}
