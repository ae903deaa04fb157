//! The proof of the kind `move-tree`: in each of its cases, prices show that too little can stay. `docs/proofs.md` has
//! the argument.

mod contents;
mod counts;
mod cover;
mod model;

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use self::contents::{Offer, Range, best_worth};
use self::counts::Counts;
pub use self::model::{Bin, Item, Model, Type};
use crate::certificates::{Fork, ItemPrices, MoveNode, MovePrices, PRICE_SCALE, Site};
use crate::int::{Int, ONE, PLENTY, ZERO, int, length, place, sum};
use crate::{Flaw, Work};

/// With prices within these limits and amounts within the model's, the worth of one bin stays below 2^100.
const MAX_PRICE_OF_UNIT: u64 = 1 << 44;
const MAX_PRICE_OF_PART: i128 = 1 << 72;

/// Checks that every packing moves more than `most_moved`.
pub fn check_move_tree(
    model: &Model,
    most_moved: Int,
    nodes: &[MoveNode],
    price_lists: &[MovePrices],
    work: &Work,
) -> Result<(), Flaw> {
    // The forks on the way to the node, each with whether this is its upper case.
    let mut path: Vec<(MoveNode, bool)> = Vec::new();
    for (node, &entry) in nodes.iter().enumerate() {
        match entry {
            MoveNode::Fork(fork) if model.has(fork) => path.push((entry, false)),
            MoveNode::Count(fork) if place(fork.kind) < model.types.len() => path.push((entry, false)),
            MoveNode::Fork(_) | MoveNode::Count(_) => return Err(Flaw::BadReference { node }),
            MoveNode::Prices(list) => {
                let prices = price_lists.get(place(list)).ok_or(Flaw::BadReference { node })?;
                let case = Case::new(model, most_moved, &path, prices, work)?;
                if case.leaves_room_for_a_packing()? {
                    return Err(Flaw::MovesNotShown { node });
                }
                while path.pop_if(|(_, is_upper)| *is_upper).is_some() {}
                match path.last_mut() {
                    Some((_, is_upper)) => *is_upper = true,
                    None => return Ok(()),
                }
            }
        }
    }
    Err(Flaw::BadReference { node: nodes.len() })
}

/// The prices of one item.
#[derive(Clone, Copy)]
struct Prices {
    unit: Int,
    change: Int,
    part: Int,
    fee: Int,
}

/// The packings that follow one path through the tree, and move no more than `most_moved`.
struct Case<'a> {
    model: &'a Model,
    most_moved: Int,
    /// For the bins on the path, and for their items there: the least amount if there must be a part, and the most.
    limits: BTreeMap<Site, BTreeMap<usize, (Option<Int>, Int)>>,
    /// `None` if the path asks for more bins than the stock or the budget has.
    counts: Option<Counts<'a>>,
    prices: Vec<Prices>,
    /// The items for which a new part may be worth something.
    attractive: Vec<usize>,
    rents: Vec<Int>,
    /// Whether there are no forks, and all prices are the default ones.
    is_plain: bool,
    work: &'a Work,
}

impl<'a> Case<'a> {
    fn new(
        model: &'a Model,
        most_moved: Int,
        path: &[(MoveNode, bool)],
        list: &MovePrices,
        work: &'a Work,
    ) -> Result<Self, Flaw> {
        for count in [model.items.len(), model.old_bins.len(), model.types.len(), path.len(), list.items.len()] {
            work.spend(count, 200)?;
        }
        let mut limits: BTreeMap<Site, BTreeMap<_, _>> = BTreeMap::new();
        for &(fork, is_upper) in path {
            let MoveNode::Fork(Fork { item, bin, amount }) = fork else { continue };
            let (least, most) = limits.entry(bin).or_default().entry(place(item)).or_insert((None, PLENTY));
            if is_upper {
                *least = Some(int(amount)).max(*least);
            } else {
                *most = (int(amount) - ONE).min(*most);
            }
        }
        let counts = Counts::new(model, path);
        let by_default = |item: &Item| Prices {
            unit: ZERO,
            change: if item.shrinkage > ZERO { int(PRICE_SCALE) } else { ZERO },
            part: ZERO,
            fee: ZERO,
        };
        let mut prices: Vec<Prices> = model.items.iter().map(by_default).collect();
        for &ItemPrices(item, unit, change, part, fee) in &list.items {
            let is_in_range = unit.unsigned_abs() <= MAX_PRICE_OF_UNIT
                && (0..=PRICE_SCALE).contains(&change)
                && [part, fee].iter().all(|price| (0..=MAX_PRICE_OF_PART).contains(price));
            let own = prices.get_mut(place(item)).filter(|_| is_in_range).ok_or(Flaw::PricesMisshapen)?;
            *own = Prices { unit: int(unit), change: int(change), part: int(part), fee: int(fee) };
        }
        let is_attractive = |&item: &usize| {
            let Prices { unit, change, part, fee: _ } = prices[item];
            part > ZERO || unit > ZERO || (model.items[item].growth > ZERO && unit + change > ZERO)
        };
        let attractive = (0..prices.len()).filter(is_attractive).collect();
        let is_rent = |rent: &i128| (0..=MAX_PRICE_OF_PART).contains(rent);
        if list.rents.len() > model.types.len() || !list.rents.iter().all(is_rent) {
            return Err(Flaw::PricesMisshapen);
        }
        let mut rents: Vec<Int> = list.rents.iter().copied().map(int).collect();
        rents.resize(model.types.len(), ZERO);
        let is_plain = path.is_empty() && *list == MovePrices::default();
        Ok(Self { model, most_moved, limits, counts, prices, attractive, rents, is_plain, work })
    }

    /// Whether the bins can be worth enough for so much to stay.
    fn leaves_room_for_a_packing(&self) -> Result<bool, Flaw> {
        let model = self.model;
        let Some(counts) = &self.counts else { return Ok(false) };
        let mut offered = Integer::new();
        for (&number, bin) in &model.old_bins {
            let worth = match self.ceiling_if_untroubled(bin) {
                Some(ceiling) => Some(ceiling),
                None => self.worth_of(bin, Some(Site::Old(number)))?,
            };
            let Some(worth) = worth else { return Ok(false) };
            offered += worth.0;
        }
        let mut num_unnamed: Vec<Integer> = (0..model.types.len()).map(|kind| counts.num_spare(kind)).collect();
        for (&site, limits) in &self.limits {
            let Site::Spare(kind, num_before) = site else { continue };
            if counts.num_spare(place(kind)) > num_before {
                let Some(worth) = self.worth_of(&Bin::spare(place(kind)), Some(site))? else { return Ok(false) };
                offered += worth.0;
                num_unnamed[place(kind)] -= 1_u32;
            } else if limits.values().any(|(least, _)| least.is_some()) {
                return Ok(false);
            }
        }
        for (kind, count) in num_unnamed.into_iter().enumerate().filter(|(_, count)| count.is_positive()) {
            offered += count * self.worth_of(&Bin::spare(kind), None)?.unwrap_or(ZERO).0;
        }
        let mut needed = Integer::from((model.keepable - self.most_moved).0) * PRICE_SCALE;
        for (item, prices) in model.items.iter().zip(&self.prices) {
            let change = item.growth + item.shrinkage - item.freed_if_all_leaves;
            needed += (prices.unit * item.size + prices.change * change).0;
            if prices.part != ZERO || prices.fee != ZERO {
                needed += Integer::from(prices.part.0) * item.fewest_parts.0;
                needed -= Integer::from(prices.fee.0) * item.most_parts.0;
            }
        }
        Ok(Rational::from(offered) + counts.most_rent(&self.rents) >= needed)
    }

    /// With no prices, a bin of unchanged items is worth no more than what it held. That saves a search for most bins of a
    /// large map, and is exact if all of it can stay.
    fn ceiling_if_untroubled(&self, bin: &Bin) -> Option<Int> {
        let (model, kind) = (self.model, &self.model.types[bin.kind]);
        let may_stay = |&(number, old): &(usize, Int)| {
            let item = &model.items[number];
            let is_allowed = item.ranges_in(bin.kind).any(|(least, most)| (least..=most).contains(&old));
            item.growth == ZERO && item.shrinkage == ZERO && is_allowed && item.in_whole_grains(old, old).is_some()
        };
        let load = sum(bin.amounts.iter().map(|&(_, old)| old));
        let fits = bin.amounts.len() <= kind.slots && load + model.gap * length(&bin.amounts) <= kind.room;
        (self.is_plain && fits && bin.amounts.iter().all(may_stay)).then_some(int(PRICE_SCALE) * load)
    }

    /// The most that a bin is worth beyond its rent, or `None` if it cannot hold the parts that it must.
    fn worth_of(&self, bin: &Bin, site: Option<Site>) -> Result<Option<Int>, Flaw> {
        let no_limits = BTreeMap::new();
        let limits = site.and_then(|site| self.limits.get(&site)).unwrap_or(&no_limits);
        let mut candidates: Vec<usize> =
            bin.amounts.iter().map(|(item, _)| item).chain(limits.keys()).chain(&self.attractive).copied().collect();
        candidates.sort_unstable();
        candidates.dedup();
        self.work.spend(candidates.len(), 100)?;
        let largest_part = self.model.types[bin.kind].room - self.model.gap;
        let mut offers = Vec::new();
        for number in candidates {
            let (item, old) = (&self.model.items[number], bin.amount_of(number));
            let (least, most) = limits.get(&number).copied().unwrap_or((None, PLENTY));
            // What leaves a bin beyond the item's shrinkage moves, and so does what enters beyond its growth.
            let least = least.max(Some(old - item.shrinkage - self.most_moved).filter(|&least| least > ZERO));
            let most = most.min(old + item.growth + self.most_moved).min(largest_part);
            let within_limits =
                |(low, high): (Int, Int)| item.in_whole_grains(low.max(least.unwrap_or(ZERO)), high.min(most));
            let amounts = item.ranges_in(bin.kind).filter_map(within_limits);
            let ranges: Vec<Range> =
                amounts.map(|(low, high)| Range::new(item, self.prices[number], old, low, high)).collect();
            match (ranges.is_empty(), least.is_some()) {
                (true, true) => return Ok(None),
                (true, false) => {}
                (false, is_required) => offers.push(Offer { ranges, is_required }),
            }
        }
        let may_be_empty = offers.iter().all(|offer| !offer.is_required);
        let worth = best_worth(self.model, &self.model.types[bin.kind], offers, self.work)?;
        Ok(worth.map(|worth| worth - self.rents[bin.kind]).max(may_be_empty.then_some(ZERO)))
    }
}
