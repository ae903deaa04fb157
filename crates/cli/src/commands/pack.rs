//! `splitpack pack`: read, solve, check, write.

use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use splitpack_core::{BinBudget, Granularity, Instance, StopRule, check_budget, check_capacity_bound, check_packing};
use splitpack_io::{OutputFormat, Report, WriteOptions, write_report};
use splitpack_solver::{Algorithm, Options, SolveError, least_capacity, solve};

use super::has_ending;
use crate::args::PackArgs;
use crate::input::{display_name, read_instance};
use crate::output::Destination;
use crate::status::Status;
use crate::terminal::say;
use crate::{progress, signals};

const AUTO_TIME_LIMIT: Duration = Duration::from_secs(10);
const MAX_LINES_ON_A_TERMINAL: usize = 60;

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    let options = solver_options(args)?;
    if args.format.is_none()
        && args.output.as_ref().is_some_and(|path| has_ending(path, "svg") || has_ending(path, "dot"))
    {
        bail!("pack writes no pictures; write a .json file, and pass that to `splitpack draw`");
    }
    let destination = Destination::prepare(args.output.as_deref(), &args.file)?;
    let instance = instance(args)?;
    signals::catch(&destination);
    let stop = stop_rule(args);
    let write = |report: &Report<'_>| write(args, &destination, report);

    if let Some(bins) = args.bins {
        let is_whole = !args.fractional && instance.has_whole_sizes();
        let budget = BinBudget::new(bins, if is_whole { Granularity::Whole } else { Granularity::Fractional });
        match progress::watch(shows_progress, "capacity", |listener| {
            least_capacity(&instance, budget, &options, &stop, listener)
        }) {
            Err(error @ SolveError::TooFewSlots { .. }) => {
                say("error", format_args!("the items cannot fit at any capacity: {error}; raise --bins or -k"));
                return Ok(Status::No);
            }
            found => {
                let found = found?;
                let mut report = Report::new(args.algorithm.name(), &found.instance, &found.solution);
                report.capacity_bound = Some(&found.capacity_bound);
                write(&report)?;
            }
        }
    } else {
        let solution = progress::watch(shows_progress, "bins", |listener| solve(&instance, &options, &stop, listener))?;
        if args.algorithm == Algorithm::Absolute && stop.is_due() && !solution.is_optimal() {
            say("warning", "the search was stopped, so the ratio of `absolute` may not hold");
        }
        write(&Report::new(args.algorithm.name(), &instance, &solution))?;
    }
    Ok(Status::Done)
}

fn solver_options(args: &PackArgs) -> Result<Options> {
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
    Ok(options)
}

fn instance(args: &PackArgs) -> Result<Instance> {
    let name = display_name(&args.file);
    let file = read_instance(&args.file, &args.read, &args.bin)?;
    let needs_capacity = args.bin.capacity.is_none() && file.capacity.is_none() && args.bins.is_none();
    let spec = args.bin.spec_or(file.k, file.capacity.as_ref())?;
    if !args.algorithm.supports(spec.k()) {
        bail!("`{}` needs k = 2, and k is {}; pass -k 2, or use --algorithm auto or window", args.algorithm, spec.k());
    }
    let instance = file.into_instance(spec).with_context(|| name.clone())?;
    if instance.num_items() == 0 {
        say("warning", format_args!("{name}: there are no items"));
    } else if needs_capacity && instance.has_whole_sizes() {
        say(
            "warning",
            format_args!(
                "{name}: the sizes are whole numbers and the capacity is the default, 1; did you mean to pass --capacity?"
            ),
        );
    }
    Ok(instance)
}

fn stop_rule(args: &PackArgs) -> StopRule {
    let limit = args.time_limit.or((args.algorithm == Algorithm::Auto).then_some(AUTO_TIME_LIMIT));
    limit.map_or_else(StopRule::never, StopRule::after).or_when(|| signals::caught().is_some())
}

fn check(report: &Report<'_>) -> Result<()> {
    let Report { instance, solution, .. } = *report;
    check_packing(instance, &solution.packing)?;
    ensure!(solution.lower_bound.bins() <= solution.packing.num_bins(), "its bound is above its bins");
    if let Some(bound) = report.capacity_bound {
        check_budget(instance, &solution.packing, bound.budget)?;
        ensure!(bound.capacity <= *instance.spec().capacity(), "its bound is above its capacity");
        _ = check_capacity_bound(instance, bound)?;
    }
    Ok(())
}

fn write(args: &PackArgs, destination: &Destination, report: &Report<'_>) -> Result<()> {
    tracing::info!(bins = %report.solution.packing.num_bins(), "solved");
    check(report).context("splitpack made a faulty result; please report this")?;
    tracing::info!("checked");
    let by_ending = |ending, format| args.output.as_ref().filter(|path| has_ending(path, ending)).map(|_| format);
    let format = args.format.or(by_ending("json", OutputFormat::Json)).or(by_ending("csv", OutputFormat::Csv));
    let mut options = WriteOptions::from(format.unwrap_or_default());
    options.summary = args.summary;
    options.max_lines = destination.is_terminal().then_some(MAX_LINES_ON_A_TERMINAL);
    destination.write(|out| write_report(out, report, &options))
}
