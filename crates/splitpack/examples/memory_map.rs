//! Shares out tables over two-port memory banks, and prints where each part lies.
//!
//! Run it with `cargo run --release --example memory_map`.
#![allow(clippy::print_stdout, reason = "this is a program")]

use splitpack::{Error, Item, Problem, Question, Solver};

const KIB: u64 = 1024;

fn main() -> Result<(), Error> {
    let tables = [("routes", 150), ("acl", 40), ("counters", 22), ("queues", 37)];
    let problem = Problem::builder()
        .capacity(64 * KIB)
        .parts(2)
        .grain(4 * KIB)
        .items(tables.map(|(name, size)| Item::new(size * KIB).named(name)))
        .build()?;
    let outcome = Solver::new().solve(&problem, Question::FewestBins)?;

    println!("{outcome}\n");
    for part in outcome.map() {
        let table = problem.name(part.item).unwrap_or_default();
        // Equal banks in a row come once, with their count.
        println!(
            "{} bank(s) from {} on: {} bytes of {table} at {}",
            part.count, part.bin, part.size, part.offset_in_bin
        );
    }
    Ok(())
}
