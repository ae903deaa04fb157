//! What a question has come to.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use splitpack_core::addresses::Step;
use splitpack_core::answer::{Answer, Objective, Omission, Packed, count_as_size};
use splitpack_core::check::check_answer;
use splitpack_core::moves::Repacking;
use splitpack_core::{BinSpec, Bound, Claim, Finding, Integer, Move, Packing, Proof, Question, RuledInstance, Size};
use splitpack_io::internal::{Printout, Wording};
use splitpack_io::{MapRow, OutputFormat, Picture, WriteOptions};
use splitpack_solver::{Algorithm, SolveError};

use crate::internal::FieldNames;
use crate::{Error, Problem, Remark};

/// How far a question was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is a packing, and it is proven that none is better.
    Optimal,
    /// There is a packing, and perhaps a better one.
    Feasible,
    /// It is proven that there is no packing.
    Infeasible,
    /// Neither a packing nor such a proof was found in time.
    Unknown,
}

/// What a question has come to. It is displayed as the summary that the `splitpack` program prints.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// For the least capacity, this has the capacity that was found.
    problem: Problem,
    question: Question,
    algorithm: Algorithm,
    pub(crate) state: State,
    pub(crate) remarks: Vec<Remark>,
}

#[derive(Clone, Debug)]
pub(crate) enum State {
    /// A packing, or a no with its evidence.
    Answered(Answer),
    /// No number of bins would do. The error says why, and the answer proves it.
    Impossible(SolveError, Answer),
    /// It is not known whether the items fit. The best packing has too many bins.
    TooManyBins(Box<Packed>),
    /// There is neither a packing nor a proof, for this reason.
    Undecided(SolveError),
}

impl Outcome {
    /// The only way to make one, so that no answer leaves this crate unchecked.
    pub(crate) fn checked(
        problem: &Problem,
        question: Question,
        algorithm: Algorithm,
        state: State,
    ) -> Result<Self, Error> {
        let mut problem = problem.clone();
        let mut remarks = Vec::new();
        if let State::Answered(answer) | State::Impossible(_, answer) = &state {
            if let Some(instance) = at_claimed_capacity(&problem.instance, answer) {
                problem.instance = Arc::new(instance);
            }
            for finding in check_answer(&problem.instance, &without_checked_certificates(answer), None) {
                match finding {
                    Finding::Fault(fault) => return Err(Error::Defect(fault.to_string())),
                    Finding::NotRechecked(Claim::NeedsMore) => remarks.push(Remark::PerhapsMoreThanNeeded),
                    _ => {}
                }
            }
            let repacking = answer.packed().and_then(Packed::repacking);
            remarks.extend(repacking.filter(|it| it.may_overfill).map(|_| Remark::MovesMayOverfill));
            if let Some(Repacking { moved, roomier: Some(roomier), .. }) = repacking.filter(|it| !it.moved.is_zero()) {
                let saved = (1_u32 - roomier.moved.as_rational().clone() / moved.as_rational()) * 100_u32;
                let percent_saved = saved.floor().numer().to_u8().unwrap_or_default();
                remarks.push(Remark::MoreBinsMoveLess { bins: roomier.bins, percent_saved });
            }
        }
        Ok(Self { problem, question, algorithm, state, remarks })
    }

    /// Whether there is a packing, and whether it is the best. For [`Question::Fits`], both `Optimal` and `Feasible`
    /// mean yes, and the first adds that the packing has the fewest bins.
    pub fn status(&self) -> Status {
        match &self.state {
            State::Answered(Answer::Packed(packed)) if packed.is_optimal() => Status::Optimal,
            State::Answered(Answer::Packed(_)) => Status::Feasible,
            State::Answered(_) | State::Impossible(..) => Status::Infeasible,
            State::TooManyBins(_) | State::Undecided(_) => Status::Unknown,
        }
    }

    /// What was asked.
    pub fn question(&self) -> Question {
        self.question
    }

    /// What the packing reaches: its bins, its cost, its capacity, its fill, the amount moved or the value left out, as the
    /// question has it.
    pub fn value(&self) -> Option<Size> {
        self.packed().map(Packed::value)
    }

    /// A value that no packing can beat, with its proof. For [`Question::Fits`] it counts bins.
    pub fn lower_bound(&self) -> Option<Bound<Size>> {
        match &self.state {
            State::Answered(Answer::Packed(packed)) | State::TooManyBins(packed) => Some(packed.bound()),
            State::Answered(Answer::DoesNotFit { bins, .. }) => Some(bins.clone().map(count_as_size)),
            State::Answered(Answer::NoPacking { .. }) | State::Impossible(..) | State::Undecided(_) => None,
        }
    }

    /// The bins, if the status is `Optimal` or `Feasible`.
    pub fn packing(&self) -> Option<&Packing> {
        self.packed().map(|packed| &packed.packing)
    }

    /// The parts of the packing, less the items that have one; and the fewest that any packing in those bins has.
    pub fn cuts(&self) -> Option<(Integer, Bound<Integer>)> {
        Some(self.printout()?.cuts(self.packed()?))
    }

    /// The memory map: each part with its bin and its offsets. It is empty if there is no packing.
    pub fn map(&self) -> Vec<MapRow> {
        self.printout().map(|printout| printout.map()).unwrap_or_default()
    }

    /// What to do to get from the old map to the packing. It is empty unless that was the question.
    pub fn moves(&self) -> &[Move] {
        self.packed().and_then(Packed::repacking).map_or(&[], |repacking| &repacking.moves)
    }

    /// If addresses were to be kept, the steps from the old map to the new one. Each writes only to free memory.
    pub fn script(&self) -> &[Step] {
        let script = self.packed().and_then(Packed::repacking).and_then(|repacking| repacking.script.as_ref());
        script.and_then(|script| script.steps.as_deref()).unwrap_or_default()
    }

    /// The most scratch memory that those steps need at once.
    pub fn scratch(&self) -> Option<&Size> {
        Some(&self.packed()?.repacking()?.script.as_ref()?.scratch)
    }

    /// Writes those steps as CSV.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_script(&self, mut out: impl Write) -> io::Result<()> {
        self.printout().map_or(Ok(()), |printout| printout.write_script(&mut out))
    }

    /// The numbers of the items that are left out, in increasing order. It is empty unless that was the question.
    pub fn unpacked(&self) -> &[usize] {
        self.packed().map_or(&[], Packed::unpacked)
    }

    /// Writes the moves as CSV.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_moves(&self, mut out: impl Write) -> io::Result<()> {
        self.printout().map_or(Ok(()), |printout| printout.write_moves(&mut out))
    }

    /// Why there is no packing, if the status is `Infeasible` or `Unknown`.
    pub fn reason(&self) -> Option<String> {
        self.reason_in(&FieldNames)
    }

    /// What a user should know of this search.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// Writes the answer in a format. If no number of bins would do, only JSON is written, which holds the
    /// proof. Nothing is written if the status is `Unknown`.
    ///
    /// # Errors
    /// Those of `out`, and [`InvalidInput`](io::ErrorKind::InvalidInput) if the options do not suit the packing.
    pub fn write(&self, mut out: impl Write, options: &WriteOptions) -> io::Result<()> {
        self.printout_as(options.format).map_or(Ok(()), |printout| printout.write(&mut out, options))
    }

    /// Draws the packing. Writes nothing if there is none.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn draw(&self, mut out: impl Write, picture: Picture) -> io::Result<()> {
        self.printout().map_or(Ok(()), |printout| printout.draw(&mut out, picture, false))
    }

    /// The packing file, which [`verify_json`](crate::verify_json) and `splitpack verify` check, if there is anything
    /// to [`write`](Self::write).
    pub fn to_json(&self) -> Option<String> {
        self.text(&OutputFormat::Json.into())
    }

    fn text(&self, options: &WriteOptions) -> Option<String> {
        let mut bytes = Vec::new();
        self.printout_as(options.format)?.write(&mut bytes, options).ok()?;
        String::from_utf8(bytes).ok()
    }

    #[doc(hidden)]
    pub fn packed(&self) -> Option<&Packed> {
        self.answer()?.packed()
    }

    #[doc(hidden)]
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    #[doc(hidden)]
    pub fn printout(&self) -> Option<Printout<'_>> {
        self.printout_as(OutputFormat::Text)
    }

    /// The answer as it is written in a format.
    #[doc(hidden)]
    pub fn printout_as(&self, format: OutputFormat) -> Option<Printout<'_>> {
        let answer = match &self.state {
            State::Impossible(_, answer) if format == OutputFormat::Json => answer,
            _ => self.answer()?,
        };
        let mut printout = Printout::new(self.algorithm.name(), &self.problem.instance, answer);
        printout.unit = self.problem.unit.as_ref();
        printout.resource_units = &self.problem.resource_units;
        printout.reading = self.problem.reading.as_deref();
        printout.stock_reading = self.problem.stock_reading.as_deref();
        Some(printout)
    }

    /// The same as one of many rows, where each that no number of bins would hold has its reason.
    #[doc(hidden)]
    pub fn as_row(&self, format: OutputFormat, reason: impl FnOnce() -> String) -> Result<Printout<'_>, String> {
        let Some(mut printout) = self.printout_as(format) else { return Err(reason()) };
        printout.error = self.answer().is_none().then(reason);
        Ok(printout)
    }

    #[doc(hidden)]
    pub fn reason_in(&self, words: &dyn Wording) -> Option<String> {
        let advise = |reason: String, advice| Some(format!("{reason}; {}", words.advice(advice)));
        match &self.state {
            State::Answered(_) => self.printout()?.refusal(),
            State::Impossible(why @ SolveError::TooFewSlots { .. }, _) => {
                advise(format!("the items cannot fit at any capacity: {why}"), "raise {bins} or {k}")
            }
            State::Impossible(SolveError::NoPacking(_), _) => Some(self.problem.why_no_packing(words)),
            State::Impossible(why, _) => Some(why.to_string()),
            State::Undecided(why @ (SolveError::NoCertificate | SolveError::NeedNotCertified)) => {
                advise(why.to_string(), "do without {certify}")
            }
            State::Undecided(why) => advise(why.to_string(), "raise {time_limit}"),
            State::TooManyBins(best) => {
                let (least, most) = (best.bins.bins(), best.packing.num_bins());
                let advice = if self.algorithm.searches() { "raise {time_limit}" } else { "use {algorithm=auto}" };
                advise(format!("it is not known whether the items fit: they need from {least} to {most} bins"), advice)
            }
        }
    }

    fn answer(&self) -> Option<&Answer> {
        match &self.state {
            State::Answered(answer) => Some(answer),
            _ => None,
        }
    }
}

/// The answer, less the certificates that the solver has put through the checker already. A second pass over a long
/// one would run past the time limit.
fn without_checked_certificates(answer: &Answer) -> Answer {
    fn lightened<V: Clone>(bound: &Bound<V>) -> Bound<V> {
        let is_a_sum = matches!(bound.proof(), Proof::Volume | Proof::Parts);
        let proof = if is_a_sum { bound.proof().clone() } else { Proof::Search };
        Bound::new(bound.value().clone(), proof).with_certified(bound.certified().map(lightened))
    }
    let mut answer = answer.clone();
    match &mut answer {
        Answer::DoesNotFit { bins, .. } => *bins = lightened(bins),
        Answer::NoPacking { reason, .. } => *reason = lightened(reason),
        Answer::Packed(packed) => {
            packed.bins = lightened(&packed.bins);
            packed.cuts = packed.cuts.as_ref().map(lightened);
            match &mut packed.objective {
                // These prices were checked at the capacity of one probe.
                Objective::Capacity { bound, .. } if matches!(bound.proof(), Proof::Prices(_)) => {}
                Objective::Cost { bound, .. }
                | Objective::Capacity { bound, .. }
                | Objective::Fill { bound, .. }
                | Objective::LeftOut(Omission { bound, .. }) => *bound = lightened(bound),
                Objective::Moved(repacking) => {
                    repacking.bound = lightened(&repacking.bound);
                    if let Some((_, bound)) = &mut repacking.cost {
                        *bound = lightened(bound);
                    }
                }
                Objective::Bins | Objective::Fit { .. } => {}
            }
        }
    }
    answer
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut options = WriteOptions::default();
        options.summary = true;
        formatter.write_str(self.text(&options).or_else(|| self.reason()).unwrap_or_default().trim_end())
    }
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
