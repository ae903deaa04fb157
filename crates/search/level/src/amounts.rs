//! The most even amounts for cut items that keep to their bins, by the decomposition algorithm for polymatroids
//! (S. Fujishige, Mathematics of Operations Research 5(2), 1980; H. Groenevelt, European Journal of Operational Research
//! 54(2), 1991).
//!
//! Bins that cut items link get the loads that they would have if any amount could pass between them. A flow moves as
//! much as the parts allow. If some bins stay above their targets, they and the others are each evened out again.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::{FxHashMap, FxHashSet};
use splitpack_core::Rational;
use splitpack_core::numbers::Number;
use splitpack_engine::Effort;

use crate::loads::Loads;

const NANOS_PER_STEP: u64 = 120;
const NANOS_PER_TARGET: u64 = 600;

/// A bin, and the position of a part in it.
type Place = (usize, usize);

/// An item in several parts.
struct CutItem<N> {
    places: Vec<Place>,
    /// No part may become smaller. If this is 0, a part may vanish.
    least: N,
}

/// Evens out the amounts. It is exact if all cut items have the same grain, or none, and the effort lasts.
pub(crate) fn even_out<N: Number>(loads: &mut Loads<'_, N>, effort: &mut Effort) {
    let (setting, mut places) = (loads.setting, BTreeMap::<u32, Vec<Place>>::new());
    for (bin, contents) in loads.bins.iter().enumerate() {
        for (at, part) in contents.parts.iter().enumerate().filter(|(_, part)| loads.num_pieces[part.item as usize] > 1)
        {
            places.entry(part.item).or_default().push((bin, at));
        }
    }
    let mut by_step: BTreeMap<Option<&Rational>, Vec<CutItem<N>>> = BTreeMap::new();
    for (&item, places) in &places {
        let rules = setting.instance.rules_of(item as usize);
        let Some(least) = N::from_rational(rules.min_piece.cloned().unwrap_or_default().into()) else { continue };
        let step = rules.grain.map(|grain| grain.as_rational()).or(setting.free_step.as_ref());
        by_step.entry(step).or_default().push(CutItem { places: places.clone(), least });
    }
    for (step, items) in by_step.into_iter().rev() {
        Network::new(loads, items, step.and_then(|step| N::from_rational(step.clone()))).even_out(effort);
    }
    // A cut item has a size above 0, so one of its parts stays.
    for bin in places.values().flatten().map(|&(bin, _)| bin) {
        loads.bins[bin].parts.retain(|part| {
            let has_vanished = part.size.is_nil() && places.contains_key(&part.item);
            loads.num_pieces[part.item as usize] -= u32::from(has_vanished);
            !has_vanished
        });
    }
}

/// The cut items that move in the same steps, and their bins.
struct Network<'a, 'b, N> {
    loads: &'a mut Loads<'b, N>,
    items: Vec<CutItem<N>>,
    /// For each bin that has any of them, those items and the positions of their parts.
    items_in: BTreeMap<usize, Vec<(usize, usize)>>,
    /// `None` if they move by any amount.
    step: Option<N>,
}

/// For each bin that a search has reached, the item that leads there, with the part that gives and the one that takes.
type Arrivals = FxHashMap<usize, Option<(usize, Place, Place)>>;

impl<'a, 'b, N: Number> Network<'a, 'b, N> {
    fn new(loads: &'a mut Loads<'b, N>, items: Vec<CutItem<N>>, step: Option<N>) -> Self {
        let mut items_in: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        for (number, item) in items.iter().enumerate() {
            for &(bin, at) in &item.places {
                items_in.entry(bin).or_default().push((number, at));
            }
        }
        Self { loads, items, items_in, step }
    }

    fn even_out(&mut self, effort: &mut Effort) {
        let mut open = self.linked_sets(self.items_in.keys().copied().collect());
        while let Some(bins) = open.pop().filter(|_| *effort > Effort::default()) {
            effort.spend(Effort::of(bins.len(), NANOS_PER_TARGET));
            let stuck = self.flow_to_targets(&bins, effort);
            if !stuck.is_empty() {
                let (above, others) = bins.into_iter().partition(|bin| stuck.contains(bin));
                open.extend([above, others].into_iter().flat_map(|bins| self.linked_sets(bins)));
            }
        }
    }

    /// The sets of two or more of these bins that items link with each other.
    fn linked_sets(&self, bins: Vec<usize>) -> Vec<Vec<usize>> {
        let mut unseen: FxHashSet<usize> = bins.iter().copied().collect();
        let (mut sets, mut followed) = (Vec::new(), FxHashSet::default());
        for first in bins {
            let mut set = Vec::from_iter(unseen.take(&first));
            let mut next = 0;
            while let Some(&bin) = set.get(next) {
                for &(item, _) in self.items_in[&bin].iter().filter(|&&(item, _)| followed.insert(item)) {
                    set.extend(self.items[item].places.iter().filter_map(|(other, _)| unseen.take(other)));
                }
                next += 1;
            }
            sets.extend((set.len() > 1).then_some(set));
        }
        sets
    }

    /// How far each bin is above the load that it would have if any number of steps could pass between them.
    fn excesses(&self, bins: &[usize]) -> FxHashMap<usize, N> {
        let capacity = |at: usize| self.loads.setting.capacity(self.loads.bins[bins[at]].kind);
        let loads: Vec<Rational> =
            bins.iter().map(|&bin| self.loads.load_of(&self.loads.bins[bin].parts).to_rational()).collect();
        let fill = loads.iter().sum::<Rational>() / (0..bins.len()).map(capacity).sum::<Rational>();
        let mut excesses: Vec<Rational> =
            loads.iter().enumerate().map(|(at, load)| load - fill.times(capacity(at))).collect();
        if let Some(step) = self.step.as_ref().map(N::to_rational) {
            // Every bin goes down to that fill or below. What is left goes, step by step, where it fills a bin least.
            for excess in &mut excesses {
                *excess = excess.ceil_div(&step) * &step;
            }
            let offer = |at: usize, excess: &Rational| {
                let target = loads[at].minus(excess);
                (Reverse(target.plus(&step) / capacity(at)), target / capacity(at), excess.clone(), at)
            };
            let mut offers: BinaryHeap<_> = excesses.iter().enumerate().map(|(at, excess)| offer(at, excess)).collect();
            let mut left: Rational = excesses.iter().sum();
            while let Some((.., at)) = offers.pop().filter(|_| left.is_positive()) {
                left -= &step;
                excesses[at] -= &step;
                offers.push(offer(at, &excesses[at]));
            }
        }
        bins.iter()
            .copied()
            .zip(excesses.into_iter().map(|excess| N::from_rational(excess).unwrap_or_default()))
            .collect()
    }

    /// Moves amounts from the bins above their targets to those below. Returns the bins that such amounts can still
    /// reach, which are none if all targets are met.
    fn flow_to_targets(&mut self, bins: &[usize], effort: &mut Effort) -> FxHashSet<usize> {
        let mut excesses = self.excesses(bins);
        let mut stuck = FxHashSet::default();
        for &source in bins {
            while excesses[&source] > N::default() && !stuck.contains(&source) && *effort > Effort::default() {
                match self.search(source, &excesses, effort) {
                    (arrivals, Some(sink)) => self.push(source, sink, &arrivals, &mut excesses),
                    (arrivals, None) => stuck.extend(arrivals.into_keys()),
                }
            }
        }
        stuck
    }

    /// The most that a part can give away.
    fn spare(&self, item: usize, (bin, at): Place) -> N {
        let spare = self.loads.bins[bin].parts[at].size.minus(&self.items[item].least).max(N::default());
        self.step.as_ref().map_or(spare.clone(), |step| spare.floor_div(step).times(step))
    }

    /// A breadth-first search from `source` for a bin below its target, among those that have an excess.
    fn search(&self, source: usize, excesses: &FxHashMap<usize, N>, effort: &mut Effort) -> (Arrivals, Option<usize>) {
        let mut arrivals = Arrivals::from_iter([(source, None)]);
        let (mut queue, mut next, mut followed) = (vec![source], 0, FxHashSet::default());
        while let Some(&bin) = queue.get(next) {
            next += 1;
            for &(item, at) in &self.items_in[&bin] {
                if self.spare(item, (bin, at)).is_nil() || !followed.insert(item) {
                    continue;
                }
                for &place in &self.items[item].places {
                    effort.spend(Effort::of(1, NANOS_PER_STEP));
                    let (other, _) = place;
                    let Some(excess) = excesses.get(&other).filter(|_| !arrivals.contains_key(&other)) else {
                        continue;
                    };
                    arrivals.insert(other, Some((item, (bin, at), place)));
                    if *excess < N::default() {
                        return (arrivals, Some(other));
                    }
                    queue.push(other);
                }
            }
        }
        (arrivals, None)
    }

    fn push(&mut self, source: usize, sink: usize, arrivals: &Arrivals, excesses: &mut FxHashMap<usize, N>) {
        let path: Vec<_> = std::iter::successors(arrivals[&sink], |&(_, (bin, _), _)| arrivals[&bin]).collect();
        let wanted = excesses[&source].clone().min(N::default().minus(&excesses[&sink]));
        let amount = path.iter().map(|&(item, from, _)| self.spare(item, from)).fold(wanted, Ord::min);
        for (_, from, to) in path {
            self.loads.bins[from.0].parts[from.1].size -= &amount;
            self.loads.bins[to.0].parts[to.1].size += &amount;
        }
        excesses.entry(source).and_modify(|excess| *excess -= &amount);
        excesses.entry(sink).and_modify(|excess| *excess += &amount);
        self.loads.has_changed = true;
    }
}
