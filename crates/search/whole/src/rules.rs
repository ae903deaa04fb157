//! What a bin asks of its items, beside room and slots. Items that are alike in all of that have the same *profile*.

use std::collections::BTreeMap;

use splitpack_core::check::{Access, Profiles};
use splitpack_tree::Length;

/// The number of a profile. It is the one that certificates use.
pub(crate) type Profile = u32;

/// The profile of the items that no rule keeps out of any bin.
pub(crate) const FREE: Profile = 0;

/// The set of allowed types that has them all.
pub(crate) const ALL_KINDS: usize = 0;

#[derive(Clone, Debug)]
pub(crate) struct BinRules {
    /// For each profile, the number of its set of allowed types.
    sets: Vec<u32>,
    /// For each profile, in increasing order.
    labels: Vec<Vec<u32>>,
    /// Profile after profile, what it uses of each resource.
    uses: Vec<Length>,
    num_resources: usize,
    /// For each set, the kinds in it, in increasing order.
    allowed: Vec<Vec<usize>>,
    /// All kinds, in sets of those that admit the same items. Each is in increasing order.
    peers: Vec<Vec<usize>>,
}

impl BinRules {
    /// For so many kinds that take whatever they have room and slots for.
    pub(crate) fn none(num_kinds: usize) -> Self {
        let (all, labels) = (vec![Vec::from_iter(0..num_kinds)], vec![Vec::new()]);
        Self { sets: vec![0], labels, uses: Vec::new(), num_resources: 0, allowed: all.clone(), peers: all }
    }

    /// `type_numbers` has, for each kind, the number that `access` knows it by.
    pub(crate) fn of(Profiles { list, .. }: &Profiles, access: &Access, type_numbers: &[usize]) -> Self {
        let (sets_by_type, mut allowed) = (access.sets_by_type(), vec![Vec::new(); access.sets.len()]);
        let mut peers: BTreeMap<&[usize], Vec<usize>> = BTreeMap::new();
        for (kind, &number) in type_numbers.iter().enumerate() {
            for &set in &sets_by_type[number] {
                allowed[set].push(kind);
            }
            peers.entry(&sets_by_type[number]).or_default().push(kind);
        }
        Self {
            sets: list.iter().map(|profile| profile.set as u32).collect(),
            labels: list.iter().map(|profile| profile.labels.clone()).collect(),
            uses: list.iter().flat_map(|profile| &profile.uses).map(|amount| amount.0).collect(),
            num_resources: list[0].uses.len(),
            allowed,
            peers: peers.into_values().collect(),
        }
    }

    /// Whether they tell any items apart. If so, a swap between two bins may break them, even where it fits.
    pub(crate) fn bind(&self) -> bool {
        self.num_profiles() > 1
    }

    pub(crate) fn num_profiles(&self) -> usize {
        self.sets.len()
    }

    pub(crate) fn num_sets(&self) -> usize {
        self.allowed.len()
    }

    /// Those beside the room. They count only if some item uses one.
    pub(crate) fn num_resources(&self) -> usize {
        if self.bind() { self.num_resources } else { 0 }
    }

    #[inline]
    pub(crate) fn set_of(&self, profile: Profile) -> usize {
        self.sets[profile as usize] as usize
    }

    #[inline]
    pub(crate) fn labels_of(&self, profile: Profile) -> &[u32] {
        &self.labels[profile as usize]
    }

    #[inline]
    pub(crate) fn uses_of(&self, profile: Profile) -> &[Length] {
        &self.uses[profile as usize * self.num_resources..][..self.num_resources]
    }

    /// Whether an item of this profile is allowed in this kind.
    #[inline]
    pub(crate) fn admit(&self, profile: Profile, kind: usize) -> bool {
        self.set_of(profile) == ALL_KINDS || self.kinds_in(self.set_of(profile)).binary_search(&kind).is_ok()
    }

    /// In increasing order, so the largest come first.
    pub(crate) fn kinds_in(&self, set: usize) -> &[usize] {
        &self.allowed[set]
    }

    /// All kinds, in sets of those that admit the same items. In each set the largest come first.
    pub(crate) fn peers(&self) -> &[Vec<usize>] {
        &self.peers
    }
}
