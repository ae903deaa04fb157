//! The depth-first walk over the contents of a bin that has resources beside its room. Pricing and the listing of
//! patterns both use it.
//!
//! The items are in the order of their prices for their bulk, and each step keeps only the later ones that still fit. A
//! fractional knapsack on the bulk bounds what those can add.

use std::ops::ControlFlow;

use splitpack_tree::{Copies, Length, Pattern, StepBudget};

use crate::bin::OpenBin;
use crate::bulk::Estimate;
use crate::candidates::Candidates;
use crate::model::{Item, Model};

/// The bulk of all that a bin has in the scarcest dimension.
const FULL_WEIGHT: f64 = (1 << 24) as f64;
/// Amounts are cut to this many bits before they are weighted, so that no product overflows.
const AMOUNT_BITS: u32 = 38;
/// The walk recurses once for each class in a bin.
const MAX_DEPTH: usize = 1500;

#[derive(Clone, Copy)]
struct Choice {
    class: u32,
    item: Item,
    /// The most that one bin holds.
    count: u64,
    price: i64,
    bulk: i64,
    estimate: Estimate,
}

/// The items that fit one kind of bin, the dearest for their bulk first. A *rank* is a place in that order.
pub(crate) struct Ranking<'a> {
    empty: OpenBin<'a>,
    choices: Vec<Choice>,
    /// No contents of the bin have more.
    full_bulk: i64,
}

impl<'a> Ranking<'a> {
    /// Without `prices`, which has one for each class, the bulkiest items come first.
    pub(crate) fn new(model: &'a Model, kind: usize, candidates: &Candidates, prices: Option<&[i64]>) -> Self {
        let empty = OpenBin::new(model, kind);
        let choice = |(position, &class): (usize, &usize)| {
            let (item, price) = (candidates.item(position), prices.map_or(0, |prices| prices[class]));
            let count = empty.fitting(item, candidates.counts[position]);
            Choice { class: class as u32, item, count, price, bulk: 0, estimate: Estimate::of(model.amounts(item)) }
        };
        let mut choices: Vec<Choice> =
            candidates.classes.iter().enumerate().map(choice).filter(|it| it.count > 0).collect();

        let limits: Vec<Length> = empty.spare_amounts().map(|limit| limit.max(1)).collect();
        let mut scarcities = vec![0.0_f64; limits.len()];
        for choice in choices.iter().filter(|it| it.price > 0 || prices.is_none()) {
            for ((scarcity, amount), &limit) in scarcities.iter_mut().zip(model.amounts(choice.item)).zip(&limits) {
                *scarcity += amount as f64 / limit as f64 * choice.count as f64;
            }
        }
        let highest = scarcities.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let weights: Vec<i64> = scarcities.iter().map(|it| (it / highest * FULL_WEIGHT) as i64).collect();
        for choice in &mut choices {
            let terms = model.amounts(choice.item).zip(&limits).zip(&weights);
            choice.bulk = terms.map(|((amount, &limit), &weight)| share_rounded_down(weight, amount, limit)).sum();
        }
        let ratio = |it: &Choice| if it.bulk > 0 { (i128::from(it.price), i128::from(it.bulk)) } else { (1, 0) };
        choices.sort_by(|a, b| (ratio(b).0 * ratio(a).1, b.bulk).cmp(&(ratio(a).0 * ratio(b).1, a.bulk)));
        Self { empty, choices, full_bulk: weights.iter().sum() }
    }

    pub(crate) fn rank_of(&self, class: usize) -> Option<usize> {
        self.choices.iter().position(|choice| choice.class as usize == class)
    }

    /// The class at each rank that has a price.
    #[cfg(feature = "highs")]
    pub(crate) fn priced_classes(&self) -> impl Iterator<Item = (usize, usize)> {
        self.choices.iter().enumerate().filter(|(_, it)| it.price > 0).map(|(rank, it)| (rank, it.class as usize))
    }

    /// What the items at these ranks are worth at most, within so much bulk.
    fn most_worth(&self, ranks: impl Iterator<Item = usize>, mut bulk_left: i64) -> i64 {
        let mut worth = 0;
        for Choice { count, price, bulk, .. } in ranks.map(|rank| self.choices[rank]) {
            if bulk * count as i64 > bulk_left {
                return worth + price * bulk_left / bulk;
            }
            bulk_left -= bulk * count as i64;
            worth += price * count as i64;
        }
        worth
    }

    /// What a bin is worth at most, if it has only items from this rank on.
    #[cfg(feature = "highs")]
    pub(crate) fn most_worth_from(&self, rank: usize) -> i64 {
        self.most_worth(rank..self.choices.len(), self.full_bulk)
    }
}

/// At most `weight * amount / limit`, for an amount within the limit.
fn share_rounded_down(weight: i64, amount: Length, limit: Length) -> i64 {
    let shift = (Length::BITS - limit.leading_zeros()).saturating_sub(AMOUNT_BITS);
    weight * (amount >> shift) as i64 / ((limit >> shift) as i64 + i64::from(shift > 0))
}

/// Finds the contents that are worth enough, and to which none of the later items can be added.
pub(crate) struct VectorWalk<'a> {
    ranking: &'a Ranking<'a>,
    pub(crate) least_worth: i64,
    pub(crate) steps: StepBudget<'a>,
    /// By rank.
    contents: Vec<Copies>,
    /// It has those contents.
    pub(crate) bin: OpenBin<'a>,
    /// For each step of the path, the ranks that still fit.
    open: Vec<u32>,
}

impl<'a> VectorWalk<'a> {
    pub(crate) fn new(ranking: &'a Ranking<'a>, least_worth: i64, steps: StepBudget<'a>) -> Self {
        Self { ranking, least_worth, steps, contents: Vec::new(), bin: ranking.empty.clone(), open: Vec::new() }
    }

    /// Visits the contents that have an item of the rank `first`, and otherwise items of these ranks. The visitor hears
    /// their worth, and may raise `least_worth`. It breaks if the visitor does, or if the steps run out.
    pub(crate) fn around(
        &mut self,
        first: usize,
        others: impl Iterator<Item = usize>,
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.open.clear();
        self.open.extend(others.map(|rank| rank as u32));
        self.extend_with(Copies::new(first, 1), 0, [0, self.ranking.full_bulk], visit)
    }

    pub(crate) fn all_ranks(&self) -> std::ops::Range<usize> {
        0..self.ranking.choices.len()
    }

    pub(crate) fn pattern(&self) -> Pattern {
        let of_class = |it: &Copies| Copies { class: self.ranking.choices[it.class as usize].class, ..*it };
        Pattern::new(self.bin.kind, self.contents.iter().map(of_class).collect())
    }

    /// Whether the bin takes some item that is not among its contents.
    pub(crate) fn has_room_for_more(&self) -> bool {
        self.all_ranks().any(|rank| self.bin.fits(self.ranking.choices[rank].item) && self.available(rank) > 0)
    }

    fn available(&self, rank: usize) -> u64 {
        self.ranking.choices[rank].count - Copies::count_in(&self.contents, rank)
    }

    /// Puts items into a bin that has this worth and this bulk left, goes on with those of the open ranks `from` a place
    /// that still fit, and takes the items out again.
    fn extend_with(
        &mut self,
        copies: Copies,
        from: usize,
        [worth, bulk_left]: [i64; 2],
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (choices, start, count) = (&self.ranking.choices, self.open.len(), u64::from(copies.count));
        let Choice { item, price, bulk, .. } = choices[copies.class as usize];
        if self.steps.must_end_after(12 + (start - from) as i64) || self.contents.len() == MAX_DEPTH {
            return ControlFlow::Break(());
        }
        self.contents.push(copies);
        self.bin.put(item, count);
        let bulk_left = bulk_left - bulk * count as i64;
        let spare = Estimate::of(self.bin.spare_amounts());
        for place in from..start {
            let (rank, choice) = (self.open[place], &choices[self.open[place] as usize]);
            if choice.estimate.may_fit(&spare)
                && choice.bulk <= bulk_left
                && self.bin.fits(choice.item)
                && (rank != copies.class || choice.count > count)
            {
                self.open.push(rank);
            }
        }
        let flow = self.extend(start, [worth + price * count as i64, bulk_left], visit);
        self.open.truncate(start);
        self.bin.take_out(item, count);
        self.contents.pop();
        flow
    }

    fn extend(
        &mut self,
        start: usize,
        [worth, bulk_left]: [i64; 2],
        visit: &mut impl FnMut(&mut Self, i64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let end = self.open.len();
        if start == end && worth >= self.least_worth {
            return visit(self, worth);
        }
        for place in start..end {
            let later = self.open[place..end].iter().map(|&rank| rank as usize);
            if worth < self.least_worth && worth + self.ranking.most_worth(later, bulk_left) < self.least_worth {
                break;
            }
            let rank = self.open[place] as usize;
            for count in (1..=self.bin.fitting(self.ranking.choices[rank].item, self.available(rank))).rev() {
                self.extend_with(Copies::new(rank, count), place + 1, [worth, bulk_left], visit)?;
            }
        }
        ControlFlow::Continue(())
    }
}
