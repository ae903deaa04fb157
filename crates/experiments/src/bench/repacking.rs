//! `auto` on old maps whose items have changed.

use std::time::Duration;

use splitpack_core::internal::Origin;
use splitpack_core::{LowerBound, Names, Question, RuledInstance, StopRule};
use splitpack_families::{Change, whole_instance};
use splitpack_solver::{Options, SolveError, solve};

use super::rules::{Run, measure};
use super::{Effort, Listener, Results};
use crate::run::{mean, median};
use crate::{ExperimentError, Table};

/// A bin holds k - 1/4 items of the mean size, so that room and slots are both scarce.
const MEAN_SIZE: u64 = 1300;
/// The old map is this near to the fewest bins.
const GAP_OF_OLD_MAP: (u32, u32) = (1, 100);

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let limit = Duration::from_millis(effort.pick(50, 2000));
    let lengths = &[15, 30, 100, 1000][..effort.pick(2, 4)];
    let changes = [Change::Drift, Change::Growth, Change::Churn, Change::Departure];
    let mut rows: Vec<_> = changes.into_iter().map(|change| (change, lengths.to_vec())).collect();
    rows.push((Change::TenSizes, vec![effort.pick(3000, 100_000)]));

    let headings = ["change", "items", "proven", "moved", "bound", "median s"];
    let mut table = Table::new("repacking", format!("Repacking in {limit:?}: shares of the total size"), headings);
    listener.begin("repacking", rows.len());
    for (change, lengths) in rows {
        let cases = lengths.iter().flat_map(|&n| [2, 3, 4].map(|k| (n, k)));
        let runs = cases.map(|(n, k)| repack(change, n, k, limit)).collect::<Result<Vec<_>, _>>()?;
        let share =
            |of: fn(&Run) -> f64| format!("{:.2}%", 100.0 * mean(runs.iter().map(|(run, total)| of(run) / total)));
        table.push([
            format!("{change:?}"),
            lengths.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
            format!("{} of {}", runs.iter().filter(|(run, _)| run.is_proven).count(), runs.len()),
            share(|run| run.value),
            share(|run| run.bound),
            format!("{:.3}", median(runs.iter().map(|(run, _)| run.seconds))),
        ]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}

/// Also returns the total size.
fn repack(change: Change, n: usize, k: usize, limit: Duration) -> Result<(Run, f64), ExperimentError> {
    let capacity = MEAN_SIZE * (4 * k as u64 - 1) / 4;
    let [before, after] = change.sizes(n, k as u64).map(|sizes| whole_instance(&sizes, capacity, k));
    let mut options = Options::default();
    options.gap = GAP_OF_OLD_MAP.into();
    let old_map = solve(&before, &options, &StopRule::after(limit), |_| {})?.packing;
    let num_old = old_map.num_numbers();
    let least = LowerBound::simple(&after).bins().to_u64_wrapping();
    let bins = match change {
        // Compaction frees the bins that the others can take up with a tenth to spare.
        Change::Departure => Some(least + least.div_ceil(10)),
        Change::TenSizes => Some(num_old + num_old.div_ceil(100)),
        _ => None,
    };
    let total = after.total_size().as_rational().to_f64();
    let unsuitable = |error: splitpack_core::OriginError| SolveError::BeyondLimit(error.to_string());
    let origin = Origin::new(old_map, &Names::new(), Vec::new(), &after).map_err(unsuitable)?;
    let instance = RuledInstance::from(after).with_origin(origin).map_err(unsuitable)?;
    Ok((measure(&instance, Question::LeastMoved { bins }, limit)?, total))
}
