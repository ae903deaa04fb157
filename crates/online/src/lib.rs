//! Packers that see one item at a time, say at once where it goes, and never move a part.
//!
//! ```
//! use splitpack_online::{BinSpec, Instance, NextFit, OnlinePacker, next_fit};
//!
//! let spec = BinSpec::new(10, 2)?;
//!
//! // One item at a time: the second fills bin 0 and goes on into bin 1.
//! let mut packer = NextFit::new(spec.clone());
//! packer.place(&6.into());
//! let placements = packer.place(&7.into());
//! assert_eq!((placements[1].bin.to_string(), placements[1].size.to_string()), ("1".into(), "3".into()));
//!
//! // Or a whole list.
//! let packing = next_fit(&Instance::new([6, 7, 4, 9], spec)?);
//! assert_eq!(*packing.num_bins(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod best_fit;
mod next_fit;
mod packer;

pub use best_fit::{BestFit, best_fit};
pub use next_fit::{NextFit, next_fit};
pub use packer::OnlinePacker;
pub use splitpack_core::{BinSpec, Instance, Packing, Placement, Size};

/// NEXT FIT on any number type, lent to the 7/5 algorithm. It is not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::next_fit::pack_next_fit;
}
