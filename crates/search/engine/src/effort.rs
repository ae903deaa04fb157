//! Effort, counted so that a run repeats exactly.

use std::ops::{Add, AddAssign};

/// Steps, each weighted by about the nanoseconds it takes. Searches pause on this and never on the clock, so their
/// results do not depend on the machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(u64);

/// A search has used up its effort, or its stop rule is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfEffort;

impl Effort {
    /// More than any search will do.
    pub const UNLIMITED: Self = Self(u64::MAX);

    /// About this many milliseconds.
    pub const fn from_millis(millis: u64) -> Self {
        Self(millis * 1_000_000)
    }

    /// `steps` steps of about `nanos` each.
    pub const fn of(steps: usize, nanos: u64) -> Self {
        Self((steps as u64).saturating_mul(nanos))
    }

    /// Takes some off, down to nothing.
    pub const fn spend(&mut self, spent: Self) {
        self.0 = self.0.saturating_sub(spent.0);
    }

    /// How many steps of about `nanos` each this is.
    pub const fn in_steps_of(self, nanos: u64) -> u64 {
        self.0 / nanos
    }

    /// This effort, `factor` times over.
    #[must_use]
    pub const fn times(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }

    /// The budget of the next round. Searches that must share the time take turns in rounds, and each starts afresh with
    /// this much more. So a hard one cannot take the time that an easy one needs, and little is lost to the restarts.
    #[must_use]
    pub const fn next_round(self) -> Self {
        self.times(4)
    }

    /// This effort, divided by `divisor`.
    #[must_use]
    pub const fn divided_by(self, divisor: u64) -> Self {
        Self(self.0 / divisor)
    }

    /// The share `part / whole` of this effort, where `part` is at most `whole`.
    #[must_use]
    pub(crate) fn share(self, part: u64, whole: u64) -> Self {
        Self((u128::from(self.0) * u128::from(part) / u128::from(whole.max(1))) as u64)
    }
}

impl Add for Effort {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Effort {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
