//! `auto` on stocks and on rules for single items.

use std::time::{Duration, Instant};

use splitpack_core::{RuledInstance, StopRule};
use splitpack_families::RuledFamily;
use splitpack_solver::{Options, solve_with_rules};

use super::{Effort, Listener, Results};
use crate::run::{mean, median};
use crate::{ExperimentError, Table};

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let (seeds, limit) = (effort.pick(1, 2), Duration::from_millis(effort.pick(30, 1000)));
    let mut rows: Vec<_> =
        RuledFamily::ALL.iter().map(|&family| (family, vec![10, 25, 60, 250], seeds, limit)).collect();
    rows.push((RuledFamily::Mixed, vec![effort.pick(3000, 100_000)], 1, limit * 10));

    let headings = ["family", "items", "limit", "proven", "mean gap", "median s"];
    let mut table = Table::new("rules", "Stocks and rules for single items", headings);
    listener.begin("rules", rows.len());
    for (family, lengths, seeds, limit) in rows {
        let cases = lengths.iter().flat_map(|&n| (0..seeds).map(move |seed| family.instance(n, seed)));
        let runs = cases.map(|instance| measure(&instance, limit)).collect::<Result<Vec<_>, _>>()?;
        table.push([
            format!("{family:?}"),
            lengths.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
            format!("{limit:?}"),
            format!("{} of {}", runs.iter().filter(|run| run.is_proven).count(), runs.len()),
            format!("{:.2}%", 100.0 * mean(runs.iter().map(|run| run.gap))),
            format!("{:.3}", median(runs.iter().map(|run| run.seconds))),
        ]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}

struct Run {
    is_proven: bool,
    gap: f64,
    seconds: f64,
}

fn measure(instance: &RuledInstance, limit: Duration) -> Result<Run, ExperimentError> {
    let started = Instant::now();
    let solution = solve_with_rules(instance, &Options::default(), &StopRule::after(limit), |_| {})?;
    let seconds = started.elapsed().as_secs_f64();
    instance.check_packing(&solution.packing)?;
    _ = instance.check_bound(&solution.lower_bound)?;
    let mut bound = solution.lower_bound.bins().to_f64();
    if let Some(cost) = &solution.cost {
        _ = instance.check_cost(&solution.packing, cost)?;
        bound = cost.lower_bound.as_rational().to_f64();
    }
    let gap = instance.cost_of(&solution.packing).as_rational().to_f64() / bound - 1.0;
    Ok(Run { is_proven: solution.is_optimal(), gap, seconds })
}
