//! The LP's bound on its own.

use splitpack_columns::LpError;
use splitpack_core::{Instance, LowerBound, StopRule};
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::relaxation::Relaxation;
use super::root::Root;
use crate::Problem;

/// With more different sizes than this, prices are interpolated between breakpoints.
const MAX_CLASSES: usize = 1000;
const NUM_BREAKPOINTS: usize = 300;
const ITEMS_PER_GIANT: usize = 2000;

/// The LP's bound with its prices, or the simple bound where that is as good or `stop` comes first.
///
/// # Errors
/// If HiGHS fails.
pub fn lower_bound(instance: &Instance, stop: &StopRule) -> Result<LowerBound, LpError> {
    let mut best = LowerBound::simple(instance);
    let Some(problem) = Problem::new(instance).filter(Problem::has_choices) else { return Ok(best) };
    let Some(classes) = SizeClasses::for_bound(&problem, MAX_CLASSES, NUM_BREAKPOINTS, ITEMS_PER_GIANT) else {
        return Ok(best);
    };
    let mut lp = Relaxation::new(classes);
    let mut root = Root::default();
    loop {
        let known = best.bins().to_usize().unwrap_or(usize::MAX);
        let step = match root.step(&mut lp, instance, known, stop, &mut Effort::default()) {
            Err(LpError::Stopped) => return Ok(best),
            step => step?,
        };
        best = step.bound.unwrap_or(best);
        if step.is_last {
            return Ok(best);
        }
    }
}
