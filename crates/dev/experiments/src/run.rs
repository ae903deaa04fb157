//! One checked and timed answer to any question.

use std::time::{Duration, Instant};

use splitpack_core::answer::Objective;
use splitpack_core::check::check_answer;
use splitpack_core::{BinSpec, Finding, Instance, Packing, Question, RuledInstance, StopRule, count_cuts};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Algorithm, Options, SolveError};

use crate::ExperimentError;

/// How one case went.
#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub(crate) is_proven: bool,
    pub(crate) is_certified: bool,
    pub(crate) value: f64,
    pub(crate) bound: f64,
    /// The kind of the bound's proof.
    pub(crate) proof: &'static str,
    pub(crate) seconds: f64,
    pub(crate) cuts: f64,
    /// The sum of the squares of the loads, if the question asks for even ones.
    pub(crate) unevenness: f64,
}

impl Run {
    /// By how many per cent the value is above the bound.
    pub(crate) fn gap(&self) -> f64 {
        if self.is_proven { 0.0 } else { 100.0 * (self.value / self.bound - 1.0) }
    }
}

/// [`measure`] for the fewest bins, without rules.
pub(crate) fn pack(instance: &Instance, algorithm: Algorithm, limit: Duration) -> Result<Run, ExperimentError> {
    measure(&instance.clone().into(), Question::FewestBins, &algorithm.into(), limit)
}

/// Solves a case, and checks the answer.
pub(crate) fn measure(
    instance: &RuledInstance,
    question: Question,
    options: &Options,
    limit: Duration,
) -> Result<Run, ExperimentError> {
    let started = Instant::now();
    let reply = answer(instance, question, options, &StopRule::after(limit), &mut |_| {})?;
    let seconds = started.elapsed().as_secs_f64();
    let Reply::Answer(answer) = reply else { return Err(SolveError::NoneFound.into()) };
    let packed = answer.packed().ok_or(SolveError::NoneFound)?;
    let instance = match &packed.objective {
        Objective::Capacity { capacity, .. } => {
            &instance.with_spec(BinSpec::new(capacity.clone(), instance.instance().spec().k())?)
        }
        _ => instance,
    };
    for finding in check_answer(instance, &answer, None) {
        if let Finding::Fault(fault) = finding {
            return Err(fault.into());
        }
    }
    let bound = packed.bound();
    let is_levelled = matches!(packed.objective, Objective::Capacity { .. });
    Ok(Run {
        is_proven: packed.is_optimal(),
        is_certified: bound.method().is_none(),
        value: packed.value().as_rational().to_f64(),
        bound: bound.value().as_rational().to_f64(),
        proof: bound.proof().kind(),
        seconds,
        cuts: count_cuts(instance.padded(), &packed.packing).to_f64(),
        unevenness: if is_levelled { sum_of_squared_loads(&packed.packing) } else { 0.0 },
    })
}

fn sum_of_squared_loads(packing: &Packing) -> f64 {
    let of_run = |run: splitpack_core::Run| {
        let load: f64 = run.parts.iter().map(|part| part.size.as_rational().to_f64()).sum();
        run.count.to_f64() * load * load
    };
    packing.runs().map(of_run).sum()
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub(crate) fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}
