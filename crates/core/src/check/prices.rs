//! Whether prices are a certificate: no group, with any number of copies of each listed size, may be priced above
//! the bins it needs. `docs/proofs.md` derives the two tests made here.
//!
//! With the capacity as 1, a size `s` at price `p` has *surplus* `1 - (k - 1)s` and *weight* `1 - (k - 1)p`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rug::{Integer, Rational};

use super::Fault;
use crate::internal::{Number, Scaled};
use crate::{BinSpec, Instance, Price, StopRule, each_width};

/// Far above what a certificate from the solver needs, and low enough that a forged one cannot exhaust memory.
const MAX_STATES: usize = 4_000_000;
const MAX_STEPS: usize = 2_000_000_000;

/// The number of bins that the prices prove.
pub fn bound_from_prices(instance: &Instance, prices: &[Price], stop: &StopRule) -> Result<Integer, Fault> {
    if prices.first().is_some_and(|first| first.size.is_zero()) || !prices.is_sorted_by(|a, b| a.size < b.size) {
        return Err(Fault::PricesUnordered);
    }
    check_groups(instance.spec(), prices, stop)?;
    let counts = each_width!(instance.scaled(), scaled => items_at_each_price(scaled, prices));
    let amounts: Vec<Rational> = prices.iter().zip(counts).map(|(entry, count)| entry.price.clone() * count).collect();
    Ok(Rational::total(amounts.iter()).ceil().into_numer_denom().0)
}

fn items_at_each_price<N: Number>(scaled: &Scaled<N>, prices: &[Price]) -> Vec<u64> {
    let thresholds: Vec<Rational> = prices.iter().map(|entry| entry.size.0.clone() * scaled.scale).collect();
    let whole_threshold = |threshold: &Rational| threshold.clone().ceil().numer().to_i128().unwrap_or(i128::MAX);
    let whole_thresholds: Vec<i128> = thresholds.iter().map(whole_threshold).collect();
    let mut counts = vec![0; prices.len() + 1];
    for size in &scaled.sizes {
        let num_reached = if let Some(units) = size.to_machine() {
            whole_thresholds.partition_point(|&threshold| threshold <= units)
        } else {
            let units = size.to_rational();
            thresholds.partition_point(|threshold| *threshold <= units)
        };
        counts[num_reached] += 1;
    }
    counts.split_off(1)
}

/// A listed size, or a collection of them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Sum<N> {
    /// Weight above the line `slope * surplus`. It is never negative, so it only grows as sizes are added.
    premium: N,
    weight: N,
    surplus: N,
}

fn check_groups(spec: &BinSpec, prices: &[Price], stop: &StopRule) -> Result<(), Fault> {
    let capacity = spec.capacity().as_rational();
    if spec.k() == 1 {
        let sound = prices.iter().all(|entry| entry.price <= entry.size.0.ceil_div(capacity));
        return if sound { Ok(()) } else { Err(Fault::GroupOverpriced) };
    }
    let period = spec.k() - 1;
    let one_less = |value: Rational| 1_u32 - value * Integer::from(period);
    let unsloped = |entry: &Price| Sum {
        premium: Rational::new(),
        weight: one_less(entry.price.clone()),
        surplus: one_less(entry.size.0.clone() / capacity),
    };
    let mut sizes: Vec<Sum<Rational>> = prices.iter().map(unsloped).collect();

    // Test 1, for groups with a free slot: all weights lie on or above a line whose slope is between 0 and 1.
    let gaining = sizes.iter().filter(|size| size.surplus.is_positive());
    let slope = gaining.map(|size| size.weight.clone() / &size.surplus).fold(Rational::from(1), Ord::min);
    sizes.iter_mut().for_each(|size| size.premium = size.weight.minus(&slope.times(&size.surplus)));
    if slope.is_negative() || sizes.iter().any(|size| size.premium.is_negative()) {
        return Err(Fault::GroupOverpriced);
    }

    // Test 2, for groups that use every slot. A size is redundant if a smaller one weighs no more.
    sizes.dedup_by(|larger, smaller| smaller.weight <= larger.weight);
    sizes.sort();
    let goal = Sum { premium: 1_u32 - slope, weight: Rational::from(1), surplus: Rational::from(1) };
    sizes.push(goal);
    match on_machine(&sizes) {
        Some(sizes) => no_light_group(&sizes, period, stop),
        None => no_light_group(&sizes, period, stop),
    }
}

/// Scales each of the three coordinates to whole numbers with room to add.
fn on_machine(sums: &[Sum<Rational>]) -> Option<Vec<Sum<i128>>> {
    const MAX_BITS: u32 = 122;
    let whole = |field: fn(&Sum<Rational>) -> &Rational| -> Option<Vec<i128>> {
        let short = |value: Integer| (value.significant_bits() <= MAX_BITS).then_some(value);
        let scale = sums.iter().try_fold(Integer::from(1), |scale, sum| short(scale.lcm(field(sum).denom())))?;
        sums.iter().map(|sum| short((field(sum).clone() * &scale).to_integer())?.to_i128()).collect()
    };
    let (premiums, weights) = (whole(|sum| &sum.premium)?, whole(|sum| &sum.weight)?);
    let surpluses = whole(|sum| &sum.surplus)?;
    Some((0..sums.len()).map(|at| Sum { premium: premiums[at], weight: weights[at], surplus: surpluses[at] }).collect())
}

/// Looks for a collection of `1 + a multiple of period` sizes with a surplus of 1 or more and a weight below 1.
///
/// The last entry is the goal: a surplus and weight of 1, and the premium at which a weight of 1 is certain. The
/// others are the sizes, by increasing premium.
fn no_light_group<N: Number>(entries: &[Sum<N>], period: usize, stop: &StopRule) -> Result<(), Fault> {
    let Some((goal, sizes)) = entries.split_last() else { return Ok(()) };
    let gains = |size: &Sum<N>| size.surplus > N::default();
    let Some(lightest) = sizes.iter().filter(|size| gains(size)).map(|size| size.weight.to_rational()).min() else {
        return Ok(());
    };
    let mut reached = Reached::default();
    let empty = Sum { premium: N::default(), weight: N::default(), surplus: N::default() };
    let mut queue = BinaryHeap::from([Reverse((empty, 0))]);
    let (mut states, mut steps) = (0, 0);
    while let Some(Reverse((sum, residue))) = queue.pop() {
        if reached.has_better_than(residue, &sum) {
            continue;
        }
        if states > MAX_STATES || steps > MAX_STEPS || stop.is_due() {
            return Err(Fault::PricesUnchecked);
        }
        let is_enough = sum.surplus >= goal.surplus;
        if is_enough {
            let missing = if residue <= 1 { (1 - residue) % period } else { period - residue + 1 };
            if lightest.clone() * Integer::from(missing) < goal.weight.minus(&sum.weight).to_rational() {
                return Err(Fault::GroupOverpriced);
            }
        }
        // Any group can be ordered so that it gains surplus while short of 1, and spends it otherwise.
        let affordable = sizes.iter().take_while(|size| sum.premium.plus(&size.premium) < goal.premium);
        for size in affordable.filter(|size| gains(size) != is_enough) {
            let next = Sum {
                premium: sum.premium.plus(&size.premium),
                weight: sum.weight.plus(&size.weight),
                surplus: sum.surplus.plus(&size.surplus),
            };
            let next_residue = (residue + 1) % period;
            steps += 1;
            if reached.insert(next_residue, &next) {
                states += 1;
                queue.push(Reverse((next, next_residue)));
            }
        }
    }
    Ok(())
}

/// For each number of sizes modulo the period, the least weight known at each surplus or above.
#[derive(Default)]
struct Reached<N> {
    weight_by_surplus: BTreeMap<usize, BTreeMap<N, N>>,
}

impl<N: Number> Reached<N> {
    fn has_better_than(&self, residue: usize, sum: &Sum<N>) -> bool {
        let best = self.weight_by_surplus.get(&residue).and_then(|stairs| stairs.range(&sum.surplus..).next());
        best.is_some_and(|(surplus, weight)| *weight < sum.weight || (*weight == sum.weight && *surplus > sum.surplus))
    }

    /// Records the sum unless one at least as good is known.
    fn insert(&mut self, residue: usize, sum: &Sum<N>) -> bool {
        let stairs = self.weight_by_surplus.entry(residue).or_default();
        if stairs.range(&sum.surplus..).next().is_some_and(|(_, weight)| *weight <= sum.weight) {
            return false;
        }
        while let Some((surplus, weight)) = stairs.range(..&sum.surplus).next_back()
            && *weight >= sum.weight
        {
            let surplus = surplus.clone();
            stairs.remove(&surplus);
        }
        stairs.insert(sum.surplus.clone(), sum.weight.clone());
        true
    }
}
