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

    /// The fewest cuts in at most `bins` bins, over all partitions, for `k >= 2` and up to about 14 items.
    pub fn fewest_cuts(&self, bins: usize) -> Option<usize> {
        let sums = subset_sums(&self.positive_sizes());
        let cost = |set: usize| {
            (sums[set].div_ceil(self.capacity) as usize).max((set.count_ones() as usize - 1).div_ceil(self.k - 1))
        };
        // For each set, the least bins in which it makes one group, then two, and so on.
        let mut least: Vec<Option<usize>> = (0..sums.len()).map(|set| (set == 0).then_some(0)).collect();
        let mut fewest = least[sums.len() - 1];
        for num_groups in 1..=self.positive_sizes().len() {
            let with_one_more = |set: usize| {
                let parts = std::iter::successors(Some(set), |&part| Some(part.checked_sub(1)? & set))
                    .take_while(|&part| part > set ^ part);
                parts.filter_map(|part| Some(cost(part) + least[set ^ part]?)).min()
            };
            least = (0..sums.len()).map(with_one_more).collect();
            let cuts = least[sums.len() - 1].filter(|&used| used <= bins).map(|used| used - num_groups);
            fewest = fewest.into_iter().chain(cuts).min();
        }
        fewest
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
    let (count, sum) = (numbers.len(), numbers.iter().sum::<u64>());
    let triples = (0..count)
        .flat_map(|third| (0..third).flat_map(move |second| (0..second).map(move |first| [first, second, third])));
    let has_right_sum =
        |triple: &[usize; 3]| triple.iter().map(|&at| numbers[at]).sum::<u64>() * count as u64 == 3 * sum;
    has_exact_cover(&(0..count).collect::<Vec<_>>(), &triples.filter(has_right_sum).collect::<Vec<_>>())
}

/// Tries every triple of the position that has the fewest.
fn has_exact_cover(positions: &[usize], triples: &[[usize; 3]]) -> bool {
    let triples_of = |position: usize| triples.iter().filter(move |triple| triple.contains(&position));
    let Some(&rarest) = positions.iter().min_by_key(|&&position| triples_of(position).count()) else { return true };
    triples_of(rarest).any(|chosen| {
        let is_left = |position: &usize| !chosen.contains(position);
        let others: Vec<_> = triples.iter().copied().filter(|triple| triple.iter().all(is_left)).collect();
        has_exact_cover(&positions.iter().copied().filter(is_left).collect::<Vec<_>>(), &others)
    })
}
