//! Optimal packings of small instances, for any `k` and any exact sizes, by enumerating partitions into groups.
//!
//! It needs no LP solver, and suits up to some dozens of different sizes. For more, use `splitpack-solver`.
//!
//! ```
//! use splitpack_exact::{BinSpec, Instance, StopRule, solve};
//!
//! let instance = Instance::new([9, 9, 9, 2, 2, 2, 7], BinSpec::new(10, 2)?)?;
//! let solution = solve(&instance, &StopRule::never());
//!
//! assert!(solution.is_optimal());
//! assert_eq!(*solution.packing.num_bins(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod candidates;
mod distinct_sizes;
mod enumeration;
mod optimum;
mod seen;

/// The search itself, for the solver to run in turns. It is not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::distinct_sizes::DistinctSizes;
    pub use crate::enumeration::{Enumeration, Shard, Verdict};
}

pub use optimum::solve;
pub use splitpack_core::{BinSpec, Instance, Packing, Size, Solution, StopRule};
