//! The best contents of one bin at given prices: a choice of items for its slots, and of amounts for its room.
//!
//! It is a branch and bound. For any price of room, a bin is worth no more than its room at that price, and what its
//! parts are worth beyond theirs.

use std::cmp::Reverse;

use splitpack_core::StopRule;
use splitpack_core::certificates::PRICE_SCALE;
use splitpack_parts::rules::BinType;

use crate::prices::{PricesOfItem, SCALE, change_of};

/// The search recurses once for each part.
const MAX_PARTS: usize = 600;
/// No slope is higher, and at this price the worth of all room still fits 128 bits.
const MAX_PRICE_OF_ROOM: i128 = 1 << 46;
const MAX_TRIES_FOR_PRICE: usize = 12;
/// Of the ever better contents that the search finds, so many of the last are returned.
const NUM_CONTENTS: usize = 2;
/// The stop rule is asked once in so many steps.
const STEPS_PER_LOOK: usize = 500_000;

/// An item that may have a part in the bin.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    item: u32,
    is_required: bool,
    /// The part lies in one of these.
    ranges: [Option<Range>; 2],
    /// The most that the part is worth beyond the price of its room, and the room that it then takes.
    profit: i128,
    room: i64,
}

/// The worth of a part over a range of amounts. It is concave.
#[derive(Clone, Copy)]
struct Range {
    least: i64,
    worth_of_least: i128,
    /// What each further unit adds, and for how many units.
    stretches: [(i64, i64); 3],
}

impl Range {
    #[inline]
    fn profit(&self, price_of_room: i64, gap: i64) -> (i128, i64) {
        let mut room = self.least + gap;
        let mut profit = self.worth_of_least - i128::from(price_of_room) * i128::from(room);
        for &(slope, length) in self.stretches.iter().take_while(|(slope, _)| *slope > price_of_room) {
            profit += i128::from(slope - price_of_room) * i128::from(length);
            room += length;
        }
        (profit, room)
    }
}

impl Offer {
    /// For an item that had `old` in the bin. `None` if there is no range.
    #[inline]
    pub(crate) fn new(
        item: u32,
        is_required: bool,
        ranges: [Option<(i64, i64)>; 2],
        old: i64,
        growth: i64,
        PricesOfItem { unit, change, part, fee }: PricesOfItem,
    ) -> Option<Self> {
        let with_worth = |(least, most): (i64, i64), num_parts: i128| {
            let [first, second] = [old + growth.min(0), old + growth.max(0)].map(|bend| bend.clamp(least, most));
            let between = if growth < 0 { PRICE_SCALE - change } else { change };
            let worth_of_least = SCALE * i128::from(least.min(old))
                + i128::from(unit) * i128::from(least)
                + i128::from(change) * i128::from(change_of(least, old, growth))
                + part * num_parts
                - fee;
            let stretches =
                [(unit + PRICE_SCALE, first - least), (unit + between, second - first), (unit, most - second)];
            Range { least, worth_of_least, stretches }
        };
        let ranges = match ranges {
            [Some((least, most)), Some((whole, _))] if part == 0 && most + 1 == whole => {
                [Some(with_worth((least, whole), 1)), None]
            }
            [cut, whole] => [cut.map(|range| with_worth(range, 1)), whole.map(|range| with_worth(range, 2))],
        };
        ranges.iter().any(Option::is_some).then_some(Self { item, is_required, ranges, profit: 0, room: 0 })
    }

    #[inline]
    fn set_profit(&mut self, price_of_room: i64, gap: i64) {
        let profits = self.ranges.iter().flatten().map(|range| range.profit(price_of_room, gap));
        (self.profit, self.room) = profits.max().unwrap_or_default();
    }
}

/// What a bin can be worth.
pub(crate) struct Best {
    /// No contents are worth more.
    pub(crate) worth: i128,
    /// Some of the best that were found, each as sorted items with their amounts.
    pub(crate) contents: Vec<Vec<(u32, i64)>>,
}

/// Prices one bin after another. It keeps its lists from bin to bin.
#[derive(Default)]
pub(crate) struct Pricing {
    gap: i64,
    /// What every part is a multiple of.
    common_grain: i64,
    pub(crate) offers: Vec<Offer>,
    /// For each offer, whether it is required, its profit and its position. The required and the best come first.
    order: Vec<(bool, i128, usize)>,
    /// The item and the range of each part on the way to the current node.
    chosen: Vec<(u32, Range)>,
    /// The slope and the length of each of their stretches, with the position of its part.
    stretches: Vec<(Reverse<i64>, i64, usize)>,
    profits: Vec<i128>,
    price_of_room: i64,
    /// The highest worth so far in this bin, and the contents that have raised it.
    best: i128,
    found: Vec<Vec<(u32, i64)>>,
    /// The step after which the search for this bin gives up.
    last_step: usize,
    pub(crate) max_steps: usize,
    /// The step at which the stop rule was last asked.
    last_look: usize,
    /// Whether every search so far has come to its end.
    pub(crate) is_complete: bool,
    pub(crate) steps: usize,
}

impl Pricing {
    /// The search for one bin gives up after `max_steps`, and then has only a ceiling on its worth.
    pub(crate) fn new(gap: i64, common_grain: i64, max_steps: usize) -> Self {
        Self { gap, common_grain, max_steps, is_complete: true, ..Self::default() }
    }

    /// Whether the stop rule is due. It is asked only now and then, and the answer is no in between.
    pub(crate) fn is_out_of_time(&mut self, stop: &StopRule) -> bool {
        if self.steps <= self.last_look + STEPS_PER_LOOK {
            return false;
        }
        self.last_look = self.steps;
        stop.is_due()
    }

    #[inline]
    pub(crate) fn add(&mut self, mut offer: Offer) {
        self.steps += 3;
        offer.set_profit(0, self.gap);
        if offer.is_required || offer.profit > 0 {
            self.offers.push(offer);
        }
    }

    /// The best of the offers that were added, or `None` if the required ones do not fit. If the bin may be empty, that
    /// is worth `worth_if_empty`.
    pub(crate) fn best(&mut self, kind: &BinType, worth_if_empty: Option<i128>) -> Option<Best> {
        let room = kind.capacity + self.gap;
        let required = || self.offers.iter().filter(|offer| offer.is_required);
        let least_room = |offer: &Offer| offer.ranges.iter().flatten().map(|range| range.least + self.gap).min();
        if required().count() > kind.k || required().filter_map(least_room).sum::<i64>() > room {
            return None;
        }
        let ceiling = self.choose_price_of_room(room, kind.k);
        self.order.sort_unstable_by_key(|&(is_required, profit, position)| (Reverse((is_required, profit)), position));
        self.best = worth_if_empty.unwrap_or(i128::MIN);
        self.found = if worth_if_empty.is_some() { vec![Vec::new()] } else { Vec::new() };
        self.last_step = self.steps + self.max_steps;
        self.extend(0, room, kind.k, i128::from(self.price_of_room) * i128::from(room));
        self.is_complete &= self.steps <= self.last_step;
        let worth = if self.steps > self.last_step { ceiling.max(self.best) } else { self.best };
        Some(Best { worth, contents: self.found.split_off(self.found.len().saturating_sub(NUM_CONTENTS)) })
    }

    /// Sets the price at which the ceiling is about lowest, and returns that ceiling. The ceiling is convex in the price,
    /// so the next try is where the tangents on the two sides meet.
    fn choose_price_of_room(&mut self, room: i64, slots: usize) -> i128 {
        let mut below = self.ceiling_at(0, room, slots);
        if below.slope >= 0 {
            return below.ceiling;
        }
        let ranges = self.offers.iter().flat_map(|offer| offer.ranges.iter().flatten());
        let steepest = |range: &Range| {
            let of_least = range.worth_of_least / i128::from((range.least + self.gap).max(1));
            i128::from(range.stretches[0].0).max(of_least + 1).min(MAX_PRICE_OF_ROOM) as i64
        };
        let mut above = self.ceiling_at(ranges.map(steepest).fold(1, i64::max), room, slots);
        let mut last = above;
        for _ in 0..MAX_TRIES_FOR_PRICE {
            let at_zero = |tangent: Tangent| tangent.ceiling - tangent.slope * i128::from(tangent.price);
            let price = (at_zero(below) - at_zero(above)).checked_div((above.slope - below.slope).max(0));
            let Some(price) = price.filter(|&price| i128::from(below.price) < price && price < i128::from(above.price))
            else {
                break;
            };
            last = self.ceiling_at(price as i64, room, slots);
            if last.slope == below.slope || last.slope == above.slope {
                break;
            }
            if last.slope < 0 {
                below = last;
            } else {
                above = last;
            }
        }
        match [below, above].into_iter().find(|side| side.ceiling < last.ceiling) {
            Some(better) => self.ceiling_at(better.price, room, slots).ceiling,
            None => last.ceiling,
        }
    }

    /// The ceiling at a price of room. It also sets the profits of the offers for that price.
    fn ceiling_at(&mut self, price: i64, room: i64, slots: usize) -> Tangent {
        self.price_of_room = price;
        self.steps += self.offers.len();
        self.order.clear();
        for (position, offer) in self.offers.iter_mut().enumerate() {
            offer.set_profit(price, self.gap);
            self.order.push((offer.is_required, offer.profit, position));
        }
        if self.order.len() > slots {
            self.order.select_nth_unstable_by_key(slots, |&entry| Reverse(entry));
        }
        let mut tangent = Tangent { price, ceiling: i128::from(price) * i128::from(room), slope: room.into() };
        for &(is_required, profit, position) in self.order.iter().take(slots) {
            if is_required || profit > 0 {
                tangent.ceiling += profit;
                tangent.slope -= i128::from(self.offers[position].room);
            }
        }
        tangent
    }

    /// Tries adding each offer from `first` on. The chosen parts leave `room` at their least, and `ceiling` is the price
    /// of all room with their profits.
    fn extend(&mut self, first: usize, room: i64, slots: usize, ceiling: i128) {
        let is_complete = self.order.get(first).is_none_or(|&(is_required, ..)| !is_required);
        let (worth, margin) = self.fill_chosen(room, is_complete);
        let mut most_at_margin = None;
        for at in (first..self.order.len()).take_while(|_| slots > 0) {
            let (is_required, profit, position) = self.order[at];
            let later = self.order[at + 1..].iter().take(slots - 1).map(|&(_, profit, _)| profit);
            self.steps += 1 + later.len() / 8;
            if self.chosen.len() == MAX_PARTS {
                self.steps = self.steps.max(self.last_step + 1);
            }
            let from_others = ceiling + later.map(|profit| profit.max(0)).sum::<i128>();
            if self.steps > self.last_step || (!is_required && from_others + profit <= self.best) {
                return;
            }
            let Offer { item, ranges, .. } = self.offers[position];
            for range in ranges.into_iter().flatten() {
                let (profit, _) = range.profit(self.price_of_room, self.gap);
                let left = room - range.least - self.gap;
                if left < 0 || (!is_required && from_others + profit <= self.best) {
                    continue;
                }
                if !is_required {
                    let others =
                        *most_at_margin.get_or_insert_with(|| self.most_profit(at + 1, room, slots - 1, margin));
                    if worth + range.profit(margin, self.gap).0 + others <= self.best {
                        continue;
                    }
                }
                self.chosen.push((item, range));
                self.extend(at + 1, left, slots - 1, ceiling + profit);
                self.chosen.pop();
            }
            if is_required {
                return;
            }
        }
    }

    /// The most that so many offers from `first` on are worth beyond a price of room, if each fits `room` by itself.
    fn most_profit(&mut self, first: usize, room: i64, slots: usize, price: i64) -> i128 {
        if slots == 0 {
            return 0;
        }
        self.steps += self.order.len() - first;
        self.profits.clear();
        for &(.., position) in &self.order[first..] {
            let fitting = self.offers[position].ranges.iter().flatten().filter(|range| range.least + self.gap <= room);
            self.profits
                .extend(fitting.map(|range| range.profit(price, self.gap).0).max().filter(|&profit| profit > 0));
        }
        if self.profits.len() > slots {
            self.profits.select_nth_unstable_by_key(slots, |&profit| Reverse(profit));
        }
        self.profits.iter().take(slots).sum()
    }

    /// Gives the room beyond the least amounts to the stretches that are worth the most, and keeps the result if it
    /// is complete and the best. Returns a worth and a price: further parts that take some room leave the
    /// chosen ones no more than that worth, less that room at that price.
    fn fill_chosen(&mut self, room: i64, is_complete: bool) -> (i128, i64) {
        self.steps += 2 * self.chosen.len();
        self.stretches.clear();
        let mut worth = 0;
        for (position, (_, range)) in self.chosen.iter().enumerate() {
            worth += range.worth_of_least;
            let useful = range.stretches.iter().filter(|&&(slope, length)| slope > 0 && length > 0);
            self.stretches.extend(useful.map(|&(slope, length)| (Reverse(slope), length, position)));
        }
        self.stretches.sort_unstable();
        let unusable = room % self.common_grain;
        let mut room = room - unusable;
        let mut margin = 0;
        for (Reverse(slope), length, _) in &mut self.stretches {
            if *length > room {
                margin = margin.max(*slope);
            }
            *length = room.min(*length);
            room -= *length;
            worth += i128::from(*slope) * i128::from(*length);
        }
        if worth > self.best && is_complete && !self.chosen.is_empty() {
            self.best = worth;
            let mut parts: Vec<(u32, i64)> = self.chosen.iter().map(|(item, range)| (*item, range.least)).collect();
            for &(_, length, position) in &self.stretches {
                parts[position].1 += length;
            }
            parts.sort_unstable();
            self.found.push(parts);
        }
        (worth + i128::from(margin) * i128::from(unusable), margin)
    }
}

/// The ceiling at one price of room, and how it changes with that price.
#[derive(Clone, Copy)]
struct Tangent {
    price: i64,
    ceiling: i128,
    slope: i128,
}
