//! The most that the rest of a bin can be worth: the knapsack's dynamic programme, kept for every suffix of the classes.
//!
//! If the capacity has too many units for that, sizes and room are rounded down to *cells* of a power of two. Whatever
//! fits then still fits, so the table stays a bound.

use splitpack_engine::Effort;
use splitpack_tree::{Length, copies_within, lots};

use crate::candidates::Candidates;
use crate::model::Model;

/// Prices and entries are capped at this, so that the sum of two cannot overflow.
pub(crate) const MAX_WORTH: i64 = (1 << 30) - 1;
/// The table tells apart up to this many free slots. More than that count as unlimited.
const MAX_COUNTED_SLOTS: u64 = 24;
const MIN_CELLS: usize = 64;

#[derive(Debug, Default)]
pub(crate) struct WorthTable {
    /// For each position and the end, a layer for each number of slots, with an entry for each cell of room.
    entries: Vec<i32>,
    shift: u32,
    num_cells: usize,
    /// The last layer is for unlimited slots.
    num_layers: usize,
    /// For each position.
    pub(crate) prices: Vec<i64>,
}

impl WorthTable {
    /// Fills the table anew for some kinds, with about `max_entries` at most. `prices` has one for each class.
    pub(crate) fn fill(
        &mut self,
        candidates: &Candidates,
        prices: &[i64],
        model: &Model,
        kinds: &[usize],
        max_entries: usize,
    ) -> Effort {
        let kinds = || kinds.iter().map(|&kind| &model.kinds[kind]);
        let capacity = kinds().map(|kind| kind.capacity).max().unwrap_or(0);
        let counted_slots = kinds().map(|kind| kind.k).filter(|&k| k <= MAX_COUNTED_SLOTS).max();
        self.num_layers = counted_slots.map_or(1, |k| k as usize + 2);
        let max_cells = (max_entries / (self.num_layers * (candidates.len() + 1))).max(MIN_CELLS);
        self.shift = (0..Length::BITS).find(|shift| capacity >> shift < max_cells as Length).unwrap_or_default();
        self.num_cells = (capacity >> self.shift) as usize + 1;
        self.prices = candidates.classes.iter().map(|&class| prices[class]).collect();

        let row_len = self.num_layers * self.num_cells;
        self.entries.resize((candidates.len() + 1) * row_len, 0);
        self.entries[candidates.len() * row_len..].fill(0);
        let (mut scratch, mut num_passes) = (Vec::new(), 0);
        for position in (0..candidates.len()).rev() {
            let (row, later) = self.entries[position * row_len..].split_at_mut(row_len);
            row.copy_from_slice(&later[..row_len]);
            let (size, price) = (candidates.sizes[position], self.prices[position]);
            let num_copies = if price > 0 { copies_within(capacity, size, candidates.counts[position]) } else { 0 };
            for (index, lot) in lots(num_copies).enumerate() {
                if index > 0 {
                    scratch.clear();
                    scratch.extend_from_slice(row);
                }
                let without = if index > 0 { &scratch } else { &later[..row_len] };
                let cells = ((size * Length::from(lot)) >> self.shift) as usize;
                let worth = (price * lot as i64).min(MAX_WORTH) as i32;
                for (layer, with) in row.chunks_exact_mut(self.num_cells).enumerate() {
                    let source =
                        if layer + 1 == self.num_layers { Some(layer) } else { layer.checked_sub(lot as usize) };
                    if let Some(source) = source {
                        improve(&mut with[cells..], &without[source * self.num_cells..], worth);
                    }
                }
                num_passes += 1;
            }
        }
        Effort::of((candidates.len() + num_passes) * row_len / 3, 1)
    }

    /// Whether no size was rounded.
    #[cfg(feature = "highs")]
    pub(crate) fn is_exact(&self) -> bool {
        self.shift == 0
    }

    /// The items from this position on are worth no more in so much room and so many slots.
    #[inline]
    pub(crate) fn most(&self, position: usize, room: Length, slots: u64) -> i64 {
        let layer = (slots as usize).min(self.num_layers - 1);
        self.entries[(position * self.num_layers + layer) * self.num_cells + (room >> self.shift) as usize].into()
    }
}

#[inline]
fn improve(with: &mut [i32], without: &[i32], worth: i32) {
    for (with, without) in with.iter_mut().zip(without) {
        *with = (*with).max((without + worth).min(MAX_WORTH as i32));
    }
}
