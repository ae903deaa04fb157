//! What a bin asks of its items, beside room and slots. Items that are alike in all of that have the same *profile*.

/// The rules that a tree heeds. The default has none.
#[derive(Default)]
pub struct BinRules {
    /// For each profile, the types that admit it, in increasing order. It is empty if every type admits every item.
    pub sets: Vec<Vec<usize>>,
}

impl BinRules {
    /// Whether they keep anything out of any bin. If so, an exchange between two bins may break them.
    pub(super) fn bind(&self) -> bool {
        !self.sets.is_empty()
    }

    /// Whether a bin of this type may hold an item of this profile.
    pub(super) fn admit(&self, profile: usize, kind: usize) -> bool {
        self.sets.get(profile).is_none_or(|set| set.binary_search(&kind).is_ok())
    }
}
