//! The certificates that a search leaves, as plain data. `docs/proofs.md` says what they mean.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub use splitpack_proofs::certificates::*;

use crate::{Proof, Size};

/// An exhaustive search, written down so that the checker can walk it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tree {
    #[doc(hidden)]
    pub price_lists: Arc<[ClassPrices]>,
    /// The root comes first, and every node before its children.
    #[doc(hidden)]
    pub nodes: Arc<[Node]>,
    /// Whether its classes and patterns heed the rules on what a bin may hold.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub with_rules: bool,
}

impl Tree {
    #[doc(hidden)]
    pub fn new(price_lists: Vec<ClassPrices>, nodes: Vec<Node>) -> Self {
        Self { price_lists: price_lists.into(), nodes: nodes.into(), with_rules: false }
    }
}

/// Prices for items that may be cut. A part is worth its share of its item's price, and no affordable choice of bins
/// offers enough room, slots and worth.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shares {
    /// For each item, the place of its price. It is empty if room and slots suffice.
    #[doc(hidden)]
    pub items: Arc<[u32]>,
    #[doc(hidden)]
    pub prices: Arc<[u64]>,
    /// What an item that is not cut is worth beyond its price.
    #[doc(hidden)]
    #[serde(default)]
    pub bonus: u64,
    /// For each type, what the parts in one bin do not exceed.
    #[doc(hidden)]
    pub worths: Arc<[u64]>,
}

/// Bounds for the sections of an instance, which share no item and no type of bin. Their costs add up.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sections {
    /// In increasing order of their sections.
    #[doc(hidden)]
    pub bounds: Arc<[SectionBound]>,
}

impl Sections {
    #[doc(hidden)]
    pub fn new(bounds: Vec<SectionBound>) -> Self {
        Self { bounds: bounds.into() }
    }
}

/// What one section costs at least.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SectionBound {
    /// The place of the section, in the order of their first items.
    pub section: usize,
    /// `None` says that it has no packing at all.
    pub cost: Option<Size>,
    /// The proof for the section as an instance of its own.
    pub proof: Proof,
}

/// A search for the least that must move, written down so that the checker can walk it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MoveTree {
    /// What all amounts count in. It must divide every size of the instance and of the old map.
    #[doc(hidden)]
    pub unit: Size,
    #[doc(hidden)]
    pub price_lists: Arc<[MovePrices]>,
    /// Each fork is followed by the nodes of its lower case, and then by those of its upper case.
    #[doc(hidden)]
    pub nodes: Arc<[MoveNode]>,
}

impl MoveTree {
    #[doc(hidden)]
    pub fn new(unit: Size, price_lists: Vec<MovePrices>, nodes: Vec<MoveNode>) -> Self {
        Self { unit, price_lists: price_lists.into(), nodes: nodes.into() }
    }
}
