//! Whether some remainders fit their bins with at most so many extra cuts, by trying every group round the first one
//! left. It is exact on any number type.

use rustc_hash::FxHashMap;
use splitpack_core::StopRule;
use splitpack_core::internal::Number;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::remainders::{Class, Remainders};

/// It recurses once for each item, so there must not be many.
pub(crate) const MAX_ITEMS: usize = 500;
/// When the table of failures is this large it starts again, which costs only time.
const MAX_REMEMBERED_BYTES: usize = 64 << 20;

pub(crate) enum Verdict {
    Found(Groups),
    Impossible,
    Undecided,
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

pub(crate) struct Enumeration<'a, N> {
    problem: &'a Remainders<N>,
    classes: Vec<Class<N>>,
    counts: Vec<u16>,
    /// The class of each item taken, and where each group ends among them.
    taken: Vec<usize>,
    ends: Vec<usize>,
    /// For some counts, an allowance that is too small.
    failures: FxHashMap<Vec<u16>, Allowance>,
    steps_left: u64,
    stop: &'a StopRule,
}

/// `Ok(true)` once all is placed, and an error once the effort is spent.
type Step = Result<bool, ()>;

impl<'a, N: Number> Enumeration<'a, N> {
    /// `None` for more than [`MAX_ITEMS`] positions. They must be in order.
    pub(crate) fn new(problem: &'a Remainders<N>, positions: &[u32], stop: &'a StopRule) -> Option<Self> {
        let classes = (positions.len() <= MAX_ITEMS).then(|| problem.classes(positions))?;
        let (counts, taken, ends, failures) = Default::default();
        Some(Self { problem, classes, counts, taken, ends, failures, steps_left: 0, stop })
    }

    /// What it has ruled out is remembered from one call to the next.
    pub(crate) fn run(&mut self, bins: usize, extra_cuts: usize, effort: Effort) -> Verdict {
        self.counts = self.classes.iter().map(|class| class.members.len() as u16).collect();
        (self.taken, self.ends) = Default::default();
        self.steps_left = effort.in_steps_of(self.nanos_per_step());
        match self.place_all(Allowance { bins, extra_cuts }) {
            Ok(true) => Verdict::Found(self.groups()),
            Ok(false) => Verdict::Impossible,
            Err(()) => Verdict::Undecided,
        }
    }

    pub(crate) fn effort_left(&self) -> Effort {
        Effort::of(self.steps_left as usize, self.nanos_per_step())
    }

    fn nanos_per_step(&self) -> u64 {
        if self.problem.capacity.to_machine().is_some() { 12 } else { 400 }
    }

    fn spend(&mut self, steps: usize) -> Result<(), ()> {
        let before = self.steps_left;
        self.steps_left = before.checked_sub(steps as u64).ok_or(())?;
        if before >> 14 != self.steps_left >> 14 && self.stop.is_due() { Err(()) } else { Ok(()) }
    }

    fn place_all(&mut self, allowed: Allowance) -> Step {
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
            (open.bins, open.then) =
                (bins, Allowance { bins: allowed.bins - bins, extra_cuts: allowed.extra_cuts + 1 - bins });
            if self.take(&open, pivot, capacity.times(&N::of(bins)), slots_per_bin * bins as i64 + 1)? {
                return Ok(true);
            }
        }
        if self.failures.len() * (2 * self.counts.len() + 64) > MAX_REMEMBERED_BYTES {
            self.failures.clear();
        }
        self.failures.insert(self.counts.clone(), allowed);
        Ok(false)
    }

    /// Adds one of the class to the open group, and goes on from there.
    fn take(&mut self, open: &Open<N>, class: usize, room: N, slots: i64) -> Step {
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
    fn extend(&mut self, open: &Open<N>, first_class: usize, room: N, slots: i64) -> Step {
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
        let mut members: Vec<_> = self.classes.iter().map(|class| class.members.iter().copied()).collect();
        let (mut groups, mut start) = (Groups::default(), 0);
        for &end in &self.ends {
            groups.push(self.taken[start..end].iter().filter_map(|&class| members[class].next()));
            start = end;
        }
        groups.push(members.into_iter().flatten());
        groups
    }
}
