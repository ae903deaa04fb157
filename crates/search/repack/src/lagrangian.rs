//! The Lagrangian bound on what must move.
//!
//! Item `i` has the size `s`, has grown by `g` or shrunk by `h`, and had `o` in some bin that now gets `x` of it. What
//! stays is the sum of `min(x, o)`. Only these ties join the bins, and each gets a price:
//!
//! ```text
//! Σ x = s                                            the price of a unit
//! Σ min(x - o, g)⁺ ≥ g,  or  Σ min(o - x, h)⁺ ≥ h    the price of the change, from 0 to 1
//! the parts ≥ 2, where a whole item counts twice     the price of a part
//! the parts ≤ the most that the item may have        the fee for a part
//! the bins that are used are in stock and affordable the rent of each kind
//! ```
//!
//! With the ties priced, each bin is filled by itself, as `contents` does. All of it is exact, on prices that are whole
//! multiples of one over `PRICE_SCALE`.

use splitpack_core::StopRule;
use splitpack_core::numbers::Number;
use splitpack_engine::Effort;
use splitpack_parts::units::gcd_of;

use crate::contents::{Best, Offer, Pricing};
use crate::cover::{Candidate, least_cover};
use crate::prices::{Prices, PricesOfItem, SCALE};
use crate::setting::Setting;
use crate::subproblem::Subproblem;

/// Up to so many spare bins of a kind get a site each.
const MAX_SINGLE_SPARES: usize = 12;
/// The most steps for one bin.
pub(crate) const QUICK_STEPS: usize = 50_000;
pub(crate) const THOROUGH_STEPS: usize = 5_000_000;
const NANOS_PER_STEP: u64 = 14;

/// One bin, or several spare ones that are alike. The old bins come first, in their order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) kind: usize,
    pub(crate) copies: usize,
    /// For spare bins, how many bins of the kind are used before the first of them: all old ones, and the spare ones at
    /// earlier sites. Some best packing keeps to that order, since an old bin is at least as good as a spare one.
    pub(crate) num_used_before: Option<usize>,
}

impl Site {
    /// How many of its bins the packings of a subproblem may use.
    pub(crate) fn copies_in(&self, subproblem: &Subproblem) -> usize {
        match self.num_used_before {
            Some(before) => self.copies.min(subproblem.most[self.kind].saturating_sub(before)),
            None => self.copies,
        }
    }
}

/// What the prices show.
pub(crate) struct Evaluation {
    /// Every packing of the subproblem moves this much. It is above `most_moved` if there is none.
    pub(crate) least_moved: i64,
    /// The same before rounding, for comparing prices.
    pub(crate) estimate: f64,
    /// Good contents for each site.
    pub(crate) contents: Vec<(usize, Vec<(u32, i64)>)>,
    /// Whether the best contents of every site were found. The bound holds either way.
    pub(crate) is_complete: bool,
    pub(crate) effort: Effort,
}

/// Finds bounds for one setting.
pub(crate) struct LagrangianBound<'a> {
    pub(crate) setting: &'a Setting,
    pub(crate) sites: Vec<Site>,
    /// For each item, what its parts must come to in the tie for its change, beyond what they do if it has none.
    pub(crate) change_needed: Vec<i64>,
    largest_part: i64,
    common_grain: i64,
}

/// The old bins, and then the spare ones that the budget allows. Only a bin with a site to itself can be branched on.
fn sites_of(setting: &Setting) -> Vec<Site> {
    let mut sites: Vec<Site> =
        setting.old_bins.iter().map(|bin| Site { kind: bin.kind, copies: 1, num_used_before: None }).collect();
    let has_budget = setting.budget < i64::MAX;
    for (kind, &most) in Subproblem::root(setting, 0).most.iter().enumerate() {
        let num_old = setting.num_old[kind];
        let num_spare = most.saturating_sub(num_old);
        // Within a budget, branches on the counts can close all but the first few spare bins.
        let num_single =
            if num_spare <= MAX_SINGLE_SPARES || has_budget { num_spare.min(MAX_SINGLE_SPARES) } else { 0 };
        let spares = |first, copies| Site { kind, copies, num_used_before: Some(num_old + first) };
        sites.extend((0..num_single).map(|position| spares(position, 1)));
        if num_spare > num_single {
            sites.push(spares(num_single, num_spare - num_single));
        }
    }
    sites
}

impl<'a> LagrangianBound<'a> {
    pub(crate) fn new(setting: &'a Setting) -> Self {
        let model = &setting.model;
        let mut change_needed: Vec<i64> = setting.growth.iter().map(|growth| growth.abs()).collect();
        for (item, old) in setting.all_old_parts() {
            change_needed[item as usize] -= old.min(-setting.growth[item as usize]).max(0);
        }
        let grains = model.items.iter().filter(|item| item.size > 0).map(|item| item.grain);
        Self {
            setting,
            sites: sites_of(setting),
            change_needed,
            largest_part: model.kinds.iter().map(|kind| kind.capacity).fold(1, i64::max),
            common_grain: gcd_of(grains).max(1),
        }
    }

    /// What the parts of an item come to at least, if a part that is the whole item counts twice.
    pub(crate) fn fewest_parts(&self, item: usize) -> i64 {
        self.setting.model.items[item].size.ceil_div(&self.largest_part).max(2)
    }

    /// The search for the contents of each site takes up to `max_steps`.
    pub(crate) fn evaluate(
        &self,
        subproblem: &Subproblem,
        prices: &Prices,
        max_steps: usize,
        stop: &StopRule,
    ) -> Evaluation {
        let (setting, model) = (self.setting, &self.setting.model);
        let is_attractive = |&item: &u32| {
            let PricesOfItem { unit, change, part, fee: _ } = prices.items[item as usize];
            part > 0 || unit > 0 || (setting.growth[item as usize] > 0 && unit + change > 0)
        };
        let attractive: Vec<u32> = (0..model.items.len() as u32).filter(is_attractive).collect();
        let mut pricing = Pricing::new(model.gap, self.common_grain, max_steps);
        // As it stands, it says that the subproblem has no packing.
        let mut evaluation = Evaluation {
            least_moved: subproblem.most_moved + 1,
            estimate: f64::INFINITY,
            contents: Vec::new(),
            is_complete: true,
            effort: Effort::of(model.items.len(), NANOS_PER_STEP),
        };
        let mut offered = subproblem.most_rent(setting, &prices.rents);
        for (number, site) in self.sites.iter().enumerate() {
            if pricing.is_out_of_time(stop) {
                return Evaluation { least_moved: 0, estimate: f64::NEG_INFINITY, is_complete: false, ..evaluation };
            }
            let copies = site.copies_in(subproblem);
            if copies == 0 {
                if subproblem.decisions_at(number).iter().any(|decision| decision.is_upper) {
                    return evaluation;
                }
                evaluation.contents.push((number, Vec::new()));
                continue;
            }
            let Some(best) = self.best_at(number, subproblem, prices, &attractive, &mut pricing) else {
                return evaluation;
            };
            offered = offered.saturating_add((best.worth - prices.rents[site.kind]).saturating_mul(copies as i128));
            evaluation.contents.extend(best.contents.into_iter().map(|parts| (number, parts)));
        }
        evaluation.effort += Effort::of(pricing.steps, NANOS_PER_STEP);
        evaluation.is_complete = pricing.is_complete;
        // Only a sum that is too high can have saturated, and that gives a bound of 0.
        let moved = self.needed(prices).saturating_sub(offered);
        evaluation.estimate = moved as f64 / SCALE as f64;
        evaluation.least_moved = subproblem.rounded_up(moved);
        evaluation
    }

    /// What a site is worth at the plain prices, in two cases that need no general search: if nothing has to leave it,
    /// and if all its items are whole and have slots.
    fn plain_worth(&self, site: usize) -> Option<i128> {
        let (setting, model) = (self.setting, &self.setting.model);
        let kind = &model.kinds[self.sites[site].kind];
        let (mut candidates, mut are_whole) = (Vec::new(), true);
        for &(item, old) in setting.old_parts_of(site) {
            let rules = &model.items[item as usize];
            // An item's shrinkage may leave any of its bins without a move.
            let kept = (old + setting.growth[item as usize].min(0)).max(0);
            let amount = if rules.may_be_cut() { kept } else { rules.size };
            if kept > 0 && !(rules.allows_part(amount) && rules.may_join(kind)) {
                return None;
            }
            candidates.extend((kept > 0).then_some(Candidate { room: amount + model.gap, loss: kept }));
            are_whole &= !rules.may_be_cut();
        }
        let overflow = candidates.iter().map(|it| it.room).sum::<i64>() - model.gap - kind.capacity;
        if candidates.len() > kind.k || (overflow > 0 && !are_whole) {
            return None;
        }
        let loss = least_cover(&candidates, overflow)?.least_loss;
        Some(SCALE * i128::from(candidates.iter().map(|it| it.loss).sum::<i64>() - loss))
    }

    /// What each bin must lose by itself, if whatever leaves it finds room elsewhere. Where the stock has fewer bins of a
    /// kind than the old map, a rent makes the lightest of those lose everything. It ends soon once the stop rule is due,
    /// with a weaker bound.
    pub(crate) fn by_single_bins(&self, stop: &StopRule) -> (Prices, i64) {
        let (setting, model) = (self.setting, &self.setting.model);
        let (root, mut prices) = (Subproblem::root(setting, setting.keepable), Prices::plain(setting));
        let mut pricing = Pricing::new(model.gap, self.common_grain, QUICK_STEPS);
        // At the plain prices no item is worth anything in another bin than its old ones, so a spare bin is worth nothing.
        let mut worths_by_kind = vec![Vec::new(); model.kinds.len()];
        for (site, bin) in setting.old_bins.iter().enumerate() {
            if pricing.is_out_of_time(stop) {
                pricing.max_steps = 0;
            }
            let by_search = || self.best_at(site, &root, &prices, &[], &mut pricing).map(|best| best.worth);
            let Some(worth) = self.plain_worth(site).or_else(by_search) else { return (prices, 0) };
            worths_by_kind[bin.kind].push(worth);
        }
        let mut offered = 0;
        for ((mut worths, kind), rent) in worths_by_kind.into_iter().zip(&model.kinds).zip(&mut prices.rents) {
            if let Some(last_given_up) = worths.len().checked_sub(kind.count + 1) {
                *rent = *worths.select_nth_unstable(last_given_up).1;
            }
            offered += worths.iter().map(|worth| (worth - *rent).max(0)).sum::<i128>();
        }
        let moved = (self.needed(&prices) - offered).saturating_sub(root.most_rent(setting, &prices.rents));
        (prices, root.rounded_up(moved))
    }

    /// What the bins are worth together if nothing moves.
    fn needed(&self, prices: &Prices) -> i128 {
        let of_item = |(number, &PricesOfItem { unit, change, part, fee }): (usize, &PricesOfItem)| {
            let item = &self.setting.model.items[number];
            i128::from(unit) * i128::from(item.size)
                + i128::from(change) * i128::from(self.change_needed[number])
                + part * i128::from(self.fewest_parts(number))
                - fee * item.max_pieces as i128
        };
        SCALE * i128::from(self.setting.keepable) + prices.items.iter().enumerate().map(of_item).sum::<i128>()
    }

    /// The best contents of a site, or `None` if it cannot have the parts that it must. Of the items that it did not hold,
    /// only the `attractive` ones are offered to it.
    fn best_at(
        &self,
        site: usize,
        subproblem: &Subproblem,
        prices: &Prices,
        attractive: &[u32],
        pricing: &mut Pricing,
    ) -> Option<Best> {
        let (setting, decisions) = (self.setting, subproblem.decisions_at(site));
        let kind = &setting.model.kinds[self.sites[site].kind];
        let mut own: Vec<(u32, i64)> = setting.old_parts_of(site).to_vec();
        for decision in decisions {
            if let Err(position) = own.binary_search_by_key(&decision.item, |&(item, _)| item) {
                own.insert(position, (decision.item, 0));
            }
        }
        let others = attractive.iter().filter(|&&item| own.binary_search_by_key(&item, |&(item, _)| item).is_err());
        let mut may_be_empty = true;
        pricing.offers.clear();
        for (item, old) in own.iter().copied().chain(others.map(|&item| (item, 0))) {
            let (rules, growth) = (&setting.model.items[item as usize], setting.growth[item as usize]);
            let (least, most) = subproblem.limits(decisions, item, old, growth);
            let ranges = rules.ranges_in(kind, least.unwrap_or(0), most);
            let offer = Offer::new(item, least.is_some(), ranges, old, growth, prices.items[item as usize]);
            match offer {
                Some(offer) => pricing.add(offer),
                None if least.is_some() => return None,
                None => {}
            }
            may_be_empty &= least.is_none();
        }
        pricing.best(kind, may_be_empty.then_some(prices.rents[self.sites[site].kind]))
    }
}
