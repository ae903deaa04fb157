//! Where the parts of a bin lie, when a trim, an overhead or a kerf keeps them apart.

use splitpack_core::numbers::{Aligned, Number, Width, align, align_on_rug};
use splitpack_core::{Instance, Packing, Rational, Rules, Size, each_width};

/// The room between parts, in the units of a packing.
#[derive(Clone, Default)]
pub(super) struct Spacing<N> {
    /// The offset of a bin's first part.
    pub(super) first: N,
    /// From the end of one part to the start of the next.
    pub(super) gap: N,
}

impl<N: Number> Spacing<N> {
    /// `None` if the losses are no whole numbers of the unit, or are larger than a bin.
    fn within(rules: &Rules, both: &Aligned<'_, N>) -> Option<Self> {
        let in_units = |size: Size| N::from_rational(Rational::from(size) * both.scaled.scale);
        let spacing = Self { first: in_units(rules.first_offset())?, gap: in_units(rules.gap())? };
        (spacing.gap.clone().max(spacing.first.clone()) <= both.scaled.capacity || spacing.gap.to_machine().is_none())
            .then_some(spacing)
    }

    /// Moves the offset of a part of this size on to the next part.
    #[inline]
    pub(super) fn pass(&self, offset: &mut N, size: &N) {
        *offset += size;
        *offset += &self.gap;
    }
}

/// An instance, a packing and the spacing of its parts, all in one unit.
pub(super) type Spaced<'a, N> = (Aligned<'a, N>, Spacing<N>);

pub(super) fn spaced<'a>(
    instance: &'a Instance,
    packing: &'a Packing,
    rules: Option<&Rules>,
) -> Width<Spaced<'a, i64>, Spaced<'a, i128>, Spaced<'a, Rational>> {
    fn with_spacing<'a, N: Number>(both: Aligned<'a, N>, rules: Option<&Rules>) -> Spaced<'a, N> {
        let spacing = rules.and_then(|rules| Spacing::within(rules, &both)).unwrap_or_default();
        (both, spacing)
    }
    let aligned = align(instance, packing);
    if rules.is_some_and(|rules| each_width!(&aligned, both => Spacing::within(rules, both).is_none())) {
        return Width::Exact(with_spacing(align_on_rug(instance, packing), rules));
    }
    match aligned {
        Width::Narrow(both) => Width::Narrow(with_spacing(both, rules)),
        Width::Wide(both) => Width::Wide(with_spacing(both, rules)),
        Width::Exact(both) => Width::Exact(with_spacing(both, rules)),
    }
}
