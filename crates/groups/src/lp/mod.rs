//! The pattern LP.

mod bound;
mod branch;
mod classes;
mod course;
mod dive;
mod lattice;
mod master;
mod partial_plan;
mod pattern;
mod policy;
mod pricing;
#[cfg(test)]
mod pricing_tests;
mod relaxation;
mod root;
mod short;
mod weights;
mod worker;

pub use self::bound::lower_bound;
pub(crate) use self::worker::{bounding, branch_and_price, diving};
