//! The memory map as values.

use splitpack_core::numbers::Number;
use splitpack_core::{Instance, Integer, Packing, Rules, Size, each_width};

use super::layout::{Located, layout_of};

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
    each_width!(layout_of(instance, packing, rules), layout => {
        layout.by_bin().into_iter().map(|part| row_of(part, layout.scaled.scale)).collect()
    })
}

fn row_of<N: Number>(part: Located<N>, scale: i128) -> MapRow {
    MapRow {
        run: part.run,
        bin: part.bin.to_integer(),
        count: part.count.to_integer(),
        item: part.item as usize,
        size: part.size.to_size(scale),
        offset_in_bin: part.offset_in_bin.to_size(scale),
        offset_in_item: part.offset_in_item.to_size(scale),
    }
}
