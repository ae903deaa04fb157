//! The question that the flags of `pack` ask, and its checked answer.

use std::num::NonZeroU64;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use splitpack_core::{
    BinBudget, CapacityBound, Granularity, PackingBuilder, RuledInstance, Solution, StopRule, count_cuts,
};
use splitpack_io::{Report, Unit};
use splitpack_solver::{
    Algorithm, Fit, Options, Progress, SolveError, fit, least_capacity_with_rules, solve_with_rules,
};

use crate::args::PackArgs;
use crate::signals;
use crate::status::Status;
use crate::terminal::say;

const AUTO_TIME_LIMIT: Duration = Duration::from_secs(10);

pub(crate) struct Question<'a> {
    args: &'a PackArgs,
    options: Options,
}

pub(crate) enum Answer {
    /// A packing, or a certificate that none fits.
    Found(Box<Found>),
    /// There is nothing to write, for this reason.
    Nothing(String, Status),
}

pub(crate) struct Found {
    algorithm: Algorithm,
    instance: RuledInstance,
    solution: Solution,
    capacity_bound: Option<CapacityBound>,
    /// The bins that the items were asked to fit.
    max_bins: Option<NonZeroU64>,
}

impl<'a> Question<'a> {
    pub(crate) fn new(args: &'a PackArgs) -> Result<Self> {
        let searching =
            [("--bins", args.bins.is_some() && args.bin.capacity.is_none()), ("--fewest-cuts", args.fewest_cuts)];
        if let Some((flag, _)) = searching.into_iter().find(|(_, is_given)| *is_given && !args.algorithm.searches()) {
            bail!("{flag} needs a search, and `{}` is none; use --algorithm auto or exact", args.algorithm);
        }
        let mut options = Options::from(args.algorithm);
        options.gap = args.gap.clone();
        options.seed = args.seed;
        options.fewest_cuts = args.fewest_cuts;
        if let Some(epsilon) = &args.epsilon {
            if epsilon.is_zero() {
                bail!("--epsilon must be above 0; for the optimum, use --algorithm exact");
            }
            if args.algorithm != Algorithm::Absolute {
                say("warning", "--epsilon has no effect without --algorithm absolute");
            }
            options.epsilon = epsilon.clone();
        }
        Ok(Self { args, options })
    }

    /// What the progress line counts.
    pub(crate) fn objective(&self) -> &'static str {
        if self.args.bins.is_some() && self.args.bin.capacity.is_none() {
            "capacity"
        } else if self.args.pieces.stock.is_some() {
            "cost"
        } else {
            "bins"
        }
    }

    /// The time limit starts now.
    pub(crate) fn answer(&self, instance: RuledInstance, listener: &mut dyn FnMut(&Progress)) -> Result<Answer> {
        let (algorithm, k) = (self.args.algorithm, instance.instance().spec().k());
        if !algorithm.supports(k) {
            bail!("`{algorithm}` needs k = 2, and k is {k}; pass -k 2, or use --algorithm auto or window");
        }
        if instance.is_beyond_groups() && !algorithm.searches() {
            bail!("`{algorithm}` knows no stock, piece limits or rules for single items; use --algorithm auto");
        }
        let limit = self.args.time_limit.or((algorithm == Algorithm::Auto).then_some(AUTO_TIME_LIMIT));
        let stop = limit.map_or_else(StopRule::never, StopRule::after).or_when(|| signals::caught().is_some());
        let answer = match self.solve(instance, &stop, listener) {
            Err(error @ SolveError::TooFewSlots { .. }) => Answer::Nothing(
                format!("the items cannot fit at any capacity: {error}; raise --bins or -k"),
                Status::No,
            ),
            Err(error @ (SolveError::GrainAboveCapacity | SolveError::NoPacking(_))) => {
                Answer::Nothing(error.to_string(), Status::No)
            }
            Err(error @ SolveError::NoneFound) => {
                Answer::Nothing(format!("{error}; raise --time-limit"), Status::Unknown)
            }
            answer => answer?,
        };
        if let Answer::Found(found) = &answer {
            tracing::info!(bins = %found.solution.packing.num_bins(), "solved");
            found.check().context("splitpack made a faulty result; please report this")?;
            tracing::info!("checked");
        }
        Ok(answer)
    }

    fn solve(
        &self,
        mut instance: RuledInstance,
        stop: &StopRule,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Answer, SolveError> {
        let Self { args, options } = self;
        let (algorithm, max_bins) = (args.algorithm, args.bins.filter(|_| args.bin.capacity.is_some()));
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
                    return Ok(Answer::Nothing(reason, Status::Unknown));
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
            say("warning", "the search was stopped, so the ratio of `absolute` may not hold");
        }
        Ok(Answer::Found(Box::new(Found { algorithm, instance, solution, capacity_bound, max_bins })))
    }
}

impl Answer {
    pub(crate) fn report<'a>(&'a self, unit: Option<&'a Unit>) -> Result<Report<'a>, &'a str> {
        match self {
            Self::Found(found) => Ok(found.report(unit)),
            Self::Nothing(reason, _) => Err(reason),
        }
    }

    /// Why there is no packing, if there is none, and the status to end with.
    pub(crate) fn failure(&self) -> Option<(String, Status)> {
        match self {
            Self::Found(found) => found.report(None).refusal().map(|reason| (reason, Status::No)),
            Self::Nothing(reason, status) => Some((reason.clone(), *status)),
        }
    }
}

impl Found {
    fn report<'a>(&'a self, unit: Option<&'a Unit>) -> Report<'a> {
        let mut report = Report::with_rules(self.algorithm.name(), &self.instance, &self.solution);
        (report.capacity_bound, report.max_bins, report.unit) = (self.capacity_bound.as_ref(), self.max_bins, unit);
        report
    }

    fn check(&self) -> Result<()> {
        let Self { instance, solution: Solution { packing, lower_bound, cuts_bound, cost, .. }, .. } = self;
        if self.report(None).refusal().is_some() {
            return Ok(instance.check_bound(lower_bound).map(drop)?);
        }
        instance.check_packing(packing)?;
        ensure!(lower_bound.bins() <= packing.num_bins(), "its bound is above its bins");
        ensure!(
            cuts_bound.as_ref().is_none_or(|bound| bound.cuts <= count_cuts(instance.padded(), packing)),
            "its bound is above its cuts"
        );
        cost.iter().try_for_each(|cost| instance.check_cost(packing, cost).map(drop))?;
        if let Some(bins) = self.max_bins {
            instance.check_budget(packing, BinBudget::new(bins, Granularity::Fractional))?;
        }
        if let Some(bound) = &self.capacity_bound {
            instance.check_budget(packing, bound.budget)?;
            ensure!(bound.capacity <= *instance.instance().spec().capacity(), "its bound is above its capacity");
            _ = instance.check_capacity_bound(bound.certified.as_deref().unwrap_or(bound))?;
        }
        Ok(())
    }
}
