//! The proof of our ratio of 5/4, inequality by inequality, on every instance of the grid. The names of the quantities
//! are those of `docs/ratios.md`.

use rayon::prelude::*;
use splitpack_core::{Rational, StopRule, check_packing};
use splitpack_families::paper::five_fourths_worst_case;
use splitpack_graph::{PackingGraph, group_cost};
use splitpack_offline::{ClosedGroup, closed_groups, five_fourths};
use splitpack_solver::{Algorithm, SolveError};

use super::examples::compare;
use super::grid::{CAPACITY, Point};
use super::{Claim, Section};
use crate::ExperimentError;

/// What the proof speaks of, for one instance.
struct Quantities<'a> {
    point: &'a Point,
    bins: u64,
    /// The surplus of the rest.
    rest: Rational,
    /// The surplus of the last group that was absorbed, or 2.
    tau: Rational,
    /// `T / τ + P`.
    credit: Rational,
    /// The least amount by which a group of an optimal packing meets its inequality.
    least_margin: Rational,
}

fn surplus(point: &Point, items: &[usize]) -> Rational {
    items.iter().map(|&item| 1 - Rational::from((point.sizes[item], CAPACITY))).sum()
}

impl<'a> Quantities<'a> {
    fn of(point: &'a Point) -> Result<Self, ExperimentError> {
        let instance = point.instance();
        let packing = five_fourths(&instance).map_err(SolveError::from)?;
        check_packing(&instance, &packing)?;

        let (absorbed, kept): (Vec<_>, Vec<_>) = closed_groups(&instance).into_iter().partition(|it| it.is_absorbed);
        let of_group = |group: &ClosedGroup| surplus(point, &group.items);
        let tau = absorbed.iter().map(of_group).min().unwrap_or(2.into());
        let total = surplus(point, &Vec::from_iter(0..point.sizes.len()));
        let rest = total.clone() - kept.iter().map(of_group).sum::<Rational>();
        let credit = total / &tau + kept.iter().map(|group| 1 - of_group(group) / &tau).sum::<Rational>();

        let optimal = splitpack_exact::solve(&instance, &StopRule::never()).packing;
        let margin = |items: &[usize]| {
            let (bins, share) = (group_cost(&instance, items).unwrap_or_default(), surplus(point, items) / &tau);
            let is_pair = items.len() == 2 && bins == 1;
            let extra = if is_pair { (1_u32 - share.clone()).max(Rational::new()) / 2_u32 } else { Rational::new() };
            share + extra + Rational::from((5, 4)) * bins - items.len()
        };
        let least_margin = PackingGraph::new(&optimal).components().iter().map(|group| margin(&group.items)).min();
        let bins = packing.num_bins().to_u64_wrapping();
        Ok(Self { point, bins, rest, least_margin: least_margin.unwrap_or_default(), tau, credit })
    }

    fn num_items(&self) -> Rational {
        self.point.sizes.len().into()
    }
}

pub(super) fn on_grid(grid: &[Point]) -> Result<Section, ExperimentError> {
    let all: Vec<Quantities<'_>> = grid.par_iter().map(Quantities::of).collect::<Result<_, _>>()?;
    let all: Vec<&Quantities<'_>> = all.iter().collect();
    let (short, others): (Vec<_>, Vec<_>) = all.iter().partition(|case| case.rest.is_negative());
    let mut claims = vec![
        check("σ(R) < 0", "ALG = OPT", &short, |it| it.bins == it.point.optimum),
        check("(1)", "1 ≤ τ ≤ 2, and σ(R) < τ", &others, |it| 1 <= it.tau && it.tau <= 2 && it.rest < it.tau),
        check("(2)", "ALG < n - T/τ - P + 1", &others, |it| it.bins < it.num_items() - &it.credit + 1_u32),
        check("(3)", "|S| - 5b/4 ≤ u + extra", &others, |it| !it.least_margin.is_negative()),
        check("(4)", "n - 5/4 OPT ≤ T/τ + P", &others, |it| {
            it.num_items() - Rational::from((5 * it.point.optimum, 4)) <= it.credit
        }),
        check("the theorem", "ALG ≤ ⌈5/4 OPT⌉", &all, |it| it.bins <= (5 * it.point.optimum).div_ceil(4)),
    ];
    for n in [1, 10, 1000] {
        claims.push(compare(
            format!("tight family, N = {n}"),
            Algorithm::FiveFourths,
            &five_fourths_worst_case(n),
            "1.25",
        )?);
    }
    Ok(Section { title: "Beyond the paper: the ratio 5/4, and each step of its proof".to_owned(), claims })
}

fn check(subject: &str, claimed: &str, cases: &[&Quantities<'_>], holds: impl Fn(&Quantities<'_>) -> bool) -> Claim {
    let failure = cases.iter().find(|case| !holds(case));
    let measured = match failure {
        Some(smallest) => format!("fails on {}", smallest.point),
        None => format!("holds on all {} instances", cases.len()),
    };
    Claim {
        subject: subject.to_owned(),
        claimed: claimed.to_owned(),
        measured,
        holds: failure.is_none() && !cases.is_empty(),
    }
}
