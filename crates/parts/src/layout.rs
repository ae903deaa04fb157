//! Bins with their parts, as the searches hand them to each other.

use splitpack_core::internal::Number;
use splitpack_core::{Names, Packing, PackingBuilder, Part, RuledInstance};

use crate::model::Model;
use crate::rules::Item;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bin {
    pub(crate) kind: usize,
    /// An item and its amount. No item is there twice.
    pub(crate) parts: Vec<(u32, i64)>,
}

impl Bin {
    pub(crate) fn load(&self) -> i64 {
        self.parts.iter().map(|&(_, amount)| amount).sum()
    }

    /// Whether its parts could lie in a bin of this kind, their amounts aside.
    pub(crate) fn suits(&self, kind: usize, model: &Model) -> bool {
        let kind = &model.kinds[kind];
        self.parts.len() <= kind.k && self.parts.iter().all(|&(item, _)| model.items[item as usize].may_join(kind))
    }
}

/// It keeps the items' rules, the slots and the stock. Bins may be overfull, and items may be missing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub(crate) bins: Vec<Bin>,
}

impl Layout {
    pub(crate) fn cost(&self, model: &Model) -> i64 {
        self.bins.iter().map(|bin| model.kinds[bin.kind].cost).sum()
    }

    pub(crate) fn num_parts(&self) -> usize {
        self.bins.iter().map(|bin| bin.parts.len()).sum()
    }

    /// The parts, less the items. No item may be missing.
    pub(crate) fn num_cuts(&self, model: &Model) -> usize {
        self.num_parts() - model.items.len()
    }

    /// Whether it is a packing: all items are complete, and the rules, the bins and the stock are kept.
    pub(crate) fn is_valid(&self, model: &Model) -> bool {
        let mut amounts = vec![0; model.items.len()];
        let mut pieces = vec![0; model.items.len()];
        for bin in &self.bins {
            if bin.load() > model.kinds[bin.kind].capacity || !bin.suits(bin.kind, model) {
                return false;
            }
            for &(index, amount) in &bin.parts {
                if !model.items[index as usize].allows_part(amount) {
                    return false;
                }
                amounts[index as usize] += amount;
                pieces[index as usize] += 1;
            }
        }
        let is_complete = |(index, item): (usize, &Item)| {
            amounts[index] == item.size && (1..=item.max_pieces()).contains(&pieces[index])
        };
        model.items.iter().enumerate().all(is_complete)
            && self.counts(model).into_iter().zip(&model.kinds).all(|(used, kind)| used <= kind.count)
    }

    /// The number of bins of each kind.
    pub(crate) fn counts(&self, model: &Model) -> Vec<usize> {
        let mut counts = vec![0; model.kinds.len()];
        for bin in &self.bins {
            counts[bin.kind] += 1;
        }
        counts
    }

    /// The one that has placed the most.
    pub(crate) fn fullest(layouts: Vec<Self>) -> Self {
        layouts.into_iter().max_by_key(|layout| layout.bins.iter().map(Bin::load).sum::<i64>()).unwrap_or_default()
    }

    /// The nearest layout to a packing into equal bins that may break the rules: each item keeps its largest parts.
    pub(crate) fn near(packing: &Packing, model: &Model) -> Option<Self> {
        let [kind] = &model.kinds[..] else { return None };
        let num_bins = packing.num_bins().to_usize().filter(|&bins| bins <= kind.count)?;
        let mut parts_of = vec![Vec::new(); model.items.len()];
        let bins = packing.runs().flat_map(|run| std::iter::repeat_n(run.parts, run.count.to_usize_wrapping()));
        for (bin, part) in bins.enumerate().flat_map(|(bin, parts)| parts.into_iter().map(move |part| (bin, part))) {
            let amount = model.unit.count_down(&part.size).to_i64()?;
            parts_of[model.numbers.binary_search(&part.item).ok()?].push((amount, bin));
        }
        let mut bins = vec![Bin { kind: 0, parts: Vec::new() }; num_bins];
        for ((mut parts, item), index) in parts_of.into_iter().zip(&model.items).zip(0..) {
            parts.sort_unstable_by(|a, b| b.cmp(a));
            let amounts = item.nearest_amounts(parts.iter().map(|&(amount, _)| amount));
            for (amount, (_, bin)) in amounts.into_iter().zip(parts) {
                bins[bin].parts.push((index, amount));
            }
        }
        bins.retain(|bin| !bin.parts.is_empty());
        Some(Self { bins })
    }

    /// Coarser grains come first in a bin, so that every part is aligned if the grains divide one another.
    pub(crate) fn into_packing(mut self, model: &Model, ruled: &RuledInstance) -> Packing {
        let coarse_first =
            |&(item, _): &(u32, i64)| (std::cmp::Reverse(ruled.grain_of(model.numbers[item as usize])), item);
        for bin in &mut self.bins {
            bin.parts.sort_by_key(coarse_first);
        }
        self.bins.sort_by(|a, b| (model.kinds[a.kind].place, &a.parts).cmp(&(model.kinds[b.kind].place, &b.parts)));
        let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
        let mut is_mended = vec![model.unit.is_exact; model.items.len()];
        for run in self.bins.chunk_by(|a, b| model.unit.is_exact && a == b) {
            let part = |&(item, amount): &(u32, i64)| {
                let (item, number) = (item as usize, model.numbers[item as usize]);
                if std::mem::replace(&mut is_mended[item], true) {
                    return Part::new(number, model.unit.times(amount));
                }
                // An item's first part makes up for what rounding did to the item.
                let in_others = model.unit.times(model.items[item].size - amount);
                let size = ruled.padded().size(number).unwrap_or_default();
                Part::new(number, size.as_rational().minus(in_others.as_rational()).to_size(1))
            };
            builder.add_run(run.len(), run[0].parts.iter().map(part));
            if let Some(stock) = ruled.stock() {
                types.push(&stock[model.kinds[run[0].kind].place].name, 1);
            }
        }
        builder.finish().with_types(types)
    }
}
