//! Bins sorted roughly by their room, so that one with enough can be drawn at once.

use rand::RngExt;
use splitpack_engine::annealing::{Rng, pick};

/// Each family has a shelf for each number of binary digits that a room may have.
const SHELVES_PER_FAMILY: usize = 64;

/// Where a bin belongs, with the room that a part would have in it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shelf {
    WithSlot(i64),
    WithoutSlot(i64),
    Overfull,
}

impl Shelf {
    fn number(self) -> usize {
        let digits = |room: i64| (i64::BITS - room.max(0).leading_zeros()) as usize;
        match self {
            Self::WithSlot(room) => digits(room),
            Self::WithoutSlot(room) => SHELVES_PER_FAMILY + digits(room),
            Self::Overfull => 2 * SHELVES_PER_FAMILY,
        }
    }
}

pub(crate) struct Shelves {
    shelves: Vec<Vec<u32>>,
    /// For each bin, its shelf and its position on that.
    places: Vec<(u32, u32)>,
    /// For each family, a bit for each shelf that has a bin.
    occupied: [u64; 3],
}

impl Default for Shelves {
    fn default() -> Self {
        Self { shelves: vec![Vec::new(); Shelf::Overfull.number() + 1], places: Vec::new(), occupied: [0; 3] }
    }
}

impl Shelves {
    /// Moves a bin, or adds it if it has the next number.
    pub(crate) fn put(&mut self, bin: usize, shelf: Shelf) {
        let shelf = shelf.number();
        match self.places.get(bin).map(|&(shelf, position)| (shelf as usize, position)) {
            Some((before, _)) if before == shelf => return,
            Some((before, position)) => {
                self.shelves[before].swap_remove(position as usize);
                if let Some(&other) = self.shelves[before].get(position as usize) {
                    self.places[other as usize].1 = position;
                } else if self.shelves[before].is_empty() {
                    self.occupied[before / SHELVES_PER_FAMILY] &= !(1 << (before % SHELVES_PER_FAMILY));
                }
            }
            None => self.places.push((0, 0)),
        }
        self.places[bin] = (shelf as u32, self.shelves[shelf].len() as u32);
        self.shelves[shelf].push(bin as u32);
        self.occupied[shelf / SHELVES_PER_FAMILY] |= 1 << (shelf % SHELVES_PER_FAMILY);
    }

    pub(crate) fn overfull(&self) -> &[u32] {
        &self.shelves[Shelf::Overfull.number()]
    }

    /// A random bin of the family with about so much room or more, or else with about the most that any has.
    pub(crate) fn draw(&self, wanted: Shelf, rng: &mut Rng) -> Option<usize> {
        let (family, digits) = (wanted.number() / SHELVES_PER_FAMILY, wanted.number() % SHELVES_PER_FAMILY);
        let occupied = self.occupied[family];
        let digits = digits.min(occupied.checked_ilog2()? as usize);
        let mut enough = occupied >> digits << digits;
        for _ in 0..rng.random_range(0..enough.count_ones()) {
            enough &= enough - 1;
        }
        Some(pick(&self.shelves[family * SHELVES_PER_FAMILY + enough.trailing_zeros() as usize], rng) as usize)
    }

    /// The bins with a free slot. Those that surely have so much room come first, about in the order of rising room, and
    /// the others follow about in the order of falling room.
    pub(crate) fn with_slot_for(&self, room: i64) -> impl Iterator<Item = usize> {
        let (smaller, larger) = self.shelves[..SHELVES_PER_FAMILY].split_at(Shelf::WithSlot(room).number() + 1);
        larger.iter().chain(smaller.iter().rev()).flatten().map(|&bin| bin as usize)
    }

    /// The bins with a free slot, about in the order of falling room.
    pub(crate) fn with_slot(&self) -> impl Iterator<Item = usize> {
        self.shelves[..SHELVES_PER_FAMILY].iter().rev().flatten().map(|&bin| bin as usize)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_draw_has_about_the_room_that_is_wanted_or_else_the_most() {
        let (mut shelves, rng) = (Shelves::default(), &mut splitpack_oracle::rng(0));
        for (bin, room) in [0, 3, 40, 45, 900].into_iter().enumerate() {
            shelves.put(bin, Shelf::WithSlot(room));
        }
        let mut drawn =
            |shelves: &Shelves, wanted| BTreeSet::from_iter((0..99).filter_map(|_| shelves.draw(wanted, rng)));
        assert_eq!(drawn(&shelves, Shelf::WithSlot(33)), [2, 3, 4].into());
        assert_eq!(Vec::from_iter(shelves.with_slot_for(20)), [2, 3, 4, 1, 0]);
        shelves.put(4, Shelf::Overfull);
        shelves.put(2, Shelf::WithoutSlot(40));
        assert_eq!(drawn(&shelves, Shelf::WithSlot(1000)), [3].into());
        assert_eq!(drawn(&shelves, Shelf::WithoutSlot(0)), [2].into());
        assert_eq!((shelves.overfull(), Vec::from_iter(shelves.with_slot())), (&[4][..], vec![3, 1, 0]));
    }
}
