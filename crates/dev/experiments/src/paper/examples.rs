//! The paper's worst cases.

use std::time::Duration;

use splitpack_families::paper::{Example, first_example, next_fit_worst_case, second_example};
use splitpack_solver::Algorithm;

use super::{Claim, Section};
use crate::ExperimentError;
use crate::run::pack;

pub(super) fn compare(
    subject: String,
    algorithm: Algorithm,
    example: &Example,
    limit: &str,
) -> Result<Claim, ExperimentError> {
    let bins = pack(&example.instance, algorithm, Duration::MAX)?.value;
    let optimum = pack(&example.instance, Algorithm::Exact, Duration::MAX)?.value;
    Ok(Claim {
        subject,
        claimed: format!("{} against {}", example.algorithm_bins, example.optimal_bins),
        measured: format!("{bins} against {optimum}, a ratio of {:.4} (limit {limit})", bins / optimum),
        holds: bins == example.algorithm_bins as f64 && optimum == example.optimal_bins as f64,
    })
}

pub(super) fn theorem_2() -> Result<Section, ExperimentError> {
    let mut claims = Vec::new();
    for k in [2, 3, 4, 8] {
        for m in [1, 10, 100, 1000] {
            let limit = format!("{:.4}", 2.0 - 1.0 / k as f64);
            claims.push(compare(format!("k = {k}, M = {m}"), Algorithm::NextFit, &next_fit_worst_case(k, m), &limit)?);
        }
    }
    Ok(Section { title: "Theorem 2: NEXT FIT against the optimum tends to 2 - 1/k".to_owned(), claims })
}

pub(super) fn section_5() -> Result<Section, ExperimentError> {
    let first = [1, 2, 10, 100, 1000].map(|n| (format!("first example, N = {n}"), first_example(n)));
    let second = [4, 5, 10, 11, 100, 1000].map(|n| (format!("second example, N = {n}"), second_example(n)));
    let claims = first
        .into_iter()
        .chain(second)
        .map(|(subject, example)| compare(subject, Algorithm::SevenFifths, &example, "1.4"));
    let title =
        "Section 5: the 7/5 algorithm against the optimum (for odd N the second example takes 7N - 5, not 7N - 6)";
    Ok(Section { title: title.to_owned(), claims: claims.collect::<Result<_, _>>()? })
}
