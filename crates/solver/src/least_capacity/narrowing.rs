//! The search for the least capacity, in any formulation: probes narrow a bracket, in passes of growing effort.

use std::time::Instant;

use splitpack_core::internal::{Number, Objective, Packed};
use splitpack_core::{BinBudget, LowerBound, Rational, RuledInstance};
use splitpack_engine::Effort;

use super::bracket::Bracket;
use super::pass::{Pass, Verdict};
use crate::answer::Context;
use crate::{Options, Progress, SolveError};

/// What each capacity may cost in the first pass: enough for local search alone, or for a coarse LP on many items.
const FIRST_BUDGET: Effort = Effort::from_millis(3);
const FIRST_NANOS_PER_ITEM: u64 = 1000;
/// Every further pass gets four times more, and at least what the LP takes for a good dive. That grows with the items
/// until the LP merges most of their sizes.
const LEAST_LP_BUDGET: Effort = Effort::from_millis(100);
const LARGEST_LP_BUDGET: Effort = Effort::from_millis(2000);
const LP_NANOS_PER_ITEM: u64 = 100_000;
/// Sizes with very many digits are rounded for the search, which then cannot tell capacities apart that agree in
/// about this many bits. So a bracket that narrow gets no further pass.
const HAIR_BITS: u32 = 36;

/// A packing in at most so many bins, in the terms of one formulation. The capacity that it needs is still open.
pub(crate) trait Witness: Sized {
    /// One that is found without a search. `instance` has the least capacity that is not yet ruled out.
    fn first(instance: &RuledInstance, bins: u64) -> Self;

    /// The least capacity, whole or not, at which it fits `bins` bins. `None` if it needs more bins at any capacity.
    fn load(&self, instance: &RuledInstance, bins: u64) -> Option<Rational>;

    /// Asks whether the instance fits `bins` bins, starting from this witness.
    fn probe(
        &self,
        instance: &RuledInstance,
        bins: u64,
        budget: Effort,
        context: Context<'_>,
    ) -> Result<Probe<Self>, SolveError>;

    /// Its packing, with few cuts. The instance has a capacity at which it fits.
    fn finish(self, instance: &RuledInstance, bins: u64, context: Context<'_>) -> Result<Packed, SolveError>;
}

/// What a probe found at its capacity.
pub(crate) enum Probe<W> {
    /// More bins are needed, by this bound.
    TooSmall(LowerBound),
    /// The best that was found, if anything, and its bins at that capacity. They may be too many.
    Found { witness: Option<W>, bins: u64 },
}

/// Finds the least capacity, or comes within the gap of it, unless the stop rule is due first.
pub(crate) fn narrow<W: Witness>(
    instance: &RuledInstance,
    budget: BinBudget,
    context: Context<'_>,
    listener: &mut dyn FnMut(&Progress),
) -> Result<Packed, SolveError> {
    let started = Instant::now();
    let mut bracket = Bracket::new(instance, budget)?;
    let bins = budget.bins.get();
    let at_bound = bracket.instance_at(bracket.low());
    let witness = W::first(&at_bound, bins);
    bracket.start_from(witness.load(&at_bound, bins).ok_or(SolveError::Defect("the first packing lacks slots"))?);

    // Making the packing goes over the items about as often as the start did.
    let context = Context { stop: &context.stop.earlier_by(started.elapsed()), ..context };
    let mut search = Narrowing { bracket, witness, bins, context };
    search.run(instance.instance().num_items(), listener)?;

    let Narrowing { bracket, witness, .. } = search;
    let packed = witness.finish(&bracket.instance_at(bracket.high()), bins, context)?;
    let capacity = bracket.high().to_size(1);
    let objective = Objective::Capacity { budget: bracket.budget(), capacity, bound: bracket.into_bound() };
    Ok(Packed { objective, ..packed })
}

struct Narrowing<'a, W> {
    bracket: Bracket<'a>,
    /// It fits at the top of the bracket.
    witness: W,
    bins: u64,
    context: Context<'a>,
}

impl<W: Witness> Narrowing<'_, W> {
    /// Probes until the bracket is within the gap, or the stop rule is due.
    fn run(&mut self, num_items: usize, listener: &mut dyn FnMut(&Progress)) -> Result<(), SolveError> {
        let Context { options, stop } = self.context;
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
                pass = Pass::later(&options.gap, &self.bracket);
                budget = budget.times(4).max(lp_budget);
                continue;
            };
            let before = self.bracket.progress();
            seed = seed.wrapping_add(1);
            let verdict = self.probe(&capacity, budget, seed)?;
            tracing::debug!(%capacity, ?verdict, "probed");
            pass.record(capacity, verdict, before.best.as_rational(), &self.bracket);
            if self.bracket.progress() != before {
                listener(&self.bracket.progress());
            }
        }
        Ok(())
    }

    /// Asks whether the items fit at `capacity`, which lies in the bracket and below its top.
    fn probe(&mut self, capacity: &Rational, budget: Effort, seed: u64) -> Result<Verdict, SolveError> {
        let instance = self.bracket.instance_at(capacity);
        let options = &Options { seed, certify: self.context.options.certify, ..Options::default() };
        match self.witness.probe(&instance, self.bins, budget, Context { options, ..self.context })? {
            Probe::TooSmall(bound) => {
                self.bracket.rule_out(capacity, &bound);
                Ok(Verdict::TooSmall)
            }
            Probe::Found { witness, bins } => {
                if let Some(witness) = witness
                    && let Some(load) = witness.load(&instance, self.bins)
                    && self.bracket.lower_to(load)
                {
                    self.witness = witness;
                }
                let excess = Rational::from((bins.saturating_sub(self.bins), self.bins));
                Ok(if self.bracket.high() <= capacity { Verdict::Fits } else { Verdict::Undecided { excess } })
            }
        }
    }
}
