//! The least that must move from an old map. Bins have an identity here, so no two of them are alike unless both are
//! spare. Annealing finds the packings, and branch and price the bounds.
//!
//! - `setting` is the problem in whole units, and `finish` and `rounding_repair` turn a layout back into a packing.
//! - `start` and `spill` mend the old map into a `state`. On that, `annealing` and then `polish` take random `steps`,
//!   whose amounts `flow` finds.
//! - `tree` divides the packings by `branching`. For each `subproblem`, the LP of `relaxation` and `rows` suggests
//!   `prices`. `lagrangian` and `contents` turn those into an exact bound, which `certificate` writes down.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.

mod annealing;
#[cfg(feature = "highs")]
mod branching;
mod certificate;
mod contents;
mod finish;
mod flow;
mod lagrangian;
mod polish;
mod prices;
#[cfg(feature = "highs")]
mod relaxation;
mod room_index;
mod rounding_repair;
#[cfg(feature = "highs")]
mod rows;
mod setting;
mod spill;
mod start;
mod state;
mod steps;
mod subproblem;
mod tally;
#[cfg(feature = "highs")]
mod tree;

use std::sync::Arc;

use rand::SeedableRng;
use splitpack_core::moves::Allowance;
use splitpack_core::origin::Origin;
use splitpack_core::{Bound, Method, Packing, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::Refusal;
use splitpack_engine::ablation::is_on;
use splitpack_engine::annealing::Rng;
use splitpack_engine::{BoxedWorker, Effort, Entry, Findings, Formulation, Goal, Incumbent, Plan, Portfolio};
use splitpack_parts::layout::Layout;
use splitpack_parts::units::Rounding;

use self::annealing::Annealer;
use self::certificate::{Node, bound_of};
use self::lagrangian::{Depth, LagrangianBound};
use self::prices::Prices;
use self::setting::Setting;
use self::state::State;
use self::steps::Stepper;
use self::subproblem::Subproblem;

const ANNEALING: &str = "repack/annealing";
/// The LP is tried up to this product of the items and the sites.
#[cfg(feature = "highs")]
const MAX_PAIRS_FOR_LP: usize = 1_000_000;
/// The steps for fewer moves and cuts: so many for each amount that has changed, within these limits.
const POLISH_STEPS_PER_CHANGE: usize = 150;
const MIN_POLISH_STEPS: usize = 3000;
const MAX_POLISH_STEPS: usize = 100_000;
/// So many times as many, if the fewest cuts are asked for.
const THOROUGH_POLISH: usize = 100;

/// What a repacking is asked.
#[derive(Clone, Debug)]
pub struct RepackRequest<'a> {
    /// The old map.
    pub origin: &'a Origin,
    /// The bins that may be used.
    pub allowance: &'a Allowance,
    /// When the search is over.
    pub goal: Goal,
    /// Any packing within the allowance. Without one, the search gives up unless it finds its own within `patience`.
    pub fallback: Option<&'a Packing>,
    /// What each worker may spend until there is a packing.
    pub patience: Effort,
    /// It gives up by this rule too, until there is a packing.
    pub give_up: &'a StopRule,
    /// The search for the least amount leaves this share of the time for the moves, the cuts and the certificate.
    pub share_in_reserve: f64,
    /// Whether to spend more than a moment on the moves and the cuts.
    pub is_thorough: bool,
    /// The seed for annealing.
    pub seed: u64,
}

/// A packing whose bins have their numbers, and a bound on what any packing within the allowance moves. `None` if no
/// packing was found. The listener hears the amount and its bound.
///
/// # Errors
/// If it is plain that no packing exists, or the instance is beyond a limit.
pub fn repack(
    ruled: &RuledInstance,
    request: &RepackRequest<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(Size, Size),
) -> Result<Option<(Packing, Bound<Size>)>, Refusal> {
    let setting = Setting::new(ruled, request.origin, request.allowance, Rounding::ForBounds)?;
    let Some((layout, bound)) = search(&setting, ruled, request, stop, listener) else { return Ok(None) };
    let bound = true_bound(bound, &setting, request.origin);
    if let Some(packing) = true_packing(layout, &setting, ruled, request) {
        return Ok(Some((packing, bound)));
    }
    // Rounding has let through what is a hair too much, so a second search rounds the other way.
    let Ok(setting) = Setting::new(ruled, request.origin, request.allowance, Rounding::ForPackings) else {
        return Ok(None);
    };
    let Some((layout, _)) = search(&setting, ruled, request, stop, &mut |_, _| {}) else { return Ok(None) };
    Ok(true_packing(layout, &setting, ruled, request).map(|packing| (packing, bound)))
}

/// The packing for the true sizes. `None` if they were rounded, and the layout does not hold them or costs too much.
fn true_packing(
    layout: Layout,
    setting: &Setting,
    ruled: &RuledInstance,
    request: &RepackRequest<'_>,
) -> Option<Packing> {
    let packing = finish::into_packing(layout, setting, ruled, request.origin)?;
    if setting.model.is_exact() {
        return Some(packing);
    }
    let is_affordable = match request.allowance {
        Allowance::Cost(budget) => ruled.cost_of(&packing) <= *budget,
        Allowance::Bins(_) => true,
    };
    (is_affordable && ruled.check_packing(&packing).is_ok()).then_some(packing)
}

/// The bound for the true sizes. If they were rounded, each item and each old part may have cost the model a unit.
fn true_bound(bound: Bound<u64>, setting: &Setting, origin: &Origin) -> Bound<Size> {
    let model = &setting.model;
    if model.unit.is_exact {
        return bound.map(|moved| model.unit.times(moved));
    }
    match bound.value().saturating_sub(2 * (model.items.len() + origin.places().len()) as u64) {
        0 => Bound::new(0, Proof::Volume),
        moved => Bound::uncertified(model.unit.times(moved), Method::Lp),
    }
}

/// Runs the workers from the old map and from the fallback, and then tidies the best layout.
fn search(
    setting: &Setting,
    ruled: &RuledInstance,
    request: &RepackRequest<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(Size, Size),
) -> Option<(Layout, Bound<u64>)> {
    let lagrangian = &LagrangianBound::new(setting);
    let stop_for_search = stop.for_share_of_time(1.0 - request.share_in_reserve);
    let repacking = Repacking { lagrangian, seed: request.seed, stop: stop_for_search };
    let ceiling = setting.keepable as u64;
    let none_yet = NewMap { layout: None, moved: ceiling + 1 };
    let (mut annealer, bound) =
        rayon::join(|| Annealer::new(setting, request.seed, 0, &repacking.stop), || plain_bound(lagrangian, stop));
    let mut incumbent = Incumbent::new(request.goal.clone(), none_yet, bound).with_ceiling(ceiling);
    let fallback = request.fallback.and_then(|packing| NewMap::from_new_packing(packing, setting, ruled));
    incumbent.take_in(Findings { plan: fallback, bound: None }, "a new packing");
    if is_on("repack/first-descent") {
        incumbent.take_in(annealer.descend(&incumbent), "a first descent");
    }

    let listener = &mut |moved, bound| listener(setting.model.unit.times(moved), setting.model.unit.times(bound));
    let mut portfolio = Portfolio::new(&repacking, incumbent);
    portfolio.run_until(request.patience, request.give_up, listener);
    if portfolio.incumbent().plan().layout.is_some() {
        portfolio.run(Effort::UNLIMITED, listener);
        portfolio.salvage(stop);
    }
    let (NewMap { layout, moved }, bound) = portfolio.finish(listener).into_parts();
    let layout = layout?;

    let mut state = annealer.into_state(moved).unwrap_or_else(|| State::new(setting, layout));
    let mut stepper = Stepper::new(Rng::seed_from_u64(request.seed));
    let num_steps =
        (state.tally.num_changes as usize * POLISH_STEPS_PER_CHANGE).clamp(MIN_POLISH_STEPS, MAX_POLISH_STEPS);
    if is_on("repack/polish") {
        polish::polish(
            &mut state,
            &mut stepper,
            num_steps * if request.is_thorough { THOROUGH_POLISH } else { 1 },
            stop,
        );
    }
    Some((state.into_remembered(), bound))
}

/// What each bin alone shows, if whatever leaves it finds room elsewhere.
fn plain_bound(lagrangian: &LagrangianBound<'_>, stop: &StopRule) -> Bound<u64> {
    let prices = Prices::plain(lagrangian.setting);
    let subproblem = Subproblem::root(lagrangian.setting, lagrangian.setting.keepable);
    match lagrangian.evaluate(&subproblem, &prices, Depth::Plain, stop).least_moved {
        0 => Bound::new(0_u64, Proof::Volume),
        moved => bound_of(lagrangian, &[Node::Priced(Arc::new(prices))], moved as u64),
    }
}

/// The plan of this formulation.
struct NewMap {
    /// `None` until a packing is known.
    layout: Option<Layout>,
    moved: u64,
}

impl NewMap {
    /// `None` if the layout is no packing within the allowance.
    fn of(layout: Layout, setting: &Setting) -> Option<Self> {
        Some(Self { moved: setting.moved_by(&layout)? as u64, layout: Some(layout) })
    }

    /// A packing that pays no heed to the old map, with its bins put in the places of the old ones.
    fn from_new_packing(packing: &Packing, setting: &Setting, ruled: &RuledInstance) -> Option<Self> {
        let layout = Layout::near(packing, &setting.model, ruled)?;
        Self::of(start::from_new_packing(setting, layout)?, setting)
    }
}

impl Plan for NewMap {
    fn value(&self) -> u64 {
        self.moved
    }
}

struct Repacking<'a> {
    lagrangian: &'a LagrangianBound<'a>,
    seed: u64,
    stop: StopRule,
}

impl Formulation for Repacking<'_> {
    type Plan = NewMap;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![
            Entry::new(ANNEALING, 0, |repacking: &Self| Some(repacking.spare_worker(0)?.1)),
            #[cfg(feature = "highs")]
            Entry::new(
                "repack/branch-and-price",
                splitpack_engine::HEAD_START,
                |Repacking { lagrangian, stop, .. }| {
                    let is_small = lagrangian.sites.len() * lagrangian.setting.model.items.len() <= MAX_PAIRS_FOR_LP;
                    is_small.then(|| Box::new(tree::Tree::new(lagrangian, stop)) as _)
                },
            ),
        ]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, NewMap>)> {
        Some((ANNEALING, Box::new(Annealer::new(self.lagrangian.setting, self.seed, stream, &self.stop))))
    }

    fn is_sound(&self, plan: &NewMap) -> bool {
        plan.layout.as_ref().is_none_or(|layout| self.lagrangian.setting.moved_by(layout) == Some(plan.moved as i64))
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}
