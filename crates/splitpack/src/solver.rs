//! From a question to a checked outcome.

use std::fmt;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use splitpack_core::answer::Answer;
use splitpack_core::limits::MAX_RULED_PIECES;
use splitpack_core::{Question, Rational, StopRule};
use splitpack_solver::internal::{Reply, answer, in_canonical_order};
use splitpack_solver::{Algorithm, Options, Progress, SolveError};

use crate::outcome::State;
use crate::{Error, Outcome, Problem, Remark, Status};

const AUTO_TIME_LIMIT: Duration = Duration::from_secs(10);

/// How to solve. One solver may answer any number of questions, on several threads at once.
#[derive(Clone, Default)]
#[must_use]
pub struct Solver {
    pub(crate) options: Options,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) is_repeatable: bool,
    halt: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Solver {
    /// Searches for a proven optimum, for up to 10 seconds.
    pub fn new() -> Self {
        Self::default()
    }

    /// How to pack. Only [`Algorithm::Auto`], the default, has a time limit unless you set one.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = algorithm;
        self
    }

    /// Stops each search after this long, with the best that it has found.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Also stops once `condition` holds, such as a flag that Ctrl-C sets. It is asked often, from any thread.
    pub fn stop_when(self, condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { halt: Some(Arc::new(condition)), ..self }
    }

    /// Stops once the value is within this share of its lower bound, such as `(1, 1000)`.
    pub fn gap(mut self, gap: impl Into<Rational>) -> Self {
        self.options.gap = gap.into();
        self
    }

    /// What [`Algorithm::Absolute`] may add to its ratio of 7/5. The default is 1/35.
    pub fn epsilon(mut self, epsilon: impl Into<Rational>) -> Self {
        self.options.epsilon = epsilon.into();
        self
    }

    /// Seeds the local search. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.options.seed = seed;
        self
    }

    /// Whether to use the rest of the time on the cuts, once the bins are settled. By default they get only a moment.
    pub fn fewest_cuts(mut self, is_wanted: bool) -> Self {
        self.options.fewest_cuts = is_wanted;
        self
    }

    /// Whether to use the rest of the time, once the answer is found, to get a certificate for each bound. A bound that
    /// has none by then is lowered to one that has, so [`verify`](crate::verify) rechecks every claim. By default only
    /// small certificates are kept.
    pub fn certify(mut self, is_wanted: bool) -> Self {
        self.options.certify = is_wanted;
        self
    }

    /// Whether the packing must be the same on every machine, under any load, and in whatever order the items are listed
    /// if their names differ. The search then runs on one thread, and its time limit counts work in place of time, so it
    /// may end sooner or later than that. A [`stop_when`](Self::stop_when) that comes true spoils this.
    pub fn repeatable(self, is_wanted: bool) -> Self {
        Self { is_repeatable: is_wanted, ..self }
    }

    /// Answers the question, and checks the answer.
    ///
    /// # Errors
    /// If the question or the options do not suit the problem, or the problem is beyond a limit.
    pub fn solve(&self, problem: &Problem, question: Question) -> Result<Outcome, Error> {
        self.solve_with_progress(problem, question, |_| {})
    }

    /// [`solve`](Self::solve), with a listener that hears of each better value and bound.
    ///
    /// # Errors
    /// As for `solve`.
    pub fn solve_with_progress(
        &self,
        problem: &Problem,
        question: Question,
        mut listener: impl FnMut(&Progress),
    ) -> Result<Outcome, Error> {
        self.check_options(problem, question)?;
        let stop = self.stop_rule();
        let reply = if self.is_repeatable {
            on_one_thread(&mut listener, |listener| {
                in_canonical_order(&problem.instance, |sorted| answer(sorted, question, &self.options, &stop, listener))
            })?
        } else {
            answer(&problem.instance, question, &self.options, &stop, &mut listener)
        };
        let state = match reply {
            Ok(Reply::Answer(Answer::Packed(mut packed))) if problem.wants_offsets || problem.instance.is_aligned() => {
                packed.packing = problem.instance.laid_out(packed.packing);
                State::Answered(Answer::Packed(packed))
            }
            Ok(Reply::Answer(answer)) => State::Answered(answer),
            Ok(Reply::TooManyBins(best)) => State::TooManyBins(best),
            Ok(Reply::Impossible(why, answer)) => State::Impossible(why, answer),
            Err(why @ (SolveError::NoneFound | SolveError::NoCertificate | SolveError::NeedNotCertified)) => {
                State::Undecided(why)
            }
            Err(error) => return Err(error.into()),
        };
        tracing::info!("solved");
        let mut outcome = Outcome::checked(problem, question, self.options.algorithm, state)?;
        tracing::info!("checked");
        if self.options.algorithm == Algorithm::Absolute && stop.is_due() && outcome.status() == Status::Feasible {
            outcome.remarks.push(Remark::RatioMayNotHold);
        }
        Ok(outcome)
    }

    fn check_options(&self, problem: &Problem, question: Question) -> Result<(), Error> {
        let (algorithm, k) = (self.options.algorithm, problem.instance.instance().spec().k());
        if self.options.epsilon <= 0 {
            return Err(SolveError::EpsilonNotPositive.into());
        }
        let needs_a_search = match question {
            Question::LeastCapacity { .. } | Question::LeastFractionalCapacity { .. } => Some("bins"),
            Question::LeastMoved { .. } => Some("from"),
            Question::LeastLeftOut { .. } => Some("leave_out"),
            _ => self.options.fewest_cuts.then_some("fewest_cuts"),
        };
        if let Some(option) = needs_a_search.filter(|_| !algorithm.searches()) {
            return Err(Error::NeedsSearch { option, algorithm });
        }
        if problem.wants_offsets && problem.num_items() > MAX_RULED_PIECES {
            let limit = format!("offsets are stored for at most {MAX_RULED_PIECES} items");
            return Err(SolveError::BeyondLimit(limit).into());
        }
        if !algorithm.supports(k) {
            return Err(Error::NeedsTwoParts { algorithm, k });
        }
        if problem.instance.is_beyond_groups() && !algorithm.searches() {
            return Err(Error::KnowsNoRules { algorithm });
        }
        Ok(())
    }

    /// The time limit starts now.
    fn stop_rule(&self) -> StopRule {
        let stop = match self.time_limit {
            Some(limit) => StopRule::after(limit),
            None if self.options.algorithm == Algorithm::Auto => StopRule::after(AUTO_TIME_LIMIT),
            None => StopRule::never(),
        };
        let stop = if self.is_repeatable { stop.counting_work() } else { stop };
        match self.halt.clone() {
            Some(halt) => stop.or_when(move || halt()),
            None => stop,
        }
    }
}

/// Does the work in a pool of one thread, where its steps come in the same order in every run. The listener is called on
/// this thread.
fn on_one_thread<T: Send>(
    listener: &mut dyn FnMut(&Progress),
    work: impl FnOnce(&mut dyn FnMut(&Progress)) -> T + Send,
) -> Result<T, Error> {
    if rayon::current_num_threads() == 1 {
        return Ok(work(listener));
    }
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(|cause| Error::Threads(cause.to_string()))?;
    let (sender, reports) = mpsc::channel();
    let mut result = None;
    pool.in_place_scope(|scope| {
        let result = &mut result;
        scope.spawn(move |_| *result = Some(work(&mut |progress| _ = sender.send(progress.clone()))));
        reports.iter().for_each(|progress| listener(&progress));
    });
    result.ok_or_else(|| Error::Defect("a search has not run".to_owned()))
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Solver");
        fields.field("options", &self.options).field("time_limit", &self.time_limit).finish_non_exhaustive()
    }
}
