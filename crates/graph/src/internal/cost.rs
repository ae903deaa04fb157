//! The bins that a group needs.

use splitpack_core::numbers::{Number, Scaled};

/// The cost of a group with these sizes.
pub fn cost<'a, N: Number>(scaled: &Scaled<N>, sizes: impl Iterator<Item = &'a N> + Clone) -> N {
    if scaled.k == 1 {
        return sizes.fold(N::default(), |bins, size| bins.plus(&size.ceil_div(&scaled.capacity)));
    }
    let links = sizes.clone().filter(|size| !size.is_nil()).count().saturating_sub(1);
    N::total(sizes).ceil_div(&scaled.capacity).max(N::of(links.div_ceil(scaled.k - 1)))
}
