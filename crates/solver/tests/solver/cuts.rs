//! The fewest cuts, against the subset enumeration and planted packings.

use rand::RngExt;
use splitpack_core::{CutsBound, Instance, Recheck, check_cuts_bound, count_cuts};
use splitpack_oracle::{Case, factors, rng};
use splitpack_solver::Options;

use crate::solved;

/// The cuts, which must meet their bound.
fn proven_cuts(instance: &Instance, fewest_cuts: bool) -> (usize, usize) {
    let mut options = Options::default();
    options.fewest_cuts = fewest_cuts;
    let solution = solved(instance, options);
    let (cuts, bins) = (count_cuts(instance, &solution.packing), solution.packing.num_bins());
    assert_eq!(solution.cuts_bound.as_ref().unwrap().cuts, cuts);
    let mut simple = CutsBound::simple(instance, bins);
    assert!(simple.cuts <= cuts);
    assert_eq!(check_cuts_bound(instance, bins, &simple), Ok(Recheck::Confirmed));
    simple.cuts += 1;
    assert!(check_cuts_bound(instance, bins, &simple).is_err());
    (bins.to_usize().unwrap(), cuts.to_usize().unwrap())
}

#[test]
fn up_to_twelve_items_get_the_fewest_unasked() {
    for seed in 0..500 {
        let case = Case::random_with_k(seed, if seed % 10 == 0 { 12 } else { 9 }, [2, 2, 3, 4, 9][seed as usize % 5]);
        let instance =
            if seed % 3 == 0 { case.instance_times(&factors(&case)[seed as usize / 3 % 10]) } else { case.instance() };
        let (bins, cuts) = proven_cuts(&instance, false);
        assert_eq!(Some(cuts), case.fewest_cuts(bins), "{case:?}");
    }
}

#[test]
fn more_items_get_the_fewest_when_asked() {
    for seed in 0..24 {
        let case = Case::random_with_k(24 * seed, 13, 2 + seed as usize % 3);
        let (bins, cuts) = proven_cuts(&case.instance(), true);
        assert_eq!(Some(cuts), case.fewest_cuts(bins), "{case:?}");
    }
}

#[test]
fn items_that_fill_their_bins_to_99_percent_stay_whole() {
    let mut rng = rng(0);
    let fill_a_bin = |_| {
        let sizes: Vec<u64> = (0..4).map(|_| rng.random_range(50_000..240_000)).collect();
        [990_000 - sizes.iter().sum::<u64>()].into_iter().chain(sizes)
    };
    let case = Case { sizes: (0..40).flat_map(fill_a_bin).collect(), capacity: 1_000_000, k: 8 };
    assert_eq!(proven_cuts(&case.instance(), true), (40, 0));
}

/// Five items of 0.6 fill three bins with two cuts, and nothing smaller wastes no room.
#[test]
#[cfg(feature = "highs")]
fn the_lp_settles_many_items_of_few_sizes() {
    let case = Case { sizes: [6, 16].repeat(1000), capacity: 10, k: 4 };
    assert_eq!(proven_cuts(&case.instance(), true), (2200, 1000 + 2 * 400));
}
