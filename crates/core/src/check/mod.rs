//! The checker. It shares no code with any algorithm, and takes nothing on trust.
//!
//! No arithmetic in it can wrap or truncate, in any build profile. Machine integers are used only through
//! [`checked::Checked`], and a check that overflows starts again on `rug`. The lints below keep it so.
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::disallowed_methods)]

pub(crate) mod answer;
mod bound;
mod checked;
mod cuts;
mod fault;
mod finding;
mod groups;
pub(crate) mod obstacle;
mod packing;
pub(crate) mod prices;
pub(crate) mod reduction;
mod rules;
mod stock;
mod walk;

pub use bound::{Recheck, check_bound, check_capacity_bound};
pub use cuts::check_cuts_bound;
pub use fault::{Fault, Faults};
pub use finding::{Claim, Finding, Measure};
pub use packing::{check_budget, check_packing};
