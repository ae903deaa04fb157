//! Grains, empty items, cuts and fitting, against the brute force over the original problem.

use rand::RngExt;
use splitpack_core::{Rational, RuledInstance, Rules, Size, count_cuts};
use splitpack_oracle::{Case, RuledCase, rng};
use splitpack_solver::{
    Algorithm, BinBudget, BinSpec, Fit, Granularity, Options, SolveError, StopRule, fit, least_capacity_with_rules,
    solve_with_rules,
};

use crate::{assert_as_its_proof_says, assert_bound_holds};

fn random_case(seed: u64) -> RuledCase {
    let mut rng = rng(seed);
    let (capacity, grain) = (rng.random_range(6..=20), [1, 1, 2, 3][rng.random_range(0..4)]);
    let size = |_| match rng.random_range(0..8) {
        0 | 1 => 0,
        2 => rng.random_range(1..=capacity * 3 / 2),
        _ => rng.random_range(1..=capacity * 3 / 4),
    };
    let sizes = (0..3 + seed % 3).map(size).collect();
    let k = [1, 2, 2, 2, 3, BinSpec::UNLIMITED][seed as usize / 3 % 6];
    RuledCase { case: Case { sizes, capacity, k }, grain, keep_empty: !seed.is_multiple_of(4) }
}

/// Some cases are in sevenths.
fn instance(ruled: &RuledCase, seed: u64) -> (RuledInstance, Rational) {
    let factor = Rational::from((1, if seed % 7 < 2 { 7 } else { 1 }));
    let mut rules = Rules::default();
    rules.grain = (ruled.grain > 1 || factor != 1).then(|| Size::try_from(factor.clone() * ruled.grain).unwrap());
    rules.keep_empty = ruled.keep_empty;
    (RuledInstance::new(ruled.case.instance_times(&factor), rules).unwrap(), factor)
}

#[test]
fn the_bins_and_the_cuts_are_the_fewest_and_every_algorithm_keeps_the_rules() {
    for seed in 0..400 {
        let case = random_case(seed);
        let (instance, optimum) = (instance(&case, seed).0, case.optimum());
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.supports(case.case.k)) {
            let solution = solve_with_rules(&instance, &algorithm.into(), &StopRule::never(), |_| {}).unwrap();
            assert_eq!(instance.check_packing(&solution.packing), Ok(()), "{algorithm} on {case:?}");
            assert_bound_holds(&solution.lower_bound, |bound| instance.check_bound(bound));
            assert!(*solution.lower_bound.bins() <= optimum);
            if algorithm.searches() {
                let (cuts, bound) =
                    (count_cuts(instance.padded(), &solution.packing), solution.cuts_bound.clone().unwrap());
                assert!(solution.is_optimal() && *solution.packing.num_bins() == optimum, "{case:?}");
                assert_eq!((cuts.to_usize(), &cuts), (case.fewest_cuts(optimum), &bound.cuts), "{case:?}");
                assert_as_its_proof_says(instance.check_cuts_bound(solution.packing.num_bins(), &bound), &bound.proof);
            }
        }
    }
}

#[test]
fn fit_says_yes_exactly_from_the_optimum_on() {
    for seed in 0..200 {
        let case = random_case(seed);
        let (instance, optimum) = (instance(&case, seed).0, case.optimum());
        for bins in optimum.saturating_sub(1).max(1)..=optimum + 1 {
            let answer =
                fit(&instance, (bins as u64).try_into().unwrap(), &Options::default(), &StopRule::never(), |_| {});
            match answer.unwrap() {
                Fit::Yes(found) => {
                    assert!(instance.check_packing(&found.packing).is_ok() && *found.packing.num_bins() <= bins);
                    assert_eq!(
                        count_cuts(instance.padded(), &found.packing).to_usize(),
                        case.fewest_cuts(bins),
                        "{case:?}"
                    );
                }
                Fit::No(bound) => {
                    assert!(bins < optimum && *bound.bins() > bins);
                    assert_bound_holds(&bound, |bound| instance.check_bound(bound));
                }
                Fit::Unknown(_) => panic!("{case:?}"),
            }
        }
    }
}

#[test]
fn the_least_capacity_is_the_first_at_which_the_items_fit() {
    for seed in 0..400 {
        let (case, bins) = (random_case(seed), 2 + seed % 2);
        let fits = |capacity| {
            RuledCase { case: Case { capacity, ..case.case.clone() }, ..case.clone() }
                .fewest_cuts(bins as usize)
                .is_some()
        };
        let (instance, factor) = instance(&case, seed);
        let find = |granularity| {
            let budget = BinBudget::new(bins.try_into().unwrap(), granularity);
            least_capacity_with_rules(&instance, budget, &Options::default(), &StopRule::never(), |_| {}).inspect(
                |found| {
                    let at_capacity = instance.with_spec(found.instance.spec().clone());
                    assert_eq!(at_capacity.check_packing(&found.solution.packing), Ok(()), "{case:?}");
                    assert_eq!(
                        at_capacity.check_budget(&found.solution.packing, found.capacity_bound.budget),
                        Ok(()),
                        "{case:?}"
                    );
                    assert!(found.is_optimal(), "{case:?}");
                    let bound = &found.capacity_bound;
                    assert_as_its_proof_says(instance.check_capacity_bound(bound), &bound.proof);
                },
            )
        };
        match find(Granularity::Whole) {
            Err(error) => assert!(matches!(error, SolveError::TooFewSlots { .. }) && !fits(1000), "{case:?}"),
            Ok(found) => {
                let capacity =
                    (found.capacity_bound.capacity.as_rational().clone() / &factor).numer().to_u64().unwrap();
                assert!(fits(capacity) && (capacity == case.grain || !fits(capacity - case.grain)), "{case:?}");
                let fractional = Rational::from(find(Granularity::Fractional).unwrap().capacity_bound.capacity);
                assert_eq!((fractional / factor).ceil(), capacity, "{case:?}");
            }
        }
    }
}

#[test]
fn a_grain_above_the_capacity_fits_nothing() {
    let case = RuledCase { case: Case { sizes: vec![1], capacity: 5, k: 2 }, grain: 6, keep_empty: false };
    let answer = solve_with_rules(&instance(&case, 2).0, &Options::default(), &StopRule::never(), |_| {});
    assert_eq!(answer.unwrap_err(), SolveError::GrainAboveCapacity);
}
