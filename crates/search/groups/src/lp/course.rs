//! Whether a dive is on course for its target, and whether its LP is solved well enough for the next step.

use super::bound::NOISE;
use super::policy::{COARSE_STEPS, FINE_STEPS, Patience};
use super::relaxation::Relaxation;

/// On true sizes, the most LP rounds before a step that is on course, and before one that is not.
const MAX_ROUNDS_ON_COURSE: usize = 4;
const MAX_ROUNDS_OFF_COURSE: usize = 30;
/// On course, more rounds do not pay once the outlook moves by less than this share of the bins to spare.
const STEADY: f64 = 0.1;

pub(crate) struct Course {
    /// The bins in all that the last LP promised, and for how many rounds that has hardly fallen.
    outlook: f64,
    stalled_rounds: usize,
    /// LP rounds since the last step.
    rounds: usize,
    /// Bins above the target that the dive has settled for.
    conceded: usize,
    patience: Patience,
}

pub(crate) enum Decision {
    Step,
    /// Look for columns, in this many steps of a bin. If there are none, step, unless finer pricing is to come `again`.
    Price {
        steps: i64,
        again: bool,
    },
}

impl Course {
    pub(crate) fn new(patience: Patience) -> Self {
        Self { outlook: f64::INFINITY, stalled_rounds: 0, rounds: 0, conceded: 0, patience }
    }

    pub(crate) fn outlook(&self) -> f64 {
        self.outlook
    }

    pub(crate) fn aim(&self, target: usize) -> usize {
        target + self.conceded
    }

    /// Whether the outlook is within the aim.
    pub(crate) fn is_held(&self, target: usize) -> bool {
        self.least_concession(target) <= self.conceded
    }

    /// Settles for what the outlook allows.
    pub(crate) fn concede(&mut self, target: usize) {
        self.conceded = self.least_concession(target);
    }

    pub(crate) fn start_step(&mut self) {
        self.rounds = 0;
    }

    /// Takes note of a solved LP for the items that are not in the first `bins` bins.
    pub(crate) fn decide(&mut self, lp: &Relaxation, bins: usize, target: usize, is_first_step: bool) -> Decision {
        let outlook = lp.master.objective() + bins as f64;
        let gain = std::mem::replace(&mut self.outlook, outlook) - outlook;
        let Patience { notable_gain, notable_share, first_stalls, later_stalls } = self.patience;
        self.stalled_rounds =
            if gain < notable_gain.min(notable_share * outlook) { self.stalled_rounds + 1 } else { 0 };
        self.rounds += 1;
        self.conceded = self.conceded.min(self.least_concession(target));

        let spare = self.aim(target) as f64 + NOISE - outlook;
        let uncertainty = lp.master.objective() - lp.likely_bound();
        let is_astray = lp.is_lossless() && !self.is_held(target);
        let is_ready = if !lp.is_lossless() {
            self.rounds >= 2 && self.stalled_rounds >= if is_first_step { first_stalls } else { later_stalls }
        } else if is_astray {
            -spare > 2.0 * uncertainty || (self.rounds >= MAX_ROUNDS_OFF_COURSE && !is_first_step)
        } else {
            gain.abs().min(uncertainty) < STEADY * spare || self.rounds >= MAX_ROUNDS_ON_COURSE
        };
        match (is_ready, is_astray && self.rounds > 1) {
            (true, _) => Decision::Step,
            (_, true) => Decision::Price { steps: FINE_STEPS, again: false },
            (_, false) => Decision::Price { steps: COARSE_STEPS, again: is_astray },
        }
    }

    fn least_concession(&self, target: usize) -> usize {
        (self.outlook - NOISE - target as f64).ceil() as usize
    }
}
