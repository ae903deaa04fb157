//! The patterns that the bin of one item can have, in a packing within a budget.
//!
//! A pattern is left out if it is worth too little or wastes too much for the other bins to make up, or if it is
//! *dominated*: a swap with the other bins would improve it, and keep the item. `docs/proofs.md` has the rules.

use std::ops::ControlFlow;

use splitpack_engine::Effort;
use splitpack_tree::{Copies, Exchanges, FillTable, Length, Limits, Listed, Lister, Lookout, Pattern, Rest, Shelf};

use crate::model::{Kind, Model};
use crate::requirement::{Prices, lost_bits};
use crate::walk::{Filling, NANOS_PER_STEP, Walk};
use crate::worth_table::{MAX_WORTH, WorthTable};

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
pub(crate) struct BinLister<'a> {
    model: &'a Model,
    shelf: Shelf,
    demands: Vec<Demand>,
    prices: Option<&'a Prices>,
    worths: Option<WorthTable>,
    fills: Option<FillTable>,
}

impl<'a> BinLister<'a> {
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
        // With as much waste as the smallest item, nearly every room counts as filled.
        let most_waste = most_waste.filter(|waste| shelf.sizes.last().is_some_and(|smallest| waste < smallest));
        let fills = most_waste
            .and_then(|waste| FillTable::new(&shelf.sizes, &shelf.counts, model.kinds[0].capacity, waste, spent));
        *spent += Effort::of(model.sizes.len() + 8 * model.kinds.len(), 25);
        Self { model, shelf, demands, prices, worths, fills }
    }

    fn waste_of(&self, pattern: &Pattern) -> Length {
        self.model.kinds[pattern.kind].capacity - pattern.load(&self.model.sizes)
    }

    fn worth_of(&self, pattern: &Pattern) -> i64 {
        let worth =
            |prices: &Prices| pattern.copies().map(|(class, count)| prices.of_classes[class] * count as i64).sum();
        self.prices.map_or(0, worth)
    }

    /// Whether some item that is not among the contents fits the bin too.
    fn has_room_for_more(&self, contents: &[Copies], bin: Filling) -> bool {
        let Shelf { sizes, counts, .. } = &self.shelf;
        let mut fitting = (0..sizes.len()).rev().take_while(|&position| sizes[position] <= bin.room);
        bin.slots > 0 && fitting.any(|position| Copies::count_in(contents, position) < counts[position])
    }
}

impl Lister for BinLister<'_> {
    fn classes(&self) -> &[usize] {
        &self.shelf.classes
    }

    fn list(&self, position: usize, limits: Limits<'_>, spent: &mut Effort) -> Listed {
        let Limits { most_patterns: most, most_items, steps: max_steps, stop } = limits;
        let mut patterns = Vec::new();
        let mut walk = Walk::new(&self.shelf, self.worths.as_ref(), self.fills.as_ref());
        walk.steps_left = max_steps;
        walk.exchanges =
            Some(if self.model.has_scarce_slots() { Exchanges::OneForOne } else { Exchanges::SeveralForOne });
        walk.lookout = Lookout::new(max_steps, stop);
        let flow = self.demands.iter().try_for_each(|demand| {
            (walk.least_worth, walk.most_waste) = (demand.least_worth, demand.most_waste);
            let kind = &self.model.kinds[demand.kind];
            walk.around(position, 0, &Kind { k: kind.k.min(most_items.max(1)), ..*kind }, &mut |walk, bin| {
                walk.steps_left -= STEPS_PER_VISIT;
                if !self.has_room_for_more(&walk.contents, bin) {
                    patterns.push(self.shelf.pattern(demand.kind, &walk.contents));
                }
                if patterns.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        *spent += Effort::of((max_steps - walk.steps_left) as usize + 10, NANOS_PER_STEP);
        Listed { patterns, is_complete: flow.is_continue() }
    }

    fn margins(&self, pattern: &Pattern) -> [i128; 2] {
        let demand = self.demands.iter().find(|demand| demand.kind == pattern.kind);
        demand.map_or([-1; 2], |it| {
            [(self.worth_of(pattern) - it.least_worth).into(), it.most_waste - self.waste_of(pattern)]
        })
    }
}
