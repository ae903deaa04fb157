//! Where to branch a solution of the LP.

use std::collections::BTreeMap;

use splitpack_parts::layout::{Bin, Layout};

use crate::lagrangian::{LagrangianBound, Site};
use crate::rows::Pattern;
use crate::subproblem::{Branch, Subproblem};

/// A share of a site that is this near to 1 counts as 1.
const NOISE: f64 = 1e-6;

/// What a solution of the LP gives each site of each item.
pub(crate) struct Solution<'a> {
    lagrangian: &'a LagrangianBound<'a>,
    mixes: BTreeMap<(usize, u32), Mix>,
    /// For each kind, the bins that are used.
    num_used: Vec<f64>,
    /// For each kind, the bins that it takes to reach the last spare one that is used.
    num_needed: Vec<usize>,
}

/// The parts of one item in the patterns of one site.
struct Mix {
    /// The sum of the shares of those patterns.
    share: f64,
    /// The sum of the amounts, each times its share.
    amount: f64,
    least: i64,
    most: i64,
}

impl<'a> Solution<'a> {
    pub(crate) fn of<'p>(
        patterns: impl Iterator<Item = (&'p Pattern, f64)>,
        lagrangian: &'a LagrangianBound<'a>,
    ) -> Self {
        let mut mixes = BTreeMap::new();
        let mut num_used = vec![0.0; lagrangian.setting.model.kinds.len()];
        let mut num_needed = vec![0; num_used.len()];
        for ((site, parts), share) in patterns.filter(|((_, parts), _)| !parts.is_empty()) {
            let Site { kind, num_used_before, .. } = lagrangian.sites[*site];
            num_used[kind] += share;
            num_needed[kind] = num_needed[kind].max(num_used_before.map_or(0, |before| before + 1));
            for &(item, amount) in parts {
                let mix =
                    mixes.entry((*site, item)).or_insert(Mix { share: 0.0, amount: 0.0, least: amount, most: amount });
                mix.share += share;
                mix.amount += share * amount as f64;
                mix.least = mix.least.min(amount);
                mix.most = mix.most.max(amount);
            }
        }
        Self { lagrangian, mixes, num_used, num_needed }
    }

    /// On the number of bins of a kind, if the budget does not buy whole bins for the solution. Or else where the solution
    /// takes spare bins out of their order, since branches on the parts of one would only send it on to the next.
    pub(crate) fn branch_on_count(&self, subproblem: &Subproblem) -> Option<Branch> {
        let setting = self.lagrangian.setting;
        let kinds = &setting.model.kinds;
        let paid_for =
            |kind: usize| self.num_used[kind].clamp(subproblem.fewest[kind] as f64, subproblem.most[kind] as f64);
        let in_whole_bins = |kind: usize| (paid_for(kind) - NOISE).ceil() as usize;
        let cost: i128 = (0..kinds.len()).map(|kind| i128::from(kinds[kind].cost) * in_whole_bins(kind) as i128).sum();
        if cost > i128::from(setting.budget) {
            let stake = |kind: usize| (paid_for(kind) - paid_for(kind).round()).abs() * kinds[kind].cost as f64;
            let open = (0..kinds.len()).filter(|&kind| in_whole_bins(kind) > subproblem.fewest[kind]);
            let kind = open.max_by(|&one, &other| stake(one).total_cmp(&stake(other)))?;
            return Some(Branch::OnCount { kind, count: in_whole_bins(kind) });
        }
        let kind =
            (0..kinds.len()).find(|&kind| in_whole_bins(kind) < self.num_needed[kind].min(subproblem.most[kind]))?;
        Some(Branch::OnCount { kind, count: in_whole_bins(kind) + 1 })
    }

    /// On whether there is a part at all, where the most is at stake: a large part that is far from certain.
    pub(crate) fn branch_on_presence(&self) -> Option<Branch> {
        let stake = |mix: &Mix| mix.share.min(1.0 - mix.share) * (1.0 + mix.amount / mix.share);
        let uncertain = self.at_single_bins().filter(|(_, mix)| mix.share < 1.0 - NOISE);
        let (&(site, item), _) = uncertain.max_by(|(_, one), (_, other)| stake(one).total_cmp(&stake(other)))?;
        Some(Branch::OnPart { site, item, amount: 0 })
    }

    /// Between the amounts that lie furthest apart. That settles grains and least pieces.
    pub(crate) fn branch_on_amount(&self) -> Option<Branch> {
        let is_off_grain = |item: u32, mix: &Mix| {
            let rules = &self.lagrangian.setting.model.items[item as usize];
            !rules.allows_part(mix.least) || !rules.allows_part(mix.most)
        };
        let mixed = self.at_single_bins().filter(|&(&(_, item), mix)| mix.least < mix.most || is_off_grain(item, mix));
        let (&(site, item), mix) = mixed.max_by_key(|(_, mix)| mix.most - mix.least)?;
        let amount = (mix.amount.ceil() as i64).max(mix.least + 1).min(mix.most);
        Some(Branch::OnPart { site, item, amount })
    }

    /// The layout with the nearest whole amounts. It need not be valid.
    pub(crate) fn rounded(&self) -> Layout {
        let mut bins: Vec<Bin> =
            self.lagrangian.sites.iter().map(|site| Bin { kind: site.kind, parts: Vec::new() }).collect();
        for (&(site, item), mix) in &self.mixes {
            bins[site].parts.push((item, mix.amount.round() as i64));
        }
        Layout { bins }
    }

    /// A site that stands for several spare bins cannot be branched on.
    fn at_single_bins(&self) -> impl Iterator<Item = (&(usize, u32), &Mix)> {
        self.mixes.iter().filter(|((site, _), _)| self.lagrangian.sites[*site].copies == 1)
    }
}
