//! The `splitpack` program. It packs items of any size into as few bins as possible, where items may be split but a
//! bin holds at most `k` parts.
//!
//! ```sh
//! echo 0.6 0.6 0.6 | splitpack pack
//! ```
//!
//! `splitpack --help` lists the commands. The library behind it is the crate `splitpack`.

mod args;
mod commands;
mod flags;
mod format;
mod input;
mod output;
mod progress;
mod results;
mod signals;
mod status;
mod terminal;
mod values;

use std::ffi::OsString;
use std::io::{self, Write};

use anyhow::{Result, anyhow};
use clap::{CommandFactory, Parser};
use splitpack_io::internal::Flags;
use tracing::Level;

use crate::args::{Cli, Command};
use crate::status::Status;

/// Runs the program on `args`, of which the first is its name, and returns the exit status. It takes over the standard
/// streams, the signals and the global thread pool, so a process calls it once.
///
/// **It promises nothing.** It is here for the command that the Python package installs.
#[doc(hidden)]
pub fn main(args: Vec<OsString>) -> u8 {
    let status = match Cli::try_parse_from(args) {
        Ok(cli) => run(cli).unwrap_or_else(|error| {
            match error.downcast_ref::<splitpack::Error>() {
                Some(error) => terminal::say("error", error.in_words(&Flags)),
                None => terminal::say("error", format_args!("{error:#}")),
            }
            Status::BadInput
        }),
        Err(help_or_error) => {
            _ = help_or_error.print();
            if help_or_error.use_stderr() { Status::BadInput } else { Status::Done }
        }
    };
    // Only the `main` of a Rust program does this by itself.
    _ = io::stdout().flush();
    status as u8
}

fn run(cli: Cli) -> Result<Status> {
    if cli.verbose > 0 {
        start_logging(cli.verbose);
    }
    start_threads(cli.threads)?;
    let status = match cli.command {
        Command::Pack(args) => commands::pack::run(&args, cli.verbose == 0),
        Command::Verify(args) => commands::verify::run(&args),
        Command::Stream(args) => commands::stream::run(&args),
        Command::Export(args) => commands::export::run(&args),
        Command::Draw(args) => commands::draw::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "splitpack", &mut script);
            output::Destination::Stdout.write(|out| out.write_all(&script)).map(|()| Status::Done)
        }
    }?;
    Ok(signals::caught().unwrap_or(status))
}

fn start_logging(verbosity: u8) {
    tracing_subscriber::fmt()
        .with_max_level([Level::INFO, Level::DEBUG, Level::TRACE][usize::from(verbosity.min(3)) - 1])
        .with_timer(tracing_subscriber::fmt::time::uptime())
        .with_target(false)
        .with_writer(io::stderr)
        // It would report a failed write with `eprintln!`, which panics.
        .log_internal_errors(false)
        .init();
}

/// Left to start on its first use, the pool would panic if it could not.
fn start_threads(threads: Option<u16>) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    let pool = if threads == Some(1) { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|error| anyhow!("cannot start the threads: {error}; --threads 1 needs none"))
}
