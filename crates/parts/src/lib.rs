//! Packing into a stock of unequal bins, and under rules for single items. The group theorem does not hold here, so the
//! searches work on parts and bins.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod amounts;
mod annealing;
mod attempt;
mod batches;
mod choices;
#[cfg(feature = "highs")]
mod classes;
mod enumeration;
mod greedy;
mod layout;
mod model;
mod moves;
mod obstacle;
#[cfg(feature = "highs")]
mod pattern_lp;
mod prover;
mod search;

pub use obstacle::Obstacle;
pub use search::{Goal, Outcome, Request, search};
