//! Which item a node names.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::RngExt;
use rand::seq::SliceRandom;
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_engine::annealing::Rng;

use crate::{Limits, Listed, Lister, Pattern, Rest, StepBudget};

/// A listing gets so many steps for each pattern that is wanted, and for the first few more for each class.
const STEPS_PER_PATTERN: i64 = 1500;
const STEPS_PER_CLASS: i64 = 16;
const MANY_PATTERNS: usize = 32;
/// Once a node has spent this much on finding the item with the fewest patterns, it takes the best so far.
const NAMING_EFFORT: Effort = Effort::from_millis(3);
/// With few classes it spends only this much for each.
const NAMING_NANOS_PER_CLASS: u64 = 20_000;
/// Before the first choice on the path it gets this more for each pair of classes, and after each choice half as much.
const NAMING_NANOS_PER_PAIR: u64 = 256;
/// It gives up after this, which is enough for a thousand classes, since all other workers wait for its turn to end.
const MOST_NAMING_EFFORT: Effort = Effort::from_millis(400);
/// So many patterns of each item are kept from node to node. While they last, they show that it is not the one to name.
const PATTERNS_KEPT: usize = 16;

/// A varied guess skips one item in so many, and gives up at one in so many.
const SKIPPING_ODDS: u32 = 3;
const GIVING_UP_ODDS: u32 = 40;

/// What the last listing for an item has shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct Known {
    /// Some of its patterns.
    patterns: Vec<Pattern>,
    /// How often in a row a listing ran out of steps.
    num_failures: usize,
}

/// An item, as its class, with its patterns. Without a class, they are the shortest patterns of all.
#[derive(Debug, Default)]
pub(crate) struct Named {
    pub(crate) class: Option<usize>,
    pub(crate) listed: Listed,
}

/// The search for the item to name at one node.
pub(crate) struct Naming<'a, L> {
    pub(crate) lister: L,
    pub(crate) rest: &'a Rest,
    /// For each class.
    pub(crate) known: &'a mut [Known],
    /// If set, it varies what is guessed and tried first.
    pub(crate) chance: Option<&'a mut Rng>,
    pub(crate) stop: &'a StopRule,
}

impl<L: Lister> Naming<'_, L> {
    /// The item that has the fewest patterns, with the most promising last. They are complete if they are at most
    /// `width`, and were not too hard to find. A good name is worth the more, the fewer choices lie above the node.
    pub(crate) fn fewest_patterns(&mut self, width: usize, num_choices_above: usize, spent: &mut Effort) -> Named {
        let mut queue = self.likely_counts(spent);
        let more_effort = Effort::of(queue.len().pow(2), NAMING_NANOS_PER_PAIR >> num_choices_above.min(32))
            .min(MOST_NAMING_EFFORT.divided_by(3).times(2));
        let deadline = *spent + Effort::of(queue.len(), NAMING_NANOS_PER_CLASS).min(NAMING_EFFORT) + more_effort;
        let end = *spent + MOST_NAMING_EFFORT;
        let mut best = Named::default();
        while let Some(Reverse((at_least, was_put_off, position))) = queue.pop() {
            let Listed { patterns, is_complete } = &best.listed;
            let (fewest, is_late) = (if *is_complete { patterns.len() } else { width + 1 }, *spent > deadline);
            if at_least >= fewest || (*is_complete && (fewest <= 1 || is_late)) || *spent > end || self.stop.is_due() {
                break;
            }
            let is_last_resort = width > 1 && !is_complete && (is_late || 2 * at_least + 1 >= width);
            if is_last_resort && let Some(shortest) = self.shortest(width, spent) {
                return shortest;
            }
            let most = if is_last_resort { width } else { (2 * at_least + 1).min(fewest - 1) };
            let named = self.list(position, most, u64::MAX, spent);
            self.remember(position, &named.listed, most);
            if is_last_resort {
                best = named;
                break;
            } else if !named.listed.is_complete {
                queue.push(Reverse((most + 1, false, position)));
            } else if is_one_pair(&named.listed.patterns) && !was_put_off {
                queue.push(Reverse((1, true, position)));
            } else {
                best = named;
            }
        }
        self.in_order(best)
    }

    /// The shortest patterns, if they are at most `width`. They are often far easier to list than those of any one item.
    pub(crate) fn shortest(&mut self, width: usize, spent: &mut Effort) -> Option<Named> {
        let listed = self.lister.list_shortest(self.limits(width, u64::MAX), spent)?;
        listed.is_complete.then(|| self.in_order(Named { class: None, listed }))
    }

    /// Puts the most promising pattern last.
    fn in_order(&mut self, mut best: Named) -> Named {
        match &mut self.chance {
            Some(rng) => best.listed.patterns.shuffle(rng),
            None => best.listed.patterns.reverse(),
        }
        best.listed.patterns.sort_by_cached_key(|pattern| (self.lister.margins(pattern), Reverse(pattern.num_items())));
        best
    }

    /// An item that has just one pattern of at most so many items, with that pattern alone.
    pub(crate) fn only_short_pattern(&mut self, most_items: u64, spent: &mut Effort) -> Option<Named> {
        let mut pair = None;
        let end = *spent + MOST_NAMING_EFFORT;
        for position in 0..self.lister.classes().len() {
            if *spent > end || self.stop.is_due() {
                break;
            }
            if let Some(rng) = &mut self.chance {
                // Those that come first are the safest guesses, so the search often stops short of the others.
                if rng.random_ratio(1, GIVING_UP_ODDS) {
                    break;
                } else if rng.random_ratio(1, SKIPPING_ODDS) {
                    continue;
                }
            }
            let mut named = self.list(position, 1, most_items, spent);
            if std::mem::take(&mut named.listed.is_complete) && named.listed.patterns.len() == 1 {
                if !is_one_pair(&named.listed.patterns) {
                    return Some(named);
                }
                pair = pair.or(Some(named));
            }
        }
        pair
    }

    /// For each position, a number of patterns that its item is likely to have at least, and whether it is put off.
    fn likely_counts(&mut self, spent: &mut Effort) -> BinaryHeap<Reverse<(usize, bool, usize)>> {
        let (lister, rest) = (&self.lister, self.rest);
        let still_has = |(position, &class): (usize, &usize)| {
            let Known { patterns, num_failures } = &mut self.known[class];
            patterns.retain(|pattern| pattern.times_in(rest) > 0 && lister.margins(pattern).iter().all(|&it| it >= 0));
            *spent += Effort::of(patterns.len() + 1, 20);
            Reverse((patterns.len() + *num_failures, is_one_pair(patterns), position))
        };
        lister.classes().iter().enumerate().map(still_has).collect()
    }

    fn list(&self, position: usize, most_patterns: usize, most_items: u64, spent: &mut Effort) -> Named {
        let listed = self.lister.list(position, self.limits(most_patterns, most_items), spent);
        Named { class: Some(self.lister.classes()[position]), listed }
    }

    fn limits(&self, most_patterns: usize, most_items: u64) -> Limits<'_> {
        let for_classes = STEPS_PER_CLASS * (self.lister.classes().len() * most_patterns.min(MANY_PATTERNS)) as i64;
        let steps = STEPS_PER_PATTERN * (most_patterns as i64 + 1) + for_classes;
        Limits { most_patterns, most_items, steps: StepBudget::new(steps, self.stop) }
    }

    fn remember(&mut self, position: usize, listed: &Listed, most_patterns: usize) {
        let known = &mut self.known[self.lister.classes()[position]];
        let has_failed = !listed.is_complete && listed.patterns.len() <= most_patterns;
        known.num_failures = if has_failed { known.num_failures + 1 } else { 0 };
        known.patterns = listed.patterns.iter().take(PATTERNS_KEPT).cloned().collect();
    }
}

/// Such a pattern is often the only one because its second item has displaced several smaller ones. Those then stay, and
/// give other items more patterns. So it is put off while another item is forced.
fn is_one_pair(patterns: &[Pattern]) -> bool {
    matches!(patterns, [only] if only.num_items() == 2)
}
