//! A repacking in whole units.
#![allow(missing_docs, reason = "some fields explain themselves")]

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use crate::certificates::{Fork, Site};
use crate::int::{Int, ONE, ZERO, place, remainder};

/// The items, and the bins that they may go into.
#[derive(Default)]
pub struct Model {
    /// One for each item of the instance.
    pub items: Vec<Item>,
    /// In the order of their names.
    pub types: Vec<Type>,
    /// Those that may still be used, by their numbers.
    pub old_bins: BTreeMap<u32, Bin>,
    /// What each part takes beyond its amount.
    pub gap: Int,
    /// What every part is a multiple of.
    pub common_grain: Int,
    /// The sum of the lesser of each item's old and new size. What does not stay of this moves.
    pub keepable: Int,
    /// What the bins may cost, if they are from a stock.
    pub budget: Option<Rational>,
}

/// An item, and how it has changed.
pub struct Item {
    pub size: Int,
    pub growth: Int,
    pub shrinkage: Int,
    /// The sum, over its old bins, of the lesser of its amount there and its shrinkage.
    pub freed_if_all_leaves: Int,
    /// What its parts come to at least, if a part that is the whole item counts twice.
    pub fewest_parts: Int,
    pub most_parts: Int,
    pub grain: Int,
    pub least_part: Int,
    /// The types in which it is allowed, unless those are all.
    pub allowed: Option<Vec<usize>>,
}

/// A type of bin.
pub struct Type {
    /// The capacity with one kerf, or less if that holds all items. It is below 0 if there is no such bin.
    pub room: Int,
    pub slots: usize,
    /// The bins of the type in the old map that may still be used.
    pub num_old: Integer,
    /// The most bins of the type that can be used, as far as any packing needs them.
    pub num_usable: Integer,
    pub cost: Rational,
}

/// A bin of the old map, or a spare one.
pub struct Bin {
    pub kind: usize,
    /// What it held of each item that is still there, in the order of the items.
    pub amounts: Vec<(usize, Int)>,
}

impl Bin {
    pub(super) fn spare(kind: usize) -> Self {
        Self { kind, amounts: Vec::new() }
    }

    pub(super) fn amount_of(&self, item: usize) -> Int {
        self.amounts.binary_search_by_key(&item, |&(item, _)| item).map_or(ZERO, |at| self.amounts[at].1)
    }
}

impl Item {
    /// The amounts that a part may have in a bin of this type, its grain aside: those of a cut part, and the whole size.
    pub(super) fn ranges_in(&self, kind: usize) -> impl Iterator<Item = (Int, Int)> {
        let may_join = self.most_parts > ZERO && self.allowed.as_ref().is_none_or(|kinds| kinds.contains(&kind));
        let of_cut_part = (self.most_parts > ONE).then_some((self.least_part, self.size - self.least_part));
        of_cut_part.into_iter().chain([(self.size, self.size)]).filter(move |_| may_join)
    }

    /// The first and the last multiple of its grain in a range, if there is one.
    pub(super) fn in_whole_grains(&self, low: Int, high: Int) -> Option<(Int, Int)> {
        let (low, high) = (low + remainder(-low, self.grain), high - remainder(high, self.grain));
        (low <= high).then_some((low, high))
    }
}

impl Model {
    /// Whether the item and the bin of a fork exist.
    pub(super) fn has(&self, fork: Fork) -> bool {
        let has_bin = match fork.bin {
            Site::Old(number) => self.old_bins.contains_key(&number),
            Site::Spare(kind, _) => place(kind) < self.types.len(),
        };
        has_bin && place(fork.item) < self.items.len()
    }
}
