//! Whether any group, with any number of items of each size, is priced above the bins it needs. `docs/proofs.md`
//! derives the two tests made here.
//!
//! With the capacity as 1, a size `s` at price `p` has *surplus* `1 - (k - 1)s` and *weight* `1 - (k - 1)p`.

mod covering;
mod walk;

use std::num::NonZeroUsize;

use rug::{Integer, Rational};

use self::covering::Covering;
use self::walk::{Groups, MAX_STEPS, Sum};
use crate::exact::{Overflow, on_rug};
use crate::{Flaw, Work};

/// A number on `rug` takes about this many times the memory and time of a machine integer, and one time more for
/// each so many bits.
const RUG_BULK: usize = 4;
const BITS_PER_BULK: u32 = 256;
/// The walk gets one step for so many of the table, which is about a quarter of its time.
const TABLE_STEPS_PER_STEP: usize = 256;

/// A size as a share of the capacity, with its price in bins.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are explained above")]
pub struct Price {
    pub size: Rational,
    pub price: Rational,
}

/// Prices for bins of `k` parts.
#[derive(Clone, Debug)]
pub struct PriceList {
    /// The most parts in a bin.
    pub k: usize,
    /// The smallest size comes first.
    pub prices: Vec<Price>,
    /// Whether sizes between two entries have the prices on the line between them.
    pub interpolated: bool,
}

/// Checks that no group is overpriced.
pub fn check_groups(list: &PriceList, work: &Work) -> Result<(), Flaw> {
    work.spend(list.prices.len(), 2000).map_err(|_| Flaw::PricesUnchecked)?;
    let Some(period) = list.k.checked_sub(1).and_then(NonZeroUsize::new) else {
        return check_single_items(list);
    };
    let groups = check_groups_with_a_free_slot(period, list)?;
    let verdict = on_machine(&groups).and_then(|groups| check_on_machine(&groups, work));
    verdict.unwrap_or_else(|Overflow| on_rug(groups.check(bulk_on_rug(&groups), MAX_STEPS, work)))
}

/// The walk is mostly quick. Where a table would do too, it gets only a part of the time that the table takes.
fn check_on_machine(groups: &Groups<i128>, work: &Work) -> Result<Result<(), Flaw>, Overflow> {
    let Some(table) = Covering::of(groups) else { return groups.check(1, MAX_STEPS, work) };
    Ok(match groups.check(1, table.num_steps() / TABLE_STEPS_PER_STEP, work)? {
        Err(Flaw::PricesUnchecked) => table.check(work),
        verdict => verdict,
    })
}

/// With one part a bin, every item is a group.
fn check_single_items(list: &PriceList) -> Result<(), Flaw> {
    let bins_for = |entry: &Price| entry.size.clone().ceil();
    let is_sound_at_sizes = list.prices.iter().all(|entry| entry.price <= bins_for(entry));
    // An interpolated price applies from just above the size before it.
    let is_sound_between = || list.prices.windows(2).all(|ends| ends[1].price <= bins_for(&ends[0]));
    if is_sound_at_sizes && (!list.interpolated || is_sound_between()) { Ok(()) } else { Err(Flaw::GroupOverpriced) }
}

/// Test 1: all weights lie on or above a line whose slope is between 0 and 1. Returns what is left for test 2.
fn check_groups_with_a_free_slot(period: NonZeroUsize, list: &PriceList) -> Result<Groups<Rational>, Flaw> {
    let one_less = |value: Rational| 1_u32 - value * Integer::from(period.get());
    let unsloped = |entry: &Price| Sum {
        reduced_weight: Rational::new(),
        weight: one_less(entry.price.clone()),
        surplus: one_less(entry.size.clone()),
    };
    let mut sizes: Vec<Sum<Rational>> = list.prices.iter().map(unsloped).collect();
    let gaining = sizes.iter().filter(|size| size.surplus.is_positive());
    let slope = gaining.map(|size| size.weight.clone() / &size.surplus).fold(Rational::from(1), Ord::min);
    sizes.iter_mut().for_each(|size| size.reduced_weight = &size.weight - slope.clone() * &size.surplus);
    if slope.is_negative() || sizes.iter().any(|size| size.reduced_weight.is_negative()) {
        return Err(Flaw::GroupOverpriced);
    }
    let goal = Sum { reduced_weight: 1_u32 - slope, weight: Rational::from(1), surplus: Rational::from(1) };
    Ok(Groups { sizes, goal, period, is_interpolated: list.interpolated })
}

/// Scales each of the three coordinates to whole numbers.
fn on_machine(groups: &Groups<Rational>) -> Result<Groups<i128>, Overflow> {
    let scale = |field: fn(&Sum<Rational>) -> &Rational| {
        let widen = |scale: i128, sum| Integer::from(scale).lcm(field(sum).denom()).to_i128().ok_or(Overflow);
        groups.sizes.iter().chain([&groups.goal]).try_fold(1, widen)
    };
    let scales = Sum {
        reduced_weight: scale(|sum| &sum.reduced_weight)?,
        weight: scale(|sum| &sum.weight)?,
        surplus: scale(|sum| &sum.surplus)?,
    };
    let whole = |value: &Rational, scale: i128| (value.clone() * scale).numer().to_i128().ok_or(Overflow);
    let scaled = |sum: &Sum<Rational>| {
        Ok(Sum {
            reduced_weight: whole(&sum.reduced_weight, scales.reduced_weight)?,
            weight: whole(&sum.weight, scales.weight)?,
            surplus: whole(&sum.surplus, scales.surplus)?,
        })
    };
    let sizes = groups.sizes.iter().map(scaled).collect::<Result<_, _>>()?;
    Ok(Groups { sizes, goal: scaled(&groups.goal)?, period: groups.period, is_interpolated: groups.is_interpolated })
}

/// A sum is about as long as all its terms together, at most.
fn bulk_on_rug(groups: &Groups<Rational>) -> usize {
    let values = groups.sizes.iter().flat_map(|sum| [&sum.reduced_weight, &sum.weight, &sum.surplus]);
    let lengths = values.flat_map(|value| [value.numer().significant_bits(), value.denom().significant_bits()]);
    let bits = lengths.fold(Integer::new(), |bits, length| bits + length);
    (bits / BITS_PER_BULK + RUG_BULK).to_usize().unwrap_or(usize::MAX)
}

#[cfg(test)]
#[expect(clippy::arithmetic_side_effects, reason = "these sums only make the cases")]
mod tests {
    use rand::RngExt;

    use super::*;

    /// Prices on or below a sound line. Above one bin, where they cannot lengthen the slope, sizes and prices move by
    /// one part in about `2^bits`.
    fn random_list(seed: u64, period: u32, bits: u32) -> PriceList {
        let mut rng = splitpack_oracle::rng(seed);
        let lattice = Integer::from(48 * period);
        let hair = Rational::from((1, ((Integer::from(1) << bits) / &lattice - rng.random_range(0..9_u32)) * lattice));
        let mut sizes: Vec<u32> = [2..21, 2..21, 2..21, 2..21, 30..90].map(|range| rng.random_range(range)).into();
        sizes.sort_unstable();
        sizes.dedup();
        let slope = Rational::from((rng.random_range(1..=3), 4));
        let entry = |twelfths: u32| {
            let size = Rational::from((twelfths, 12));
            let line = slope.clone() * &size + (1_u32 - slope.clone()) / period;
            let price = line - Rational::from((rng.random_range(0..=6), 12 * period));
            let mut shift = || hair.clone() * u32::from(twelfths > 12) * rng.random_range(-1..=1_i32);
            Price { size: size + shift(), price: price + shift() }
        };
        let k = usize::try_from(period).unwrap() + 1;
        PriceList { k, prices: sizes.into_iter().map(entry).collect(), interpolated: seed.is_multiple_of(2) }
    }

    #[test]
    fn the_table_and_the_walk_give_the_same_verdict() {
        let mut num_refused = 0;
        for seed in 0..2000 {
            let mut rng = splitpack_oracle::rng(seed);
            let mut sizes: Vec<u32> = (0..5).map(|_| rng.random_range(20..55)).collect();
            sizes.sort_unstable();
            sizes.dedup();
            let entry = |size: u32| Price {
                size: (size, 60).into(),
                price: Rational::from((size + rng.random_range(0..3), 60)),
            };
            let list = PriceList { k: 2, prices: sizes.into_iter().map(entry).collect(), interpolated: false };
            let groups = check_groups_with_a_free_slot(NonZeroUsize::MIN, &list);
            let groups = on_machine(&groups.unwrap()).unwrap();
            let verdict = Covering::of(&groups).unwrap().check(&Work::default());
            num_refused += usize::from(verdict.is_err());
            assert_eq!(Ok(verdict), groups.check(1, MAX_STEPS, &Work::default()), "seed {seed}");
        }
        assert!((100..1950).contains(&num_refused), "{num_refused}");
    }

    #[test]
    fn machine_integers_and_rug_give_the_same_verdict() {
        let work = Work::default();
        let [mut accepted, mut refused, mut overflowed] = [0; 3];
        for (seed, bits) in (0..5000).zip([62, 63, 64, 124, 125, 126, 127].into_iter().cycle()) {
            let period = NonZeroUsize::new(1 + usize::from(seed % 5 == 0)).unwrap();
            let list = random_list(seed, period.get().try_into().unwrap(), bits);
            let Ok(groups) = check_groups_with_a_free_slot(period, &list) else { continue };
            let expected = groups.check(4000, MAX_STEPS, &work).unwrap();
            if expected == Err(Flaw::PricesUnchecked) {
                continue;
            }
            assert_eq!(check_groups(&list, &work), expected, "seed {seed}");
            match on_machine(&groups).map(|groups| groups.check(1, MAX_STEPS, &work)) {
                Ok(Ok(verdict)) => *if verdict.is_ok() { &mut accepted } else { &mut refused } += 1,
                Ok(Err(Overflow)) => overflowed += 1,
                Err(Overflow) => {}
            }
        }
        assert!(accepted > 20 && refused > 20 && overflowed > 5, "{accepted}, {refused}, {overflowed}");
    }
}
