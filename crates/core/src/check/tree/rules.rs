//! What a bin asks of its items, beside room and slots. Items that are alike in all of that have the same *profile*.

use crate::RuledInstance;
use crate::check::access::Access;

/// The rules that a tree heeds. The default has none, and gives every item the profile 0.
#[derive(Default)]
pub(super) struct BinRules {
    access: Option<Access>,
}

impl BinRules {
    pub(super) fn of(instance: &RuledInstance) -> Self {
        Self { access: Some(Access::of(instance)).filter(Access::binds) }
    }

    /// Whether they keep anything out of any bin. If so, an exchange between two bins may break them.
    pub(super) fn bind(&self) -> bool {
        self.access.is_some()
    }

    pub(super) fn profile_of(&self, item: usize) -> usize {
        self.access.as_ref().map_or(0, |access| access.set_of(item))
    }

    /// Whether a bin of this type may hold an item of this profile.
    pub(super) fn admit(&self, profile: usize, kind: usize) -> bool {
        self.access.as_ref().is_none_or(|access| access.sets[profile].binary_search(&kind).is_ok())
    }

    /// For each type, a number that it shares with just those types that admit the same items. It is empty if all do.
    pub(super) fn clienteles(&self) -> Vec<usize> {
        self.access.as_ref().map(Access::clienteles).unwrap_or_default()
    }
}
