//! The items that are left, for code that fills one bin after another.

use splitpack_engine::RankSet;
use splitpack_tree::{Copies, Length, Pattern, Rest};

use crate::bin::OpenBin;
use crate::model::Model;
use crate::plan::Batch;

/// The search for an item that a bin takes gives up after so many classes that the rules keep out.
pub(crate) const CLASSES_TRIED: usize = 64;

/// A [`Rest`] that finds its largest item within some room in logarithmic time, with the bins that were made of it.
#[derive(Clone)]
pub(crate) struct UnpackedItems<'a> {
    pub(crate) model: &'a Model,
    pub(crate) rest: Rest,
    /// The classes that have items left.
    pub(crate) classes: RankSet,
    pub(crate) batches: Vec<Batch>,
    /// Of those batches.
    pub(crate) cost: u64,
}

/// A bin with the items that it has taken from the unpacked ones.
pub(crate) struct Loading<'a> {
    pub(crate) bin: OpenBin<'a>,
    contents: Vec<Copies>,
}

impl<'a> Loading<'a> {
    pub(crate) fn new(model: &'a Model, kind: usize) -> Self {
        Self { bin: OpenBin::new(model, kind), contents: Vec::new() }
    }

    pub(crate) fn into_pattern(self) -> Pattern {
        Pattern::new(self.bin.kind, self.contents)
    }
}

impl<'a> UnpackedItems<'a> {
    /// All items, and so many bins of each kind.
    pub(crate) fn new(model: &'a Model, supply: Vec<u64>) -> Self {
        let rest = Rest { counts: model.counts.clone(), supply };
        Self { model, rest, classes: RankSet::full(model.sizes.len()), batches: Vec::new(), cost: 0 }
    }

    /// The classes that have items, from this one on.
    pub(crate) fn classes_from(&self, first: usize) -> impl Iterator<Item = usize> {
        let mut next = first;
        std::iter::from_fn(move || {
            self.classes.first_from(next).map(|class| class as usize).inspect(|class| next = class + 1)
        })
    }

    /// The class of the largest item that the bin takes, and that is no larger than `size`.
    pub(crate) fn largest_for(&self, bin: &OpenBin<'_>, size: Length) -> Option<usize> {
        let mut within = self.classes_from(self.model.first_class_within(size)).take(CLASSES_TRIED);
        within.find(|&class| bin.fits(self.model.item(class)))
    }

    /// Puts up to `most` items of a class into the bin, as far as they fit. Returns how many.
    pub(crate) fn put(&mut self, loading: &mut Loading<'_>, class: usize, most: u64) -> u64 {
        let item = self.model.item(class);
        let count = loading.bin.fitting(item, most.min(self.rest.counts[class]));
        if count > 0 {
            loading.bin.put(item, count);
            loading.contents.push(Copies::new(class, count));
            self.take_out(class, count);
        }
        count
    }

    /// Adds the largest item that fits, again and again.
    pub(crate) fn top_up(&mut self, loading: &mut Loading<'_>) {
        while loading.bin.slots > 0
            && let Some(class) = self.largest_for(&loading.bin, loading.bin.room)
        {
            self.put(loading, class, u64::MAX);
        }
    }

    /// Takes a bin for a pattern whose items are taken out already, and adds more like it, up to `most` in all. Returns
    /// how many it made.
    pub(crate) fn close(&mut self, pattern: Pattern, most: u64) -> u64 {
        if pattern.contents.is_empty() {
            return 0;
        }
        let kind = pattern.kind;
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
