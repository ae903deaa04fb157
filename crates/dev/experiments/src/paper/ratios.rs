//! The guarantees, on every instance of the grid.

use rayon::prelude::*;
use splitpack_core::{Rational, StopRule, check_packing};
use splitpack_solver::{Algorithm, solve};

use super::grid::{DESCRIPTION, Point, solved_grid};
use super::{Claim, Section};
use crate::ExperimentError;

/// NEXT FIT gets every order of up to this many items, and both sorted orders of more.
const MAX_PERMUTED: usize = 4;

/// `bins <= ratio * OPT + constant`.
struct Guarantee {
    subject: String,
    algorithm: Algorithm,
    ratio: Rational,
    constant: Rational,
}

/// The grids are for `k = 2` and `k = 3`.
pub(super) fn on_grids(grid: &[Point], for_three: &[Point]) -> Result<Section, ExperimentError> {
    let next_fit = |k: usize| Guarantee {
        subject: format!("Theorem 2, k = {k}"),
        algorithm: Algorithm::NextFit,
        ratio: (2 * k - 1, k).into(),
        constant: 0.into(),
    };
    let mut claims = Vec::new();
    for (k, grid) in [(2, grid), (3, for_three), (4, &solved_grid(4)?)] {
        claims.push(check(&next_fit(k), &in_all_orders(grid))?);
    }
    let theorem_3 = Guarantee {
        subject: "Theorem 3".to_owned(),
        algorithm: Algorithm::SevenFifths,
        ratio: (7, 5).into(),
        constant: (4, 5).into(),
    };
    let absolute = Guarantee {
        subject: "absolute ratio".to_owned(),
        algorithm: Algorithm::Absolute,
        ratio: (10, 7).into(),
        constant: 0.into(),
    };
    claims.extend([check(&theorem_3, grid)?, check(&absolute, grid)?]);
    Ok(Section { title: format!("The guarantees on every small instance ({DESCRIPTION})"), claims })
}

fn check(guarantee: &Guarantee, points: &[Point]) -> Result<Claim, ExperimentError> {
    let options = guarantee.algorithm.into();
    let bins_of = |point: &Point| {
        let instance = point.instance();
        let packing = solve(&instance, &options, &StopRule::never(), |_| {})?.packing;
        check_packing(&instance, &packing)?;
        Ok(packing.num_bins().to_u64_wrapping())
    };
    let bins: Vec<u64> = points.par_iter().map(bins_of).collect::<Result<_, ExperimentError>>()?;
    let results = || points.iter().zip(bins.iter().copied());
    let worst = results().rev().max_by_key(|(point, bins)| Rational::from((*bins, point.optimum)));
    let worst =
        worst.map_or(String::new(), |(point, bins)| format!("worst {bins} against {} on {point}", point.optimum));
    let constant = if guarantee.constant.is_zero() { String::new() } else { format!(" + {}", guarantee.constant) };
    Ok(Claim {
        subject: guarantee.subject.clone(),
        claimed: format!("at most {} OPT{constant}", guarantee.ratio),
        measured: format!("{worst}, of {} instances", points.len()),
        holds: results().all(|(point, bins)| bins <= guarantee.ratio.clone() * point.optimum + &guarantee.constant),
    })
}

fn in_all_orders(grid: &[Point]) -> Vec<Point> {
    let reordered = |point: &Point| {
        let mut orders = match point.sizes.len() {
            0..=MAX_PERMUTED => permutations(&point.sizes),
            _ => vec![point.sizes.clone(), point.sizes.iter().rev().copied().collect()],
        };
        orders.sort();
        orders.dedup();
        orders.into_iter().map(|sizes| Point { sizes, ..*point }).collect::<Vec<_>>()
    };
    grid.iter().flat_map(reordered).collect()
}

fn permutations(sizes: &[u64]) -> Vec<Vec<u64>> {
    let Some((&last, others)) = sizes.split_last() else { return vec![Vec::new()] };
    let with_last = |order: Vec<u64>| (0..=order.len()).map(move |at| [&order[..at], &[last], &order[at..]].concat());
    permutations(others).into_iter().flat_map(with_last).collect()
}
