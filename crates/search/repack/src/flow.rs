//! The best amounts near one bin, for the parts that there are.
//!
//! Cut items link their bins, and passing some of each item along a chain of them shifts load from its first bin to its
//! last. The amounts that move least are a minimum-cost flow on those links, with a penalty on overflow. A change to
//! one bin can only make chains through that bin worthwhile, so only those are tried.

use splitpack_core::numbers::gcd;

use crate::state::{Part, State};

/// The most chains that are taken for one bin.
const MAX_CHAINS: usize = 6;

/// Shifts load along chains. It keeps its lists from call to call.
#[derive(Default)]
pub(crate) struct Flow {
    /// The bins that were reached from the first, each after the one that it was reached from.
    reached: Vec<Reached>,
    /// For each bin, the last search that reached it.
    last_search: Vec<u64>,
    num_searches: u64,
    /// The parts that were looked at so far, as a measure of effort.
    pub(crate) steps: usize,
}

#[derive(Clone, Copy)]
struct Reached {
    bin: usize,
    parent: usize,
    /// The item that links it to its parent.
    link: u32,
    /// What all amounts on the chain must be multiples of.
    grain: i64,
    /// From the first bin to this one, and back.
    outwards: Stretch,
    inwards: Stretch,
}

/// Each unit that is shifted moves `cost` more, for up to `length` units.
#[derive(Clone, Copy)]
struct Stretch {
    cost: i64,
    length: i64,
}

impl Stretch {
    const FREE: Self = Self { cost: 0, length: i64::MAX };

    /// The stretch, once an item whose parts keep at least `floor` is passed from one part to another as well.
    #[inline]
    fn passing(self, from: &Part, to: &Part, floor: i64) -> Self {
        let (loses, floor) = if from.amount > from.old { (0, floor.max(from.old)) } else { (1, floor) };
        let (regains, most) = if to.amount < to.old { (1, to.old - to.amount) } else { (0, i64::MAX) };
        Self { cost: self.cost + loses - regains, length: self.length.min(from.amount - floor).min(most) }
    }
}

/// The best bin for one end of a chain.
#[derive(Clone, Copy)]
struct End {
    /// Its position among those reached.
    position: usize,
    cost: f64,
    length: i64,
}

impl End {
    /// `other` has the cost and the length of its bin alone, and `stretch` those of the chain to it.
    #[inline]
    fn replace_if_cheaper(&mut self, other: Self, stretch: Stretch) {
        let cost = other.cost + stretch.cost as f64;
        if cost < self.cost {
            *self = Self { position: other.position, cost, length: other.length.min(stretch.length) };
        }
    }
}

impl Flow {
    /// Takes the chains through a bin that pay, where each unit of overflow costs `penalty`. It looks at no more than
    /// about `reach` bins.
    pub(crate) fn settle(&mut self, state: &mut State<'_>, bin: usize, penalty: f64, reach: usize) {
        for _ in 0..MAX_CHAINS {
            self.search(state, bin, reach);
            if self.reached.len() == 1 || !self.take_best_chain(state, penalty) {
                return;
            }
        }
    }

    /// Lists the bins that cut items link to this one, the nearest first.
    fn search(&mut self, state: &State<'_>, bin: usize, reach: usize) {
        self.num_searches += 1;
        self.last_search.resize(state.bins.len(), 0);
        self.last_search[bin] = self.num_searches;
        self.reached.clear();
        let (outwards, inwards) = (Stretch::FREE, Stretch::FREE);
        self.reached.push(Reached { bin, parent: 0, link: u32::MAX, grain: 1, outwards, inwards });
        for parent in 0.. {
            let Some(&near) = self.reached.get(parent).filter(|_| self.reached.len() < reach) else { return };
            self.steps += state.bins[near.bin].parts.len();
            for part in state.bins[near.bin].parts.iter().filter(|part| part.item != near.link) {
                let item = state.item(part.item);
                if part.amount == item.size {
                    continue;
                }
                let floor = if item.least == item.grain { 0 } else { item.least };
                let grain = least_common_multiple(near.grain, item.grain);
                for bin in state.places[part.item as usize].iter().rev().take(reach).map(|&bin| bin as usize) {
                    if std::mem::replace(&mut self.last_search[bin], self.num_searches) != self.num_searches
                        && let Some(far) = state.part(part.item, bin)
                    {
                        let outwards = near.outwards.passing(part, far, floor);
                        let inwards = near.inwards.passing(far, part, floor);
                        self.reached.push(Reached { bin, parent, link: part.item, grain, outwards, inwards });
                    }
                }
            }
        }
    }

    /// Shifts load from the cheapest source to the cheapest sink among the bins reached. Returns whether that paid.
    fn take_best_chain(&self, state: &mut State<'_>, penalty: f64) -> bool {
        let mut source = End { position: 0, cost: f64::INFINITY, length: 0 };
        let mut sink = source;
        for (position, &Reached { bin, grain, outwards, inwards, .. }) in self.reached.iter().enumerate() {
            let room = state.bins[bin].room;
            if inwards.length >= grain {
                // An overfull bin gains by giving, up to its overflow in whole grains.
                let (cost, length) =
                    if room < 0 { (-penalty, (grain - 1).saturating_sub(room)) } else { (0.0, i64::MAX) };
                source.replace_if_cheaper(End { position, cost, length }, inwards);
            }
            if outwards.length >= grain {
                let (cost, length) = if room >= grain { (0.0, room) } else { (penalty, i64::MAX) };
                sink.replace_if_cheaper(End { position, cost, length }, outwards);
            }
        }
        if source.cost + sink.cost > -1e-9 {
            return false;
        }
        let grain = least_common_multiple(self.reached[source.position].grain, self.reached[sink.position].grain);
        let amount = source.length.min(sink.length) / grain * grain;
        if amount > 0 {
            self.shift(state, source.position, amount);
            self.shift(state, sink.position, -amount);
        }
        amount > 0
    }

    /// Shifts load from a bin that was reached to the first one.
    fn shift(&self, state: &mut State<'_>, mut position: usize, amount: i64) {
        while position > 0 {
            let Reached { bin, parent, link, .. } = self.reached[position];
            for (bin, gain) in [(bin, -amount), (self.reached[parent].bin, amount)] {
                let sum = state.part(link, bin).map_or(0, |part| part.amount) + gain;
                state.set(link, bin, Some(sum).filter(|&sum| sum > 0));
            }
            position = parent;
        }
    }
}

/// The least common multiple, or the largest number if it is beyond that.
#[inline]
fn least_common_multiple(one: i64, other: i64) -> i64 {
    if one == other || one == 1 { other } else { (one / gcd(one as u128, other as u128) as i64).saturating_mul(other) }
}
