//! Whether any choice of bins within a budget offers all that the items demand.

use crate::int::{Int, ONE, PLENTY, ZERO, compare_products, int, quotient, share_of, share_rounded_up};
use crate::{Flaw, Work};

/// The search recurses once for each type. With more types than this, bins may be bought by the fraction.
const MAX_TYPES: usize = 400;

/// A type of bin, in whole units.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "some fields explain themselves")]
pub struct Type {
    pub capacity: Int,
    pub slots: Int,
    pub cost: Int,
    /// Types with the same number here admit the same items, and have as much of each resource.
    pub admission: usize,
}

/// The bins that may still be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "some fields explain themselves")]
pub struct Supply {
    /// For each type, the bins that are paid for.
    pub bought: Vec<Int>,
    /// For each type, the further bins that the budget may pay for.
    pub on_sale: Vec<Int>,
    pub budget: Int,
}

/// The bins of any packing offer at least `needed` in all.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "some fields explain themselves")]
pub struct Demand {
    /// What one bin of each type offers. It is below 0 only for types that are not on sale.
    pub offers: Vec<Int>,
    pub needed: Int,
}

impl Demand {
    /// What is still lacking after the best that the supply can offer, if bins may be bought by the fraction.
    pub(crate) fn shortfall(&self, types: &[Type], supply: &Supply) -> Int {
        self.beyond(supply) - self.most_offered(self.best_first(types).into_iter(), types, supply, supply.budget)
    }

    /// What is needed beyond the bins that are bought.
    fn beyond(&self, supply: &Supply) -> Int {
        self.offers.iter().zip(&supply.bought).fold(self.needed, |needed, (&offer, &count)| needed - offer * count)
    }

    /// All types, those first that offer the most for their cost.
    fn best_first(&self, types: &[Type]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..types.len()).collect();
        let ratio =
            |kind: usize| if self.offers[kind] > ZERO { (types[kind].cost, self.offers[kind]) } else { (ONE, ZERO) };
        let room = |kind: usize| (types[kind].capacity, types[kind].slots);
        order.sort_by(|&a, &b| {
            compare_products([ratio(a).0, ratio(b).1], [ratio(b).0, ratio(a).1]).then(room(b).cmp(&room(a)))
        });
        order
    }

    fn most_offered(
        &self,
        best_first: impl Iterator<Item = usize>,
        types: &[Type],
        supply: &Supply,
        mut budget: Int,
    ) -> Int {
        let mut offered = ZERO;
        for kind in best_first {
            let (offer, cost, count) = (self.offers[kind], types[kind].cost, supply.on_sale[kind]);
            if cost * count > budget {
                return offered + share_of(offer, budget, cost);
            }
            offered += offer * count;
            budget -= cost * count;
        }
        offered
    }
}

/// False only if no choice of whole bins from the supply meets all demands. The first demand leads the search, so it
/// should be the tightest.
pub fn can_be_met(demands: &[Demand], types: &[Type], supply: &Supply, work: &Work) -> Result<bool, Flaw> {
    if supply.budget < ZERO {
        return Ok(false);
    }
    let orders: Vec<Vec<usize>> = demands.iter().map(|demand| demand.best_first(types)).collect();
    let mut search = Search { demands, orders: &orders, types, supply, has_spare: vec![None; types.len()], work };
    let needs: Vec<Int> = demands.iter().map(|demand| demand.beyond(supply)).collect();
    if search.first_unmet(&needs, supply.budget)?.is_some() {
        return Ok(false);
    }
    Ok(types.len() > MAX_TYPES || search.extend(&orders[0], &needs, supply.budget)?)
}

struct Search<'a> {
    demands: &'a [Demand],
    orders: &'a [Vec<usize>],
    types: &'a [Type],
    supply: &'a Supply,
    /// For each type whose number is chosen, whether a bin of it is left on sale.
    has_spare: Vec<Option<bool>>,
    work: &'a Work,
}

impl Search<'_> {
    /// The first demand that even fractions of the open types cannot meet.
    fn first_unmet(&self, needs: &[Int], budget: Int) -> Result<Option<usize>, Flaw> {
        self.work.spend(self.types.len().saturating_mul(needs.len()), 20)?;
        Ok(self.demands.iter().zip(self.orders).zip(needs).position(|((demand, order), &needed)| {
            let open = order.iter().copied().filter(|&kind| self.has_spare[kind].is_none());
            demand.most_offered(open, self.types, self.supply, budget) < needed
        }))
    }

    /// Whether some numbers of the `open` types meet the needs.
    fn extend(&mut self, open: &[usize], needs: &[Int], budget: Int) -> Result<bool, Flaw> {
        if needs.iter().all(|&needed| needed <= ZERO) {
            return Ok(true);
        }
        let Some((&kind, later)) = open.split_first() else { return Ok(false) };
        let cost = self.types[kind].cost;
        let offers = || self.demands.iter().map(|demand| demand.offers[kind]).zip(needs);
        let useful =
            offers().filter(|&(offer, _)| offer > ZERO).map(|(offer, &need)| share_rounded_up(need, ONE, offer));
        let affordable = if cost > ZERO { quotient(budget, cost) } else { PLENTY };
        let most = useful.fold(ZERO, Ord::max).min(affordable).min(self.supply.on_sale[kind]);
        let counts = match (cost == ZERO, self.is_beaten(kind)) {
            (true, _) => most.0..=most.0,
            (_, true) => 0..=0,
            _ => 0..=most.0,
        };
        for count in counts.rev().map(int) {
            let left: Vec<Int> = offers().map(|(offer, &needed)| needed - offer * count).collect();
            self.has_spare[kind] = Some(count < most);
            match self.first_unmet(&left, budget - cost * count)? {
                // This type is the best for that demand, so still fewer of it will not do either.
                Some(0) => break,
                None if self.extend(later, &left, budget - cost * count)? => return Ok(true),
                _ => {}
            }
        }
        self.has_spare[kind] = None;
        Ok(false)
    }

    /// Whether a bin is left on sale that holds whatever this type does, at no higher cost.
    fn is_beaten(&self, kind: usize) -> bool {
        let Type { capacity, slots, cost, admission } = self.types[kind];
        let mut spare = self.types.iter().zip(&self.has_spare).filter(|(_, has_spare)| **has_spare == Some(true));
        spare.any(|(other, _)| {
            other.capacity >= capacity && other.slots >= slots && other.cost <= cost && other.admission == admission
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// The demands rise with a type's capacity and slots, as true ones do.
    #[test]
    fn it_agrees_with_a_list_of_all_choices() {
        let mut num_met = 0;
        for seed in 0..4000 {
            let mut rng = splitpack_oracle::rng(seed);
            let mut up_to = |most: i32| int(rng.random_range(0..=most));
            let types: Vec<Type> =
                (0..3).map(|_| Type { capacity: up_to(9), slots: up_to(3), cost: up_to(6), admission: 0 }).collect();
            let supply = Supply {
                bought: vec![up_to(1), ZERO, ZERO],
                on_sale: vec![up_to(3), up_to(3), up_to(3)],
                budget: up_to(20) - ONE,
            };
            let demand = |offer: fn(&Type) -> Int, needed| Demand { offers: types.iter().map(offer).collect(), needed };
            let demands = [demand(|kind| kind.capacity, up_to(35)), demand(|kind| kind.slots, up_to(9))];

            let is_enough = |choice: i32| {
                let count = |kind: usize| int(choice >> (2 * kind) & 3);
                let sum = |of: &dyn Fn(usize) -> Int| of(0) + of(1) + of(2);
                let meets =
                    |it: &Demand| sum(&|kind| it.offers[kind] * (count(kind) + supply.bought[kind])) >= it.needed;
                (0..3).all(|kind| count(kind) <= supply.on_sale[kind])
                    && sum(&|kind| types[kind].cost * count(kind)) <= supply.budget
                    && demands.iter().all(meets)
            };
            let expected = (0..64).any(is_enough);
            assert_eq!(can_be_met(&demands, &types, &supply, &Work::default()), Ok(expected), "seed {seed}");
            num_met += usize::from(expected);
        }
        assert!((1000..3000).contains(&num_met), "{num_met}");
    }
}
