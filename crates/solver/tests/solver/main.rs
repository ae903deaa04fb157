//! Tests of the solver, against brute force and known optima.

mod capacity;
mod cuts;
mod hardness;
mod optimum;
mod rules;
mod stock;

use splitpack_core::{Instance, Solution, StopRule, check_bound};
use splitpack_oracle::valid_bins;
use splitpack_solver::{Options, solve};

/// Solves to the end, and checks the packing and the bound.
fn solved(instance: &Instance, options: impl Into<Options>) -> Solution {
    let solution = solve(instance, &options.into(), &StopRule::never(), |_| {}).unwrap();
    assert!(*solution.lower_bound.bins() <= valid_bins(instance, &solution.packing));
    assert!(check_bound(instance, &solution.lower_bound).is_ok());
    solution
}
