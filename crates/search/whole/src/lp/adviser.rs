//! The LP as the adviser of the tree, which makes that a branch and price.

use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_tree::{Advice, Adviser, Rest};

use super::pricing::Limits;
use super::relaxation::{Places, Relaxation};
use super::view::{Rounding, View};
use crate::model::Model;
use crate::requirement::Prices;

/// The most rounds at a node that has inherited prices, and at one that has none.
const MAX_ROUNDS: usize = 30;
const MAX_FIRST_ROUNDS: usize = 1000;
/// A node is done once the prices leave only this share more slack than the best could.
const SLACK_TOLERANCE: f64 = 0.3;

pub(crate) struct LpAdviser<'a> {
    /// It has a row for each class.
    lp: Relaxation<'a>,
    stop: &'a StopRule,
}

impl<'a> LpAdviser<'a> {
    pub(crate) fn new(model: &'a Model, stop: &'a StopRule) -> Self {
        let Rest { counts, supply } = model.everything();
        let view = View::new(model, &counts, usize::MAX, Rounding::Down);
        Self { lp: Relaxation::new(model, view, &counts, Limits::up_to(&supply), Places::Fixed), stop }
    }

    fn solve(&mut self, budget: u64, max_rounds: usize, spent: &mut Effort) -> Result<(), LpError> {
        let lp = &mut self.lp;
        for _ in 0..max_rounds {
            lp.solve(self.stop, spent)?;
            let is_near = lp.value() - lp.estimate() <= SLACK_TOLERANCE * (budget as f64 - lp.value()) + 1e-6;
            if lp.bound() > budget || is_near || lp.round(self.stop, spent)? == Round::Converged {
                break;
            }
        }
        Ok(())
    }
}

impl Adviser<Prices> for LpAdviser<'_> {
    fn advise(
        &mut self,
        rest: &Rest,
        budget: u64,
        inherited: Option<&Prices>,
        spent: &mut Effort,
    ) -> Option<Advice<Prices>> {
        self.lp.ask_for(&rest.counts, Limits::up_to(&rest.supply));
        if let Some(prices) = inherited {
            self.lp.consider(prices);
        }
        self.solve(budget, if inherited.is_some() { MAX_ROUNDS } else { MAX_FIRST_ROUNDS }, spent).ok()?;
        let mut usages: Vec<_> = self.lp.usages().collect();
        usages.sort_by(|a, b| b.times.total_cmp(&a.times));
        Some(Advice {
            prices: self.lp.prices()?.clone(),
            patterns: usages.iter().map(|usage| usage.pattern.clone()).collect(),
        })
    }
}
