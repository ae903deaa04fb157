//! Finds the groups that weigh less than 1, in exact integers.
//!
//! A group that uses every slot has `1 + a multiple of k - 1` items and a surplus of `C` or more. This is a
//! resource-constrained shortest path, found by labelling, over (surplus, items mod `k - 1`). Any group can be ordered to gain surplus while it is below `C` and to
//! spend it otherwise, which keeps the surplus in a finite range. Only undominated labels are kept, so the work does
//! not grow with the capacity.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use splitpack_core::StopRule;
use splitpack_engine::Effort;

use super::classes::SizeClasses;
use super::pattern::{Pattern, Priced};
use super::weights::Weights;

const MAX_LABELS: usize = 1_500_000;

/// How hard to look.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// Labels whose surpluses are this close are merged. With 0 the search is exact.
    pub(crate) tolerance: i64,
    pub(crate) max_steps: usize,
}

/// Prices the classes that are in demand.
pub(crate) fn price_on_paths(
    classes: &SizeClasses,
    weights: &Weights,
    demands: &[f64],
    limits: Limits,
    stop: &StopRule,
    effort: &mut Effort,
) -> Priced {
    let capacity = i128::from(classes.capacity);
    let step = |class: usize| {
        let (surplus, weight) = (classes.surplus(class), weights.weights[class]);
        let reduced_weight = i128::from(weight) * capacity - i128::from(weights.slope) * i128::from(surplus);
        Step { class: class as u32, surplus, weight, reduced_weight }
    };
    let all: Vec<Step> = (0..classes.len()).filter(|&class| demands[class] > 0.0).map(step).collect();
    // An item is of no use in a path if a smaller one weighs no more.
    let mut useful: Vec<Step> = all.iter().rev().copied().collect();
    useful.dedup_by(|larger, smaller| smaller.weight <= larger.weight);
    useful.reverse();
    let (spending, gaining) = useful.split_at(useful.partition_point(|step| step.surplus <= 0));

    let mut paths = Paths {
        capacity: classes.capacity,
        period: classes.k - 1,
        one: weights.one,
        max_reduced_weight: i128::from(weights.one - weights.slope) * capacity,
        limits,
        labels: vec![Label { last_gain: i128::MAX, largest_class: u32::MAX, ..Label::default() }],
        fronts: vec![Vec::new(); classes.k - 1],
        queue: BinaryHeap::from([Reverse((0, 0))]),
        endings: Vec::new(),
        steps: 0,
    };
    let is_complete = paths.explore(spending, gaining, stop);
    all.iter().for_each(|step| paths.end_with(step));
    *effort += Effort::of(paths.steps, 5) + Effort::of(all.len(), 400);

    let least_weight = paths.endings.iter().map(|ending| ending.weight).fold(weights.one, i64::min);
    Priced {
        least_weight: (is_complete && limits.tolerance == 0).then_some(least_weight),
        patterns: paths.patterns(demands.len()),
    }
}

/// One item added to a path.
#[derive(Clone, Copy)]
struct Step {
    class: u32,
    surplus: i64,
    weight: i64,
    /// Weight above the line, times the capacity. It is never negative, so it orders the search.
    reduced_weight: i128,
}

#[derive(Clone, Copy, Default)]
struct Label {
    surplus: i64,
    weight: i64,
    reduced_weight: i128,
    /// The reduced weight of its last step, if that gained surplus.
    last_gain: i128,
    residue: usize,
    parent: u32,
    class: u32,
    /// The class of the largest item on the path.
    largest_class: u32,
    is_beaten: bool,
}

/// An undominated label. Along a list of these, surplus and weight both rise.
#[derive(Clone, Copy)]
struct FrontEntry {
    surplus: i64,
    weight: i64,
    label: u32,
}

/// A light group: a path, and then some copies of one class.
struct Ending {
    weight: i64,
    label: u32,
    class: u32,
    copies: usize,
}

struct Paths {
    capacity: i64,
    period: usize,
    one: i64,
    /// A path with this reduced weight can only end at a weight of 1 or more.
    max_reduced_weight: i128,
    limits: Limits,
    labels: Vec<Label>,
    /// The Pareto front for each number of items modulo the period.
    fronts: Vec<Vec<FrontEntry>>,
    queue: BinaryHeap<Reverse<(i128, u32)>>,
    endings: Vec<Ending>,
    steps: usize,
}

impl Paths {
    /// Returns whether every path was followed. Both lists are in order of surplus, and so of weight.
    fn explore(&mut self, spending: &[Step], gaining: &[Step], stop: &StopRule) -> bool {
        let Some(lightest) = gaining.first() else { return true };
        let mut purge_at = 1024;
        while let Some(Reverse((_, index))) = self.queue.pop() {
            let label = self.labels[index as usize];
            if label.is_beaten {
                continue;
            }
            let is_too_long = self.labels.len() > MAX_LABELS || self.steps > self.limits.max_steps;
            if is_too_long || (index % 64 == 0 && stop.is_due()) {
                return false;
            }
            if self.queue.len() > purge_at {
                // Most queued labels are beaten before their turn, and popping each costs more than this.
                self.queue.retain(|Reverse((_, queued))| !self.labels[*queued as usize].is_beaten);
                purge_at = 2 * self.queue.len() + 1024;
            }
            if label.surplus >= self.capacity {
                let num_missing = (self.period + 1 - label.residue) % self.period;
                self.end(index, lightest, num_missing);
                self.extend(index, spending);
            } else {
                let closing = gaining.partition_point(|step| label.surplus + step.surplus < self.capacity);
                if let Some(step) = gaining.get(closing).filter(|_| label.residue == 0) {
                    self.end(index, step, 1);
                }
                self.extend(index, gaining);
            }
        }
        true
    }

    fn extend(&mut self, parent: u32, steps: &[Step]) {
        let from = self.labels[parent as usize];
        let residue = (from.residue + 1) % self.period;
        let mut at = 0;
        self.steps += steps.len() / 4 + 1;
        let mut affordable = self.max_reduced_weight - from.reduced_weight;
        if self.limits.tolerance > 0 && from.surplus < 0 {
            // A long run of gains can be taken in any order, so coarse pricing tries one only: the cheapest last.
            affordable = affordable.min(from.last_gain.saturating_add(1));
        }
        for step in steps.iter().filter(|step| step.reduced_weight < affordable) {
            let (surplus, weight) = (from.surplus + step.surplus, from.weight + step.weight);
            let front = &self.fronts[residue];
            at = gallop(front, at, surplus);
            self.steps += 1;
            if front.get(at).is_none_or(|above| above.weight > weight) {
                let label = Label {
                    surplus,
                    weight,
                    reduced_weight: from.reduced_weight + step.reduced_weight,
                    last_gain: if step.surplus > 0 { step.reduced_weight } else { i128::MAX },
                    residue,
                    parent,
                    class: step.class,
                    largest_class: from.largest_class.min(step.class),
                    is_beaten: false,
                };
                at = self.insert(at, label);
            }
        }
    }

    /// Adds an undominated label before position `at`, unless a close one is cheaper. Returns a position at or
    /// before it.
    fn insert(&mut self, at: usize, label: Label) -> usize {
        let front = &mut self.fronts[label.residue];
        // Far from the goal, many steps remain in which to make up for a coarser choice.
        let depth = ((label.surplus - self.capacity).abs() / self.capacity).max(1);
        let tolerance = self.limits.tolerance.saturating_mul(depth).min(self.capacity / 16);
        // Tolerance must not merge a group that fits with one that does not.
        let is_close = |entry: &FrontEntry| {
            (entry.surplus - label.surplus).abs() <= tolerance
                && (entry.surplus >= self.capacity) == (label.surplus >= self.capacity)
        };
        let neighbours = &front[at.saturating_sub(1)..front.len().min(at + 1)];
        let is_cheaper = |entry: &FrontEntry| self.labels[entry.label as usize].reduced_weight <= label.reduced_weight;
        if neighbours.iter().any(|entry| is_close(entry) && is_cheaper(entry)) {
            return at;
        }
        let is_beaten = |entry: &&FrontEntry| entry.weight >= label.weight || is_close(entry);
        let start = at - front[..at].iter().rev().take_while(is_beaten).count();
        let end = at + usize::from(front.get(at).is_some_and(is_close));
        let index = self.labels.len() as u32;
        let entry = FrontEntry { surplus: label.surplus, weight: label.weight, label: index };
        for beaten in front.splice(start..end, [entry]) {
            self.labels[beaten.label as usize].is_beaten = true;
        }
        self.steps += 30 + (front.len() - start) / 32;
        self.labels.push(label);
        self.queue.push(Reverse((label.reduced_weight, index)));
        start
    }

    fn end(&mut self, label: u32, step: &Step, copies: usize) {
        let weight = self.labels[label as usize].weight.saturating_add(step.weight.saturating_mul(copies as i64));
        if weight < self.one {
            self.endings.push(Ending { weight, label, class: step.class, copies });
        }
    }

    /// The lightest group that ends with this item.
    fn end_with(&mut self, step: &Step) {
        let front = &self.fronts[0];
        if let Some(entry) = front.get(gallop(front, 0, self.capacity - step.surplus)) {
            self.end(entry.label, step, 1);
        }
    }

    /// The lightest few, and the lightest for each class as its largest or its last.
    fn patterns(mut self, num_classes: usize) -> Vec<Pattern> {
        self.endings.sort_unstable_by_key(|ending| (ending.weight, ending.label, ending.class));
        let mut is_covered = vec![false; num_classes];
        let mut patterns = Vec::new();
        for (order, ending) in self.endings.iter().enumerate() {
            let path = &self.labels[ending.label as usize];
            let largest = path.largest_class.min(ending.class);
            if order < 5 || !is_covered[largest as usize] || !is_covered[ending.class as usize] {
                let mut classes = vec![ending.class; ending.copies];
                let mut at = ending.label;
                while at != 0 {
                    classes.push(self.labels[at as usize].class);
                    at = self.labels[at as usize].parent;
                }
                classes.iter().chain([&ending.class]).for_each(|&class| is_covered[class as usize] = true);
                patterns.push(Pattern::new(classes));
            }
        }
        patterns
    }
}

/// The first entry from `from` on with at least this surplus.
#[inline]
fn gallop(front: &[FrontEntry], mut from: usize, surplus: i64) -> usize {
    let mut stride = 1;
    while front.get(from + stride - 1).is_some_and(|entry| entry.surplus < surplus) {
        from += stride;
        stride *= 2;
    }
    from + front[from..front.len().min(from + stride - 1)].partition_point(|entry| entry.surplus < surplus)
}
