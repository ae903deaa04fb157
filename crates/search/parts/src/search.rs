//! The table of workers, and two runs of the engine with them: for the least cost, and then for the fewest cuts at that
//! cost.

use splitpack_core::{Bound, Integer, Method, RuledInstance, Size, StopRule};
use splitpack_engine::{
    Best, BoxedWorker, CutsEffort, Effort, Entry, Findings, Formulation, Found, Goal, Incumbent, Listener, Portfolio,
    Refusal, Request,
};

use crate::annealing::annealing;
use crate::greedy::{MAX_PARTS_UNHURRIED, greedy_layouts};
use crate::layout::Layout;
use crate::model::Model;
use crate::prover::{Prover, bound_by_counting};
use crate::task::{Objective, Rated, Task};
use crate::worst_fit::{cheapest_by_worst_fit, refilled};

const ANNEALING: &str = "parts/annealing";
/// What the cuts get unless the fewest are asked for. Annealing leaves many that nobody needs.
const LITTLE_EFFORT: Effort = Effort::from_millis(30);

impl Formulation for Task<'_> {
    type Plan = Rated;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![
            Entry::new("parts/prover", 0, |task| Some(Box::new(Prover::new(task)))),
            Entry::new(ANNEALING, 0, |task| Some(Box::new(annealing(task, 0)))),
            #[cfg(feature = "highs")]
            Entry::new("parts/groups-by-type", splitpack_engine::HEAD_START, |task| crate::by_kinds::by_kinds(task)),
        ]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, Rated>)> {
        Some((ANNEALING, Box::new(annealing(self, stream))))
    }

    fn is_sound(&self, plan: &Rated) -> bool {
        let Rated { layout, value } = plan;
        let is_only_a_start = self.objective == Objective::Cost && *value > self.ceiling();
        let is_affordable = match self.objective {
            Objective::Cost => true,
            Objective::Cuts { max_cost, .. } => layout.cost(self.model) as u64 <= max_cost,
        };
        is_only_a_start || (layout.is_valid(self.model) && is_affordable && self.value_of(layout) == *value)
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}

/// Searches one model, for which the request's bound must hold. The listener hears the cost and its bound.
pub(crate) fn search_model(
    model: &Model,
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let setup = stop.time_setup();
    let in_money = |cost: u64| model.cost_unit.times(cost);
    let in_units = |cost: Size| model.cost_unit.count_up(&cost) as u64;
    let mut bound = request.bound.clone().map(in_units);
    bound.raise(bound_by_counting(model));

    let mut layouts = if request.is_repeated { Vec::new() } else { greedy_layouts(model, stop) };
    let near = |packing| {
        let has_time = model.least_parts <= MAX_PARTS_UNHURRIED || !stop.is_due();
        has_time.then(|| Layout::near(packing, model, ruled)).flatten()
    };
    let starts = Vec::from_iter(request.starts.iter().copied().filter_map(near));
    let refilled = starts.first().and_then(|start| refilled(model, start, stop));
    layouts.extend(starts.into_iter().chain(refilled));
    layouts.extend(request.hint.and_then(near));
    // Making and checking the packing take about as long as the start did.
    let stop = setup.stop_leaving(1.0);
    let (goal, budget, seed) = (request.goal.clone(), request.budget, request.seed);
    let task = Task { model, objective: Objective::Cost, goal, budget, seed, stop, best_of_lp: Default::default() };

    let report = &mut |cost, bound| listener(in_money(cost), in_money(bound));
    let mut incumbent = task.first_incumbent(layouts, bound);
    if !incumbent.is_over() && !request.is_repeated {
        let layout = cheapest_by_worst_fit(model, &incumbent, &task.stop);
        incumbent.take_in(Findings { plan: layout.map(|layout| task.rated(layout)), bound: None }, "worst fit");
    }
    let mut portfolio = Portfolio::new(&task, incumbent);
    portfolio.run(task.budget, report);
    let incumbent = portfolio.finish(report);
    if incumbent.lower() > task.ceiling() {
        return Err(Refusal::NoPacking(incumbent.bound().implying(())));
    }

    // Bins that a yes may use are as good as free, and may save cuts.
    let max_cost = match task.goal {
        Goal::Decide(_) => incumbent.best().max(incumbent.target()),
        Goal::WithinGap(_) => incumbent.best(),
    };
    let objective = Objective::Cuts { min_cost: incumbent.lower(), max_cost };
    let (cheapest, bound) = incumbent.into_parts();
    let best = (cheapest.value <= task.ceiling()).then(|| {
        let budget = match request.cuts {
            CutsEffort::Least => Effort::default(),
            CutsEffort::Little => LITTLE_EFFORT,
            CutsEffort::UpTo(budget) => budget,
        };
        let task = Task { objective, goal: Goal::optimum(), budget, ..task };
        let (layout, cuts) = fewest_cuts(&task, cheapest.layout);
        Best::at_cost(layout.into_packing(model, ruled), cuts.map(Integer::from), ruled, &request.goal)
    });
    Ok(Found { bound: bound.map(in_money), bins: None, best })
}

fn fewest_cuts(task: &Task<'_>, start: Layout) -> (Layout, Bound<u64>) {
    let forced_cuts = task.model.least_parts - task.model.items.len();
    let bound = Bound::uncertified(forced_cuts as u64, Method::Counting);
    let mut portfolio = Portfolio::new(task, Incumbent::new(task.goal.clone(), task.rated(start), bound));
    portfolio.run(task.budget, &mut |_, _| {});
    let (best, bound) = portfolio.finish(&mut |_, _| {}).into_parts();
    (best.layout, bound)
}
