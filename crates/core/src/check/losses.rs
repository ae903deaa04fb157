//! Room that is lost at each part: an overhead before it, and a kerf between it and the next.
//!
//! A bin of capacity `C` holds `p` parts if their sizes, `p` overheads and `p - 1` kerfs are within `C`. Equivalently,
//! each part is larger by one overhead and one kerf, and the bin by one kerf. Those are the *gross* sizes.

use rug::Rational;

use super::bound::total_size;
use super::checked::Checked;
use crate::numbers::{Column, Number, Scaled};
use crate::{BinSpec, Instance, RuledInstance, Rules, Size, each_width};

fn or_zero(size: Option<&Size>) -> Rational {
    size.map(|size| size.0.clone()).unwrap_or_default()
}

#[doc(hidden)]
impl Rules {
    /// The overhead and the kerf, as far as they are set.
    pub fn losses(&self) -> impl Iterator<Item = &Size> {
        self.overhead.iter().chain(&self.kerf)
    }

    /// Whether there is an overhead or a kerf.
    pub fn has_losses(&self) -> bool {
        self.losses().next().is_some()
    }

    /// What each part after the first takes of a bin, beyond its size.
    pub fn gap(&self) -> Size {
        Size(or_zero(self.overhead.as_ref()) + or_zero(self.kerf.as_ref()))
    }

    /// The capacity with one kerf added.
    pub fn gross_capacity(&self, spec: &BinSpec) -> Rational {
        or_zero(self.kerf.as_ref()) + &spec.capacity().0
    }

    /// The largest part that a bin of this capacity holds, or `None` if it does not even hold the overhead.
    pub fn largest_part_in(&self, capacity: &Size) -> Option<Size> {
        Size::try_from(capacity.0.clone() - or_zero(self.overhead.as_ref())).ok()
    }

    /// How much of a bin is taken by so many parts, whose sizes add up to `contents`.
    pub fn load(&self, contents: Rational, num_parts: usize) -> Rational {
        let overheads = or_zero(self.overhead.as_ref()) * num_parts;
        contents + overheads + or_zero(self.kerf.as_ref()) * num_parts.saturating_sub(1)
    }
}

impl RuledInstance {
    /// The total size, with one overhead for each item that needs a slot.
    pub(super) fn size_with_overheads(&self) -> Rational {
        or_zero(self.rules().overhead.as_ref()) * self.num_items_with_a_part() + total_size(self.padded())
    }

    /// The padded items, each with the gaps of as many parts as it must have, in bins of the gross capacity. Whole items
    /// fit these bins exactly if they fit the true ones. For items that may be cut this is a relaxation.
    #[doc(hidden)]
    pub fn gross(&self) -> &Instance {
        let (padded, rules) = (self.padded(), self.rules());
        if !rules.has_losses() {
            return padded;
        }
        self.gross.get_or_init(|| {
            let sizes = each_width!(padded.scaled(), scaled => gross_sizes(scaled, padded.spec(), rules));
            let spec = padded.spec().resized(rules.gross_capacity(padded.spec()));
            padded.with_sizes(sizes, spec.expect("the capacity has only grown"))
        })
    }
}

fn gross_sizes<N: Checked>(scaled: &Scaled<N>, spec: &BinSpec, rules: &Rules) -> Column {
    let (Size(gap), largest_part) =
        (rules.gap(), rules.largest_part_in(spec.capacity()).filter(|part| !part.is_zero()));
    // The instance's own unit is far quicker than `rug`, if it suits the gap and the largest part.
    let in_own_unit = || {
        let in_units = |value: &Rational| N::from_rational(value.clone() * scaled.scale);
        let (gap, largest_part) = (in_units(&gap)?, in_units(&largest_part.as_ref()?.0)?);
        let gross = |size: &N| match size.is_nil() {
            true if rules.keep_empty => Some(gap.clone()),
            _ => size.ceil_div(&largest_part).product(&gap).ok()?.sum(size).ok(),
        };
        scaled.sizes.iter().map(gross).collect::<Option<Vec<N>>>()
    };
    if let Some(sizes) = in_own_unit() {
        return Column::from_units(sizes, scaled.scale);
    }
    let mut sizes = Column::with_capacity(scaled.sizes.len());
    for equal in scaled.sizes.chunk_by(|a, b| a == b) {
        let Size(size) = equal[0].to_size(scaled.scale);
        let num_parts = match &largest_part {
            Some(Size(largest)) if size > *largest => size.ceil_div(largest),
            _ => u32::from(rules.keep_empty || !size.is_zero()).into(),
        };
        let gross = num_parts * &gap + size;
        for _ in equal {
            sizes.push(&gross);
        }
    }
    sizes
}
