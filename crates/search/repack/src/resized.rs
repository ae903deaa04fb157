//! The old map with the new sizes. Every start that keeps to the old map goes on from this.

use std::cmp::Reverse;

use splitpack_parts::layout::{Bin, Layout};
use splitpack_parts::model::Model;

use crate::setting::Setting;

/// It keeps every rule, but bins may be overfull.
#[derive(Clone)]
pub(crate) struct Resized {
    /// The old bins, in their order.
    pub(crate) layout: Layout,
    /// For each item, its number of parts. One that has none is new, or has lost its bins.
    pub(crate) num_pieces: Vec<u32>,
}

/// The amount of a part that is to be taken out.
const DROPPED: i64 = -1;

impl Resized {
    pub(crate) fn of(setting: &Setting) -> Self {
        let model = &setting.model;
        let mut bins = parts_that_may_stay(setting);
        close_bins_beyond_the_stock(&mut bins, model);
        let mut num_pieces = vec![0; model.items.len()];
        for &(item, _) in bins.iter().flat_map(|bin| &bin.parts) {
            num_pieces[item as usize] += 1;
        }
        let mut of_cut_items = Vec::new();
        for (item, amount) in bins.iter_mut().flat_map(|bin| &mut bin.parts) {
            match num_pieces[*item as usize] {
                1 => *amount = model.items[*item as usize].size,
                _ => of_cut_items.push((*item, amount)),
            }
        }
        of_cut_items.sort_by_key(|(item, amount)| (*item, Reverse(**amount)));
        for parts in of_cut_items.chunk_by_mut(|one, other| one.0 == other.0) {
            let item = parts[0].0 as usize;
            // The smallest parts shrink first.
            let mut left = model.items[item].size;
            let wanted = parts.iter().enumerate().map_while(|(position, (_, amount))| {
                let amount = left.min(**amount);
                left -= amount;
                (position == 0 || amount > 0).then_some(amount)
            });
            let amounts = model.items[item].nearest_amounts(wanted);
            num_pieces[item] = amounts.len() as u32;
            for (position, (_, amount)) in parts.iter_mut().enumerate() {
                **amount = amounts.get(position).copied().unwrap_or(DROPPED);
            }
        }
        for bin in &mut bins {
            bin.parts.retain(|&(_, amount)| amount != DROPPED);
        }
        Self { layout: Layout { bins }, num_pieces }
    }
}

/// The old parts that their bins still admit, and have slots for.
fn parts_that_may_stay(setting: &Setting) -> Vec<Bin> {
    let model = &setting.model;
    let bins = setting.old_bins.iter().enumerate().map(|(bin, old)| {
        let (kind, mut parts) = (&model.kinds[old.kind], setting.old_parts_of(bin).to_vec());
        parts.retain(|&(item, _)| model.items[item as usize].may_join(kind));
        if parts.len() > kind.k {
            parts.sort_by_key(|&(_, amount)| Reverse(amount));
            parts.truncate(kind.k);
        }
        Bin { kind: old.kind, parts }
    });
    bins.collect()
}

/// Empties the lightest bins of each kind that the stock now has fewer of.
fn close_bins_beyond_the_stock(bins: &mut [Bin], model: &Model) {
    let mut fullest_first = Vec::from_iter(bins.iter_mut().filter(|bin| !bin.parts.is_empty()));
    fullest_first.sort_by_cached_key(|bin| Reverse(bin.room_taken(model)));
    let mut in_stock: Vec<usize> = model.kinds.iter().map(|kind| kind.count).collect();
    for bin in fullest_first {
        match in_stock[bin.kind].checked_sub(1) {
            Some(left) => in_stock[bin.kind] = left,
            None => bin.parts.clear(),
        }
    }
}
