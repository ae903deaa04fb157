//! Tests of the solver, against brute force and known optima.

mod capacity;
mod certificates;
mod cliffs;
mod contents;
mod cuts;
mod floats;
mod hardness;
mod mixed;
mod optimum;
#[cfg(feature = "highs")]
mod repack;
mod rules;
mod stock;
mod whole;

use splitpack_core::{Fault, Instance, LowerBound, Proof, Recheck, Solution, StopRule, check_bound};
use splitpack_oracle::valid_bins;
use splitpack_solver::{Options, solve};

/// Solves to the end, and checks the packing and the bound.
fn solved(instance: &Instance, options: impl Into<Options>) -> Solution {
    let solution = solve(instance, &options.into(), &StopRule::never(), |_| {}).unwrap();
    assert!(*solution.lower_bound.bins() <= valid_bins(instance, &solution.packing));
    assert_bound_holds(&solution.lower_bound, |bound| check_bound(instance, bound));
    solution
}

/// A bound must be confirmed, unless it says that it cannot be. It must then have a weaker one that is.
#[track_caller]
fn assert_bound_holds(bound: &LowerBound, check: impl Fn(&LowerBound) -> Result<Recheck, Fault>) {
    assert_eq!(check(bound.checkable().expect("the simple bound is kept")), Ok(Recheck::Confirmed));
}

/// Whatever has a certificate must be confirmed, and the rest must pass as not checkable.
#[track_caller]
fn assert_as_its_proof_says(recheck: Result<Recheck, Fault>, proof: &Proof) {
    assert_eq!(recheck, Ok(if *proof == Proof::Search { Recheck::NotCheckable } else { Recheck::Confirmed }));
}
