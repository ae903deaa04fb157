//! Simulated annealing for a fixed number of bins.
//!
//! That number fixes how many groups there must be, each using every slot of its bins. The moves keep both true,
//! and the search lowers the amount by which groups exceed their room.

use rand::{Rng, RngExt};
use splitpack_graph::internal::Groups;

use super::index::SizeIndex;
use super::partition::Partition;
use crate::{Plan, Problem, deal_groups};

/// The last temperature, over the first.
const COOLING: f64 = 0.02;
/// The share of moves that start in an overfull group.
const FOCUS: f32 = 0.3;

/// How long and how hot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub(crate) moves: usize,
    /// The first temperature, in typical gaps between neighbouring sizes.
    pub(crate) heat: f64,
}

pub(crate) struct Annealer {
    partition: Partition,
    schedule: Schedule,
    moves_made: usize,
    leaving: Vec<u32>,
    entering: Vec<u32>,
}

impl Annealer {
    /// Starts from as many of the given groups as suit. `None` if `bins` bins have too few slots.
    pub(crate) fn new(problem: &Problem, start: &Groups, bins: usize, schedule: Schedule) -> Option<Self> {
        let partition = Partition::new(problem, &deal_groups(problem, start, bins)?);
        Some(Self { partition, schedule, moves_made: 0, leaving: Vec::new(), entering: Vec::new() })
    }

    /// Makes up to `moves` moves. Returns whether the attempt is over, because every group fits or it has cooled.
    pub(crate) fn run(&mut self, problem: &Problem, index: &SizeIndex, moves: usize, rng: &mut impl Rng) -> bool {
        let cooled = self.moves_made as f64 / self.schedule.moves as f64;
        let temperature = index.typical_gap() * self.schedule.heat * COOLING.powf(cooled);
        for _ in 0..moves {
            if self.partition.overfull().is_empty() {
                return true;
            }
            self.try_move(problem, index, temperature, rng);
        }
        self.moves_made += moves;
        self.moves_made >= self.schedule.moves
    }

    pub(crate) fn plan(&self, problem: &Problem) -> Plan {
        self.partition.plan(problem)
    }

    #[inline]
    fn try_move(&mut self, problem: &Problem, index: &SizeIndex, temperature: f64, rng: &mut impl Rng) {
        let partition = &self.partition;
        let first = if rng.random::<f32>() < FOCUS {
            pick(partition.members(pick(partition.overfull(), rng)), rng)
        } else {
            rng.random_range(0..problem.len() as u32)
        };
        let from = partition.group_of(first);
        let members = partition.members(from);
        let can_lose_a_bin = members.len() > problem.k;
        let (num_leaving, num_entering) = match rng.random_range(0..20_u32) {
            0 if can_lose_a_bin => (problem.k - 1, 0),
            1..=3 if can_lose_a_bin => (problem.k, 1),
            4..=7 if members.len() > 3 => (2, 2),
            _ => (1, 1),
        };
        self.leaving.clear();
        self.leaving.push(first);
        while self.leaving.len() < num_leaving {
            let other = pick(members, rng);
            if !self.leaving.contains(&other) {
                self.leaving.push(other);
            }
        }
        let bins_lost = i64::from(num_leaving > num_entering);
        // Items of this total size would leave both groups as full as they are.
        let neutral = problem.size_of(&self.leaving) - bins_lost * problem.capacity;
        let wanted = if rng.random::<bool>() { neutral - partition.excess(from) } else { neutral };

        self.entering.clear();
        let partner = match num_entering {
            1 => index.near(wanted, rng),
            _ => rng.random_range(0..problem.len() as u32),
        };
        let to = partition.group_of(partner);
        if to == from {
            return;
        }
        if num_entering > 0 {
            self.entering.push(partner);
        }
        if num_entering == 2 {
            let rest = wanted - problem.sizes[partner as usize];
            let others = partition.members(to).iter().take(16).filter(|&&rank| rank != partner);
            self.entering.extend(others.min_by_key(|&&rank| (problem.sizes[rank as usize] - rest).abs()));
        }

        let shift = problem.size_of(&self.entering) - neutral;
        let rise = partition.rise(from, to, shift);
        if rise <= 0 || ((rise as f64) < 12.0 * temperature && (rise as f64) < -temperature * rng.random::<f64>().ln())
        {
            self.partition.exchange(from, to, &self.leaving, &self.entering, shift);
        }
    }
}

#[inline]
fn pick(list: &[u32], rng: &mut impl Rng) -> u32 {
    list[rng.random_range(0..list.len() as u32) as usize]
}
