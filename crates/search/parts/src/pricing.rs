//! The most that one bin can be worth, in exact integers: a knapsack with a limit on its slots, solved by branch and
//! bound. Every choice of items gets its least parts, and the room that is left goes to those that are worth the most.
//! Grains are ignored, which can only raise the result.

use crate::model::Model;
use crate::rules::{BinType, Item};

/// The search recurses once for each part.
const MAX_PARTS: usize = 600;
const MAX_STEPS: usize = 200_000;
/// What the search for the best charge takes for each offer, in the steps of the other search.
const STEPS_PER_CHARGE_SEARCH: usize = 6;

/// The class and the amount of each part of a bin, in order.
pub(crate) type Contents = Vec<(usize, i64)>;

/// The classes that have a price, by decreasing worth for their size.
pub(crate) struct Offers {
    all: Vec<Offer>,
    gap: i64,
}

/// The items of a class, either whole with their bonus, or in any allowed part without it.
struct Offer {
    class: usize,
    item: Item,
    count: usize,
    price: i128,
    least_part: i64,
    /// The highest price of this class or a later one.
    highest_price: i128,
    /// The price, and the size with a gap, of the class from this one on that is worth the most for that room.
    densest: (i128, i64),
}

/// What pricing has found for one kind of bin.
pub(crate) struct Priced {
    /// No bin of the kind is worth more. It is at least the threshold.
    pub(crate) ceiling: i128,
    /// Ever better contents above the threshold, each with its worth.
    pub(crate) found: Vec<(i128, Contents)>,
    pub(crate) steps: usize,
}

impl Offers {
    /// An item that is not cut is worth the `bonus` beyond its price.
    pub(crate) fn new(
        model: &Model,
        classes: &[(Item, usize)],
        prices: impl Iterator<Item = i128>,
        bonus: i128,
    ) -> Self {
        let largest = model.kinds.iter().map(|kind| kind.capacity).max().unwrap_or(0);
        let mut offers = Vec::new();
        for (class, (&(item, count), price)) in classes.iter().zip(prices).enumerate() {
            let offer = |price, least_part| Offer {
                class,
                item,
                count,
                price,
                least_part,
                highest_price: 0,
                densest: (price, item.size + model.gap),
            };
            let least_part = item.least_part_beside_others(largest);
            if bonus > 0 {
                offers.push(offer(price + bonus, item.size));
            }
            if price > 0 && (bonus == 0 || least_part < item.size) {
                offers.push(offer(price, least_part));
            }
        }
        offers.sort_by(|a, b| (b.price * i128::from(a.item.size)).cmp(&(a.price * i128::from(b.item.size))));
        let mut highest = 0;
        let mut densest = (0, 1);
        for offer in offers.iter_mut().rev() {
            highest = highest.max(offer.price);
            offer.highest_price = highest;
            if offer.price * i128::from(densest.1) >= densest.0 * i128::from(offer.densest.1) {
                densest = offer.densest;
            }
            offer.densest = densest;
        }
        Self { all: offers, gap: model.gap }
    }

    /// Looks for contents that are worth more than `threshold`.
    pub(crate) fn best_contents(&self, kind: &BinType, threshold: i128) -> Priced {
        let mut search =
            Search { offers: self, kind, chosen: Vec::new(), best: threshold, found: Vec::new(), steps: 0 };
        search.extend(0, kind.capacity + self.gap, kind.capacity + self.gap, kind.k);
        let Search { best, found, steps, .. } = search;
        let ceiling = if steps <= MAX_STEPS { best } else { best.max(self.charging_for_slots(kind).1) };
        Priced { ceiling, found, steps }
    }

    /// The same without a search, for a bin that may hold any fraction of an item in that fraction of a slot. Where many
    /// items may be cut anywhere, a search would not end, and would come to nearly the same.
    pub(crate) fn best_fractions(&self, kind: &BinType, threshold: i128) -> Priced {
        if self.all.is_empty() {
            return Priced { ceiling: threshold, found: Vec::new(), steps: 0 };
        }
        let (charge, ceiling) = self.charging_for_slots(kind);
        let (room, slots) = (kind.capacity as f64, kind.k as f64);
        let density = |offer: &&Offer| (offer.price - charge) as f64 / offer.item.size as f64;
        let densest = |is_small: bool| {
            let on_its_side = self.all.iter().filter(|offer| (offer.item.size as f64 * slots <= room) == is_small);
            on_its_side.max_by(|one, other| density(one).total_cmp(&density(other)))
        };
        // The best bin has one class that fills its slots, or one that fills its room, or two that together fill both.
        let (small, large) = (densest(true), densest(false));
        let mut mixes = Vec::from_iter(small.map(|it| vec![(it, it.item.size * kind.k as i64)]));
        mixes.extend(large.map(|it| vec![(it, kind.capacity)]));
        if let Some((small, large)) = small.zip(large) {
            let num_small = (large.item.size as f64 * slots - room) / (large.item.size - small.item.size) as f64;
            let of_small = (num_small * small.item.size as f64) as i64;
            mixes.push(vec![(small, of_small), (large, kind.capacity - of_small)]);
        }
        let with_worth = |mix: Vec<(&Offer, i64)>| {
            let worth = mix.iter().map(|&(offer, amount)| offer.worth(amount)).sum();
            (worth, mix.into_iter().map(|(offer, amount)| (offer.class, amount)).collect())
        };
        let found = mixes.into_iter().map(with_worth).collect();
        Priced { ceiling: ceiling.max(threshold), found, steps: STEPS_PER_CHARGE_SEARCH * self.all.len() }
    }

    /// A ceiling without a search, by Lagrangian relaxation of the slots. A part is worth no more than any charge for
    /// its slot, and its share of what its item's price has beyond that. Returns the best charge, which is found by
    /// ternary search, and the ceiling.
    fn charging_for_slots(&self, kind: &BinType) -> (i128, i128) {
        let room = kind.capacity + self.gap;
        let per_room = Vec::from_iter(
            self.all.iter().map(|offer| (offer.price as f64, room as f64 / (offer.item.size + self.gap).max(1) as f64)),
        );
        let estimate = |charge: i128| {
            let charge = charge as f64;
            charge * kind.k as f64 + per_room.iter().map(|(price, times)| (price - charge) * times).fold(0.0, f64::max)
        };
        let of_empty_items = self.all.iter().filter(|offer| offer.item.size + self.gap == 0).map(|offer| offer.price);
        let mut low = of_empty_items.max().unwrap_or(0);
        let mut high = self.all[0].highest_price;
        while high - low > 2 {
            let third = (high - low) / 3;
            if estimate(low + third) <= estimate(high - third) { high -= third } else { low += third }
        }
        let beyond = |offer: &Offer| share((offer.price - low).max(0), room, offer.item.size + self.gap);
        let ceiling = low * kind.k as i128 + self.all.iter().map(beyond).max().unwrap_or(0);
        // The checker looks for its own charge, which may be a hair worse.
        let ceiling = ceiling + (ceiling >> 22) + 2 * kind.k as i128;
        (low, ceiling.min(self.ceiling(0, room, kind.k)))
    }

    /// The most that the offers from `first` on can add.
    fn ceiling(&self, first: usize, room: i64, slots: usize) -> i128 {
        let offer = &self.all[first];
        let by_slots = offer.highest_price * slots as i128;
        let (price, size) = offer.densest;
        if size == 0 { by_slots } else { by_slots.min(share(price, room, size)) }
    }
}

impl Offer {
    /// The worth of so much of one item, rounded up.
    fn worth(&self, amount: i64) -> i128 {
        share(self.price, amount, self.item.size)
    }
}

/// The share `amount / size` of a price, rounded up. For a size of 0 it is the whole price.
fn share(price: i128, amount: i64, size: i64) -> i128 {
    let product = price * i128::from(amount);
    match u64::try_from(product) {
        _ if size == 0 => price,
        // Division is several times quicker on 64 bits.
        Ok(product) => product.div_ceil(size as u64).into(),
        Err(_) => (product + i128::from(size) - 1) / i128::from(size),
    }
}

struct Search<'a> {
    offers: &'a Offers,
    kind: &'a BinType,
    /// The positions of the offers in the bin, in order.
    chosen: Vec<usize>,
    best: i128,
    found: Vec<(i128, Contents)>,
    steps: usize,
}

impl Search<'_> {
    /// The amount of each chosen item, with `spare` room beyond their least parts.
    fn amounts(&self, mut spare: i64) -> impl Iterator<Item = (&Offer, i64)> {
        self.chosen.iter().map(move |&at| {
            let offer = &self.offers.all[at];
            let more = spare.min(offer.item.size - offer.least_part);
            spare -= more;
            (offer, offer.least_part + more)
        })
    }

    /// Tries adding each offer from `first` on. `spare` is the room beyond the least parts of the chosen items, and
    /// `free` that beyond all of them.
    fn extend(&mut self, first: usize, spare: i64, free: i64, slots: usize) {
        let worth: i128 = self.amounts(spare).map(|(offer, amount)| offer.worth(amount)).sum();
        if worth > self.best {
            self.best = worth;
            let mut contents: Contents = self.amounts(spare).map(|(offer, amount)| (offer.class, amount)).collect();
            contents.sort_unstable();
            self.found.push((worth, contents));
        }
        // Later offers are worth less for their room, so they can only gain where the room is free.
        if slots == 0 || free < 0 {
            return;
        }
        for (at, offer) in self.offers.all.iter().enumerate().skip(first) {
            self.steps += 1 + self.chosen.len() / 4;
            if self.steps > MAX_STEPS || worth + self.offers.ceiling(at, free, slots) <= self.best {
                return;
            }
            let gap = self.offers.gap;
            let copies = || self.chosen.iter().filter(|&&other| self.offers.all[other].class == offer.class).count();
            if offer.least_part + gap > spare || !offer.item.may_join(self.kind) || copies() == offer.count {
                continue;
            }
            if self.chosen.len() == MAX_PARTS {
                self.steps += MAX_STEPS;
                return;
            }
            self.chosen.push(at);
            self.extend(at, spare - offer.least_part - gap, free - offer.item.size - gap, slots - 1);
            self.chosen.pop();
        }
    }
}
