//! The least that must move from an old map. Bins have an identity here, so no two of them are alike unless both are
//! spare. Annealing finds the packings, and branch and price the bounds.
//!
//! - `setting` is the problem in whole units, and `finish` and `rounding_repair` turn a layout back into a packing.
//! - `conflicts` has the labels and the resources.
//! - `resized` is the old map with the new sizes. `eviction` mends it greedily, with `cover` for the parts that leave.
//! - `start` and `spill` make a `state` of it. On that, `annealing` and then `polish` take random `steps`,
//!   whose amounts `flow` finds.
//! - `tree` divides the packings by `branching`. For each `subproblem`, the LP of `relaxation` and `rows` suggests
//!   `prices`. `lagrangian` and `contents` turn those into an exact bound, which `certificate` writes down.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
#![cfg_attr(
    not(feature = "highs"),
    allow(dead_code, reason = "only the LP branches, and needs more than plain prices")
)]

mod annealing;
#[cfg(feature = "highs")]
mod branching;
mod certificate;
pub mod conflicts;
mod contents;
mod cover;
mod eviction;
mod finish;
mod flow;
mod lagrangian;
mod polish;
mod prices;
#[cfg(feature = "highs")]
mod relaxation;
mod resized;
mod room_index;
mod rounding_repair;
#[cfg(feature = "highs")]
mod rows;
pub mod setting;
mod spill;
mod start;
mod state;
mod steps;
mod subproblem;
mod tally;
#[cfg(feature = "highs")]
mod tree;

use std::sync::Arc;

use rayon::prelude::*;
use splitpack_core::moves::{Allowance, Roomier};
use splitpack_core::origin::Origin;
use splitpack_core::stop::Setup;
use splitpack_core::{Bound, Method, Packing, Proof, RuledInstance, Size, StopRule};
use splitpack_engine::ablation::{is_on, unless_off};
use splitpack_engine::{BoxedWorker, Effort, Entry, Findings, Formulation, Goal, Incumbent, Plan, Portfolio, Refusal};
use splitpack_parts::layout::Layout;
use splitpack_parts::units::Rounding;

use self::annealing::Annealer;
use self::certificate::{Node, bound_of};
use self::eviction::{Evicted, Eviction};
use self::lagrangian::LagrangianBound;
use self::resized::Resized;
use self::setting::Setting;
use self::state::State;

const ANNEALING: &str = "repack/annealing";
/// The LP is tried up to this product of the items and the sites.
#[cfg(feature = "highs")]
const MAX_PAIRS_FOR_LP: usize = 1_000_000;
/// Listing the moves and checking them takes about so many times as long as the set-up and the greedy rules.
const SETUPS_TO_FINISH: f64 = 3.0;
/// "A few more bins" are one for every so many, or part thereof.
const BINS_PER_EXTRA_BIN: usize = 20;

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
    /// Whether mending the old map within this allowance has failed before. It is then not tried once the time is up.
    pub is_repeated: bool,
    /// What each worker may spend until there is a packing.
    pub patience: Effort,
    /// What each may spend after that.
    pub budget: Effort,
    /// It gives up by this rule too, until there is a packing.
    pub give_up: &'a StopRule,
    /// The search for the least amount leaves this share of the time for the moves, the cuts and the certificate.
    pub share_in_reserve: f64,
    /// Whether to spend more than a moment on the moves and the cuts.
    pub is_thorough: bool,
    /// The seed for annealing.
    pub seed: u64,
}

/// What a search has found.
pub struct Repacked {
    /// Its bins have their numbers.
    pub packing: Packing,
    /// No packing within the allowance moves less.
    pub bound: Bound<Size>,
    /// A few more bins that would save most of the moving, if there are such.
    pub roomier: Option<Roomier>,
}

/// Searches for the packing that moves least. `None` if none was found. The listener hears the amount and its bound.
///
/// # Errors
/// If it is plain that no packing exists, or the instance is beyond a limit.
pub fn repack(
    ruled: &RuledInstance,
    request: &RepackRequest<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(Size, Size),
) -> Result<Option<Repacked>, Refusal> {
    let setup = stop.time_setup();
    let setting_for = |rounding| Setting::new(ruled, request.origin, request.allowance, Size::default(), rounding);
    let setting = &setting_for(Rounding::ForBounds)?;
    let Some((layout, bound)) = search(setting, ruled, request, setup, listener) else { return Ok(None) };
    let roomier = roomier(setting, &layout, request.allowance, stop);
    let bound = true_bound(bound, setting, request.origin);
    let packing = true_packing(layout, setting, ruled, request).or_else(|| {
        // Rounding has let through what is a hair too much, so a second search rounds the other way.
        let setup = stop.time_setup();
        let setting = &setting_for(Rounding::ForPackings).ok()?;
        let (layout, _) = search(setting, ruled, request, setup, &mut |_, _| {})?;
        true_packing(layout, setting, ruled, request)
    });
    Ok(packing.map(|packing| Repacked { packing, bound, roomier }))
}

/// What the greedy rules move with a few more bins, if that is at most half of what the layout does.
fn roomier(setting: &Setting, layout: &Layout, allowance: &Allowance, stop: &StopRule) -> Option<Roomier> {
    let Allowance::Bins(allowed) = *allowance else { return None };
    let moved = Some(setting.amount_moved_by(layout)).filter(|&moved| moved > 0)?;
    let num_extra = (allowed as usize).div_ceil(BINS_PER_EXTRA_BIN);
    let greedy = by_eviction(setting, &Resized::of(setting), num_extra, stop)?;
    let bins = greedy.layout?.bins.iter().filter(|bin| !bin.parts.is_empty()).count() as u64;
    let saves_most = bins > allowed && 2 * greedy.moved <= moved as u64;
    saves_most.then(|| Roomier { bins, moved: setting.model.unit.times(greedy.moved) })
}

/// The packing for the true sizes. `None` if they were rounded, and the layout does not hold them or costs too much.
fn true_packing(
    layout: Layout,
    setting: &Setting,
    ruled: &RuledInstance,
    request: &RepackRequest<'_>,
) -> Option<Packing> {
    let packing = finish::into_packing(layout, setting, ruled, request.origin)?;
    let is_affordable = || match request.allowance {
        Allowance::Cost(budget) => ruled.cost_of(&packing) <= *budget,
        Allowance::Bins(_) => true,
    };
    (setting.model.is_exact() || (is_affordable() && ruled.check_packing(&packing).is_ok())).then_some(packing)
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
    setup: Setup<'_>,
    listener: &mut dyn FnMut(Size, Size),
) -> Option<(Layout, Bound<u64>)> {
    let (lagrangian, resized) = (&LagrangianBound::new(setting), &Resized::of(setting));
    let stop = setup.stop();
    let may_mend = !request.is_repeated || !stop.is_due();
    let mend = || may_mend.then(|| by_eviction(setting, resized, 0, stop)).flatten();
    let (plan, bound) = rayon::join(mend, || plain_bound(lagrangian, stop));
    let stop = &if plan.is_some() { setup.stop_leaving(SETUPS_TO_FINISH) } else { stop.clone() };
    let stop_for_search = stop.for_share_of_time(1.0 - request.share_in_reserve);
    let repacking = Repacking { lagrangian, resized, seed: request.seed, stop: stop_for_search };
    let ceiling = setting.keepable as u64;
    let none_yet = NewMap { layout: None, moved: ceiling + 1 };
    let mut incumbent = Incumbent::new(request.goal.clone(), none_yet, bound).with_ceiling(ceiling);
    let is_mended = plan.is_some();
    debug_assert!(plan.iter().all(|plan| repacking.is_sound(plan)), "eviction offers an unsound plan");
    incumbent.take_in(Findings { plan, bound: None }, "eviction");
    let mut annealer = None;
    if may_mend && !incumbent.is_over() && (!is_mended || !repacking.stop.is_due()) {
        let annealer = annealer.insert(Annealer::new(setting, resized, request.seed, 0, &repacking.stop));
        if is_on("repack/first-descent") {
            // Until there is a packing, the caller needs some of the time to look for a new one.
            let stop = if is_mended || request.fallback.is_some() { &repacking.stop } else { request.give_up };
            incumbent.take_in(annealer.descend(&incumbent, stop), "a first descent");
        }
    }
    if !is_mended || !stop.is_due() {
        let fallback = request.fallback.and_then(|packing| Layout::near(packing, &setting.model, ruled));
        let fallback = fallback.and_then(|layout| NewMap::of(start::from_new_packing(setting, layout), setting));
        incumbent.take_in(Findings { plan: fallback, bound: None }, "a new packing");
    }

    let listener = &mut |moved, bound| listener(setting.model.unit.times(moved), setting.model.unit.times(bound));
    let mut portfolio = Portfolio::new(&repacking, incumbent);
    portfolio.run_until(request.patience, request.give_up, listener);
    if portfolio.incumbent().plan().layout.is_some() {
        portfolio.run(request.budget, listener);
        portfolio.salvage(stop);
    }
    let (NewMap { layout, moved }, bound) = portfolio.finish(listener).into_parts();
    let layout = layout?;

    if stop.is_due() {
        return Some((layout, bound));
    }
    let mut state =
        annealer.and_then(|annealer| annealer.into_state(moved)).unwrap_or_else(|| State::new(setting, layout));
    if is_on("repack/polish") {
        polish::polish(&mut state, request.seed, request.is_thorough, stop);
    }
    Some((state.memory, bound))
}

/// The best that the greedy rules find, with so many more bins than the setting allows.
fn by_eviction(setting: &Setting, resized: &Resized, num_extra: usize, stop: &StopRule) -> Option<NewMap> {
    let mut styles =
        vec![("repack/evict-least-loss", Evicted::LeastLoss), ("repack/evict-smallest", Evicted::Smallest)];
    if setting.model.items.iter().any(|item| item.may_be_cut()) {
        styles.push(("repack/evict-overflow", Evicted::Overflow));
    }
    let in_style = |(name, evicted)| {
        let layout = unless_off(name, || Eviction::new(setting, resized.clone(), num_extra).run(evicted, stop))?;
        Some(NewMap { moved: setting.amount_moved_by(&layout) as u64, layout: Some(layout) })
    };
    styles.into_par_iter().filter_map(in_style).min_by_key(|plan| plan.moved)
}

fn plain_bound(lagrangian: &LagrangianBound<'_>, stop: &StopRule) -> Bound<u64> {
    let mut bound = match lagrangian.by_single_bins(stop) {
        (_, 0) => Bound::new(0_u64, Proof::Volume),
        (prices, moved) => bound_of(lagrangian, &[Node::Priced(Arc::new(prices))], moved as u64),
    };
    bound.raise(Bound::uncertified(lagrangian.setting.least_lost_to_conflicts() as u64, Method::Counting));
    bound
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
}

impl Plan for NewMap {
    fn value(&self) -> u64 {
        self.moved
    }
}

struct Repacking<'a> {
    lagrangian: &'a LagrangianBound<'a>,
    resized: &'a Resized,
    seed: u64,
    stop: StopRule,
}

impl Formulation for Repacking<'_> {
    type Plan = NewMap;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![
            Entry::new(ANNEALING, 0, |repacking: &Self| Some(repacking.spare_worker(0)?.1)),
            #[cfg(feature = "highs")]
            Entry::new("repack/branch-and-price", splitpack_engine::HEAD_START, |Self { lagrangian, stop, .. }| {
                let is_small = lagrangian.sites.len() * lagrangian.setting.model.items.len() <= MAX_PAIRS_FOR_LP;
                is_small.then(|| Box::new(tree::Tree::new(lagrangian, stop)) as _)
            }),
        ]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, NewMap>)> {
        Some((ANNEALING, Box::new(Annealer::new(self.lagrangian.setting, self.resized, self.seed, stream, &self.stop))))
    }

    fn is_sound(&self, plan: &NewMap) -> bool {
        plan.layout.as_ref().is_none_or(|layout| self.lagrangian.setting.moved_by(layout) == Some(plan.moved as i64))
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}
