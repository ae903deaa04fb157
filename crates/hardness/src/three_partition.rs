//! The 3-Partition problem.

use crate::HardnessError;

/// The positions of three numbers.
pub type Triple = [usize; 3];

/// `3m` whole numbers that sum to `mB`, each strictly between `B/4` and `B/2`. Do they split into triples of sum `B`?
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThreePartition {
    numbers: Vec<u64>,
    target: u64,
}

impl ThreePartition {
    /// # Errors
    /// Unless the numbers meet all three conditions.
    pub fn new(numbers: Vec<u64>) -> Result<Self, HardnessError> {
        let target = target_of(&numbers)?;
        let is_outside = |&number: &u64| number <= target / 4 || number >= target.div_ceil(2);
        match numbers.iter().position(is_outside) {
            Some(position) => Err(HardnessError::OutOfRange { position, number: numbers[position], target }),
            None => Ok(Self { numbers, target }),
        }
    }

    /// The numbers.
    pub fn numbers(&self) -> &[u64] {
        &self.numbers
    }

    /// `B`, the sum of each triple.
    pub fn target_sum(&self) -> u64 {
        self.target
    }

    /// `m`, the number of triples.
    pub fn num_triples(&self) -> usize {
        self.numbers.len() / 3
    }

    /// Whether the triples use every number once, and each sums to `B`.
    pub fn is_solved_by(&self, triples: &[Triple]) -> bool {
        let mut positions = triples.concat();
        positions.sort_unstable();
        positions.into_iter().eq(0..self.numbers.len())
            && triples.iter().all(|triple| triple.iter().map(|&at| self.numbers[at]).sum::<u64>() == self.target)
    }
}

/// The sum over the number of triples.
pub(crate) fn target_of(numbers: &[u64]) -> Result<u64, HardnessError> {
    if numbers.is_empty() || !numbers.len().is_multiple_of(3) {
        return Err(HardnessError::NotTriples { count: numbers.len() });
    }
    let (sum, triples) = (numbers.iter().map(|&number| u128::from(number)).sum::<u128>(), numbers.len() / 3);
    if !sum.is_multiple_of(triples as u128) {
        return Err(HardnessError::UnevenSum { sum, triples });
    }
    u64::try_from(sum / triples as u128).map_err(|_| HardnessError::TooLarge)
}
