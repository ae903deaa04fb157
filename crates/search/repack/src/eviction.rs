//! The greedy way to mend an old map. Each overfull bin gives up some parts, and those go where they fit best, the largest
//! first. It takes O(n log n) time. Parts that fit nowhere are then traded for smaller ones, bin after bin.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::FxHashMap;
use splitpack_core::StopRule;
use splitpack_parts::layout::{Bin, Layout};
use splitpack_parts::rules::Item;

use crate::conflicts::Contents;
use crate::cover::{Candidate, least_cover};
use crate::resized::Resized;
use crate::setting::Setting;

/// A trade offers a bin up to so many parts.
const MAX_OFFERED: usize = 16;
/// A trade is good enough if it leaves no more than the bin's room over this.
const WASTE_DIVISOR: i64 = 4;
/// Even if the time is up, trades go on until so many have failed. A new packing would take longer, and move far more.
const MAX_FAILED_TRADES: usize = 2000;

/// So many bins of each group are asked whether their labels and resources admit a part.
const MAX_ASKED: usize = 500;

/// What an overfull bin gives up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evicted {
    /// The whole parts of which the least moves.
    LeastLoss,
    /// Its smallest parts, which are the likeliest to fit elsewhere.
    Smallest,
    /// Just what is too much, cut off its items, and their growth before all else.
    Overflow,
}

/// A part that waits for a bin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    amount: i64,
    item: u32,
}

/// A new map in the making.
pub(crate) struct Eviction<'a> {
    setting: &'a Setting,
    bins: Vec<Bin>,
    /// For each bin, the largest part that it can still take. It is overfull if that is below minus the gap.
    rooms: Vec<i64>,
    /// For each group of kinds, the bins that are paid for and have a free slot, by their room.
    open: Vec<BTreeSet<(i64, usize)>>,
    /// For each of those bins, if there are labels or resources.
    contents: FxHashMap<usize, Contents>,
    groups_by_access: Vec<Vec<usize>>,
    /// For each item, its parts, also those that wait.
    num_pieces: Vec<u32>,
    /// For each kind, the old bins that are empty, and how many more bins may be used.
    vacant: Vec<Vec<usize>>,
    num_left: Vec<usize>,
    /// The kinds of which there are any.
    on_sale: Vec<usize>,
    budget_left: i64,
}

impl<'a> Eviction<'a> {
    /// Each kind has `num_extra` more bins than the setting allows.
    pub(crate) fn new(setting: &'a Setting, resized: Resized, num_extra: usize) -> Self {
        let (model, bins) = (&setting.model, resized.layout.bins);
        let mut vacant = vec![Vec::new(); model.kinds.len()];
        let mut num_left = Vec::from_iter(model.kinds.iter().map(|kind| kind.count + num_extra));
        let mut budget_left = setting.budget;
        for (number, bin) in bins.iter().enumerate().rev() {
            if bin.parts.is_empty() {
                vacant[bin.kind].push(number);
            } else {
                num_left[bin.kind] -= 1;
                budget_left -= model.kinds[bin.kind].cost;
            }
        }
        Self {
            setting,
            rooms: bins.iter().map(|bin| model.kinds[bin.kind].capacity - bin.room_taken(model) - model.gap).collect(),
            bins,
            open: vec![BTreeSet::new(); model.type_numbers.len()],
            contents: FxHashMap::default(),
            groups_by_access: model.groups_by_access(),
            num_pieces: resized.num_pieces,
            vacant,
            on_sale: (0..num_left.len()).filter(|&kind| num_left[kind] > 0).collect(),
            num_left,
            budget_left,
        }
    }

    /// The old bins and then the spare ones, or `None` if some part finds no place. Only trades heed the stop rule.
    pub(crate) fn run(mut self, evicted: Evicted, stop: &StopRule) -> Option<Layout> {
        let mut waiting = Vec::new();
        for (item, count) in (0..).zip(&mut self.num_pieces).filter(|(_, count)| **count == 0) {
            waiting.push(Waiting { amount: self.setting.model.items[item as usize].size, item });
            *count = 1;
        }
        for bin in 0..self.bins.len() {
            if self.bins[bin].parts.is_empty() {
                continue;
            }
            self.end_conflicts(bin, &mut waiting);
            if evicted == Evicted::Overflow {
                self.cut_off_overflow(bin, &mut waiting);
            }
            if self.overflow_of(bin) > 0 {
                waiting.extend(self.evict(bin, evicted)?);
            }
            self.reopen(bin);
        }
        let mut pool = BinaryHeap::from_iter(self.place_all(waiting).map(Reverse));
        let mut num_failed = 0;
        while !pool.is_empty() {
            let mut roomiest_first = Vec::from_iter((0..self.bins.len()).filter(|&bin| self.overflow_of(bin) < 0));
            roomiest_first.retain(|&bin| !self.bins[bin].parts.is_empty());
            roomiest_first.sort_by_key(|&bin| -self.rooms[bin]);
            let mut has_gained = false;
            for bin in roomiest_first {
                if pool.is_empty() || (num_failed > MAX_FAILED_TRADES && stop.is_due()) {
                    break;
                } else if self.trade(bin, &mut pool) {
                    has_gained = true;
                } else {
                    num_failed += 1;
                }
            }
            if !has_gained {
                return None;
            }
        }
        Some(Layout { bins: self.bins })
    }

    fn rules(&self, item: u32) -> &'a Item {
        &self.setting.model.items[item as usize]
    }

    /// It is below 0 if the bin has room left.
    fn overflow_of(&self, bin: usize) -> i64 {
        -self.rooms[bin] - self.setting.model.gap
    }

    fn end_conflicts(&mut self, bin: usize, waiting: &mut Vec<Waiting>) {
        let setting = self.setting;
        while let Some(conflicts) = setting.conflicts.as_ref().filter(|_| setting.has_conflict(&self.bins[bin])) {
            let with_loss = |&(item, amount): &(u32, i64)| (item, amount.min(setting.old_amount(item, bin)));
            let (leaving, _) =
                conflicts.to_leave(&Vec::from_iter(self.bins[bin].parts.iter().map(with_loss)), self.bins[bin].kind);
            waiting.extend(self.take_out(bin, &leaving));
        }
    }

    /// The first of these open bins, each with its room, whose labels and resources admit the item.
    fn first_admitting<'b>(&self, bins: impl Iterator<Item = &'b (i64, usize)>, item: u32) -> Option<(i64, usize)> {
        let admits = |&(_, bin): &(i64, usize)| {
            self.setting.conflicts.as_ref().is_none_or(|it| it.admits(&self.contents[&bin], self.bins[bin].kind, item))
        };
        bins.take(MAX_ASKED).copied().find(admits)
    }

    fn cut_off_overflow(&mut self, bin: usize, waiting: &mut Vec<Waiting>) {
        for is_only_growth in [true, false] {
            for position in 0..self.bins[bin].parts.len() {
                let (overflow, (item, amount)) = (self.overflow_of(bin), self.bins[bin].parts[position]);
                if overflow <= 0 {
                    return;
                }
                let rules = self.rules(item);
                let kept = if is_only_growth { self.setting.old_amount(item, bin) } else { 0 };
                let most = rules.within(amount - kept);
                let num_pieces = self.num_pieces[item as usize] as usize;
                let cut = rules.cut_from(amount, num_pieces, rules.covering(overflow).min(most));
                if let Some(cut) = cut.filter(|&cut| cut <= most) {
                    self.bins[bin].parts[position].1 -= cut;
                    self.rooms[bin] += cut;
                    self.num_pieces[item as usize] += 1;
                    waiting.push(Waiting { amount: cut, item });
                }
            }
        }
    }

    /// Takes whole parts out of an overfull bin until it is not.
    fn evict(&mut self, bin: usize, evicted: Evicted) -> Option<Vec<Waiting>> {
        let (setting, overflow) = (self.setting, self.overflow_of(bin));
        let parts = &mut self.bins[bin].parts;
        let candidate = |&(item, amount): &(u32, i64)| Candidate {
            room: amount + setting.model.gap,
            loss: amount.min(setting.old_amount(item, bin)),
        };
        let positions = if evicted == Evicted::Smallest {
            parts.sort_by_cached_key(|part| (part.1, candidate(part).loss));
            let mut freed = 0;
            let is_enough = |part| {
                freed += candidate(part).room;
                freed >= overflow
            };
            Vec::from_iter(0..=parts.iter().position(is_enough)?)
        } else {
            least_cover(&Vec::from_iter(parts.iter().map(candidate)), overflow)?.positions
        };
        Some(self.take_out(bin, &positions))
    }

    /// The positions must be in increasing order.
    fn take_out(&mut self, bin: usize, positions: &[usize]) -> Vec<Waiting> {
        let take = |&position: &usize| {
            let (item, amount) = self.bins[bin].parts.swap_remove(position);
            self.rooms[bin] += amount + self.setting.model.gap;
            Waiting { amount, item }
        };
        positions.iter().rev().map(take).collect()
    }

    /// Returns the parts that fit nowhere.
    fn place_all(&mut self, mut waiting: Vec<Waiting>) -> impl Iterator<Item = Waiting> {
        waiting.sort_unstable_by_key(|&part| (self.rules(part.item).is_allowed_anywhere(), Reverse(part)));
        waiting.into_iter().filter_map(|part| self.place(part))
    }

    /// Puts a part into the bin that it fits best, or else cuts it over the emptiest. Returns what is left of it.
    fn place(&mut self, mut part: Waiting) -> Option<Waiting> {
        let rules = self.rules(part.item);
        loop {
            let open = || self.groups_by_access[rules.access as usize].iter().map(|&group| &self.open[group]);
            let fullest =
                open().filter_map(|bins| self.first_admitting(bins.range((part.amount, 0)..), part.item)).min();
            let emptiest = open().filter_map(|bins| self.first_admitting(bins.iter().rev(), part.item)).max();
            let with_room = |least: i64| emptiest.filter(|&(room, _)| room >= least).map(|(_, bin)| bin);
            let fitting = fullest.map(|(_, bin)| bin).or(with_room(part.amount));
            if let Some(bin) = fitting.or_else(|| self.new_bin(part.item, part.amount)) {
                self.put(bin, part);
                return None;
            }
            let num_pieces = self.num_pieces[part.item as usize] as usize;
            let Some(least) = rules.cut_from(part.amount, num_pieces, 0) else { return Some(part) };
            let Some(bin) = self.new_bin(part.item, least).or(with_room(least)) else {
                return Some(part);
            };
            let amount = rules.within(self.rooms[bin]).min(part.amount - least);
            self.num_pieces[part.item as usize] += 1;
            self.put(bin, Waiting { amount, ..part });
            part.amount -= amount;
        }
    }

    /// An empty bin that admits the item and holds so much, of the cheapest room that the budget allows.
    fn new_bin(&mut self, item: u32, amount: i64) -> Option<usize> {
        let (rules, kinds) = (self.rules(item), &self.setting.model.kinds);
        let suits = |&kind: &usize| {
            kinds[kind].capacity >= amount
                && kinds[kind].cost <= self.budget_left
                && rules.may_join(&kinds[kind])
                && self.setting.conflicts.as_ref().is_none_or(|it| it.admits(&Contents::default(), kind, item))
        };
        let position = self.on_sale.iter().position(suits)?;
        let kind = self.on_sale[position];
        self.budget_left -= kinds[kind].cost;
        self.num_left[kind] -= 1;
        if self.num_left[kind] == 0 {
            self.on_sale.remove(position);
        }
        self.vacant[kind].pop().or_else(|| {
            self.bins.push(Bin { kind, parts: Vec::new() });
            self.rooms.push(kinds[kind].capacity);
            Some(self.bins.len() - 1)
        })
    }

    /// Adds a part to a bin that has room for it. It joins a part of the same item, if there is one.
    fn put(&mut self, bin: usize, Waiting { amount, item }: Waiting) {
        self.close(bin);
        let parts = &mut self.bins[bin].parts;
        let is_cut = self.num_pieces[item as usize] > 1;
        if let Some(sibling) = is_cut.then(|| parts.iter_mut().find(|part| part.0 == item)).flatten() {
            sibling.1 += amount;
            self.num_pieces[item as usize] -= 1;
            self.rooms[bin] -= amount;
        } else {
            parts.push((item, amount));
            self.rooms[bin] -= amount + self.setting.model.gap;
        }
        self.reopen(bin);
    }

    fn close(&mut self, bin: usize) {
        self.open[self.setting.model.kinds[self.bins[bin].kind].group].remove(&(self.rooms[bin], bin));
    }

    fn reopen(&mut self, bin: usize) {
        let kind = &self.setting.model.kinds[self.bins[bin].kind];
        if self.bins[bin].parts.len() < kind.k && self.rooms[bin] >= 0 {
            self.open[kind.group].insert((self.rooms[bin], bin));
            if let Some(conflicts) = &self.setting.conflicts {
                self.contents.insert(bin, conflicts.contents_of(self.bins[bin].parts.iter().map(|part| part.0)));
            }
        }
    }

    /// Lets a bin take some of the smallest parts of the pool, for parts of its own that are less in all. Returns whether
    /// it could.
    fn trade(&mut self, bin: usize, pool: &mut BinaryHeap<Reverse<Waiting>>) -> bool {
        let smallest = Vec::from_iter(std::iter::from_fn(|| pool.pop()).take(MAX_OFFERED));
        let (kind, parts) = (&self.setting.model.kinds[self.bins[bin].kind], &self.bins[bin].parts);
        let mut offered: Vec<Waiting> = Vec::new();
        for Reverse(part) in smallest {
            let mut items = parts.iter().map(|part| part.0).chain(offered.iter().map(|part| part.item));
            if self.rules(part.item).may_join(kind) && items.all(|item| item != part.item) {
                offered.push(part);
            } else {
                pool.push(Reverse(part));
            }
        }
        let trade = self.best_trade(bin, &offered);
        let num_taken = trade.as_ref().map_or(0, |&(num_taken, _)| num_taken);
        pool.extend(offered.drain(num_taken..).map(Reverse));
        let Some((_, positions)) = trade else { return false };
        self.close(bin);
        for Waiting { amount, item } in offered {
            self.bins[bin].parts.push((item, amount));
            self.rooms[bin] -= amount + self.setting.model.gap;
        }
        let given_up = self.take_out(bin, &positions);
        self.reopen(bin);
        pool.extend(self.place_all(given_up).map(Reverse));
        true
    }

    /// How many of the offered parts to add to the bin, and the positions of those to take out after that. Fewer parts move
    /// less, and more are likelier to fill the bin.
    fn best_trade(&self, bin: usize, offered: &[Waiting]) -> Option<(usize, Vec<usize>)> {
        let (gap, Bin { kind, parts }) = (self.setting.model.gap, &self.bins[bin]);
        let by_room = |amount: i64| Candidate { room: amount + gap, loss: amount + gap };
        let free = -self.overflow_of(bin);
        let (mut best, mut least_waste) = (None, free);
        let counts = std::iter::successors(Some(1), |count| Some(2 * count));
        for num_taken in counts.take_while(|&count| count < 2 * offered.len()).map(|count| count.min(offered.len())) {
            let taken = || offered[..num_taken].iter().map(|part| by_room(part.amount));
            let candidates = Vec::from_iter(parts.iter().map(|part| by_room(part.1)).chain(taken()));
            let overflow = taken().map(|it| it.room).sum::<i64>() - free;
            let positions = least_cover(&candidates, overflow.max(1))?.positions;
            let waste = positions.iter().map(|&at| candidates[at].room).sum::<i64>() - overflow;
            let is_valid = || {
                let all = parts.iter().copied().chain(offered[..num_taken].iter().map(|part| (part.item, part.amount)));
                let kept = all.zip(0..).filter(|(_, at)| positions.binary_search(at).is_err()).map(|(part, _)| part);
                let bin = Bin { kind: *kind, parts: kept.collect() };
                bin.parts.len() <= self.setting.model.kinds[*kind].k && !self.setting.has_conflict(&bin)
            };
            if waste < least_waste && is_valid() {
                (best, least_waste) = (Some((num_taken, positions)), waste);
            }
            if least_waste <= free / WASTE_DIVISOR {
                break;
            }
        }
        best
    }
}
