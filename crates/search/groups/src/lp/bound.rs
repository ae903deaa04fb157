//! Column generation for the whole instance, until its bound is certified or known to be of no use.

use splitpack_columns::{LpError, Round};
use splitpack_core::check::bound_from_prices;
use splitpack_core::{Instance, LowerBound, Proof, StopRule};
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::relaxation::{COARSE_STEPS, FINE_STEPS, Relaxation};
use crate::Problem;

/// LP values this close above a whole number are taken for that number.
pub(crate) const NOISE: f64 = 1e-5;
/// When sizes are rounded anyway, a bound is good enough within this share of the LP's value, over the square of the
/// number of classes.
const ROUNDED_PRECISION: f64 = 0.64;
/// How finely pricing tells true surpluses apart in the end, in steps of a bin.
const FINEST_STEPS: i64 = 1 << 20;
const MAX_CERTIFICATES: usize = 12;
/// With more different sizes than this, [`lower_bound`] interpolates prices between breakpoints.
const MAX_CLASSES: usize = 1000;
const NUM_BREAKPOINTS: usize = 300;
const ITEMS_PER_GIANT: usize = 2000;

/// The LP's bound with its prices, or the simple bound where that is as good or `stop` comes first.
///
/// # Errors
/// If HiGHS fails.
pub fn lower_bound(instance: &Instance, stop: &StopRule) -> Result<LowerBound, LpError> {
    let mut best = LowerBound::simple(instance);
    let Some(problem) = Problem::new(instance).filter(Problem::has_choices) else { return Ok(best) };
    let Some(classes) = SizeClasses::for_bound(&problem, MAX_CLASSES, NUM_BREAKPOINTS, ITEMS_PER_GIANT) else {
        return Ok(best);
    };
    let mut lp = Relaxation::new(classes);
    let mut root = Root::default();
    while !root.is_done {
        let known = best.bins().to_usize().unwrap_or(usize::MAX);
        match root.step(&mut lp, instance, known, stop, &mut Effort::default()) {
            Err(LpError::Stopped) => break,
            bound => best = bound?.unwrap_or(best),
        }
    }
    Ok(best)
}

/// Follows a [`Relaxation`] on sizes that are exact or rounded down.
#[derive(Debug, Default)]
pub(crate) struct Root {
    /// How often exact pricing has run.
    pub(crate) num_certificates: usize,
    /// Whether more rounds would not raise the bound.
    pub(crate) is_done: bool,
}

impl Root {
    /// One round towards a bound above `known`. Returns such a bound once the checker has accepted it.
    pub(crate) fn step(
        &mut self,
        lp: &mut Relaxation,
        instance: &Instance,
        known: usize,
        stop: &StopRule,
        effort: &mut Effort,
    ) -> Result<Option<LowerBound>, LpError> {
        lp.master.solve(stop, effort)?;
        let objective = lp.master.objective();
        let precision = ROUNDED_PRECISION / lp.classes.len().max(80).pow(2) as f64;
        let allowance = if lp.is_lossless() { 0.0 } else { (objective * precision).floor() };
        let hoped = (objective - NOISE).ceil() - allowance;
        if hoped <= known as f64 {
            self.is_done = true;
            return Ok(None);
        }
        let round = lp.round(if lp.is_lossless() { FINEST_STEPS } else { COARSE_STEPS }, stop, effort)?;
        let likely = lp.likely_bound();
        tracing::trace!(objective, likely, "LP round");
        let margin = likely - (hoped - 1.0);
        // After coarse pricing, the duals are too far from sound to be worth pricing exactly.
        if round == Round::Improving && (margin < (objective - likely).max(NOISE) || lp.sharpen(FINE_STEPS)) {
            return Ok(None);
        }

        self.num_certificates += 1;
        let weights = lp.sound_weights(margin.max(NOISE) / if lp.is_lossless() { 2.0 } else { 8.0 }, stop, effort);
        let value = weights.as_ref().map_or(0.0, |weights| weights.value(&lp.classes, &lp.demands));
        tracing::debug!(objective, likely, value, "priced exactly");
        self.is_done = value > hoped - 1.0 + NOISE / 10.0 || self.num_certificates >= MAX_CERTIFICATES;
        Ok(weights.filter(|_| value > known as f64).and_then(|weights| {
            let list = weights.prices(&lp.classes, instance.spec().capacity());
            let checked = bound_from_prices(instance, &list, stop);
            let bins = checked.inspect_err(|fault| tracing::debug!(%fault, "certificate not accepted")).ok()?;
            (bins > known).then(|| LowerBound::new(bins, Proof::Prices(list)))
        }))
    }
}
