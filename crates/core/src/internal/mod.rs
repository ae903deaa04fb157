//! The generic layer and the model of an answer, which the splitpack crates share. It is not part of the public interface and may change in any
//! release.

mod align;
mod bins;
mod column;
mod gcd;
mod number;
mod scaled;
mod sort;

pub use align::{Aligned, align, align_on_rug};
pub(crate) use bins::Layout;
pub use bins::{AnyBins, Bins, Piece, RunRef};
pub use column::Column;
pub use gcd::gcd;
pub use number::{Container, Cuts, Number, Width};
pub use scaled::{AnyScaled, Scaled};
pub use sort::{sort_pieces, sorted_pieces};

pub use crate::answer::{Answer, Objective, Packed, Stated, count_as_size};
pub use crate::certificates::{
    Child, ClassPrices, CountFork, Fork, ItemPrices, MoveNode, MovePrices, Node, PRICE_SCALE, SectionBound, Site, Split,
};
pub use crate::check::access::{Access, Confinement, Section};
pub use crate::check::answer::check_answer;
pub use crate::check::assertion::Assertion;
pub use crate::check::obstacle::Obstacle;
pub use crate::check::prices::bound_from_prices;
pub use crate::check::reduction::common_divisor;
pub use crate::check::work::Work;
pub use crate::features::{Feature, Features};
pub use crate::moves::{Allowance, Repacking};
pub use crate::origin::Origin;
pub use crate::places::{NumberingError, Place};
pub use crate::rules::RulesInForce;
pub use crate::size_syntax::{parse_long_size, unit_factor};
pub use crate::stop::Setup;

/// Fewer items than this are not worth waking another thread for.
pub const PARALLEL_CHUNK: usize = 1 << 16;
