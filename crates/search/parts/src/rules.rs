//! The one home of the rules. Greedy layouts, moves, enumeration and pricing all ask here:
//!
//! - may this item join a bin of this kind, and in which amounts?
//! - are these two bins alike?
//! - is one kind of bin at least as good as another?
//!
//! A search that assumed an answer instead could call a packing optimal when it is not. The functions that must know
//! every rule take their arguments apart field by field, so a new rule fails to compile until each has handled it.
#![allow(missing_docs, reason = "it is shared with `splitpack-repack`, and some names explain themselves")]

use splitpack_core::numbers::Number;
use splitpack_core::rules::RulesInForce;
use splitpack_core::{Rational, Size};

/// Limits on pieces above this hardly bind, so a coarse relaxation drops them.
const MOST_PIECES_KEPT: usize = 3;
const UNLIMITED_PIECES: usize = u32::MAX as usize;

/// An item with its rules, in whole units. Items that are equal can take each other's place in any layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub size: i64,
    pub grain: i64,
    /// The least part: a multiple of the grain, or the size if the item stays whole.
    pub least: i64,
    /// No more than its least parts allow.
    pub max_pieces: usize,
    /// The number of the set of kinds that it is allowed in. The set 0 has all.
    pub access: u32,
}

/// A type of bin, in whole units.
#[derive(Clone, Debug)]
pub struct BinType {
    /// The largest part that it holds. Each further part also takes the model's gap.
    pub capacity: i64,
    pub k: usize,
    /// No more than some cheapest packing uses.
    pub count: usize,
    pub cost: i64,
    /// Its place in the stock.
    pub place: usize,
    /// A number below that of the types, which it shares with just those kinds that admit the same items.
    pub group: usize,
    /// The sets of allowed types that it is in, in increasing order.
    pub(crate) sets: Vec<usize>,
}

/// All that matters of a bin to the items still to come. Two bins with equal likeness can trade their future contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymmetryKey {
    room: i64,
    slots: usize,
    group: usize,
}

/// The sizes among an item's rules. The model's unit must divide each.
pub fn sizes_in(rules: RulesInForce<'_>) -> impl Iterator<Item = &Size> {
    let RulesInForce { grain, min_piece, max_pieces: _, allowed: _, contents: _ } = rules;
    grain.into_iter().chain(min_piece)
}

/// A size that some part of the item must reach, so that no smaller bin holds it. `size` is the padded one.
pub fn least_largest_part(size: &Size, rules: RulesInForce<'_>) -> Rational {
    let RulesInForce { grain, min_piece, max_pieces, allowed: _, contents: _ } = rules;
    let size = size.as_rational();
    let by_pieces = max_pieces.map_or_else(Rational::new, |most| size.clone() / most.get());
    let part = min_piece.map_or(&by_pieces, |least| least.as_rational().min(size).max(&by_pieces));
    match grain.map(Size::as_rational) {
        Some(grain) => (part.ceil_div(grain).max(1.into()) * grain).min(size.clone()),
        None => part.clone(),
    }
}

impl Item {
    /// `units` turns the sizes in its rules into whole units. A least piece is taken to be larger by `spare`. `access` is
    /// the number of its allowed types among the instance's sets.
    pub fn new(size: i64, rules: RulesInForce<'_>, access: usize, units: impl Fn(&Size) -> i64, spare: i64) -> Self {
        let RulesInForce { grain, min_piece, max_pieces, allowed: _, contents: _ } = rules;
        let whole = Self { size, grain: grain.map_or(1, &units), least: size, max_pieces: 1, access: access as u32 };
        let least = whole.covering(min_piece.map_or(1, |least| units(least) + spare).max(1));
        let allowed = max_pieces.map_or(u64::MAX, |most| most.get());
        match allowed.min((size / least) as u64).min(UNLIMITED_PIECES as u64) {
            0 | 1 => whole,
            most => Self { least, max_pieces: most as usize, ..whole },
        }
    }

    /// Whether some part of it may lie in a bin of this kind.
    #[inline]
    pub fn may_join(&self, kind: &BinType) -> bool {
        let BinType { capacity, k: _, count: _, cost: _, place: _, group: _, sets: _ } = *kind;
        self.least <= capacity && self.is_allowed_in(kind)
    }

    /// Whether the kind admits it, its size aside.
    #[inline]
    pub fn is_allowed_in(&self, kind: &BinType) -> bool {
        self.is_allowed_anywhere() || kind.sets.binary_search(&(self.access as usize)).is_ok()
    }

    #[inline]
    pub fn is_allowed_anywhere(&self) -> bool {
        self.access == 0
    }

    /// Whether a part may have this amount, if the item's other parts suit it.
    pub fn allows_part(&self, amount: i64) -> bool {
        let Self { size, grain, least, max_pieces: _, access: _ } = *self;
        amount == size || (amount >= least && amount % grain == 0)
    }

    /// The first and last amounts from `least` to `most` that a part may have in a bin of this kind. The first range is for a
    /// cut part, and the second for the whole item.
    #[inline]
    pub fn ranges_in(&self, kind: &BinType, least: i64, most: i64) -> [Option<(i64, i64)>; 2] {
        let Self { size, grain: _, least: least_part, max_pieces, access: _ } = *self;
        let within_limits = |(first, last): (i64, i64)| {
            let (first, last) = (self.covering(first.max(least)), self.within(last.min(most).min(kind.capacity)));
            (first <= last).then_some((first, last))
        };
        match max_pieces {
            _ if !self.may_join(kind) => [None, None],
            1 => [None, within_limits((size, size))],
            _ => [(least_part, size - least_part), (size, size)].map(within_limits),
        }
    }

    pub fn may_be_cut(&self) -> bool {
        self.max_pieces > 1
    }

    /// Whether it is as in the paper's problem: above size 0, free to be cut anywhere, and allowed in every bin.
    pub fn is_free(&self) -> bool {
        let Self { size, grain, least, max_pieces, access } = *self;
        access == 0 && grain == 1 && least == 1 && max_pieces >= (size as usize).min(UNLIMITED_PIECES)
    }

    /// Whether any amount can be passed from one of its parts to another. If all items allow that, a cycle of parts is
    /// never needed.
    pub fn can_break_a_cycle(&self) -> bool {
        let Self { grain, least, max_pieces, size: _, access: _ } = *self;
        max_pieces == 1 || (grain == 1 && least == 1)
    }

    /// The most of it that goes into this much room, by its grain alone.
    #[inline]
    pub fn within(&self, room: i64) -> i64 {
        if self.grain == 1 { room } else { room - room.rem_euclid(self.grain) }
    }

    /// The least whole number of grains that is at least `amount`.
    #[inline]
    pub fn covering(&self, amount: i64) -> i64 {
        self.within(amount + self.grain - 1)
    }

    /// How much a part of `amount` can pass to another part of the item: about `wanted`, and within `room`. It is 0 or
    /// less if it can pass nothing.
    #[inline]
    pub fn passable(&self, amount: i64, wanted: i64, room: i64) -> i64 {
        self.covering(wanted).min(self.within(room)).min(amount - self.least)
    }

    /// The new part that is nearest to `wanted`, if a part of `amount` may be cut in two. `wanted` is in whole grains,
    /// and the item has `num_pieces` parts so far.
    #[inline]
    pub fn cut_from(&self, amount: i64, num_pieces: usize, wanted: i64) -> Option<i64> {
        let most = amount - self.least;
        (num_pieces < self.max_pieces && most >= self.least).then(|| wanted.clamp(self.least, most))
    }

    /// The least that the largest part can be, if `left` of the item is to go into at most `pieces_left` parts.
    pub fn largest_part_of(&self, left: i64, pieces_left: usize) -> i64 {
        let pieces = (pieces_left as i64).min(left / self.least.max(1)).max(1);
        self.covering((left + pieces - 1) / pieces).max(self.least)
    }

    /// The most of what is `left` that may go into `room`, so that the rest still fits bins of `capacity`.
    pub fn part_for(&self, left: i64, pieces_left: usize, room: i64, capacity: i64) -> Option<i64> {
        if left <= room {
            return Some(left);
        }
        let (most, each) = (self.within(room), self.within(capacity));
        let more_pieces = (left - most + each - 1).checked_div(each)?;
        let amount = most.min(left - more_pieces.saturating_mul(self.least));
        (more_pieces < pieces_left as i64 && amount >= self.least).then_some(amount)
    }

    /// Amounts near the given ones that keep the rules. The given ones are largest first; those beyond the limit on
    /// pieces are dropped, and the first takes up the difference.
    pub fn nearest_amounts(&self, wanted: impl Iterator<Item = i64>) -> Vec<i64> {
        let mut amounts: Vec<i64> = wanted.take(self.max_pieces).collect();
        let mut left = self.size;
        for (num_before, amount) in amounts.iter_mut().enumerate().rev() {
            let most = left - num_before as i64 * self.least;
            *amount = if num_before == 0 { left } else { self.within(*amount).clamp(self.least, most) };
            left -= *amount;
        }
        amounts
    }

    /// The least part that leaves no more than its other pieces can be, in bins of at most `capacity`.
    pub fn least_part_beside_others(&self, capacity: i64) -> i64 {
        let in_others = self.within(capacity).saturating_mul(self.max_pieces as i64 - 1);
        self.least.max(self.size.saturating_sub(in_others))
    }

    /// The item with few of its rules. It fits wherever the true one does.
    pub fn relaxed(&self, keeps_access: bool) -> Self {
        let Self { size, max_pieces, access, grain: _, least: _ } = *self;
        let access = if keeps_access { access } else { 0 };
        match max_pieces {
            1 => Self { size, grain: 1, least: size, max_pieces, access },
            ..=MOST_PIECES_KEPT => Self { size, grain: 1, least: 1, max_pieces, access },
            _ => Self { size, grain: 1, least: 1, max_pieces: UNLIMITED_PIECES, access },
        }
    }

    /// Whether this item fits wherever `other` does. Both must be [relaxed](Self::relaxed).
    pub fn can_stand_in_for(&self, other: &Self) -> bool {
        let Self { size, max_pieces, access, grain: _, least: _ } = *self;
        size <= other.size && max_pieces == other.max_pieces && access == other.access
    }
}

impl BinType {
    /// Whether a bin of this kind holds whatever one of the `other` kind does, at no higher cost.
    pub fn dominates(&self, other: &Self) -> bool {
        let Self { capacity, k, cost, group, sets: _, count: _, place: _ } = *self;
        capacity >= other.capacity && k >= other.k && cost <= other.cost && group == other.group
    }

    /// The likeness of a bin of this kind that has so much room and so many slots left.
    pub fn symmetry_key(&self, room: i64, slots: usize) -> SymmetryKey {
        let Self { group, sets: _, capacity: _, k: _, cost: _, count: _, place: _ } = *self;
        SymmetryKey { room, slots, group }
    }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroU64;

    use super::*;

    /// Every way to write `left` as a sum of allowed parts, each at most `most`, largest first.
    fn splits(item: &Item, left: i64, most: i64, pieces_left: usize) -> Vec<Vec<i64>> {
        if left == 0 {
            return vec![Vec::new()];
        }
        let firsts = (1..=left.min(most)).filter(|&first| pieces_left > 0 && item.allows_part(first));
        let with_first = |first| {
            splits(item, left - first, first, pieces_left - 1).into_iter().map(move |rest| [vec![first], rest].concat())
        };
        firsts.flat_map(with_first).collect()
    }

    #[test]
    fn amounts_agree_with_a_list_of_all_splits() {
        for code in 0..4 * 3 * 5 * 4_u64 {
            let (grain, min_piece, max_pieces) = (1 + code % 3, 1 + code / 3 % 5, 1 + code / 15 % 4);
            let [size, grain, min_piece] = [grain * (2 + code / 60), grain, min_piece].map(Size::from);
            let rules = RulesInForce {
                grain: Some(&grain),
                min_piece: Some(&min_piece),
                max_pieces: NonZeroU64::new(max_pieces),
                ..RulesInForce::default()
            };
            let units = |size: &Size| size.as_rational().numer().to_i64_wrapping();
            let item = Item::new(units(&size), rules, 0, units, 0);
            let all = splits(&item, item.size, item.size, max_pieces as usize);

            let least_largest = all.iter().map(|parts| parts[0]).min().unwrap();
            assert_eq!(item.largest_part_of(item.size, item.max_pieces), least_largest, "{item:?}");
            assert!(least_largest_part(&size, rules) <= least_largest, "{item:?}");
            assert_eq!(all.iter().map(Vec::len).max(), Some(item.max_pieces), "{item:?}");
            let mut nearest = item.nearest_amounts([5, 2, 1].into_iter());
            nearest.sort_unstable_by(|a, b| b.cmp(a));
            assert!(all.contains(&nearest), "{item:?}: {nearest:?}");
        }
    }
}
