//! A packing on one number type, stored flat.

use std::ops::Range;

use rug::Rational;

use super::{Column, Container, Number, Width};
use crate::{Packing, each_width};

/// Some or all of an item.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece<N> {
    /// How much.
    pub size: N,
    /// Of which item.
    pub item: u32,
}

/// Which items are in which runs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// The item of each part.
    pub(crate) items: Vec<u32>,
    /// Where the parts of each run end.
    pub(crate) ends: Vec<u32>,
    /// The runs whose count is not 1, in order.
    pub(crate) repeated: Vec<u32>,
}

impl Layout {
    #[inline]
    pub(crate) fn end_run(&mut self) {
        self.ends.push(u32::try_from(self.items.len()).expect("a packing has fewer than 2^32 parts"));
    }

    /// Picks a number type on which no sum of parts or counts can overflow.
    pub(crate) fn into_packing(self, mut amounts: Column, counts: &Column) -> Packing {
        if !matches!(amounts.values, Width::Exact(_)) {
            let mut reach = amounts.total_units() + counts.total_units() + self.ends.len() as u64;
            for (index, &run) in self.repeated.iter().enumerate() {
                let parts = self.parts_of(run as usize).filter_map(|part| amounts.get(part));
                let load: Rational = parts.map(Rational::from).sum();
                reach += load * amounts.scale * counts.get(index).unwrap_or_default().0;
            }
            amounts.make_room_for(&reach);
        }
        each_width!(amounts.values, units => Packing::from_bins(self.with(units, counts), amounts.scale))
    }

    fn with<N: Number>(self, amounts: Vec<N>, counts: &Column) -> Bins<N> {
        let counts: Option<_> = (0..counts.len()).map(|index| N::from_rational(counts.get(index)?.0)).collect();
        Bins { layout: self, amounts, counts: counts.expect("the number type has room for the counts") }
    }

    #[inline]
    fn parts_of(&self, run: usize) -> Range<usize> {
        run.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)..self.ends[run] as usize
    }
}

/// Runs of equal bins. On a machine type, the sum of everything packed is at most half the type's range.
#[derive(Clone, Debug, Default)]
pub struct Bins<N> {
    pub(crate) layout: Layout,
    amounts: Vec<N>,
    counts: Vec<N>,
}

impl Container for Bins<()> {
    type Of<N> = Bins<N>;
}

/// Bins on whichever number type they need.
pub type AnyBins = Width<Bins<i64>, Bins<i128>, Bins<Rational>>;

/// A view of one run.
#[derive(Clone, Copy, Debug)]
pub struct RunRef<'a, N> {
    /// The item of each part.
    pub items: &'a [u32],
    /// The size of each part.
    pub amounts: &'a [N],
    /// The number of bins, unless it is 1.
    pub repeat: Option<&'a N>,
}

impl<'a, N: Number> RunRef<'a, N> {
    /// The number of bins.
    #[inline]
    pub fn count(&self) -> N {
        self.repeat.cloned().unwrap_or_else(|| N::of(1))
    }

    /// The parts of each bin.
    #[inline]
    pub fn parts(&self) -> impl Iterator<Item = Piece<&'a N>> + use<'a, N> {
        self.items.iter().zip(self.amounts).map(|(&item, size)| Piece { size, item })
    }

    /// What each bin holds.
    #[inline]
    pub fn load(&self) -> N {
        N::total(self.amounts.iter())
    }

    /// What all bins of the run together hold of a part of this size.
    #[inline]
    pub fn across_run(&self, size: &N) -> N {
        self.repeat.map_or_else(|| size.clone(), |count| size.times(count))
    }
}

impl<N: Number> Bins<N> {
    /// No bins yet, with memory set aside for a typical packing of `num_items` items.
    pub fn for_items(num_items: usize) -> Self {
        let layout = Layout {
            items: Vec::with_capacity(2 * num_items),
            ends: Vec::with_capacity(num_items),
            repeated: Vec::new(),
        };
        Self { layout, amounts: Vec::with_capacity(2 * num_items), counts: Vec::new() }
    }

    /// Adds a part to the open bin, opening one if there is none.
    #[inline]
    pub fn add(&mut self, item: u32, size: N) {
        self.layout.items.push(item);
        self.amounts.push(size);
    }

    /// Closes the open bin, if there is one.
    #[inline]
    pub fn close(&mut self) {
        if self.layout.items.len() > self.layout.ends.last().map_or(0, |&end| end as usize) {
            self.layout.end_run();
        }
    }

    /// Closes the open bin as a run of `count` equal ones.
    #[inline]
    pub fn close_run(&mut self, count: N) {
        if count != N::of(1) {
            self.layout.repeated.push(self.layout.ends.len() as u32);
            self.counts.push(count);
        }
        self.layout.end_run();
    }

    /// Adds bins for `piece` alone: full ones, then one for what is left.
    pub fn add_alone(&mut self, piece: Piece<N>, capacity: &N) {
        let full = piece.size.floor_div(capacity);
        let rest = piece.size.minus(&full.times(capacity));
        if !full.is_nil() {
            self.add(piece.item, capacity.clone());
            self.close_run(full);
        }
        if !rest.is_nil() {
            self.add(piece.item, rest);
            self.close();
        }
    }

    /// Copies a run.
    pub fn add_run(&mut self, run: &RunRef<'_, N>) {
        run.parts().for_each(|part| self.add(part.item, part.size.clone()));
        self.close_run(run.count());
    }

    /// Joins the last two runs if their bins are equal.
    pub fn join_equal_runs(&mut self) {
        let Some(earlier) = self.num_runs().checked_sub(2) else { return };
        let (first, second) = (self.parts_of(earlier), self.parts_of(earlier + 1));
        let items = &self.layout.items;
        if items[first.clone()] == items[second.clone()] && self.amounts[first] == self.amounts[second] {
            let count = self.num_bins_from(earlier);
            self.truncate(earlier + 1);
            self.layout.ends.pop();
            if self.layout.repeated.pop_if(|run| *run as usize == earlier).is_some() {
                self.counts.pop();
            }
            self.close_run(count);
        }
    }

    /// Drops all runs but the first `num_runs`.
    pub fn truncate(&mut self, num_runs: usize) {
        self.layout.ends.truncate(num_runs);
        let num_parts = self.layout.ends.last().map_or(0, |&end| end as usize);
        self.layout.items.truncate(num_parts);
        self.amounts.truncate(num_parts);
        let num_repeated = self.first_repeat_from(num_runs);
        self.layout.repeated.truncate(num_repeated);
        self.counts.truncate(num_repeated);
    }

    /// The number of closed runs.
    #[inline]
    pub fn num_runs(&self) -> usize {
        self.layout.ends.len()
    }

    /// The number of closed bins.
    pub fn num_bins(&self) -> N {
        self.num_bins_from(0)
    }

    /// The number of bins in the runs from `first_run` on.
    pub fn num_bins_from(&self, first_run: usize) -> N {
        let counts = &self.counts[self.first_repeat_from(first_run)..];
        N::total(counts.iter()).plus(&N::of(self.num_runs() - first_run - counts.len()))
    }

    /// The item of every part, run after run.
    pub fn items(&self) -> &[u32] {
        &self.layout.items
    }

    /// The size of every part, run after run.
    pub fn amounts(&self) -> &[N] {
        &self.amounts
    }

    /// Where a run's parts are in [`items`](Self::items) and [`amounts`](Self::amounts).
    #[inline]
    pub fn parts_of(&self, run: usize) -> Range<usize> {
        self.layout.parts_of(run)
    }

    /// One run.
    #[inline]
    pub fn run(&self, index: usize) -> RunRef<'_, N> {
        self.view(index, self.layout.repeated.binary_search(&(index as u32)).ok())
    }

    /// All runs, in order.
    pub fn runs(&self) -> impl Iterator<Item = RunRef<'_, N>> {
        self.runs_in(0..self.num_runs())
    }

    /// Some runs, in order.
    pub fn runs_in(&self, range: Range<usize>) -> impl Iterator<Item = RunRef<'_, N>> {
        let mut next_repeat = self.first_repeat_from(range.start);
        range.map(move |index| {
            let repeat = (self.layout.repeated.get(next_repeat) == Some(&(index as u32))).then_some(next_repeat);
            next_repeat += usize::from(repeat.is_some());
            self.view(index, repeat)
        })
    }

    /// The runs whose count is not 1.
    pub fn repeated_runs(&self) -> impl Iterator<Item = RunRef<'_, N>> {
        self.layout.repeated.iter().enumerate().map(|(repeat, &index)| self.view(index as usize, Some(repeat)))
    }

    pub(super) fn convert<M, E>(
        &self,
        amount: impl Fn(&N) -> Result<M, E>,
        count: impl Fn(&N) -> Result<M, E>,
    ) -> Result<Bins<M>, E> {
        let amounts = self.amounts.iter().map(amount).collect::<Result<_, _>>()?;
        let counts = self.counts.iter().map(count).collect::<Result<_, _>>()?;
        Ok(Bins { layout: self.layout.clone(), amounts, counts })
    }

    fn first_repeat_from(&self, run: usize) -> usize {
        self.layout.repeated.partition_point(|&repeated| (repeated as usize) < run)
    }

    #[inline]
    fn view(&self, index: usize, repeat: Option<usize>) -> RunRef<'_, N> {
        let parts = self.parts_of(index);
        let repeat = repeat.map(|repeat| &self.counts[repeat]);
        RunRef { items: &self.layout.items[parts.clone()], amounts: &self.amounts[parts], repeat }
    }
}

impl AnyBins {
    /// An upper bound on every sum of parts, in the bins' own units, unless they are on `rug`.
    pub(super) fn machine_reach(&self) -> Option<i128> {
        each_width!(self, bins => {
            let sum = |amounts: &[_]| amounts.iter().try_fold(0_i128, |sum, amount| sum.checked_add(Number::to_machine(amount)?));
            bins.repeated_runs().try_fold(sum(&bins.amounts)?, |reach, run| {
                reach.checked_add(sum(run.amounts)?.checked_mul(run.count().to_machine()?)?)
            })
        })
    }
}
