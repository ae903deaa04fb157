//! Whether a packing keeps to its types of bin, and what it costs.

use std::collections::HashMap;

use rug::{Integer, Rational};

use super::bound::total_size;
use super::checked::{Checked, exact_sum};
use super::reduction::common_divisor;
use super::{Assertion, Fault, Faults, Labels, Recheck, Work, packing};
use crate::numbers::{Bins, Number};
use crate::{BinType, Bound, Cost, Packing, Proof, RuledInstance, Rules, Size, each_width};

impl RuledInstance {
    /// Checks each bin by its type, and the number of bins of each type.
    pub(super) fn find_stock_faults<N: Checked>(&self, packing: &Packing, bins: &Bins<N>, faults: &mut Faults) {
        let (stock, rules) = (&*self.bin_types(), self.rules());
        let places: HashMap<&str, usize> = stock.iter().enumerate().map(|(place, kind)| (&*kind.name, place)).collect();
        let place_of = |run| if self.stock().is_some() { places.get(packing.type_of(run)?).copied() } else { Some(0) };
        let gap_units = (rules.gap().0 * packing.scale()).ceil().numer().to_i128();
        let in_units = |kind: &BinType| rules.gross_capacity(&kind.spec) * packing.scale();
        let whole_units: Vec<Option<i128>> =
            stock.iter().map(|kind| in_units(kind).floor().numer().to_i128()).collect();
        let (mut used, mut bin) = (vec![Integer::new(); stock.len()], Integer::new());
        for (index, run) in bins.runs().enumerate() {
            bin = packing.number_of(index).map_or(bin, Integer::from);
            let repeat = run.repeat.map(Number::to_integer);
            let count = repeat.as_ref().unwrap_or(Integer::ONE);
            if let Some(place) = place_of(index) {
                let (capacity, k) = (stock[place].spec.capacity(), stock[place].spec.k());
                // Most loads are settled on machine integers.
                let gross_units = || {
                    let gaps = gap_units?.checked_mul(run.items.len().try_into().ok()?)?;
                    N::sum_of(run.amounts.iter()).ok()?.to_machine()?.checked_add(gaps)
                };
                if gross_units().zip(whole_units[place]).is_none_or(|(units, most)| units > most) {
                    let load = Size(rules.load(exact_sum(run.amounts.iter()) / packing.scale(), run.items.len()));
                    if load > *capacity {
                        faults.add(|| Fault::BinOverfull { bin: bin.clone(), load, capacity: capacity.clone() });
                    }
                }
                if run.items.len() > k {
                    faults.add(|| Fault::TooManyParts { bin: bin.clone(), parts: run.items.len(), k });
                }
                let name = &stock[place].name;
                let items = run.items.iter().copied().map(packing::index);
                for item in items.filter(|&item| !self.rules_of(item).allows(name)) {
                    faults.add(|| Fault::TypeNotAllowed { bin: bin.clone(), name: name.clone(), item });
                }
                Labels::of(self).find_faults(&bin, run.items, faults);
                self.find_resource_faults(&bin, run.items, &stock[place], faults);
                used[place] += count;
            } else {
                faults.add(|| Fault::UnknownType { bin: bin.clone() });
            }
            bin += count;
        }
        for (kind, used) in stock.iter().zip(used) {
            if let Some(count) = kind.count.filter(|&count| used > count) {
                faults.add(|| Fault::OutOfStock { name: kind.name.clone(), used, count });
            }
        }
    }

    /// What the bins of a packing cost. Without a stock, a bin costs 1.
    pub fn cost_of(&self, packing: &Packing) -> Size {
        let Some(stock) = self.stock() else { return Size(packing.num_bins().into()) };
        let mut used: HashMap<Option<&str>, Integer> = HashMap::new();
        each_width!(packing.bins(), bins => for (index, run) in bins.runs().enumerate() {
            *used.entry(packing.type_of(index)).or_default() += run.count().to_integer();
        });
        Size(stock.iter().filter_map(|kind| Some(kind.cost.0.clone() * used.get(&Some(&*kind.name))?)).sum())
    }

    /// Checks that a packing costs what is claimed, and rechecks the bound on the cost.
    ///
    /// # Errors
    /// If the cost is another, or the bound is too high.
    pub fn check_cost(&self, packing: &Packing, cost: &Cost) -> Result<Recheck, Fault> {
        let total = self.cost_of(packing);
        if total != cost.total {
            return Err(Fault::WrongCost { claimed: cost.total.clone(), actual: total });
        }
        match self.recheck(Assertion::Cost(&cost.lower_bound), &cost.proof, &Work::default())? {
            Recheck::NotCheckable if cost.lower_bound > total => {
                Err(Fault::CostBoundTooHigh { claimed: cost.lower_bound.clone() })
            }
            recheck => Ok(recheck),
        }
    }

    /// The bound on the cost that follows from one on the bins, or from the total size. Without a stock, a bin costs 1.
    #[doc(hidden)]
    pub fn cost_of_bins(&self, bins: &Bound<Integer>) -> Bound<Size> {
        let Some(stock) = self.stock() else { return bins.clone().map(|bins| Size(bins.into())) };
        let mut bound = self.cost_of_room();
        if let Some(cheapest) = stock.iter().filter(|kind| kind.count != Some(0)).map(|kind| &kind.cost).min() {
            bound.raise(bins.clone().map(|bins| Size(cheapest.0.clone() * bins)));
        }
        bound
    }

    /// The bound on the cost that follows from the total size.
    #[doc(hidden)]
    pub fn cost_of_room(&self) -> Bound<Size> {
        Bound::new(Size(cheapest_room(&self.bin_types(), self.rules(), total_size(self.gross()))), Proof::Volume)
    }
}

/// What so much room costs if bins could be bought by the fraction, rounded up to a sum that whole ones could have.
fn cheapest_room(stock: &[BinType], rules: &Rules, mut needed: Rational) -> Rational {
    let price = |kind: &BinType| kind.cost.0.clone() / rules.gross_capacity(&kind.spec);
    let mut by_price: Vec<&BinType> = stock.iter().collect();
    by_price.sort_by_cached_key(|kind| price(kind));
    let mut cost = Rational::new();
    for kind in by_price {
        let offered = kind.count.map(|count| rules.gross_capacity(&kind.spec) * count);
        let bought = offered.map_or(needed.clone(), |offered| offered.min(needed.clone()));
        cost += price(kind) * &bought;
        needed -= bought;
    }
    let step = common_divisor(stock.iter().map(|kind| kind.cost.clone()));
    if step.is_zero() { cost } else { cost.ceil_div(&step) * step }
}
