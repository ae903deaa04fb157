//! An instance with rules as the searches see it, and the way back from their groups to a packing.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use splitpack_core::{
    CutsBound, Instance, LowerBound, Packing, Rational, RuledInstance, Solution, StopRule, count_cuts, each_width,
};
use splitpack_engine::{Effort, Goal};
use splitpack_graph::internal::{Groups, groups_of, pour_tidily, with_empty_items};
use splitpack_groups::Found;
use splitpack_groups::cuts::{Request, fewest_cuts};

use crate::{Options, Progress, SolveError};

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

impl<'a> From<&'a Instance> for Plain<'a> {
    fn from(instance: &'a Instance) -> Self {
        Self { in_whole_grains: Cow::Borrowed(instance), with_specks: None }
    }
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

    /// Searches until the packing is within `gap` of the bound, or `stop` is due.
    pub(crate) fn optimise(
        &self,
        gap: &Rational,
        options: &Options,
        stop: &StopRule,
        listener: &mut dyn FnMut(&Progress),
    ) -> Solution {
        let found = self.search(Goal::WithinGap(gap.clone()), Effort::UNLIMITED, options, stop, listener);
        self.finish(&found.groups, found.bound, 0, options, stop)
    }

    pub(crate) fn search(
        &self,
        goal: Goal,
        budget: Effort,
        options: &Options,
        stop: &StopRule,
        listener: &mut dyn FnMut(&Progress),
    ) -> Found {
        let request =
            splitpack_groups::Request { goal, hint: None, budget, wants_certificate: true, seed: options.seed };
        let mut report = |bins: u64, bound: u64| listener(&Progress::new(bins.into(), bound.into()));
        splitpack_groups::search(self.reduced(), request, stop, &mut report)
    }

    /// Pours the groups, and then regroups for fewer cuts in the bins that they took, or in `spare_up_to` if that is more.
    pub(crate) fn finish(
        &self,
        groups: &Groups,
        lower_bound: LowerBound,
        spare_up_to: u64,
        options: &Options,
        stop: &StopRule,
    ) -> Solution {
        let instance = self.reduced();
        let pour = |instance: &Instance, groups: &Groups| each_width!(instance.scaled(), scaled => pour_tidily(scaled, groups));
        let groups_in = |packing: &Packing| each_width!(packing.bins(), bins => groups_of(bins, instance.num_items()));
        let mut packing = pour(instance, groups);
        let max_bins = packing.num_bins().clone().max(spare_up_to.into());
        let mut cuts_bound = CutsBound::simple(instance, &max_bins);
        let is_worth_it =
            options.fewest_cuts || instance.num_items() - instance.num_empty() <= MAX_ITEMS_FOR_LITTLE_EFFORT;
        if is_worth_it && count_cuts(instance, &packing) > cuts_bound.cuts {
            let budget = effort_for_cuts(instance.num_items(), options);
            let outcome = fewest_cuts(
                instance,
                &Request { start: &groups_in(&packing), max_bins: &max_bins, budget, seed: options.seed },
                stop,
            );
            (packing, cuts_bound) = (
                outcome.groups.map_or(packing, |groups| pour(instance, &groups)),
                CutsBound::new(outcome.bound.value().clone(), outcome.bound.proof().clone()),
            );
        }
        if self.keeps_empty_items() {
            packing = self.completed(pour(&self.in_whole_grains, &groups_in(&packing)));
        }
        let mut solution = Solution::new(packing, lower_bound);
        solution.cuts_bound = Some(cuts_bound);
        solution
    }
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
