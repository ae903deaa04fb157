//! Why a search has no result.

use splitpack_core::Bound;
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_RULED_PIECES};

/// A proof that no packing exists, or a limit of the search.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Refusal {
    #[error("no packing exists")]
    NoPacking(Bound<()>),
    #[error(
        "in a repacking, and with a stock, a limit on pieces, an overhead, a kerf or rules for single items, there may be at most {MAX_BIN_TYPES} types of bin, and {MAX_RULED_PIECES} items and bins to fill; pack them in batches"
    )]
    TooLarge,
    #[error(
        "the grains have too many digits: in a repacking, and with a stock, a limit on pieces or rules for single items, all sizes together must fit 60 bits in a unit that divides every grain; round the grains"
    )]
    TooFine,
}
