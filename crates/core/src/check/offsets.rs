//! Where the parts lie: inside their bins, apart, aligned, and with each place of each item exactly once.

use std::collections::BTreeMap;
use std::ops::Range;

use rug::{Integer, Rational};

use super::{Fault, Faults};
use crate::numbers::Width;
use crate::{BinType, Offsets, Packing, Part, RuledInstance, Run, Size};

#[doc(hidden)]
impl RuledInstance {
    /// From the least offset at which a part may start in a bin of this type, to the highest at which one may end.
    pub fn offsets_in(&self, kind: &BinType) -> Range<Rational> {
        let trim = &self.rules().taken_off.trim.0;
        let end = kind.end.clone().map_or_else(|| kind.spec.capacity().0.clone() + trim, Rational::from);
        self.rules().first_offset().0 + trim..end
    }

    /// All that a bin of this type can take, margins aside: its room if each part is charged a gap, and each resource.
    pub fn true_limits_in(&self, kind: &BinType) -> Vec<Rational> {
        let Range { start, end } = self.offsets_in(kind);
        let share = self.rules().taken_off.max_fill.clone().unwrap_or(1.into()).0;
        let limits = kind.limits.iter().map(|limit| limit.0.clone() / &share);
        [end - start + self.rules().gap().0].into_iter().chain(limits).collect()
    }

    /// The packing with offsets in the full bins. If it has none, its parts lie end to end.
    pub fn laid_out(&self, packing: Packing) -> Packing {
        let mut rules = self.rules().clone();
        rules.trim.get_or_insert_default().0 += &self.rules().taken_off.trim.0;
        packing.laid_out(&rules)
    }

    /// The least capacity of equal bins in which the parts can lie where they do.
    pub fn extent_of(&self, packing: &Packing) -> Rational {
        let end_of = |part: Part| Some(part.offsets?.in_bin.0 + part.size.0);
        let end = self.laid_out(packing.clone()).runs().flat_map(|run| run.parts).filter_map(end_of).max();
        end.map(|end| end - &self.rules().taken_off.trim.0).unwrap_or_default()
    }

    /// Checks only where the parts of a packing lie.
    pub fn check_offsets(&self, packing: &Packing) -> Result<(), Faults> {
        let mut faults = Faults::none();
        self.find_offset_faults(packing, &mut faults);
        faults.into_result()
    }

    /// Checks the offsets, if the packing has any or must keep an alignment.
    pub(super) fn find_offset_faults(&self, packing: &Packing, faults: &mut Faults) {
        match (packing.offsets(), packing.bins()) {
            (None, _) if !self.is_aligned() => return,
            // Adding up long fractions part by part would take quadratic time.
            (None, Width::Exact(_)) => return faults.add(|| Fault::MissingField { name: "offsets" }),
            _ => {}
        }
        let (packing, stock) = (self.laid_out(packing.clone()), self.bin_types());
        let types: BTreeMap<&str, &BinType> = stock.iter().map(|kind| (&*kind.name, kind)).collect();
        let (mut bin, mut stretches) = (Integer::new(), Vec::new());
        for (index, Run { count, parts }) in packing.runs().enumerate() {
            bin = packing.number_of(index).map_or(bin, Integer::from);
            let mut parts = Vec::from_iter(parts.into_iter().filter_map(|it| Some((it.offsets?, it.size, it.item))));
            parts.sort_by(|one, other| (&one.0.in_bin, &one.1).cmp(&(&other.0.in_bin, &other.1)));
            if let Some(kind) = types.get(packing.type_of(index).unwrap_or_default()) {
                self.find_faults_in_bin(&bin, kind, &parts, faults);
            }
            stretches.extend(parts.into_iter().map(|(offsets, size, item)| (item, offsets.in_item.0, size.0 * &count)));
            bin += count;
        }
        // The sizes of an item's parts add up to its own, or else that is a fault already.
        stretches.sort_unstable();
        for own in stretches.chunk_by(|one, other| one.0 == other.0) {
            let ends = [Rational::new()].into_iter().chain(own.iter().map(|(_, start, size)| start.clone() + size));
            if let Some(((item, start, _), end)) = own.iter().zip(ends).find(|((_, start, _), end)| start != end) {
                faults.add(|| Fault::NotEachPlaceOnce { item: *item, place: Size(end.min(start.clone())) });
            }
        }
    }

    /// The `parts` are in the order of their offsets, each with its size and its item.
    fn find_faults_in_bin(&self, bin: &Integer, kind: &BinType, parts: &[(Offsets, Size, usize)], faults: &mut Faults) {
        let (window, Size(gap)) = (self.offsets_in(kind), self.rules().gap());
        let mut before: Option<(Rational, usize)> = None;
        for &(Offsets { in_bin: Size(ref start), .. }, Size(ref size), item) in parts {
            let end = start.clone() + size;
            if *start < window.start || end > window.end {
                faults.add(|| Fault::OutsideItsBin { bin: bin.clone(), item });
            }
            if let Some(&(_, other)) = before.as_ref().filter(|(next_free, _)| start < next_free) {
                faults.add(|| Fault::Overlap { bin: bin.clone(), items: [other, item] });
            }
            if let Some(align) = self.rules_of(item).contents.align
                && !((start.clone() + &kind.origin.0) / &align.0).is_integer()
            {
                faults.add(|| Fault::Misaligned { bin: bin.clone(), item, align: align.clone() });
            }
            before = Some((end + &gap, item));
        }
    }
}
