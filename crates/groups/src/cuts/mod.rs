//! The fewest cuts in a given number of bins. A group of `b` bins has `b - 1` cuts, so this looks for as many groups as
//! possible.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod annealing;
mod attempt;
mod enumeration;
#[cfg(feature = "highs")]
mod lp_search;
#[cfg(feature = "highs")]
mod pattern_lp;
#[cfg(feature = "highs")]
mod pricing;
mod remainders;
mod search;

pub use search::{Outcome, Request, fewest_cuts};
