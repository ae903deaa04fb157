//! The least value that must be left out of the bins that there are.
//!
//! Whole items have a search of their own. Where items may be cut, that search gives a start, and two more methods take
//! turns. One packs whole items into [merged bins](merged), and one goes through the [subsets] of the items.
//! Under an alignment, that search is a relaxation, and only the subsets give packings.

mod merged;
mod subsets;

use std::num::NonZeroU64;

use splitpack_core::answer::{Objective, Omission, Packed};
use splitpack_core::features::{Feature, Features};
use splitpack_core::{BinType, Bound, LowerBound, Packing, PackingBuilder, Proof, RuledInstance, Size, each_width};
use splitpack_engine::{Effort, Goal, Listener, Refusal};

use self::merged::Merging;
use self::subsets::Subsets;
use crate::certify::Certifier;
use crate::context::Context;
use crate::error::Failure;
use crate::{Progress, SolveError};

/// What each method gets in the first round, if items may be cut.
const FIRST_BUDGET: Effort = Effort::from_millis(5);

pub(crate) fn least_left_out(
    instance: &RuledInstance,
    max_bins: Option<NonZeroU64>,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, Failure> {
    context.check_gap()?;
    context.check_searches()?;
    let on_hand = instance.bins_on_hand(max_bins).map_err(|fault| SolveError::BeyondLimit(fault.to_string()))?;
    let all = Vec::from_iter(0..instance.instance().num_items());
    let mut standing = Standing {
        instance,
        goal: Goal::WithinGap(context.options.gap.clone()),
        packing: PackingBuilder::new().finish(),
        lost: instance.value_of_all(&all),
        bound: Bound::new(0, Proof::Volume),
        on_hand,
    };
    standing.offer(PackingBuilder::new().finish());
    let report = &mut |lost, bound| listener(&Progress::new(lost, bound));
    // Values may be all that makes this instance differ from the paper's problem.
    let bare =
        instance.only(&all, instance.stock().map(<[_]>::to_vec)).map_err(|_| SolveError::Defect("items are spoilt"))?;
    if Features::used_by(&bare).has(Feature::Cuts) || bare.is_aligned() {
        standing.search_in_rounds(&bare, context, report)?;
    } else {
        let (packing, bound) =
            whole_items(instance, &standing.on_hand, &standing, context, report).map_err(beyond_limit)?;
        standing.offer(packing);
        standing.bound.raise(bound);
    }
    let unpacked = standing.unpacked_by(&standing.packing);
    let Standing { packing, lost: value, bound, .. } = standing;
    let objective = Objective::LeftOut(Omission { max_bins, unpacked, value, bound });
    let (bins, cuts) = (LowerBound::new(0, Proof::Volume), Some(Bound::new(0, Proof::Parts)));
    Ok(Certifier::new(instance, context).packed(Packed { packing, objective, bins, cuts }))
}

fn beyond_limit(refusal: Refusal) -> SolveError {
    SolveError::BeyondLimit(refusal.to_string())
}

/// A packing of whole items into these bins, and a bound on what any such packing leaves out.
fn whole_items(
    instance: &RuledInstance,
    on_hand: &[BinType],
    Standing { goal, bound, .. }: &Standing<'_>,
    context: Context<'_>,
    listener: Listener<'_>,
) -> Result<(Packing, Bound<Size>), Refusal> {
    let found = splitpack_whole::leave_out(instance, on_hand, &context.request(goal, bound), context.stop, listener)?;
    Ok((found.best.map_or_else(|| PackingBuilder::new().finish(), |best| best.packing), found.bound))
}

/// The best packing so far, with what it leaves out and the bound on that.
struct Standing<'a> {
    instance: &'a RuledInstance,
    on_hand: Vec<BinType>,
    goal: Goal,
    packing: Packing,
    lost: Size,
    bound: Bound<Size>,
}

impl Standing<'_> {
    /// `bare` is the instance without its values.
    fn search_in_rounds(
        &mut self,
        bare: &RuledInstance,
        context: Context<'_>,
        report: Listener<'_>,
    ) -> Result<(), Failure> {
        self.bound.raise(self.instance.left_out_by_counting(&self.on_hand));
        let (mut merging, mut subsets) = (Merging::new(self, bare, context.options.seed), Subsets::new(self));
        let (mut budget, mut may_whole_items_win) = (FIRST_BUDGET, true);
        loop {
            let context = Context { budget, ..context };
            subsets.try_the_densest(self, context)?;
            if may_whole_items_win && !self.is_over() {
                let found = whole_items(self.instance, &self.on_hand, self, context, &mut |_, _| {});
                may_whole_items_win = found.is_ok();
                if let Ok((packing, bound)) = found {
                    if bare.is_aligned() {
                        subsets::decide(self.packed_by(&packing), self, context)?;
                    } else {
                        self.offer(packing);
                    }
                    may_whole_items_win = *bound.value() < self.lost;
                    if !Features::used_by(bare).has(Feature::Cuts) {
                        self.bound.raise(bound);
                    }
                }
            }
            merging.iter_mut().for_each(|merging| merging.search(self, context));
            subsets.enumerate(self, context)?;
            if bare.is_aligned() {
                subsets.try_each(self, context)?;
            }
            report(self.lost.clone(), self.bound.value().clone());
            if self.is_over() || context.stop.is_due() || budget == Effort::UNLIMITED {
                return Ok(());
            }
            budget = budget.times(2);
        }
    }

    fn is_over(&self) -> bool {
        self.goal.is_reached(Some(&self.lost), self.bound.value())
    }

    /// Keeps a valid packing of some of the items, if it leaves out less or has none yet.
    fn offer(&mut self, packing: Packing) {
        let lost = self.instance.value_of_all(&self.unpacked_by(&packing));
        if lost < self.lost || (lost == self.lost && self.packing.num_runs() == 0) {
            (self.packing, self.lost) = (packing, lost);
        }
    }

    fn packed_by(&self, packing: &Packing) -> Vec<usize> {
        let unpacked = self.unpacked_by(packing);
        (0..self.instance.instance().num_items()).filter(|item| unpacked.binary_search(item).is_err()).collect()
    }

    /// The items that need a slot, and have none.
    fn unpacked_by(&self, packing: &Packing) -> Vec<usize> {
        let mut is_packed = vec![false; self.instance.instance().num_items()];
        each_width!(packing.bins(), bins => bins.items().iter().for_each(|&item| is_packed[item as usize] = true));
        (0..is_packed.len()).filter(|&item| !is_packed[item] && self.instance.needs_slot(item)).collect()
    }
}
