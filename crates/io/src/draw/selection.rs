//! The bins that a picture has room for.

use std::collections::{BTreeMap, HashMap};

use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Integer, Names, Packing, Run, Size, each_width};

use crate::write::Span;

const MAX_RUNS: usize = 1500;
const MAX_PARTS: usize = 12_000;

pub(super) struct NumberedRun {
    pub(super) first_bin: Integer,
    pub(super) run: Run,
    pub(super) bin_type: Option<String>,
    /// It ends the label, and may be empty.
    pub(super) note: String,
    /// It also stands for later bins of the same shape, which hold other items. Its count includes them.
    pub(super) is_merged: bool,
}

pub(super) struct Selection {
    pub(super) runs: Vec<NumberedRun>,
    /// The sum of the parts of each item in those.
    pub(super) item_sizes: HashMap<usize, Size>,
}

/// The first runs, or the first shapes. Bins have the same shape if they hold equal parts of items with the same sizes and
/// names.
pub(super) fn select(packing: &Packing, names: &Names, merges_shapes: bool) -> Selection {
    each_width!(packing.bins(), bins => select_from(packing, names, bins, merges_shapes))
}

fn select_from<N: Number>(packing: &Packing, names: &Names, bins: &Bins<N>, merges_shapes: bool) -> Selection {
    let mut sizes: HashMap<u32, N> = HashMap::new();
    for run in bins.runs() {
        run.parts().for_each(|part| *sizes.entry(part.item).or_default() += &run.across_run(part.size));
    }
    let (mut runs, mut shapes) = (Vec::<NumberedRun>::new(), BTreeMap::<_, usize>::new());
    let mut parts_left = MAX_PARTS;
    for (Span { run: index, first: bin, .. }, run) in Span::all(packing, bins).zip(bins.runs()) {
        let mut shape: Vec<_> =
            run.parts().map(|part| (part.size, &sizes[&part.item], names.get(part.item as usize))).collect();
        shape.sort_unstable();
        let shape = (packing.type_of(index), shape);
        if let Some(&first) = shapes.get(&shape).filter(|_| merges_shapes) {
            runs[first].run.count += run.count().to_integer();
            runs[first].is_merged = true;
        } else if runs.len() < MAX_RUNS && run.items.len() <= parts_left {
            parts_left -= run.items.len();
            shapes.insert(shape, runs.len());
            runs.extend(packing.run(index).map(|run| NumberedRun {
                first_bin: bin.to_integer(),
                run,
                note: String::new(),
                is_merged: false,
                bin_type: packing.type_of(index).map(str::to_owned),
            }));
        } else if !merges_shapes {
            break;
        }
    }
    let items = runs.iter().flat_map(|numbered| &numbered.run.parts).map(|part| part.item);
    let item_sizes = items.map(|item| (item, sizes[&(item as u32)].to_size(packing.scale()))).collect();
    Selection { runs, item_sizes }
}
