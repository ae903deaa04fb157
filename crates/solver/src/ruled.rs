//! Instances beyond the group theorem: first without their rules, for a bound and perhaps the answer, and then with.

use splitpack_core::internal::Number;
use splitpack_core::{Cost, CutsBound, LowerBound, Names, Proof, RuledInstance, Size, Solution, StopRule, count_cuts};
use splitpack_engine::Effort;
use splitpack_parts::{Goal, Request};

use crate::plain::Plain;
use crate::{Options, Progress, SolveError};

/// What each worker gets for the instance without its rules. That is enough for most of its bounds.
const RELAXED_BUDGET: Effort = Effort::from_millis(60);
/// What the cuts get unless the fewest are asked for. Annealing leaves many that nobody needs.
const LITTLE_EFFORT: Effort = Effort::from_millis(30);

/// The best packing, if any was found, and a bound on the bins.
pub(crate) type Found = (Option<Solution>, LowerBound);

pub(crate) fn solve_ruled(
    ruled: &RuledInstance,
    goal: &Goal,
    budget: Effort,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Found, SolveError> {
    if !options.algorithm.searches() {
        return Err(SolveError::NeedsSearch);
    }
    let plain = Plain::of(ruled)?;
    let mut lower_bound = LowerBound::simple(plain.reduced());
    let mut hint = None;
    if ruled.stock().is_none_or(|stock| stock.len() == 1) {
        for budget in [RELAXED_BUDGET.min(budget), budget] {
            let relaxed = relax(ruled, &plain, goal, budget, options, stop);
            let (is_valid, bins) = (ruled.check_packing(&relaxed.packing).is_ok(), relaxed.packing.num_bins());
            let is_over = match goal {
                Goal::Decide(most) if relaxed.lower_bound.bins() > most => return Ok((None, relaxed.lower_bound)),
                Goal::Decide(most) => bins <= most,
                Goal::WithinGap(gap) => *bins <= (gap.clone() + 1_u32) * relaxed.lower_bound.bins(),
            };
            if is_valid && (is_over || stop.is_due()) && has_one_grain(ruled) {
                let lower_bound = relaxed.lower_bound.clone();
                return Ok((Some(with_cost(ruled, relaxed, None)), lower_bound));
            }
            (lower_bound, hint) = (relaxed.lower_bound, Some(relaxed.packing));
            // As long as the rules do not bind, the search without them is the better one.
            if !is_valid || is_over {
                break;
            }
        }
    }

    let cuts_budget = if options.fewest_cuts { Effort::UNLIMITED } else { LITTLE_EFFORT.min(budget) };
    let least_bins = lower_bound.bins().to_u64().unwrap_or(0);
    let request =
        Request { goal: goal.clone(), hint: hint.as_ref(), least_bins, budget, cuts_budget, seed: options.seed };
    let outcome = splitpack_parts::search(ruled, &request, stop, &mut |best, lower_bound| {
        listener(&Progress { best, lower_bound })
    })
    .map_err(SolveError::of)?;
    if ruled.stock().is_none() && outcome.lower_bound.as_rational() > lower_bound.bins() {
        lower_bound.raise(LowerBound::new(outcome.lower_bound.as_rational().to_integer(), Proof::Search));
    }
    let solution = outcome.best.map(|packing| {
        let simple = CutsBound::simple(&plain.in_whole_grains, packing.num_bins());
        let least_cuts = count_cuts(ruled.padded(), &packing).min(outcome.least_cuts.into());
        let mut solution = Solution::new(packing, lower_bound.clone());
        solution.cuts_bound =
            Some(if least_cuts > simple.cuts { CutsBound::new(least_cuts, Proof::Search) } else { simple });
        with_cost(ruled, solution, Some(outcome.lower_bound))
    });
    Ok((solution, lower_bound))
}

/// Otherwise the parts of a bin must be put in the order of their grains.
fn has_one_grain(ruled: &RuledInstance) -> bool {
    (1..ruled.instance().num_items()).all(|item| ruled.grain_of(item) == ruled.grain_of(0))
}

/// Packs into bins of the one type there is, as if there were no limit on pieces or on the stock.
fn relax(
    ruled: &RuledInstance,
    plain: &Plain<'_>,
    goal: &Goal,
    budget: Effort,
    options: &Options,
    stop: &StopRule,
) -> Solution {
    let (goal, spare) = match goal {
        Goal::Decide(bins) => (splitpack_engine::Goal::Decide(*bins), *bins),
        Goal::WithinGap(gap) => (splitpack_engine::Goal::WithinGap(gap.clone()), 0),
    };
    let outcome = plain.search(goal, budget, options, stop, &mut |_| {});
    let finish = |options: &Options| {
        let mut solution = plain.finish(&outcome.groups, outcome.bound.clone(), spare, options, stop);
        let mut types = Names::new();
        ruled.stock().into_iter().for_each(|stock| types.push(&stock[0].name, solution.packing.num_runs()));
        solution.packing = solution.packing.with_types(types);
        solution
    };
    // The fewest cuts may take all the time there is, so they are left to the search with rules if those bind.
    let quick = finish(&Options { fewest_cuts: false, ..options.clone() });
    let is_valid = |solution: &Solution| ruled.check_packing(&solution.packing).is_ok();
    (options.fewest_cuts && quick.is_optimal() && is_valid(&quick))
        .then(|| finish(options))
        .filter(is_valid)
        .unwrap_or(quick)
}

/// Adds the cost, if there is a stock. Without a bound on it, the stock has one type and the bound on the bins gives one.
fn with_cost(ruled: &RuledInstance, mut solution: Solution, bound: Option<Size>) -> Solution {
    let Some(stock) = ruled.stock() else { return solution };
    let bound = bound.unwrap_or_else(|| (stock[0].cost.as_rational().clone() * solution.lower_bound.bins()).to_size(1));
    let mut cost = Cost::new(ruled.cost_of(&solution.packing), bound, Proof::Volume);
    if ruled.check_cost(&solution.packing, &cost).is_err() {
        cost.proof = Proof::Search;
    }
    solution.cost = Some(cost);
    solution
}
