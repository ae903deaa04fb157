//! One measure for items that use several resources. The *bulk* of an item is a weighted sum of its size and its uses.

use splitpack_core::Bound;
use splitpack_core::certificates::ClassPrices;
use splitpack_tree::Length;

use crate::model::{BinType, Item, Model};
use crate::requirement::{Prices, proof_by};

/// The search for the rates of a bound looks at so many amounts in all, in no more than so many rounds.
const MAX_LOOKS: usize = 1 << 19;
const MAX_ROUNDS: usize = 4000;
/// By scarcity, an item has about this bulk on average.
const MEAN_BULK: f64 = 1000.0;
/// At whole rates, all items together have about this bulk.
const TOTAL_BULK: f64 = (1_u64 << 60) as f64;

/// The bulk of one unit in each dimension.
#[derive(Clone, Debug)]
pub(crate) struct Rates(pub(crate) Vec<f64>);

impl Rates {
    /// Each dimension weighs the more, the more of the roomiest bins it would fill. Without a resource, the bulk of an
    /// item is its size.
    pub(crate) fn by_scarcity(model: &Model) -> Self {
        if !model.has_resources() {
            return Self(vec![1.0]);
        }
        let widest = |dimension| model.kinds.iter().filter_map(|kind| kind.offers().nth(dimension)).fold(1, Ord::max);
        let rate = |(dimension, total): (usize, Length)| total.max(1) as f64 / (widest(dimension) as f64).powi(2);
        let rates = Self(model.totals().into_iter().enumerate().map(rate).collect());
        let mean_bulk = rates.of(model.totals().into_iter().map(|total| total.max(1))) / model.num_items() as f64;
        Self(rates.0.iter().map(|rate| rate * MEAN_BULK / mean_bulk).collect())
    }

    /// About the rates at which the bulk of all items costs the most, by the method of multiplicative weights: it buys
    /// that bulk as cheaply as it can, and raises the rates of what this purchase lacks.
    pub(crate) fn for_a_bound(model: &Model) -> Self {
        let totals: Vec<f64> = model.totals().into_iter().map(|total| total.max(1) as f64).collect();
        let shares_in =
            |kind: &BinType| kind.offers().zip(&totals).map(|(offer, total)| offer as f64 / total).collect();
        let mut stock: Vec<(f64, &BinType, Vec<f64>)> = model.kinds.iter().map(|it| (0.0, it, shares_in(it))).collect();
        let mut weights = vec![1.0 / totals.len() as f64; totals.len()];
        let mut best = (0.0, weights.clone());
        for round in 0..(MAX_LOOKS / (totals.len() * stock.len()).max(1)).min(MAX_ROUNDS) {
            stock.iter_mut().for_each(|(bulk, _, shares)| *bulk = dot(shares, &weights).max(f64::MIN_POSITIVE));
            stock.sort_by(|a, b| (a.1.cost as f64 / a.0).total_cmp(&(b.1.cost as f64 / b.0)));
            let (mut needed, mut cost, mut lacking) = (1.0_f64, 0.0, vec![1.0; totals.len()]);
            for (bulk, kind, shares) in &stock {
                let count = (needed / bulk).clamp(0.0, kind.count as f64);
                needed -= count * bulk;
                cost += count * kind.cost as f64;
                lacking.iter_mut().zip(shares).for_each(|(lack, share)| *lack -= count * share);
            }
            if cost > best.0 {
                best = (cost, weights.clone());
            }
            let step = 2.0 / (4.0 + round as f64).sqrt();
            weights.iter_mut().zip(lacking).for_each(|(weight, lack)| *weight *= (1.0 + step * lack).max(0.5));
            let sum: f64 = weights.iter().sum();
            weights.iter_mut().for_each(|weight| *weight /= sum);
        }
        Self(best.1.iter().zip(totals).map(|(weight, total)| weight / total).collect())
    }

    pub(crate) fn of_item(&self, model: &Model, item: Item) -> f64 {
        self.of(model.amounts(item))
    }

    /// The bulk of an amount in each dimension.
    pub(crate) fn of(&self, amounts: impl Iterator<Item = Length>) -> f64 {
        amounts.zip(&self.0).map(|(amount, rate)| amount as f64 * rate).sum()
    }
}

pub(crate) fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// The bound from what the bulk of all items costs. Where types differ in their mix, no one resource shows as much.
pub(crate) fn bound_by_bulk(model: &Model) -> Bound<u64> {
    let rates: Vec<i64> = Rates::for_a_bound(model).0.iter().map(|rate| (rate * TOTAL_BULK) as i64).collect();
    let bulk_of = |amounts: &mut dyn Iterator<Item = Length>| -> i64 {
        amounts.zip(&rates).map(|(amount, &rate)| amount * Length::from(rate)).sum::<Length>() as i64
    };
    let prices = Prices {
        of_classes: (0..model.sizes.len()).map(|class| bulk_of(&mut model.amounts(model.item(class)))).collect(),
        worths: model.kinds.iter().map(|kind| bulk_of(&mut kind.offers())).collect(),
    };
    let written = ClassPrices { rates: rates.clone(), ..ClassPrices::default() };
    Bound::new(prices.least_cost(model, &model.everything()), proof_by(model, Some(written)))
}

/// The first few of some amounts, as floats. Comparing those rules out most trades many times sooner than asking the bin.
#[derive(Clone, Copy, Default)]
pub(crate) struct Estimate([f32; 8]);

impl Estimate {
    pub(crate) fn of(amounts: impl Iterator<Item = Length>) -> Self {
        let mut estimate = Self::default();
        estimate.0.iter_mut().zip(amounts).for_each(|(float, amount)| {
            *float = i64::try_from(amount).map_or_else(|_| amount as f32, |short| short as f32)
        });
        estimate
    }

    /// With the `estimates` at these positions added.
    pub(crate) fn plus(mut self, positions: [Option<usize>; 2], estimates: &[Self]) -> Self {
        for position in positions.into_iter().flatten() {
            self.0.iter_mut().zip(estimates[position].0).for_each(|(sum, amount)| *sum += amount);
        }
        self
    }

    /// It is true of all amounts that do fit.
    pub(crate) fn may_fit(&self, spare: &Self) -> bool {
        self.0.iter().zip(spare.0).fold(true, |fits, (amount, spare)| fits & (*amount <= spare * 1.0001))
    }
}
