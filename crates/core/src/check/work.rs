//! The limit on the checker's work, so that no file can keep it busy for ever.

use std::cell::Cell;

use super::Fault;
use crate::StopRule;

/// The most steps for one proof. A step takes about a nanosecond, so this is a minute or two.
const MAX_STEPS: u64 = 1 << 36;
/// The stop rule is asked whenever the steps pass a multiple of 2 to this power.
const LOOK_SHIFT: u32 = 16;

/// What is left of the work that one proof may take.
#[derive(Debug)]
pub struct Work {
    steps_left: Cell<u64>,
    stop: StopRule,
}

impl Default for Work {
    fn default() -> Self {
        Self::until(StopRule::never())
    }
}

impl Work {
    /// The usual limit, or less if `stop` is due first.
    pub fn until(stop: StopRule) -> Self {
        Self::within(MAX_STEPS, stop)
    }

    /// At most so many steps.
    pub fn within(steps: u64, stop: StopRule) -> Self {
        Self { steps_left: Cell::new(steps.min(MAX_STEPS)), stop }
    }

    /// Pays for `count` things that take so many steps each.
    #[inline]
    pub(super) fn spend(&self, count: usize, steps_each: u64) -> Result<(), Fault> {
        let steps = u64::try_from(count).unwrap_or(u64::MAX).saturating_mul(steps_each);
        let before = self.steps_left.get();
        let after = before.checked_sub(steps).ok_or(Fault::ProofTooCostly)?;
        self.steps_left.set(after);
        let is_stopped = before >> LOOK_SHIFT != after >> LOOK_SHIFT && self.stop.is_due();
        if is_stopped { Err(Fault::ProofTooCostly) } else { Ok(()) }
    }
}
