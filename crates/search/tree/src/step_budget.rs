//! The limit on one walk over patterns.

use splitpack_core::StopRule;

/// Steps between two looks at the stop rule.
const STEPS_BETWEEN_LOOKS: i64 = 1 << 16;

/// Says when a walk that counts its steps down must end.
#[derive(Clone, Copy, Debug, Default)]
pub struct StepBudget<'a> {
    stop: Option<&'a StopRule>,
    /// With at least so many steps left, there is no need to look.
    next_look: i64,
}

impl<'a> StepBudget<'a> {
    /// For a walk of so many steps, which also ends when `stop` is due. The default minds only the steps.
    pub fn new(max_steps: i64, stop: &'a StopRule) -> Self {
        Self { stop: Some(stop), next_look: (max_steps - STEPS_BETWEEN_LOOKS).max(0) }
    }

    /// Whether the steps have run out, or the stop rule is due.
    #[inline]
    pub fn must_end(&mut self, steps_left: i64) -> bool {
        if steps_left >= self.next_look {
            return false;
        }
        self.next_look = (steps_left - STEPS_BETWEEN_LOOKS).max(0);
        steps_left < 0 || self.stop.is_some_and(StopRule::is_due)
    }
}
