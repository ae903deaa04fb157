//! The bins of a packing by their numbers.

use std::ops::Range;

use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Packing, Rational};

/// `count` bins of one run, from the number `first` on.
pub(crate) struct Span<N> {
    pub(crate) run: usize,
    pub(crate) first: N,
    pub(crate) count: N,
    /// How many bins of the run come before them.
    pub(super) num_before: N,
}

impl<N: Number> Span<N> {
    /// Each run as a whole. `bins` are those of `packing`, in any unit.
    pub(crate) fn all(packing: &Packing, bins: &Bins<N>) -> impl Iterator<Item = Self> {
        Self::among(packing, bins, 0..bins.num_runs(), N::default())
    }

    /// The same for some runs. `next` is the number of bins that come before them.
    #[inline]
    pub(super) fn among(
        packing: &Packing,
        bins: &Bins<N>,
        runs: Range<usize>,
        mut next: N,
    ) -> impl Iterator<Item = Self> {
        runs.clone().zip(bins.runs_in(runs)).map(move |(run, equal_bins)| {
            let (first, count) = (packing.number_of(run).map_or_else(|| next.clone(), N::of), equal_bins.count());
            next = first.plus(&count);
            Self { run, first, count, num_before: N::default() }
        })
    }

    /// The bin with this number, unless it is empty.
    pub(super) fn find(packing: &Packing, bins: &Bins<N>, number: u64) -> Option<Self> {
        let number = N::from_rational(Rational::from(number))?;
        let run = Self::all(packing, bins).find(|run| run.first <= number && number < run.first.plus(&run.count))?;
        Some(run.one_bin(number.minus(&run.first)))
    }

    /// One bin of a whole run.
    pub(super) fn one_bin(&self, num_before: N) -> Self {
        Self { run: self.run, first: self.first.plus(&num_before), count: N::of(1), num_before }
    }
}
