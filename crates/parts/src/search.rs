//! Greedy layouts, and then annealing beside the exact methods, in turns of counted effort so that a run repeats.

use rayon::prelude::*;
use splitpack_core::internal::Number;
use splitpack_core::{Packing, Rational, RuledInstance, Size, StopRule};
use splitpack_engine::Effort;

use crate::Obstacle;
use crate::annealing::Annealing;
use crate::batches::{deal, join};
use crate::enumeration::Verdict;
use crate::greedy::greedy_layouts;
use crate::layout::Layout;
use crate::model::Model;
use crate::moves::Aim;
use crate::prover::Prover;

const FIRST_TURN: Effort = Effort::from_millis(1);
const LONGEST_TURN: Effort = Effort::from_millis(100);
/// Each is twice as long as the one before.
const BATCH_ROUNDS: u64 = 5;
/// With more items than this enumeration rarely ends, so it gets short turns and a second thread anneals too.
const FEW_ITEMS: usize = 30;

/// When the search for a cheaper packing is over.
#[derive(Clone, Debug)]
pub enum Goal {
    /// When the cost is within this share of the bound.
    WithinGap(Rational),
    /// When it is known whether this many bins suffice. They must be all alike, and come from no stock.
    Decide(u64),
}

/// What the search is asked.
#[derive(Debug)]
pub struct Request<'a> {
    /// When to stop.
    pub goal: Goal,
    /// A packing into equal bins to start from, which may break the rules.
    pub hint: Option<&'a Packing>,
    /// No packing has fewer bins.
    pub least_bins: u64,
    /// What each method may spend on the cost.
    pub budget: Effort,
    /// And then on the cuts.
    pub cuts_budget: Effort,
    /// For annealing.
    pub seed: u64,
}

/// What the search found. Without a stock, a bin costs 1.
#[derive(Debug)]
pub struct Outcome {
    /// The best packing, if any was found.
    pub best: Option<Packing>,
    /// No packing costs less.
    pub lower_bound: Size,
    /// No packing that costs as little has fewer cuts.
    pub least_cuts: usize,
}

/// Searches until the goal is reached, the budget is spent, or `stop` is due. The listener hears the cost and its bound.
///
/// # Errors
/// If no packing exists, or the instance is beyond a limit.
pub fn search(
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(Size, Size),
) -> Result<Outcome, Obstacle> {
    let started = std::time::Instant::now();
    let model = &Model::new(ruled)?;
    let cheapest = model.kinds.iter().map(|kind| kind.cost).min().unwrap_or(0);
    let prover = Prover::new(model, cheapest.saturating_mul(request.least_bins.try_into().unwrap_or(0)));
    let mut search = Search::start(model, request, prover, stop);
    // Making and checking the packing take about as long as the start did.
    let stop = &stop.earlier_by(started.elapsed());
    let in_money = |cost: i64| (model.cost_unit.clone() * cost).to_size(1);

    let mut told = None;
    let mut tell = |cost: Option<i64>, bound: i64| {
        if let Some(cost) = cost.filter(|&cost| told.replace((cost, bound)) != Some((cost, bound))) {
            tracing::info!(cost, lower_bound = bound, "progress");
            listener(in_money(cost), in_money(bound));
        }
    };

    search.lower_cost_in_batches(stop, &mut tell);
    search.lower_cost(stop, &mut tell);
    if search.prover.bound > model.dearest() {
        return Err(Obstacle::NoArrangement);
    }
    let least_parts = search.lower_cuts(stop);
    let best = search.best.map(|best| best.into_packing(model, ruled));
    Ok(Outcome { best, lower_bound: in_money(search.prover.bound), least_cuts: least_parts - model.items.len() })
}

struct Search<'a> {
    model: &'a Model,
    request: &'a Request<'a>,
    prover: Prover<'a>,
    best: Option<Layout>,
    /// What annealing starts from until there is a valid layout.
    rough: Layout,
    /// The hint, while it is cheaper than the best.
    near: Option<Layout>,
}

impl<'a> Search<'a> {
    fn start(model: &'a Model, request: &'a Request<'a>, prover: Prover<'a>, stop: &StopRule) -> Self {
        let mut layouts = greedy_layouts(model, stop);
        let near = request.hint.and_then(|hint| Layout::near(hint, model));
        layouts.extend(near.clone());
        let rough = Layout::fullest(&layouts);
        let mut search = Self { model, request, prover, best: None, rough, near };
        layouts.into_iter().filter(|layout| layout.is_valid(model)).for_each(|layout| search.offer(layout));
        search
    }

    fn best_cost(&self) -> Option<i64> {
        self.best.as_ref().map(|best| best.cost(self.model))
    }

    fn offer(&mut self, layout: Layout) {
        let merit = |layout: &Layout| (layout.cost(self.model), layout.num_parts());
        if self.best.as_ref().is_none_or(|best| merit(&layout) < merit(best)) {
            self.best = Some(layout);
        }
    }

    /// The cost to reach next, unless the goal is reached.
    fn next_cost(&self) -> Option<i64> {
        let (best, bound) = (self.best_cost(), self.prover.bound);
        let (enough, next) = match &self.request.goal {
            Goal::Decide(bins) => {
                Some(i64::try_from(*bins).unwrap_or(i64::MAX).min(self.model.dearest())).map(|bins| (bins, bins))?
            }
            Goal::WithinGap(gap) => (
                ((gap.clone() + 1_u32) * bound).floor().numer().to_i64().unwrap_or(i64::MAX),
                best.map_or(self.model.dearest(), |best| best - 1),
            ),
        };
        (best.is_none_or(|best| best > enough) && bound <= next).then_some(next)
    }

    fn lower_cost_in_batches(&mut self, stop: &StopRule, listener: &mut dyn FnMut(Option<i64>, i64)) {
        if self.next_cost().is_none() || stop.is_due() {
            return;
        }
        let (mut batches, seed) = (deal(self.model, self.rough.bins.len(), stop), self.request.seed);
        for round in 0..BATCH_ROUNDS {
            listener(self.best_cost(), self.prover.bound);
            let turn = FIRST_TURN.times(2 << round);
            let in_all = turn.times(batches.len() as u64);
            let goes_on = !batches.is_empty() && in_all < self.request.budget && !stop.is_due();
            let Some(cost) = self.next_cost().filter(|_| goes_on) else { return };
            rayon::join(
                || self.prover.raise_bound(cost, in_all.divided_by(4), stop),
                || batches.par_iter_mut().with_max_len(1).for_each(|batch| batch.improve(seed ^ round, turn, stop)),
            );
            let before = self.best_cost();
            join(&batches).into_iter().for_each(|layout| self.offer(layout));
            if round > 0 && self.best_cost() == before {
                return;
            }
        }
    }

    fn lower_cost(&mut self, stop: &StopRule, listener: &mut dyn FnMut(Option<i64>, i64)) {
        let (model, seed) = (self.model, self.request.seed);
        let mut annealers: Vec<_> = (0..rayon::current_num_threads().max(2) as u64)
            .map(|stream| Annealing::new(model, seed ^ (stream << 32)))
            .collect();
        let (mut turn, mut spent) = (FIRST_TURN, Effort::default());
        loop {
            listener(self.best_cost(), self.prover.bound);
            let Some(cost) = self.next_cost().filter(|_| spent < self.request.budget && !stop.is_due()) else { return };
            let (aim, floor) = (Aim { cost, parts: usize::MAX }, Aim { cost: self.prover.bound, parts: usize::MAX });
            let (from, goes_on) =
                (self.best.as_ref().unwrap_or(&self.rough), matches!(self.request.goal, Goal::WithinGap(_)));
            let near = self.near.as_ref().filter(|near| near.cost(model) <= cost);
            let is_few = model.items.len() <= FEW_ITEMS;
            let Some((first, others)) = annealers.split_first_mut() else { return };
            // Enumeration starts afresh in each turn, so it gets a long one whenever the effort so far has doubled.
            let is_long = spent.in_steps_of(LONGEST_TURN.in_steps_of(1)).is_power_of_two();
            let exact_turn = if is_long { spent.max(turn) } else { turn }.divided_by(if is_few { 1 } else { 16 });
            let prover = &mut self.prover;
            let (found, annealed) = rayon::join(
                || {
                    prover.raise_bound(cost, turn, stop);
                    match prover.decide(aim, exact_turn, stop) {
                        Verdict::Found(layout) => Some(layout),
                        Verdict::Impossible => None,
                        Verdict::Undecided => first.descend(
                            near.unwrap_or(from),
                            [aim, floor],
                            goes_on,
                            turn.divided_by(if is_few { 4 } else { 1 }),
                            stop,
                        ),
                    }
                },
                || {
                    others
                        .par_iter_mut()
                        .filter_map(|annealing| annealing.descend(from, [aim, floor], goes_on, turn, stop))
                        .collect::<Vec<_>>()
                },
            );
            found.into_iter().chain(annealed).for_each(|layout| self.offer(layout));
            spent += turn;
            turn = turn.times(2).min(LONGEST_TURN);
        }
    }

    /// Returns a bound on the parts at the best cost.
    fn lower_cuts(&mut self, stop: &StopRule) -> usize {
        let (model, mut least_parts) = (self.model, self.model.least_parts);
        let Some(mut cost) = self.best_cost() else { return least_parts };
        if let Goal::Decide(bins) = self.request.goal {
            cost = cost.max(i64::try_from(bins).unwrap_or(i64::MAX).min(self.model.dearest()));
        }
        let mut annealing = Annealing::new(model, self.request.seed);
        let (mut turn, mut spent) = (FIRST_TURN, Effort::default());
        while let Some(best) = self
            .best
            .as_ref()
            .filter(|best| best.num_parts() > least_parts && spent < self.request.cuts_budget && !stop.is_due())
        {
            let aims = [best.num_parts() - 1, least_parts].map(|parts| Aim { cost, parts });
            let exact_turn = spent.max(turn).divided_by(if model.items.len() <= FEW_ITEMS { 1 } else { 16 });
            let (verdict, annealed) = rayon::join(
                || self.prover.decide(aims[1], exact_turn, stop),
                || annealing.descend(best, aims, true, turn, stop),
            );
            least_parts += usize::from(matches!(verdict, Verdict::Impossible));
            let is_settled = !matches!(verdict, Verdict::Undecided);
            self.best = if let Verdict::Found(layout) = verdict { Some(layout) } else { annealed.or(self.best.take()) };
            spent += if is_settled { turn.divided_by(8) } else { turn };
            turn = if is_settled { turn } else { turn.times(2).min(LONGEST_TURN) };
        }
        least_parts
    }
}
