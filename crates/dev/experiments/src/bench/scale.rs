//! Large instances, inside one process.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{Instance, Question};
use splitpack_families::{Family, Shape, whole_instance};
use splitpack_solver::{Algorithm, Options};

use super::{Listener, Results};
use crate::run::{measure, pack};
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
        let run = pack(&instance, Algorithm::Auto, limit)?;
        let gap = if run.is_proven { "optimal".to_owned() } else { format!("{:.3}%", run.gap()) };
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

/// The proven gap on `most_items` uniform sizes, and on a tenth and a hundredth of them.
pub(super) fn least_capacity(
    most_items: usize,
    limit: Duration,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    let title = format!("The least capacity for n / (k - 1/4) bins, stopped after {} s", limit.as_secs_f64());
    let mut table = Table::new("capacity", title, ["items", "k", "gap", "proof"]);
    let cases = [most_items / 100, most_items / 10, most_items].map(|n| [(n, 2), (n, 4)]).concat();
    listener.begin("least capacity", cases.len());
    for (n, k) in cases {
        let question = Question::LeastCapacity { bins: (4 * n / (4 * k - 1)) as u64 };
        let run = measure(&Shape::Uniform.instance(n, k, 0).into(), question, &Options::default(), limit)?;
        table.push([&n.to_string(), &k.to_string(), &format!("{:.3}%", run.gap()), run.proof]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}
