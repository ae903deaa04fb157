//! The routing table. A search goes to the first formulation that handles all features of its instance. If that one is
//! slow, the others help it first.
//!
//! - One that ignores some rules is a *relaxation*. Its bound holds, and its packing is a hint, or the answer if it
//!   happens to keep the rules.
//! - One that makes no cuts is a *restriction*. Its packing is valid, and its bound says nothing.
//!
//! So a rule that some formulation does not know costs speed, and never a false proof.

use std::time::Duration;

use splitpack_core::features::Feature;
use splitpack_core::{Packing, RuledInstance, Size};
use splitpack_engine::{Best, CutsEffort, Effort, Found, Goal, Listener, Refusal, Request, Route};

use crate::context::Context;
use crate::error::Failure;
use crate::known::Known;
use crate::restriction::Restriction;

/// The quickest come first.
static TABLE: [Route; 4] =
    [splitpack_groups::ROUTE, splitpack_whole::ROUTE, splitpack_parts::ROUTE, splitpack_addresses::ROUTE];

/// What each worker of a helping formulation gets. That is enough for most of its bounds.
pub(crate) const HELPER_BUDGET: Effort = Effort::from_millis(60);
/// A restriction gets at most the search's own budget over this.
const RESTRICTION_DIVISOR: u64 = 4;
/// In its second round it gets at least so much for each item.
const RESTRICTION_NANOS_PER_ITEM: u64 = 15_000;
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

/// What a relaxation has come to.
enum Relaxed {
    Answered,
    /// Its packing keeps the rules and reaches the goal. So it is the formulation to look for fewer cuts, too.
    RulesDoNotBind,
    Open,
}

impl<'a> Search<'a> {
    pub(crate) fn new(instance: &'a RuledInstance, goal: Goal, context: Context<'a>) -> Self {
        Self { instance, goal, context, cuts: context.options.cuts_effort(), start: None }
    }

    /// Searches by the table. What it finds always has a bound on the bins.
    pub(crate) fn by_table(&self, listener: Listener<'_>) -> Result<Found, Failure> {
        let mut known = Known::of(self.instance, &self.goal)?;
        let features = known.features;
        let mut heard: Option<(Size, Size)> = None;
        let if_news = &mut |cost: Size, bound: Size| {
            if heard.as_ref().is_none_or(|heard| cost < heard.0 || (cost == heard.0 && bound > heard.1)) {
                heard = Some((cost.clone(), bound.clone()));
                listener(cost, bound);
            }
        };
        for route in TABLE.iter().filter(|route| features.without(route.handles).is_empty()) {
            match self.with_help(route, &mut known, if_news) {
                Ok(()) => return Ok(known.into_found()),
                // A later formulation may be able to round the numbers.
                Err(Refusal::TooFine) => {}
                Err(refusal) => return Err(Failure::of(refusal, self.instance)),
            }
        }
        Err(Failure::of(Refusal::TooFine, self.instance))
    }

    /// Runs the relaxations and the restriction, and then the formulation itself unless they have settled it.
    fn with_help(&self, mut route: &'a Route, known: &mut Known<'_>, listener: Listener<'_>) -> Result<(), Refusal> {
        let features = known.features;
        let helpers = TABLE.iter().filter(|helper| {
            features.without(helper.refuses) == features && !features.without(helper.handles).is_empty()
        });
        let (restrictions, relaxations): (Vec<_>, Vec<_>) =
            helpers.partition(|helper| features.without(helper.handles).has(Feature::Cuts));
        for relaxation in relaxations {
            if route.wants_help && self.has_time_for_help() {
                match self.relax(relaxation, known)? {
                    Relaxed::Answered => return Ok(()),
                    Relaxed::RulesDoNotBind => route = relaxation,
                    Relaxed::Open => {}
                }
            }
        }
        for restriction in restrictions {
            let wants_help = route.wants_help || matches!(self.cuts, CutsEffort::UpTo(_));
            if wants_help && self.has_time_for_help() && self.take_turns(route, restriction, known, listener)? {
                return Ok(());
            }
        }
        self.search_by(route, self.context.budget, self.cuts, known, listener)
    }

    /// Goes on from the best packing. If that reaches the goal, only its cuts are left to work on.
    fn search_by(
        &self,
        route: &Route,
        budget: Effort,
        cuts: CutsEffort,
        known: &mut Known<'_>,
        listener: Listener<'_>,
    ) -> Result<(), Refusal> {
        let hint = known.hint.as_ref().or(self.start);
        let starts = known.best.iter().map(|best| &best.packing).chain(self.start.filter(|_| known.hint.is_some()));
        let budget = if known.reaches_goal(known.best.as_ref()) { Effort::default() } else { budget };
        let is_repeated = known.is_searched && known.best.is_some();
        let request =
            Request { starts: &Vec::from_iter(starts), hint, is_repeated, budget, cuts, ..known.request(self.context) };
        let found = (route.search)(self.instance, &request, self.context.stop, listener)?;
        known.is_searched = true;
        let knows_all_rules = known.features.without(route.handles).is_empty();
        if let Some(best) = known.take_bounds(found).filter(|best| knows_all_rules || self.is_valid(best)) {
            known.offer(best);
        }
        Ok(())
    }

    /// Searches without some rules.
    fn relax(&self, relaxation: &Route, known: &mut Known<'_>) -> Result<Relaxed, Refusal> {
        let Context { stop, budget: full_budget, .. } = self.context;
        let search = |request: Request<'_>| (relaxation.search)(self.instance, &request, stop, &mut |_, _| {});
        let unless_no = |known: &Known<'_>| if known.reaches_goal(None) { Relaxed::Answered } else { Relaxed::Open };
        let mut budget = HELPER_BUDGET.min(full_budget);
        loop {
            // The fewest cuts may take all the time there is, so they wait until it is known that the rules do not bind.
            let hint = known.hint.as_ref();
            let found = search(Request { budget, hint, cuts: CutsEffort::Little, ..known.request(self.context) })?;
            let Some(best) = known.take_bounds(found) else { return Ok(unless_no(known)) };
            let is_valid = self.is_valid(&best);
            let is_over = known.reaches_goal(Some(&best)) || stop.is_due();
            let is_answer = is_valid && self.has_one_grain();
            known.hint = (!is_answer || !is_over).then(|| best.packing.clone());
            if is_answer {
                known.offer(best);
            }
            if is_answer && is_over {
                break;
            } else if !is_valid || is_over || budget == full_budget {
                return Ok(unless_no(known));
            }
            // As long as the rules do not bind, the search without them is the better one.
            budget = budget.next_round().min(full_budget);
        }
        let wants_fewer_cuts = matches!(self.cuts, CutsEffort::UpTo(_)) && !known.is_settled() && !stop.is_due();
        Ok(if wants_fewer_cuts { Relaxed::RulesDoNotBind } else { Relaxed::Answered })
    }

    /// Lets a restriction take turns with the formulation itself, in rounds, for as long as it may win the
    /// last bins or the cuts. Further from the bound, the search that may cut needs all the time. Returns
    /// whether nothing is left to do.
    fn take_turns(
        &self,
        route: &Route,
        restricted: &Route,
        known: &mut Known<'_>,
        listener: Listener<'_>,
    ) -> Result<bool, Refusal> {
        let Some(mut restriction) = Restriction::new(restricted, known) else { return Ok(false) };
        let most = self.context.budget.divided_by(RESTRICTION_DIVISOR);
        let for_items = Effort::of(self.instance.instance().num_items(), RESTRICTION_NANOS_PER_ITEM);
        let second = HELPER_BUDGET.next_round().max(for_items);
        // With many items even a short search takes long, and the greedy packings of both come before that.
        let first = if for_items > HELPER_BUDGET && second <= most { Effort::default() } else { HELPER_BUDGET };
        let is_over = |known: &Known<'_>| known.is_settled() || (known.is_searched && self.context.stop.is_due());
        let cuts_count = matches!(self.cuts, CutsEffort::UpTo(_));

        let (mut budget, mut own_budget) = (first.min(most), first.divided_by(RESTRICTION_DIVISOR));
        loop {
            restriction.search(known, self.context, budget);
            budget = budget.next_round().max(second);
            if is_over(known) || budget > most || !restriction.may_win(known, true) {
                break;
            }
            let cuts = if cuts_count { CutsEffort::UpTo(own_budget) } else { CutsEffort::Least };
            self.search_by(route, own_budget, cuts, known, listener)?;
            own_budget = budget;
            let has_cost = known.reaches_goal(known.best.as_ref());
            if is_over(known) || (has_cost && !cuts_count) || !restriction.may_win(known, cuts_count) {
                break;
            } else if !restriction.is_near_its_bound(known) {
                if first < HELPER_BUDGET {
                    restriction.search(known, self.context, HELPER_BUDGET);
                }
                break;
            }
        }
        Ok(is_over(known))
    }

    fn has_time_for_help(&self) -> bool {
        let num_items = self.instance.instance().num_items() as u32;
        num_items < MANY_ITEMS || !self.context.stop.earlier_by(OVERHEAD_PER_ITEM * num_items).is_due()
    }

    fn is_valid(&self, best: &Best) -> bool {
        self.instance.check_packing(&best.packing).is_ok()
    }

    /// Whether all items have the same grain. If not, the parts of each bin must be sorted by grain, which a relaxation
    /// does not do.
    fn has_one_grain(&self) -> bool {
        let first = self.instance.grain_of(0);
        (1..self.instance.instance().num_items()).all(|item| self.instance.grain_of(item) == first)
    }
}
