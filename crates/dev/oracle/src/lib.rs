//! Brute-force references for the tests. They work on plain integers and share no code with the solvers.

mod claims;
mod flow;
mod greedy;
mod original;
mod placings;
mod stock;
mod stock_case;
mod subsets;
mod whole;

use std::env;
use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{BinSpec, Instance, Integer, Packing, Rational, Size, check_packing};

pub use crate::greedy::{Greedy, lowest_that_works, moved_by_evictions};
pub use crate::original::RuledCase;
pub use crate::placings::{MixedCase, Placing};
pub use crate::stock::{StockBin, StockItem, costs_and_cuts};
pub use crate::stock_case::StockCase;
pub use crate::subsets::has_three_partition;
pub use crate::whole::least_cost_of_whole_items;

/// An instance with whole sizes.
#[derive(Clone, Debug)]
pub struct Case {
    /// The sizes, of which some may be 0.
    pub sizes: Vec<u64>,
    /// What a bin holds.
    pub capacity: u64,
    /// The most parts in a bin.
    pub k: usize,
}

/// The generator that the tests use.
pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The seeds for a slow test. There are so many, times the variable `SPLITPACK_SEED_FACTOR`, or else half as many.
///
/// # Panics
/// If the variable is no number.
pub fn seeds(count: u64) -> Range<u64> {
    0..(count as f64 * seed_factor()).ceil() as u64
}

/// A count over the [`seeds`] of a test, as it would be for a factor of 1.
pub fn per_round_of_seeds(count: usize) -> usize {
    (count as f64 / seed_factor()) as usize
}

fn seed_factor() -> f64 {
    env::var("SPLITPACK_SEED_FACTOR").map_or(0.5, |text| text.parse().expect("the seed factor is a number"))
}

impl Case {
    /// Up to `max_items` items, mostly of sizes that make room and slots both scarce, with ties, zeros and large
    /// items among them.
    pub fn random(seed: u64, max_items: usize) -> Self {
        let k = [2, 2, 2, 3, 3, 4, 5, 1][(seed % 8) as usize];
        Self::random_with_k(seed, max_items, k)
    }

    /// The same for a given `k`.
    pub fn random_with_k(seed: u64, max_items: usize, k: usize) -> Self {
        let mut rng = rng(seed);
        let capacity = [6, 10, 24, 100, 1000, 999_999_937][rng.random_range(0..6)];
        let mean = (capacity * 100 / (100 * k as u64 - rng.random_range(0..70))).max(1);
        let spread = mean * rng.random_range(1..=10) / 10;
        let large_share = [0.0, 0.0, 0.1, 0.25][rng.random_range(0..4)];
        let size = |_| match rng.random::<f64>() {
            draw if draw < large_share => rng.random_range(capacity * 3 / 4..=capacity * 3),
            draw if draw < large_share * 3.0 => rng.random_range(0..=mean / 4 + 1),
            _ => rng.random_range(mean - spread..=mean + spread),
        };
        let num_items = max_items - (seed / 8) as usize % (max_items + 1) * (seed / 8 % 3).min(1) as usize / 2;
        Self { sizes: (0..num_items).map(size).collect(), capacity, k }
    }

    /// The case as the product's instance.
    pub fn instance(&self) -> Instance {
        self.instance_times(&Rational::from(1))
    }

    /// The same problem with every size and the capacity multiplied by `factor`.
    pub fn instance_times(&self, factor: &Rational) -> Instance {
        let scaled = |value: u64| Size::try_from(factor.clone() * value).expect("the factor is positive");
        let spec = BinSpec::new(scaled(self.capacity), self.k).expect("a case has a capacity and a k");
        Instance::new(self.sizes.iter().copied().map(scaled), spec).expect("a case is small")
    }

    fn positive_sizes(&self) -> Vec<u64> {
        self.sizes.iter().copied().filter(|&size| size > 0).collect()
    }
}

/// Factors that put a case on each number type, and on either side of the ranges of `i64`, `u64` and `i128`.
pub fn factors(case: &Case) -> Vec<Rational> {
    let just_below = |bits: u32| Rational::from((Integer::from(1) << bits) / case.capacity);
    let mut factors: Vec<Rational> = [57, 60, 63, 64, 65, 121, 127, 130].map(just_below).into();
    factors.push(Rational::from((1, 7)));
    factors.push(Rational::from((3, Integer::from(Integer::u_pow_u(7, 60)))));
    factors
}

/// The number of bins of a packing that must be valid.
#[track_caller]
pub fn valid_bins(instance: &Instance, packing: &Packing) -> usize {
    if let Err(faults) = check_packing(instance, packing) {
        panic!(
            "{faults} in a packing of {:?} for {:?}",
            instance.sizes().take(40).collect::<Vec<_>>(),
            instance.spec()
        );
    }
    packing.num_bins().to_usize().expect("a test's packing has few bins")
}
