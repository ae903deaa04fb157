//! The claims of Epstein and van Stee, "Improved results for a memory allocation problem", beside what we measure.

mod examples;
mod grid;
mod ratios;
mod weights;

use crate::{ExperimentError, Table};

/// One claim and its measurement.
#[derive(Clone, Debug)]
pub struct Claim {
    subject: String,
    claimed: String,
    measured: String,
    holds: bool,
}

/// Claims on one topic.
#[derive(Clone, Debug)]
pub struct Section {
    title: String,
    claims: Vec<Claim>,
}

impl Section {
    /// The claims, a row each.
    pub fn table(&self) -> Table {
        let mut table = Table::new("paper", &self.title, ["", "case", "claimed", "measured"]);
        for claim in &self.claims {
            table.push([if claim.holds { "ok" } else { "MISMATCH" }, &claim.subject, &claim.claimed, &claim.measured]);
        }
        table
    }

    /// How many of the claims do not hold.
    pub fn num_mismatches(&self) -> usize {
        self.claims.iter().filter(|claim| !claim.holds).count()
    }
}

/// Recomputes every claim.
///
/// # Errors
/// If an algorithm fails or makes an invalid packing. A claim that does not hold is no error.
pub fn recompute() -> Result<Vec<Section>, ExperimentError> {
    let grid = grid::solved_grid(2)?;
    Ok(vec![examples::theorem_2()?, examples::section_5()?, ratios::on_grid(&grid)?, weights::on_grid(&grid)?])
}
