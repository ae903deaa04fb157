//! The least capacity for a number of bins.

use std::num::NonZeroU64;
use std::time::Duration;

use splitpack_core::{Instance, Rational, check_capacity_bound};
use splitpack_families::Shape;
use splitpack_oracle::{Case, factors, seeds, valid_bins};
use splitpack_solver::{BinBudget, CapacitySolution, Granularity, Options, SolveError, StopRule, least_capacity};

use crate::assert_as_its_proof_says;

fn find(
    instance: &Instance,
    bins: u64,
    granularity: Granularity,
    stop: &StopRule,
) -> Result<CapacitySolution, SolveError> {
    let budget = BinBudget::new(NonZeroU64::new(bins).unwrap(), granularity);
    least_capacity(instance, budget, &Options::default(), stop, |_| {}).inspect(|found| {
        assert!(valid_bins(&found.instance, &found.solution.packing) as u64 <= bins);
        for bound in std::iter::successors(Some(&found.capacity_bound), |bound| bound.certified.as_deref()) {
            assert_as_its_proof_says(check_capacity_bound(instance, bound), &bound.proof);
        }
        let is_whole = found.solution.packing.runs().flat_map(|run| run.parts).all(|part| part.size.is_whole());
        assert!(is_whole || granularity == Granularity::Fractional);
    })
}

#[test]
fn it_agrees_with_the_subset_enumeration() {
    for seed in seeds(75) {
        let mut case = Case::random(seed, 8);
        case.sizes.push(1 + seed % 7);
        let bins = (case.sizes.len() / case.k) as u64 + seed / 8 % 3;
        let capacity = |instance: &Instance, granularity| {
            let found = find(instance, bins.max(1), granularity, &StopRule::never());
            assert!(
                found
                    .as_ref()
                    .map_or_else(|error| matches!(error, SolveError::TooFewSlots { .. }), CapacitySolution::is_optimal)
            );
            found.ok().map(|found| Rational::from(found.instance.spec().capacity().clone()))
        };
        let expected = case.least_capacity(bins.max(1));
        assert_eq!(
            capacity(&case.instance(), Granularity::Whole),
            expected.clone().map(Rational::ceil),
            "{bins} bins for {case:?}"
        );
        let factor = if seed % 3 == 0 { factors(&case)[seed as usize / 3 % 10].clone() } else { Rational::from(1) };
        assert_eq!(
            capacity(&case.instance_times(&factor), Granularity::Fractional),
            expected.map(|load| load * factor),
            "{bins} bins for {case:?}"
        );
    }
}

#[test]
fn it_has_a_packing_before_it_has_searched() {
    let found =
        find(&Shape::HeavyTailed.instance(1000, 4, 0), 260, Granularity::Whole, &StopRule::after(Duration::ZERO))
            .unwrap();
    assert!(found.capacity_bound.capacity < *found.instance.spec().capacity());
}

#[test]
fn extremes_take_no_time() {
    for k in [1, 2, usize::MAX] {
        let instance = Case { sizes: vec![u64::MAX, 5, 0], capacity: 1, k }.instance();
        assert!(find(&instance, u64::MAX / 3, Granularity::Fractional, &StopRule::never()).unwrap().is_optimal());
    }
    let nothing = Case { sizes: vec![0], capacity: 7, k: 2 }.instance();
    assert_eq!(
        find(&nothing, 3, Granularity::Fractional, &StopRule::never()).unwrap().instance.spec().capacity().to_string(),
        "1"
    );
}

#[test]
fn whole_parts_need_whole_sizes() {
    let instance = Case { sizes: vec![1], capacity: 1, k: 2 }.instance_times(&Rational::from((1, 2)));
    assert_eq!(find(&instance, 1, Granularity::Whole, &StopRule::never()).unwrap_err(), SolveError::FractionalSize);
}

/// Five items in three two-port bins make two groups, so the largest shares one bin with 1, or two with 1 and 2.
#[test]
fn the_largest_item_gives_a_bound_before_any_search() {
    let case = Case { sizes: vec![100, 1, 2, 3, 4], capacity: 1, k: 2 };
    let found = find(&case.instance(), 3, Granularity::Fractional, &StopRule::after(Duration::ZERO)).unwrap();
    assert_eq!(Some(found.capacity_bound.capacity.into()), case.least_capacity(3));
    assert_eq!(found.capacity_bound.proof, splitpack_core::Proof::LargestItem);
}
