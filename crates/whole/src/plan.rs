//! Patterns, and the plans that are made of them.

use crate::model::{Length, Model, Rest};

/// So many items of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Copies {
    pub(crate) class: u32,
    pub(crate) count: u32,
}

/// What one bin holds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pattern {
    pub(crate) kind: usize,
    /// Each class once, in order.
    pub(crate) contents: Vec<Copies>,
}

impl Copies {
    pub(crate) fn new(class: usize, count: u64) -> Self {
        Self { class: class as u32, count: count as u32 }
    }
}

impl Pattern {
    /// The contents may be in any order, and may have a class more than once.
    pub(crate) fn new(kind: usize, mut contents: Vec<Copies>) -> Self {
        contents.sort_unstable();
        contents.dedup_by(|next, kept| {
            kept.count += if next.class == kept.class { next.count } else { 0 };
            next.class == kept.class
        });
        Self { kind, contents }
    }

    /// Each class, with the number of its items.
    pub(crate) fn copies(&self) -> impl Iterator<Item = (usize, u64)> + Clone {
        self.contents.iter().map(|copies| (copies.class as usize, copies.count.into()))
    }

    pub(crate) fn load(&self, sizes: &[Length]) -> Length {
        self.copies().map(|(class, count)| sizes[class] * Length::from(count)).sum()
    }

    pub(crate) fn num_items(&self) -> u64 {
        self.copies().map(|(_, count)| count).sum()
    }

    /// How many bins can have this pattern, by the items and the bins that are left.
    pub(crate) fn times_in(&self, rest: &Rest) -> u64 {
        self.copies().map(|(class, count)| rest.counts[class] / count).fold(rest.supply[self.kind], u64::min)
    }
}

impl Rest {
    /// Takes out the items and the bins for so many bins of a pattern.
    pub(crate) fn take(&mut self, pattern: &Pattern, times: u64) {
        self.supply[pattern.kind] -= times;
        for (class, count) in pattern.copies() {
            self.counts[class] -= count * times;
        }
    }

    /// Undoes [`Self::take`].
    pub(crate) fn put_back(&mut self, pattern: &Pattern, times: u64) {
        self.supply[pattern.kind] += times;
        for (class, count) in pattern.copies() {
            self.counts[class] += count * times;
        }
    }
}

/// So many bins with one pattern.
#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub(crate) pattern: Pattern,
    pub(crate) times: u64,
}

/// Bins that keep to their kinds and to the stock. If items are missing, it is only a place to start from, and its value
/// is above the cost of the whole stock.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) batches: Vec<Batch>,
    value: u64,
}

impl splitpack_engine::Plan for Plan {
    fn value(&self) -> u64 {
        self.value
    }
}

impl Plan {
    pub(crate) fn new(model: &Model, batches: Vec<Batch>) -> Self {
        let num_packed: u64 = batches.iter().map(|batch| batch.pattern.num_items() * batch.times).sum();
        let cost = batches.iter().map(|batch| model.kinds[batch.pattern.kind].cost * batch.times).sum();
        Self { batches, value: if num_packed == model.num_items() { cost } else { model.ceiling() + 1 } }
    }

    /// Whether every bin keeps to its kind, and no item or bin is used that is not there.
    pub(crate) fn is_sound(&self, model: &Model) -> bool {
        let mut rest = model.everything();
        self.batches.iter().all(|Batch { pattern, times }| {
            let kind = &model.kinds[pattern.kind];
            let fits = pattern.load(&model.sizes) <= kind.capacity && (1..=kind.k).contains(&pattern.num_items());
            let is_there = pattern.times_in(&rest) >= *times;
            if is_there {
                rest.take(pattern, *times);
            }
            fits && is_there
        })
    }
}
