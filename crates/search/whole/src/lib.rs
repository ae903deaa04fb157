//! The formulation for *whole* items, none of which may be cut: classic bin packing and cutting stock, with or without
//! a stock and a limit on the items in a bin.
//!
//! It works on *classes* of equal items with their counts, and on *patterns* of classes with the number of bins that
//! have each. So its time depends on the number of different sizes, and copies are written out only at the end.
//!
//! Every method asks `OpenBin` what fits. It alone knows the rules beyond room and slots, which are allowed types, labels and resources.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # The methods
//!
//! | Method | Finds | Limit |
//! |---|---|---|
//! | Three greedy rules, one of them first fit decreasing | packings | |
//! | Best fit, the items with the fewest choices first, where rules keep items out of bins | packings | |
//! | With resources, the dot product rule in its place | packings | 1,000 types |
//! | Worst fit, the largest item into the emptiest bin, in as few bins as bisection finds | packings | 5,000,000 items |
//! | Exchanges between the bins and a pool of unpacked items | packings | 300,000 items |
//! | The pattern LP of Gilmore and Gomory, with a knapsack for pricing, and dives that may step back | bounds, packings | 1,000 types and 700 sets of allowed types. Above 700 sizes, near ones share a row. |
//! | The tree | packings, proofs | 300,000 items |
//! | The same tree, with the LP's prices at each node | packings, proofs | 400 sizes |
//! | With a stock, branching on how many bins of each type are used | packings, proofs | 400 sizes and 40 types |
//!
//! The dive follows Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal Heuristics for Branch and Price: The Assets of
//! Diving Methods" (2019). Every bound comes with a certificate.

mod best_fit;
mod bin;
mod bulk;
mod candidates;
mod choice;
mod counting;
mod dot_product;
mod exchange;
mod greedy;
mod items;
mod listing;
#[cfg(feature = "highs")]
mod lp;
mod model;
mod plan;
mod requirement;
mod rules;
mod search;
mod stock;
mod task;
#[cfg(test)]
mod test_cases;
mod tree;
mod unpacked;
mod vector_walk;
mod walk;
mod worst_fit;
mod worth_table;

pub use search::{ROUTE, leave_out};
