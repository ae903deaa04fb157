//! The LP over the contents of single bins, for a bound.
//!
//! A part is worth its share of its item's price. Whatever the prices are, the bins of a packing must hold that much
//! worth in all, and exact pricing says how much one of each kind can. The LP only suggests the prices.

use splitpack_columns::{Entry, LpError, Master, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::choices::Requirement;
use crate::classes::classes;
use crate::model::{Item, Kind, Model};

/// Pricing recurses once for each part.
const MAX_PARTS: usize = 600;
const MAX_KINDS: usize = 300;
/// The dearest bin, in the whole numbers that prices are rounded to.
const DEAREST: f64 = (1_u64 << 30) as f64;
/// What an item costs that no pattern covers, in dearest bins for each piece that it needs.
const UNCOVERED: f64 = 4.0;
const MAX_PRICING_STEPS: usize = 200_000;

pub(crate) struct PatternLp<'a> {
    model: &'a Model,
    /// Equal items, and their number.
    classes: Vec<(Item, usize)>,
    master: Master<(usize, Vec<(usize, u64)>)>,
    /// The dearest kind's cost.
    scale: f64,
}

/// A class in the order of pricing, which is by worth for its size.
struct Offer {
    class: usize,
    item: Item,
    count: usize,
    price: i128,
    /// The least part that leaves no more than its other pieces can be.
    least: i64,
    /// The highest price of this class or a later one.
    highest_price: i128,
}

impl<'a> PatternLp<'a> {
    /// `None` if there are too many kinds.
    pub(crate) fn new(model: &'a Model) -> Option<Self> {
        if model.kinds.len() > MAX_KINDS {
            return None;
        }
        let classes = classes(&model.items);
        let mut master = Master::new(classes.len() + model.kinds.len(), Simplex::Primal);
        let smallest = model.kinds.iter().map(|kind| kind.capacity).min()?;
        for (row, (item, _)) in classes.iter().enumerate() {
            master.add_fixed(UNCOVERED * (item.size / smallest + 1).min(1 << 20) as f64, [Entry { row, value: 1.0 }]);
        }
        let in_stock = model.kinds.iter().map(|kind| -(kind.count as f64));
        master.set_demands(classes.iter().map(|&(_, count)| count as f64).chain(in_stock));
        Some(Self { model, classes, master, scale: model.kinds.iter().map(|kind| kind.cost).max()?.max(1) as f64 })
    }

    /// One round. Returns what its prices require, and whether more rounds may raise that.
    pub(crate) fn round(&mut self, effort: &mut Effort, stop: &StopRule) -> Result<(Requirement, bool), LpError> {
        let mut spent = Effort::default();
        self.master.solve(stop, &mut spent)?;
        effort.spend(spent);
        let duals = self.master.duals().to_vec();
        let (prices, scarcities) = duals.split_at(self.classes.len());
        let offers = self.offers(prices);
        let mut requirement = Requirement {
            offers: Vec::new(),
            needed: offers.iter().map(|offer| offer.price * offer.count as i128).sum(),
        };
        let mut has_added = false;
        for (index, (kind, scarcity)) in self.model.kinds.iter().zip(scarcities).enumerate() {
            let cost = kind.cost as f64 / self.scale;
            let threshold = ((cost + scarcity.max(0.0)) * DEAREST) as i128;
            let mut pricing =
                Pricing { offers: &offers, chosen: Vec::new(), best: threshold, found: Vec::new(), steps: 0 };
            requirement.offers.push(pricing.dearest(kind));
            effort.spend(Effort::of(pricing.steps, 25));
            for pattern in
                pricing.found.iter().rev().take(8).filter(|pattern| pattern.0 > threshold + (threshold >> 17) + 64)
            {
                let entries = pattern.1.iter().map(|&(row, value)| Entry { row, value });
                let entries = entries.chain([Entry { row: self.classes.len() + index, value: -1.0 }]).collect();
                let shares = pattern.1.iter().map(|&(row, share)| (row, share.to_bits())).collect();
                has_added |= self.master.add((index, shares), |_| (cost, entries));
            }
        }
        Ok((requirement, has_added))
    }

    fn offers(&self, duals: &[f64]) -> Vec<Offer> {
        let largest = self.model.kinds.iter().map(|kind| kind.capacity).max().unwrap_or(0);
        let offer = |(class, (&(item, count), dual)): (usize, (&(Item, usize), &f64))| {
            let least = item
                .least
                .max(item.size.saturating_sub(item.within(largest).saturating_mul(item.max_pieces as i64 - 1)));
            Offer {
                class,
                item,
                count,
                price: (dual.min(UNCOVERED * f64::from(1 << 20)) * DEAREST) as i128,
                least,
                highest_price: 0,
            }
        };
        let mut offers: Vec<_> =
            self.classes.iter().zip(duals).enumerate().map(offer).filter(|offer| offer.price > 0).collect();
        offers.sort_by(|a, b| (b.price * i128::from(a.item.size)).cmp(&(a.price * i128::from(b.item.size))));
        let mut highest = 0;
        for offer in offers.iter_mut().rev() {
            highest = highest.max(offer.price);
            offer.highest_price = highest;
        }
        offers
    }
}

impl Offer {
    /// Rounded up.
    fn worth(&self, amount: i64) -> i128 {
        let size = i128::from(self.item.size);
        if size == 0 { self.price } else { (self.price * i128::from(amount) + size - 1) / size }
    }
}

/// Every choice of items gets its least parts, and then the room that is left goes to those that are worth the most.
struct Pricing<'a> {
    offers: &'a [Offer],
    chosen: Vec<usize>,
    best: i128,
    /// Ever better patterns, each with its worth and the share that it has of some classes.
    found: Vec<(i128, Vec<(usize, f64)>)>,
    steps: usize,
}

impl Pricing<'_> {
    /// No bin of this kind is worth more.
    fn dearest(&mut self, kind: &Kind) -> i128 {
        self.extend(0, kind.capacity, kind.capacity, kind.k);
        if self.steps <= MAX_PRICING_STEPS { self.best } else { self.best.max(self.charging_for_slots(kind)) }
    }

    /// A part is worth no more than any charge for its slot, and its share of what its item's price has beyond that.
    fn charging_for_slots(&self, kind: &Kind) -> i128 {
        let ceiling = |charge: i128| {
            let beyond = |offer: &Offer| Offer { price: (offer.price - charge).max(0), ..*offer }.worth(kind.capacity);
            charge * kind.k as i128 + self.offers.iter().map(beyond).max().unwrap_or(0)
        };
        let empty = self.offers.iter().filter(|offer| offer.item.size == 0).map(|offer| offer.price);
        let (mut low, mut high) = (empty.max().unwrap_or(0), self.offers[0].highest_price);
        while high - low > 2 {
            let (left, right) = (low + (high - low) / 3, high - (high - low) / 3);
            if ceiling(left) <= ceiling(right) { high = right } else { low = left }
        }
        ceiling(low).min(self.ceiling(0, kind.capacity, kind.k))
    }

    /// What offers from `first` on can add.
    fn ceiling(&self, first: usize, room: i64, slots: usize) -> i128 {
        let offer = &self.offers[first];
        let by_slots = offer.highest_price * slots as i128;
        if offer.item.size == 0 { by_slots } else { by_slots.min(offer.worth(room)) }
    }

    /// The amount of each chosen item, with `spare` room beyond their least parts.
    fn amounts(&self, mut spare: i64) -> impl Iterator<Item = (&Offer, i64)> {
        self.chosen.iter().map(move |&at| {
            let offer = &self.offers[at];
            let more = spare.min(offer.item.size - offer.least);
            spare -= more;
            (offer, offer.least + more)
        })
    }

    /// `spare` is the room beyond least parts, and `free` that beyond whole items. It recurses once for each part.
    fn extend(&mut self, first: usize, spare: i64, free: i64, slots: usize) {
        let worth: i128 = self.amounts(spare).map(|(offer, amount)| offer.worth(amount)).sum();
        if worth > self.best {
            let mut shares: Vec<_> = self
                .amounts(spare)
                .map(|(offer, amount)| {
                    (
                        offer.class,
                        if offer.item.size == 0 { 1.0 } else { (amount as f64 / offer.item.size as f64).max(1e-8) },
                    )
                })
                .collect();
            shares.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
            self.best = worth;
            self.found.push((worth, shares));
        }
        // Later offers are worth less for their room, so they can only gain where the room is free.
        for at in (first..self.offers.len()).take_while(|_| slots > 0 && free >= 0) {
            self.steps += 1 + self.chosen.len() / 4;
            if self.steps > MAX_PRICING_STEPS || worth + self.ceiling(at, free, slots) <= self.best {
                return;
            }
            let offer = &self.offers[at];
            if offer.least <= spare && self.chosen.iter().rev().take_while(|&&other| other == at).count() < offer.count
            {
                self.chosen.push(at);
                self.steps += usize::from(self.chosen.len() > MAX_PARTS) * MAX_PRICING_STEPS;
                self.extend(at, spare - offer.least, free - offer.item.size, slots - 1);
                self.chosen.pop();
            }
        }
    }
}
