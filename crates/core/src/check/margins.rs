//! The *margins* of a bin: its trim `t`, and what lies above its highest fill `F`.
//!
//! A bin of capacity `C` has `F C - t` of *usable room*. Searches and proofs know only bins of that size. Answers give
//! capacities and fills for the full bin, so those are converted.

use std::borrow::Cow;

use rug::Rational;

use super::Fault;
use crate::numbers::Number;
use crate::{BinBudget, BinType, RuledInstance, Rules, Size};

#[doc(hidden)]
impl Rules {
    /// Whether there is a trim or a highest fill.
    pub fn has_margins(&self) -> bool {
        self.trim.is_some() || self.max_fill.is_some()
    }

    /// Where the first part of a bin starts.
    pub fn first_offset(&self) -> Size {
        Size(self.trim.iter().chain(&self.overhead).map(|size| &size.0).sum())
    }

    /// The trim and the highest fill, which are 0 and 1 if they are not set.
    fn margins(&self) -> (Rational, Rational) {
        (self.trim.clone().unwrap_or_default().0, self.max_fill.clone().unwrap_or(1.into()).0)
    }

    fn usable_room(&self, capacity: &Size) -> Rational {
        let (trim, max_fill) = self.margins();
        max_fill * &capacity.0 - trim
    }
}

#[doc(hidden)]
impl RuledInstance {
    /// The same items and rules without margins, in bins that are as large as the usable room.
    pub fn within_margins(&self) -> Result<Cow<'_, Self>, Fault> {
        if !self.rules().has_margins() {
            return Ok(Cow::Borrowed(self));
        }
        let usable = |kind: &BinType| {
            let capacity = kind.spec.capacity();
            let spec = kind.spec.resized(self.rules().usable_room(capacity));
            let spec = spec.ok_or(Fault::NoUsableRoom { capacity: capacity.clone() })?;
            Ok(BinType { spec, end: Some(capacity.clone()), ..kind.clone() })
        };
        let bare = self.without_margins();
        let mut types: Vec<BinType> = bare.bin_types().iter().map(usable).collect::<Result<_, Fault>>()?;
        let mut usable = match types.pop_if(|_| self.stock().is_none()) {
            Some(only) => bare.with_spec(only.spec),
            None => bare.with_changed_stock(types),
        };
        usable.rules.taken_off.end = self.stock().is_none().then(|| self.instance().spec().capacity().clone());
        usable.origin.clone_from(&self.origin);
        Ok(Cow::Owned(usable))
    }

    /// How a least capacity converts. Every load must lie on the budget's step, or else the room between two steps could
    /// hold more than the lower one does.
    pub fn scale_of_capacity(&self, budget: BinBudget) -> Result<Scale, Fault> {
        if !self.rules().has_margins() {
            return Ok(Scale::default());
        }
        let step = budget.step(self.rules()).map(|step| step.0);
        let grains = self.common_rules().grain.filter(|_| self.rules().grain.is_some());
        let is_off =
            |step: &Rational| self.rules().losses().chain(&grains).any(|size| !(size.0.clone() / step).is_integer());
        if step.as_ref().is_some_and(is_off) || grains.is_some() != self.rules().grain.is_some() {
            return Err(Fault::MarginsWithFinerGrains);
        }
        let (trim, max_fill) = self.rules().margins();
        let is_trim_off = step.as_ref().is_some_and(|step| !(trim.clone() / step).is_integer());
        if self.is_aligned() && (max_fill != 1 || is_trim_off) {
            return Err(Fault::MarginsWithAlignment);
        }
        Ok(Scale { offset: trim / &max_fill, factor: max_fill.recip(), step })
    }

    /// How a least fill converts. A trim is a larger share of a smaller bin, so with one all bins must be equally large.
    pub fn scale_of_fill(&self) -> Result<Scale, Fault> {
        let (capacity, (trim, _)) = (self.instance().spec().capacity(), self.rules().margins());
        let is_different = |kind: &BinType| kind.spec.capacity() != capacity || !kind.limits.is_empty();
        if !trim.is_zero() && self.bin_types().iter().any(is_different) {
            return Err(Fault::TrimWithUnequalBins);
        }
        let factor = self.rules().usable_room(capacity) / &capacity.0;
        if !factor.is_positive() {
            return Err(Fault::NoUsableRoom { capacity: capacity.clone() });
        }
        // Without items no bin is used, and so none is trimmed.
        let offset = if self.num_items_with_a_part() == 0 { Rational::new() } else { trim / &capacity.0 };
        Ok(Scale { factor, offset, step: None })
    }
}

/// Converts between a value for the usable room and that for the full bin, which is `factor * usable + offset`, rounded up
/// to the step. The default changes nothing.
#[derive(Clone, Debug)]
pub struct Scale {
    /// It is above 0.
    factor: Rational,
    offset: Rational,
    step: Option<Rational>,
}

impl Default for Scale {
    fn default() -> Self {
        Self { factor: 1.into(), offset: Rational::new(), step: None }
    }
}

impl Scale {
    /// The least value for the full bin that gives this much for the usable room.
    pub fn full(&self, usable: &Size) -> Size {
        let full = self.factor.clone() * &usable.0 + &self.offset;
        Size(self.step.as_ref().map(|step| full.ceil_div(step) * step).unwrap_or(full))
    }

    /// What a value for the full bin gives for the usable room. It is 0 if that is nothing.
    pub(super) fn usable(&self, full: &Size) -> Size {
        Size(self.signed_usable(&full.0).max(Rational::new()))
    }

    /// The bound for the usable room from which this one for the full bin follows. Several full values may give the same
    /// usable one, so it starts from the highest that the bound rules out.
    pub(super) fn usable_bound(&self, full: &Size) -> Size {
        let Some(step) = &self.step else { return self.usable(full) };
        let ruled_out = (full.0.ceil_div(step) - 1_u32) * step;
        Size((self.signed_usable(&ruled_out) + step).max(Rational::new()))
    }

    fn signed_usable(&self, full: &Rational) -> Rational {
        let usable = (full.clone() - &self.offset) / &self.factor;
        self.step.as_ref().map(|step| usable.floor_div(step) * step).unwrap_or(usable)
    }
}
