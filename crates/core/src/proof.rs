//! The evidence for a bound.

use rug::Rational;
use serde::{Deserialize, Serialize};

use crate::{MoveTree, Sections, Shares, Size, Tree, serde_numbers};

/// Why a lower bound holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Proof {
    /// The total size needs this many bins.
    Volume,
    /// The parts need this many bins: inequality (1) of the paper.
    Parts,
    /// No group of items is priced above the bins it needs, so the sum of all prices is a bound.
    Prices(PriceList),
    /// The solver has shown it exactly, by some [`Method`], and has left no certificate.
    Search,
    /// The largest item does not fit: not in the pieces that its rules allow, or not in any group.
    LargestItem,
    /// An exhaustive search over groups, for items that may be cut.
    GroupTree(Tree),
    /// An exhaustive search over the contents of single bins, for items that stay whole.
    BinTree(Tree),
    /// No choice of bins that costs less offers enough room, slots and worth.
    Shares(Shares),
    /// The allowed types divide the instance into sections, and each has a proof of its own.
    Sections(Sections),
    /// A search over the amounts of items in single bins, with prices that limit what can stay in each case.
    MoveTree(MoveTree),
    /// At their new sizes, whole items do not all fit at their old addresses.
    Collisions,
}

/// A price for every size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PriceList {
    /// In increasing order of size. An item has the price of the largest listed size that is not above its own, or 0
    /// if there is none.
    pub prices: Vec<Price>,
    /// If set, an item between two listed sizes has the price on the straight line between theirs instead.
    #[serde(default)]
    pub interpolated: bool,
}

impl PriceList {
    /// Prices that rise in steps.
    pub fn new(prices: Vec<Price>) -> Self {
        Self { prices, interpolated: false }
    }
}

/// The price, in bins, of one size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Price {
    /// The size.
    pub size: Size,
    /// What each such item adds to the bound.
    #[serde(serialize_with = "serde_numbers::write_number", deserialize_with = "serde_numbers::read_signed")]
    pub price: Rational,
}

impl Price {
    /// An entry of a [`PriceList`].
    pub fn new(size: impl Into<Size>, price: impl Into<Rational>) -> Self {
        Self { size: size.into(), price: price.into() }
    }
}

impl Proof {
    /// The name that packing files use.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Volume => "volume",
            Self::Parts => "parts",
            Self::Prices(_) => "prices",
            Self::Search => "search",
            Self::LargestItem => "largest-item",
            Self::GroupTree(_) => "group-tree",
            Self::BinTree(_) => "bin-tree",
            Self::Shares(_) => "shares",
            Self::Sections(_) => "sections",
            Self::MoveTree(_) => "move-tree",
            Self::Collisions => "collisions",
        }
    }
}

/// How the solver came to a bound that has no certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// An exhaustive search found nothing better.
    #[default]
    Enumeration,
    /// A linear programme suggested prices, which exact pricing then made sound.
    Lp,
    /// The bins must offer enough room and enough slots.
    Counting,
    /// The largest item, or its group, needs this much.
    LargestItem,
    /// A slightly lower value is ruled out, and no optimum can lie between the two.
    Rounding,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Enumeration, Self::Lp, Self::Counting, Self::LargestItem, Self::Rounding];

    /// The name that packing files use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Enumeration => "enumeration",
            Self::Lp => "lp",
            Self::Counting => "counting",
            Self::LargestItem => "largest-item",
            Self::Rounding => "rounding",
        }
    }
}
