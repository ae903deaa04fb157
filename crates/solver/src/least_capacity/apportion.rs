//! Sharing out bins so that the fullest is as empty as it can be.

use std::collections::BinaryHeap;

use splitpack_core::numbers::Number;
use splitpack_core::{Integer, Rational};

/// An amount that is spread evenly over its own bins. Not all may be 0.
pub(super) struct Claim {
    pub(super) size: Rational,
    pub(super) least_bins: usize,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Share {
    load: Rational,
    index: usize,
    own: Integer,
}

/// The least load of the fullest bin, or `None` if the claims need more than `bins` bins.
pub(super) fn least_load(claims: &[Claim], bins: &Integer) -> Option<Rational> {
    let spare = bins.clone() - claims.iter().map(|claim| claim.least_bins).sum::<usize>();
    if spare.is_negative() {
        return None;
    }
    if spare.is_zero() {
        return claims.iter().map(|claim| claim.size.clone() / claim.least_bins as u64).max();
    }
    // The answer is at most the total over the spare bins, so each claim gets at least its share at that load. This
    // leaves about one bin a claim to hand out singly, however many there are in all.
    let density = shortened(spare / Rational::total(claims.iter().map(|claim| &claim.size)));
    let mut left = bins.clone();
    let start = |(index, claim): (usize, &Claim)| {
        let own = claim.size.times(&density).ceil().to_integer().max(claim.least_bins.into());
        left -= &own;
        Share { load: claim.size.clone() / &own, index, own }
    };
    let mut fullest: BinaryHeap<Share> = claims.iter().enumerate().map(start).collect();
    while left.is_positive() {
        let Share { index, own, .. } = fullest.pop()?;
        let own = own + 1_u32;
        fullest.push(Share { load: claims[index].size.clone() / &own, index, own });
        left -= 1_u32;
    }
    fullest.pop().map(|share| share.load)
}

/// Rounds down to about 200 significant bits, so that a long total does not lengthen every product.
fn shortened(value: Rational) -> Rational {
    let shift = 200 + value.denom().significant_bits() as i32 - value.numer().significant_bits() as i32;
    (value << shift).floor() >> shift
}
