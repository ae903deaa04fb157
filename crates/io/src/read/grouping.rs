//! Rows that are one item together, such as the tests of one class.

use std::collections::{BTreeSet, HashMap};

use splitpack_core::numbers::{Column, Number};
use splitpack_core::{ItemRules, Names, Rational, Size};

use super::{InstanceFile, Problem};
use crate::escape::excerpt;

impl InstanceFile {
    /// One item for each name, in the order in which the names first come.
    pub(super) fn grouped_by_name(self) -> Result<Self, Problem> {
        let mut numbers: HashMap<&str, usize> = HashMap::new();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for item in 0..self.sizes.len() {
            let number = *numbers.entry(self.names.get(item).unwrap_or_default()).or_insert(groups.len());
            groups.resize(groups.len().max(number + 1), Vec::new());
            groups[number].push(item);
        }
        let mut sizes = Column::with_capacity(groups.len());
        for group in &groups {
            sizes.push(total(group.iter().filter_map(|&item| self.sizes.get(item))).as_rational());
        }
        let of_firsts = |names: &Names| groups.iter().map(|group| names.get(group[0]).unwrap_or_default()).collect();
        let [names, matched, homes] = [&self.names, &self.matched, &self.homes].map(of_firsts);
        let ruled = groups.iter().take_while(|group| group[0] < self.item_rules.len());
        let item_rules = ruled.map(|group| self.rules_of_group(group)).collect::<Result<_, _>>()?;
        Ok(Self { sizes, names, matched, homes, item_rules, counts: Vec::new(), ..self })
    }

    /// A group has the labels of all its rows, and the sums of their uses and their values. Their other rules must be the same.
    fn rules_of_group(&self, group: &[usize]) -> Result<ItemRules, Problem> {
        let shared_rules = |item: usize| {
            let mut rules = self.item_rules.get(item).cloned().unwrap_or_default();
            (rules.apart, rules.uses, rules.value) = (None, None, None);
            (rules, self.matched.get(item), self.homes.get(item))
        };
        let first = shared_rules(group[0]);
        if group.iter().any(|&item| shared_rules(item) != first) {
            return Err(Problem::GroupWithTwoRules { name: excerpt(self.names.get(group[0]).unwrap_or_default()) });
        }
        let (mut rules, rows) = (first.0, || group.iter().filter_map(|&item| self.item_rules.get(item)));
        let labels: BTreeSet<&String> = rows().flat_map(|row| row.apart.as_deref().unwrap_or_default()).collect();
        rules.apart = (!labels.is_empty()).then(|| labels.into_iter().cloned().collect());
        let used = |place: usize| total(rows().filter_map(|row| row.uses.as_ref()?.get(place).cloned()));
        rules.uses = (!self.resources.is_empty()).then(|| (0..self.resources.len()).map(used).collect());
        rules.value = rows().any(|row| row.value.is_some()).then(|| total(rows().filter_map(|row| row.value.clone())));
        Ok(rules)
    }
}

fn total(amounts: impl Iterator<Item = Size>) -> Size {
    amounts.map(Rational::from).sum::<Rational>().to_size(1)
}
