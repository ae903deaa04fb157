//! The depth-first walk over the contents of one bin. Pricing and the listing of patterns both use it.

use std::ops::{ControlFlow, Range};

use splitpack_tree::{Copies, Exchanges, FillTable, Length, MAX_ITEMS_FOR_SUBSETS, Outside, StepBudget};

use crate::bin::OpenBin;
use crate::candidates::Candidates;
use crate::worth_table::WorthTable;

/// About what a step takes.
pub(crate) const NANOS_PER_STEP: u64 = 8;
/// Looking for exchanges takes so many steps for each item.
const STEPS_PER_ITEM_EXCHANGED: i64 = 6;

/// Finds the contents that are worth enough and waste little enough. It leaves out those to which one of the later
/// items could be added at the end. It recurses once for each class in the bin.
pub(crate) struct Walk<'a> {
    candidates: &'a Candidates,
    /// Without it, all prices are 0.
    worths: Option<&'a WorthTable>,
    /// It must allow at least `most_waste`.
    fills: Option<&'a FillTable>,
    pub(crate) least_worth: i64,
    pub(crate) most_waste: Length,
    /// If set, it leaves out the contents that these would improve.
    pub(crate) exchanges: Option<Exchanges>,
    pub(crate) steps: StepBudget<'a>,
    /// By position. The first entry is the one item that the walk started with.
    pub(crate) contents: Vec<Copies>,
    /// It has those contents.
    pub(crate) bin: OpenBin<'a>,
    /// The positions before this one have items beside that one.
    end: usize,
    /// Scratch space for the sizes of the other items.
    loads: Vec<Length>,
}

/// What the tables need to know of a bin.
#[derive(Clone, Copy)]
struct Filling {
    room: Length,
    slots: u64,
    worth: i64,
    most_waste: Length,
}

impl<'a> Walk<'a> {
    /// A walk over the contents of this bin, which is empty.
    pub(crate) fn new(
        bin: OpenBin<'a>,
        candidates: &'a Candidates,
        worths: Option<&'a WorthTable>,
        fills: Option<&'a FillTable>,
    ) -> Self {
        Self {
            candidates,
            worths,
            fills,
            least_worth: 0,
            most_waste: Length::MAX,
            exchanges: None,
            steps: StepBudget::default(),
            contents: Vec::new(),
            bin,
            end: 0,
            loads: Vec::new(),
        }
    }

    /// Visits the contents that have an item at the position `first`, and otherwise items from `from` on. The visitor
    /// hears their worth, and may raise `least_worth`. It breaks if the visitor does, or if the steps run out.
    pub(crate) fn around(
        &mut self,
        first: usize,
        from: usize,
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if !self.bin.fits(self.candidates.item(first)) {
            return ControlFlow::Continue(());
        }
        let counts = &self.candidates.counts;
        self.end = counts.len() - usize::from(first + 1 == counts.len() && counts[first] == 1);
        let empty = Filling { room: self.bin.room, slots: self.bin.slots, worth: 0, most_waste: self.most_waste };
        self.extend_with(first, 1, from, self.with(empty, first, 1), visit)
    }

    /// Whether the bin takes some item that is not among its contents.
    pub(crate) fn has_room_for_more(&self) -> bool {
        let counts = &self.candidates.counts;
        self.fitting_positions(0..counts.len())
            .any(|position| Copies::count_in(&self.contents, position) < counts[position])
    }

    /// Those of some positions whose items the bin takes, the smallest first.
    #[inline]
    fn fitting_positions(&self, positions: Range<usize>) -> impl Iterator<Item = usize> {
        let may_fit = |&position: &usize| self.bin.slots > 0 && self.candidates.sizes[position] <= self.bin.room;
        positions.rev().take_while(may_fit).filter(|&position| self.bin.fits(self.candidates.item(position)))
    }

    /// The items at a position, less the one that the walk started with.
    #[inline]
    fn available(&self, position: usize) -> u64 {
        self.candidates.counts[position] - u64::from(position == self.contents[0].class as usize)
    }

    /// Puts so many items of a position into the bin, which is then `fuller`, goes on `from` a position, and takes them
    /// out again.
    #[inline]
    fn extend_with(
        &mut self,
        position: usize,
        count: u64,
        from: usize,
        fuller: Filling,
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let item = self.candidates.item(position);
        self.contents.push(Copies::new(position, count));
        self.bin.put(item, count);
        let flow = self.extend(from, fuller, visit);
        self.bin.take_out(item, count);
        self.contents.pop();
        flow
    }

    fn extend(
        &mut self,
        from: usize,
        mut bin: Filling,
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Candidates { sizes, totals, .. } = self.candidates;
        if !self.fitting_positions(from..self.end).any(|position| self.available(position) > 0) {
            let is_wanted = bin.worth >= self.least_worth && bin.room <= bin.most_waste;
            let is_visited = is_wanted && self.most_waste_without_exchange(bin.room, None) == bin.room;
            return if is_visited { visit(self, bin.worth) } else { ControlFlow::Continue(()) };
        }
        bin.most_waste = self.most_waste_without_exchange(bin.most_waste, Some((bin.room, from)));
        if bin.most_waste < 0 {
            return ControlFlow::Continue(());
        }
        let to_fill = bin.room - bin.most_waste;
        let least_size = if to_fill > 0 && bin.slots <= 2 { to_fill >> (bin.slots - 1) } else { 0 };
        self.steps.left -= 4;
        for position in from + sizes[from..].partition_point(|&size| size > bin.room)..self.end {
            if !self.may_do(position, bin) || totals[position] < to_fill || sizes[position] < least_size {
                break;
            }
            for count in (1..=self.bin.fitting(self.candidates.item(position), self.available(position))).rev() {
                if self.steps.must_end_after(1) {
                    return ControlFlow::Break(());
                }
                let fuller = self.with(bin, position, count);
                if self.may_do(position + 1, fuller) {
                    self.extend_with(position, count, position + 1, fuller, visit)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The most that the bin may waste, up to `limit`. If it is not complete, `open` has its room and the position
    /// from which its further items come.
    #[inline]
    fn most_waste_without_exchange(&mut self, limit: Length, open: Option<(Length, usize)>) -> Length {
        let max_items = if open.is_some() { MAX_ITEMS_FOR_SUBSETS } else { usize::MAX };
        let (Candidates { sizes, counts, .. }, others) = (self.candidates, &self.contents[1..]);
        let num_others = || others.iter().map(|copies| copies.count as usize).sum::<usize>();
        let Some(exchanges) = self.exchanges.filter(|_| (1..=max_items).contains(&num_others())) else { return limit };
        // Further copies would bring no other pairs.
        let each = |it: &Copies| {
            std::iter::repeat_n(sizes[it.class as usize], (it.count as usize).min(MAX_ITEMS_FOR_SUBSETS + 1))
        };
        self.loads.clear();
        self.loads.extend(others.iter().flat_map(each).filter(|&size| size > 0));
        self.steps.left -= STEPS_PER_ITEM_EXCHANGED * self.loads.len() as i64;
        let end = open.map_or(sizes.len(), |(_, from)| from);
        let has = |position| position < end && Copies::count_in(&self.contents, position) < counts[position];
        let outside = &Outside::new(sizes, has);
        let most_waste = match open {
            Some((room, _)) => exchanges.most_waste_in_the_end(&self.loads, room, 0, limit, outside),
            None => exchanges.most_waste(&self.loads, limit, outside),
        };
        self.steps.left -= outside.steps_spent();
        most_waste
    }

    #[inline]
    fn with(&self, bin: Filling, position: usize, count: u64) -> Filling {
        Filling {
            room: bin.room - self.candidates.sizes[position] * Length::from(count),
            slots: bin.slots - count,
            worth: bin.worth + self.worths.map_or(0, |table| table.prices[position] * count as i64),
            ..bin
        }
    }

    /// Whether the tables allow that items from this position on complete the bin.
    #[inline]
    fn may_do(&self, position: usize, bin: Filling) -> bool {
        self.fills.is_none_or(|table| table.can_fill(position, bin.room))
            && self.worths.is_none_or(|table| bin.worth + table.most(position, bin.room, bin.slots) >= self.least_worth)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use splitpack_engine::Effort;
    use splitpack_oracle::rng;

    use super::*;
    use crate::model::{BinType, Model, UNLIMITED};
    use crate::rules::{BinRules, FREE};

    /// With so few entries the table of worths is rounded for the larger capacities.
    #[test]
    fn the_tables_cut_off_nothing_that_is_wanted() {
        let mut num_found = 0;
        for seed in 0..1500 {
            let mut rng = rng(seed);
            let capacity: Length = [40, 700][seed as usize % 2];
            let mut sizes: Vec<Length> = (0..7).map(|_| rng.random_range(capacity / 10..capacity / 2)).collect();
            sizes.sort_unstable_by(|a, b| b.cmp(a));
            sizes.dedup();
            let counts: Vec<u64> = sizes.iter().map(|_| rng.random_range(1..=4)).collect();
            let prices: Vec<i64> = sizes.iter().map(|&size| size as i64 + rng.random_range(0..5)).collect();
            let k = [UNLIMITED, 3, 5][seed as usize % 3];
            let kind = BinType { capacity, k, limits: Vec::new(), count: 1, cost: 1, place: 0, number: 0 };
            let (profiles, rules) = (vec![FREE; sizes.len()], BinRules::none(1));
            let model = &Model { sizes, profiles, counts, values: None, kinds: vec![kind], num_types: 1, rules };
            let candidates = &Candidates::new(model, &[0], &model.sizes, &model.profiles, &model.counts);
            let (most_waste, least_worth) = (rng.random_range(0..4), capacity as i64 + 3);
            let mut worths = WorthTable::default();
            worths.fill(candidates, &prices, model, &[0], 1);
            let fills =
                FillTable::new(&candidates.sizes, &candidates.counts, capacity, most_waste, &mut Effort::default());

            let first = rng.random_range(0..candidates.len());
            let wanted_by = |mut walk: Walk<'_>| {
                let mut found = Vec::new();
                walk.steps.left = i64::MAX;
                _ = walk.around(first, 0, &mut |walk, _| {
                    let worth: i64 =
                        walk.contents.iter().map(|it| prices[it.class as usize] * i64::from(it.count)).sum();
                    found.extend((worth >= least_worth && walk.bin.room <= most_waste).then(|| walk.contents.clone()));
                    ControlFlow::Continue(())
                });
                found
            };
            let with_tables = Walk::new(OpenBin::new(model, 0), candidates, Some(&worths), fills.as_ref());
            let pruned = wanted_by(Walk { least_worth, most_waste, ..with_tables });
            assert_eq!(pruned, wanted_by(Walk::new(OpenBin::new(model, 0), candidates, None, None)), "seed {seed}");
            num_found += pruned.len();
        }
        assert!(num_found > 1000, "{num_found}");
    }
}
