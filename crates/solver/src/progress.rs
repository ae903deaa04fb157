//! What a search tells its listener.

use splitpack_core::Size;
use splitpack_groups::Incumbent;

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

/// Tells the listener, if there is anything new.
pub(crate) fn report(incumbent: &mut Incumbent, listener: &mut dyn FnMut(&Progress)) {
    if incumbent.take_change() {
        let (bins, lower_bound) = (incumbent.plan().bins as u64, incumbent.lower() as u64);
        tracing::info!(bins, lower_bound, "progress");
        listener(&Progress { best: bins.into(), lower_bound: lower_bound.into() });
    }
}
