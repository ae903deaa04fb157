//! The steps of a repacking, in an order in which each writes only to free memory. It is a parallel move, as in a
//! register allocator.
//!
//! What is gone is freed first, and what is new is written last. In between, each copy is made once its target is free.
//! If none is, a copy is cut where part of its target is free, or is parked in memory that the new map leaves free. Only a
//! cycle that neither of those breaks goes through scratch memory.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound::{Excluded, Unbounded};

use splitpack_core::addresses::{Address, Script, Step};
use splitpack_core::numbers::Number;
use splitpack_core::{Packing, Rational, RuledInstance, Size};

/// A copy that has been cut so often is rather parked.
const MAX_NEAT_CUTS: u32 = 3;
/// After so many cuts, and so many more for each copy, scratch memory is better than a longer script.
const MAX_CUTS: usize = 20_000;
const MAX_CUTS_PER_COPY: usize = 2;
/// A cycle is broken at the shortest of so many copies.
const NUM_COMPARED: usize = 16;
/// So many of the longest free stretches are tried for parking.
const NUM_PARKING_PLACES: usize = 64;

/// Orders the steps that lead to a packing.
pub fn script_for(steps: Vec<Step>, packing: &Packing, ruled: &RuledInstance) -> Script {
    let (copies, others): (Vec<_>, Vec<_>) = steps.into_iter().partition(Step::is_a_copy);
    let (frees, writes): (Vec<_>, Vec<_>) = others.into_iter().partition(|step| step.to.is_none());
    let mut scheduler =
        Scheduler { done: frees, cuts_left: MAX_CUTS + MAX_CUTS_PER_COPY * copies.len(), ..Scheduler::default() };
    copies.into_iter().rev().for_each(|copy| scheduler.add(copy, 0));
    let mut parking = None;
    while scheduler.make_those_that_are_free() {
        let may_cut_often = scheduler.scratch.is_zero() && scheduler.cuts_left > 0;
        let is_unstuck = scheduler.cut_one(MAX_NEAT_CUTS)
            || scheduler.park_one(parking.get_or_insert_with(|| free_stretches(packing, ruled)))
            || (may_cut_often && scheduler.cut_one(u32::MAX));
        if !is_unstuck {
            scheduler.send_one_to_scratch();
        }
    }
    Script { steps: Some(scheduler.done.into_iter().chain(writes).collect()), scratch: scheduler.scratch }
}

/// The longest stretches of its bins that a packing leaves free, each as its length and its address.
fn free_stretches(packing: &Packing, ruled: &RuledInstance) -> Vec<(Size, Address)> {
    let (stock, mut stretches) = (ruled.bin_types(), Vec::new());
    let types: BTreeMap<&str, _> = stock.iter().map(|kind| (&*kind.name, ruled.offsets_in(kind))).collect();
    for (index, run) in packing.runs().enumerate() {
        let window = &types[packing.type_of(index).unwrap_or_default()];
        let offsets = || {
            run.parts
                .iter()
                .filter_map(|part| Some((part.offsets.as_ref()?.in_bin.as_rational(), part.size.as_rational())))
        };
        let starts = [window.start.clone()].into_iter().chain(offsets().map(|(offset, size)| offset.plus(size)));
        for (start, end) in starts.zip(offsets().map(|(offset, _)| offset).chain([&window.end])) {
            stretches.push((
                end.minus(&start).to_size(1),
                Address { bin: packing.number_of(index), offset: start.to_size(1) },
            ));
        }
    }
    stretches.sort_by(|one, other| other.0.cmp(&one.0));
    stretches.truncate(NUM_PARKING_PLACES);
    stretches
}

fn after(address: &Address, size: &Size) -> Address {
    Address { bin: address.bin, offset: address.offset.as_rational().plus(size.as_rational()).to_size(1) }
}

/// Stretches of memory that do not overlap. Each is listed by its end, with its start and the number of its copy.
#[derive(Default)]
struct Stretches(BTreeMap<Address, (Address, usize)>);

impl Stretches {
    /// The start, the end and the copy of each that overlaps this one, in order.
    fn overlapping(&self, start: &Address, size: &Size) -> impl Iterator<Item = (&Address, &Address, usize)> {
        let limit = after(start, size);
        let later = self.0.range((Excluded(start.clone()), Unbounded));
        later.map(|(end, (start, copy))| (start, end, *copy)).take_while(move |(start, ..)| **start < limit)
    }
}

/// A copy that is still to be made.
struct Pending {
    step: Step,
    from: Address,
    to: Address,
    num_cuts: u32,
}

#[derive(Default)]
struct Scheduler {
    done: Vec<Step>,
    pending: BTreeMap<usize, Pending>,
    num_added: usize,
    sources: Stretches,
    targets: Stretches,
    /// The copies whose targets may have become free, and those whose targets may be partly free, by their cuts.
    to_try: Vec<usize>,
    to_cut: BTreeSet<(u32, usize)>,
    cuts_left: usize,
    /// Copies that were each blocked by the next when they were seen. Some may have been made since.
    path: Vec<usize>,
    on_path: BTreeSet<usize>,
    /// The most that has been in use.
    scratch: Size,
}

impl Scheduler {
    fn add(&mut self, step: Step, num_cuts: u32) {
        let Some((from, to)) = step.from.clone().zip(step.to.clone()).filter(|_| !step.size.is_zero()) else { return };
        self.num_added += 1;
        self.sources.0.insert(after(&from, &step.size), (from.clone(), self.num_added));
        self.targets.0.insert(after(&to, &step.size), (to.clone(), self.num_added));
        self.pending.insert(self.num_added, Pending { step, from, to, num_cuts });
        self.to_try.push(self.num_added);
    }

    /// Takes a copy off the lists. Those that wait for its source are tried again.
    fn take(&mut self, copy: usize) -> Pending {
        let pending = self.pending.remove(&copy).expect("the copy is pending");
        self.sources.0.remove(&after(&pending.from, &pending.step.size));
        self.targets.0.remove(&after(&pending.to, &pending.step.size));
        self.to_cut.remove(&(pending.num_cuts, copy));
        self.to_try.extend(self.targets.overlapping(&pending.from, &pending.step.size).map(|(.., waiting)| waiting));
        pending
    }

    /// The first other copy whose source is in the way of this one.
    fn blocker_of(&self, copy: usize) -> Option<usize> {
        let Pending { step, to, .. } = &self.pending[&copy];
        self.sources.overlapping(to, &step.size).map(|(.., other)| other).find(|&other| other != copy)
    }

    /// Returns whether any copy is left.
    fn make_those_that_are_free(&mut self) -> bool {
        while let Some(copy) = self.to_try.pop() {
            let Some(&Pending { num_cuts, .. }) = self.pending.get(&copy) else { continue };
            if self.blocker_of(copy).is_some() {
                self.to_cut.insert((num_cuts, copy));
            } else {
                let step = self.take(copy).step;
                self.done.push(step);
            }
        }
        !self.pending.is_empty()
    }

    /// Cuts a free stretch out of the target of some copy that has had fewer cuts than so many. Returns whether it could.
    fn cut_one(&mut self, max_cuts: u32) -> bool {
        while let Some(&(num_cuts, copy)) = self.to_cut.first().filter(|(num_cuts, _)| *num_cuts < max_cuts) {
            self.to_cut.pop_first();
            let Pending { step, to, .. } = &self.pending[&copy];
            let (taken, end) = (Vec::from_iter(self.sources.overlapping(to, &step.size)), after(to, &step.size));
            let starts = [to].into_iter().chain(taken.iter().map(|&(_, end, _)| end));
            let free =
                starts.zip(taken.iter().map(|&(start, ..)| start).chain([&end])).find(|(start, end)| start < end);
            let between = |start: &Address, end: &Address| {
                (Rational::from(end.offset.clone()) - start.offset.as_rational()).to_size(1)
            };
            if let Some(sizes) = free.map(|(start, end)| [between(to, start), between(start, end)]) {
                let mut rest = self.take(copy).step;
                sizes.iter().for_each(|size| self.add(rest.split_off_front(size), num_cuts + 1));
                self.add(rest, num_cuts + 1);
                self.cuts_left = self.cuts_left.saturating_sub(1);
                return true;
            }
        }
        false
    }

    /// A short copy on some cycle. Every pending copy must be blocked.
    fn copy_on_a_cycle(&mut self) -> usize {
        // The walk goes on from where the last one ended, so that a long way to the cycles is walked only once.
        while let Some(made) = self.path.pop_if(|copy| !self.pending.contains_key(copy)) {
            self.on_path.remove(&made);
        }
        let mut next =
            self.path.last().map_or_else(|| self.pending.keys().next().copied(), |&last| self.blocker_of(last));
        while let Some(unseen) = next.filter(|&copy| self.on_path.insert(copy)) {
            self.path.push(unseen);
            next = self.blocker_of(unseen);
        }
        let before_it = self.path.iter().rev().copied().take_while(|&copy| Some(copy) != next).take(NUM_COMPARED);
        let cycle = before_it.chain(next).filter(|copy| self.pending.contains_key(copy));
        cycle.min_by_key(|copy| &self.pending[copy].step.size).expect("blocked copies form a cycle")
    }

    /// Breaks a cycle by way of one of these free stretches. Returns whether it could.
    fn park_one(&mut self, places: &[(Size, Address)]) -> bool {
        let copy = self.copy_on_a_cycle();
        let size = &self.pending[&copy].step.size;
        let is_free =
            |(room, place): &&(Size, Address)| room >= size && self.sources.overlapping(place, size).next().is_none();
        places.iter().rfind(is_free).inspect(|(_, place)| self.send(copy, place.clone())).is_some()
    }

    fn send_one_to_scratch(&mut self) {
        let copy = self.copy_on_a_cycle();
        // Scratch memory sorts before every bin.
        let in_use = self.sources.0.range(..Address { bin: Some(0), offset: Size::default() }).next_back();
        let place = in_use.map_or(Address { bin: None, offset: Size::default() }, |(end, _)| end.clone());
        self.scratch = after(&place, &self.pending[&copy].step.size).offset.max(self.scratch.clone());
        self.send(copy, place);
    }

    /// Makes a copy to another place than its target, and leaves one from there pending.
    fn send(&mut self, copy: usize, place: Address) {
        let step = self.take(copy).step;
        let [mut there, mut back] = [step.clone(), step];
        (there.to, back.from) = (Some(place.clone()), Some(place));
        self.done.push(there);
        self.add(back, 0);
    }
}
