//! From a layout to a packing whose bins have their numbers.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use splitpack_core::origin::Origin;
use splitpack_core::places::Place;
use splitpack_core::{Names, Packing, PackingBuilder, RuledInstance};
use splitpack_parts::layout::{Bin, Layout};

use crate::rounding_repair::exact_amounts;
use crate::setting::Setting;

/// `None` if the numbers were rounded, and the parts of the layout do not hold the true sizes.
pub(crate) fn into_packing(
    layout: Layout,
    setting: &Setting,
    ruled: &RuledInstance,
    origin: &Origin,
) -> Option<Packing> {
    let model = &setting.model;
    let mut bins = numbered(layout, setting, ruled, origin);
    let mut all_old_bins = origin.bins().peekable();
    let old_bin_of = |&(number, _): &(u32, Bin)| {
        while all_old_bins.next_if(|places| places[0].bin < number).is_some() {}
        all_old_bins.next_if(|places| places[0].bin == number).unwrap_or_default()
    };
    let old_bins: Vec<&[Place]> = bins.iter().map(old_bin_of).collect();
    // The parts that stay keep their order, and new ones follow. But coarser grains come first, as in any packing.
    let mut old_positions = FxHashMap::default();
    for ((_, bin), old_bin) in bins.iter_mut().zip(&old_bins) {
        old_positions.clear();
        old_positions.extend(old_bin.iter().map(|place| place.item as usize).zip(0_u32..));
        bin.parts.sort_by_key(|&(item, _)| {
            let number = model.number_of(item);
            (Reverse(ruled.grain_of(number)), old_positions.get(&number).copied().unwrap_or(u32::MAX), item)
        });
    }
    let exact = if model.unit.is_exact { None } else { Some(exact_amounts(&bins, &old_bins, setting, ruled, origin)?) };

    let (mut builder, mut types, mut numbers) = (PackingBuilder::new(), Names::new(), Vec::new());
    let run_of = |at: usize| old_bins[at].first().map(|place| place.run);
    let are_alike = |&one: &usize, &next: &usize| {
        bins[next].0 == bins[one].0 + 1 && bins[next].1 == bins[one].1 && run_of(next) == run_of(one) && exact.is_none()
    };
    for run in Vec::from_iter(0..bins.len()).chunk_by(are_alike) {
        let (number, bin) = &bins[run[0]];
        for (position, &(item, amount)) in bin.parts.iter().enumerate() {
            let column = builder.add_part(model.number_of(item));
            match &exact {
                Some(exact) => column.push(&exact[run[0]][position]),
                None => model.unit.push_to(column, amount),
            }
        }
        builder.end_run((run.len() > 1).then(|| run.len().into()));
        numbers.push(*number);
        if let Some(stock) = ruled.stock() {
            types.push(&stock[model.kinds[bin.kind].place].name, 1);
        }
    }
    Some(builder.finish().with_types(types).with_numbers(numbers))
}

/// The bins that are used, in the order of their numbers.
fn numbered(layout: Layout, setting: &Setting, ruled: &RuledInstance, origin: &Origin) -> Vec<(u32, Bin)> {
    let mut bins = layout.bins.into_iter();
    let mut numbered: Vec<(u32, Bin)> = setting.old_bins.iter().map(|old| old.number).zip(&mut bins).collect();
    numbered.retain(|(_, bin)| !bin.parts.is_empty());
    let mut spare: Vec<Bin> = bins.filter(|bin| !bin.parts.is_empty()).collect();
    spare.sort_unstable();
    let (stock, mut next_number) = (ruled.bin_types(), origin.numbering());
    numbered.extend(spare.into_iter().map(|bin| (next_number(&stock[setting.model.kinds[bin.kind].place].name), bin)));
    numbered.sort_by_key(|&(number, _)| number);
    numbered
}
