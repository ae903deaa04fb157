//! The search for the least capacity, in any formulation: probes narrow a bracket, in passes of growing effort.

use splitpack_core::answer::Packed;
use splitpack_core::features::{Feature, Features};
use splitpack_core::numbers::Number;
use splitpack_core::stop::Setup;
use splitpack_core::{Bound, CutsBound, LowerBound, Rational, RuledInstance, StopRule};
use splitpack_engine::Effort;

use super::bracket::Bracket;
use super::pass::{Pass, Verdict};
use crate::context::Context;
use crate::{Options, Progress, SolveError};

/// What each capacity may cost in the first pass: enough for local search alone, or for a coarse LP on many items.
const FIRST_BUDGET: Effort = Effort::from_millis(3);
const FIRST_NANOS_PER_ITEM: u64 = 1000;
/// Every further pass gets the next round's, and at least what the LP takes for a good dive. That grows with the items
/// until the LP merges most of their sizes.
const LEAST_LP_BUDGET: Effort = Effort::from_millis(100);
const LARGEST_LP_BUDGET: Effort = Effort::from_millis(2000);
const LP_NANOS_PER_ITEM: u64 = 100_000;
/// Up to so many items, the second pass closes in on the optimum from both sides.
const MAX_ITEMS_FOR_CLOSING: usize = 1000;
/// Sizes with very many digits are rounded for the search, which then cannot tell capacities apart that agree in
/// about this many bits. So a bracket that narrow gets no further pass.
const HAIR_BITS: u32 = 36;

/// Bisection with the greedy rules ends at a width of the capacity over this.
const GREEDY_PRECISION: u32 = 2000;
const MAX_ITEMS_UNHURRIED: usize = 10_000;
/// Once the stop rule is due, a first packing within this share of the bound is not worth a greedy rule's set-up.
const NEAR_ENOUGH_IF_STOPPED: (u32, u32) = (1, 4);

/// Levelling gets so much for each item, more for the first ones, and one part in so many of what the search has surely
/// spent.
const LEVELLING_NANOS_PER_ITEM: u64 = 60;
const LEVELLING_NANOS_PER_FIRST_ITEM: u64 = 3000;
const LEVELLING_FIRST_ITEMS: usize = 400;
const LEVELLING_DIVISOR: u64 = 10;
/// It gets no more than this once the stop rule is due.
const LEVELLING_OVERTIME: Effort = Effort::from_millis(20);

/// A packing that keeps to the bins of the question, in the terms of one formulation. The capacity that it needs is
/// still open.
pub(super) trait Witness: Sized {
    /// The least capacity, whole or not, at which it fits. `None` if it needs too many bins at any capacity.
    fn load(&self, instance: &RuledInstance) -> Option<Rational>;

    /// A witness from a greedy rule and bisection over the whole bracket, if the formulation has one. A search at a hopeless
    /// capacity would use up the time, so this comes before any.
    fn by_bisection(&self, _bracket: &Bracket<'_>, _stop: &StopRule) -> Option<Self> {
        None
    }

    /// Asks whether the items fit at the capacity of this instance, starting from this witness.
    fn probe(&self, instance: &RuledInstance, context: Context<'_>) -> Result<Probe<Self>, SolveError>;

    /// Its packing, with few cuts. The instance has a capacity at which it fits.
    fn finish(self, instance: &RuledInstance, context: Context<'_>) -> Result<Packed, SolveError>;
}

/// What a probe found at its capacity.
pub(super) enum Probe<W> {
    /// The items do not fit, by this evidence.
    TooSmall(Bound<()>),
    /// The best that was found, if anything, and the share of bins that it has too many at that capacity.
    Found { witness: Option<W>, excess: Rational },
}

impl<W> Probe<W> {
    /// For a bound above the `bins` of the question.
    pub(super) fn needing(bound: &LowerBound, bins: u64) -> Self {
        Self::TooSmall(bound.certified().filter(|weaker| *weaker.bins() > bins).unwrap_or(bound).implying(()))
    }

    /// For a witness that has `used` so many bins, where the question has `bins`.
    pub(super) fn using(witness: Option<W>, used: u64, bins: u64) -> Self {
        Self::Found { witness, excess: Rational::from((used.saturating_sub(bins), bins)) }
    }
}

/// Finds the least capacity, or comes within the gap of it, unless the stop rule is due first. Then it evens out the
/// loads. `setup` has timed the work on the bracket and the first witness.
pub(super) fn narrow<W: Witness>(
    mut bracket: Bracket<'_>,
    witness: W,
    at_bound: &RuledInstance,
    setup: Setup<'_>,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    bracket.start_from(witness.load(at_bound).ok_or(SolveError::Defect("the first packing lacks slots"))?);
    let num_items = at_bound.instance().num_items();

    // Making the packing goes over the items about as often as the start did.
    let context = Context { stop: &setup.stop_leaving(1.0), ..context };
    let mut search = Narrowing { bracket, witness, context, spent: Effort::default() };
    search.start_greedily(at_bound)?;
    search.run(num_items, listener)?;

    let Narrowing { mut bracket, witness, spent, .. } = search;
    let peak = bracket.high().clone();
    let mut packed = witness.finish(&bracket.instance_at(&peak), context)?;
    let mut effort = spent.divided_by(LEVELLING_DIVISOR);
    if context.stop.is_due() {
        effort = effort.min(LEVELLING_OVERTIME);
    }
    effort += Effort::of(num_items.min(LEVELLING_FIRST_ITEMS), LEVELLING_NANOS_PER_FIRST_ITEM);
    effort += Effort::of(num_items, LEVELLING_NANOS_PER_ITEM);
    if let Some(levelled) = bracket.level(&packed.packing, effort, context.stop) {
        packed.packing = levelled;
    }
    if *bracket.high() < peak {
        let lower = bracket.instance_at(bracket.high());
        packed.cuts = Some(CutsBound::simple(&lower.in_whole_grains(), packed.packing.num_bins()).into());
    }
    Ok(Packed { objective: bracket.into_objective(), ..packed })
}

struct Narrowing<'a, 'b, W> {
    bracket: Bracket<'a>,
    /// It fits at the top of the bracket.
    witness: W,
    context: Context<'b>,
    /// The budgets of the probes that have decided nothing, and so have used them up.
    spent: Effort,
}

impl<W: Witness> Narrowing<'_, '_, W> {
    /// Bisects with the greedy rules alone. With few items, it ends whatever the stop rule says.
    fn start_greedily(&mut self, at_bound: &RuledInstance) -> Result<(), SolveError> {
        let (gap, never) = (&self.context.options.gap, &StopRule::never());
        let stop = if at_bound.instance().num_items() <= MAX_ITEMS_UNHURRIED { never } else { self.context.stop };
        if self.bracket.is_within(gap) || (stop.is_due() && self.bracket.is_within(&NEAR_ENOUGH_IF_STOPPED.into())) {
            return Ok(());
        }
        self.keep_if_lower(self.witness.by_bisection(&self.bracket, stop), at_bound);
        // Without cuts, a probe that has no effort is quick, and has first fit decreasing among its rules.
        let mut too_small = self.bracket.low().clone();
        let are_whole = !Features::used_by(at_bound).has(Feature::Cuts);
        while are_whole
            && !self.bracket.is_within(gap)
            && !stop.is_due()
            && self.bracket.high().minus(&too_small) * GREEDY_PRECISION > *self.bracket.high()
        {
            let capacity = self.bracket.between(&too_small, self.bracket.high(), &(1, 2).into());
            match self.probe(&capacity, Context { stop, budget: Effort::default(), ..self.context }, 0)? {
                Verdict::Fits => {}
                _ if capacity == too_small => break,
                _ => too_small = capacity.max(self.bracket.low().clone()),
            }
        }
        Ok(())
    }

    /// Probes until the bracket is within the gap, or the stop rule is due.
    fn run(&mut self, num_items: usize, listener: &mut dyn FnMut(&Progress)) -> Result<(), SolveError> {
        let Context { options, stop, .. } = self.context;
        let mut budget = FIRST_BUDGET.max(Effort::of(num_items, FIRST_NANOS_PER_ITEM));
        let lp_budget = Effort::of(num_items, LP_NANOS_PER_ITEM).clamp(LEAST_LP_BUDGET, LARGEST_LP_BUDGET);
        let mut pass = Pass::first(&options.gap);
        let mut seed = options.seed;
        listener(&self.bracket.progress());
        while !self.bracket.is_within(&options.gap) && !stop.is_due() {
            let Some(capacity) = pass.next(&self.bracket) else {
                if budget >= lp_budget && self.bracket.is_within(&(Rational::from(1) >> HAIR_BITS)) {
                    break;
                }
                let is_closing = budget < lp_budget && num_items <= MAX_ITEMS_FOR_CLOSING && options.gap.is_zero();
                pass = if is_closing {
                    Pass::closing(&options.gap, &self.bracket)
                } else {
                    Pass::later(&options.gap, &self.bracket)
                };
                budget = budget.next_round().max(lp_budget);
                continue;
            };
            let before = self.bracket.progress();
            seed = seed.wrapping_add(1);
            let verdict = self.probe(&capacity, Context { budget, ..self.context }, seed)?;
            tracing::debug!(%capacity, ?verdict, "probed");
            pass.record(capacity, verdict, before.best.as_rational(), &self.bracket);
            if self.bracket.progress() != before {
                listener(&self.bracket.progress());
            }
        }
        Ok(())
    }

    fn keep_if_lower(&mut self, witness: Option<W>, instance: &RuledInstance) {
        if let Some(witness) = witness
            && let Some(load) = witness.load(instance)
            && self.bracket.lower_to(load)
        {
            self.witness = witness;
        }
    }

    /// Asks whether the items fit at `capacity`, which lies in the bracket and below its top.
    fn probe(&mut self, capacity: &Rational, context: Context<'_>, seed: u64) -> Result<Verdict, SolveError> {
        let instance = self.bracket.instance_at(capacity);
        let options = &Options { seed, certify: self.context.options.certify, ..Options::default() };
        match self.witness.probe(&instance, Context { options, ..context })? {
            Probe::TooSmall(bound) => {
                self.bracket.rule_out(capacity, &bound);
                Ok(Verdict::TooSmall)
            }
            Probe::Found { witness, excess } => {
                self.keep_if_lower(witness, &instance);
                if self.bracket.high() <= capacity {
                    return Ok(Verdict::Fits);
                }
                self.spent += context.budget;
                Ok(Verdict::Undecided { excess })
            }
        }
    }
}
