//! Rules beyond the paper's problem, and instances that have them.

use std::borrow::Cow;

use rug::{Integer, Rational};

use crate::internal::{Column, Number};
use crate::{BinSpec, Instance, InstanceError, Size, each_width};

/// Packers shorten cuts whose denominators are longer than 1,024 bits, which would take them off so fine a grain.
const MAX_GRAIN_BITS: u32 = 1000;

/// Rules for all items. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// Each size is rounded up to a multiple of this, and every part is such a multiple.
    pub grain: Option<Size>,
    /// Each item of size 0 takes a slot, as a part of size 0.
    pub keep_empty: bool,
}

impl Rules {
    /// The size rounded up to whole grains.
    pub fn padded(&self, size: &Size) -> Size {
        self.positive_grain().map_or_else(|| size.clone(), |grain| Size(size.0.ceil_div(grain) * grain))
    }

    /// The bin with its capacity rounded down to whole grains, or `None` if it holds not even one.
    pub fn usable(&self, spec: &BinSpec) -> Option<BinSpec> {
        let Some(grain) = self.positive_grain() else { return Some(spec.clone()) };
        BinSpec::new(Size(spec.capacity().0.floor_div(grain) * grain), spec.k()).ok()
    }

    fn positive_grain(&self) -> Option<&Rational> {
        self.grain.as_ref().filter(|grain| !grain.is_zero()).map(Size::as_rational)
    }
}

/// An instance with [`Rules`]. It is a type of its own, so that no packer of the paper's problem can ignore them.
///
/// ```
/// use splitpack_core::{BinSpec, Instance, RuledInstance, Rules};
///
/// let mut rules = Rules::default();
/// rules.grain = Some(8.into());
/// let ruled = RuledInstance::new(Instance::new([30, 16], BinSpec::new(60, 2)?)?, rules)?;
///
/// assert_eq!(ruled.padding(), 2.into());
/// assert_eq!(*ruled.reduced().spec().capacity(), 56.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RuledInstance {
    instance: Instance,
    rules: Rules,
    padded: Option<Instance>,
}

impl From<Instance> for RuledInstance {
    fn from(instance: Instance) -> Self {
        Self { instance, rules: Rules::default(), padded: None }
    }
}

impl RuledInstance {
    /// # Errors
    /// If the grain is 0, or has hundreds of digits.
    pub fn new(instance: Instance, rules: Rules) -> Result<Self, InstanceError> {
        let padded = rules.grain.as_ref().map(|grain| pad(&instance, grain)).transpose()?;
        Ok(Self { instance, rules, padded })
    }

    /// The same items and rules, for other bins.
    #[must_use]
    pub fn with_spec(&self, spec: BinSpec) -> Self {
        let padded = self.padded.as_ref().map(|padded| padded.with_spec(spec.clone()));
        Self { instance: self.instance.with_spec(spec), rules: self.rules.clone(), padded }
    }

    pub(crate) fn keeping_empty(mut self, keep_empty: bool) -> Self {
        self.rules.keep_empty = keep_empty;
        self
    }

    /// The items as they were given.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The items at the sizes that their parts add up to.
    pub fn padded(&self) -> &Instance {
        self.padded.as_ref().unwrap_or(&self.instance)
    }

    /// What rounding up to whole grains adds to all items together.
    pub fn padding(&self) -> Size {
        Size(self.padded().total_size().0 - self.instance.total_size().0)
    }

    /// The padded items in bins of whole grains. A bin that holds no grain is given one, which no bound minds.
    pub fn in_whole_grains(&self) -> Cow<'_, Instance> {
        let spec = self.instance.spec();
        let one_grain = || BinSpec::new(self.rules.grain.clone()?, spec.k()).ok();
        match self.rules.usable(spec).or_else(one_grain) {
            Some(usable) if usable != *spec => Cow::Owned(self.padded().with_spec(usable)),
            _ => Cow::Borrowed(self.padded()),
        }
    }

    /// An instance without rules that needs the same bins and cuts. Lower bounds are proven for it.
    pub fn reduced(&self) -> Cow<'_, Instance> {
        let plain = self.in_whole_grains();
        if self.num_kept_empty() == 0 { plain } else { Cow::Owned(with_specks_for_empty_items(&plain)) }
    }

    /// The items of size 0 that need a slot.
    pub fn num_kept_empty(&self) -> usize {
        if self.rules.keep_empty { self.instance.num_empty() } else { 0 }
    }
}

fn pad(instance: &Instance, grain: &Size) -> Result<Instance, InstanceError> {
    let spec = BinSpec::new(grain.clone(), 1).ok().filter(|_| grain.0.denom().significant_bits() <= MAX_GRAIN_BITS);
    // With the grain as its capacity, an instance has both in one unit, and room for the sums.
    let sizes = each_width!(instance.with_spec(spec.ok_or(InstanceError::BadGrain)?).scaled(), scaled => {
        let padded = scaled.sizes.iter().map(|size| size.ceil_div(&scaled.capacity).times(&scaled.capacity));
        Column::from_units(padded.collect(), scaled.scale)
    });
    Ok(instance.with_sizes(sizes, instance.spec().clone()))
}

/// Gives each empty item a speck of size, and each bin room for as many specks as it has slots. Every packing still
/// fits, so bounds carry over. The specks of all bins are too small to let any other packing fit.
fn with_specks_for_empty_items(instance: &Instance) -> Instance {
    let (capacity, k) = (instance.spec().capacity().as_rational(), instance.spec().k());
    let specks_a_bin = Integer::from(k.min(instance.num_empty()));
    let common_divisor = instance.sizes().fold(capacity.clone(), |divisor, size| {
        let (numerator, denominator) = divisor.into_numer_denom();
        (numerator.gcd(size.0.numer()), denominator.lcm(size.0.denom())).into()
    });
    let speck = common_divisor / (instance.total_size().0.ceil_div(capacity) * &specks_a_bin + 1_u32);
    let mut sizes = Column::with_capacity(instance.num_items());
    instance.sizes().for_each(|size| sizes.push(if size.is_zero() { &speck } else { &size.0 }));
    let spec = BinSpec::new(Size(speck * specks_a_bin + capacity), k);
    instance.with_sizes(sizes, spec.expect("the capacity has only grown"))
}
