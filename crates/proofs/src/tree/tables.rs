//! Two tables that spare the walk over patterns its dead ends. Both err only towards letting it go on.

use rug::Integer;

use super::patterns::Bin;
use super::sorted_classes::SortedClasses;
use crate::int::{Int, ONE, ZERO, index, int, length, quotient};
use crate::{Flaw, Work};

/// The table of worths tells apart up to this many free slots.
const MAX_COUNTED_SLOTS: i32 = 24;
/// A table of worths that would have more entries than this, even at its coarsest, is not made.
const MAX_ENTRIES: i32 = 1 << 26;

/// Lots of 1, 2, 4 and so on items, of which some add up to any number of those that fit the room.
fn lots(count: Int, amount: Int, room: Int) -> impl Iterator<Item = Int> {
    let count = if amount > ZERO { count.min(quotient(room, amount)) } else { count };
    let powers = std::iter::successors(Some(ONE), |&power| Some(power + power));
    powers.take_while(move |&power| power <= count).map(move |power| power.min(count - power + ONE))
}

/// For each position, the amounts that the items from there on can fill but for some waste. Signs are left out.
pub(super) struct Sums {
    rows: Vec<Integer>,
    num_bits: u32,
}

impl Sums {
    /// For amounts up to `most`. `None` if that takes more than `max_bits` in all.
    pub(super) fn new(
        sorted: &SortedClasses,
        most: Int,
        waste: Int,
        max_bits: Int,
        work: &Work,
    ) -> Result<Option<Self>, Flaw> {
        let num_bits =
            u32::try_from((most + ONE).0).ok().filter(|_| most * length(&sorted.loads) <= max_bits && waste < most);
        let (Some(num_bits), Ok(waste)) = (num_bits, u32::try_from(waste.0)) else { return Ok(None) };
        let mut row = (Integer::from(2) << waste) - 1_u32;
        let mut rows = vec![row.clone()];
        for (&load, &count) in sorted.loads.iter().zip(&sorted.counts).rev() {
            let amount = load.max(-load);
            for lot in lots(count, amount, most) {
                work.spend(index(quotient(most, int(32))), 1)?;
                row |= (row.clone() << index(amount * lot)).keep_bits(num_bits);
            }
            rows.push(row.clone());
        }
        rows.reverse();
        Ok(Some(Self { rows, num_bits }))
    }

    pub(super) fn may_fill(&self, position: usize, amount: Int) -> bool {
        let bit = u32::try_from(amount.0).ok().filter(|&bit| bit < self.num_bits);
        bit.is_none_or(|bit| self.rows[position].get_bit(bit))
    }
}

/// For each position, the most that the items from there on are worth in some room and some slots. Loads and room are
/// rounded down to cells, which keeps every pattern. An entry that saturates is above every worth.
pub(super) struct Worths {
    /// By position, then by slots, then by cells. The last layer of slots is for any number.
    rows: Vec<Vec<Vec<u32>>>,
    shift: u32,
}

impl Worths {
    /// For loads and prices of 0 or more, with about `max_entries` at most. `None` if there are too many classes.
    pub(super) fn new(sorted: &SortedClasses, start: Bin, max_entries: Int, work: &Work) -> Result<Option<Self>, Flaw> {
        let Bin { room, slots, .. } = start;
        let num_counted = if slots <= int(MAX_COUNTED_SLOTS) { slots + ONE } else { ZERO };
        let num_layers = (num_counted + ONE) * (length(&sorted.loads) + ONE);
        let max_cells = quotient(max_entries, num_layers).max(int(64));
        if num_layers * max_cells > int(MAX_ENTRIES) {
            return Ok(None);
        }
        let shift = (0..i128::BITS).find(|&shift| room.0.unbounded_shr(shift) < max_cells.0).unwrap_or(i128::BITS);
        let cells = |load: Int| index(int(load.0.unbounded_shr(shift)));
        let (num_cells, last_layer) = (cells(room).saturating_add(1), index(num_counted));

        let mut row = vec![vec![0_u32; num_cells]; last_layer.saturating_add(1)];
        let mut rows = vec![row.clone()];
        for ((&load, &count), &price) in sorted.loads.iter().zip(&sorted.counts).zip(&sorted.prices).rev() {
            work.spend(num_cells.saturating_mul(row.len()), 2)?;
            for lot in lots(count, load, room) {
                work.spend(num_cells.saturating_mul(row.len()), 1)?;
                let (without, worth) = (row.clone(), u32::try_from((price * lot).0).unwrap_or(u32::MAX));
                for (layer, with) in row.iter_mut().enumerate() {
                    let source = if layer == last_layer { Some(layer) } else { layer.checked_sub(index(lot)) };
                    let before = source.map_or(&[][..], |source| &without[source]);
                    for (with, before) in with[cells(load * lot)..].iter_mut().zip(before) {
                        *with = before.saturating_add(worth).max(*with);
                    }
                }
            }
            rows.push(row.clone());
        }
        rows.reverse();
        Ok(Some(Self { rows, shift }))
    }

    pub(super) fn may_reach(&self, position: usize, bin: &Bin) -> bool {
        let layers = &self.rows[position];
        let layer = &layers[index(bin.slots.min(length(layers) - ONE))];
        let most = layer[index(int(bin.room.0.unbounded_shr(self.shift)))];
        most == u32::MAX || int(most) >= bin.lacking_worth
    }
}
