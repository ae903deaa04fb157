//! Choices of bins from the stock that could hold the items, judged by what they offer in all.

use splitpack_core::Proof;
use splitpack_core::check::Access;

use crate::model::{Model, proof_by_counting};
use crate::rules::BinType;

/// Any packing needs bins whose offers add up to `needed`.
#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    /// For each kind.
    pub(crate) offers: Vec<i128>,
    pub(crate) needed: i128,
    /// The certificate of a bound that rests on this, and on the room and the slots.
    pub(crate) proof: Proof,
}

impl Requirement {
    /// The requirements of room alone, then with ever more weight on the slots, and then those of the items that are
    /// allowed only in some types.
    pub(crate) fn of_room_and_slots(model: &Model) -> Vec<Self> {
        let total = model.gross_total(model.least_parts);
        let room_per_slot = total / model.least_parts.max(1) as i128 + 1;
        let mix = |(per_unit, per_slot): (i128, i128)| {
            let worth = |room: i128, slots: usize| per_unit * room + per_slot * room_per_slot * slots as i128;
            let offers = model.kinds.iter().map(|kind| worth(model.gross_capacity(kind), kind.k)).collect();
            Self { offers, needed: worth(total, model.least_parts), proof: proof_by_counting() }
        };
        let mixes = [(1, 0), (0, 1), (7, 1), (3, 1), (1, 1), (1, 3)].map(mix);
        mixes.into_iter().chain(model.confinements.iter().cloned()).collect()
    }

    /// The room and the slots that these types must offer to the items that are allowed nowhere else.
    pub(crate) fn of_confined_items(types: &[usize], access: &Access, model: &Model) -> [Self; 2] {
        let is_listed = |number: &usize| types.binary_search(number).is_ok();
        let is_within = Vec::from_iter(access.sets.iter().map(|set| set.iter().all(is_listed)));
        let items = || model.items.iter().filter(|item| is_within[item.access as usize]);
        let in_allowed = |offer: &dyn Fn(&BinType) -> i128, needed| {
            let own = |kind: &BinType| if is_listed(&model.type_numbers[kind.place]) { offer(kind) } else { 0 };
            Self { offers: model.kinds.iter().map(own).collect(), needed, proof: proof_by_counting() }
        };
        let (room, slots) = (items().map(|item| i128::from(item.size + model.gap)).sum(), items().count() as i128);
        [in_allowed(&|kind| model.gross_capacity(kind), room), in_allowed(&|kind| kind.k as i128, slots)]
    }

    /// What so many bins of each kind offer, over what is needed.
    pub(crate) fn cover(&self, counts: &[usize]) -> f64 {
        let offered: f64 = self.offers.iter().zip(counts).map(|(&offer, &count)| offer as f64 * count as f64).sum();
        if self.needed > 0 { offered / self.needed as f64 } else { f64::INFINITY }
    }

    /// The kinds that offer anything, the cheapest for it first.
    fn order(&self, model: &Model) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.offers.len()).filter(|&kind| self.offers[kind] > 0).collect();
        let cost = |kind: usize| i128::from(model.kinds[kind].cost);
        order.sort_by(|&a, &b| (cost(a) * self.offers[b]).cmp(&(cost(b) * self.offers[a])));
        order
    }

    /// What it costs if bins can be had by the fraction, rounded up. It is above the cost of the whole stock if that is too
    /// small.
    pub(crate) fn least_cost(&self, model: &Model) -> u64 {
        self.cost_of(self.needed, self.order(model).into_iter(), model).unwrap_or(model.cost_of_stock() + 1) as u64
    }

    fn cost_of(&self, mut needed: i128, order: impl Iterator<Item = usize>, model: &Model) -> Option<i64> {
        let mut cost = 0;
        for kind in order {
            let (offer, price, count) =
                (self.offers[kind], i128::from(model.kinds[kind].cost), model.kinds[kind].count as i128);
            if needed <= offer * count {
                let needed = needed.max(0);
                return Some((cost + needed / offer * price + (needed % offer * price + offer - 1) / offer) as i64);
            }
            needed -= offer * count;
            cost += price * count;
        }
        (needed <= 0).then_some(cost as i64)
    }
}

/// It recurses once for each kind.
const MAX_KINDS: usize = 400;

/// All choices that meet the requirements at a cost of at most `max_cost`, cheapest first, as counts of each kind. One
/// that leaves a better bin for a worse is not among them. `None` if that takes more than `max_steps`.
pub(crate) fn choices(
    model: &Model,
    requirements: &[Requirement],
    max_cost: i64,
    max_steps: usize,
) -> Option<Vec<Vec<usize>>> {
    if model.kinds.len() > MAX_KINDS {
        return None;
    }
    let orders = requirements.iter().map(|requirement| requirement.order(model)).collect();
    let mut lister =
        Lister { model, requirements, orders, counts: Vec::new(), found: Vec::new(), steps_left: max_steps };
    lister.extend(&requirements.iter().map(|requirement| requirement.needed).collect::<Vec<_>>(), max_cost)?;
    lister.found.sort_by_cached_key(|counts| model.cost_of(counts));
    Some(lister.found)
}

struct Lister<'a> {
    model: &'a Model,
    requirements: &'a [Requirement],
    orders: Vec<Vec<usize>>,
    counts: Vec<usize>,
    found: Vec<Vec<usize>>,
    steps_left: usize,
}

impl Lister<'_> {
    fn extend(&mut self, needed: &[i128], budget: i64) -> Option<()> {
        let (kinds, next) = (&self.model.kinds, self.counts.len());
        self.steps_left = self.steps_left.checked_sub(kinds.len())?;
        for ((requirement, order), &needed) in self.requirements.iter().zip(&self.orders).zip(needed) {
            let open_kinds = order.iter().copied().filter(|&kind| kind >= next);
            if requirement.cost_of(needed, open_kinds, self.model).is_none_or(|cost| cost > budget) {
                return Some(());
            }
        }
        let Some(kind) = kinds.get(next) else {
            self.found.push(self.counts.clone());
            return Some(());
        };
        // A better bin that is still in stock could take the place of this one.
        let is_beaten =
            kinds.iter().zip(&self.counts).any(|(other, &used)| used < other.count && other.dominates(kind));
        let counts = match budget.checked_div(kind.cost) {
            // Bins that cost nothing may as well all be there.
            None => kind.count..=kind.count,
            Some(_) if is_beaten => 0..=0,
            Some(affordable) => 0..=kind.count.min(affordable as usize),
        };
        for count in counts {
            let left =
                self.requirements.iter().zip(needed).map(|(it, needed)| needed - it.offers[next] * count as i128);
            self.counts.push(count);
            self.extend(&left.collect::<Vec<_>>(), budget - kind.cost * count as i64)?;
            self.counts.pop();
        }
        Some(())
    }
}
