//! What the LPs share: HiGHS.
//!
//! **This crate promises nothing**, but for [`LpError`], which `splitpack-lp` offers.

mod simplex;

pub use simplex::{Entry, Highs, LpError, Optimum, Simplex};
