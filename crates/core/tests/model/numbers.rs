//! Sizes, instances and their storage.

use rand::RngExt;
use splitpack_core::numbers::{Piece, Width, sorted_pieces};
use splitpack_core::{
    BinSpec, Instance, InstanceError, Names, Packing, PackingBuilder, Part, Rational, Size, SizeClass, SizeError,
};
use splitpack_oracle::{Case, factors, rng};

fn size(text: &str) -> Size {
    text.parse().unwrap()
}

#[test]
fn every_way_to_write_a_size_is_exact() {
    for (text, value) in [
        ("12", "12"),
        ("0.1", "1/10"),
        (".5", "1/2"),
        ("5.", "5"),
        ("+3", "3"),
        ("-0", "0"),
        ("6/14", "3/7"),
        ("1e3", "1000"),
        ("2.5E-2", "1/40"),
        ("64KiB", "65536"),
        ("1.5 MB", "1500000"),
        ("2kb", "2000"),
        ("1EB", "1000000000000000000"),
        ("7 bytes", "7"),
        ("18446744073709551616", "18446744073709551616"),
    ] {
        assert_eq!(size(text).to_string(), value, "{text}");
    }
}

#[test]
fn bad_sizes_name_their_cause() {
    for (text, cause) in [
        (" ", SizeError::Empty),
        ("-1", SizeError::Negative),
        ("NaN", SizeError::NotANumber),
        ("1_0", SizeError::NotANumber),
        ("1/2/3", SizeError::NotANumber),
        ("1/-2", SizeError::NotANumber),
        ("1/0", SizeError::ZeroDenominator),
        ("64K", SizeError::UnknownUnit),
        ("18Kb", SizeError::UnknownUnit),
        ("1é", SizeError::UnknownUnit),
        ("1e10001", SizeError::ExponentTooLarge),
        ("1e-99999999999999999999", SizeError::ExponentTooLarge),
        (&"9".repeat(10_001), SizeError::TooManyDigits),
    ] {
        assert_eq!(text.parse::<Size>(), Err(cause), "{text}");
    }
    assert_eq!(size(&"9".repeat(10_000)).to_string().len(), 10_000);
}

#[test]
fn decimals_are_used_only_where_they_end() {
    for text in ["3", "0.5", "0.001", "12.0625", "1/3", "7/30"] {
        assert_eq!(size(text).to_decimal_or_fraction(), text);
    }
}

#[test]
fn classes_and_weights_follow_section_3() {
    let spec = BinSpec::new(10, 2).unwrap();
    let classes = ["5", "5.01", "10", "10.01"].map(|text| spec.class_of(&size(text)));
    assert_eq!(classes, [SizeClass::Small, SizeClass::Medium, SizeClass::Medium, SizeClass::Large]);
    assert_eq!(spec.basic_weight(&size("21")), Rational::from((3, 2)));
}

#[test]
fn impossible_instances_are_refused() {
    assert_eq!(BinSpec::new(0, 2), Err(InstanceError::ZeroCapacity));
    assert_eq!(BinSpec::new(1, 0), Err(InstanceError::ZeroParts));
    let endless = Instance::new(std::iter::repeat(1), BinSpec::new(1, 2).unwrap());
    assert_eq!(endless.unwrap_err(), InstanceError::TooManyItems);
}

#[test]
fn sizes_survive_every_change_of_scale_and_number_type() {
    let texts = [
        "0",
        "3",
        "0.25",
        "1/3",
        "1e-9",
        "1e17",
        "9223372036854775807",
        "1e25",
        "1e-21",
        "1e37",
        "5/1000000007",
        "1e60",
    ];
    for seed in 0..2000 {
        let mut rng = rng(seed);
        let mut pick = || size(texts[rng.random_range(0..texts.len())]);
        let sizes: Vec<Size> = (0..seed % 5).map(|_| pick()).collect();
        let instance = Instance::new(sizes.clone(), BinSpec::new(pick().max(size("1e-9")), 2).unwrap()).unwrap();
        assert_eq!(instance.sizes().collect::<Vec<_>>(), sizes);
        assert_eq!(*instance.total_size().as_rational(), sizes.iter().map(Size::as_rational).sum::<Rational>());
    }
}

#[test]
fn the_test_factors_reach_all_three_number_types() {
    let case = Case { sizes: vec![3, 4], capacity: 10, k: 2 };
    let instances: Vec<Instance> = factors(&case).iter().map(|factor| case.instance_times(factor)).collect();
    assert!(instances.iter().any(|instance| matches!(instance.scaled(), Width::Narrow(_))));
    assert!(instances.iter().any(|instance| matches!(instance.scaled(), Width::Wide(_))));
    assert!(instances.iter().any(|instance| matches!(instance.scaled(), Width::Exact(_))));
}

#[test]
fn the_bucket_sort_agrees_with_the_standard_one() {
    let mut rng = rng(1);
    for largest in [1, 5, 100_000, i64::MAX / 2] {
        let sizes: Vec<i64> = (0..400_000).map(|item| rng.random_range(0..=largest) >> (item % 3 * 9)).collect();
        let mut expected: Vec<_> = sizes.iter().zip(0..).map(|(&size, item)| Piece { size, item }).collect();
        expected.retain(|piece| piece.size > 0);
        expected.sort();
        assert!(sorted_pieces(&sizes) == expected, "sizes up to {largest}");
    }
}

#[test]
fn names_follow_their_items_through_copies_and_joins() {
    let mut names: Names = ["a", ""].into_iter().collect();
    names.push("b", 2);
    names.push("never", 0);
    names.append(["c"].into_iter().collect());
    names.push("d", 1);
    let all: Vec<_> = (0..7).map(|item| names.get(item)).collect();
    assert_eq!(all, [Some("a"), None, Some("b"), Some("b"), Some("c"), Some("d"), None]);
}

#[test]
fn serde_keeps_everything_exact() {
    let instance = Instance::new([size("1/3"), size("1e30")], BinSpec::new(1, 2).unwrap()).unwrap();
    let json = serde_json::to_string(&instance.with_names(["acl"].into_iter().collect())).unwrap();
    assert_eq!(
        json,
        r#"{"k":2,"capacity":"1","items":[{"name":"acl","size":"1/3"},"1000000000000000000000000000000"]}"#
    );
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Instance>(&json).unwrap()).unwrap(), json);

    let mut builder = PackingBuilder::new();
    builder.add_run(u128::MAX, [Part::new(1, size("2/7"))]);
    let packing = builder.finish();
    assert_eq!(serde_json::from_str::<Packing>(&serde_json::to_string(&packing).unwrap()).unwrap(), packing);
}

#[test]
fn serde_keeps_the_types_of_bins() {
    let mut builder = PackingBuilder::new();
    builder.add_bin([Part::new(0, 4)]);
    builder.add_run(2, [Part::new(1, 6)]);
    let packing = builder.finish().with_types(["", "large"].into_iter().collect());
    let copy: Packing = serde_json::from_str(&serde_json::to_string(&packing).unwrap()).unwrap();
    assert_eq!((copy.type_of(0), copy.type_of(1)), (None, Some("large")));
    assert_eq!(copy, packing);
}
