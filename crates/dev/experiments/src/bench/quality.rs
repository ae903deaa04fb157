//! Bins over the lower bound, share proven and time, for every algorithm on many cases.

use std::fmt::Display;
use std::time::Duration;

use rayon::prelude::*;
use splitpack_families::Family;
use splitpack_solver::Algorithm;

use super::suite::Case;
use super::{Effort, Listener, Results};
use crate::plot::{Labels, Point, Scale, Series, bars, lines};
use crate::run::{Run, mean, measure, median};
use crate::{ExperimentError, Plot, Table};

const MAX_LINES: usize = 7;

struct Row<'a> {
    case: &'a Case,
    algorithm: Algorithm,
    run: Run,
    /// The best bound of any algorithm on the case.
    best_bound: f64,
}

impl Row<'_> {
    fn excess_percent(&self) -> f64 {
        if self.best_bound == 0.0 { 0.0 } else { 100.0 * (self.run.value / self.best_bound - 1.0) }
    }
}

pub(super) fn family_cases(effort: Effort) -> Vec<Case> {
    let mut cases = Vec::new();
    for family in Family::all() {
        for &k in effort.pick(&[2, 3][..], &[2, 3, 4, 8]) {
            for &n in effort.pick(&[30, 120][..], &[30, 300, 3000]) {
                let case = |seed| Case::new(family.name(), format!("seed {seed}"), family.instance(n, k, seed).into());
                cases.extend((0..effort.pick(1, 4)).map(case));
            }
        }
    }
    cases
}

pub(super) fn run(
    cases: &[Case],
    limit: Duration,
    listener: &dyn Listener,
    results: &mut Results,
) -> Result<(), ExperimentError> {
    listener.begin("quality", cases.len());
    let run_one = |case| {
        let rows = on_one_thread(|| run_case(case, limit)).and_then(|rows| rows);
        listener.advance();
        rows.map_err(|cause| case.blamed_for(cause))
    };
    let rows: Vec<Vec<Row<'_>>> = cases.par_iter().with_max_len(1).map(run_one).collect::<Result<_, _>>()?;
    let rows: Vec<Row<'_>> = rows.into_iter().flatten().collect();

    let mut families: Vec<String> = Vec::new();
    for case in cases {
        if !families.contains(&case.family) {
            families.push(case.family.clone());
        }
    }
    let title = format!("Quality: one thread a run, and searches stop after {} s", limit.as_secs_f64());
    let headings = ["family", "algorithm", "cases", "bins over bound", "worst", "proven", "median ms", "max ms"];
    let mut summary = Table::new("quality", title, headings);
    let mut series: Vec<Series> =
        Algorithm::ALL.iter().map(|algorithm| Series { name: algorithm.to_string(), points: Vec::new() }).collect();
    for (position, family) in families.iter().map(Some).chain([None]).enumerate() {
        for (&algorithm, series) in Algorithm::ALL.iter().zip(&mut series) {
            let is_wanted =
                |row: &&Row<'_>| row.algorithm == algorithm && family.is_none_or(|family| row.case.family == *family);
            let group: Vec<&Row<'_>> = rows.iter().filter(is_wanted).collect();
            if !group.is_empty() {
                summary.push(
                    [family.map_or("all", String::as_str).to_owned(), algorithm.to_string()]
                        .into_iter()
                        .chain(statistics(&group)),
                );
                series.points.extend(
                    family.map(|_| Point { x: position as f64, y: mean(group.iter().map(|row| row.excess_percent())) }),
                );
            }
        }
    }
    let labels = Labels {
        name: "quality",
        title: "Quality by family",
        x: "family (some algorithms are for k = 2 only)",
        y: "mean bins above the best lower bound, %",
    };
    results.plots.push(bars(&labels, &families, &series)?);
    results.plots.push(proven_against_time(&rows, &families, limit)?);
    results.summaries.push(summary);
    results.details.push(details(&rows));
    Ok(())
}

/// A line for each family, or one for all if there are too many to tell apart.
fn proven_against_time(rows: &[Row<'_>], families: &[String], limit: Duration) -> Result<Plot, ExperimentError> {
    let last = limit.as_secs_f64() * 1e3;
    let times = std::iter::successors(Some(1.0), |millis| Some(millis * 1.5)).take_while(|&millis| millis < last);
    let line = |family: Option<&String>| {
        let is_wanted =
            |row: &&Row<'_>| row.algorithm == Algorithm::Auto && family.is_none_or(|name| row.case.family == *name);
        let runs = rows.iter().filter(is_wanted).map(|row| row.run);
        let share = |x: f64| mean(runs.clone().map(|run| f64::from(run.is_proven && run.seconds * 1e3 <= x)));
        let points = times.clone().chain([last]).map(|x| Point { x, y: share(x) }).collect();
        Series { name: family.map_or("all cases", String::as_str).to_owned(), points }
    };
    let series: Vec<Series> =
        if families.len() <= MAX_LINES { families.iter().map(Some).map(line).collect() } else { vec![line(None)] };
    let labels = Labels {
        name: "proven",
        title: "Proven optimal against time",
        x: "milliseconds of auto, on one thread",
        y: "share of cases",
    };
    lines(&labels, Scale::Linear, &series)
}

/// A thread and a pool of its own keep a run's clock from counting other cases that `rayon` would slip in.
fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, ExperimentError> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    Ok(std::thread::scope(|scope| scope.spawn(|| pool.install(work)).join())
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

fn run_case(case: &Case, limit: Duration) -> Result<Vec<Row<'_>>, ExperimentError> {
    let mut rows = Vec::new();
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.supports(case.instance.instance().spec().k()))
    {
        let run = measure(&case.instance, case.question, &algorithm.into(), limit)?;
        rows.push(Row { case, algorithm, run, best_bound: 0.0 });
    }
    let bound = rows.iter().map(|row| row.run.bound).fold(0.0, f64::max);
    let bins = rows.iter().map(|row| row.run.value).chain(case.known_upper).fold(f64::INFINITY, f64::min);
    if bound > bins {
        return Err(ExperimentError::BoundAbovePacking { bound, bins });
    }
    rows.iter_mut().for_each(|row| row.best_bound = bound);
    Ok(rows)
}

fn statistics(rows: &[&Row<'_>]) -> [String; 6] {
    let excesses = rows.iter().map(|row| row.excess_percent());
    let millis = rows.iter().map(|row| row.run.seconds * 1e3);
    [
        rows.len().to_string(),
        format!("+{:.2}%", mean(excesses.clone())),
        format!("+{:.2}%", excesses.fold(0.0, f64::max)),
        format!("{:.1}%", 100.0 * mean(rows.iter().map(|row| f64::from(row.run.is_proven)))),
        format!("{:.2}", median(millis.clone())),
        format!("{:.1}", millis.fold(0.0, f64::max)),
    ]
}

fn details(rows: &[Row<'_>]) -> Table {
    let headings = "family,case,k,capacity,items,algorithm,bins,lower_bound,best_lower_bound,proof,seconds";
    let mut table = Table::new("runs", "Every run", headings.split(','));
    for Row { case, algorithm, run, best_bound } in rows {
        let (spec, items) = (case.instance.instance().spec(), case.instance.instance().num_items());
        let of_case: [&dyn Display; 5] = [&case.family, &case.name, &spec.k(), spec.capacity(), &items];
        let of_run: [&dyn Display; 6] = [algorithm, &run.value, &run.bound, best_bound, &run.proof, &run.seconds];
        table.push(of_case.into_iter().chain(of_run));
    }
    table
}
