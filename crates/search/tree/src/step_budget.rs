//! The limit on one walk over patterns.

use splitpack_core::StopRule;

/// Steps between two looks at the stop rule.
const STEPS_BETWEEN_LOOKS: i64 = 1 << 16;

/// The steps that a walk may still take. The default has none, and minds no stop rule.
#[derive(Clone, Copy, Debug, Default)]
pub struct StepBudget<'a> {
    /// The walk counts them down. They are below 0 once it has been cut short for lack of them.
    pub left: i64,
    stop: Option<&'a StopRule>,
    /// With at least so many steps left, there is no need to look.
    next_look: i64,
}

impl<'a> StepBudget<'a> {
    /// For a walk of so many steps, which also ends when `stop` is due.
    pub fn new(left: i64, stop: &'a StopRule) -> Self {
        Self { left, stop: Some(stop), next_look: (left - STEPS_BETWEEN_LOOKS).max(0) }
    }

    /// Takes some steps off, and returns whether they have run out or the stop rule is due.
    #[inline]
    pub fn must_end_after(&mut self, steps: i64) -> bool {
        self.left -= steps;
        if self.left >= self.next_look {
            return false;
        }
        self.next_look = (self.left - STEPS_BETWEEN_LOOKS).max(0);
        self.left < 0 || self.stop.is_some_and(StopRule::is_due)
    }
}
