//! Choices of bins from the stock that could hold the items, judged by what they offer in all.

use splitpack_core::Proof;

use crate::model::{Confined, Model, proof_by_counting};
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
        let mix = |(room, slot): (i128, i128)| Self {
            offers: model
                .kinds
                .iter()
                .map(|kind| room * model.gross_capacity(kind) + slot * room_per_slot * kind.k as i128)
                .collect(),
            needed: room * total + slot * room_per_slot * model.least_parts as i128,
            proof: proof_by_counting(),
        };
        let mixes = [(1, 0), (0, 1), (7, 1), (3, 1), (1, 1), (1, 3)].map(mix);
        mixes.into_iter().chain(Self::of_confined_items(model)).collect()
    }

    /// The room and the slots that each set of allowed types must offer.
    pub(crate) fn of_confined_items(model: &Model) -> impl Iterator<Item = Self> {
        model.confinements.iter().flat_map(move |Confined { types, room, num_items }| {
            let in_allowed = |offer: &dyn Fn(&BinType) -> i128, needed| {
                let own =
                    |kind: &BinType| types.binary_search(&model.type_numbers[kind.place]).map_or(0, |_| offer(kind));
                Self { offers: model.kinds.iter().map(own).collect(), needed, proof: proof_by_counting() }
            };
            [in_allowed(&|kind| model.gross_capacity(kind), *room), in_allowed(&|kind| kind.k as i128, *num_items)]
        })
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

    /// What it costs if bins can be had by the fraction, rounded up. `None` if the stock is too small.
    pub(crate) fn least_cost(&self, model: &Model) -> Option<i64> {
        self.cost_of(self.needed, self.order(model).into_iter(), model)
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
        let is_affordable = |((requirement, order), &needed): ((&Requirement, &Vec<usize>), &i128)| {
            requirement
                .cost_of(needed, order.iter().copied().filter(|&kind| kind >= next), self.model)
                .is_some_and(|cost| cost <= budget)
        };
        if !self.requirements.iter().zip(&self.orders).zip(needed).all(is_affordable) {
            return Some(());
        }
        let Some(kind) = kinds.get(next) else {
            self.found.push(self.counts.clone());
            return Some(());
        };
        // A better bin that is still in stock could take the place of this one.
        let is_beaten =
            kinds.iter().zip(&self.counts).any(|(other, &used)| used < other.count && other.dominates(kind));
        let most = if is_beaten {
            0
        } else {
            budget.checked_div(kind.cost).map_or(kind.count, |count| kind.count.min(count as usize))
        };
        // Bins that cost nothing may as well all be there.
        for count in if kind.cost == 0 { kind.count..=kind.count } else { 0..=most } {
            let left = self
                .requirements
                .iter()
                .zip(needed)
                .map(|(requirement, needed)| needed - requirement.offers[next] * count as i128);
            self.counts.push(count);
            self.extend(&left.collect::<Vec<_>>(), budget - kind.cost * count as i64)?;
            self.counts.pop();
        }
        Some(())
    }
}
