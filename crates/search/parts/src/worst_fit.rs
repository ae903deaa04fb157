//! Quick layouts that put the largest item into the emptiest bin. What does not fit there is cut off, and waits with the
//! other items. Bisection finds the fewest bins, or the lowest fill, at which that works.

use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use splitpack_core::{Packing, RuledInstance, Size, StopRule};
use splitpack_engine::Incumbent;
use splitpack_engine::ablation::unless_off;
use splitpack_engine::worst_fit::{
    MAX_LOOKS, OpenBins, PARTS_BETWEEN_CHECKS, SPARE_REFUSALS, Supply, bisect, kinds_of_bins, num_affordable,
};

use crate::greedy::MAX_PARTS_UNHURRIED;
use crate::layout::{Bin, Layout};
use crate::model::{Model, Room};
use crate::task::Rated;
use crate::units::Rounding;

const NAME: &str = "parts/worst-fit";
/// A cost that is above the bound by the bound over this is tried first, whatever the stop rule says.
const NEAR_DIVISOR: u64 = 8;
/// Each fill that is tried is above the last by this factor.
const FILL_STEP: f64 = 1.00001;
/// So many steps are 22% above the bound, which is mostly enough. That fill is tried whatever the stop rule says.
const FIRST_STEPS: u64 = 20_000;

/// The cheapest layout that the rule finds below the incumbent, if it buys the cheapest room first.
pub(crate) fn cheapest_by_worst_fit(model: &Model, incumbent: &Incumbent<Rated>, stop: &StopRule) -> Option<Layout> {
    let (costs, is_needed, stop) = (incumbent.useful_values(), !incumbent.has_solution(), &unless_few(model, stop));
    let near = costs.start() + costs.start() / NEAR_DIVISOR;
    let is_far = *costs.end() > near;
    unless_off(NAME, || {
        let rule = (is_needed || is_far || !stop.is_due()).then(|| WorstFit::new(model, &[]))??;
        let stock = stock_of(model);
        let num_bins = |cost: u64| num_affordable(&stock, cost).min(most_useful_bins(model));
        let kinds = Vec::from_iter(kinds_of_bins(&stock).take(num_bins(*costs.end()) as usize));
        let near_the_bound =
            || rule.in_first_bins(&kinds[..num_bins(near) as usize], num_bins(*costs.start()), true, stop);
        let layout = is_far.then(near_the_bound).flatten();
        layout.or_else(|| rule.in_first_bins(&kinds, num_bins(*costs.start()), is_needed, stop))
    })
}

/// A layout with fewer bins than a valid one. It keeps the bins that are so full that a cut would gain nothing, and packs
/// what the others hold by the rule. That suits a packing of whole items, most of whose bins are often exactly full.
pub(crate) fn refilled(model: &Model, layout: &Layout, stop: &StopRule) -> Option<Layout> {
    let stop = &Some(unless_few(model, stop)).filter(|stop| !stop.is_due())?;
    unless_off("parts/refill", || {
        let is_full = |bin: &Bin| model.kinds[bin.kind].capacity - bin.room_taken(model) <= model.gap;
        let (kept, others): (Vec<Bin>, Vec<Bin>) = layout.bins.iter().cloned().partition(is_full);
        let mut kinds = Vec::from_iter(others.iter().map(|bin| bin.kind));
        kinds.sort_unstable();
        kinds.pop().filter(|_| !kept.is_empty() && layout.num_parts() == model.least_parts)?;
        let mut layout = WorstFit::new(model, &kept)?.in_first_bins(&kinds, 0, false, stop)?;
        layout.bins.extend(kept);
        Some(layout)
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
        let model = &Model::with_rooms(ruled, rooms, &[step, Size::default()], Rounding::ForPackings).ok()?;
        let (rule, stop) = (WorstFit::new(model, &[])?, &unless_few(model, stop));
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
        let (lowest, highest) = (fills.start().max(f64::EPSILON), *fills.end());
        let num_steps = (highest / lowest).log(FILL_STEP).ceil() as u64;
        let at_step = |step: u64, stop: &StopRule| {
            rule.place(&kinds, &capacities_at((lowest * FILL_STEP.powi(step as i32)).min(highest)), stop)
        };
        // The first packing may be many times too high, so the ranges near the bound come first.
        let mut steps = 0..=FIRST_STEPS.min(num_steps);
        let parts = loop {
            if let Some(parts) = bisect(steps.clone(), *steps.start() == 0, stop, at_step) {
                break parts;
            } else if *steps.end() == num_steps || stop.is_due() {
                return None;
            }
            steps = steps.end() + 1..=(steps.end() * 3).min(num_steps);
        };
        Some(layout_of(&kinds, parts).into_packing(model, ruled))
    })
}

/// With few items, the bisection ends whatever the stop rule says.
fn unless_few(model: &Model, stop: &StopRule) -> StopRule {
    if model.least_parts <= MAX_PARTS_UNHURRIED { StopRule::never() } else { stop.clone() }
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

impl Remainder {
    /// What is left after one more part, if anything.
    fn without(self, amount: i64) -> Option<Self> {
        (amount < self.size).then(|| Self { size: self.size - amount, pieces_left: self.pieces_left - 1, ..self })
    }
}

struct WorstFit<'a> {
    model: &'a Model,
    largest_first: Vec<Remainder>,
    /// For each set of allowed types, the groups of its kinds.
    admitting: Vec<Vec<usize>>,
}

impl<'a> WorstFit<'a> {
    /// For what the `kept` bins leave of the items. `None` if it would take too long.
    fn new(model: &'a Model, kept: &[Bin]) -> Option<Self> {
        let admitting = model.groups_by_access();
        if (model.least_parts * admitting[0].len()) as u64 > MAX_LOOKS {
            return None;
        }
        let whole = model.items.iter().zip(0..).map(|(it, item)| Remainder {
            size: it.size,
            item,
            access: it.access,
            pieces_left: it.max_pieces,
        });
        let mut remainders = Vec::from_iter(whole.map(Some));
        for &(item, amount) in kept.iter().flat_map(|bin| &bin.parts) {
            remainders[item as usize] = remainders[item as usize].and_then(|remainder| remainder.without(amount));
        }
        let mut largest_first = Vec::from_iter(remainders.into_iter().flatten());
        largest_first.par_sort_unstable_by(|one, other| other.cmp(one));
        Some(Self { model, largest_first, admitting })
    }

    /// A layout in as few of the first bins of these kinds as bisection finds, down to `fewest`.
    fn in_first_bins(&self, kinds: &[usize], fewest: u64, is_needed: bool, stop: &StopRule) -> Option<Layout> {
        let capacities = Vec::from_iter(self.model.kinds.iter().map(|kind| kind.capacity));
        let in_first = |num_bins: u64, stop: &StopRule| self.place(&kinds[..num_bins as usize], &capacities, stop);
        Some(layout_of(kinds, bisect(fewest..=kinds.len() as u64, is_needed, stop, in_first)?))
    }

    /// The parts for one bin of each of these kinds, where each kind has this capacity. `None` if some item does not fit.
    fn place(&self, kinds: &[usize], capacities: &[i64], stop: &StopRule) -> Option<Vec<Part>> {
        let lacks_slots =
            !self.model.has_labels() && self.model.kinds.iter().any(|kind| kind.k < self.model.items.len());
        let (plainly, saving_slots) = rayon::join(
            || self.place_in_style(kinds, capacities, false, stop),
            || lacks_slots.then(|| self.place_in_style(kinds, capacities, true, stop))?,
        );
        plainly.or(saving_slots)
    }

    /// A part that is cut off fills its bin, and the free slots of that are lost. With `saves_slots`, the smallest items
    /// take those first, and up to half of the room.
    fn place_in_style(
        &self,
        kinds: &[usize],
        capacities: &[i64],
        saves_slots: bool,
        stop: &StopRule,
    ) -> Option<Vec<Part>> {
        let model = self.model;
        let group_of = |bin: usize| model.kinds[kinds[bin]].group;
        let largest = kinds.iter().map(|&kind| capacities[kind]).max()?;
        let mut slots = Vec::from_iter(kinds.iter().map(|&kind| model.kinds[kind].k));
        let mut open = OpenBins::new(model.type_numbers.len());
        for (bin, &kind) in kinds.iter().enumerate() {
            open.insert(group_of(bin), capacities[kind], bin);
        }
        let (mut uncut, mut cut) = (&self.largest_first[..], BinaryHeap::new());
        let mut parts = Vec::with_capacity(self.largest_first.len());
        // The items in each bin, if some must be apart.
        let mut held = vec![Vec::new(); if model.has_labels() { kinds.len() } else { 0 }];
        let mut refusals_left = SPARE_REFUSALS + model.least_parts as u64;
        for num_steps in 0_usize.. {
            let next = if uncut.first() > cut.peek() { uncut.split_off_first().copied() } else { cut.pop() };
            let Some(next @ Remainder { size, item, access, pieces_left }) = next else { break };
            if num_steps.is_multiple_of(PARTS_BETWEEN_CHECKS) && stop.is_due() {
                return None;
            }
            let mut passed_over = Vec::new();
            let (mut room, bin) = loop {
                let (room, bin) =
                    open.take_emptiest(&self.admitting[access as usize]).filter(|&(room, _)| room >= 0)?;
                if held.get(bin).is_none_or(|held| model.num_clashes(item, held) == 0) {
                    break (room, bin);
                }
                refusals_left = refusals_left.checked_sub(1)?;
                passed_over.push((room, bin));
            };
            passed_over.into_iter().for_each(|(room, bin)| open.insert(group_of(bin), room, bin));
            held.get_mut(bin).into_iter().for_each(|held| held.push((item, size)));
            let part_for = |room: i64| model.items[item as usize].part_for(size, pieces_left, room, largest);
            let least_room = room / 2;
            while saves_slots
                && size > room
                && slots[bin] > 1
                && let Some(smallest) = uncut.last()
                && let room_left = room - smallest.size - model.gap
                && room_left >= least_room
                && part_for(room_left).is_some()
                && self.admitting[smallest.access as usize].contains(&group_of(bin))
            {
                parts.push(Part { bin: bin as u32, item: smallest.item, amount: smallest.size });
                uncut.split_off_last();
                slots[bin] -= 1;
                room = room_left;
            }
            // What is cut off does not fit the room that is then left, so no item comes to a bin twice.
            let amount = if size <= room { size } else { part_for(room)? };
            parts.push(Part { bin: bin as u32, item, amount });
            cut.extend(next.without(amount));
            slots[bin] -= 1;
            let room_left = room - amount - model.gap;
            if slots[bin] > 0 && room_left >= 0 {
                open.insert(group_of(bin), room_left, bin);
            }
        }
        Some(parts)
    }
}
