//! The one type for a bin that is being filled. The greedy rules, the exchanges, pricing and the tree all ask it what
//! fits, so a rule on what a bin may hold is written here and in [`BinRules`], and in none of them.
//!
//! They may rely on three things. An item that is taken out leaves a valid bin. The room and the slots are limits that
//! always hold. And an item can take the place of a larger one of the same profile.

use splitpack_tree::{Length, Pattern, copies_within};

use crate::model::{Item, Model};
use crate::rules::BinRules;

#[derive(Clone, Debug)]
pub(crate) struct OpenBin<'a> {
    rules: &'a BinRules,
    pub(crate) kind: usize,
    /// What is left of its capacity.
    pub(crate) room: Length,
    /// How many more items it may take.
    pub(crate) slots: u64,
}

impl<'a> OpenBin<'a> {
    /// An empty one.
    pub(crate) fn new(model: &'a Model, kind: usize) -> Self {
        Self { rules: &model.rules, kind, room: model.kinds[kind].capacity, slots: model.kinds[kind].k }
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
        if self.rules.admit(item.profile, self.kind) {
            copies_within(self.room, item.size, most.min(self.slots))
        } else {
            0
        }
    }

    /// Whether it takes this item too.
    #[inline]
    pub(crate) fn fits(&self, item: Item) -> bool {
        self.fitting(item, 1) > 0
    }

    /// Adds so many items, which must fit.
    #[inline]
    pub(crate) fn put(&mut self, item: Item, count: u64) {
        self.room -= item.size * Length::from(count);
        self.slots -= count;
    }

    /// Undoes [`Self::put`].
    #[inline]
    pub(crate) fn take_out(&mut self, item: Item, count: u64) {
        self.room += item.size * Length::from(count);
        self.slots += count;
    }
}
