//! The sums by which the local search judges a state.

/// The sums that every change keeps up to date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) moved: i64,
    pub(crate) overflow: i64,
    pub(crate) num_overfull: i64,
    /// About the number of moves between bins.
    pub(crate) num_moves: i64,
    pub(crate) num_parts: i64,
    /// The pairs of an item and a bin whose amount is not the old one.
    pub(crate) num_changes: i64,
    /// What the bins that are used cost.
    pub(crate) cost: i64,
}

impl Tally {
    /// What decides between two packings, in order.
    pub(crate) fn rank(&self) -> [i64; 5] {
        [self.moved, self.num_moves, self.num_parts, self.num_changes, self.cost]
    }
}

/// A rise in the overflow and in the number of overfull bins, in which each bin counts with its weight.
#[derive(Clone, Copy, Default)]
pub(crate) struct Strain {
    pub(crate) overflow: f64,
    pub(crate) num_overfull: f64,
}

/// The number of bins in which one item has less than in the old map, and the number in which it has more.
#[derive(Clone, Copy, Default)]
pub(crate) struct Changes {
    pub(crate) num_losses: i32,
    pub(crate) num_gains: i32,
}

impl Changes {
    /// About the number of moves that they take. An item that has grown needs one for each bin that loses some, and an item
    /// that has shrunk needs one for each bin that gains.
    #[inline]
    pub(crate) fn num_moves(self, growth: i64) -> i64 {
        i64::from(match growth {
            1.. => self.num_losses,
            0 => (self.num_losses + self.num_gains - 1).max(0),
            ..0 => self.num_gains,
        })
    }
}
