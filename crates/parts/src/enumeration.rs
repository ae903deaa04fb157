//! Whether the items fit given bins, by trying every choice of bins for each item. Whole items come first. For the
//! others, a flow says whether amounts can still be found, and how much room is lost in bins without a free slot.

use rustc_hash::FxHashSet;
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::amounts::{Bins, Flow, Spread, each_bin, settle};
use crate::layout::{Bin, Layout};
use crate::model::{Item, Model};

/// It recurses once for each part.
const MAX_ITEMS: usize = 300;
const MAX_REMEMBERED_BYTES: usize = 64 << 20;

pub(crate) enum Verdict {
    Found(Layout),
    Impossible,
    Undecided,
}

/// `Ok(true)` once all is placed, and an error once the effort is spent.
type Step = Result<bool, ()>;

pub(crate) fn enumerate(
    model: &Model,
    counts: &[usize],
    max_parts: usize,
    effort: &mut Effort,
    stop: &StopRule,
) -> Verdict {
    if model.items.len() > MAX_ITEMS || counts.iter().sum::<usize>() > Bins::BITS as usize {
        return Verdict::Undecided;
    }
    let kinds: Vec<usize> =
        counts.iter().enumerate().flat_map(|(kind, &count)| std::iter::repeat_n(kind, count)).collect();
    let mut order: Vec<usize> = (0..model.items.len()).collect();
    order.sort_by_key(|&item| (model.items[item].max_pieces > 1, std::cmp::Reverse(&model.items[item])));
    let rooms: Vec<i64> = kinds.iter().map(|&kind| model.kinds[kind].capacity).collect();
    let slots: Vec<usize> = kinds.iter().map(|&kind| model.kinds[kind].k).collect();
    let mut enumeration = Enumeration {
        items: order.iter().map(|&item| &model.items[item]).collect(),
        slack: rooms.iter().map(|&room| i128::from(room)).sum::<i128>() - i128::from(model.total),
        parts_left: slots.iter().sum::<usize>().min(max_parts),
        is_forest: model.items.iter().all(|item| item.max_pieces == 1 || item.least == 1),
        rooms,
        slots,
        placed: Vec::new(),
        spreads: Vec::new(),
        shares: Vec::new(),
        flow: Flow::default(),
        seen: FxHashSet::default(),
        steps: 0,
        effort,
        stop,
    };
    match enumeration.place_next() {
        Ok(true) => Verdict::Found(enumeration.layout(&order, &kinds)),
        Ok(false) => Verdict::Impossible,
        Err(()) => Verdict::Undecided,
    }
}

struct Enumeration<'a> {
    items: Vec<&'a Item>,
    /// What each bin has left, after whole items and the least parts of cut ones.
    rooms: Vec<i64>,
    slots: Vec<usize>,
    slack: i128,
    parts_left: usize,
    /// Without grains and least pieces, a cycle is never needed.
    is_forest: bool,
    /// The bins of each item so far.
    placed: Vec<Bins>,
    spreads: Vec<Spread>,
    shares: Vec<(usize, usize, i64)>,
    flow: Flow,
    /// States without a cut item that have been tried.
    seen: FxHashSet<Vec<(i64, usize)>>,
    steps: usize,
    effort: &'a mut Effort,
    stop: &'a StopRule,
}

impl Enumeration<'_> {
    fn take_step(&mut self) -> Result<(), ()> {
        self.effort.spend(Effort::of(self.rooms.len() * (self.spreads.len() + 3), 10));
        self.steps += 1;
        if *self.effort == Effort::default() || (self.steps.is_multiple_of(1024) && self.stop.is_due()) {
            Err(())
        } else {
            Ok(())
        }
    }

    fn place_next(&mut self) -> Step {
        self.take_step()?;
        let (next, all) = (self.placed.len(), 0..self.rooms.len());
        let rest = &self.items[next..];
        let least = rest.iter().map(|item| item.least).min().unwrap_or(i64::MAX);
        let open: Bins =
            all.clone().filter(|&bin| self.slots[bin] > 0 && self.rooms[bin] >= least).map(|bin| 1 << bin).sum();
        let closed: Bins = all.map(|bin| 1 << bin).sum::<Bins>() & !open;
        let largest = each_bin(open).map(|bin| self.rooms[bin]).max().unwrap_or(0).max(1);
        let parts_needed: usize =
            rest.iter().map(|item| (item.size as u64).div_ceil(largest as u64).max(1) as usize).sum();
        if parts_needed > self.parts_left.min(each_bin(open).map(|bin| self.slots[bin]).sum()) {
            return Ok(false);
        }
        self.flow.reset(&self.spreads, &self.rooms);
        self.flow.fill(&self.spreads, closed);
        if i128::from(self.flow.room_in(closed)) > self.slack
            || !self.flow.fill(&self.spreads, Bins::MAX)
            || !self.is_new(open)
        {
            return Ok(false);
        }
        let Some(&item) = self.items.get(next) else {
            let shares = settle(self.spreads.clone(), self.rooms.clone(), &mut || self.take_step())?;
            return Ok(shares.map(|shares| self.shares = shares).is_some());
        };
        let most = item.max_pieces.min(open.count_ones() as usize).min(self.parts_left + 1 - (self.items.len() - next));
        for pieces in 1..=most {
            if self.choose_bins(item, pieces, open, 0, 0)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Until an item is cut, only the rooms and slots matter.
    fn is_new(&mut self, open: Bins) -> bool {
        if !self.spreads.is_empty() {
            return true;
        }
        let mut state: Vec<_> = each_bin(open).map(|bin| (self.rooms[bin], self.slots[bin])).collect();
        state.sort_unstable();
        state.push((0, self.placed.len()));
        if self.seen.len() * (16 * self.rooms.len() + 64) > MAX_REMEMBERED_BYTES {
            self.seen.clear();
        }
        self.seen.insert(state)
    }

    /// Adds `missing` more of the `candidates` to the bins chosen, which have `room` for the item.
    fn choose_bins(&mut self, item: &Item, missing: usize, candidates: Bins, chosen: Bins, room: i64) -> Step {
        if missing == 0 {
            return if room >= item.size { self.place(item, chosen) } else { Ok(false) };
        }
        let joined = self.spreads.iter().fold(0, |joined, spread| joined | spread.bins);
        let largest = each_bin(candidates).map(|bin| self.rooms[bin]).max().unwrap_or(0);
        if room.saturating_add(largest.saturating_mul(missing as i64)) < item.size {
            return Ok(false);
        }
        let mut left = candidates;
        while let Some(bin) = each_bin(left).next() {
            self.take_step()?;
            left &= !(1 << bin);
            let later = if self.is_forest && missing > 1 { left & !self.tree_of(bin) } else { left };
            let room = room.saturating_add(item.within(self.rooms[bin]));
            if self.rooms[bin] >= item.least && self.choose_bins(item, missing - 1, later, chosen | 1 << bin, room)? {
                return Ok(true);
            }
            // To leave this bin out and take its twin would be the same.
            if joined >> bin & 1 == 0 {
                let is_twin =
                    |&other: &usize| (self.rooms[other], self.slots[other]) == (self.rooms[bin], self.slots[bin]);
                left &= !each_bin(left & !joined).filter(is_twin).map(|other| 1 << other).sum::<Bins>();
            }
        }
        Ok(false)
    }

    fn tree_of(&self, bin: usize) -> Bins {
        let grow = |tree: &Bins| {
            Some(
                self.spreads
                    .iter()
                    .fold(*tree, |tree, spread| if tree & spread.bins == 0 { tree } else { tree | spread.bins }),
            )
            .filter(|grown| grown != tree)
        };
        std::iter::successors(Some(1 << bin), grow).last().unwrap_or(0)
    }

    fn place(&mut self, item: &Item, bins: Bins) -> Step {
        let pieces = bins.count_ones() as usize;
        let fixed = if pieces == 1 { item.size } else { item.least };
        each_bin(bins)
            .for_each(|bin| (self.rooms[bin], self.slots[bin]) = (self.rooms[bin] - fixed, self.slots[bin] - 1));
        self.spreads.extend((pieces > 1).then(|| Spread {
            bins,
            amount: item.size - fixed * pieces as i64,
            grain: item.grain,
        }));
        self.placed.push(bins);
        self.parts_left -= pieces;
        if self.place_next()? {
            return Ok(true);
        }
        self.parts_left += pieces;
        self.placed.pop();
        self.spreads.pop_if(|_| pieces > 1);
        each_bin(bins)
            .for_each(|bin| (self.rooms[bin], self.slots[bin]) = (self.rooms[bin] + fixed, self.slots[bin] + 1));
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
