//! A bound on the capacity from the largest item's group.
//!
//! With `g = n - (k - 1)m` above 1, the items must form `g` groups that each use every slot. So the largest item
//! shares some `b <= m - g + 1` bins with `(k - 1)b` others, which are at best the smallest.

use splitpack_core::numbers::{Number, Scaled, sorted_pieces};
use splitpack_core::{Instance, Rational, each_width};

/// The least load of those bins, if it is above `known`. `num_kept_empty` items of size 0 count too.
pub(super) fn load_of_largest(
    instance: &Instance,
    num_kept_empty: usize,
    bins: u64,
    known: &Rational,
) -> Option<Rational> {
    each_width!(instance.scaled(), scaled => load_in_units(scaled, num_kept_empty, bins.try_into().ok()?, known))
}

fn load_in_units<N: Number>(
    scaled: &Scaled<N>,
    num_kept_empty: usize,
    bins: usize,
    known: &Rational,
) -> Option<Rational> {
    let period = scaled.k.checked_sub(1).filter(|&period| period > 0)?;
    let num_items = scaled.positive_items().count() + num_kept_empty;
    let num_groups = num_items.checked_sub(period.checked_mul(bins)?).filter(|&count| count > 1)?;
    let pieces = sorted_pieces(&scaled.sizes);
    let (largest, others) = pieces.split_last()?;
    let zero = N::default();
    let mut smallest = std::iter::repeat_n(&zero, num_kept_empty).chain(others.iter().map(|piece| &piece.size));
    let (mut total, mut least) = (largest.size.clone(), None::<Rational>);
    for own_bins in 1..=bins.checked_sub(num_groups)? + 1 {
        smallest.by_ref().take(period).for_each(|size| total += size);
        let load = Rational::from(total.to_size(scaled.scale)) / own_bins as u64;
        if load <= *known {
            return None;
        }
        least = least.filter(|least| *least < load).or(Some(load));
    }
    least
}
