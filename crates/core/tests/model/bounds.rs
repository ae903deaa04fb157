//! The simple bounds, and the check of certificates.

use std::num::NonZeroU64;
use std::time::Duration;

use rand::RngExt;
use splitpack_core::check::bound_from_prices;
use splitpack_core::{
    BinBudget, BinSpec, CapacityBound, CutsBound, Fault, Granularity, Instance, LowerBound, Method, Price, PriceList,
    Proof, Rational, Recheck, Size, StopRule, check_bound, check_capacity_bound, check_cuts_bound,
};
use splitpack_oracle::{Case, factors, per_round_of_seeds, rng, seeds};

fn prices(entries: &[(u64, Rational)], interpolated: bool) -> Proof {
    let mut list = PriceList::new(entries.iter().map(|(size, price)| Price::new(*size, price.clone())).collect());
    list.interpolated = interpolated;
    Proof::Prices(list)
}

#[test]
fn simple_bounds_never_exceed_the_optimum() {
    for seed in 0..1000 {
        let case = Case::random(seed, 7);
        assert!(*LowerBound::simple(&case.instance()).bins() <= case.optimum(), "{case:?}");
    }
    let instance = Case { sizes: vec![11, 1, 1, 1, 0], capacity: 10, k: 2 }.instance();
    assert_eq!(LowerBound::volume(&instance), LowerBound::new(2, Proof::Volume));
    assert_eq!(LowerBound::simple(&instance), LowerBound::new(3, Proof::Parts));
}

#[test]
fn raised_and_forged_bounds_are_rejected() {
    let instance = Case { sizes: vec![6; 30], capacity: 10, k: 2 }.instance();
    let check = |bins: u32, proof| check_bound(&instance, &LowerBound::new(bins, proof));
    assert_eq!(check(20, prices(&[(6, (2, 3).into())], false)), Ok(Recheck::Confirmed));
    assert!(matches!(check(21, prices(&[(6, (2, 3).into())], false)), Err(Fault::BoundTooHigh { .. })));
    assert_eq!(check(21, prices(&[(6, (667, 1000).into())], false)), Err(Fault::GroupOverpriced));
    assert_eq!(check(21, prices(&[(6, 0.into()), (5, 1.into())], false)), Err(Fault::PricesUnordered));
    assert!(matches!(check(20, prices(&[(7, (3, 4).into())], false)), Err(Fault::BoundTooHigh { .. })));
    assert!(matches!(check(19, Proof::Volume), Err(Fault::BoundTooHigh { .. })));
    assert!(matches!(check(16, Proof::Parts), Err(Fault::BoundTooHigh { .. })));
    assert_eq!(check(99, Proof::Search), Ok(Recheck::NotCheckable));
}

#[test]
fn a_certificate_cannot_exhaust_memory() {
    let hair = Rational::from("1e-3000".parse::<Size>().unwrap());
    let entry = Price::new(Size::try_from(1_u32 - hair.clone()).unwrap(), 1_u32 - hair / 2_u32);
    let bound = LowerBound::new(1, Proof::Prices(PriceList::new(vec![entry])));
    assert_eq!(
        check_bound(&Case { sizes: vec![1], capacity: 1, k: 2 }.instance(), &bound),
        Err(Fault::PricesUnchecked)
    );
}

/// Whether some group of up to 60 items is priced above its cost, by a table over count and total size.
fn has_overpriced_group(table: &[(u64, Rational)], capacity: u64, k: usize) -> bool {
    let mut dearest = vec![Some(Rational::new())];
    (1..=60_usize).any(|count| {
        let mut next = vec![None; dearest.len() + table[table.len() - 1].0 as usize];
        for (total, sum) in dearest.iter().enumerate().filter_map(|(total, sum)| Some((total, sum.as_ref()?))) {
            for (size, price) in table {
                let cell = &mut next[total + *size as usize];
                *cell = cell.take().max(Some(sum.clone() + price));
            }
        }
        dearest = next;
        let cost = |total: usize| total.div_ceil(capacity as usize).max((count - 1).div_ceil(k - 1));
        dearest.iter().enumerate().any(|(total, sum)| sum.as_ref().is_some_and(|sum| *sum > cost(total)))
    })
}

/// With whole knots and a whole capacity, interpolated prices are sound if they are so at all whole sizes.
#[test]
fn the_certificate_check_agrees_with_a_table_of_all_groups() {
    let mut num_accepted = 0;
    for seed in seeds(300) {
        let mut rng = rng(seed);
        let (capacity, k, interpolated) = (rng.random_range(4..=8), rng.random_range(2..=5_usize), seed % 2 == 0);
        let capacity = capacity * (k as u64 / 2);
        let mut sizes: Vec<u64> = (0..3).map(|_| rng.random_range(1..=4 * capacity / k as u64)).collect();
        sizes.sort_unstable();
        sizes.dedup();
        let slope = rng.random_range(1..=4);
        let near_line = |&size: &u64| {
            let line = Rational::from((slope * size, 4 * capacity)) + Rational::from((4 - slope, 4 * (k as u64 - 1)));
            (size, line - Rational::from((rng.random_range(0..=4), 12 * (k - 1))))
        };
        let entries: Vec<_> = sizes.iter().map(near_line).collect();
        let between = entries.windows(2).filter(|_| interpolated).flat_map(|ends| {
            let [(from, low), (to, high)] = [ends[0].clone(), ends[1].clone()];
            (from + 1..to)
                .map(move |size| (size, (high.clone() - &low) * Rational::from((size - from, to - from)) + &low))
        });
        let mut table: Vec<_> = between.chain(entries.clone()).collect();
        table.sort();

        let instance = Case { sizes: table.iter().map(|(size, _)| *size).collect(), capacity, k }.instance();
        let sum: Rational = table.iter().map(|(_, price)| price).sum();
        let check = |bins: Rational| {
            check_bound(&instance, &LowerBound::new(bins.ceil().numer().clone(), prices(&entries, interpolated)))
        };
        let is_accepted = check(sum.clone()).is_ok();
        assert_eq!(is_accepted, !has_overpriced_group(&table, capacity, k), "seed {seed}: {entries:?}");
        assert!(check(sum + 1_u32).is_err());
        num_accepted += usize::from(is_accepted);
    }
    assert!((50..250).contains(&per_round_of_seeds(num_accepted)), "{num_accepted} accepted");
}

#[test]
fn capacity_bounds_are_tight() {
    let instance = Case { sizes: vec![90, 1, 1], capacity: 1, k: 2 }.instance();
    let holds = |granularity, capacity: &str, proof| {
        let budget = BinBudget::new(NonZeroU64::new(3).unwrap(), granularity);
        check_capacity_bound(&instance, &CapacityBound::new(budget, capacity.parse::<Size>().unwrap(), proof)).is_ok()
    };
    assert!(holds(Granularity::Whole, "31", Proof::Volume) && !holds(Granularity::Whole, "32", Proof::Volume));
    assert!(
        holds(Granularity::Fractional, "92/3", Proof::Volume) && !holds(Granularity::Fractional, "31", Proof::Volume)
    );
    assert!(holds(Granularity::Whole, "23", Proof::Parts) && !holds(Granularity::Whole, "24", Proof::Parts));
    assert!(
        holds(Granularity::Fractional, "22.5", Proof::Parts) && !holds(Granularity::Fractional, "22.51", Proof::Parts)
    );
}

#[test]
fn with_one_part_a_bin_no_item_may_be_priced_above_its_own_bins() {
    let instance = Case { sizes: vec![10, 11], capacity: 10, k: 1 }.instance();
    let check = |entries: &[(u64, Rational)], interpolated| {
        check_bound(&instance, &LowerBound::new(2, prices(entries, interpolated)))
    };
    let steps = [(10, 1.into()), (11, 2.into())];
    assert_eq!(check(&steps, false), Ok(Recheck::Confirmed));
    assert_eq!(check(&steps, true), Err(Fault::GroupOverpriced));
    assert_eq!(check(&[(10, 1.into()), (11, 1.into()), (20, 2.into())], true), Ok(Recheck::Confirmed));
    assert_eq!(check(&[(10, (11, 10).into())], false), Err(Fault::GroupOverpriced));
}

/// Every number here fits 122 bits, and the weights along one path add up to more than 127.
#[test]
fn weights_cannot_wrap() {
    let entries = [
        ("1/10", "1/2"),
        ("3/5", "3/4"),
        ("61/100", "1/144115188075855877"),
        ("1434746761288520641/2049638230412172330", "614891469123651749/18446744073709550970"),
        ("19/20", "11/20"),
        ("58", "0"),
    ];
    let number = |text: &str| text.parse::<Size>().unwrap();
    let mut list = PriceList::new(entries.map(|(size, price)| Price::new(number(size), number(price))).into());
    list.interpolated = true;
    let instance = Case { sizes: vec![6; 30], capacity: 10, k: 2 }.instance_times(&(1, 10).into());
    assert_eq!(check_bound(&instance, &LowerBound::new(23, Proof::Prices(list))), Err(Fault::GroupOverpriced));
}

#[test]
fn each_way_to_overprice_a_group_is_found() {
    let check = |capacity, entries: &[(u64, Rational)], interpolated| {
        let instance = Case { sizes: vec![], capacity, k: 2 }.instance();
        check_bound(&instance, &LowerBound::new(0, prices(entries, interpolated)))
    };
    assert_eq!(check(10, &[(11, 3.into())], false), Err(Fault::GroupOverpriced), "one large item");
    assert_eq!(check(10, &[(6, 0.into()), (6, 0.into())], false), Err(Fault::PricesUnordered));
    // Only seven items of 25 with one of 525, which is not listed, are overpriced.
    let deep = [(25, (1, 2).into()), (26, (52, 300).into()), (500, (10, 3).into()), (550, 4.into())];
    assert_eq!(check(100, &deep, false), Ok(Recheck::Confirmed));
    assert_eq!(check(100, &deep, true), Err(Fault::GroupOverpriced));
}

/// A group that uses every slot has a billion of these items, so only the line can show that all is well.
#[test]
fn prices_on_the_volume_line_need_no_search() {
    let instance = Case { sizes: vec![999_999_999], capacity: 1_000_000_000, k: 2 }.instance();
    let proof = prices(&[(999_999_999, (999_999_999, 1_000_000_000).into())], false);
    assert_eq!(check_bound(&instance, &LowerBound::new(1, proof)), Ok(Recheck::Confirmed));
}

#[test]
fn a_stopped_check_confirms_nothing() {
    let instance = Case { sizes: vec![6; 30], capacity: 10, k: 2 }.instance();
    let list = PriceList::new(vec![Price::new(6, (2, 3))]);
    assert_eq!(bound_from_prices(&instance, &list, &StopRule::after(Duration::ZERO)), Err(Fault::PricesUnchecked));
}

#[test]
fn prices_add_up_alike_on_every_number_type() {
    let case = Case { sizes: [1, 2, 5, 7, 8, 9].repeat(10), capacity: 10, k: 2 };
    for factor in factors(&case) {
        let price = |size: u64| Price::new(Size::try_from(factor.clone() * size).unwrap(), (size, 10));
        let mut list = PriceList::new(vec![price(2), price(8)]);
        let bound = |list: &PriceList| bound_from_prices(&case.instance_times(&factor), list, &StopRule::never());
        assert_eq!(bound(&list), Ok((2 + 2 + 2 + 8 + 8).into()));
        list.interpolated = true;
        assert_eq!(bound(&list), Ok((2 + 5 + 7 + 8 + 8).into()));
    }
}

#[test]
fn raising_a_bound_keeps_the_best_certificate_below_it() {
    let mut bound = LowerBound::new(2, Proof::Volume);
    bound.raise(LowerBound::new(5, Proof::Search));
    bound.raise(LowerBound::new(4, Proof::Parts));
    bound.raise(LowerBound::new(3, Proof::Volume));
    assert_eq!(bound, LowerBound::new(5, Proof::Search).with_certified(Some(LowerBound::new(4, Proof::Parts))));
    bound.raise(LowerBound::new(5, Proof::Volume));
    assert_eq!(bound, LowerBound::new(5, Proof::Volume));

    let budget = BinBudget::new(NonZeroU64::MIN, Granularity::Whole);
    let mut bound = CapacityBound::new(budget, 2.into(), Proof::Volume);
    bound.raise(5.into(), Proof::Search);
    bound.raise(4.into(), Proof::Parts);
    bound.raise(6.into(), Proof::Search);
    assert_eq!((&bound.capacity, &bound.proof), (&6.into(), &Proof::Search));
    assert_eq!(bound.certified.as_deref(), Some(&CapacityBound::new(budget, 4.into(), Proof::Parts)));
    bound.raise(7.into(), Proof::Volume);
    assert_eq!(bound, CapacityBound::new(budget, 7.into(), Proof::Volume));
}

#[test]
fn a_bound_keeps_the_method_that_found_it() {
    let mut bound = LowerBound::new(3, Proof::Volume);
    bound.raise(LowerBound::uncertified(5, Method::Lp));
    bound.raise(LowerBound::uncertified(5, Method::Enumeration));
    bound.raise(LowerBound::new(4, Proof::Parts));
    assert_eq!(bound, LowerBound::uncertified(5, Method::Lp).with_certified(Some(LowerBound::new(4, Proof::Parts))));
    assert_eq!(serde_json::from_str::<LowerBound>(&serde_json::to_string(&bound).unwrap()).unwrap(), bound);

    let doubled = bound.clone().map(|bins| bins * 2);
    assert_eq!((doubled.method(), doubled.checkable()), (Some(Method::Lp), Some(&LowerBound::new(8, Proof::Parts))));
    bound.raise(LowerBound::new(5, Proof::Parts));
    assert_eq!((bound.method(), bound.certified()), (None, None));
}

#[test]
fn specks_that_would_fill_the_memory_are_refused() {
    let capacity: Size = (Rational::from(1) << 100_000_u32).try_into().unwrap();
    let spec = BinSpec::new(capacity, 1000).unwrap();
    let instance = Instance::new(vec![1; 1000], spec).unwrap();
    let bound = CutsBound::new(1, Proof::LargestItem);
    let recheck = check_cuts_bound(&instance, &1000.into(), &bound);
    assert_eq!(recheck, Err(Fault::ProofTooCostly));
}
