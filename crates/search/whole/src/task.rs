//! What every worker of one run is given.

use splitpack_core::StopRule;
use splitpack_engine::{Goal, ProofSize};

use crate::model::Model;

/// Exchanges keep every item by itself, and the tree a node for every bin, so both are for up to so many items.
pub(crate) const MAX_ITEMS_ONE_BY_ONE: u64 = 300_000;
/// The tree looks at every class at every node.
const MAX_CLASSES_OF_TREE: usize = 3000;
/// It does that for each set of kinds that admit the same items.
const MAX_CLASSES_TIMES_PEERS: usize = 100_000;

/// One run of the engine. Every worker is made from this.
pub(crate) struct Task<'a> {
    pub(crate) model: &'a Model,
    pub(crate) goal: Goal,
    pub(crate) seed: u64,
    pub(crate) proof_size: ProofSize,
    pub(crate) stop: StopRule,
}

impl Task<'_> {
    /// Whether it matters how many bins of each kind are used.
    #[cfg(feature = "highs")]
    pub(crate) fn has_choice_of_kinds(&self) -> bool {
        self.model.kinds.len() > 1 && self.model.values.is_none()
    }

    pub(crate) fn suits_tree(&self) -> bool {
        let num_classes = self.model.sizes.len();
        self.model.num_items() <= MAX_ITEMS_ONE_BY_ONE
            && num_classes <= MAX_CLASSES_OF_TREE
            && num_classes * self.model.rules.peers().len() <= MAX_CLASSES_TIMES_PEERS
    }
}
