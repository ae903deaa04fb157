//! The open bins, and the choice among them. Floats rank the choices; what fits is decided exactly.

use std::collections::BTreeMap;

use splitpack_core::numbers::Number;

use super::regret::{Outlook, Vacancy};

/// Sizes are ranked in this many steps of a bin, which is the same on every number type.
const STEPS: i64 = 1 << 30;

/// `size` in each of `count` bins from `bin` on.
pub(super) struct Share<N> {
    pub(super) bin: N,
    pub(super) count: N,
    pub(super) size: N,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Key<N> {
    room_steps: i64,
    bin: N,
}

#[derive(Clone, Debug)]
pub(super) struct Engine<N> {
    capacity: N,
    k: usize,
    /// The room in each bin that has both room and a free slot, by the number of free slots.
    open: BTreeMap<usize, BTreeMap<Key<N>, N>>,
    num_open: usize,
    num_bins: N,
    outlook: Outlook,
}

struct Choice<N> {
    free_slots: usize,
    key: Key<N>,
}

impl<N: Number> Engine<N> {
    pub(super) fn new(capacity: N, k: usize) -> Self {
        Self { capacity, k, open: BTreeMap::new(), num_open: 0, num_bins: N::default(), outlook: Outlook::new(k) }
    }

    pub(super) fn num_bins(&self) -> &N {
        &self.num_bins
    }

    pub(super) fn place(&mut self, mut size: N, mut put: impl FnMut(Share<N>)) {
        if !size.is_nil() {
            self.outlook.observe(as_share(size.steps_of(&self.capacity, STEPS)));
        }
        while !size.is_nil() {
            let share = match self.choose(&size) {
                Some(choice) => self.join(choice, &size),
                None => self.open_bins(&size),
            };
            size -= &share.size.times(&share.count);
            put(share);
        }
    }

    /// A slot in the fullest of the bins with the most free slots, which is the least likely to be missed.
    pub(super) fn place_empty(&mut self) -> Share<N> {
        let fullest = |(&free_slots, bins): (&usize, &BTreeMap<Key<N>, N>)| {
            Some(Choice { free_slots, key: bins.first_key_value()?.0.clone() })
        };
        match self.open.last_key_value().and_then(fullest) {
            Some(choice) => self.join(choice, &N::default()),
            None => self.open_bins(&N::default()),
        }
    }

    /// The open bin with the least regret, unless a new bin has less.
    fn choose(&self, size: &N) -> Option<Choice<N>> {
        let steps = size.steps_of(&self.capacity, STEPS).min(1 << 60);
        let share = as_share(steps);
        let mut least = self.outlook.of_new_bin(share, self.num_open);
        let mut best = None;
        for (&free_slots, bins) in &self.open {
            let ideal = (self.outlook.ideal_room(free_slots - 1) * STEPS as f64) as i64;
            let around = |room_steps: i64| {
                let key = Key { room_steps, bin: N::default() };
                bins.range(..&key).next_back().into_iter().chain(bins.range(&key..).next())
            };
            let balanced = around(steps + ideal).chain(around(steps).filter(|_| ideal > 0));
            for (key, room) in balanced.chain(bins.first_key_value()) {
                let bin = Vacancy { room: as_share(key.room_steps), free_slots };
                let regret = if size <= room {
                    self.outlook.of_joining(share, bin, self.num_open)
                } else {
                    self.outlook.of_cutting(share, bin, self.num_open)
                };
                if regret < least {
                    (least, best) = (regret, Some(Choice { free_slots, key: key.clone() }));
                }
            }
        }
        best
    }

    fn join(&mut self, Choice { free_slots, key }: Choice<N>, size: &N) -> Share<N> {
        let bins = self.open.entry(free_slots).or_default();
        let room = bins.remove(&key).unwrap_or_default();
        if bins.is_empty() {
            self.open.remove(&free_slots);
        }
        self.num_open -= 1;
        let size = if *size <= room {
            self.keep_open(key.bin.clone(), room.minus(size), free_slots - 1);
            size.clone()
        } else {
            room.shortened(&self.capacity).unwrap_or(room)
        };
        Share { bin: key.bin, count: N::of(1), size }
    }

    fn open_bins(&mut self, size: &N) -> Share<N> {
        let bin = self.num_bins.clone();
        let share = if *size >= self.capacity {
            Share { bin, count: size.floor_div(&self.capacity), size: self.capacity.clone() }
        } else {
            self.keep_open(bin.clone(), self.capacity.minus(size), self.k - 1);
            Share { bin, count: N::of(1), size: size.clone() }
        };
        self.num_bins += &share.count;
        share
    }

    fn keep_open(&mut self, bin: N, room: N, free_slots: usize) {
        if free_slots > 0 && !room.is_nil() {
            let key = Key { room_steps: room.steps_of(&self.capacity, STEPS), bin };
            self.open.entry(free_slots).or_default().insert(key, room);
            self.num_open += 1;
        }
    }
}

fn as_share(steps: i64) -> f64 {
    steps as f64 / STEPS as f64
}
