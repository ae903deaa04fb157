//! Why there is no solution.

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
    /// No capacity is enough, because every item above size 0 needs a slot.
    #[error("{items} items of positive size need a part each, and the bins hold only {slots} parts")]
    TooFewSlots {
        /// The items above size 0.
        items: usize,
        /// `k` times the number of bins.
        slots: usize,
    },
    /// Whole parts were asked for, and some size is not whole.
    #[error("whole parts cannot add up to a fractional size")]
    FractionalSize,
    /// The solver has caught itself in a mistake, and gives no answer rather than a wrong one.
    #[error("splitpack has a defect ({0}); please report this")]
    Defect(&'static str),
}
