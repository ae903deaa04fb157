//! Whole items and groups in one form: items with a *load*, in patterns whose loads sum to at most a capacity.
//!
//! For whole items, a pattern is one bin, and the load is the size. For groups, a pattern is a group that uses every
//! slot. With bins of capacity `C`, a size `s` then has the load `(k - 1)s - C`, and a pattern the capacity `-C`.

use rug::Rational;

use super::rules::{BinRules, Profile};
use crate::Flaw;
use crate::choice::{Supply, Type};
use crate::int::{Int, ONE, ZERO, short, sum};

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
    /// Lets items be left out. Each gets a bin of its own, which holds nothing else and costs the item's value.
    pub fn add_own_bins(&mut self, root: &mut State) -> Result<(), Flaw> {
        self.rules.first_own_type = Some(self.types.len());
        let values: Vec<Int> = (0..self.loads.len()).map(|class| self.profile(class).value).collect();
        short(weighted_sum(&values, &root.counts).0.into())?;
        for ((&capacity, &profile), cost) in self.loads.iter().zip(&self.profiles).zip(values) {
            self.types.push(Type { capacity, slots: ONE, cost, admission: self.types.len() });
            let uses = &self.rules.profiles[profile].uses;
            self.rules.limits.iter_mut().zip(uses).for_each(|(limits, &used)| limits.push(used));
        }
        if let Form::Bins { most_items, .. } = &mut self.form {
            most_items.resize(self.types.len(), ONE);
        }
        root.supply.bought.resize(self.types.len(), ZERO);
        root.supply.on_sale.extend(&root.counts);
        Ok(())
    }

    /// The types that are not the own bins of classes. They come first.
    pub(super) fn num_real_types(&self) -> usize {
        self.rules.first_own_type.unwrap_or(self.types.len())
    }

    /// Whether a bin of this type may hold an item of this class.
    pub(super) fn admits(&self, class: usize, kind: usize) -> bool {
        match kind.checked_sub(self.num_real_types()) {
            Some(owner) => owner == class,
            None => self.rules.sets.get(self.profile(class).set).is_none_or(|set| set.binary_search(&kind).is_ok()),
        }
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
