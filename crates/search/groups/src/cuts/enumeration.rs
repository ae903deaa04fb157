//! Whether some remainders fit their bins with at most so many extra cuts, by trying every group round the first one
//! left. It is exact on any number type.

use std::ops::Range;

use splitpack_core::numbers::Number;
use splitpack_core::{Bound, Method, StopRule};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Memo, OutOfEffort, Restarts, Worker};
use splitpack_graph::internal::Groups;

use super::remainders::{Grouping, Remainder, Remainders};

/// It recurses once for each item, so there must not be many.
const MAX_ITEMS: usize = 500;
/// Enumeration rarely ends on more items than this, and then uses only one part in so many of its turn.
const MANY_ITEMS: usize = 40;
const TURN_DIVISOR_FOR_MANY: u64 = 4;
/// The stop rule is asked whenever the steps pass a multiple of 2 to this power.
const LOOK_SHIFT: u32 = 14;

/// The worker, unless there are too many items.
pub(super) fn enumeration<'a, N: Number>(
    problem: &'a Remainders<N>,
    stop: &'a StopRule,
) -> Option<BoxedWorker<'a, Grouping>> {
    if problem.all.len() > MAX_ITEMS {
        return None;
    }
    let mut classes: Vec<Class<N>> = Vec::new();
    for equal in problem.all.chunk_by(|a, b| a == b) {
        let first = classes.last().map_or(0, |last| last.positions.end);
        classes.push(Class { remainder: equal[0].clone(), positions: first..first + equal.len() as u32 });
    }
    let failures = Memo::new(size_of::<u16>() * classes.len());
    let (counts, taken, ends, restarts) = Default::default();
    Some(Box::new(Enumeration { problem, classes, counts, taken, ends, failures, restarts, steps_left: 0, stop }))
}

impl<N: Number> Worker<Grouping> for Enumeration<'_, N> {
    /// It works upwards from the bound, since few cuts leave few choices.
    fn work(&mut self, incumbent: &Incumbent<Grouping>, turn: Effort) -> Findings<Grouping> {
        let problem = self.problem;
        let effort = match problem.all.len() {
            ..=MANY_ITEMS => self.restarts.next_run(turn),
            _ => turn.divided_by(TURN_DIVISOR_FOR_MANY),
        };
        self.steps_left = effort.in_steps_of(if problem.capacity.to_machine().is_some() { 12 } else { 400 });
        let mut findings = Findings::default();
        for extra_cuts in incumbent.lower()..incumbent.best() {
            self.counts = self.classes.iter().map(|class| class.positions.len() as u16).collect();
            self.taken.clear();
            self.ends.clear();
            match self.place_all(Allowance { bins: problem.bins, extra_cuts: extra_cuts as usize }) {
                Ok(false) => findings.bound = Some(Bound::uncertified(extra_cuts + 1, Method::Enumeration)),
                Ok(true) => return Findings { plan: problem.grouping(self.groups()), ..findings },
                Err(OutOfEffort) => break,
            }
        }
        findings
    }
}

/// Equal remainders.
struct Class<N> {
    remainder: Remainder<N>,
    positions: Range<u32>,
}

/// What the groups still to be made may use.
#[derive(Clone, Copy)]
struct Allowance {
    bins: usize,
    extra_cuts: usize,
}

/// The group in the making.
struct Open<N> {
    bins: usize,
    /// What is allowed after it.
    then: Allowance,
    /// The most room that it may leave.
    slack: N,
    /// The size of all that is left in each class and those after it.
    sizes_from: Vec<N>,
}

struct Enumeration<'a, N> {
    problem: &'a Remainders<N>,
    classes: Vec<Class<N>>,
    counts: Vec<u16>,
    /// The class of each item taken, and where each group ends among them.
    taken: Vec<usize>,
    ends: Vec<usize>,
    /// For some counts, an allowance that is too small.
    failures: Memo<Vec<u16>, Allowance>,
    restarts: Restarts,
    steps_left: u64,
    stop: &'a StopRule,
}

/// Whether all is placed.
type Placed = Result<bool, OutOfEffort>;

impl<N: Number> Enumeration<'_, N> {
    fn spend(&mut self, steps: usize) -> Result<(), OutOfEffort> {
        let before = self.steps_left;
        self.steps_left = before.checked_sub(steps as u64).ok_or(OutOfEffort)?;
        let is_time_to_look = before >> LOOK_SHIFT != self.steps_left >> LOOK_SHIFT;
        if is_time_to_look && self.stop.is_due() { Err(OutOfEffort) } else { Ok(()) }
    }

    fn place_all(&mut self, allowed: Allowance) -> Placed {
        let Some(pivot) = self.counts.iter().position(|&count| count > 0) else { return Ok(true) };
        self.spend(self.classes.len() + 8)?;
        let Remainders { capacity, slots_per_bin, .. } = self.problem;
        let mut sizes_from = vec![N::default(); self.classes.len() + 1];
        let (mut slots, mut above_half) = (0, 0);
        for (class, Class { remainder, .. }) in self.classes.iter().enumerate().skip(pivot).rev() {
            let count = usize::from(self.counts[class]);
            sizes_from[class] = sizes_from[class + 1].plus(&remainder.size.times(&N::of(count)));
            slots += remainder.slots * count as i64;
            above_half += if remainder.size > capacity.minus(&remainder.size) { count } else { 0 };
        }
        if self.problem.bins_for(&sizes_from[pivot], slots) <= allowed.bins.min(allowed.extra_cuts + 1) {
            return Ok(true);
        }
        let slack = capacity.times(&N::of(allowed.bins)).minus(&sizes_from[pivot]);
        let is_known = |failed: &Allowance| failed.bins >= allowed.bins && failed.extra_cuts >= allowed.extra_cuts;
        if slack < N::default()
            || slots > (slots_per_bin + 1) * allowed.bins as i64
            || above_half > allowed.bins + allowed.extra_cuts
            || self.failures.get(&self.counts).is_some_and(is_known)
        {
            return Ok(false);
        }

        let mut open = Open { bins: 0, then: allowed, slack, sizes_from };
        for bins in 1..=allowed.bins.min(allowed.extra_cuts + 1) {
            open.bins = bins;
            open.then = Allowance { bins: allowed.bins - bins, extra_cuts: allowed.extra_cuts + 1 - bins };
            if self.take(&open, pivot, capacity.times(&N::of(bins)), slots_per_bin * bins as i64 + 1)? {
                return Ok(true);
            }
        }
        self.failures.insert(self.counts.clone(), allowed);
        Ok(false)
    }

    /// Adds one of the class to the open group, and goes on from there.
    fn take(&mut self, open: &Open<N>, class: usize, room: N, slots: i64) -> Placed {
        let remainder = &self.classes[class].remainder;
        let (room, slots) = (room.minus(&remainder.size), slots - remainder.slots);
        self.counts[class] -= 1;
        self.taken.push(class);
        if self.extend(open, class, room, slots)? {
            return Ok(true);
        }
        self.taken.pop();
        self.counts[class] += 1;
        Ok(false)
    }

    /// Those that bring slots come first, so the slots never have to go below 0.
    fn extend(&mut self, open: &Open<N>, first_class: usize, room: N, slots: i64) -> Placed {
        for class in first_class..self.classes.len() {
            self.spend(1)?;
            let remainder = &self.classes[class].remainder;
            if room.minus(&open.sizes_from[class]) > open.slack || remainder.slots > slots.max(0) {
                break;
            }
            if self.counts[class] > 0 && remainder.size <= room && self.take(open, class, room.clone(), slots)? {
                return Ok(true);
            }
        }
        if room > open.slack || self.is_beaten(open, &room, slots) {
            return Ok(false);
        }
        self.ends.push(self.taken.len());
        let is_found = self.place_all(open.then)?;
        self.ends.pop_if(|_| !is_found);
        Ok(is_found)
    }

    /// Whether the group has a bin to spare, or room for one more item that no other group could miss.
    fn is_beaten(&self, open: &Open<N>, room: &N, slots: i64) -> bool {
        let smallest = self.counts.iter().rposition(|&count| count > 0).map(|class| &self.classes[class].remainder);
        (open.bins > 1 && *room >= self.problem.capacity && slots >= self.problem.slots_per_bin)
            || smallest.is_some_and(|smallest| smallest.slots == 1 && slots > 0 && smallest.size <= *room)
    }

    /// The groups that were made, and one more of whatever is left.
    fn groups(&self) -> Groups {
        let mut members: Vec<_> = self.classes.iter().map(|class| class.positions.clone()).collect();
        let (mut groups, mut start) = (Groups::default(), 0);
        for &end in &self.ends {
            groups.push(self.taken[start..end].iter().filter_map(|&class| members[class].next()));
            start = end;
        }
        groups.push(members.into_iter().flatten());
        groups
    }
}
