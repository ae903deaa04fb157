//! What every online packer offers.

use splitpack_core::{Integer, Placement, Size};

/// A packer that is fed one item at a time.
pub trait OnlinePacker {
    /// Packs the next item for good, and says where its parts went. An item of size 0 has none.
    fn place(&mut self, size: &Size) -> Vec<Placement>;

    /// The number of bins used so far.
    fn num_bins(&self) -> Integer;
}
