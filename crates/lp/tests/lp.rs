//! The LP's bounds against the subset enumeration.

use splitpack_core::{Instance, LowerBound, Proof, Recheck, StopRule, check_bound};
use splitpack_lp::lower_bound;
use splitpack_oracle::{Case, factors};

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
