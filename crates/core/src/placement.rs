//! Where an online packer put an item.

use rug::Integer;

use crate::Size;

/// Equal parts of one item, in bins that follow each other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// The first of the bins. Bins are numbered from 0, in the order they were opened.
    pub bin: Integer,
    /// The number of bins. It is above 1 only for bins that the item fills alone.
    pub count: Integer,
    /// How much of the item each bin takes.
    pub size: Size,
}

impl Placement {
    /// `size` in each of `count` bins, starting at `bin`.
    pub fn new(bin: Integer, count: Integer, size: Size) -> Self {
        Self { bin, count, size }
    }
}
