//! The LP as the adviser of the tree, which makes that a branch and price.

use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_tree::{Advice, Adviser, Copies, Pattern, Rest};

use super::policy::FINE_STEPS;
use super::relaxation::Relaxation;
use super::root::NOISE;
use super::weights::Weights;
use crate::tree::GroupPrices;

/// The most rounds at a node that has inherited prices, and at one that has none.
const MAX_ROUNDS: usize = 40;
const MAX_FIRST_ROUNDS: usize = 400;
/// A node is done once the prices leave only this share more slack than the best could.
const SLACK_TOLERANCE: f64 = 0.3;

/// Prices what is left at a node, on sizes that are exact or rounded down.
pub(crate) struct LpAdviser {
    lp: Relaxation,
    /// The LP's class for each class of the tree.
    class_of: Vec<Option<usize>>,
    stop: StopRule,
}

impl LpAdviser {
    /// `first_ranks` gives the classes of the tree.
    pub(crate) fn new(lp: Relaxation, first_ranks: &[u32], stop: StopRule) -> Self {
        let class_of = first_ranks.iter().map(|&rank| lp.classes.class_of(rank)).collect();
        Self { lp, class_of, stop }
    }

    fn solve(&mut self, bins: f64, max_rounds: usize, spent: &mut Effort) -> Result<(), LpError> {
        for _ in 0..max_rounds {
            let round = self.lp.round(FINE_STEPS, &self.stop, spent)?;
            let (value, likely) = (self.lp.objective(), self.lp.likely_bound());
            let allowed_doubt =
                if value > bins + NOISE { likely - bins } else { SLACK_TOLERANCE * (bins - value) + NOISE };
            if round == Round::Converged || value - likely < allowed_doubt {
                break;
            }
        }
        Ok(())
    }

    /// An item that is in no class of the LP has no price.
    fn for_the_tree(&self, weights: &Weights) -> GroupPrices {
        let of_class = |class: &Option<usize>| match *class {
            Some(class) => (weights.weights[class], weights.reduced(&self.lp.classes, class)),
            None => (weights.one, weights.one - weights.slope),
        };
        let (of_classes, reduced_weights) = self.class_of.iter().map(of_class).unzip();
        GroupPrices { weights: of_classes, one: weights.one, reduced_weights, slope: weights.slope }
    }
}

impl Adviser<GroupPrices> for LpAdviser {
    fn advise(
        &mut self,
        rest: &Rest,
        _budget: u64,
        inherited: Option<&GroupPrices>,
        spent: &mut Effort,
    ) -> Option<Advice<GroupPrices>> {
        let mut demands = vec![0.0; self.lp.classes.len()];
        for (class, &count) in self.class_of.iter().zip(&rest.counts) {
            if let Some(class) = *class {
                demands[class] += count as f64;
            }
        }
        self.lp.set_demands(&demands);
        let bins = (rest.counts.iter().sum::<u64>() - rest.supply[0]) as f64 / (self.lp.classes.k - 1) as f64;
        self.solve(bins, if inherited.is_some() { MAX_ROUNDS } else { MAX_FIRST_ROUNDS }, spent).ok()?;

        let mut usages: Vec<_> = self.lp.usages().filter(|_| self.lp.is_lossless()).collect();
        usages.sort_by(|a, b| b.times.total_cmp(&a.times));
        let contents = |classes: &[u32]| classes.iter().map(|&class| Copies { class, count: 1 }).collect();
        let patterns = usages.iter().map(|usage| Pattern::new(0, contents(&usage.pattern.classes))).collect();

        let margin = ((self.lp.likely_bound() - bins).abs() / 4.0).clamp(NOISE, 0.01);
        let own = self.lp.sound_weights(margin, &self.stop, spent).map(|weights| self.for_the_tree(&weights));
        let slack = |prices: &GroupPrices| prices.slack(rest) as f64 / prices.one as f64;
        let prices = inherited.cloned().into_iter().chain(own).min_by(|a, b| slack(a).total_cmp(&slack(b)))?;
        Some(Advice { prices, patterns })
    }
}
