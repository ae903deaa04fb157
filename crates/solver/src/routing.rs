//! The routing table. A search goes to the first formulation that handles all features of its instance. If that one is
//! slow, the others help it first.
//!
//! - One that ignores some rules is a *relaxation*. Its bound holds, and its packing is a hint, or the answer if it
//!   happens to keep the rules.
//! - One that makes no cuts is a *restriction*. Its packing is a start, and its bound says nothing.
//!
//! So a rule that some formulation does not know costs speed, and never a false proof.

use std::time::Duration;

use splitpack_core::features::{Feature, Features};
use splitpack_core::numbers::Number;
use splitpack_core::{Bound, LowerBound, Packing, Proof, RuledInstance, Size};
use splitpack_engine::{Best, CutsEffort, Effort, Found, Goal, Listener, Refusal, Request, Route};

use crate::context::Context;
use crate::error::{Failure, reduction_of};

/// The quickest come first.
const TABLE: [Route; 3] = [splitpack_groups::ROUTE, splitpack_whole::ROUTE, splitpack_parts::ROUTE];

/// What each worker of a helping formulation gets. That is enough for most of its bounds.
pub(crate) const HELPER_BUDGET: Effort = Effort::from_millis(60);
/// A restriction gets at most the search's own budget over this.
const RESTRICTION_DIVISOR: u64 = 4;
/// About what the helpers and the search take to start and to end, for each item. They cannot be stopped meanwhile.
const OVERHEAD_PER_ITEM: Duration = Duration::from_micros(2);
/// With fewer items, that is too little to matter.
const MANY_ITEMS: u32 = 200_000;

/// One search for the fewest bins, or the cheapest.
#[derive(Clone)]
pub(crate) struct Search<'a> {
    pub(crate) instance: &'a RuledInstance,
    pub(crate) goal: Goal,
    pub(crate) context: Context<'a>,
    pub(crate) cuts: CutsEffort,
    /// A packing to start from. It may be overfull.
    pub(crate) start: Option<&'a Packing>,
}

/// What is known of an instance before the formulation that handles it has started.
struct Known {
    bins: LowerBound,
    cost: Bound<Size>,
    /// From a restriction.
    start: Option<Packing>,
    /// From a relaxation.
    hint: Option<Packing>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(instance: &'a RuledInstance, goal: Goal, context: Context<'a>) -> Self {
        Self { instance, goal, context, cuts: context.options.cuts_effort(), start: None }
    }

    /// Searches by the table. What it finds always has a bound on the bins.
    pub(crate) fn by_table(&self, listener: Listener<'_>) -> Result<Found, Failure> {
        let mut known = Known::of(self.instance)?;
        let found = self.route(&mut known, listener).map_err(|refusal| Failure::of(refusal, self.instance))?;
        let bins = match self.instance.stock() {
            Some(_) => found.bins.unwrap_or(known.bins),
            None => found.bound.clone().map(|cost| cost.as_rational().to_integer()),
        };
        Ok(Found { bins: Some(bins), ..found })
    }

    fn route(&self, known: &mut Known, listener: Listener<'_>) -> Result<Found, Refusal> {
        let features = Features::used_by(self.instance);
        for route in TABLE.iter().filter(|route| features.without(route.handles).is_empty()) {
            if route.wants_help
                && self.has_time_for_help()
                && let Some(settled) = self.take_help(features, known)?
            {
                return Ok(settled);
            }
            let mut starts = Vec::from_iter(known.start.iter().chain(self.start).chain(&known.hint));
            let hint = starts.pop_if(|_| self.start.is_some() || known.hint.is_some());
            let request = Request { starts: &starts, hint, ..self.request(known) };
            match (route.search)(self.instance, &request, self.context.stop, listener) {
                // A later formulation may be able to round the numbers.
                Err(Refusal::TooFine) => {}
                found => return found,
            }
        }
        Err(Refusal::TooFine)
    }

    /// Runs each relaxation and restriction. Returns the answer if one of them settles it.
    fn take_help(&self, features: Features, known: &mut Known) -> Result<Option<Found>, Refusal> {
        for helper in TABLE.iter().filter(|helper| features.without(helper.refuses) == features) {
            let ignored = features.without(helper.handles);
            let best = match ignored {
                _ if ignored.is_empty() => None,
                _ if ignored.has(Feature::Cuts) => self.restrict(helper, known),
                _ => self.relax(helper, known)?,
            };
            if best.is_some() || self.goal.is_reached(None, known.cost.value()) {
                return Ok(Some(Found { bound: known.cost.clone(), bins: Some(known.bins.clone()), best }));
            }
        }
        Ok(None)
    }

    /// Searches without some rules. Returns the packing if it keeps them all the same, and no other search is needed.
    fn relax(&self, relaxation: &Route, known: &mut Known) -> Result<Option<Best>, Refusal> {
        let Context { stop, budget: full_budget, .. } = self.context;
        let search = |request: Request<'_>| (relaxation.search)(self.instance, &request, stop, &mut |_, _| {});
        let mut budget = HELPER_BUDGET.min(full_budget);
        let best = loop {
            // The fewest cuts may take all the time there is, so they wait until it is known that the rules do not bind.
            let found = search(Request { budget, cuts: CutsEffort::Little, ..self.request(known) })?;
            known.cost.raise(found.bound);
            found.bins.into_iter().for_each(|bins| known.bins.raise(bins));
            let Some(best) = found.best else { return Ok(None) };
            let is_valid = self.is_valid(&best);
            let is_over = self.reaches_goal(&best, known) || stop.is_due();
            if is_valid && is_over && self.has_one_grain() {
                break best;
            } else if !is_valid || is_over || budget == full_budget {
                known.hint = Some(best.packing);
                return Ok(None);
            }
            // As long as the rules do not bind, the search without them is the better one.
            budget = full_budget;
        };
        if self.cuts != CutsEffort::Unlimited {
            return Ok(Some(best));
        }
        let with_fewest_cuts =
            search(Request { budget: Effort::default(), hint: Some(&best.packing), ..self.request(known) })?;
        let is_as_good = |tidied: &Best| {
            self.is_valid(tidied)
                && (self.reaches_goal(tidied, known) || tidied.packing.num_bins() <= best.packing.num_bins())
        };
        Ok(with_fewest_cuts.best.filter(is_as_good).or(Some(best)))
    }

    /// Searches without cuts. Returns the packing if no other search is needed.
    fn restrict(&self, restriction: &Route, known: &mut Known) -> Option<Best> {
        let budget = HELPER_BUDGET.min(self.context.budget.divided_by(RESTRICTION_DIVISOR));
        let request = Request { budget, ..self.request(known) };
        let found = (restriction.search)(self.instance, &request, self.context.stop, &mut |_, _| {});
        let best = found.ok()?.best.filter(|best| self.is_valid(best))?;
        if self.reaches_goal(&best, known) {
            return Some(best);
        }
        known.start = Some(best.packing);
        None
    }

    fn request(&self, known: &Known) -> Request<'static> {
        let Context { options, budget, .. } = self.context;
        Request {
            goal: self.goal.clone(),
            bound: known.cost.clone(),
            starts: &[],
            hint: None,
            budget,
            cuts: self.cuts,
            proof_size: options.proof_size(),
            seed: options.seed,
        }
    }

    fn has_time_for_help(&self) -> bool {
        let num_items = self.instance.instance().num_items() as u32;
        num_items < MANY_ITEMS || !self.context.stop.earlier_by(OVERHEAD_PER_ITEM * num_items).is_due()
    }

    fn is_valid(&self, best: &Best) -> bool {
        self.instance.check_packing(&best.packing).is_ok()
    }

    fn reaches_goal(&self, best: &Best, known: &Known) -> bool {
        self.goal.is_reached(Some(&self.instance.cost_of(&best.packing)), known.cost.value())
    }

    /// Whether all items have the same grain. If not, the parts of each bin must be sorted by grain, which a relaxation
    /// does not do.
    fn has_one_grain(&self) -> bool {
        let first = self.instance.grain_of(0);
        (1..self.instance.instance().num_items()).all(|item| self.instance.grain_of(item) == first)
    }
}

impl Known {
    /// The bounds that need no search. The formulation for the paper's problem works those out by itself.
    fn of(instance: &RuledInstance) -> Result<Self, Failure> {
        let mut bins = LowerBound::new(0, Proof::Volume);
        if instance.is_beyond_groups() {
            bins = LowerBound::simple(reduction_of(instance)?.reduced());
        }
        Ok(Self { cost: instance.cost_of_bins(&bins), bins, start: None, hint: None })
    }
}
