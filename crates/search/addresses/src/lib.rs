//! The formulation in which each part has an address. It packs under an alignment, and repacks so that little changes its
//! address. Its packings come from one local search, and its bounds from formulations that know only amounts.
//!
//! - `ground` is the problem in whole units, and `layout` is a map in the making.
//! - `placing` puts a stretch of an item into free memory, and `pushing` puts it in the place of others.
//! - `start` makes the first layouts, and `search` improves them by ruin and recreate.
//! - `subsets` proves the optimum for a few whole items.
//! - `script` orders the copies of a repacking.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod ground;
mod layout;
mod placing;
mod pushing;
mod script;
mod search;
mod start;
mod subsets;

use splitpack_core::features::{Feature, Features};
use splitpack_core::moves::Allowance;
use splitpack_core::origin::Origin;
use splitpack_core::{Bound, Method, Names, Packing, PackingBuilder, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::{Best, Effort, Findings, Found, Goal, Incumbent, Listener, Portfolio, Refusal, Request, Route};

use self::ground::{Aim, Ground};
pub use self::script::script_for;
use self::search::{Map, Task};
pub use self::start::in_order_of_alignment;

/// What each worker gets in the first round, before the relaxation has its turn.
const FIRST_BUDGET: Effort = Effort::from_millis(20);
/// It gets no more than this for each item then, since the exact methods settle a few items at once.
const FIRST_NANOS_PER_ITEM: u64 = 100_000;

/// It handles every feature, and is the last resort.
pub const ROUTE: Route =
    Route { handles: Features::ALL, refuses: Features::of(&[]), wants_help: true, search: cheapest };

fn cheapest(
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let no_old_map = Origin::new(PackingBuilder::new().finish(), &Names::new(), Vec::new(), ruled.instance());
    let allowance = if ruled.stock().is_some() { Allowance::Cost(0.into()) } else { Allowance::Bins(u64::MAX) };
    let ground = &Ground::new(ruled, &no_old_map.map_err(|_| Refusal::TooLarge)?, &allowance, Aim::Cost)?;
    let (cost_unit, ceiling) = (&ground.model().cost_unit, ground.model().cost_of_stock() as u64);
    let in_units = |cost: Size| cost_unit.count_up(&cost) as u64;
    let starts = request.starts.iter().copied().chain(request.hint).map(Some);
    let mut start: Option<Map> = None;
    for guide in [None].into_iter().chain(starts) {
        if start.is_none() || !stop.is_due() {
            start = start.into_iter().chain(start::map_near(ground, ruled, guide)).min_by_key(|map| map.value);
        }
    }
    let start = start.unwrap_or(Map { bins: None, value: ceiling + 1 });
    let mut incumbent =
        Incumbent::new(request.goal.clone(), start, request.bound.clone().map(in_units)).with_ceiling(ceiling);

    let report = &mut |cost, bound| listener(cost_unit.times(cost), cost_unit.times(bound));
    let task = Task { ground, seed: request.seed, stop: stop.clone() };
    let mut may_relax = !Features::used_by(ruled).has(Feature::Cuts);
    let (mut budget, mut left) = (FIRST_BUDGET, request.budget);
    while !incumbent.is_over() && !stop.is_due() && left > Effort::default() {
        let mut portfolio = Portfolio::new(&task, incumbent);
        let for_few_items = Effort::of(ground.model().items.len(), FIRST_NANOS_PER_ITEM);
        portfolio.run(budget.min(left).min(if budget == FIRST_BUDGET { for_few_items } else { budget }), report);
        incumbent = portfolio.finish(report);
        left.spend(budget);
        if may_relax && !incumbent.is_over() {
            // The search for whole items counts the aligned addresses, and is otherwise free to put an item anywhere.
            let bound = incumbent.bound().clone().map(|cost| cost_unit.times(cost));
            let relaxed = Request { bound, starts: &[], hint: None, budget: budget.divided_by(2), ..request.clone() };
            let found = (splitpack_whole::ROUTE.search)(ruled, &relaxed, stop, &mut |_, _| {})?;
            let packing = found.best.map(|best| best.packing);
            may_relax = packing.as_ref().is_none_or(|packing| ruled.cost_of(packing) > *found.bound.value());
            let mut bound = found.bound.map(in_units);
            if let Some(least) = (budget == FIRST_BUDGET).then(|| subsets::least_cost(ground)).flatten() {
                bound.raise(Bound::uncertified(least.min(ceiling + 1), Method::Enumeration));
            }
            let plan =
                packing.filter(|_| !stop.is_due()).and_then(|packing| start::map_near(ground, ruled, Some(&packing)));
            incumbent.take_in(Findings { plan, bound: Some(bound) }, "the relaxation");
        }
        // This comes after the relaxation, whose no may have a certificate.
        if !incumbent.is_over() && !(0..ground.model().items.len() as u32).all(|item| ground.has_a_start_for(item)) {
            return Err(Refusal::NoPacking(Bound::uncertified((), Method::Enumeration)));
        }
        budget = budget.next_round();
    }
    let (map, bound) = incumbent.into_parts();
    if *bound.value() > ceiling {
        return Err(Refusal::NoPacking(bound.implying(())));
    }
    let with_cuts = |packing| Best::at_cost(packing, Bound::new(0, Proof::Parts), ruled, &request.goal);
    let best = map.bins.map(|bins| with_cuts(ground.packing_of(&bins, ruled, None)));
    Ok(Found { bound: bound.map(|cost| cost_unit.times(cost)), bins: None, best })
}

/// A repacking in which each part has an address. What counts as moved is up to the old map.
pub struct Readdressing<'a> {
    ground: Ground,
    ruled: &'a RuledInstance,
    origin: &'a Origin,
    best: Option<Map>,
}

impl<'a> Readdressing<'a> {
    /// Leaves in place what it can of the old map, and puts the rest into free memory.
    ///
    /// # Errors
    /// If it is plain that no packing exists, or the instance is beyond a limit.
    pub fn new(ruled: &'a RuledInstance, origin: &'a Origin, allowance: &Allowance) -> Result<Self, Refusal> {
        let aim = if origin.keeps_addresses { Aim::KeepAddresses } else { Aim::KeepBins };
        let ground = Ground::new(ruled, origin, allowance, aim)?;
        Ok(Self { best: start::map_near(&ground, ruled, None), ground, ruled, origin })
    }

    /// What the best packing so far moves.
    pub fn moved(&self) -> Option<Size> {
        self.best.as_ref().map(|map| self.ground.model().unit.times(map.value))
    }

    /// Gives addresses to the parts of a packing within the allowance, and keeps that if it moves less.
    pub fn follow(&mut self, guide: &Packing) {
        let maps = self.best.take().into_iter().chain(start::map_near(&self.ground, self.ruled, Some(guide)));
        self.best = maps.min_by_key(|map| map.value);
    }

    /// Searches until the goal is reached by this `bound`, the budget is spent, or it has long found nothing better.
    pub fn search(
        &mut self,
        goal: &Goal,
        bound: &Size,
        budget: Effort,
        seed: u64,
        stop: &StopRule,
        listener: Listener<'_>,
    ) {
        let (unit, ceiling) = (&self.ground.model().unit, self.ground.setting.keepable as u64);
        let start = self.best.take().unwrap_or(Map { bins: None, value: ceiling + 1 });
        let bound = Bound::new(unit.count_up(bound) as u64, Proof::Volume);
        let task = Task { ground: &self.ground, seed, stop: stop.clone() };
        let mut portfolio = Portfolio::new(&task, Incumbent::new(goal.clone(), start, bound).with_ceiling(ceiling));
        let report = &mut |moved, bound| listener(unit.times(moved), unit.times(bound));
        portfolio.run(budget, report);
        self.best = Some(portfolio.finish(report).into_parts().0).filter(|map| map.bins.is_some());
    }

    /// The best packing, with its offsets and the numbers of its bins.
    pub fn into_packing(self) -> Option<Packing> {
        Some(self.ground.packing_of(&self.best?.bins?, self.ruled, Some(self.origin)))
    }
}
