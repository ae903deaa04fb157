//! `cargo xtask bench`.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use splitpack_experiments::bench::{Effort, Listener, run_families, run_scale, run_suite};

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Take a few seconds instead of minutes
    #[arg(long)]
    quick: bool,
    /// Run the cases of a CSV table with the columns family, file, k and capacity
    #[arg(long, value_name = "SUITE.csv")]
    suite: Option<PathBuf>,
    /// Measure speed on ten million items and quality on one million instead
    #[arg(long, conflicts_with = "suite")]
    scale: bool,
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
            .with_style(ProgressStyle::with_template("{msg:18} {wide_bar} {pos}/{len} {elapsed}")?));
    let results = if args.scale {
        workspace::output_of(workspace::cargo(workspace::root()).args(["build", "--release", "--bin", "splitpack"]))?;
        run_scale(&workspace::target()?.join("release/splitpack"), tempfile::tempdir_in(&folder)?.path(), effort, &bar)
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
