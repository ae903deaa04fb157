//! The bins that a picture has room for.

use std::collections::{BTreeMap, HashMap};

use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Integer, Names, Packing, Run, Size};

use crate::write::Span;

const MAX_RUNS: usize = 1500;
const MAX_PARTS: usize = 12_000;

pub(super) struct NumberedRun {
    /// Its place among the runs of the packing.
    pub(super) index: usize,
    pub(super) first_bin: Integer,
    pub(super) run: Run,
    /// It also stands for later bins of the same shape, which hold other items. Its count includes them.
    pub(super) is_merged: bool,
}

/// The first runs, or the first shapes; and the sum of the parts of each item in those. Bins have the same shape if they
/// hold equal parts of items with the same sizes and names.
pub(super) fn select<N: Number>(
    packing: &Packing,
    bins: &Bins<N>,
    names: &Names,
    merges_shapes: bool,
) -> (Vec<NumberedRun>, BTreeMap<usize, Size>) {
    let mut sizes: HashMap<u32, N> = HashMap::new();
    for run in bins.runs() {
        run.parts().for_each(|part| *sizes.entry(part.item).or_default() += &run.across_run(part.size));
    }
    let (mut runs, mut shapes) = (Vec::<NumberedRun>::new(), BTreeMap::<_, usize>::new());
    let mut parts_left = MAX_PARTS;
    for (Span { run: index, first, .. }, run) in Span::all(packing, bins).zip(bins.runs()) {
        let mut shape: Vec<_> =
            run.parts().map(|part| (part.size, &sizes[&part.item], names.get(part.item as usize))).collect();
        shape.sort_unstable();
        let shape = (packing.type_of(index), shape);
        if let Some(&alike) = shapes.get(&shape).filter(|_| merges_shapes) {
            runs[alike].run.count += run.count().to_integer();
            runs[alike].is_merged = true;
        } else if runs.len() < MAX_RUNS && run.items.len() <= parts_left {
            parts_left -= run.items.len();
            shapes.insert(shape, runs.len());
            let first_bin = first.to_integer();
            runs.extend(packing.run(index).map(|run| NumberedRun { index, first_bin, run, is_merged: false }));
        } else if !merges_shapes {
            break;
        }
    }
    let items = runs.iter().flat_map(|numbered| &numbered.run.parts).map(|part| part.item);
    let item_sizes = items.map(|item| (item, sizes[&(item as u32)].to_size(packing.scale()))).collect();
    (runs, item_sizes)
}
