//! The checker. It shares no code with any algorithm, and takes nothing on trust.

mod bound;
mod fault;
mod groups;
mod packing;
pub(crate) mod prices;

pub use bound::{Recheck, check_bound, check_capacity_bound};
pub use fault::{Fault, Faults};
pub use packing::check_packing;
