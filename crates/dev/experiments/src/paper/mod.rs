//! The claims of Epstein and van Stee, "Improved results for a memory allocation problem", beside what we measure.

mod claim;
mod examples;
mod five_fourths;
mod grid;
mod ratios;
mod tight_groups;
mod weights;

pub use self::claim::{Claim, Section};
use crate::ExperimentError;

/// Recomputes every claim.
///
/// # Errors
/// If an algorithm fails or makes an invalid packing. A claim that does not hold is no error.
pub fn recompute() -> Result<Vec<Section>, ExperimentError> {
    let (grid, for_three) = (grid::solved_grid(2)?, grid::solved_grid(3)?);
    Ok(vec![
        examples::theorem_2()?,
        examples::section_5()?,
        ratios::on_grids(&grid, &for_three)?,
        weights::on_grid(&grid)?,
        five_fourths::on_grid(&grid)?,
        tight_groups::on_grids(&grid, &for_three)?,
    ])
}
