//! The adapted weights of Table 1, on every instance of the grid.

use rayon::prelude::*;
use splitpack_core::Rational;
use splitpack_offline::{Step, seven_fifths_traced};
use splitpack_solver::SolveError;

use super::grid::Point;
use super::{Claim, Section};
use crate::ExperimentError;

struct Weighed<'a> {
    point: &'a Point,
    weight: Rational,
    bins: u64,
}

pub(super) fn on_grid(grid: &[Point]) -> Result<Section, ExperimentError> {
    let weigh = |point| {
        let trace = seven_fifths_traced(&Point::instance(point)).map_err(SolveError::from)?;
        // Section 5.1 settles the other cases with the basic weights.
        let halts_in_step_3_or_6 = matches!(trace.steps.last(), Some(Step::NextFitOfAll | Step::NextFitOfLarge));
        let (weight, bins) = (trace.adapted_weights.iter().sum(), trace.packing.num_bins().to_u64_wrapping());
        Ok(halts_in_step_3_or_6.then_some(Weighed { point, weight, bins }))
    };
    let weighed: Vec<Option<Weighed<'_>>> = grid.par_iter().map(weigh).collect::<Result<_, ExperimentError>>()?;
    let weighed: Vec<Weighed<'_>> = weighed.into_iter().flatten().collect();
    let claims = vec![
        check("Lemma 5.4", "weight at most 7 OPT", &weighed, |case| 7 * case.point.optimum - case.weight.clone()),
        check("Lemma 5.5", "weight at least 5 ALG - 4", &weighed, |case| case.weight.clone() + 4_u32 - 5 * case.bins),
    ];
    Ok(Section { title: "Table 1, on the instances where the algorithm halts in step 3 or 6".to_owned(), claims })
}

/// `margin` is by how much a case meets the claim.
fn check(subject: &str, claimed: &str, cases: &[Weighed<'_>], margin: impl Fn(&Weighed<'_>) -> Rational) -> Claim {
    let describe = |case: &Weighed<'_>| {
        format!("{} (weight {}, ALG {}, OPT {})", case.point, case.weight, case.bins, case.point.optimum)
    };
    let failures: Vec<&Weighed<'_>> = cases.iter().filter(|case| margin(case).is_negative()).collect();
    let measured = match (failures.first(), cases.iter().min_by_key(|case| margin(case))) {
        (Some(smallest), _) => {
            format!("fails on {} of {}, the smallest being {}", failures.len(), cases.len(), describe(smallest))
        }
        (None, Some(closest)) => {
            format!("least margin {} of {} instances, on {}", margin(closest), cases.len(), describe(closest))
        }
        (None, None) => "no instance".to_owned(),
    };
    Claim {
        subject: subject.to_owned(),
        claimed: claimed.to_owned(),
        measured,
        holds: failures.is_empty() && !cases.is_empty(),
    }
}
