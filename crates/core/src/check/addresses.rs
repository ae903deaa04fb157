//! What changes its address in a repacking, and a bound on that from the items that have grown into each other.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rug::Rational;

use super::Fault;
use super::checked::exact_sum;
use super::packing::index;
use crate::addresses::{Address, Step};
use crate::origin::Origin;
use crate::places::Place;
use crate::{BinType, Packing, RuledInstance, Size};

/// Each part above size 0 as a step that would free it, in the order of the `places`. The packing must have offsets.
fn stretches(packing: &Packing, places: &[Place]) -> Vec<Step> {
    let (offsets, mut first) = (packing.offsets().unwrap_or_default(), None::<Place>);
    let stretch = |&place: &Place| {
        let first_bin = first.insert(first.filter(|first| first.run == place.run).unwrap_or(place)).bin;
        let (offsets, size) = (offsets.get(index(place.part))?, packing.amount_at(place));
        let mut offset_in_item = offsets.in_item.clone();
        if place.bin != first_bin {
            offset_in_item.0 += size.clone() * place.bin.saturating_sub(first_bin);
        }
        let from = Some(Address { bin: Some(index(place.bin)), offset: offsets.in_bin.clone() });
        Some(Step { item: index(place.item), name: None, size: Size(size), offset_in_item, from, to: None })
    };
    places.iter().filter_map(stretch).filter(|step| !step.size.is_zero()).collect()
}

fn place_in_items(step: &Step) -> (usize, &Size) {
    (step.item, &step.offset_in_item)
}

impl Origin {
    /// The parts of the old map, bin by bin, each as a step that would free it.
    pub fn stretches(&self) -> &[Step] {
        self.stretches.get_or_init(|| stretches(&self.packing().clone().laid_out(&self.rules), self.places()))
    }

    /// The steps that lead to a packing with offsets, in the order of the items and without their names.
    pub fn steps_to(&self, packing: &Packing, places: &[Place]) -> Vec<Step> {
        let (mut old, mut new) = (Vec::from_iter(self.stretches()), stretches(packing, places));
        old.sort_unstable_by_key(|step| place_in_items(step));
        new.sort_unstable_by(|one, other| place_in_items(one).cmp(&place_in_items(other)));
        new.iter_mut().for_each(|step| step.to = step.from.take());
        let (mut old, mut new, mut steps) =
            (old.into_iter().cloned().peekable(), new.into_iter().peekable(), Vec::new());
        // The parts of an item follow each other from its start, so one side runs ahead only where the other has ended.
        while let Some((before, after)) = old.peek_mut().zip(new.peek_mut()) {
            match place_in_items(before).cmp(&place_in_items(after)) {
                Ordering::Less => steps.extend(old.next()),
                Ordering::Greater => steps.extend(new.next()),
                Ordering::Equal => {
                    let (source, target) = match before.size.cmp(&after.size) {
                        Ordering::Less => (Some(after.split_off_front(&before.size)), old.next()),
                        Ordering::Greater => (Some(before.split_off_front(&after.size)), new.next()),
                        Ordering::Equal => (old.next(), new.next()),
                    };
                    let joined = |(one, other): (Step, Step)| Step {
                        from: one.from.or(other.from),
                        to: one.to.or(other.to),
                        ..one
                    };
                    steps.extend(source.zip(target).map(joined).filter(|step| step.from != step.to));
                }
            }
        }
        steps.extend(old.chain(new));
        steps
    }
}

/// What changes its address. No bin may have two parts of one item.
pub(super) fn amount_readdressed(origin: &Origin, packing: &Packing, places: &[Place]) -> Result<Size, Fault> {
    let mut holders = Vec::from_iter(places.iter().map(|place| (place.bin, place.item)));
    holders.sort_unstable();
    if let Some(&[(bin, item), _]) = holders.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Fault::TwoPartsInOneBin { bin: index(bin), item: index(item) });
    } else if packing.offsets().is_none() {
        return Err(Fault::MissingField { name: "offsets" });
    }
    let steps = origin.steps_to(packing, places);
    Ok(Size(exact_sum(steps.iter().filter(|step| step.is_a_copy()).map(|step| &step.size.0))))
}

impl RuledInstance {
    /// A lower bound on what changes its address. An item that was whole and stays whole keeps all its data in place or
    /// none. At their new sizes, some such items no longer fit where they are, and others collide.
    #[doc(hidden)]
    pub fn lost_to_collisions(&self, origin: &Origin) -> Size {
        let (stock, Size(gap)) = (self.bin_types(), self.rules().gap());
        let types: BTreeMap<&str, &BinType> = stock.iter().map(|kind| (&*kind.name, kind)).collect();
        let kinds: BTreeMap<usize, &BinType> =
            origin.bins().filter_map(|bin| Some((index(bin[0].bin), *types.get(origin.type_at(bin[0]))?))).collect();
        let mut is_cut = vec![false; self.instance().num_items()];
        for step in origin.stretches().iter().filter(|step| !step.offset_in_item.is_zero()) {
            is_cut.get_mut(step.item).into_iter().for_each(|is_cut| *is_cut = true);
        }
        let bin_of = |step: &Step| step.from.as_ref().and_then(|from| from.bin).unwrap_or_default();
        let mut lost = Rational::new();
        for steps in origin.stretches().chunk_by(|one, other| bin_of(one) == bin_of(other)) {
            let place = kinds.get(&bin_of(&steps[0])).map(|kind| (kind, self.offsets_in(kind)));
            // For each item that could stay: where the next may start, where it starts, and what it would keep.
            let mut candidates = Vec::new();
            for step in steps.iter().filter(|step| is_cut.get(step.item) == Some(&false) && self.stays_whole(step.item))
            {
                let Some((Size(size), from)) = self.padded().size(step.item).zip(step.from.as_ref()) else { continue };
                let (start, rules, end) = (&from.offset.0, self.rules_of(step.item), size.clone() + &from.offset.0);
                let may_stay = place.as_ref().is_some_and(|(kind, window)| {
                    let is_aligned = |align: &Size| ((start.clone() + &kind.origin.0) / &align.0).is_integer();
                    window.start <= *start
                        && end <= window.end
                        && rules.allows(&kind.name)
                        && rules.contents.align.is_none_or(is_aligned)
                });
                let kept = size.min(step.size.0.clone());
                lost += &kept;
                candidates.extend((may_stay && kept.is_positive()).then(|| (end + &gap, start, kept)));
            }
            lost -= most_kept(candidates);
        }
        Size(lost)
    }
}

/// The greatest weight of intervals that do not overlap. Each is given by its end, its start and its weight.
fn most_kept(mut intervals: Vec<(Rational, &Rational, Rational)>) -> Rational {
    intervals.sort_unstable();
    // The most for the first so many intervals.
    let (mut most, mut best) = (vec![Rational::new()], Rational::new());
    for (_, start, weight) in &intervals {
        best = best.max(weight.clone() + &most[intervals.partition_point(|(end, ..)| end <= *start)]);
        most.push(best.clone());
    }
    best
}
