//! The group of so many bins with the highest price, in exact integers: a bounded knapsack with a limit on its slots,
//! solved by branch and bound.

use rustc_hash::FxHashMap;

use super::remainders::{Class, Remainders};

/// A group, as the number of each class in it.
pub(crate) type Contents = Vec<(usize, usize)>;

pub(crate) struct BestGroup {
    /// The best group that was found above the threshold, if any.
    pub(crate) contents: Option<Contents>,
    /// The price of that group, or else the threshold.
    pub(crate) price: i128,
    /// No group has a higher price than this. It is at least the threshold.
    pub(crate) ceiling: i128,
}

/// A class in the order of the search.
struct Offer {
    class: usize,
    size: i64,
    slots: i64,
    count: usize,
    price: i128,
    /// The most that this class or a later one gives for its size, once its slots are paid for, as a fraction.
    density: (i128, i128),
}

pub(crate) struct Pricing<'a> {
    problem: &'a Remainders<i64>,
    offers: Vec<Offer>,
    slot_price: i128,
    chosen: Contents,
    best: Option<Contents>,
    best_price: i128,
    /// The best price at which each offer was reached with some room and slots.
    reached: FxHashMap<(usize, i64, i64), i128>,
    pub(crate) steps: usize,
    max_steps: usize,
}

impl<'a> Pricing<'a> {
    /// Any `slot_price` of 0 or more is right. A good one only saves time.
    pub(crate) fn new(problem: &'a Remainders<i64>, classes: &[Class<i64>], prices: &[i128], slot_price: i128) -> Self {
        let offer = |(class, (Class { remainder, members }, &price)): (usize, (&Class<i64>, &i128))| {
            let density = ((price - slot_price * i128::from(remainder.slots)).max(0), i128::from(remainder.size));
            Offer { class, size: remainder.size, slots: remainder.slots, count: members.len(), price, density }
        };
        let mut offers: Vec<Offer> = classes
            .iter()
            .zip(prices)
            .enumerate()
            .map(offer)
            .filter(|offer| offer.price > 0 || offer.slots < 0)
            .collect();
        let denser = |a: (i128, i128), b: (i128, i128)| (b.0 * a.1).cmp(&(a.0 * b.1));
        // Those that bring slots come first, so the slots never have to go below 0.
        offers.sort_by(|a, b| (a.slots > 0).cmp(&(b.slots > 0)).then(denser(a.density, b.density)));
        for at in (1..offers.len()).rev() {
            offers[at - 1].density =
                std::cmp::min_by(offers[at - 1].density, offers[at].density, |&a, &b| denser(a, b));
        }
        Self {
            problem,
            offers,
            slot_price,
            chosen: Vec::new(),
            best: None,
            best_price: 0,
            reached: FxHashMap::default(),
            steps: 0,
            max_steps: 0,
        }
    }

    /// No group of this many bins has a higher price, even one of fractions of items.
    pub(crate) fn ceiling(&self, bins: usize) -> i128 {
        self.ceiling_from(0, self.problem.capacity * bins as i64, self.problem.slots_per_bin * bins as i64 + 1)
    }

    fn ceiling_from(&self, offer: usize, room: i64, slots: i64) -> i128 {
        let Some(&Offer { density: (gain, size), .. }) = self.offers.get(offer) else { return 0 };
        // Rounded up, so that it also holds for any multiple of the room.
        (gain * i128::from(room) + size - 1) / size + self.slot_price * i128::from(slots)
    }

    pub(crate) fn best_group(&mut self, bins: usize, threshold: i128, max_steps: usize) -> BestGroup {
        self.best_price = threshold;
        self.max_steps = self.steps + max_steps;
        self.reached.clear();
        self.search(0, self.problem.capacity * bins as i64, self.problem.slots_per_bin * bins as i64 + 1, 0);
        let ceiling = if self.steps <= self.max_steps { self.best_price } else { self.ceiling(bins).max(threshold) };
        BestGroup { contents: self.best.take(), price: self.best_price, ceiling }
    }

    /// It recurses once for each class.
    fn search(&mut self, at: usize, room: i64, slots: i64, price: i128) {
        self.steps += 1;
        if price > self.best_price {
            self.best = Some(self.chosen.clone());
            self.best_price = price;
        }
        let Some(&Offer { class, size, slots: each, count, price: price_each, .. }) = self.offers.get(at) else {
            return;
        };
        if price + self.ceiling_from(at, room, slots) <= self.best_price || (each > 0 && slots == 0) {
            return;
        }
        let known = self.reached.entry((at, room, slots)).or_insert(i128::MIN);
        if std::mem::replace(known, price.max(*known)) >= price {
            return;
        }
        let most = (count as i64).min(room / size).min(if each > 0 { slots } else { i64::MAX });
        for copies in (0..=most).rev() {
            if self.steps > self.max_steps {
                return;
            }
            self.chosen.extend((copies > 0).then_some((class, copies as usize)));
            // More slots than there are items are of no use.
            let slots = (slots - copies * each).min(self.problem.all.len() as i64);
            self.search(at + 1, room - copies * size, slots, price + i128::from(copies) * price_each);
            self.chosen.pop_if(|_| copies > 0);
        }
    }
}
