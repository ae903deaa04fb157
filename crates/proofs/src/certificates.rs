//! The nodes and the price lists of trees, as plain data. `docs/proofs.md` says what they mean.
//!
//! A *class* is the place of a size among the different sizes, largest first. In a tree with rules, each *profile* of a
//! size has a class of its own. A *type* is the place of a row of the stock in the order of the names.

use serde::{Deserialize, Serialize};

/// Whole prices for some classes. An item has the price of the first listed class from its own on that has its profile,
/// or else 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClassPrices {
    /// In increasing order.
    pub classes: Vec<u32>,
    /// One for each of those.
    pub prices: Vec<i64>,
    /// For each type, what the items in one bin do not exceed.
    pub worths: Vec<i64>,
    /// In place of all three lists: the price of a unit of room, and then that of a unit of each resource.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rates: Vec<i64>,
}

/// Some items that are left, and why they do not fit the bins that are left.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Node {
    /// The place of the price list that it uses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prices: Option<u32>,
    /// The class of the item whose patterns are its children.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<u32>,
    /// In place of a class, for groups: its children are the patterns that have no more items than the average.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shortest: bool,
    /// The patterns that the node cannot rule out by itself.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Child>,
    /// In place of a class, a choice of how many bins to buy.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub split: Option<Split>,
}

/// One bin or group, and the node for what it leaves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Child {
    /// The type of the bin. It is 0 without a stock.
    #[serde(rename = "type")]
    pub kind: u32,
    /// Each class in it, with its number of items.
    pub items: Vec<(u32, u32)>,
    /// The place of the node.
    pub node: u32,
}

/// The two cases that at most so many bins of a type are bought, and that more are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Split {
    /// The type.
    #[serde(rename = "type")]
    pub kind: u32,
    /// The most bins in the first case.
    pub at_most: u64,
    /// The node for each case.
    pub nodes: [u32; 2],
}

/// The prices of a move tree are whole multiples of one over this. It has many small divisors, so that the simple
/// fractions which linear programmes tend to give are exact.
pub const PRICE_SCALE: i64 = 720_720 * 256;

/// A case of a move tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MoveNode {
    /// It is divided into two by a part.
    Fork(Fork),
    /// It is divided into two by the number of bins of a type.
    Count(CountFork),
    /// The price list at this place shows that too much moves.
    Prices(u32),
}

/// The two cases that a bin has no part of an item that is at least `amount`, and that it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs, reason = "the fields are explained above")]
pub struct Fork {
    pub item: u32,
    pub bin: Site,
    pub amount: i64,
}

/// The two cases that fewer than `bins` bins of a type are used, and that at least so many are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs, reason = "the fields are explained above")]
pub struct CountFork {
    #[serde(rename = "type")]
    pub kind: u32,
    pub bins: u64,
}

/// A bin that a repacking may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Site {
    /// The bin of the old map that has this number.
    Old(u32),
    /// One that the old map does not use: its type, and how many spare bins of that type come before it.
    Spare(u32, u32),
}

/// What the items and the bins of a repacking are worth, in multiples of one over [`PRICE_SCALE`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MovePrices {
    /// The prices of an item that is not listed are 0, except that the change of a shrunk item has a price of 1.
    pub items: Vec<ItemPrices>,
    /// What it takes to use a bin of each type. It may be empty if all are 0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rents: Vec<i128>,
}

/// An item's number; its prices for each unit in a bin, for each unit of its change in size, and for each part; and its
/// fee for each part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ItemPrices(pub u32, pub i64, pub i64, pub i128, pub i128);
