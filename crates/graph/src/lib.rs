//! A packing as a graph, and the *groups* that its trees stand for.
//!
//! Join each item to the bins that hold a part of it. Some optimal packing is then a forest (Lemma 3.1 of Epstein
//! and van Stee, "Improved results for a memory allocation problem"). The items of one tree form a group, and a
//! group needs exactly [`group_cost`] bins, which [`pour`] fills. So a solver only has to choose the groups.
//!
//! ```
//! use splitpack_core::{BinSpec, Instance};
//! use splitpack_graph::{PackingGraph, group_cost, pour};
//!
//! let instance = Instance::new([6, 6, 6, 3, 7], BinSpec::new(10, 2)?)?;
//! assert_eq!(group_cost(&instance, &[0, 1, 2])?, 2);
//!
//! let packing = pour(&instance, [vec![0, 1, 2], vec![3, 4]])?;
//! assert_eq!(*packing.num_bins(), 3);
//! assert_eq!(PackingGraph::new(&packing).components().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cuts;
mod cycles;
mod forest;
mod group;
mod incidence;
#[doc(hidden)]
pub mod internal;
mod leaves;

pub use cuts::remove_needless_cuts;
pub use cycles::remove_cycles;
pub use forest::{Component, Edge, PackingGraph};
pub use group::{GroupError, group_cost, pour};
pub use leaves::repack_from_leaves;
