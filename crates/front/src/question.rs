//! The question that the flags of `pack` ask.

use std::num::NonZeroU64;
use std::time::Duration;

use splitpack_core::{BinBudget, Granularity, PackingBuilder, RuledInstance, Solution, StopRule};
use splitpack_io::{InstanceFile, PackingFile};
use splitpack_solver::{
    Algorithm, Fit, Options, Progress, SolveError, fit, least_capacity_with_rules, solve_with_rules,
};

use crate::answer::Found;
use crate::flags::QuestionArgs;
use crate::{Answer, Error, Failure, Input, Remark, Voice};

const AUTO_TIME_LIMIT: Duration = Duration::from_secs(10);

/// The fewest bins, the least capacity, the least cost, or whether the items fit.
pub struct Question<'a> {
    args: &'a QuestionArgs,
    options: Options,
    voice: Voice<'a>,
}

impl<'a> Question<'a> {
    /// Refuses flags that do not go together.
    pub fn new(args: &'a QuestionArgs, voice: Voice<'a>) -> Result<Self, Error> {
        let searching =
            [("--bins", args.bins.is_some() && args.bin.capacity.is_none()), ("--fewest-cuts", args.fewest_cuts)];
        if let Some((flag, _)) = searching.into_iter().find(|(_, is_given)| *is_given && !args.algorithm.searches()) {
            return Err(Error::Flags(format!(
                "{flag} needs a search, and `{}` is none; use --algorithm auto or exact",
                args.algorithm
            )));
        }
        let mut options = Options::from(args.algorithm);
        options.gap = args.gap.clone();
        options.seed = args.seed;
        options.fewest_cuts = args.fewest_cuts;
        if let Some(epsilon) = &args.epsilon {
            if epsilon.is_zero() {
                return Err(Error::Flags(
                    "--epsilon must be above 0; for the optimum, use --algorithm exact".to_owned(),
                ));
            }
            if args.algorithm != Algorithm::Absolute {
                voice(Remark::Warning, "--epsilon has no effect without --algorithm absolute".to_owned());
            }
            options.epsilon = epsilon.clone();
        }
        Ok(Self { args, options, voice })
    }

    /// The instances of `files`, with a word on what is likely a mistake. `shows_empty` says that the output counts the
    /// items of size 0.
    pub fn instances(
        &self,
        input: &mut Input<'_>,
        files: Vec<InstanceFile>,
        shows_empty: bool,
    ) -> Result<Vec<RuledInstance>, Error> {
        let Self { args, voice, .. } = self;
        let has_capacity = args.bin.capacity.is_some()
            || files.iter().any(|file| file.capacity.is_some() || file.stock.is_some())
            || args.pieces.stock.is_some();
        let instances = files.into_iter().map(|file| input.instance(file, None)).collect::<Result<Vec<_>, _>>()?;
        let (name, items) = (&input.name, || instances.iter().map(RuledInstance::instance));
        if items().all(|instance| instance.num_items() == 0) {
            voice(Remark::Warning, format!("{name}: there are no items"));
        } else if !has_capacity && args.bins.is_none() && items().all(|instance| instance.has_whole_sizes()) {
            let advice = "did you mean to pass --capacity?";
            voice(
                Remark::Warning,
                format!("{name}: the sizes are whole numbers and the capacity is the default, 1; {advice}"),
            );
        }
        if !args.bin.keep_empty
            && !shows_empty
            && let count @ 1.. = items().map(|instance| instance.num_empty()).sum::<usize>()
        {
            let advice = "--keep-empty gives each a slot";
            voice(Remark::Note, format!("{name}: items of size 0 get no part, and there are {count}; {advice}"));
        }
        Ok(instances)
    }

    /// What is made least, unless a file brings a stock.
    pub fn objective(&self) -> &'static str {
        if self.args.bins.is_some() && self.args.bin.capacity.is_none() {
            "capacity"
        } else if self.args.pieces.stock.is_some() {
            "cost"
        } else {
            "bins"
        }
    }

    /// The time limit starts now, and `halt` may end the search before it.
    pub fn answer(
        &self,
        instance: RuledInstance,
        halt: impl Fn() -> bool + Send + Sync + 'static,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Answer, Error> {
        let (algorithm, k) = (self.args.algorithm, instance.instance().spec().k());
        if !algorithm.supports(k) {
            return Err(Error::Flags(format!(
                "`{algorithm}` needs k = 2, and k is {k}; pass -k 2, or use --algorithm auto or window"
            )));
        }
        if instance.is_beyond_groups() && !algorithm.searches() {
            return Err(Error::Flags(format!(
                "`{algorithm}` knows no stock, piece limits or rules for single items; use --algorithm auto"
            )));
        }
        let limit = self.args.time_limit.or((algorithm == Algorithm::Auto).then_some(AUTO_TIME_LIMIT));
        let stop = limit.map_or_else(StopRule::never, StopRule::after).or_when(halt);
        let answer = match self.solve(instance, &stop, listener) {
            Err(error @ SolveError::TooFewSlots { .. }) => Answer::Nothing(
                format!("the items cannot fit at any capacity: {error}; raise --bins or -k"),
                Failure::Impossible,
            ),
            Err(error @ (SolveError::GrainAboveCapacity | SolveError::NoPacking(_))) => {
                Answer::Nothing(error.to_string(), Failure::Impossible)
            }
            Err(error @ SolveError::NoneFound) => {
                Answer::Nothing(format!("{error}; raise --time-limit"), Failure::Undecided)
            }
            answer => answer?,
        };
        answer.check()?;
        Ok(answer)
    }

    /// The answer that `packing` was written from, if it passes the checker.
    pub fn adopt(&self, instance: RuledInstance, packing: PackingFile) -> Result<Answer, Error> {
        let PackingFile { solution, capacity_bound, spec, .. } = packing;
        let instance = if capacity_bound.is_some() { instance.with_spec(spec) } else { instance };
        let (algorithm, max_bins) = (self.args.algorithm, self.bins_to_fit());
        let answer = Answer::Found(Box::new(Found { algorithm, instance, solution, capacity_bound, max_bins }));
        answer.check().map(|()| answer)
    }

    fn bins_to_fit(&self) -> Option<NonZeroU64> {
        self.args.bins.filter(|_| self.args.bin.capacity.is_some())
    }

    fn solve(
        &self,
        mut instance: RuledInstance,
        stop: &StopRule,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Answer, SolveError> {
        let Self { args, options, voice } = self;
        let (algorithm, max_bins) = (args.algorithm, self.bins_to_fit());
        let mut capacity_bound = None;
        let solution = if let Some(bins) = max_bins {
            match fit(&instance, bins, options, stop, listener)? {
                Fit::Yes(solution) => solution,
                Fit::No(bound) => Solution::new(PackingBuilder::new().finish(), bound),
                Fit::Unknown(best) => {
                    let advice = if algorithm.searches() { "raise --time-limit" } else { "use --algorithm auto" };
                    let (least, most) = (best.lower_bound.bins(), best.packing.num_bins());
                    let reason = format!(
                        "it is not known whether the items fit: they need from {least} to {most} bins; {advice}"
                    );
                    return Ok(Answer::Nothing(reason, Failure::Undecided));
                }
            }
        } else if let Some(bins) = args.bins {
            let is_whole = !args.fractional && instance.padded().has_whole_sizes();
            let budget = BinBudget::new(bins, if is_whole { Granularity::Whole } else { Granularity::Fractional });
            let found = least_capacity_with_rules(&instance, budget, options, stop, listener)?;
            (instance, capacity_bound) =
                (instance.with_spec(found.instance.spec().clone()), Some(found.capacity_bound));
            found.solution
        } else {
            solve_with_rules(&instance, options, stop, listener)?
        };
        if algorithm == Algorithm::Absolute && stop.is_due() && !solution.is_optimal() {
            voice(Remark::Warning, "the search was stopped, so the ratio of `absolute` may not hold".to_owned());
        }
        Ok(Answer::Found(Box::new(Found { algorithm, instance, solution, capacity_bound, max_bins })))
    }
}
