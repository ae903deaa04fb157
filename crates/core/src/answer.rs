//! The answer to one question, with the evidence for it.

use std::num::NonZeroU64;

use rug::Integer;

use crate::moves::Repacking;
use crate::{
    BinBudget, BinSpec, BinType, Bound, Fault, Granularity, Instance, LowerBound, Names, Packing, Question,
    RuledInstance, Rules, Size, count_cuts,
};

/// Everything that is claimed in reply to one [`Question`]. [`check_answer`](crate::check::check_answer) checks it.
#[derive(Clone, Debug)]
pub enum Answer {
    /// A packing, and how good it is.
    Packed(Box<Packed>),
    /// A no to [`Question::Fits`].
    DoesNotFit {
        /// The bins that were offered.
        max_bins: NonZeroU64,
        /// The reason: more bins than that are needed.
        bins: LowerBound,
    },
    /// No packing keeps the rules and the stock.
    NoPacking {
        /// If the least capacity was asked for, the bins for which no capacity is enough.
        budget: Option<BinBudget>,
        /// Why not.
        reason: Bound<()>,
    },
}

/// A packing with its bounds.
#[derive(Clone, Debug)]
pub struct Packed {
    /// The bins.
    pub packing: Packing,
    /// What it was made for.
    pub objective: Objective,
    /// No packing has fewer bins.
    pub bins: LowerBound,
    /// No packing in as few bins has fewer cuts. It is `None` if no search has looked at the cuts.
    pub cuts: Option<Bound<Integer>>,
}

/// What a packing was made for, with the claims that belong to that question alone.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Objective {
    /// The fewest bins.
    Bins,
    /// The least cost. The packing's bins cost `total`.
    Cost { total: Size, bound: Bound<Size> },
    /// The least capacity within the budget. The packing fits bins of `capacity`.
    Capacity { budget: BinBudget, capacity: Size, bound: Bound<Size> },
    /// The least fill of the fullest bin from the stock. The cuts are bounded for bins that are filled no higher.
    Fill { fill: Size, bound: Bound<Size> },
    /// Any packing in at most so many bins.
    Fit { max_bins: NonZeroU64 },
    /// The least that moves from an old map.
    Moved(Box<Repacking>),
    /// The least value that is left out. The bounds on the bins and the cuts are 0, since other items might be packed.
    LeftOut(Omission),
}

/// The items that are left out of a packing.
#[derive(Clone, Debug)]
pub struct Omission {
    /// The bins that there are, unless they come from a stock.
    pub max_bins: Option<NonZeroU64>,
    /// Their numbers, in increasing order.
    pub unpacked: Vec<usize>,
    /// The sum of their values.
    pub value: Size,
    /// No packing leaves out less.
    pub bound: Bound<Size>,
}

/// What a packing file says beside its answer. It repeats what follows from the instance and the bins.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the file")]
pub struct Stated {
    pub spec: BinSpec,
    pub rules: Rules,
    pub stock: Option<Vec<BinType>>,
    pub allowed: Vec<Vec<String>>,
    pub apart: Vec<Vec<String>>,
    pub names: Names,
    pub num_bins: Option<Integer>,
    pub cuts: Option<Integer>,
    pub optimal: Option<bool>,
    /// The digits of its longest number, or 0 if all are short.
    pub most_digits: u64,
    /// What is wrong with the file whatever the instance is, such as a field that belongs to another question.
    pub faults: Vec<Fault>,
}

impl From<Packed> for Answer {
    fn from(packed: Packed) -> Self {
        Self::Packed(Box::new(packed))
    }
}

impl Answer {
    /// The packing with its bounds, unless the answer is a no.
    pub fn packed(&self) -> Option<&Packed> {
        match self {
            Self::Packed(packed) => Some(packed),
            Self::DoesNotFit { .. } | Self::NoPacking { .. } => None,
        }
    }

    /// The question that it answers for this instance.
    pub fn question(&self, instance: &RuledInstance) -> Question {
        let least_capacity = |budget: &BinBudget| match (budget.granularity, instance.granularity()) {
            (Granularity::Fractional, Granularity::Whole) => {
                Question::LeastFractionalCapacity { bins: budget.bins.get() }
            }
            _ => Question::LeastCapacity { bins: budget.bins.get() },
        };
        let objective = match self {
            Self::Packed(packed) => &packed.objective,
            Self::DoesNotFit { max_bins, .. } => return Question::Fits { bins: max_bins.get() },
            Self::NoPacking { budget: Some(budget), .. } => return least_capacity(budget),
            Self::NoPacking { .. } if instance.stock().is_some() => return Question::LeastCost,
            Self::NoPacking { .. } => return Question::FewestBins,
        };
        match objective {
            Objective::Bins => Question::FewestBins,
            Objective::Cost { .. } => Question::LeastCost,
            Objective::Fill { .. } => Question::LeastFill,
            Objective::Fit { max_bins } => Question::Fits { bins: max_bins.get() },
            Objective::Capacity { budget, .. } => least_capacity(budget),
            Objective::Moved(repacking) => Question::LeastMoved { bins: repacking.max_bins.map(NonZeroU64::get) },
            Objective::LeftOut(omission) => Question::LeastLeftOut { bins: omission.max_bins.map(NonZeroU64::get) },
        }
    }
}

impl Packed {
    /// A packing for the fewest bins, whose cuts no search has looked at.
    pub fn new(packing: Packing, bins: LowerBound) -> Self {
        Self { packing, objective: Objective::Bins, bins, cuts: None }
    }

    /// The value that was made least. For a fit, that is the number of bins.
    pub fn value(&self) -> Size {
        match &self.objective {
            Objective::Bins | Objective::Fit { .. } => Size(self.packing.num_bins().into()),
            Objective::Cost { total, .. } => total.clone(),
            Objective::Capacity { capacity, .. } => capacity.clone(),
            Objective::Fill { fill, .. } => fill.clone(),
            Objective::Moved(repacking) => repacking.moved.clone(),
            Objective::LeftOut(omission) => omission.value.clone(),
        }
    }

    /// The bound on that value.
    pub fn bound(&self) -> Bound<Size> {
        match &self.objective {
            Objective::Bins | Objective::Fit { .. } => self.bins.clone().map(count_as_size),
            Objective::Cost { bound, .. } | Objective::Capacity { bound, .. } | Objective::Fill { bound, .. } => {
                bound.clone()
            }
            Objective::Moved(repacking) => repacking.bound.clone(),
            Objective::LeftOut(omission) => omission.bound.clone(),
        }
    }

    /// What the bins cost and the bound on that, if the answer says so.
    pub fn cost(&self) -> Option<(&Size, &Bound<Size>)> {
        match &self.objective {
            Objective::Cost { total, bound } => Some((total, bound)),
            Objective::Moved(repacking) => repacking.cost.as_ref().map(|(total, bound)| (total, bound)),
            _ => None,
        }
    }

    /// The claims about the moves, if it is a repacking.
    pub fn repacking(&self) -> Option<&Repacking> {
        match &self.objective {
            Objective::Moved(repacking) => Some(repacking),
            _ => None,
        }
    }

    /// The numbers of the items that are left out, in increasing order.
    pub fn unpacked(&self) -> &[usize] {
        match &self.objective {
            Objective::LeftOut(omission) => &omission.unpacked,
            _ => &[],
        }
    }

    /// The cuts of the packing, for the items at their padded sizes.
    pub fn num_cuts(&self, items: &Instance) -> Integer {
        let has_size = |&&item: &&usize| items.size(item).is_some_and(|size| !size.is_zero());
        count_cuts(items, &self.packing) + self.unpacked().iter().filter(has_size).count()
    }

    /// Whether the value meets its bound.
    pub fn is_optimal(&self) -> bool {
        self.value() == *self.bound().value()
    }
}

/// A number of bins or cuts as a size, which is how all kinds of value are compared and shown.
pub fn count_as_size(count: Integer) -> Size {
    Size(count.into())
}
