//! The classes of equal items with their surpluses.

use splitpack_core::each_width;
use splitpack_core::numbers::Number;
use splitpack_exact::internal::DistinctSizes;
use splitpack_tree::{Length, Rest};

use crate::Task;

/// The search looks at every class at every node.
const MAX_CLASSES: usize = 3000;
/// A rest is tight if all groups may waste less than a bin over this.
const LEAST_BIN_OVER_SLACK: Length = 64;
/// All surpluses together must fit this many bits, signs aside.
const SURPLUS_BITS: u32 = 118;

/// A rest has one kind, whose supply is the number of groups to form.
#[derive(Clone, Debug)]
pub(crate) struct GroupSpace {
    /// Minus the surplus of each class, largest first.
    pub(super) loads: Vec<Length>,
    pub(super) counts: Vec<u64>,
    pub(super) first_ranks: Vec<u32>,
    pub(super) capacity: Length,
    /// `k - 1`.
    pub(super) period: u64,
}

impl GroupSpace {
    /// `None` if the sizes are too many, or too long for machine integers.
    pub(super) fn new(task: &Task<'_>) -> Option<Self> {
        if !task.problem.has_at_most_sizes(MAX_CLASSES) {
            return None;
        }
        each_width!(task.instance.scaled(), scaled => {
            let capacity = scaled.capacity.to_machine()?;
            let period = task.problem.k as u64 - 1;
            let num_items = task.problem.len() as Length;
            let reach = scaled.total.to_machine()?.checked_mul(period.into())?.checked_add(capacity.checked_mul(num_items)?)?;
            let DistinctSizes { sizes, counts, first_ranks, .. } = DistinctSizes::new(scaled, &task.problem.items);
            if reach >> SURPLUS_BITS > 0 || sizes.len() > MAX_CLASSES {
                return None;
            }
            let load = |size: &_| Some(Length::from(period) * Number::to_machine(size)? - capacity);
            let loads = sizes.iter().map(load).collect::<Option<_>>()?;
            Some(Self { loads, counts: counts.into_iter().map(u64::from).collect(), first_ranks, capacity, period })
        })
    }

    /// All items, and the groups that so many bins need. `None` unless those are at least two.
    pub(super) fn everything(&self, bins: u64) -> Option<Rest> {
        let num_groups = self.counts.iter().sum::<u64>().checked_sub(self.period.checked_mul(bins)?)?;
        (num_groups >= 2).then(|| Rest { counts: self.counts.clone(), supply: vec![num_groups] })
    }

    /// What all groups may waste together.
    pub(super) fn slack(&self, rest: &Rest) -> Length {
        let load: Length = self.loads.iter().zip(&rest.counts).map(|(&load, &count)| load * Length::from(count)).sum();
        -load - self.capacity * Length::from(rest.supply[0])
    }

    /// Whether so little may be wasted that many surpluses cannot be met.
    pub(super) fn is_tight(&self, rest: &Rest) -> bool {
        self.slack(rest) * LEAST_BIN_OVER_SLACK < self.capacity
    }

    /// The items beyond the `k` that each group needs.
    pub(super) fn spare_items(&self, rest: &Rest) -> i128 {
        i128::from(rest.counts.iter().sum::<u64>()) - i128::from(self.period + 1) * i128::from(rest.supply[0])
    }
}
