//! The patterns that the bin of one item can have, in a packing within a budget.
//!
//! A pattern is left out if it is worth too little or wastes too much for the other bins to make up, or if it is
//! *dominated*: a swap with the other bins would improve it, and keep the item. `docs/proofs.md` has the rules.

use std::ops::ControlFlow;

use splitpack_engine::Effort;
use splitpack_tree::{Exchanges, FillTable, Length, Limits, Listed, Lister, Pattern, Rest};

use crate::bin::OpenBin;
use crate::candidates::{Candidates, table_divisor};
use crate::model::Model;
use crate::requirement::{Prices, Requirement, lost_bits};
use crate::vector_walk::{Ranking, VectorWalk};
use crate::walk::{NANOS_PER_STEP, Walk};
use crate::worth_table::{MAX_WORTH, WorthTable};

const STEPS_PER_VISIT: i64 = 12;
const TABLE_ENTRIES: usize = 1 << 20;

/// What a bin of one kind must reach.
struct Demand<'a> {
    kind: usize,
    least_worth: i64,
    most_waste: Length,
    /// The same for each resource.
    most_spare: Vec<Length>,
    /// What guides the walk if there are resources.
    ranking: Option<Ranking<'a>>,
}

/// What guides the walks for some kinds that admit the same items.
struct Guide<'a> {
    candidates: Candidates,
    demands: Vec<Demand<'a>>,
    worths: Option<WorthTable>,
    fills: Option<FillTable>,
}

/// Lists patterns for one rest and one budget.
pub(crate) struct BinLister<'a> {
    model: &'a Model,
    /// Those that have items.
    classes: Vec<usize>,
    guides: Vec<Guide<'a>>,
    prices: Option<&'a Prices>,
    /// If items may be left out: the budget, and what each set of prices requires.
    for_own_bins: Option<(u64, Vec<(&'a Prices, Requirement)>)>,
}

impl<'a> BinLister<'a> {
    /// `amounts` are the [prices of each dimension](Prices::of_dimensions), and `prices` any others that hold for the rest.
    pub(crate) fn new(
        model: &'a Model,
        rest: &Rest,
        budget: u64,
        amounts: &'a [Prices],
        prices: Option<&'a Prices>,
        spent: &mut Effort,
    ) -> Self {
        let requirement = |prices: &Prices| prices.requirement(model, &rest.counts, &rest.supply);
        let of_amounts: Vec<_> =
            amounts.iter().map(requirement).zip(model.totals().into_iter().map(lost_bits)).collect();
        let of_prices = prices.map(requirement);
        let demand = |kind: usize| {
            let budget = budget.checked_sub(model.kinds[kind].cost).filter(|_| rest.supply[kind] > 0)?;
            let mut most_spare = model.kinds[kind].offers().zip(&of_amounts).map(|(offer, (requirement, shift))| {
                Some(offer - (requirement.least_worth_beside(Some(kind), budget).max(0) << shift))
                    .filter(|&spare| spare >= 0)
            });
            let least_worth = of_prices.as_ref().map_or(0, |it| it.least_worth_beside(Some(kind), budget));
            let least_worth = least_worth.clamp(0, (MAX_WORTH + 1).into()) as i64;
            let (most_waste, most_spare) = (most_spare.next()??, most_spare.collect::<Option<_>>()?);
            Some(Demand { kind, least_worth, most_waste, most_spare, ranking: None })
        };
        let guide = |peers: &Vec<usize>| {
            *spent += Effort::of(model.sizes.len() * amounts.len() + 8 * peers.len(), 25);
            let mut demands: Vec<Demand<'_>> = peers.iter().copied().filter_map(demand).collect();
            let most_waste = demands.iter().map(|demand| demand.most_waste).max()?;
            let candidates = Candidates::new(model, peers, &model.sizes, &model.profiles, &rest.counts);
            if model.has_resources() {
                for Demand { kind, ranking, .. } in &mut demands {
                    *spent += Effort::of(model.sizes.len() * amounts.len(), 50);
                    *ranking = Some(Ranking::new(model, *kind, &candidates, prices.map(|it| &it.of_classes[..])));
                }
                return Some(Guide { candidates, demands, worths: None, fills: None });
            }
            let worths = prices.filter(|_| demands.iter().any(|demand| demand.least_worth > 0)).map(|prices| {
                let mut table = WorthTable::default();
                let max_entries = TABLE_ENTRIES / table_divisor(model);
                *spent += table.fill(&candidates, &prices.of_classes, model, peers, max_entries);
                table
            });
            // With as much waste as the smallest item, nearly every room counts as filled.
            let is_tight = candidates.sizes.last().is_some_and(|&smallest| most_waste < smallest);
            let capacity = model.kinds[peers[0]].capacity;
            let table = || FillTable::new(&candidates.sizes, &candidates.counts, capacity, most_waste, spent);
            let fills = (is_tight && table_divisor(model) == 1).then(table).flatten();
            Some(Guide { candidates, demands, worths, fills })
        };
        let guides = model.rules.peers().iter().filter_map(guide).collect();
        let classes = (0..rest.counts.len()).filter(|&class| rest.counts[class] > 0).collect();
        let requirements = || prices.into_iter().chain(amounts).map(|prices| (prices, requirement(prices))).collect();
        Self { model, classes, guides, prices, for_own_bins: model.values.is_some().then(|| (budget, requirements())) }
    }

    /// The margins of leaving an item out, if the budget allows that.
    fn margins_of_own_bin(&self, class: usize) -> Option<[i128; 2]> {
        let (budget, requirements) = self.for_own_bins.as_ref()?;
        let budget = budget.checked_sub(self.model.value_of(class))?;
        let margin = |(prices, requirement): &(&Prices, Requirement)| {
            i128::from(prices.of_classes[class]) - requirement.least_worth_beside(None, budget)
        };
        let first = margin(&requirements[0]);
        let margins = if self.prices.is_some() { [first, 0] } else { [0, first] };
        requirements.iter().all(|it| margin(it) >= 0).then_some(margins)
    }

    fn demands(&self) -> impl Iterator<Item = (&Guide<'a>, &Demand<'a>)> {
        self.guides.iter().flat_map(|guide| guide.demands.iter().map(move |demand| (guide, demand)))
    }

    /// The swaps that surely keep the other bins valid.
    fn exchanges(&self) -> Option<Exchanges> {
        let by_size = if self.model.has_scarce_slots() { Exchanges::OneForOne } else { Exchanges::SeveralForOne };
        (!self.model.rules.bind() && self.model.values.is_none()).then_some(by_size)
    }

    fn waste_of(&self, pattern: &Pattern) -> Length {
        self.model.kinds[pattern.kind].capacity - pattern.load(&self.model.sizes)
    }

    fn worth_of(&self, pattern: &Pattern) -> i64 {
        let worth =
            |prices: &Prices| pattern.copies().map(|(class, count)| prices.of_classes[class] * count as i64).sum();
        self.prices.map_or(0, worth)
    }
}

impl Lister for BinLister<'_> {
    fn classes(&self) -> &[usize] {
        &self.classes
    }

    fn list(&self, position: usize, limits: Limits<'_>, spent: &mut Effort) -> Listed {
        let Limits { most_patterns: most, most_items, mut steps } = limits;
        let (class, exchanges) = (self.classes[position], self.exchanges());
        let mut patterns = Vec::from_iter(self.margins_of_own_bin(class).map(|_| self.model.own_bin(class)));
        let flow = self.demands().try_for_each(|(guide, demand)| {
            if let Some(ranking) = &demand.ranking {
                let Some(first) = ranking.rank_of(class) else { return ControlFlow::Continue(()) };
                let mut walk = VectorWalk::new(ranking, demand.least_worth, steps);
                walk.bin.slots = walk.bin.slots.min(most_items.max(1));
                let flow = walk.around(first, walk.all_ranks(), &mut |walk, _| {
                    let most_spare = [&demand.most_waste].into_iter().chain(&demand.most_spare);
                    if walk.bin.spare_amounts().zip(most_spare).all(|(spare, &most)| spare <= most) {
                        walk.steps.left -= walk.all_ranks().len() as i64 / 4;
                        patterns.extend((!walk.has_room_for_more()).then(|| walk.pattern()));
                    }
                    if patterns.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                });
                steps = walk.steps;
                return flow;
            }
            let candidates = &guide.candidates;
            let Ok(first) = candidates.classes.binary_search(&class) else {
                return ControlFlow::Continue(());
            };
            let mut bin = OpenBin::new(self.model, demand.kind);
            bin.slots = bin.slots.min(most_items.max(1));
            let mut walk = Walk::new(bin, candidates, guide.worths.as_ref(), guide.fills.as_ref());
            (walk.least_worth, walk.most_waste, walk.exchanges) = (demand.least_worth, demand.most_waste, exchanges);
            walk.steps = steps;
            let flow = walk.around(first, 0, &mut |walk, _| {
                walk.steps.left -= STEPS_PER_VISIT;
                if !walk.has_room_for_more() {
                    patterns.push(candidates.pattern(demand.kind, &walk.contents));
                }
                if patterns.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            steps = walk.steps;
            flow
        });
        *spent += Effort::of((limits.steps.left - steps.left) as usize + 10, NANOS_PER_STEP);
        Listed { patterns, is_complete: flow.is_continue() }
    }

    fn margins(&self, pattern: &Pattern) -> [i128; 2] {
        if let Some(class) = self.model.owner_of(pattern) {
            return self.margins_of_own_bin(class).unwrap_or([-1; 2]);
        }
        let demand = self.demands().find(|(_, demand)| demand.kind == pattern.kind);
        demand.map_or([-1; 2], |(_, it)| {
            [(self.worth_of(pattern) - it.least_worth).into(), it.most_waste - self.waste_of(pattern)]
        })
    }
}
