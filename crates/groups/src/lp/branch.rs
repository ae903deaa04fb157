//! The LP as the bound at each node of the enumeration, which makes that a branch and price.

use splitpack_columns::Round;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_exact::internal::NodeBound;

use super::policy::FINE_STEPS;
use super::relaxation::Relaxation;
use super::root::NOISE;
use super::weights::Weights;

const MAX_ROUNDS: usize = 40;
const MAX_REMEMBERED: usize = 64;

/// Bounds what is left at a node, on sizes that are exact or rounded down.
pub(crate) struct LpBound {
    lp: Relaxation,
    /// The LP's class for each class of the enumeration.
    class_of: Vec<Option<usize>>,
    /// Weights from other nodes, the last useful one first. They often settle a node without an LP.
    remembered: Vec<SoundWeights>,
    stop: StopRule,
}

/// Weights that are sound for groups of the marked classes.
struct SoundWeights {
    weights: Weights,
    is_priced: Vec<bool>,
}

impl LpBound {
    /// `first_ranks` gives the classes of the enumeration.
    pub(crate) fn new(lp: Relaxation, first_ranks: &[u32], stop: StopRule) -> Self {
        let class_of = first_ranks.iter().map(|&rank| lp.classes.class_of(rank)).collect();
        Self { lp, class_of, remembered: Vec::new(), stop }
    }

    fn solve(&mut self, demands: &[u32], bins: usize, effort: &mut Effort) -> Option<Weights> {
        self.lp.set_demands(&demands.iter().copied().map(f64::from).collect::<Vec<_>>());
        for _ in 0..MAX_ROUNDS {
            let round = self.lp.round(FINE_STEPS, &self.stop, effort).ok()?;
            let margin = self.lp.likely_bound() - bins as f64;
            if self.lp.objective() <= bins as f64 + NOISE {
                return None;
            }
            if round == Round::Converged || margin > self.lp.objective() - self.lp.likely_bound() {
                return self.lp.sound_weights((margin / 2.0).clamp(NOISE, 0.01), &self.stop, effort);
            }
        }
        None
    }
}

impl NodeBound for LpBound {
    fn rules_out(&mut self, counts: &[u32], bins: usize, effort: &mut Effort) -> bool {
        let k = self.lp.classes.k;
        let mut demands = vec![0; self.lp.classes.len()];
        for (class, count) in self.class_of.iter().zip(counts) {
            if let Some(class) = *class {
                demands[class] += count;
            }
        }
        let settles = |sound: &SoundWeights| {
            sound.is_priced.iter().zip(&demands).all(|(&is_priced, &demand)| is_priced || demand == 0)
                && sound.weights.bins(&demands, k) > bins
        };
        let found = self.remembered.iter().position(settles);
        *effort += Effort::of(demands.len() * (found.unwrap_or(self.remembered.len()) + 2), 2);
        if let Some(found) = found {
            self.remembered[..=found].rotate_right(1);
            return true;
        }
        let Some(weights) = self.solve(&demands, bins, effort) else { return false };
        let sound = SoundWeights { weights, is_priced: demands.iter().map(|&demand| demand > 0).collect() };
        let is_settled = settles(&sound);
        self.remembered.truncate(MAX_REMEMBERED - 1);
        self.remembered.insert(0, sound);
        is_settled
    }
}
