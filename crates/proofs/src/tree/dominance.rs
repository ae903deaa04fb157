//! The patterns that a tree may leave out, because an exchange with the other bins or groups would improve them.
//! `docs/proofs.md` proves the rules.

use super::model::{Form, Model};
use super::patterns::Bin;
use crate::int::{Int, ONE, ZERO, index, int, remainder, sum};

/// Of up to this many items, every subset is tried.
pub(super) const MAX_ITEMS_FOR_SUBSETS: usize = 6;
/// Of more, each by itself, the pairs among the first so many, and in a group each `k - 1` neighbours.
const MAX_ITEMS_FOR_PAIRS: usize = 40;

/// The most that a pattern may waste, up to `limit`, before it could exchange some of these items. They are given by
/// their loads, and do not include the named one. `is_outside` says whether other patterns have an item of a class.
pub(super) fn most_waste(model: &Model, items: &[Int], mut limit: Int, is_outside: impl Fn(usize) -> bool) -> Int {
    let loads = &model.loads;
    for (count, load) in sets_to_try(items, model.period()) {
        let (may_shed, may_swap) = match model.form {
            Form::Bins { has_scarce_slots, .. } => (false, count == ONE || !has_scarce_slots),
            Form::Groups { period, .. } => (remainder(count, period) == ZERO, remainder(count - ONE, period) == ZERO),
        };
        if may_shed && load <= ZERO {
            limit = limit.min(-load - ONE);
        }
        // Equal items must not displace each other.
        let least = if count == ONE { load + ONE } else { load };
        let smallest_first = (0..loads.partition_point(|&other| other >= least)).rev();
        let mut within = smallest_first.take_while(|&class| may_swap && loads[class] - load <= limit);
        if let Some(class) = within.find(|&class| is_outside(class)) {
            limit = loads[class] - load - ONE;
        }
    }
    limit
}

/// The same for a pattern that gets further items, which it could give away all together with some of these.
/// `is_outside` must be false for every class that may still be added.
pub(super) fn most_waste_in_the_end(model: &Model, items: &[Int], bin: Bin, is_outside: impl Fn(usize) -> bool) -> Int {
    let (loads, mut limit) = (&model.loads, bin.most_waste);
    for (count, load) in sets_to_try(items, model.period()).into_iter().chain([(ZERO, ZERO)]) {
        let may_swap = match model.form {
            // An item of size 0 that is given away could be added again.
            Form::Bins { has_scarce_slots, .. } => !has_scarce_slots && loads.last() != Some(&ZERO),
            Form::Groups { period, .. } => remainder(count + bin.num_missing(period) - ONE, period) == ZERO,
        };
        let most = bin.room + load;
        let largest_first = loads.partition_point(|&other| other > most)..loads.len();
        let mut within = largest_first.take_while(|&class| may_swap && most - loads[class] <= limit);
        if let Some(class) = within.find(|&class| is_outside(class)) {
            limit = most - loads[class] - ONE;
        }
    }
    most_waste(model, items, limit, is_outside)
}

/// The number of items and the load of each set.
fn sets_to_try(items: &[Int], period: Option<Int>) -> Vec<(Int, Int)> {
    let mut sets: Vec<(Int, Int)> = Vec::new();
    for (place, &load) in items.iter().enumerate() {
        if items.len() <= MAX_ITEMS_FOR_SUBSETS {
            sets.extend(sets.clone().into_iter().map(|(count, total)| (count + ONE, total + load)));
        } else if place < MAX_ITEMS_FOR_PAIRS {
            sets.extend(items[..place].iter().map(|&other| (int(2), other + load)));
        }
        sets.push((ONE, load));
    }
    if let Some(period) = period.filter(|_| items.len() > MAX_ITEMS_FOR_SUBSETS) {
        sets.extend(items.windows(index(period)).map(|neighbours| (period, sum(neighbours.iter().copied()))));
    }
    sets
}
