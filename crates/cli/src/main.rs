//! The `splitpack` program.

use std::process::ExitCode;

/// It asks for huge pages, without which page faults take a third of the time on large inputs.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    ExitCode::from(splitpack_cli::main(std::env::args_os().collect()))
}
