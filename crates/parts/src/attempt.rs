//! A layout that annealing works on: what is where, by how much bins are overfull, and a way to undo a move.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus as Rng;

use crate::layout::{Bin, Layout};
use crate::model::Model;

/// How many bins along a chain of cut items an overflow is passed.
const RELIEF_DEPTH: usize = 2;
/// Of an item with more parts than this, only so many are looked at in a move.
const PARTS_TRIED: usize = 6;

/// Bins with some property, and others that once had it.
#[derive(Default)]
struct Candidates {
    listed: Vec<u32>,
    is_listed: Vec<bool>,
}

impl Candidates {
    fn add(&mut self, bin: u32) {
        if !std::mem::replace(&mut self.is_listed[bin as usize], true) {
            self.listed.push(bin);
        }
    }

    fn pick(&mut self, rng: &mut Rng, still_has: impl Fn(u32) -> bool) -> Option<u32> {
        while !self.listed.is_empty() {
            let at = rng.random_range(0..self.listed.len() as u32) as usize;
            if still_has(self.listed[at]) {
                return Some(self.listed[at]);
            }
            self.is_listed[self.listed.swap_remove(at) as usize] = false;
        }
        None
    }
}

pub(crate) struct Attempt<'a> {
    pub(crate) model: &'a Model,
    pub(crate) bins: Vec<Bin>,
    /// Each bin's load less its capacity.
    pub(crate) excess: Vec<i64>,
    pub(crate) bins_of: Vec<Vec<u32>>,
    /// The bins of each kind that are not in use.
    pub(crate) in_stock: Vec<usize>,
    pub(crate) cost: i64,
    pub(crate) num_parts: usize,
    pub(crate) overflow: i64,
    /// The item, the bin and the amount before each change since the last commit.
    journal: Vec<(u32, u32, Option<i64>)>,
    overfull: Candidates,
    with_a_slot: Candidates,
}

impl<'a> Attempt<'a> {
    pub(crate) fn new(model: &'a Model, layout: Layout) -> Self {
        let (mut bins_of, mut in_stock) =
            (vec![Vec::new(); model.items.len()], model.kinds.iter().map(|kind| kind.count).collect::<Vec<_>>());
        for (bin, index) in layout.bins.iter().zip(0..) {
            bin.parts.iter().for_each(|&(item, _)| bins_of[item as usize].push(index));
            in_stock[bin.kind] -= 1;
        }
        let excess: Vec<i64> = layout.bins.iter().map(|bin| bin.load() - model.kinds[bin.kind].capacity).collect();
        let all = || Candidates { listed: (0..excess.len() as u32).collect(), is_listed: vec![true; excess.len()] };
        let (overfull, with_a_slot, overflow) = (all(), all(), excess.iter().map(|&excess| excess.max(0)).sum());
        let (cost, num_parts) = (layout.cost(model), layout.num_parts());
        Self {
            model,
            bins: layout.bins,
            excess,
            bins_of,
            in_stock,
            cost,
            num_parts,
            overflow,
            journal: Vec::new(),
            overfull,
            with_a_slot,
        }
    }

    pub(crate) fn into_layout(mut self) -> Layout {
        self.bins.retain(|bin| !bin.parts.is_empty());
        Layout { bins: self.bins }
    }

    pub(crate) fn an_overfull_bin(&mut self, rng: &mut Rng) -> Option<u32> {
        self.overfull.pick(rng, |bin| self.excess[bin as usize] > 0)
    }

    pub(crate) fn a_bin_with_a_slot(&mut self, rng: &mut Rng) -> Option<u32> {
        self.with_a_slot.pick(rng, |bin| {
            Some(&self.bins[bin as usize]).is_some_and(|bin| bin.parts.len() < self.model.kinds[bin.kind].k)
        })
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
                own_bins.iter().position(|&own| own == bin).map(|place| own_bins.swap_remove(place));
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
        self.add_excess(bin, amount.unwrap_or(0) - old.unwrap_or(0));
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
        let rules = &self.model.items[item as usize];
        let spare = self.amount(item, from).unwrap_or(0) - rules.least;
        let amount = rules.covering(wanted).min(rules.within(-self.excess[to as usize])).min(spare);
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
    pub(crate) fn place_missing(&mut self, rng: &mut Rng) -> bool {
        const BINS_TRIED: usize = 8;
        let mut missing: Vec<u32> =
            (0..self.bins_of.len() as u32).filter(|&item| self.bins_of[item as usize].is_empty()).collect();
        missing.sort_by_key(|&item| -self.model.items[item as usize].size);
        let mut cut: Vec<u32> = (0..self.bins_of.len() as u32)
            .flat_map(|item| self.bins_of[item as usize].iter().skip(1).map(move |_| item))
            .collect();
        for item in missing {
            let tried: Vec<u32> = (0..BINS_TRIED).filter_map(|_| self.a_bin_with_a_slot(rng)).collect();
            let roomiest = tried.into_iter().min_by_key(|&bin| self.excess[bin as usize]);
            let Some(bin) = roomiest.or_else(|| self.free_a_slot(&mut cut, rng)) else { return false };
            self.add(item, bin, self.model.items[item as usize].size);
            self.commit();
        }
        true
    }

    /// Merges the smallest part of one of the `cut` items. Returns the bin that it was in.
    fn free_a_slot(&mut self, cut: &mut Vec<u32>, rng: &mut Rng) -> Option<u32> {
        let item = (!cut.is_empty()).then(|| cut.swap_remove(rng.random_range(0..cut.len())))?;
        let bin = self.bins_of[item as usize].iter().copied().min_by_key(|&bin| self.amount(item, bin))?;
        self.merge(item, bin).map(|_| bin)
    }
}
