//! The absolute ratio `7/5 + epsilon`, from the ends of sections 5.1 and 5.2 of Epstein and van Stee, "Improved
//! results for a memory allocation problem".

use splitpack_core::internal::Packed;
use splitpack_core::{LowerBound, Rational, each_width};
use splitpack_offline::seven_fifths;

use crate::answer::Context;
use crate::plain::Plain;
use crate::{Progress, SolveError};

/// The paper enumerates up to this many items for the ratio 10/7.
const MAX_ENUMERATED: usize = 54;

pub(crate) fn absolute(
    plain: &Plain<'_>,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    let options = context.options;
    if !options.epsilon.is_positive() {
        return Err(SolveError::EpsilonNotPositive);
    }
    let instance = plain.reduced();
    let packing = plain.completed(seven_fifths(&plain.in_whole_grains)?);
    let bound = LowerBound::simple(instance);
    let num_items = each_width!(instance.scaled(), scaled => scaled.num_positive());

    // Section 5.1: at most four items of total size at most 2 go into two bins if they can.
    let is_small_case = num_items <= 4 && *bound.bins() <= 2 && packing.num_bins() > bound.bins();
    let ratio = options.epsilon.clone() + Rational::from((7, 5));
    let is_within_ratio = *packing.num_bins() <= ratio.clone() * bound.bins();
    // Theorem 3 allows 4/5 of a bin above 7/5 OPT, which epsilon covers once OPT is large enough. It knows no empty items.
    let theorem_3_suffices =
        !plain.keeps_empty_items() && options.epsilon.clone() * bound.bins() >= Rational::from((4, 5));
    if !is_small_case && (is_within_ratio || theorem_3_suffices) {
        return Ok(Packed::new(packing, bound));
    }
    // A small epsilon sends large instances here. For those, a packing within the ratio of a proven bound will do.
    let gap = if num_items <= MAX_ENUMERATED { Rational::new() } else { ratio - 1_u32 };
    Ok(plain.optimise(&gap, context, listener))
}
