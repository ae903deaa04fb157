//! The search behind `auto` and `exact`: cheap things first, then several workers side by side.

mod policy;
mod portfolio;
mod shares;
mod start;

use std::time::Instant;

use splitpack_core::{Instance, LowerBound, Proof, Rational, Solution, StopRule};
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;
use splitpack_groups::{Goal, Incumbent, Problem, Task, peel};

use self::policy::{CERTIFICATE_GRACE, Reserve};
use self::portfolio::Portfolio;
pub(crate) use self::start::all_in_one_group;
use crate::Options;
use crate::plain::Plain;
use crate::progress::{Progress, report};

/// What a search is asked.
pub(crate) struct Request<'a> {
    pub(crate) goal: Goal,
    /// Groups of items to start from, besides the search's own.
    pub(crate) hint: Option<&'a Groups>,
    pub(crate) budget: Effort,
    pub(crate) seed: u64,
}

/// The best that a search found.
pub(crate) struct Outcome {
    /// Groups of items.
    pub(crate) groups: Groups,
    /// The groups fit in this many bins.
    pub(crate) bins: usize,
    pub(crate) lower_bound: LowerBound,
}

/// Searches until the packing is within `gap` of the bound, or `stop` is due.
pub(crate) fn optimise(
    plain: &Plain<'_>,
    gap: &Rational,
    options: &Options,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Solution {
    let request =
        Request { goal: Goal::WithinGap(gap.clone()), hint: None, budget: Effort::UNLIMITED, seed: options.seed };
    let outcome = search(plain.reduced(), request, stop, listener);
    plain.finish(&outcome.groups, outcome.lower_bound, 0, options, stop)
}

/// If its bound rests on a search, the LP then has a moment to find a certificate.
pub(crate) fn search(
    instance: &Instance,
    request: Request<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Outcome {
    search_with_grace(instance, request, CERTIFICATE_GRACE, stop, listener)
}

/// For one of many searches, whose bound is likely to be overtaken.
pub(crate) fn search_without_grace(instance: &Instance, request: Request<'_>, stop: &StopRule) -> Outcome {
    search_with_grace(instance, request, Effort::default(), stop, &mut |_| {})
}

/// A bound of `bins` that a search has proven, with a certificate if one is soon found.
pub(crate) fn certified(instance: &Instance, bins: usize, seed: u64, stop: &StopRule) -> LowerBound {
    let mut bound = LowerBound::simple(instance);
    bound.raise(LowerBound::new(bins, Proof::Search));
    let Some(problem) = &Problem::new(instance) else { return bound };
    let mut incumbent = Incumbent::new(Goal::Decide(bins - 1), start::one_group_plan(instance, problem), bound);
    Portfolio::of_all_workers(Task { instance, problem, seed, stop: stop.clone() })
        .certify(&mut incumbent, CERTIFICATE_GRACE);
    incumbent.into_parts().1
}

fn search_with_grace(
    instance: &Instance,
    request: Request<'_>,
    grace: Effort,
    stop: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) -> Outcome {
    let started = Instant::now();
    let lower_bound = LowerBound::simple(instance);
    let Some(problem) = &Problem::new(instance) else {
        return Outcome { groups: all_in_one_group(instance), bins: usize::MAX, lower_bound };
    };
    let mut incumbent = Incumbent::new(request.goal, start::one_group_plan(instance, problem), lower_bound);

    if !incumbent.is_optimal() {
        incumbent.offer(start::packers_plan(instance, problem));
        request.hint.into_iter().for_each(|hint| incumbent.offer(problem.plan(problem.ranks_of(hint))));
    }
    let reserve = Reserve::after_start_of(started.elapsed());
    let task = Task { instance, problem, seed: request.seed, stop: stop.earlier_by(reserve.for_salvage_and_finishing) };
    report(&mut incumbent, listener);

    if !incumbent.is_over() && policy::is_worth_a_greedy_plan(problem) {
        start::greedy_plans(&task).into_iter().for_each(|plan| incumbent.offer(plan));
    }
    let mut portfolio = Portfolio::new(task);
    portfolio.run(&mut incumbent, request.budget, listener);
    portfolio.salvage(&mut incumbent, &stop.earlier_by(reserve.for_finishing));
    portfolio.certify(&mut incumbent, grace);
    report(&mut incumbent, listener);

    let (plan, lower_bound) = incumbent.into_parts();
    let groups = if stop.is_due() { plan.groups } else { peel(problem, &plan.groups) };
    Outcome { groups: problem.items_of(&groups), bins: plan.bins, lower_bound }
}
