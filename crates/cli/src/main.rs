//! The `splitpack` program. It packs items of any size into as few bins as possible, where items may be split but a
//! bin holds at most `k` parts.
//!
//! ```sh
//! echo 0.6 0.6 0.6 | splitpack pack
//! ```
//!
//! `splitpack --help` lists the commands. The library behind it is `splitpack-solver`.

mod args;
mod commands;
mod input;
mod output;
mod progress;
mod terminal;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use tracing::Level;

use crate::args::{Cli, Command};

/// It asks for huge pages, without which page faults take a third of the time on large inputs.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Done = 0,
    /// A packing has a fault, or the items cannot fit.
    No = 1,
    BadInput = 2,
    Interrupted = 130,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    if cli.verbose > 0 {
        let level = [Level::INFO, Level::DEBUG, Level::TRACE][usize::from(cli.verbose.min(3)) - 1];
        let timer = tracing_subscriber::fmt::time::uptime();
        tracing_subscriber::fmt()
            .with_max_level(level)
            .with_timer(timer)
            .with_target(false)
            .with_writer(io::stderr)
            .init();
    }
    let result = match cli.command {
        Command::Pack(args) => commands::pack(&args, cli.verbose == 0),
        Command::Verify(args) => commands::verify(&args),
        Command::Stream(args) => commands::stream(&args),
        Command::Draw(args) => commands::draw(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "splitpack", &mut script);
            output::Destination::Stdout.write(|out| out.write_all(&script)).map(|()| Status::Done)
        }
    };
    let status = result.unwrap_or_else(|error| {
        terminal::say("error", format_args!("{error:#}"));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}
