//! A packing with the evidence of how good it is.

use crate::{Cost, CutsBound, LowerBound, Packing};

/// A packing, and a number of bins that no packing can beat.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The bins.
    pub packing: Packing,
    /// The best bound known, with its proof.
    pub lower_bound: LowerBound,
    /// A bound on the cuts in this many bins, if a search has looked for one.
    pub cuts_bound: Option<CutsBound>,
    /// With a stock, this is what was made least.
    pub cost: Option<Cost>,
}

impl Solution {
    /// Pairs a packing with a bound for the same instance.
    pub fn new(packing: Packing, lower_bound: LowerBound) -> Self {
        Self { packing, lower_bound, cuts_bound: None, cost: None }
    }

    /// Whether the packing meets the bound.
    pub fn is_optimal(&self) -> bool {
        self.cost
            .as_ref()
            .map_or(self.packing.num_bins() == self.lower_bound.bins(), |cost| cost.total == cost.lower_bound)
    }
}
