//! What items use beside room, and what follows from each resource alone. All items stay whole.

use rug::{Integer, Rational};

use super::packing::index;
use super::reduction::common_step;
use super::{Fault, Faults, Labels};
use crate::numbers::Number;
use crate::{BinType, RuledInstance, Size};

#[doc(hidden)]
impl RuledInstance {
    /// What these items use of each resource together.
    pub fn used_by(&self, items: impl IntoIterator<Item = usize>) -> Vec<Size> {
        let mut sums = vec![Size::default(); self.rules().resources.len()];
        for item in items.into_iter().take_while(|_| !self.rules().resources.is_empty()) {
            sums.iter_mut().zip(self.rules_of(item).contents.uses).for_each(|(sum, amount)| sum.0 += &amount.0);
        }
        sums
    }

    /// Whether the labels and the resources let these items share a bin of this type.
    pub fn may_share(&self, items: &[u32], kind: &BinType) -> bool {
        let mut faults = Faults::none();
        Labels::of(self).find_faults(&Integer::ZERO, items, &mut faults);
        self.find_resource_faults(&Integer::ZERO, items, kind, &mut faults);
        faults.total() == 0
    }

    /// Whether what an item may do depends on the other items in a bin, by more than their sizes.
    pub fn has_content_rules(&self) -> bool {
        !self.rules().resources.is_empty() || Labels::of(self).bind()
    }

    /// The name of each resource, with what all items use of it.
    pub(super) fn total_uses(&self) -> impl Iterator<Item = (&str, Size)> {
        let names = self.rules().resources.iter().map(|resource| resource.name.as_str());
        names.zip(self.used_by(0..self.instance().num_items()))
    }

    /// For each resource, a step above 0 of which every item uses a multiple.
    pub(super) fn steps_of_resources(&self) -> Vec<Rational> {
        let uses = |item| self.rules_of(item).contents.uses;
        let step =
            |place: usize| common_step((0..self.num_item_rules()).filter_map(|item| uses(item).get(place).cloned()));
        (0..self.rules().resources.len()).map(step).collect()
    }

    /// The resource that needs the most bins by its total, with those bins.
    pub(super) fn scarcest_resource(&self) -> Option<(Integer, &str)> {
        let of_all = self.total_uses().zip(&self.rules().resources).filter(|(_, it)| !it.limit.is_zero());
        of_all.map(|((name, total), resource)| (total.0.ceil_div(&resource.limit.0).to_integer(), name)).max()
    }

    /// The highest share of any resource that these items take in a bin of this type. One that it lacks does not count.
    pub(super) fn share_of_resources(&self, items: &[u32], kind: &BinType) -> Rational {
        let used = self.used_by(items.iter().copied().map(index)).into_iter().zip(&kind.limits);
        used.filter(|(_, limit)| !limit.is_zero()).map(|(used, limit)| used.0 / &limit.0).max().unwrap_or_default()
    }

    /// Adds a fault for each resource of which the items in a bin use more than it has.
    pub(super) fn find_resource_faults(&self, bin: &Integer, items: &[u32], kind: &BinType, faults: &mut Faults) {
        let used = self.used_by(items.iter().copied().map(index)).into_iter().zip(&kind.limits);
        for (resource, (used, limit)) in self.rules().resources.iter().zip(used).filter(|(_, (used, it))| used > it) {
            let name = &resource.name;
            faults.add(|| Fault::Overused { bin: bin.clone(), name: name.clone(), used, limit: limit.clone() });
        }
    }
}
