//! Branch and price against the subset enumeration.

use splitpack_core::{LowerBound, StopRule};
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;
use splitpack_groups::lp::worker::branch_and_price;
use splitpack_groups::{Goal, Incumbent, Problem, Task};
use splitpack_oracle::Case;

#[test]
fn branching_decides_every_number_of_bins() {
    for seed in 0..800 {
        let case = Case::random_with_k(seed, 11, 2 + seed as usize % 2);
        let (instance, optimum) = (case.instance(), case.optimum());
        let Some(problem) = Problem::new(&instance).filter(Problem::has_choices) else { continue };
        let task = Task { instance: &instance, problem: &problem, seed: 0, stop: StopRule::never() };
        for bins in [optimum - 1, optimum] {
            let one_group = problem.plan(Groups::one(0..problem.len() as u32));
            let incumbent = Incumbent::new(Goal::Decide(bins), one_group, LowerBound::simple(&instance));
            let found = branch_and_price(&task).unwrap().work(&incumbent, Effort::UNLIMITED);
            assert_eq!((found.plan.is_some(), found.bound.is_some()), (bins == optimum, bins < optimum), "{case:?}");
        }
    }
}
