//! The online packers on a long stream.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_families::{CAPACITY, Shape, whole_instance};
use splitpack_solver::Algorithm;

use super::{Effort, Listener, Results};
use crate::run::pack;
use crate::{ExperimentError, Table};

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let n = effort.pick(10_000, 100_000);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let up_to_a_bin: Vec<u64> = (0..n).map(|_| rng.random_range(1..=CAPACITY)).collect();
    let mut cases = vec![("uniform in (0, 1], k = 2".to_owned(), whole_instance(&up_to_a_bin, CAPACITY, 2))];
    cases
        .extend([2, 4, 8].map(|k| (format!("uniform in tight bins, k = {k}"), Shape::Uniform.tight_instance(n, k, 0))));

    let mut table = Table::new(
        "online",
        format!("Online packers on {n} items: bins above the simple bound"),
        ["sizes", "next-fit", "best-fit"],
    );
    listener.begin("online", cases.len());
    for (name, instance) in cases {
        let excess = |algorithm| pack(&instance, algorithm, Duration::MAX).map(|run| format!("+{:.2}%", run.gap()));
        table.push([name, excess(Algorithm::NextFit)?, excess(Algorithm::BestFit)?]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}
