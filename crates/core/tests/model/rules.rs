//! The checks for rules and stocks: a packing or a bound on each side of every limit.

use std::num::NonZeroU64;

use splitpack_core::{
    BinBudget, BinSpec, CapacityBound, Cost, CutsBound, Fault, Granularity, ItemRules, LowerBound, Proof, Recheck,
    RuledInstance, Rules, check_cuts_bound,
};
use splitpack_oracle::Case;

use crate::{bin_type, instance, packing, size, stock, with_rules};

/// The first words of each fault.
fn faults(ruled: &RuledInstance, runs: &str) -> Vec<String> {
    let listed = ruled.check_packing(&packing(runs)).err().map_or(Vec::new(), |faults| faults.listed().to_vec());
    listed.iter().map(|fault| fault.to_string().split(':').next().unwrap().to_owned()).collect()
}

fn with_grains(sizes: &str, capacity: &str, grains: &[&str]) -> RuledInstance {
    let own = |grain: &&str| {
        let mut rules = ItemRules::default();
        rules.grain = Some(size(grain));
        rules
    };
    RuledInstance::from(instance(sizes, capacity, 2)).with_item_rules(grains.iter().map(own).collect()).unwrap()
}

const NONE: [&str; 0] = [];

#[test]
fn sizes_are_rounded_up_and_capacities_down() {
    let ruled = with_rules(instance("7 0 9 0.1", "11", 2), |rules| rules.grain = Some(size("1.5")));
    assert_eq!(ruled.padded().sizes().collect::<Vec<_>>(), ["7.5", "0", "9", "1.5"].map(size));
    assert_eq!(*ruled.reduced().spec().capacity(), size("10.5"));
    assert_eq!(ruled.rules().padded(&size("3.1")), size("4.5"));
    assert_eq!(ruled.rules().usable(&BinSpec::new(1, 2).unwrap()), None);
    assert_eq!(*ruled.with_spec(BinSpec::new(1, 2).unwrap()).reduced().spec().capacity(), size("1.5"));

    let own = with_grains("7 7 7", "11", &["4", "6"]);
    assert_eq!(own.padded().sizes().collect::<Vec<_>>(), ["8", "12", "7"].map(size));
    assert_eq!(*own.reduced().spec().capacity(), size("11"));
    assert_eq!(*with_grains("7 7", "11", &["4", "6"]).reduced().spec().capacity(), size("10"));

    let mut of_zero = Rules::default();
    of_zero.grain = Some(size("0"));
    assert_eq!(of_zero.padded(&size("3")), size("3"));
}

/// The divisor is 2, there are 3 bins by volume, and 2 specks a bin. So a speck is 2 / (2 * 3 + 1).
#[test]
fn kept_empty_items_become_specks() {
    let ruled = with_rules(instance("0 0 0 8 14", "10", 2), |rules| rules.keep_empty = true);
    assert_eq!(ruled.reduced().sizes().collect::<Vec<_>>(), ["2/7", "2/7", "2/7", "8", "14"].map(size));
    assert_eq!(*ruled.reduced().spec().capacity(), size("74/7"));
    assert_eq!(ruled.check_bound(&LowerBound::new(3, Proof::Parts)), Ok(Recheck::Confirmed));
    assert!(ruled.check_bound(&LowerBound::new(4, Proof::Parts)).is_err());
}

#[test]
fn parts_keep_to_the_grain() {
    let common = with_rules(instance("6 6", "8", 2), |rules| rules.grain = Some(size("1.5")));
    let long = with_rules(instance("6 6", "8", 2).on_rug(), |rules| rules.grain = Some(size("1.5")));
    for ruled in [common, long, with_grains("6 6", "8", &["1.5", "1.5"])] {
        assert_eq!(faults(&ruled, "0:6 1:1.5 | 1:4.5"), NONE);
        assert_eq!(faults(&ruled, "0:6 1:2 | 1:4"), ["part off its grain"; 2]);
        assert_eq!(faults(&ruled, &format!("0:6 1:1.5{0}1 | 1:4.4{1}9", "0".repeat(60), "9".repeat(60))).len(), 2);
    }
    let tiny = with_rules(instance("3e-50", "3e-50", 2), |rules| rules.grain = Some(size("1e-50")));
    assert_eq!(faults(&tiny, "0:1e-50 | 0:2e-50"), NONE);
}

#[test]
fn an_items_own_grain_wins_over_the_common_one() {
    let mut own = ItemRules::default();
    own.grain = Some(3.into());
    let ruled = with_rules(instance("6", "6", 2), |rules| rules.grain = Some(2.into())).with_item_rules(vec![own]);
    assert_eq!(faults(&ruled.unwrap(), "2x 0:3"), NONE);
}

#[test]
fn pieces_are_counted_and_measured() {
    let few = with_rules(instance("12", "6", 2), |rules| rules.max_pieces = NonZeroU64::new(2));
    assert_eq!(faults(&few, "2x 0:6"), NONE);
    assert_eq!(faults(&few, "2x 0:3 | 0:6"), ["too many pieces"]);

    let large = with_rules(instance("9 2", "6", 2), |rules| rules.min_piece = Some(4.into()));
    assert_eq!(faults(&large, "0:4 1:2 | 0:5"), NONE);
    assert_eq!(faults(&large, "0:3 1:2 | 0:6"), ["piece too small"]);
}

#[test]
fn a_kept_empty_item_takes_exactly_one_slot() {
    let ruled = with_rules(instance("0 8", "4", 2), |rules| rules.keep_empty = true);
    assert_eq!(faults(&ruled, "0:0 1:4 | 1:4"), NONE);
    for runs in ["2x 1:4", "2x 0:0 1:4", "0:0 1:4 | 0:0 1:4"] {
        assert_eq!(faults(&ruled, runs), ["empty item misplaced"], "{runs}");
    }
    assert_eq!(faults(&ruled, "0:0 1:0 | 2x 1:4"), ["empty entry"]);
    assert_eq!(faults(&instance("0 8", "4", 2).into(), "0:0 1:4 | 1:4"), ["empty entry"]);
}

#[test]
fn each_bin_keeps_to_its_type_and_is_faulted_once() {
    let ruled = RuledInstance::from(instance("6 5 5", "1", 2)).with_stock(stock()).unwrap();
    assert_eq!(faults(&ruled, "small 0:6 | large 1:5 2:5"), NONE);
    assert_eq!(faults(&ruled, "2x small 0:3 | large 1:5 2:5"), NONE);
    assert_eq!(faults(&ruled, "large 0:6 1:5 | small 2:5"), ["bin overfull"]);
    assert_eq!(faults(&ruled, "large 0:2 1:3 2:5 | large 0:4 1:2"), ["too many parts"]);
    assert_eq!(faults(&ruled, "small 0:5 1:1 | large 0:1 1:4 | large 2:5"), ["too many parts"]);
    assert_eq!(faults(&ruled, "3x small 0:2 | large 1:5 2:5"), ["out of stock"]);
    let unknown = ruled.check_packing(&packing("2x small 0:3 | medium 1:5 2:5")).unwrap_err();
    assert_eq!(unknown.listed(), [Fault::UnknownType { bin: 2.into() }]);
}

#[test]
fn a_cost_is_bounded_by_the_cheapest_room_or_by_the_bins() {
    let check = |sizes: &str, stock, runs: &str, total: &str, bound: &str, proof| {
        let ruled = RuledInstance::from(instance(sizes, "1", 2)).with_stock(stock).unwrap();
        ruled.check_cost(&packing(runs), &Cost::new(size(total), size(bound), proof))
    };
    let too_high = |claimed: &str| Err(Fault::CostBoundTooHigh { claimed: size(claimed) });
    // Both large bins hold 20 for 10, and the other 4 cost 4 * 4/6, which rounds up to 3.
    let of_24 = |total, bound, proof| check("24", stock(), "2x large 0:10 | small 0:4", total, bound, proof);
    assert_eq!(of_24("14", "13", Proof::Volume), Ok(Recheck::Confirmed));
    assert_eq!(of_24("14", "14", Proof::Volume), too_high("14"));
    assert_eq!(of_24("14", "14", Proof::Search), Ok(Recheck::NotCheckable));
    assert_eq!(of_24("14", "15", Proof::Search), too_high("15"));
    assert_eq!(of_24("13", "13", Proof::Volume), Err(Fault::WrongCost { claimed: 13.into(), actual: 14.into() }));

    // Five parts need three bins. The type that is out of stock does not lower their price.
    let with_none = || vec![bin_type("a", 10, 2, None, "1.5"), bin_type("none", 1, 1, Some(0), "0.5")];
    let of_five = |bound| check("1 1 1 1 1", with_none(), "3x a 0:1", "4.5", bound, Proof::Parts);
    assert_eq!((of_five("4.5"), of_five("4.6")), (Ok(Recheck::Confirmed), too_high("4.6")));

    let free = vec![bin_type("free", 10, 2, None, "0")];
    assert_eq!(check("5", free, "free 0:5", "0", "0", Proof::Volume), Ok(Recheck::Confirmed));
    assert_eq!(RuledInstance::from(instance("5", "1", 2)).cost_of(&packing("5x 0:1")), 5.into());
}

#[test]
fn a_grain_takes_the_place_of_whole_numbers() {
    let whole = BinBudget::new(2.try_into().unwrap(), Granularity::Whole);
    let halves = packing("2x 0:1.5");
    assert_eq!(RuledInstance::from(instance("3", "2", 2)).check_budget(&halves, whole), Err(Fault::NotWhole));
    let common = with_rules(instance("3", "2", 2), |rules| rules.grain = Some(size("0.5")));
    for ruled in [common, with_grains("3", "2", &["0.5"])] {
        assert_eq!(ruled.check_budget(&halves, whole), Ok(()));
        assert!(ruled.check_budget(&packing("3x 0:1"), whole).is_err());
    }
}

#[test]
fn a_bound_on_the_capacity_allows_for_grains_and_empty_items() {
    let check = |ruled: &RuledInstance, granularity, capacity: &str, proof| {
        let budget = BinBudget::new(2.try_into().unwrap(), granularity);
        ruled.check_capacity_bound(&CapacityBound::new(budget, size(capacity), proof)).ok()
    };
    // Three grains of 4 in two bins. Below 8, a bin holds one at most.
    let common = with_rules(instance("12", "1", 2), |rules| rules.grain = Some(4.into()));
    for ruled in [common, with_grains("12", "1", &["4"])] {
        for capacity in ["1", "4", "8"] {
            assert_eq!(check(&ruled, Granularity::Whole, capacity, Proof::Volume), Some(Recheck::Confirmed));
        }
        assert_eq!(check(&ruled, Granularity::Whole, "9", Proof::Volume), None);
        assert_eq!(check(&ruled, Granularity::Whole, "9", Proof::Search), Some(Recheck::NotCheckable));
    }
    assert_eq!(check(&with_grains("0", "1", &["4"]), Granularity::Whole, "4", Proof::Volume), None);

    // With three slots taken by empty items, the other item stays whole.
    let kept = with_rules(instance("0 0 0 9", "1", 2), |rules| rules.keep_empty = true);
    for granularity in [Granularity::Whole, Granularity::Fractional] {
        assert_eq!(check(&kept, granularity, "9", Proof::Parts), Some(Recheck::Confirmed));
        assert_eq!(check(&kept, granularity, "10", Proof::Parts), None);
        assert_eq!(check(&instance("0 0 0 9", "1", 2).into(), granularity, "9", Proof::Parts), None);
    }
}

#[test]
fn the_bound_on_cuts_is_confirmed_exactly_as_far_as_it_goes() {
    for case in (0..300).map(|seed| Case::random_with_k(seed, 7, 2 + seed as usize % 2)) {
        let (instance, bins) = (case.instance(), case.optimum().into());
        let simple = CutsBound::simple(&instance, &bins);
        assert!(simple.cuts <= case.fewest_cuts(case.optimum()).unwrap(), "{case:?}");
        assert_eq!(check_cuts_bound(&instance, &bins, &simple), Ok(Recheck::Confirmed), "{case:?}");
        let higher = |proof| check_cuts_bound(&instance, &bins, &CutsBound::new(simple.cuts.clone() + 1, proof));
        assert!(higher(Proof::Parts).is_err() && higher(Proof::Search) == Ok(Recheck::NotCheckable), "{case:?}");
    }
}

#[test]
fn no_capacity_below_one_grain_holds_anything() {
    let ruled = with_grains("4", "1", &["4"]);
    let budget = BinBudget::new(NonZeroU64::new(2).unwrap(), Granularity::Whole);
    let recheck = |capacity| ruled.check_capacity_bound(&CapacityBound::new(budget, size(capacity), Proof::Volume));
    assert_eq!(recheck("4"), Ok(Recheck::Confirmed));
    assert!(recheck("5").is_err());
}
