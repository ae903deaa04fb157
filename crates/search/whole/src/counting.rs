//! The bounds that need neither an LP nor a search.

use splitpack_core::Bound;
use splitpack_tree::Rest;

use crate::bulk::bound_by_bulk;
use crate::model::Model;
use crate::requirement::{Prices, proof_by};

const PATIENCE_AT_THE_ROOT: usize = 30;

/// What the checker counts by itself at every node of a tree: the room, each resource, the slots and the labels.
pub(crate) struct Counts {
    /// For each dimension.
    pub(crate) amounts: Vec<Prices>,
    slots: Prices,
}

impl Counts {
    pub(crate) fn new(model: &Model) -> Self {
        Self { amounts: Prices::of_dimensions(model), slots: Prices::of_items_above(model, -1) }
    }

    /// Costs that no packing of the rest beats.
    pub(crate) fn least_costs(&self, model: &Model, rest: &Rest) -> impl Iterator<Item = u64> {
        let by_labels = || match model.most_with_one_label(&rest.counts) {
            // These prices would make the own bins of items look worthless.
            _ if model.values.is_some() => 0,
            0 => 0,
            num_items => {
                let one_each = Prices { of_classes: Vec::new(), worths: vec![1; model.kinds.len()] };
                one_each.requirement(model, &rest.counts, &rest.supply).less(-i128::from(num_items)).least_cost()
            }
        };
        let by_prices = self.amounts.iter().chain([&self.slots]).map(|prices| prices.least_cost(model, rest));
        by_prices.chain(std::iter::once_with(by_labels))
    }
}

/// The bound from those counts, from the bulk, and from the items of which a bin holds only one, or only two.
pub(crate) fn bound_by_counting(model: &Model) -> Bound<u64> {
    let (capacity, everything) = (model.kinds.first().map_or(0, |kind| kind.capacity), model.everything());
    let by_counts = Counts::new(model).least_costs(model, &everything).max();
    let mut bound = Bound::new(by_counts.unwrap_or(0), proof_by(model, None));
    // The cheapest own bins that make up for the room are a knapsack, which is worth a longer search.
    for prices in Prices::of_dimensions(model).iter().filter(|_| model.values.is_some()) {
        let requirement = prices.requirement(model, &everything.counts, &everything.supply);
        bound.raise(Bound::new(requirement.with_patience(PATIENCE_AT_THE_ROOT).least_cost(), proof_by(model, None)));
    }
    if model.has_resources() && (model.kinds.len() > 1 || model.values.is_some()) {
        bound.raise(bound_by_bulk(model));
    }
    for size in [capacity, capacity / 2, capacity / 3] {
        let prices = Prices::of_items_above(model, size);
        let mut last_classes = vec![None; model.rules.num_profiles()];
        for class in 0..model.first_class_within(size) {
            last_classes[model.profiles[class] as usize] = Some(class);
        }
        last_classes.sort_unstable();
        let written = prices.written(model, last_classes.into_iter().flatten().map(|class| (class, class)));
        bound.raise(Bound::new(prices.least_cost(model, &everything), proof_by(model, Some(written))));
    }
    bound
}
