//! The last step of our ratios: each group that is kept gets its own bins.

use splitpack_core::numbers::{Bins, Number, Piece, Scaled};
use splitpack_graph::internal::pour_sorted;

/// Adds the bins of one tight group, whose `pieces` come smallest first. One of `k` items fits a single bin.
pub(crate) fn pour_tight_group<N: Number>(scaled: &Scaled<N>, pieces: &mut Vec<Piece<N>>, bins: &mut Bins<N>) {
    if pieces.len() == scaled.k {
        pieces.drain(..).for_each(|piece| bins.add(piece.item, piece.size));
        bins.close();
    } else {
        pour_sorted(scaled, pieces, bins);
        pieces.clear();
    }
}
