//! The sums by which the local search judges a board.

/// The sums that every change keeps up to date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) moved: i64,
    pub(super) overflow: i64,
    pub(super) num_overfull: i64,
    /// About the number of moves between bins.
    pub(super) num_moves: i64,
    pub(super) num_parts: i64,
    /// The pairs of an item and a bin whose amount is not the old one.
    pub(super) num_changes: i64,
    /// What the bins that are used cost.
    pub(super) cost: i64,
    /// The bins that are used beyond the count of their kind.
    pub(super) num_out_of_stock: i64,
}

impl Tally {
    /// What decides between two packings, in order.
    pub(super) fn rank(&self) -> [i64; 5] {
        [self.moved, self.num_moves, self.num_parts, self.num_changes, self.cost]
    }
}

/// A rise in the overflow and in the number of overfull bins, in which each bin counts with its weight.
#[derive(Clone, Copy, Default)]
pub(super) struct Strain {
    pub(super) overflow: f64,
    pub(super) num_overfull: f64,
}

/// The number of bins in which one item has less than in the old map, and the number in which it has more.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    pub(super) num_losses: i32,
    pub(super) num_gains: i32,
}

impl Changes {
    /// About the number of moves that they take. An item that has grown needs one for each bin that loses some, and an item
    /// that has shrunk needs one for each bin that gains.
    #[inline]
    pub(super) fn num_moves(self, growth: i64) -> i64 {
        i64::from(match growth {
            1.. => self.num_losses,
            0 => (self.num_losses + self.num_gains - 1).max(0),
            ..0 => self.num_gains,
        })
    }
}
