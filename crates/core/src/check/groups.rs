//! Whether any group, with any number of items of each size, is priced above the bins it needs. `docs/proofs.md`
//! derives the two tests made here.
//!
//! With the capacity as 1, a size `s` at price `p` has *surplus* `1 - (k - 1)s` and *weight* `1 - (k - 1)p`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rug::{Integer, Rational};

use super::Fault;
use crate::internal::Number;
use crate::{BinSpec, Price, PriceList, StopRule};

/// Far above what a certificate from the solver needs, and low enough that a forged one cannot exhaust memory.
const MAX_STATES: usize = 4_000_000;
const MAX_STEPS: usize = 1_000_000_000;

/// A listed size, or a collection of them.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Sum<N> {
    /// Weight above the line `slope * surplus`. It is never negative, so it only grows as sizes are added.
    premium: N,
    weight: N,
    surplus: N,
}

pub(super) fn check_groups(spec: &BinSpec, list: &PriceList, stop: &StopRule) -> Result<(), Fault> {
    let capacity = spec.capacity().as_rational();
    if spec.k() == 1 {
        // An interpolated price applies from just above the size before it.
        let applies_from = |index: usize| &list.prices[index.saturating_sub(usize::from(list.interpolated))].size.0;
        let is_sound = |(index, entry): (usize, &Price)| entry.price <= applies_from(index).ceil_div(capacity);
        return list.prices.iter().enumerate().all(is_sound).then_some(()).ok_or(Fault::GroupOverpriced);
    }
    let period = spec.k() - 1;
    let one_less = |value: Rational| 1_u32 - value * Integer::from(period);
    let unsloped = |entry: &Price| Sum {
        premium: Rational::new(),
        weight: one_less(entry.price.clone()),
        surplus: one_less(entry.size.0.clone() / capacity),
    };
    let mut sizes: Vec<Sum<Rational>> = list.prices.iter().map(unsloped).collect();

    // Test 1, for groups with a free slot: all weights lie on or above a line whose slope is between 0 and 1.
    let gaining = sizes.iter().filter(|size| size.surplus.is_positive());
    let slope = gaining.map(|size| size.weight.clone() / &size.surplus).fold(Rational::from(1), Ord::min);
    sizes.iter_mut().for_each(|size| size.premium = size.weight.minus(&slope.times(&size.surplus)));
    if slope.is_negative() || sizes.iter().any(|size| size.premium.is_negative()) {
        return Err(Fault::GroupOverpriced);
    }

    // Test 2, for groups that use every slot: none weighs less than 1.
    sizes.push(Sum { premium: 1_u32 - slope, weight: Rational::from(1), surplus: Rational::from(1) });
    if let Some(sizes) = on_machine(&sizes) {
        return Walk::new(sizes, period, list.interpolated).run(1, stop);
    }
    // A sum is about as long as all its terms together, at most.
    let values = sizes.iter().flat_map(|sum| [&sum.premium, &sum.weight, &sum.surplus]);
    let bits: usize =
        values.map(|value| (value.numer().significant_bits() + value.denom().significant_bits()) as usize).sum();
    Walk::new(sizes, period, list.interpolated).run(4 + bits / 256, stop)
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

/// A search through all collections of listed sizes for one with `1 + a multiple of period` members, a surplus of 1
/// or more, and a weight below 1.
struct Walk<N> {
    /// A surplus and a weight of 1, and the premium at which a weight of 1 is certain.
    goal: Sum<N>,
    period: usize,
    /// The listed sizes that no smaller one is as light as, by increasing premium.
    steps: Vec<Sum<N>>,
    /// All listed sizes, smallest first, if prices are interpolated between them.
    knots: Vec<Sum<N>>,
    /// More surplus is worth gaining below this.
    gain_below: N,
    /// Surplus is worth spending from this on.
    spend_from: N,
}

impl<N: Number> Walk<N> {
    /// The goal comes after the sizes.
    fn new(mut sizes: Vec<Sum<N>>, period: usize, is_interpolated: bool) -> Self {
        let goal = sizes.pop().unwrap_or_default();
        let knots = if is_interpolated { sizes.clone() } else { Vec::new() };
        // Any group can be ordered to gain surplus while short of 1, and to spend it otherwise. With interpolation,
        // some lightest group has listed sizes but for one, which comes last and may need the surplus to be anywhere.
        let deepest = knots.windows(2).rfind(|ends| ends.iter().any(|end| end.premium < goal.premium));
        let gain_below =
            goal.surplus.minus(&deepest.map_or(N::default(), |ends| ends[1].surplus.clone()).min(N::default()));
        let spend_from = if is_interpolated { N::default() } else { goal.surplus.clone() };
        sizes.dedup_by(|larger, smaller| smaller.weight <= larger.weight);
        sizes.sort();
        Self { goal, period, steps: sizes, knots, gain_below, spend_from }
    }

    /// `bulk` is how many times more memory and time the numbers take than machine integers.
    fn run(&self, bulk: usize, stop: &StopRule) -> Result<(), Fault> {
        let gains = |size: &Sum<N>| size.surplus > N::default();
        let Some(lightest) = self.steps.iter().filter(|size| gains(size)).map(|size| &size.weight).min() else {
            return Ok(());
        };
        let mut reached = Reached::default();
        let mut queue = BinaryHeap::from([Reverse((Sum::default(), 0))]);
        let (mut states, mut steps) = (0, 0);
        while let Some(Reverse((sum, residue))) = queue.pop() {
            if reached.has_better_than(residue, &sum) {
                continue;
            }
            if states > MAX_STATES / bulk || steps > MAX_STEPS / bulk / bulk.min(16) || stop.is_due() {
                return Err(Fault::PricesUnchecked);
            }
            if self.ends_light(&sum, residue, lightest) || (residue == 0 && self.ends_light_between_knots(&sum)) {
                return Err(Fault::GroupOverpriced);
            }
            let (may_gain, may_spend) = (sum.surplus < self.gain_below, sum.surplus >= self.spend_from);
            let affordable = self.steps.iter().take_while(|size| sum.premium.plus(&size.premium) < self.goal.premium);
            let next_residue = (residue + 1) % self.period;
            for size in affordable.filter(|size| if gains(size) { may_gain } else { may_spend }) {
                let next = Sum {
                    premium: sum.premium.plus(&size.premium),
                    weight: sum.weight.plus(&size.weight),
                    surplus: sum.surplus.plus(&size.surplus),
                };
                steps += 1;
                if reached.insert(next_residue, &next) {
                    states += 1;
                    queue.push(Reverse((next, next_residue)));
                }
            }
        }
        Ok(())
    }

    /// Whether the surplus is enough, and the lightest size can fill the free slots at a weight below 1.
    fn ends_light(&self, sum: &Sum<N>, residue: usize, lightest: &N) -> bool {
        let missing = if residue <= 1 { (1 - residue) % self.period } else { self.period - residue + 1 };
        sum.surplus >= self.goal.surplus
            && lightest.to_rational() * Integer::from(missing) < self.goal.weight.minus(&sum.weight).to_rational()
    }

    /// Whether the one size that makes the surplus exactly 1 leaves the weight below 1.
    fn ends_light_between_knots(&self, sum: &Sum<N>) -> bool {
        let needed = self.goal.surplus.minus(&sum.surplus);
        let larger = self.knots.partition_point(|knot| knot.surplus > needed);
        let Some([from, to]) = larger.checked_sub(1).and_then(|smaller| self.knots.get(smaller..=larger)) else {
            return false;
        };
        let share = from.surplus.minus(&needed).to_rational() / from.surplus.minus(&to.surplus).to_rational();
        let rise = share * to.weight.minus(&from.weight).to_rational();
        rise < self.goal.weight.minus(&sum.weight).minus(&from.weight).to_rational()
    }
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
