//! The random steps of the local search. A step changes which items have parts in which bins, and the flow then finds
//! the amounts.

use rand::RngExt;
use smallvec::SmallVec;
use splitpack_engine::annealing::{Rng, pick, position_near};

use crate::flow::Flow;
use crate::room_index::Shelf;
use crate::state::{Part, State};

/// The most parts that one step pushes out of their bins, one after the other.
const MAX_EJECTIONS: usize = 3;
/// The flow looks at about so many bins round each that a step has changed.
const REACH: usize = 24;
/// Sorting so many items takes about as long as one step.
const ITEMS_SORTED_PER_STEP: usize = 16;
/// The list of loose parts is made again after so many steps, and one more for each of its parts and bins.
const MIN_STEPS_PER_LISTING: usize = 16;

/// The chance that a step starts at an overfull bin.
const CHANCE_OF_OVERFULL: f64 = 0.5;
/// The chance that it starts at the bin of a loose part otherwise. A part is *loose* if its bin did not hold its item before.
const CHANCE_OF_LOOSE: f64 = 0.7;
/// The chance that it then takes that very part.
const CHANCE_OF_SAME_PART: f64 = 0.7;
/// The chance that a part which is cut is taken, and not followed to another bin of its item.
const CHANCE_OF_STOPPING: f64 = 0.4;
/// The chance that all of a part is sent, and not a piece of it.
const CHANCE_OF_WHOLE: f64 = 0.6;
const CHANCE_OF_WHOLE_IN_SWAP: f64 = 0.9;
/// The chance that a partner goes straight to the bin that the part has left.
const CHANCE_OF_DIRECT_SWAP: f64 = 0.8;
/// The chance that a bin is picked whatever its room, since cut items may make room in one that has none.
const CHANCE_OF_ANY_ROOM: f64 = 0.3;

/// Where a part is sent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    /// A bin that held the item in the old map.
    Home,
    /// A bin with another part of the item.
    Sibling,
    /// A bin with a free slot, and perhaps enough room.
    FreeSlot,
    /// A bin with room, from which another part must leave.
    Roomy,
    /// The bin of a part of about its size that has moved already or is new, and so can move again for nothing.
    LoosePartner,
    /// The bin of any item of about its size.
    AnyPartner,
    /// All parts of the bin trade places with those of another.
    WholeBin,
}

impl Destination {
    fn random(rng: &mut Rng) -> Self {
        match rng.random_range(0..20_u32) {
            0..2 => Self::Home,
            2..4 => Self::Sibling,
            4..8 => Self::FreeSlot,
            8..12 => Self::Roomy,
            12..17 => Self::LoosePartner,
            17..19 => Self::AnyPartner,
            _ => Self::WholeBin,
        }
    }
}

/// Where a part that is pushed out goes: to the first of these places that it has, or else to a free slot.
#[derive(Clone, Copy)]
enum Refuge {
    /// The source is the bin that the step began at.
    SourceOrSibling,
    SiblingOrHome,
    Sibling,
    Home,
    Roomy,
}

/// Each comes as often as it is listed.
const REFUGES: [Refuge; 8] = {
    use Refuge::{Home, Roomy, Sibling, SiblingOrHome, SourceOrSibling};
    [SourceOrSibling, SourceOrSibling, SourceOrSibling, SourceOrSibling, SiblingOrHome, Sibling, Home, Roomy]
};

/// Makes random steps on a state.
pub(crate) struct Stepper {
    pub(crate) rng: Rng,
    flow: Flow,
    /// The amount and the item of each loose part, sorted. It may be out of date.
    loose: Vec<(i64, u32)>,
    steps_until_listing: usize,
    /// The size and the number of each item, sorted. It is empty until it is needed.
    by_size: Vec<(i64, u32)>,
    num_steps: usize,
}

impl Stepper {
    pub(crate) fn new(rng: Rng) -> Self {
        Self {
            rng,
            flow: Flow::default(),
            loose: Vec::new(),
            steps_until_listing: 0,
            by_size: Vec::new(),
            num_steps: 0,
        }
    }

    /// The parts that were looked at since the last call, as a measure of effort.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.flow.steps)
    }

    /// Changes the state without confirming that. Returns whether every rule and the stock are kept, overflow aside.
    pub(crate) fn step(&mut self, state: &mut State<'_>, penalty: f64) -> bool {
        self.keep_lists_fresh(state);
        if self.rearrange(state).is_none() || !state.is_affordable() {
            return false;
        }
        let mut touched = SmallVec::<[usize; 8]>::new();
        for bin in state.touched() {
            if !touched.contains(&bin) {
                touched.push(bin);
            }
        }
        if touched.iter().any(|&bin| state.bins[bin].parts.len() > state.kind_of(bin).k) {
            return false;
        }
        for bin in touched {
            self.flow.settle(state, bin, penalty, REACH);
        }
        true
    }

    fn keep_lists_fresh(&mut self, state: &State<'_>) {
        self.num_steps += 1;
        // Sorting all items is worth it only once the search has taken about as long.
        if self.by_size.is_empty() && self.num_steps * ITEMS_SORTED_PER_STEP > state.places.len() {
            self.by_size = state.setting.model.items_by_size();
        }
        if self.steps_until_listing == 0 {
            let parts = state.disturbed.iter().flat_map(|&bin| &state.bins[bin as usize].parts);
            self.loose.clear();
            self.loose.extend(parts.filter(|part| part.old == 0).map(|part| (part.amount, part.item)));
            self.loose.sort_unstable();
            self.steps_until_listing = MIN_STEPS_PER_LISTING + state.disturbed.len() + self.loose.len();
        }
        self.steps_until_listing -= 1;
    }

    /// Sends a random part somewhere, and makes way for it there. `None` if that breaks a rule or finds no bin.
    fn rearrange(&mut self, state: &mut State<'_>) -> Option<()> {
        let (source, part, overflow) = self.pick_part(state)?;
        let (item, rules) = (part.item, state.item(part.item));
        let destination = Destination::random(&mut self.rng);
        if destination == Destination::WholeBin {
            return self.trade_bins(state, source, item);
        }
        let is_swap = matches!(destination, Destination::LoosePartner | Destination::AnyPartner);
        let is_whole = !rules.may_be_cut()
            || self.rng.random_bool(if is_swap { CHANCE_OF_WHOLE_IN_SWAP } else { CHANCE_OF_WHOLE });
        let wanted = if is_whole { part.amount } else { overflow.min(part.amount) };
        let (target, partner) = if is_swap {
            let partner = self.partner(state, destination, part.amount, source, overflow)?;
            (self.bin_of(state, partner), Some(partner))
        } else {
            (self.target(state, destination, item, wanted)?, None)
        };
        let amount = if is_whole { part.amount } else { self.piece(state, part, target, overflow)? };
        let leaving = partner.and_then(|partner| state.part(partner, target)).copied();
        if !state.pass(item, source, target, amount) {
            return None;
        }
        match leaving {
            Some(partner) if partner.item == item => None,
            Some(partner) if is_whole && self.rng.random_bool(CHANCE_OF_DIRECT_SWAP) => {
                state.pass(partner.item, target, source, partner.amount).then_some(())
            }
            _ => self.make_way(state, source, target, item, leaving),
        }
    }

    /// An item to swap with a part: one that is smaller by about the overflow, or larger by about half the room of the bin.
    fn partner(&mut self, state: &State<'_>, among: Destination, size: i64, bin: usize, overflow: i64) -> Option<u32> {
        let list = if among == Destination::LoosePartner { &self.loose } else { &self.by_size };
        let size = if self.rng.random() { size - overflow } else { size + state.bins[bin].room.max(0) / 2 };
        (!list.is_empty()).then(|| list[position_near(list, size, &mut self.rng)].1)
    }

    /// A bin, one of its parts, and the overflow that made it interesting.
    fn pick_part(&mut self, state: &State<'_>) -> Option<(usize, Part, i64)> {
        let overfull = state.buckets.overfull();
        let mut overflow = 0;
        let mut bin = if !overfull.is_empty() && self.rng.random_bool(CHANCE_OF_OVERFULL) {
            let bin = pick(overfull, &mut self.rng) as usize;
            overflow = state.bins[bin].overflow();
            bin
        } else if !self.loose.is_empty() && self.rng.random_bool(CHANCE_OF_LOOSE) {
            let (_, item) = pick(&self.loose, &mut self.rng);
            let bin = self.bin_of(state, item);
            if self.rng.random_bool(CHANCE_OF_SAME_PART) {
                return Some((bin, *state.part(item, bin)?, state.bins[bin].overflow()));
            }
            bin
        } else if state.disturbed.is_empty() {
            return None;
        } else {
            pick(&state.disturbed, &mut self.rng) as usize
        };
        // Any bin that cut items link to this one can relieve it.
        loop {
            if state.bins[bin].parts.is_empty() {
                return None;
            }
            let part = pick(&state.bins[bin].parts, &mut self.rng);
            if state.places[part.item as usize].len() == 1 || self.rng.random_bool(CHANCE_OF_STOPPING) {
                return Some((bin, part, overflow));
            }
            bin = self.bin_of(state, part.item);
        }
    }

    fn bin_of(&mut self, state: &State<'_>, item: u32) -> usize {
        pick(&state.places[item as usize], &mut self.rng) as usize
    }

    fn target(&mut self, state: &State<'_>, destination: Destination, item: u32, amount: i64) -> Option<usize> {
        let room = if self.rng.random_bool(CHANCE_OF_ANY_ROOM) { 0 } else { amount };
        match destination {
            Destination::Home => {
                let homes = state.setting.homes_of(item);
                (!homes.is_empty()).then(|| pick(homes, &mut self.rng).1 as usize)
            }
            Destination::Sibling => Some(self.bin_of(state, item)),
            Destination::FreeSlot => state.buckets.draw(Shelf::WithSlot(room), &mut self.rng),
            _ if room == 0 => Some(self.rng.random_range(0..state.bins.len())),
            _ => state.buckets.draw(Shelf::WithoutSlot(room / 2), &mut self.rng),
        }
    }

    /// Less than all of a part: enough to end the overflow, to fill the target, or to bring the part back to what it was.
    fn piece(&mut self, state: &State<'_>, part: Part, target: usize, overflow: i64) -> Option<i64> {
        let rules = state.item(part.item);
        // A choice that does not apply fills the target instead.
        let wanted = match self.rng.random_range(0..4_u32) {
            0 | 1 if overflow > 0 => rules.covering(overflow),
            0 if part.amount > part.old && part.old > 0 => rules.within(part.amount - part.old),
            3 => rules.within(self.rng.random_range(0..=part.amount)),
            _ => rules.within(state.bins[target].room - state.setting.model.gap),
        };
        let least = if state.part(part.item, target).is_some() { rules.grain } else { rules.least };
        let most = part.amount - rules.least;
        (least <= most).then(|| wanted.clamp(least, most))
    }

    /// Pushes parts on until every bin has the slots for its own. `arrived` has just come from `source` to `bin`.
    fn make_way(
        &mut self,
        state: &mut State<'_>,
        source: usize,
        mut bin: usize,
        mut arrived: u32,
        mut leaving: Option<Part>,
    ) -> Option<()> {
        for _ in 0..MAX_EJECTIONS {
            let has_slot = state.bins[bin].parts.len() <= state.kind_of(bin).k;
            if leaving.is_none() && has_slot && (state.bins[bin].overflow() == 0 || self.rng.random()) {
                break;
            }
            let Some(part) = leaving.take().or_else(|| self.cheap_part(state, bin, arrived)) else { break };
            let target = self.refuge(state, part, bin, source)?;
            if !state.pass(part.item, bin, target, part.amount) {
                return None;
            }
            bin = target;
            arrived = part.item;
        }
        Some(())
    }

    /// A bin for a part that is pushed out of `bin`, in a step that began at `source`.
    fn refuge(&mut self, state: &State<'_>, part: Part, bin: usize, source: usize) -> Option<usize> {
        let source_has_slot = bin != source && state.bins[source].parts.len() < state.kind_of(source).k;
        let is_cut = state.places[part.item as usize].len() > 1;
        let is_away_from_home = || part.old == 0 && !state.setting.homes_of(part.item).is_empty();
        let destination = match pick(&REFUGES, &mut self.rng) {
            Refuge::SourceOrSibling if source_has_slot => return Some(source),
            Refuge::SourceOrSibling | Refuge::SiblingOrHome | Refuge::Sibling if is_cut => {
                return Some(self.other_bin_of(state, part.item, bin));
            }
            Refuge::SiblingOrHome | Refuge::Home if is_away_from_home() => Destination::Home,
            Refuge::Roomy => Destination::Roomy,
            _ => Destination::FreeSlot,
        };
        self.target(state, destination, part.item, part.amount)
    }

    /// A random bin other than this one that has a part of the item. Panics if the item is not cut.
    fn other_bin_of(&mut self, state: &State<'_>, item: u32, bin: usize) -> usize {
        let places = &state.places[item as usize];
        let other = pick(&places[1..], &mut self.rng) as usize;
        if other == bin { places[0] as usize } else { other }
    }

    /// Of two random parts in the bin, the one that has less to lose by leaving.
    fn cheap_part(&mut self, state: &State<'_>, bin: usize, but: u32) -> Option<Part> {
        let parts = &state.bins[bin].parts;
        let last = parts.len().checked_sub(1).filter(|&last| last > 0)?;
        let mut other =
            || Some(pick(&parts[..last], &mut self.rng)).filter(|part| part.item != but).unwrap_or(parts[last]);
        [other(), other()].into_iter().min_by_key(|part| part.amount.min(part.old))
    }

    /// Swaps all that a bin holds with the old bin of one of its items, or with a bin that has room.
    fn trade_bins(&mut self, state: &mut State<'_>, bin: usize, item: u32) -> Option<()> {
        let destination = if state.part(item, bin)?.old == 0 { Destination::Home } else { Destination::FreeSlot };
        let other =
            self.target(state, destination, item, state.kind_of(bin).capacity / 2).filter(|&other| other != bin)?;
        let contents = [(bin, other), (other, bin)].map(|(from, to)| (state.bins[from].parts.clone(), from, to));
        for (parts, from, to) in &contents {
            for part in parts {
                if !state.item(part.item).may_join(state.kind_of(*to)) {
                    return None;
                }
                state.set(part.item, *from, None);
            }
        }
        for (parts, _, to) in contents {
            for part in parts {
                state.set(part.item, to, Some(part.amount));
            }
        }
        Some(())
    }
}
