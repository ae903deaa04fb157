//! The problem in whole units, on machine integers.

use splitpack_tree::{Length, Rest};

use crate::rules::{BinRules, Profile};

/// All that a bin asks about an item. The items of a class are equal in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub(crate) size: Length,
    pub(crate) profile: Profile,
}

/// A type of bin.
#[derive(Clone, Debug)]
pub(crate) struct BinType {
    pub(crate) capacity: Length,
    /// The most items in a bin, or `UNLIMITED` if no more than that would fit anyway.
    pub(crate) k: u64,
    /// No more than there are items.
    pub(crate) count: u64,
    pub(crate) cost: u64,
    /// Its place in the stock.
    pub(crate) place: usize,
    /// Its place in the order of the names.
    pub(crate) number: u32,
}

pub(crate) const UNLIMITED: u64 = u32::MAX as u64;

#[derive(Clone, Debug)]
pub(crate) struct Model {
    /// The size of each class, largest first.
    pub(crate) sizes: Vec<Length>,
    /// The profile of each class. Classes of one size are in the order of these.
    pub(crate) profiles: Vec<Profile>,
    /// The items in each class.
    pub(crate) counts: Vec<u64>,
    /// Largest first.
    pub(crate) kinds: Vec<BinType>,
    /// The rows of the stock, also those that have no bins.
    pub(crate) num_types: usize,
    pub(crate) rules: BinRules,
}

impl Model {
    /// An item of this class.
    #[inline]
    pub(crate) fn item(&self, class: usize) -> Item {
        Item { size: self.sizes[class], profile: self.profiles[class] }
    }

    /// All items and all bins.
    pub(crate) fn everything(&self) -> Rest {
        Rest { counts: self.counts.clone(), supply: self.kinds.iter().map(|kind| kind.count).collect() }
    }

    pub(crate) fn num_items(&self) -> u64 {
        self.counts.iter().sum()
    }

    pub(crate) fn total_size(&self) -> Length {
        self.sizes.iter().zip(&self.counts).map(|(size, &count)| size * Length::from(count)).sum()
    }

    /// The cost of so many bins of each kind.
    pub(crate) fn cost_of(&self, supply: &[u64]) -> u64 {
        self.kinds.iter().zip(supply).map(|(kind, count)| kind.cost * count).sum()
    }

    /// The cost of the whole stock. No packing costs more.
    pub(crate) fn ceiling(&self) -> u64 {
        self.kinds.iter().map(|kind| kind.cost * kind.count).sum()
    }

    /// The first class whose items fit this room. All later ones fit too.
    pub(crate) fn first_class_within(&self, room: Length) -> usize {
        self.sizes.partition_point(|&size| size > room)
    }

    /// The number of kinds that hold this load. They are the first ones.
    pub(crate) fn num_kinds_holding(&self, load: Length) -> usize {
        self.kinds.partition_point(|kind| kind.capacity >= load)
    }

    /// Whether some bin may run out of slots before it runs out of room.
    pub(crate) fn has_scarce_slots(&self) -> bool {
        self.kinds.iter().any(|kind| kind.k != UNLIMITED)
    }
}
