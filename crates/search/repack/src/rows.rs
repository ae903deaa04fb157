//! The rows of the pattern LP for a repacking: a row for each tie of `lagrangian`, and one for each site.

use splitpack_columns::Entry;
use splitpack_core::certificates::PRICE_SCALE;

use crate::lagrangian::LagrangianBound;
use crate::prices::{Prices, PricesOfItem, change_of};
use crate::subproblem::Subproblem;

/// The LP counts the largest bin as this much, which suits its tolerances.
const LARGEST_BIN: f64 = 100.0;
/// The weight of a breach that counts parts or bins.
const LIKE_A_BIN: Option<f64> = Some(LARGEST_BIN);
/// The checker takes no higher prices than these, for a unit and for a part or a bin.
const MAX_UNIT_PRICE: f64 = (1_u64 << 44) as f64;
const MAX_PART_PRICE: f64 = (1_u128 << 72) as f64;

/// A site with its parts.
pub(crate) type Pattern = (usize, Vec<(u32, i64)>);

/// The inequalities come first, then the size of each item, and then the sites.
pub(crate) struct Rows<'a> {
    pub(crate) lagrangian: &'a LagrangianBound<'a>,
    /// The right-hand side of each row.
    pub(crate) demands: Vec<f64>,
    pub(crate) breaches: Vec<Breach>,
    of_items: Vec<ItemRows>,
    /// For each kind, the row for its most bins, if that can bind.
    of_kinds: Vec<Option<usize>>,
    /// If the sites cost more than the budget.
    of_budget: Option<BudgetRows>,
    pub(crate) first_size: usize,
    first_site: usize,
    /// What a unit of size and a unit of cost count in the LP.
    unit: f64,
    cost_unit: f64,
}

/// The rows for the ties of one item other than its size. A tie that cannot bind has none.
#[derive(Clone, Copy)]
struct ItemRows {
    change: Option<usize>,
    fewest_parts: Option<usize>,
    most_parts: Option<usize>,
}

/// The rows that keep the bins within the budget. Each kind has a column that buys bins beyond the fewest of a subproblem.
struct BudgetRows {
    /// For each kind, the row which says that no more are used than the fewest and those that are bought.
    of_purchases: Vec<usize>,
    /// The row which says that those cost no more than is left of the budget.
    of_cost: usize,
}

/// A column that makes up for what the patterns leave of a row.
pub(crate) struct Breach {
    pub(crate) row: usize,
    pub(crate) direction: f64,
    /// How many units of size a breach of 1 is penalised like. A breach without a weight costs 1 whatever the penalty, which
    /// keeps the price of a change from rising above 1.
    pub(crate) weight: Option<f64>,
}

impl Breach {
    pub(crate) fn cost(&self, penalty: f64) -> f64 {
        self.weight.map_or(1.0, |weight| weight * penalty)
    }
}

impl<'a> Rows<'a> {
    pub(crate) fn new(lagrangian: &'a LagrangianBound<'a>) -> Self {
        let model = &lagrangian.setting.model;
        let mut rows = Self {
            lagrangian,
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
        for item in 0..model.items.len() {
            rows.add_ties_of(item);
        }
        rows.add_limits_on_bins();
        rows.first_size = rows.len();
        for item in &model.items {
            let row = rows.add(item.size as f64 * rows.unit, Some(1.0));
            rows.breaches.push(Breach { row, direction: -1.0, weight: Some(1.0) });
        }
        rows.first_site = rows.len();
        for site in &lagrangian.sites {
            rows.add(site.copies as f64, Some(4.0 * LARGEST_BIN));
        }
        rows
    }

    fn add_ties_of(&mut self, number: usize) {
        let lagrangian = self.lagrangian;
        let item = &lagrangian.setting.model.items[number];
        let growth = lagrangian.setting.growth[number];
        let has_changed = growth != 0 && growth != item.size;
        let is_limited = item.may_be_cut() && (item.max_pieces as i64) < item.size / item.least;
        // The row for the size does not make an item of size 0 take a slot, so the rows for its parts must.
        let is_empty = item.size == 0;
        let change = has_changed.then(|| self.add(lagrangian.change_needed[number] as f64 * self.unit, None));
        let fewest_parts =
            (item.may_be_cut() || is_empty).then(|| self.add(lagrangian.fewest_parts(number) as f64, LIKE_A_BIN));
        let most_parts = (is_limited || is_empty).then(|| self.add(-(item.max_pieces as f64), LIKE_A_BIN));
        self.of_items.push(ItemRows { change, fewest_parts, most_parts });
    }

    /// The right-hand sides of these rows differ from subproblem to subproblem, so [`Self::demands_in`] gives them.
    fn add_limits_on_bins(&mut self) {
        let setting = self.lagrangian.setting;
        let mut num_bins = vec![0; setting.model.kinds.len()];
        for site in &self.lagrangian.sites {
            num_bins[site.kind] += site.copies;
        }
        let kinds = || setting.model.kinds.iter().zip(&num_bins);
        let cost_of_all: i128 = kinds().map(|(kind, &bins)| i128::from(kind.cost) * bins as i128).sum();
        let exceeds_budget = cost_of_all > i128::from(setting.budget);
        for (kind, &bins) in kinds() {
            let row = (exceeds_budget || bins > kind.count).then(|| self.add(0.0, LIKE_A_BIN));
            self.of_kinds.push(row);
        }
        if exceeds_budget {
            let of_purchases = kinds().map(|_| self.add(0.0, LIKE_A_BIN)).collect();
            self.of_budget = Some(BudgetRows { of_purchases, of_cost: self.add(0.0, LIKE_A_BIN) });
        }
    }

    /// Adds a row with its breach, and returns its number.
    fn add(&mut self, demand: f64, weight: Option<f64>) -> usize {
        self.breaches.push(Breach { row: self.len(), direction: 1.0, weight });
        self.demands.push(demand);
        self.len() - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.demands.len()
    }

    /// The right-hand sides of the inequalities in a subproblem.
    pub(crate) fn demands_in(&self, subproblem: &Subproblem) -> Vec<f64> {
        let mut demands = self.demands[..self.first_size].to_vec();
        for (row, &most) in self.of_kinds.iter().zip(&subproblem.most) {
            if let Some(row) = *row {
                demands[row] = -(most as f64);
            }
        }
        if let Some(BudgetRows { of_purchases, of_cost }) = &self.of_budget {
            for (&row, &fewest) in of_purchases.iter().zip(&subproblem.fewest) {
                demands[row] = -(fewest as f64);
            }
            demands[*of_cost] = -subproblem.budget_left as f64 * self.cost_unit;
        }
        demands
    }

    /// Whether the budget can bind.
    pub(crate) fn has_budget(&self) -> bool {
        self.of_budget.is_some()
    }

    /// The columns that buy a bin of each kind. They cost nothing in the objective.
    pub(crate) fn purchases(&self) -> Vec<[Entry; 2]> {
        let Some(BudgetRows { of_purchases, of_cost }) = &self.of_budget else { return Vec::new() };
        let kinds = self.lagrangian.setting.model.kinds.iter().zip(of_purchases);
        kinds
            .map(|(kind, &row)| [Entry::new(row, 1.0), Entry::new(*of_cost, -kind.cost as f64 * self.cost_unit)])
            .collect()
    }

    /// The rows in which a bin of a kind counts. Its rent is the sum of their duals.
    fn rows_of_kind(&self, kind: usize) -> [Option<usize>; 2] {
        [self.of_kinds[kind], self.of_budget.as_ref().map(|budget| budget.of_purchases[kind])]
    }

    /// The cost of a pattern, which is what stays in it taken negative, and its entries.
    pub(crate) fn column(&self, (site, parts): &Pattern) -> (f64, Vec<Entry>) {
        let setting = self.lagrangian.setting;
        let mut entries = vec![Entry::new(self.first_site + site, 1.0)];
        let mut add = |row: Option<usize>, value: f64| {
            entries.extend(row.filter(|_| value != 0.0).map(|row| Entry::new(row, value)));
        };
        let mut stays = 0;
        for &(item, amount) in parts {
            let (old, growth) = (setting.old_amount(item, *site), setting.growth[item as usize]);
            let ItemRows { change, fewest_parts, most_parts } = self.of_items[item as usize];
            stays += amount.min(old);
            add(Some(self.first_size + item as usize), amount as f64 * self.unit);
            add(change, change_of(amount, old, growth) as f64 * self.unit);
            add(fewest_parts, if amount == setting.model.items[item as usize].size { 2.0 } else { 1.0 });
            add(most_parts, -1.0);
        }
        if !parts.is_empty() {
            for row in self.rows_of_kind(self.lagrangian.sites[*site].kind) {
                add(row, -1.0);
            }
        }
        (-stays as f64 * self.unit, entries)
    }

    /// The duals that stand for [`Prices::plain`].
    pub(crate) fn plain_duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.len()];
        for (rows, &growth) in self.of_items.iter().zip(&self.lagrangian.setting.growth) {
            if let Some(row) = rows.change.filter(|_| growth < 0) {
                duals[row] = 1.0;
            }
        }
        duals
    }

    /// The nearest prices that a certificate can have.
    pub(crate) fn prices_at(&self, duals: &[f64]) -> Prices {
        let scale = PRICE_SCALE as f64;
        let dual = |row: Option<usize>| row.map_or(0.0, |row| duals[row].max(0.0));
        let price_per_count = |dual: f64| (dual / self.unit * scale).round().min(MAX_PART_PRICE) as i128;
        let of_item = |(rows, &unit): (&ItemRows, &f64)| PricesOfItem {
            unit: (unit * scale).round().clamp(-MAX_UNIT_PRICE, MAX_UNIT_PRICE) as i64,
            change: (dual(rows.change).min(1.0) * scale).round() as i64,
            part: price_per_count(dual(rows.fewest_parts)),
            fee: price_per_count(dual(rows.most_parts)),
        };
        let rent_of = |kind| price_per_count(self.rows_of_kind(kind).into_iter().map(dual).sum());
        Prices {
            items: self.of_items.iter().zip(&duals[self.first_size..]).map(of_item).collect(),
            rents: (0..self.of_kinds.len()).map(rent_of).collect(),
        }
    }
}
