//! When a search must give up.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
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
    clock: Clock,
    /// As a reading of the clock.
    deadline: Option<Duration>,
    conditions: Vec<Arc<dyn Fn() -> bool + Send + Sync>>,
}

/// What a time limit is measured by.
#[derive(Clone)]
enum Clock {
    /// The time since this moment.
    Wall(Instant),
    /// The nanoseconds that the work so far is reckoned to have taken. On one thread, it reads the same in every run.
    Work(Arc<AtomicU64>),
}

/// A clock of work takes the steps between two looks at the stop rule to last so long. That ends the loops which report
/// no work of their own.
const WORK_BETWEEN_LOOKS: Duration = Duration::from_micros(10);

impl Default for Clock {
    fn default() -> Self {
        Self::Wall(Instant::now())
    }
}

impl Clock {
    fn now(&self) -> Duration {
        match self {
            Self::Wall(start) => start.elapsed(),
            Self::Work(nanos) => Duration::from_nanos(nanos.load(Ordering::Relaxed)),
        }
    }
}

impl StopRule {
    /// Lets the search run to its end.
    pub fn never() -> Self {
        Self::default()
    }

    /// Stops once `limit` has passed, counted from now.
    pub fn after(limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit).map(|_| limit), ..Self::default() }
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
        Self { deadline: self.deadline.map(|deadline| deadline.saturating_sub(reserve)), ..self.clone() }
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_sub(self.clock.now()))
    }

    /// Whether to stop now.
    pub fn is_due(&self) -> bool {
        self.count_work(WORK_BETWEEN_LOOKS);
        self.time_left() == Some(Duration::ZERO) || self.conditions.iter().any(|condition| condition())
    }
}

#[doc(hidden)]
impl StopRule {
    /// The same limit, for work as it is [counted](Self::count_work) in place of time. It is due at the same step of
    /// every run that has one thread.
    #[must_use]
    pub fn counting_work(self) -> Self {
        Self { clock: Clock::Work(Arc::default()), ..self }
    }

    /// Reports work that takes about this long.
    pub fn count_work(&self, work: Duration) {
        if let Clock::Work(nanos) = &self.clock {
            nanos.fetch_add(work.as_nanos() as u64, Ordering::Relaxed);
        }
    }

    /// The same rule for only a share of the time that is left.
    #[must_use]
    pub fn for_share_of_time(&self, share: f64) -> Self {
        self.earlier_by(self.time_left().unwrap_or_default().mul_f64(1.0 - share))
    }

    /// The same rule, which is not due before so much time has passed from now.
    #[must_use]
    pub fn with_at_least(&self, time: Duration) -> Self {
        let (earliest, rule) = (self.clock.now() + time, self.clone());
        Self::never().or_when(move || rule.is_due() && rule.clock.now() >= earliest)
    }

    /// Starts to time the set-up of a search.
    pub fn time_setup(&self) -> Setup<'_> {
        Setup { stop: self, started: self.clock.now() }
    }
}

/// The set-up of a search, as a measure of the work that will follow the search. Both go over all items a few times.
#[derive(Clone, Copy, Debug)]
pub struct Setup<'a> {
    stop: &'a StopRule,
    started: Duration,
}

impl<'a> Setup<'a> {
    /// The stop rule as it is.
    pub fn stop(self) -> &'a StopRule {
        self.stop
    }

    /// The stop rule, made early enough to leave so many times the time that the set-up has taken.
    pub fn stop_leaving(self, times: f64) -> StopRule {
        self.stop.earlier_by((self.stop.clock.now() - self.started).mul_f64(times))
    }
}

impl fmt::Debug for StopRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("StopRule").field("time_left", &self.time_left()).finish_non_exhaustive()
    }
}
