//! The benchmarks behind `cargo xtask bench`.

mod harness;
mod library;
mod methods;
mod online;
mod process;
mod quality;
mod repacking;
mod rules;
mod scale;
mod small;
mod suite;
mod timing;
mod worst_cases;

use std::path::Path;
use std::time::Duration;

use splitpack_core::Question;

pub use self::harness::{Effort, Listener, Results};
pub use self::library::{Library, Reading, run_library};
pub use self::methods::Ablation;
use crate::ExperimentError;

/// Every algorithm on the seeded families, then timings alone.
///
/// # Errors
/// If any packing or bound is wrong.
pub fn run_families(effort: Effort, listener: &dyn Listener) -> Result<Results, ExperimentError> {
    let mut results = Results::default();
    quality::run(&quality::family_cases(effort), Duration::from_millis(effort.pick(50, 2000)), listener, &mut results)?;
    worst_cases::run(effort, listener, &mut results)?;
    online::run(effort, listener, &mut results)?;
    small::run(effort, listener, &mut results)?;
    rules::run(effort, listener, &mut results)?;
    repacking::run(effort, listener, &mut results)?;
    timing::run(effort, listener, &mut results)?;
    Ok(results)
}

/// Every algorithm on the cases of a table with the columns `family`, `file`, `k` and `capacity`.
///
/// # Errors
/// If the table or one of its files cannot be read, or any packing or bound is wrong.
pub fn run_suite(suite: &Path, effort: Effort, listener: &dyn Listener) -> Result<Results, ExperimentError> {
    let cases = suite::read(suite)?;
    if let Some(case) = cases.iter().find(|case| case.instance.has_rules() || case.question != Question::FewestBins) {
        return Err(ExperimentError::in_file(
            &case.name,
            "the quick algorithms take no rules, stock or other question",
        ));
    }
    let mut results = Results::default();
    quality::run(&cases, Duration::from_millis(effort.pick(100, 10_000)), listener, &mut results)?;
    Ok(results)
}

/// `auto` without each of its methods in turn, on the cases of a table or else on seeded ones.
///
/// # Errors
/// As for [`run_suite`].
pub fn run_methods(
    suite: Option<&Path>,
    ablation: &Ablation<'_>,
    effort: Effort,
    listener: &dyn Listener,
) -> Result<Results, ExperimentError> {
    let cases = suite.map_or_else(|| methods::seeded_cases(effort, ablation.limit), suite::read)?;
    methods::run(&cases, ablation, listener)
}

/// Speed on ten million items, and quality on one million. `program` is the built `splitpack`, and `scratch` a folder
/// for about 2 GB of files.
///
/// # Errors
/// If the program fails, or any packing or bound is wrong.
pub fn run_scale(
    program: &Path,
    scratch: &Path,
    effort: Effort,
    listener: &dyn Listener,
) -> Result<Results, ExperimentError> {
    let mut results = Results::default();
    let num_items = effort.pick(100_000, 10_000_000);
    process::run(program, scratch, num_items, listener, &mut results)?;
    let limit = Duration::from_millis(effort.pick(200, 10_000));
    scale::quality(num_items / 10, limit, listener, &mut results)?;
    scale::least_capacity(num_items / 10, limit, listener, &mut results)?;
    Ok(results)
}
