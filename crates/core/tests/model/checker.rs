//! One broken packing of each kind.

use splitpack_core::numbers::Bins;
use splitpack_core::{
    BinBudget, BinSpec, Fault, Granularity, Instance, Integer, Packing, PackingBuilder, Part, Size, check_budget,
    check_packing,
};

/// Each run is a count and parts such as `0:5/2`. The items are 22.5, 7 and 0, for bins of 10 in two parts.
fn faults(runs: &[(&str, &str)]) -> Vec<Fault> {
    let sizes = ["22.5", "7", "0"].map(|size| size.parse::<Size>().unwrap());
    let instance = Instance::new(sizes, BinSpec::new(10, 2).unwrap()).unwrap();
    let mut builder = PackingBuilder::new();
    for (count, parts) in runs {
        let part = |text: &str| {
            let (item, size) = text.split_once(':').unwrap();
            Part::new(item.parse().unwrap(), size.parse::<Size>().unwrap())
        };
        builder.add_run(count.parse::<Integer>().unwrap(), parts.split_whitespace().map(part));
    }
    let packing = builder.finish();
    let found = check_packing(&instance, &packing);
    assert_eq!(check_packing(&instance.on_rug(), &packing), found);
    found.err().map_or(Vec::new(), |faults| faults.listed().to_vec())
}

#[test]
fn a_valid_packing_passes_in_any_units() {
    assert_eq!(faults(&[("2", "0:10"), ("1", "0:5/2 1:7")]), []);
    assert_eq!(faults(&[("3", "0:15/2 1:7/3")]), []);
}

#[test]
fn each_fault_is_named() {
    let only = |runs: &[(&str, &str)]| match &faults(runs)[..] {
        [fault] => fault.to_string(),
        others => panic!("{others:?}"),
    };
    assert_eq!(
        only(&[("2", "0:10"), ("1", "0:2 1:7")]),
        "item incomplete: only 22 of item 0 is packed, and its size is 45/2"
    );
    assert_eq!(
        only(&[("2", "0:10"), ("1", "0:3 1:7")]),
        "item overpacked: 23 of item 0 is packed, and its size is only 45/2"
    );
    assert_eq!(only(&[("2", "0:9"), ("1", "0:4.5 1:7")]), "bin overfull: bin 2 holds 23/2, and the capacity is 10");
    assert_eq!(only(&[("2", "0:10"), ("1", "0:2.5 1:3 1:4")]), "too many parts: bin 2 holds 3, and k is 2");
    assert_eq!(
        only(&[("2", "0:10"), ("1", "0:2.5 1:7"), ("1", "3:1")]),
        "unknown item: bin 3 holds item 3, and the instance has 3 items"
    );
    for empty in [("0", "1:1"), ("-4", "1:1"), ("1", ""), ("1", "2:0")] {
        assert!(only(&[("2", "0:10"), ("1", "0:2.5 1:7"), empty]).starts_with("empty entry: bin 3"));
    }
}

#[test]
fn a_hair_too_much_is_found() {
    let runs = [
        ("1", "0:10.00000000000000000000000000000000000000000001"),
        ("1", "0:9.99999999999999999999999999999999999999999999"),
        ("1", "0:2.5 1:7"),
    ];
    assert!(matches!(faults(&runs)[..], [Fault::BinOverfull { .. }]));
}

/// These counts times these sizes are the right amounts modulo 2^64 and 2^128.
#[test]
fn overflow_cannot_hide_a_fault() {
    for count in ["4611686018427387906", "9223372036854775810", "170141183460469231731687303715884105730"] {
        assert!(
            matches!(faults(&[(count, "0:10"), ("1", "0:5/2 1:7")])[..], [Fault::ItemOverpacked { item: 0, .. }]),
            "{count}"
        );
    }
}

#[test]
fn a_budget_counts_every_bin_and_knows_whole_from_fractional() {
    let check = |capacity: &str, part: &str, bins: u64, granularity| {
        let size = |text: &str| text.parse::<Size>().unwrap();
        let instance = Instance::new([1], BinSpec::new(size(capacity), 2).unwrap()).unwrap();
        let mut builder = PackingBuilder::new();
        builder.add_run(5, [Part::new(0, size(part))]);
        builder.add_run(3, [Part::new(0, 2)]);
        builder.add_bin([Part::new(0, 1)]);
        check_budget(&instance, &builder.finish(), BinBudget::new(bins.try_into().unwrap(), granularity))
    };
    assert_eq!(check("4", "3", 9, Granularity::Whole), Ok(()));
    assert_eq!(check("4", "1e50", 9, Granularity::Whole), Ok(()));
    assert_eq!(check("4", "3", 8, Granularity::Whole), Err(Fault::TooManyBins { used: 9.into(), allowed: 8 }));
    for (capacity, part) in [("4.5", "3"), ("4", "2.5"), ("4", "1e-50")] {
        assert_eq!(check(capacity, part, 9, Granularity::Whole), Err(Fault::NotWhole));
        assert_eq!(check(capacity, part, 9, Granularity::Fractional), Ok(()));
    }
}

#[test]
fn all_faults_are_counted_and_a_hundred_listed() {
    for num_items in [1, 2, 70_000] {
        let instance = Instance::new(vec![1; num_items], BinSpec::new(1, 2).unwrap()).unwrap();
        let faults = check_packing(&instance, &PackingBuilder::new().finish()).unwrap_err();
        assert_eq!((faults.total(), faults.listed().len()), (num_items, num_items.min(100)));
        assert_eq!(faults.to_string().ends_with(&format!("(and {} more)", num_items - 1)), num_items > 1);
    }
}

/// Bins that break their promise of room for sums, as a faulty packer might make them.
#[test]
fn sums_that_overflow_are_made_again_on_rug() {
    let instance = Instance::new([2], BinSpec::new(10, 3).unwrap()).unwrap();
    let mut bins = Bins::for_items(1);
    [i64::MAX, i64::MAX, 4].into_iter().for_each(|size| bins.add(0, size));
    bins.close();
    let faults = check_packing(&instance, &Packing::from_bins(bins, 1)).unwrap_err();
    assert!(matches!(faults.listed(), [Fault::BinOverfull { .. }, Fault::ItemOverpacked { .. }]));
}
