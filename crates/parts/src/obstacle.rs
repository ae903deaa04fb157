//! Why there is no packing, in the user's terms.

use splitpack_core::limits::{MAX_BIN_TYPES, MAX_RULED_PIECES};

/// What stands in the way. Sizes are written out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Obstacle {
    #[error("{item} is larger than any bin, and may not be cut")]
    TooLargeToStayWhole { item: String },
    #[error("{item} does not fit the largest bins in the pieces that its rules allow")]
    NoPiecesFit { item: String },
    #[error("the stock lacks {lacking} of room: the items need {needed} in all")]
    TooLittleRoom { lacking: String, needed: String },
    #[error("the stock lacks slots: the items need at least {needed} parts, which is {lacking} too many")]
    TooFewSlots { lacking: i128, needed: i128 },
    #[error(
        "the stock has room and slots enough, but an exhaustive search shows that the items cannot be shared out over it"
    )]
    NoArrangement,
    #[error(
        "with a stock or rules for single items, there may be at most {MAX_BIN_TYPES} types of bin, and {MAX_RULED_PIECES} items and bins to fill; pack them in batches"
    )]
    TooLarge,
    #[error(
        "the numbers have too many digits: with a stock, a limit on pieces or rules for single items, all sizes together, and all costs, must fit 60 bits in a common unit; round them, or give a grain, which rounds the sizes up"
    )]
    TooFine,
}

impl Obstacle {
    /// Whether it proves that no packing exists. The others are limits of the search.
    pub fn is_proof(&self) -> bool {
        !matches!(self, Self::TooLarge | Self::TooFine)
    }
}
