//! The depth-first walk over the contents of one bin. Pricing and the listing of patterns both use it.

use std::ops::ControlFlow;

use splitpack_tree::{
    Copies, Exchanges, FillTable, Length, Lookout, MAX_ITEMS_FOR_SUBSETS, Outside, Shelf, copies_within,
};

use crate::model::Kind;
use crate::worth_table::WorthTable;

/// About what a step takes.
pub(crate) const NANOS_PER_STEP: u64 = 8;
/// Looking for exchanges takes so many steps for each item.
const STEPS_PER_ITEM_EXCHANGED: i64 = 6;

/// Finds the contents that are worth enough and waste little enough. It leaves out those to which one of the smallest
/// items could be added at the end. It recurses once for each class in the bin.
pub(crate) struct Walk<'a> {
    shelf: &'a Shelf,
    /// Without it, all prices are 0.
    worths: Option<&'a WorthTable>,
    /// It must allow at least `most_waste`.
    fills: Option<&'a FillTable>,
    pub(crate) least_worth: i64,
    pub(crate) most_waste: Length,
    /// If set, it leaves out the contents that these would improve.
    pub(crate) exchanges: Option<Exchanges>,
    /// It is below 0 once a walk has been cut short for lack of them.
    pub(crate) steps_left: i64,
    pub(crate) lookout: Lookout<'a>,
    /// By position. The first entry is the one item that the walk started with.
    pub(crate) contents: Vec<Copies>,
    /// The positions before this one have items beside that one.
    end: usize,
    /// Scratch space for the sizes of the other items.
    loads: Vec<Length>,
}

/// A bin as far as it is filled.
#[derive(Clone, Copy)]
pub(crate) struct Filling {
    pub(crate) room: Length,
    pub(crate) slots: u64,
    pub(crate) worth: i64,
    most_waste: Length,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(shelf: &'a Shelf, worths: Option<&'a WorthTable>, fills: Option<&'a FillTable>) -> Self {
        Self {
            shelf,
            worths,
            fills,
            least_worth: 0,
            most_waste: Length::MAX,
            exchanges: None,
            steps_left: 0,
            lookout: Lookout::default(),
            contents: Vec::new(),
            end: 0,
            loads: Vec::new(),
        }
    }

    /// Visits the bins of a kind that hold an item at the position `first`, and otherwise items from `from` on. The
    /// visitor may raise `least_worth`. It breaks if the visitor does, or if the steps run out.
    pub(crate) fn around(
        &mut self,
        first: usize,
        from: usize,
        kind: &Kind,
        visit: &mut impl FnMut(&mut Self, Filling) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let shelf = self.shelf;
        if shelf.sizes[first] > kind.capacity {
            return ControlFlow::Continue(());
        }
        self.contents.clear();
        self.contents.push(Copies::new(first, 1));
        self.end = shelf.len() - usize::from(first + 1 == shelf.len() && shelf.counts[first] == 1);
        self.extend(
            from,
            self.with(Filling { room: kind.capacity, slots: kind.k, worth: 0, most_waste: self.most_waste }, first, 1),
            visit,
        )
    }

    fn extend(
        &mut self,
        from: usize,
        mut bin: Filling,
        visit: &mut impl FnMut(&mut Self, Filling) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Shelf { sizes, counts, totals, .. } = self.shelf;
        if bin.slots == 0 || from >= self.end || sizes[self.end - 1] > bin.room {
            let is_wanted = bin.worth >= self.least_worth && bin.room <= bin.most_waste;
            let is_visited = is_wanted && self.most_waste_without_exchange(bin.room, None) == bin.room;
            return if is_visited { visit(self, bin) } else { ControlFlow::Continue(()) };
        }
        bin.most_waste = self.most_waste_without_exchange(bin.most_waste, Some((bin.room, from)));
        if bin.most_waste < 0 {
            return ControlFlow::Continue(());
        }
        let to_fill = bin.room - bin.most_waste;
        let least_size = if to_fill > 0 && bin.slots <= 2 { to_fill >> (bin.slots - 1) } else { 0 };
        self.steps_left -= 4;
        for position in from + sizes[from..].partition_point(|&size| size > bin.room)..self.end {
            if !self.may_do(position, bin) || totals[position] < to_fill || sizes[position] < least_size {
                break;
            }
            let available = counts[position] - u64::from(position == self.contents[0].class as usize);
            for count in (1..=copies_within(bin.room, sizes[position], available.min(bin.slots))).rev() {
                self.steps_left -= 1;
                if self.lookout.must_end(self.steps_left) {
                    return ControlFlow::Break(());
                }
                let fuller = self.with(bin, position, count);
                if self.may_do(position + 1, fuller) {
                    self.contents.push(Copies::new(position, count));
                    self.extend(position + 1, fuller, visit)?;
                    self.contents.pop();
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
        let (Shelf { sizes, counts, .. }, others) = (self.shelf, &self.contents[1..]);
        let num_others = || others.iter().map(|copies| copies.count as usize).sum::<usize>();
        let Some(exchanges) = self.exchanges.filter(|_| (1..=max_items).contains(&num_others())) else { return limit };
        // Further copies would bring no other pairs.
        let each = |it: &Copies| {
            std::iter::repeat_n(sizes[it.class as usize], (it.count as usize).min(MAX_ITEMS_FOR_SUBSETS + 1))
        };
        self.loads.clear();
        self.loads.extend(others.iter().flat_map(each).filter(|&size| size > 0));
        self.steps_left -= STEPS_PER_ITEM_EXCHANGED * self.loads.len() as i64;
        let end = open.map_or(sizes.len(), |(_, from)| from);
        let has = |position| position < end && Copies::count_in(&self.contents, position) < counts[position];
        let outside = &Outside::new(sizes, has);
        let most_waste = match open {
            Some((room, _)) => exchanges.most_waste_in_the_end(&self.loads, room, 0, limit, outside),
            None => exchanges.most_waste(&self.loads, limit, outside),
        };
        self.steps_left -= outside.steps_spent();
        most_waste
    }

    #[inline]
    fn with(&self, bin: Filling, position: usize, count: u64) -> Filling {
        Filling {
            room: bin.room - self.shelf.sizes[position] * Length::from(count),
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
    use crate::model::UNLIMITED;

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
            let kind =
                Kind { capacity, k: [UNLIMITED, 3, 5][seed as usize % 3], count: 1, cost: 1, place: 0, number: 0 };
            let (shelf, most_waste, least_worth) =
                (Shelf::new(&sizes, &counts), rng.random_range(0..4), capacity as i64 + 3);
            let mut worths = WorthTable::default();
            worths.fill(&shelf, &prices, std::slice::from_ref(&kind), 1);
            let fills = FillTable::new(&shelf.sizes, &shelf.counts, capacity, most_waste, &mut Effort::default());

            let first = rng.random_range(0..sizes.len());
            let wanted_by = |mut walk: Walk<'_>| {
                let mut found = Vec::new();
                walk.steps_left = i64::MAX;
                _ = walk.around(first, 0, &kind, &mut |walk, bin| {
                    let worth: i64 =
                        walk.contents.iter().map(|it| prices[it.class as usize] * i64::from(it.count)).sum();
                    found.extend((worth >= least_worth && bin.room <= most_waste).then(|| walk.contents.clone()));
                    ControlFlow::Continue(())
                });
                found
            };
            let pruned =
                wanted_by(Walk { least_worth, most_waste, ..Walk::new(&shelf, Some(&worths), fills.as_ref()) });
            assert_eq!(pruned, wanted_by(Walk::new(&shelf, None, None)), "seed {seed}");
            num_found += pruned.len();
        }
        assert!(num_found > 1000, "{num_found}");
    }
}
