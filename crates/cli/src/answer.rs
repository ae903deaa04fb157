//! The question that the flags of `pack` ask, and its checked answer.

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use splitpack_core::{
    BinBudget, CapacityBound, Granularity, Instance, Solution, StopRule, check_budget, check_capacity_bound,
    check_packing,
};
use splitpack_io::Report;
use splitpack_solver::{Algorithm, Options, Progress, SolveError, least_capacity, solve};

use crate::args::PackArgs;
use crate::signals;
use crate::terminal::say;

const AUTO_TIME_LIMIT: Duration = Duration::from_secs(10);

pub(crate) struct Question<'a> {
    args: &'a PackArgs,
    options: Options,
}

pub(crate) enum Answer {
    Packed(Box<Packed>),
    /// It is proven that no packing exists, for this reason.
    Impossible(String),
}

pub(crate) struct Packed {
    algorithm: Algorithm,
    instance: Instance,
    solution: Solution,
    capacity_bound: Option<CapacityBound>,
}

impl<'a> Question<'a> {
    pub(crate) fn new(args: &'a PackArgs) -> Result<Self> {
        if args.bins.is_some() && !matches!(args.algorithm, Algorithm::Auto | Algorithm::Exact) {
            bail!("--bins needs a search, and `{}` is none; use --algorithm auto or exact", args.algorithm);
        }
        let mut options = Options::from(args.algorithm);
        options.gap = args.gap.clone();
        options.seed = args.seed;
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
        if self.args.bins.is_some() { "capacity" } else { "bins" }
    }

    /// The time limit starts now.
    pub(crate) fn answer(&self, instance: Instance, listener: &mut dyn FnMut(&Progress)) -> Result<Answer> {
        let Self { args, options } = self;
        let (algorithm, k) = (args.algorithm, instance.spec().k());
        if !algorithm.supports(k) {
            bail!("`{algorithm}` needs k = 2, and k is {k}; pass -k 2, or use --algorithm auto or window");
        }
        let limit = args.time_limit.or((algorithm == Algorithm::Auto).then_some(AUTO_TIME_LIMIT));
        let stop = limit.map_or_else(StopRule::never, StopRule::after).or_when(|| signals::caught().is_some());
        let packed = if let Some(bins) = args.bins {
            let is_whole = !args.fractional && instance.has_whole_sizes();
            let budget = BinBudget::new(bins, if is_whole { Granularity::Whole } else { Granularity::Fractional });
            let found = match least_capacity(&instance, budget, options, &stop, listener) {
                Err(error @ SolveError::TooFewSlots { .. }) => {
                    return Ok(Answer::Impossible(format!(
                        "the items cannot fit at any capacity: {error}; raise --bins or -k"
                    )));
                }
                found => found?,
            };
            Packed {
                algorithm,
                instance: found.instance,
                solution: found.solution,
                capacity_bound: Some(found.capacity_bound),
            }
        } else {
            let solution = solve(&instance, options, &stop, listener)?;
            if algorithm == Algorithm::Absolute && stop.is_due() && !solution.is_optimal() {
                say("warning", "the search was stopped, so the ratio of `absolute` may not hold");
            }
            Packed { algorithm, instance, solution, capacity_bound: None }
        };
        tracing::info!(bins = %packed.solution.packing.num_bins(), "solved");
        packed.check().context("splitpack made a faulty result; please report this")?;
        tracing::info!("checked");
        Ok(Answer::Packed(Box::new(packed)))
    }
}

impl Answer {
    pub(crate) fn report(&self) -> Result<Report<'_>, &str> {
        match self {
            Self::Packed(packed) => {
                let mut report = Report::new(packed.algorithm.name(), &packed.instance, &packed.solution);
                report.capacity_bound = packed.capacity_bound.as_ref();
                Ok(report)
            }
            Self::Impossible(reason) => Err(reason),
        }
    }
}

impl Packed {
    fn check(&self) -> Result<()> {
        let Self { instance, solution, .. } = self;
        check_packing(instance, &solution.packing)?;
        ensure!(solution.lower_bound.bins() <= solution.packing.num_bins(), "its bound is above its bins");
        if let Some(bound) = &self.capacity_bound {
            check_budget(instance, &solution.packing, bound.budget)?;
            ensure!(bound.capacity <= *instance.spec().capacity(), "its bound is above its capacity");
            _ = check_capacity_bound(instance, bound)?;
        }
        Ok(())
    }
}
