//! Subsets of the items, each of which the search for the fewest bins decides. That keeps every rule.

use std::time::Duration;

use splitpack_core::numbers::Number;
use splitpack_core::{BinType, Bound, Method, Rational};
use splitpack_engine::{CutsEffort, Effort, Goal};

use super::Standing;
use crate::context::Context;
use crate::error::Failure;
use crate::routing::Search;

/// With more items than this, there is no hope of going through their subsets.
const MAX_ITEMS_ENUMERATED: usize = 64;
/// What a step of the enumeration counts as, and what each search counts as at least.
const STEP: Effort = Effort::of(1, 3000);
const SEARCH: Effort = Effort::of(1, 100_000);
/// About what a search takes to start, for each item. It does not report that itself.
const SETUP_PER_ITEM: Duration = Duration::from_micros(10);
/// The enumeration gets so many times the budget of one search.
const BUDGETS_PER_ENUMERATION: u64 = 2;

/// Whether some items fit the bins on hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Yes,
    No,
    Unknown,
}

struct Candidate {
    item: usize,
    /// The least room that it takes.
    room: Rational,
    value: Rational,
}

pub(super) struct Subsets {
    /// The items that need a slot, the most valuable for their room first.
    densest_first: Vec<Candidate>,
    /// Of all bins together.
    room: Rational,
    slots: u64,
    /// So many of the first items are known to fit, and so many are known not to.
    num_fitting: usize,
    num_too_many: usize,
    /// The items that the enumeration has chosen so far, and what it may still spend.
    chosen: Vec<usize>,
    effort: Effort,
}

impl Subsets {
    pub(super) fn new(Standing { instance, on_hand, .. }: &Standing<'_>) -> Self {
        let candidate = |(item, room): (usize, _)| Candidate {
            item,
            room: Rational::from(room),
            value: instance.value_of(item).into(),
        };
        let all = instance.gross().sizes().enumerate().filter(|&(item, _)| instance.needs_slot(item));
        let mut densest_first: Vec<Candidate> = all.map(candidate).collect();
        densest_first
            .sort_by_cached_key(|it| (!it.room.is_zero()).then(|| (-it.value.clone() / &it.room, it.room.clone())));
        let count = |kind: &BinType| kind.count.unwrap_or(0);
        Self {
            room: on_hand.iter().map(|kind| instance.rules().gross_capacity(&kind.spec) * count(kind)).sum(),
            slots: on_hand
                .iter()
                .map(|kind| count(kind).saturating_mul(kind.spec.k() as u64))
                .fold(0, u64::saturating_add),
            num_fitting: 0,
            num_too_many: densest_first.len() + 1,
            densest_first,
            chosen: Vec::new(),
            effort: Effort::default(),
        }
    }

    /// Bisects for the most of the first items that fit. All of them are tried first.
    pub(super) fn try_the_densest(&mut self, standing: &mut Standing<'_>, context: Context<'_>) -> Result<(), Failure> {
        let (mut num_doubtful, mut next) = (self.num_too_many, self.num_too_many - 1);
        while next > self.num_fitting && !standing.is_over() && !context.stop.is_due() {
            let items = self.densest_first[..next].iter().map(|candidate| candidate.item).collect();
            match decide(items, standing, context)? {
                Fit::Yes => self.num_fitting = next,
                Fit::No => (self.num_too_many, num_doubtful) = (next, next),
                Fit::Unknown => num_doubtful = next,
            }
            next = self.num_fitting.midpoint(num_doubtful);
        }
        Ok(())
    }

    /// Adds one of a few items after another to the best packing. That passes over those for which no search has an answer.
    pub(super) fn try_each(&self, standing: &mut Standing<'_>, context: Context<'_>) -> Result<(), Failure> {
        for Candidate { item, .. } in self.densest_first.iter().take(MAX_ITEMS_ENUMERATED) {
            let mut items = standing.packed_by(&standing.packing);
            if !items.contains(item)
                && items.len() < MAX_ITEMS_ENUMERATED
                && !standing.is_over()
                && !context.stop.is_due()
            {
                items.push(*item);
                decide(items, standing, context)?;
            }
        }
        Ok(())
    }

    /// Goes through the subsets that would leave out less. If it gets through all, the best packing is optimal.
    pub(super) fn enumerate(&mut self, standing: &mut Standing<'_>, context: Context<'_>) -> Result<(), Failure> {
        self.effort = context.budget.times(BUDGETS_PER_ENUMERATION);
        self.chosen.clear();
        let is_worth_it = self.densest_first.len() <= MAX_ITEMS_ENUMERATED && !standing.is_over();
        if is_worth_it && self.extend(0, self.room.clone(), Rational::new(), standing, context)? {
            standing.bound.raise(Bound::uncertified(standing.lost.clone(), Method::Enumeration));
        }
        Ok(())
    }

    /// Goes on with the `next` item, for bins that have so much room `free` and items that have `lost` so much. Returns
    /// whether it has decided every subset.
    fn extend(
        &mut self,
        next: usize,
        free: Rational,
        lost: Rational,
        standing: &mut Standing<'_>,
        context: Context<'_>,
    ) -> Result<bool, Failure> {
        self.effort.spend(STEP);
        if self.effort == Effort::default() || context.stop.is_due() {
            return Ok(false);
        } else if self.least_lost_from(next, free.clone()) + &lost >= *standing.lost.as_rational() {
            return Ok(true);
        }
        let Some(Candidate { item, room, value }) = self.densest_first.get(next) else {
            self.effort.spend(SEARCH);
            let fit = decide(self.chosen.clone(), standing, context)?;
            if fit == Fit::Unknown {
                self.effort = Effort::default();
            }
            return Ok(fit != Fit::Unknown);
        };
        let (free_with_it, lost_without_it) = (free.minus(room), lost.plus(value));
        if !free_with_it.is_negative() && (self.chosen.len() as u64) < self.slots {
            self.chosen.push(*item);
            if !self.extend(next + 1, free_with_it, lost, standing, context)? {
                return Ok(false);
            }
            self.chosen.pop();
        }
        self.extend(next + 1, free, lost_without_it, standing, context)
    }

    /// What the items from the `next` on lose, if any share of one may go into the `free` room.
    fn least_lost_from(&self, next: usize, mut free: Rational) -> Rational {
        let mut lost = Rational::new();
        for Candidate { room, value, .. } in &self.densest_first[next..] {
            if *room <= free {
                free -= room;
            } else if free.is_zero() {
                lost += value;
            } else {
                lost += room.minus(&std::mem::take(&mut free)) / room * value;
            }
        }
        lost
    }
}

/// Searches for a packing of just these items, and offers it.
pub(super) fn decide(mut items: Vec<usize>, standing: &mut Standing<'_>, context: Context<'_>) -> Result<Fit, Failure> {
    items.sort_unstable();
    context.stop.count_work(SETUP_PER_ITEM * items.len() as u32);
    let has_stock = standing.instance.stock().is_some();
    let Ok(some) = standing.instance.only(&items, has_stock.then(|| standing.on_hand.clone())) else {
        return Ok(Fit::Unknown);
    };
    let max_bins = if has_stock { u64::MAX } else { standing.on_hand[0].count.unwrap_or(0) };
    let goal = Goal::Decide(if has_stock { 0 } else { max_bins });
    match (Search { cuts: CutsEffort::Least, ..Search::new(&some, goal, context) }).run(&mut |_| {}) {
        Ok((_, Some(best))) if *best.packing.num_bins() <= max_bins => {
            standing.offer(best.packing.renumbered(&items));
            Ok(Fit::Yes)
        }
        Ok((bound, _)) => Ok(if *bound.bins() > max_bins { Fit::No } else { Fit::Unknown }),
        Err(Failure::NoPacking(_)) => Ok(Fit::No),
        Err(failure) => Err(failure),
    }
}
