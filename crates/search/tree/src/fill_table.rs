//! Which rooms the smaller items can fill with little waste: the subset sums, for every suffix of the classes at once.

use splitpack_engine::Effort;

use crate::{Length, copies_within, lots};

/// Larger rooms get no table.
const MAX_ROOM: Length = 1 << 21;
/// Nor do rooms that are larger than this for each pair of sizes, since a walk without a table is then quicker.
const ROOM_PER_PAIR: Length = 32;

/// The table for some sorted classes.
#[derive(Debug)]
pub struct FillTable {
    /// For each room, the number of positions from which on the items can fill it.
    reach: Vec<u16>,
}

impl FillTable {
    /// For rooms up to `capacity`, which count as filled if at most `waste` is left. `None` if they are too large.
    pub fn new(sizes: &[Length], counts: &[u64], capacity: Length, waste: Length, spent: &mut Effort) -> Option<Self> {
        let num_positions = u16::try_from(sizes.len() + 1).ok()?;
        if capacity > MAX_ROOM.min(ROOM_PER_PAIR * (sizes.len() as Length + 8).pow(2)) {
            return None;
        }
        let mut reach = vec![0; (capacity as usize / 64 + 1) * 64];
        let mut is_filled = vec![0_u64; reach.len() / 64];
        for room in 0..=waste.min(capacity) as usize {
            is_filled[room / 64] |= 1 << (room % 64);
            reach[room] = num_positions;
        }
        // Small items soon fill every large room, and those words need no more work.
        let mut num_open_words = is_filled.len();
        for position in (0..sizes.len()).rev().filter(|&position| sizes[position] > 0) {
            for lot in lots(copies_within(capacity, sizes[position], counts[position])) {
                let size = sizes[position] as usize * lot as usize;
                let (words, bits) = (size / 64, size as u32 % 64);
                for word in (words..num_open_words).rev() {
                    let below = if word > words { is_filled[word - words - 1].unbounded_shr(64 - bits) } else { 0 };
                    let mut new = (is_filled[word - words] << bits | below) & !is_filled[word];
                    is_filled[word] |= new;
                    while new != 0 {
                        reach[64 * word + new.trailing_zeros() as usize] = position as u16 + 1;
                        new &= new - 1;
                    }
                }
                *spent += Effort::of(num_open_words.saturating_sub(words), 2);
            }
            while is_filled[..num_open_words].last() == Some(&u64::MAX) {
                num_open_words -= 1;
            }
        }
        *spent += Effort::of(reach.len(), 1);
        Some(Self { reach })
    }

    /// Whether items from this position on can fill the room. It is true of rooms beyond the table.
    #[inline]
    pub fn can_fill(&self, position: usize, room: Length) -> bool {
        usize::try_from(room)
            .ok()
            .and_then(|room| self.reach.get(room))
            .is_none_or(|&reach| usize::from(reach) > position)
    }
}
