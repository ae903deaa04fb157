//! The moves of annealing. Each keeps the slots and every item's rules, and may leave bins overfull.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::attempt::Attempt;
use crate::model::Model;

/// The share of moves that start in an overfull bin.
const FOCUS: f32 = 0.35;

/// What an attempt may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Aim {
    pub(crate) cost: i64,
    pub(crate) parts: usize,
}

pub(crate) struct Mover<'a> {
    model: &'a Model,
    /// The sizes in increasing order, each with its item.
    by_size: Vec<(i64, u32)>,
    pub(crate) rng: Xoshiro256PlusPlus,
}

impl<'a> Mover<'a> {
    pub(crate) fn new(model: &'a Model, seed: u64) -> Self {
        let mut by_size: Vec<_> = model.items.iter().map(|item| item.size).zip(0..).collect();
        by_size.sort_unstable();
        Self { model, by_size, rng: Xoshiro256PlusPlus::seed_from_u64(seed) }
    }

    #[inline]
    fn pick<T: Copy>(&mut self, list: &[T]) -> T {
        list[self.rng.random_range(0..list.len() as u32) as usize]
    }

    #[inline]
    pub(crate) fn any_part(&mut self, attempt: &Attempt<'_>) -> (u32, u32) {
        let item = self.rng.random_range(0..attempt.bins_of.len() as u32);
        (item, self.pick(&attempt.bins_of[item as usize]))
    }

    /// A part of an item that is most likely next to `size`.
    #[inline]
    fn part_near(&mut self, attempt: &Attempt<'_>, size: i64) -> (u32, u32) {
        let reach = 2_i64 << (self.rng.random::<u32>() | 1 << 12).trailing_zeros();
        let key = (size, self.rng.random_range(0..self.by_size.len() as u32));
        let at = self.by_size.partition_point(|other| *other < key) as i64 + self.rng.random_range(-reach..reach);
        let item = self.by_size[at.clamp(0, self.by_size.len() as i64 - 1) as usize].1;
        (item, self.pick(&attempt.bins_of[item as usize]))
    }

    #[inline]
    pub(crate) fn try_move(&mut self, attempt: &mut Attempt<'_>, aim: Aim, temperature: f64) {
        let focus = (self.rng.random::<f32>() < FOCUS).then(|| attempt.an_overfull_bin(&mut self.rng)).flatten();
        let (item, bin) = match focus {
            Some(bin) => (self.pick(&attempt.bins[bin as usize].parts).0, bin),
            None => self.any_part(attempt),
        };
        let allowed = attempt.overflow + (-temperature * self.rng.random::<f64>().ln()).min(1e18) as i64;
        let other = match self.rng.random_range(0..20_u32) {
            0 if self.model.kinds.len() > 1 => return self.try_other_kind(attempt, bin, aim, allowed),
            0..=1 => attempt.a_bin_with_a_slot(&mut self.rng).inspect(|&to| {
                let amount = attempt.take(item, bin);
                attempt.add(item, to, amount);
            }),
            2..=3 if attempt.num_parts < aim.parts => {
                attempt.a_bin_with_a_slot(&mut self.rng).filter(|&to| self.cut(attempt, item, bin, to))
            }
            4 => attempt.merge(item, bin),
            5..=6 => self.move_cut(attempt, item, bin),
            kind => self.swap(attempt, item, bin, kind),
        };
        let Some(other) = other else { return attempt.undo() };
        attempt.balance(bin);
        attempt.balance(other);
        if attempt.overflow <= allowed { attempt.commit() } else { attempt.undo() }
    }

    /// Swaps a part, or now and then two, with one of another bin. Returns that bin.
    #[inline]
    fn swap(&mut self, attempt: &mut Attempt<'_>, item: u32, bin: u32, kind: u32) -> Option<u32> {
        let second =
            (kind >= 17).then(|| self.pick(&attempt.bins[bin as usize].parts).0).filter(|&second| second != item);
        let leaving = attempt.amount(item, bin)? + second.and_then(|second| attempt.amount(second, bin)).unwrap_or(0);
        let (partner, other) = match kind % 3 {
            0 => self.any_part(attempt),
            1 => self.part_near(attempt, leaving),
            _ => self.part_near(attempt, leaving - attempt.excess[bin as usize]),
        };
        if other == bin || partner == item {
            return None;
        }
        let theirs = &attempt.bins[other as usize];
        let is_full = theirs.parts.len() >= self.model.kinds[theirs.kind].k;
        let mate = second.filter(|_| is_full).map(|_| self.pick(&theirs.parts).0);
        if mate == Some(partner) {
            return None;
        }
        let going = [Some(item), second].map(|item| item.map(|item| (item, attempt.take(item, bin))));
        let coming = [Some(partner), mate].map(|item| item.map(|item| (item, attempt.take(item, other))));
        going.into_iter().flatten().for_each(|(item, amount)| attempt.add(item, other, amount));
        coming.into_iter().flatten().for_each(|(item, amount)| attempt.add(item, bin, amount));
        Some(other)
    }

    /// Starts a new part of the item in a bin with a free slot, if its rules allow that.
    fn cut(&mut self, attempt: &mut Attempt<'_>, item: u32, from: u32, to: u32) -> bool {
        let (rules, own_bins) = (&self.model.items[item as usize], &attempt.bins_of[item as usize]);
        let most = attempt.amount(item, from).unwrap_or(0) - rules.least;
        if own_bins.len() >= rules.max_pieces || most < rules.least || attempt.amount(item, to).is_some() {
            return false;
        }
        let room = rules.within(-attempt.excess[to as usize]);
        let amount = if self.rng.random() { room } else { rules.covering(attempt.excess[from as usize]) }
            .clamp(rules.least, most);
        attempt.add(item, from, -amount);
        attempt.add(item, to, amount);
        true
    }

    /// Merges a part, and gives its slot to a new part of another item.
    fn move_cut(&mut self, attempt: &mut Attempt<'_>, item: u32, bin: u32) -> Option<u32> {
        if self.rng.random() {
            let merged_into = attempt.merge(item, bin)?;
            let other = self.pick(&attempt.bins[merged_into as usize].parts).0;
            return self.cut(attempt, other, merged_into, bin).then_some(merged_into);
        }
        let (other, freed) = self.any_part(attempt);
        let merged_into = (freed != bin).then(|| attempt.merge(other, freed)).flatten()?;
        self.cut(attempt, item, bin, freed).then(|| attempt.balance(merged_into)).map(|()| freed)
    }

    /// Takes another kind of bin from the stock, or trades kinds with another bin.
    fn try_other_kind(&mut self, attempt: &mut Attempt<'_>, bin: u32, aim: Aim, allowed: i64) {
        let kinds = &self.model.kinds;
        let (old, partner) = (
            attempt.bins[bin as usize].kind,
            self.rng.random::<bool>().then(|| self.rng.random_range(0..attempt.bins.len() as u32)),
        );
        let new = partner
            .map_or_else(|| self.rng.random_range(0..kinds.len()), |partner| attempt.bins[partner as usize].kind);
        let has_slots = |bin: u32, kind: usize| attempt.bins[bin as usize].parts.len() <= kinds[kind].k;
        let is_possible = partner.map_or(
            attempt.in_stock[new] > 0 && attempt.cost + kinds[new].cost - kinds[old].cost <= aim.cost,
            |partner| has_slots(partner, old),
        );
        if new == old || !is_possible || !has_slots(bin, new) {
            return;
        }
        let changes = [Some((bin, old, new)), partner.map(|partner| (partner, new, old))];
        changes.iter().flatten().for_each(|&(bin, _, to)| attempt.change_kind(bin, to));
        changes.iter().flatten().for_each(|&(bin, ..)| attempt.balance(bin));
        if attempt.overflow <= allowed {
            return attempt.commit();
        }
        attempt.undo();
        changes.iter().flatten().for_each(|&(bin, from, _)| attempt.change_kind(bin, from));
    }
}
