//! The bound that a price list proves.

use rug::{Integer, Rational};
use splitpack_proofs::groups::{self, check_groups};

use super::checked::{Checked, exact_sum};
use super::{Fault, Work};
use crate::limits::{MAX_ADDED_DIGITS, digits_if_long};
use crate::numbers::{Number, Scaled};
use crate::{Instance, Price, PriceList, StopRule, each_width};

/// The sum of all items' prices, rounded up, if no group is overpriced.
pub fn bound_from_prices(instance: &Instance, list: &PriceList, stop: &StopRule) -> Result<Integer, Fault> {
    let stop = stop.clone();
    sum_if_sound(instance, list, &Work::within(u64::MAX, move || stop.is_due()))
}

pub(super) fn sum_if_sound(instance: &Instance, list: &PriceList, work: &Work) -> Result<Integer, Fault> {
    let prices = &list.prices;
    if prices.first().is_some_and(|first| first.size.is_zero()) || !prices.is_sorted_by(|a, b| a.size < b.size) {
        return Err(Fault::PricesUnordered);
    }
    // Each entry is combined with the capacity, and with a slope that may be as long as any other entry.
    let capacity = instance.spec().capacity().as_rational();
    let digits = |entry: &Price| digits_if_long(&entry.size.0).saturating_add(digits_if_long(&entry.price));
    let longest = prices.iter().map(digits).max().unwrap_or(0);
    if (Integer::from(longest) + digits_if_long(capacity)) * prices.len() > MAX_ADDED_DIGITS {
        return Err(Fault::PricesUnchecked);
    }
    let in_bins = |entry: &Price| groups::Price { size: entry.size.0.clone() / capacity, price: entry.price.clone() };
    let prices = prices.iter().map(in_bins).collect();
    check_groups(&groups::PriceList { k: instance.spec().k(), prices, interpolated: list.interpolated }, work)?;
    Ok(each_width!(instance.scaled(), scaled => sum_of_prices(scaled, list)).ceil().to_integer())
}

fn sum_of_prices<N: Checked>(scaled: &Scaled<N>, list: &PriceList) -> Rational {
    let next_entries = list.prices.iter().skip(1).map(Some).chain([None]);
    let amount = |((from, to), sizes): ((&Price, Option<&Price>), Vec<&N>)| {
        let count = Integer::from(sizes.len());
        let mut amount = from.price.clone() * &count;
        if let Some(to) = to.filter(|_| list.interpolated) {
            let above = exact_sum(sizes.iter().copied()) / scaled.scale - from.size.0.clone() * count;
            amount += above * (to.price.clone() - &from.price) / (to.size.0.clone() - &from.size.0);
        }
        amount
    };
    let brackets = list.prices.iter().zip(next_entries).zip(sizes_from_each_price(scaled, &list.prices));
    exact_sum(brackets.map(amount).collect::<Vec<_>>().iter())
}

/// The sizes from each listed one up to the next.
fn sizes_from_each_price<'a, N: Number>(scaled: &'a Scaled<N>, prices: &[Price]) -> Vec<Vec<&'a N>> {
    let thresholds: Vec<Rational> = prices.iter().map(|entry| entry.size.0.clone() * scaled.scale).collect();
    // No machine integer reaches the thresholds that are left out here.
    let whole_thresholds: Vec<i128> =
        thresholds.iter().map_while(|threshold| threshold.clone().ceil().numer().to_i128()).collect();
    let mut brackets = vec![Vec::new(); prices.len()];
    for size in &scaled.sizes {
        let num_reached = if let Some(units) = size.to_machine() {
            whole_thresholds.partition_point(|&threshold| threshold <= units)
        } else {
            let units = size.to_rational();
            thresholds.partition_point(|threshold| *threshold <= units)
        };
        if let Some(bracket) = brackets[..num_reached].last_mut() {
            bracket.push(size);
        }
    }
    brackets
}
