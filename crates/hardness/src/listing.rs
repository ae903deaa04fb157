//! 3-Partition as people write it down: perhaps with a header, and perhaps outside the usual range.

use crate::three_partition::target_of;
use crate::{HardnessError, ThreePartition};

/// A list of numbers, understood as a 3-Partition problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    /// The problem, with `shift` added to every number.
    pub problem: ThreePartition,
    /// The one or two numbers before the others, each of which is `m`, `3m` or `B`.
    pub header: Vec<u64>,
    /// 0, or the original `B` if some number was outside `(B/4, B/2)`. Adding it makes the target `4B`, and keeps the
    /// answer.
    pub shift: u64,
}

impl Listing {
    /// # Errors
    /// If the count, the sum or the header does not fit, or a number is 0 or at least `B`.
    pub fn new(all: &[u64]) -> Result<Self, HardnessError> {
        let (header, numbers) = all.split_at(if all.len() < 3 { 0 } else { all.len() % 3 });
        let is_count = |value: u64| [numbers.len(), numbers.len() / 3].contains(&(value as usize));
        let disagrees = HardnessError::HeaderDisagrees { count: all.len() };
        let target = match target_of(numbers) {
            Err(_) if !header.is_empty() && !header.iter().copied().any(is_count) => return Err(disagrees),
            target => target?,
        };
        if !header.iter().all(|&value| is_count(value) || value == target) {
            return Err(disagrees);
        }
        if let Some(&number) = numbers.iter().find(|&&number| number == 0 || number >= target) {
            return Err(HardnessError::Hopeless { number, target });
        }
        let listing = |problem, shift| Self { problem, header: header.to_vec(), shift };
        match ThreePartition::new(numbers.to_vec()) {
            Ok(problem) => Ok(listing(problem, 0)),
            Err(_) if target > u64::MAX / 4 => Err(HardnessError::TooLarge),
            Err(_) => Ok(listing(ThreePartition::new(numbers.iter().map(|number| number + target).collect())?, target)),
        }
    }
}
