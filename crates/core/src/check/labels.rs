//! The labels by which items are kept apart, and what follows from them alone.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rug::Integer;

use super::packing::index;
use super::{Fault, Faults};
use crate::numbers::Number;
use crate::{RuledInstance, Size};

/// The labels that two items or more have, numbered in the order of their names. Items that need no slot have none.
#[derive(Clone, Debug)]
pub struct Labels {
    names: Vec<String>,
    /// The numbers for each item, in increasing order. Items beyond the list have none.
    of_items: Vec<Vec<u32>>,
}

impl Labels {
    /// Those of an instance.
    pub fn of(instance: &RuledInstance) -> &Self {
        instance.labels.get_or_init(|| Self::new(instance))
    }

    fn new(instance: &RuledInstance) -> Self {
        let own_labels = |(item, names)| BTreeSet::from_iter(if instance.needs_slot(item) { names } else { &[][..] });
        let lists = || instance.label_lists().enumerate().map(own_labels);
        let mut is_shared: HashMap<&String, bool> = HashMap::new();
        for name in lists().flatten() {
            is_shared.entry(name).and_modify(|is_shared| *is_shared = true).or_default();
        }
        let names: BTreeSet<&String> = is_shared.into_iter().filter_map(|(name, it)| it.then_some(name)).collect();
        let numbers: HashMap<&String, u32> = names.iter().copied().zip(0..).collect();
        let of_items = lists().map(|own| own.iter().filter_map(|name| numbers.get(name).copied()).collect()).collect();
        Self { names: names.into_iter().cloned().collect(), of_items }
    }

    /// Whether any two items must be apart.
    pub fn bind(&self) -> bool {
        !self.names.is_empty()
    }

    /// The numbers of an item's labels, in increasing order.
    #[inline]
    pub fn of_item(&self, item: usize) -> &[u32] {
        self.of_items.get(item).map_or(&[], Vec::as_slice)
    }

    /// Whether two different items have a label in common.
    #[inline]
    pub fn clash(&self, one: usize, other: usize) -> bool {
        one != other && self.of_item(one).iter().any(|label| self.of_item(other).binary_search(label).is_ok())
    }

    /// Adds a fault for each of the items in a bin that has a label of an earlier one.
    pub(super) fn find_faults(&self, bin: &Integer, items: &[u32], faults: &mut Faults) {
        let mut holders = BTreeMap::new();
        for item in items.iter().copied().map(index) {
            for &label in self.of_item(item) {
                let first = *holders.entry(label).or_insert(item);
                if first != item {
                    let label = self.names[index(label)].clone();
                    faults.add(|| Fault::NotApart { bin: bin.clone(), label, items: [first, item] });
                }
            }
        }
    }
}

impl RuledInstance {
    /// The label whose items need the most bins, with those bins. An item needs as many as its size fills, and none of
    /// them can serve another item of the label.
    pub(super) fn commonest_label(&self) -> Option<(Integer, &str)> {
        let (labels, capacity) = (Labels::of(self), &self.instance().spec().capacity().0);
        let mut bins = vec![Integer::new(); labels.names.len()];
        for (own, Size(size)) in labels.of_items.iter().zip(self.padded().sizes()) {
            let own_bins = if size > *capacity { size.ceil_div(capacity).to_integer() } else { 1.into() };
            own.iter().for_each(|&label| bins[index(label)] += &own_bins);
        }
        bins.into_iter().zip(labels.names.iter().map(String::as_str)).max()
    }
}
