//! The prices of a tree, and whether any pattern is priced above its worth.

use std::collections::BTreeMap;

use super::model::{Form, Model, State, weighted_sum};
use super::patterns::{Bin, Wanted, for_each_pattern};
use super::sorted_classes::SortedClasses;
use super::vector_patterns::for_each_vector_pattern;
use crate::certificates::ClassPrices;
use crate::choice::{Demand, Type};
use crate::groups::{Price, PriceList, check_groups};
use crate::int::{Int, ONE, PLENTY, ZERO, compare_products, index, int, place, share_of, sum};
use crate::{Flaw, Work};

/// The prices and worths of whole items are at most this.
const MAX_PRICE: i64 = 1 << 31;

/// A price for each class, and for each type a worth that no pattern exceeds.
pub(super) struct Prices {
    pub(super) of_classes: Vec<Int>,
    worths: Vec<Int>,
}

impl Prices {
    /// Each item is priced at its load.
    pub(super) fn of_room(model: &Model) -> Self {
        Self { of_classes: model.loads.clone(), worths: model.types.iter().map(|kind| kind.capacity).collect() }
    }

    /// A bin has at most so many items. A group has at least `k`, which is the same with the signs turned round.
    pub(super) fn of_slots(model: &Model) -> Self {
        let (price, worths) = match &model.form {
            Form::Bins { most_items, .. } => (ONE, most_items.clone()),
            Form::Groups { period, .. } => (-ONE, vec![-*period - ONE]),
        };
        Self { of_classes: vec![price; model.loads.len()], worths }
    }

    /// For each resource, each item is priced at what it uses.
    pub(super) fn of_resources(model: &Model) -> Vec<Self> {
        let of_resource = |(resource, limits): (usize, &Vec<Int>)| Self {
            of_classes: (0..model.loads.len()).map(|class| model.profile(class).uses[resource]).collect(),
            worths: limits.clone(),
        };
        model.rules.limits.iter().enumerate().map(of_resource).collect()
    }

    /// A sum of those of room and of the resources, each at its rate. It holds as they do.
    fn at_rates(list: &ClassPrices, model: &Model, state: &State, work: &Work) -> Result<Self, Flaw> {
        work.spend(model.loads.len().saturating_add(model.types.len()).saturating_mul(list.rates.len()), 20)?;
        let terms: Vec<Self> = [Self::of_room(model)].into_iter().chain(Self::of_resources(model)).collect();
        let is_well_formed = *list == ClassPrices { rates: list.rates.clone(), ..ClassPrices::default() }
            && list.rates.len() == terms.len()
            && list.rates.iter().all(|&rate| rate >= 0)
            && model.period().is_none();
        let total =
            |of: &dyn Fn(&Self) -> Int| sum(terms.iter().zip(&list.rates).map(|(it, &rate)| of(it) * int(rate)));
        // Beyond this, a sum might have saturated.
        if !is_well_formed || total(&|term| weighted_sum(&term.of_classes, &state.counts)) >= PLENTY {
            return Err(Flaw::PricesMisshapen);
        }
        Ok(Self {
            of_classes: (0..model.loads.len()).map(|class| total(&|term| term.of_classes[class])).collect(),
            worths: (0..model.types.len()).map(|kind| total(&|term| term.worths[kind]).min(PLENTY)).collect(),
        })
    }

    /// The prices of a list, if they hold for the items of the state, and so for any fewer.
    pub(super) fn checked(list: &ClassPrices, model: &Model, state: &State, work: &Work) -> Result<Self, Flaw> {
        if !list.rates.is_empty() {
            return Self::at_rates(list, model, state, work);
        }
        let classes: Vec<usize> = list.classes.iter().map(|&class| place(class)).collect();
        let is_well_formed = classes.is_sorted_by(|a, b| a < b)
            && classes.last().is_none_or(|&last| last < model.loads.len())
            && (list.prices.len(), list.worths.len()) == (classes.len(), model.num_real_types());
        if !is_well_formed {
            return Err(Flaw::PricesMisshapen);
        }
        // Each class has the price of the next listed one of its profile, and its items are rounded down to that.
        let (mut of_classes, mut counts) = (vec![ZERO; model.loads.len()], vec![ZERO; classes.len()]);
        let (mut listed, mut next_listed) = (classes.iter().enumerate().rev().peekable(), BTreeMap::new());
        for (class, profile) in model.profiles.iter().enumerate().rev() {
            if let Some((place, _)) = listed.next_if(|&(_, &listed)| listed == class) {
                next_listed.insert(profile, place);
            }
            if let Some(&place) = next_listed.get(profile) {
                of_classes[class] = int(list.prices[place]);
                counts[place] += state.counts[class];
            }
        }
        let sorted_for = |kind: usize| {
            let mut sorted = SortedClasses::default();
            for (&class, &count) in classes.iter().zip(&counts) {
                if of_classes[class] > ZERO && model.admits(class, kind) {
                    sorted.push(class, model.loads[class], count, of_classes[class]);
                }
            }
            sorted
        };

        match &model.form {
            Form::Bins { .. } => {
                if !list.prices.iter().chain(&list.worths).all(|price| (0..=MAX_PRICE).contains(price)) {
                    return Err(Flaw::PricesMisshapen);
                }
                let mut worths: Vec<Int> = list.worths.iter().copied().map(int).collect();
                let any_spare = vec![PLENTY; model.rules.limits.len()];
                for (kind, &worth) in worths.iter().enumerate().filter(|&(kind, _)| state.has_bins(kind)) {
                    work.spend(classes.len(), 20)?;
                    let (sorted, Type { capacity, slots, .. }) = (sorted_for(kind), model.types[kind]);
                    let (empty, refuse) =
                        (Bin::new(capacity, capacity, slots, worth + ONE), &mut |_: &_| Err(Flaw::BinOverpriced));
                    if model.rules.limits.is_empty() {
                        for_each_pattern(model, &sorted, empty, Wanted::Any, work, refuse)?;
                    } else {
                        for_each_vector_pattern(model, &sorted, (empty, kind), &any_spare, work, refuse)?;
                    }
                }
                // An item's own bin is worth its price.
                worths.extend(of_classes.iter().filter(|_| model.rules.first_own_type.is_some()));
                Ok(Self { of_classes, worths })
            }
            Form::Groups { period, sizes } => {
                let worth = Some(list.worths[0]).filter(|&worth| worth > 0).ok_or(Flaw::PricesMisshapen)?;
                let in_bins = |(&class, &price): (&usize, &i64)| Price {
                    size: sizes[class].clone(),
                    price: (price, worth).into(),
                };
                let prices = classes.iter().zip(&list.prices).map(in_bins).rev().collect();
                check_groups(&PriceList { k: index(*period + ONE), prices, interpolated: false }, work)?;
                // A group of `b` bins has `period * b + 1` items, and prices of at most `b * worth`.
                let of_classes = of_classes.into_iter().map(|price| *period * price - int(worth)).collect();
                Ok(Self { of_classes, worths: vec![-int(worth)] })
            }
        }
    }

    pub(super) fn demand(&self, counts: &[Int]) -> Demand {
        Demand { offers: self.worths.clone(), needed: weighted_sum(&self.of_classes, counts) }
    }

    /// For groups: prices of 0 or less, and a sum that they reach in each pattern whose true prices reach `least`.
    /// They are the true ones less a multiple of the loads, and show early that a pattern has become hopeless.
    pub(super) fn reduced(&self, model: &Model, least: Int) -> (Vec<Int>, Int) {
        let capacity = model.types[0].capacity;
        let pairs = || self.of_classes.iter().copied().zip(model.loads.iter().copied());
        let ratios = pairs().filter(|&(_, load)| load < ZERO).chain([(self.worths[0], capacity)]);
        let lowest = ratios.min_by(|a, b| compare_products([a.0, b.1], [b.0, a.1]));
        let (price, load) = lowest.unwrap_or((ZERO, -ONE));
        // By test 1 of the price list, this ratio is at least 0, and no price lies above its line.
        let on_line = |other: Int| share_of(-price, other, -load);
        (pairs().map(|(price, load)| (price - on_line(load)).min(ZERO)).collect(), least - on_line(capacity) - ONE)
    }
}
