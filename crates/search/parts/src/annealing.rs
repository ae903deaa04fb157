//! Simulated annealing on parts. It takes bins or cuts away from a layout, and then moves, swaps, cuts and merges parts
//! until no bin is overfull.

use rand::RngExt;
use splitpack_engine::annealing::{Ambition, Annealing, Attempt, Landscape, Rng, Tuning};
use splitpack_engine::{Effort, Goal, Plan};

use crate::layout::{Bin, Layout};
use crate::model::Model;
use crate::moves::{Place, try_move};
use crate::rules::BinType;
use crate::state::{Limits, State};
use crate::task::{Objective, Rated, Task};

const FIRST_MOVES: f64 = 4000.0;
/// Attempts grow with each failure, up to so many more moves for each item.
const MOST_MOVES_PER_ITEM: f64 = 15_000.0;
/// The first attempt tries to save one bin or cut for so many items.
const ITEMS_PER_FIRST_STRIDE: usize = 1000;
const START_NANOS_PER_PART: u64 = 100;
/// First temperatures, in mean gaps between neighbouring sizes. No one temperature suits all instances.
const TEMPERATURES: [f64; 4] = [0.5, 0.15, 1.5, 0.3];
/// How many changes to the choice of bins are compared.
const CHOICES_TRIED: usize = 40;

pub(crate) fn annealing<'a>(task: &'a Task<'a>, stream: usize) -> Annealing<Layouts<'a>> {
    let model = task.model;
    let mean_part = model.total as f64 / model.least_parts.max(1) as f64;
    let typical_gap = (mean_part / model.items.len().clamp(1, 2000) as f64).max(0.3);
    let landscape = Layouts { task, by_size: model.items_by_size(), typical_gap };
    let stride = (model.items.len() / ITEMS_PER_FIRST_STRIDE).max(1);
    Annealing::new(landscape, task.seed, stream, &task.stop).with_stride(stride as u64)
}

pub(crate) struct Layouts<'a> {
    task: &'a Task<'a>,
    by_size: Vec<(i64, u32)>,
    typical_gap: f64,
}

impl<'a> Landscape for Layouts<'a> {
    type Plan = Rated;
    type State = State<'a>;

    const TUNING: Tuning = Tuning {
        nanos_per_move: 170,
        moves_per_batch: 256,
        cooling: 0.1,
        growth: 1.35,
        forgiven_per_success: 2,
        counts_bold_failures: false,
    };

    fn start(
        &mut self,
        best: &Rated,
        ambition: Ambition,
        rng: &mut Rng,
        spent: &mut Effort,
    ) -> Option<Attempt<State<'a>>> {
        let model = self.task.model;
        let aim = self.aim(best, ambition);
        let limits = match self.task.objective {
            Objective::Cost => Limits { cost: aim as i64, parts: usize::MAX },
            Objective::Cuts { max_cost, .. } => {
                Limits { cost: max_cost as i64, parts: model.items.len() + aim as usize }
            }
        };
        let from = &best.layout;
        *spent += Effort::of(
            from.num_parts() + (4 + model.confinements.len() * model.kinds.len() / 64) * CHOICES_TRIED,
            START_NANOS_PER_PART,
        );

        let counts = choose_bins(model, from, limits.cost, rng)?;
        let noise = if ambition.num_failures.is_multiple_of(2) { 0.1 } else { 1.0 };
        let mut state = State::new(model, with_bins(model, from, counts, noise, rng), limits);
        if !state.place_missing(rng) {
            return None;
        }
        while state.num_parts > limits.parts {
            let Place { item, bin } = Place::any(&state, rng);
            state.merge(item, bin);
            state.commit();
        }
        let most_moves = FIRST_MOVES + MOST_MOVES_PER_ITEM * model.items.len() as f64;
        Some(Attempt {
            state,
            aim,
            moves: ((FIRST_MOVES * ambition.patience).min(most_moves) as u64).saturating_mul(ambition.stride),
            temperature: self.typical_gap * TEMPERATURES[ambition.num_failures % TEMPERATURES.len()],
        })
    }

    #[inline]
    fn try_move(&mut self, state: &mut State<'a>, temperature: f64, rng: &mut Rng) {
        try_move(state, &self.by_size, temperature, rng);
    }

    #[inline]
    fn fits(&self, state: &State<'a>) -> bool {
        state.overflow == 0
    }

    fn finish(&self, state: State<'a>) -> Option<Rated> {
        self.fits(&state).then(|| self.task.rated(state.into_layout()))
    }

    fn has_right_sums(&self, state: &State<'a>) -> bool {
        state.has_right_sums()
    }
}

impl Layouts<'_> {
    /// The value to aim at: the one to decide, or just below the best, and lower by a bin or a cut for each further step
    /// of the stride.
    fn aim(&self, best: &Rated, ambition: Ambition) -> u64 {
        let step = match (&self.task.goal, self.task.objective) {
            (Goal::Decide(_), _) => return ambition.target,
            (_, Objective::Cost) => best.layout.cost(self.task.model) as u64 / best.layout.bins.len().max(1) as u64,
            (_, Objective::Cuts { .. }) => 1,
        };
        (best.value() - 1).saturating_sub(step.saturating_mul(ambition.stride - 1)).max(ambition.target)
    }
}

/// How many bins of each kind to use: of some random changes within the cost, the one with the most to spare.
fn choose_bins(model: &Model, from: &Layout, max_cost: i64, rng: &mut Rng) -> Option<Vec<usize>> {
    let present = from.counts(model);
    let slot_weight = rng.random::<f64>().powi(2);
    let num_tried = if model.kinds.len() == 1 { 1 } else { CHOICES_TRIED };
    let rated_change = |_| {
        let counts = changed_counts(model, present.clone(), max_cost, rng)?;
        let offered = |by: &dyn Fn(&BinType) -> f64| -> f64 {
            model.kinds.iter().zip(&counts).map(|(kind, &count)| by(kind) * count as f64).sum()
        };
        // All are relative to what the items need.
        let room =
            offered(&|kind| model.gross_capacity(kind) as f64) / model.gross_total(model.least_parts).max(1) as f64;
        let slots = offered(&|kind| kind.k as f64) / model.least_parts as f64;
        let allowed = model.confinements.iter().map(|it| it.cover(&counts)).fold(f64::INFINITY, f64::min);
        let has_enough = (room > 1.0 - 1e-9 || model.total == 0) && slots.min(allowed) > 1.0 - 1e-9;
        has_enough.then_some((room.min(allowed) + slot_weight * slots.min(1.5), counts))
    };
    (0..num_tried).filter_map(rated_change).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, counts)| counts)
}

/// Gives back random bins until the cost is within `max_cost`, and up to two more. Then it buys all that it can afford.
fn changed_counts(model: &Model, mut counts: Vec<usize>, max_cost: i64, rng: &mut Rng) -> Option<Vec<usize>> {
    let kinds = &model.kinds;
    let all_from = |first: usize| (first..kinds.len()).chain(0..first);
    let mut cost = model.cost_of(&counts);
    let mut num_further = if kinds.len() > 1 { rng.random_range(0..3) } else { 0 };
    while cost > max_cost || (num_further > 0 && cost > 0) {
        let kind = all_from(rng.random_range(0..kinds.len())).find(|&kind| counts[kind] > 0 && kinds[kind].cost > 0)?;
        if cost <= max_cost {
            num_further -= 1;
        }
        counts[kind] -= 1;
        cost -= kinds[kind].cost;
    }
    // The first kind has the cheapest room.
    let first = if rng.random() { 0 } else { rng.random_range(0..kinds.len()) };
    for kind in all_from(first) {
        let affordable = (max_cost - cost).checked_div(kinds[kind].cost).map_or(usize::MAX, |count| count as usize);
        let added = affordable.min(kinds[kind].count - counts[kind]);
        counts[kind] += added;
        cost += kinds[kind].cost * added as i64;
    }
    Some(counts)
}

/// A layout with so many bins of each kind. It keeps the fuller bins, judged with some `noise`. The parts of the others
/// join their items' other parts, if there are any.
fn with_bins(model: &Model, from: &Layout, mut counts: Vec<usize>, noise: f64, rng: &mut Rng) -> Layout {
    let with_noisy_load = |bin| (Bin::load(bin) as f64 * (1.0 - noise * rng.random::<f64>()), bin);
    let mut fullest_first: Vec<(f64, &Bin)> = from.bins.iter().map(with_noisy_load).collect();
    fullest_first.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut bins = Vec::new();
    let mut loose = vec![0; model.items.len()];
    for (_, bin) in fullest_first {
        if counts[bin.kind] > 0 {
            counts[bin.kind] -= 1;
            bins.push(bin.clone());
        } else {
            for &(item, amount) in &bin.parts {
                loose[item as usize] += amount;
            }
        }
    }
    for (item, amount) in bins.iter_mut().flat_map(|bin| &mut bin.parts) {
        *amount += std::mem::take(&mut loose[*item as usize]);
    }
    for (kind, count) in counts.into_iter().enumerate() {
        bins.extend(std::iter::repeat_n(Bin { kind, parts: Vec::new() }, count));
    }
    Layout { bins }
}
