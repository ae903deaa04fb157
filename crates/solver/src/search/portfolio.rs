//! Workers take turns of equal work, side by side, and share their results between turns. Nothing depends on which
//! thread is faster, so a run repeats exactly.

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_core::internal::Number;
use splitpack_exact::internal::{Classes, Work};

use super::annealing::Annealing;
use super::board::News;
use super::enumeration::Enumeration;
use super::{Board, Problem};
use crate::Progress;

const FIRST_TURN: Work = Work::from_millis(1);
const LONGEST_TURN: Work = Work::from_millis(64);
/// Local search settles most instances before the others would have started.
const HEAD_START: Work = Work::from_millis(3);
/// After a search has proven the optimum, the LP has this long to find a certificate for it.
const CERTIFICATE_GRACE: Work = Work::from_millis(30);
/// With more items than this, local search is too slow to add anything to the LP's dives.
const MAX_ANNEALED_BESIDE_LP: usize = 100_000;
/// Exact sums of more different fractions than this would fill the memory.
const MAX_ENUMERATED_FRACTIONS: usize = 5000;

pub(super) trait Worker: Send {
    fn name(&self) -> &'static str;

    /// Works for about `turn`.
    fn work(&mut self, board: &Board, turn: Work) -> News;

    /// Whether more turns may yet give a certificate.
    fn may_certify(&self) -> bool {
        false
    }

    /// What can be saved of unfinished work.
    fn salvage(&mut self, _stop: &StopRule) -> News {
        News::default()
    }
}

pub(super) fn run<N: Number>(
    problem: &Problem<'_, N>,
    board: &mut Board,
    budget: Work,
    last_call: &StopRule,
    listener: &mut dyn FnMut(&Progress),
) {
    if board.is_over() || problem.stop.is_due() {
        return;
    }
    let can_enumerate =
        problem.scaled.capacity.to_machine().is_some() || problem.grid.len() <= MAX_ENUMERATED_FRACTIONS;
    let classes = can_enumerate.then(|| Classes::new(problem.scaled, problem.sorted));
    let num_threads = rayon::current_num_threads();
    let annealing =
        |index: usize| Box::new(Annealing::new(problem.grid, problem.seed, index, &problem.stop)) as Box<dyn Worker>;
    let anneals = !cfg!(feature = "highs") || problem.grid.len() <= MAX_ANNEALED_BESIDE_LP;
    let mut workers = if anneals { vec![annealing(0)] } else { Vec::new() };
    let (mut turn, mut spent) = (FIRST_TURN, Work::default());
    let mut is_complete = false;

    while !board.is_over() && spent < budget && !problem.stop.is_due() {
        if spent >= HEAD_START && !std::mem::replace(&mut is_complete, true) {
            #[cfg(feature = "highs")]
            workers.splice(0..0, super::linear::workers(problem, classes.as_ref()));
            if let Some(classes) = &classes {
                workers.push(Box::new(Enumeration::plain(classes, &problem.stop)));
            }
            if anneals || workers.is_empty() {
                workers.extend((1..=num_threads.saturating_sub(workers.len())).map(annealing));
            }
        }
        take_turn(&mut workers, board, turn);
        board.report(listener);
        spent += turn;
        turn = turn.times(2).min(LONGEST_TURN);
    }

    if !board.is_over() {
        workers.iter_mut().for_each(|worker| board.take_in(worker.salvage(last_call), worker.name()));
    }
    workers.retain(|worker| worker.may_certify());
    if board.rests_on_search() && !problem.stop.is_due() {
        take_turn(&mut workers, board, CERTIFICATE_GRACE);
    }
}

fn take_turn(workers: &mut [Box<dyn Worker + '_>], board: &mut Board, turn: Work) {
    let all_news: Vec<News> = match workers {
        [only] => vec![only.work(board, turn)],
        _ => workers.par_iter_mut().with_max_len(1).map(|worker| worker.work(board, turn)).collect(),
    };
    workers.iter().zip(all_news).for_each(|(worker, news)| board.take_in(news, worker.name()));
}
