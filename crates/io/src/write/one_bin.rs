//! One bin of a packing, by its number.

use splitpack_core::answer::{Objective, Omission, Packed};
use splitpack_core::numbers::{Bins, Number};
use splitpack_core::{Packing, Rational};

use super::Printout;
use crate::wording::{Value, Wording};

/// Where a bin is stored.
pub(super) struct OneBin<N> {
    pub(super) number: N,
    pub(super) run: usize,
    /// How many bins of that run come before it.
    pub(super) num_before: N,
}

impl<N: Number> OneBin<N> {
    /// `None` if the bin is empty.
    pub(super) fn find(number: u64, bins: &Bins<N>, packing: &Packing) -> Option<Self> {
        let (number, mut first) = (N::from_rational(Rational::from(number))?, N::default());
        for (index, run) in bins.runs().enumerate() {
            first = packing.number_of(index).map_or(first, N::of);
            let end = first.plus(&run.count());
            if first <= number && number < end {
                return Some(Self { num_before: number.minus(&first), number, run: index });
            }
            first = end;
        }
        None
    }
}

/// Why there is no such bin, if there is none. A runner that counts from 1 must not get an empty list.
pub(super) fn obstacle(printout: &Printout<'_>, packed: &Packed, bin: u64, words: &dyn Wording) -> Option<String> {
    let allowed = match &packed.objective {
        Objective::Capacity { budget, .. } => budget.bins.get(),
        Objective::Fit { max_bins } | Objective::LeftOut(Omission { max_bins: Some(max_bins), .. }) => max_bins.get(),
        Objective::Moved(repacking) => repacking.max_bins.map_or(0, Into::into),
        Objective::Fill { .. } | Objective::LeftOut(_) => {
            printout.stock()?.iter().filter_map(|kind| kind.count).fold(0, u64::saturating_add)
        }
        Objective::Bins | Objective::Cost { .. } => 0,
    };
    let num_bins = allowed.max(packed.packing.num_numbers());
    let option = words.option("bin", Value::Is(&bin.to_string()));
    (bin >= num_bins).then(|| format!("{option} is beyond the last bin; there are {num_bins}, counted from 0"))
}
