//! The checkers of price lists, trees, shares and move trees. They work on plain numbers, and know no instance, rule or
//! file: `splitpack-core` reduces each claim to their terms. `docs/proofs.md` has the arguments.
//!
//! No arithmetic here can wrap or truncate, in any build profile. Machine integers are [checked](exact) or
//! [saturate](int), and the lints below keep it so.
//!
//! **This crate promises nothing**: it serves `splitpack-core`, and may change in any release.
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions)]

pub mod certificates;
pub mod choice;
pub mod exact;
mod flaw;
pub mod groups;
pub mod int;
pub mod move_tree;
pub mod shares;
pub mod tree;
mod work;

pub use flaw::Flaw;
pub use work::Work;
