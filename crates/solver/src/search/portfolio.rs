//! Workers take turns of counted effort, side by side, and share their results between turns. Nothing depends on which
//! thread is faster, so a run repeats exactly.

use std::collections::BTreeMap;

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_groups::{BoxedWorker, Findings, Incumbent, Outlook, Task};

use super::policy::{FIRST_TURN, HEAD_START, LONGEST_TURN, WORKERS, spare_workers};
use super::shares::{Debt, turns};
use crate::progress::{Progress, report};

pub(super) struct Portfolio<'a> {
    task: Task<'a>,
    /// By their place in the list, with the spare ones last.
    workers: BTreeMap<usize, Member<'a>>,
}

struct Member<'a> {
    worker: BoxedWorker<'a>,
    debt: Debt,
}

impl<'a> From<BoxedWorker<'a>> for Member<'a> {
    fn from(worker: BoxedWorker<'a>) -> Self {
        Self { worker, debt: Debt::default() }
    }
}

impl<'a> Portfolio<'a> {
    pub(super) fn new(task: Task<'a>) -> Self {
        Self { task, workers: BTreeMap::new() }
    }

    pub(super) fn of_all_workers(task: Task<'a>) -> Self {
        let mut portfolio = Self::new(task);
        portfolio.admit(|_| true);
        portfolio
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
            self.workers
                .values_mut()
                .for_each(|Member { worker, .. }| incumbent.take_in(worker.salvage(stop), worker.name()));
        }
    }

    /// Gives a bound that rests on a search up to `grace` to get a certificate.
    pub(super) fn certify(mut self, incumbent: &mut Incumbent, grace: Effort) {
        let mut spent = Effort::default();
        while spent < grace && incumbent.rests_on_search() && !self.task.stop.is_due() {
            self.workers.retain(|_, member| member.worker.may_certify());
            self.take_turn(incumbent, FIRST_TURN);
            spent += FIRST_TURN;
        }
    }

    fn admit(&mut self, is_due: impl Fn(Effort) -> bool) {
        let due = WORKERS.iter().enumerate().filter(|(_, entry)| is_due(entry.joins_after));
        self.workers.extend(due.filter_map(|(place, entry)| Some((place, (entry.make)(&self.task)?.into()))));
        if is_due(HEAD_START) {
            self.workers.extend((WORKERS.len()..).zip(spare_workers(&self.task, self.workers.len()).map(Member::from)));
        }
    }

    fn take_turn(&mut self, incumbent: &mut Incumbent, longest: Effort) {
        self.workers.retain(|_, member| member.worker.outlook() != Outlook::Done);
        let debts: Vec<Debt> = self.workers.values().map(|member| member.debt).collect();
        let mut members: Vec<_> =
            self.workers.values_mut().zip(turns(&debts, longest, rayon::current_num_threads())).collect();
        let work = |(member, turn): &mut (&mut Member<'a>, Effort)| member.worker.work(incumbent, *turn);
        let all_findings: Vec<Findings> = match &mut members[..] {
            [only] => vec![work(only)],
            several => several.par_iter_mut().with_max_len(1).map(work).collect(),
        };
        for ((Member { worker, debt }, turn), findings) in members.into_iter().zip(all_findings) {
            let before = incumbent.gap();
            incumbent.take_in(findings, worker.name());
            let is_closing_in = worker.outlook() == Outlook::ClosingIn;
            *debt = if is_closing_in { Debt::default() } else { debt.after_turn(turn, before, incumbent.gap()) };
        }
    }
}
