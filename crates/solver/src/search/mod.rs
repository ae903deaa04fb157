//! The search behind `auto` and `exact`: cheap things first, then several workers side by side.

mod annealing;
mod board;
mod enumeration;
#[cfg(feature = "highs")]
mod linear;
mod portfolio;
mod start;

use std::time::Instant;

use splitpack_core::internal::{Number, Piece, Scaled, sorted_pieces};
use splitpack_core::{Instance, LowerBound, Rational, Solution, StopRule, each_width};
use splitpack_exact::internal::Work;
use splitpack_graph::internal::{Groups, cost, pour_tidily};
use splitpack_offline::internal::{Grid, peel};

use self::board::Board;
pub(crate) use self::board::Goal;
use crate::Progress;

/// What a search is asked.
pub(crate) struct Request<'a> {
    pub(crate) goal: Goal,
    /// Groups of items to start from, besides the search's own.
    pub(crate) hint: Option<&'a Groups>,
    pub(crate) budget: Work,
    pub(crate) seed: u64,
}

/// The best that a search found.
pub(crate) struct Outcome {
    /// Groups of items.
    pub(crate) groups: Groups,
    pub(crate) lower_bound: LowerBound,
}

/// What all workers read.
struct Problem<'a, N> {
    #[cfg_attr(not(feature = "highs"), expect(dead_code, reason = "only the LP's certificates need it"))]
    instance: &'a Instance,
    scaled: &'a Scaled<N>,
    sorted: &'a [Piece<N>],
    grid: &'a Grid,
    seed: u64,
    stop: StopRule,
}

/// Searches until the packing is within `gap` of the bound, or `stop` is due.
pub(crate) fn optimise(
    instance: &Instance,
    gap: &Rational,
    seed: u64,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Solution {
    let request = Request { goal: Goal::WithinGap(gap.clone()), hint: None, budget: Work::UNLIMITED, seed };
    let outcome = search(instance, request, stop, listener);
    Solution::new(each_width!(instance.scaled(), scaled => pour_tidily(scaled, &outcome.groups)), outcome.lower_bound)
}

pub(crate) fn search(
    instance: &Instance,
    request: Request<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Outcome {
    each_width!(instance.scaled(), scaled => search_scaled(instance, scaled, request, stop, listener))
}

fn search_scaled<N: Number>(
    instance: &Instance,
    scaled: &Scaled<N>,
    request: Request<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Outcome {
    let started = Instant::now();
    let lower_bound = LowerBound::simple(instance);
    let sorted = sorted_pieces(&scaled.sizes);
    let mut one_group = Groups::default();
    one_group.push(0..sorted.len() as u32);
    let Some(grid) = Grid::new(scaled, &sorted) else {
        return Outcome { groups: one_group.renumbered(|at| sorted[at as usize].item), lower_bound };
    };

    let one_group_bins = cost(scaled, scaled.sizes.iter()).to_integer().to_usize().unwrap_or(usize::MAX);
    let mut board = Board::new(request.goal, one_group, one_group_bins, lower_bound);
    let mut problem =
        Problem { instance, scaled, sorted: &sorted, grid: &grid, seed: request.seed, stop: stop.clone() };
    if !board.is_optimal() {
        start::offer_simple_packings(&problem, request.hint, &mut board);
        // Peeling, pouring and tidying go over the items about as often as the steps so far, and so does saving an
        // unfinished dive.
        let pass = started.elapsed();
        let last_call = stop.earlier_by(pass * 3 / 2);
        problem.stop = stop.earlier_by(pass * 5 / 2);
        board.report(listener);
        start::offer_greedy_plans(&problem, &mut board);
        portfolio::run(&problem, &mut board, request.budget, &last_call, listener);
    }
    board.report(listener);
    let (plan, lower_bound) = board.into_parts();
    let groups = if stop.is_due() { plan.groups } else { peel(&grid, &plan.groups) };
    Outcome { groups: groups.renumbered(|rank| grid.items[rank as usize]), lower_bound }
}
