//! `auto` on stocks, on rules for single items, and on whole items.

use std::time::Duration;

use splitpack_core::{Question, RuledInstance};
use splitpack_families::{ContentsFamily, RuledFamily, WholeFamily};
use splitpack_solver::Options;

use super::{Effort, Listener, Results};
use crate::run::{Run, mean, measure, median};
use crate::{ExperimentError, Table};

/// For the least capacity there is one bin for so many items.
const ITEMS_PER_MACHINE: usize = 3;

/// Where the cases of one row come from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Ruled(RuledFamily),
    Whole(WholeFamily),
    Contents(ContentsFamily),
    /// The least capacity for the classic whole items.
    Makespan,
    /// The least fill of the family's stock.
    Even(RuledFamily),
}

impl Source {
    pub(super) fn name(self) -> String {
        match self {
            Self::Ruled(family) => format!("{family:?}"),
            Self::Whole(family) => format!("Whole: {family:?}"),
            Self::Contents(family) => format!("Contents: {family:?}"),
            Self::Makespan => "Whole: Makespan".to_owned(),
            Self::Even(family) => format!("Even: {family:?}"),
        }
    }

    /// How many times the usual limit its cases get.
    fn patience(self, effort: Effort) -> u32 {
        use RuledFamily::{Banks, Everything, Materials, Overhead, Widths};
        match self {
            Self::Ruled(Banks | Widths | Materials | Overhead | Everything) | Self::Even(_) => effort.pick(1, 10),
            _ => 1,
        }
    }

    pub(super) fn case(self, n: usize, seed: u64) -> (RuledInstance, Question) {
        let instance = match self {
            Self::Ruled(family) | Self::Even(family) => family.instance(n, seed),
            Self::Whole(family) => family.instance(n, seed),
            Self::Contents(family) => return family.case(n, seed),
            Self::Makespan => WholeFamily::Classic.instance(n, seed),
        };
        let question = match self {
            Self::Makespan => Question::LeastCapacity { bins: (n / ITEMS_PER_MACHINE) as u64 },
            Self::Even(_) => Question::LeastFill,
            _ if instance.stock().is_some() => Question::LeastCost,
            _ => Question::FewestBins,
        };
        (instance, question)
    }
}

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let seeds = effort.pick(1, 2);
    let limit = Duration::from_millis(effort.pick(30, 1000));
    let sources = RuledFamily::ALL
        .map(Source::Ruled)
        .into_iter()
        .chain([RuledFamily::Fleet, RuledFamily::Banks].map(Source::Even));
    let lengths = [10, 15, 60, 250, 1000];
    let row = |source: Source| (source, lengths[..effort.pick(4, 5)].to_vec(), seeds, limit * source.patience(effort));
    let mut rows: Vec<_> = sources.map(row).collect();
    rows.push((Source::Ruled(RuledFamily::Mixed), vec![effort.pick(3000, 100_000)], 1, limit * 10));
    for family in WholeFamily::ALL {
        let lengths = if family == WholeFamily::Counts {
            vec![10_000, effort.pick(30_000, 1_000_000)]
        } else {
            vec![30, 120, 250, 1000]
        };
        rows.push((Source::Whole(family), lengths, seeds, limit));
    }
    rows.push((Source::Makespan, vec![30, 60, 120, 250], seeds, limit));
    rows.extend(ContentsFamily::ALL.map(|family| (Source::Contents(family), vec![15, 30, 60, 250], seeds, limit)));
    rows.push((Source::Contents(ContentsFamily::Cluster), vec![effort.pick(3000, 100_000)], 1, limit * 10));

    let headings = ["family", "items", "limit", "proven", "certified", "mean gap", "median s"];
    let mut table = Table::new("rules", "Stocks, rules for single items, and whole items", headings);
    listener.begin("rules", rows.len());
    for (source, lengths, seeds, limit) in rows {
        let cases = lengths.iter().flat_map(|&n| (0..seeds).map(move |seed| source.case(n, seed)));
        let runs = cases
            .map(|(instance, question)| measure(&instance, question, &Options::default(), limit))
            .collect::<Result<Vec<_>, _>>()?;
        table.push([
            source.name(),
            lengths.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
            format!("{limit:?}"),
            format!("{} of {}", runs.iter().filter(|run| run.is_proven).count(), runs.len()),
            runs.iter().filter(|run| run.is_proven && run.is_certified).count().to_string(),
            format!("{:.2}%", mean(runs.iter().map(Run::gap))),
            format!("{:.3}", median(runs.iter().map(|run| run.seconds))),
        ]);
        listener.advance();
    }
    results.summaries.push(table);
    Ok(())
}
