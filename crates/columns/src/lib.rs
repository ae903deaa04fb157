//! What every pattern LP shares: HiGHS, and the [`Master`] problem with its pool of columns.
//!
//! **This crate promises nothing**, but for [`LpError`], which `splitpack-lp` offers.

mod master;
mod simplex;

pub use master::{Master, Usage};
pub use simplex::{Entry, LpError, Simplex};
