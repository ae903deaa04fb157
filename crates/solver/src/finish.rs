//! From groups to the packing that the user sees.

use splitpack_core::Packing;
use splitpack_core::internal::{Number, Scaled};
use splitpack_graph::internal::{Groups, pour_groups, without_needless_cuts};

/// Pours groups of items into a forest with no needless cuts.
pub(crate) fn finish<N: Number>(scaled: &Scaled<N>, groups: &Groups) -> Packing {
    scaled.packing(without_needless_cuts(scaled, &pour_groups(scaled, groups)))
}
