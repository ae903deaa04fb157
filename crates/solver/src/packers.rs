//! The algorithms that need no search, and the absolute ratio `7/5 + epsilon`. That is from the ends of sections 5.1 and
//! 5.2 of Epstein and van Stee, "Improved results for a memory allocation problem".

use splitpack_core::answer::Packed;
use splitpack_core::{LowerBound, Rational, RuledInstance, each_width};
use splitpack_engine::Goal;
use splitpack_groups::Reduction;
use splitpack_offline::{five_fourths, seven_fifths, seven_sixths, tight_fit, window};
use splitpack_online::{best_fit, next_fit};

use crate::error::{Failure, reduction_of};
use crate::{Algorithm, Options, SolveError};

/// The paper enumerates up to this many items for the ratio 10/7.
const MAX_ENUMERATED: usize = 54;

/// What an algorithm comes to before any search.
pub(crate) enum Packer {
    Done(Box<Packed>),
    /// It needs a search with this goal.
    Searches(Goal),
}

/// Starts the algorithm that the options name.
pub(crate) fn start(ruled: &RuledInstance, options: &Options) -> Result<Packer, Failure> {
    if options.algorithm.searches() {
        return Ok(Packer::Searches(Goal::WithinGap(options.gap.clone())));
    } else if ruled.is_beyond_groups() {
        return Err(SolveError::NeedsSearch.into());
    } else if options.algorithm == Algorithm::Absolute && !options.epsilon.is_positive() {
        return Err(SolveError::EpsilonNotPositive.into());
    }
    let reduction = reduction_of(ruled)?;
    let instance = &*reduction.in_whole_grains;
    let packing = match options.algorithm {
        Algorithm::NextFit => next_fit(instance),
        Algorithm::BestFit => best_fit(instance),
        Algorithm::SevenFifths | Algorithm::Absolute => seven_fifths(instance).map_err(SolveError::from)?,
        Algorithm::FiveFourths => five_fourths(instance).map_err(SolveError::from)?,
        Algorithm::TightFit => tight_fit(instance),
        Algorithm::SevenSixths => seven_sixths(instance).map_err(SolveError::from)?,
        Algorithm::Window | Algorithm::Auto | Algorithm::Exact => window(instance),
    };
    let packed = Packed::new(reduction.completed(packing), LowerBound::simple(reduction.reduced()));
    let gap = (options.algorithm == Algorithm::Absolute).then(|| gap_to_close(&packed, &reduction, &options.epsilon));
    Ok(gap.flatten().map_or_else(|| Packer::Done(Box::new(packed)), |gap| Packer::Searches(Goal::WithinGap(gap))))
}

/// The gap that a search must reach for the absolute ratio, unless this packing by the 7/5 algorithm is within it.
fn gap_to_close(packed: &Packed, reduction: &Reduction<'_>, epsilon: &Rational) -> Option<Rational> {
    let (num_bins, bound) = (packed.packing.num_bins(), packed.bins.bins());
    let num_items = each_width!(reduction.reduced().scaled(), scaled => scaled.num_positive());

    // Section 5.1: at most four items of total size at most 2 go into two bins if they can.
    let is_small_case = num_items <= 4 && *bound <= 2 && num_bins > bound;
    let ratio = epsilon.clone() + Rational::from((7, 5));
    let is_within_ratio = *num_bins <= ratio.clone() * bound;
    // Theorem 3 allows 4/5 of a bin above 7/5 OPT, which epsilon covers once OPT is large enough. It knows no empty items.
    let theorem_3_suffices = !reduction.keeps_empty_items() && epsilon.clone() * bound >= Rational::from((4, 5));
    if !is_small_case && (is_within_ratio || theorem_3_suffices) {
        return None;
    }
    // A small epsilon sends large instances here. For those, a packing within the ratio of a proven bound will do.
    Some(if num_items <= MAX_ENUMERATED { Rational::new() } else { ratio - 1_u32 })
}
