//! A packing while it is evened out: every bin by itself, with the empty ones.

use splitpack_core::numbers::{Bins, Number, Piece, Width, align_on_rug};
use splitpack_core::{Packing, Rational, Size};

use crate::Setting;
use crate::setting::MAX_ITEMS_ON_RUG;

/// Equal bins in a row are written out one by one here, so a packing with more parts than this is left as it is.
const MAX_PARTS: usize = 1 << 22;
/// The same for the bins that are used, and again for the empty ones.
const MAX_BINS: usize = 1 << 17;

#[derive(Clone)]
pub(crate) struct Bin<N> {
    /// The place of its type.
    pub(crate) kind: usize,
    pub(crate) parts: Vec<Piece<N>>,
}

pub(crate) struct Loads<'a, N> {
    pub(crate) setting: &'a Setting<'a>,
    pub(crate) bins: Vec<Bin<N>>,
    /// For each item, its number of parts.
    pub(crate) num_pieces: Vec<u32>,
    pub(crate) has_changed: bool,
    pub(crate) overhead: N,
    /// What each part after the first takes beyond its size.
    pub(crate) gap: N,
}

impl<'a> Loads<'a, i64> {
    /// `None` unless all numbers are whole and short, and the parts and bins are few enough.
    pub(crate) fn on_machine(setting: &'a Setting<'a>, packing: &Packing) -> Option<Self> {
        let is_short = |size: &Size| size.as_rational().numer().significant_bits() < i64::BITS / 2;
        let is_whole = packing.scale() == 1 && setting.is_in_whole_numbers();
        let Width::Narrow(bins) = packing.bins() else { return None };
        let suits = *packing.num_bins() <= MAX_BINS && is_whole && setting.instance.sizes_in_rules().all(is_short);
        if suits { Self::new(setting, packing, bins) } else { None }
    }
}

impl<'a> Loads<'a, Rational> {
    /// `None` if there are too many items, parts or bins.
    pub(crate) fn on_rug(setting: &'a Setting<'a>, packing: &Packing) -> Option<Self> {
        if *packing.num_bins() > MAX_BINS || setting.instance.instance().num_items() > MAX_ITEMS_ON_RUG {
            return None;
        }
        Self::new(setting, packing, &align_on_rug(setting.instance.padded(), packing).bins)
    }
}

impl<'a, N: Number> Loads<'a, N> {
    fn new(setting: &'a Setting<'a>, packing: &Packing, listed: &Bins<N>) -> Option<Self> {
        let mut bins = Vec::new();
        let mut num_pieces = vec![0; setting.instance.instance().num_items()];
        let mut num_parts: usize = 0;
        let mut spare: Vec<u64> = setting.types.iter().map(|kind| kind.count.unwrap_or(u64::MAX)).collect();
        for (run, kind) in listed.runs().zip(setting.kinds_in(packing)) {
            let count = run.repeat.map_or(Some(1), |count| count.to_integer().to_usize())?;
            num_parts = num_parts.checked_add(count.checked_mul(run.items.len())?).filter(|&sum| sum <= MAX_PARTS)?;
            for &item in run.items {
                num_pieces[item as usize] += count as u32;
            }
            let parts = run.parts().map(|part| Piece { item: part.item, size: part.size.clone() }).collect();
            bins.extend(std::iter::repeat_n(Bin { kind, parts }, count));
            spare[kind] -= count as u64;
        }
        // Without a further cut, no more bins can be used than there are parts.
        let most_useful = num_parts.min(MAX_BINS / spare.len()) as u64;
        for (kind, spare) in spare.into_iter().enumerate() {
            bins.extend(std::iter::repeat_n(Bin { kind, parts: Vec::new() }, spare.min(most_useful) as usize));
        }
        let rules = setting.instance.rules();
        let overhead = N::from_rational(rules.overhead.clone().unwrap_or_default().into())?;
        let gap = N::from_rational(rules.gap().into())?;
        Some(Self { setting, bins, num_pieces, has_changed: false, overhead, gap })
    }

    /// The room that these parts take in one bin.
    pub(crate) fn load_of(&self, parts: &[Piece<N>]) -> N {
        let Some(num_gaps) = parts.len().checked_sub(1) else { return N::default() };
        N::total(parts.iter().map(|part| &part.size)).plus(&self.overhead).plus(&self.gap.times(&N::of(num_gaps)))
    }

    pub(crate) fn fill_of(&self, bin: &Bin<N>) -> Rational {
        self.load_of(&bin.parts).to_rational() / self.setting.capacity(bin.kind)
    }

    /// The fill of every bin that has any, the highest first. Of two packings, the more even one has the lesser list.
    pub(crate) fn fills(&self) -> Vec<Rational> {
        let mut fills: Vec<Rational> =
            self.bins.iter().map(|bin| self.fill_of(bin)).filter(|fill| !fill.is_zero()).collect();
        fills.sort_unstable_by(|a, b| b.cmp(a));
        fills
    }

    pub(crate) fn num_parts(&self) -> usize {
        self.bins.iter().map(|bin| bin.parts.len()).sum()
    }

    /// `None` if nothing has changed.
    pub(crate) fn into_packing(self) -> Option<Packing> {
        self.has_changed.then(|| self.setting.packing_of(self.bins, 1))
    }
}

/// A float near the number, to steer by.
pub(crate) fn estimate<N: Number>(number: &N) -> f64 {
    number.to_machine().map_or_else(|| number.to_rational().to_f64(), |number| number as f64)
}
