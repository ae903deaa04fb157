//! Test 2 of a price list, for groups that use every slot: none weighs less than 1.
//!
//! It is a search through all collections of listed sizes for one with `1 + a multiple of k - 1` members, a surplus of
//! 1 or more, and a weight below 1.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::{BuildHasher, Hash};
use std::num::NonZeroUsize;

use rug::{Integer, Rational};
use rustc_hash::FxBuildHasher;

use crate::exact::{Exact, Overflow};
use crate::{Flaw, Work};

/// Far above what a certificate from the solver needs, and low enough that a forged one cannot exhaust memory.
const MAX_STATES: usize = 4_000_000;
pub(super) const MAX_STEPS: usize = 1_000_000_000;
/// The tests have short lists, which must reach the purge too.
const MIN_PURGED: usize = if cfg!(test) { 2 } else { 1024 };
const MAX_TRIED: usize = 1 << 18;

/// A listed size, or a collection of them.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum<N> {
    /// Weight above the line `slope * surplus`. It is never negative, so it only grows as sizes are added.
    pub(super) reduced_weight: N,
    pub(super) weight: N,
    pub(super) surplus: N,
}

impl<N: Exact> Sum<N> {
    fn and(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self {
            reduced_weight: self.reduced_weight.sum(&other.reduced_weight)?,
            weight: self.weight.sum(&other.weight)?,
            surplus: self.surplus.sum(&other.surplus)?,
        })
    }

    fn gains(&self) -> bool {
        self.surplus > N::default()
    }
}

/// The groups that a price list allows.
pub(super) struct Groups<N> {
    /// The listed sizes, smallest first.
    pub(super) sizes: Vec<Sum<N>>,
    /// A surplus and a weight of 1, and the reduced weight at which a weight of 1 is certain.
    pub(super) goal: Sum<N>,
    /// `k - 1`.
    pub(super) period: NonZeroUsize,
    pub(super) is_interpolated: bool,
}

impl<N: Exact + Hash> Groups<N> {
    /// The verdict. `bulk` is how many times more memory and time the numbers take than machine integers.
    pub(super) fn check(&self, bulk: usize, max_steps: usize, work: &Work) -> Result<Result<(), Flaw>, Overflow> {
        let steps = self.steps();
        let Some(lightest) = steps.iter().filter(|size| size.gains()).map(|size| &size.weight).min() else {
            return Ok(Ok(()));
        };
        // Any group can be ordered to gain surplus while short of 1, and to spend it otherwise. With interpolation,
        // some lightest group has listed sizes but for one, which comes last and may need the surplus to be anywhere.
        let gain_below = self.goal.surplus.difference(&self.least_surplus_between())?;
        let spend_from = if self.is_interpolated { N::default() } else { self.goal.surplus.clone() };

        // What is left before a certificate counts as too costly.
        let (mut states_left, mut steps_left) = (MAX_STATES, max_steps);
        let (mut reached, mut tried) = (Reached::default(), Tried::new(bulk));
        let mut queue = BinaryHeap::from([Reverse((Sum::default(), 0))]);
        let mut purge_at = MIN_PURGED;
        while let Some(Reverse((sum, residue))) = queue.pop() {
            if reached.has_better_than(residue, &sum) {
                continue;
            }
            if states_left == 0 || steps_left == 0 || work.spend(steps.len(), 4).is_err() {
                return Ok(Err(Flaw::PricesUnchecked));
            }
            if self.ends_light(&sum, residue, lightest) || (residue == 0 && self.ends_light_between(&sum)?) {
                return Ok(Err(Flaw::GroupOverpriced));
            }
            if queue.len() > purge_at {
                // Most sums are beaten before their turn, and popping each costs more than this.
                queue.retain(|Reverse((sum, residue))| !reached.has_better_than(*residue, sum));
                purge_at = queue.len().saturating_mul(3).max(MIN_PURGED);
            }
            let (may_gain, may_spend) = (sum.surplus < gain_below, sum.surplus >= spend_from);
            let headroom = self.goal.reduced_weight.difference(&sum.reduced_weight)?;
            let affordable = steps.iter().take_while(|size| size.reduced_weight < headroom);
            let next_residue = residue.checked_add(1).ok_or(Overflow)? % self.period;
            for size in affordable.filter(|size| if size.gains() { may_gain } else { may_spend }) {
                let next = sum.and(size)?;
                steps_left = steps_left.saturating_sub(bulk.saturating_mul(bulk.min(16)));
                if tried.is_new(next_residue, &next) && reached.insert(next_residue, &next) {
                    states_left = states_left.saturating_sub(bulk);
                    queue.push(Reverse((next, next_residue)));
                }
            }
        }
        Ok(Ok(()))
    }

    /// The listed sizes that no smaller one is as light as, by increasing reduced weight.
    fn steps(&self) -> Vec<Sum<N>> {
        let mut steps = self.sizes.clone();
        steps.dedup_by(|larger, smaller| smaller.weight <= larger.weight);
        steps.sort();
        steps
    }

    /// The neighbouring sizes between which an item may lie, smallest first.
    fn intervals(&self) -> impl DoubleEndedIterator<Item = &[Sum<N>]> {
        self.sizes.windows(2).filter(|_| self.is_interpolated)
    }

    /// The most surplus that an item between listed sizes can take from a light group, as a number of 0 or less.
    fn least_surplus_between(&self) -> N {
        let may_be_light = |ends: &&[Sum<N>]| ends.iter().any(|end| end.reduced_weight < self.goal.reduced_weight);
        self.intervals().rfind(may_be_light).map_or(N::default(), |ends| ends[1].surplus.clone().min(N::default()))
    }

    /// Whether the surplus is enough, and the lightest size can fill the free slots at a weight below 1.
    fn ends_light(&self, sum: &Sum<N>, residue: usize, lightest: &N) -> bool {
        let missing = || (Integer::from(self.period.get()) + 1_u32 - residue) % self.period.get();
        sum.surplus >= self.goal.surplus
            && rational(lightest) * missing() + rational(&sum.weight) < rational(&self.goal.weight)
    }

    /// Whether the one size that makes the surplus exactly 1 leaves the weight below 1.
    fn ends_light_between(&self, sum: &Sum<N>) -> Result<bool, Overflow> {
        let needed = self.goal.surplus.difference(&sum.surplus)?;
        let (smaller, larger) = self.sizes.split_at(self.sizes.partition_point(|size| size.surplus > needed));
        let (true, Some(from), Some(to)) = (self.is_interpolated, smaller.last(), larger.first()) else {
            return Ok(false);
        };
        let exact = |larger: &N, smaller: &N| rational(larger) - rational(smaller);
        let rise = exact(&from.surplus, &needed) / exact(&from.surplus, &to.surplus) * exact(&to.weight, &from.weight);
        Ok(rise + rational(&from.weight) < exact(&self.goal.weight, &sum.weight))
    }
}

fn rational(value: &impl Exact) -> Rational {
    value.clone().into()
}

/// Some of the sums that [`Reached`] has been offered. It would refuse one that differs only by more weight, and
/// that is far quicker to see here. Forgetting a sum does no harm.
struct Tried<N> {
    slots: Vec<Option<Offer<N>>>,
    max_slots: usize,
    num_new: usize,
}

#[derive(Clone)]
struct Offer<N> {
    residue: usize,
    surplus: N,
    weight: N,
}

impl<N: Exact + Hash> Tried<N> {
    fn new(bulk: usize) -> Self {
        Self { slots: vec![None; 256], max_slots: MAX_TRIED.checked_div(bulk).unwrap_or(0), num_new: 0 }
    }

    fn is_new(&mut self, residue: usize, sum: &Sum<N>) -> bool {
        if self.num_new > self.slots.len() && self.slots.len() < self.max_slots {
            self.slots = vec![None; self.slots.len().saturating_mul(4)];
        }
        let hash = FxBuildHasher.hash_one((residue, &sum.surplus));
        let place = usize::try_from(hash & 0xffff_ffff).unwrap_or(0) & self.slots.len().saturating_sub(1);
        let slot = &mut self.slots[place];
        let is_as_good =
            |old: &Offer<N>| old.residue == residue && old.surplus == sum.surplus && old.weight <= sum.weight;
        if slot.as_ref().is_some_and(is_as_good) {
            return false;
        }
        *slot = Some(Offer { residue, surplus: sum.surplus.clone(), weight: sum.weight.clone() });
        self.num_new = self.num_new.saturating_add(1);
        true
    }
}

/// For each number of sizes modulo the period, the least weight known at each surplus or above.
#[derive(Default)]
struct Reached<N> {
    weight_by_surplus: BTreeMap<usize, BTreeMap<N, N>>,
}

impl<N: Exact> Reached<N> {
    fn has_better_than(&self, residue: usize, sum: &Sum<N>) -> bool {
        let best = self.weight_by_surplus.get(&residue).and_then(|front| front.range(&sum.surplus..).next());
        best.is_some_and(|(surplus, weight)| *weight <= sum.weight && (surplus, weight) != (&sum.surplus, &sum.weight))
    }

    /// Records the sum unless one at least as good is known.
    fn insert(&mut self, residue: usize, sum: &Sum<N>) -> bool {
        let front = self.weight_by_surplus.entry(residue).or_default();
        if front.range(&sum.surplus..).next().is_some_and(|(_, weight)| *weight <= sum.weight) {
            return false;
        }
        while let Some((surplus, weight)) = front.range(..&sum.surplus).next_back()
            && *weight >= sum.weight
        {
            let surplus = surplus.clone();
            front.remove(&surplus);
        }
        front.insert(sum.surplus.clone(), sum.weight.clone());
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_is_new_at_each_residue_however_the_slots_collide() {
        let (mut tried, sum) = (Tried::<i128>::new(1), Sum::default());
        assert!(tried.is_new(0, &sum) && !tried.is_new(0, &sum));
        assert!((1..5000).all(|residue| tried.is_new(residue, &sum)));
    }
}
