//! One checked and timed answer to any question.

use std::time::{Duration, Instant};

use splitpack_core::answer::Objective;
use splitpack_core::check::check_answer;
use splitpack_core::{BinSpec, Finding, Packing, Question, RuledInstance, StopRule, count_cuts};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Options, SolveError};

use crate::ExperimentError;

/// How one case went.
#[derive(Default)]
pub(super) struct Run {
    pub(super) is_proven: bool,
    pub(super) is_certified: bool,
    pub(super) value: f64,
    pub(super) bound: f64,
    pub(super) seconds: f64,
    pub(super) cuts: f64,
    /// The sum of the squares of the loads, if the question asks for even ones.
    pub(super) unevenness: f64,
}

/// Solves a case, and checks the answer.
pub(super) fn measure(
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
