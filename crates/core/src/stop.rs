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

    /// The same rule for only a share of the time that is left.
    #[doc(hidden)]
    #[must_use]
    pub fn for_share_of_time(&self, share: f64) -> Self {
        self.earlier_by(self.time_left().unwrap_or_default().mul_f64(1.0 - share))
    }

    /// The same rule, which is not due before so much time has passed from now.
    #[doc(hidden)]
    #[must_use]
    pub fn with_at_least(&self, time: Duration) -> Self {
        let (least, rule) = (Self::after(time), self.clone());
        Self::never().or_when(move || rule.is_due() && least.is_due())
    }

    /// Starts to time the set-up of a search.
    #[doc(hidden)]
    pub fn time_setup(&self) -> Setup<'_> {
        Setup { stop: self, started: Instant::now() }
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

/// The set-up of a search, as a measure of the work that will follow the search. Both go over all items a few times.
#[derive(Clone, Copy, Debug)]
pub struct Setup<'a> {
    stop: &'a StopRule,
    started: Instant,
}

impl<'a> Setup<'a> {
    /// The stop rule as it is.
    pub fn stop(self) -> &'a StopRule {
        self.stop
    }

    /// The stop rule, made early enough to leave so many times the time that the set-up has taken.
    pub fn stop_leaving(self, times: f64) -> StopRule {
        self.stop.earlier_by(self.started.elapsed().mul_f64(times))
    }
}

impl fmt::Debug for StopRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("StopRule").field("time_left", &self.time_left()).finish_non_exhaustive()
    }
}
