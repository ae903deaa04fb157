//! Whether the items fit given bins, by trying every choice of bins for each item. Whole items come first. For the
//! others, a flow says whether amounts can still be found, and how much room is lost in bins without a free slot.

use splitpack_core::StopRule;
use splitpack_engine::{Effort, Memo, OutOfEffort};

use crate::amounts::{Bins, Flow, Share, Spread, each_bin, settle};
use crate::layout::{Bin, Layout};
use crate::model::Model;
use crate::rules::{BinType, Item, SymmetryKey};

/// It recurses once for each part.
const MAX_ITEMS: usize = 300;

/// Whether all is placed.
type Placed = Result<bool, OutOfEffort>;

/// A layout in so many bins of each kind and at most `max_parts` parts, or `None` if there is none. What it does not
/// use of `effort` is left there. No effort is enough for too many items or bins.
pub(crate) fn enumerate(
    model: &Model,
    counts: &[usize],
    max_parts: usize,
    effort: &mut Effort,
    stop: &StopRule,
) -> Result<Option<Layout>, OutOfEffort> {
    if model.items.len() > MAX_ITEMS || counts.iter().sum::<usize>() > Bins::BITS as usize {
        return Err(OutOfEffort);
    }
    let kinds: Vec<usize> =
        counts.iter().enumerate().flat_map(|(kind, &count)| std::iter::repeat_n(kind, count)).collect();
    let mut order: Vec<usize> = (0..model.items.len()).collect();
    order.sort_by_key(|&item| (model.items[item].may_be_cut(), std::cmp::Reverse(&model.items[item])));
    let rooms: Vec<i64> = kinds.iter().map(|&kind| model.kinds[kind].capacity + model.gap).collect();
    let slots: Vec<usize> = kinds.iter().map(|&kind| model.kinds[kind].k).collect();
    let mut enumeration = Enumeration {
        items: order.iter().map(|&item| &model.items[item]).collect(),
        clashes: (0..order.len()).map(|next| clashes_of(model, &order, next)).collect(),
        has_labels: model.has_labels(),
        slack: rooms.iter().map(|&room| i128::from(room)).sum::<i128>() - model.gross_total(model.items.len()),
        gap: model.gap,
        parts_left: slots.iter().sum::<usize>().min(max_parts),
        is_forest: model.items.iter().all(Item::can_break_a_cycle),
        kinds: kinds.iter().map(|&kind| &model.kinds[kind]).collect(),
        seen: Memo::new(size_of::<SymmetryKey>() * kinds.len()),
        rooms,
        slots,
        placed: Vec::new(),
        spreads: Vec::new(),
        shares: Vec::new(),
        flow: Flow::default(),
        steps: 0,
        effort,
        stop,
    };
    Ok(enumeration.place_next()?.then(|| enumeration.layout(&order, &kinds)))
}

/// The places before `next` in the order whose items must be apart from the one there.
fn clashes_of(model: &Model, order: &[usize], next: usize) -> Vec<usize> {
    let earlier = (0..next).take_while(|_| model.has_labels());
    earlier.filter(|&at| model.num_clashes(order[next] as u32, &[(order[at] as u32, 0)]) > 0).collect()
}

struct Enumeration<'a> {
    items: Vec<&'a Item>,
    /// For each item, the earlier ones that it must be apart from.
    clashes: Vec<Vec<usize>>,
    /// If set, bins that hold anything are never alike.
    has_labels: bool,
    /// The kind of each bin.
    kinds: Vec<&'a BinType>,
    /// What each bin has left, after whole items and the least parts of cut ones, each with a gap.
    rooms: Vec<i64>,
    slots: Vec<usize>,
    /// The room that is not needed, unless more items are cut.
    slack: i128,
    gap: i64,
    parts_left: usize,
    /// Whether a cycle of parts is never needed.
    is_forest: bool,
    /// The bins of each item so far.
    placed: Vec<Bins>,
    spreads: Vec<Spread>,
    shares: Vec<Share>,
    flow: Flow,
    /// The states without a cut item that have been tried: the number of items placed, and the open bins.
    seen: Memo<(usize, Vec<SymmetryKey>)>,
    steps: usize,
    effort: &'a mut Effort,
    stop: &'a StopRule,
}

impl Enumeration<'_> {
    fn take_step(&mut self) -> Result<(), OutOfEffort> {
        self.effort.spend(Effort::of(self.rooms.len() * (self.spreads.len() + 3), 10));
        self.steps += 1;
        if *self.effort == Effort::default() || (self.steps.is_multiple_of(1024) && self.stop.is_due()) {
            Err(OutOfEffort)
        } else {
            Ok(())
        }
    }

    fn place_next(&mut self) -> Placed {
        self.take_step()?;
        let (next, all) = (self.placed.len(), 0..self.rooms.len());
        let rest = &self.items[next..];
        let least = rest.iter().map(|item| item.least).min().unwrap_or(i64::MAX);
        let open: Bins = all
            .clone()
            .filter(|&bin| self.slots[bin] > 0 && self.room_for_part(bin) >= least)
            .map(|bin| 1 << bin)
            .sum();
        let closed: Bins = all.map(|bin| 1 << bin).sum::<Bins>() & !open;
        let largest = each_bin(open).map(|bin| self.room_for_part(bin)).max().unwrap_or(0).max(1);
        let parts_needed: usize =
            rest.iter().map(|item| (item.size as u64).div_ceil(largest as u64).max(1) as usize).sum();
        if parts_needed > self.parts_left.min(each_bin(open).map(|bin| self.slots[bin]).sum()) {
            return Ok(false);
        }
        self.flow.reset(&self.spreads, &self.rooms);
        self.flow.fill(&self.spreads, closed);
        let gaps_of_cuts = i128::from(self.gap) * (parts_needed - rest.len()) as i128;
        if i128::from(self.flow.room_in(closed)) + gaps_of_cuts > self.slack
            || !self.flow.fill(&self.spreads, Bins::MAX)
            || !self.is_new(open)
        {
            return Ok(false);
        }
        let Some(&item) = self.items.get(next) else {
            let settled = settle(self.spreads.clone(), self.rooms.clone(), &mut || self.take_step())?;
            let Some(shares) = settled else { return Ok(false) };
            self.shares = shares;
            return Ok(true);
        };
        let most = item.max_pieces.min(open.count_ones() as usize).min(self.parts_left + 1 - (self.items.len() - next));
        let barred = self.clashes[next].iter().fold(0, |barred, &other| barred | self.placed[other]);
        let joinable = each_bin(open & !barred).filter(|&bin| item.may_join(self.kinds[bin])).map(|bin| 1 << bin).sum();
        for pieces in 1..=most {
            if self.choose_bins(item, pieces, joinable, 0, 0)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Records the state, and returns whether it is new. Until an item is cut, only the likenesses of the bins matter.
    fn is_new(&mut self, open: Bins) -> bool {
        if !self.spreads.is_empty() || self.has_labels {
            return true;
        }
        let mut bins: Vec<SymmetryKey> = each_bin(open).map(|bin| self.symmetry_key(bin)).collect();
        bins.sort_unstable();
        self.seen.insert((self.placed.len(), bins), ())
    }

    fn room_for_part(&self, bin: usize) -> i64 {
        self.rooms[bin] - self.gap
    }

    fn symmetry_key(&self, bin: usize) -> SymmetryKey {
        self.kinds[bin].symmetry_key(self.rooms[bin], self.slots[bin])
    }

    /// Adds `missing` more of the `candidates` to the bins chosen, which have `room` for the item.
    fn choose_bins(&mut self, item: &Item, missing: usize, candidates: Bins, chosen: Bins, room: i64) -> Placed {
        if missing == 0 {
            return if room >= item.size { self.place(item, chosen) } else { Ok(false) };
        }
        let joined = match self.has_labels {
            true => self.placed.iter().fold(0, |used, bins| used | bins),
            false => self.spreads.iter().fold(0, |joined, spread| joined | spread.bins),
        };
        let largest = each_bin(candidates).map(|bin| self.room_for_part(bin)).max().unwrap_or(0);
        if room.saturating_add(largest.saturating_mul(missing as i64)) < item.size {
            return Ok(false);
        }
        let mut left = candidates;
        while let Some(bin) = each_bin(left).next() {
            self.take_step()?;
            left &= !(1 << bin);
            let later = if self.is_forest && missing > 1 { left & !self.tree_of(bin) } else { left };
            let room = room.saturating_add(item.within(self.room_for_part(bin)));
            if self.room_for_part(bin) >= item.least
                && self.choose_bins(item, missing - 1, later, chosen | 1 << bin, room)?
            {
                return Ok(true);
            }
            // To leave this bin out and take its twin would be the same.
            if joined >> bin & 1 == 0 {
                let is_twin = |&other: &usize| self.symmetry_key(other) == self.symmetry_key(bin);
                left &= !each_bin(left & !joined).filter(is_twin).map(|other| 1 << other).sum::<Bins>();
            }
        }
        Ok(false)
    }

    /// The bins that cut items link this one to.
    fn tree_of(&self, bin: usize) -> Bins {
        let mut tree = 1 << bin;
        loop {
            let linked = self.spreads.iter().filter(|spread| spread.bins & tree != 0);
            let grown = linked.fold(tree, |grown, spread| grown | spread.bins);
            if grown == tree {
                return tree;
            }
            tree = grown;
        }
    }

    fn place(&mut self, item: &Item, bins: Bins) -> Placed {
        let pieces = bins.count_ones() as usize;
        let fixed = if pieces == 1 { item.size } else { item.least };
        for bin in each_bin(bins) {
            self.rooms[bin] -= fixed + self.gap;
            self.slots[bin] -= 1;
        }
        if pieces > 1 {
            self.spreads.push(Spread { bins, amount: item.size - fixed * pieces as i64, grain: item.grain });
        }
        self.placed.push(bins);
        self.parts_left -= pieces;
        let gaps_of_cuts = i128::from(self.gap) * (pieces as i128 - 1);
        self.slack -= gaps_of_cuts;
        if self.place_next()? {
            return Ok(true);
        }
        self.slack += gaps_of_cuts;
        self.parts_left += pieces;
        self.placed.pop();
        if pieces > 1 {
            self.spreads.pop();
        }
        for bin in each_bin(bins) {
            self.rooms[bin] += fixed + self.gap;
            self.slots[bin] += 1;
        }
        Ok(false)
    }

    fn layout(&self, order: &[usize], kinds: &[usize]) -> Layout {
        let mut bins: Vec<Bin> = kinds.iter().map(|&kind| Bin { kind, parts: Vec::new() }).collect();
        let mut spread = 0;
        for ((&own, item), &index) in self.placed.iter().zip(&self.items).zip(order) {
            for bin in each_bin(own) {
                let share: i64 =
                    self.shares.iter().filter(|share| (share.0, share.1) == (spread, bin)).map(|share| share.2).sum();
                bins[bin]
                    .parts
                    .push((index as u32, if own.is_power_of_two() { item.size } else { item.least + share }));
            }
            spread += usize::from(!own.is_power_of_two());
        }
        bins.retain(|bin| !bin.parts.is_empty());
        Layout { bins }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::units::Rounding;
    use splitpack_oracle::StockCase as Case;

    #[test]
    fn it_finds_a_layout_exactly_from_the_fewest_cuts_on() {
        let (mut num_without, mut num_with_cuts) = (0, 0);
        for case in (0..1200).map(Case::random) {
            let fewest_cuts = case.costs_and_cuts().iter().map(|&(_, cuts)| cuts as usize).min();
            let Ok(model) = Model::new(&case.instance(), Rounding::ForBounds) else {
                assert_eq!(fewest_cuts, None, "{case:?}");
                continue;
            };
            let whole_stock: Vec<usize> = model.kinds.iter().map(|kind| kind.count).collect();
            for cuts in [0, 1, 2, 3, 30] {
                let mut effort = Effort::UNLIMITED;
                let max_parts = model.items.len() + cuts;
                let found = enumerate(&model, &whole_stock, max_parts, &mut effort, &StopRule::never()).unwrap();
                assert_eq!(found.is_some(), fewest_cuts.is_some_and(|fewest| fewest <= cuts), "{cuts} in {case:?}");
                assert!(found.is_none_or(|layout| layout.is_valid(&model) && layout.num_parts() <= max_parts));
            }
            num_without += usize::from(fewest_cuts.is_none());
            num_with_cuts += usize::from(fewest_cuts > Some(0));
        }
        assert!(num_without > 5 && num_with_cuts > 100, "{num_without}, {num_with_cuts}");
    }
}
