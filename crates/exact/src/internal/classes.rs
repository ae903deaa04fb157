//! Equal sizes, treated once.

use splitpack_core::internal::{Number, Piece, Scaled};

/// The different sizes of an instance, largest first. Items are known by their *rank* in that order.
#[derive(Clone, Debug)]
pub struct Classes<N> {
    pub(super) sizes: Vec<N>,
    pub(super) counts: Vec<u32>,
    pub(super) first_ranks: Vec<u32>,
    pub(super) total: N,
    pub(super) capacity: N,
    pub(super) k: usize,
}

impl<N: Number> Classes<N> {
    /// From the items above size 0, smallest first.
    pub fn new(scaled: &Scaled<N>, sorted: &[Piece<N>]) -> Self {
        let (mut sizes, mut counts, mut first_ranks) = (Vec::new(), Vec::new(), Vec::new());
        let mut rank = 0;
        for class in sorted.chunk_by(|a, b| a.size == b.size).rev() {
            sizes.push(class[0].size.clone());
            counts.push(class.len() as u32);
            first_ranks.push(rank);
            rank += class.len() as u32;
        }
        Self { sizes, counts, first_ranks, total: scaled.total.clone(), capacity: scaled.capacity.clone(), k: scaled.k }
    }

    /// The number of items.
    pub fn num_items(&self) -> usize {
        self.counts.iter().map(|&count| count as usize).sum()
    }

    /// The rank of the first item of each size.
    pub fn first_ranks(&self) -> &[u32] {
        &self.first_ranks
    }
}
