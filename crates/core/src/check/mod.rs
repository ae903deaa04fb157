//! The checker. It takes nothing on trust, and shares no code with any search. It checks packings itself, and reduces
//! each certificate to the terms of `splitpack-proofs`.
//!
//! No arithmetic in it can wrap or truncate, in any build profile. A check that overflows on machine integers starts
//! again on `rug`, and the lints below keep it so.
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::disallowed_methods)]

mod access;
mod addresses;
mod alignment;
mod answer;
mod assertion;
mod bound;
mod capacity;
mod checked;
mod cuts;
mod fault;
mod fill;
mod finding;
mod labels;
mod largest;
mod leaving_out;
mod long_numbers;
mod losses;
mod margins;
mod move_tree;
pub(crate) mod moves;
mod obstacle;
mod offsets;
mod packing;
mod prices;
mod profiles;
pub(crate) mod reduction;
mod resources;
mod rules;
mod shares;
mod stock;
mod supply;
mod tree;

pub use access::{Access, Confinement, Section};
pub use answer::check_answer;
pub use assertion::Assertion;
pub use bound::{Recheck, check_bound, check_capacity_bound};
pub use cuts::check_cuts_bound;
pub use fault::{Fault, Faults};
pub use finding::{Claim, Finding, Measure};
pub use labels::Labels;
pub use margins::Scale;
pub use obstacle::Obstacle;
pub use packing::{check_budget, check_packing};
pub use prices::bound_from_prices;
pub use profiles::Profiles;
pub use reduction::common_divisor;
pub use splitpack_proofs::Work;

/// Whether a proof shows a claim, or else what is wrong with the proof.
type Verdict = Result<bool, Fault>;
