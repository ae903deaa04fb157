//! The formulation by *groups*: sets of items that share a tree of bins. It serves the paper's problem, where the bins
//! that a group needs follow from its size and its number of items alone.
//!
//! [`fewest_bins`] looks for the fewest bins, with the workers in the table of `Task`. The module `cuts` then
//! looks for the fewest cuts in those bins.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # The pattern LP
//!
//! There are too many groups to list, so the LP starts with a few. Its solution gives each size a price. Any group whose prices
//! sum to more than its bins would improve it, and is added. Groups of three or four items are found in bulk, by matching
//! pairs of sizes; longer ones by a shortest-path search.
//!
//! - **For a bound,** this goes on until no such group is left. The prices are then a certificate.
//! - **For a packing,** a *dive* keeps the groups that the LP uses most, solves a smaller LP for the other items, and repeats.
//!   It steps back when the LP shows that it has gone wrong.
//!
//! With many different sizes, the LP first treats near sizes as one, and then tells more and more of them apart, up to about
//! 1,100. The sizes in between get their prices by interpolation. A packing is always fitted by the items' true sizes.
//!
//! # The fewest cuts
//!
//! | Method | Finds | Limit |
//! |---|---|---|
//! | Annealing: splits a group in two, which saves a cut, and then swaps items until both fit | packings | |
//! | Enumeration of groups | packings, proofs | 500 items |
//!
//! A bound from the enumeration is then certified as a bound on bins.

mod annealing;
mod cuts;
mod deal;
mod enumeration;
#[cfg(feature = "highs")]
pub mod lp;
mod peel;
mod problem;
mod request;
mod search;
mod seating;
mod start;
mod task;
mod tree;

use problem::{Plan, Problem};
pub use request::{ROUTE, Reduction};
pub use search::{CERTIFICATE_GRACE, CertificateRequest, FoundGroups, GroupsRequest, certificate, fewest_bins};
pub use start::groups_with_enough_slots;
use task::Task;
