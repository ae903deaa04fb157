//! Cuts: the parts of a packing, less the items that have one.

use rayon::prelude::*;
use rug::Integer;

use crate::numbers::{Number, PARALLEL_CHUNK, Scaled};
use crate::{Bound, Instance, Packing, Proof, each_width};

/// The cuts in a valid packing of the instance.
pub fn count_cuts(instance: &Instance, packing: &Packing) -> Integer {
    let num_empty = instance.num_empty();
    let parts = each_width!(packing.bins(), bins => {
        let further = bins.repeated_runs().map(|run| (run.count().to_integer() - 1_u32) * run.items.len());
        let of_size_0 = if num_empty == 0 { 0 } else { bins.amounts().iter().filter(|size| size.is_nil()).count() };
        further.sum::<Integer>() + (bins.items().len() - of_size_0)
    });
    parts - (instance.num_items() - num_empty)
}

/// A number of cuts that every packing in some number of bins has. [`check_cuts_bound`](crate::check_cuts_bound)
/// rechecks it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CutsBound {
    /// No packing has fewer.
    pub cuts: Integer,
    /// [`Proof::Parts`] for the [`simple`](Self::simple) bound. Any other proof is one for bins, of the items with
    /// enough empty ones beside them to take every slot that fewer cuts would leave.
    pub proof: Proof,
}

impl CutsBound {
    /// A claimed bound. Nothing is checked here.
    pub fn new(cuts: impl Into<Integer>, proof: Proof) -> Self {
        Self { cuts: cuts.into(), proof }
    }

    /// The cuts that items larger than a bin need, and one more for each piece above half a bin that is then left
    /// without a bin of its own.
    pub fn simple(instance: &Instance, bins: &Integer) -> Self {
        let (forced, above_half) = each_width!(instance.scaled(), scaled => forced_and_above_half(scaled));
        let homeless = (forced.clone() + above_half - bins).max(Integer::ZERO);
        Self::new(forced + homeless, Proof::Parts)
    }
}

impl From<CutsBound> for Bound<Integer> {
    fn from(bound: CutsBound) -> Self {
        Self::new(bound.cuts, bound.proof)
    }
}

fn forced_and_above_half<N: Number>(scaled: &Scaled<N>) -> (Integer, usize) {
    let (capacity, one) = (&scaled.capacity, N::of(1));
    let of_chunk = |sizes: &[N]| {
        let (mut forced, mut above_half) = (N::default(), 0);
        for size in sizes {
            let mut rest = size.clone();
            if rest > *capacity {
                let full =
                    if rest.minus(capacity) <= *capacity { one.clone() } else { rest.ceil_div(capacity).minus(&one) };
                rest -= &full.times(capacity);
                forced += &full;
            }
            above_half += usize::from(rest > capacity.minus(&rest));
        }
        (forced.to_integer(), above_half)
    };
    if scaled.sizes.len() <= PARALLEL_CHUNK {
        return of_chunk(&scaled.sizes);
    }
    scaled.sizes.par_chunks(PARALLEL_CHUNK).map(of_chunk).reduce(Default::default, |a, b| (a.0 + b.0, a.1 + b.1))
}
