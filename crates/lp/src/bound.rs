//! The LP's bound on its own.

use splitpack_core::internal::sorted_pieces;
use splitpack_core::{Instance, LowerBound, StopRule, each_width};
use splitpack_exact::internal::Work;
use splitpack_offline::internal::Grid;

use crate::LpError;
use crate::internal::{Relaxation, Root, Rounded};

/// With more different sizes than this, prices are interpolated between knots.
const MAX_CLASSES: usize = 1000;
const NUM_KNOTS: usize = 300;

/// The LP's bound with its prices, or the simple bound where that is as good or `stop` comes first.
///
/// # Errors
/// If HiGHS fails.
pub fn lower_bound(instance: &Instance, stop: &StopRule) -> Result<LowerBound, LpError> {
    let mut best = LowerBound::simple(instance);
    let grid = each_width!(instance.scaled(), scaled => Grid::new(scaled, &sorted_pieces(&scaled.sizes)));
    let Some(grid) = grid.filter(|grid| grid.has_choices()) else { return Ok(best) };
    let mut lp = Relaxation::new(Rounded::for_bound(&grid, MAX_CLASSES, NUM_KNOTS));
    let mut root = Root::default();
    loop {
        let known = best.bins().to_usize().unwrap_or(usize::MAX);
        let step = match root.step(&mut lp, instance, known, stop, &mut Work::default()) {
            Err(LpError::Stopped) => return Ok(best),
            step => step?,
        };
        best = step.bound.unwrap_or(best);
        if step.is_last {
            return Ok(best);
        }
    }
}
