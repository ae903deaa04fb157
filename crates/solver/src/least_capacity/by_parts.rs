//! The least capacity beyond the group theorem, and the least fill of a stock. A packing fits any capacity from that of
//! its fullest bin on.

use splitpack_core::answer::Packed;
use splitpack_core::features::{Feature, Features};
use splitpack_core::{
    BinBudget, Bound, CutsBound, Integer, LowerBound, Packing, Proof, Rational, RuledInstance, StopRule, count_cuts,
};
use splitpack_engine::{CutsEffort, Effort, Goal};
use splitpack_level::Setting;
use splitpack_parts::{Room, lowest_by_worst_fit};

use super::bracket::Bracket;
use super::narrowing::{Probe, Witness};
use crate::SolveError;
use crate::context::Context;
use crate::error::Failure;
use crate::routing::{HELPER_BUDGET, Search};

/// A packing that keeps the rules.
pub(super) struct ByParts<'a> {
    packing: Packing,
    bins: Bins<'a>,
}

/// The bins of the question.
#[derive(Clone, Copy)]
enum Bins<'a> {
    Equal(BinBudget),
    /// The stock of this instance, at its full capacities.
    Stock(&'a RuledInstance),
}

impl Bins<'_> {
    /// The most that a packing may cost in a probe, where equal bins cost 1 each and those of a stock nothing.
    fn goal(self) -> Goal {
        match self {
            Self::Equal(budget) => Goal::Decide(budget.bins.get()),
            Self::Stock(_) => Goal::Decide(0),
        }
    }

    fn admit(self, packing: &Packing) -> bool {
        match self {
            Self::Equal(budget) => *packing.num_bins() <= budget.bins.get(),
            Self::Stock(_) => true,
        }
    }
}

impl<'a> ByParts<'a> {
    /// Whole items, largest first. There must be enough slots. If that breaks the rules on labels, resources or alignment, it is any
    /// packing that a search finds in bins with room for all.
    pub(super) fn first_in_equal_bins(
        instance: &RuledInstance,
        budget: BinBudget,
        context: Context<'_>,
    ) -> Result<Self, Failure> {
        let mut packing =
            Setting::new(instance, Some(budget)).largest_first().ok_or(SolveError::Defect("an item has no slot"))?;
        packing = with_addresses(packing, instance);
        let bins = Bins::Equal(budget);
        let roomy = (instance.has_content_rules() || instance.is_aligned()).then(|| instance.with_room_for_all());
        if let Some(roomy) = roomy.filter(|roomy| roomy.check_packing(&packing).is_err()) {
            let search = Search { cuts: CutsEffort::Least, ..Search::new(&roomy, bins.goal(), context) };
            let (bound, best) = search.run(&mut |_| {})?;
            if *bound.bins() > budget.bins.get() {
                return Err(Failure::NoPacking(bound.implying(())));
            }
            packing = best.map(|best| best.packing).filter(|it| bins.admit(it)).ok_or(SolveError::NoneFound)?;
        }
        Ok(Self { packing, bins })
    }

    /// The same if that fits the stock, and else any packing that a search finds.
    pub(super) fn first_in_stock(instance: &'a RuledInstance, context: Context<'_>) -> Result<Self, Failure> {
        let (setting, bins) = (Setting::new(instance, None), Bins::Stock(instance));
        let greedy = setting.largest_first().map(|packing| with_addresses(packing, instance));
        let packing = match greedy.filter(|packing| instance.check_packing(packing).is_ok()) {
            Some(packing) => packing,
            None => {
                // The evidence for a no must be for the stock itself, so only its costs are changed.
                let for_free = instance.at_fill(&Rational::new());
                let search = Search { cuts: CutsEffort::Least, ..Search::new(&for_free, bins.goal(), context) };
                search.run(&mut |_| {})?.1.ok_or(SolveError::NoneFound)?.packing
            }
        };
        let polished = (!context.stop.is_due() && !instance.is_aligned())
            .then(|| setting.polished(&packing, HELPER_BUDGET))
            .flatten();
        Ok(Self { packing: polished.unwrap_or(packing), bins })
    }

    /// With the most even amounts, the fullest bin says exactly how small the bins can be for these places of the parts.
    fn evened(&self, packing: Packing, instance: &RuledInstance, effort: Effort) -> Self {
        let setting = match self.bins {
            Bins::Equal(budget) => Setting::new(instance, Some(budget)),
            Bins::Stock(instance) => Setting::new(instance, None),
        };
        let has_cuts = || count_cuts(instance.padded(), &packing) > 0;
        let is_worth_it = effort > Effort::default()
            && !instance.is_aligned()
            && self.bins.admit(&packing)
            && (instance.stock().is_some() || has_cuts());
        let evened = is_worth_it.then(|| setting.polished(&packing, effort)).flatten();
        Self { packing: evened.unwrap_or(packing), bins: self.bins }
    }
}

fn with_addresses(packing: Packing, instance: &RuledInstance) -> Packing {
    if instance.is_aligned() { splitpack_addresses::in_order_of_alignment(packing, instance) } else { packing }
}

impl Witness for ByParts<'_> {
    fn load(&self, instance: &RuledInstance) -> Option<Rational> {
        let load = match self.bins {
            Bins::Equal(_) if instance.is_aligned() => instance.extent_of(&self.packing),
            Bins::Equal(_) => {
                Rational::from(instance.fill_of(&self.packing)) * instance.instance().spec().capacity().as_rational()
            }
            Bins::Stock(instance) => instance.fill_of(&self.packing).into(),
        };
        self.bins.admit(&self.packing).then_some(load)
    }

    fn by_bisection(&self, bracket: &Bracket<'_>, stop: &StopRule) -> Option<Self> {
        let (low, high) = (bracket.low(), bracket.high());
        let (instance, budget, fills) = match self.bins {
            Bins::Stock(instance) => (instance, None, low.to_f64()..=high.to_f64()),
            Bins::Equal(budget) => (&bracket.instance_at(high), Some(budget), (low.clone() / high).to_f64()..=1.0),
        };
        // In equal bins and without cuts, the first packing is by the same rule. And that rule knows no resources.
        let features = Features::used_by(instance);
        if (budget.is_some() && !features.has(Feature::Cuts)) || features.has(Feature::Resources) {
            return None;
        }
        let mut rooms = Room::of_stock(instance);
        rooms[0].count = budget.map(|budget| budget.bins.get()).or(rooms[0].count);
        let step = budget.and_then(|budget| budget.step(instance.rules())).unwrap_or_default();
        let packing = lowest_by_worst_fit(instance, &rooms, step, fills, stop)?;
        let packing = with_addresses(packing, instance);
        (budget.is_some() || instance.check_offsets(&packing).is_ok()).then_some(Self { packing, bins: self.bins })
    }

    fn probe(&self, instance: &RuledInstance, context: Context<'_>) -> Result<Probe<Self>, SolveError> {
        let start = Some(&self.packing).filter(|_| instance.stock().is_some());
        let search = Search { cuts: CutsEffort::Least, start, ..Search::new(instance, self.bins.goal(), context) };
        let (bins, best) = match (search.run(&mut |_| {}), self.bins) {
            (Ok(searched), _) => searched,
            (Err(Failure::NoPacking(evidence)), Bins::Stock(_)) => return Ok(Probe::TooSmall(evidence)),
            // If there is any number of bins, only a single item can stand in the way.
            (Err(Failure::NoPacking(_)), Bins::Equal(_)) => {
                return Ok(Probe::TooSmall(Bound::new((), Proof::LargestItem)));
            }
            // This capacity may have too many digits, where another does not.
            (Err(Failure::Error(SolveError::BeyondLimit(_))), Bins::Stock(_)) => {
                return Ok(Probe::using(None, u64::MAX, 1));
            }
            (Err(Failure::Error(error)), _) => return Err(error),
        };
        let used = best.as_ref().and_then(|best| best.packing.num_bins().to_u64()).unwrap_or(u64::MAX);
        let budget = if context.stop.is_due() { Effort::default() } else { context.budget };
        let witness = best.map(|best| self.evened(best.packing, instance, budget));
        Ok(match self.bins {
            Bins::Equal(budget) if *bins.bins() > budget.bins.get() => Probe::needing(&bins, budget.bins.get()),
            Bins::Equal(budget) => Probe::using(witness, used, budget.bins.get()),
            // A search that finds no packing in a stock does not say how near it came.
            Bins::Stock(_) => Probe::Found { witness, excess: 1.into() },
        })
    }

    /// The probes have left the cuts alone, so one more search looks for fewer.
    fn finish(self, instance: &RuledInstance, context: Context<'_>) -> Result<Packed, SolveError> {
        let briefly = Context { budget: HELPER_BUDGET, ..context };
        let search = Search { start: Some(&self.packing), ..Search::new(instance, self.bins.goal(), briefly) };
        let cuts_of = |packing: &Packing| count_cuts(instance.padded(), packing);
        let is_as_good =
            |found: &Packed| self.bins.admit(&found.packing) && cuts_of(&found.packing) <= cuts_of(&self.packing);
        let is_worth_it = cuts_of(&self.packing) > 0 && !context.stop.is_due();
        // A limit of that search is no reason to give up a packing.
        let found = is_worth_it.then(|| search.run(&mut |_| {}).ok()?.1.filter(is_as_good)).flatten();

        let max_bins = Integer::from(search.goal.bins_to_decide(instance).unwrap_or(u64::MAX));
        let packed = found.unwrap_or_else(|| Packed {
            cuts: Some(CutsBound::simple(&instance.in_whole_grains(), &max_bins).into()),
            ..Packed::new(self.packing.clone(), LowerBound::simple(&instance.reduced()))
        });
        Ok(match self.bins {
            Bins::Equal(_) => packed,
            Bins::Stock(instance) => Packed { bins: LowerBound::simple(&instance.reduced()), ..packed },
        })
    }
}
