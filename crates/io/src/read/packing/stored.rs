//! A packing file by itself, with the items that its parts add up to. That is enough to write it in any format.

use std::fmt::Display;
use std::num::NonZeroU64;

use splitpack_core::answer::{Packed, Stated};
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::{Bins, Column, Number};
use splitpack_core::{Fault, Instance, InstanceError, ItemRules, RuledInstance, Rules, Size, each_width};

use super::{Record, read_record};
use crate::read::{Problem, ReadError};
use crate::write::Printout;

/// A packing whose bins hold what it puts into them. Its bounds have not been checked, since that takes the instance.
pub struct Stored {
    record: Record,
    instance: RuledInstance,
}

impl Stored {
    /// The packing, as the writers take it.
    pub fn printout(&self) -> Printout<'_> {
        let mut printout = Printout::new(&self.record.algorithm, &self.instance, &self.record.answer);
        printout.unit = self.record.unit.as_ref();
        printout.is_stored = true;
        printout
    }
}

/// Reads a packing file of any released version.
pub fn read_stored(bytes: &[u8]) -> Result<Stored, ReadError> {
    let record = read_record(bytes)?;
    let unsound = |cause: &dyn Display| Problem::UnsoundPacking { cause: cause.to_string() };
    let (stated, packed) = (&record.stated, record.answer.packed().ok_or(Problem::HasNoBins)?);
    let actual = packed.packing.num_bins();
    let misstated = stated.num_bins.clone().filter(|num_bins| num_bins != actual);
    let misstated = misstated.map(|stated| Fault::NumBinsMisstated { stated, actual: actual.clone() });
    if let Some(fault) = stated.faults.first().or(misstated.as_ref()) {
        return Err(unsound(fault).into());
    }
    let items = items_of(packed, stated).map_err(|cause| unsound(&cause))?;
    let with_rules = |rules: Rules| {
        let own_rules = own_rules(&items, &rules, stated);
        let ruled = RuledInstance::new(items.clone(), rules)?.with_item_rules(own_rules)?;
        if let Some(stock) = stated.stock.clone() { ruled.with_stock(stock) } else { Ok(ruled) }
    };
    // An item may have overridden the rules on its pieces, and the file does not say so.
    let mut on_bins = stated.rules.clone();
    (on_bins.grain, on_bins.max_pieces, on_bins.min_piece, on_bins.align) = (None, None, None, None);
    let lenient = with_rules(on_bins).map_err(|cause: InstanceError| unsound(&cause))?;
    lenient.check_packing_without(&packed.packing, packed.unpacked()).map_err(|faults| unsound(&faults))?;
    Ok(Stored { instance: with_rules(stated.rules.clone()).map_err(|cause| unsound(&cause))?, record })
}

fn items_of(packed: &Packed, stated: &Stated) -> Result<Instance, InstanceError> {
    fn sums<N: Number>(bins: &Bins<N>, num_items: usize, scale: i128) -> Column {
        let mut sizes = vec![N::default(); num_items];
        for run in bins.runs() {
            run.parts().for_each(|part| sizes[part.item as usize] += &run.across_run(part.size));
        }
        Column::from_units(sizes, scale)
    }
    let packing = &packed.packing;
    let last_item = each_width!(packing.bins(), bins => bins.items().iter().max().copied());
    let last_item = last_item.map(|last| last as usize).max(packed.unpacked().last().copied());
    let num_items =
        last_item.map_or(0, |last| last.saturating_add(1)).max(stated.allowed.len()).max(stated.apart.len());
    if num_items > MAX_ITEMS {
        return Err(InstanceError::TooManyItems);
    }
    let sizes = each_width!(packing.bins(), bins => sums(bins, num_items, packing.scale()));
    Ok(Instance::from_column(sizes, stated.spec.clone())?.with_names(stated.names.clone()))
}

/// The allowed types, the labels, and a grain of its own for an item that is off the common one, so that it is not padded
/// again. What items use of the resources is not stored, but they are whole then.
fn own_rules(items: &Instance, rules: &Rules, Stated { allowed, apart, .. }: &Stated) -> Vec<ItemRules> {
    let has_resources = !rules.resources.is_empty();
    let num_ruled =
        if rules.grain.is_some() || has_resources { items.num_items() } else { allowed.len().max(apart.len()) };
    let rules_of = |(item, size): (usize, Size)| {
        let mut own = ItemRules::default();
        own.allowed = allowed.get(item).map(|names| names[..].into());
        own.apart = apart.get(item).map(|names| names[..].into());
        own.grain = Some(size).filter(|size| rules.padded(size) != *size);
        own.max_pieces = has_resources.then_some(NonZeroU64::MIN);
        own
    };
    items.sizes().take(num_ruled).enumerate().map(rules_of).collect()
}
