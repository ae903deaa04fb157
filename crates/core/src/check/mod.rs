//! The checker. It shares no code with any algorithm, and takes nothing on trust.
//!
//! No arithmetic in it can wrap or truncate, in any build profile. Machine integers are used through
//! [`checked::Checked`], where a check that overflows starts again on `rug`, or as [`int::Int`]. The lints below keep it
//! so.
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::disallowed_methods)]

mod access;
mod answer;
mod assertion;
mod bound;
mod capacity;
mod checked;
mod choice;
mod covering;
mod cuts;
mod fault;
mod fill;
mod finding;
mod groups;
mod int;
mod largest;
mod long_numbers;
mod losses;
mod move_tree;
pub(crate) mod moves;
mod obstacle;
mod packing;
mod prices;
pub(crate) mod reduction;
mod rules;
mod shares;
mod stock;
mod tree;
mod walk;
mod work;

pub use access::{Access, Confinement, Section};
pub use answer::check_answer;
pub use assertion::Assertion;
pub use bound::{Recheck, check_bound, check_capacity_bound};
pub use cuts::check_cuts_bound;
pub use fault::{Fault, Faults};
pub use finding::{Claim, Finding, Measure};
pub use obstacle::Obstacle;
pub use packing::{check_budget, check_packing};
pub use prices::bound_from_prices;
pub use reduction::common_divisor;
pub use work::Work;
