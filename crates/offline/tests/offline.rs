//! The 7/5 algorithm and the window, against the paper and true optima.

use splitpack_core::{LowerBound, Rational};
use splitpack_families::paper::{first_example, second_example};
use splitpack_offline::{BinSpec, Instance, Size, Step, seven_fifths, seven_fifths_traced, window};
use splitpack_oracle::{Case, factors, valid_bins};

fn bins_of_seven_fifths(instance: &Instance) -> usize {
    valid_bins(instance, &seven_fifths(instance).unwrap())
}

#[test]
fn the_examples_of_section_5_give_their_exact_counts() {
    for n in 1..40 {
        assert_eq!(bins_of_seven_fifths(&first_example(n).instance), 7 * n + 3);
    }
    for n in 4..40 {
        assert_eq!(bins_of_seven_fifths(&second_example(n).instance), if n % 2 == 0 { 7 * n - 6 } else { 7 * n - 5 });
    }
}

fn steps_and_items(sizes: &[u64]) -> Vec<(Step, Vec<usize>)> {
    let trace = seven_fifths_traced(&Case { sizes: sizes.to_vec(), capacity: 10, k: 2 }.instance()).unwrap();
    trace
        .steps
        .iter()
        .copied()
        .zip(trace.packing.runs().map(|run| run.parts.iter().map(|part| part.item).collect()))
        .collect()
}

#[test]
fn each_step_of_figure_1_takes_the_items_it_names() {
    use Step::*;
    // 9 fits with no small item and takes the two largest; 7 takes the smallest; 6 does not fit the only one left.
    assert_eq!(
        steps_and_items(&[2, 5, 5, 5, 9, 7, 6, 12]),
        [
            (CriticalMedium, vec![4, 3]),
            (CriticalMedium, vec![4, 2]),
            (MediumWithSmall, vec![5, 0]),
            (NextFitOfAll, vec![1, 6]),
            (NextFitOfAll, vec![6, 7]),
            (NextFitOfAll, vec![7]),
        ]
    );
    assert_eq!(
        steps_and_items(&[1, 2, 3, 4, 5, 12]),
        [(LargeOverSmall, vec![0, 5]), (LargeOverSmall, vec![1, 5]), (SmallPairs, vec![4, 3]), (SmallPairs, vec![2])]
    );
    assert_eq!(
        steps_and_items(&[1, 2, 11, 20]),
        [
            (LargeOverSmall, vec![0, 3]),
            (LargeOverSmall, vec![1, 3]),
            (NextFitOfLarge, vec![3, 2]),
            (NextFitOfLarge, vec![2])
        ]
    );
}

#[test]
fn the_trace_gives_critical_items_and_table_1() {
    let trace = seven_fifths_traced(&Case { sizes: vec![2, 3, 9, 6, 12, 0], capacity: 10, k: 2 }.instance()).unwrap();
    assert_eq!(trace.critical_items, [2]);
    assert_eq!(trace.adapted_weights, [26, 29, 56, 38, 66, 0].map(|tenths| Rational::from((tenths, 10))));
}

#[test]
fn theorem_3_holds_against_true_optima() {
    for seed in 0..3000 {
        let case = Case::random_with_k(seed, 9, 2);
        assert!(5 * bins_of_seven_fifths(&case.instance()) <= 7 * case.optimum() + 4, "{case:?}");
    }
}

#[test]
fn lemmas_5_4_and_5_5_hold_where_they_apply() {
    for seed in 0..10_000 {
        let case = Case::random_with_k(seed, 8, 2);
        let trace = seven_fifths_traced(&case.instance()).unwrap();
        if matches!(trace.steps.last(), Some(Step::NextFitOfAll | Step::NextFitOfLarge)) {
            let weight: Rational = trace.adapted_weights.iter().sum();
            assert!(trace.packing.num_bins().clone() * 5 - 4 <= weight && weight <= 7 * case.optimum(), "{case:?}");
        }
    }
}

#[test]
fn the_window_keeps_its_guarantees() {
    for seed in 0..3000 {
        let case = Case::random(seed, 9);
        let (instance, optimum) = (case.instance(), case.optimum());
        let bins = valid_bins(&instance, &window(&instance));
        let has_spare_slots = case.sizes.len() <= LowerBound::volume(&instance).bins().clone() * (case.k - 1) + 1;
        let allowed = if case.k == 1 || has_spare_slots { optimum } else { (case.k * optimum).div_ceil(case.k - 1) };
        assert!(bins <= allowed, "{case:?}");
    }
}

#[test]
fn machine_integers_and_rug_give_the_same_packing_also_near_their_limits() {
    for seed in 0..300 {
        let case = Case::random_with_k(seed, 30, 2);
        for instance in factors(&case).iter().map(|factor| case.instance_times(factor)) {
            assert_eq!(bins_of_seven_fifths(&instance), bins_of_seven_fifths(&case.instance()));
            assert_eq!(seven_fifths(&instance), seven_fifths(&instance.on_rug()));
            assert_eq!(window(&instance), window(&instance.on_rug()));
        }
    }
}

#[test]
fn many_denominators_do_not_make_long_parts() {
    let sizes = (1001..6000).map(|denominator| Size::ratio(denominator * 3 / 2 + 1, denominator).unwrap());
    let instance = Instance::new(sizes, BinSpec::new(1, 2).unwrap()).unwrap();
    for packing in [window(&instance), seven_fifths(&instance).unwrap()] {
        assert_eq!(valid_bins(&instance, &packing), *LowerBound::volume(&instance).bins());
        assert!(packing.runs().flat_map(|run| run.parts).all(|part| part.size.to_string().len() < 700));
    }
}

#[test]
fn seven_fifths_needs_two_parts() {
    assert_eq!(seven_fifths(&Case::random_with_k(0, 5, 3).instance()).unwrap_err().k, 3);
}
