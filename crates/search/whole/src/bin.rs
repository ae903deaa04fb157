//! The one type for a bin that is being filled. The greedy rules, the exchanges, pricing and the tree all ask it what
//! fits, so a rule on what a bin may hold is written here and in [`BinRules`], and in none of them.
//!
//! They may rely on three things. An item that is taken out leaves a valid bin. The room and the slots are limits that
//! always hold. And an item can take the place of a larger one of the same profile.

use splitpack_tree::{Length, Pattern, copies_within};

use crate::model::{BinType, Item, Model};
use crate::rules::{BinRules, FREE};

#[derive(Clone, Debug)]
pub(crate) struct OpenBin<'a> {
    rules: &'a BinRules,
    pub(crate) kind: usize,
    /// What is left of its capacity.
    pub(crate) room: Length,
    /// How many more items it may take.
    pub(crate) slots: u64,
    /// What is left of each resource.
    spare: Vec<Length>,
    /// Those of its items, in increasing order.
    labels: Vec<u32>,
}

impl<'a> OpenBin<'a> {
    /// An empty one.
    pub(crate) fn new(model: &'a Model, kind: usize) -> Self {
        let BinType { capacity, k, ref limits, .. } = model.kinds[kind];
        Self { rules: &model.rules, kind, room: capacity, slots: k, spare: limits.clone(), labels: Vec::new() }
    }

    /// A bin of this kind with the items of a pattern, if it takes them all.
    pub(crate) fn holding(model: &'a Model, kind: usize, pattern: &Pattern) -> Option<Self> {
        let mut bin = Self::new(model, kind);
        for (class, count) in pattern.copies() {
            if bin.fitting(model.item(class), count) < count {
                return None;
            }
            bin.put(model.item(class), count);
        }
        Some(bin)
    }

    /// How many more items like this one it takes, up to `most`.
    #[inline]
    pub(crate) fn fitting(&self, item: Item, most: u64) -> u64 {
        let by_size = copies_within(self.room, item.size, most.min(self.slots));
        if item.profile == FREE || by_size == 0 { by_size } else { self.fitting_by_rules(item, by_size) }
    }

    #[inline]
    fn fitting_by_rules(&self, Item { profile, .. }: Item, most: u64) -> u64 {
        let (labels, uses) = (self.rules.labels_of(profile), || self.spare.iter().zip(self.rules.uses_of(profile)));
        let fits = uses().all(|(spare, used)| used <= spare)
            && labels.iter().all(|label| self.labels.binary_search(label).is_err())
            && self.rules.admit(profile, self.kind);
        if !fits || most == 1 || !labels.is_empty() {
            return u64::from(fits);
        }
        uses().fold(most, |most, (&spare, &used)| copies_within(spare, used, most))
    }

    /// Whether its kind admits the item, whatever it holds.
    pub(crate) fn admits(&self, item: Item) -> bool {
        self.rules.admit(item.profile, self.kind)
    }

    /// Its room, and then what is left of each resource.
    pub(crate) fn spare_amounts(&self) -> impl Iterator<Item = Length> {
        [self.room].into_iter().chain(self.spare.iter().copied())
    }

    /// Whether it takes this item too.
    #[inline]
    pub(crate) fn fits(&self, item: Item) -> bool {
        self.fitting(item, 1) > 0
    }

    /// Adds so many items, at least one, which must fit.
    #[inline]
    pub(crate) fn put(&mut self, item: Item, count: u64) {
        self.slots -= count;
        self.take_room(item, count.into());
        if item.profile != FREE {
            for &label in self.rules.labels_of(item.profile) {
                self.labels.insert(self.labels.partition_point(|&other| other < label), label);
            }
        }
    }

    /// Undoes [`Self::put`].
    #[inline]
    pub(crate) fn take_out(&mut self, item: Item, count: u64) {
        self.slots += count;
        self.take_room(item, -Length::from(count));
        if item.profile != FREE {
            for &label in self.rules.labels_of(item.profile) {
                self.labels.remove(self.labels.partition_point(|&other| other < label));
            }
        }
    }

    #[inline]
    fn take_room(&mut self, item: Item, count: Length) {
        self.room -= item.size * count;
        if item.profile != FREE {
            for (spare, used) in self.spare.iter_mut().zip(self.rules.uses_of(item.profile)) {
                *spare -= used * count;
            }
        }
    }
}
