//! The least number of bins.

use std::time::Duration;

use splitpack_core::Rational;
use splitpack_families::paper::{first_example, next_fit_worst_case, second_example};
use splitpack_families::{Family, Shape, planted};
use splitpack_graph::{PackingGraph, remove_needless_cuts};
use splitpack_oracle::{Case, factors, per_round_of_seeds, seeds, valid_bins};
use splitpack_solver::{Algorithm, Options, SolveError, StopRule, solve};

use crate::solved;

#[test]
fn the_default_is_the_proven_optimum_as_a_tidy_forest() {
    let mut num_above_simple_bound = 0;
    for seed in seeds(625) {
        let case = Case::random(seed, 11);
        let instance =
            if seed % 4 == 0 { case.instance_times(&factors(&case)[seed as usize / 4 % 10]) } else { case.instance() };
        let solution = solved(&instance, Algorithm::Auto);
        assert!(solution.is_optimal() && *solution.packing.num_bins() == case.optimum(), "{case:?}");
        assert!(PackingGraph::new(&solution.packing).is_forest());
        assert_eq!(remove_needless_cuts(&instance, &solution.packing).unwrap(), solution.packing);
        num_above_simple_bound += usize::from(*splitpack_core::LowerBound::simple(&instance).bins() < case.optimum());
    }
    assert!(per_round_of_seeds(num_above_simple_bound) > 5);
}

#[test]
fn it_agrees_with_the_pure_enumeration_on_larger_cases() {
    for seed in 0..200 {
        let instance = Case::random(seed, 24).instance();
        let expected = splitpack_exact::solve(&instance, &StopRule::never());
        assert_eq!(solved(&instance, Algorithm::Exact).packing.num_bins(), expected.packing.num_bins(), "seed {seed}");
    }
}

#[test]
fn an_optimum_above_the_lp_bound_is_proven_by_a_tree() {
    let case = Case { sizes: vec![94, 96, 139, 155, 187, 196, 201, 249, 335, 338], capacity: 1000, k: 5 };
    let bound = solved(&case.instance(), Algorithm::Exact).lower_bound;
    assert_eq!((bound.bins().to_u32(), bound.proof().kind()), (Some(3), "group-tree"));
}

#[test]
fn items_that_fit_whole_are_not_cut() {
    let instance = Case { sizes: vec![3, 3, 3, 7, 7, 7], capacity: 10, k: 3 }.instance();
    assert_eq!(
        solved(&instance, Algorithm::Auto).packing.runs().map(|run| run.parts.len()).collect::<Vec<_>>(),
        [2, 2, 2]
    );
}

#[test]
fn the_papers_examples_and_planted_instances_reach_their_optima() {
    for example in [first_example(20), second_example(20), second_example(21), next_fit_worst_case(3, 50)] {
        assert_eq!(*solved(&example.instance, Algorithm::Exact).packing.num_bins(), example.optimal_bins);
    }
    for (capacity, k, bins) in [(1000, 2, 27), (1_000_000_000, 2, 27), (1000, 3, 30), (1000, 8, 20)] {
        let planted = planted(bins, 3, capacity, k, 1);
        assert_eq!(*solved(&planted.instance, Algorithm::Exact).packing.num_bins(), planted.bins);
    }
}

#[test]
fn absolute_keeps_its_ratio_for_any_epsilon() {
    for seed in 0..1500 {
        let case = Case::random_with_k(seed, 3 + seed as usize % 8, 2);
        let mut options = Options::from(Algorithm::Absolute);
        options.epsilon = Rational::from((1, [35, 1000, 3][seed as usize % 3]));
        let allowed = (options.epsilon.clone() + Rational::from((7, 5))) * case.optimum();
        assert!(*solved(&case.instance(), options).packing.num_bins() <= allowed, "{case:?}");
    }
    for n in 1..12 {
        let example = first_example(n);
        let mut options = Options::from(Algorithm::Absolute);
        options.epsilon = Rational::from((1, 1_000_000));
        assert!(solved(&example.instance, options).packing.num_bins().clone() * 5 <= 7 * example.optimal_bins);
    }
}

/// Even an epsilon that would allow three bins must give two where two will do.
#[test]
fn absolute_handles_the_small_case_of_section_5_1() {
    let mut options = Options::from(Algorithm::Absolute);
    options.epsilon = Rational::from(1);
    let mut num_improved = 0;
    for code in 0..13_u64.pow(4) {
        let case = Case { sizes: (0..4).map(|place| code / 13_u64.pow(place) % 13).collect(), capacity: 8, k: 2 };
        if case.sizes.is_sorted() && case.optimum() == 2 {
            assert_eq!(*solved(&case.instance(), options.clone()).packing.num_bins(), 2, "{case:?}");
            num_improved += usize::from(*solved(&case.instance(), Algorithm::SevenFifths).packing.num_bins() > 2);
        }
    }
    assert!(num_improved > 0);
}

#[test]
fn with_no_time_at_all_auto_is_still_no_worse_than_the_simple_packers() {
    for (family, seed) in Family::all().zip(0..) {
        let instance = family.instance(500, 2, seed);
        let hurried = solve(&instance, &Options::default(), &StopRule::after(Duration::ZERO), |_| {}).unwrap();
        let bins = valid_bins(&instance, &hurried.packing);
        for algorithm in [
            Algorithm::NextFit,
            Algorithm::Window,
            Algorithm::SevenFifths,
            Algorithm::FiveFourths,
            Algorithm::TightFit,
            Algorithm::SevenSixths,
        ] {
            assert!(bins <= *solved(&instance, algorithm).packing.num_bins(), "{} on {}", algorithm, family.name());
        }
    }
}

#[test]
fn a_gap_ends_the_search_and_the_listener_hears_every_step() {
    let instance = Shape::Uniform.tight_instance(20_000, 3, 0);
    let mut options = Options::default();
    options.gap = Rational::from((1, 200));
    let mut reports = Vec::new();
    let solution = solve(&instance, &options, &StopRule::never(), |progress| reports.push(progress.clone())).unwrap();
    assert!(valid_bins(&instance, &solution.packing) * 200 <= solution.lower_bound.bins().clone() * 201);
    assert!(reports.len() > 1 && reports.is_sorted_by(|a, b| a.best >= b.best && a.lower_bound <= b.lower_bound));
}

/// These runs last many turns, and only the LP can end them.
#[test]
#[cfg(feature = "highs")]
fn a_run_repeats_exactly() {
    for threads in [1, 2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for instance in [planted(40, 1, 1000, 3, 0).instance, Shape::Narrow.tight_instance(300, 2, 0)] {
            let run = || pool.install(|| solved(&instance, Algorithm::Exact).packing);
            assert_eq!(run(), run());
        }
    }
}

#[test]
fn unsuitable_options_are_errors() {
    let error = |k, options: &Options| {
        solve(&Case::random_with_k(0, 5, k).instance(), options, &StopRule::never(), |_| {}).unwrap_err()
    };
    let mut options = Options::from(Algorithm::Absolute);
    assert!(matches!(error(3, &options), SolveError::NeedsTwoParts(_)));
    options.epsilon = Rational::new();
    assert_eq!(error(2, &options), SolveError::EpsilonNotPositive);
}
