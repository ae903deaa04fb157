//! Sizes and bins in whole units: on `i64` or `i128` if no sum can overflow, and else on `rug`. Code that must be fast is
//! generic over these.

mod align;
mod bins;
mod column;
mod gcd;
mod number;
mod rank_set;
mod scaled;
mod sort;

pub use align::{Aligned, align, align_on_rug};
pub(crate) use bins::Layout;
pub use bins::{AnyBins, Bins, Piece, RunRef};
pub use column::Column;
pub use gcd::gcd;
pub use number::{Container, Cuts, Number, Width};
pub use rank_set::RankSet;
pub use scaled::{AnyScaled, Scaled};
pub use sort::{sort_pieces, sorted_pieces};

/// Fewer items than this are not worth waking another thread for.
pub const PARALLEL_CHUNK: usize = 1 << 16;
