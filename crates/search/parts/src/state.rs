//! A layout that annealing works on: what is where, by how much bins are overfull, and a way to undo a move.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use splitpack_engine::Shortlist;
use splitpack_engine::annealing::Rng;

use crate::layout::{Bin, Layout};
use crate::model::Model;

/// How many bins along a chain of cut items an overflow is passed.
const RELIEF_DEPTH: usize = 2;
/// Of an item with more parts than this, only so many are looked at in a move.
const PARTS_TRIED: usize = 6;
/// How many parts may be pushed out of their bins for each item that needs a slot.
const EVICTIONS_PER_ITEM: usize = 20;

/// A clash weighs as much as an average part that has no room, up to this. The sum then cannot overflow.
const MAX_PENALTY: i64 = 1 << 30;

/// The most that a layout may use.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) cost: i64,
    pub(crate) parts: usize,
}

pub(crate) struct State<'a> {
    pub(crate) model: &'a Model,
    pub(crate) limits: Limits,
    pub(crate) bins: Vec<Bin>,
    /// The room that is taken in each bin, less its capacity.
    pub(crate) excess: Vec<i64>,
    pub(crate) bins_of: Vec<Vec<u32>>,
    /// The bins of each kind that are not in use.
    pub(crate) in_stock: Vec<usize>,
    pub(crate) cost: i64,
    pub(crate) num_parts: usize,
    /// The sum of all excess above 0, and a penalty for each clash.
    pub(crate) overflow: i64,
    /// For each bin, the pairs of parts in it that must be apart.
    clashes: Vec<i64>,
    penalty: i64,
    /// The item, the bin and the amount before each change since the last commit.
    journal: Vec<(u32, u32, Option<i64>)>,
    overfull: Shortlist,
    with_a_slot: Shortlist,
}

impl<'a> State<'a> {
    pub(crate) fn new(model: &'a Model, layout: Layout, limits: Limits) -> Self {
        let mut bins_of = vec![Vec::new(); model.items.len()];
        for (bin, index) in layout.bins.iter().zip(0..) {
            for &(item, _) in &bin.parts {
                bins_of[item as usize].push(index);
            }
        }
        let excess: Vec<i64> =
            layout.bins.iter().map(|bin| bin.room_taken(model) - model.kinds[bin.kind].capacity).collect();
        let clashes: Vec<i64> = layout.bins.iter().map(|bin| bin.num_clashes(model) as i64).collect();
        let penalty = (model.total / model.least_parts.max(1) as i64).clamp(1, MAX_PENALTY);
        Self {
            model,
            limits,
            bins_of,
            in_stock: model.kinds.iter().zip(layout.counts(model)).map(|(kind, used)| kind.count - used).collect(),
            cost: layout.cost(model),
            num_parts: layout.num_parts(),
            overflow: excess.iter().map(|&excess| excess.max(0)).sum::<i64>() + penalty * clashes.iter().sum::<i64>(),
            clashes,
            penalty,
            journal: Vec::new(),
            overfull: Shortlist::full(excess.len()),
            with_a_slot: Shortlist::full(excess.len()),
            excess,
            bins: layout.bins,
        }
    }

    /// Whether all that is kept up to date equals a fresh computation from the bins.
    pub(crate) fn has_right_sums(&self) -> bool {
        let fresh = Self::new(self.model, Layout { bins: self.bins.clone() }, self.limits);
        let has_same_bins = |(kept, fresh): (&Vec<u32>, &Vec<u32>)| {
            kept.len() == fresh.len() && fresh.iter().all(|bin| kept.contains(bin))
        };
        (self.cost, self.num_parts, self.overflow) == (fresh.cost, fresh.num_parts, fresh.overflow)
            && (&self.excess, &self.in_stock) == (&fresh.excess, &fresh.in_stock)
            && self.bins_of.iter().zip(&fresh.bins_of).all(has_same_bins)
            && self.excess.iter().zip(0..).all(|(&excess, bin)| excess <= 0 || self.overfull.contains(bin))
    }

    /// Whether the rules let the item have a part in this bin.
    #[inline]
    pub(crate) fn admits(&self, bin: u32, item: u32) -> bool {
        self.model.items[item as usize].may_join(&self.model.kinds[self.bins[bin as usize].kind])
    }

    #[inline]
    pub(crate) fn has_a_slot(&self, bin: u32) -> bool {
        has_a_slot(&self.bins[bin as usize], self.model)
    }

    pub(crate) fn into_layout(mut self) -> Layout {
        self.bins.retain(|bin| !bin.parts.is_empty());
        Layout { bins: self.bins }
    }

    pub(crate) fn an_overfull_bin(&mut self, rng: &mut Rng) -> Option<u32> {
        self.overfull.pick(rng, |bin| self.excess[bin as usize] > 0 || self.clashes[bin as usize] > 0)
    }

    pub(crate) fn a_bin_with_a_slot(&mut self, rng: &mut Rng) -> Option<u32> {
        self.with_a_slot.pick(rng, |bin| has_a_slot(&self.bins[bin as usize], self.model))
    }

    #[inline]
    pub(crate) fn amount(&self, item: u32, bin: u32) -> Option<i64> {
        self.bins[bin as usize].parts.iter().find(|part| part.0 == item).map(|part| part.1)
    }

    #[inline]
    fn write(&mut self, item: u32, bin: u32, amount: Option<i64>) -> Option<i64> {
        let (parts, own_bins) = (&mut self.bins[bin as usize].parts, &mut self.bins_of[item as usize]);
        let old = match (parts.iter().position(|part| part.0 == item), amount) {
            (Some(at), Some(amount)) => Some(std::mem::replace(&mut parts[at].1, amount)),
            (Some(at), None) => {
                if let Some(place) = own_bins.iter().position(|&own| own == bin) {
                    own_bins.swap_remove(place);
                }
                self.num_parts -= 1;
                Some(parts.swap_remove(at).1)
            }
            (None, Some(amount)) => {
                parts.push((item, amount));
                own_bins.push(bin);
                self.num_parts += 1;
                None
            }
            (None, None) => None,
        };
        if self.model.has_labels() && old.is_some() != amount.is_some() {
            let change = self.model.num_clashes(item, parts) as i64 * if old.is_some() { -1 } else { 1 };
            self.clashes[bin as usize] += change;
            self.overflow += change * self.penalty;
        }
        let with_gap = |amount: Option<i64>| amount.map_or(0, |amount| amount + self.model.gap);
        self.add_excess(bin, with_gap(amount) - with_gap(old));
        old
    }

    #[inline]
    fn add_excess(&mut self, bin: u32, change: i64) {
        let excess = &mut self.excess[bin as usize];
        self.overflow += (*excess + change).max(0) - (*excess).max(0);
        *excess += change;
    }

    /// Takes a part out, and returns its amount.
    #[inline]
    pub(crate) fn take(&mut self, item: u32, bin: u32) -> i64 {
        let old = self.write(item, bin, None);
        self.journal.push((item, bin, old));
        old.unwrap_or(0)
    }

    /// Adds to the item's part in the bin, or starts one.
    #[inline]
    pub(crate) fn add(&mut self, item: u32, bin: u32, amount: i64) {
        let old = self.write(item, bin, Some(self.amount(item, bin).unwrap_or(0) + amount));
        self.journal.push((item, bin, old));
    }

    /// Puts a part into the roomiest other bin of its item. Returns that bin, if there is one.
    pub(crate) fn merge(&mut self, item: u32, bin: u32) -> Option<u32> {
        let others = self.bins_of[item as usize].iter().copied().filter(|&other| other != bin).take(PARTS_TRIED);
        let other = others.min_by_key(|&other| self.excess[other as usize])?;
        let amount = self.take(item, bin);
        self.add(item, other, amount);
        Some(other)
    }

    pub(crate) fn change_kind(&mut self, bin: u32, kind: usize) {
        let old = std::mem::replace(&mut self.bins[bin as usize].kind, kind);
        let (from, to) = (&self.model.kinds[old], &self.model.kinds[kind]);
        self.cost += to.cost - from.cost;
        // While two bins trade kinds, one may be overdrawn.
        self.in_stock[old] = self.in_stock[old].wrapping_add(1);
        self.in_stock[kind] = self.in_stock[kind].wrapping_sub(1);
        self.add_excess(bin, from.capacity - to.capacity);
        self.overfull.add(bin);
        self.with_a_slot.add(bin);
    }

    /// Moves cuts so that this bin and those that share its items are less overfull.
    #[inline]
    pub(crate) fn balance(&mut self, bin: u32) {
        if self.excess[bin as usize] > 0 {
            return self.relieve(bin, u32::MAX, self.excess[bin as usize], RELIEF_DEPTH);
        }
        for at in 0..self.bins[bin as usize].parts.len() {
            let item = self.bins[bin as usize].parts[at].0;
            for place in 0..self.bins_of[item as usize].len().min(PARTS_TRIED) {
                let other = self.bins_of[item as usize][place];
                if self.excess[other as usize] > 0 {
                    self.shift(item, other, bin, self.excess[other as usize]);
                }
            }
        }
    }

    /// Takes up to `wanted` out of a bin, by other items than `via`.
    fn relieve(&mut self, bin: u32, via: u32, wanted: i64, depth: usize) {
        let goal = self.excess[bin as usize] - wanted;
        for at in 0..self.bins[bin as usize].parts.len() {
            let item = self.bins[bin as usize].parts[at].0;
            for place in 0..self.bins_of[item as usize].len().min(PARTS_TRIED) {
                let (other, wanted) = (self.bins_of[item as usize][place], self.excess[bin as usize] - goal);
                if other == bin || item == via || wanted <= 0 {
                    continue;
                }
                let lacking = self.model.items[item as usize].covering(wanted) + self.excess[other as usize];
                if lacking > 0 && depth > 0 {
                    self.relieve(other, item, lacking, depth - 1);
                }
                self.shift(item, bin, other, wanted);
            }
        }
    }

    /// Moves about `wanted` of an item between two of its parts, as far as there is room.
    #[inline]
    fn shift(&mut self, item: u32, from: u32, to: u32, wanted: i64) {
        let held = self.amount(item, from).unwrap_or(0);
        let amount = self.model.items[item as usize].passable(held, wanted, -self.excess[to as usize]);
        if amount > 0 {
            self.add(item, from, -amount);
            self.add(item, to, amount);
        }
    }

    pub(crate) fn commit(&mut self) {
        for (_, bin, _) in self.journal.drain(..) {
            self.overfull.add(bin);
            self.with_a_slot.add(bin);
        }
    }

    pub(crate) fn undo(&mut self) {
        while let Some((item, bin, amount)) = self.journal.pop() {
            self.write(item, bin, amount);
        }
    }

    /// Finds a slot for every item that has none, merging parts if it must. Returns false if there are too few slots.
    ///
    /// An item may end up in a bin that is too small for any part of it. That bin is then overfull until a move takes
    /// the item out. It never ends up in a kind that it is not allowed in.
    pub(crate) fn place_missing(&mut self, rng: &mut Rng) -> bool {
        const BINS_TRIED: usize = 8;
        let mut missing: Vec<u32> =
            (0..self.bins_of.len() as u32).filter(|&item| self.bins_of[item as usize].is_empty()).collect();
        missing.sort_by_key(|&item| self.model.items[item as usize].size);
        let mut cut: Vec<u32> = (0..self.bins_of.len() as u32)
            .flat_map(|item| self.bins_of[item as usize].iter().skip(1).map(move |_| item))
            .collect();
        let mut evictions_left = EVICTIONS_PER_ITEM * missing.len();
        while let Some(item) = missing.pop() {
            let mut tried: Vec<u32> = (0..BINS_TRIED).filter_map(|_| self.a_bin_with_a_slot(rng)).collect();
            if !self.model.items[item as usize].is_allowed_anywhere() {
                tried = self.allowed_bins(item).filter(|&bin| self.has_a_slot(bin)).collect();
            }
            let roomiest = tried.into_iter().min_by_key(|&bin| (!self.admits(bin, item), self.excess[bin as usize]));
            let bin = match roomiest {
                None if self.model.has_allowed_types() && evictions_left > 0 => {
                    evictions_left -= 1;
                    self.evict_for(item, &mut missing, rng)
                }
                None if !self.model.has_allowed_types() => self.free_a_slot(&mut cut, rng),
                bin => bin,
            };
            let Some(bin) = bin else { return false };
            self.add(item, bin, self.model.items[item as usize].size);
            self.commit();
        }
        true
    }

    fn allowed_bins(&self, item: u32) -> impl Iterator<Item = u32> {
        let item = &self.model.items[item as usize];
        self.bins.iter().zip(0..).filter(|(bin, _)| item.is_allowed_in(&self.model.kinds[bin.kind])).map(|(_, bin)| bin)
    }

    /// Takes a random part out of a bin that the item is allowed in, and returns that bin. The part joins another of
    /// its item, or else that item is missing.
    fn evict_for(&mut self, item: u32, missing: &mut Vec<u32>, rng: &mut Rng) -> Option<u32> {
        let bin = self.allowed_bins(item).choose(rng)?;
        let (evicted, _) = *self.bins[bin as usize].parts.choose(rng)?;
        if self.merge(evicted, bin).is_none() {
            self.take(evicted, bin);
            missing.push(evicted);
        }
        Some(bin)
    }

    /// Merges the smallest part of one of the `cut` items. Returns the bin that it was in.
    fn free_a_slot(&mut self, cut: &mut Vec<u32>, rng: &mut Rng) -> Option<u32> {
        let item = (!cut.is_empty()).then(|| cut.swap_remove(rng.random_range(0..cut.len())))?;
        let bin = self.bins_of[item as usize].iter().copied().min_by_key(|&bin| self.amount(item, bin))?;
        self.merge(item, bin).map(|_| bin)
    }
}

#[inline]
fn has_a_slot(bin: &Bin, model: &Model) -> bool {
    bin.parts.len() < model.kinds[bin.kind].k
}
