//! The LP as the adviser of the tree, which makes that a branch and price.

use splitpack_columns::Round;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_tree::{Advice, Adviser, Rest};

use super::pricing::Limits;
use super::relaxation::{Places, Relaxation};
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
    model: &'a Model,
    stop: &'a StopRule,
}

impl<'a> LpAdviser<'a> {
    pub(crate) fn new(model: &'a Model, stop: &'a StopRule) -> Self {
        Self { lp: Relaxation::of_everything(model, usize::MAX, Places::Fixed), model, stop }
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
        for _ in 0..if inherited.is_some() { MAX_ROUNDS } else { MAX_FIRST_ROUNDS } {
            self.lp.master.solve(self.stop, spent).ok()?;
            let value = self.lp.value();
            let is_near = value - self.lp.estimate() <= SLACK_TOLERANCE * (budget as f64 - value) + 1e-6;
            if self.lp.bound() > budget || is_near || self.lp.round(self.stop, spent).ok()? == Round::Converged {
                break;
            }
        }
        let mut usages: Vec<_> = self.lp.master.usages().collect();
        usages.sort_by(|a, b| b.times.total_cmp(&a.times));
        let prices = self.lp.prices()?.clone();
        let with_items = (0..rest.counts.len()).filter(|&class| rest.counts[class] > 0);
        let written = prices.written(self.model, with_items.map(|class| (class, class)));
        Some(Advice { prices, written, patterns: usages.iter().map(|usage| usage.pattern.clone()).collect() })
    }
}
