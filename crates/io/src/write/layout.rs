//! Where the parts lie: at the offsets that the packing has, or else end to end with the losses between them.

use std::borrow::Cow;

use splitpack_core::numbers::{Aligned, Bins, Number, Scaled, Width, align, align_on_rug};
use splitpack_core::{Instance, Offsets, Packing, Rational, Rules, Size};

use super::span::Span;

/// The items, their packing and the room between its parts, all in one unit.
pub(super) struct Layout<'a, N: Number> {
    pub(super) packing: &'a Packing,
    pub(super) scaled: Cow<'a, Scaled<N>>,
    pub(super) bins: Cow<'a, Bins<N>>,
    /// The offset of a bin's first part.
    first: N,
    /// From the end of one part to the start of the next.
    gap: N,
    /// The offsets of each part in its bin, and those in its item, if the packing has them.
    stored: Option<(Vec<N>, Vec<N>)>,
}

/// A part, in each of `count` bins from `bin` on.
pub(super) struct Located<N> {
    pub(super) item: u32,
    pub(super) size: N,
    pub(super) run: usize,
    pub(super) bin: N,
    pub(super) count: N,
    pub(super) offset_in_bin: N,
    pub(super) offset_in_item: N,
}

/// On the fastest number type that can hold it.
pub(super) fn layout_of<'a>(
    instance: &'a Instance,
    packing: &'a Packing,
    rules: Option<&Rules>,
) -> Width<Layout<'a, i64>, Layout<'a, i128>, Layout<'a, Rational>> {
    let rules = &rules.cloned().unwrap_or_default();
    let as_aligned = match align(instance, packing) {
        Width::Narrow(both) => Layout::new(both, packing, rules).map(Width::Narrow),
        Width::Wide(both) => Layout::new(both, packing, rules).map(Width::Wide),
        Width::Exact(both) => Layout::new(both, packing, rules).map(Width::Exact),
    };
    let on_rug = || Layout::new(align_on_rug(instance, packing), packing, rules).map(Width::Exact);
    as_aligned.or_else(on_rug).expect("a rational can hold every size")
}

impl<'a, N: Number> Layout<'a, N> {
    /// On a machine type, `None` if the losses or the offsets are no whole numbers of the unit, or the losses are larger
    /// than a bin.
    fn new(Aligned { scaled, bins }: Aligned<'a, N>, packing: &'a Packing, rules: &Rules) -> Option<Self> {
        let in_units = |size: &Size| N::from_rational(size.as_rational().clone() * scaled.scale);
        let of_part = |offsets: &Offsets| in_units(&offsets.in_bin).zip(in_units(&offsets.in_item));
        let stored = match packing.offsets() {
            Some(offsets) => Some(offsets.iter().map(of_part).collect::<Option<_>>()?),
            None => None,
        };
        let (first, gap) = (in_units(&rules.first_offset())?, in_units(&rules.gap())?);
        let is_in_range = (gap <= scaled.capacity && first <= scaled.capacity) || gap.to_machine().is_none();
        is_in_range.then_some(Self { packing, scaled, bins, first, gap, stored })
    }

    /// Whether the packing has offsets of its own.
    pub(super) fn is_stored(&self) -> bool {
        self.stored.is_some()
    }

    /// What the parts of a run take of each of its bins, with the trim and the losses.
    #[inline]
    pub(super) fn load(&self, run: usize) -> N {
        let sizes = &self.bins.amounts()[self.bins.parts_of(run)];
        sizes.iter().fold(self.first.minus(&self.gap), |load, size| load.plus(size).plus(&self.gap))
    }

    /// The offset in its bin of each part of a run.
    #[inline]
    pub(super) fn in_bin(&self, run: usize) -> impl Iterator<Item = N> {
        let (mut next, sizes) = (self.first.clone(), self.bins.amounts());
        self.bins.parts_of(run).map(move |position| match &self.stored {
            Some((in_bin, _)) => in_bin[position].clone(),
            None => {
                let end = next.plus(&sizes[position]);
                std::mem::replace(&mut next, end.plus(&self.gap))
            }
        })
    }

    /// The offset in its item of each part of the packing. A pass of its own is several times faster, since its cache misses
    /// overlap.
    pub(super) fn in_item(&self) -> Vec<N> {
        if let Some((_, in_item)) = &self.stored {
            return in_item.clone();
        }
        let mut packed = vec![N::default(); self.scaled.sizes.len()];
        let mut offsets = Vec::with_capacity(self.bins.items().len());
        self.bins.runs().for_each(|run| offsets.extend(run.amounts.iter().map(|size| run.across_run(size))));
        for (amount, &item) in offsets.iter_mut().zip(self.bins.items()) {
            if let Some(sum) = packed.get_mut(item as usize) {
                *amount = std::mem::replace(sum, sum.plus(amount));
            }
        }
        offsets
    }

    /// The parts of some bins. `in_item` is what [`Self::in_item`] gives.
    #[inline]
    pub(super) fn located(&self, bins: Span<N>, in_item: &[N]) -> impl Iterator<Item = Located<N>> {
        let (items, sizes) = (self.bins.items(), self.bins.amounts());
        self.bins.parts_of(bins.run).zip(self.in_bin(bins.run)).map(move |(position, offset_in_bin)| {
            let (size, mut offset_in_item) = (sizes[position].clone(), in_item[position].clone());
            if !bins.num_before.is_nil() {
                offset_in_item += &size.times(&bins.num_before);
            }
            let (bin, count) = (bins.first.clone(), bins.count.clone());
            Located { item: items[position], size, run: bins.run, bin, count, offset_in_bin, offset_in_item }
        })
    }

    /// All parts of the packing, bin by bin.
    pub(super) fn by_bin(&self) -> Vec<Located<N>> {
        let in_item = self.in_item();
        let mut parts = Vec::with_capacity(in_item.len());
        Span::all(self.packing, &self.bins).for_each(|run| parts.extend(self.located(run, &in_item)));
        parts
    }

    /// The same in the order of the items, and of the places in each.
    pub(super) fn by_item(&self) -> Vec<Located<N>> {
        let mut parts = self.by_bin();
        parts.sort_by(|one, other| (one.item, &one.offset_in_item).cmp(&(other.item, &other.offset_in_item)));
        parts
    }
}
