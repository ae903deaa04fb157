//! The pattern LP on HiGHS. A column is a group of items at the cost of its bins, and columns are generated as
//! they are needed.
//!
//! The LP only steers. Its duals are rounded to exact prices, and a bound is reported only once the checker in
//! `splitpack-core` has accepted them. Most users want `splitpack-solver`, which also uses this crate to dive for
//! packings and to bound its branching.
//!
//! ```
//! use splitpack_core::{BinSpec, Instance, LowerBound, Recheck, StopRule, check_bound};
//!
//! // By volume five of these fill three bins, but those have too few slots: the best is three in two bins.
//! let instance = Instance::new([6; 30], BinSpec::new(10, 2)?)?;
//! assert_eq!(*LowerBound::simple(&instance).bins(), 18);
//!
//! let bound = splitpack_lp::lower_bound(&instance, &StopRule::never())?;
//! assert_eq!(*bound.bins(), 20);
//! assert_eq!(check_bound(&instance, &bound)?, Recheck::Confirmed);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # In a program that uses HiGHS itself
//!
//! HiGHS keeps one scheduler for each thread, sized by the first run there. This crate works with any that it finds,
//! and otherwise starts one of a single thread. A later run of yours on that thread then fails if its `threads` option
//! is above 1. Call `Highs_resetGlobalScheduler` on that thread first, or give splitpack a `rayon` pool of its own.

pub use splitpack_columns::LpError;
pub use splitpack_groups::lp::lower_bound;
