//! Annealing alone, against the subset enumeration.

use splitpack_core::{LowerBound, StopRule};
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;
use splitpack_groups::{Goal, Incumbent, Problem, Task};
use splitpack_oracle::Case;

#[test]
fn it_reaches_the_optimum_of_small_cases() {
    for case in (0..300).map(|seed| Case::random(seed, 10)) {
        let instance = case.instance();
        let Some(problem) = Problem::new(&instance) else { continue };
        let one_group = problem.plan(Groups::one(0..problem.len() as u32));
        let mut incumbent = Incumbent::new(Goal::Decide(case.optimum()), one_group, LowerBound::simple(&instance));
        let task = Task { instance: &instance, problem: &problem, seed: 0, stop: StopRule::never() };
        let mut worker = splitpack_groups::annealing::annealing(&task, 0);
        for _ in 0..50 {
            if !incumbent.is_over() {
                incumbent.take_in(worker.work(&incumbent, Effort::from_millis(5)), worker.name());
            }
        }
        assert_eq!(problem.plan(incumbent.plan().groups.clone()).bins, case.optimum(), "{case:?}");
    }
}
