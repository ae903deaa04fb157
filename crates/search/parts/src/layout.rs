//! Bins with their parts, as the searches hand them to each other.
#![allow(missing_docs, reason = "it is shared with `splitpack-repack`, and some names explain themselves")]

use std::cmp::Reverse;

use rayon::prelude::*;
use splitpack_core::numbers::{Number, PARALLEL_CHUNK};
use splitpack_core::{Names, Packing, PackingBuilder, RuledInstance};

use crate::model::Model;
use crate::rules::Item;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bin {
    pub kind: usize,
    /// An item and its amount. No item is there twice.
    pub parts: Vec<(u32, i64)>,
}

impl Bin {
    pub fn load(&self) -> i64 {
        self.parts.iter().map(|&(_, amount)| amount).sum()
    }

    /// What it takes of its kind's capacity: its load, and the gaps between its parts.
    pub fn room_taken(&self, model: &Model) -> i64 {
        self.load() + model.gap * (self.parts.len() as i64 - 1)
    }

    /// The pairs of its parts that must be apart.
    pub fn num_clashes(&self, model: &Model) -> usize {
        let parts = self.parts.iter().enumerate().take_while(|_| model.has_labels());
        parts.map(|(at, &(item, _))| model.num_clashes(item, &self.parts[..at])).sum()
    }

    /// Whether its parts could lie in a bin of this kind, their amounts aside.
    pub fn suits(&self, kind: usize, model: &Model) -> bool {
        let kind = &model.kinds[kind];
        self.parts.len() <= kind.k && self.parts.iter().all(|&(item, _)| model.items[item as usize].may_join(kind))
    }
}

/// It keeps the items' rules, the slots and the stock. Bins may be overfull or hold items that must be apart, and items
/// may be missing.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub bins: Vec<Bin>,
}

impl Layout {
    /// These bins, with no part of the items that could not be completed.
    pub fn without(mut bins: Vec<Bin>, is_missing: &[bool]) -> Self {
        if is_missing.contains(&true) {
            for bin in &mut bins {
                bin.parts.retain(|&(item, _)| !is_missing[item as usize]);
            }
        }
        Self { bins }
    }

    pub fn cost(&self, model: &Model) -> i64 {
        self.bins.iter().map(|bin| model.kinds[bin.kind].cost).sum()
    }

    pub fn num_parts(&self) -> usize {
        self.bins.iter().map(|bin| bin.parts.len()).sum()
    }

    /// Whether it is a packing: all items are complete, and the rules, the bins and the stock are kept.
    pub fn is_valid(&self, model: &Model) -> bool {
        let mut amounts = vec![0; model.items.len()];
        let mut pieces = vec![0; model.items.len()];
        for bin in &self.bins {
            if bin.room_taken(model) > model.kinds[bin.kind].capacity
                || !bin.suits(bin.kind, model)
                || bin.num_clashes(model) > 0
            {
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
            amounts[index] == item.size && (1..=item.max_pieces).contains(&pieces[index])
        };
        model.items.iter().enumerate().all(is_complete) && self.is_in_stock(model)
    }

    fn is_in_stock(&self, model: &Model) -> bool {
        self.counts(model).into_iter().zip(&model.kinds).all(|(used, kind)| used <= kind.count)
    }

    /// The number of bins of each kind.
    pub fn counts(&self, model: &Model) -> Vec<usize> {
        let mut counts = vec![0; model.kinds.len()];
        for bin in &self.bins {
            counts[bin.kind] += 1;
        }
        counts
    }

    /// The nearest layout to a packing that may break the rules on room and on pieces: each item keeps its largest
    /// parts. `None` if the model lacks its bins.
    pub fn near(packing: &Packing, model: &Model, ruled: &RuledInstance) -> Option<Self> {
        let (stock, amounts) = (ruled.bin_types(), model.unit.amounts_of(packing));
        let (kinds, mut bins, mut parts) = (model.kinds_by_name(&stock), Vec::new(), Vec::new());
        for places in packing.places().ok()?.chunk_by(|one, other| one.bin == other.bin) {
            let kind = packing.type_of(places[0].run as usize).map_or(Some(0), |name| kinds.get(name).copied());
            parts.extend(places.iter().map(|place| (place.item, Reverse(amounts[place.part as usize]), bins.len())));
            bins.push(Bin { kind: kind.filter(|&kind| kind < model.kinds.len())?, parts: Vec::new() });
        }
        parts.par_sort_unstable();
        let mut parts_by_item = parts.chunk_by(|a, b| a.0 == b.0).peekable();
        for ((item, &number), index) in model.items.iter().zip(&model.numbers).zip(0..) {
            let Some(own) = parts_by_item.next_if(|own| own[0].0 as usize == number) else { continue };
            let wanted = own.iter().map(|&(_, Reverse(amount), _)| amount);
            for (amount, &(.., bin)) in item.nearest_amounts(wanted).into_iter().zip(own) {
                bins[bin].parts.push((index, amount));
            }
        }
        bins.retain(|bin| !bin.parts.is_empty());
        Some(Self { bins }).filter(|layout| layout.is_in_stock(model))
    }

    /// Coarser grains come first in a bin, so that every part is aligned if the grains divide one another.
    pub fn into_packing(mut self, model: &Model, ruled: &RuledInstance) -> Packing {
        let coarse_first = |&(item, _): &(u32, i64)| (Reverse(ruled.grain_of(model.numbers[item as usize])), item);
        self.bins.par_iter_mut().with_min_len(PARALLEL_CHUNK).for_each(|bin| bin.parts.sort_by_key(coarse_first));
        self.bins.par_sort_by_cached_key(|bin| (model.kinds[bin.kind].place, bin.parts.first().copied()));
        for alike in self.bins.chunk_by_mut(|a, b| (a.kind, a.parts.first()) == (b.kind, b.parts.first())) {
            alike.sort_unstable();
        }
        let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
        let mut is_mended = vec![model.unit.is_exact; model.items.len()];
        for run in self.bins.chunk_by(|a, b| model.unit.is_exact && a == b) {
            for &(item, amount) in &run[0].parts {
                let (item, number) = (item as usize, model.numbers[item as usize]);
                if std::mem::replace(&mut is_mended[item], true) {
                    model.unit.push_to(builder.add_part(number), amount);
                } else {
                    // An item's first part makes up for what rounding did to the item.
                    let in_others = model.unit.times(model.items[item].size - amount);
                    let size = ruled.padded().size(number).unwrap_or_default();
                    builder.add_part(number).push(&size.as_rational().minus(in_others.as_rational()));
                }
            }
            builder.end_run((run.len() > 1).then(|| run.len().into()));
            if let Some(stock) = ruled.stock() {
                types.push(&stock[model.kinds[run[0].kind].place].name, 1);
            }
        }
        builder.finish().with_types(types)
    }
}
