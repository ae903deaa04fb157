//! The turn loop. Workers take turns of counted effort, side by side, and share their findings between turns. Nothing
//! depends on which thread is faster, so a run repeats exactly.

use std::collections::BTreeMap;
use std::time::Duration;

use rayon::prelude::*;
use splitpack_core::StopRule;

use crate::ablation::{is_on, unless_off};
use crate::shares::{Debt, turns};
use crate::{BoxedWorker, Effort, Entry, Findings, Formulation, Incumbent, Outlook};

/// Short turns answer easy cases soon, and long ones waste less on waiting for each other.
const FIRST_TURN: Effort = Effort::from_millis(1);
const LONGEST_TURN: Effort = Effort::from_millis(64);
/// The milliseconds of the first two turns. Local search settles most instances in that time, so workers that are costly to
/// set up join after it, and so do the spare ones.
pub const HEAD_START: u64 = 3;

/// The workers of one formulation, and the best that they have found.
pub struct Portfolio<'a, F: Formulation> {
    formulation: &'a F,
    incumbent: Incumbent<F::Plan>,
    /// The rows of the table that have not joined yet, each with its place in the table.
    waiting: Vec<(usize, Entry<F>)>,
    /// The place of the first spare worker, until the spare ones have joined.
    first_spare: Option<usize>,
    /// The workers by their place.
    members: BTreeMap<usize, Member<'a, F::Plan>>,
}

struct Member<'a, P> {
    name: &'static str,
    worker: BoxedWorker<'a, P>,
    debt: Debt,
}

impl<'a, F: Formulation> Portfolio<'a, F> {
    /// No worker is made until it is due.
    pub fn new(formulation: &'a F, incumbent: Incumbent<F::Plan>) -> Self {
        debug_assert!(formulation.is_sound(incumbent.plan()), "the first plan is unsound");
        let waiting: Vec<_> = formulation.workers().into_iter().enumerate().collect();
        Self { formulation, incumbent, first_spare: Some(waiting.len()), waiting, members: BTreeMap::new() }
    }

    /// Takes turns until the goal is reached, each worker could have had `budget`, or the stop rule is due. The
    /// listener hears each better value and bound.
    pub fn run(&mut self, budget: Effort, listener: &mut dyn FnMut(u64, u64)) {
        self.run_until(budget, &StopRule::never(), listener);
    }

    /// The same, but it also pauses after the turn in which `pause` is due.
    pub fn run_until(&mut self, budget: Effort, pause: &StopRule, listener: &mut dyn FnMut(u64, u64)) {
        let mut turn = FIRST_TURN.min(budget);
        let mut spent = Effort::default();
        self.incumbent.report(listener);
        while !self.incumbent.is_over() && spent < budget && !self.formulation.stop().is_due() && !pause.is_due() {
            self.admit(spent);
            if self.members.is_empty() && self.waiting.is_empty() && self.first_spare.is_none() {
                break;
            }
            self.take_turn(turn);
            self.incumbent.report(listener);
            spent += turn;
            turn = turn.times(2).min(LONGEST_TURN);
        }
    }

    /// The best plan and bound so far.
    pub fn incumbent(&self) -> &Incumbent<F::Plan> {
        &self.incumbent
    }

    /// Saves what unfinished work is worth, unless the goal is reached.
    pub fn salvage(&mut self, stop: &StopRule) {
        if self.incumbent.is_over() {
            return;
        }
        for Member { name, worker, .. } in self.members.values_mut() {
            take_in(self.formulation, &mut self.incumbent, worker.salvage(stop), name);
        }
    }

    /// Gives each worker that may find one up to `grace` to find a certificate for a bound that lacks one.
    pub fn certify(&mut self, grace: Effort) {
        let (mut turn, mut spent) = (FIRST_TURN, Effort::default());
        self.first_spare = None;
        while spent < grace && self.incumbent.lacks_certificate() && !self.formulation.stop().is_due() {
            if spent == Effort::default() {
                self.admit(Effort::UNLIMITED);
            }
            self.members.retain(|_, member| member.worker.may_certify());
            if self.members.is_empty() {
                break;
            }
            self.take_turn(turn);
            spent += turn;
            turn = turn.times(2).min(LONGEST_TURN).min(grace.divided_by(4)).max(FIRST_TURN);
        }
    }

    /// The result. The listener hears of it first, if it is news.
    pub fn finish(mut self, listener: &mut dyn FnMut(u64, u64)) -> Incumbent<F::Plan> {
        self.incumbent.report(listener);
        self.incumbent
    }

    /// Makes the workers that are due once so much has been spent.
    fn admit(&mut self, spent: Effort) {
        for (place, Entry { name, make, .. }) in self.waiting.extract_if(.., |(_, entry)| entry.joins_after <= spent) {
            if let Some(worker) = unless_off(name, || make(self.formulation)) {
                self.members.insert(place, Member { name, worker, debt: Debt::default() });
            }
        }
        if let Some(first_spare) = self.first_spare.take_if(|_| spent >= Effort::from_millis(HEAD_START)) {
            let num_idle = rayon::current_num_threads().saturating_sub(self.members.len());
            let spares = (1..=num_idle).map_while(|stream| self.formulation.spare_worker(stream));
            for (place, (name, worker)) in (first_spare..).zip(spares.filter(|(name, _)| is_on(name))) {
                self.members.insert(place, Member { name, worker, debt: Debt::default() });
            }
        }
    }

    fn take_turn(&mut self, longest: Effort) {
        self.members.retain(|_, member| member.worker.outlook() != Outlook::Done);
        let debts: Vec<Debt> = self.members.values().map(|member| member.debt).collect();
        let turns = turns(&debts, longest, rayon::current_num_threads());
        let mut members: Vec<_> = self.members.values_mut().zip(turns).collect();

        let incumbent = &self.incumbent;
        let work = |(member, turn): &mut (&mut Member<'a, F::Plan>, Effort)| member.worker.work(incumbent, *turn);
        // A first turn is over before another thread would have woken.
        let all_findings: Vec<_> = if members.len() == 1 || longest <= FIRST_TURN {
            members.iter_mut().map(work).collect()
        } else {
            members.par_iter_mut().with_max_len(1).map(work).collect()
        };

        for ((Member { name, worker, debt }, turn), findings) in members.into_iter().zip(all_findings) {
            self.formulation.stop().count_work(Duration::from_nanos(turn.in_steps_of(1)));
            let gap_before = self.incumbent.gap();
            take_in(self.formulation, &mut self.incumbent, findings, name);
            *debt = match worker.outlook() {
                Outlook::ClosingIn => Debt::default(),
                _ => debt.after_turn(turn, gap_before, self.incumbent.gap()),
            };
        }
    }
}

fn take_in<F: Formulation>(
    formulation: &F,
    incumbent: &mut Incumbent<F::Plan>,
    findings: Findings<F::Plan>,
    worker: &str,
) {
    debug_assert!(findings.plan.iter().all(|plan| formulation.is_sound(plan)), "{worker} offers an unsound plan");
    incumbent.take_in(findings, worker);
}
