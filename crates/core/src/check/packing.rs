//! Whether a packing is valid.

use std::collections::BTreeMap;

use super::checked::{Checked, Overflow, exact_sum, on_rug};
use super::{Fault, Faults};
use crate::numbers::{Aligned, Bins, Number, PARALLEL_CHUNK, Piece, Scaled, align, align_on_rug};
use crate::{BinBudget, Granularity, Instance, Packing, each_width};

/// Checks, exactly and in linear time, that every item is packed in full and that every bin keeps to the capacity
/// and to `k`.
///
/// # Errors
/// The faults, if there are any.
pub fn check_packing(instance: &Instance, packing: &Packing) -> Result<(), Faults> {
    Inspection { packing, empty_items: false, bin_limits: true, unpacked: &[] }.faults(instance).into_result()
}

/// Checks that a packing has no more bins than the budget, and is in whole numbers if the budget says so.
///
/// # Errors
/// If it is not so.
pub fn check_budget(instance: &Instance, packing: &Packing, budget: BinBudget) -> Result<(), Fault> {
    let (used, has_whole_parts) = each_width!(packing.bins(), bins => {
        let repeats = bins.repeated_runs().filter_map(|run| run.repeat).collect::<Vec<_>>();
        let used = exact_sum(repeats.iter().copied()).to_integer() + bins.num_runs() - repeats.len();
        (used, bins.amounts().iter().all(|units| is_whole(units, packing.scale())))
    });
    if used > budget.bins.get() {
        return Err(Fault::TooManyBins { used, allowed: budget.bins.get() });
    }
    let is_whole = has_whole_parts && instance.spec().capacity().is_whole();
    if is_whole || budget.granularity == Granularity::Fractional { Ok(()) } else { Err(Fault::NotWhole) }
}

fn is_whole<N: Number>(units: &N, scale: i128) -> bool {
    units.to_machine().map_or_else(|| units.to_size(scale).is_whole(), |units| units.checked_rem(scale) == Some(0))
}

/// An item's place in the instance. A number that is too large for one stays too large.
pub(super) fn index(item: u32) -> usize {
    usize::try_from(item).unwrap_or(usize::MAX)
}

/// A packing, and what it is held to. The caller checks the rest by the instance's rules.
pub(super) struct Inspection<'a> {
    pub(super) packing: &'a Packing,
    /// Whether a part may have size 0, if that is the size of its item.
    pub(super) empty_items: bool,
    /// Whether the load of each bin and its number of parts are checked.
    pub(super) bin_limits: bool,
    /// The items that must be in no bin, in increasing order.
    pub(super) unpacked: &'a [usize],
}

impl Inspection<'_> {
    pub(super) fn faults(&self, instance: &Instance) -> Faults {
        each_width!(align(instance, self.packing), both => self.faults_in(&both))
            .unwrap_or_else(|Overflow| on_rug(self.faults_in(&align_on_rug(instance, self.packing))))
    }

    fn faults_in<N: Checked>(&self, Aligned { scaled, bins }: &Aligned<'_, N>) -> Result<Faults, Overflow> {
        let (of_bins, of_items) = (|| self.bin_faults(scaled, bins), || item_faults(scaled, bins, self.unpacked));
        let (of_bins, of_items) =
            if scaled.sizes.len() <= PARALLEL_CHUNK { (of_bins(), of_items()) } else { rayon::join(of_bins, of_items) };
        Ok(of_bins?.and(of_items?))
    }

    fn bin_faults<N: Checked>(&self, scaled: &Scaled<N>, bins: &Bins<N>) -> Result<Faults, Overflow> {
        let Scaled { ref capacity, k, scale, .. } = *scaled;
        let (num_items, zero) = (scaled.sizes.len(), N::default());
        let mut faults = Faults::none();
        let mut first_bin = N::default();
        for (position, run) in bins.runs().enumerate() {
            let bin = || self.packing.number_of(position).map_or_else(|| first_bin.to_integer(), Into::into);
            let is_empty_item = |item: u32| self.empty_items && scaled.sizes.get(index(item)).is_some_and(N::is_nil);
            let is_void = |Piece { size, item }: Piece<&N>| *size <= zero && !(size.is_nil() && is_empty_item(item));
            if run.items.is_empty() || run.repeat.is_some_and(|count| *count <= zero) || run.parts().any(is_void) {
                faults.add(|| Fault::EmptyEntry { bin: bin() });
            }
            if run.items.len() > k && self.bin_limits {
                faults.add(|| Fault::TooManyParts { bin: bin(), parts: run.items.len(), k });
            }
            let load = N::sum_of(run.amounts.iter())?;
            if load > *capacity && self.bin_limits {
                let size = |units: &N| units.to_size(scale);
                faults.add(|| Fault::BinOverfull { bin: bin(), load: size(&load), capacity: size(capacity) });
            }
            for item in run.items.iter().map(|&item| index(item)).filter(|&item| item >= num_items) {
                faults.add(|| Fault::UnknownItem { bin: bin(), item, num_items });
            }
            first_bin = first_bin.sum(&run.count())?;
        }
        Ok(faults)
    }
}

fn item_faults<N: Checked>(scaled: &Scaled<N>, bins: &Bins<N>, unpacked: &[usize]) -> Result<Faults, Overflow> {
    let mut packed = vec![N::default(); scaled.sizes.len()];
    // Long sums are set aside and added by halves. One running sum of many unlike fractions would take quadratic time.
    let mut long_sums = BTreeMap::<u32, Vec<N>>::new();
    let mut credit = |item: u32, size: &N| {
        if let Some(sum) = packed.get_mut(index(item)) {
            if sum.is_long() {
                long_sums.entry(item).or_default().push(std::mem::take(sum));
            }
            *sum = sum.sum(size)?;
        }
        Ok(())
    };
    // Every part once, in a loop tight enough to overlap its cache misses; then the further bins of each run.
    bins.items().iter().zip(bins.amounts()).try_for_each(|(&item, size)| credit(item, size))?;
    for run in bins.repeated_runs() {
        run.parts().try_for_each(|part| credit(part.item, &part.size.product(&run.count())?.difference(part.size)?))?;
    }
    for (item, sums) in long_sums {
        packed[index(item)] = N::sum_of(sums.iter().chain([&packed[index(item)]]))?;
    }

    let mut faults = Faults::none();
    for &item in unpacked {
        if let Some((sum, whole)) = packed.get_mut(item).zip(scaled.sizes.get(item))
            && !std::mem::replace(sum, whole.clone()).is_nil()
        {
            faults.add(|| Fault::LeftOutButPacked { item });
        }
    }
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
    Ok(faults)
}
