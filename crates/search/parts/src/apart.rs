//! A bound from items that have no allowed kind in common. Each needs a bin that none of the others can share.

use rustc_hash::FxHashSet;
use splitpack_core::{Bound, Proof, Shares};

use crate::model::Model;

/// The cost of the cheapest bin for each of some such items. Those with the fewest kinds are taken first.
pub(crate) fn bound_by_items_apart(model: &Model) -> Bound<u64> {
    let mut seen = FxHashSet::default();
    let one_of_each_access = model.items.iter().zip(&model.numbers).filter(|(item, _)| seen.insert(item.access));
    let mut candidates: Vec<_> = one_of_each_access
        .map(|(item, &number)| (Vec::from_iter(model.kinds.iter().filter(|kind| item.is_allowed_in(kind))), number))
        .collect();
    candidates.sort_by_key(|(kinds, _)| kinds.len());

    // In the certificate, each item that is taken has the price of that bin, and all others have none.
    let mut places = vec![0; model.num_listed];
    let mut prices = vec![0];
    let mut worths: Vec<Option<u64>> = vec![None; model.type_numbers.len()];
    for (kinds, number) in candidates {
        let types = || kinds.iter().map(|kind| model.type_numbers[kind.place]);
        if types().all(|number| worths[number].is_none()) {
            let price = kinds.iter().map(|kind| kind.cost as u64).min().unwrap_or(0);
            for number in types() {
                worths[number] = Some(price);
            }
            places[number] = prices.len() as u32;
            prices.push(price);
        }
    }
    let total: u64 = prices.iter().sum();
    let mut shares = Shares::default();
    shares.items = places.into();
    shares.prices = prices.into();
    shares.worths = worths.into_iter().map(Option::unwrap_or_default).collect();
    Bound::new(total, Proof::Shares(shares))
}
