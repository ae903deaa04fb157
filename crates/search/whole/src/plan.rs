//! The plans that are made of patterns.

use splitpack_tree::Pattern;

use crate::bin::OpenBin;
use crate::model::Model;

/// So many bins with one pattern.
#[derive(Clone, Debug)]
pub(crate) struct Batch {
    pub(crate) pattern: Pattern,
    pub(crate) times: u64,
}

/// Bins that keep to their kinds and to the stock. If items are missing, it is only a place to start from, and its value
/// is above the cost of the whole stock. But where items may be left out, its value is theirs.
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
        if let Some(values) = &model.values {
            let of_bin = |pattern: &Pattern| pattern.copies().map(|(class, count)| values[class] * count).sum::<u64>();
            let packed: u64 = batches.iter().map(|batch| of_bin(&batch.pattern) * batch.times).sum();
            return Self { batches, value: model.ceiling() - packed };
        }
        let num_packed: u64 = batches.iter().map(|batch| batch.pattern.num_items() * batch.times).sum();
        let cost = batches.iter().map(|batch| model.kinds[batch.pattern.kind].cost * batch.times).sum();
        Self { batches, value: if num_packed == model.num_items() { cost } else { model.ceiling() + 1 } }
    }

    /// One bin for each pattern.
    pub(crate) fn of_single_bins(model: &Model, patterns: Vec<Pattern>) -> Self {
        let real = patterns.into_iter().filter(|pattern| model.owner_of(pattern).is_none());
        Self::new(model, real.map(|pattern| Batch { pattern, times: 1 }).collect())
    }

    /// Whether every bin keeps to its kind, and no item or bin is used that is not there.
    pub(crate) fn is_sound(&self, model: &Model) -> bool {
        let mut rest = model.everything();
        self.batches.iter().all(|Batch { pattern, times }| {
            let fits = pattern.num_items() > 0 && OpenBin::holding(model, pattern.kind, pattern).is_some();
            let is_there = pattern.times_in(&rest) >= *times;
            if is_there {
                rest.take(pattern, *times);
            }
            fits && is_there
        })
    }
}
