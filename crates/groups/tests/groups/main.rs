//! Tests of single workers and of what they share.

mod annealing;
#[cfg(feature = "highs")]
mod branching;
mod rank_set;
