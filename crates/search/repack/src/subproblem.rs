//! The packings that one node of the tree stands for.

use splitpack_core::Rational;
use splitpack_core::numbers::Number;

use crate::prices::SCALE;
use crate::setting::Setting;

/// What divides a subproblem in two. Its upper side has at least the amount or the count, and its lower side has less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Branch {
    /// By the part of an item at a site. Having no part is less than having one of size 0.
    OnPart { site: usize, item: u32, amount: i64 },
    /// By the number of bins of a kind that are used.
    OnCount { kind: usize, count: usize },
}

/// One side of a [`Branch::OnPart`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decision {
    site: usize,
    pub(crate) item: u32,
    amount: i64,
    pub(crate) is_upper: bool,
}

/// The packings that lie on given sides of some branches, and move no more than `most_moved`.
pub(crate) struct Subproblem {
    /// The branches, each with whether this is its upper side. It is empty at the root.
    pub(crate) path: Vec<(Branch, bool)>,
    /// Those of them that are on parts, sorted by site.
    decisions: Vec<Decision>,
    /// For each kind, the fewest and the most bins that are used.
    pub(crate) fewest: Vec<usize>,
    pub(crate) most: Vec<usize>,
    /// What is left of the budget once the fewest bins are paid for.
    pub(crate) budget_left: i64,
    pub(crate) most_moved: i64,
}

impl Subproblem {
    /// The subproblem before any branch.
    pub(crate) fn root(setting: &Setting, most_moved: i64) -> Self {
        Self::new(setting, Vec::new(), most_moved)
    }

    /// The subproblem at the end of a path. A branch on a count must be above the fewest of the subproblem that it
    /// divides, and no higher than the most, so that the budget allows both its sides.
    pub(crate) fn new(setting: &Setting, path: Vec<(Branch, bool)>, most_moved: i64) -> Self {
        let kinds = &setting.model.kinds;
        let mut decisions = Vec::new();
        let mut fewest = vec![0; kinds.len()];
        let mut most: Vec<usize> = kinds.iter().map(|kind| kind.count).collect();
        for &(branch, is_upper) in &path {
            match branch {
                Branch::OnPart { site, item, amount } => decisions.push(Decision { site, item, amount, is_upper }),
                Branch::OnCount { kind, count } if is_upper => fewest[kind] = fewest[kind].max(count),
                Branch::OnCount { kind, count } => most[kind] = most[kind].min(count - 1),
            }
        }
        decisions.sort_by_key(|decision| decision.site);
        let cost_of_fewest: i64 = kinds.iter().zip(&fewest).map(|(kind, &count)| kind.cost * count as i64).sum();
        let budget_left = setting.budget - cost_of_fewest;
        for ((kind, fewest), most) in kinds.iter().zip(&fewest).zip(&mut most) {
            if let Some(further_bins) = budget_left.checked_div(kind.cost) {
                *most = fewest.saturating_add(further_bins as usize).min(*most);
            }
        }
        Self { path, decisions, fewest, most, budget_left, most_moved }
    }

    pub(crate) fn decisions_at(&self, site: usize) -> &[Decision] {
        let from_first = &self.decisions[self.decisions.partition_point(|decision| decision.site < site)..];
        &from_first[..from_first.partition_point(|decision| decision.site == site)]
    }

    /// The least amount of an item at a site if it must have a part there, and the most.
    pub(crate) fn limits(&self, decisions: &[Decision], item: u32, old: i64, growth: i64) -> (Option<i64>, i64) {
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

    /// The bound that follows from an amount times the scale of the prices. Above `most_moved`, all bounds say the same.
    pub(crate) fn rounded_up(&self, moved: i128) -> i64 {
        moved.max(0).ceil_div(&SCALE).min(i128::from(self.most_moved) + 1) as i64
    }

    /// The most rent that the bins of a packing can bring in, even if bins beyond the fewest could be bought in fractions.
    /// It is rounded up.
    pub(crate) fn most_rent(&self, setting: &Setting, rents: &[i128]) -> i128 {
        let kinds = &setting.model.kinds;
        let mut best_first: Vec<usize> = (0..kinds.len()).filter(|&kind| rents[kind] > 0).collect();
        best_first.sort_by_cached_key(|&kind| Rational::from((kinds[kind].cost, rents[kind])));
        let mut budget_left = Rational::from(self.budget_left);
        let mut sum = Rational::new();
        for kind in best_first {
            let cost = kinds[kind].cost;
            let mut further_bins = Rational::from(self.most[kind] - self.fewest[kind]);
            if cost > 0 {
                further_bins = further_bins.min(budget_left.clone() / cost);
                budget_left -= further_bins.clone() * cost;
            }
            sum += (further_bins + self.fewest[kind]) * rents[kind];
        }
        sum.ceil().numer().to_i128().unwrap_or(i128::MAX)
    }
}
