//! An order of the moves in which none fills a bin above its capacity, or above its limit on any resource.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use rustc_hash::FxHashMap;
use splitpack_core::numbers::Number;
use splitpack_core::origin::Origin;
use splitpack_core::{Move, Packing, Rational, RuledInstance, StopRule};

/// It gives up after so many tries, or once they have looked at a move so often and so many more times for each.
const MAX_TRIES: usize = 100;
const MAX_LOOKS: usize = 300_000;
const MAX_LOOKS_PER_MOVE: usize = 4;
/// It also gives up once the stop rule is due, but not before it has had this long.
const LEAST_TIME: Duration = Duration::from_millis(400);
/// The stop rule is asked after so many looks.
const LOOKS_BETWEEN_CHECKS: usize = 4096;

/// Reorders the moves between bins, which come first. Those that free something follow them, and are put before them if
/// that is needed. Returns whether it has found a safe order.
pub(super) fn put_in_a_safe_order(
    moves: &mut [Move],
    origin: &Origin,
    packing: &Packing,
    instance: &RuledInstance,
    stop: &StopRule,
) -> bool {
    let (num_between, end) =
        (moves.partition_point(Move::is_between_bins), moves.partition_point(|it| it.from.is_some()));
    if num_between == 0 {
        return true;
    }
    let stop = &stop.with_at_least(LEAST_TIME);
    let mut start = Bins::before(&moves[..num_between], origin, packing, instance);
    let mut looks_left = MAX_LOOKS + MAX_LOOKS_PER_MOVE * num_between;
    if start.clone().make_those_that_fit(&mut moves[..num_between], &mut looks_left.clone(), stop) == num_between {
        return true;
    } else if stop.is_due() {
        return false;
    }
    moves[..end].rotate_left(num_between);
    let (frees, between) = moves[..end].split_at_mut(end - num_between);
    frees.iter().for_each(|step| start.make(step));
    for _ in 0..MAX_TRIES {
        let num_made = start.clone().make_those_that_fit(between, &mut looks_left, stop);
        if num_made == between.len() || looks_left == 0 {
            return num_made == between.len();
        }
        // Other moves may have taken the room that these needed, so they come first next time.
        between.rotate_left(num_made);
    }
    start.make_those_that_fit(between, &mut looks_left, stop) == between.len()
}

/// The bins that some move enters.
#[derive(Clone)]
struct Bins<'a> {
    instance: &'a RuledInstance,
    /// For each, what it has left of its room and of each resource. That is below 0 while the old map overfills it.
    spare: FxHashMap<usize, Vec<Rational>>,
    /// What each part takes of the room beyond its amount.
    gap: Rational,
    /// What each holds of each item. It is `None` without a gap or a resource, since the number of parts then costs nothing.
    amounts: Option<FxHashMap<(usize, usize), Rational>>,
}

impl<'a> Bins<'a> {
    fn before(moves: &[Move], origin: &Origin, packing: &Packing, instance: &'a RuledInstance) -> Self {
        let stock = instance.bin_types();
        let types: BTreeMap<&str, _> = stock.iter().map(|kind| (&*kind.name, kind)).collect();
        let runs: BTreeMap<usize, usize> =
            (0..packing.num_runs()).filter_map(|run| Some((packing.number_of(run)?, run))).collect();
        let gap = Rational::from(instance.rules().gap());
        let amounts = (gap.is_positive() || !instance.rules().resources.is_empty()).then(FxHashMap::default);
        let mut bins = Self { instance, spare: FxHashMap::default(), gap, amounts };
        for bin in moves.iter().filter_map(|step| step.to) {
            let name = runs.range(..=bin).next_back().and_then(|(_, &run)| packing.type_of(run));
            bins.spare.entry(bin).or_insert_with(|| instance.true_limits_in(types[name.unwrap_or_default()]));
        }
        for &place in origin.places() {
            if bins.spare.contains_key(&(place.bin as usize)) {
                bins.add(place.bin as usize, place.item as usize, origin.packing().amount_at(place));
            }
        }
        bins
    }

    /// What a bin would take more of its room and of each resource, if it held so much more of an item.
    fn taken_by(&self, bin: usize, item: usize, size: &Rational) -> Vec<Rational> {
        let Some(amounts) = &self.amounts else { return vec![size.clone()] };
        let before = amounts.get(&(bin, item)).cloned().unwrap_or_default();
        let more_parts = i32::from(before.plus(size).is_positive()) - i32::from(before.is_positive());
        let uses = self.instance.rules_of(item).contents.uses.iter().map(|it| it.as_rational().clone() * more_parts);
        [self.gap.clone() * more_parts + size].into_iter().chain(uses).collect()
    }

    fn add(&mut self, bin: usize, item: usize, size: Rational) {
        let taken = self.spare.contains_key(&bin).then(|| self.taken_by(bin, item, &size));
        let Some((spare, taken)) = self.spare.get_mut(&bin).zip(taken) else { return };
        spare.iter_mut().zip(taken).for_each(|(spare, taken)| *spare -= taken);
        if let Some(amounts) = &mut self.amounts {
            *amounts.entry((bin, item)).or_default() += size;
        }
    }

    fn make(&mut self, step: &Move) {
        step.from.into_iter().for_each(|from| self.add(from, step.item, -Rational::from(step.size.clone())));
        step.to.into_iter().for_each(|to| self.add(to, step.item, step.size.clone().into()));
    }

    /// Makes each move as soon as it fits, and brings those to the front in that order. Returns their number.
    fn make_those_that_fit(mut self, moves: &mut [Move], looks_left: &mut usize, stop: &StopRule) -> usize {
        let mut waiting: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (number, step) in moves.iter().enumerate() {
            waiting.entry(step.to.unwrap_or_default()).or_default().push(number);
        }
        let mut to_visit: BTreeSet<usize> = waiting.keys().copied().collect();
        let mut made = Vec::new();
        while let Some(bin) = to_visit.pop_first().filter(|_| *looks_left > 0) {
            waiting.entry(bin).or_default().retain(|&number| {
                let step = &moves[number];
                let is_late = *looks_left > 0 && looks_left.is_multiple_of(LOOKS_BETWEEN_CHECKS) && stop.is_due();
                *looks_left = if is_late { 0 } else { looks_left.saturating_sub(1) };
                let fits = *looks_left > 0
                    && self
                        .taken_by(bin, step.item, step.size.as_rational())
                        .iter()
                        .zip(&self.spare[&bin])
                        .all(|(taken, spare)| taken <= spare);
                if fits {
                    self.make(step);
                    made.push(number);
                    to_visit.extend(step.from);
                }
                !fits
            });
        }
        rearrange(moves, made.iter().chain(waiting.values().flatten()).copied());
        made.len()
    }
}

/// Puts the moves into this order, which lists each by its present place. None is copied.
fn rearrange(moves: &mut [Move], order: impl Iterator<Item = usize>) {
    let mut targets = vec![0; moves.len()];
    order.enumerate().for_each(|(target, place)| targets[place] = target);
    for place in 0..moves.len() {
        while targets[place] != place {
            let target = targets[place];
            moves.swap(place, target);
            targets.swap(place, target);
        }
    }
}
