//! The rows of the pattern LP for a repacking: a row for each tie of `worth`, and one for each site.

use splitpack_columns::Entry;
use splitpack_core::internal::PRICE_SCALE;

use super::case::Case;
use super::relaxation::Pattern;
use super::worth::{Appraiser, Prices, PricesOfItem, change_of};

/// The LP counts the largest bin as this much, which suits its tolerances.
const LARGEST_BIN: f64 = 100.0;
/// The checker takes no higher prices than these, for a unit and for a part or a bin.
const MAX_UNIT_PRICE: f64 = (1_u64 << 44) as f64;
const MAX_PART_PRICE: f64 = (1_u128 << 72) as f64;

/// The inequalities come first, then the size of each item, and then the sites.
pub(super) struct Rows<'a> {
    pub(super) appraiser: &'a Appraiser<'a>,
    /// The right-hand side of each row.
    pub(super) demands: Vec<f64>,
    pub(super) breaches: Vec<Breach>,
    /// For each item, the rows for its change, its fewest parts and its most parts, as far as they can bind.
    of_items: Vec<[Option<usize>; 3]>,
    /// For each kind, the row for its count, if its sites exceed that.
    of_kinds: Vec<Option<usize>>,
    /// If the sites cost more than the budget.
    of_budget: Option<BudgetRows>,
    first_size: usize,
    first_site: usize,
    /// What a unit of size and a unit of cost count in the LP.
    unit: f64,
    cost_unit: f64,
}

/// The rows that keep the bins within the budget. Each kind has a column that buys bins beyond the fewest of a case.
struct BudgetRows {
    /// For each kind, the row which says that no more are used than the fewest and those that are bought.
    of_purchases: Vec<usize>,
    /// The row which says that those cost no more than is left of the budget.
    of_cost: usize,
}

/// A column that makes up for what the patterns leave of a row.
pub(super) struct Breach {
    pub(super) row: usize,
    pub(super) direction: f64,
    /// The units of size that one of it is like. Without any it costs just 1, which is how the price of a change is
    /// kept below that.
    weight: Option<f64>,
}

impl Breach {
    pub(super) fn cost(&self, penalty: f64) -> f64 {
        self.weight.map_or(1.0, |weight| weight * penalty)
    }

    pub(super) fn is_penalised(&self) -> bool {
        self.weight.is_some()
    }
}

impl<'a> Rows<'a> {
    pub(super) fn new(appraiser: &'a Appraiser<'a>) -> Self {
        let (setting, model) = (appraiser.setting, &appraiser.setting.model);
        let mut rows = Self {
            appraiser,
            demands: Vec::new(),
            breaches: Vec::new(),
            of_items: Vec::new(),
            of_kinds: Vec::new(),
            of_budget: None,
            first_size: 0,
            first_site: 0,
            unit: LARGEST_BIN / model.kinds.iter().map(|kind| kind.capacity).fold(1, i64::max) as f64,
            cost_unit: 1.0 / model.kinds.iter().map(|kind| kind.cost).fold(1, i64::max) as f64,
        };
        let like_a_bin = Some(LARGEST_BIN);
        for (number, item) in model.items.iter().enumerate() {
            let (growth, most) = (setting.growth[number], item.max_pieces());
            let has_changed = growth != 0 && growth != item.size;
            let is_limited = item.may_be_cut() && (most as i64) < item.size / item.least_part();
            let own = [
                has_changed.then(|| rows.add(appraiser.change_needed[number] as f64 * rows.unit, None)),
                (item.may_be_cut() || item.size == 0)
                    .then(|| rows.add(appraiser.fewest_parts(number) as f64, like_a_bin)),
                (is_limited || item.size == 0).then(|| rows.add(-(most as f64), like_a_bin)),
            ];
            rows.of_items.push(own);
        }
        let mut num_bins = vec![0; model.kinds.len()];
        for site in &appraiser.sites {
            num_bins[site.kind] += site.copies;
        }
        let kinds = || model.kinds.iter().zip(&num_bins);
        let cost_of_all: i128 = kinds().map(|(kind, &bins)| i128::from(kind.cost) * bins as i128).sum();
        let exceeds_budget = cost_of_all > i128::from(setting.budget);
        // The right-hand sides of these rows differ from case to case.
        rows.of_kinds = kinds()
            .map(|(kind, &bins)| (exceeds_budget || bins > kind.count).then(|| rows.add(0.0, like_a_bin)))
            .collect();
        if exceeds_budget {
            let of_purchases = kinds().map(|_| rows.add(0.0, like_a_bin)).collect();
            rows.of_budget = Some(BudgetRows { of_purchases, of_cost: rows.add(0.0, like_a_bin) });
        }
        rows.first_size = rows.len();
        for item in &model.items {
            let row = rows.add(item.size as f64 * rows.unit, Some(1.0));
            rows.breaches.push(Breach { row, direction: -1.0, weight: Some(1.0) });
        }
        rows.first_site = rows.len();
        for site in &appraiser.sites {
            rows.add(site.copies as f64, Some(4.0 * LARGEST_BIN));
        }
        rows
    }

    /// Adds a row with its breach, and returns its number.
    fn add(&mut self, demand: f64, weight: Option<f64>) -> usize {
        self.breaches.push(Breach { row: self.len(), direction: 1.0, weight });
        self.demands.push(demand);
        self.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.demands.len()
    }

    pub(super) fn first_equation(&self) -> usize {
        self.first_size
    }

    /// The right-hand sides of the inequalities in a case.
    pub(super) fn demands_in(&self, case: &Case) -> Vec<f64> {
        let mut demands = self.demands[..self.first_size].to_vec();
        for (row, &most) in self.of_kinds.iter().zip(&case.most) {
            if let Some(row) = *row {
                demands[row] = -(most as f64);
            }
        }
        if let Some(BudgetRows { of_purchases, of_cost }) = &self.of_budget {
            for (&row, &fewest) in of_purchases.iter().zip(&case.fewest) {
                demands[row] = -(fewest as f64);
            }
            demands[*of_cost] = -case.budget_left as f64 * self.cost_unit;
        }
        demands
    }

    /// Whether the budget can bind.
    pub(super) fn has_budget(&self) -> bool {
        self.of_budget.is_some()
    }

    /// The columns that buy a bin of each kind. They cost nothing in the objective.
    pub(super) fn purchases(&self) -> Vec<[Entry; 2]> {
        let Some(BudgetRows { of_purchases, of_cost }) = &self.of_budget else { return Vec::new() };
        let kinds = self.appraiser.setting.model.kinds.iter().zip(of_purchases);
        kinds
            .map(|(kind, &row)| [Entry::new(row, 1.0), Entry::new(*of_cost, -kind.cost as f64 * self.cost_unit)])
            .collect()
    }

    /// The rows in which a bin of a kind counts. Its rent is the sum of their duals.
    fn rows_of_kind(&self, kind: usize) -> [Option<usize>; 2] {
        [self.of_kinds[kind], self.of_budget.as_ref().map(|budget| budget.of_purchases[kind])]
    }

    /// The cost of a pattern, which is what stays in it taken negative, and its entries.
    pub(super) fn column(&self, (site, parts): &Pattern) -> (f64, Vec<Entry>) {
        let setting = self.appraiser.setting;
        let mut entries = vec![Entry::new(self.first_site + site, 1.0)];
        let mut add = |row: Option<usize>, value: f64| {
            entries.extend(row.filter(|_| value != 0.0).map(|row| Entry::new(row, value)));
        };
        let mut stays = 0;
        for &(item, amount) in parts {
            let (old, growth) = (setting.old_amount(item, *site).unwrap_or(0), setting.growth[item as usize]);
            let [change, fewest, most] = self.of_items[item as usize];
            stays += amount.min(old);
            add(Some(self.first_size + item as usize), amount as f64 * self.unit);
            add(change, change_of(amount, old, growth) as f64 * self.unit);
            add(fewest, if amount == setting.model.items[item as usize].size { 2.0 } else { 1.0 });
            add(most, -1.0);
        }
        if !parts.is_empty() {
            for row in self.rows_of_kind(self.appraiser.sites[*site].kind) {
                add(row, -1.0);
            }
        }
        (-stays as f64 * self.unit, entries)
    }

    /// The duals that stand for [`Prices::plain`].
    pub(super) fn plain_duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.len()];
        for (&[change, ..], &growth) in self.of_items.iter().zip(&self.appraiser.setting.growth) {
            if let Some(row) = change.filter(|_| growth < 0) {
                duals[row] = 1.0;
            }
        }
        duals
    }

    /// The nearest prices that a certificate can have.
    pub(super) fn prices_at(&self, duals: &[f64]) -> Prices {
        let scale = PRICE_SCALE as f64;
        let dual = |row: Option<usize>| row.map_or(0.0, |row| duals[row].max(0.0));
        let for_each = |dual: f64| (dual / self.unit * scale).round().min(MAX_PART_PRICE) as i128;
        let of_item = |(&[change, fewest, most], &unit): (&[Option<usize>; 3], &f64)| PricesOfItem {
            unit: (unit * scale).round().clamp(-MAX_UNIT_PRICE, MAX_UNIT_PRICE) as i64,
            change: (dual(change).min(1.0) * scale).round() as i64,
            part: for_each(dual(fewest)),
            fee: for_each(dual(most)),
        };
        let rent_of = |kind| for_each(self.rows_of_kind(kind).into_iter().map(dual).sum());
        Prices {
            items: self.of_items.iter().zip(&duals[self.first_size..]).map(of_item).collect(),
            rents: (0..self.of_kinds.len()).map(rent_of).collect(),
        }
    }
}
