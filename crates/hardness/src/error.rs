//! What can go wrong.

use splitpack_core::{Faults, InstanceError};

/// Why numbers are no 3-Partition problem, or why a proof does not go through. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum HardnessError {
    #[error("there are {count} numbers; 3-Partition needs a multiple of 3, and at least 3")]
    NotTriples { count: usize },
    #[error(
        "there are {count} numbers, which is no multiple of 3, and the first are no header that agrees with the rest (m, 3m or B)"
    )]
    HeaderDisagrees { count: usize },
    #[error(
        "the numbers sum to {sum}, which {triples} triples cannot share equally; the sum must be a multiple of {triples}"
    )]
    UnevenSum { sum: u128, triples: usize },
    #[error("the number {number} at position {position} is not between B/4 and B/2, for B = {target}")]
    OutOfRange { position: usize, number: u64, target: u64 },
    #[error(
        "the number {number} is not between 0 and B = {target}, so it is in no triple of positive numbers with that sum"
    )]
    Hopeless { number: u64, target: u64 },
    #[error("the numbers are too large; B must be below 2^62")]
    TooLarge,
    #[error("no instance has {triples} triples with B = {target}; {remedy}")]
    CannotGenerate { triples: usize, target: u64, remedy: &'static str },
    #[error("k is {k}; packing is hard only for k of 2 or more")]
    EasyK { k: usize },
    #[error("with k = {k} there would be too many padding items; use a smaller k")]
    TooMuchPadding { k: usize },
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error("the triples do not use every number once, or do not all sum to B")]
    NotASolution,
    #[error("the packing is not valid: {0}")]
    InvalidPacking(#[from] Faults),
    #[error("the packing uses more than the target of {target} bins")]
    TooManyBins { target: usize },
}
