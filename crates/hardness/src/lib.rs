//! Why the problem is hard: 3-Partition as a packing problem, and a packing back as triples.
//!
//! For `k >= 3` this is Theorem 1 of Epstein and van Stee, "Improved results for a memory allocation problem".
//!
//! ```
//! use splitpack_hardness::{Reduction, ThreePartition};
//!
//! let problem = ThreePartition::new(vec![26, 33, 41, 30, 34, 36])?;
//! let reduction = Reduction::new(&problem, 5)?;
//!
//! let triples = [[0, 1, 2], [3, 4, 5]];
//! let packing = reduction.packing_of(&triples)?;
//! assert_eq!(*packing.num_bins(), reduction.target_bins());
//! assert_eq!(reduction.triples_of(&packing)?, triples);
//! # Ok::<(), splitpack_hardness::HardnessError>(())
//! ```

mod error;
mod generate;
mod listing;
mod reduction;
mod three_partition;

pub use error::HardnessError;
pub use listing::Listing;
pub use reduction::Reduction;
pub use three_partition::{ThreePartition, Triple};
