//! The other question: how large must a fixed number of bins be?

use std::num::NonZeroU64;

use crate::check::common_divisor;
use crate::{Bound, Proof, RuledInstance, Rules, Size};

/// Which capacities and parts are allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Granularity {
    /// Whole numbers only.
    Whole,
    /// Any rational number.
    Fractional,
}

/// A fixed number of bins whose capacity is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BinBudget {
    /// The most bins to use.
    pub bins: NonZeroU64,
    /// Which capacities count.
    pub granularity: Granularity,
}

impl BinBudget {
    /// At most `bins` bins.
    pub fn new(bins: NonZeroU64, granularity: Granularity) -> Self {
        Self { bins, granularity }
    }

    /// What every capacity that counts is a multiple of, if anything: the grain, or else 1 for whole numbers. With
    /// a grain and an overhead or a kerf, it is the greatest common divisor of those.
    pub fn step(&self, rules: &Rules) -> Option<Size> {
        let with_losses = |grain: &Size| Size(common_divisor(rules.losses().chain([grain]).cloned()));
        rules.grain.as_ref().map(with_losses).or((self.granularity == Granularity::Whole).then(|| 1.into()))
    }
}

impl RuledInstance {
    /// The capacities that count unless fractions are asked for: whole numbers if all sizes are whole, both as they were
    /// given and once they are padded, and the overhead and the kerf too unless all sizes are 0.
    pub fn granularity(&self) -> Granularity {
        let has_whole_losses = self.rules().losses().all(Size::is_whole) || self.instance().total_size().is_zero();
        if self.instance().has_whole_sizes() && self.padded().has_whole_sizes() && has_whole_losses {
            Granularity::Whole
        } else {
            Granularity::Fractional
        }
    }
}

/// A capacity below which the items do not fit a [`BinBudget`].
/// [`check_capacity_bound`](crate::check_capacity_bound) rechecks it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CapacityBound {
    /// The question that the bound answers.
    pub budget: BinBudget,
    /// No smaller capacity will do.
    pub capacity: Size,
    /// Why not. Prices are for one [step](BinBudget::step) less than the capacity if there is one, and else for the capacity itself.
    pub proof: Proof,
    /// If this bound rests on a search, the best one below it that can be rechecked.
    pub certified: Option<Box<Self>>,
}

impl CapacityBound {
    /// A claimed bound. Nothing is checked here.
    pub fn new(budget: BinBudget, capacity: Size, proof: Proof) -> Self {
        Self { budget, capacity, proof, certified: None }
    }

    /// Takes in another bound for the same question. The higher one stands, and no better certificate is lost.
    pub fn raise(&mut self, capacity: Size, proof: Proof) {
        let mut bound = self.to_bound();
        bound.raise(Bound::new(capacity, proof));
        *self = Self::of(self.budget, &bound);
    }

    pub(crate) fn to_bound(&self) -> Bound<Size> {
        let certified = self.certified.as_deref().map(Self::to_bound);
        Bound::new(self.capacity.clone(), self.proof.clone()).with_certified(certified)
    }

    pub(crate) fn of(budget: BinBudget, bound: &Bound<Size>) -> Self {
        let certified = bound.certified().map(|weaker| Box::new(Self::of(budget, weaker)));
        Self { budget, capacity: bound.value().clone(), proof: bound.proof().clone(), certified }
    }
}
