//! Many items, dealt out with their stock into batches that are alike. Annealing gets much further on those.

use std::cmp::Reverse;

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_engine::{BoxedWorker, Effort, Findings, Goal, Incumbent, Outlook, Plan, Worker};

use crate::annealing::{Start, annealing};
use crate::greedy::greedy_layouts;
use crate::layout::{Bin, Layout};
use crate::model::Model;
use crate::prover::bound_by_counting;
use crate::rules::Kind;
use crate::search::{Rated, Task};
use crate::units::Unit;

const ITEMS_PER_BATCH: usize = 250;
/// Each batch may waste most of a bin.
const BINS_PER_BATCH: usize = 100;
const FEWEST_BATCHES: usize = 8;
/// What each batch gets in the first round. Each further round is twice as long.
const FIRST_ROUND: Effort = Effort::from_millis(2);
const MAX_ROUNDS: u32 = 5;
/// Batches gain far more than the other workers while they last, so they take this many turns on every thread.
const TURNS_PER_THREAD: u64 = 2;

/// The worker, unless the items or their bins are few, or the budget or the time does not last for one round.
pub(crate) fn batches<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Rated>> {
    let whole = task.model;
    let count = (whole.items.len() / ITEMS_PER_BATCH).min(task.typical_num_bins / BINS_PER_BATCH);
    // A batch might get an item without any of the bins that it is allowed in.
    if count < FEWEST_BATCHES || whole.has_allowed_types() || FIRST_ROUND.times(count as u64) >= task.budget {
        return None;
    }
    let mut order: Vec<usize> = (0..whole.items.len()).collect();
    order.sort_by_key(|&item| (whole.items[item].may_be_cut(), Reverse(whole.items[item].size)));
    let batch = |index| (!task.stop.is_due()).then(|| Batch::new(share_of(whole, &order, index, count), &task.stop));
    let batches = (0..count).into_par_iter().map(batch).collect::<Option<_>>()?;
    Some(Box::new(Batches { task, batches, round: 0, next: 0, has_stalled: false }))
}

/// The model of one of `count` batches. Its `numbers` and each kind's `place` are positions in the whole model.
fn share_of(whole: &Model, order: &[usize], index: usize, count: usize) -> Model {
    // Items are dealt to and fro, so that no batch always gets the larger one.
    let own =
        |(round, items): (usize, &[usize])| items.get(if round % 2 == 0 { index } else { count - 1 - index }).copied();
    let numbers: Vec<usize> = order.chunks(count).enumerate().filter_map(own).collect();
    let items: Vec<_> = numbers.iter().map(|&item| whole.items[item]).collect();

    let mut kinds = Vec::new();
    let mut dealt = index;
    for (place, kind) in whole.kinds.iter().enumerate() {
        let own_count = (dealt + kind.count) / count - dealt / count;
        dealt += kind.count;
        if own_count > 0 {
            kinds.push(Kind { count: own_count, place, ..kind.clone() });
        }
    }
    let total = items.iter().map(|item| item.size).sum();
    Model {
        // A batch is only annealed, and writes no certificate.
        num_listed: 0,
        type_numbers: Vec::new(),
        least_parts: items.len(),
        items,
        numbers,
        kinds,
        total,
        gap: whole.gap,
        confinements: Vec::new(),
        unit: Unit::default(),
        cost_unit: Unit::default(),
    }
}

struct Batch {
    model: Model,
    incumbent: Incumbent<Rated>,
}

impl Batch {
    fn new(model: Model, stop: &StopRule) -> Self {
        let task = Task::new(&model, Goal::optimum(), 0, stop.clone());
        let incumbent = task.first_incumbent(greedy_layouts(&model, stop), bound_by_counting(&model));
        Self { model, incumbent }
    }

    fn improve(&mut self, seed: u64, effort: Effort, stop: &StopRule) {
        if !self.incumbent.is_over() {
            let task = Task::new(&self.model, Goal::optimum(), seed, stop.clone());
            let findings = annealing(&task, Start::FromBest, 0).work(&self.incumbent, effort);
            self.incumbent.take_in(findings, "annealing in a batch");
        }
    }

    /// Its bins in the terms of the whole model, if it has a valid layout.
    fn bins(&self) -> Option<impl Iterator<Item = Bin>> {
        let Self { model, incumbent } = self;
        let in_whole = |bin: &Bin| Bin {
            kind: model.kinds[bin.kind].place,
            parts: bin.parts.iter().map(|&(item, amount)| (model.numbers[item as usize] as u32, amount)).collect(),
        };
        (incumbent.best() <= model.cost_of_stock() as u64).then(|| incumbent.plan().layout.bins.iter().map(in_whole))
    }
}

struct Batches<'a> {
    task: &'a Task<'a>,
    batches: Vec<Batch>,
    round: u32,
    /// The first batch that has not had this round yet.
    next: usize,
    has_stalled: bool,
}

impl Batches<'_> {
    /// A layout of the whole model, once each batch has one.
    fn joined(&self) -> Option<Rated> {
        let mut bins = Vec::new();
        for batch in &self.batches {
            bins.extend(batch.bins()?);
        }
        Some(self.task.rated(Layout { bins }))
    }
}

impl Worker<Rated> for Batches<'_> {
    fn work(&mut self, incumbent: &Incumbent<Rated>, turn: Effort) -> Findings<Rated> {
        let Task { seed, stop, .. } = self.task;
        let (seed, effort) = (seed ^ u64::from(self.round), FIRST_ROUND.times(1 << self.round));
        let per_thread = turn.times(TURNS_PER_THREAD).in_steps_of(effort.in_steps_of(1)).max(1) as usize;
        let end = self.batches.len().min(self.next + per_thread * rayon::current_num_threads());
        self.batches[self.next..end].par_iter_mut().with_max_len(1).for_each(|batch| batch.improve(seed, effort, stop));
        self.next = end;
        if end < self.batches.len() {
            return Findings::default();
        }
        let plan = self.joined();
        self.has_stalled = self.round > 0 && plan.as_ref().is_none_or(|plan| plan.value() >= incumbent.best());
        self.round += 1;
        self.next = 0;
        Findings { plan, bound: None }
    }

    fn outlook(&self) -> Outlook {
        if self.has_stalled || self.round == MAX_ROUNDS { Outlook::Done } else { Outlook::ClosingIn }
    }

    fn salvage(&mut self, _stop: &StopRule) -> Findings<Rated> {
        Findings { plan: self.joined(), bound: None }
    }
}
