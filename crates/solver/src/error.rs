//! Why there is no solution.

use std::num::NonZeroU64;

use splitpack_core::check::Obstacle;
use splitpack_core::{BinType, Bound, RuledInstance, Size};
use splitpack_engine::Refusal;
use splitpack_groups::Reduction;
use splitpack_offline::NeedsTwoParts;

/// Why there is no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The algorithm is for `k = 2` only.
    #[error(transparent)]
    NeedsTwoParts(#[from] NeedsTwoParts),
    /// [`Options::epsilon`](crate::Options::epsilon) is not above 0.
    #[error("epsilon must be above 0")]
    EpsilonNotPositive,
    /// [`Options::gap`](crate::Options::gap) is below 0.
    #[error("the gap must be 0 or more")]
    NegativeGap,
    /// No capacity is enough, because every item needs a slot, unless it has size 0 and need not be kept.
    #[error("{items} items need a part each, and the bins hold only {slots} parts")]
    TooFewSlots {
        /// The items that need a slot.
        items: usize,
        /// `k` times the number of bins.
        slots: usize,
    },
    /// No capacity is enough, because of the labels or the resources. This is the reason.
    #[error("the items cannot fit at any capacity: {0}")]
    NoCapacity(String),
    /// No packing exists, because a bin does not hold one grain.
    #[error("the grain is larger than the capacity, so no bin holds any part")]
    GrainAboveCapacity,
    /// It is proven that no packing keeps the rules and the stock, for this reason.
    #[error("no packing exists: {0}")]
    NoPacking(String),
    /// The stop rule came before any packing, and before a proof that there is none.
    #[error("no packing was found in time, and it is not proven that there is none")]
    NoneFound,
    /// A search has shown that there is no packing, but [`Options::certify`](crate::Options::certify) is set and no
    /// certificate was found.
    #[error("a search shows that there is no packing, but no certificate for that was found")]
    NoCertificate,
    /// A repacking takes more bins or costs more than the old map. [`Options::certify`](crate::Options::certify) is set, and
    /// no certificate was found that shows that it must.
    #[error("the items seem to need more than the old map's bins, but no certificate for how much more was found")]
    NeedNotCertified,
    /// The instance is beyond this limit of the search under rules.
    #[error("{0}")]
    BeyondLimit(String),
    /// The algorithm cannot keep to a stock, a limit on pieces, or rules for single items.
    #[error(
        "this algorithm knows no stock, piece limits, overhead, kerf or rules for single items; use the algorithm auto"
    )]
    NeedsSearch,
    /// The question is for bins that are all alike, and the instance has a stock.
    #[error("a stock has its own capacities and numbers of bins")]
    HasStock,
    /// The least cost was asked for, and the instance has no stock.
    #[error("only the bins of a stock have a cost")]
    NoStock,
    /// The least fill was asked for, and the instance has no stock.
    #[error("the least fill is asked of a stock, and there is none")]
    FillNeedsStock,
    /// The least fill was asked for, and there is any number of bins of some type.
    #[error("the least fill needs a count for every type of bin, and `{}` is unlimited", name.escape_debug())]
    FillNeedsCounts {
        /// The name of that type.
        name: String,
    },
    /// The least to move was asked for, and the instance has no old map.
    #[error("the least to move is asked from an old map, and there is none")]
    NoOldMap,
    /// The question allows no bins at all.
    #[error("the number of bins must be 1 or more")]
    NoBins,
    /// Whole parts were asked for, and some size is not whole.
    #[error("whole parts cannot add up to a fractional size")]
    FractionalSize,
    /// The solver has caught itself in a mistake, and gives no answer rather than a wrong one.
    #[error("splitpack has a defect ({0}); please report this")]
    Defect(&'static str),
}

/// Why a step has no result.
pub(crate) enum Failure {
    /// There is no packing, by this evidence.
    NoPacking(Bound<()>),
    Error(SolveError),
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    /// A plain obstacle is better evidence than a search.
    pub(crate) fn of(refusal: Refusal, instance: &RuledInstance) -> Self {
        match refusal {
            Refusal::NoPacking(evidence) => {
                Self::NoPacking(Obstacle::find(instance).map_or(evidence, |obstacle| Bound::new((), obstacle.proof())))
            }
            Refusal::TooLarge | Refusal::TooFine => SolveError::BeyondLimit(refusal.to_string()).into(),
        }
    }

    /// The error for the caller, which puts a no into words.
    pub(crate) fn error(&self, instance: &RuledInstance) -> SolveError {
        match self {
            Self::Error(error) => error.clone(),
            Self::NoPacking(_) if Reduction::of(instance).is_err() => SolveError::GrainAboveCapacity,
            Self::NoPacking(_) => {
                let obstacle = Obstacle::find(instance).unwrap_or(Obstacle::NoArrangement);
                SolveError::NoPacking(obstacle.describe(instance, Size::to_decimal_or_fraction))
            }
        }
    }
}

/// The error for so many bins that no capacity makes enough.
pub(crate) fn no_capacity(instance: &RuledInstance, bins: NonZeroU64) -> SolveError {
    let roomy = instance.with_room_for_all();
    let counted = |kind: &BinType| {
        let mut counted = kind.clone();
        counted.count = Some(bins.get());
        counted
    };
    let in_stock = roomy.clone().with_stock(roomy.bin_types().iter().map(counted).collect());
    let obstacle = in_stock.ok().and_then(|in_stock| Obstacle::find(&in_stock));
    SolveError::NoCapacity(
        obstacle.map_or("no way to share them out keeps the labels and the resources".to_owned(), |it| {
            it.describe(&roomy, Size::to_decimal_or_fraction)
        }),
    )
}

/// The instance as the group theorem takes it, unless a bin does not hold one grain.
pub(crate) fn reduction_of(instance: &RuledInstance) -> Result<Reduction<'_>, Failure> {
    Reduction::of(instance).map_err(|refusal| Failure::of(refusal, instance))
}
