//! The rules of whole items on whole numbers. Items that are alike in all of them have the same *profile*.

use std::collections::BTreeMap;

use rug::Rational;
use splitpack_proofs::Flaw;
use splitpack_proofs::int::{Int, ZERO, short};
use splitpack_proofs::tree::Profile;

use super::packing::index;
use super::{Access, Labels};
use crate::{BinType, RuledInstance, Size};

/// The different profiles of an instance's items.
#[derive(Clone, Debug)]
pub struct Profiles {
    /// In increasing order. The first is that of an item without rules, even if there is none.
    pub list: Vec<Profile>,
    /// The place of each item's. Items beyond the list have the first.
    of_items: Vec<u32>,
    /// For each resource, the unit in which it is counted, and what all items use of it.
    units_and_totals: Vec<(Rational, Rational)>,
    /// The [aligned addresses](super::alignment) follow as further resources. For each, its step and what all items cover.
    alignments: Vec<(Size, Rational)>,
}

impl Profiles {
    /// Values count in the `value_unit`, if there is one. It fails if those, or the amounts of some resource, are too long
    /// for machine integers.
    pub fn of(instance: &RuledInstance, value_unit: Option<&Rational>) -> Result<Self, Flaw> {
        let (access, labels) = (Access::of(instance), Labels::of(instance));
        let totals = instance.total_uses().map(|(_, Size(total))| total);
        let units_and_totals: Vec<_> = instance.steps_of_resources().into_iter().zip(totals).collect();
        units_and_totals.iter().try_for_each(|(unit, total)| short(total.clone() / unit).map(drop))?;

        let mut alignments =
            Vec::from_iter(instance.counted_alignments().into_iter().map(|step| (step, Rational::new())));
        let free =
            Profile { uses: vec![ZERO; units_and_totals.len().saturating_add(alignments.len())], ..Profile::default() };
        let mut holders = BTreeMap::from([(free.clone(), Vec::new())]);
        let num_items = instance.instance().num_items();
        let has_rules_for_all = value_unit.is_some() || instance.is_aligned();
        let num_ruled = if has_rules_for_all { num_items } else { instance.num_item_rules().min(num_items) };
        for item in 0..num_ruled {
            let mut profile = Profile { set: access.set_of(item), labels: labels.of_item(item).into(), ..free.clone() };
            let given = instance.rules_of(item).contents.uses.iter().zip(&units_and_totals);
            for (count, (amount, (unit, _))) in profile.uses.iter_mut().zip(given) {
                *count = short(amount.0.clone() / unit)?;
            }
            for (count, (step, total)) in profile.uses[units_and_totals.len()..].iter_mut().zip(&mut alignments) {
                let covered = instance.multiples_covered(item, step);
                *total += &covered;
                *count = short(covered)?;
            }
            profile.value = value_unit.map_or(Ok(ZERO), |unit| short(instance.value_of(item).0 / unit))?;
            holders.entry(profile).or_default().push(item);
        }
        let mut of_items = vec![0; num_ruled];
        for (items, place) in holders.values().zip(0..) {
            items.iter().for_each(|&item| of_items[item] = place);
        }
        alignments.iter().try_for_each(|(_, total)| short(total.clone()).map(drop))?;
        Ok(Self { list: holders.into_keys().collect(), of_items, units_and_totals, alignments })
    }

    /// The place of an item's profile.
    pub fn place_of(&self, item: usize) -> usize {
        self.of_items.get(item).copied().map_or(0, index)
    }

    /// The whole units of each resource that a bin of this type has, up to what all items use.
    pub fn limits_in(&self, instance: &RuledInstance, kind: &BinType) -> Result<Vec<Int>, Flaw> {
        let in_units =
            |(Size(limit), (unit, total)): (&Size, &(Rational, Rational))| short(limit.min(total).clone() / unit);
        let multiples = |(step, total): &(Size, Rational)| short(instance.multiples_in(kind, step).min(total.clone()));
        let of_resources = kind.limits.iter().zip(&self.units_and_totals).map(in_units);
        of_resources.chain(self.alignments.iter().map(multiples)).collect()
    }
}
