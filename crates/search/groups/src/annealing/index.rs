//! Finding an item of about a given size.

use rand::{Rng, RngExt};

use crate::Problem;

/// The different sizes, largest first, and the ranks that have them.
pub(crate) struct SizeIndex {
    sizes: Vec<i64>,
    starts: Vec<u32>,
    pub(crate) typical_gap: f64,
}

impl SizeIndex {
    pub(crate) fn new(problem: &Problem) -> Self {
        let (mut sizes, mut starts) = (Vec::new(), vec![0]);
        for equal in problem.sizes.chunk_by(|a, b| a == b) {
            sizes.push(equal[0]);
            starts.push(starts[starts.len() - 1] + equal.len() as u32);
        }
        // Between the first and the last tenth, so that a few huge items do not count.
        let (first, last) = (sizes.len() / 10, sizes.len() - 1 - sizes.len() / 10);
        let typical_gap = ((sizes[first] - sizes[last]) as f64 / (last - first).max(1) as f64).max(1.0);
        Self { sizes, starts, typical_gap }
    }

    /// A random rank, most likely of a size next to `size`.
    #[inline]
    pub(crate) fn near(&self, size: i64, rng: &mut impl Rng) -> u32 {
        let bits = rng.next_u64();
        let reach = 1_u64 << ((bits as u32 | 1 << 12).trailing_zeros() + 1);
        let offset = ((bits >> 32) % (2 * reach)) as i64 - reach as i64;
        let class = self.sizes.partition_point(|&other| other > size) as i64 + offset;
        let class = class.clamp(0, self.sizes.len() as i64 - 1) as usize;
        rng.random_range(self.starts[class]..self.starts[class + 1])
    }
}
