//! Quick layouts, a bin at a time, each round the item that needs the largest bin.

use std::collections::BTreeSet;

use rayon::prelude::*;
use splitpack_core::StopRule;
use splitpack_engine::RankSet;
use splitpack_engine::ablation::{is_on, unless_off};

use crate::best_fit::best_fit;
use crate::layout::Layout;
use crate::model::Model;
use crate::rules::BinType;
use crate::stock::RemainingStock;

#[derive(Clone, Copy)]
struct Style {
    name: &'static str,
    /// Leaves each later slot a share of the room, where the other style takes the largest item that fits.
    saves_slots: bool,
    /// It cuts an item to fill a bin if more than the bin over this would be left.
    waste_divisor: i64,
    /// Prefers bins by the room that their slots can fill, where the other style goes by all their room.
    buys_slots: bool,
}

/// The first is first fit decreasing, if no item is larger than a bin.
const STYLES: [Style; 3] = [
    Style { name: "parts/first-fit-decreasing", saves_slots: false, waste_divisor: 1, buys_slots: false },
    Style { name: "parts/equal-shares-tight", saves_slots: true, waste_divisor: 50, buys_slots: false },
    Style { name: "parts/equal-shares-by-slots", saves_slots: true, waste_divisor: 8, buys_slots: true },
];
/// Items that need up to this many parts get every style, however short the time. More get a single pass first.
pub(crate) const MAX_PARTS_UNHURRIED: usize = 10_000;
const BINS_BETWEEN_LOOKS: usize = 1024;
/// How many items are tried for a cut, from each end.
const CUTS_TRIED: usize = 4;

struct Greedy<'a> {
    model: &'a Model,
    /// What is left of each item, and in how many more parts it may be.
    left: Vec<(i64, usize)>,
    by_size: BTreeSet<(i64, u32)>,
    by_need: BTreeSet<(i64, i64, u32)>,
    cuttable: BTreeSet<(i64, u32)>,
}

/// A layout for each style that ends in time. If the stock runs out, some items are missing.
pub(crate) fn greedy_layouts(model: &Model, stop: &StopRule) -> Vec<Layout> {
    if model.has_allowed_types() || model.has_labels() {
        let orders = [("parts/best-fit-by-choice", true), ("parts/best-fit-by-size", false)];
        let in_order = |(name, by_choice)| is_on(name).then(|| best_fit(model, by_choice));
        return orders.into_par_iter().filter_map(in_order).collect();
    }
    let setup = stop.time_setup();
    let mut layouts = Vec::from_iter(
        (model.least_parts > MAX_PARTS_UNHURRIED && is_on("parts/one-pass")).then(|| in_one_pass(model)),
    );
    // A style takes several times as long, and cannot be stopped while it sorts.
    let stop = setup.stop_leaving(2.0);
    let stop = if layouts.is_empty() { &StopRule::never() } else { &stop };
    layouts.par_extend(STYLES.par_iter().filter_map(|&style| unless_off(style.name, || greedy(model, style, stop))));
    layouts
}

/// Each item, largest first, is cut over as many bins as it needs, and the largest items that fit fill those up.
fn in_one_pass(model: &Model) -> Layout {
    let mut by_size = model.items_by_size();
    by_size.reverse();
    let mut unplaced = RankSet::full(by_size.len());
    let mut stock = RemainingStock::new(model, |kind| kind.cost as f64 / kind.capacity as f64);
    let (mut bins, mut is_missing) = (Vec::new(), vec![false; by_size.len()]);
    while let Some(rank) = unplaced.first_from(0) {
        unplaced.remove(rank);
        let (mut left, pivot) = by_size[rank as usize];
        let item = &model.items[pivot as usize];
        for pieces_left in (1..=item.max_pieces).rev() {
            let bin = stock.buy(item.largest_part_of(left, pieces_left), |kind| {
                let amount = item.part_for(left, pieces_left, kind.capacity, kind.capacity);
                let mut parts = Vec::from_iter(amount.map(|amount| (pivot, amount)));
                is_missing[pivot as usize] = amount.is_none();
                left -= amount.unwrap_or(0);
                let mut room = kind.capacity - amount.map_or(0, |amount| amount + model.gap);
                while parts.len() < kind.k
                    && let Some(rank) = unplaced.first_from(by_size.partition_point(|&(size, _)| size > room))
                {
                    let (size, other) = by_size[rank as usize];
                    unplaced.remove(rank);
                    parts.push((other, size));
                    room -= size + model.gap;
                }
                parts
            });
            is_missing[pivot as usize] |= bin.is_none();
            bins.extend(bin);
            if left == 0 || is_missing[pivot as usize] {
                break;
            }
        }
    }
    Layout::without(bins, &is_missing)
}

fn greedy(model: &Model, style: Style, stop: &StopRule) -> Option<Layout> {
    if stop.is_due() {
        return None;
    }
    let mut greedy = Greedy::new(model);
    let mean_part = model.total as f64 / model.least_parts.max(1) as f64;
    let by_slots = |kind: &BinType| if style.buys_slots { kind.k as f64 * mean_part } else { f64::INFINITY };
    let mut stock =
        RemainingStock::new(model, |kind| kind.cost as f64 / (kind.capacity as f64).min(by_slots(kind)).max(1.0));
    let mut bins = Vec::new();
    let mut is_missing = vec![false; model.items.len()];
    while let Some(&(need, _, pivot)) = greedy.by_need.last() {
        if bins.len().is_multiple_of(BINS_BETWEEN_LOOKS) && stop.is_due() {
            return None;
        }
        match stock.buy(need, |kind| greedy.fill(pivot, kind, style)) {
            Some(bin) => bins.push(bin),
            None => {
                greedy.unlist(pivot);
                is_missing[pivot as usize] = true;
            }
        }
    }
    Some(Layout::without(bins, &is_missing))
}

impl<'a> Greedy<'a> {
    fn new(model: &'a Model) -> Self {
        let left = model.items.iter().map(|item| (item.size, item.max_pieces)).collect();
        let empty = Self { model, left, by_size: BTreeSet::new(), by_need: BTreeSet::new(), cuttable: BTreeSet::new() };
        let all = || model.items.iter().zip(0..).map(|(item, at)| (empty.need(at), item.size, at));
        let by_size = all().map(|(_, size, item)| (size, item)).collect();
        let cuttable = all().filter(|(need, size, _)| need < size).map(|(_, size, item)| (size, item)).collect();
        let by_need = all().collect();
        Self { by_size, by_need, cuttable, ..empty }
    }

    /// The least that the next part may be, if all that follow are as large.
    fn need(&self, item: u32) -> i64 {
        let (left, pieces_left) = self.left[item as usize];
        self.model.items[item as usize].largest_part_of(left, pieces_left)
    }

    fn list(&mut self, item: u32) {
        let (size, need) = (self.left[item as usize].0, self.need(item));
        self.by_size.insert((size, item));
        self.by_need.insert((need, size, item));
        if need < size {
            self.cuttable.insert((size, item));
        }
    }

    fn unlist(&mut self, item: u32) {
        let (size, need) = (self.left[item as usize].0, self.need(item));
        self.by_size.remove(&(size, item));
        self.by_need.remove(&(need, size, item));
        self.cuttable.remove(&(size, item));
    }

    /// The most of an item that may go into this room, so that the rest still fits bins of this capacity.
    fn part_for(&self, item: u32, room: i64, capacity: i64) -> Option<i64> {
        let (left, pieces_left) = self.left[item as usize];
        self.model.items[item as usize].part_for(left, pieces_left, room, capacity)
    }

    fn fill(&mut self, pivot: u32, kind: &BinType, style: Style) -> Vec<(u32, i64)> {
        let BinType { capacity, k, .. } = *kind;
        let gap = self.model.gap;
        // `room` is the most that the next part can be.
        let (mut parts, mut room) = (Vec::<(u32, i64)>::new(), capacity);
        // An item of more than a bin lets smaller ones have the other slots first.
        let filler = style.saves_slots && self.left[pivot as usize].0 > capacity;
        if filler {
            self.unlist(pivot);
            while parts.len() + 1 < k
                && let Some(&(size, item)) = self.by_size.first()
                && size + gap <= room
                && self.part_for(pivot, room - size - gap, capacity).is_some()
            {
                self.unlist(item);
                parts.push((item, size));
                room -= size + gap;
            }
        }
        let mut next = self.part_for(pivot, room, capacity).map(|amount| (pivot, amount));
        let mut rests = Vec::new();
        while let Some((item, amount)) = next {
            self.unlist(item);
            parts.push((item, amount));
            room -= amount + gap;
            let left = &mut self.left[item as usize];
            *left = (left.0 - amount, left.1 - 1);
            rests.extend((left.0 > 0).then_some(item));
            next =
                (parts.len() < k && room >= 0).then(|| self.choose(room, k - parts.len(), capacity, style)).flatten();
        }
        rests.into_iter().for_each(|item| self.list(item));
        parts
    }

    fn choose(&self, room: i64, slots: usize, capacity: i64, style: Style) -> Option<(u32, i64)> {
        let largest_within =
            |limit: i64| self.by_size.range(..=(limit, u32::MAX)).next_back().map(|&(size, item)| (item, size));
        if style.saves_slots
            && slots > 1
            && let Some(share) = largest_within((room + self.model.gap) / slots as i64 - self.model.gap)
        {
            return Some(share);
        }
        let whole = largest_within(room);
        let waste = room - whole.map_or(0, |(_, size)| size);
        let may_fill_later = slots > 1
            && whole.is_some()
            && (!style.saves_slots || self.by_size.first().is_some_and(|&(size, _)| size + self.model.gap <= waste));
        if may_fill_later || waste <= capacity / style.waste_divisor {
            return whole;
        }
        let larger = self.cuttable.range((room + 1, 0)..);
        let candidates = larger.clone().rev().take(CUTS_TRIED).chain(larger.take(CUTS_TRIED));
        let cuts = candidates.filter_map(|&(_, item)| Some((item, self.part_for(item, room, capacity)?)));
        cuts.into_iter().find(|&(_, amount)| room - amount < waste / 2).or(whole)
    }
}
