//! Three ways to put what an item lacks into free memory: at its old address, behind or before a piece that it has, or
//! wherever it fits best.

use std::ops::Range;

use rand::RngExt;
use splitpack_engine::annealing::Rng;

use crate::ground::{Aim, Piece, overlap};
use crate::layout::Layout;

/// A stretch is offered to so many of the fullest bins that have room for it, and to so many of the emptiest.
const NUM_FULLEST: usize = 16;
const NUM_EMPTIEST: usize = 6;
/// What lies unused between a piece and its neighbour counts so many times as much as what is left on its other side.
const WEIGHT_OF_PADDING: i64 = 4;
/// After so much work in one go, only the last so many free stretches of a bin are looked at.
const MAX_THOROUGH_WORK: usize = 5_000_000;
const NUM_LAST_STRETCHES: usize = 24;
/// The chance that a good place is overlooked, so that the search comes to others.
const CHANCE_OF_BLINK: f64 = 0.05;

/// Places pieces in a layout.
pub(crate) struct Placer<'a> {
    pub(crate) layout: Layout<'a>,
    /// Without it, no place is overlooked.
    pub(crate) rng: Option<Rng>,
    /// The free stretches that it has looked at, as a measure of effort.
    pub(crate) work: usize,
}

impl Placer<'_> {
    fn blinks(&mut self) -> bool {
        self.rng.as_mut().is_some_and(|rng| rng.random_bool(CHANCE_OF_BLINK))
    }

    /// Brings back to its old places as much as it can of what an item lacks.
    pub(crate) fn send_home(&mut self, item: u32) {
        let ground = self.layout.ground;
        for hole in self.layout.holes(item) {
            for home in ground.homes_within(item, hole.clone()) {
                if !self.blinks() {
                    self.keep(home, &hole);
                }
            }
        }
    }

    /// Puts back the longest stretch of an old piece that lies within a hole of its item, and whose memory is free.
    pub(crate) fn keep(&mut self, home: &Piece, hole: &Range<i64>) {
        let (layout, ground) = (&self.layout, self.layout.ground);
        let (rules, bin) = (ground.rules(home.item), &layout.bins[home.bin as usize]);
        let wanted = home.stretched_to(if rules.may_be_cut() { overlap(&home.in_item(), hole) } else { hole.clone() });
        if (wanted.len <= 0 && rules.size > 0) || !layout.admits(home.bin, home.item) {
            return;
        }
        let within = |position: usize| {
            let free = overlap(&layout.free_before(home.bin, position), &(wanted.offset..wanted.end()));
            let shift = wanted.start - wanted.offset;
            let start = rules.covering(ground.aligned_up(free.start, home.item, bin.kind) + shift);
            wanted.stretched_to(start..start + rules.within((free.end + shift - start).min(bin.room)))
        };
        let blocked = layout.in_the_way_of(&wanted);
        let longest = (blocked.start..=blocked.end).map(within).max_by_key(|piece| piece.len);
        let is_in_place = longest
            .is_some_and(|piece| (ground.aim == Aim::KeepAddresses || piece == wanted) && self.layout.try_add(piece));
        if !is_in_place
            && ground.aim == Aim::KeepBins
            && let Some((_, piece)) = self.best_place(home.bin, home.item, &wanted.in_item())
        {
            self.layout.try_add(piece);
        }
    }

    /// Finds places for as much as it can of what an item lacks.
    pub(crate) fn complete(&mut self, item: u32) {
        for mut hole in self.layout.holes(item) {
            if !self.layout.pieces[item as usize].is_empty() && !self.blinks() {
                self.grow_into(item, &mut hole);
            }
            let is_empty_item = self.layout.ground.rules(item).size == 0;
            while (!hole.is_empty() || is_empty_item)
                && let Some(piece) = self.place_for(item, &hole)
                && self.layout.try_add(piece)
            {
                hole.start += piece.len;
            }
        }
    }

    /// Lets the pieces on either side of a hole take what their free memory allows.
    fn grow_into(&mut self, item: u32, hole: &mut Range<i64>) {
        let (ground, own) = (self.layout.ground, &self.layout.pieces[item as usize]);
        let (rules, next) = (ground.rules(item), own.partition_point(|piece| piece.start < hole.start));
        for piece in [next.checked_sub(1).map(|before| own[before]), own.get(next).copied()].into_iter().flatten() {
            let bin = &self.layout.bins[piece.bin as usize];
            let position = bin.pieces.partition_point(|other| (other.offset, other.len) < (piece.offset, piece.len));
            let most = (hole.end - hole.start).min(bin.room + ground.model().gap);
            let grown = if piece.start < hole.start {
                let free = self.layout.free_before(piece.bin, position + 1).end - piece.end();
                piece.start..hole.start + rules.within(most.min(free))
            } else {
                let lowest = self.layout.free_before(piece.bin, position).start.max(piece.offset - most);
                hole.end - rules.within(piece.offset - ground.aligned_up(lowest, item, bin.kind))..piece.in_item().end
            };
            let grown = piece.stretched_to(grown);
            if grown.len > piece.len && self.layout.is_well_formed(&grown) {
                self.layout.remove(piece);
                self.layout.add(grown);
                *hole = if piece.start < hole.start { grown.in_item().end..hole.end } else { hole.start..grown.start };
            }
        }
    }

    /// The best place for a stretch. If it fits nowhere, and may be cut, the place for the longest front of it.
    fn place_for(&mut self, item: u32, stretch: &Range<i64>) -> Option<Piece> {
        let (len, open) = (stretch.end - stretch.start, &self.layout.by_room[1]);
        let fullest = Vec::from_iter(open.range((len, 0)..).take(NUM_FULLEST).copied());
        let emptiest = open.iter().rev().take(NUM_EMPTIEST).filter(|&bin| !fullest.contains(bin));
        let bins = Vec::from_iter(fullest.iter().chain(emptiest).map(|&(_, bin)| bin));
        let mut best =
            bins.into_iter().filter_map(|bin| self.best_place(bin, item, stretch)).min_by_key(|&(waste, _)| waste);
        let num_kinds = self.layout.ground.model().kinds.len();
        let first_kind = self.rng.as_mut().map_or(0, |rng| rng.random_range(0..num_kinds));
        for kind in (first_kind..num_kinds).chain(0..first_kind) {
            if best.is_some_and(|(_, piece)| piece.len == len) {
                break;
            }
            let in_new_bin = self.layout.vacant_bin(kind).and_then(|bin| self.best_place(bin, item, stretch));
            best = best.into_iter().chain(in_new_bin).min_by_key(|&(waste, _)| waste);
        }
        best.map(|(_, piece)| piece)
    }

    /// The same within one bin. Of two places, the better has the lesser key: what is cut off, and then what is wasted.
    pub(crate) fn best_place(&mut self, bin: u32, item: u32, stretch: &Range<i64>) -> Option<((i64, i64), Piece)> {
        self.work += 1;
        if !self.layout.admits(bin, item) || self.blinks() {
            return None;
        }
        let (ground, layout) = (self.layout.ground, &self.layout);
        let (rules, kind, room) = (ground.rules(item), layout.bins[bin as usize].kind, layout.bins[bin as usize].room);
        let (full_len, num_pieces) = (stretch.end - stretch.start, layout.pieces[item as usize].len());
        let may_be_cut = rules.may_be_cut() && num_pieces + 1 < rules.max_pieces;
        let prefers_the_end = self.rng.as_mut().is_some_and(|rng| rng.random());
        let in_free_stretch = |position: usize| {
            let free = layout.free_before(bin, position);
            let lowest = ground.aligned_up(free.start, item, kind);
            let len = match (free.end - lowest).min(room) {
                most if most >= full_len => full_len,
                most if may_be_cut => Some(rules.within(most).min(full_len - rules.least))
                    .filter(|&len| len > 0 && rules.allows_part(len))?,
                _ => return None,
            };
            let highest = ground.aligned_down(free.end - len, item, kind);
            let (before, after) = (lowest - free.start, free.end - len - highest);
            let offset = if prefers_the_end && after <= before { highest } else { lowest };
            let waste = (free.end - free.start - len).saturating_add(WEIGHT_OF_PADDING * before.min(after));
            Some(((full_len - len, waste), Piece { item, bin, start: stretch.start, len, offset }))
        };
        let last = layout.bins[bin as usize].pieces.len();
        let first = if self.work > MAX_THOROUGH_WORK { last.saturating_sub(NUM_LAST_STRETCHES) } else { 0 };
        self.work += last - first;
        (first..=last).filter_map(in_free_stretch).min_by_key(|&(waste, _)| waste)
    }
}
