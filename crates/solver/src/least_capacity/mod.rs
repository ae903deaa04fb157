//! The least capacity at which the items fit a given number of bins.

mod apportion;
mod bracket;
mod largest;
mod pass;
mod ruled;

use splitpack_core::{BinBudget, CapacityBound, Instance, LowerBound, RuledInstance, Solution, StopRule};
use splitpack_engine::Effort;

use self::bracket::Bracket;
use self::pass::Pass;
use crate::plain::Plain;
use crate::{Options, Progress, SolveError};

/// What each capacity may cost in the first pass: enough for local search alone, or for a coarse LP on many items.
const FIRST_BUDGET: Effort = Effort::from_millis(3);
const FIRST_NANOS_PER_ITEM: u64 = 1000;
/// Every further pass gets four times more, and at least what the LP takes for a good dive. That grows with the items
/// until the LP merges most of their sizes.
const LEAST_LP_BUDGET: Effort = Effort::from_millis(100);
const LARGEST_LP_BUDGET: Effort = Effort::from_millis(2000);
const LP_NANOS_PER_ITEM: u64 = 100_000;

/// A packing into a fixed number of bins, and how small those bins can be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CapacitySolution {
    /// The same items, in bins of the capacity that was found.
    pub instance: Instance,
    /// Their packing, in no more bins than were allowed.
    pub solution: Solution,
    /// No smaller capacity than this will do.
    pub capacity_bound: CapacityBound,
}

impl CapacitySolution {
    /// Whether the capacity meets its bound.
    pub fn is_optimal(&self) -> bool {
        *self.instance.spec().capacity() == self.capacity_bound.capacity
    }
}

/// Finds the least capacity at which the items fit the budget of bins. The instance gives the items and `k`; its
/// own capacity plays no part. Of the options, the gap, the seed and `fewest_cuts` count.
///
/// When `stop` is due the best packing so far is returned. If no item is above size 0, the capacity is 1.
///
/// ```
/// use std::num::NonZeroU64;
/// use splitpack_solver::{BinBudget, BinSpec, Granularity, Instance, Options, StopRule, least_capacity};
///
/// let loads = Instance::new([90, 10, 11], BinSpec::new(1, 2)?)?;
/// let budget = BinBudget::new(NonZeroU64::try_from(2)?, Granularity::Fractional);
/// let found = least_capacity(&loads, budget, &Options::default(), &StopRule::never(), |_| {})?;
///
/// assert_eq!(found.instance.spec().capacity().to_string(), "111/2");
/// assert!(found.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the bins have fewer slots than there are items above size 0, or whole parts are asked of fractional sizes.
pub fn least_capacity(
    instance: &Instance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    least_capacity_with_rules(&instance.clone().into(), budget, options, stop, listener)
}

/// [`least_capacity`] for an instance with rules. With a grain, the capacity is a whole number of grains. With
/// limits on pieces or rules for single items, it must be that or a whole number.
///
/// # Errors
/// If the bins have fewer slots than there are items that need one, or whole parts are asked of fractional sizes.
pub fn least_capacity_with_rules(
    instance: &RuledInstance,
    budget: BinBudget,
    options: &Options,
    stop: &StopRule,
    mut listener: impl FnMut(&Progress),
) -> Result<CapacitySolution, SolveError> {
    if options.gap.is_negative() {
        return Err(SolveError::NegativeGap);
    }
    if instance.is_beyond_groups() {
        let (ruled, solution, capacity_bound) = ruled::least_capacity(instance, budget, options, stop, &mut listener)?;
        return Ok(CapacitySolution { instance: ruled.instance().clone(), solution, capacity_bound });
    }
    let started = std::time::Instant::now();
    let mut bracket = Bracket::new(instance, budget)?;
    // Pouring goes over the items about as often as the start did.
    let stop = stop.earlier_by(started.elapsed());
    narrow(&mut bracket, instance.instance().num_items(), options, &stop, &mut listener);

    let ruled = bracket.best_instance();
    let plain = Plain::of(&ruled)?;
    let solution =
        plain.finish(bracket.groups(), LowerBound::simple(plain.reduced()), budget.bins.get(), options, &stop);
    Ok(CapacitySolution { instance: ruled.instance().clone(), solution, capacity_bound: bracket.into_bound() })
}

/// Probes until the bracket is within the gap, or `stop` is due.
fn narrow(
    bracket: &mut Bracket<'_>,
    num_items: usize,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) {
    let mut budget = FIRST_BUDGET.max(Effort::of(num_items, FIRST_NANOS_PER_ITEM));
    let lp_budget = Effort::of(num_items, LP_NANOS_PER_ITEM).clamp(LEAST_LP_BUDGET, LARGEST_LP_BUDGET);
    let (mut pass, mut seed) = (Pass::first(&options.gap), options.seed);
    listener(&bracket.progress());
    while !bracket.is_within(&options.gap) && !stop.is_due() {
        let Some(capacity) = pass.next(bracket) else {
            (pass, budget) = (Pass::later(&options.gap, bracket), budget.times(4).max(lp_budget));
            continue;
        };
        let before = bracket.progress();
        seed = seed.wrapping_add(1);
        let verdict = bracket.probe(&capacity, budget, seed, stop);
        pass.record(capacity, verdict, before.best.as_rational(), bracket);
        if bracket.progress() != before {
            listener(&bracket.progress());
        }
    }
    if !stop.is_due() {
        bracket.certify(seed, stop);
    }
}
