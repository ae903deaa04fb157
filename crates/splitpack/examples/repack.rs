//! A router's tables grow, and as little as possible is moved.
//!
//! Run it with `cargo run --release --example repack`.
#![allow(clippy::print_stdout, reason = "this is a program")]

use splitpack::{Error, Item, OldMap, Problem, Question, Solver, verify};

fn tables(sizes: &[(&str, u64)]) -> Result<Problem, Error> {
    let named = sizes.iter().map(|&(name, size)| Item::new(size).named(name));
    Problem::builder().capacity(64).parts(2).items(named).build()
}

fn main() -> Result<(), Error> {
    let solver = Solver::new();
    let before =
        solver.solve(&tables(&[("routes", 60), ("acl", 4), ("arp", 30), ("nat", 30)])?, Question::FewestBins)?;

    let grown = tables(&[("routes", 60), ("acl", 20), ("arp", 30)])?.starting_from(&OldMap::from_outcome(&before)?)?;
    let after = solver.solve(&grown, Question::LeastMoved { bins: None })?;
    assert!(verify(&grown, &after)?.is_complete());

    for step in after.moves() {
        println!("{} of {:?}: from {:?} to {:?}", step.size, step.name, step.from, step.to);
    }
    Ok(())
}
