//! The worker that runs local search, in ever longer attempts.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use super::annealer::{Annealer, Schedule};
use super::index::SizeIndex;
use crate::{BoxedWorker, Findings, Incumbent, Task, Worker};

/// Moves between two looks at the stop rule.
const BATCH: usize = 2048;
const NANOS_A_MOVE: u64 = 90;
const FIRST_MOVES_AN_ITEM: f64 = 50.0;
/// Each failure makes the next attempt this much longer.
const GROWTH: f64 = 1.25;
/// No one temperature suits all instances.
const HEATS: [f64; 3] = [1.0, 4.0, 0.3];
/// With more items than this, a fresh start takes too long to catch up.
const MAX_ITEMS_AFRESH: usize = 3000;

/// A worker that anneals. Those with different `stream`s make different random choices.
pub fn annealing<'a>(task: &Task<'a>, stream: usize) -> BoxedWorker<'a> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(task.seed);
    (0..stream).for_each(|_| rng.jump());
    Box::new(Annealing { task: task.clone(), index: None, current: None, num_failures: 0, stride: 0, rng })
}

struct Annealing<'a> {
    task: Task<'a>,
    index: Option<SizeIndex>,
    current: Option<Attempt>,
    num_failures: usize,
    /// How many bins the next attempt tries to save. It doubles with success, and halves with failure.
    stride: usize,
    rng: Xoshiro256PlusPlus,
}

struct Attempt {
    annealer: Annealer,
    bins: usize,
    /// The incumbent's bins when the attempt began.
    rival: usize,
}

impl Annealing<'_> {
    /// Attempts take turns: afresh for the target, or from the best plan for a stride below it.
    fn next_attempt(&mut self, incumbent: &Incumbent) -> Option<Attempt> {
        let (rival, target) = (incumbent.plan().bins, incumbent.target());
        let is_fresh =
            self.num_failures.is_multiple_of(2) && self.stride == 0 && self.task.problem.len() <= MAX_ITEMS_AFRESH;
        let bins = if is_fresh { target } else { rival.saturating_sub(self.stride.max(1)).max(target) };
        let start = if is_fresh { &Groups::default() } else { &incumbent.plan().groups };
        let moves_an_item = FIRST_MOVES_AN_ITEM * GROWTH.powi(self.num_failures.min(60) as i32);
        let schedule = Schedule {
            moves: self.task.problem.len().saturating_mul(moves_an_item as usize),
            heat: HEATS[self.num_failures / 2 % HEATS.len()] * if is_fresh { 1.0 } else { 0.3 },
        };
        Some(Attempt { annealer: Annealer::new(self.task.problem, start, bins, schedule)?, bins, rival })
    }
}

impl Worker for Annealing<'_> {
    fn name(&self) -> &'static str {
        "annealing"
    }

    fn work(&mut self, incumbent: &Incumbent, turn: Effort) -> Findings {
        let problem = self.task.problem;
        // Another worker's better plan, or a higher bound, makes the attempt pointless.
        self.current.take_if(|attempt| incumbent.plan().bins < attempt.rival || attempt.bins < incumbent.lower());
        let mut spent = Effort::default();
        while spent < turn && !self.task.stop.is_due() {
            let Some(attempt) = &mut self.current else {
                self.current = self.next_attempt(incumbent);
                spent += Effort::of(problem.len(), 100);
                continue;
            };
            let index = self.index.get_or_insert_with(|| SizeIndex::new(problem));
            spent += Effort::of(BATCH, NANOS_A_MOVE);
            if attempt.annealer.run(problem, index, BATCH, &mut self.rng) {
                let plan = attempt.annealer.plan(problem);
                tracing::trace!(aim = attempt.bins, reached = plan.bins, "annealed");
                if plan.bins <= attempt.bins {
                    self.stride = (2 * self.stride).clamp(1, attempt.rival);
                } else {
                    (self.stride, self.num_failures) = (self.stride / 2, self.num_failures + 1);
                }
                self.current = None;
                if plan.bins < incumbent.plan().bins {
                    return Findings { plan: Some(plan), bound: None };
                }
            }
        }
        Findings::default()
    }
}
