//! The packings that one node of the tree stands for.

/// One side of a fork: the site has a part of the item that is at least `amount`, or it has no such part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Decision {
    pub(super) site: usize,
    pub(super) item: u32,
    pub(super) amount: i64,
    pub(super) is_upper: bool,
}

/// The packings that keep some decisions, and move no more than `most_moved`.
#[derive(Clone, Copy)]
pub(super) struct Case<'a> {
    /// Sorted by site.
    pub(super) decisions: &'a [Decision],
    pub(super) most_moved: i64,
}

impl Case<'_> {
    pub(super) fn decisions_at(&self, site: usize) -> &[Decision] {
        let from_first = &self.decisions[self.decisions.partition_point(|decision| decision.site < site)..];
        &from_first[..from_first.partition_point(|decision| decision.site == site)]
    }

    /// The least amount of an item at a site if it must have a part there, and the most.
    pub(super) fn limits(&self, decisions: &[Decision], item: u32, old: i64, growth: i64) -> (Option<i64>, i64) {
        // What leaves a bin beyond the item's shrinkage moves, and so does what enters beyond its growth.
        let mut least = Some(old + growth.min(0) - self.most_moved).filter(|&least| least > 0);
        let mut most = old + growth.max(0) + self.most_moved;
        for decision in decisions.iter().filter(|decision| decision.item == item) {
            if decision.is_upper {
                least = least.max(Some(decision.amount));
            } else {
                most = most.min(decision.amount - 1);
            }
        }
        (least, most)
    }
}
