//! Quick layouts that put the largest item into the emptiest bin. What does not fit there is cut off, and waits with the
//! other items. Bisection finds the fewest bins, or the lowest fill, at which that works.

use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use splitpack_core::{Packing, RuledInstance, Size, StopRule};
use splitpack_engine::ablation::unless_off;
use splitpack_engine::worst_fit::{
    MAX_LOOKS, OpenBins, PARTS_BETWEEN_CHECKS, Supply, bisect, kinds_of_bins, num_affordable,
};

use crate::greedy::MAX_PARTS_UNHURRIED;
use crate::layout::{Bin, Layout};
use crate::model::{Model, Room};
use crate::units::Rounding;

const NAME: &str = "parts/worst-fit";
/// Each fill that is tried is above the last by this factor.
const FILL_STEP: f64 = 1.0001;

/// The cheapest layout within these costs that the rule finds, if it buys the cheapest room first.
pub(crate) fn cheapest_by_worst_fit(model: &Model, costs: RangeInclusive<u64>, stop: &StopRule) -> Option<Layout> {
    unless_off(NAME, || {
        let rule = WorstFit::new(model, stop)?;
        let stock = stock_of(model);
        let [fewest, most] =
            [costs.start(), costs.end()].map(|&cost| num_affordable(&stock, cost).min(most_useful_bins(model)));
        let kinds = Vec::from_iter(kinds_of_bins(&stock).take(most as usize));
        let capacities = Vec::from_iter(model.kinds.iter().map(|kind| kind.capacity));
        let parts = bisect(fewest..=most, &rule.stop, |num_bins| rule.place(&kinds[..num_bins as usize], &capacities))?;
        Some(layout_of(&kinds, parts))
    })
}

/// A packing into these bins whose fullest is about as low as the rule can get it, within these shares of their
/// capacities. There is one room for each row of the stock. Where the rules allow, items are cut at any multiple of `step`.
pub fn lowest_by_worst_fit(
    ruled: &RuledInstance,
    rooms: &[Room],
    step: Size,
    fills: RangeInclusive<f64>,
    stop: &StopRule,
) -> Option<Packing> {
    unless_off(NAME, || {
        let model = &Model::build(ruled, rooms, &[step, Size::default()], Rounding::ForPackings).ok()?;
        let rule = WorstFit::new(model, stop)?;
        let mut stock = stock_of(model);
        stock.sort_by_key(|supply| -model.kinds[supply.kind].capacity);
        let kinds = Vec::from_iter(kinds_of_bins(&stock).take(most_useful_bins(model) as usize));

        let in_units = |size: &Size| (size.as_rational().clone() / &model.unit.size).to_f64();
        let overhead = ruled.rules().overhead.as_ref().map_or(0.0, in_units);
        let full_capacities = Vec::from_iter(model.kinds.iter().map(|kind| in_units(&rooms[kind.place].capacity)));
        let capacities_at = |fill: f64| {
            let at_fill = full_capacities.iter().map(|full| (full * fill - overhead).round() as i64);
            Vec::from_iter(at_fill.zip(&model.kinds).map(|(capacity, kind)| capacity.min(kind.capacity)))
        };
        let (lowest, highest) = fills.into_inner();
        let num_steps = (highest / lowest.max(f64::EPSILON)).log(FILL_STEP).ceil() as u64;
        let at_step = |step: u64| capacities_at(highest / FILL_STEP.powi((num_steps - step) as i32));
        let parts = bisect(0..=num_steps, &rule.stop, |step| rule.place(&kinds, &at_step(step)))?;
        Some(layout_of(&kinds, parts).into_packing(model, ruled))
    })
}

fn stock_of(model: &Model) -> Vec<Supply> {
    let of_kinds = model.kinds.iter().zip(0..);
    of_kinds.map(|(it, kind)| Supply { kind, cost: it.cost as u64, count: it.count as u64 }).collect()
}

/// The model's count of any one kind is enough for all items.
fn most_useful_bins(model: &Model) -> u64 {
    model.kinds.iter().map(|kind| kind.count).fold(2 * model.least_parts, usize::max) as u64
}

/// An amount of an item in a bin.
struct Part {
    bin: u32,
    item: u32,
    amount: i64,
}

fn layout_of(kinds: &[usize], parts: Vec<Part>) -> Layout {
    let mut bins = Vec::from_iter(kinds.iter().map(|&kind| Bin { kind, parts: Vec::new() }));
    for Part { bin, item, amount } in parts {
        bins[bin as usize].parts.push((item, amount));
    }
    bins.retain(|bin| !bin.parts.is_empty());
    Layout { bins }
}

/// What is left of an item. The largest are placed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Remainder {
    size: i64,
    item: u32,
    access: u32,
    pieces_left: usize,
}

struct WorstFit<'a> {
    model: &'a Model,
    stop: StopRule,
    largest_first: Vec<Remainder>,
    /// For each set of allowed types, the admission numbers of its kinds.
    admitting: Vec<Vec<usize>>,
}

impl<'a> WorstFit<'a> {
    /// `None` if it would take too long, or the time is up.
    fn new(model: &'a Model, stop: &StopRule) -> Option<Self> {
        let stop = if model.least_parts <= MAX_PARTS_UNHURRIED { StopRule::never() } else { stop.clone() };
        let mut admitted = Vec::from_iter(model.kinds.iter().map(|kind| &kind.admitted));
        admitted.sort_by_key(|admitted| admitted.number);
        admitted.dedup_by_key(|admitted| admitted.number);
        if (model.least_parts * admitted.len()) as u64 > MAX_LOOKS || stop.is_due() {
            return None;
        }
        let mut admitting = vec![Vec::new(); model.items.iter().map(|item| item.access()).max()? as usize + 1];
        for admitted in admitted {
            for &set in admitted.sets.iter() {
                admitting.get_mut(set as usize).into_iter().for_each(|numbers| numbers.push(admitted.number));
            }
        }
        let whole = model.items.iter().zip(0..).map(|(it, item)| Remainder {
            size: it.size,
            item,
            access: it.access(),
            pieces_left: it.max_pieces(),
        });
        let mut largest_first = Vec::from_iter(whole);
        largest_first.par_sort_unstable_by(|one, other| other.cmp(one));
        Some(Self { model, stop, largest_first, admitting })
    }

    /// The parts for one bin of each of these kinds, where each kind has this capacity. `None` if some item does not fit.
    fn place(&self, kinds: &[usize], capacities: &[i64]) -> Option<Vec<Part>> {
        let model = self.model;
        let group_of = |bin: usize| model.kinds[kinds[bin]].admitted.number;
        let largest = kinds.iter().map(|&kind| capacities[kind]).max()?;
        let mut slots = Vec::from_iter(kinds.iter().map(|&kind| model.kinds[kind].k));
        let mut open = OpenBins::new(model.type_numbers.len());
        for (bin, &kind) in kinds.iter().enumerate() {
            open.insert(group_of(bin), capacities[kind], bin);
        }
        let (mut uncut, mut cut) = (self.largest_first.iter().copied().peekable(), BinaryHeap::new());
        let mut parts = Vec::with_capacity(model.least_parts);
        while let Some(next) = uncut.next_if(|next| Some(next) > cut.peek()).or_else(|| cut.pop()) {
            if parts.len().is_multiple_of(PARTS_BETWEEN_CHECKS) && self.stop.is_due() {
                return None;
            }
            let Remainder { size, item, access, pieces_left } = next;
            let (room, bin) = open.take_emptiest(&self.admitting[access as usize]).filter(|&(room, _)| room >= 0)?;
            // What is cut off does not fit the room that is then left, so no item comes to a bin twice.
            let amount = model.items[item as usize].part_for(size, pieces_left, room, largest)?;
            parts.push(Part { bin: bin as u32, item, amount });
            if amount < size {
                cut.push(Remainder { size: size - amount, pieces_left: pieces_left - 1, ..next });
            }
            slots[bin] -= 1;
            if slots[bin] > 0 {
                open.insert(group_of(bin), room - amount - model.gap, bin);
            }
        }
        Some(parts)
    }
}
