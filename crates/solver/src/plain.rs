//! Instances that the group theorem can take: the packers, the search over groups, and the way from groups to a packing.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use splitpack_core::internal::Packed;
use splitpack_core::{
    Bound, CutsBound, Instance, Integer, LowerBound, Packing, Rational, RuledInstance, count_cuts, each_width,
};
use splitpack_engine::{Effort, Goal};
use splitpack_graph::internal::{Groups, groups_of, pour_tidily, with_empty_items};
use splitpack_groups::{Found, Request, cuts};
use splitpack_offline::{five_fourths, seven_fifths, window};
use splitpack_online::{best_fit, next_fit};

use crate::absolute::absolute;
use crate::answer::Context;
use crate::{Algorithm, Options, Progress, SolveError};

/// The most that the cuts get unless the fewest are asked for: about a fifth of a typical solve.
const LITTLE_EFFORT: Effort = Effort::from_millis(1);
/// Between these numbers of items it grows with them, so that a short list is done within a millisecond.
const ITEMS_FOR_LITTLE_EFFORT: RangeInclusive<u64> = 100..=500;
/// With more items than this, setting the search up would take longer than that.
const MAX_ITEMS_FOR_LITTLE_EFFORT: usize = 10_000;

pub(crate) struct Plain<'a> {
    /// What packers and pouring work on.
    pub(crate) in_whole_grains: Cow<'a, Instance>,
    /// What searches and bounds work on, if empty items need slots.
    with_specks: Option<Cow<'a, Instance>>,
}

impl<'a> Plain<'a> {
    pub(crate) fn of(ruled: &'a RuledInstance) -> Result<Self, SolveError> {
        if ruled.common_rules().usable(ruled.instance().spec()).is_none() && !ruled.instance().total_size().is_zero() {
            return Err(SolveError::GrainAboveCapacity);
        }
        Ok(Self {
            in_whole_grains: ruled.in_whole_grains(),
            with_specks: (ruled.num_kept_empty() > 0).then(|| ruled.reduced()),
        })
    }

    pub(crate) fn reduced(&self) -> &Instance {
        self.with_specks.as_ref().unwrap_or(&self.in_whole_grains)
    }

    pub(crate) fn keeps_empty_items(&self) -> bool {
        self.with_specks.is_some()
    }

    /// Adds the empty items to a packing of the others, if they are to be kept.
    pub(crate) fn completed(&self, packing: Packing) -> Packing {
        if self.keeps_empty_items() { with_empty_items(&self.in_whole_grains, &packing) } else { packing }
    }

    /// Packs by the algorithm that the options name.
    pub(crate) fn fewest_bins(
        &self,
        context: Context<'_>,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Packed, SolveError> {
        context.check_gap()?;
        let Options { algorithm, gap, .. } = context.options;
        let instance = &*self.in_whole_grains;
        let packing = match algorithm {
            Algorithm::Auto | Algorithm::Exact => return Ok(self.optimise(gap, context, listener)),
            Algorithm::Absolute => return absolute(self, context, listener),
            Algorithm::NextFit => next_fit(instance),
            Algorithm::BestFit => best_fit(instance),
            Algorithm::SevenFifths => seven_fifths(instance)?,
            Algorithm::FiveFourths => five_fourths(instance)?,
            Algorithm::Window => window(instance),
        };
        Ok(Packed::new(self.completed(packing), LowerBound::simple(self.reduced())))
    }

    /// Searches until the packing is within `gap` of the bound, or the stop rule is due.
    pub(crate) fn optimise(&self, gap: &Rational, context: Context<'_>, listener: &mut dyn FnMut(&Progress)) -> Packed {
        let found = self.search(Goal::WithinGap(gap.clone()), Effort::UNLIMITED, context, listener);
        self.finish(&found.groups, found.bound, 0, context)
    }

    /// Searches for groups in few bins.
    pub(crate) fn search(
        &self,
        goal: Goal,
        budget: Effort,
        context: Context<'_>,
        listener: &mut dyn FnMut(&Progress),
    ) -> Found {
        let (proof_size, seed) = (context.options.proof_size(), context.options.seed);
        let request = Request { goal, hint: None, budget, wants_certificate: true, proof_size, seed };
        let mut report = |bins: u64, bound: u64| listener(&Progress::new(bins.into(), bound.into()));
        splitpack_groups::search(self.reduced(), request, context.stop, &mut report)
    }

    /// Pours the groups, and then regroups for fewer cuts in the bins that they took, or in `spare_up_to` if that is more.
    pub(crate) fn finish(&self, groups: &Groups, bins: LowerBound, spare_up_to: u64, context: Context<'_>) -> Packed {
        let (instance, options) = (self.reduced(), context.options);
        let mut packing = pour(instance, groups);
        let max_bins = packing.num_bins().clone().max(spare_up_to.into());
        let mut cuts_bound: Bound<Integer> = CutsBound::simple(instance, &max_bins).into();
        let is_worth_it =
            options.fewest_cuts || instance.num_items() - instance.num_empty() <= MAX_ITEMS_FOR_LITTLE_EFFORT;
        if is_worth_it && count_cuts(instance, &packing) > *cuts_bound.value() {
            let start = &groups_in(instance, &packing);
            let budget = effort_for_cuts(instance.num_items(), options);
            let request = cuts::Request { start, max_bins: &max_bins, budget, seed: options.seed };
            let found = cuts::fewest_cuts(instance, &request, context.stop);
            cuts_bound = found.bound;
            if let Some(groups) = found.groups {
                packing = pour(instance, &groups);
            }
        }
        if self.keeps_empty_items() {
            packing = self.completed(pour(&self.in_whole_grains, &groups_in(instance, &packing)));
        }
        Packed { cuts: Some(cuts_bound), ..Packed::new(packing, bins) }
    }
}

fn pour(instance: &Instance, groups: &Groups) -> Packing {
    each_width!(instance.scaled(), scaled => pour_tidily(scaled, groups))
}

fn groups_in(instance: &Instance, packing: &Packing) -> Groups {
    each_width!(packing.bins(), bins => groups_of(bins, instance.num_items()))
}

/// Whoever allows a gap is in a hurry.
fn effort_for_cuts(num_items: usize, options: &Options) -> Effort {
    let (few, many) = ITEMS_FOR_LITTLE_EFFORT.into_inner();
    let little = LITTLE_EFFORT.divided_by(many).times((num_items as u64).clamp(few, many));
    match (options.fewest_cuts, options.gap.is_zero()) {
        (true, _) => Effort::UNLIMITED,
        (false, true) => little,
        (false, false) => little.divided_by(2),
    }
}
