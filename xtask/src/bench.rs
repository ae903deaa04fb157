//! `cargo xtask bench`.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use splitpack_experiments::bench::{
    Ablation, Effort, Library, Listener, Reading, run_families, run_library, run_methods, run_scale, run_suite,
};

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Take a few seconds instead of minutes
    #[arg(long)]
    quick: bool,
    /// Run the cases of a CSV table with the columns family and file, and perhaps k, capacity, max_pieces, bins and old
    #[arg(long, value_name = "SUITE.csv")]
    suite: Option<PathBuf>,
    /// Measure speed on ten million items and quality on one million instead
    #[arg(long, conflicts_with = "suite")]
    scale: bool,
    /// Run the files of a folder instead. They are in BPPLIB's format, and each folder in it is a family
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["suite", "scale"], group = "timed")]
    library: Option<PathBuf>,
    /// Which problem the library's files are taken for
    #[arg(long = "as", value_name = "PROBLEM", default_value = "split", requires = "library")]
    problem: Problem,
    /// Take only every Nth file of each family
    #[arg(long, value_name = "N", default_value = "1", requires = "library")]
    every: NonZeroUsize,
    /// Run `auto` without each of its methods in turn, or without each of these; a+b leaves out both
    #[arg(long, value_name = "METHOD", num_args = 0.., conflicts_with_all = ["scale", "library"], group = "timed")]
    methods: Option<Vec<String>>,
    /// The seconds for each case [default: 10 for a library and 1 for --methods, or a hundredth of that with --quick]
    #[arg(long, value_name = "SECONDS", requires = "timed", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Problem {
    /// Splittable items, with k = 2, 3 and 4, in bins of k - 1/4 mean sizes
    Split,
    /// Whole items at the file's capacity
    Whole,
    /// Bin covering
    Cover,
}

fn parse_seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

struct Bar(ProgressBar);

impl Listener for Bar {
    fn begin(&self, stage: &str, steps: usize) {
        if !io::stderr().is_terminal() {
            _ = writeln!(io::stderr(), "running {stage}: {steps} steps");
        }
        self.0.reset();
        self.0.set_length(steps as u64);
        self.0.set_message(stage.to_owned());
    }

    fn advance(&self) {
        self.0.inc(1);
    }
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let folder = workspace::target()?.join("bench");
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let effort = if args.quick { Effort::Quick } else { Effort::Full };
    let bar =
        Bar(ProgressBar::no_length()
            .with_style(ProgressStyle::with_template("{msg:28} {wide_bar} {pos}/{len} {elapsed}")?));
    let results = if args.scale {
        workspace::output_of(workspace::cargo(workspace::root()).args(["build", "--release", "--bin", "splitpack"]))?;
        run_scale(&workspace::target()?.join("release/splitpack"), tempfile::tempdir_in(&folder)?.path(), effort, &bar)
    } else if let Some(folder) = &args.library {
        let reading = match args.problem {
            Problem::Split => Reading::Split,
            Problem::Whole => Reading::Whole,
            Problem::Cover => Reading::Cover,
        };
        let limit = args.time_limit.unwrap_or(Duration::from_millis(if args.quick { 100 } else { 10_000 }));
        run_library(&Library { folder, reading, every: args.every, limit }, &bar)
    } else if let Some(without) = &args.methods {
        let limit = args.time_limit.unwrap_or(Duration::from_millis(if args.quick { 10 } else { 1000 }));
        run_methods(args.suite.as_deref(), &Ablation { without, limit }, effort, &bar)
    } else if let Some(suite) = &args.suite {
        run_suite(suite, effort, &bar)
    } else {
        run_families(effort, &bar)
    };
    bar.0.finish_and_clear();
    let results = results?;

    for table in results.summaries.iter().chain(&results.details) {
        table.write_csv(File::create(folder.join(table.name).with_extension("csv"))?)?;
    }
    for plot in &results.plots {
        fs::write(folder.join(plot.name).with_extension("svg"), &plot.svg)?;
    }
    results.summaries.iter().try_for_each(|table| writeln!(out, "{table}"))?;
    Ok(writeln!(out, "Every packing was checked. Tables and plots are in {}.", folder.display())?)
}
