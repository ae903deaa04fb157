//! Rechecking an answer against a problem.

use splitpack_core::internal::{Answer, Objective, Packed, Stated, check_answer};
use splitpack_core::{BinSpec, RuledInstance};
use splitpack_io::internal::read_record;

use crate::outcome::State;
use crate::{Error, Outcome, Problem, Verdict};

/// Rechecks every claim of an outcome against the problem, in exact arithmetic and without any of the solver's code.
///
/// # Errors
/// [`Error::Refuted`] if a claim is false for this problem.
pub fn verify(problem: &Problem, outcome: &Outcome) -> Result<Verdict, Error> {
    let instance = problem.instance();
    match &outcome.state {
        State::Answered(answer) | State::Impossible(_, answer) => strictly(instance, answer, None),
        State::TooManyBins(_) | State::Undecided(_) => Ok(Verdict::of(instance, Vec::new())),
    }
}

/// Rechecks every field of a packing file against the problem, as `splitpack verify --strict` does.
///
/// # Errors
/// If it is no packing file, and [`Error::Refuted`] if it makes a false claim or was made for other bins or rules.
pub fn verify_json(problem: &Problem, json: &[u8]) -> Result<Verdict, Error> {
    let record = read_record(json).map_err(Error::reading("the packing"))?;
    strictly(problem.instance(), &record.answer, Some(&record.stated))
}

fn strictly(instance: &RuledInstance, answer: &Answer, stated: Option<&Stated>) -> Result<Verdict, Error> {
    let resized = at_claimed_capacity(instance, answer);
    let instance = resized.as_ref().unwrap_or(instance);
    let verdict = Verdict::of(instance, check_answer(instance, answer, stated)).strict();
    if verdict.num_faults() == 0 { Ok(verdict) } else { Err(Error::Refuted(verdict)) }
}

/// The instance with the capacity that the answer gives, if that is what was asked for.
pub(crate) fn at_claimed_capacity(instance: &RuledInstance, answer: &Answer) -> Option<RuledInstance> {
    match answer.packed() {
        Some(Packed { objective: Objective::Capacity { capacity, .. }, .. }) if instance.stock().is_none() => {
            Some(instance.with_spec(BinSpec::new(capacity.clone(), instance.instance().spec().k()).ok()?))
        }
        _ => None,
    }
}
