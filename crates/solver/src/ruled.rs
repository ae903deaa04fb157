//! Instances beyond the group theorem: first without their rules, for a bound and perhaps the answer, and then with.

use std::time::Duration;

use splitpack_core::internal::{Access, Number, Objective, Packed, count_as_size};
use splitpack_core::{Bound, CutsBound, Integer, LowerBound, Names, Packing, Proof, RuledInstance, Size};
use splitpack_engine::{Effort, Goal};
use splitpack_parts::{Refusal, Request};
use splitpack_whole::WholeItems;

use crate::answer::Context;
use crate::error::Failure;
use crate::plain::Plain;
use crate::sections::by_sections;
use crate::{Options, Progress, SolveError};

/// What each worker gets for the instance without its rules. That is enough for most of its bounds.
pub(crate) const RELAXED_BUDGET: Effort = Effort::from_millis(60);
/// What the cuts get unless the fewest are asked for. Annealing leaves many that nobody needs.
const LITTLE_EFFORT: Effort = Effort::from_millis(30);

/// About what both searches take to start and to end, for each item. They cannot be stopped meanwhile.
const OVERHEAD_PER_ITEM: Duration = Duration::from_micros(2);
/// With fewer items, that is too little to matter.
const MANY_ITEMS: u32 = 200_000;

/// One search for the fewest bins, or the cheapest.
pub(crate) struct Ruled<'a> {
    pub(crate) instance: &'a RuledInstance,
    pub(crate) goal: Goal,
    pub(crate) context: Context<'a>,
    /// What each worker may spend on the bins.
    pub(crate) budget: Effort,
    /// What each worker may then spend on the cuts.
    pub(crate) cuts_budget: Effort,
    /// A packing to start from.
    pub(crate) start: Option<&'a Packing>,
}

/// What that search found.
pub(crate) struct Found {
    /// The best packing, if any was found.
    pub(crate) best: Option<Packed>,
    pub(crate) bins: LowerBound,
    /// No packing that costs as little as the best has fewer cuts, however many bins it has.
    pub(crate) cuts_at_cost: Integer,
}

/// What the search without the rules has come to.
enum Relaxed {
    Settled(Found),
    /// A packing that may break the rules, and its bound.
    Hint(Packed),
}

impl<'a> Ruled<'a> {
    /// A search that only the stop rule limits.
    pub(crate) fn new(instance: &'a RuledInstance, goal: Goal, context: Context<'a>) -> Self {
        let cuts_budget = if context.options.fewest_cuts { Effort::UNLIMITED } else { LITTLE_EFFORT };
        Self { instance, goal, context, budget: Effort::UNLIMITED, cuts_budget, start: None }
    }

    pub(crate) fn solve(&self, listener: &mut dyn FnMut(&Progress)) -> Result<Found, Failure> {
        if !self.context.options.algorithm.searches() {
            return Err(SolveError::NeedsSearch.into());
        }
        let plain = Plain::of(self.instance)?;
        let access = Access::of(self.instance);
        let sections = access.sections(self.instance);
        if !sections.is_empty() {
            return by_sections(self, &sections, listener);
        }
        let bins = || LowerBound::simple(plain.reduced());
        match WholeItems::of(self.instance) {
            Some(items) => return self.keeping_whole(&items, bins(), listener),
            None if self.instance.bin_types().len() > 1 || self.has_time_for_one_search_only() => {
                return self.with_rules(&plain, bins(), self.cost_of_bins(&bins()), None, listener);
            }
            None => {}
        }
        match self.without_rules(&plain) {
            Relaxed::Settled(Found { best: None, bins, .. }) if self.instance.stock().is_some() => {
                Err(Failure::of(Refusal::NoPacking(bins.implying(())), self.instance))
            }
            Relaxed::Settled(found) => Ok(found),
            Relaxed::Hint(hint) => {
                let bound = self.cost_of_bins(&hint.bins);
                self.with_rules(&plain, hint.bins, bound, Some(&hint.packing), listener)
            }
        }
    }

    /// The bins that a yes may use, if the goal is to decide. With a stock that means whether the items fit it at all.
    pub(crate) fn bins_to_decide(&self) -> Option<u64> {
        let Goal::Decide(most) = self.goal else { return None };
        let counts = self.instance.stock().map(|stock| stock.iter().map(|kind| kind.count.unwrap_or(u64::MAX)));
        Some(counts.map_or(most, |counts| counts.fold(0, u64::saturating_add)))
    }

    fn has_time_for_one_search_only(&self) -> bool {
        let num_items = self.instance.instance().num_items() as u32;
        num_items >= MANY_ITEMS && self.context.stop.earlier_by(OVERHEAD_PER_ITEM * num_items).is_due()
    }

    /// Searches over patterns of whole items. `bins` is what is known without the rules.
    fn keeping_whole(
        &self,
        items: &WholeItems<'_>,
        mut bins: LowerBound,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Found, Failure> {
        let (goal, seed) = (self.goal.clone(), self.context.options.seed);
        let proof_size = self.context.options.proof_size();
        let request =
            splitpack_whole::Request { goal, bound: self.cost_of_bins(&bins), budget: self.budget, seed, proof_size };
        let mut report = |best, lower_bound| listener(&Progress::new(best, lower_bound));
        let found = items.search(request, self.context.stop, &mut report);
        let bound = found.bound.map_err(|evidence| Failure::of(Refusal::NoPacking(evidence), self.instance))?;
        if self.instance.stock().is_none() {
            bins = bound.clone().map(|cost| cost.as_rational().to_integer());
        }
        let cuts = Some(Bound::new(0, Proof::Parts));
        let best =
            found.packing.map(|packing| self.with_cost(Packed { cuts, ..Packed::new(packing, bins.clone()) }, bound));
        Ok(Found { best, bins, cuts_at_cost: Integer::new() })
    }

    /// Packs into bins of the one type there is, as if there were no limit on pieces or on the stock.
    fn without_rules(&self, plain: &Plain<'_>) -> Relaxed {
        // The fewest cuts may take all the time there is, so they wait until it is known that the rules do not bind.
        let options = &Options { fewest_cuts: false, ..self.context.options.clone() };
        let quickly = Context { options, ..self.context };
        let mut budget = RELAXED_BUDGET.min(self.budget);
        let goal = self.bins_to_decide().map_or(self.goal.clone(), Goal::Decide);
        loop {
            let found = plain.search(goal.clone(), budget, self.context, &mut |_| {});
            let (spare_bins, enough) = match &goal {
                Goal::Decide(most) if found.bound.bins() > most => {
                    return Relaxed::Settled(Found { best: None, bins: found.bound, cuts_at_cost: Integer::new() });
                }
                Goal::Decide(most) => (*most, Integer::from(*most)),
                Goal::WithinGap(gap) => (0, ((gap.clone() + 1_u32) * found.bound.bins()).floor().to_integer()),
            };
            let finish =
                |context| self.with_types(plain.finish(&found.groups, found.bound.clone(), spare_bins, context));
            let mut packed = finish(quickly);
            if !self.is_valid(&packed) {
                return Relaxed::Hint(packed);
            }
            if *packed.packing.num_bins() > enough && !self.context.stop.is_due() {
                if budget == self.budget {
                    return Relaxed::Hint(packed);
                }
                // As long as the rules do not bind, the search without them is the better one.
                budget = self.budget;
                continue;
            }
            if !self.has_one_grain() {
                return Relaxed::Hint(packed);
            }
            if self.cuts_budget == Effort::UNLIMITED {
                packed = Some(finish(self.context)).filter(|packed| self.is_valid(packed)).unwrap_or(packed);
            }
            let cost_bound = self.cost_of_bins(&found.bound);
            // Further bins that cost nothing might save cuts, unless the search has had them all.
            let pays_for_bins = spare_bins > 0 || !self.instance.bin_types()[0].cost.is_zero();
            let cuts_at_cost =
                packed.cuts.as_ref().filter(|_| pays_for_bins).map(|cuts| cuts.value().clone()).unwrap_or_default();
            let best = Some(self.with_cost(packed, cost_bound));
            return Relaxed::Settled(Found { best, bins: found.bound, cuts_at_cost });
        }
    }

    /// Searches over parts. `bins` and `bound` are what is known of the bins and the cost without the rules.
    fn with_rules(
        &self,
        plain: &Plain<'_>,
        mut bins: LowerBound,
        bound: Bound<Size>,
        hint: Option<&Packing>,
        listener: &mut dyn FnMut(&Progress),
    ) -> Result<Found, Failure> {
        let request = Request {
            goal: self.goal.clone(),
            hints: &self.start.into_iter().chain(hint).collect::<Vec<_>>(),
            bound,
            budget: self.budget,
            cuts_budget: self.cuts_budget,
            seed: self.context.options.seed,
        };
        let mut report = |best, lower_bound| listener(&Progress::new(best, lower_bound));
        let found = splitpack_parts::search(self.instance, request, self.context.stop, &mut report)
            .map_err(|refusal| Failure::of(refusal, self.instance))?;
        if self.instance.stock().is_none() {
            bins = found.bound.clone().map(|cost| cost.as_rational().to_integer());
        }
        let cuts_at_cost = found.best.as_ref().map(|(_, cuts)| cuts.value().clone()).unwrap_or_default();
        let best = found.best.map(|(packing, cuts_at_that_cost)| {
            let max_bins = packing.num_bins().clone().max(self.bins_to_decide().unwrap_or(0).into());
            let mut cuts: Bound<Integer> = CutsBound::simple(&plain.in_whole_grains, &max_bins).into();
            cuts.raise(cuts_at_that_cost);
            self.with_cost(Packed { cuts: Some(cuts), ..Packed::new(packing, bins.clone()) }, found.bound)
        });
        Ok(Found { best, bins, cuts_at_cost })
    }

    fn is_valid(&self, packed: &Packed) -> bool {
        self.instance.check_packing(&packed.packing).is_ok()
    }

    /// Whether all items have the same grain. If not, the parts of each bin must be sorted by grain, which the search
    /// over parts does.
    fn has_one_grain(&self) -> bool {
        let first = self.instance.grain_of(0);
        (1..self.instance.instance().num_items()).all(|item| self.instance.grain_of(item) == first)
    }

    /// Gives every bin the one type of the stock, if there is a stock.
    fn with_types(&self, packed: Packed) -> Packed {
        let Some([only]) = self.instance.stock() else { return packed };
        let mut types = Names::new();
        types.push(&only.name, packed.packing.num_runs());
        Packed { packing: packed.packing.with_types(types), ..packed }
    }

    /// The bound on the cost that follows from one on the bins, or from the total size. Without a stock, a bin costs 1.
    fn cost_of_bins(&self, bins: &LowerBound) -> Bound<Size> {
        let Some(stock) = self.instance.stock() else { return bins.clone().map(count_as_size) };
        let mut bound = self.instance.cost_of_room();
        if let Some(cheapest) = stock.iter().filter(|kind| kind.count != Some(0)).map(|kind| &kind.cost).min() {
            bound.raise(bins.clone().map(|bins| (cheapest.as_rational().clone() * bins).to_size(1)));
        }
        bound
    }

    /// Makes the cost the objective, if there is a stock.
    fn with_cost(&self, packed: Packed, bound: Bound<Size>) -> Packed {
        if self.instance.stock().is_none() {
            return packed;
        }
        Packed { objective: Objective::Cost { total: self.instance.cost_of(&packed.packing), bound }, ..packed }
    }
}
