//! The memory map as values.

use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Instance, Integer, Packing, Rules, Size, each_width};

use super::spacing::{Spacing, spaced};

/// A part, in each of `count` bins from `bin` on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MapRow {
    /// Which of the packing's runs it is in.
    pub run: usize,
    /// The first bin, from 0.
    pub bin: Integer,
    /// The number of equal bins. Each takes the next `size` of the item.
    pub count: Integer,
    /// The item, from 0.
    pub item: usize,
    /// The size of the part.
    pub size: Size,
    /// Where it starts in the bin. An overhead lies before that.
    pub offset_in_bin: Size,
    /// Where it starts in the item.
    pub offset_in_item: Size,
}

pub(super) fn map_of(instance: &Instance, packing: &Packing, rules: Option<&Rules>) -> Vec<MapRow> {
    each_width!(spaced(instance, packing, rules), (both, spacing) => {
        rows_of(&both.bins, packing, &spacing, both.scaled.scale, instance.num_items())
    })
}

fn rows_of<N: Number>(
    bins: &Bins<N>,
    packing: &Packing,
    spacing: &Spacing<N>,
    scale: i128,
    num_items: usize,
) -> Vec<MapRow> {
    let mut offsets = offsets_in_item(bins, num_items).into_iter();
    let (mut rows, mut bin) = (Vec::with_capacity(offsets.len()), Integer::new());
    for (index, run) in bins.runs().enumerate() {
        bin = packing.number_of(index).map_or(bin, Integer::from);
        let (count, mut offset) = (run.count().to_size(1).as_rational().numer().clone(), spacing.first.clone());
        for (part, offset_in_item) in run.parts().zip(&mut offsets) {
            rows.push(MapRow {
                run: index,
                bin: bin.clone(),
                count: count.clone(),
                item: part.item as usize,
                size: part.size.to_size(scale),
                offset_in_bin: offset.to_size(scale),
                offset_in_item: offset_in_item.to_size(scale),
            });
            spacing.pass(&mut offset, part.size);
        }
        bin += count;
    }
    rows
}

/// A pass of its own is several times faster: its cache misses overlap.
pub(super) fn offsets_in_item<N: Number>(bins: &Bins<N>, num_items: usize) -> Vec<N> {
    let mut packed = vec![N::default(); num_items];
    let mut offsets = Vec::with_capacity(bins.items().len());
    bins.runs().for_each(|run| offsets.extend(run.amounts.iter().map(|size| run.across_run(size))));
    for (amount, &item) in offsets.iter_mut().zip(bins.items()) {
        if let Some(sum) = packed.get_mut(item as usize) {
            *amount = std::mem::replace(sum, sum.plus(amount));
        }
    }
    offsets
}
