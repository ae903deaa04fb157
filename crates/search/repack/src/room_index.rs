//! Bins sorted roughly by their room, so that one with enough can be drawn at once.

use rand::RngExt;
use splitpack_engine::annealing::{Rng, pick};

/// Each family has a bucket for each number of binary digits that a room may have.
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

pub(crate) struct RoomIndex {
    buckets: Vec<Vec<u32>>,
    /// For each bin, its bucket and its position on that.
    places: Vec<(u32, u32)>,
    /// For each family, a bit for each bucket that has a bin.
    occupied: [u64; 3],
}

impl Default for RoomIndex {
    fn default() -> Self {
        Self { buckets: vec![Vec::new(); Shelf::Overfull.number() + 1], places: Vec::new(), occupied: [0; 3] }
    }
}

impl RoomIndex {
    /// Moves a bin, or adds it if it has the next number.
    pub(crate) fn put(&mut self, bin: usize, bucket: Shelf) {
        let bucket = bucket.number();
        match self.places.get(bin).map(|&(bucket, position)| (bucket as usize, position)) {
            Some((before, _)) if before == bucket => return,
            Some((before, position)) => {
                self.buckets[before].swap_remove(position as usize);
                if let Some(&other) = self.buckets[before].get(position as usize) {
                    self.places[other as usize].1 = position;
                } else if self.buckets[before].is_empty() {
                    self.occupied[before / SHELVES_PER_FAMILY] &= !(1 << (before % SHELVES_PER_FAMILY));
                }
            }
            None => self.places.push((0, 0)),
        }
        self.places[bin] = (bucket as u32, self.buckets[bucket].len() as u32);
        self.buckets[bucket].push(bin as u32);
        self.occupied[bucket / SHELVES_PER_FAMILY] |= 1 << (bucket % SHELVES_PER_FAMILY);
    }

    pub(crate) fn overfull(&self) -> &[u32] {
        &self.buckets[Shelf::Overfull.number()]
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
        Some(pick(&self.buckets[family * SHELVES_PER_FAMILY + enough.trailing_zeros() as usize], rng) as usize)
    }

    /// The bins with a free slot. Those that surely have so much room come first, about in the order of rising room, and
    /// the others follow about in the order of falling room.
    pub(crate) fn with_slot_for(&self, room: i64) -> impl Iterator<Item = usize> {
        let (smaller, larger) = self.buckets[..SHELVES_PER_FAMILY].split_at(Shelf::WithSlot(room).number() + 1);
        larger.iter().chain(smaller.iter().rev()).flatten().map(|&bin| bin as usize)
    }

    /// The bins with a free slot, about in the order of falling room.
    pub(crate) fn with_slot(&self) -> impl Iterator<Item = usize> {
        self.buckets[..SHELVES_PER_FAMILY].iter().rev().flatten().map(|&bin| bin as usize)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_draw_has_about_the_room_that_is_wanted_or_else_the_most() {
        let (mut buckets, rng) = (RoomIndex::default(), &mut splitpack_oracle::rng(0));
        for (bin, room) in [0, 3, 40, 45, 900].into_iter().enumerate() {
            buckets.put(bin, Shelf::WithSlot(room));
        }
        let mut drawn =
            |buckets: &RoomIndex, wanted| BTreeSet::from_iter((0..99).filter_map(|_| buckets.draw(wanted, rng)));
        assert_eq!(drawn(&buckets, Shelf::WithSlot(33)), [2, 3, 4].into());
        assert_eq!(Vec::from_iter(buckets.with_slot_for(20)), [2, 3, 4, 1, 0]);
        buckets.put(4, Shelf::Overfull);
        buckets.put(2, Shelf::WithoutSlot(40));
        assert_eq!(drawn(&buckets, Shelf::WithSlot(1000)), [3].into());
        assert_eq!(drawn(&buckets, Shelf::WithoutSlot(0)), [2].into());
        assert_eq!((buckets.overfull(), Vec::from_iter(buckets.with_slot())), (&[4][..], vec![3, 1, 0]));
    }
}
