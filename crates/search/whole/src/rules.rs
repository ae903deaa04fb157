//! What a bin asks of its items, beside room and slots. Items that are alike in all of that have the same *profile*.

use std::collections::BTreeMap;

use splitpack_core::check::Access;

/// The number of a profile. It is the one that certificates use.
pub(crate) type Profile = u32;

/// The profile of the items that no rule keeps out of any bin.
pub(crate) const FREE: Profile = 0;

#[derive(Clone, Debug)]
pub(crate) struct BinRules {
    /// For each profile, the kinds that admit it, in increasing order.
    allowed: Vec<Vec<usize>>,
    /// All kinds, in sets of those that admit the same items. Each is in increasing order.
    peers: Vec<Vec<usize>>,
}

impl BinRules {
    /// For so many kinds that take whatever they have room and slots for.
    pub(crate) fn none(num_kinds: usize) -> Self {
        let all = Vec::from_iter(0..num_kinds);
        Self { allowed: vec![all.clone()], peers: vec![all] }
    }

    /// `type_numbers` has, for each kind, the number that `access` knows it by.
    pub(crate) fn of(access: &Access, type_numbers: &[usize]) -> Self {
        let (sets_by_type, mut allowed) = (access.sets_by_type(), vec![Vec::new(); access.sets.len()]);
        let mut peers: BTreeMap<&[usize], Vec<usize>> = BTreeMap::new();
        for (kind, &number) in type_numbers.iter().enumerate() {
            for &profile in &sets_by_type[number] {
                allowed[profile].push(kind);
            }
            peers.entry(&sets_by_type[number]).or_default().push(kind);
        }
        Self { allowed, peers: peers.into_values().collect() }
    }

    /// Whether they keep anything out of any bin. If so, a swap between two bins may break them, even where it fits.
    pub(crate) fn bind(&self) -> bool {
        self.num_profiles() > 1
    }

    pub(crate) fn num_profiles(&self) -> usize {
        self.allowed.len()
    }

    /// Whether a bin of this kind may hold an item of this profile.
    #[inline]
    pub(crate) fn admit(&self, profile: Profile, kind: usize) -> bool {
        profile == FREE || self.kinds_admitting(profile).binary_search(&kind).is_ok()
    }

    /// In increasing order, so the largest come first.
    pub(crate) fn kinds_admitting(&self, profile: Profile) -> &[usize] {
        &self.allowed[profile as usize]
    }

    /// All kinds, in sets of those that admit the same items. In each set the largest come first.
    pub(crate) fn peers(&self) -> &[Vec<usize>] {
        &self.peers
    }
}
