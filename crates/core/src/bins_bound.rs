//! Lower bounds on the number of bins.

use rayon::prelude::*;
use rug::Integer;
use rug::ops::DivRounding;

use crate::numbers::{Number, PARALLEL_CHUNK, Scaled};
use crate::{Bound, Instance, Proof, each_width};

/// A number of bins that every packing of an instance needs. [`check_bound`](crate::check_bound) rechecks it.
pub type LowerBound = Bound<Integer>;

impl LowerBound {
    /// The total size over the capacity, rounded up.
    pub fn volume(instance: &Instance) -> Self {
        let bins = each_width!(instance.scaled(), scaled => scaled.total.ceil_div(&scaled.capacity).to_integer());
        Self::new(bins, Proof::Volume)
    }

    /// The sum of the basic weights, rounded up: inequality (1) of the paper.
    pub fn parts(instance: &Instance) -> Self {
        let parts = each_width!(instance.scaled(), scaled => least_parts(scaled));
        Self::new(parts.div_ceil(Integer::from(instance.spec().k())), Proof::Parts)
    }

    /// The better of [`volume`](Self::volume) and [`parts`](Self::parts).
    pub fn simple(instance: &Instance) -> Self {
        let (volume, parts) = (Self::volume(instance), Self::parts(instance));
        if parts.bins() > volume.bins() { parts } else { volume }
    }

    /// The number of bins.
    pub fn bins(&self) -> &Integer {
        self.value()
    }
}

fn least_parts<N: Number>(scaled: &Scaled<N>) -> Integer {
    let of_chunk = |sizes: &[N]| {
        let mut parts = N::default();
        for size in sizes {
            if *size > scaled.capacity {
                parts += &size.ceil_div(&scaled.capacity);
            } else if !size.is_nil() {
                parts += &N::of(1);
            }
        }
        parts.to_integer()
    };
    if scaled.sizes.len() <= PARALLEL_CHUNK {
        return of_chunk(&scaled.sizes);
    }
    scaled.sizes.par_chunks(PARALLEL_CHUNK).map(of_chunk).sum()
}
