//! The formulation by *parts*: each bin has a kind, and a list of items with their amounts. It serves stocks of unequal
//! bins and rules for single items, where the group theorem does not hold. It also serves repacking, where each bin
//! has an identity.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod amounts;
mod annealing;
mod apart;
mod batches;
mod best_fit;
#[cfg(feature = "highs")]
mod by_kinds;
mod choices;
#[cfg(feature = "highs")]
mod classes;
mod enumeration;
mod greedy;
#[cfg(feature = "highs")]
mod kinds_lp;
mod layout;
mod model;
mod moves;
#[cfg(feature = "highs")]
mod pattern_lp;
#[cfg(feature = "highs")]
mod pricing;
mod prover;
mod refusal;
mod repack;
mod request;
mod rules;
mod search;
mod shop;
mod state;
#[cfg(test)]
mod test_cases;
mod units;

pub use model::Room;
pub use refusal::Refusal;
pub use repack::{RepackRequest, repack};
pub use request::{Found, Request, arrange, search};
pub use rules::least_largest_part;
