//! One checked and timed run.

use std::time::{Duration, Instant};

use splitpack_core::{Instance, StopRule, check_bound, check_packing};
use splitpack_solver::{Options, solve};

use crate::ExperimentError;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Measurement {
    pub(crate) bins: f64,
    pub(crate) lower_bound: f64,
    pub(crate) is_proven: bool,
    pub(crate) proof: &'static str,
    pub(crate) seconds: f64,
}

/// Solves, and then checks the packing and the bound.
pub(crate) fn measure(instance: &Instance, options: &Options, limit: Duration) -> Result<Measurement, ExperimentError> {
    let started = Instant::now();
    let solution = solve(instance, options, &StopRule::after(limit), |_| {})?;
    let seconds = started.elapsed().as_secs_f64();
    check_packing(instance, &solution.packing)?;
    _ = check_bound(instance, &solution.lower_bound)?;
    let (bins, lower_bound) = (solution.packing.num_bins().to_f64(), solution.lower_bound.bins().to_f64());
    if solution.lower_bound.bins() > solution.packing.num_bins() {
        return Err(ExperimentError::BoundAbovePacking { bound: lower_bound, bins });
    }
    Ok(Measurement {
        bins,
        lower_bound,
        is_proven: solution.is_optimal(),
        proof: solution.lower_bound.proof().kind(),
        seconds,
    })
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub(crate) fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}
