//! The formulation by *parts*: each bin has a kind, and a list of items with their amounts. It serves stocks of unequal
//! bins and rules for single items, where the group theorem does not hold. `splitpack-repack` builds on its model.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # The methods
//!
//! | Method | Finds | Limit |
//! |---|---|---|
//! | Three greedy rules, one of them first fit decreasing | packings | |
//! | Worst fit, the largest item into the emptiest bin, with bisection on the bins or on their fill | packings | |
//! | Annealing, which picks cheaper bins and then moves, swaps, cuts and merges parts until none is overfull | packings | |
//! | An LP that shares the items out over the types, each of which the solver for groups then packs | packings | From 50 items that have no rules, and up to 100 types |
//! | An LP over the contents of single bins | certificates | 300 types. Above 600 different items it rounds them down into classes. |
//! | Enumeration of the choices of bins, cheapest first, and of the bins for each item, with a flow for the amounts | packings, and proofs without a certificate | 300 items, 128 bins and 400 types |
//!
//! One greedy pass always finishes, which takes about a second for a million items. Beyond the limits of enumeration,
//! `exact` ends only if a packing meets a bound.
//!
//! **Allowed types** may divide the items and the stock into *sections* that share nothing, such as one for each
//! material. Each section is solved by itself, with the fastest methods that suit it. Where they overlap, best fit is
//! the greedy rule.

mod amounts;
mod annealing;
mod best_fit;
#[cfg(feature = "highs")]
mod breakpoints;
#[cfg(feature = "highs")]
mod by_kinds;
mod choices;
#[cfg(feature = "highs")]
mod classes;
mod enumeration;
mod greedy;
#[cfg(feature = "highs")]
mod kinds_lp;
pub mod layout;
pub mod model;
mod moves;
#[cfg(feature = "highs")]
mod pattern_lp;
#[cfg(feature = "highs")]
mod pricing;
mod prover;
mod request;
pub mod rules;
mod search;
mod state;
mod stock;
mod task;
pub mod units;
mod worst_fit;

pub use model::Room;
pub use request::{ROUTE, arrange};
pub use rules::least_largest_part;
pub use worst_fit::lowest_by_worst_fit;
