//! The items from which the bins of some kinds are filled.

use splitpack_tree::{Length, SortedClasses};

use crate::model::{Item, Model};
use crate::rules::Profile;

/// With more sets of peers than this, they share the memory and the time that so many would get for their tables.
const PEERS_WITH_FULL_TABLES: usize = 16;

/// The classes that have items and that one set of [peers](crate::rules::BinRules::peers) admits. Leaving the others
/// out makes the tables for those kinds much tighter.
pub(crate) struct Candidates {
    pub(crate) sorted: SortedClasses,
    /// For each position.
    profiles: Vec<Profile>,
}

impl Candidates {
    /// For the size, the profile and the count of each class.
    pub(crate) fn new(model: &Model, peers: &[usize], sizes: &[Length], profiles: &[Profile], counts: &[u64]) -> Self {
        let sorted = SortedClasses::of_some(sizes, counts, |class| model.rules.admit(profiles[class], peers[0]));
        Self { profiles: sorted.classes.iter().map(|&class| profiles[class]).collect(), sorted }
    }

    /// An item at this position.
    #[inline]
    pub(crate) fn item(&self, position: usize) -> Item {
        Item { size: self.sorted.sizes[position], profile: self.profiles[position] }
    }
}

/// By how much the table of each set of peers must shrink.
pub(crate) fn table_divisor(model: &Model) -> usize {
    model.rules.peers().len().div_ceil(PEERS_WITH_FULL_TABLES).max(1)
}
