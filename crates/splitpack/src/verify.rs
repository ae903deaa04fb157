//! Rechecking an answer against a problem.

use splitpack_core::answer::{Answer, Stated};
use splitpack_core::check::check_answer;
use splitpack_core::{Fault, Finding, Granularity, Question, RuledInstance};
use splitpack_io::internal::read_record;

use crate::outcome::{State, at_claimed_capacity};
use crate::{Error, Outcome, Problem, Verdict};

/// Rechecks every claim of an outcome against the problem, in exact arithmetic and without any of the solver's code.
///
/// # Errors
/// [`Error::Refuted`] if a claim is false for this problem.
pub fn verify(problem: &Problem, outcome: &Outcome) -> Result<Verdict, Error> {
    let instance = problem.instance();
    match &outcome.state {
        State::Answered(answer) | State::Impossible(_, answer) => {
            unless_refuted(Examination { answer, stated: None, asked: None, may_set_capacity: true }.verdict(instance))
        }
        State::TooManyBins(_) | State::Undecided(_) => Ok(Verdict::of(instance, Vec::new())),
    }
}

/// Rechecks every field of a packing file as the answer to a question, as `splitpack verify --strict` does.
///
/// # Errors
/// If it is no packing file, and [`Error::Refuted`] if it answers another question, makes a false claim, or was made for
/// other bins or rules.
pub fn verify_json_for(problem: &Problem, question: Question, json: &[u8]) -> Result<Verdict, Error> {
    verify_file(problem, Some(question), json)
}

/// Rechecks every field of a packing file, as the answer to whatever question the file names.
///
/// If that is the least capacity, the file's capacity takes the place of the problem's. So a file that passes here may
/// not fit your bins. For a file that someone else wrote, use [`verify_json_for`].
///
/// # Errors
/// If it is no packing file, and [`Error::Refuted`] if it makes a false claim or was made for other bins or rules.
pub fn verify_json(problem: &Problem, json: &[u8]) -> Result<Verdict, Error> {
    verify_file(problem, None, json)
}

fn verify_file(problem: &Problem, asked: Option<Question>, json: &[u8]) -> Result<Verdict, Error> {
    let record = read_record(json).map_err(Error::reading("the packing"))?;
    let may_set_capacity = asked.is_none_or(is_for_the_capacity);
    let examination = Examination { answer: &record.answer, stated: Some(&record.stated), asked, may_set_capacity };
    unless_refuted(examination.verdict(problem.instance()))
}

fn unless_refuted(verdict: Verdict) -> Result<Verdict, Error> {
    let verdict = verdict.strict();
    if verdict.num_faults() == 0 { Ok(verdict) } else { Err(Error::Refuted(verdict)) }
}

pub(crate) fn is_for_the_capacity(question: Question) -> bool {
    matches!(question, Question::LeastCapacity { .. } | Question::LeastFractionalCapacity { .. })
}

/// An answer that is to be checked, and how much it may decide for itself.
pub(crate) struct Examination<'a> {
    pub(crate) answer: &'a Answer,
    /// What its file says beside it.
    pub(crate) stated: Option<&'a Stated>,
    /// The question that it must answer, if it may not choose.
    pub(crate) asked: Option<Question>,
    /// Whether an answer for the least capacity is checked at that capacity, in place of the instance's.
    pub(crate) may_set_capacity: bool,
}

impl Examination<'_> {
    pub(crate) fn verdict(&self, instance: &RuledInstance) -> Verdict {
        let resized = self.may_set_capacity.then(|| at_claimed_capacity(instance, self.answer)).flatten();
        let instance = resized.as_ref().unwrap_or(instance);
        let mut findings = check_answer(instance, self.answer, self.stated);
        findings.extend(self.asked.and_then(|asked| other_question(instance, self.answer, asked)).map(Finding::Fault));
        Verdict::of(instance, findings)
    }
}

/// The fault, if the answer is for another question.
fn other_question(instance: &RuledInstance, answer: &Answer, asked: Question) -> Option<Fault> {
    let answered = answer.question(instance);
    let asked = match asked {
        // A no needs no old map.
        Question::LeastMoved { bins: Some(bins) } if answer.packed().is_none() => Question::Fits { bins },
        // That there is no packing at all answers every question that keeps the bins as they are.
        Question::LeastMoved { bins: None } | Question::LeastFill
            if matches!(answer, Answer::NoPacking { budget: None, .. }) =>
        {
            return None;
        }
        // Items of size 0 have no least fractional capacity, so they get a whole one.
        Question::LeastFractionalCapacity { bins }
            if instance.granularity() == Granularity::Fractional || instance.instance().total_size().is_zero() =>
        {
            Question::LeastCapacity { bins }
        }
        asked => asked,
    };
    (asked != answered).then_some(Fault::OtherQuestion { asked, answered })
}
