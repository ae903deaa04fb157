//! When a search must give up.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Tells a search when to stop and return the best it has. The default never stops.
///
/// ```
/// use std::sync::atomic::{AtomicBool, Ordering};
/// use std::time::Duration;
/// use splitpack_core::StopRule;
///
/// static CANCELLED: AtomicBool = AtomicBool::new(false);
/// let stop = StopRule::after(Duration::from_secs(10)).or_when(|| CANCELLED.load(Ordering::Relaxed));
/// assert!(!stop.is_due());
/// ```
#[derive(Clone, Default)]
pub struct StopRule {
    deadline: Option<Instant>,
    conditions: Vec<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl StopRule {
    /// Lets the search run to its end.
    pub fn never() -> Self {
        Self::default()
    }

    /// Stops once `limit` has passed, counted from now.
    pub fn after(limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), conditions: Vec::new() }
    }

    /// Also stops once `condition` holds. It is asked often, from any thread.
    #[must_use]
    pub fn or_when(mut self, condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.conditions.push(Arc::new(condition));
        self
    }

    /// The same rule with its deadline moved forward, to leave time for work that follows.
    #[must_use]
    pub fn earlier_by(&self, reserve: Duration) -> Self {
        let deadline = self.deadline.map(|deadline| deadline.checked_sub(reserve).unwrap_or_else(Instant::now));
        Self { deadline, conditions: self.conditions.clone() }
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Whether to stop now.
    pub fn is_due(&self) -> bool {
        self.time_left() == Some(Duration::ZERO) || self.conditions.iter().any(|condition| condition())
    }
}

impl fmt::Debug for StopRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("StopRule").field("time_left", &self.time_left()).finish_non_exhaustive()
    }
}
