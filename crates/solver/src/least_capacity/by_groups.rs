//! The least capacity where the group theorem holds. Groups that fit at one capacity say exactly how small it can be.

use splitpack_core::answer::Packed;
use splitpack_core::numbers::Number;
use splitpack_core::{BinBudget, LowerBound, Rational, RuledInstance, each_width};
use splitpack_engine::Goal;
use splitpack_graph::internal::Groups;
use splitpack_groups::{GroupsRequest, fewest_bins, groups_with_enough_slots};
use splitpack_level::Setting;

use super::apportion::{Claim, least_load};
use super::narrowing::{Probe, Witness};
use crate::SolveError;
use crate::context::Context;
use crate::error::reduction_of;

/// Groups of items, for so many bins.
pub(super) struct ByGroups {
    groups: Groups,
    budget: BinBudget,
}

impl ByGroups {
    /// Groups that are found without a search. `instance` has the least capacity that is not yet ruled out.
    pub(super) fn first(instance: &RuledInstance, budget: BinBudget) -> Self {
        Self { groups: groups_with_enough_slots(&instance.reduced(), budget.bins.get()), budget }
    }
}

impl Witness for ByGroups {
    fn load(&self, instance: &RuledInstance) -> Option<Rational> {
        let padded = instance.padded();
        // With one part a bin, the parts bound is reached. So is any bound if there is nothing to pack.
        if padded.spec().k() == 1 || padded.total_size().is_zero() {
            return Some(padded.spec().capacity().clone().into());
        }
        let claims: Vec<Claim> = each_width!(padded.scaled(), scaled => {
            let claim = |group: &[u32]| Claim {
                size: Number::total(group.iter().map(|&item| &scaled.sizes[item as usize])).to_size(scaled.scale).into(),
                least_bins: (group.len() - 1).div_ceil(scaled.k - 1).max(1),
            };
            self.groups.iter().map(claim).collect()
        });
        least_load(&claims, &self.budget.bins.get().into())
    }

    fn probe(&self, instance: &RuledInstance, context: Context<'_>) -> Result<Probe<Self>, SolveError> {
        let bins = self.budget.bins.get();
        let (goal, seed) = (Goal::Decide(bins), context.options.seed);
        let request = GroupsRequest {
            goal,
            hint: Some(&self.groups),
            budget: context.budget,
            wants_certificate: false,
            proof_size: context.options.proof_size(),
            seed,
        };
        let found = fewest_bins(&instance.reduced(), request, context.stop, &mut |_, _| {});
        if *found.bound.bins() > bins {
            return Ok(Probe::needing(&found.bound, bins));
        }
        Ok(Probe::using(Some(Self { groups: found.groups, budget: self.budget }), found.bins.unwrap_or(u64::MAX), bins))
    }

    fn finish(self, instance: &RuledInstance, context: Context<'_>) -> Result<Packed, SolveError> {
        let reduction = reduction_of(instance).map_err(|failure| failure.error(instance))?;
        let Context { options, stop, .. } = context;
        let (packing, cuts) =
            reduction.finish(&self.groups, self.budget.bins.get(), options.cuts_effort(), options.seed, stop);
        // The search over parts starts from this packing, and that over groups has not seen it.
        let uncut = Setting::new(instance, Some(self.budget)).largest_first_if_better(&packing);
        Ok(Packed {
            cuts: Some(cuts),
            ..Packed::new(uncut.unwrap_or(packing), LowerBound::simple(reduction.reduced()))
        })
    }
}
