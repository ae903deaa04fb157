//! Every algorithm behind one function, and by default a packing that is proven optimal.
//!
//! ```
//! use std::time::Duration;
//! use splitpack_solver::{BinSpec, Instance, Options, StopRule, solve};
//!
//! let instance = Instance::new([9, 9, 9, 2, 2, 2, 7, 14], BinSpec::new(10, 2)?)?;
//! let stop = StopRule::after(Duration::from_secs(10));
//! let solution = solve(&instance, &Options::default(), &stop, |_progress| {})?;
//!
//! assert!(solution.is_optimal());
//! assert_eq!(*solution.packing.num_bins(), 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`least_capacity`] answers the other question: how large a fixed number of bins must be. [`fit`] says whether the items
//! fit at all. For whole words, limits on pieces or a stock of unequal bins, give a [`RuledInstance`] to [`solve_with_rules`].
//!
//! The crate `splitpack` offers all of this behind one question and one outcome, reads files, and checks each answer.
//! Most programs want that one.
//!
//! Work runs on the current `rayon` pool. A run that ends before its stop rule gives the same packing for the same
//! seed and number of threads. The default feature `highs` adds the pattern LP; without it bounds are weaker.

mod answer;
mod canonical;
mod certify;
mod context;
mod empty_items;
mod error;
mod fewest_bins;
mod fit;
mod known;
mod least_capacity;
mod leaving_out;
mod margins;
mod options;
mod oversize;
mod packers;
mod progress;
mod repack;
mod restriction;
mod routing;
mod sections;
mod solve;

/// The way in for the crate `splitpack`. It is not part of the public interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::answer::answer;
    pub use crate::canonical::in_canonical_order;
    pub use crate::fewest_bins::Reply;
}

pub use error::SolveError;
pub use fit::{Fit, fit};
pub use least_capacity::{CapacitySolution, least_capacity, least_capacity_with_rules};
pub use options::{Algorithm, Options, UnknownAlgorithm};
pub use progress::Progress;
pub use solve::{solve, solve_with_rules};
pub use splitpack_core::{
    BinBudget, BinSpec, BinType, Granularity, Instance, ItemRules, Packing, RuledInstance, Rules, Size, Solution,
    StopRule,
};
