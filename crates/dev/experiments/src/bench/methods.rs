//! What each method of search is worth: the same cases with all methods, and then without each in turn.

use std::collections::BTreeSet;
use std::time::Duration;

use splitpack_core::{Question, RuledInstance};
use splitpack_engine::ablation::trial;
use splitpack_families::{Change, ContentsFamily, Family, RuledFamily, Shape, WholeFamily};
use splitpack_solver::{Options, SolveError};

use super::rules::Source;
use super::suite::Case;
use super::{Effort, Listener, Results, repacking};
use crate::run::{Run, mean, measure};
use crate::{ExperimentError, Table};

/// A case with at least so many items gets so many times the limit.
const MANY_ITEMS: usize = 100_000;
const PATIENCE_WITH_MANY: u32 = 5;
/// The cases of this family ask for the fewest cuts too.
const FEWEST_CUTS: &str = "Fewest cuts";

/// Which methods to leave out, and for how long to search.
#[derive(Clone, Debug)]
pub struct Ablation<'a> {
    /// Each entry names a method, or several with `+` between them. If there is none, all are left out in turn.
    pub without: &'a [String],
    /// For each case.
    pub limit: Duration,
}

/// A few cases of every formulation and question.
pub(super) fn seeded_cases(effort: Effort, limit: Duration) -> Result<Vec<Case>, ExperimentError> {
    let mut cases = Vec::new();
    let mut add = |family: String, (instance, question): (RuledInstance, Question)| {
        let name = format!("{} items, k = {}", instance.instance().num_items(), instance.instance().spec().k());
        cases.push(Case { family, name, instance, question, known_upper: None });
    };
    let many = effort.pick(300, MANY_ITEMS);
    for family in Family::all() {
        for &(n, k) in effort.pick(&[(30, 2)][..], &[(30, 3), (100, 2), (300, 3), (1000, 2), (3000, 4)]) {
            add(family.name().to_owned(), (family.instance(n, k, 0).into(), Question::FewestBins));
        }
    }
    for &shape in &Shape::ALL[..effort.pick(1, Shape::ALL.len())] {
        for (n, k) in [(12, 2), (12, 3), (60, 3)] {
            let question = Question::LeastCapacity { bins: (n / k + 1) as u64 };
            add("Least capacity".to_owned(), (shape.instance(n, k, 0).into(), question));
        }
        for (n, k) in [(40, 2), (100, 3)] {
            add(FEWEST_CUTS.to_owned(), (shape.tight_instance(n, k, 0).into(), Question::FewestBins));
        }
    }
    let ruled = RuledFamily::ALL.map(Source::Ruled).into_iter().chain([Source::Even(RuledFamily::Fleet)]);
    let whole = WholeFamily::ALL.map(Source::Whole).into_iter().chain([Source::Makespan]);
    for source in ruled.chain(whole).chain(ContentsFamily::ALL.map(Source::Contents)) {
        for &n in effort.pick(&[12][..], &[12, 150, 3000]) {
            add(source.name(), source.case(n, 0));
        }
    }
    for change in [Change::Drift, Change::Growth, Change::Churn, Change::Departure] {
        for &(n, k) in effort.pick(&[(15, 2)][..], &[(20, 2), (300, 3)]) {
            add(format!("Repacking: {change:?}"), repacking::case(change, false, n, k, limit)?);
        }
    }
    for (shape, k) in [(Shape::Uniform, 2), (Shape::HeavyTailed, 3)] {
        add(format!("{shape:?}"), (shape.tight_instance(many, k, 0).into(), Question::FewestBins));
    }
    let ruled = [RuledFamily::Types, RuledFamily::Mixed].map(Source::Ruled);
    for source in ruled.into_iter().chain([WholeFamily::ManySizes, WholeFamily::Stock].map(Source::Whole)) {
        add(source.name(), source.case(many, 0));
    }
    add("Repacking: TenSizes".to_owned(), repacking::case(Change::TenSizes, false, many, 3, limit)?);
    Ok(cases)
}

pub(super) fn run(
    cases: &[Case],
    ablation: &Ablation<'_>,
    listener: &dyn Listener,
) -> Result<Results, ExperimentError> {
    let headings = ["without", "family", "case", "value", "bound", "certified", "cuts", "seconds"];
    let mut details = Table::new("methods-cases", "", headings);
    let mut run_all = |label: &str, without: &[String], seed: u64, cases: &[&Case]| {
        listener.begin(label, cases.len());
        let run_one = |case: &&Case| {
            let (run, used) = trial(without, || run_case(case, seed, ablation.limit));
            let run = run?;
            let numbers =
                [run.value, run.bound, run.is_certified.into(), run.cuts, run.seconds].map(|it| it.to_string());
            details.push([label.to_owned(), case.family.clone(), case.name.clone()].into_iter().chain(numbers));
            listener.advance();
            Ok((run, used))
        };
        cases.iter().map(run_one).collect::<Result<Vec<_>, ExperimentError>>()
    };
    let all_cases: Vec<&Case> = cases.iter().collect();
    let baseline = run_all("nothing", &[], 0, &all_cases)?;
    let all_methods: BTreeSet<&str> = baseline.iter().flat_map(|(_, used)| used).copied().collect();

    let title = format!("The change without each method, in {:?} for each case", ablation.limit);
    let headings = "without,cases,proven,certified,wider gap,narrower gap,mean gap,time,cuts,less even";
    let mut summary = Table::new("methods", title, headings.split(','));
    let noise = "nothing, with another seed";
    let reruns = run_all(noise, &[], 1, &all_cases)?;
    summary.push(comparison(
        noise,
        &Vec::from_iter(baseline.iter().zip(&reruns).map(|(with, without)| (&with.0, &without.0))),
    ));
    let every_method: Vec<String> = all_methods.into_iter().map(str::to_owned).collect();
    for label in if ablation.without.is_empty() { &every_method } else { ablation.without } {
        let without: Vec<String> = label.split('+').map(str::to_owned).collect();
        // A case that never got as far as these methods would only run as before.
        let is_affected = |used: &BTreeSet<&str>| without.iter().any(|name| used.contains(name.as_str()));
        let (affected, before): (Vec<&Case>, Vec<&Run>) = cases
            .iter()
            .zip(&baseline)
            .filter(|(_, (_, used))| is_affected(used))
            .map(|(case, (run, _))| (case, run))
            .unzip();
        let after = run_all(label, &without, 0, &affected)?;
        summary.push(comparison(label, &Vec::from_iter(before.into_iter().zip(after.iter().map(|(run, _)| run)))));
    }
    Ok(Results { summaries: vec![summary], details: vec![details], plots: Vec::new() })
}

/// A case in which no packing is found has an infinite value.
fn run_case(case: &Case, seed: u64, limit: Duration) -> Result<Run, ExperimentError> {
    let mut options = Options::default();
    options.seed = seed;
    options.fewest_cuts = case.family == FEWEST_CUTS;
    let limit = if case.instance.instance().num_items() >= MANY_ITEMS { limit * PATIENCE_WITH_MANY } else { limit };
    match measure(&case.instance, case.question, &options, limit) {
        Err(ExperimentError::Solve(SolveError::NoneFound)) => Ok(Run { value: f64::INFINITY, ..Run::default() }),
        run => run.map_err(|cause| case.blamed_for(cause)),
    }
}

/// A row of the table, from the runs of each case with the method and without it. The time is compared where both runs
/// are proven, and the cuts and the loads where both reach the same value.
fn comparison(label: &str, pairs: &[(&Run, &Run)]) -> [String; 10] {
    let gap = |run: &Run| if run.is_proven { 0.0 } else { 1.0 - run.bound / run.value };
    let change = |of: &dyn Fn(&Run) -> f64| pairs.iter().map(|(with, without)| of(without) - of(with)).sum::<f64>();
    let count =
        |holds: &dyn Fn(&Run, &Run) -> bool| pairs.iter().filter(|(with, without)| holds(with, without)).count();
    let both_proven = pairs.iter().filter(|(with, without)| with.is_proven && without.is_proven);
    let same_value = pairs.iter().filter(|(with, without)| with.value == without.value);
    let geometric_mean = |ratios: Vec<f64>| match ratios.is_empty() {
        true => String::new(),
        false => format!("× {:.2}", mean(ratios.iter().map(|ratio| ratio.ln())).exp()),
    };
    [
        label.to_owned(),
        pairs.len().to_string(),
        format!("{:+}", change(&|run| run.is_proven.into())),
        format!("{:+}", change(&|run| (run.is_proven && run.is_certified).into())),
        count(&|with, without| gap(without) > gap(with)).to_string(),
        count(&|with, without| gap(without) < gap(with)).to_string(),
        format!("{:+.3}%", 100.0 * change(&gap) / pairs.len().max(1) as f64),
        geometric_mean(both_proven.map(|(with, without)| without.seconds / with.seconds).collect()),
        geometric_mean(same_value.map(|(with, without)| (without.cuts + 1.0) / (with.cuts + 1.0)).collect()),
        count(&|with, without| with.value == without.value && without.unevenness > with.unevenness).to_string(),
    ]
}
