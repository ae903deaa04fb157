//! The moves of annealing: two groups exchange items, and perhaps a bin.

use rand::RngExt;
use splitpack_engine::annealing::{Rng, accepts, pick};

use super::index::SizeIndex;
use super::partition::Partition;
use crate::Problem;

/// The share of moves that start in an overfull group.
const FOCUS: f32 = 0.3;
/// In a long group, only so many items are looked at for the second of a pair.
const MATES_TRIED: usize = 16;

pub(super) struct Mover<'a> {
    pub(super) problem: &'a Problem,
    pub(super) index: SizeIndex,
    leaving: Vec<u32>,
    entering: Vec<u32>,
}

impl<'a> Mover<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        Self { problem, index: SizeIndex::new(problem), leaving: Vec::new(), entering: Vec::new() }
    }

    /// Panics if no group is overfull.
    #[inline]
    pub(super) fn try_random_exchange(&mut self, partition: &mut Partition, temperature: f64, rng: &mut Rng) {
        let problem = self.problem;
        let first = if rng.random::<f32>() < FOCUS {
            pick(partition.members(pick(partition.overfull(), rng)), rng)
        } else {
            rng.random_range(0..problem.len() as u32)
        };
        let from = partition.seating.group_of(first);
        let (group_len, k) = (partition.members(from).len(), problem.k);
        // Every move leaves both groups using all their slots, of which a bin brings `k - 1`.
        let (num_leaving, num_entering, bins_given) = match rng.random_range(0..20_u32) {
            0 if group_len > k => (k - 1, 0, 1),
            1..=3 if group_len > k => (k, 1, 1),
            4..=7 if group_len > 3 => (2, 2, 0),
            _ => (1, 1, 0),
        };
        self.leaving.clear();
        self.leaving.push(first);
        while self.leaving.len() < num_leaving {
            let other = pick(partition.members(from), rng);
            if !self.leaving.contains(&other) {
                self.leaving.push(other);
            }
        }

        // Items of this total size would leave both groups as full as they are.
        let neutral = problem.size_of(&self.leaving) - bins_given * problem.capacity;
        let wanted = if rng.random::<bool>() { neutral - partition.excess(from) } else { neutral };
        let partner = match num_entering {
            1 => self.index.near(wanted, rng),
            _ => rng.random_range(0..problem.len() as u32),
        };
        let to = partition.seating.group_of(partner);
        if to == from {
            return;
        }
        self.entering.clear();
        if num_entering > 0 {
            self.entering.push(partner);
        }
        if num_entering == 2 {
            let rest = wanted - problem.sizes[partner as usize];
            let mates = partition.members(to).iter().take(MATES_TRIED).filter(|&&rank| rank != partner);
            self.entering.extend(mates.min_by_key(|&&rank| (problem.sizes[rank as usize] - rest).abs()));
        }

        let shift = problem.size_of(&self.entering) - neutral;
        if accepts(partition.rise(from, to, shift), temperature, rng) {
            partition.exchange(from, to, &self.leaving, &self.entering, shift);
        }
    }
}
