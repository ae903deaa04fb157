//! The way in: from an instance with rules to one that the group theorem can take, and from groups back to a packing.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use splitpack_core::features::{Feature, Features};
use splitpack_core::{
    Bound, CutsBound, Instance, Integer, Names, Packing, Proof, RuledInstance, StopRule, count_cuts, each_width,
};
use splitpack_engine::{Best, CutsEffort, Effort, Found, Goal, Listener, Refusal, Request, Route};
use splitpack_graph::internal::{Groups, groups_of, pour_tidily, with_empty_items};

use crate::cuts::fewer_cuts;
use crate::search::{GroupsRequest, fewest_bins};

/// The most that the cuts get unless the fewest are asked for: about a fifth of a typical solve.
const LITTLE_EFFORT: Effort = Effort::from_millis(1);
/// Between these numbers of items it grows with them, so that a short list is done within a millisecond.
const ITEMS_FOR_LITTLE_EFFORT: RangeInclusive<u64> = 100..=500;
/// With more items than this, setting the search up would take longer than that.
const MAX_ITEMS_FOR_LITTLE_EFFORT: usize = 10_000;

/// This formulation handles the paper's problem. It is the quickest, and needs bins that are all alike.
pub const ROUTE: Route = Route {
    handles: Features::of(&[Feature::Cuts]),
    refuses: Features::of(&[Feature::SeveralTypes]),
    wants_help: false,
    search,
};

fn search(
    ruled: &RuledInstance,
    request: &Request<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Found, Refusal> {
    let reduction = Reduction::of(ruled)?;
    let instance = reduction.reduced();
    let bins_to_decide = request.goal.bins_to_decide(ruled);
    let hint = request.hint.or(request.starts.first().copied()).map(|packing| groups_in(instance, packing));
    let for_groups = GroupsRequest {
        goal: bins_to_decide.map_or(request.goal.clone(), Goal::Decide),
        hint: hint.as_ref(),
        budget: request.budget,
        wants_certificate: true,
        proof_size: request.proof_size,
        seed: request.seed,
    };
    let found = fewest_bins(instance, for_groups, stop, &mut |bins, bound| listener(bins.into(), bound.into()));
    let is_no = bins_to_decide.is_some_and(|most| *found.bound.bins() > most);
    if is_no && ruled.stock().is_some() {
        return Err(Refusal::NoPacking(found.bound.implying(())));
    }
    let best = (!is_no).then(|| {
        let (mut packing, cuts) =
            reduction.finish(&found.groups, bins_to_decide.unwrap_or(0), request.cuts, request.seed, stop);
        if let Some([only]) = ruled.stock() {
            let mut types = Names::new();
            types.push(&only.name, packing.num_runs());
            packing = packing.with_types(types);
        }
        // Further bins that cost nothing might save cuts, unless the search has had them all.
        let pays_for_bins = bins_to_decide.is_some() || !ruled.bin_types()[0].cost.is_zero();
        let cuts_at_cost = if pays_for_bins { cuts.value().clone() } else { Integer::new() };
        Best { packing, cuts, cuts_at_cost }
    });
    Ok(Found { bound: ruled.cost_of_bins(&found.bound), bins: Some(found.bound), best })
}

/// An instance with only the rules that the group theorem can take, which are then part of its sizes.
pub struct Reduction<'a> {
    /// What packers and pouring work on.
    pub in_whole_grains: Cow<'a, Instance>,
    /// What searches and bounds work on, if empty items need slots.
    with_specks: Option<Cow<'a, Instance>>,
}

impl<'a> Reduction<'a> {
    /// # Errors
    /// If a bin does not hold one grain.
    pub fn of(ruled: &'a RuledInstance) -> Result<Self, Refusal> {
        if ruled.common_rules().usable(ruled.instance().spec()).is_none() && !ruled.instance().total_size().is_zero() {
            return Err(Refusal::NoPacking(Bound::new((), Proof::LargestItem)));
        }
        Ok(Self {
            in_whole_grains: ruled.in_whole_grains(),
            with_specks: (ruled.num_kept_empty() > 0).then(|| ruled.reduced()),
        })
    }

    /// What searches and bounds work on.
    pub fn reduced(&self) -> &Instance {
        self.with_specks.as_ref().unwrap_or(&self.in_whole_grains)
    }

    /// Whether there are empty items that need slots.
    pub fn keeps_empty_items(&self) -> bool {
        self.with_specks.is_some()
    }

    /// Adds the empty items to a packing of the others, if they are to be kept.
    pub fn completed(&self, packing: Packing) -> Packing {
        if self.keeps_empty_items() { with_empty_items(&self.in_whole_grains, &packing) } else { packing }
    }

    /// Pours the groups, and then regroups for fewer cuts in the bins that they took, or in `spare_up_to` if that is more.
    /// Returns the packing, and a bound on the cuts in those bins.
    pub fn finish(
        &self,
        groups: &Groups,
        spare_up_to: u64,
        effort: CutsEffort,
        seed: u64,
        stop: &StopRule,
    ) -> (Packing, Bound<Integer>) {
        let instance = self.reduced();
        let mut packing = pour(instance, groups);
        let max_bins = packing.num_bins().clone().max(spare_up_to.into());
        let mut bound: Bound<Integer> = CutsBound::simple(instance, &max_bins).into();
        if let Some(budget) = budget_for_cuts(instance, effort)
            && count_cuts(instance, &packing) > *bound.value()
        {
            let start = &groups_in(instance, &packing);
            let better = each_width!(instance.scaled(), scaled => {
                fewer_cuts(scaled, start, &max_bins, &mut bound, budget, seed, stop)
            });
            if let Some(groups) = better {
                packing = pour(instance, &groups);
            }
        }
        if self.keeps_empty_items() {
            packing = self.completed(pour(&self.in_whole_grains, &groups_in(instance, &packing)));
        }
        (packing, bound)
    }
}

fn pour(instance: &Instance, groups: &Groups) -> Packing {
    each_width!(instance.scaled(), scaled => pour_tidily(scaled, groups))
}

fn groups_in(instance: &Instance, packing: &Packing) -> Groups {
    each_width!(packing.bins(), bins => groups_of(bins, instance.num_items()))
}

/// `None` if a search for the cuts is not worth setting up. Even the least effort has one, since a packing with fewer
/// cuts is likelier to keep the rules that are ignored here.
fn budget_for_cuts(instance: &Instance, effort: CutsEffort) -> Option<Effort> {
    let (few, many) = ITEMS_FOR_LITTLE_EFFORT.into_inner();
    match effort {
        CutsEffort::UpTo(budget) => Some(budget),
        _ if instance.num_items() - instance.num_empty() > MAX_ITEMS_FOR_LITTLE_EFFORT => None,
        _ => Some(LITTLE_EFFORT.divided_by(many).times((instance.num_items() as u64).clamp(few, many))),
    }
}
