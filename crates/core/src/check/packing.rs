//! Whether a packing is valid.

use super::{Fault, Faults};
use crate::internal::{Bins, Number, PARALLEL_CHUNK, Scaled, align};
use crate::{Instance, Packing, each_width};

/// Checks, exactly and in linear time, that every item is packed in full and that every bin keeps to the capacity
/// and to `k`.
///
/// # Errors
/// The faults, if there are any.
pub fn check_packing(instance: &Instance, packing: &Packing) -> Result<(), Faults> {
    let faults = each_width!(align(instance, packing), aligned => find_faults(&aligned.scaled, &aligned.bins));
    if faults.total() == 0 { Ok(()) } else { Err(faults) }
}

fn find_faults<N: Number>(scaled: &Scaled<N>, bins: &Bins<N>) -> Faults {
    if scaled.sizes.len() <= PARALLEL_CHUNK {
        return bin_faults(scaled, bins).and(item_faults(scaled, bins));
    }
    let (of_bins, of_items) = rayon::join(|| bin_faults(scaled, bins), || item_faults(scaled, bins));
    of_bins.and(of_items)
}

fn bin_faults<N: Number>(scaled: &Scaled<N>, bins: &Bins<N>) -> Faults {
    let Scaled { ref capacity, k, scale, .. } = *scaled;
    let num_items = scaled.sizes.len();
    let mut faults = Faults::none();
    let mut first_bin = N::default();
    for run in bins.runs() {
        let bin = || first_bin.to_integer();
        if run.items.is_empty() || run.amounts.iter().chain(run.repeat).any(|value| *value <= N::default()) {
            faults.add(|| Fault::EmptyEntry { bin: bin() });
        }
        if run.items.len() > k {
            faults.add(|| Fault::TooManyParts { bin: bin(), parts: run.items.len(), k });
        }
        let load = run.load();
        if load > *capacity {
            faults.add(|| Fault::BinOverfull {
                bin: bin(),
                load: load.to_size(scale),
                capacity: capacity.to_size(scale),
            });
        }
        for &item in run.items.iter().filter(|&&item| item as usize >= num_items) {
            faults.add(|| Fault::UnknownItem { bin: bin(), item: item as usize, num_items });
        }
        first_bin += &run.count();
    }
    faults
}

fn item_faults<N: Number>(scaled: &Scaled<N>, bins: &Bins<N>) -> Faults {
    let mut packed = vec![N::default(); scaled.sizes.len()];
    let mut credit = |item: u32, size: &N| {
        if let Some(sum) = packed.get_mut(item as usize) {
            *sum += size;
        }
    };
    // Every part once, in a loop tight enough to overlap its cache misses; then the further bins of each run.
    bins.items().iter().zip(bins.amounts()).for_each(|(&item, size)| credit(item, size));
    for run in bins.repeated_runs() {
        run.parts().for_each(|part| credit(part.item, &run.across_run(part.size).minus(part.size)));
    }

    let mut faults = Faults::none();
    for (item, (sum, whole)) in packed.iter().zip(&scaled.sizes).enumerate().filter(|(_, (sum, whole))| sum != whole) {
        faults.add(|| {
            let (packed, size) = (sum.to_size(scaled.scale), whole.to_size(scaled.scale));
            if sum < whole {
                Fault::ItemIncomplete { item, packed, size }
            } else {
                Fault::ItemOverpacked { item, packed, size }
            }
        });
    }
    faults
}
