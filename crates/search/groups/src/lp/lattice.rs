//! Pricing for weights that are interpolated between breakpoints.
//!
//! Some lightest group then has all items but one at breakpoints, and that one makes its surplus exactly enough. The
//! breakpoints lie on a lattice, so a table holds the lightest path to every surplus and number of items modulo
//! `k - 1`. The result only suggests a certificate: the checker has the last word.

use splitpack_engine::Effort;

use super::classes::{STEPS_PER_POINT, SizeClasses};
use super::pattern::{Between, Pattern, Priced};
use super::weights::Weights;

/// The lightest group for each class as its last item, and for each as its largest, if that weighs less than 1.
pub(crate) fn price_on_lattice(classes: &SizeClasses, weights: &Weights, effort: &mut Effort) -> Priced {
    let mut table = Table::new(classes, weights);
    table.fill();
    *effort += Effort::of(table.cells.len(), 25) + Effort::of(table.num_tried, 2);

    let mut endings: Vec<Ending> = (0..table.top).filter_map(|surplus| table.ending_at(surplus)).collect();
    endings.sort_unstable_by_key(|ending| (ending.excess, ending.surplus));
    let mut least = endings.first().map_or(weights.one, |ending| weights.slope + ending.excess / table.goal);
    let (mut is_last, mut is_largest) = (vec![false; classes.len()], vec![false; classes.len()]);
    let mut patterns = Vec::new();
    for ending in endings {
        let largest = usize::from(table.cells[table.index(ending.surplus, 0)].largest).min(ending.class);
        if !std::mem::replace(&mut is_last[ending.class], true) | !std::mem::replace(&mut is_largest[largest], true) {
            patterns.push(table.pattern(&ending));
        }
    }
    // With no size large enough to take up its surplus, a group of the largest may have some to spare.
    if let surplus @ 1.. = table.steps[0].surplus {
        let needed = (table.goal as usize).div_ceil(surplus as usize);
        let count = (needed - 1).next_multiple_of(table.period) + 1;
        let weight = weights.weights[0].saturating_mul(count as i64);
        least = least.min(weight);
        patterns.extend((weight < weights.one).then(|| Pattern::new(vec![0; count])));
    }
    Priced { patterns, least_weight: Some(least) }
}

/// One item. Surpluses are in units of `k - 1` lattice points.
#[derive(Clone, Copy)]
struct Step {
    class: u16,
    surplus: i64,
    /// Weight above the line, times the goal. It is never negative.
    excess: i64,
}

/// The lightest path known to one surplus and residue.
#[derive(Clone, Copy)]
struct Cell {
    excess: i64,
    /// The classes of its last item and its largest.
    last: u16,
    largest: u16,
    /// How many of the gaining steps are still to be tried from here, and whether the spending ones are.
    num_gaining: u16,
    may_spend: bool,
}

/// A path with a residue of 0, and an item of this class or between it and the next.
struct Ending {
    excess: i64,
    surplus: i64,
    class: usize,
}

struct Table {
    /// By class.
    steps: Vec<Step>,
    /// The steps that a light group can afford, by increasing excess.
    gaining: Vec<Step>,
    spending: Vec<Step>,
    period: usize,
    /// The surplus that a group needs.
    goal: i64,
    /// A group with this excess weighs 1.
    max_excess: i64,
    /// The range of surpluses.
    bottom: i64,
    top: i64,
    cells: Vec<Cell>,
    num_tried: usize,
}

impl Table {
    fn new(classes: &SizeClasses, weights: &Weights) -> Self {
        let period = classes.k - 1;
        let goal = classes.capacity / STEPS_PER_POINT / period as i64;
        let max_excess = (weights.one - weights.slope) * goal;
        let step = |((&size, &weight), class): ((&i64, &i64), u16)| {
            let surplus = goal - size / STEPS_PER_POINT;
            let excess = i128::from(weight) * i128::from(goal) - i128::from(weights.slope) * i128::from(surplus);
            Step { class, surplus, excess: excess.clamp(0, i128::from(i64::MAX / 4)) as i64 }
        };
        let steps: Vec<Step> = classes.sizes.iter().zip(&weights.weights).zip(0..).map(step).collect();
        let mut affordable: Vec<Step> = steps.iter().copied().filter(|step| step.excess < max_excess).collect();
        affordable.sort_by_key(|step| step.excess);
        let (gaining, spending): (Vec<Step>, Vec<Step>) = affordable.into_iter().partition(|step| step.surplus > 0);
        let bottom = steps[0].surplus.min(0);
        let top = 2 * goal - bottom;
        let unreached = Cell { excess: max_excess, last: 0, largest: u16::MAX, num_gaining: 0, may_spend: false };
        let cells = vec![unreached; (top + goal - bottom) as usize * period];
        Self { steps, gaining, spending, period, goal, max_excess, bottom, top, cells, num_tried: 0 }
    }

    fn index(&self, surplus: i64, residue: usize) -> usize {
        (surplus - self.bottom) as usize * self.period + residue
    }

    /// Any group can be ordered to gain while it is short of the goal and to spend otherwise, until it has only one
    /// kind left. So it never spends from twice the goal or more.
    fn fill(&mut self) {
        let (start, near_end) = (self.index(0, 0), self.index(2 * self.goal, 0));
        self.cells[start] =
            Cell { excess: 0, num_gaining: self.gaining.len() as u16, may_spend: true, ..self.cells[start] };
        let mut lowest = start;
        while lowest < near_end {
            (lowest..near_end).for_each(|at| self.gain_from(at));
            lowest = (start..near_end).rev().fold(near_end, |lowest, at| lowest.min(self.spend_from(at)));
        }
        (near_end..self.index(self.top, 0)).for_each(|at| self.gain_from(at));
    }

    /// A run of gains can be taken in any order, so it is tried in one only: the least excess last.
    fn gain_from(&mut self, at: usize) {
        let count = usize::from(std::mem::take(&mut self.cells[at].num_gaining));
        if count == 0 {
            return;
        }
        let (from, next) = (self.cells[at], self.with_next_residue(at));
        let affordable = self.gaining[..count].iter().take_while(|step| from.excess + step.excess < self.max_excess);
        for (step, num_gaining) in affordable.zip(1..) {
            self.cells[next + step.surplus as usize * self.period].offer(&from, step, num_gaining);
            self.num_tried += 1;
        }
    }

    /// Returns the lowest cell that it has improved, or `usize::MAX`.
    fn spend_from(&mut self, at: usize) -> usize {
        let mut lowest = usize::MAX;
        if std::mem::take(&mut self.cells[at].may_spend) {
            let (from, next) = (self.cells[at], self.with_next_residue(at));
            for step in self.spending.iter().take_while(|step| from.excess + step.excess < self.max_excess) {
                let to = next - step.surplus.unsigned_abs() as usize * self.period;
                if self.cells[to].offer(&from, step, self.gaining.len() as u16) {
                    lowest = lowest.min(to);
                }
                self.num_tried += 1;
            }
        }
        lowest
    }

    fn with_next_residue(&self, at: usize) -> usize {
        if (at + 1).is_multiple_of(self.period) { at + 1 - self.period } else { at + 1 }
    }

    /// Its weight is rounded down.
    fn ending_at(&self, surplus: i64) -> Option<Ending> {
        let path = Some(self.cells[self.index(surplus, 0)].excess).filter(|&excess| excess < self.max_excess)?;
        let needed = self.goal - surplus;
        let class = self.steps.partition_point(|step| step.surplus <= needed).checked_sub(1)?;
        let from = self.steps[class];
        let rise = if from.surplus == needed {
            0
        } else {
            let to = self.steps.get(class + 1)?;
            let rise = i128::from(to.excess - from.excess) * i128::from(needed - from.surplus);
            rise.div_euclid((to.surplus - from.surplus).into()) as i64
        };
        Some(Ending { excess: path + from.excess + rise, surplus, class }).filter(|end| end.excess < self.max_excess)
    }

    fn pattern(&self, ending: &Ending) -> Pattern {
        let (mut classes, mut surplus, mut residue) = (Vec::new(), ending.surplus, 0);
        while (surplus, residue) != (0, 0) {
            let step = self.steps[usize::from(self.cells[self.index(surplus, residue)].last)];
            classes.push(u32::from(step.class));
            (surplus, residue) = (surplus - step.surplus, (residue + self.period - 1) % self.period);
        }
        let (class, from) = (ending.class as u32, self.steps[ending.class].surplus);
        let offset = self.goal - ending.surplus - from;
        let between =
            (offset > 0).then(|| Between { class, offset, width: self.steps[ending.class + 1].surplus - from });
        classes.extend(between.is_none().then_some(class));
        Pattern { between, ..Pattern::new(classes) }
    }
}

impl Cell {
    /// Returns whether the path from `from` by `step` is lighter, and so takes this one's place.
    #[inline]
    fn offer(&mut self, from: &Self, step: &Step, num_gaining: u16) -> bool {
        let excess = from.excess + step.excess;
        let is_lighter = excess < self.excess;
        if is_lighter {
            *self =
                Self { excess, last: step.class, largest: from.largest.min(step.class), num_gaining, may_spend: true };
        }
        is_lighter
    }
}
