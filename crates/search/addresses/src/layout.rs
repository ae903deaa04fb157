//! A map in the making. Its bins always keep the rules, but some of an item may have no place yet. Every change can be
//! taken back until it is confirmed.

use std::collections::BTreeSet;
use std::ops::Range;

use smallvec::SmallVec;
use splitpack_repack::conflicts::Contents;

use crate::ground::{Aim, Bins, Ground, Piece};

/// The free stretches of a bin are measured at each change, if it has no more pieces than this.
const MAX_PIECES_MEASURED: usize = 64;

#[derive(Default)]
pub(crate) struct Bin {
    pub(crate) kind: usize,
    /// In the order of their offsets.
    pub(crate) pieces: Vec<Piece>,
    /// The longest further piece that its load allows, wherever that may lie.
    pub(crate) room: i64,
    /// The same where its pieces lie now. It is only an upper bound if there are many.
    longest_free: i64,
    contents: Contents,
    is_stale: bool,
}

pub(crate) struct Layout<'a> {
    pub(crate) ground: &'a Ground,
    pub(crate) bins: Vec<Bin>,
    /// For each item, its pieces in the order of their starts, and the sum of their lengths.
    pub(crate) pieces: Vec<SmallVec<[Piece; 1]>>,
    placed: Vec<i64>,
    /// The items that lack a piece.
    pub(crate) incomplete: BTreeSet<u32>,
    /// What has not moved.
    pub(crate) kept: i64,
    /// What the bins that are used cost, and what they may.
    pub(crate) cost: i64,
    pub(crate) budget: i64,
    /// The bins that are used, by the longest piece that would fit: those without a free slot, and those with one.
    pub(crate) by_room: [BTreeSet<(i64, u32)>; 2],
    /// For each kind, the bins that are empty, and the number of those that are not.
    vacant: Vec<BTreeSet<u32>>,
    num_used: Vec<usize>,
    /// The changes that are not confirmed yet: a piece, and whether it was added.
    pub(crate) journal: Vec<(Piece, bool)>,
    /// The bins as they were last [remembered](Self::remember), and those that have changed since.
    pub(crate) memory: Bins,
    stale: Vec<u32>,
}

impl<'a> Layout<'a> {
    /// The old bins, with nothing in them.
    pub(crate) fn new(ground: &'a Ground) -> Self {
        let (num_items, num_kinds) = (ground.model().items.len(), ground.model().kinds.len());
        let mut layout = Self {
            ground,
            bins: Vec::new(),
            pieces: vec![SmallVec::new(); num_items],
            placed: vec![0; num_items],
            incomplete: (0..num_items as u32).collect(),
            kept: 0,
            cost: 0,
            budget: if ground.aim == Aim::Cost { i64::MAX } else { ground.setting.budget },
            by_room: Default::default(),
            vacant: vec![BTreeSet::new(); num_kinds],
            num_used: vec![0; num_kinds],
            journal: Vec::new(),
            memory: Vec::new(),
            stale: Vec::new(),
        };
        ground.setting.old_bins.iter().for_each(|old| _ = layout.add_bin(old.kind));
        layout
    }

    /// A layout with these bins, which it remembers.
    pub(crate) fn of(ground: &'a Ground, bins: &Bins) -> Self {
        let mut layout = Self::new(ground);
        bins[layout.bins.len()..].iter().for_each(|&(kind, _)| _ = layout.add_bin(kind));
        bins.iter().flat_map(|(_, pieces)| pieces).for_each(|&piece| layout.add(piece));
        layout.remember();
        layout
    }

    fn add_bin(&mut self, kind: usize) -> u32 {
        let (number, room) = (self.bins.len() as u32, self.ground.model().kinds[kind].capacity);
        self.bins.push(Bin { kind, room, longest_free: room, ..Bin::default() });
        self.memory.push((kind, Vec::new()));
        self.vacant[kind].insert(number);
        number
    }

    /// An empty bin of this kind, if the stock and the budget allow one more.
    pub(crate) fn vacant_bin(&mut self, kind: usize) -> Option<u32> {
        self.can_afford(kind).then(|| self.vacant[kind].first().copied().unwrap_or_else(|| self.add_bin(kind)))
    }

    fn can_afford(&self, kind: usize) -> bool {
        let rules = &self.ground.model().kinds[kind];
        self.num_used[kind] < rules.count && self.cost + rules.cost <= self.budget
    }

    /// The cost, or what is moved, if no item is incomplete.
    pub(crate) fn value(&self) -> i64 {
        if self.ground.aim == Aim::Cost { self.cost } else { self.ground.setting.keepable - self.kept }
    }

    /// How much of an item has no place.
    pub(crate) fn missing(&self, item: u32) -> i64 {
        self.ground.rules(item).size - self.placed[item as usize]
    }

    pub(crate) fn is_complete(&self, item: u32) -> bool {
        self.missing(item) == 0 && !self.pieces[item as usize].is_empty()
    }

    /// The stretches of an item that have no place. An item of size 0 may have an empty one.
    pub(crate) fn holes(&self, item: u32) -> SmallVec<[Range<i64>; 2]> {
        let pieces = &self.pieces[item as usize];
        let starts = [0].into_iter().chain(pieces.iter().map(|piece| piece.in_item().end));
        let ends = pieces.iter().map(|piece| piece.start).chain([self.ground.rules(item).size]);
        let holes = starts.zip(ends).map(|(start, end)| start..end);
        holes.filter(|hole| !hole.is_empty() || pieces.is_empty()).collect()
    }

    pub(crate) fn piece_in(&self, item: u32, bin: u32) -> Option<Piece> {
        let (of_item, of_bin) = (&self.pieces[item as usize][..], &self.bins[bin as usize].pieces[..]);
        let shorter = if of_item.len() <= of_bin.len() { of_item } else { of_bin };
        shorter.iter().find(|piece| (piece.item, piece.bin) == (item, bin)).copied()
    }

    /// Whether the bin is paid for or could be, and is of a kind that the item may use.
    pub(crate) fn may_use(&self, bin: u32, item: u32) -> bool {
        let Bin { kind, ref pieces, .. } = self.bins[bin as usize];
        self.ground.rules(item).may_join(&self.ground.model().kinds[kind])
            && (!pieces.is_empty() || self.can_afford(kind))
    }

    /// Whether all rules but those on room let the bin take a further piece of the item.
    pub(crate) fn admits(&self, bin: u32, item: u32) -> bool {
        let Bin { kind, ref pieces, ref contents, .. } = self.bins[bin as usize];
        pieces.len() < self.ground.model().kinds[kind].k
            && self.pieces[item as usize].len() < self.ground.rules(item).max_pieces
            && self.may_use(bin, item)
            && self.ground.setting.conflicts.as_ref().is_none_or(|conflicts| conflicts.admits(contents, kind, item))
            && self.piece_in(item, bin).is_none()
    }

    /// The offsets that a further piece may cover, before the piece at this position in the bin. It may end before it starts.
    #[inline]
    pub(crate) fn free_before(&self, bin: u32, position: usize) -> Range<i64> {
        let Bin { kind, ref pieces, .. } = self.bins[bin as usize];
        let (window, gap) = (&self.ground.windows[kind], self.ground.model().gap);
        let start = position.checked_sub(1).map_or(window.start, |before| pieces[before].end() + gap);
        start..pieces.get(position).map_or(window.end, |next| next.offset - gap)
    }

    /// The positions of the pieces that are in the way of this one.
    pub(crate) fn in_the_way_of(&self, piece: &Piece) -> Range<usize> {
        let (pieces, gap) = (&self.bins[piece.bin as usize].pieces, self.ground.model().gap);
        let first = pieces.partition_point(|other| other.end() + gap <= piece.offset);
        first..first + pieces[first..].partition_point(|other| other.offset < piece.end() + gap)
    }

    /// Whether a piece keeps the rules for its own length and address.
    pub(crate) fn is_well_formed(&self, piece: &Piece) -> bool {
        let (kind, rules) = (self.bins[piece.bin as usize].kind, self.ground.rules(piece.item));
        let window = &self.ground.windows[kind];
        (rules.allows_part(piece.len) && (piece.len == rules.size || (piece.len > 0 && rules.may_be_cut())))
            && rules.within(piece.start) == piece.start
            && (window.start <= piece.offset && piece.end() <= window.end)
            && self.ground.aligned_down(piece.offset, piece.item, kind) == piece.offset
    }

    /// Adds a piece if every rule allows that. It must lie within a hole of its item.
    pub(crate) fn try_add(&mut self, piece: Piece) -> bool {
        let fits = piece.len <= self.bins[piece.bin as usize].room
            && self.is_well_formed(&piece)
            && self.admits(piece.bin, piece.item)
            && self.in_the_way_of(&piece).is_empty();
        if fits {
            self.add(piece);
        }
        fits
    }

    /// Adds a piece that is known to fit.
    pub(crate) fn add(&mut self, piece: Piece) {
        self.journal.push((piece, true));
        self.change(piece, true);
    }

    pub(crate) fn remove(&mut self, piece: Piece) {
        self.journal.push((piece, false));
        self.change(piece, false);
    }

    pub(crate) fn take_back(&mut self) {
        while let Some((piece, was_added)) = self.journal.pop() {
            self.change(piece, !was_added);
        }
    }

    /// Confirms all changes, and keeps a copy of the bins. That takes time only for those that have changed.
    pub(crate) fn remember(&mut self) {
        self.journal.clear();
        for bin in self.stale.drain(..).map(|bin| bin as usize) {
            self.bins[bin].is_stale = false;
            self.memory[bin].1.clone_from(&self.bins[bin].pieces);
        }
    }

    /// Goes back to the bins that are remembered.
    pub(crate) fn recall(&mut self) {
        let stale = Vec::from_iter(self.stale.iter().map(|&bin| bin as usize));
        for &bin in &stale {
            while let Some(&piece) = self.bins[bin].pieces.last() {
                self.remove(piece);
            }
        }
        stale.into_iter().for_each(|bin| self.memory[bin].1.clone().into_iter().for_each(|piece| self.add(piece)));
        self.remember();
    }

    fn change(&mut self, piece: Piece, is_added: bool) {
        let (ground, item, sign) = (self.ground, piece.item as usize, if is_added { 1 } else { -1 });
        self.list(piece.bin, false);
        let was_complete = self.is_complete(piece.item);
        let (bin, own) = (&mut self.bins[piece.bin as usize], &mut self.pieces[item]);
        let key = |it: &Piece| (it.offset, it.len, it.item);
        let in_bin = bin.pieces.partition_point(|other| key(other) < key(&piece));
        let in_item = own.partition_point(|other| other.start < piece.start);
        if is_added {
            bin.pieces.insert(in_bin, piece);
            own.insert(in_item, piece);
            ground.setting.conflicts.iter().for_each(|conflicts| conflicts.add(&mut bin.contents, piece.item));
        } else {
            bin.pieces.remove(in_bin);
            own.remove(in_item);
            ground.setting.conflicts.iter().for_each(|conflicts| conflicts.remove(&mut bin.contents, piece.item));
        }
        bin.room -= sign * (piece.len + ground.model().gap);
        if !std::mem::replace(&mut bin.is_stale, true) {
            self.stale.push(piece.bin);
        }
        self.placed[item] += sign * piece.len;
        self.kept += sign * ground.kept_by(&piece);
        if was_complete != self.is_complete(piece.item) {
            set_member(&mut self.incomplete, piece.item, was_complete);
        }
        let Bin { room, ref pieces, .. } = self.bins[piece.bin as usize];
        let lengths =
            (0..=pieces.len()).map(|position| self.free_before(piece.bin, position)).map(|free| free.end - free.start);
        let longest = if pieces.len() > MAX_PIECES_MEASURED { room } else { lengths.fold(-1, i64::max).min(room) };
        self.bins[piece.bin as usize].longest_free = longest;
        self.list(piece.bin, true);
    }

    /// Enters a bin in the lists and the sums, or takes it off them.
    fn list(&mut self, number: u32, is_listed: bool) {
        let Bin { kind, ref pieces, longest_free, .. } = self.bins[number as usize];
        let rules = &self.ground.model().kinds[kind];
        if pieces.is_empty() {
            return set_member(&mut self.vacant[kind], number, is_listed);
        }
        set_member(&mut self.by_room[usize::from(pieces.len() < rules.k)], (longest_free, number), is_listed);
        self.num_used[kind] = if is_listed { self.num_used[kind] + 1 } else { self.num_used[kind] - 1 };
        self.cost += if is_listed { rules.cost } else { -rules.cost };
    }
}

fn set_member<T: Ord>(set: &mut BTreeSet<T>, value: T, is_member: bool) {
    _ = if is_member { set.insert(value) } else { set.remove(&value) };
}
