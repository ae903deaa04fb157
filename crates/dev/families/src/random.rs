//! The families of the benchmark.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::Instance;
use splitpack_hardness::{Reduction, ThreePartition};

use crate::{paper, planted, whole_instance};

/// The capacity that a [`Shape`] gives its sizes for.
pub const CAPACITY: u64 = 1_000_000_000;

/// A distribution of sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Up to 1.2 bins.
    Uniform,
    /// From 0.4 to 0.8.
    Narrow,
    /// Three in five from 0.02 to 0.15, and the others from 0.7 to 1.1.
    Bimodal,
    /// Pareto with exponent 1.5, from 0.1 up.
    HeavyTailed,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 4] = [Self::Uniform, Self::Narrow, Self::Bimodal, Self::HeavyTailed];

    /// Whole sizes, for bins of [`CAPACITY`].
    pub fn sizes(self, n: usize, seed: u64) -> Vec<u64> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut share = || match self {
            Self::Uniform => rng.random_range(0.0..1.2),
            Self::Narrow => rng.random_range(0.4..0.8),
            Self::Bimodal if rng.random_bool(0.6) => rng.random_range(0.02..0.15),
            Self::Bimodal => rng.random_range(0.7..1.1),
            Self::HeavyTailed => 0.1 / rng.random_range(1e-9..1.0_f64).powf(1.0 / 1.5),
        };
        (0..n).map(|_| (share() * CAPACITY as f64) as u64 + 1).collect()
    }

    /// For bins of [`CAPACITY`].
    pub fn instance(self, n: usize, k: usize, seed: u64) -> Instance {
        whole_instance(&self.sizes(n, seed), CAPACITY, k)
    }

    /// For bins of `k - 1/4` times the mean size, where room and slots are both scarce.
    pub fn tight_instance(self, n: usize, k: usize, seed: u64) -> Instance {
        let sizes = self.sizes(n, seed);
        let capacity = (sizes.iter().sum::<u64>() / n as u64 * (4 * k as u64 - 1)).div_ceil(4);
        whole_instance(&sizes, capacity, k)
    }
}

/// A kind of instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Random sizes in tight bins.
    Random(Shape),
    /// Groups that fill their bins exactly.
    Planted,
    /// The paper's worst cases.
    WorstCase,
    /// Reductions from 3-Partition, yes and no in turn.
    Reduction,
}

impl Family {
    /// Every family.
    pub fn all() -> impl Iterator<Item = Self> {
        Shape::ALL.into_iter().map(Self::Random).chain([Self::Planted, Self::WorstCase, Self::Reduction])
    }

    /// The name in tables and plots.
    pub fn name(self) -> &'static str {
        match self {
            Self::Random(Shape::Uniform) => "uniform",
            Self::Random(Shape::Narrow) => "narrow",
            Self::Random(Shape::Bimodal) => "bimodal",
            Self::Random(Shape::HeavyTailed) => "heavy-tailed",
            Self::Planted => "planted",
            Self::WorstCase => "worst-case",
            Self::Reduction => "reduction",
        }
    }

    /// An instance of about `n` items, for `k >= 2`.
    pub fn instance(self, n: usize, k: usize, seed: u64) -> Instance {
        match self {
            Self::Random(shape) => shape.tight_instance(n, k, seed),
            Self::Planted => planted(n.div_ceil(k), 3, 1000, k, seed).instance,
            Self::WorstCase => match (k, seed % 3) {
                (2, 0) => paper::first_example(n.div_ceil(6)).instance,
                (2, 1) => paper::second_example(n.div_ceil(9).max(4)).instance,
                _ => paper::next_fit_worst_case(k, n.div_ceil(k * (k - 1)) + seed as usize % 3).instance,
            },
            Self::Reduction => {
                let generate =
                    if seed.is_multiple_of(2) { ThreePartition::random_yes } else { ThreePartition::random_no };
                let reduction =
                    generate((n / k.max(3)).max(2), 1000, seed).and_then(|problem| Reduction::new(&problem, k));
                reduction.expect("the parameters are in range").instance().clone()
            }
        }
    }
}
