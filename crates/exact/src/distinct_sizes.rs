//! Equal sizes, treated once.

use splitpack_core::numbers::{Number, Scaled};

/// The different sizes of an instance, largest first, exactly as they are. Each is a *class* of items.
#[derive(Debug)]
#[allow(missing_docs, reason = "the fields are those of an instance")]
pub struct DistinctSizes<N> {
    pub sizes: Vec<N>,
    pub counts: Vec<u32>,
    pub first_ranks: Vec<u32>,
    pub num_items: usize,
    pub total: N,
    pub capacity: N,
    pub k: usize,
}

impl<N: Number> DistinctSizes<N> {
    /// From the items above size 0, largest first.
    pub fn new(scaled: &Scaled<N>, items: &[u32]) -> Self {
        let (mut sizes, mut counts, mut first_ranks) = (Vec::new(), Vec::new(), Vec::new());
        let mut rank = 0;
        for class in items.chunk_by(|&a, &b| scaled.sizes[a as usize] == scaled.sizes[b as usize]) {
            sizes.push(scaled.sizes[class[0] as usize].clone());
            counts.push(class.len() as u32);
            first_ranks.push(rank);
            rank += class.len() as u32;
        }
        let (total, capacity) = (scaled.total.clone(), scaled.capacity.clone());
        Self { sizes, counts, first_ranks, num_items: items.len(), total, capacity, k: scaled.k }
    }
}
