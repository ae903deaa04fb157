//! Column generation for the whole instance, until its bound is certified or known to be of no use.

use splitpack_columns::{LpError, Round};
use splitpack_core::check::bound_from_prices;
use splitpack_core::{Instance, LowerBound, Proof, StopRule};
use splitpack_engine::Effort;

use super::policy::{COARSE_STEPS, FINE_STEPS};
use super::relaxation::Relaxation;

/// LP values this close above a whole number are taken for that number.
pub(crate) const NOISE: f64 = 1e-5;
/// When sizes are rounded anyway, a bound is good enough within this share of the LP's value, over the square of the
/// number of classes.
const ROUNDED_PRECISION: f64 = 0.64;
/// How finely pricing tells true surpluses apart in the end, in steps of a bin.
const FINEST_STEPS: i64 = 1 << 20;
const MAX_CERTIFICATES: usize = 12;

/// Follows a [`Relaxation`] on sizes that are exact or rounded down.
#[derive(Debug, Default)]
pub(crate) struct Root {
    num_certificates: usize,
}

/// The outcome of one round.
#[derive(Debug, Default)]
pub(crate) struct RootStep {
    /// A better bound, which the checker has accepted.
    pub(crate) bound: Option<LowerBound>,
    /// Whether more rounds would not raise the bound.
    pub(crate) is_last: bool,
}

impl Root {
    /// Whether exact pricing has run yet.
    pub(crate) fn has_tried_to_certify(&self) -> bool {
        self.num_certificates > 0
    }

    /// One round towards a bound above `known`.
    pub(crate) fn step(
        &mut self,
        lp: &mut Relaxation,
        instance: &Instance,
        known: usize,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<RootStep, LpError> {
        lp.master.solve(stop, effort)?;
        let objective = lp.master.objective();
        let precision = ROUNDED_PRECISION / lp.classes.len().max(80).pow(2) as f64;
        let allowance = if lp.is_lossless() { 0.0 } else { (objective * precision).floor() };
        let hoped = (objective - NOISE).ceil() - allowance;
        if hoped <= known as f64 {
            return Ok(RootStep { bound: None, is_last: true });
        }
        let round = lp.round(if lp.is_lossless() { FINEST_STEPS } else { COARSE_STEPS }, stop, effort)?;
        let likely = lp.likely_bound();
        tracing::trace!(objective, likely, "LP round");
        let margin = likely - (hoped - 1.0);
        // After coarse pricing, the duals are too far from sound to be worth pricing exactly.
        if round == Round::Improving && (margin < (objective - likely).max(NOISE) || lp.sharpen(FINE_STEPS)) {
            return Ok(RootStep::default());
        }

        self.num_certificates += 1;
        let weights = lp.sound_weights(margin.max(NOISE) / if lp.is_lossless() { 2.0 } else { 8.0 }, stop, effort);
        let value = weights.as_ref().map_or(0.0, |weights| weights.value(&lp.classes, &lp.demands));
        tracing::debug!(objective, likely, value, "priced exactly");
        let is_last = value > hoped - 1.0 + NOISE / 10.0 || self.num_certificates >= MAX_CERTIFICATES;
        let bound = weights.filter(|_| value > known as f64).and_then(|weights| {
            let list = weights.prices(&lp.classes, instance.spec().capacity());
            let checked = bound_from_prices(instance, &list, stop);
            let bins = checked.inspect_err(|fault| tracing::debug!(%fault, "certificate not accepted")).ok()?;
            (bins > known).then(|| LowerBound::new(bins, Proof::Prices(list)))
        });
        Ok(RootStep { bound, is_last })
    }
}
