//! Every way to complete a bin or a group, by a walk over the classes.

use super::dominance::{MAX_ITEMS_FOR_SUBSETS, most_waste, most_waste_in_the_end};
use super::model::Model;
use super::sorted_classes::{Range, SortedClasses};
use super::tables::{Sums, Worths};
use crate::int::{Int, ONE, PLENTY, ZERO, index, int, quotient, remainder, sum};
use crate::{Flaw, Work};

/// A walk recurses once for each class in a pattern.
pub(super) const MAX_DEPTH: usize = 1500;
/// The first walk has no tables. Whenever one runs out of steps, the next has this many times more, and larger tables.
const GROWTH: i32 = 4;
/// The tests have small cases, which must reach the tables too.
const FIRST_STEPS: i32 = if cfg!(test) { 2 } else { 2048 };
const WORTHS_PER_STEP: i32 = 32;
const MAX_WORTHS: i32 = 1 << 26;
const SUMS_PER_STEP: i32 = 4096;
const MAX_SUMS: i64 = 1 << 32;

/// A pattern as far as it is filled. It is complete if its room is from 0 to `most_waste`, and no worth is lacking.
#[derive(Clone, Copy)]
pub(super) struct Bin {
    pub(super) room: Int,
    pub(super) slots: Int,
    pub(super) most_waste: Int,
    pub(super) lacking_worth: Int,
    num_items: Int,
    /// The class of the item that it was started with, if any.
    pub(super) named: Option<usize>,
}

impl Bin {
    pub(super) fn new(room: Int, most_waste: Int, slots: Int, lacking_worth: Int) -> Self {
        Self { room, slots, most_waste, lacking_worth, num_items: ZERO, named: None }
    }

    /// A group gets so many more items, or any multiple of its `period` beyond that.
    pub(super) fn num_missing(self, period: Int) -> Int {
        remainder(ONE - self.num_items, period)
    }

    pub(super) fn with(self, load: Int, price: Int, count: Int) -> Self {
        Self {
            room: self.room - load * count,
            slots: self.slots - count,
            lacking_worth: self.lacking_worth - price * count,
            num_items: self.num_items + count,
            ..self
        }
    }
}

/// Which patterns must be visited. Either way, one to which a whole item could be added may be left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Any,
    Undominated,
}

/// It gets the positions in a pattern with their numbers of items, and may get the same pattern more than once.
pub(super) type Visitor<'a> = dyn FnMut(&[(usize, Int)]) -> Result<(), Flaw> + 'a;

/// Visits the ways to complete `start` from these classes. It heeds labels, and no resources.
pub(super) fn for_each_pattern(
    model: &Model,
    sorted: &SortedClasses,
    start: Bin,
    wanted: Wanted,
    work: &Work,
    visit: &mut Visitor<'_>,
) -> Result<(), Flaw> {
    let (period, first_waste) = (model.period(), start.most_waste);
    if start.slots < ZERO || first_waste < ZERO || (period.is_none() && start.room < ZERO) {
        return Ok(());
    }
    work.spend(model.loads.len(), 20)?;
    let mut position_of = vec![None; model.loads.len()];
    for (position, &class) in sorted.classes.iter().enumerate() {
        position_of[class] = Some(position);
    }
    let mut walk = Walk {
        model,
        sorted,
        position_of,
        wanted,
        first_waste,
        has_labels: model.rules.have_labels(),
        ranges: sorted.ranges(),
        sums: None,
        worths: None,
        chosen: Vec::new(),
        steps_left: ZERO,
        work,
        visit,
    };
    let mut steps = int(FIRST_STEPS);
    loop {
        walk.steps_left = steps;
        walk.extend(0, start)?;
        if walk.steps_left >= ZERO {
            return Ok(());
        }
        steps *= int(GROWTH);
        if walk.sums.is_none() {
            // A group that starts with a load above 0 has more to make up, and the table covers one more such item.
            let most = if period.is_some() { first_waste - start.room + sorted.loads[0].max(ZERO) } else { start.room };
            walk.sums = Sums::new(sorted, most, first_waste, (steps * int(SUMS_PER_STEP)).min(int(MAX_SUMS)), work)?;
        }
        let num_entries = steps * int(WORTHS_PER_STEP);
        if period.is_none() && start.lacking_worth > ZERO && num_entries <= int(MAX_WORTHS) {
            walk.worths = Worths::new(sorted, start, num_entries, work)?;
        }
    }
}

struct Walk<'a, 'v> {
    model: &'a Model,
    sorted: &'a SortedClasses,
    /// For each class.
    position_of: Vec<Option<usize>>,
    wanted: Wanted,
    /// The waste that `sums` allows.
    first_waste: Int,
    has_labels: bool,
    ranges: Vec<Range>,
    sums: Option<Sums>,
    worths: Option<Worths>,
    chosen: Vec<(usize, Int)>,
    /// It is below 0 once the walk has been cut short.
    steps_left: Int,
    work: &'a Work,
    visit: &'a mut Visitor<'v>,
}

impl Walk<'_, '_> {
    fn extend(&mut self, from: usize, mut bin: Bin) -> Result<(), Flaw> {
        let (loads, period) = (&self.sorted.loads, self.model.period());
        // No further whole item fits. A group could shed any further items, since their loads are below 0.
        let is_closed = match period {
            Some(period) => bin.room >= ZERO && bin.num_missing(period) == ZERO,
            None if self.has_labels => !self.takes_one_of(from, &bin)?,
            None => bin.slots == ZERO || self.ranges[from].least > bin.room,
        };
        if is_closed {
            let is_complete = bin.room <= bin.most_waste && bin.lacking_worth <= ZERO;
            return if is_complete && !self.is_dominated(&bin)? { (self.visit)(&self.chosen) } else { Ok(()) };
        } else if self.chosen.len() == MAX_DEPTH {
            return Err(Flaw::ProofTooCostly);
        } else if self.wanted == Wanted::Undominated
            && index(sum(self.chosen.iter().map(|&(_, count)| count))) <= MAX_ITEMS_FOR_SUBSETS
        {
            let is_outside = |class| self.is_outside(class, from);
            bin.most_waste = most_waste_in_the_end(self.model, &self.other_items()?, bin, is_outside);
        }
        let first_negative = loads.partition_point(|&load| load >= ZERO);
        let first_fitting = match period {
            Some(_) => 0,
            None => loads.partition_point(|&load| load > bin.room),
        };
        self.try_each(from.max(first_fitting)..first_negative, bin)?;
        let too_wasteful = loads[first_negative..].partition_point(|&load| bin.room - load > bin.most_waste);
        self.try_each(from.max(first_negative.saturating_add(too_wasteful))..loads.len(), bin)
    }

    /// Tries each of these positions for the next items.
    fn try_each(&mut self, positions: std::ops::Range<usize>, bin: Bin) -> Result<(), Flaw> {
        let SortedClasses { loads, counts, prices, .. } = self.sorted;
        for position in positions {
            if !self.may_complete(position, &bin) || !self.take_step()? {
                break;
            }
            let (load, next) = (loads[position], position.saturating_add(1));
            let mut count = counts[position].min(bin.slots).min(self.most_by_labels(position, &bin));
            if count > ONE && load < ZERO {
                count = count.min(quotient(bin.most_waste - bin.room, -load));
            } else if count > ONE && load > ZERO && self.model.period().is_none() {
                count = count.min(quotient(bin.room, load));
            }
            while count > ZERO && self.take_step()? {
                let fuller = bin.with(load, prices[position], count);
                if self.may_complete(next, &fuller) {
                    self.chosen.push((position, count));
                    self.extend(next, fuller)?;
                    self.chosen.pop();
                }
                count -= ONE;
            }
        }
        Ok(())
    }

    /// False only if no items from this position on complete the pattern.
    fn may_complete(&self, position: usize, bin: &Bin) -> bool {
        let Range { least_sum, most_sum, least, most } = self.ranges[position];
        let may_fill = |amount: Int| self.sums.as_ref().is_none_or(|sums| sums.may_fill(position, amount));
        let is_filled = match self.model.period() {
            _ if bin.most_waste < ZERO => false,
            None => may_fill(bin.room) && self.worths.as_ref().is_none_or(|table| table.may_reach(position, bin)),
            Some(_) if bin.lacking_worth > ZERO => false,
            Some(_) if most >= ZERO => true,
            Some(period) => {
                may_fill(self.first_waste - bin.room) && bin.room - most * bin.num_missing(period) <= bin.most_waste
            }
        };
        is_filled
            && bin.room >= least_sum.max(least.min(ZERO) * bin.slots)
            && bin.room - most_sum.min(most.max(ZERO) * bin.slots) <= bin.most_waste
    }

    /// Whether a complete pattern could take one more item, or make an exchange.
    fn is_dominated(&self, bin: &Bin) -> Result<bool, Flaw> {
        let loads = &self.sorted.loads;
        let may_add = self.model.period().is_none() && self.takes_one_of(0, bin)?;
        if may_add || self.wanted == Wanted::Any {
            return Ok(may_add);
        }
        Ok(most_waste(self.model, &self.other_items()?, bin.room, |class| self.is_outside(class, loads.len()))
            < bin.room)
    }

    /// Whether the bin takes one more whole item from this position on.
    fn takes_one_of(&self, from: usize, bin: &Bin) -> Result<bool, Flaw> {
        let loads = &self.sorted.loads;
        let fits = |&position: &usize| bin.slots > ZERO && loads[position] <= bin.room;
        for position in (from..loads.len()).rev().take_while(fits) {
            if self.is_left_over(position) && self.most_by_labels(position, bin) > ZERO {
                return Ok(true);
            }
            self.work.spend(self.chosen.len(), 5)?;
        }
        Ok(false)
    }

    /// How many more items of a position the labels allow.
    fn most_by_labels(&self, position: usize, bin: &Bin) -> Int {
        let class = self.sorted.classes[position];
        let mut held = self.chosen.iter().map(|&(position, _)| self.sorted.classes[position]).chain(bin.named);
        if !self.has_labels || self.model.profile(class).labels.is_empty() {
            return PLENTY;
        }
        int(!held.any(|other| self.model.clash(class, other)))
    }

    /// The loads of the items beside the named one.
    fn other_items(&self) -> Result<Vec<Int>, Flaw> {
        let (loads, is_group) = (&self.sorted.loads, self.model.period().is_some());
        // For whole items, further copies and items of size 0 would bring no other exchange.
        let most_copies = if is_group { usize::MAX } else { MAX_ITEMS_FOR_SUBSETS.saturating_add(1) };
        let each =
            |&(position, count): &(usize, Int)| std::iter::repeat_n(loads[position], index(count).min(most_copies));
        let items: Vec<Int> = self.chosen.iter().flat_map(each).filter(|&load| is_group || load > ZERO).collect();
        self.work.spend(items.len(), 200)?;
        Ok(items)
    }

    /// Whether the walk has passed a class before this position, and left some of it.
    fn is_outside(&self, class: usize, position: usize) -> bool {
        self.position_of[class].is_some_and(|passed| passed < position && self.is_left_over(passed))
    }

    fn is_left_over(&self, position: usize) -> bool {
        !self.chosen.contains(&(position, self.sorted.counts[position]))
    }

    fn take_step(&mut self) -> Result<bool, Flaw> {
        self.work.spend(1, 20)?;
        self.steps_left -= ONE;
        Ok(self.steps_left >= ZERO)
    }
}
