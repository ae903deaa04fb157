//! How many bins of each type the packings of one case use.

use rug::{Integer, Rational};

use super::model::Model;
use crate::certificates::{CountFork, MoveNode};
use crate::int::{Int, place};

pub(super) struct Counts<'a> {
    model: &'a Model,
    /// For each type.
    fewest: Vec<Integer>,
    most: Vec<Integer>,
    /// What is left of the budget, if there is one, once the fewest bins are paid for.
    budget_left: Option<Rational>,
}

impl<'a> Counts<'a> {
    /// The counts that the forks of a path leave, each with whether this is its upper case. `None` if they leave none.
    pub(super) fn new(model: &'a Model, path: &[(MoveNode, bool)]) -> Option<Self> {
        let mut fewest = vec![Integer::new(); model.types.len()];
        let mut most: Vec<Integer> = model.types.iter().map(|kind| kind.num_usable.clone()).collect();
        for &(fork, is_upper) in path {
            let MoveNode::Count(CountFork { kind, bins }) = fork else { continue };
            let (kind, bins) = (place(kind), Integer::from(bins));
            if is_upper {
                fewest[kind] = bins.max(fewest[kind].clone());
            } else {
                most[kind] = (bins - 1_u32).min(most[kind].clone());
            }
        }
        let cost_of_fewest: Rational =
            model.types.iter().zip(&fewest).map(|(kind, bins)| kind.cost.clone() * bins).sum();
        let budget_left = model.budget.clone().map(|budget| budget - cost_of_fewest);
        if let Some(budget_left) = &budget_left {
            for ((kind, fewest), most) in model.types.iter().zip(&fewest).zip(&mut most) {
                if kind.cost.is_positive() {
                    let (further_bins, _) = (budget_left.clone() / &kind.cost).floor().into_numer_denom();
                    *most = (further_bins + fewest).min(most.clone());
                }
            }
        }
        // A budget that is overdrawn has brought the most of some type below its fewest.
        let is_possible = fewest.iter().zip(&most).all(|(fewest, most)| fewest <= most);
        is_possible.then_some(Self { model, fewest, most, budget_left })
    }

    /// How many of the spare bins of a type can be used. It is the first so many, since some best packing takes the spare
    /// bins in their order, and only once all old bins of their type are used.
    pub(super) fn num_spare(&self, kind: usize) -> Integer {
        (self.most[kind].clone() - &self.model.types[kind].num_old).max(Integer::ZERO)
    }

    /// The most rent that the bins of a packing can bring in, even if bins beyond the fewest could be bought in fractions.
    pub(super) fn most_rent(&self, rents: &[Int]) -> Rational {
        let types = &self.model.types;
        let mut best_first: Vec<usize> = (0..types.len()).filter(|&kind| rents[kind].0 > 0).collect();
        best_first.sort_by_cached_key(|&kind| types[kind].cost.clone() / rents[kind].0);
        let mut budget_left = self.budget_left.clone();
        let mut sum = Rational::new();
        for kind in best_first {
            let cost = &types[kind].cost;
            let mut further_bins = Rational::from(self.most[kind].clone() - &self.fewest[kind]);
            if let Some(budget_left) = budget_left.as_mut().filter(|_| cost.is_positive()) {
                further_bins = further_bins.min(budget_left.clone() / cost);
                *budget_left -= further_bins.clone() * cost;
            }
            sum += (further_bins + &self.fewest[kind]) * rents[kind].0;
        }
        sum
    }
}
