//! The formulation by *groups*: sets of items that share a tree of bins. It serves the paper's problem, where the bins
//! that a group needs follow from its size and its number of items alone.
//!
//! [`search`] looks for the fewest bins, with the workers in the table of [`Task`]. [`cuts`] then looks for the fewest
//! cuts in those bins.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod annealing;
pub mod cuts;
mod deal;
mod enumeration;
mod greedy;
#[cfg(feature = "highs")]
pub mod lp;
mod peel;
mod problem;
mod search;
mod start;
mod task;
mod tree;

pub use problem::{Plan, Problem};
pub use search::{CERTIFICATE_GRACE, CertificateRequest, Found, Request, certificate, search};
pub use splitpack_tree::ProofSize;
pub use start::{all_in_one_group, groups_with_enough_slots};
pub use task::Task;
