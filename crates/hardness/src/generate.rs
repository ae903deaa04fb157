//! Seeded problems whose answer is known by construction.

use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{HardnessError, ThreePartition};

impl ThreePartition {
    /// A problem with a solution: random triples of sum `target`, shuffled.
    ///
    /// # Errors
    /// If `triples` is 0 or `target` is below 9.
    pub fn random_yes(triples: usize, target: u64, seed: u64) -> Result<Self, HardnessError> {
        if triples == 0 || target < 9 {
            return Err(HardnessError::CannotGenerate {
                triples,
                target,
                remedy: "use at least 1 triple, and B of 9 or more",
            });
        }
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut numbers: Vec<u64> = (0..triples).flat_map(|_| random_triple(target, 0, &mut rng)).collect();
        numbers.shuffle(&mut rng);
        Self::new(numbers)
    }

    /// A problem without a solution. `target` and all numbers are multiples of 4, except for four numbers that leave
    /// 1, and no triple with one, two or three of those can sum to `target`.
    ///
    /// # Errors
    /// If `triples` is below 2, or `target` is below 200 or no multiple of 4.
    pub fn random_no(triples: usize, target: u64, seed: u64) -> Result<Self, HardnessError> {
        if triples < 2 || target < 200 || !target.is_multiple_of(4) {
            let remedy = "use at least 2 triples, and a multiple of 4 from 200 on as B";
            return Err(HardnessError::CannotGenerate { triples, target, remedy });
        }
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let quarters = (0..triples).flat_map(|_| random_triple(target / 4, 1, &mut rng));
        let mut numbers: Vec<u64> = quarters.map(|quarter| 4 * quarter).collect();
        numbers.shuffle(&mut rng);
        numbers[..4].iter_mut().for_each(|number| *number += 1);
        numbers[4] -= 4;
        numbers.shuffle(&mut rng);
        Self::new(numbers)
    }
}

/// Three numbers of this sum, each above a quarter of it by more than `margin`, and below half of it.
fn random_triple(sum: u64, margin: u64, rng: &mut impl Rng) -> [u64; 3] {
    let range = sum / 4 + 1 + margin..=(sum - 1) / 2;
    loop {
        let (first, second) = (rng.random_range(range.clone()), rng.random_range(range.clone()));
        if range.contains(&(sum - first - second)) {
            return [first, second, sum - first - second];
        }
    }
}
