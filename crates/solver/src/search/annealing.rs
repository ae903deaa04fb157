//! The worker that runs local search, in ever longer attempts.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::StopRule;
use splitpack_exact::internal::Work;
use splitpack_graph::internal::Groups;
use splitpack_offline::internal::Grid;

use super::Board;
use super::board::News;
use super::portfolio::Worker;
use crate::anneal::{Annealer, Schedule, SizeIndex, p};

/// Moves between two looks at the stop rule.
const BATCH: usize = 2048;
const NANOS_A_MOVE: u64 = 60;

pub(super) struct Annealing<'a> {
    grid: &'a Grid,
    index: Option<SizeIndex>,
    current: Option<Attempt>,
    num_attempts: u32,
    rng: Xoshiro256PlusPlus,
    stop: StopRule,
}

struct Attempt {
    annealer: Annealer,
    bins: usize,
    /// The board's best when the attempt began.
    rival: usize,
}

impl<'a> Annealing<'a> {
    pub(super) fn new(grid: &'a Grid, seed: u64, stream: usize, stop: &StopRule) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..stream).for_each(|_| rng.jump());
        Self { grid, index: None, current: None, num_attempts: 0, rng, stop: stop.clone() }
    }

    /// Attempts alternate between a fresh start and the best plan, and between the target and a step towards it.
    fn next_attempt(&mut self, board: &Board) -> Option<Attempt> {
        let (number, rival, target) = (self.num_attempts, board.plan().bins, board.target());
        self.num_attempts += 1;
        let is_fresh = number % 2 == 0 && self.grid.len() <= 3000;
        let bins = if number % 4 < 2 && rival <= target + 3 || is_fresh {
            target
        } else {
            rival - (rival - target).div_ceil(4 << (number % 4))
        };
        let start = if is_fresh { &Groups::default() } else { &board.plan().groups };
        let schedule = Schedule {
            moves: self.grid.len().saturating_mul((p(0) * 1.25_f64.powi(number.min(60) as i32)) as usize),
            heat: if is_fresh { p(1) } else { p(8) } * [1.0, 4.0, 0.3][(number as usize / 2) % 3],
        };
        Some(Attempt { annealer: Annealer::new(self.grid, start, bins, schedule)?, bins, rival })
    }
}

impl Worker for Annealing<'_> {
    fn name(&self) -> &'static str {
        "annealing"
    }

    fn work(&mut self, board: &Board, turn: Work) -> News {
        let grid = self.grid;
        if grid.len() > 100_000 && cfg!(feature = "highs") {
            return News::default();
        }
        // Another worker's better plan, or a higher bound, makes the attempt pointless.
        self.current.take_if(|attempt| board.plan().bins < attempt.rival || attempt.bins < board.lower());
        let mut spent = Work::default();
        while spent < turn && !self.stop.is_due() {
            let Some(attempt) = &mut self.current else {
                self.current = self.next_attempt(board);
                spent += Work::of(grid.len(), 100);
                continue;
            };
            let index = self.index.get_or_insert_with(|| SizeIndex::new(grid));
            spent += Work::of(BATCH, NANOS_A_MOVE);
            if attempt.annealer.run(grid, index, BATCH, &mut self.rng) {
                let plan = attempt.annealer.plan(grid);
                tracing::trace!(aim = attempt.bins, reached = plan.bins, "annealed");
                self.current = None;
                if plan.bins < board.plan().bins {
                    return News { plan: Some(plan), bound: None };
                }
            }
        }
        News::default()
    }
}
