//! The least that must move from an old map: first which bins may be used, and then the search within those.

mod numbering;
mod safe_order;

use std::num::NonZeroU64;

use splitpack_addresses::{Readdressing, script_for};
use splitpack_core::answer::{Answer, Objective, Packed, count_as_size};
use splitpack_core::moves::{Allowance, Repacking, Roomier};
use splitpack_core::origin::Origin;
use splitpack_core::places::NumberingError;
use splitpack_core::{Bound, LowerBound, Packing, Proof, Rational, RuledInstance, Size, StopRule};
use splitpack_engine::{Effort, Goal, Listener, Refusal};
use splitpack_repack::{RepackRequest, Repacked};

use self::numbering::numbered;
use self::safe_order::put_in_a_safe_order;
use crate::certify::Certifier;
use crate::context::Context;
use crate::error::Failure;
use crate::fewest_bins::{Reply, cheapest, fits};
use crate::known::simple_bound;
use crate::{Options, Progress, SolveError};

/// What each worker gets to mend the old map in the first round, and so much more for each item.
const FIRST_BUDGET: Effort = Effort::from_millis(15);
const NANOS_PER_ITEM: u64 = 5000;
/// The rounds that settle which bins may be used end after this share of the time, if they have any packing.
const SHARE_FOR_ROUNDS: f64 = 0.75;
/// In a round, mending the old map leaves the rest of the time that is left to a new packing, unless it has found one.
const SHARE_FOR_MENDING: f64 = 0.5;
/// The share of the time that is kept for the cuts and the certificate.
const SHARE_IN_RESERVE: f64 = 0.03;
/// The same, if the fewest cuts or a certificate are asked for.
const SHARE_IN_RESERVE_IF_ASKED: f64 = 0.3;

/// Where parts have addresses, the search that knows only amounts gets this share of the time, and so much for each worker.
const SHARE_FOR_AMOUNTS: f64 = 0.3;
const BUDGET_FOR_AMOUNTS: Effort = Effort::from_millis(100);

/// Writing the script and checking it takes about so many times as long as the first layout.
const SETUPS_TO_FINISH: f64 = 2.0;

/// If more than one part in so many of the data moves, one bin is added for each so many to see whether that would help.
const MUCH_IS_ONE_IN: u32 = 4;
const BINS_PER_EXTRA_BIN: u64 = 20;

/// Repacks within `max_bins`, or else within the bins or the cost of the old map, or as many more as the items need.
pub(crate) fn least_moved(
    instance: &RuledInstance,
    max_bins: Option<NonZeroU64>,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Reply, Failure> {
    context.check_gap()?;
    let origin = instance.origin().ok_or(SolveError::NoOldMap)?;
    context.check_searches()?;
    let bins = simple_bound(instance)?;
    let allowance = match (instance.stock(), max_bins) {
        (Some(_), Some(_)) => return Err(SolveError::HasStock.into()),
        (Some(stock), None) => Allowance::Cost(origin.cost_in(stock)),
        (None, Some(bins)) => Allowance::Bins(bins.get()),
        (None, None) => Allowance::Bins(origin.num_numbers().max(bins.bins().to_u64().unwrap_or(u64::MAX))),
    };
    let cost = instance.stock().map(|_| instance.cost_of_room());
    let mut repacker = Repacker { instance, origin, max_bins, context, allowance, bins, cost, listener };

    // Mending the old map takes turns with packing afresh. In a tight map, either may be much the easier.
    let end_of_rounds = &context.stop.for_share_of_time(SHARE_FOR_ROUNDS);
    let mut budget = FIRST_BUDGET + Effort::of(instance.instance().num_items(), NANOS_PER_ITEM);
    let mut best: Option<Box<Packed>> = None;
    let afresh = loop {
        let stop = if best.is_none() && end_of_rounds.is_due() { context.stop } else { end_of_rounds };
        if !repacker.plainly_needs_more()
            && let Some(reply) = repacker.search(None, false, budget, &stop.for_share_of_time(SHARE_FOR_MENDING))?
        {
            return Ok(reply);
        }
        let afresh = repacker.new_packing(budget.times(2), stop);
        // A search may end without settling anything, for lack of a certificate or because its numbers were rounded.
        let is_last_round = budget == Effort::UNLIMITED || context.stop.is_due();
        match afresh {
            Ok(Reply::Answer(Answer::Packed(packed))) => {
                repacker.keep_bounds_of(&packed);
                best = best.into_iter().chain([packed]).min_by_key(|packed| packed.value());
            }
            Ok(Reply::TooManyBins(_)) | Err(Failure::Error(SolveError::NoneFound)) if !is_last_round => {}
            no_or_unknown if best.is_none() => return no_or_unknown,
            _ => {}
        }
        if let Some(best) =
            best.take_if(|best| repacker.is_cheap_enough(best) || is_last_round || end_of_rounds.is_due())
        {
            break best;
        }
        budget = budget.next_round();
    };
    let allowed_before = repacker.allowed();
    repacker.widen_for(&afresh.packing);
    let is_repeated = repacker.allowed() == allowed_before;
    match repacker.search(Some(&afresh.packing), is_repeated, Effort::UNLIMITED, context.stop)? {
        Some(reply) => Ok(reply),
        // Rounded numbers may have no room for a packing that is exactly full, and a greedy rule may miss its addresses.
        None => {
            let packing = if origin.keeps_addresses { instance.laid_out(afresh.packing) } else { afresh.packing };
            let packing = numbered(&packing, origin).map_err(too_large)?;
            repacker.reply_with(Repacked { packing, bound: Bound::new(0, Proof::Volume), roomier: None })
        }
    }
}

fn too_large(error: NumberingError) -> SolveError {
    SolveError::BeyondLimit(error.to_string())
}

struct Repacker<'a> {
    instance: &'a RuledInstance,
    origin: &'a Origin,
    max_bins: Option<NonZeroU64>,
    context: Context<'a>,
    allowance: Allowance,
    /// Lower bounds on the bins and the cost of any packing, whatever the old map is.
    bins: LowerBound,
    cost: Option<Bound<Size>>,
    listener: &'a mut dyn FnMut(&Progress),
}

impl Repacker<'_> {
    /// Whether the bounds show that the allowance is not enough.
    fn plainly_needs_more(&self) -> bool {
        self.least() > self.allowed()
    }

    /// Whether a new packing is within the allowance, or else surely takes no more than is needed.
    fn is_cheap_enough(&self, afresh: &Packed) -> bool {
        afresh.value() <= self.allowed().max(self.least())
    }

    /// A packing that pays no heed to the old map. It is within the allowance, or else as cheap as can be found. If the
    /// bins were named, the reply may be a no.
    fn new_packing(&self, budget: Effort, stop: &StopRule) -> Result<Reply, Failure> {
        let options = &Options { gap: 0.into(), fewest_cuts: false, ..self.context.options.clone() };
        let context = Context { options, stop, budget };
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
                Ok(_) | Err(Failure::Error(SolveError::NoCertificate)) => {}
                Err(failure) => return Err(failure),
            }
        }
        Ok(Reply::Answer(cheapest(self.instance, context, &mut |_| {})?.into()))
    }

    /// The bound on the cost if there is a stock, and else on the bins.
    fn least(&self) -> Size {
        self.cost.as_ref().map_or_else(|| count_as_size(self.bins.bins().clone()), |cost| cost.value().clone())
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

    /// Searches within the allowance. `None` if no packing was found.
    fn search(
        &mut self,
        fallback: Option<&Packing>,
        is_repeated: bool,
        patience: Effort,
        give_up: &StopRule,
    ) -> Result<Option<Reply>, Failure> {
        let Context { options, stop, .. } = self.context;
        let is_asked_for_more = options.certify || options.fewest_cuts;
        let request = RepackRequest {
            origin: self.origin,
            allowance: &self.allowance.clone(),
            goal: Goal::WithinGap(options.gap.clone()),
            fallback,
            is_repeated,
            patience,
            budget: Effort::UNLIMITED,
            give_up,
            share_in_reserve: if is_asked_for_more { SHARE_IN_RESERVE_IF_ASKED } else { SHARE_IN_RESERVE },
            is_thorough: options.fewest_cuts,
            seed: options.seed,
        };
        let report = &mut |best, lower_bound| (self.listener)(&Progress::new(best, lower_bound));
        let found = match self.origin.keeps_addresses || self.instance.is_aligned() {
            true => by_addresses(self.instance, request, stop, report),
            false => splitpack_repack::repack(self.instance, &request, stop, report),
        };
        match found {
            Ok(Some(repacked)) => self.reply_with(repacked).map(Some),
            Ok(None) | Err(Refusal::NoPacking(_)) => Ok(None),
            Err(refusal) => Err(Failure::of(refusal, self.instance)),
        }
    }

    /// If addresses are kept and much of the data is `moved`, what a short search moves with a few more bins, if that is at
    /// most half as much.
    fn roomier(&self, moved: &Rational) -> Option<Roomier> {
        let Allowance::Bins(allowed) = self.allowance else { return None };
        let is_much = moved.clone() * MUCH_IS_ONE_IN > *self.instance.instance().total_size().as_rational();
        let more = Allowance::Bins(allowed.saturating_add(allowed.div_ceil(BINS_PER_EXTRA_BIN)));
        let mut search = is_much.then(|| Readdressing::new(self.instance, self.origin, &more))?.ok()?;
        let (seed, never) = (self.context.options.seed, StopRule::never());
        search.search(&Goal::optimum(), &Size::default(), FIRST_BUDGET, seed, &never, &mut |_, _| {});
        let less = search.moved().filter(|less| less.as_rational().clone() * 2_u32 <= *moved)?;
        Some(Roomier { bins: search.into_packing()?.num_numbers(), moved: less }).filter(|more| more.bins > allowed)
    }

    fn reply_with(&self, Repacked { packing, bound, mut roomier }: Repacked) -> Result<Reply, Failure> {
        let Self { instance, origin, max_bins, context, .. } = *self;
        let mut moves = origin.moves_to(&packing, instance.instance()).map_err(too_large)?;
        let mut moved: Rational =
            moves.iter().filter(|step| step.is_between_bins()).map(|step| step.size.as_rational()).sum();
        let mut script = None;
        if origin.keeps_addresses {
            let mut steps = origin.steps_to(&packing, &packing.places().map_err(too_large)?);
            steps
                .iter_mut()
                .for_each(|step| step.name = origin.name_of(step.item, instance.instance()).map(str::to_owned));
            moved = steps.iter().filter(|step| step.is_a_copy()).map(|step| step.size.as_rational()).sum();
            script = Some(script_for(steps, &packing, instance));
            roomier = self.roomier(&moved);
        }
        let may_overfill =
            script.is_none() && !put_in_a_safe_order(&mut moves, origin, &packing, instance, context.stop);
        let repacking = Repacking {
            max_bins,
            cost: self.cost.clone().map(|least| (instance.cost_of(&packing), least)),
            moved: Size::try_from(moved).unwrap_or_default(),
            bound,
            moves: moves.into(),
            script,
            from_column: origin.column.as_ref().map(|(heading, _)| heading.clone()),
            roomier,
            may_overfill,
        };
        let packed =
            Packed { objective: Objective::Moved(Box::new(repacking)), ..Packed::new(packing, self.bins.clone()) };
        let packed = Certifier::new(instance, context).packed(packed);
        if context.options.certify && packed.may_take_too_much(instance) {
            return Err(SolveError::NeedNotCertified.into());
        }
        Ok(Reply::Answer(packed.into()))
    }
}

/// A repacking in which the parts have addresses. One that knows only amounts is its relaxation, and guides it if the free
/// memory has crumbled so far that the bins must be compacted.
fn by_addresses(
    instance: &RuledInstance,
    request: RepackRequest<'_>,
    stop: &StopRule,
    listener: Listener<'_>,
) -> Result<Option<Repacked>, Refusal> {
    let RepackRequest { origin, ref goal, seed, patience, give_up, .. } = request;
    let setup = stop.time_setup();
    let mut search = Readdressing::new(instance, origin, request.allowance)?;
    let stop = &if search.moved().is_some() { setup.stop_leaving(SETUPS_TO_FINISH) } else { stop.clone() };
    let mut bound = Bound::new(0, Proof::Volume);
    let is_over =
        |search: &Readdressing<'_>, bound: &Bound<Size>| goal.is_reached(search.moved().as_ref(), bound.value());
    if origin.keeps_addresses && !is_over(&search, &bound) {
        bound.raise(Bound::new(instance.lost_to_collisions(origin), Proof::Collisions));
    }
    search.search(goal, bound.value(), patience.min(FIRST_BUDGET), seed, stop, listener);
    if !is_over(&search, &bound) && (search.moved().is_none() || !stop.is_due()) {
        let relaxed = RepackRequest { budget: BUDGET_FOR_AMOUNTS, is_thorough: false, ..request.clone() };
        if let Some(found) =
            splitpack_repack::repack(instance, &relaxed, &stop.for_share_of_time(SHARE_FOR_AMOUNTS), &mut |_, _| {})?
        {
            bound.raise(found.bound);
            search.follow(&found.packing);
        }
        request.fallback.into_iter().for_each(|packing| search.follow(packing));
        if search.moved().is_none() {
            search.search(goal, bound.value(), patience.min(BUDGET_FOR_AMOUNTS.times(100)), seed, give_up, listener);
        }
        if search.moved().is_some() {
            let stop = &stop.for_share_of_time(1.0 - SHARE_IN_RESERVE);
            search.search(goal, bound.value(), Effort::UNLIMITED, seed, stop, listener);
        }
    }
    Ok(search.into_packing().map(|packing| Repacked { packing, bound, roomier: None }))
}
