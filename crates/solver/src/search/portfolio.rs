//! Workers take turns of equal effort, side by side, and share their results between turns. Nothing depends on which
//! thread is faster, so a run repeats exactly.

use std::collections::BTreeMap;

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_search::{BoxedWorker, Effort, Findings, Incumbent, Task};

use super::policy::{CERTIFICATE_GRACE, FIRST_TURN, HEAD_START, LONGEST_TURN, WORKERS, spare_workers};
use crate::progress::{Progress, report};

pub(super) struct Portfolio<'a> {
    task: Task<'a>,
    /// By their place in the list, with the spare ones last.
    workers: BTreeMap<usize, BoxedWorker<'a>>,
}

impl<'a> Portfolio<'a> {
    pub(super) fn new(task: Task<'a>) -> Self {
        Self { task, workers: BTreeMap::new() }
    }

    /// Takes turns until the goal is reached, each worker has had `budget`, or the stop rule is due.
    pub(super) fn run(&mut self, incumbent: &mut Incumbent, budget: Effort, listener: &mut dyn FnMut(&Progress)) {
        let (mut turn, mut spent, mut spent_before) = (FIRST_TURN, Effort::default(), None);
        while !incumbent.is_over() && spent < budget && !self.task.stop.is_due() {
            self.admit(|joins_after| spent_before < Some(joins_after) && joins_after <= spent);
            self.take_turn(incumbent, turn);
            report(incumbent, listener);
            (spent_before, spent) = (Some(spent), spent + turn);
            turn = turn.times(2).min(LONGEST_TURN);
        }
    }

    /// Saves what unfinished work is worth, unless the goal is reached.
    pub(super) fn salvage(&mut self, incumbent: &mut Incumbent, stop: &StopRule) {
        if !incumbent.is_over() {
            self.workers.values_mut().for_each(|worker| incumbent.take_in(worker.salvage(stop), worker.name()));
        }
    }

    /// Gives a bound that rests on a search one last turn to get a certificate.
    pub(super) fn certify(mut self, incumbent: &mut Incumbent) {
        if incumbent.rests_on_search() && !self.task.stop.is_due() {
            self.workers.retain(|_, worker| worker.may_certify());
            self.take_turn(incumbent, CERTIFICATE_GRACE);
        }
    }

    fn admit(&mut self, is_due: impl Fn(Effort) -> bool) {
        let due = WORKERS.iter().enumerate().filter(|(_, entry)| is_due(entry.joins_after));
        self.workers.extend(due.filter_map(|(place, entry)| Some((place, (entry.make)(&self.task)?))));
        if is_due(HEAD_START) {
            self.workers.extend((WORKERS.len()..).zip(spare_workers(&self.task, self.workers.len())));
        }
    }

    fn take_turn(&mut self, incumbent: &mut Incumbent, turn: Effort) {
        let mut workers: Vec<_> = self.workers.values_mut().collect();
        let all_findings: Vec<Findings> = match &mut workers[..] {
            [only] => vec![only.work(incumbent, turn)],
            several => several.par_iter_mut().with_max_len(1).map(|worker| worker.work(incumbent, turn)).collect(),
        };
        workers.iter().zip(all_findings).for_each(|(worker, findings)| incumbent.take_in(findings, worker.name()));
    }
}
