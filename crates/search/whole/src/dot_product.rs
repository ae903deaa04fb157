//! A quick plan for items that use several resources, by the dot product rule of Panigrahy, Talwar, Uyeda and Wieder,
//! "Heuristics for Vector Bin Packing": a bin takes the item whose uses line up best with what it has left.
//!
//! Only a sample of the items is compared. A resource that lags behind the others gets more weight, both for the next
//! item and for the next kind of bin, so that all run out together.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use splitpack_core::StopRule;
use splitpack_engine::annealing::Rng;
use splitpack_tree::Length;

use crate::bin::OpenBin;
use crate::bulk::{Rates, dot};
use crate::greedy::{Style, complete};
use crate::model::Model;
use crate::plan::Plan;
use crate::unpacked::{Loading, UnpackedItems};

/// The classes that are compared for one place in a bin. If none of them fits, several times as many are.
const SAMPLE: usize = 128;
const SAMPLES_IN_VAIN: usize = 6;
/// The weight of a resource grows with this power of the share of it that is left.
const LAG_EXPONENT: i32 = 16;
/// Each dimension has at least this share of the weight that scarcity alone would give it.
const LEAST_WEIGHT: f64 = 0.2;
/// In the average of what the bins of a kind have taken.
const WEIGHT_OF_LAST_BIN: f64 = 0.02;
/// Each bin looks at each kind, so with more kinds than this the rule is not tried.
const MAX_KINDS: usize = 1000;
const BINS_BETWEEN_CHECKS: usize = 256;

/// If the stop rule comes first, first fit decreasing packs the rest. If the stock runs out, items are missing.
pub(crate) fn by_dot_product(model: &Model, stop: &StopRule) -> Option<Plan> {
    let mut packer = (model.kinds.len() <= MAX_KINDS).then(|| Packer::new(model))?;
    while let Some(&first) = packer.waiting.last()
        && !((packer.unpacked.batches.len() + 1).is_multiple_of(BINS_BETWEEN_CHECKS) && stop.is_due())
    {
        let weights = packer.weights();
        match packer.kind_for(first, &weights) {
            Some(kind) => packer.fill(kind, &weights),
            None => packer.remove(packer.waiting.len() - 1),
        }
    }
    complete(packer.unpacked, Style::LargestFirst, &StopRule::never())
}

/// All amounts here are shares of what all items take in their dimension.
struct Packer<'a> {
    unpacked: UnpackedItems<'a>,
    totals: Vec<f64>,
    /// The classes that have items, in a random order, and one after another their amounts.
    waiting: Vec<usize>,
    amounts: Vec<f64>,
    /// Where the next sample starts.
    next: usize,
    /// For each dimension.
    left: Vec<f64>,
    first_weights: Vec<f64>,
    /// For each kind, what its latest bins have taken on average. It starts as all that a bin has.
    yields: Vec<Vec<f64>>,
}

impl<'a> Packer<'a> {
    fn new(model: &'a Model) -> Self {
        let totals: Vec<f64> = model.totals().into_iter().map(|total| total.max(1) as f64).collect();
        let mut waiting = Vec::from_iter(0..model.sizes.len());
        waiting.shuffle(&mut Rng::seed_from_u64(0));
        let amounts = waiting.iter().flat_map(|&class| shares(model.amounts(model.item(class)), &totals)).collect();
        let [for_a_bound, by_scarcity] = [Rates::for_a_bound(model), Rates::by_scarcity(model)].map(|Rates(rates)| {
            let sum = dot(&rates, &totals).max(f64::MIN_POSITIVE);
            Vec::from_iter(rates.iter().zip(&totals).map(|(rate, total)| rate * total / sum))
        });
        let first_weights =
            for_a_bound.iter().zip(by_scarcity).map(|(main, other)| main + LEAST_WEIGHT * other).collect();
        let unpacked = UnpackedItems::new(model, model.everything().supply);
        let yields = model.kinds.iter().map(|kind| shares(kind.offers(), &totals).collect()).collect();
        Self { yields, unpacked, left: vec![1.0; totals.len()], totals, waiting, amounts, next: 0, first_weights }
    }

    fn weights(&self) -> Vec<f64> {
        let mean = dot(&self.left, &self.first_weights).max(f64::MIN_POSITIVE) / (1.0 + LEAST_WEIGHT);
        let weight = |(first, left): (&f64, &f64)| first * (left / mean).clamp(0.5, 2.0).powi(LAG_EXPONENT);
        self.first_weights.iter().zip(&self.left).map(weight).collect()
    }

    /// The kind whose bins have yielded the cheapest bulk, among those that take an item of this class.
    fn kind_for(&self, class: usize, weights: &[f64]) -> Option<usize> {
        let model = self.unpacked.model;
        let price = |kind: usize| {
            let useful = self.yields[kind].iter().zip(&self.left).map(|(it, &left)| it.min(left));
            (model.kinds[kind].cost as f64 + 1e-6)
                / useful.zip(weights).map(|(share, weight)| share * weight).sum::<f64>()
        };
        let mut best: Option<(f64, usize)> = None;
        for kind in (0..model.kinds.len()).filter(|&kind| self.unpacked.rest.supply[kind] > 0) {
            if best.is_none_or(|(least, _)| price(kind) < least) && OpenBin::new(model, kind).fits(model.item(class)) {
                best = Some((price(kind), kind));
            }
        }
        best.map(|(_, kind)| kind)
    }

    /// Fills one bin, which must take the last class that waits.
    fn fill(&mut self, kind: usize, weights: &[f64]) {
        let model = self.unpacked.model;
        let mut loading = Loading::new(model, kind);
        let full: Vec<f64> = shares(model.kinds[kind].offers(), &self.totals).collect();
        let mut next = Some(self.waiting.len() - 1);
        while let Some(place) = next {
            let class = self.waiting[place];
            self.unpacked.put(&mut loading, class, 1);
            self.left.iter_mut().zip(&self.amounts[place * full.len()..]).for_each(|(left, amount)| *left -= amount);
            if self.unpacked.rest.counts[class] == 0 {
                self.remove(place);
            }
            let spare: Vec<f64> = shares(loading.bin.spare_amounts(), &self.totals).collect();
            let pull = |((spare, full), weight): ((&f64, &f64), &f64)| weight * spare / full.max(f64::MIN_POSITIVE);
            let pulls: Vec<f64> = spare.iter().zip(&full).zip(weights).map(pull).collect();
            next = (0..SAMPLES_IN_VAIN).find_map(|_| self.best_in_a_sample(&loading.bin, &spare, &pulls, weights));
        }
        let taken =
            full.iter().zip(shares(loading.bin.spare_amounts(), &self.totals)).map(|(full, spare)| full - spare);
        self.yields[kind].iter_mut().zip(taken).for_each(|(mean, taken)| *mean += WEIGHT_OF_LAST_BIN * (taken - *mean));
        self.unpacked.close(loading.into_pattern(), 1);
    }

    /// The place of the class that fits and has the highest score. That is its product with the `pulls`, times the square
    /// of the bulk that the bin would take if the rest of it were filled with such items.
    fn best_in_a_sample(&mut self, bin: &OpenBin<'_>, spare: &[f64], pulls: &[f64], weights: &[f64]) -> Option<usize> {
        let inverses = Vec::from_iter(spare.iter().map(|spare| 1.0 / spare.max(f64::MIN_POSITIVE)));
        let first = if self.next < self.waiting.len() { self.next } else { 0 };
        self.next = first + SAMPLE;
        let (mut best, mut highest) = (None, -1.0);
        for (place, amounts) in (first..self.next).zip(self.amounts[first * spare.len()..].chunks_exact(spare.len())) {
            let shares_of_spare = amounts.iter().zip(&inverses).map(|(amount, inverse)| amount * inverse);
            let tightest = shares_of_spare.fold(f64::MIN_POSITIVE, f64::max);
            if tightest <= 1.0 + 1e-9 {
                let score = dot(amounts, pulls) * (dot(amounts, weights) / tightest).powi(2);
                if score > highest && bin.fits(self.unpacked.model.item(self.waiting[place])) {
                    (best, highest) = (Some(place), score);
                }
            }
        }
        best
    }

    fn remove(&mut self, place: usize) {
        let (len, last) = (self.totals.len(), self.waiting.len() - 1);
        self.waiting.swap_remove(place);
        self.amounts.copy_within(last * len.., place * len);
        self.amounts.truncate(last * len);
    }
}

fn shares(amounts: impl Iterator<Item = Length>, totals: &[f64]) -> impl Iterator<Item = f64> {
    amounts.zip(totals).map(|(amount, total)| amount as f64 / total)
}
