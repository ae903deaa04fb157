//! Which bins the exchanges try to fill: a choice of so many bins of each kind.

use rand::RngExt;
use splitpack_engine::annealing::Rng;
use splitpack_tree::Length;

use crate::model::Model;
use crate::rules::{FREE, Profile};

/// How many changes to the choice of bins are compared.
pub(crate) const CHOICES_TRIED: usize = 20;

/// The roomiest of a few choices near `used` that keep within `budget`. `None` if each plainly lacks room.
pub(crate) fn cheaper_choice(model: &Model, used: &[u64], budget: u64, rng: &mut Rng) -> Option<Vec<u64>> {
    let mut totals = vec![0; model.rules.num_profiles()];
    for (class, &count) in model.counts.iter().enumerate() {
        totals[model.profiles[class] as usize] += model.sizes[class] * Length::from(count);
    }
    // Every kind admits the free profile, so it can stand for all items.
    totals[FREE as usize] = totals.iter().sum();
    let room_for = |profile: Profile, choice: &[u64]| {
        let kinds = model.rules.kinds_admitting(profile).iter();
        kinds
            .map(|&kind| model.kinds[kind].capacity.saturating_mul(choice[kind].into()))
            .fold(0, Length::saturating_add)
    };
    (0..CHOICES_TRIED.min(model.kinds.len().pow(2)))
        .map(|_| changed_choice(model, used.to_vec(), budget, rng))
        .filter(|choice| (0..).zip(&totals).all(|(profile, &total)| room_for(profile, choice) >= total))
        .max_by_key(|choice| room_for(FREE, choice))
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
