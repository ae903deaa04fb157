//! All items poured as one group.

use splitpack_core::numbers::{Bins, sorted_pieces};
use splitpack_core::{Instance, Packing, each_width};
use splitpack_graph::internal::pour_sorted;

/// Slides a window of `k` neighbours up the sorted items, filling a bin wherever the window can.
///
/// For `k >= 2` it uses at most `ceil(k / (k - 1) OPT)` bins, and is optimal whenever
/// `n <= (k - 1) ceil(total / C) + 1`. For `k = 1` it is always optimal.
pub fn window(instance: &Instance) -> Packing {
    each_width!(instance.scaled(), scaled => {
        let mut bins = Bins::for_items(scaled.sizes.len());
        pour_sorted(scaled, &mut sorted_pieces(&scaled.sizes), &mut bins);
        scaled.packing(bins)
    })
}
