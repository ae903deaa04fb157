//! Simulated annealing, as a worker of `splitpack-solver`. It finds packings, and proves nothing.
//!
//! **This crate promises nothing**: it may change in any release.

mod annealer;
mod index;
mod partition;
mod worker;

pub use worker::annealing;
