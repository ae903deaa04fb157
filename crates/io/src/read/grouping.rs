//! Rows that are one item together, such as the tests of one class.

use std::collections::HashMap;

use splitpack_core::numbers::Column;
use splitpack_core::{Names, Rational};

use super::{InstanceFile, Problem};
use crate::escape::excerpt;

impl InstanceFile {
    /// One item for each name, in the order in which the names first come.
    pub(super) fn grouped_by_name(self) -> Result<Self, Problem> {
        let rules_of = |item: usize| (self.item_rules.get(item).cloned().unwrap_or_default(), self.matched.get(item));
        let mut numbers: HashMap<&str, usize> = HashMap::new();
        // The first item of each group, and the sum of its sizes.
        let mut groups: Vec<(usize, Rational)> = Vec::new();
        for (item, size) in self.sizes().enumerate() {
            let name = self.names.get(item).unwrap_or_default();
            let number = *numbers.entry(name).or_insert_with(|| {
                groups.push((item, Rational::new()));
                groups.len() - 1
            });
            let (first, sum) = &mut groups[number];
            if rules_of(*first) != rules_of(item) {
                return Err(Problem::GroupWithTwoRules { name: excerpt(name) });
            }
            *sum += size.as_rational();
        }
        let mut sizes = Column::with_capacity(groups.len());
        groups.iter().for_each(|(_, sum)| sizes.push(sum));
        let firsts = || groups.iter().map(|&(first, _)| first);
        let of_firsts =
            |names: &Names| -> Names { firsts().map(|first| names.get(first).unwrap_or_default()).collect() };
        let (names, matched) = (of_firsts(&self.names), of_firsts(&self.matched));
        let item_rules = firsts().map_while(|first| self.item_rules.get(first).cloned()).collect();
        Ok(Self { sizes, names, matched, item_rules, counts: Vec::new(), ..self })
    }
}
