//! Quick layouts when items are kept apart, or out of some kinds. They go an item at a time, so that all bins stay open for the
//! items that have no other choice.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::layout::{Bin, Layout};
use crate::model::Model;

/// Of the kinds that an item is allowed in, only so many are searched for an open bin.
const KINDS_TRIED: usize = 32;

/// Of the bins of one kind, so many are tried for an item that must be apart from others.
const BINS_TRIED: usize = 32;

/// Each item goes into the fullest open bin that takes it, or else into a new one of the cheapest room that it may use.
/// The largest go first, or `by_choice` those with the fewest kinds. If the stock runs out, some items are missing.
pub(crate) fn best_fit(model: &Model, by_choice: bool) -> Layout {
    let mut kinds_of: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for item in &model.items {
        let allowed = || (0..model.kinds.len()).filter(|&kind| item.is_allowed_in(&model.kinds[kind])).collect();
        kinds_of.entry(item.access).or_insert_with(allowed);
    }
    let mut items: Vec<usize> = (0..model.items.len()).collect();
    items.sort_by_cached_key(|&index| {
        let item = &model.items[index];
        (if by_choice { kinds_of[&item.access].len() } else { 0 }, Reverse(item.size))
    });

    let in_stock = model.kinds.iter().map(|kind| kind.count).collect();
    let mut packer = Packer { model, bins: Vec::new(), open: vec![BTreeSet::new(); model.kinds.len()], in_stock };
    let mut is_missing = vec![false; model.items.len()];
    for index in items {
        is_missing[index] = packer.place(index, &kinds_of[&model.items[index].access]).is_none();
    }
    Layout::without(packer.bins, &is_missing)
}

struct Packer<'a> {
    model: &'a Model,
    bins: Vec<Bin>,
    /// For each kind, the bins that have a free slot, each after the largest part that it can still take.
    open: Vec<BTreeSet<(i64, usize)>>,
    in_stock: Vec<usize>,
}

impl Packer<'_> {
    /// `None` if some of the item finds no place among these kinds.
    fn place(&mut self, index: usize, kinds: &[usize]) -> Option<()> {
        let (item, all_kinds) = (&self.model.items[index], &self.model.kinds);
        let largest = kinds.iter().map(|&kind| all_kinds[kind].capacity).max()?;
        let mut left = item.size;
        let mut used = Vec::new();
        for pieces_left in (1..=item.max_pieces).rev() {
            let Some((room, bin)) = self.take_bin(index as u32, kinds, left, item.largest_part_of(left, pieces_left))
            else {
                break;
            };
            let Some(amount) = item.part_for(left, pieces_left, room, largest) else {
                used.push((room, bin));
                break;
            };
            self.bins[bin].parts.push((index as u32, amount));
            used.push((room - amount - self.model.gap, bin));
            left -= amount;
            if left == 0 {
                self.reopen(used);
                return Some(());
            }
        }
        self.reopen(used);
        None
    }

    /// A bin with its room, which holds `wanted` if possible. A new one holds at least `needed`.
    fn take_bin(&mut self, item: u32, kinds: &[usize], wanted: i64, needed: i64) -> Option<(i64, usize)> {
        let open = || kinds.iter().map(|&kind| &self.open[kind]).filter(|bins| !bins.is_empty()).take(KINDS_TRIED);
        let is_apart = |&&(_, bin): &&(i64, usize)| self.model.num_clashes(item, &self.bins[bin].parts) == 0;
        let fullest =
            open().filter_map(|bins| bins.range((wanted, 0)..).take(BINS_TRIED).find(is_apart)).min().copied();
        let emptiest = open().filter_map(|bins| bins.iter().rev().take(BINS_TRIED).find(is_apart)).max().copied();
        let for_sale = |least: i64| {
            kinds.iter().find(|&&kind| self.in_stock[kind] > 0 && self.model.kinds[kind].capacity >= least)
        };
        if fullest.is_none()
            && let Some(&kind) = for_sale(wanted).or_else(|| for_sale(needed))
        {
            self.in_stock[kind] -= 1;
            self.bins.push(Bin { kind, parts: Vec::new() });
            return Some((self.model.kinds[kind].capacity, self.bins.len() - 1));
        }
        let (room, bin) = fullest.or(emptiest)?;
        self.open[self.bins[bin].kind].take(&(room, bin))
    }

    fn reopen(&mut self, bins: Vec<(i64, usize)>) {
        for (room, bin) in bins {
            let Bin { kind, parts } = &self.bins[bin];
            if room >= 0 && parts.len() < self.model.kinds[*kind].k {
                self.open[*kind].insert((room, bin));
            }
        }
    }
}
