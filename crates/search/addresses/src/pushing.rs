//! Putting a stretch of an item in the place of others, where that harms least.

use std::ops::Range;

use rand::RngExt;
use splitpack_engine::annealing::{Rng, pick};

use crate::ground::{Aim, Piece, overlap};
use crate::layout::Layout;

/// So many offsets are compared in each bin that is tried.
const OFFSETS_PER_BIN: usize = 4;
/// A roomy bin is one of so many of the emptiest.
const NUM_ROOMY: usize = 12;
/// Finding a new place for data counts as so much of moving it.
const HARM_OF_UNPLACING: f64 = 0.4;
/// Each harm is misjudged by up to this share.
const NOISE: f64 = 0.5;

impl Layout<'_> {
    /// A random bin that is roomy, or any, or one that the item has or had.
    pub(crate) fn random_bin(&mut self, item: u32, rng: &mut Rng) -> Option<u32> {
        let (own, homes) = (&self.pieces[item as usize], &self.ground.homes[item as usize]);
        match rng.random_range(0..10) {
            0 | 1 if !own.is_empty() => Some(pick(own, rng).bin),
            2 if !homes.is_empty() => Some(pick(homes, rng).bin),
            3 => self.vacant_bin(rng.random_range(0..self.ground.model().kinds.len())),
            0..7 => {
                let bins = &self.by_room[usize::from(rng.random::<bool>() || self.by_room[0].is_empty())];
                bins.iter().rev().nth(rng.random_range(0..bins.len().clamp(1, NUM_ROOMY))).map(|&(_, bin)| bin)
            }
            _ => (!self.bins.is_empty()).then(|| rng.random_range(0..self.bins.len() as u32)),
        }
    }

    /// Puts some of what an item lacks into the best of so many random bins. What it pushes out counts by its `weights`.
    pub(crate) fn push_in(&mut self, item: u32, num_bins: usize, weights: &[f64], rng: &mut Rng) {
        let mut holes = self.holes(item);
        let hole = holes.swap_remove(rng.random_range(0..holes.len()));
        let mut best: Option<(f64, Piece)> = None;
        for _ in 0..num_bins {
            let Some(bin) = self.random_bin(item, rng).filter(|&bin| self.may_use(bin, item)) else { continue };
            for _ in 0..OFFSETS_PER_BIN {
                let Some(piece) = self.random_piece(item, &hole, bin, rng) else { continue };
                let harm = self.harm_of(&piece, weights) * (1.0 + NOISE * rng.random::<f64>());
                let own = self.piece_in(item, bin).map_or(0, |own| own.len);
                let net = harm - self.ground.kept_by(&piece) as f64 - weights[item as usize] * (piece.len - own) as f64;
                best = best.filter(|&(least, _)| least <= net).or(Some((net, piece)));
            }
        }
        if let Some((_, piece)) = best {
            self.make_way_for(piece, rng);
        }
    }

    /// Adds a well-formed piece, and takes out all that is in its way.
    pub(crate) fn make_way_for(&mut self, piece: Piece, rng: &mut Rng) {
        self.piece_in(piece.item, piece.bin).into_iter().for_each(|own| self.remove(own));
        for position in self.in_the_way_of(&piece).rev() {
            self.remove(self.bins[piece.bin as usize].pieces[position]);
        }
        let may_have_a_piece = self.pieces[piece.item as usize].len() < self.ground.rules(piece.item).max_pieces;
        while may_have_a_piece && !self.try_add(piece) && !self.bins[piece.bin as usize].pieces.is_empty() {
            let others = &self.bins[piece.bin as usize].pieces;
            let (one, other) = (pick(others, rng), pick(others, rng));
            self.remove(std::cmp::min_by_key(one, other, |other| self.ground.kept_by(other) + other.len));
        }
    }

    /// A piece in this bin for all or some of a hole, together with the item's piece there if that borders on the hole.
    fn random_piece(&self, item: u32, hole: &Range<i64>, bin: u32, rng: &mut Rng) -> Option<Piece> {
        let (ground, rules, kind) = (self.ground, self.ground.rules(item), self.bins[bin as usize].kind);
        let own = self.piece_in(item, bin).filter(|own| own.start == hole.end || own.in_item().end == hole.start);
        let mut stretch = own.map_or(hole.clone(), |own| own.start.min(hole.start)..own.in_item().end.max(hole.end));
        let (window, num_pieces) = (&ground.windows[kind], self.bins[bin as usize].pieces.len());
        let position = rng.random_range(0..=num_pieces);
        if rules.may_be_cut() {
            // Leave what the roomiest bin could take, or reach just to the end of a later free stretch.
            let left = match rng.random_range(0..4) {
                0 => self.by_room[1].iter().rev().nth(rng.random_range(0..3)).map_or(0, |&(room, _)| room),
                1 => {
                    let end = self.free_before(bin, rng.random_range(position..=num_pieces)).end;
                    stretch.end - stretch.start - (end - self.free_before(bin, position).start)
                }
                _ => 0,
            };
            let len =
                rules.within((stretch.end - stretch.start - left.max(0)).min(ground.model().kinds[kind].capacity));
            let is_front = own.map_or_else(|| rng.random(), |own| own.start < hole.start);
            stretch = if is_front { stretch.start..stretch.start + len } else { stretch.end - len..stretch.end };
        }
        let len = stretch.end - stretch.start;
        let home = own.or_else(|| ground.homes_within(item, stretch.clone()).find(|home| home.bin == bin).copied());
        let piece = match home.filter(|_| ground.aim == Aim::KeepAddresses && rng.random()) {
            Some(home) if rules.may_be_cut() => {
                let shift = home.start - home.offset;
                home.stretched_to(overlap(&stretch, &(window.start + shift..window.end + shift)))
            }
            Some(home) => home.stretched_to(stretch),
            None => {
                let free = self.free_before(bin, position);
                let offset = if rng.random() { ground.aligned_up(free.start, item, kind) } else { free.end - len };
                let offset = ground.aligned_down(offset.min(window.end - len), item, kind);
                let offset = offset.max(ground.aligned_up(window.start, item, kind));
                Piece { item, bin, start: stretch.start, len, offset }
            }
        };
        (self.is_well_formed(&piece) && piece.len <= ground.model().kinds[kind].capacity).then_some(piece)
    }

    /// About what would be lost if a piece were added by force.
    fn harm_of(&self, piece: &Piece, weights: &[f64]) -> f64 {
        let (ground, bin) = (self.ground, &self.bins[piece.bin as usize]);
        let harm = |other: &Piece, len: i64| {
            let unplacing = if ground.aim == Aim::Cost { 1.0 } else { HARM_OF_UNPLACING };
            ground.kept_by(other).min(len) as f64 + unplacing * weights[other.item as usize] * len as f64
        };
        let own = self.piece_in(piece.item, piece.bin);
        let (mut sum, mut num_leaving) = (own.map_or(0.0, |own| ground.kept_by(&own) as f64), own.iter().count());
        for other in bin.pieces[self.in_the_way_of(piece)].iter().filter(|other| other.item != piece.item) {
            let covered = overlap(&(other.offset..other.end()), &(piece.offset..piece.end()));
            let len =
                if ground.rules(other.item).may_be_cut() { (covered.end - covered.start).max(0) } else { other.len };
            sum += harm(other, len);
            num_leaving += usize::from(len == other.len);
        }
        if num_leaving == 0 && bin.pieces.len() >= ground.model().kinds[bin.kind].k {
            sum += bin.pieces.iter().map(|other| harm(other, other.len)).fold(f64::INFINITY, f64::min);
        }
        sum
    }
}
