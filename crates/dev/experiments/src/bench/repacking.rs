//! `auto` on old maps whose items have changed.

use std::time::Duration;

use splitpack_core::answer::Answer;
use splitpack_core::origin::Origin;
use splitpack_core::{BinSpec, BinType, InstanceError, LowerBound, Names, Question, RuledInstance, StopRule};
use splitpack_families::{Change, whole_instance};
use splitpack_solver::internal::{Reply, answer};
use splitpack_solver::{Options, SolveError};

use super::{Effort, Listener, Results};
use crate::run::{Run, mean, measure, median};
use crate::{ExperimentError, Table};

/// A bin holds k - 1/4 items of the mean size, so that room and slots are both scarce.
const MEAN_SIZE: u64 = 1300;
/// The old map is this near to the fewest bins.
const GAP_OF_OLD_MAP: (u32, u32) = (1, 100);
/// The types of a stock, of which there are any number: the capacity in bins of the other cases, the slots beyond
/// theirs, and the cost.
const STOCK: [(u64, usize, u64); 3] = [(1, 0, 6), (2, 1, 11), (3, 1, 15)];

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let limit = Duration::from_millis(effort.pick(50, 2000));
    let lengths = &[15, 30, 100, 1000][..effort.pick(2, 4)];
    let changes = [Change::Drift, Change::Growth, Change::Churn, Change::Departure];
    // Each row has a change, whether there is a stock, and the numbers of items.
    let mut families = Vec::from(changes.map(|change| (change, false, lengths)));
    families.push((Change::Growth, true, &[8, 12, 15, 30][..effort.pick(1, 4)]));
    families.push((Change::TenSizes, false, effort.pick(&[3000], &[100_000])));

    let headings = ["change", "items", "proven", "moved", "bound", "median s"];
    let mut table = Table::new("repacking", format!("Repacking in {limit:?}: shares of the total size"), headings);
    listener.begin("repacking", families.len());
    for (change, has_stock, lengths) in families {
        let run_with_total_size = |(n, k)| {
            let (instance, question) = case(change, has_stock, n, k, limit)?;
            let total = instance.instance().total_size().as_rational().to_f64();
            measure(&instance, question, &Options::default(), limit).map(|run| (run, total))
        };
        let cases = lengths.iter().flat_map(|&n| [2, 3, 4].map(|k| (n, k)));
        let runs = cases.map(run_with_total_size).collect::<Result<Vec<_>, _>>()?;
        let share =
            |of: fn(&Run) -> f64| format!("{:.2}%", 100.0 * mean(runs.iter().map(|(run, total)| of(run) / total)));
        table.push([
            format!("{change:?}{}", if has_stock { ", in a stock" } else { "" }),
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

/// The changed items with their old map, which is found within the `limit`.
pub(super) fn case(
    change: Change,
    has_stock: bool,
    n: usize,
    k: usize,
    limit: Duration,
) -> Result<(RuledInstance, Question), ExperimentError> {
    let [before, after] = change.sizes(n, k as u64).map(|sizes| instance_of(&sizes, k, has_stock));
    let (before, after) = (before?, after?);
    let mut options = Options::default();
    options.gap = GAP_OF_OLD_MAP.into();
    let question = if has_stock { Question::LeastCost } else { Question::FewestBins };
    let Reply::Answer(Answer::Packed(old)) = answer(&before, question, &options, &StopRule::after(limit), &mut |_| {})?
    else {
        return Err(SolveError::NoneFound.into());
    };
    let old_map = old.packing;
    let num_old = old_map.num_numbers();
    let least = LowerBound::simple(after.instance()).bins().to_u64_wrapping();
    let bins = match change {
        // Compaction frees the bins that the others can take up with a tenth to spare.
        Change::Departure => Some(least + least.div_ceil(10)),
        Change::TenSizes => Some(num_old + num_old.div_ceil(100)),
        _ => None,
    };
    let unsuitable = |error: splitpack_core::OriginError| SolveError::BeyondLimit(error.to_string());
    let origin = Origin::new(old_map, &Names::new(), Vec::new(), after.instance()).map_err(unsuitable)?;
    Ok((after.with_origin(origin).map_err(unsuitable)?, Question::LeastMoved { bins }))
}

fn instance_of(sizes: &[u64], k: usize, has_stock: bool) -> Result<RuledInstance, InstanceError> {
    let capacity = MEAN_SIZE * (4 * k as u64 - 1) / 4;
    let instance = RuledInstance::from(whole_instance(sizes, capacity, k));
    if !has_stock {
        return Ok(instance);
    }
    let mut stock = Vec::new();
    for (multiple, more_slots, cost) in STOCK {
        let mut kind = BinType::new(multiple.to_string(), BinSpec::new(capacity * multiple, k + more_slots)?);
        kind.count = None;
        kind.cost = cost.into();
        stock.push(kind);
    }
    instance.with_stock(stock)
}
