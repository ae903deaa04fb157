//! The bins over which loads are evened out, and the steps in which they can change.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use splitpack_core::check::common_divisor;
use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{
    BinBudget, BinType, Granularity, Integer, Names, Packing, Rational, RuledInstance, Size, each_width,
};

use crate::loads::Bin;

/// Fractions are slow, and gain little among many items. So more than this are evened out in whole numbers or not at all.
pub(crate) const MAX_ITEMS_ON_RUG: usize = 100_000;

/// An instance, and the bins that it may use.
pub struct Setting<'a> {
    pub(crate) instance: &'a RuledInstance,
    /// `None` if the bins come from a stock.
    pub(crate) budget: Option<BinBudget>,
    /// The stock, or else one type with the budget's number of bins.
    pub(crate) types: Vec<BinType>,
    /// What every part of an item without a grain is a multiple of, if anything.
    pub(crate) free_step: Option<Rational>,
}

impl<'a> Setting<'a> {
    /// So many of the instance's own bins, or without a budget all bins of its stock.
    pub fn new(instance: &'a RuledInstance, budget: Option<BinBudget>) -> Self {
        let mut types = instance.bin_types().into_owned();
        if let Some(budget) = budget {
            types[0].count = Some(budget.bins.get());
        }
        let is_whole = budget.is_some_and(|budget| budget.granularity == Granularity::Whole)
            || (instance.instance().num_items() > MAX_ITEMS_ON_RUG && instance.padded().has_whole_sizes());
        let free_step = is_whole.then(|| common_divisor(instance.sizes_in_rules().cloned().chain([Size::from(1)])));
        Self { instance, budget, types, free_step }
    }

    /// Whether every part, rule and loss is a whole number.
    pub(crate) fn is_in_whole_numbers(&self) -> bool {
        self.free_step.as_ref().is_some_and(|step| *step == 1) && self.instance.padded().has_whole_sizes()
    }

    pub(crate) fn capacity(&self, kind: usize) -> &Rational {
        self.types[kind].spec.capacity().as_rational()
    }

    /// The packing with these bins, in units of `1 / scale` and in the order of their types. Coarser grains come first in a
    /// bin, as in every packing under rules, so that the parts are aligned if the grains divide one another.
    pub(crate) fn packing_of<N: Number>(&self, mut bins: Vec<Bin<N>>, scale: i128) -> Packing {
        bins.retain(|bin| !bin.parts.is_empty());
        bins.sort_by_key(|bin| bin.kind);
        let (mut runs, mut types) = (Bins::for_items(self.instance.instance().num_items()), Names::new());
        for equal in bins.chunk_by_mut(|a, b| a.kind == b.kind && a.parts == b.parts) {
            let (count, bin) = (equal.len(), &mut equal[0]);
            if self.instance.is_beyond_groups() {
                bin.parts.sort_by_key(|part| Reverse(self.instance.grain_of(part.item as usize)));
            }
            for part in bin.parts.drain(..) {
                runs.add(part.item, part.size);
            }
            runs.close_run(N::of(count));
            if self.budget.is_none() {
                types.push(&self.types[bin.kind].name, 1);
            }
        }
        Packing::from_bins(runs, scale).with_types(types)
    }

    /// The place of the type of each run.
    pub(crate) fn kinds_in(&self, packing: &Packing) -> Vec<usize> {
        let places: FxHashMap<&str, usize> = self.types.iter().map(|kind| &*kind.name).zip(0..).collect();
        (0..packing.num_runs()).map(|run| packing.type_of(run).map_or(0, |name| places[name])).collect()
    }

    /// Each different fill above 0 with its number of bins, the highest first.
    pub(crate) fn fills_of(&self, packing: &Packing) -> Vec<(Rational, Integer)> {
        let mut counts: BTreeMap<Rational, Integer> = BTreeMap::new();
        each_width!(packing.bins(), bins => for (run, kind) in bins.runs().zip(self.kinds_in(packing)) {
            let load = self.instance.rules().load(run.load().to_size(packing.scale()).into(), run.items.len());
            *counts.entry(load / self.capacity(kind)).or_default() += run.count().to_integer();
        });
        counts.into_iter().rev().filter(|(fill, _)| !fill.is_zero()).collect()
    }
}
