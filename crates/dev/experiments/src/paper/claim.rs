//! A claim beside its measurement.

use crate::Table;

/// One claim and its measurement.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(super) subject: String,
    pub(super) claimed: String,
    pub(super) measured: String,
    pub(super) holds: bool,
}

/// Claims on one topic.
#[derive(Clone, Debug)]
pub struct Section {
    pub(super) title: String,
    pub(super) claims: Vec<Claim>,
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
