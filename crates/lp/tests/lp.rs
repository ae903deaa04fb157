//! The LP's bounds and branching against the subset enumeration.

use splitpack_core::{Instance, LowerBound, Proof, Recheck, StopRule, check_bound};
use splitpack_graph::internal::Groups;
use splitpack_lp::lower_bound;
use splitpack_lp::worker::branch_and_price;
use splitpack_oracle::{Case, factors};
use splitpack_search::{Effort, Goal, Incumbent, Problem, Task};

fn checked_bound(instance: &Instance) -> LowerBound {
    let bound = lower_bound(instance, &StopRule::never()).unwrap();
    assert_eq!(check_bound(instance, &bound), Ok(Recheck::Confirmed));
    bound
}

#[test]
fn bounds_are_valid_and_nearly_always_tight() {
    let (mut num_priced, mut num_short) = (0, 0);
    for seed in 0..3000 {
        let case = Case::random(seed, 10);
        let instance =
            if seed % 3 == 0 { case.instance_times(&factors(&case)[seed as usize / 3 % 10]) } else { case.instance() };
        let bound = checked_bound(&instance);
        assert!(*bound.bins() <= case.optimum(), "{case:?}");
        num_priced += usize::from(matches!(bound.proof(), Proof::Prices(_)));
        num_short += usize::from(*bound.bins() < case.optimum());
    }
    assert!(num_priced > 20 && num_short < 30, "{num_priced} priced, {num_short} short");
}

/// No five of these sum to between 990 and 1000, but fractions of groups cover them in two bins.
#[test]
fn an_optimum_can_be_above_the_rounded_up_bound() {
    let case = Case { sizes: vec![94, 96, 139, 155, 187, 196, 201, 249, 335, 338], capacity: 1000, k: 5 };
    assert_eq!((checked_bound(&case.instance()).bins().to_usize(), case.optimum()), (Some(2), 3));
}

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
