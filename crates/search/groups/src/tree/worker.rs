//! The search as a worker.

use splitpack_core::{Bound, Method, Proof};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Worker};
use splitpack_graph::internal::Groups;
use splitpack_tree::{Lister, Pattern, Rest, Search, Space, Verdict};

use super::listing::GroupLister;
use super::space::GroupSpace;
use crate::{Plan, Task};

/// The search has a node for every group.
const MAX_ITEMS: usize = 100_000;
/// With more classes, one node takes longer than annealing needs for a whole plan.
const MAX_CLASSES_TO_GUESS: usize = 1500;

/// The worker, unless the items are too many or their sizes too long.
pub(crate) fn tree_worker<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    if task.problem.len() > MAX_ITEMS || !task.problem.has_choices() {
        return None;
    }
    let (space, (spent, granted)) = (GroupSpace::new(task)?, Default::default());
    Some(Box::new(TreeWorker { task: task.clone(), space, current: None, has_given_up: false, spent, granted }))
}

struct TreeWorker<'a> {
    task: Task<'a>,
    space: GroupSpace,
    /// The number of bins in doubt, and the search for them.
    current: Option<(u64, Search<GroupSpace>)>,
    /// Whether its last search has ended without a certificate.
    has_given_up: bool,
    spent: Effort,
    granted: Effort,
}

impl TreeWorker<'_> {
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

impl Worker<Plan> for TreeWorker<'_> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let bins = incumbent.to_refute();
        if self.current.as_ref().is_none_or(|(doubted, _)| *doubted != bins) {
            // With room to waste, enumeration is quicker, and the tree adds only its certificate.
            let guesses = !incumbent.is_over();
            let may_pay =
                |rest: &Rest| !guesses || (self.space.is_tight(rest) && rest.counts.len() <= MAX_CLASSES_TO_GUESS);
            let start =
                |rest| (bins, Search::new(self.space.clone(), rest, 0, self.task.proof_size).with_guesses(guesses));
            self.current = self.space.everything(bins).filter(may_pay).map(start);
        }
        self.has_given_up = self.current.is_none() && incumbent.is_over();
        let Some((_, search)) = &mut self.current else { return Findings::default() };
        self.granted += turn;
        let findings = match search.run(None, &mut self.spent, self.granted, &self.task.stop) {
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
    /// Prices at its nodes would not pay, so it has none.
    type Prices = ();

    fn cost(&self, _pattern: &Pattern) -> u64 {
        0
    }

    fn num_patterns(&self, rest: &Rest) -> u64 {
        rest.supply[0]
    }

    fn is_solved(&self, rest: &Rest) -> bool {
        rest.supply[0] <= 1
    }

    fn is_refuted(&self, rest: &Rest, _budget: u64, _prices: Option<&()>) -> bool {
        self.slack(rest) < 0 || self.spare_items(rest) < 0
    }

    fn lister<'a>(&'a self, rest: &Rest, _: u64, _: Option<&'a ()>, spent: &mut Effort) -> impl Lister + use<'a> {
        GroupLister::new(self, rest, spent)
    }

    fn type_number(&self, _pattern: &Pattern) -> u32 {
        0
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::{LowerBound, Recheck, StopRule, check_bound};
    use splitpack_engine::{Goal, ProofSize};
    use splitpack_oracle::Case;

    use super::*;
    use crate::Problem;

    #[test]
    fn the_tree_alone_decides_every_number_of_bins_and_leaves_a_certificate() {
        let (num_cases, mut num_trees) = (4000, 0);
        for seed in 0..num_cases {
            let case = Case::random_with_k(seed, 11, 2 + seed as usize % 3);
            let (instance, optimum) = (case.instance(), case.optimum() as u64);
            let Some(problem) = Problem::new(&instance).filter(Problem::has_choices) else { continue };
            let stop = StopRule::never();
            let task = Task { instance: &instance, problem: &problem, seed: 0, proof_size: ProofSize::Small, stop };
            let needs_two_groups = |&bins: &u64| problem.len() > problem.max_items(bins as usize);
            for bins in [optimum - 1, optimum].into_iter().filter(needs_two_groups) {
                let one_group = problem.plan(Groups::one(0..problem.len() as u32));
                // The tree may pass, unless it is asked for a certificate.
                let incumbent = Incumbent::new(Goal::Decide(bins), one_group, Bound::new(bins + 1, Proof::Search));
                let found = tree_worker(&task).unwrap().work(&incumbent, Effort::UNLIMITED);
                assert_eq!(found.plan.is_some(), bins == optimum, "{case:?}");
                assert_eq!(found.bound.is_some(), bins < optimum, "{case:?}");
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
}
