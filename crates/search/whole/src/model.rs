//! The problem in whole units, on machine integers.

use rustc_hash::FxHashMap;
use splitpack_tree::{Copies, Length, Pattern, Rest};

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
    /// What one has of each resource.
    pub(crate) limits: Vec<Length>,
    /// No more than there are items.
    pub(crate) count: u64,
    pub(crate) cost: u64,
    /// Its place in the stock.
    pub(crate) place: usize,
    /// Its place in the order of the names.
    pub(crate) number: u32,
}

impl BinType {
    /// Its capacity, and then its limits.
    pub(crate) fn offers(&self) -> impl Iterator<Item = Length> {
        [self.capacity].into_iter().chain(self.limits.iter().copied())
    }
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
    /// If items may be left out, what each class then loses. All bins cost nothing then.
    pub(crate) values: Option<Vec<u64>>,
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

    /// The size of an item, and then what it uses of each resource. Each of those is a *dimension*.
    #[inline]
    pub(crate) fn amounts(&self, item: Item) -> impl Iterator<Item = Length> {
        [item.size].into_iter().chain(self.rules.uses_of(item.profile).iter().copied())
    }

    /// What all items take in each dimension.
    pub(crate) fn totals(&self) -> Vec<Length> {
        let mut totals = vec![0; 1 + self.rules.num_resources()];
        for (class, &count) in self.counts.iter().enumerate() {
            for (total, amount) in totals.iter_mut().zip(self.amounts(self.item(class))) {
                *total += amount * Length::from(count);
            }
        }
        totals
    }

    pub(crate) fn has_resources(&self) -> bool {
        self.rules.num_resources() > 0
    }

    /// The most items that have one label, if there are so many of each class.
    pub(crate) fn most_with_one_label(&self, counts: &[u64]) -> u64 {
        let mut with_label: FxHashMap<u32, u64> = FxHashMap::default();
        for (&profile, &count) in self.profiles.iter().zip(counts).take_while(|_| self.rules.bind()) {
            self.rules.labels_of(profile).iter().for_each(|&label| *with_label.entry(label).or_default() += count);
        }
        with_label.into_values().max().unwrap_or(0)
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

    /// The cost of the whole stock, or the value of all items. No packing costs more.
    pub(crate) fn ceiling(&self) -> u64 {
        let of_items = self.values.iter().flatten().zip(&self.counts).map(|(value, count)| value * count);
        self.kinds.iter().map(|kind| kind.cost * kind.count).chain(of_items).sum()
    }

    /// What is lost if an item of this class is left out. It is 0 if none may be.
    pub(crate) fn value_of(&self, class: usize) -> u64 {
        self.values.as_ref().map_or(0, |values| values[class])
    }

    /// The pattern that stands for leaving an item out, in the tree and in certificates: a bin of its own, which costs its
    /// value. Its kind is beyond the real ones.
    pub(crate) fn own_bin(&self, class: usize) -> Pattern {
        Pattern::new(self.kinds.len(), vec![Copies::new(class, 1)])
    }

    /// The class whose own bin a pattern is, if it is one.
    pub(crate) fn owner_of(&self, pattern: &Pattern) -> Option<usize> {
        (pattern.kind == self.kinds.len()).then(|| pattern.contents[0].class as usize)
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
