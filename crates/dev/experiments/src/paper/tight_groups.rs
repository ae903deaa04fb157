//! Our ratios of 7/6 and 1 + 1/max(4, k + 1), with the condition of Lemma 2 in `docs/ratios.md`.

use rayon::prelude::*;
use splitpack_core::{Instance, check_packing};
use splitpack_families::paper::{SAVED_BY_FURTHER_PASSES, tight_group_worst_cases};
use splitpack_offline::{Opening, formed_groups, seven_sixths, tight_fit};
use splitpack_oracle::Case;
use splitpack_solver::SolveError;

use super::grid::{CAPACITY, DESCRIPTION, Point};
use super::{Claim, Section};
use crate::ExperimentError;

/// Lemma 2 is tried on the instances of up to so many items.
const MAX_ITEMS_FOR_LEMMA: usize = 7;
const N: usize = 100;

fn bins_of(instance: &Instance, opening: Opening) -> Result<u64, ExperimentError> {
    let packing = match opening {
        Opening::PairsAndTrios => seven_sixths(instance).map_err(SolveError::from)?,
        Opening::Form => tight_fit(instance),
    };
    check_packing(instance, &packing)?;
    Ok(packing.num_bins().to_u64_wrapping())
}

fn keeps_lemma_2(point: &Point, opening: Opening, d: u64) -> bool {
    let sizes = Vec::from_iter(point.sizes.iter().rev().copied());
    let formed =
        formed_groups(&Vec::from_iter(sizes.iter().map(|&size| size as i64)), &(CAPACITY as i64), point.k, opening);
    let groups = Vec::from_iter(formed.iter().map(|group| group.iter().map(|&rank| rank as usize).collect()));
    Case { sizes, capacity: CAPACITY, k: point.k }.credit_covers_claims(&groups, d as i64)
}

/// The grids are for `k = 2` and `k = 3`.
pub(super) fn on_grids(of_two: &[Point], of_three: &[Point]) -> Result<Section, ExperimentError> {
    let mut claims = Vec::new();
    let mut claim = |subject: String, claimed: String, measured: String, holds| {
        claims.push(Claim { subject, claimed, measured, holds })
    };
    let runs = [
        ("seven-sixths", Opening::PairsAndTrios, of_two, 6),
        ("tight-fit", Opening::Form, of_two, 4),
        ("tight-fit, k = 3", Opening::Form, of_three, 4),
    ];
    for (name, opening, grid, d) in runs {
        let is_above = |point: &Point| {
            Ok(usize::from(bins_of(&point.instance(), opening)? > (point.optimum * (d + 1)).div_ceil(d)))
        };
        let num_above = grid.par_iter().map(is_above).sum::<Result<usize, ExperimentError>>()?;
        let measured = format!("{num_above} of {} instances are above that", grid.len());
        claim(name.to_owned(), format!("at most ⌈{}/{d} OPT⌉", d + 1), measured, num_above == 0);
        let small = Vec::from_iter(grid.iter().filter(|point| point.sizes.len() <= MAX_ITEMS_FOR_LEMMA));
        let num_broken = small.par_iter().filter(|point| !keeps_lemma_2(point, opening, d)).count();
        let measured = format!("{num_broken} of {} instances break it", small.len());
        claim(format!("{name}, Lemma 2"), "the credit covers the claims".to_owned(), measured, num_broken == 0);
    }
    let openings = [Opening::PairsAndTrios, Opening::Form, Opening::Form, Opening::Form];
    for (example, opening) in tight_group_worst_cases(N).into_iter().zip(openings) {
        let (bins, name) = (bins_of(&example.instance, opening)?, runs[usize::from(opening == Opening::Form)].0);
        let subject = format!("{name}, its worst case for k = {}", example.instance.spec().k());
        let (fewest, most) = (example.algorithm_bins - SAVED_BY_FURTHER_PASSES, example.algorithm_bins);
        let claimed = format!("{fewest} to {most} bins for an optimum of {}", example.optimal_bins);
        claim(subject, claimed, format!("{bins} bins"), (fewest..=most).contains(&(bins as usize)));
    }
    Ok(Section { title: format!("Our ratios by tight groups ({DESCRIPTION})"), claims })
}
