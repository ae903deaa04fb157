//! Aligned addresses as a resource. A bin has only so many multiples of an alignment, and each whole item covers some of
//! them wherever it lies. So a bound that knows resources also knows much of what alignment costs.

use std::collections::BTreeSet;
use std::ops::Range;

use rug::Rational;

use super::common_divisor;
use crate::numbers::Number;
use crate::{BinType, RuledInstance, Size};

/// Only the coarsest so many alignments are counted.
const MAX_ALIGNMENTS: usize = 4;

impl RuledInstance {
    /// The alignment of each item that has one.
    pub(super) fn alignments_of_items(&self) -> impl Iterator<Item = &Size> {
        let items = (0..self.instance().num_items()).take_while(|_| self.is_aligned());
        items.filter_map(|item| self.rules_of(item).contents.align)
    }

    /// The alignments whose multiples are counted, the coarsest first.
    pub(super) fn counted_alignments(&self) -> Vec<Size> {
        let all: BTreeSet<&Size> = self.alignments_of_items().collect();
        all.into_iter().rev().take(MAX_ALIGNMENTS).cloned().collect()
    }

    /// The fewest multiples of `step` that an item covers. It is 0 if the item may be cut.
    pub(super) fn multiples_covered(&self, item: usize, step: &Size) -> Rational {
        let Size(size) = self.padded().size(item).filter(|_| self.stays_whole(item)).unwrap_or_default();
        match self.rules_of(item).contents.align {
            // At worst it starts as soon after a multiple as its own alignment allows.
            Some(align) => (size + common_divisor([align, step].into_iter().cloned())).ceil_div(&step.0) - 1_u32,
            None => size.floor_div(&step.0),
        }
    }

    /// The multiples of `step` among the addresses that parts may cover in a bin of this type.
    pub(super) fn multiples_in(&self, kind: &BinType, Size(step): &Size) -> Rational {
        let Range { start, end } = self.offsets_in(kind);
        let num_below = |offset: Rational| (offset + &kind.origin.0).ceil_div(step);
        (num_below(end) - num_below(start)).max(Rational::new())
    }
}
