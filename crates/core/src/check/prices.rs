//! The bound that a price list proves.

use rug::{Integer, Rational};

use super::Fault;
use super::groups::check_groups;
use crate::internal::{Number, Scaled};
use crate::{Instance, Price, PriceList, StopRule, each_width};

/// The sum of all items' prices, rounded up, if no group is overpriced.
pub fn bound_from_prices(instance: &Instance, list: &PriceList, stop: &StopRule) -> Result<Integer, Fault> {
    let prices = &list.prices;
    if prices.first().is_some_and(|first| first.size.is_zero()) || !prices.is_sorted_by(|a, b| a.size < b.size) {
        return Err(Fault::PricesUnordered);
    }
    check_groups(instance.spec(), list, stop)?;
    let amounts = each_width!(instance.scaled(), scaled => {
        let brackets = sizes_from_each_price(scaled, prices).into_iter().skip(1).enumerate();
        let amount = |(index, sizes): (usize, Vec<&_>)| {
            let (from, count) = (&prices[index], sizes.len() as u64);
            let mut amount = from.price.clone() * count;
            if let Some(to) = prices.get(index + 1).filter(|_| list.interpolated) {
                let above = Number::to_size(&Number::total(sizes.into_iter()), scaled.scale).0 - from.size.0.clone() * count;
                amount += above * to.price.minus(&from.price) / to.size.0.minus(&from.size.0);
            }
            amount
        };
        brackets.map(amount).collect::<Vec<Rational>>()
    });
    Ok(Rational::total(amounts.iter()).ceil().to_integer())
}

/// The sizes below the first listed one, and then those from each listed size up to the next.
fn sizes_from_each_price<'a, N: Number>(scaled: &'a Scaled<N>, prices: &[Price]) -> Vec<Vec<&'a N>> {
    let thresholds: Vec<Rational> = prices.iter().map(|entry| entry.size.0.clone() * scaled.scale).collect();
    let whole_threshold = |threshold: &Rational| threshold.clone().ceil().numer().to_i128().unwrap_or(i128::MAX);
    let whole_thresholds: Vec<i128> = thresholds.iter().map(whole_threshold).collect();
    let mut brackets = vec![Vec::new(); prices.len() + 1];
    for size in &scaled.sizes {
        let num_reached = if let Some(units) = size.to_machine() {
            whole_thresholds.partition_point(|&threshold| threshold <= units)
        } else {
            let units = size.to_rational();
            thresholds.partition_point(|threshold| *threshold <= units)
        };
        brackets[num_reached].push(size);
    }
    brackets
}
