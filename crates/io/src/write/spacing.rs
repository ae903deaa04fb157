//! Where the parts lie: at the offsets that the packing has, or else end to end with the losses between them.

use splitpack_core::numbers::{Aligned, Bins, Number, Width, align, align_on_rug};
use splitpack_core::{Instance, Offsets, Packing, Rational, Rules, Size};

/// The room between parts, in the units of a packing.
#[derive(Clone, Default)]
pub(super) struct Spacing<N> {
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

impl<N: Number> Spacing<N> {
    /// `None` if the losses or the offsets are no whole numbers of the unit, or the losses are larger than a bin.
    fn within(rules: &Rules, packing: &Packing, both: &Aligned<'_, N>) -> Option<Self> {
        let in_units = |size: &Size| N::from_rational(size.as_rational().clone() * both.scaled.scale);
        let of_part = |offsets: &Offsets| in_units(&offsets.in_bin).zip(in_units(&offsets.in_item));
        let stored = match packing.offsets() {
            Some(offsets) => Some(offsets.iter().map(of_part).collect::<Option<_>>()?),
            None => None,
        };
        let (first, gap) = (in_units(&rules.first_offset())?, in_units(&rules.gap())?);
        (gap.clone().max(first.clone()) <= both.scaled.capacity || gap.to_machine().is_none()).then_some(Self {
            first,
            gap,
            stored,
        })
    }

    /// Whether the packing has offsets of its own.
    pub(super) fn is_stored(&self) -> bool {
        self.stored.is_some()
    }

    /// What the parts of a run take of each of its bins, with the trim and the losses.
    #[inline]
    pub(super) fn load(&self, bins: &Bins<N>, run: usize) -> N {
        bins.run(run).amounts.iter().fold(self.first.minus(&self.gap), |load, size| load.plus(size).plus(&self.gap))
    }

    /// The offset in its bin of each part of a run.
    #[inline]
    pub(super) fn in_bin<'a>(&'a self, bins: &'a Bins<N>, run: usize) -> impl Iterator<Item = N> + 'a {
        let mut next = self.first.clone();
        bins.parts_of(run).map(move |position| match &self.stored {
            Some((in_bin, _)) => in_bin[position].clone(),
            None => {
                let end = next.plus(&bins.amounts()[position]);
                std::mem::replace(&mut next, end.plus(&self.gap))
            }
        })
    }

    /// The offset in its item of each part of the packing. A pass of its own is several times faster, since its cache misses
    /// overlap.
    pub(super) fn in_item(&self, bins: &Bins<N>, num_items: usize) -> Vec<N> {
        if let Some((_, in_item)) = &self.stored {
            return in_item.clone();
        }
        let mut packed = vec![N::default(); num_items];
        let mut offsets = Vec::with_capacity(bins.items().len());
        bins.runs().for_each(|run| offsets.extend(run.amounts.iter().map(|size| run.across_run(size))));
        for (amount, &item) in offsets.iter_mut().zip(bins.items()) {
            if let Some(sum) = packed.get_mut(item as usize) {
                *amount = std::mem::replace(sum, sum.plus(amount));
            }
        }
        offsets
    }

    /// The parts of a run whose first bin has this number. `in_item` is what [`Self::in_item`] gives.
    #[inline]
    pub(super) fn located<'a>(
        &'a self,
        bins: &'a Bins<N>,
        run: usize,
        bin: N,
        in_item: &'a [N],
    ) -> impl Iterator<Item = Located<N>> + 'a {
        let (count, offsets) = (bins.run(run).count(), self.in_bin(bins, run));
        bins.parts_of(run).zip(offsets).map(move |(position, offset_in_bin)| Located {
            item: bins.items()[position],
            size: bins.amounts()[position].clone(),
            run,
            bin: bin.clone(),
            count: count.clone(),
            offset_in_bin,
            offset_in_item: in_item[position].clone(),
        })
    }

    /// All parts of the packing, bin by bin.
    pub(super) fn all_located(&self, bins: &Bins<N>, packing: &Packing, num_items: usize) -> Vec<Located<N>> {
        let in_item = self.in_item(bins, num_items);
        let (mut parts, mut bin) = (Vec::with_capacity(in_item.len()), N::default());
        for (index, run) in bins.runs().enumerate() {
            bin = packing.number_of(index).map_or(bin, N::of);
            parts.extend(self.located(bins, index, bin.clone(), &in_item));
            bin += &run.count();
        }
        parts
    }

    /// The same in the order of the items, and of the places in each.
    pub(super) fn by_item(&self, bins: &Bins<N>, packing: &Packing, num_items: usize) -> Vec<Located<N>> {
        let mut parts = self.all_located(bins, packing, num_items);
        parts.sort_by(|one, other| (one.item, &one.offset_in_item).cmp(&(other.item, &other.offset_in_item)));
        parts
    }
}

impl<N: Number> Located<N> {
    /// The part in just one of its bins, which has so many before it.
    pub(super) fn in_one_bin(&self, num_before: &N) -> Self {
        Self {
            size: self.size.clone(),
            bin: self.bin.plus(num_before),
            count: N::of(1),
            offset_in_bin: self.offset_in_bin.clone(),
            offset_in_item: self.size.times(num_before).plus(&self.offset_in_item),
            ..*self
        }
    }
}

/// An instance, a packing and the spacing of its parts, all in one unit.
pub(super) type Spaced<'a, N> = (Aligned<'a, N>, Spacing<N>);

pub(super) fn spaced<'a>(
    instance: &'a Instance,
    packing: &'a Packing,
    rules: Option<&Rules>,
) -> Width<Spaced<'a, i64>, Spaced<'a, i128>, Spaced<'a, Rational>> {
    let rules = &rules.cloned().unwrap_or_default();
    let on_machine = match align(instance, packing) {
        Width::Narrow(both) => Spacing::within(rules, packing, &both).map(|spacing| Width::Narrow((both, spacing))),
        Width::Wide(both) => Spacing::within(rules, packing, &both).map(|spacing| Width::Wide((both, spacing))),
        Width::Exact(_) => None,
    };
    on_machine.unwrap_or_else(|| {
        let both = align_on_rug(instance, packing);
        let spacing = Spacing::within(rules, packing, &both).unwrap_or_default();
        Width::Exact((both, spacing))
    })
}
