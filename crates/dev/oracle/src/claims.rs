//! The condition of Lemma 2 in `docs/ratios.md`, by trying every family of disjoint tight sets.

use crate::Case;

impl Case {
    /// Whether, at the waste of each of these groups, the claims of the tight groups of some optimal partition sum to at
    /// most the credit of all of them. The ratio is `1 + 1/d`, and no size may be 0.
    pub fn credit_covers_claims(&self, groups: &[Vec<usize>], d: i64) -> bool {
        let (one, m) = (self.capacity as i64, self.k as i64 - 1);
        let size_of = |set: usize| {
            (0..self.sizes.len()).filter(|item| set >> item & 1 == 1).map(|item| self.sizes[item] as i64).sum::<i64>()
        };
        let cost_of = |set: usize| ((size_of(set) + one - 1) / one).max((i64::from(set.count_ones()) - 1 + m - 1) / m);
        let waste_of = |set: usize| cost_of(set) * one - size_of(set);
        let wastes = Vec::from_iter(groups.iter().map(|group| waste_of(group.iter().map(|item| 1 << item).sum())));
        let sets = Vec::from_iter((0..1 << self.sizes.len()).map(|set| (cost_of(set), waste_of(set))));
        wastes.iter().all(|&w| {
            // For each set of items, the least cost of a partition, and then the least sum of its claims, times d.
            let mut best = vec![(0, 0); sets.len()];
            for set in 1..sets.len() {
                let with_first = |group: usize| {
                    let (bins, waste) = sets[group];
                    let is_tight = i64::from(group.count_ones()) == m * bins + 1;
                    let claim = if is_tight { d * (w - waste) - (m * w + one) * bins } else { 0 };
                    (best[set ^ group].0 + bins, best[set ^ group].1 + claim.max(0))
                };
                let subsets =
                    std::iter::successors(Some(set), |group| Some((group - 1) & set).filter(|&next| next > 0));
                best[set] = subsets
                    .filter(|group| group & set & set.wrapping_neg() > 0)
                    .map(with_first)
                    .min()
                    .unwrap_or_default();
            }
            best[sets.len() - 1].1 <= d * wastes.iter().map(|waste| (w - waste).max(0)).sum::<i64>()
        })
    }
}
