//! The formulation for *whole* items, none of which may be cut: classic bin packing and cutting stock, with or without
//! a stock and a limit on the items in a bin.
//!
//! It works on *classes* of equal items with their counts, and on *patterns* of classes with the number of bins that
//! have each. So its time depends on the number of different sizes, and copies are written out only at the end.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod exchange;
mod greedy;
mod items;
mod listing;
#[cfg(feature = "highs")]
mod lp;
mod model;
mod pile;
mod plan;
mod requirement;
mod search;
#[cfg(test)]
mod test_cases;
mod tree;
mod walk;
mod worth_table;

pub use items::WholeItems;
pub use search::{Found, Request};
