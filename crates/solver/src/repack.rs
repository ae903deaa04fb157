//! The least that must move from an old map: first which bins may be used, and then the search within those.

use std::num::NonZeroU64;

use splitpack_core::internal::{Allowance, Answer, Objective, Origin, Packed, Repacking};
use splitpack_core::{Bound, LowerBound, Packing, Rational, RuledInstance, Size};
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
/// The new packing may take this share of the time that is left. If that does not settle which bins may be used, the old
/// map gets the second share of the rest.
const SHARE_FOR_NEW_PACKING: f64 = 0.2;
const SHARE_FOR_MENDING: f64 = 0.6;
/// The share of the time that is kept for the cuts and the certificate: by default, and if either is asked for.
const SHARES_IN_RESERVE: [f64; 2] = [0.03, 0.3];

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
    let mut afresh = repacker.new_packing(SHARE_FOR_NEW_PACKING);
    if repacker.is_undecided(&afresh) {
        // In a tight map, mending the old one is often easier than packing afresh.
        let time = context.stop.time_left().unwrap_or_default().mul_f64(SHARE_FOR_MENDING);
        if let Some(reply) = repacker.search(None, Effort::from_millis(time.as_millis() as u64))? {
            return Ok(reply);
        } else if !matches!(afresh, Ok(Reply::Answer(_))) {
            afresh = repacker.new_packing(1.0);
        }
    }
    let afresh = match afresh? {
        Reply::Answer(Answer::Packed(packed)) => packed,
        no_or_unknown => return Ok(no_or_unknown),
    };
    repacker.widen_for(&afresh);
    Ok(repacker.search(Some(&afresh.packing), Effort::UNLIMITED)?.ok_or(SolveError::NoneFound)?)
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
        let bins = match self.allowance {
            Allowance::Bins(bins) if self.max_bins.is_some() || !self.plainly_needs_more() => NonZeroU64::new(bins),
            _ => None,
        };
        match bins.map(|bins| fits(self.instance, bins, context, &mut |_| {})).transpose()? {
            Some(reply @ Reply::Answer(Answer::Packed(_))) => Ok(reply),
            Some(reply) if self.max_bins.is_some() => Ok(reply),
            Some(Reply::TooManyBins(best)) => Ok(Reply::Answer(Answer::Packed(best))),
            _ => Ok(Reply::Answer(cheapest(self.instance, context, &mut |_| {})?.into())),
        }
    }

    /// Whether a new packing leaves it open if the allowance is enough.
    fn is_undecided(&self, afresh: &Result<Reply, Failure>) -> bool {
        match afresh {
            Ok(Reply::Answer(Answer::Packed(packed))) => {
                let allowed = match &self.allowance {
                    Allowance::Bins(bins) => &Size::from(*bins),
                    Allowance::Cost(cost) => cost,
                };
                packed.bound().value() <= allowed && *allowed < packed.value()
            }
            Ok(Reply::TooManyBins(_)) | Err(Failure { error: SolveError::NoneFound, .. }) => true,
            _ => false,
        }
    }

    /// Allows as much as the packing takes, and keeps its bounds.
    fn widen_for(&mut self, afresh: &Packed) {
        self.bins.raise(afresh.bins.clone());
        if let (Some(least), Some((_, bound))) = (&mut self.cost, afresh.cost()) {
            least.raise(bound.clone());
        }
        match &mut self.allowance {
            Allowance::Bins(bins) => *bins = afresh.packing.num_numbers().max(*bins),
            Allowance::Cost(cost) => *cost = self.instance.cost_of(&afresh.packing).max(cost.clone()),
        }
    }

    /// `None` if no packing was found.
    fn search(&mut self, fallback: Option<&Packing>, patience: Effort) -> Result<Option<Reply>, Failure> {
        let Self { instance, origin, max_bins, context: Context { options, stop }, .. } = *self;
        let request = RepackRequest {
            origin,
            allowance: &self.allowance,
            goal: Goal::WithinGap(options.gap.clone()),
            fallback,
            patience,
            share_in_reserve: SHARES_IN_RESERVE[usize::from(options.certify || options.fewest_cuts)],
            is_thorough: options.fewest_cuts,
            seed: options.seed,
        };
        let mut report = |best, lower_bound| (self.listener)(&Progress::new(best, lower_bound));
        let (packing, bound) = match splitpack_parts::repack(instance, &request, stop, &mut report) {
            Ok(Some(found)) => found,
            Ok(None) | Err(Refusal::NoPacking(_)) => return Ok(None),
            Err(refusal) => return Err(Failure::of(refusal, instance)),
        };
        let moves = origin.moves_to(&packing, instance.instance());
        let moves = moves.map_err(|error| SolveError::BeyondLimit(error.to_string()))?;
        let between_bins = moves.iter().filter(|step| step.is_between_bins());
        let moved =
            Size::try_from(between_bins.map(|step| step.size.as_rational()).sum::<Rational>()).unwrap_or_default();
        let cost = self.cost.clone().map(|least| (instance.cost_of(&packing), least));
        let objective = Objective::Moved(Box::new(Repacking { max_bins, cost, moved, bound, moves: Some(moves) }));
        let packed = Packed { objective, ..Packed::new(packing, self.bins.clone()) };
        Ok(Some(Reply::Answer(Certifier::new(instance, self.context).packed(packed).into())))
    }
}
