//! The model of bin packing with splittable items: exact sizes, instances, compact packings, lower bounds, and
//! a checker that trusts no algorithm.
//!
//! Items have any size and may be cut anywhere. A bin holds at most its capacity, in at most `k` parts. The problem
//! is that of Epstein and van Stee, "Improved results for a memory allocation problem".
//!
//! ```
//! use splitpack_core::{BinSpec, Instance, LowerBound, PackingBuilder, Part, check_packing};
//!
//! let instance = Instance::new([6, 6, 6], BinSpec::new(10, 2)?)?;
//!
//! let mut builder = PackingBuilder::new();
//! builder.add_bin([Part::new(0, 6), Part::new(1, 4)]);
//! builder.add_bin([Part::new(1, 2), Part::new(2, 6)]);
//! let packing = builder.finish();
//!
//! check_packing(&instance, &packing)?;
//! assert_eq!(packing.num_bins(), LowerBound::simple(&instance).bins());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bins_bound;
mod bound;
mod capacity;
mod cuts;
mod instance;
pub mod limits;
mod names;
mod packing;
mod placement;
mod proof;
mod question;
mod serde_forms;
mod serde_numbers;
mod size;
mod solution;
mod stock;

// The splitpack crates share these modules. Only what is named again below is promised.
#[doc(hidden)]
pub mod addresses;
#[doc(hidden)]
pub mod answer;
#[doc(hidden)]
pub mod certificates;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod features;
#[doc(hidden)]
pub mod moves;
#[doc(hidden)]
pub mod numbers;
#[doc(hidden)]
pub mod origin;
#[doc(hidden)]
pub mod places;
mod ruled_instance;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod size_syntax;
#[doc(hidden)]
pub mod stop;

pub use bins_bound::LowerBound;
pub use bound::Bound;
pub use capacity::{BinBudget, CapacityBound, Granularity};
pub use certificates::{MoveTree, Sections, Shares, Tree};
pub use check::{
    Claim, Fault, Faults, Finding, Measure, Recheck, check_bound, check_budget, check_capacity_bound, check_cuts_bound,
    check_packing,
};
pub use cuts::{CutsBound, count_cuts};
pub use instance::{BinSpec, Instance, InstanceError, SizeClass};
pub use moves::Move;
pub use names::Names;
pub use origin::OriginError;
pub use packing::{Offsets, Packing, PackingBuilder, Part, Run};
pub use placement::Placement;
pub use places::NumberingError;
pub use proof::{Method, Price, PriceList, Proof};
pub use question::Question;
pub use rug::{Integer, Rational};
pub use ruled_instance::RuledInstance;
pub use rules::{ItemRules, Rules};
pub use size::{Size, SizeError};
pub use solution::Solution;
pub use stock::{BinType, Cost};
pub use stop::StopRule;
