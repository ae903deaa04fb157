//! Experiments and chores, run as `cargo xtask`.

mod bench;
mod install;
mod reduce;
mod released;
mod wheel;
mod workspace;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

/// The program's allocator, so that timings here match it.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Experiments and chores for splitpack.
#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask")]
enum Task {
    /// Turn a 3-Partition problem into a packing instance, and perhaps solve it
    Reduce(reduce::Args),
    /// Recompute the paper's claims, and fail if one does not hold
    Paper,
    /// Run every algorithm on seeded families, and write CSV and SVG files under target/bench
    Bench(bench::Args),
    /// Build the Python package into target/wheels
    Wheel,
    /// Install the committed code as a new user would: with cargo and with pip, from git and from packages
    CheckInstall(install::Args),
    /// Write the program that guards the Rust interface of a release
    Released(released::Args),
}

fn main() -> ExitCode {
    let out = &mut io::stdout();
    let result = match Task::parse() {
        Task::Reduce(args) => reduce::run(&args, out).map(|()| ExitCode::SUCCESS),
        Task::Paper => paper(out),
        Task::Bench(args) => bench::run(&args, out).map(|()| ExitCode::SUCCESS),
        Task::Wheel => {
            wheel::build().and_then(|path| Ok(writeln!(out, "{}", path.display())?)).map(|()| ExitCode::SUCCESS)
        }
        Task::Released(args) => released::run(&args, out).map(|()| ExitCode::SUCCESS),
        Task::CheckInstall(args) => install::run(&args, out).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(|error| {
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        _ = writeln!(io::stderr(), "error: {}", splitpack_io::printable(&format!("{error:#}")));
        ExitCode::from(2)
    })
}

fn paper(out: &mut dyn Write) -> Result<ExitCode> {
    let sections = splitpack_experiments::paper::recompute()?;
    sections.iter().try_for_each(|section| writeln!(out, "{}", section.table()))?;
    let mismatches: usize = sections.iter().map(|section| section.num_mismatches()).sum();
    writeln!(out, "{mismatches} mismatches.")?;
    Ok(if mismatches == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
