//! Where to fork a solution of the LP.

use std::collections::BTreeMap;

use super::case::Decision;
use super::relaxation::Pattern;
use super::worth::Appraiser;
use crate::layout::{Bin, Layout};

/// A share of a site that is this near to 1 counts as 1.
const NOISE: f64 = 1e-6;

/// What a solution of the LP gives each site of each item.
pub(super) struct Solution<'a> {
    appraiser: &'a Appraiser<'a>,
    mixes: BTreeMap<(usize, u32), Mix>,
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
    pub(super) fn of<'p>(patterns: impl Iterator<Item = (&'p Pattern, f64)>, appraiser: &'a Appraiser<'a>) -> Self {
        let mut mixes = BTreeMap::new();
        for ((site, parts), share) in patterns {
            for &(item, amount) in parts {
                let mix =
                    mixes.entry((*site, item)).or_insert(Mix { share: 0.0, amount: 0.0, least: amount, most: amount });
                mix.share += share;
                mix.amount += share * amount as f64;
                mix.least = mix.least.min(amount);
                mix.most = mix.most.max(amount);
            }
        }
        Self { appraiser, mixes }
    }

    /// On whether there is a part at all, where the most is at stake: a large part that is far from certain.
    pub(super) fn fork_on_presence(&self) -> Option<Decision> {
        let stake = |mix: &Mix| mix.share.min(1.0 - mix.share) * (1.0 + mix.amount / mix.share);
        let uncertain = self.at_single_bins().filter(|(_, mix)| mix.share < 1.0 - NOISE);
        let (&(site, item), _) = uncertain.max_by(|(_, one), (_, other)| stake(one).total_cmp(&stake(other)))?;
        Some(Decision { site, item, amount: 0, is_upper: true })
    }

    /// Between the amounts that lie furthest apart. That settles grains and least pieces.
    pub(super) fn fork_on_amount(&self) -> Option<Decision> {
        let is_off_grain = |item: u32, mix: &Mix| {
            let rules = &self.appraiser.setting.model.items[item as usize];
            !rules.allows_part(mix.least) || !rules.allows_part(mix.most)
        };
        let mixed = self.at_single_bins().filter(|&(&(_, item), mix)| mix.least < mix.most || is_off_grain(item, mix));
        let (&(site, item), mix) = mixed.max_by_key(|(_, mix)| mix.most - mix.least)?;
        let amount = (mix.amount.ceil() as i64).max(mix.least + 1).min(mix.most);
        Some(Decision { site, item, amount, is_upper: true })
    }

    /// The layout with the nearest whole amounts. It need not be valid.
    pub(super) fn rounded(&self) -> Layout {
        let mut bins: Vec<Bin> =
            self.appraiser.sites.iter().map(|site| Bin { kind: site.kind, parts: Vec::new() }).collect();
        for (&(site, item), mix) in &self.mixes {
            bins[site].parts.push((item, mix.amount.round() as i64));
        }
        Layout { bins }
    }

    /// A site that stands for several spare bins cannot be forked on.
    fn at_single_bins(&self) -> impl Iterator<Item = (&(usize, u32), &Mix)> {
        self.mixes.iter().filter(|((site, _), _)| self.appraiser.sites[*site].copies == 1)
    }
}
