//! The patterns that the bin of one item can have, in a packing within a budget.
//!
//! A pattern is left out if it is worth too little or wastes too much for the other bins to make up, or if it is
//! *dominated*: a swap with the other bins would improve it, and keep the item. `docs/proofs.md` has the rules.

use std::ops::ControlFlow;

use splitpack_engine::Effort;

use crate::fill_table::FillTable;
use crate::model::{Length, Model, Rest};
use crate::plan::{Copies, Pattern};
use crate::requirement::{Prices, lost_bits};
use crate::shelf::Shelf;
use crate::walk::{Filling, NANOS_PER_STEP, Walk};
use crate::worth_table::{MAX_WORTH, WorthTable};

/// Of up to this many other items in a bin, every subset is tried for a swap. Of more, only each item and each pair.
const MAX_ITEMS_FOR_SUBSETS: usize = 6;
/// Pairs are tried among up to this many.
const MAX_ITEMS_FOR_PAIRS: usize = 40;
const STEPS_PER_VISIT: i64 = 12;
const TABLE_ENTRIES: usize = 1 << 20;

/// What a bin of one kind must reach.
#[derive(Clone, Copy, Debug)]
struct Demand {
    kind: usize,
    least_worth: i64,
    most_waste: Length,
}

/// Lists patterns for one rest and one budget.
pub(crate) struct Lister<'a> {
    model: &'a Model,
    pub(crate) shelf: Shelf,
    demands: Vec<Demand>,
    prices: Option<&'a Prices>,
    worths: Option<WorthTable>,
    fills: Option<FillTable>,
}

/// Some or all of an item's patterns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listed {
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) is_complete: bool,
}

impl<'a> Lister<'a> {
    /// `room` are the [prices of room](Prices::of_room), and `prices` any others that hold for the rest.
    pub(crate) fn new(
        model: &'a Model,
        rest: &Rest,
        budget: u64,
        room: &Prices,
        prices: Option<&'a Prices>,
        spent: &mut Effort,
    ) -> Self {
        let shelf = Shelf::new(&model.sizes, &rest.counts);
        let requirement = |prices: &Prices| prices.requirement(model, &rest.counts, &rest.supply);
        let (of_room, of_prices, shift) = (requirement(room), prices.map(requirement), lost_bits(model));
        let demand = |kind: usize| {
            let budget = budget.checked_sub(model.kinds[kind].cost).filter(|_| rest.supply[kind] > 0)?;
            let least_load = of_room.least_worth_beside(kind, budget).max(0) << shift;
            let least_worth = of_prices.as_ref().map_or(0, |it| it.least_worth_beside(kind, budget));
            let most_waste = Some(model.kinds[kind].capacity - least_load).filter(|&waste| waste >= 0)?;
            Some(Demand { kind, least_worth: least_worth.clamp(0, (MAX_WORTH + 1).into()) as i64, most_waste })
        };
        let demands: Vec<Demand> = (0..model.kinds.len()).filter_map(demand).collect();
        let worths = prices.filter(|_| demands.iter().any(|demand| demand.least_worth > 0)).map(|prices| {
            let mut table = WorthTable::default();
            *spent += table.fill(&shelf, &prices.of_classes, &model.kinds, TABLE_ENTRIES);
            table
        });
        let most_waste = demands.iter().map(|demand| demand.most_waste).max();
        let fills = most_waste.and_then(|waste| FillTable::new(&shelf, model.kinds[0].capacity, waste, spent));
        *spent += Effort::of(model.sizes.len() + 8 * model.kinds.len(), 25);
        Self { model, shelf, demands, prices, worths, fills }
    }

    /// The patterns for an item at this position of the shelf. It stops once they are more than `most`, or after about
    /// `max_steps`.
    pub(crate) fn list(&self, position: usize, most: usize, max_steps: i64, spent: &mut Effort) -> Listed {
        let mut patterns = Vec::new();
        let mut walk = Walk::new(&self.shelf, self.worths.as_ref(), self.fills.as_ref());
        walk.steps_left = max_steps;
        let flow = self.demands.iter().try_for_each(|demand| {
            (walk.least_worth, walk.most_waste) = (demand.least_worth, demand.most_waste);
            walk.around(position, 0, &self.model.kinds[demand.kind], &mut |walk, bin| {
                walk.steps_left -= STEPS_PER_VISIT;
                if !self.is_dominated(&walk.contents, bin) {
                    patterns.push(self.shelf.pattern(demand.kind, &walk.contents));
                }
                if patterns.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        *spent += Effort::of((max_steps - walk.steps_left) as usize + 10, NANOS_PER_STEP);
        Listed { patterns, is_complete: flow.is_continue() }
    }

    /// Whether a pattern is worth enough and wastes little enough.
    pub(crate) fn admits(&self, pattern: &Pattern) -> bool {
        self.demands.iter().find(|demand| demand.kind == pattern.kind).is_some_and(|demand| {
            self.waste_of(pattern) <= demand.most_waste && self.worth_of(pattern) >= demand.least_worth
        })
    }

    /// By how much a pattern beats what is demanded of it, by the prices and then by the room.
    pub(crate) fn margin(&self, pattern: &Pattern) -> (i64, Length) {
        let demand = self.demands.iter().find(|demand| demand.kind == pattern.kind);
        demand.map_or((0, 0), |it| (self.worth_of(pattern) - it.least_worth, it.most_waste - self.waste_of(pattern)))
    }

    fn waste_of(&self, pattern: &Pattern) -> Length {
        self.model.kinds[pattern.kind].capacity - pattern.load(&self.model.sizes)
    }

    fn worth_of(&self, pattern: &Pattern) -> i64 {
        let worth =
            |prices: &Prices| pattern.copies().map(|(class, count)| prices.of_classes[class] * count as i64).sum();
        self.prices.map_or(0, worth)
    }

    /// The first of the contents is the item that must stay.
    fn is_dominated(&self, contents: &[Copies], bin: Filling) -> bool {
        let Shelf { sizes, counts, .. } = &self.shelf;
        let is_outside = |&position: &usize| {
            let inside = contents.iter().filter(|copies| copies.class as usize == position);
            inside.map(|copies| u64::from(copies.count)).sum::<u64>() < counts[position]
        };
        let has_outside = |least: Length, most: Length| {
            let smallest_first = (0..sizes.partition_point(|&size| size >= least)).rev();
            smallest_first.take_while(|&position| sizes[position] <= most).any(|position| is_outside(&position))
        };
        let others = contents[1..].iter().map(|copies| (sizes[copies.class as usize], copies.count as usize));
        let may_add = bin.slots > 0 && has_outside(0, bin.room);
        if may_add || (bin.room > 0 && others.clone().any(|(size, _)| has_outside(size + 1, size + bin.room))) {
            return true;
        }
        // The other bin would get several items for one.
        if self.model.has_scarce_slots() {
            return false;
        }
        let others = others.filter(|&(size, _)| size > 0).flat_map(|(size, count)| std::iter::repeat_n(size, count));
        let others: Vec<Length> = others.take(MAX_ITEMS_FOR_PAIRS).collect();
        let may_swap = |sum: Length| has_outside(sum, sum + bin.room);
        if others.len() > MAX_ITEMS_FOR_SUBSETS {
            return (1..others.len())
                .any(|second| others[..second].iter().any(|first| may_swap(first + others[second])));
        }
        let sum_of =
            |subset: u32| (0..others.len()).filter(|item| subset >> item & 1 == 1).map(|item| others[item]).sum();
        (1..1_u32 << others.len()).any(|subset| subset.count_ones() >= 2 && may_swap(sum_of(subset)))
    }
}
