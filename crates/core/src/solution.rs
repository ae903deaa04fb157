//! A packing with the evidence of how good it is.

use crate::answer::{Objective, Packed};
use crate::{Bound, CapacityBound, Cost, CutsBound, LowerBound, Packing, Proof, Size};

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

/// A [`Solution`] has the figures of a [`Packed`], but says neither which question they answer nor by which methods.
impl Packed {
    /// From a solution, and its capacity with the bound on that if it answers the question for the least one.
    pub fn from_solution(solution: Solution, least_capacity: Option<(&Size, &CapacityBound)>) -> Self {
        let objective = match (least_capacity, solution.cost) {
            (Some((capacity, bound)), _) => {
                Objective::Capacity { budget: bound.budget, capacity: capacity.clone(), bound: bound.to_bound() }
            }
            (None, Some(Cost { total, lower_bound, proof })) => {
                Objective::Cost { total, bound: Bound::new(lower_bound, proof) }
            }
            (None, None) => Objective::Bins,
        };
        let cuts = solution.cuts_bound.map(Bound::from);
        Self { packing: solution.packing, objective, bins: solution.lower_bound, cuts }
    }

    /// The bound on the capacity, if that was made least.
    pub fn capacity_bound(&self) -> Option<CapacityBound> {
        match &self.objective {
            Objective::Capacity { budget, bound, .. } => Some(CapacityBound::of(*budget, bound)),
            _ => None,
        }
    }

    /// The other figures.
    pub fn into_solution(self) -> Solution {
        let cost = self.cost().map(|(total, bound)| {
            let proof = if *bound.proof() == Proof::Volume { Proof::Volume } else { Proof::Search };
            Cost::new(total.clone(), bound.value().clone(), proof)
        });
        let cuts_bound = self.cuts.map(|bound| CutsBound::new(bound.value().clone(), bound.proof().clone()));
        Solution { packing: self.packing, lower_bound: self.bins, cuts_bound, cost }
    }
}
