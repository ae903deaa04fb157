//! What every pattern LP shares: HiGHS, the [`Master`] problem with its pool of columns, and the stabilised round of
//! column generation over a [`Pricer`].
//!
//! **This crate promises nothing**, but for [`LpError`], which `splitpack-lp` offers.

mod master;
mod simplex;
mod smoothing;

pub use master::{Master, Usage};
pub use simplex::{Entry, LpError, Simplex};
pub use smoothing::{Improving, Point, Pricer, Round};
