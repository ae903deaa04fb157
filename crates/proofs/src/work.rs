//! The limit on the checker's work, so that no file can keep it busy for ever.

use std::cell::Cell;

use crate::Flaw;

/// The most steps for one proof. A step takes about a nanosecond, so this is a minute or two.
const MAX_STEPS: u64 = 1 << 36;
/// The stop rule is asked whenever the steps pass a multiple of 2 to this power.
const LOOK_SHIFT: u32 = 16;

/// What is left of the work that one proof may take.
pub struct Work {
    steps_left: Cell<u64>,
    is_stopped: Box<dyn Fn() -> bool>,
}

impl Default for Work {
    fn default() -> Self {
        Self::within(MAX_STEPS, || false)
    }
}

impl Work {
    /// At most so many steps, and no more than the usual limit. It ends early once `is_stopped` holds.
    pub fn within(steps: u64, is_stopped: impl Fn() -> bool + 'static) -> Self {
        Self { steps_left: Cell::new(steps.min(MAX_STEPS)), is_stopped: Box::new(is_stopped) }
    }

    /// Pays for `count` things that take so many steps each.
    #[inline]
    pub fn spend(&self, count: usize, steps_each: u64) -> Result<(), Flaw> {
        let steps = u64::try_from(count).unwrap_or(u64::MAX).saturating_mul(steps_each);
        let before = self.steps_left.get();
        let after = before.checked_sub(steps).ok_or(Flaw::ProofTooCostly)?;
        self.steps_left.set(after);
        let is_stopped = before >> LOOK_SHIFT != after >> LOOK_SHIFT && (self.is_stopped)();
        if is_stopped { Err(Flaw::ProofTooCostly) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stop_rule_is_asked_only_now_and_then() {
        let work = Work::within(3 << LOOK_SHIFT | 100, || true);
        assert_eq!([work.spend(10, 10), work.spend(1, 1)], [Ok(()), Err(Flaw::ProofTooCostly)]);
    }
}
