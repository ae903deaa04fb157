//! What every search shares.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod effort;

pub use effort::Effort;
