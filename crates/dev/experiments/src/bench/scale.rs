//! Large instances, inside one process.

use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::{BinSpec, Instance, PackingBuilder, Part, Size, check_packing};
use splitpack_families::{CAPACITY, Family, Shape, whole_instance};
use splitpack_graph::remove_cycles;
use splitpack_offline::{five_fourths, seven_fifths, window};
use splitpack_online::next_fit;
use splitpack_solver::Algorithm;

use super::{Listener, Results};
use crate::run::{fastest, measure};
use crate::{ExperimentError, Table};

const INPUTS: [&str; 4] = ["uniform", "sorted", "equal", "k = 1000"];

fn input(kind: &str, n: usize) -> Instance {
    let mut sizes = Shape::Uniform.sizes(n, 0);
    match kind {
        "sorted" => sizes.sort_unstable(),
        "equal" => sizes.fill(CAPACITY * 6 / 10),
        "k = 1000" => return whole_instance(&sizes, CAPACITY * 600, 1000),
        _ => {}
    }
    whole_instance(&sizes, CAPACITY, 2)
}

/// What ten times the items costs.
pub(super) fn growth(n: usize, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let title = format!("Time for {n} items over time for a tenth of them");
    let mut table = Table::new(
        "growth",
        title,
        ["input", "next-fit", "seven-fifths", "five-fourths", "window", "checker", "cycle removal"],
    );
    listener.begin("growth", INPUTS.len());
    for kind in INPUTS {
        let (small, large) = (times(&input(kind, n / 10))?, times(&input(kind, n))?);
        let ratio = |(small, large): (Option<f64>, Option<f64>)| {
            small.zip(large).map_or("-".to_owned(), |(small, large)| format!("{:.1}", large / small))
        };
        table.push([kind.to_owned()].into_iter().chain(small.into_iter().zip(large).map(ratio)));
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}

fn times(instance: &Instance) -> Result<[Option<f64>; 6], ExperimentError> {
    let packing = next_fit(instance);
    // Halving every part of every other bin, and listing the bin twice, closes a cycle wherever it has two parts.
    let mut cyclic = PackingBuilder::new();
    for (index, run) in packing.runs().enumerate() {
        let halved = |part: &Part| {
            Size::try_from(part.size.as_rational().clone() / 2_u32).map(|size| Part::new(part.item, size))
        };
        match run.parts.iter().map(halved).collect::<Result<Vec<_>, _>>() {
            Ok(halves) if index % 2 == 0 => cyclic.add_run(run.count * 2_u32, halves),
            _ => cyclic.add_run(run.count, run.parts),
        }
    }
    let cyclic = cyclic.finish();
    let has_two_parts = instance.spec().k() == 2;
    Ok([
        Some(fastest(5, || Ok(next_fit(instance)))?),
        has_two_parts.then(|| fastest(5, || Ok(seven_fifths(instance)))).transpose()?,
        has_two_parts.then(|| fastest(5, || Ok(five_fourths(instance)))).transpose()?,
        Some(fastest(5, || Ok(window(instance)))?),
        Some(fastest(5, || Ok(check_packing(instance, &packing)?))?),
        Some(fastest(2, || Ok(remove_cycles(instance, &cyclic)?))?),
    ])
}

/// Fractions that all have different denominators.
pub(super) fn fractions(n: usize, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let fraction =
        |denominator: u64| Size::ratio(rng.random_range(1..denominator * 6 / 5), denominator).unwrap_or_default();
    let instance = Instance::new((1000..1000 + n as u64).map(fraction), BinSpec::new(1, 2)?)?;
    let mut table = Table::new(
        "fractions",
        format!("{n} fractions with different denominators, k = 2"),
        ["algorithm", "bins", "seconds"],
    );
    let algorithms = [
        Algorithm::NextFit,
        Algorithm::BestFit,
        Algorithm::SevenFifths,
        Algorithm::FiveFourths,
        Algorithm::SevenSixths,
        Algorithm::Window,
        Algorithm::Auto,
    ];
    listener.begin("fractions", algorithms.len());
    for algorithm in algorithms {
        let run = measure(&instance, &algorithm.into(), Duration::from_secs(2))?;
        table.push([algorithm.to_string(), run.bins.to_string(), format!("{:.2}", run.seconds)]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}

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
