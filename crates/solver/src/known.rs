//! What the formulations have found of one instance so far.

use splitpack_core::features::Features;
use splitpack_core::{Bound, Integer, LowerBound, Packing, Proof, RuledInstance, Size, count_cuts};
use splitpack_engine::{Best, Found, Goal, Request};

use crate::context::Context;
use crate::error::{Failure, reduction_of};

pub(crate) struct Known<'a> {
    pub(crate) instance: &'a RuledInstance,
    pub(crate) goal: &'a Goal,
    pub(crate) features: Features,
    pub(crate) bins: LowerBound,
    pub(crate) cost: Bound<Size>,
    /// It keeps all rules.
    pub(crate) best: Option<Best>,
    /// A packing from a relaxation, which may break the rules.
    pub(crate) hint: Option<Packing>,
    /// Whether the formulation that handles all features has run.
    pub(crate) is_searched: bool,
}

impl<'a> Known<'a> {
    /// The bounds that need no search. The formulation for the paper's problem works those out by itself.
    pub(crate) fn of(instance: &'a RuledInstance, goal: &'a Goal) -> Result<Self, Failure> {
        let mut bins = LowerBound::new(0, Proof::Volume);
        if instance.is_beyond_groups() {
            bins = simple_bound(instance)?;
        }
        let cost = instance.cost_of_bins(&bins);
        let features = Features::used_by(instance);
        Ok(Self { instance, goal, features, cost, bins, best: None, hint: None, is_searched: false })
    }

    /// A request with the known bound, and without a start.
    pub(crate) fn request(&self, context: Context<'_>) -> Request<'static> {
        context.request(self.goal, &self.cost)
    }

    /// Keeps the bounds of a search that are higher, and returns its packing.
    pub(crate) fn take_bounds(&mut self, found: Found) -> Option<Best> {
        self.cost.raise(found.bound);
        found.bins.into_iter().for_each(|bins| self.bins.raise(bins));
        found.best
    }

    /// Keeps a valid packing unless the best one is better.
    pub(crate) fn offer(&mut self, other: Best) {
        if self.best.as_ref().is_none_or(|best| self.rating_of(&other.packing) <= self.rating_of(&best.packing)) {
            self.best = Some(other);
        }
    }

    /// Of two packings, the better has the lesser rating: its cost, and then its cuts.
    pub(crate) fn rating_of(&self, packing: &Packing) -> (Size, Integer) {
        (self.rated_cost(self.instance.cost_of(packing)), count_cuts(self.instance.padded(), packing))
    }

    /// All costs that answer a question with yes are equally good.
    pub(crate) fn rated_cost(&self, cost: Size) -> Size {
        match *self.goal {
            Goal::Decide(most) => cost.max(most.into()),
            Goal::WithinGap(_) => cost,
        }
    }

    /// Whether the search for the cost would be over with this packing.
    pub(crate) fn reaches_goal(&self, best: Option<&Best>) -> bool {
        self.goal.is_reached(best.map(|best| self.instance.cost_of(&best.packing)).as_ref(), self.cost.value())
    }

    /// Whether no search has anything to add, to the cost or to the cuts.
    pub(crate) fn is_settled(&self) -> bool {
        let has_fewest_cuts = |best: &Best| count_cuts(self.instance.padded(), &best.packing) == *best.cuts.value();
        self.reaches_goal(None) || (self.reaches_goal(self.best.as_ref()) && self.best.iter().all(has_fewest_cuts))
    }

    /// It always has a bound on the bins.
    pub(crate) fn into_found(self) -> Found {
        let bins = match self.instance.stock() {
            Some(_) => self.bins,
            None => self.cost.clone().map(|cost| cost.as_rational().numer().clone()),
        };
        Found { bound: self.cost, bins: Some(bins), best: self.best }
    }
}

/// The bound on the bins from the sums: of the sizes, of the parts, of each resource and of each label.
pub(crate) fn simple_bound(instance: &RuledInstance) -> Result<LowerBound, Failure> {
    let mut bound = LowerBound::simple(reduction_of(instance)?.reduced());
    for proof in [Proof::Volume, Proof::Parts] {
        if let Some((bins, _)) = instance.bins_by_contents(&proof) {
            bound.raise(LowerBound::new(bins, proof));
        }
    }
    Ok(bound)
}
