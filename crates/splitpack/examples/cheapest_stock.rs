//! Buys the cheapest bars from which an order can be sawn, and reports on the search as it goes.
//!
//! Run it with `cargo run --release --example cheapest_stock`.
#![allow(clippy::print_stdout, reason = "this is a program")]

use std::time::Duration;

use splitpack::{BinType, Error, Item, Problem, Question, Solver, Status, UNLIMITED};

fn main() -> Result<(), Error> {
    let problem = Problem::builder()
        .parts(UNLIMITED)
        .whole_items()
        .bin_type(BinType::named("6 m", 6000).cost(31).unlimited())
        .bin_type(BinType::named("offcut", 2500).cost(4).count(2))
        .item(Item::new(2200).named("post").copies(6))
        .item(Item::new(1450).named("rail").copies(8))
        .item(Item::new(600).named("brace").copies(5))
        .build()?;

    let solver = Solver::new().time_limit(Duration::from_secs(2));
    let outcome = solver.solve_with_progress(&problem, Question::LeastCost, |progress| {
        println!("a cost of {} is found, and at least {} is needed", progress.best, progress.lower_bound);
    })?;
    match outcome.status() {
        Status::Optimal | Status::Feasible => println!("\n{outcome}"),
        Status::Infeasible | Status::Unknown => println!("Nothing to saw: {}", outcome.reason().unwrap_or_default()),
    }
    Ok(())
}
