//! The table of workers, and the run of the engine with them.

use rayon::prelude::*;
use splitpack_core::features::{Feature, Features};
use splitpack_core::limits::MAX_RULED_PIECES;
use splitpack_core::numbers::Number;
use splitpack_core::{BinType, Bound, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::ablation::unless_off;
use splitpack_engine::{
    Best, BoxedWorker, Entry, Findings, Formulation, Found, Incumbent, Listener, Plan as _, Portfolio, Refusal,
    Request, Route,
};

use crate::best_fit::best_fit;
use crate::counting::bound_by_counting;
use crate::dot_product::by_dot_product;
use crate::exchange::exchanges;
use crate::greedy::{Style, complete};
use crate::items::WholeItems;
use crate::model::Model;
use crate::plan::Plan;
use crate::task::{MAX_ITEMS_ONE_BY_ONE, Task};
use crate::tree::tree_worker;
use crate::unpacked::UnpackedItems;
use crate::worst_fit::worst_fit;

const EXCHANGES: &str = "whole/exchanges";
const WORST_FIT: &str = "whole/worst-fit";
/// The tree without the LP goes down a bin at a time, and looks at every class there. Beyond this it gets nowhere, and
/// only takes the time of the other workers.
const MAX_ITEMS_TIMES_CLASSES: u64 = 10_000_000;
/// With several types of bin it prunes so little that, beyond this, the patterns of one node take a second to list.
const MAX_CLASSES_IN_A_STOCK: usize = 300;

impl Formulation for Task<'_> {
    type Plan = Plan;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![
            #[cfg(feature = "highs")]
            Entry::new("whole/lp-dive", 1, |task| crate::lp::diving(task)),
            #[cfg(feature = "highs")]
            Entry::new("whole/branch-and-price", 30, |task| crate::lp::branch_and_price(task)),
            #[cfg(feature = "highs")]
            Entry::new("whole/branch-on-types", 30, |task| crate::lp::branch_on_types(task)),
            Entry::new(EXCHANGES, 0, |task: &Self| Some(task.spare_worker(0)?.1)),
            Entry::new("whole/tree", 0, |task| plain_tree(task)),
        ]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, Plan>)> {
        let is_suited = self.model.num_items() <= MAX_ITEMS_ONE_BY_ONE;
        is_suited.then(|| (EXCHANGES, exchanges(self.model, &self.goal, self.seed, stream, &self.stop)))
    }

    fn is_sound(&self, plan: &Plan) -> bool {
        plan.is_sound(self.model)
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}

fn plain_tree<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    let (model, num_classes) = (task.model, task.model.sizes.len());
    let is_shallow = model.num_items() * num_classes as u64 <= MAX_ITEMS_TIMES_CLASSES;
    let is_narrow = model.kinds.len() == 1 || num_classes <= MAX_CLASSES_IN_A_STOCK;
    (is_shallow && is_narrow && task.suits_tree()).then(|| tree_worker(task, None))
}

/// This formulation keeps every item whole, whatever the rules allow.
pub const ROUTE: Route = Route {
    handles: Features::of(&[
        Feature::PieceLimits,
        Feature::Losses,
        Feature::OwnRules,
        Feature::AllowedTypes,
        Feature::Labels,
        Feature::Resources,
        Feature::Stock,
        Feature::SeveralTypes,
    ]),
    refuses: Features::of(&[]),
    wants_help: false,
    search: |ruled, request, stop, listener| search(ruled, None, request, stop, listener),
};

/// Packs whole items into the bins `on_hand`, and leaves out as little value as it can. That value takes the place of the
/// cost, in the request and in what it finds.
///
/// # Errors
/// If the numbers are too long.
pub fn leave_out(
    ruled: &RuledInstance,
    on_hand: &[BinType],
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    search(ruled, Some(on_hand), request, stop, listener)
}

fn search(
    ruled: &RuledInstance,
    on_hand: Option<&[BinType]>,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let items = WholeItems::of(ruled, on_hand).ok_or(Refusal::TooFine)?;
    let (setup, model) = (stop.time_setup(), &items.model);
    let in_money = |cost: u64| (items.cost_unit.clone() * cost).to_size(1);
    let in_units = |cost: Size| cost.as_rational().ceil_div(&items.cost_unit).to_integer().to_u64().unwrap_or(u64::MAX);
    let unless_impossible = |bound: Bound<u64>| {
        if *bound.value() > model.ceiling() { Err(Refusal::NoPacking(bound.implying(()))) } else { Ok(bound) }
    };
    let mut bound = request.bound.clone().map(in_units);
    bound.raise(bound_by_counting(model));
    let bound = unless_impossible(bound)?;

    let given = request.starts.iter().copied().chain(request.hint).take_while(|_| !stop.is_due());
    let mended = given.filter_map(|packing| complete(items.unpacked_after(packing), Style::LargestFirst, stop));
    let start = mended.chain(greedy_plan(model, stop)).min_by_key(Plan::value);
    let start = start.unwrap_or_else(|| Plan::new(model, Vec::new()));
    let mut incumbent = Incumbent::new(request.goal.clone(), start, bound).with_ceiling(model.ceiling());

    // Completing an unfinished dive takes about as long as the start did.
    let Request { goal, seed, proof_size, .. } = request;
    let task = Task { model, goal: goal.clone(), seed: *seed, proof_size: *proof_size, stop: setup.stop_leaving(1.0) };
    if !incumbent.is_over() && model.values.is_none() {
        let plan = unless_off(WORST_FIT, || worst_fit(model, &incumbent, &task.stop));
        incumbent.take_in(Findings { plan, bound: None }, WORST_FIT);
    }
    let report = &mut |cost, bound| listener(in_money(cost), in_money(bound));
    let mut portfolio = Portfolio::new(&task, incumbent);
    portfolio.run(request.budget, report);
    portfolio.salvage(&StopRule::never());
    let (plan, bound) = portfolio.finish(report).into_parts();
    let uncut = |packing| Best { packing, cuts: Bound::new(0, Proof::Parts), cuts_at_cost: 0.into() };
    Ok(Found {
        bound: unless_impossible(bound)?.map(in_money),
        bins: None,
        best: (plan.value() <= model.ceiling()).then(|| uncut(items.packing_of(plan))),
    })
}

/// The best greedy plan. First fit decreasing and best fit run whatever the stop rule says.
fn greedy_plan(model: &Model, stop: &StopRule) -> Option<Plan> {
    let never = StopRule::never();
    let in_style = |(name, style): (&'static str, Style)| {
        let stop = if style == Style::LargestFirst { &never } else { stop };
        unless_off(name, || complete(UnpackedItems::new(model, model.everything().supply), style, stop))
    };
    let mut styles = vec![("whole/first-fit-decreasing", Style::LargestFirst)];
    styles.extend((!model.has_resources()).then_some(("whole/best-pair", Style::BestPair)));
    styles.extend(model.has_scarce_slots().then_some(("whole/equal-shares", Style::EqualShares)));
    let by_bins = || {
        let styles = styles.into_par_iter().with_min_len(if model.sizes.len() < 1000 { 3 } else { 1 });
        styles.filter_map(in_style).min_by_key(Plan::value)
    };
    if !model.rules.bind() {
        return by_bins();
    }
    let is_short = model.num_items() <= MAX_RULED_PIECES as u64;
    let for_rules = || match model.has_resources() && model.values.is_none() {
        true => unless_off("whole/dot-product", || by_dot_product(model, stop)),
        false => unless_off("whole/best-fit", || is_short.then(|| best_fit(model))),
    };
    let (for_rules, by_bins) = rayon::join(for_rules, by_bins);
    for_rules.into_iter().chain(by_bins).min_by_key(Plan::value)
}

#[cfg(test)]
mod tests {
    use splitpack_oracle::{per_round_of_seeds, seeds};

    use super::*;
    use crate::test_cases::Case;

    #[test]
    fn the_tree_alone_proves_the_optimum_or_that_there_is_none() {
        let mut num_impossible = 0;
        for case in seeds(625).map(Case::random) {
            let optimum = case.optimum();
            assert_eq!(case.reached_by(plain_tree, 1000), Some([optimum; 2]), "{case:?}");
            num_impossible += usize::from(optimum.is_none());
        }
        assert!((25..250).contains(&per_round_of_seeds(num_impossible)), "{num_impossible}");
    }

    #[test]
    #[cfg(feature = "highs")]
    fn branching_alone_proves_the_optimum_or_that_there_is_none() {
        for case in seeds(175).map(Case::random) {
            let reached = case.reached_by(crate::lp::branch_and_price, 5000);
            let reached = reached.or_else(|| case.reached_by(crate::lp::branch_on_types, 5000));
            assert_eq!(reached, Some([case.optimum(); 2]), "{case:?}");
        }
    }

    #[test]
    #[cfg(feature = "highs")]
    fn the_lp_and_its_dives_mostly_meet_at_the_optimum() {
        let meets = |case: &Case| case.reached_by(crate::lp::diving, 10) == Some([case.optimum(); 2]);
        let num_met = seeds(125).map(Case::random).filter(meets).count();
        assert!(per_round_of_seeds(num_met) > 75, "{num_met}");
    }

    #[test]
    fn exchanges_mostly_reach_the_optimum() {
        let reaches =
            |case: &Case| case.reached_by(|task| Some(task.spare_worker(0)?.1), 3).unwrap()[0] == case.optimum();
        let num_reached = (0..300).map(Case::random).filter(reaches).count();
        assert!(num_reached > 250, "{num_reached}");
    }

    #[test]
    fn the_start_is_sound_and_its_bound_holds() {
        for case in (0..2000).map(Case::random) {
            let (model, optimum) = (case.model(), case.optimum().unwrap_or(u64::MAX));
            assert!(greedy_plan(&model, &StopRule::never()).unwrap().is_sound(&model), "{case:?}");
            assert!(*bound_by_counting(&model).value() <= optimum, "{case:?}");
            case.assert_certified(&bound_by_counting(&model));
        }
    }
}
