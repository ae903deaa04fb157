//! Local search. It takes a bin from a group to start a new one, which saves a cut, and then exchanges items and bins
//! between groups until none is overfull again.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::attempt::{Attempt, Group, overflow};
use super::remainders::{Grouping, Remainders};

const NANOS_PER_MOVE: u64 = 70;
/// Moves between two looks at the effort and the stop rule.
const BATCH: u64 = 256;
const FIRST_MOVES: f64 = 1500.0;
/// Each failure makes the next attempt this much longer.
const GROWTH: f64 = 1.3;
/// In typical gaps between neighbouring sizes. No one temperature suits all instances.
const HEATS: [f64; 4] = [0.3, 0.05, 1.5, 0.15];
/// The last temperature of an attempt, over the first.
const COOLING: f64 = 0.1;
/// The share of moves that start in an overfull group.
const FOCUS: f32 = 0.5;

pub(crate) struct Annealing<'a> {
    problem: &'a Remainders<i64>,
    /// The sizes in increasing order, each with its position.
    by_size: Vec<(i64, u32)>,
    typical_gap: f64,
    attempt: Option<Attempt>,
    num_failures: usize,
    /// How many cuts the next attempt tries to save. It doubles with success, and halves with failure.
    stride: usize,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Annealing<'a> {
    pub(crate) fn new(problem: &'a Remainders<i64>, seed: u64) -> Self {
        let mut by_size: Vec<_> = problem.all.iter().map(|remainder| remainder.size).zip(0..).collect();
        by_size.sort_unstable();
        let num_sizes = by_size.chunk_by(|a, b| a.0 == b.0).count();
        let typical_gap = ((by_size[by_size.len() - 1].0 - by_size[0].0) as f64 / num_sizes as f64).max(1.0);
        let rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self { problem, by_size, typical_gap, attempt: None, num_failures: 0, stride: 1, rng }
    }

    /// Returns a grouping with fewer cuts than `best`, if it finds one. It does not aim below `floor`.
    pub(crate) fn run(&mut self, best: &Grouping, floor: usize, effort: Effort, stop: &StopRule) -> Option<Grouping> {
        let mut found: Option<Grouping> = None;
        let mut moves_left = effort.in_steps_of(NANOS_PER_MOVE);
        while moves_left > 0 && !stop.is_due() {
            let best = found.as_ref().unwrap_or(best);
            if best.extra_cuts <= floor {
                break;
            }
            let mut attempt =
                self.attempt.take().filter(|attempt| attempt.rival == best.extra_cuts).unwrap_or_else(|| {
                    moves_left = moves_left.saturating_sub(self.problem.all.len() as u64 / 2);
                    self.start(best, self.stride.min(best.extra_cuts - floor))
                });
            moves_left = moves_left.saturating_sub(self.anneal(&mut attempt));
            if attempt.overflow > 0 && attempt.moves_made < attempt.moves {
                self.attempt = Some(attempt);
            } else if let Some(better) = self.result(&attempt) {
                (self.stride, self.num_failures) =
                    (2 * self.stride.min(attempt.rival), self.num_failures.saturating_sub(1));
                found = Some(better);
            } else {
                self.num_failures += usize::from(self.stride == 1);
                self.stride = self.stride.div_ceil(2);
            }
        }
        found
    }

    fn result(&self, attempt: &Attempt) -> Option<Grouping> {
        if attempt.overflow > 0 {
            return None;
        }
        let mut groups = Groups::default();
        attempt.groups.iter().for_each(|group| groups.push(group.members.iter().copied()));
        self.problem.grouping(groups).filter(|found| found.extra_cuts < attempt.rival)
    }

    fn start(&mut self, from: &Grouping, num_splits: usize) -> Attempt {
        let problem = self.problem;
        let moves = (FIRST_MOVES * num_splits as f64 * GROWTH.powi(self.num_failures.min(60) as i32)) as u64;
        let seats = vec![(0, 0); problem.all.len()];
        let mut attempt = Attempt {
            groups: Vec::new(),
            seats,
            overfull: Vec::new(),
            overflow: 0,
            rival: from.extra_cuts,
            moves_made: 0,
            moves,
        };
        for (members, group) in from.groups.iter().zip(0..) {
            attempt.groups.push(Group::default());
            members.iter().for_each(|&member| attempt.seat(problem, member, group));
            attempt.groups[group as usize].bins = problem.bins_of(members);
        }
        // A bin that is not in use is a group without items.
        let num_unused = problem.bins.saturating_sub(attempt.groups.iter().map(|group| group.bins).sum());
        attempt.groups.resize(attempt.groups.len() + num_unused, Group { bins: 1, ..Group::default() });

        let mut with_cuts: Vec<usize> = (0..attempt.groups.len())
            .flat_map(|group| std::iter::repeat_n(group, attempt.groups[group].bins - 1))
            .collect();
        for _ in 0..num_splits.min(with_cuts.len()) {
            let group = with_cuts.swap_remove(self.rng.random_range(0..with_cuts.len()));
            self.split(&mut attempt, group);
        }
        attempt.overflow = attempt.groups.iter().map(|group| overflow(problem, group.size, group.bins)).sum();
        (0..attempt.groups.len() as u32).for_each(|group| attempt.list_if_overfull(problem, group));
        attempt
    }

    /// Fills a new group of one bin from the old one: with what fits, and with whatever the old one has no slots for.
    fn split(&mut self, attempt: &mut Attempt, old: usize) {
        const TRIES: usize = 24;
        let (problem, new) = (self.problem, attempt.groups.len());
        attempt.groups[old].bins -= 1;
        attempt.groups.push(Group { bins: 1, ..Group::default() });
        let mut tries = 0;
        while !attempt.groups[old].members.is_empty() {
            let (from, to) = (&attempt.groups[old], &attempt.groups[new]);
            let lacks_slots = problem.bins_for_slots(from.slots) > from.bins;
            if !lacks_slots && (tries >= TRIES || to.slots > problem.slots_per_bin) {
                break;
            }
            let member = from.members[self.rng.random_range(0..from.members.len())];
            let remainder = &problem.all[member as usize];
            let fits = to.size + remainder.size <= problem.capacity
                && problem.bins_for_slots(from.slots - remainder.slots) <= from.bins;
            if fits || (lacks_slots && remainder.slots > 0) {
                attempt.unseat(problem, member);
                attempt.seat(problem, member, new as u32);
            }
            tries += 1;
        }
    }

    /// Makes one batch of moves, or fewer if all fits. Returns how many.
    fn anneal(&mut self, attempt: &mut Attempt) -> u64 {
        let cooled = attempt.moves_made as f64 / attempt.moves.max(1) as f64;
        let temperature = self.typical_gap * HEATS[self.num_failures % HEATS.len()] * COOLING.powf(cooled);
        let mut made = 1;
        while made < BATCH && attempt.overflow > 0 {
            self.try_move(attempt, temperature);
            made += 1;
        }
        attempt.moves_made += made;
        made
    }

    #[inline]
    fn try_move(&mut self, attempt: &mut Attempt, temperature: f64) {
        let problem = self.problem;
        let is_focused = self.rng.random::<f32>() < FOCUS;
        let first = if is_focused {
            attempt.in_overfull_group(problem, &mut self.rng)
        } else {
            self.rng.random_range(0..problem.all.len() as u32)
        };
        let from = attempt.seats[first as usize].0;
        let kind = self.rng.random_range(0..16_u32);
        let leaving = [Some(first), (kind >= 11).then(|| attempt.mate_of(first, &mut self.rng)).flatten()];
        let sum = |members: [Option<u32>; 2]| {
            members
                .iter()
                .flatten()
                .map(|&member| &problem.all[member as usize])
                .fold((0, 0), |sum, member| (sum.0 + member.size, sum.1 + member.slots))
        };
        let (size_out, slots_out) = sum(leaving);
        let ours = &attempt.groups[from as usize];
        let (to, entering) = if kind < 2 {
            (self.rng.random_range(0..attempt.groups.len() as u32), [None, None])
        } else {
            // Items of the first size leave both groups as full as they are, and of the second this one just full.
            let excess = ours.size - problem.capacity * ours.bins as i64;
            let wanted = (size_out - if self.rng.random() { excess } else { 0 }).rem_euclid(problem.capacity + 1);
            let partner = if (8..13).contains(&kind) {
                self.rng.random_range(0..problem.all.len() as u32)
            } else {
                self.near(wanted)
            };
            let second = (8..13).contains(&kind).then(|| attempt.best_mate(problem, partner, wanted)).flatten();
            (attempt.seats[partner as usize].0, [Some(partner), second])
        };
        if to == from {
            return;
        }
        let ((size_in, slots_in), theirs) = (sum(entering), &attempt.groups[to as usize]);
        let (sizes, bins) =
            ([ours.size - size_out + size_in, theirs.size + size_out - size_in], ours.bins + theirs.bins);
        let least = problem.bins_for_slots(ours.slots - slots_out + slots_in);
        let Some(most) =
            bins.checked_sub(problem.bins_for_slots(theirs.slots + slots_out - slots_in)).filter(|&most| most >= least)
        else {
            return;
        };
        let overflow_with = |own: usize| overflow(problem, sizes[0], own) + overflow(problem, sizes[1], bins - own);
        let own = if least == most {
            least
        } else {
            let below = ((sizes[0] / problem.capacity) as usize).clamp(least, most - 1);
            below + usize::from(overflow_with(below + 1) < overflow_with(below))
        };
        let rise =
            overflow_with(own) - overflow(problem, ours.size, ours.bins) - overflow(problem, theirs.size, theirs.bins);
        if rise > 0 && (rise as f64 > 12.0 * temperature || rise as f64 >= -temperature * self.rng.random::<f64>().ln())
        {
            return;
        }
        for (group, bins, members) in [(from, own, entering), (to, bins - own, leaving)] {
            attempt.groups[group as usize].bins = bins;
            for member in members.into_iter().flatten() {
                attempt.unseat(problem, member);
                attempt.seat(problem, member, group);
            }
        }
        [from, to].into_iter().for_each(|group| attempt.list_if_overfull(problem, group));
        attempt.overflow += rise;
    }

    /// A random remainder, most likely of a size next to `size`.
    fn near(&mut self, size: i64) -> u32 {
        let key = (size, self.rng.random_range(0..self.by_size.len() as u32));
        let reach = 2_i64 << (self.rng.random::<u32>() | 1 << 12).trailing_zeros();
        let at = self.by_size.partition_point(|other| *other < key) as i64 + self.rng.random_range(-reach..reach);
        let (size, _) = self.by_size[at.clamp(0, self.by_size.len() as i64 - 1) as usize];
        let equal =
            self.by_size.partition_point(|other| other.0 < size)..self.by_size.partition_point(|other| other.0 <= size);
        self.by_size[self.rng.random_range(equal)].1
    }
}
