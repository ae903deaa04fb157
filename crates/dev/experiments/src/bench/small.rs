//! The instances that the ratio 10/7 must solve exactly: up to 54 items of total size up to 27, with `k = 2`.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::Instance;
use splitpack_families::{planted, whole_instance};
use splitpack_solver::Algorithm;

use super::{Effort, Listener, Results};
use crate::run::{Run, median, pack};
use crate::{ExperimentError, Table};

const MAX_ITEMS: usize = 54;
const MAX_BINS: usize = 27;
const LIMIT: Duration = Duration::from_secs(1);

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let num_seeds = effort.pick(5, 200);
    let title = "Up to 54 items of total size up to 27, k = 2: `exact`, stopped after 1 s";
    let mut table = Table::new("small", title, ["kind", "capacity", "proven", "median ms", "max ms"]);
    listener.begin("small instances", 4 * num_seeds as usize);
    for (kind, generate) in [("random", random as fn(u64, u64) -> Instance), ("planted", tight)] {
        for capacity in [1000, 1_000_000_000] {
            let run = |seed| pack(&generate(capacity, seed), Algorithm::Exact, LIMIT).inspect(|_| listener.advance());
            let runs: Vec<Run> = (0..num_seeds).map(run).collect::<Result<_, _>>()?;
            let millis = runs.iter().map(|run| run.seconds * 1e3);
            table.push([
                kind.to_owned(),
                capacity.to_string(),
                format!("{} of {num_seeds}", runs.iter().filter(|run| run.is_proven).count()),
                format!("{:.1}", median(millis.clone())),
                format!("{:.1}", millis.fold(0.0, f64::max)),
            ]);
        }
    }
    results.summaries.push(table);
    Ok(())
}

/// Uniform or skewed sizes, scaled to a total of just under 27 bins.
fn random(capacity: u64, seed: u64) -> Instance {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let num_items = if seed.is_multiple_of(2) { MAX_ITEMS } else { rng.random_range(32..MAX_ITEMS) };
    let (floor, power) = ([0.0, 0.0, 0.5][rng.random_range(0..3)], rng.random_range(1..=2));
    let shares: Vec<f64> = (0..num_items).map(|_| floor + rng.random::<f64>().powi(power)).collect();
    let factor = (MAX_BINS as f64 - rng.random::<f64>()) * capacity as f64 / shares.iter().sum::<f64>();
    whole_instance(&shares.iter().map(|share| ((share * factor) as u64).max(1)).collect::<Vec<_>>(), capacity, 2)
}

fn tight(capacity: u64, seed: u64) -> Instance {
    planted(MAX_BINS, 2 + seed as usize % 8, capacity, 2, seed).instance
}
