//! How many bins a choice is likely to cost, judged by the items so far. Sizes here are shares of a bin.
//!
//! A bin costs 1, shared between its room and its slots. A choice pays for the room and the slots that it wastes, for
//! the slot that a cut takes, and rent for keeping one more bin open. The constants were fitted on synthetic streams
//! of five size distributions.

/// The price of a bin's room when room and slots are equally scarce, and its rise for each spare slot in a bin.
const ROOM_PRICE: f64 = 0.67;
const ROOM_PRICE_RISE: f64 = 0.13;
const ROOM_PRICE_RANGE: [f64; 2] = [0.01, 0.83];
/// Just enough to steer an item to the bin whose room and free slots it leaves in proportion.
const IMBALANCE: f64 = 0.005;
const RENT: f64 = 0.5;
/// A cut's remainder is a little more trouble than a new item.
const REMAINDER: f64 = 1.2;

/// An open bin, as the choice sees it.
#[derive(Clone, Copy)]
pub(super) struct Vacancy {
    pub(super) room: f64,
    pub(super) free_slots: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Outlook {
    k: usize,
    volume: f64,
    parts: f64,
    room_price: f64,
    slot_price: f64,
    /// What each open bin adds to the rent of the next. It falls with the square root of the bins so far.
    rent: f64,
}

impl Outlook {
    pub(super) fn new(k: usize) -> Self {
        Self { k, volume: 0.0, parts: 0.0, room_price: 0.0, slot_price: 0.0, rent: 0.0 }
    }

    pub(super) fn observe(&mut self, size: f64) {
        let k = self.k as f64;
        self.volume += size;
        self.parts += size.ceil().max(1.0);
        let spare_slots = k - self.parts / self.volume;
        self.room_price = (ROOM_PRICE + ROOM_PRICE_RISE * spare_slots).clamp(ROOM_PRICE_RANGE[0], ROOM_PRICE_RANGE[1]);
        self.slot_price = (1.0 - self.room_price) / k;
        self.rent = RENT / k / (self.volume.max(self.parts / k) + 10.0).sqrt();
    }

    pub(super) fn ideal_room(&self, free_slots: usize) -> f64 {
        free_slots as f64 / self.k as f64
    }

    pub(super) fn of_new_bin(&self, size: f64, num_open: usize) -> f64 {
        self.of_state(1.0 - size.fract(), self.k - 1) + self.rent * num_open as f64
    }

    pub(super) fn of_joining(&self, size: f64, bin: Vacancy, num_open: usize) -> f64 {
        let closes = bin.free_slots == 1 || bin.room <= size;
        let saved_rent = if closes { self.rent * (num_open - 1) as f64 } else { 0.0 };
        self.of_state(bin.room - size, bin.free_slots - 1) - self.of_state(bin.room, bin.free_slots) - saved_rent
    }

    pub(super) fn of_cutting(&self, size: f64, bin: Vacancy, num_open: usize) -> f64 {
        let lost_slots = bin.free_slots as f64 + (size - bin.room).ceil() - size.ceil();
        let saved = self.of_state(bin.room, bin.free_slots) + self.rent * (num_open - 1) as f64;
        lost_slots * self.slot_price + REMAINDER * self.of_new_bin(size - bin.room, num_open - 1) - saved
    }

    /// What a closed bin has wasted, or how far an open one is out of proportion.
    fn of_state(&self, room: f64, free_slots: usize) -> f64 {
        if free_slots == 0 || room <= 0.0 {
            return room * self.room_price + free_slots as f64 * self.slot_price;
        }
        IMBALANCE * (room - self.ideal_room(free_slots)).powi(2) * self.k as f64 / (free_slots as f64).sqrt()
    }
}
