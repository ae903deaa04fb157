//! The instance without rules for which bounds are proven: sizes rounded up to whole grains, the capacity rounded
//! down, and a speck of size for each empty item that needs a slot. `docs/proofs.md` says why bounds carry over.
//!
//! A mistake here would make the checker confirm a false bound, so this is part of the checker and under its lints.

use std::borrow::Cow;

use rug::{Integer, Rational};

use super::checked::{Checked, Overflow, on_rug};
use crate::numbers::{Column, Number, Scaled};
use crate::{BinSpec, Instance, RuledInstance, Rules, Size, each_width};

/// The most empty items that stand in for free slots.
const MAX_FREE_SLOTS: usize = 1 << 20;
/// A speck is about as long as the capacity. All specks together may have so many bits.
const MAX_BITS_OF_SPECKS: u64 = 1 << 29;

/// The largest number of which all values are multiples, or 0 if all are 0.
pub fn common_divisor(values: impl Iterator<Item = Size>) -> Rational {
    values.fold(Rational::new(), |divisor, value| {
        let (numerator, denominator) = divisor.into_numer_denom();
        (numerator.gcd(value.0.numer()), denominator.lcm(value.0.denom())).into()
    })
}

/// A step above 0 of which all values are multiples: their common divisor, or 1 if all are 0.
pub(super) fn common_step(values: impl Iterator<Item = Size>) -> Rational {
    Some(common_divisor(values)).filter(|step| !step.is_zero()).unwrap_or(1.into())
}

impl Rules {
    /// The size rounded up to whole grains.
    pub fn padded(&self, size: &Size) -> Size {
        Size(rounded_up(size, self.positive_grain()))
    }

    /// The bin with its capacity rounded down to whole grains, or `None` if it holds not even one.
    pub fn usable(&self, spec: &BinSpec) -> Option<BinSpec> {
        let Some(Size(grain)) = self.positive_grain() else { return Some(spec.clone()) };
        spec.resized(spec.capacity().0.floor_div(grain) * grain)
    }

    fn positive_grain(&self) -> Option<&Size> {
        self.grain.as_ref().filter(|grain| !grain.is_zero())
    }
}

impl RuledInstance {
    /// The padded items in bins of whole grains. A bin that holds no grain is given one, which no bound minds. If room
    /// is lost at each part, the items and the bins are enlarged by those losses instead.
    pub fn in_whole_grains(&self) -> Cow<'_, Instance> {
        if self.rules().has_losses() {
            return Cow::Borrowed(self.gross());
        }
        let (spec, rules) = (self.instance().spec(), self.common_rules());
        let one_grain = || BinSpec::new(rules.grain.clone()?, spec.k()).ok();
        match rules.usable(spec).or_else(one_grain) {
            Some(usable) if usable != *spec => Cow::Owned(self.padded().with_spec(usable)),
            _ => Cow::Borrowed(self.padded()),
        }
    }

    /// An instance without rules that needs the same bins and cuts, or no more if this one
    /// [is beyond groups](Self::is_beyond_groups). Lower bounds are proven for it.
    pub fn reduced(&self) -> Cow<'_, Instance> {
        let plain = self.in_whole_grains();
        if self.num_kept_empty() == 0 { plain } else { Cow::Owned(with_specks_for_empty_items(&plain)) }
    }

    /// An instance without rules that fits so many `bins` if this one does with fewer than so many `cuts`. It has an
    /// empty item for each slot that such a packing leaves free. `None` if those are too many.
    #[doc(hidden)]
    pub fn without_slots_for_cuts(&self, bins: &Integer, cuts: &Integer) -> Option<Instance> {
        let (plain, num_items) = (self.in_whole_grains(), self.num_items_with_a_part());
        let k = plain.spec().k().min(num_items);
        let free_slots = (bins.clone() * k - num_items - cuts + 1_u32).max(Integer::ZERO);
        let num_kept_empty = if self.rules().keep_empty { plain.num_empty() } else { 0 };
        let num_empty = (free_slots + num_kept_empty).to_usize().filter(|&count| count <= MAX_FREE_SLOTS)?;
        if !are_specks_affordable(num_empty, plain.spec()) {
            return None;
        }
        let mut sizes = Column::with_capacity(num_items.saturating_add(num_empty));
        let empty_items = std::iter::repeat_n(Size::default(), num_empty);
        plain.sizes().filter(|size| !size.is_zero()).chain(empty_items).for_each(|size| sizes.push(&size.0));
        let crowded = Instance::from_column(sizes, BinSpec::new(plain.spec().capacity().clone(), k).ok()?).ok()?;
        Some(with_specks_for_empty_items(&crowded))
    }
}

/// Whether so many specks fit the memory. A capacity from a packing file may have any length.
pub(super) fn are_specks_affordable(count: usize, spec: &BinSpec) -> bool {
    let Size(capacity) = spec.capacity();
    let bits = capacity.numer().significant_bits().saturating_add(capacity.denom().significant_bits());
    bits <= u128::BITS || Integer::from(count) * bits <= MAX_BITS_OF_SPECKS
}

fn rounded_up(size: &Size, grain: Option<&Size>) -> Rational {
    match grain {
        Some(Size(grain)) => size.0.ceil_div(grain) * grain,
        None => size.0.clone(),
    }
}

/// The items, each rounded up to its own grain if it has one. No grain may be 0.
pub(crate) fn pad_each<'a>(instance: &Instance, grains: impl Iterator<Item = Option<&'a Size>>) -> Instance {
    let mut sizes = Column::with_capacity(instance.num_items());
    for (size, grain) in instance.sizes().zip(grains) {
        sizes.push(&rounded_up(&size, grain));
    }
    instance.with_sizes(sizes, instance.spec().clone())
}

/// The items, rounded up to one grain above 0. This is far quicker than [`pad_each`].
pub(crate) fn pad_all(instance: &Instance, grain: &Size) -> Instance {
    fn in_whole_bins<N: Checked>(scaled: &Scaled<N>) -> Result<Column, Overflow> {
        let padded = scaled.sizes.iter().map(|size| size.ceil_div(&scaled.capacity).product(&scaled.capacity));
        Ok(Column::from_units(padded.collect::<Result<_, _>>()?, scaled.scale))
    }
    // With the grain as its capacity, an instance has the grain and the sizes in one unit.
    let one_grain = instance.spec().resized(grain.0.clone()).expect("a grain is above 0");
    let sizes = each_width!(instance.with_spec(one_grain).scaled(), scaled => {
        in_whole_bins(scaled).unwrap_or_else(|Overflow| on_rug(in_whole_bins(&scaled.to_exact())))
    });
    instance.with_sizes(sizes, instance.spec().clone())
}

/// Gives each empty item a speck of size, and each bin room for as many specks as it has slots. Every packing still
/// fits, so bounds carry over. The specks of all bins are too small to let any other packing fit.
fn with_specks_for_empty_items(instance: &Instance) -> Instance {
    let (capacity, k) = (instance.spec().capacity().as_rational(), instance.spec().k());
    let specks_per_bin = Integer::from(k.min(instance.num_empty()));
    let divisor = common_divisor(instance.sizes().chain([Size(capacity.clone())]));
    let speck = divisor / (instance.total_size().0.ceil_div(capacity) * &specks_per_bin + 1_u32);
    let mut sizes = Column::with_capacity(instance.num_items());
    for size in instance.sizes() {
        sizes.push(if size.is_zero() { &speck } else { &size.0 });
    }
    let spec = instance.spec().resized(speck * specks_per_bin + capacity);
    instance.with_sizes(sizes, spec.expect("the capacity has only grown"))
}
