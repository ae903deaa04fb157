//! Bins with their parts, as the searches hand them to each other.

use splitpack_core::internal::Number;
use splitpack_core::{Names, Packing, PackingBuilder, Part, RuledInstance};

use crate::model::Model;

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

    pub(crate) fn is_valid(&self, model: &Model) -> bool {
        let mut is_placed = vec![false; model.items.len()];
        self.bins.iter().flat_map(|bin| &bin.parts).for_each(|&(item, _)| is_placed[item as usize] = true);
        !is_placed.contains(&false) && self.bins.iter().all(|bin| bin.load() <= model.kinds[bin.kind].capacity)
    }

    /// The one that has placed the most.
    pub(crate) fn fullest(layouts: &[Self]) -> Self {
        layouts.iter().max_by_key(|layout| layout.bins.iter().map(Bin::load).sum::<i64>()).cloned().unwrap_or_default()
    }

    /// The nearest layout to a packing into equal bins that may break the rules: each item keeps its largest parts.
    pub(crate) fn near(packing: &Packing, model: &Model) -> Option<Self> {
        let [kind] = &model.kinds[..] else { return None };
        let num_bins = packing.num_bins().to_usize().filter(|&bins| bins <= kind.count)?;
        let mut parts_of = vec![Vec::new(); model.items.len()];
        let bins = packing.runs().flat_map(|run| std::iter::repeat_n(run.parts, run.count.to_usize_wrapping()));
        for (bin, part) in bins.enumerate().flat_map(|(bin, parts)| parts.into_iter().map(move |part| (bin, part))) {
            let amount = (part.size.as_rational().clone() / &model.unit).floor().numer().to_i64()?;
            parts_of[model.numbers.binary_search(&part.item).ok()?].push((amount, bin));
        }
        let mut bins = vec![Bin { kind: 0, parts: Vec::new() }; num_bins];
        for ((mut parts, item), index) in parts_of.into_iter().zip(&model.items).zip(0..) {
            parts.sort_unstable_by(|a, b| b.cmp(a));
            parts.truncate(item.max_pieces);
            let mut left = item.size;
            for (others, &(amount, bin)) in parts.iter().enumerate().rev() {
                let amount = if others == 0 {
                    left
                } else {
                    item.within(amount).clamp(item.least, left - others as i64 * item.least)
                };
                bins[bin].parts.push((index, amount));
                left -= amount;
            }
        }
        bins.retain(|bin| !bin.parts.is_empty());
        Some(Self { bins })
    }

    /// Coarser grains come first in a bin, so that every part is aligned if the grains divide one another.
    pub(crate) fn into_packing(mut self, model: &Model, ruled: &RuledInstance) -> Packing {
        let coarse_first =
            |&(item, _): &(u32, i64)| (std::cmp::Reverse(ruled.grain_of(model.numbers[item as usize])), item);
        self.bins.iter_mut().for_each(|bin| bin.parts.sort_by_key(coarse_first));
        self.bins.sort_by(|a, b| (model.kinds[a.kind].place, &a.parts).cmp(&(model.kinds[b.kind].place, &b.parts)));
        let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
        for run in self.bins.chunk_by(|a, b| a == b) {
            let part = |&(item, amount): &(u32, i64)| {
                Part::new(model.numbers[item as usize], (model.unit.clone() * amount).to_size(1))
            };
            builder.add_run(run.len(), run[0].parts.iter().map(part));
            ruled.stock().into_iter().for_each(|stock| types.push(&stock[model.kinds[run[0].kind].place].name, 1));
        }
        builder.finish().with_types(types)
    }
}
