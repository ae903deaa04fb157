//! What a search tells its listener.

use splitpack_core::Size;

/// The state of a search, reported whenever it improves. The values are bins for [`solve`](crate::solve), and
/// capacities for [`least_capacity`](crate::least_capacity).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The best value reached.
    pub best: Size,
    /// No packing does better than this.
    pub lower_bound: Size,
}

impl Progress {
    /// Logs the state too.
    pub(crate) fn new(best: Size, lower_bound: Size) -> Self {
        tracing::info!(%best, %lower_bound, "progress");
        Self { best, lower_bound }
    }
}
