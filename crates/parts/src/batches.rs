//! Many items, dealt out with their stock into batches that are alike. Annealing gets much further on those.

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::annealing::Annealing;
use crate::choices::Requirement;
use crate::greedy::greedy_layouts;
use crate::layout::{Bin, Layout};
use crate::model::{Kind, Model};
use crate::moves::Aim;

const ITEMS_PER_BATCH: usize = 250;
/// Each batch may waste most of a bin.
const BINS_PER_BATCH: usize = 100;
const FEWEST_BATCHES: usize = 8;

/// Its `numbers` and each kind's `place` are those of the whole model.
pub(crate) struct Batch {
    model: Model,
    best: Option<Layout>,
    rough: Layout,
}

/// None, if the items or their bins are few, or the time is up.
pub(crate) fn deal(whole: &Model, num_bins: usize, stop: &StopRule) -> Vec<Batch> {
    let count = (whole.items.len() / ITEMS_PER_BATCH).min(num_bins / BINS_PER_BATCH);
    if count < FEWEST_BATCHES {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..whole.items.len()).collect();
    order.sort_by_key(|&item| (whole.items[item].max_pieces > 1, std::cmp::Reverse(whole.items[item].size)));
    let batch = |index: usize| {
        // To and fro, so that no batch always gets the larger item.
        let own = |(round, items): (usize, &[usize])| {
            items.get(if round % 2 == 0 { index } else { count - 1 - index }).copied()
        };
        let numbers: Vec<usize> = order.chunks(count).enumerate().filter_map(own).collect();
        let mut dealt = index;
        let share = |(place, kind): (usize, &Kind)| {
            let before = dealt / count;
            dealt += kind.count;
            Kind { count: dealt / count - before, place, ..*kind }
        };
        let kinds: Vec<Kind> = whole.kinds.iter().enumerate().map(share).filter(|kind| kind.count > 0).collect();
        let items: Vec<_> = numbers.iter().map(|&item| whole.items[item]).collect();
        let (total, least_parts) = (items.iter().map(|item| item.size).sum(), items.len());
        let model = Model { items, numbers, kinds, total, least_parts, unit: 1.into(), cost_unit: 1.into() };
        let layouts = greedy_layouts(&model, stop);
        let best = layouts.iter().filter(|layout| layout.is_valid(&model)).min_by_key(|layout| layout.cost(&model));
        Batch { best: best.cloned(), rough: Layout::fullest(&layouts), model }
    };
    (0..count)
        .into_par_iter()
        .map(|index| (!stop.is_due()).then(|| batch(index)))
        .collect::<Option<_>>()
        .unwrap_or_default()
}

impl Batch {
    pub(crate) fn improve(&mut self, seed: u64, effort: Effort, stop: &StopRule) {
        let model = &self.model;
        let Some(floor) = Requirement::of_room_and_slots(model)[0].least_cost(model) else { return };
        let cost = self.best.as_ref().map_or(model.dearest(), |best| best.cost(model) - 1);
        let aims = [cost, floor].map(|cost| Aim { cost, parts: usize::MAX });
        let from = self.best.as_ref().unwrap_or(&self.rough);
        self.best = Annealing::new(model, seed).descend(from, aims, true, effort, stop).or(self.best.take());
    }
}

/// A layout of the whole model, once each batch has one.
pub(crate) fn join(batches: &[Batch]) -> Option<Layout> {
    let mut bins = Vec::new();
    for Batch { model, best, .. } in batches {
        let in_whole = |bin: &Bin| Bin {
            kind: model.kinds[bin.kind].place,
            parts: bin.parts.iter().map(|&(item, amount)| (model.numbers[item as usize] as u32, amount)).collect(),
        };
        bins.extend(best.as_ref()?.bins.iter().map(in_whole));
    }
    Some(Layout { bins })
}
