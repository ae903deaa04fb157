//! How many bins a choice is likely to cost, judged by the items so far. Sizes here are shares of a bin.

pub(super) fn p(i: usize) -> f64 {
    static P: std::sync::OnceLock<Vec<f64>> = std::sync::OnceLock::new();
    P.get_or_init(|| {
        std::env::var("BF").unwrap_or("1,0.5,0.3,1,0.1,0.3,1".into()).split(',').map(|x| x.parse().unwrap()).collect()
    })[i]
}

#[derive(Clone, Debug)]
pub(super) struct Outlook {
    k: f64,
    volume: f64,
    parts: f64,
    /// The price of a bin's worth of space. The slots of a bin cost the rest of 1.
    space_price: f64,
}

impl Outlook {
    pub(super) fn new(k: usize) -> Self {
        Self { k: k as f64, volume: 0.0, parts: 0.0, space_price: 0.5 }
    }

    pub(super) fn observe(&mut self, size: f64) {
        self.volume += size;
        self.parts += size.ceil().max(1.0);
        // 0 where the items just fill all slots uncut, and 1 where there are slots for a cut in every bin.
        let spare_slots = self.k - self.parts / self.volume;
        self.space_price = (p(1) + p(2) * spare_slots).clamp(p(4), 1.0 - p(4));
    }

    fn slot_price(&self) -> f64 {
        (1.0 - self.space_price) / self.k
    }

    pub(super) fn ideal_room(&self, free_slots: usize) -> f64 {
        free_slots as f64 / self.k
    }

    fn of_bin(&self, room: f64, free_slots: f64) -> f64 {
        let surplus_room = room - free_slots / self.k;
        if free_slots == 0.0 || room <= 0.0 {
            return room * self.space_price + free_slots * self.slot_price();
        }
        let loss = if surplus_room > 0.0 {
            surplus_room * self.space_price * p(5)
        } else {
            -surplus_room * (1.0 - self.space_price) * p(6)
        };
        loss * (surplus_room.abs() * self.k).min(1.0)
    }

    fn bins(&self) -> f64 {
        self.volume.max(self.parts / self.k)
    }

    fn rent(&self, num_open: usize) -> f64 {
        p(0) * (num_open as f64).powf(p(3)) / self.bins().max(1.0).powf(p(3) / 2.0) / self.k
    }

    pub(super) fn of_new_bin(&self, size: f64, num_open: usize) -> f64 {
        self.of_bin(1.0 - size.fract(), self.k - 1.0) + self.rent(num_open)
    }

    pub(super) fn of_joining(&self, size: f64, room: f64, free_slots: usize) -> f64 {
        self.of_bin(room - size, free_slots as f64 - 1.0) - self.of_bin(room, free_slots as f64)
    }

    pub(super) fn of_cutting(&self, size: f64, room: f64, free_slots: usize) -> f64 {
        let extra_parts = 1.0 + (size - room).ceil() - size.ceil();
        (free_slots as f64 - 1.0 + extra_parts) * self.slot_price() - self.of_bin(room, free_slots as f64)
            + self.of_bin(1.0 - (size - room).fract(), self.k - 1.0)
    }
}
