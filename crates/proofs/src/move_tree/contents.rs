//! The most that one bin can be worth: a choice of items for its slots, and of amounts for its room.

use std::cmp::Reverse;

use super::Prices;
use super::cover::{Leaver, least_worth_lost};
use super::model::{Item, Model, Type};
use crate::certificates::PRICE_SCALE;
use crate::int::{Int, ONE, ZERO, int, quotient, remainder, sum};
use crate::{Flaw, Work};

/// The search recurses once for each part.
const MAX_PARTS: usize = 2000;
/// The price of room is bisected until it is known to one part in this many. Any price is sound.
const PRECISION: i128 = 1 << 12;

/// An item that may have a part in the bin.
pub(super) struct Offer {
    /// The part lies in one of these.
    pub(super) ranges: Vec<Range>,
    pub(super) is_required: bool,
}

/// The worth of a part over a range of amounts. It is concave, so the best stretches can be taken first.
pub(super) struct Range {
    least: Int,
    worth_of_least: Int,
    /// What each further unit adds, and for how many units.
    stretches: [(Int, Int); 3],
}

impl Range {
    /// For an item that had `old` in the bin. The range is either below the item's size, or just that size.
    pub(super) fn new(item: &Item, prices: Prices, old: Int, least: Int, most: Int) -> Self {
        let scale = int(PRICE_SCALE);
        let for_the_part = if least == item.size { prices.part + prices.part } else { prices.part } - prices.fee;
        let worth = |amount: Int| {
            let grown = (amount - old).clamp(ZERO, item.growth);
            let not_freed = old.min(item.shrinkage) - (old - amount).clamp(ZERO, item.shrinkage);
            scale * amount.min(old) + prices.unit * amount + prices.change * (grown - not_freed) + for_the_part
        };
        // At least one of the growth and the shrinkage is 0, so the worth bends nowhere else.
        let [first, second] = [old - item.shrinkage, old + item.growth].map(|bend| bend.clamp(least, most));
        let stretch = |(from, to): (Int, Int)| (worth(from + ONE) - worth(from), to - from);
        let stretches = [(least, first), (first, second), (second, most)].map(stretch);
        Self { least, worth_of_least: worth(least), stretches }
    }

    /// The most that it is worth beyond the price of its room, and the room that it then takes.
    fn profit(&self, price_of_room: Int, gap: Int) -> (Int, Int) {
        let mut room = self.least + gap;
        let mut profit = self.worth_of_least - price_of_room * room;
        for (slope, length) in self.stretches.into_iter().filter(|&(slope, _)| slope > price_of_room) {
            profit += (slope - price_of_room) * length;
            room += length;
        }
        (profit, room)
    }
}

impl Offer {
    fn has_one_amount(&self) -> bool {
        matches!(&self.ranges[..], [only] if only.stretches.iter().all(|&(_, length)| length == ZERO))
    }

    fn profit(&self, price_of_room: Int, gap: Int) -> (Int, Int) {
        self.ranges.iter().map(|range| range.profit(price_of_room, gap)).max().unwrap_or_default()
    }
}

/// The worth of the best contents with at least one part, or `None` if there are none. If no part is required, a worth
/// of 0 or less may be missed, or be given as 0.
pub(super) fn best_worth(model: &Model, kind: &Type, mut offers: Vec<Offer>, work: &Work) -> Result<Option<Int>, Flaw> {
    offers.retain(|offer| offer.is_required || offer.profit(ZERO, model.gap).0 > ZERO);
    if (1..=kind.slots).contains(&offers.len()) {
        let (worths, rooms): (Vec<Int>, Vec<Int>) = offers.iter().map(|offer| offer.profit(ZERO, model.gap)).unzip();
        let (worth, overflow) = (sum(worths.iter().copied()), sum(rooms.iter().copied()) - kind.room);
        // The search would round the room down to whole grains.
        if overflow + model.common_grain <= ONE {
            return Ok(Some(worth));
        } else if overflow > ZERO && offers.iter().all(Offer::has_one_amount) {
            let may_leave = (0..offers.len()).filter(|&at| !offers[at].is_required && rooms[at] > ZERO);
            let leavers = may_leave.map(|at| Leaver { room: rooms[at], worth: worths[at] }).collect();
            return Ok(least_worth_lost(leavers, overflow, work)?.map(|lost| worth - lost));
        }
    }
    let price_of_room = price_of_room(&offers, kind, model.gap, work)?;
    let with_profit = |offer: Offer| (offer.profit(price_of_room, model.gap).0, offer);
    let mut offers: Vec<(Int, Offer)> = offers.into_iter().map(with_profit).collect();
    offers.sort_by_key(|(profit, offer)| Reverse((offer.is_required, *profit)));
    let mut search = Search { model, kind, offers: &offers, price_of_room, chosen: Vec::new(), best: None, work };
    search.extend(0, kind.room, ZERO)?;
    Ok(search.best)
}

/// About the least price at which the most profitable offers fit the room. It makes the search's bound tight.
fn price_of_room(offers: &[Offer], kind: &Type, gap: Int, work: &Work) -> Result<Int, Flaw> {
    let mut profits = Vec::new();
    let mut fits = |price: Int| {
        work.spend(offers.len(), 30)?;
        profits.clear();
        profits.extend(offers.iter().map(|offer| (offer.is_required, offer.profit(price, gap))));
        profits.retain(|&(is_required, (profit, _))| is_required || profit > ZERO);
        if profits.len() > kind.slots {
            profits.select_nth_unstable_by_key(kind.slots, |&entry| Reverse(entry));
            profits.truncate(kind.slots);
        }
        Ok::<_, Flaw>(sum(profits.iter().map(|&(_, (_, room))| room)) <= kind.room)
    };
    if fits(ZERO)? {
        return Ok(ZERO);
    }
    let slopes =
        offers.iter().flat_map(|offer| &offer.ranges).flat_map(|range| range.stretches).map(|(slope, _)| slope);
    let mut slopes: Vec<Int> = slopes.filter(|&slope| slope > ZERO).chain([ZERO]).collect();
    slopes.sort_unstable();
    slopes.dedup();
    // The best price is most often a slope, so the slopes are bisected first, and then the gap between two of them.
    let (mut below, mut above) = (0, slopes.len());
    while let middle = usize::midpoint(below, above)
        && middle > below
    {
        if fits(slopes[middle])? { above = middle } else { below = middle }
    }
    let mut low = slopes[below];
    let mut high = slopes.get(above).copied().unwrap_or(low + low + int(PRICE_SCALE));
    while high - low > quotient(high, int(PRECISION)).max(ONE) {
        let middle = quotient(low + high, int(2));
        if fits(middle)? { high = middle } else { low = middle }
    }
    Ok(high)
}

struct Search<'a> {
    model: &'a Model,
    kind: &'a Type,
    /// The required ones first, and then by falling profit.
    offers: &'a [(Int, Offer)],
    price_of_room: Int,
    chosen: Vec<&'a Range>,
    best: Option<Int>,
    work: &'a Work,
}

impl Search<'_> {
    /// Tries adding each offer from `first` on. The chosen parts leave `room` at their least, and have `profit` at most.
    fn extend(&mut self, first: usize, room: Int, profit: Int) -> Result<(), Flaw> {
        self.work.spend(self.chosen.len(), 60)?;
        let (worth, margin) = self.fill_chosen(room);
        let gap = self.model.gap;
        if !self.chosen.is_empty() && self.offers.get(first).is_none_or(|(_, offer)| !offer.is_required) {
            self.best = self.best.max(Some(worth));
        }
        // Further parts cost the chosen ones at least the margin for their room, which gives a second ceiling.
        let worth = worth + margin * remainder(room, self.model.common_grain);
        let mut most_at_margin = None;
        let Some(other_slots) = self.kind.slots.saturating_sub(self.chosen.len()).checked_sub(1) else { return Ok(()) };
        for (position, (most_profit, offer)) in self.offers.iter().enumerate().skip(first) {
            let next = position.saturating_add(1);
            let later = self.offers[next..].iter().take(other_slots);
            self.work.spend(later.len().saturating_add(8), 5)?;
            let from_others =
                self.price_of_room * self.kind.room + profit + sum(later.map(|(profit, _)| (*profit).max(ZERO)));
            let is_hopeless = |ceiling: Int, best: Option<Int>| !offer.is_required && Some(ceiling) <= best;
            if is_hopeless(from_others + *most_profit, self.best) {
                break;
            }
            let others_at_margin = match most_at_margin {
                Some(most) => most,
                None => *most_at_margin.insert(self.most_profit(next, room, other_slots, margin)?),
            };
            for range in offer.ranges.iter().filter(|range| range.least + gap <= room) {
                let (own_profit, _) = range.profit(self.price_of_room, gap);
                let ceiling = (from_others + own_profit).min(worth + range.profit(margin, gap).0 + others_at_margin);
                if is_hopeless(ceiling, self.best) {
                    continue;
                } else if self.chosen.len() == MAX_PARTS {
                    return Err(Flaw::ProofTooCostly);
                }
                self.chosen.push(range);
                self.extend(next, room - range.least - gap, profit + own_profit)?;
                self.chosen.pop();
            }
            if offer.is_required {
                break;
            }
        }
        Ok(())
    }

    /// The most that so many offers from `first` on are worth beyond a price of room, if each fits `room` by itself.
    fn most_profit(&self, first: usize, room: Int, slots: usize, price: Int) -> Result<Int, Flaw> {
        let offers = if slots == 0 { &[] } else { &self.offers[first..] };
        self.work.spend(offers.len(), 30)?;
        let gap = self.model.gap;
        let profit_of = |(_, offer): &(Int, Offer)| {
            let fitting = offer.ranges.iter().filter(|range| range.least + gap <= room);
            fitting.map(|range| range.profit(price, gap).0).max().filter(|&profit| profit > ZERO)
        };
        let mut profits: Vec<Int> = offers.iter().filter_map(profit_of).collect();
        if profits.len() > slots {
            profits.select_nth_unstable_by_key(slots, |&profit| Reverse(profit));
        }
        Ok(sum(profits.into_iter().take(slots)))
    }

    /// Gives the room beyond the least amounts to the stretches that are worth the most. Returns the worth, and the
    /// margin: what a further unit of room would add.
    fn fill_chosen(&self, room: Int) -> (Int, Int) {
        let mut room = room - remainder(room, self.model.common_grain);
        let mut stretches: Vec<(Int, Int)> = self.chosen.iter().flat_map(|range| range.stretches).collect();
        stretches.sort_unstable_by_key(|&stretch| Reverse(stretch));
        let mut worth = sum(self.chosen.iter().map(|range| range.worth_of_least));
        for (slope, length) in stretches.into_iter().take_while(|&(slope, _)| slope > ZERO) {
            worth += slope * length.min(room);
            if length > room {
                return (worth, slope);
            }
            room -= length;
        }
        (worth, ZERO)
    }
}
