//! One round of column generation, stabilised by smoothing (Wentges, "Weighted Dantzig-Wolfe Decomposition for Linear
//! Mixed-integer Programming").
//!
//! The LP's own duals jump about, and pricing at them finds poor columns. So pricing first looks at a point between the
//! duals and the *stability centre*, which is the last point at which it has found nothing. If it finds nothing there
//! either, that point becomes the centre, and it looks nearer the duals.

use std::hash::Hash;

use splitpack_core::StopRule;

use crate::{Entry, LpError, Master};

/// How far pricing looks from the centre towards the duals, try after try.
const SHARES: [f64; 3] = [0.3, 0.6, 1.0];

/// Dual values, in the form that suits a pricer.
pub trait Point: Sized {
    /// The point that is `share` of the way to the other.
    #[must_use]
    fn towards(&self, other: &Self, share: f64) -> Self;
}

impl Point for Vec<f64> {
    fn towards(&self, other: &Self, share: f64) -> Self {
        self.iter().zip(other).map(|(from, to)| from + share * (to - from)).collect()
    }
}

/// Finds the patterns of one formulation.
pub trait Pricer {
    /// A column of the LP.
    type Pattern: Clone + Eq + Hash;
    /// Its dual values.
    type Point: Point;

    /// Patterns that are good at `point`, and that would improve the LP whose duals are `duals`.
    fn price(&mut self, point: &Self::Point, duals: &Self::Point) -> Improving<Self::Pattern>;

    /// The cost and the entries of a pattern.
    fn column(&self, pattern: &Self::Pattern) -> (f64, Vec<Entry>);
}

/// What a [`Pricer`] has found.
pub struct Improving<P> {
    /// They may be known already.
    pub patterns: Vec<P>,
    /// Whether some are so good at the point that it must not become the centre.
    pub refutes_point: bool,
}

/// What became of a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    /// The LP has new columns.
    Improving,
    /// Pricing has found nothing worth another round, even at the LP's own duals.
    Converged,
}

impl<P: Clone + Eq + Hash> Master<P> {
    /// Adds the columns that the pricer finds between the centre and the duals of the last solution.
    pub fn generate<R: Pricer<Pattern = P>>(
        &mut self,
        pricer: &mut R,
        centre: &mut R::Point,
        duals: &R::Point,
        stop: &StopRule,
    ) -> Result<Round, LpError> {
        for share in SHARES {
            let point = centre.towards(duals, share);
            let Improving { patterns, refutes_point } = pricer.price(&point, duals);
            let mut has_added = false;
            for pattern in patterns {
                has_added |= self.add(pattern, |pattern| pricer.column(pattern));
            }
            if has_added && refutes_point {
                return Ok(Round::Improving);
            } else if stop.is_due() {
                return Err(LpError::Stopped);
            }
            *centre = point;
        }
        Ok(Round::Converged)
    }
}
