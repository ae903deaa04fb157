//! Whether a dive is on course for its target, and whether its LP is solved well enough for the next step.

use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::bound::NOISE;
use super::relaxation::{COARSE_STEPS, FINE_STEPS, Relaxation};

/// On true sizes, the most LP rounds before a step that is on course, and before one that is not.
const MAX_ROUNDS_ON_COURSE: usize = 4;
const MAX_ROUNDS_OFF_COURSE: usize = 30;
/// On course, more rounds do not pay once the outlook moves by less than this share of the bins to spare.
const STEADY: f64 = 0.1;

#[derive(Default)]
pub(crate) struct Course {
    /// The bins that would end the search, and those above them that the dive has settled for.
    pub(crate) target: usize,
    conceded: usize,
    /// The bins in all that the last LP promised, and for how many rounds that has hardly fallen.
    outlook: f64,
    stalled_rounds: usize,
    /// LP rounds since the last step.
    rounds: usize,
    /// On merged sizes, a round has stalled if it gains less than these bins, and little for their number.
    notable_gain: f64,
    /// The higher it is, the more stalled rounds the dive waits for.
    care: usize,
}

impl Course {
    /// Patience grows with each dive, and among very many items only slowly.
    pub(crate) fn new(num_dives: usize, has_many_items: bool) -> Self {
        let notable_gain = 10.0 / 10_f64.powi(num_dives.min(3) as i32);
        let care = if has_many_items { 0 } else { num_dives };
        Self { outlook: f64::INFINITY, notable_gain, care, ..Self::default() }
    }

    pub(crate) fn aim(&self) -> usize {
        self.target + self.conceded
    }

    /// Whether the outlook is within the aim.
    pub(crate) fn is_held(&self) -> bool {
        self.least_concession() <= self.conceded
    }

    /// Settles for what the outlook allows.
    pub(crate) fn concede(&mut self) {
        self.conceded = self.least_concession();
    }

    /// Solves the LP for the items that are not in the first `bins` bins, and looks for columns if that may pay.
    /// Returns whether it is time for a step.
    pub(crate) fn prepare_step(
        &mut self,
        lp: &mut Relaxation,
        bins: usize,
        is_first_step: bool,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<bool, LpError> {
        lp.master.solve(stop, effort)?;
        let outlook = lp.master.objective() + bins as f64;
        let gain = std::mem::replace(&mut self.outlook, outlook) - outlook;
        let notable_gain = self.notable_gain.min(outlook * if self.care > 0 { 1e-6 } else { 1e-5 });
        self.stalled_rounds = if gain < notable_gain { self.stalled_rounds + 1 } else { 0 };
        self.rounds += 1;
        self.conceded = self.conceded.min(self.least_concession());

        let spare = self.aim() as f64 + NOISE - outlook;
        let uncertainty = lp.master.objective() - lp.likely_bound();
        let is_astray = lp.is_lossless() && !self.is_held();
        let is_ready = if !lp.is_lossless() {
            self.rounds >= 2 && self.stalled_rounds >= (1 + 2 * self.care) * if is_first_step { 3 } else { 1 }
        } else if is_astray {
            -spare > 2.0 * uncertainty || (self.rounds >= MAX_ROUNDS_OFF_COURSE && !is_first_step)
        } else {
            gain.abs().min(uncertainty) < STEADY * spare || self.rounds >= MAX_ROUNDS_ON_COURSE
        };
        if !is_ready {
            // Off course, coarse pricing comes first, and only fine pricing may end the wait.
            let steps = if is_astray && self.rounds > 1 { FINE_STEPS } else { COARSE_STEPS };
            if lp.round(steps, stop, effort)? == Round::Improving || (is_astray && self.rounds == 1) {
                return Ok(false);
            }
        }
        tracing::trace!(bins, outlook, "dive");
        self.rounds = 0;
        Ok(true)
    }

    fn least_concession(&self) -> usize {
        (self.outlook - NOISE - self.target as f64).ceil() as usize
    }
}
