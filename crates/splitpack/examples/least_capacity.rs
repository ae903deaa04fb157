//! Reads loads from a file, spreads them over a number of machines, and has the answer rechecked.
//!
//! Run it with `cargo run --release --example least_capacity -- FILE MACHINES`. Without those, it takes the manual's
//! example and four machines.
#![allow(clippy::print_stdout, reason = "this is a program")]

use std::error::Error;

use splitpack::{Problem, Question, Solver, verify};

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let file = args.next().unwrap_or("docs/examples/memories.csv".to_owned());
    let bins = args.next().map_or(Ok(4), |number| number.parse())?;

    let problem = Problem::from_file(file)?;
    for remark in problem.remarks() {
        println!("note: {remark}");
    }
    let outcome = Solver::new().solve(&problem, Question::LeastCapacity { bins })?;
    println!("{outcome}\n");
    println!("{}", verify(&problem, &outcome)?);
    Ok(())
}
