//! The LP for some items and some limits on the bins, solved one round at a time.

use splitpack_columns::{Entry, LpError, Master, Point, Pricer, Round, Simplex};
use splitpack_core::StopRule;
use splitpack_core::certificates::ClassPrices;
use splitpack_engine::Effort;
use splitpack_tree::Pattern;

use super::pricing::{Duals, Knapsack, Limits};
use super::view::{Rounding, View};
use crate::bulk::Rates;
use crate::model::{BinType, Item, Model};
use crate::requirement::Prices;

/// What an item costs that no pattern covers, in bins of the costliest kind.
const PENALTY: f64 = 8.0;
/// LP values this close above a whole number of the costliest bins are taken for that number.
const NOISE: f64 = 1e-6;

/// Whether the LP may hand places down. That saves many rounds, but can weaken the bound where items are few.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Places {
    HandedDown,
    Fixed,
}

pub(crate) struct Relaxation<'a> {
    knapsack: Knapsack<'a>,
    pub(crate) master: Master<Pattern>,
    centre: Duals,
}

impl<'a> Relaxation<'a> {
    /// The LP for all items, rounded down to about `max_rows` rows at most, and for the whole stock.
    pub(crate) fn of_everything(model: &'a Model, max_rows: usize, places: Places) -> Self {
        let view = View::new(model, &model.counts, max_rows, Rounding::Down);
        Self::new(model, view, &model.counts, Limits::up_to(&model.everything().supply), places)
    }

    /// The LP for so many items of each class, with no pattern yet.
    fn new(model: &'a Model, view: View, counts: &[u64], limits: Limits, places: Places) -> Self {
        let num_rows = view.len();
        let mut master = Master::new(num_rows + 2 * model.kinds.len(), Simplex::Primal);
        let demands = view.demands(counts);
        let knapsack = Knapsack::new(model, view, demands, limits);
        let mut last_rows = vec![None; model.rules.num_profiles()];
        for row in 0..num_rows {
            let larger = last_rows[knapsack.view.profiles[row] as usize].replace(row);
            match larger.filter(|_| places == Places::HandedDown) {
                Some(larger) => master.add_fixed(0.0, [Entry::new(larger, -1.0), Entry::new(row, 1.0)]),
                None => master.add_fixed(knapsack.value_of(row).unwrap_or(PENALTY), [Entry::new(row, 1.0)]),
            }
        }
        // An empty bin can always be paid for.
        for kind in 0..model.kinds.len() {
            let (cost, entries) = knapsack.column(&Pattern { kind, contents: Vec::new() });
            master.add_fixed(cost, entries);
        }
        let mut lp = Self { knapsack, master, centre: Vec::new() };
        lp.centre = lp.duals_of_room();
        lp.set_right_hand_sides();
        lp
    }

    /// The LP for some of the same items. It starts with the likes of this one's patterns, and from near its centre.
    #[must_use]
    pub(crate) fn narrowed(&self, view: View, counts: &[u64], limits: Limits) -> Self {
        let mut narrow = Self::new(self.knapsack.model, view, counts, limits, Places::HandedDown);
        let old = self.view();
        narrow.start_with(self.master.usages().map(|usage| usage.pattern), |row| old.item(row));
        let price_of = |item: Item| {
            let smallest = || old.profiles.iter().rposition(|&profile| profile == item.profile);
            let scaled = |row: usize| self.centre[row] * (item.size as f64 / old.sizes[row].max(1) as f64).min(1.0);
            old.first_row_within(item, 0).or_else(smallest).map_or(0.0, scaled)
        };
        let prices = (0..narrow.view().len()).map(|row| price_of(narrow.view().item(row)));
        let carried: Duals = prices.chain(self.centre[old.len()..].iter().copied()).collect();
        narrow.centre = narrow.centre.towards(&carried, 0.97);
        narrow
    }

    /// Adds the likes of patterns over other classes.
    pub(crate) fn start_with<'p>(
        &mut self,
        patterns: impl Iterator<Item = &'p Pattern>,
        item_of: impl Fn(usize) -> Item,
    ) {
        let Knapsack { model, view, demands, .. } = &self.knapsack;
        for pattern in patterns {
            let like = view.carried_over(pattern, &item_of, model.kinds[pattern.kind].capacity, demands);
            if !like.contents.is_empty() {
                self.master.add(like, |pattern| self.knapsack.column(pattern));
            }
        }
    }

    pub(crate) fn view(&self) -> &View {
        &self.knapsack.view
    }

    /// Asks for other items, or within other limits. Prices are kept if no row has more items than before.
    pub(crate) fn ask_for(&mut self, counts: &[u64], limits: Limits) {
        let demands = self.view().demands(counts);
        let has_more = demands.iter().zip(&self.knapsack.demands).any(|(new, old)| new > old);
        let best = self.knapsack.best.take().filter(|_| !has_more);
        (self.knapsack.demands, self.knapsack.limits) = (demands, limits);
        if let Some((prices, _)) = best {
            self.knapsack.consider(prices);
        }
        if has_more {
            self.centre = self.duals_of_room().towards(&self.centre, 0.9);
        }
        self.set_right_hand_sides();
    }

    /// Takes in prices that hold for the items that are asked for.
    pub(crate) fn consider(&mut self, prices: &Prices) {
        self.knapsack.consider(prices.clone());
    }

    /// Solves the LP and adds patterns. It has converged once the finest pricing finds none.
    pub(crate) fn round(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<Round, LpError> {
        self.master.solve(stop, spent)?;
        let duals = self.duals();
        let round = self.master.generate(&mut self.knapsack, &mut self.centre, &duals, stop);
        *spent += std::mem::take(&mut self.knapsack.spent);
        tracing::trace!(value = self.value(), estimate = self.estimate(), ?round, "LP round");
        Ok(if round? == Round::Converged && !self.knapsack.sharpen() { Round::Converged } else { Round::Improving })
    }

    /// The cost of the last solution: at least that of the LP over all patterns.
    pub(crate) fn value(&self) -> f64 {
        self.master.objective() * self.knapsack.cost_scale
    }

    /// That cost as a whole number. More rounds cannot prove a bound above it, but for the choice of whole bins.
    pub(crate) fn hoped(&self) -> u64 {
        ((self.master.objective() * (1.0 - 1e-12) - NOISE) * self.knapsack.cost_scale).ceil() as u64
    }

    /// What the best prices say of the cost: at most that of the LP over all patterns.
    pub(crate) fn estimate(&self) -> f64 {
        self.knapsack.best.as_ref().map_or(0.0, |(_, estimate)| *estimate)
    }

    /// The best prices so far, for the rows.
    pub(crate) fn prices(&self) -> Option<&Prices> {
        self.knapsack.best.as_ref().map(|(prices, _)| prices)
    }

    /// Those prices as a certificate has them. The rows must be rounded down, and have all items.
    pub(crate) fn written_prices(&self) -> Option<ClassPrices> {
        let smallest_classes = (0..self.view().len()).filter_map(|row| self.view().classes_of(row).last().copied());
        Some(self.prices()?.written(self.knapsack.model, smallest_classes.enumerate()))
    }

    /// No packing of the rows within the limits costs less. It is `u64::MAX` if there is none.
    pub(crate) fn bound(&self) -> u64 {
        self.prices().map_or(0, |prices| {
            let (requirement, fixed_cost) = self.knapsack.requirement(prices);
            requirement.least_cost().saturating_add(fixed_cost)
        })
    }

    /// How many bins of each kind the last solution pays for.
    pub(crate) fn bins_used(&self) -> Vec<f64> {
        let mut used = vec![0.0; self.knapsack.model.kinds.len()];
        for usage in self.master.usages() {
            used[usage.pattern.kind] += usage.times;
        }
        used.iter().zip(&self.knapsack.limits.least).map(|(used, &least)| used.max(least as f64)).collect()
    }

    fn duals(&self) -> Duals {
        let (prices, of_kinds) = self.master.duals().split_at(self.view().len());
        let threshold =
            |(kind, limits): (&BinType, &[f64])| kind.cost as f64 / self.knapsack.cost_scale + limits[0] - limits[1];
        prices.iter().copied().chain(self.knapsack.model.kinds.iter().zip(of_kinds.chunks(2)).map(threshold)).collect()
    }

    /// Each item pays for its bulk, at the price of the cheapest.
    fn duals_of_room(&self) -> Duals {
        let (model, view) = (self.knapsack.model, self.view());
        let costs = model.kinds.iter().map(|kind| kind.cost as f64 / self.knapsack.cost_scale);
        let rates = Rates::by_scarcity(model);
        let bulk_of = |row: usize| rates.of_item(model, view.item(row));
        let price_of_bulk = |(cost, kind): (f64, &BinType)| cost / rates.of(kind.offers().map(|offer| offer.max(1)));
        let per_unit = costs.clone().zip(&model.kinds).map(price_of_bulk).fold(1.0, f64::min);
        if model.values.is_none() {
            return (0..view.len()).map(|row| bulk_of(row) * per_unit).chain(costs).collect();
        }
        // The bins cost nothing, and a unit of bulk is worth about what the middle item pays for it.
        let value_of = |row: usize| self.knapsack.value_of(row).unwrap_or_default();
        let mut densities = Vec::from_iter((0..view.len()).map(|row| value_of(row) / bulk_of(row).max(1.0)));
        densities.sort_by(f64::total_cmp);
        let per_unit = densities.get(densities.len() / 2).copied().unwrap_or_default();
        let of_kinds = model.kinds.iter().map(|kind| rates.of(kind.offers()) * per_unit);
        (0..view.len()).map(|row| value_of(row).min(bulk_of(row) * per_unit)).chain(of_kinds).collect()
    }

    fn set_right_hand_sides(&mut self) {
        let Knapsack { demands, limits, .. } = &self.knapsack;
        let of_kinds = limits.most.iter().zip(&limits.least).flat_map(|(&most, &least)| [-(most as f64), least as f64]);
        self.master.set_demands(demands.iter().map(|&demand| demand as f64).chain(of_kinds));
    }
}
