//! Whether prices for items that may be cut leave any choice of bins within a budget. A part is *worth* its share of its
//! item's price. `docs/proofs.md` derives the rest.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use super::Fault;
use super::bound::total_size;
use super::choice::{Demand, Type, can_be_met, supply_of};
use super::int::{Int, ONE, PLENTY, ZERO, compare_products, index, int, quotient, share_rounded_up, short};
use super::obstacle::fewest_parts;
use super::reduction::common_divisor;
use super::work::Work;
use crate::check::{Access, Confinement};
use crate::numbers::Number;
use crate::rules::RulesInForce;
use crate::{BinSpec, BinType, RuledInstance, Shares, Size};

/// The search recurses once for each part in a bin.
const MAX_PARTS: usize = 1000;
/// Sums of the demands for room and for slots, in these proportions, only save time.
const MIXES: [(i32, i32); 6] = [(1, 0), (0, 1), (7, 1), (3, 1), (1, 1), (1, 3)];

/// The items that have one price, each replaced by one that is worth at least as much in any bin.
#[derive(Clone)]
struct Class<N> {
    /// The place of that price.
    place: usize,
    size: N,
    least_part: N,
    count: Int,
    price: Int,
    /// The places of the sets of types that its items are allowed in.
    sets: BTreeSet<usize>,
}

/// Whether the certificate shows that no packing into the `stock` stays `below` a cost, or that there is none at all.
pub(super) fn rules_out(
    instance: &RuledInstance,
    stock: &[BinType],
    below: Option<&Rational>,
    shares: &Shares,
    work: &Work,
) -> Result<bool, Fault> {
    work.spend(instance.padded().num_items(), 200)?;
    let Ok(num_parts) = fewest_parts(instance, stock) else { return Ok(true) };
    let access = Access::of(instance);
    let confinements = access.confinements(instance);
    let classes = classes_of(instance, &access, shares, work)?;
    // One bin has at most one part of each item, so it can use no more room than `most_used`.
    let Size(gap) = instance.rules().gap();
    let most_used = total_size(instance.padded()) + gap.clone() * instance.padded().num_items();
    let total = total_size(instance.padded()) + gap.clone() * &num_parts;
    let room_in = |spec: &BinSpec| instance.rules().gross_capacity(spec).min(most_used.clone());
    let capacities = stock.iter().map(|kind| room_in(&kind.spec));
    let sizes = classes.iter().flat_map(|class| [class.size.clone(), class.least_part.clone()]);
    let sizes = sizes.chain(confinements.iter().map(|confined| confined.size.clone()));
    let unit = Some(common_divisor(sizes.chain(capacities).chain([total.clone(), gap.clone()]).map(Size)))
        .filter(|unit| !unit.is_zero());
    let unit = unit.unwrap_or(1.into());
    let in_units = |size: &Rational| short(size.clone() / &unit);

    let (mut types, mut supply) = supply_of(stock, below, PLENTY, |spec| in_units(&room_in(spec)))?;
    let num_items = short(instance.num_items_with_a_part().into())?;
    for (kind, clientele) in types.iter_mut().zip(access.clienteles()) {
        kind.slots = kind.slots.min(num_items);
        kind.clientele = clientele;
    }
    let is_of_use = |Size(part): Size| part.is_positive() || instance.num_kept_empty() > 0;
    for (kind, on_sale) in BinType::by_name(stock).into_iter().zip(&mut supply.on_sale) {
        if !instance.rules().largest_part_in(kind.spec.capacity()).is_some_and(is_of_use) {
            *on_sale = ZERO;
        }
    }
    let mut demands = Vec::new();
    if !shares.items.is_empty() {
        let scaled = |class: &Class<Rational>| {
            Ok(Class {
                place: class.place,
                size: in_units(&class.size)?,
                least_part: in_units(&class.least_part)?,
                count: class.count,
                price: class.price,
                sets: class.sets.clone(),
            })
        };
        let classes: Vec<Class<Int>> = classes.iter().map(scaled).collect::<Result<_, Fault>>()?;
        let bonus = int(shares.bonus);
        let needed = classes.iter().fold(ZERO, |needed, class| needed + (class.price + bonus + bonus) * class.count);
        let classes: Vec<Class<Int>> = classes.into_iter().flat_map(|class| class.whole_and_cut(bonus)).collect();
        let worths: Vec<Int> = shares.worths.iter().copied().map(int).collect();
        if worths.len() != types.len() {
            return Err(Fault::PricesMisshapen);
        }
        for (number, sets) in
            access.sets_by_type().into_iter().enumerate().filter(|&(number, _)| supply.on_sale[number] > ZERO)
        {
            work.spend(sets.len().saturating_mul(classes.len()), 10)?;
            let admitted = classes.iter().filter(|class| sets.iter().any(|set| class.sets.contains(set)));
            Offers::new(admitted.collect(), in_units(&gap)?).check_bin(&types[number], worths[number], work)?;
        }
        // An item that is cut forgoes its bonus, and makes up for it with its second slot.
        let offers = worths.iter().zip(&types).map(|(&worth, kind)| worth + bonus * kind.slots).collect();
        demands.push(Demand { offers, needed });
    }
    let (total, num_parts) = (in_units(&total)?, short(num_parts.into())?);
    let room_per_slot = quotient(total, num_parts.max(ONE)) + ONE;
    for (of_room, of_slots) in MIXES {
        let mix = |room: Int, slots: Int| int(of_room) * room + int(of_slots) * room_per_slot * slots;
        let offers = types.iter().map(|kind| mix(kind.capacity, kind.slots)).collect();
        demands.push(Demand { offers, needed: mix(total, num_parts) });
    }
    for Confinement { types: allowed, size, num_items } in confinements {
        let in_allowed = |offer: fn(&Type) -> Int| -> Vec<Int> {
            types
                .iter()
                .enumerate()
                .map(|(number, kind)| allowed.binary_search(&number).map_or(ZERO, |_| offer(kind)))
                .collect()
        };
        demands.push(Demand { offers: in_allowed(|kind| kind.capacity), needed: in_units(&size)? });
        demands.push(Demand { offers: in_allowed(|kind| kind.slots), needed: short(num_items.into())? });
    }
    Ok(!can_be_met(&demands, &types, &supply, work)?)
}

fn classes_of(
    instance: &RuledInstance,
    access: &Access,
    shares: &Shares,
    work: &Work,
) -> Result<Vec<Class<Rational>>, Fault> {
    if !shares.items.is_empty() && shares.items.len() != instance.padded().num_items() {
        return Err(Fault::PricesMisshapen);
    }
    let Size(capacity) = &instance.rules().largest_part_in(instance.instance().spec().capacity()).unwrap_or_default();
    let mut classes = BTreeMap::new();
    for (item, (&place, Size(size))) in shares.items.iter().zip(instance.padded().sizes()).enumerate() {
        work.spend(1, 500)?;
        if size.is_zero() && !instance.rules().keep_empty {
            continue;
        }
        let place = index(int(place));
        let price = int(*shares.prices.get(place).ok_or(Fault::PricesMisshapen)?);
        let least_part = least_part(&size, instance.rules_of(item), capacity);
        let new = || Class {
            place,
            size: size.clone(),
            least_part: least_part.clone(),
            count: ZERO,
            price,
            sets: BTreeSet::new(),
        };
        let class = classes.entry(place).or_insert_with(new);
        class.size = size.min(class.size.clone());
        class.least_part = least_part.min(class.least_part.clone());
        class.count += ONE;
        class.sets.insert(access.set_of(item));
    }
    Ok(classes.into_values().filter(|class| class.price > ZERO || shares.bonus > 0).collect())
}

/// A size that every part of the item reaches, if no bin holds more than `capacity`.
fn least_part(size: &Rational, rules: RulesInForce<'_>, capacity: &Rational) -> Rational {
    let RulesInForce { grain, max_pieces, min_piece, allowed: _ } = rules;
    let mut least = min_piece.map(|least| least.0.clone()).unwrap_or_default();
    let mut most = capacity.clone();
    if let Some(Size(grain)) = grain {
        least = least.ceil_div(grain).max(1.into()) * grain;
        most = most.floor_div(grain) * grain;
    }
    let by_least = least.is_positive().then(|| size.floor_div(&least));
    match max_pieces.map(|most| Rational::from(most.get())).into_iter().chain(by_least).min() {
        Some(pieces) if pieces <= 1 => size.clone(),
        Some(pieces) => least.max(size - (pieces - 1_u32) * most),
        None => least,
    }
}

impl Class<Int> {
    /// The forms in which its items can be in a bin: whole with the bonus, or in any allowed part without it.
    fn whole_and_cut(self, bonus: Int) -> impl Iterator<Item = Self> {
        let whole = (bonus > ZERO).then(|| Self { price: self.price + bonus, least_part: self.size, ..self.clone() });
        let is_cut_of_use = self.price > ZERO && (bonus == ZERO || self.least_part < self.size);
        whole.into_iter().chain(is_cut_of_use.then_some(self))
    }

    /// The worth of so much of its items, rounded up.
    fn worth(&self, price: Int, amount: Int) -> Int {
        if self.size == ZERO { price } else { share_rounded_up(price, amount, self.size) }
    }
}

/// The classes that a type of bin admits.
struct Offers<'a> {
    /// Those that are worth the most for their size come first.
    classes: Vec<&'a Class<Int>>,
    /// The highest price from each of them on.
    highest: Vec<Int>,
    /// From each of them on, the place of the one that is worth the most for its size and its gap.
    densest: Vec<usize>,
    /// The room that each part takes beyond its size.
    gap: Int,
}

impl<'a> Offers<'a> {
    fn new(mut classes: Vec<&'a Class<Int>>, gap: Int) -> Self {
        classes.sort_by(|a, b| compare_products([b.price, a.size], [a.price, b.size]));
        let mut highest: Vec<Int> = classes.iter().map(|class| class.price).collect();
        highest.iter_mut().rev().fold(ZERO, |later, own| {
            *own = later.max(*own);
            *own
        });
        let mut densest: Vec<usize> = (0..classes.len()).collect();
        for (place, next) in (0..classes.len()).zip(1..classes.len()).rev() {
            let (own, later) = (&classes[place], &classes[densest[next]]);
            if compare_products([later.price, own.size + gap], [own.price, later.size + gap]).is_gt() {
                densest[place] = densest[next];
            }
        }
        Self { classes, highest, densest, gap }
    }

    /// The most that items of this size and price are worth in so much room, with a gap for each.
    fn worth_in(&self, room: Int, size: Int, price: Int) -> Int {
        if size + self.gap == ZERO { PLENTY } else { share_rounded_up(price, room, size + self.gap) }
    }

    /// Checks that no bin of the type is worth more than `worth`.
    fn check_bin(&self, kind: &Type, worth: Int, work: &Work) -> Result<(), Fault> {
        work.spend(self.classes.len(), 5000)?;
        if self.most_by_charging_for_slots(kind) <= worth {
            return Ok(());
        }
        Filling { offers: self, worth, chosen: Vec::new(), work }.extend(0, kind.capacity, kind.capacity, kind.slots)
    }

    /// A part is worth at most any charge for its slot, and its share of what the price has beyond that charge.
    fn most_by_charging_for_slots(&self, kind: &Type) -> Int {
        let most = |charge: Int| {
            let above_charge = self.classes.iter().filter(|class| class.price > charge);
            let beyond = above_charge.map(|class| self.worth_in(kind.capacity, class.size, class.price - charge));
            charge * kind.slots + beyond.fold(ZERO, Ord::max)
        };
        // The charge must cover the items that take no room.
        let without_room = self.classes.iter().filter(|class| class.size + self.gap == ZERO);
        let mut low = without_room.map(|class| class.price).fold(ZERO, Ord::max);
        let mut high = self.highest.first().copied().unwrap_or(ZERO);
        while high - low > int(2) {
            let third = quotient(high - low, int(3));
            if most(low + third) <= most(high - third) { high -= third } else { low += third }
        }
        most(low)
    }
}

/// The search through the items of one bin. Each gets its least part, and the rest of the room goes to the first ones.
struct Filling<'a> {
    offers: &'a Offers<'a>,
    worth: Int,
    chosen: Vec<usize>,
    work: &'a Work,
}

impl Filling<'_> {
    /// `spare` is the room beyond the least parts of the chosen items with their gaps, and `free` that beyond all of them.
    fn extend(&mut self, first: usize, spare: Int, free: Int, slots: Int) -> Result<(), Fault> {
        let Offers { classes, highest, densest, gap } = self.offers;
        self.work.spend(self.chosen.len(), 30)?;
        let (mut worth, mut left) = (ZERO, spare);
        for class in self.chosen.iter().map(|&position| &classes[position]) {
            let more = left.min(class.size - class.least_part);
            worth += class.worth(class.price, class.least_part + more);
            left -= more;
        }
        if worth > self.worth {
            return Err(Fault::BinOverpriced);
        } else if self.chosen.len() == MAX_PARTS {
            return Err(Fault::ProofTooCostly);
        }
        // Later items are worth less for their room, so they gain only where it is free.
        for (position, class) in classes.iter().enumerate().skip(first).take_while(|_| free >= ZERO) {
            self.work.spend(1, 30)?;
            let best = &classes[densest[position]];
            let by_room = self.offers.worth_in(free, best.size, best.price);
            if worth + by_room.min(highest[position] * slots) <= self.worth {
                break;
            }
            let copies = self.chosen.iter().filter(|&&other| classes[other].place == class.place).count();
            if class.least_part + *gap <= spare && copies < index(class.count) {
                self.chosen.push(position);
                self.extend(position, spare - class.least_part - *gap, free - class.size - *gap, slots - ONE)?;
                self.chosen.pop();
            }
        }
        Ok(())
    }
}

#[cfg(test)]
#[expect(clippy::arithmetic_side_effects, reason = "these sums only make the cases")]
mod tests {
    use std::num::NonZeroU64;

    use rand::RngExt;
    use splitpack_oracle::{StockBin, StockItem, costs_and_cuts, rng};

    use super::*;
    use crate::{BinSpec, Instance, ItemRules};

    /// Each price is a multiple of every size, so that no worth is rounded.
    const PRICE_UNIT: u64 = 2520;

    fn instance(items: &[StockItem], bins: &[StockBin]) -> RuledInstance {
        let own = |item: &StockItem| ItemRules {
            grain: Some(item.grain.into()),
            max_pieces: NonZeroU64::new(item.max_pieces),
            min_piece: Some(item.min_piece.into()),
            allowed: None,
        };
        let row = |(number, bin): (usize, &StockBin)| BinType {
            cost: bin.cost.into(),
            ..BinType::new(number.to_string(), BinSpec::new(bin.room, bin.slots).unwrap())
        };
        let plain = Instance::new(items.iter().map(|item| Size::from(item.size)), BinSpec::new(1, 1).unwrap()).unwrap();
        let ruled = RuledInstance::from(plain).with_item_rules(items.iter().map(own).collect()).unwrap();
        ruled.with_stock(bins.iter().enumerate().map(row).collect()).unwrap()
    }

    /// The most that a bin is worth if each part must only reach its item's least part.
    fn most_worth(items: &[(u64, u64, u64)], bonus: u64, room: u64, slots: usize) -> u64 {
        let Some((&(size, least, price), others)) = items.split_first().filter(|_| slots > 0) else { return 0 };
        let with_part = |part: u64| {
            price * part / size + bonus * u64::from(part == size) + most_worth(others, bonus, room - part, slots - 1)
        };
        (least..=size.min(room)).map(with_part).fold(most_worth(others, bonus, room, slots), u64::max)
    }

    #[test]
    fn the_least_worths_that_pass_are_the_true_ones_and_never_rule_out_the_optimum() {
        let mut num_tight = 0;
        for seed in 0..1500 {
            let mut rng = rng(seed);
            let item = |_| {
                let grain = [1, 1, 2][rng.random_range(0..3)];
                let size = grain * rng.random_range(1..=10 / grain);
                StockItem {
                    size,
                    grain,
                    max_pieces: [1, 2, 3, 9][rng.random_range(0..4)],
                    min_piece: rng.random_range(0..=3),
                }
            };
            let items: Vec<StockItem> = (0..4).map(item).collect();
            let bin = |_| StockBin {
                room: rng.random_range(4..=13),
                slots: rng.random_range(1..=3),
                cost: rng.random_range(0..=9),
            };
            let bins: Vec<StockBin> = (0..4).map(bin).collect();
            let Some(&(optimum, _)) = costs_and_cuts(&items, &bins).first() else { continue };
            let instance = &instance(&items, &bins);

            let prices: Vec<u64> = items.iter().map(|item| PRICE_UNIT * (item.size + rng.random_range(0..6))).collect();
            let capacity = &instance.instance().spec().capacity().0;
            let priced = |(number, item): (usize, &StockItem)| {
                let least = least_part(&item.size.into(), instance.rules_of(number), capacity);
                (item.size, least.numer().to_u64().unwrap(), prices[number])
            };
            let priced: Vec<_> = items.iter().enumerate().map(priced).collect();
            let bonus = PRICE_UNIT * (seed % 3);
            let mut worths: Vec<u64> = bins.iter().map(|bin| most_worth(&priced, bonus, bin.room, bin.slots)).collect();
            let check = |worths: &[u64], cost: u64| {
                let shares =
                    Shares { items: [0, 1, 2, 3].into(), prices: prices.clone().into(), bonus, worths: worths.into() };
                rules_out(instance, instance.stock().unwrap(), Some(&cost.into()), &shares, &Work::default())
            };
            assert_eq!(check(&worths, optimum + 1), Ok(false), "seed {seed}");
            num_tight += usize::from(check(&worths, optimum) == Ok(true));
            if let Some(worth) = worths.iter_mut().rfind(|worth| **worth > 0) {
                *worth -= 1;
                assert_eq!(check(&worths, optimum), Err(Fault::BinOverpriced), "seed {seed}");
            }
        }
        assert!(num_tight > 500, "{num_tight}");
    }

    #[test]
    fn the_least_part_follows_from_each_rule() {
        let least = |grain: Option<u64>, max_pieces: u64, min_piece: Option<u64>| {
            let (grain, min_piece) = (grain.map(Size::from), min_piece.map(Size::from));
            let rules = RulesInForce {
                grain: grain.as_ref(),
                max_pieces: NonZeroU64::new(max_pieces),
                min_piece: min_piece.as_ref(),
                allowed: None,
            };
            least_part(&20.into(), rules, &9.into())
        };
        assert_eq!([least(None, 0, None), least(Some(2), 0, None), least(Some(2), 0, Some(3))], [0, 2, 4]);
        assert_eq!([least(None, 3, None), least(Some(2), 3, None), least(None, 0, Some(11))], [2, 4, 20]);
    }
}
