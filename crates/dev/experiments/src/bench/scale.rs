//! Large instances, inside one process.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::Instance;
use splitpack_families::{Family, Shape, whole_instance};
use splitpack_solver::Algorithm;

use super::{Listener, Results};
use crate::run::measure;
use crate::{ExperimentError, Table};

/// The proven gap of `auto`.
pub(super) fn quality(
    n: usize,
    limit: Duration,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    let title = format!("`auto` on {n} items, stopped after {} s", limit.as_secs_f64());
    let mut table = Table::new("large", title, ["sizes", "bins of", "k", "gap", "proof", "seconds"]);
    let mut record = |sizes: &str, bins: &str, instance: Instance| {
        let run = measure(&instance, &Algorithm::Auto.into(), limit)?;
        let gap = if run.is_proven {
            "optimal".to_owned()
        } else {
            format!("{:.3}%", 100.0 * (run.bins / run.lower_bound - 1.0))
        };
        table.push([sizes, bins, &instance.spec().k().to_string(), &gap, run.proof, &format!("{:.2}", run.seconds)]);
        listener.advance();
        Ok::<(), ExperimentError>(())
    };
    listener.begin("quality at scale", 3 * (2 * Shape::ALL.len() + 1));
    for shape in Shape::ALL {
        for k in 2..=4 {
            record(Family::Random(shape).name(), "size 1", shape.instance(n, k, 0))?;
            record(Family::Random(shape).name(), "k - 1/4 means", shape.tight_instance(n, k, 0))?;
        }
    }
    for k in 2..=4 {
        let (choices, mut rng) = (Shape::Uniform.sizes(40, k), Xoshiro256PlusPlus::seed_from_u64(k));
        let sizes: Vec<u64> = (0..n).map(|_| choices[rng.random_range(0..choices.len())]).collect();
        let capacity = choices.iter().sum::<u64>() / 40 * (4 * k - 1) / 4;
        record("40 different", "k - 1/4 means", whole_instance(&sizes, capacity, k as usize))?;
    }
    results.summaries.push(table);
    Ok(())
}
