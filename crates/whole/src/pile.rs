//! The items that are left, for code that fills one bin after another.

use splitpack_engine::RankSet;
use splitpack_tree::{Copies, Length, Pattern, Rest, copies_within};

use crate::model::Model;
use crate::plan::Batch;

/// A [`Rest`] that finds its largest item within some room in logarithmic time, with the bins that were made of it.
#[derive(Clone)]
pub(crate) struct Pile<'a> {
    pub(crate) model: &'a Model,
    pub(crate) rest: Rest,
    /// The classes that have items left.
    pub(crate) classes: RankSet,
    pub(crate) batches: Vec<Batch>,
    /// Of those batches.
    pub(crate) cost: u64,
}

/// A bin that is being filled. Its items are out of the pile.
pub(crate) struct OpenBin {
    pub(crate) room: Length,
    pub(crate) slots: u64,
    contents: Vec<Copies>,
}

impl OpenBin {
    pub(crate) fn new(model: &Model, kind: usize) -> Self {
        Self { room: model.kinds[kind].capacity, slots: model.kinds[kind].k, contents: Vec::new() }
    }
}

impl<'a> Pile<'a> {
    /// All items, and so many bins of each kind.
    pub(crate) fn new(model: &'a Model, supply: Vec<u64>) -> Self {
        let rest = Rest { counts: model.counts.clone(), supply };
        Self { model, rest, classes: RankSet::full(model.sizes.len()), batches: Vec::new(), cost: 0 }
    }

    /// The class of the largest item that is left and is no larger than this.
    pub(crate) fn largest_within(&self, room: Length) -> Option<usize> {
        self.classes.first_from(self.model.first_class_within(room)).map(|class| class as usize)
    }

    /// Puts up to `most` items of a class into the bin, as far as they fit. Returns how many.
    pub(crate) fn put(&mut self, bin: &mut OpenBin, class: usize, most: u64) -> u64 {
        let size = self.model.sizes[class];
        let count = copies_within(bin.room, size, most.min(bin.slots).min(self.rest.counts[class]));
        if count > 0 {
            bin.room -= size * Length::from(count);
            bin.slots -= count;
            bin.contents.push(Copies::new(class, count));
            self.take_out(class, count);
        }
        count
    }

    /// Adds the largest item that fits, again and again.
    pub(crate) fn top_up(&mut self, bin: &mut OpenBin) {
        while let Some(class) = self.largest_within(bin.room).filter(|_| bin.slots > 0) {
            self.put(bin, class, u64::MAX);
        }
    }

    /// Makes the bin one of this kind, and adds more like it, up to `most` in all. Returns how many it made.
    pub(crate) fn close(&mut self, bin: OpenBin, kind: usize, most: u64) -> u64 {
        if bin.contents.is_empty() {
            return 0;
        }
        let pattern = Pattern::new(kind, bin.contents);
        self.rest.supply[kind] -= 1;
        let num_more = pattern.times_in(&self.rest).min(most - 1);
        if num_more > 0 {
            self.rest.supply[kind] -= num_more;
            for (class, count) in pattern.copies() {
                self.take_out(class, count * num_more);
            }
        }
        self.cost += self.model.kinds[kind].cost * (1 + num_more);
        self.batches.push(Batch { pattern, times: 1 + num_more });
        1 + num_more
    }

    /// Gives back the items and the bins of all but the first `len` batches.
    #[cfg(feature = "highs")]
    pub(crate) fn truncate(&mut self, len: usize) {
        for Batch { pattern, times } in self.batches.drain(len..) {
            for (class, _) in pattern.copies().filter(|&(class, _)| self.rest.counts[class] == 0) {
                self.classes.insert(class as u32);
            }
            self.rest.put_back(&pattern, times);
            self.cost -= self.model.kinds[pattern.kind].cost * times;
        }
    }

    pub(crate) fn take_out(&mut self, class: usize, count: u64) {
        self.rest.counts[class] -= count;
        if self.rest.counts[class] == 0 {
            self.classes.remove(class as u32);
        }
    }
}
