//! Whether prices for items that may be cut leave any choice of bins within a budget. A part is *worth* its share of its
//! item's price. `docs/proofs.md` derives the rest.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;
use splitpack_proofs::choice::{Demand, Type, can_be_met};
use splitpack_proofs::int::{Int, ONE, PLENTY, ZERO, index, int, quotient, short};
use splitpack_proofs::shares::{Class, Offers};

use super::bound::total_size;
use super::obstacle::fewest_parts;
use super::reduction::common_step;
use super::supply::Choices;
use super::{Access, Confinement, Fault, Verdict, Work};
use crate::numbers::Number;
use crate::rules::RulesInForce;
use crate::{BinSpec, BinType, RuledInstance, Shares, Size};

/// Sums of the demands for room and for slots, in these proportions, only save time.
const MIXES: [(i32, i32); 6] = [(1, 0), (0, 1), (7, 1), (3, 1), (1, 1), (1, 3)];

/// Whether the certificate shows that no packing fits any of these choices of bins.
pub(super) fn rules_out(instance: &RuledInstance, choices: Choices<'_>, shares: &Shares, work: &Work) -> Verdict {
    let stock = choices.stock;
    work.spend(instance.padded().num_items(), 200)?;
    let Ok(num_parts) = fewest_parts(instance, stock) else { return Ok(true) };
    let access = Access::of(instance);
    let confinements = access.confinements(instance);
    let classes = classes_of(instance, shares, work)?;
    // One bin has at most one part of each item, so it can use no more room than `most_used`.
    let Size(gap) = instance.rules().gap();
    let most_used = total_size(instance.padded()) + gap.clone() * instance.padded().num_items();
    let total = total_size(instance.padded()) + gap.clone() * &num_parts;
    let room_in = |spec: &BinSpec| instance.rules().gross_capacity(spec).min(most_used.clone());
    let capacities = stock.iter().map(|kind| room_in(&kind.spec));
    let sizes = classes.iter().flat_map(|class| [class.size.clone(), class.least_part.clone()]);
    let sizes = sizes.chain(confinements.iter().map(|confined| confined.size.clone()));
    let unit = common_step(sizes.chain(capacities).chain([total.clone(), gap.clone()]).map(Size));
    let in_units = |size: &Rational| short(size.clone() / &unit);

    let (mut types, mut supply) = choices.supply(PLENTY, |spec| in_units(&room_in(spec)))?;
    let num_items = short(instance.num_items_with_a_part().into())?;
    for (kind, admission) in types.iter_mut().zip(access.admission_numbers()) {
        kind.slots = kind.slots.min(num_items);
        kind.admission = admission;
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
        let is_on_sale = |&(number, _): &(usize, _)| supply.on_sale[number] > ZERO;
        for (number, sets) in access.sets_by_type().into_iter().enumerate().filter(is_on_sale) {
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
            let of_type = |(number, kind)| allowed.binary_search(&number).map_or(ZERO, |_| offer(kind));
            types.iter().enumerate().map(of_type).collect()
        };
        demands.push(Demand { offers: in_allowed(|kind| kind.capacity), needed: in_units(&size)? });
        demands.push(Demand { offers: in_allowed(|kind| kind.slots), needed: short(num_items.into())? });
    }
    Ok(!can_be_met(&demands, &types, &supply, work)?)
}

fn classes_of(instance: &RuledInstance, shares: &Shares, work: &Work) -> Result<Vec<Class<Rational>>, Fault> {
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
        class.sets.insert(Access::of(instance).set_of(item));
    }
    Ok(classes.into_values().filter(|class| class.price > ZERO || shares.bonus > 0).collect())
}

/// A size that every part of the item reaches, if no bin holds more than `capacity`.
fn least_part(size: &Rational, rules: RulesInForce<'_>, capacity: &Rational) -> Rational {
    let RulesInForce { grain, max_pieces, min_piece, allowed: _, contents: _ } = rules;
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
            ..ItemRules::default()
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
                let max_pieces = [1, 2, 3, 9][rng.random_range(0..4)];
                StockItem { size, grain, max_pieces, min_piece: rng.random_range(0..=3) }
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
                rules_out(
                    instance,
                    Choices { stock: instance.stock().unwrap(), below: Some(&cost.into()) },
                    &shares,
                    &Work::default(),
                )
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
            let (grain, max_pieces, min_piece) = (grain.as_ref(), NonZeroU64::new(max_pieces), min_piece.as_ref());
            let rules = RulesInForce { grain, max_pieces, min_piece, ..RulesInForce::default() };
            least_part(&20.into(), rules, &9.into())
        };
        assert_eq!([least(None, 0, None), least(Some(2), 0, None), least(Some(2), 0, Some(3))], [0, 2, 4]);
        assert_eq!([least(None, 3, None), least(Some(2), 3, None), least(None, 0, Some(11))], [2, 4, 20]);
    }
}
