//! A new map in the making. Its bins may be overfull, and every change can be taken back until it is confirmed.

use smallvec::SmallVec;
use splitpack_parts::layout::{Bin, Layout};
use splitpack_parts::rules::{BinType, Item};

use crate::conflicts::{Conflicts, Contents};
use crate::room_index::{RoomIndex, Shelf};
use crate::setting::Setting;
use crate::tally::{Changes, Strain, Tally};

pub(crate) struct State<'a> {
    pub(crate) setting: &'a Setting,
    /// The old bins, and then spare ones. There is an empty spare bin of each kind, as long as the kind has any left.
    pub(crate) bins: Vec<OpenBin>,
    /// For each item, the bins that have a part of it.
    pub(crate) places: Vec<SmallVec<[u32; 4]>>,
    pub(crate) tally: Tally,
    /// What the changes have added since this was last reset.
    pub(crate) strain: Strain,
    /// The bins by their room, as they were when the last change was confirmed.
    pub(crate) buckets: RoomIndex,
    /// The bins that have differed from the old map at some time.
    pub(crate) disturbed: Vec<u32>,
    /// For each item.
    changes: Vec<Changes>,
    /// For each kind, the bins that have a part.
    num_used: Vec<usize>,
    /// For each kind, the spare bins that are on the state.
    num_spare: Vec<usize>,
    /// The changes that are not confirmed yet: an item, a bin, and the amount before.
    journal: Vec<(u32, u32, Option<i64>)>,
    /// The bins as they were when they were last [remembered](Self::remember), and those that have changed since.
    pub(crate) memory: Layout,
    stale: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct OpenBin {
    pub(crate) kind: usize,
    /// What is left if each part is charged a gap. It is below 0 if the bin is overfull.
    pub(crate) room: i64,
    pub(crate) parts: Vec<Part>,
    contents: Contents,
    /// What its faults against the labels and the resources count as.
    conflict: i64,
    /// How much its overflow counts in the [strain](State::strain).
    pub(crate) weight: f64,
    is_disturbed: bool,
    is_stale: bool,
}

impl OpenBin {
    /// It is 0 if the bin is valid, its slots aside.
    #[inline]
    pub(crate) fn overflow(&self) -> i64 {
        self.conflict - self.room.min(0)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) item: u32,
    pub(crate) amount: i64,
    /// What the bin held of the item in the old map.
    pub(crate) old: i64,
}

impl<'a> State<'a> {
    /// A state with these parts. The layout must start with the old bins.
    pub(crate) fn new(setting: &'a Setting, layout: Layout) -> Self {
        let (num_items, num_kinds) = (setting.model.items.len(), setting.model.kinds.len());
        let mut state = Self {
            setting,
            bins: Vec::with_capacity(layout.bins.len() + num_kinds),
            places: vec![SmallVec::new(); num_items],
            tally: Tally { moved: setting.keepable, ..Tally::default() },
            strain: Strain::default(),
            buckets: RoomIndex::default(),
            disturbed: Vec::new(),
            changes: vec![Changes::default(); num_items],
            num_used: vec![0; num_kinds],
            num_spare: vec![0; num_kinds],
            journal: Vec::new(),
            memory: Layout::default(),
            stale: Vec::new(),
        };
        for &(item, amount) in &setting.stranded {
            state.count_change(item, amount, amount, 0);
        }
        layout.bins.iter().for_each(|bin| state.add_bin(bin.kind, &bin.parts));
        state.memory = layout;
        for kind in 0..num_kinds {
            state.add_spare(kind);
        }
        state
    }

    pub(crate) fn item(&self, item: u32) -> &'a Item {
        &self.setting.model.items[item as usize]
    }

    pub(crate) fn kind_of(&self, bin: usize) -> &'a BinType {
        &self.setting.model.kinds[self.bins[bin].kind]
    }

    #[inline]
    pub(crate) fn part(&self, item: u32, bin: usize) -> Option<&Part> {
        self.bins[bin].parts.iter().find(|part| part.item == item)
    }

    /// Whether the bins that are used are still in stock and within the budget, with the changes that are not confirmed.
    pub(crate) fn is_affordable(&self) -> bool {
        let is_in_stock = |bin: usize| self.num_used[self.bins[bin].kind] <= self.kind_of(bin).count;
        self.tally.cost <= self.setting.budget && self.touched().all(is_in_stock)
    }

    /// Whether they would still be if this bin had a part.
    pub(crate) fn can_afford(&self, bin: usize) -> bool {
        let (kind, OpenBin { kind: number, parts, .. }) = (self.kind_of(bin), &self.bins[bin]);
        !parts.is_empty() || (self.num_used[*number] < kind.count && self.tally.cost + kind.cost <= self.setting.budget)
    }

    /// Sets the amount of an item in a bin, where `None` means no part. No rule is checked.
    pub(crate) fn set(&mut self, item: u32, bin: usize, amount: Option<i64>) {
        let before = self.put(item, bin, amount);
        self.journal.push((item, bin as u32, before));
    }

    /// Passes so much of an item to another bin, if the item's rules allow that. The bin's slots are not checked.
    pub(crate) fn pass(&mut self, item: u32, from: usize, to: usize, amount: i64) -> bool {
        let rules = self.item(item);
        let Some(left) = self.part(item, from).map(|part| part.amount - amount) else { return false };
        let there = self.part(item, to).map(|part| part.amount);
        let num_pieces = self.places[item as usize].len() + usize::from(there.is_none()) - usize::from(left == 0);
        let sum = there.unwrap_or(0) + amount;
        let is_allowed = from != to
            && (left == 0 || rules.allows_part(left))
            && rules.allows_part(sum)
            && num_pieces <= rules.max_pieces
            && rules.may_join(self.kind_of(to));
        if is_allowed {
            self.set(item, from, Some(left).filter(|&left| left > 0));
            self.set(item, to, Some(sum));
        }
        is_allowed
    }

    /// The bins of the changes that are not confirmed yet. Some may come twice.
    pub(crate) fn touched(&self) -> impl Iterator<Item = usize> {
        self.journal.iter().map(|&(_, bin, _)| bin as usize)
    }

    pub(crate) fn take_back(&mut self) {
        while let Some((item, bin, amount)) = self.journal.pop() {
            self.put(item, bin as usize, amount);
        }
    }

    pub(crate) fn confirm(&mut self) {
        while let Some((_, number, _)) = self.journal.pop() {
            self.shelve(number as usize);
            let bin = &mut self.bins[number as usize];
            if !std::mem::replace(&mut bin.is_stale, true) {
                self.stale.push(number);
            }
            if !std::mem::replace(&mut bin.is_disturbed, true) {
                self.disturbed.push(number);
                if number as usize >= self.setting.old_bins.len() {
                    let kind = bin.kind;
                    self.add_spare(kind);
                }
            }
        }
    }

    /// Keeps a copy of the bins as they are. That takes time only for those that have changed since the last call.
    pub(crate) fn remember(&mut self) {
        let added = &self.bins[self.memory.bins.len()..];
        self.memory.bins.extend(added.iter().map(|bin| Bin { kind: bin.kind, parts: Vec::new() }));
        for number in self.stale.drain(..) {
            let (bin, copy) = (&mut self.bins[number as usize], &mut self.memory.bins[number as usize].parts);
            bin.is_stale = false;
            copy.clear();
            copy.extend(bin.parts.iter().map(|part| (part.item, part.amount)));
        }
    }

    /// Goes back to the bins that are remembered.
    pub(crate) fn recall(&mut self) {
        for number in self.stale.clone() {
            let bin = number as usize;
            while let Some(part) = self.bins[bin].parts.last() {
                self.set(part.item, bin, None);
            }
            for (item, amount) in self.memory.bins.get(bin).map(|copy| copy.parts.clone()).unwrap_or_default() {
                self.set(item, bin, Some(amount));
            }
        }
        self.confirm();
        self.remember();
    }

    fn add_bin(&mut self, kind: usize, parts: &[(u32, i64)]) {
        let (setting, number) = (self.setting, self.bins.len());
        self.num_spare[kind] += usize::from(number >= setting.old_bins.len());
        let room = setting.model.kinds[kind].capacity + setting.model.gap;
        self.bins.push(OpenBin {
            kind,
            room,
            parts: Vec::with_capacity(parts.len()),
            weight: 1.0,
            ..OpenBin::default()
        });
        let old_parts = setting.old_parts_of(number);
        let is_as_before = |&(item, amount): &(u32, i64)| amount > 0 && amount == setting.old_amount(item, number);
        // Most bins are as they were, and have no changes to count.
        let has_changed = parts.len() != old_parts.len() || !parts.iter().all(is_as_before);
        if has_changed {
            old_parts.iter().for_each(|&(item, old)| self.count_change(item, old, old, 0));
        }
        for &(item, amount) in parts {
            let old = self.write(item, number, None, Some(amount));
            if has_changed {
                self.count_change(item, old, 0, amount);
            }
        }
        if has_changed || self.bins[number].overflow() > 0 {
            self.bins[number].is_disturbed = true;
            self.disturbed.push(number as u32);
        }
        self.shelve(number);
    }

    fn add_spare(&mut self, kind: usize) {
        if self.setting.num_old[kind] + self.num_spare[kind] < self.setting.model.kinds[kind].count {
            self.add_bin(kind, &[]);
        }
    }

    fn shelve(&mut self, bin: usize) {
        let OpenBin { room, ref parts, .. } = self.bins[bin];
        let bucket = if self.bins[bin].overflow() > 0 {
            Shelf::Overfull
        } else if parts.len() < self.kind_of(bin).k {
            Shelf::WithSlot((room - self.setting.model.gap).max(0))
        } else {
            Shelf::WithoutSlot(room)
        };
        self.buckets.put(bin, bucket);
    }

    /// Sets an amount and counts the change. Returns the amount before.
    #[inline]
    fn put(&mut self, item: u32, bin: usize, amount: Option<i64>) -> Option<i64> {
        let position = self.bins[bin].parts.iter().position(|part| part.item == item);
        let before = position.map(|at| self.bins[bin].parts[at].amount);
        let old = self.write(item, bin, position, amount);
        self.count_change(item, old, before.unwrap_or(0), amount.unwrap_or(0));
        before
    }

    /// `position` is that of the item's part in the bin, if it has one. Returns the amount in the old map.
    #[inline]
    fn write(&mut self, item: u32, number: usize, position: Option<usize>, amount: Option<i64>) -> i64 {
        let (kind, gap) = (self.kind_of(number), self.setting.model.gap);
        let (bin, places) = (&mut self.bins[number], &mut self.places[item as usize]);
        let (before, old) = match position {
            Some(at) => (bin.parts[at].amount, bin.parts[at].old),
            None => (0, self.setting.old_amount(item, number)),
        };
        let was_empty = bin.parts.is_empty();
        match (position, amount) {
            (Some(at), Some(amount)) => bin.parts[at].amount = amount,
            (Some(at), None) => {
                bin.parts.swap_remove(at);
                if let Some(place) = places.iter().rposition(|&place| place as usize == number) {
                    places.swap_remove(place);
                }
            }
            (None, Some(amount)) => {
                bin.parts.push(Part { item, amount, old });
                places.push(number as u32);
            }
            (None, None) => {}
        }
        let more_parts = i64::from(amount.is_some()) - i64::from(position.is_some());
        let (after, overflow_before) = (amount.unwrap_or(0), bin.overflow());
        if let Some(conflicts) = self.setting.conflicts.as_ref().filter(|_| more_parts != 0) {
            let change = if more_parts > 0 { Conflicts::add } else { Conflicts::remove };
            change(conflicts, &mut bin.contents, item);
            bin.conflict = conflicts.overflow_of(&bin.contents, bin.kind);
        }
        bin.room -= after - before + gap * more_parts;
        let tally = &mut self.tally;
        tally.moved -= after.min(old) - before.min(old);
        let more_overflow = bin.overflow() - overflow_before;
        let more_overfull = i64::from(bin.overflow() > 0) - i64::from(overflow_before > 0);
        tally.overflow += more_overflow;
        tally.num_overfull += more_overfull;
        self.strain.overflow += bin.weight * more_overflow as f64;
        self.strain.num_overfull += bin.weight * more_overfull as f64;
        tally.num_parts += more_parts;
        if was_empty != bin.parts.is_empty() {
            self.num_used[bin.kind] = self.num_used[bin.kind].strict_add_signed(more_parts as isize);
            tally.cost += more_parts * kind.cost;
        }
        old
    }

    /// Counts that an amount, which was `old` in the old map, goes from `before` to `after`.
    #[inline]
    fn count_change(&mut self, item: u32, old: i64, before: i64, after: i64) {
        if before.cmp(&old) == after.cmp(&old) {
            return;
        }
        let growth = self.setting.growth[item as usize];
        let changes = &mut self.changes[item as usize];
        self.tally.num_moves -= changes.num_moves(growth);
        changes.num_losses += i32::from(after < old) - i32::from(before < old);
        changes.num_gains += i32::from(after > old) - i32::from(before > old);
        self.tally.num_moves += changes.num_moves(growth);
        self.tally.num_changes += i64::from(after != old) - i64::from(before != old);
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::moves::Allowance;
    use splitpack_core::origin::Origin;
    use splitpack_core::{Names, PackingBuilder, Part, StopRule};

    use super::*;
    use crate::resized::Resized;
    use crate::start::from_old_map;
    use crate::steps::Stepper;
    use splitpack_oracle::StockCase;
    use splitpack_parts::units::Rounding;

    #[test]
    fn the_sums_that_steps_keep_equal_those_of_a_new_state() {
        let mut num_confirmed = 0;
        for seed in 0..200 {
            let (mut builder, instance) = (PackingBuilder::new(), StockCase::random(seed).instance());
            builder.add_bin([Part::new(0, 4), Part::new(1, 2)]);
            builder.add_bin([Part::new(1, 3), Part::new(2, 6)]);
            let old = builder.finish().with_types(["0", "2"].into_iter().collect());
            let origin = Origin::new(old, &Names::new(), Vec::new(), instance.instance()).unwrap();
            let Ok(setting) =
                Setting::new(&instance, &origin, &Allowance::Cost(99.into()), 0.into(), Rounding::ForBounds)
            else {
                continue;
            };
            let Some(mut state) = from_old_map(&setting, &Resized::of(&setting), &StopRule::never()) else { continue };
            let mut stepper = Stepper::new(splitpack_oracle::rng(seed));
            for step in 0..60 {
                if stepper.step(&mut state, 2.0) && step % 3 > 0 {
                    state.confirm();
                    num_confirmed += 1;
                }
                state.take_back();
                state.remember();
                assert_eq!(state.tally, State::new(&setting, state.memory.clone()).tally, "seed {seed}");
                let moved = (state.tally.overflow == 0).then_some(state.tally.moved);
                assert_eq!(setting.moved_by(&state.memory), moved, "seed {seed}");
            }
        }
        assert!(num_confirmed > 500, "{num_confirmed}");
    }
}
