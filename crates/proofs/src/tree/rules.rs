//! What a bin asks of its items, beside room and slots. Items that are alike in all of that have the same *profile*.

use crate::int::Int;

/// All that the rules say of an item, its size aside. The default is that of an item without rules.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Profile {
    /// The place of its set of allowed types.
    pub set: usize,
    /// In increasing order.
    pub labels: Vec<u32>,
    /// What it uses of each resource.
    pub uses: Vec<Int>,
    /// What is lost if it is left out. It is 0 unless that is allowed.
    pub value: Int,
}

/// The rules that a tree heeds.
pub struct BinRules {
    /// In increasing order. The first is that of an item without rules.
    pub profiles: Vec<Profile>,
    /// The sets of allowed types, each in increasing order. It is empty if every type admits every item.
    pub sets: Vec<Vec<usize>>,
    /// For each resource, what each type has of it.
    pub limits: Vec<Vec<Int>>,
    /// If items may be left out, the types from this one on are the [own bins](super::Model::add_own_bins) of the classes.
    pub first_own_type: Option<usize>,
}

impl Default for BinRules {
    fn default() -> Self {
        Self { profiles: vec![Profile::default()], sets: Vec::new(), limits: Vec::new(), first_own_type: None }
    }
}

impl BinRules {
    /// Whether they tell any items apart. If so, an exchange between two bins may break them.
    pub(super) fn bind(&self) -> bool {
        self.profiles.len() > 1 || self.first_own_type.is_some()
    }

    pub(super) fn have_labels(&self) -> bool {
        self.profiles.iter().any(|profile| !profile.labels.is_empty())
    }
}
