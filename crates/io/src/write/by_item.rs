//! The parts of a packing in the order of their items.

use splitpack_core::Packing;
use splitpack_core::numbers::{Bins, Number};

use super::spacing::Spacing;

/// A part, in each of `count` bins from `bin` on.
pub(super) struct Located<N> {
    pub(super) item: u32,
    pub(super) size: N,
    pub(super) run: usize,
    pub(super) bin: N,
    pub(super) count: N,
    pub(super) offset_in_bin: N,
    pub(super) offset_in_item: N,
}

/// The parts of an item stay in the order of their bins.
pub(super) fn parts_by_item<N: Number>(bins: &Bins<N>, packing: &Packing, spacing: &Spacing<N>) -> Vec<Located<N>> {
    let (mut parts, mut bin) = (Vec::with_capacity(bins.items().len()), N::default());
    for (index, run) in bins.runs().enumerate() {
        bin = packing.number_of(index).map_or(bin, N::of);
        let mut offset = spacing.first.clone();
        for part in run.parts() {
            let (item, size, offset_in_bin, offset_in_item) =
                (part.item, part.size.clone(), offset.clone(), N::default());
            parts.push(Located {
                item,
                size,
                run: index,
                bin: bin.clone(),
                count: run.count(),
                offset_in_bin,
                offset_in_item,
            });
            spacing.pass(&mut offset, part.size);
        }
        bin += &run.count();
    }
    parts.sort_by_key(|part| part.item);
    for own in parts.chunk_by_mut(|a, b| a.item == b.item) {
        let mut offset = N::default();
        for part in own {
            part.offset_in_item = offset.clone();
            offset += &part.size.times(&part.count);
        }
    }
    parts
}
