//! The exhaustive search that leaves a certificate. It serves whole items and groups alike: each describes its patterns
//! as a [`Space`], and the [`Search`] writes what it rules out into a [`Record`].
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # The search
//!
//! One search serves groups and whole items. Each node names the item that has the fewest patterns left, so forced bins come
//! first and dead ends show at once. A table of subset sums guides the listing, and a pattern is skipped if an exchange would
//! improve it. The nodes that it refutes are the certificate. It takes up to 3,000 different sizes.
//!
//! Short passes that guess take turns with the complete ones. Where no pattern is forced, they take an item that has only one
//! pattern of at most the average length.

mod exchanges;
mod fill_table;
mod naming;
mod passes;
mod pattern;
mod record;
mod search;
mod space;
mod step_budget;

pub use exchanges::{Exchanges, MAX_ITEMS_FOR_SUBSETS, Outside};
pub use fill_table::FillTable;
pub use pattern::{Copies, Length, Pattern, Rest, copies_within, lots};
pub use record::Record;
pub use search::{Search, Verdict};
pub use space::{Advice, Adviser, Limits, Listed, Lister, Space};
pub use step_budget::StepBudget;
