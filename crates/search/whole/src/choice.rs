//! Which bins the exchanges try to fill: a choice of so many bins of each kind.

use rand::RngExt;
use splitpack_engine::annealing::Rng;
use splitpack_tree::Length;

use crate::model::Model;
use crate::rules::ALL_KINDS;

/// How many changes to the choice of bins are compared.
pub(crate) const CHOICES_TRIED: usize = 20;

/// The roomiest of a few choices near `used` that keep within `budget`. `None` if each plainly lacks room.
pub(crate) fn cheaper_choice(model: &Model, used: &[u64], budget: u64, rng: &mut Rng) -> Option<Vec<u64>> {
    let mut by_set = vec![0; model.rules.num_sets()];
    for (class, &count) in model.counts.iter().enumerate() {
        by_set[model.rules.set_of(model.profiles[class])] += model.sizes[class] * Length::from(count);
    }
    let offered = |set: usize, dimension: usize, choice: &[u64]| {
        let of_kind =
            |&kind: &usize| model.kinds[kind].offers().nth(dimension).unwrap_or(0).saturating_mul(choice[kind].into());
        model.rules.kinds_in(set).iter().map(of_kind).fold(0, Length::saturating_add)
    };
    let totals = model.totals();
    // How many times the bins hold all items, in the tightest dimension.
    let cover = |choice: &[u64]| {
        let used = totals.iter().enumerate().filter(|(_, total)| **total > 0);
        used.map(|(dimension, &total)| offered(ALL_KINDS, dimension, choice) as f64 / total as f64)
            .fold(f64::MAX, f64::min)
    };
    (0..CHOICES_TRIED.min(model.kinds.len().pow(2)))
        .map(|_| changed_choice(model, used.to_vec(), budget, rng))
        .filter(|choice| {
            cover(choice) >= 1.0 && (0..).zip(&by_set).all(|(set, &total)| offered(set, 0, choice) >= total)
        })
        .max_by(|one, other| cover(one).total_cmp(&cover(other)))
}

/// Gives back random bins until the cost is within `budget`, and up to two more. Then it buys all that it can afford.
fn changed_choice(model: &Model, mut choice: Vec<u64>, budget: u64, rng: &mut Rng) -> Vec<u64> {
    let kinds = &model.kinds;
    let from_anywhere = |rng: &mut Rng| {
        let first = rng.random_range(0..kinds.len());
        (first..kinds.len()).chain(0..first)
    };
    let mut cost = model.cost_of(&choice);
    let mut num_further = rng.random_range(0..3);
    while (cost > budget || num_further > 0)
        && let Some(kind) = from_anywhere(rng).find(|&kind| choice[kind] > 0 && kinds[kind].cost > 0)
    {
        num_further -= u32::from(cost <= budget);
        choice[kind] -= 1;
        cost -= kinds[kind].cost;
    }
    for kind in from_anywhere(rng) {
        let added =
            (budget - cost).checked_div(kinds[kind].cost).unwrap_or(u64::MAX).min(kinds[kind].count - choice[kind]);
        choice[kind] += added;
        cost += kinds[kind].cost * added;
    }
    choice
}
