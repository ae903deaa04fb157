//! Whole items and groups in one form: items with a *load*, in patterns whose loads sum to at most a capacity.
//!
//! For whole items, a pattern is one bin, and the load is the size. For groups, a pattern is a group that uses every
//! slot. With bins of capacity `C`, a size `s` then has the load `(k - 1)s - C`, and a pattern the capacity `-C`.

use rug::Rational;

use super::rules::{BinRules, Profile};
use crate::choice::{Supply, Type};
use crate::int::{Int, sum};

/// The items in classes, and the types of bin.
#[allow(missing_docs, reason = "some fields explain themselves")]
pub struct Model {
    /// For each class, largest first.
    pub loads: Vec<Int>,
    /// For each class.
    pub profiles: Vec<usize>,
    pub rules: BinRules,
    pub types: Vec<Type>,
    pub form: Form,
}

/// What a pattern is.
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Form {
    /// `has_scarce_slots` says whether some bin may run out of slots before it runs out of room.
    /// `most_items` has, for each type, how many of the smallest items one bin holds.
    Bins { has_scarce_slots: bool, most_items: Vec<Int> },
    /// A pattern has one item more than a multiple of `period`, which is `k - 1`. All that are bought must be used.
    /// `sizes` has that of each class, as a share of the capacity.
    Groups { period: Int, sizes: Vec<Rational> },
}

/// The items that are left, and the bins or groups that they must fit.
#[derive(Clone)]
pub struct State {
    /// For each class.
    pub counts: Vec<Int>,
    /// The bins or groups.
    pub supply: Supply,
}

/// The sum of the values, each so many times.
pub fn weighted_sum(values: &[Int], counts: &[Int]) -> Int {
    sum(values.iter().zip(counts).map(|(&value, &count)| value * count))
}

impl Model {
    /// Whether a bin of this type may hold an item of this class.
    pub(super) fn admits(&self, class: usize, kind: usize) -> bool {
        self.rules.sets.get(self.profile(class).set).is_none_or(|set| set.binary_search(&kind).is_ok())
    }

    pub(super) fn profile(&self, class: usize) -> &Profile {
        &self.rules.profiles[self.profiles[class]]
    }

    /// Whether two items of these classes have a label in common. The classes may be the same.
    pub(super) fn clash(&self, one: usize, other: usize) -> bool {
        self.profile(one).labels.iter().any(|label| self.profile(other).labels.binary_search(label).is_ok())
    }

    pub(super) fn period(&self) -> Option<Int> {
        match self.form {
            Form::Bins { .. } => None,
            Form::Groups { period, .. } => Some(period),
        }
    }
}
