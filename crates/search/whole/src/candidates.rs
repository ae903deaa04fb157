//! The items from which the bins of some kinds are filled.

use splitpack_tree::{Copies, Length, Pattern};

use crate::model::{Item, Model};
use crate::rules::Profile;

/// With more sets of peers than this, they share the memory and the time that so many would get for their tables.
const PEERS_WITH_FULL_TABLES: usize = 16;

/// The classes that have items and that one set of [peers](crate::rules::BinRules::peers) admits. Leaving the others
/// out makes the tables for those kinds much tighter.
///
/// The largest come first, and a *position* is a place in these lists.
pub(crate) struct Candidates {
    pub(crate) classes: Vec<usize>,
    pub(crate) sizes: Vec<Length>,
    profiles: Vec<Profile>,
    pub(crate) counts: Vec<u64>,
    /// The total size of the items from each position on, and 0 at the end.
    pub(crate) totals: Vec<Length>,
}

impl Candidates {
    /// For the size, the profile and the count of each class.
    pub(crate) fn new(model: &Model, peers: &[usize], sizes: &[Length], profiles: &[Profile], counts: &[u64]) -> Self {
        let is_wanted = |&class: &usize| counts[class] > 0 && model.rules.admit(profiles[class], peers[0]);
        let classes: Vec<usize> = (0..sizes.len()).filter(is_wanted).collect();
        let mut totals = vec![0; classes.len() + 1];
        for (position, &class) in classes.iter().enumerate().rev() {
            totals[position] = totals[position + 1] + sizes[class] * Length::from(counts[class]);
        }
        let (sizes, profiles, counts) = classes.iter().map(|&it| (sizes[it], profiles[it], counts[it])).collect();
        Self { classes, sizes, profiles, counts, totals }
    }

    pub(crate) fn len(&self) -> usize {
        self.classes.len()
    }

    /// An item at this position.
    #[inline]
    pub(crate) fn item(&self, position: usize) -> Item {
        Item { size: self.sizes[position], profile: self.profiles[position] }
    }

    /// The pattern for contents that are given by their positions.
    pub(crate) fn pattern(&self, kind: usize, contents: &[Copies]) -> Pattern {
        let of_class = |copies: &Copies| Copies { class: self.classes[copies.class as usize] as u32, ..*copies };
        Pattern::new(kind, contents.iter().map(of_class).collect())
    }
}

/// By how much the table of each set of peers must shrink.
pub(crate) fn table_divisor(model: &Model) -> usize {
    model.rules.peers().len().div_ceil(PEERS_WITH_FULL_TABLES).max(1)
}
