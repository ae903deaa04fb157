//! What prices for the items say of the bins that a packing needs.

use splitpack_core::certificates::{ClassPrices, Node};
use splitpack_core::{Proof, Tree};
use splitpack_tree::{Length, Rest, copies_within};

use crate::model::Model;

/// Sizes that serve as prices are cut to this many bits in all, so that their products with costs cannot overflow.
const SIZE_PRICE_BITS: u32 = 62;
/// The search for the cheapest choice of whole bins gives up after so many steps, and recurses once for each kind.
const MAX_CHOICE_STEPS: usize = 3000;
const MAX_KINDS_CHOSEN: usize = 64;
/// With more types than this, own bins included, the checker buys bins by the fraction.
const MAX_TYPES_CHOSEN_BY_CHECKER: usize = 400;

/// A price for each class, and for each kind a *worth* that the items in no bin of that kind exceed. So the bins of a
/// packing must be worth the prices of all items. That stays true when items are taken away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Prices {
    pub(crate) of_classes: Vec<i64>,
    pub(crate) worths: Vec<i64>,
}

impl Prices {
    /// For each dimension, each item costs its amount there, less the last [`lost_bits`].
    pub(crate) fn of_dimensions(model: &Model) -> Vec<Self> {
        let of_dimension = |(dimension, total): (usize, Length)| {
            let price = |amount: Option<Length>| (amount.unwrap_or(0) >> lost_bits(total)) as i64;
            let of_class = |class| price(model.amounts(model.item(class)).nth(dimension));
            let worths = model.kinds.iter().map(|kind| price(kind.offers().nth(dimension))).collect();
            Self { of_classes: (0..model.sizes.len()).map(of_class).collect(), worths }
        };
        model.totals().into_iter().enumerate().map(of_dimension).collect()
    }

    /// Each item above `size` costs 1. With a size below 0, that counts the slots.
    pub(crate) fn of_items_above(model: &Model, size: Length) -> Self {
        let least = model.sizes[..model.first_class_within(size)].last().copied().unwrap_or(0);
        let worths = model.kinds.iter().map(|kind| copies_within(kind.capacity, least, kind.k) as i64).collect();
        Self { of_classes: model.sizes.iter().map(|&other| i64::from(other > size)).collect(), worths }
    }

    /// What the bins must offer for so many items of each class.
    pub(crate) fn requirement(&self, model: &Model, counts: &[u64], supply: &[u64]) -> Requirement {
        self.requirement_with(model, counts, supply, model.values.as_deref())
    }

    /// The same, for classes that are not the model's and have these `values`.
    pub(crate) fn requirement_with(
        &self,
        model: &Model,
        counts: &[u64],
        supply: &[u64],
        values: Option<&[u64]>,
    ) -> Requirement {
        let needed = self.of_classes.iter().zip(counts).map(|(&price, &count)| i128::from(price) * i128::from(count));
        let offer = |kind: usize, worth: i64, cost: u64, count: u64| Offer {
            kind,
            worth: worth.into(),
            cost: cost.into(),
            count: count.into(),
        };
        let bins = (0..supply.len()).map(|kind| offer(kind, self.worths[kind], model.kinds[kind].cost, supply[kind]));
        let own_bins = values.into_iter().flatten().zip(&self.of_classes).zip(counts);
        let own_bins = own_bins.map(|((&cost, &worth), &count)| offer(supply.len(), worth, cost, count));
        let mut offers: Vec<Offer> = bins.chain(own_bins).filter(|it| it.worth > 0 && it.count > 0).collect();
        offers.sort_by(|a, b| (a.cost * b.worth).cmp(&(b.cost * a.worth)));
        let may_choose = match &model.values {
            Some(values) => model.num_types + values.len() <= MAX_TYPES_CHOSEN_BY_CHECKER,
            None => offers.len() <= MAX_KINDS_CHOSEN,
        };
        Requirement { offers, needed: needed.sum(), max_steps: if may_choose { MAX_CHOICE_STEPS } else { 0 } }
    }

    /// The prices as a certificate has them. `listed` gives the place of each price here, with the class that it is for.
    pub(crate) fn written(&self, model: &Model, listed: impl Iterator<Item = (usize, usize)>) -> ClassPrices {
        let (classes, prices) = listed.map(|(place, class)| (class as u32, self.of_classes[place])).unzip();
        let mut worths = vec![0; model.num_types];
        for (kind, &worth) in model.kinds.iter().zip(&self.worths) {
            worths[kind.number as usize] = worth;
        }
        ClassPrices { classes, prices, worths, rates: Vec::new() }
    }

    /// No packing of the rest costs less. It is `u64::MAX` if there is none.
    pub(crate) fn least_cost(&self, model: &Model, rest: &Rest) -> u64 {
        self.requirement(model, &rest.counts, &rest.supply).least_cost()
    }
}

/// The certificate of a bound that needs no search: it follows from these prices, or else from counting.
pub(crate) fn proof_by(model: &Model, prices: Option<ClassPrices>) -> Proof {
    let root = Node { prices: prices.as_ref().map(|_| 0), ..Node::default() };
    bin_tree(model, Tree::new(Vec::from_iter(prices), vec![root]))
}

/// The proof by a tree over the classes of this model.
pub(crate) fn bin_tree(model: &Model, mut tree: Tree) -> Proof {
    tree.with_rules = model.rules.bind() || model.values.is_some();
    Proof::BinTree(tree)
}

/// How many of their last bits amounts with this total lose as prices. That is none, unless they have about 17 digits.
pub(crate) fn lost_bits(total: Length) -> u32 {
    (Length::BITS - total.leading_zeros()).saturating_sub(SIZE_PRICE_BITS)
}

#[derive(Clone, Copy, Debug)]
struct Offer {
    kind: usize,
    worth: i128,
    cost: i128,
    count: i128,
}

/// Any packing needs bins whose worths add up to `needed`.
#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    /// The cheapest for their worth come first.
    offers: Vec<Offer>,
    needed: i128,
    /// What the search for the cheapest choice may take.
    max_steps: usize,
}

impl Requirement {
    /// The least cost of whole bins that meet it, or a bound on that. It is `u64::MAX` if the stock is too small.
    pub(crate) fn least_cost(&self) -> u64 {
        let Some(by_fractions) = cost_by_fractions(&self.offers, self.needed) else { return u64::MAX };
        let mut choice = Choice { best: i128::MAX, enough: by_fractions, steps_left: self.max_steps };
        choice.extend(&self.offers, self.needed, 0);
        (if choice.steps_left == 0 || choice.best == i128::MAX { by_fractions } else { choice.best }) as u64
    }

    /// The same for bins that can be had by the fraction, unrounded. It only steers.
    #[cfg(feature = "highs")]
    pub(crate) fn estimate(&self) -> f64 {
        let (mut cost, mut needed) = (0.0, self.needed as f64);
        for offer in &self.offers {
            let count = (needed / offer.worth as f64).clamp(0.0, offer.count as f64);
            cost += count * offer.cost as f64;
            needed -= count * offer.worth as f64;
        }
        if needed > 1e-9 * self.needed as f64 { f64::INFINITY } else { cost }
    }

    /// The same with so many times the steps for the cheapest choice.
    pub(crate) fn with_patience(self, times: usize) -> Self {
        Self { max_steps: self.max_steps * times, ..self }
    }

    /// Adds bins that are bought in any case, by taking their worth off what is needed.
    pub(crate) fn less(self, worth: i128) -> Self {
        Self { needed: self.needed - worth, ..self }
    }

    /// The least that a bin must be worth, if the other bins may cost `budget`. An item's own bin has no `kind` here.
    pub(crate) fn least_worth_beside(&self, kind: Option<usize>, budget: u64) -> i128 {
        let (mut budget, mut needed) = (i128::from(budget), self.needed);
        for offer in &self.offers {
            let count = offer.count - i128::from(Some(offer.kind) == kind);
            if offer.cost * count > budget {
                return needed - budget / offer.cost * offer.worth - budget % offer.cost * offer.worth / offer.cost;
            }
            budget -= offer.cost * count;
            needed -= offer.worth * count;
        }
        needed
    }
}

/// Rounded up. `None` if the offers are too few.
fn cost_by_fractions(offers: &[Offer], mut needed: i128) -> Option<i128> {
    let mut total = 0;
    for &Offer { worth, cost, count, .. } in offers {
        if needed <= worth * count {
            let needed = needed.max(0);
            return Some(total + needed / worth * cost + (needed % worth * cost + worth - 1) / worth);
        }
        needed -= worth * count;
        total += cost * count;
    }
    (needed <= 0).then_some(total)
}

/// A branch and bound over the numbers of bins.
struct Choice {
    best: i128,
    /// No choice costs less.
    enough: i128,
    steps_left: usize,
}

impl Choice {
    fn extend(&mut self, offers: &[Offer], needed: i128, cost: i128) {
        let Some((offer, others)) = offers.split_first() else { return };
        for count in (0..=offer.count.min((needed.max(0) + offer.worth - 1) / offer.worth)).rev() {
            if self.steps_left == 0 || self.best == self.enough {
                return;
            }
            self.steps_left -= 1;
            let (needed, cost) = (needed - count * offer.worth, cost + count * offer.cost);
            if needed <= 0 {
                self.best = self.best.min(cost);
            } else if cost_by_fractions(others, needed).is_some_and(|more| cost + more < self.best) {
                self.extend(others, needed, cost);
            } else {
                // Still fewer of these would only leave more to dearer ones.
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use splitpack_oracle::rng;

    use super::*;

    #[test]
    fn the_cheapest_choice_and_the_least_worth_agree_with_a_list_of_all_choices() {
        for seed in 0..2000 {
            let mut rng = rng(seed);
            let offer = |kind| Offer { kind, worth: rng.random_range(1..20), cost: rng.random_range(0..9), count: 3 };
            let mut offers: Vec<Offer> = (0..3).map(offer).collect();
            offers.sort_by(|a, b| (a.cost * b.worth).cmp(&(b.cost * a.worth)));
            let sum = |choice: i128, of: fn(&Offer) -> i128| {
                offers.iter().map(|it| (choice >> (2 * it.kind) & 3) * of(it)).sum::<i128>()
            };
            let requirement =
                Requirement { offers: offers.clone(), needed: rng.random_range(0..100), max_steps: MAX_CHOICE_STEPS };

            let enough = (0..64).filter(|&choice| sum(choice, |it| it.worth) >= requirement.needed);
            let cheapest = enough.map(|choice| sum(choice, |it| it.cost) as u64).min();
            assert_eq!(requirement.least_cost(), cheapest.unwrap_or(u64::MAX), "{requirement:?}");

            let others = (0..64).filter(|&choice| choice & 3 < 3 && sum(choice, |it| it.cost) <= 15);
            let most = others.map(|choice| sum(choice, |it| it.worth)).max().unwrap();
            assert!(requirement.least_worth_beside(Some(0), 15) <= requirement.needed - most, "{requirement:?}");
        }
    }
}
