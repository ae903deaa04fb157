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

/// What the first group does. Every move leaves both groups using all their slots.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    /// It gives a bin away, with the `k - 1` items that fill its slots.
    GiveBin,
    /// It gives a bin and `k` items, and takes one item.
    GiveBinAndSwap,
    SwapPairs,
    SwapSingles,
}

impl Move {
    #[inline]
    fn random(group_len: usize, k: usize, rng: &mut Rng) -> Self {
        let has_several_bins = group_len > k;
        match rng.random_range(0..20_u32) {
            0 if has_several_bins => Self::GiveBin,
            1..=3 if has_several_bins => Self::GiveBinAndSwap,
            4..=7 if group_len > 3 => Self::SwapPairs,
            _ => Self::SwapSingles,
        }
    }

    /// The items and the bins that the first group gives away.
    #[inline]
    fn gives(self, k: usize) -> (usize, i64) {
        match self {
            Self::GiveBin => (k - 1, 1),
            Self::GiveBinAndSwap => (k, 1),
            Self::SwapPairs => (2, 0),
            Self::SwapSingles => (1, 0),
        }
    }
}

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
        let kind = Move::random(partition.members(from).len(), problem.k, rng);
        let (num_leaving, bins_given) = kind.gives(problem.k);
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
        let partner = match kind {
            Move::SwapSingles | Move::GiveBinAndSwap => self.index.near(wanted, rng),
            Move::SwapPairs | Move::GiveBin => rng.random_range(0..problem.len() as u32),
        };
        let to = partition.seating.group_of(partner);
        if to == from {
            return;
        }
        self.entering.clear();
        if kind != Move::GiveBin {
            self.entering.push(partner);
        }
        if kind == Move::SwapPairs {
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
