//! Answers by going through all subsets.

use splitpack_core::Rational;

use crate::Case;

fn subset_sums(sizes: &[u64]) -> Vec<u64> {
    let sum =
        |set: usize| sizes.iter().enumerate().filter(|(item, _)| set >> item & 1 == 1).map(|(_, size)| size).sum();
    (0..1 << sizes.len()).map(sum).collect()
}

impl Case {
    /// The least sum of group costs over all partitions, for up to about 14 items.
    pub fn optimum(&self) -> usize {
        let sizes = self.positive_sizes();
        if self.k == 1 {
            return sizes.iter().map(|size| size.div_ceil(self.capacity) as usize).sum();
        }
        let cost = |(set, sum): (usize, u64)| {
            (sum.div_ceil(self.capacity) as usize)
                .max((set.count_ones() as usize).saturating_sub(1).div_ceil(self.k - 1))
        };
        let mut best: Vec<usize> = subset_sums(&sizes).into_iter().enumerate().map(cost).collect();
        for set in 1..best.len() {
            let mut part = (set - 1) & set;
            while part > set ^ part {
                best[set] = best[set].min(best[part] + best[set ^ part]);
                part = (part - 1) & set;
            }
        }
        best[best.len() - 1]
    }

    /// The least capacity at which the items fit `bins` bins: some subset's sum over some number of bins.
    pub fn least_capacity(&self, bins: u64) -> Option<Rational> {
        let sums = subset_sums(&self.positive_sizes());
        let mut candidates: Vec<Rational> =
            sums[1..].iter().flat_map(|&sum| (1..=bins).map(move |own| (sum, own).into())).collect();
        candidates.sort();
        let is_too_small = |capacity: &Rational| {
            let (numerator, denominator) = (capacity.numer().to_u64_wrapping(), capacity.denom().to_u64_wrapping());
            let sizes = self.sizes.iter().map(|size| size * denominator).collect();
            Self { sizes, capacity: numerator, k: self.k }.optimum() as u64 > bins
        };
        candidates.get(candidates.partition_point(is_too_small)).cloned()
    }
}

/// Whether the numbers split into triples of equal sum.
pub fn has_three_partition(numbers: &[u64]) -> bool {
    let Some((&first, rest)) = numbers.split_first() else { return true };
    let target = numbers.iter().sum::<u64>() * 3 / numbers.len() as u64;
    (0..rest.len()).flat_map(|third| (0..third).map(move |second| [second, third])).any(|pair| {
        let others = || (0..rest.len()).filter(|at| !pair.contains(at)).map(|at| rest[at]).collect::<Vec<_>>();
        first + rest[pair[0]] + rest[pair[1]] == target && has_three_partition(&others())
    })
}
