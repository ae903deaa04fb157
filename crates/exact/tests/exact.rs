//! The enumeration against the brute forces.

use std::time::Duration;

use splitpack_core::{LowerBound, Proof};
use splitpack_exact::{StopRule, solve};
use splitpack_families::planted;
use splitpack_oracle::{Case, factors, valid_bins};

#[test]
fn it_finds_the_optimum_on_every_number_type() {
    let mut num_above_simple_bound = 0;
    for seed in 0..6000 {
        let case = Case::random(seed, 11);
        let instance =
            if seed % 5 == 0 { case.instance_times(&factors(&case)[seed as usize / 5 % 10]) } else { case.instance() };
        let solution = solve(&instance, &StopRule::never());
        assert_eq!(valid_bins(&instance, &solution.packing), case.optimum(), "{case:?}");
        assert!(solution.is_optimal(), "{case:?}");
        num_above_simple_bound += usize::from(*solution.lower_bound.proof() == Proof::Search);
    }
    assert!(num_above_simple_bound > 50, "{num_above_simple_bound}");
}

#[test]
fn it_finds_planted_optima_with_nine_digits() {
    for seed in 0..20 {
        let planted = planted(27, 4, 1_000_000_000, 2, seed);
        assert_eq!(valid_bins(&planted.instance, &solve(&planted.instance, &StopRule::never()).packing), planted.bins);
    }
}

#[test]
fn a_stopped_search_still_returns_a_packing_and_a_true_bound() {
    let instance = planted(200, 3, 1_000_000_000, 3, 0).instance;
    let solution = solve(&instance, &StopRule::after(Duration::ZERO));
    assert!(valid_bins(&instance, &solution.packing) > 200);
    assert_eq!(solution.lower_bound, LowerBound::simple(&instance));
}
