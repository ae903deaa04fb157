//! The quick ways of pricing, against trying every group.

use std::collections::BTreeMap;

use rand::RngExt;
use splitpack_engine::Effort;
use splitpack_oracle::{Case, rng};

use super::classes::{STEPS_PER_POINT, SizeClasses};
use super::lattice::price_on_lattice;
use super::pattern::Pattern;
use super::short::ShortGroups;
use super::weights::Duals;
use crate::Problem;

const ONE: i64 = 1 << 20;

fn problem(seed: u64, num_items: usize) -> Problem {
    let (mut rng, k) = (rng(seed), 2 + seed as usize % 3);
    let sizes = (0..num_items).map(|_| rng.random_range(1..2500 / k as u64)).collect();
    Problem::new(&Case { sizes, capacity: 1000, k }.instance()).unwrap()
}

/// A little above a line.
fn duals(classes: &SizeClasses, seed: u64) -> Duals {
    let mut rng = rng(seed);
    let weight = |weight: &f64| 0.7 * weight + rng.random_range(0.0..0.2);
    Duals { slope: 0.7, weights: Duals::of_volume(classes).weights.iter().map(weight).collect() }
}

fn weight_of(pattern: &Pattern, weights: &[f64]) -> f64 {
    pattern.entries().iter().map(|entry| entry.value * weights[entry.row]).sum()
}

/// The least weight of `count` items for each total size.
fn lightest_by_total(sizes: &[i64], weights: &[f64], count: usize) -> BTreeMap<i64, f64> {
    (0..count).fold(BTreeMap::from([(0, 0.0)]), |fewer, _| {
        let mut more = BTreeMap::new();
        for (total, before) in fewer {
            for (size, weight) in sizes.iter().zip(weights) {
                let least = more.entry(total + size).or_insert(f64::INFINITY);
                *least = least.min(before + weight);
            }
        }
        more
    })
}

#[test]
fn no_group_is_lighter_than_the_lattice_says_and_one_is_as_light() {
    let mut num_light = 0;
    for seed in 0..60 {
        let classes = SizeClasses::for_bound(&problem(seed, 40), 0, 5, 1000).unwrap();
        let whole = duals(&classes, seed).rounded_up(&classes, ONE);
        let weights: Vec<f64> = whole.weights.iter().map(|&weight| weight as f64 / ONE as f64).collect();
        let sizes: Vec<i64> = classes.sizes.iter().map(|size| size / STEPS_PER_POINT).collect();
        let weight_at = |size: i64| match sizes.partition_point(|&other| other > size) {
            0 => weights[0],
            below => {
                let share = (size - sizes[below]) as f64 / (sizes[below - 1] - sizes[below]) as f64;
                share * weights[below - 1] + (1.0 - share) * weights[below]
            }
        };
        let priced = price_on_lattice(&classes, &whole, &mut Effort::default());
        let least = priced.least_weight.unwrap() as f64 / ONE as f64;
        for bins in 1..=4 {
            for (total, weight) in lightest_by_total(&sizes, &weights, bins * (classes.k - 1)) {
                let room = bins as i64 * classes.capacity / STEPS_PER_POINT - total;
                assert!(room < sizes[sizes.len() - 1] || least <= weight + weight_at(room) + 1e-9, "seed {seed}");
            }
        }
        let sizes: Vec<f64> = sizes.iter().map(|&size| (size * STEPS_PER_POINT) as f64).collect();
        let space = |pattern: &Pattern| (pattern.bins(classes.k) as i64 * classes.capacity) as f64;
        assert!(priced.patterns.iter().all(|pattern| weight_of(pattern, &sizes) <= space(pattern) + 1e-3));
        let found = priced.patterns.iter().map(|pattern| weight_of(pattern, &weights)).fold(1.0, f64::min);
        assert!((found - least).abs() < 1e-5, "seed {seed}: {found} and {least}");
        num_light += usize::from(least < 1.0);
    }
    assert!(num_light > 20, "{num_light}");
}

#[test]
fn short_groups_include_the_lightest_of_their_length() {
    for seed in 0..60 {
        let classes = SizeClasses::for_packing_some(&problem(seed, 12), &Vec::from_iter(0..12), 12);
        let (duals, length) = (duals(&classes, seed), classes.k.max(3));
        let space = classes.capacity * (length as i64 - 1) / (classes.k as i64 - 1);
        let expected = lightest_by_total(&classes.sizes, &duals.weights, length);
        let expected = expected.range(..=space).map(|(_, &weight)| weight).fold(1e9, f64::min);

        let groups =
            ShortGroups::new(&classes).lightest::<2>(&classes, &classes.masses, &duals, None, &mut Effort::default());
        let total = |group: &Pattern| group.classes.iter().map(|&class| classes.sizes[class as usize]).sum::<i64>();
        assert!(groups.iter().all(|group| group.classes.len() == length && total(group) <= space), "seed {seed}");
        let found = groups.iter().map(|group| weight_of(group, &duals.weights)).fold(1e9, f64::min);
        assert!((found - expected).abs() < 1e-9, "seed {seed}: {found} and {expected}");
    }
}
