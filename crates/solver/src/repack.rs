//! The least that must move from an old map: first which bins may be used, and then the search within those.

use std::num::NonZeroU64;

use splitpack_core::internal::{Allowance, Answer, Objective, Origin, Packed, Repacking};
use splitpack_core::{Bound, LowerBound, Packing, Proof, Rational, RuledInstance, Run, Size};
use splitpack_engine::{Effort, Goal};
use splitpack_parts::{Refusal, RepackRequest};

use crate::answer::{Context, Reply, cheapest, fits};
use crate::certify::Certifier;
use crate::error::Failure;
use crate::plain::Plain;
use crate::{Options, Progress, SolveError};

/// What each worker gets to mend the old map before a new packing is made, and so much more for each item.
const FIRST_PATIENCE: Effort = Effort::from_millis(15);
const PATIENCE_NANOS_PER_ITEM: u64 = 5000;
/// The share of the time left that a first new packing may take.
const SHARE_FOR_FIRST_PACKING: f64 = 0.2;
/// If that has not settled which bins may be used, the old map gets this share of the time left, and then a second new
/// packing gets the next.
const SHARE_FOR_MENDING: f64 = 0.45;
const SHARE_FOR_SECOND_PACKING: f64 = 0.6;
/// The share of the time that is kept for the cuts and the certificate.
const SHARE_IN_RESERVE: f64 = 0.03;
/// The same, if the fewest cuts or a certificate are asked for.
const SHARE_IN_RESERVE_IF_ASKED: f64 = 0.3;

/// Repacks within `max_bins`, or else within the bins or the cost of the old map, or as many more as the items need.
pub(crate) fn least_moved(
    instance: &RuledInstance,
    max_bins: Option<NonZeroU64>,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, Failure> {
    context.check_gap()?;
    let origin = instance.origin().ok_or(SolveError::NoOldMap)?;
    if !context.options.algorithm.searches() {
        return Err(SolveError::NeedsSearch.into());
    }
    let allowance = match (instance.stock(), max_bins) {
        (Some(_), Some(_)) => return Err(SolveError::HasStock.into()),
        (Some(stock), None) => Allowance::Cost(origin.cost_in(stock)),
        (None, _) => Allowance::Bins(max_bins.map_or(origin.num_numbers(), NonZeroU64::get)),
    };
    let bins = LowerBound::simple(Plain::of(instance)?.reduced());
    let cost = instance.stock().map(|_| instance.cost_of_room());
    let mut repacker = Repacker { instance, origin, max_bins, context, allowance, bins, cost, listener };
    if !repacker.plainly_needs_more() {
        let patience = FIRST_PATIENCE + Effort::of(instance.instance().num_items(), PATIENCE_NANOS_PER_ITEM);
        if let Some(reply) = repacker.search(None, patience)? {
            return Ok(reply);
        }
    }
    let afresh = repacker.new_packing(SHARE_FOR_FIRST_PACKING);
    if repacker.is_undecided(&afresh) {
        // In a tight map, mending the old one is often easier than packing afresh.
        let time = context.stop.time_left().unwrap_or_default().mul_f64(SHARE_FOR_MENDING);
        if let Some(reply) = repacker.search(None, Effort::from_millis(time.as_millis() as u64))? {
            return Ok(reply);
        }
    }
    let afresh = match repacker.with_second_try(afresh)? {
        Reply::Answer(Answer::Packed(packed)) => packed,
        no_or_unknown => return Ok(no_or_unknown),
    };
    repacker.keep_bounds_of(&afresh);
    repacker.widen_for(&afresh.packing);
    match repacker.search(Some(&afresh.packing), Effort::UNLIMITED)? {
        Some(reply) => Ok(reply),
        // Rounded numbers may have no room for a packing that is exactly full.
        None => repacker.reply_with(repacker.numbered(afresh.packing), Bound::new(0, Proof::Volume)),
    }
}

struct Repacker<'a> {
    instance: &'a RuledInstance,
    origin: &'a Origin,
    max_bins: Option<NonZeroU64>,
    context: Context<'a>,
    allowance: Allowance,
    /// What any packing of the items needs.
    bins: LowerBound,
    cost: Option<Bound<Size>>,
    listener: &'a mut dyn FnMut(&Progress),
}

impl Repacker<'_> {
    fn plainly_needs_more(&self) -> bool {
        match &self.allowance {
            Allowance::Bins(bins) => self.bins.bins() > bins,
            Allowance::Cost(cost) => self.cost.as_ref().is_some_and(|least| least.value() > cost),
        }
    }

    /// A packing that pays no heed to the old map. It is within the allowance, or else as cheap as can be found. If the
    /// bins were named, the reply may be a no.
    fn new_packing(&self, share_of_time: f64) -> Result<Reply, Failure> {
        let Context { options, stop } = self.context;
        let options = &Options { gap: 0.into(), fewest_cuts: false, ..options.clone() };
        let stop = &stop.earlier_by(stop.time_left().unwrap_or_default().mul_f64(1.0 - share_of_time));
        let context = Context { options, stop };
        if let Some(bins) = self.max_bins {
            return fits(self.instance, bins, context, &mut |_| {});
        }
        if let Allowance::Bins(old_bins) = self.allowance
            && let Some(old_bins) = NonZeroU64::new(old_bins)
            && !self.plainly_needs_more()
        {
            match fits(self.instance, old_bins, context, &mut |_| {}) {
                Ok(Reply::Answer(Answer::Packed(packed)) | Reply::TooManyBins(packed)) => {
                    return Ok(Reply::Answer(Answer::Packed(packed)));
                }
                // The old bins are too few, with a certificate for that or without.
                Ok(_) | Err(Failure { error: SolveError::NoCertificate, .. }) => {}
                Err(failure) => return Err(failure),
            }
        }
        Ok(Reply::Answer(cheapest(self.instance, context, &mut |_| {})?.into()))
    }

    /// The better of a new packing and a second one, if the first was not found or may take more than is needed.
    fn with_second_try(&mut self, first: Result<Reply, Failure>) -> Result<Reply, Failure> {
        match &first {
            Ok(Reply::Answer(Answer::Packed(packed))) if !packed.is_optimal() && packed.value() > self.allowed() => {
                match self.new_packing(SHARE_FOR_SECOND_PACKING) {
                    Ok(Reply::Answer(Answer::Packed(second))) if second.value() <= packed.value() => {
                        self.keep_bounds_of(packed);
                        Ok(Reply::Answer(Answer::Packed(second)))
                    }
                    _ => first,
                }
            }
            Ok(Reply::TooManyBins(_)) | Err(Failure { error: SolveError::NoneFound, .. }) => self.new_packing(1.0),
            _ => first,
        }
    }

    /// Whether a new packing leaves it open if the allowance is enough.
    fn is_undecided(&self, afresh: &Result<Reply, Failure>) -> bool {
        match afresh {
            Ok(Reply::Answer(Answer::Packed(packed))) => {
                *packed.bound().value() <= self.allowed() && self.allowed() < packed.value()
            }
            Ok(Reply::TooManyBins(_)) | Err(Failure { error: SolveError::NoneFound, .. }) => true,
            _ => false,
        }
    }

    /// The bins or the cost that the allowance has.
    fn allowed(&self) -> Size {
        match &self.allowance {
            Allowance::Bins(bins) => Size::from(*bins),
            Allowance::Cost(cost) => cost.clone(),
        }
    }

    fn keep_bounds_of(&mut self, afresh: &Packed) {
        self.bins.raise(afresh.bins.clone());
        if let (Some(least), Some((_, bound))) = (&mut self.cost, afresh.cost()) {
            least.raise(bound.clone());
        }
    }

    /// Allows as much as the packing takes.
    fn widen_for(&mut self, packing: &Packing) {
        match &mut self.allowance {
            Allowance::Bins(bins) => *bins = packing.num_numbers().max(*bins),
            Allowance::Cost(cost) => *cost = self.instance.cost_of(packing).max(cost.clone()),
        }
    }

    /// Numbers the bins of a new packing in their order. Those of a stock follow the old ones, which keep their types.
    fn numbered(&self, packing: Packing) -> Packing {
        let mut next = if self.instance.stock().is_some() { self.origin.num_numbers() as u32 } else { 0 };
        let number = |run: Run| {
            let first = next;
            next = next.saturating_add(run.count.to_u32().unwrap_or(u32::MAX));
            first
        };
        let numbers = packing.runs().map(number).collect();
        packing.with_numbers(numbers)
    }

    /// Searches within the allowance. `None` if no packing was found.
    fn search(&mut self, fallback: Option<&Packing>, patience: Effort) -> Result<Option<Reply>, Failure> {
        let Self { instance, origin, context: Context { options, stop }, .. } = *self;
        let request = RepackRequest {
            origin,
            allowance: &self.allowance,
            goal: Goal::WithinGap(options.gap.clone()),
            fallback,
            patience,
            share_in_reserve: if options.certify || options.fewest_cuts {
                SHARE_IN_RESERVE_IF_ASKED
            } else {
                SHARE_IN_RESERVE
            },
            is_thorough: options.fewest_cuts,
            seed: options.seed,
        };
        let mut report = |best, lower_bound| (self.listener)(&Progress::new(best, lower_bound));
        match splitpack_parts::repack(instance, &request, stop, &mut report) {
            Ok(Some((packing, bound))) => self.reply_with(packing, bound).map(Some),
            Ok(None) | Err(Refusal::NoPacking(_)) => Ok(None),
            Err(refusal) => Err(Failure::of(refusal, instance)),
        }
    }

    fn reply_with(&self, packing: Packing, bound: Bound<Size>) -> Result<Reply, Failure> {
        let Self { instance, origin, max_bins, context, .. } = *self;
        let moves = origin.moves_to(&packing, instance.instance());
        let moves = moves.map_err(|error| SolveError::BeyondLimit(error.to_string()))?;
        let between_bins = moves.iter().filter(|step| step.is_between_bins());
        let moved =
            Size::try_from(between_bins.map(|step| step.size.as_rational()).sum::<Rational>()).unwrap_or_default();
        let cost = self.cost.clone().map(|least| (instance.cost_of(&packing), least));
        let objective = Objective::Moved(Box::new(Repacking { max_bins, cost, moved, bound, moves }));
        let packed = Packed { objective, ..Packed::new(packing, self.bins.clone()) };
        let packed = Certifier::new(instance, context).packed(packed);
        if context.options.certify && packed.may_take_too_much(instance) {
            return Err(SolveError::NeedNotCertified.into());
        }
        Ok(Reply::Answer(packed.into()))
    }
}
