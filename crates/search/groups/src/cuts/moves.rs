//! The moves of annealing for fewer cuts: two groups exchange up to two items each, and share out their bins anew.

use rand::RngExt;
use splitpack_engine::annealing::{Rng, accepts, pick, position_near};

use super::remainders::Remainders;
use super::state::State;

/// The share of moves that start in an overfull group.
const FOCUS: f32 = 0.5;
/// In a long group, only so many items are looked at for the second of a pair.
const MATES_TRIED: usize = 12;

/// Up to two members of one group, which change groups together.
#[derive(Clone, Copy)]
struct Party {
    members: [Option<u32>; 2],
    size: i64,
    slots: i64,
}

pub(super) struct Mover<'a> {
    pub(super) problem: &'a Remainders<i64>,
    /// The sizes in increasing order, each with its position.
    by_size: Vec<(i64, u32)>,
    /// The mean distance between neighbouring sizes, or 1 if that is more.
    pub(super) typical_gap: f64,
}

impl<'a> Mover<'a> {
    pub(super) fn new(problem: &'a Remainders<i64>) -> Self {
        let mut by_size: Vec<_> = problem.all.iter().map(|remainder| remainder.size).zip(0..).collect();
        by_size.sort_unstable();
        let num_sizes = by_size.chunk_by(|a, b| a.0 == b.0).count();
        let range = by_size[by_size.len() - 1].0 - by_size[0].0;
        Self { problem, by_size, typical_gap: (range as f64 / num_sizes as f64).max(1.0) }
    }

    #[inline]
    pub(super) fn try_random_exchange(&self, state: &mut State<'_>, temperature: f64, rng: &mut Rng) {
        let in_focus = if rng.random::<f32>() < FOCUS { state.in_overfull_group(rng) } else { None };
        let first = in_focus.unwrap_or_else(|| self.any(rng));
        let from = state.seating.group_of(first);
        let (num_leaving, num_entering) = match rng.random_range(0..16_u32) {
            0..2 => (1, 0),
            2..8 => (1, 1),
            8..11 => (1, 2),
            11..13 => (2, 2),
            _ => (2, 1),
        };
        let second = (num_leaving == 2).then(|| pick(state.fellows_of(first), rng)).filter(|&mate| mate != first);
        let leaving = self.party([Some(first), second]);

        let (to, entering) = match num_entering {
            0 => (rng.random_range(0..state.groups.len() as u32), [None, None]),
            1 => {
                let partner = self.near(self.wanted_size(state, from, leaving, rng), rng);
                (state.seating.group_of(partner), [Some(partner), None])
            }
            _ => {
                let partner = self.any(rng);
                let mate = self.best_mate(state, partner, self.wanted_size(state, from, leaving, rng));
                (state.seating.group_of(partner), [Some(partner), mate])
            }
        };
        if to != from {
            self.try_exchange(state, (from, leaving), (to, self.party(entering)), temperature, rng);
        }
    }

    /// Exchanges the parties of two groups if there are slots for that, and the Metropolis rule accepts it.
    #[inline]
    fn try_exchange(
        &self,
        state: &mut State<'_>,
        (from, leaving): (u32, Party),
        (to, entering): (u32, Party),
        temperature: f64,
        rng: &mut Rng,
    ) {
        let problem = self.problem;
        let (ours, theirs) = (&state.groups[from as usize], &state.groups[to as usize]);
        let size_gained = entering.size - leaving.size;
        let slots_gained = entering.slots - leaving.slots;

        // The slots leave a range for our share of the bins of both. In it, the best is next to what our size needs.
        let bins = ours.bins + theirs.bins;
        let least = problem.bins_for_slots(ours.slots + slots_gained);
        let most = bins.saturating_sub(problem.bins_for_slots(theirs.slots - slots_gained));
        if most < least {
            return;
        }
        let overflow_with = |our_bins: usize| {
            state.overflow_of(ours.size + size_gained, our_bins)
                + state.overflow_of(theirs.size - size_gained, bins - our_bins)
        };
        let our_bins = if least == most {
            least
        } else {
            let below = (((ours.size + size_gained) / problem.capacity) as usize).clamp(least, most - 1);
            if overflow_with(below + 1) < overflow_with(below) { below + 1 } else { below }
        };

        let before = state.overflow_of(ours.size, ours.bins) + state.overflow_of(theirs.size, theirs.bins);
        let rise = overflow_with(our_bins) - before;
        if accepts(rise, temperature, rng) {
            state.regroup(from, our_bins, entering.members.into_iter().flatten());
            state.regroup(to, bins - our_bins, leaving.members.into_iter().flatten());
            state.overflow += rise;
        }
    }

    #[inline]
    fn party(&self, members: [Option<u32>; 2]) -> Party {
        let mut party = Party { members, size: 0, slots: 0 };
        for member in members.into_iter().flatten() {
            party.size += self.problem.all[member as usize].size;
            party.slots += self.problem.all[member as usize].slots;
        }
        party
    }

    /// What should enter the group: as much as leaves it, or as much as would make it just full, less whole bins.
    #[inline]
    fn wanted_size(&self, state: &State<'_>, group: u32, leaving: Party, rng: &mut Rng) -> i64 {
        let group = &state.groups[group as usize];
        let excess = group.size - self.problem.capacity * group.bins as i64;
        let wanted = if rng.random() { leaving.size - excess } else { leaving.size };
        wanted.rem_euclid(self.problem.capacity + 1)
    }

    /// Of the first few in its group, the one that brings the two nearest to `size`.
    #[inline]
    fn best_mate(&self, state: &State<'_>, member: u32, size: i64) -> Option<u32> {
        let size_of = |member: u32| self.problem.all[member as usize].size;
        let mates = state.fellows_of(member).iter().take(MATES_TRIED).filter(|&&mate| mate != member);
        mates.min_by_key(|&&mate| (size_of(member) + size_of(mate) - size).abs()).copied()
    }

    #[inline]
    fn any(&self, rng: &mut Rng) -> u32 {
        rng.random_range(0..self.by_size.len() as u32)
    }

    /// A random remainder, most likely of a size next to `size`.
    fn near(&self, size: i64, rng: &mut Rng) -> u32 {
        let (found, _) = self.by_size[position_near(&self.by_size, size, rng)];
        let start = self.by_size.partition_point(|other| other.0 < found);
        let end = self.by_size.partition_point(|other| other.0 <= found);
        pick(&self.by_size[start..end], rng).1
    }
}
