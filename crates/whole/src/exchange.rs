//! Local search by exchanges. It takes bins away from a plan, and leaves their items in a *pool*. A bin then trades up to
//! two of its items for up to two from the pool, if that makes it heavier. An item's *weight* starts as its size, and
//! grows whenever the search is stuck with the item in the pool, so that awkward items push easy ones out.

use rand::RngExt;
use rand::seq::SliceRandom;
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Ambition, Annealing, Attempt, Landscape, Rng, Tuning};
use splitpack_engine::{Effort, Goal, Plan as _};
use splitpack_tree::{Copies, Length, Pattern};

use crate::model::Model;
use crate::plan::{Batch, Plan};

/// Pairs are formed among this many items of the pool at most, and among this many of a bin.
const POOL_SAMPLE: usize = 12;
const BIN_SAMPLE: usize = 12;
/// A first attempt looks at each bin this often, and at least so many times in all.
const FIRST_VISITS_PER_BIN: f64 = 20.0;
const FIRST_MOVES: f64 = 2000.0;
/// A weight grows by up to so many times its item's size. Small steps only let the same items go to and fro.
const GROWTH: f64 = 1.5;
/// The search is stuck once it has looked at every bin in vain, or at this many.
const MOST_MOVES_IN_VAIN: usize = 500;
/// How many changes to the choice of bins are compared.
const CHOICES_TRIED: usize = 20;
/// The first attempt tries to save one bin in so many.
const BINS_PER_FIRST_STRIDE: u64 = 1000;

pub(crate) fn exchanges<'a>(
    model: &'a Model,
    goal: &'a Goal,
    seed: u64,
    stream: usize,
    stop: &StopRule,
) -> Annealing<Exchanges<'a>> {
    let num_bins = model.total_size() / model.kinds[0].capacity.max(1);
    let mean_size = model.total_size() as f64 / model.num_items() as f64;
    Annealing::new(Exchanges { model, goal, mean_size: mean_size.max(0.1) }, seed, stream, stop)
        .with_stride((num_bins as u64 / BINS_PER_FIRST_STRIDE).max(1))
}

pub(crate) struct Exchanges<'a> {
    model: &'a Model,
    goal: &'a Goal,
    mean_size: f64,
}

#[derive(Clone, Copy)]
struct Item {
    class: usize,
    size: Length,
    weight: f64,
}

struct Bin {
    kind: usize,
    room: Length,
    items: Vec<Item>,
}

/// One item or two, by their positions in a list.
#[derive(Clone, Copy, Default)]
struct Handful {
    size: Length,
    weight: f64,
    positions: [Option<usize>; 2],
}

pub(crate) struct State {
    bins: Vec<Bin>,
    pool: Vec<Item>,
    /// Single items of the pool, and then singles and pairs. In each list, the larger ones are heavier.
    offers: [Vec<Handful>; 2],
    /// The bins are looked at in turn.
    next_bin: usize,
    moves_in_vain: usize,
}

/// The single items and the pairs among the first `most` of a list.
fn handfuls(items: &[Item], most: usize) -> impl Iterator<Item = Handful> {
    items.iter().take(most).enumerate().flat_map(move |(later, item)| {
        let alone = Handful { size: item.size, weight: item.weight, positions: [Some(later), None] };
        let with = move |(earlier, other): (usize, &Item)| Handful {
            size: item.size + other.size,
            weight: item.weight + other.weight,
            positions: [Some(later), Some(earlier)],
        };
        std::iter::once(alone).chain(items[..later].iter().enumerate().map(with))
    })
}

impl Handful {
    fn len(&self) -> u64 {
        self.positions.iter().flatten().count() as u64
    }

    fn take_from(&self, items: &mut Vec<Item>) -> [Option<Item>; 2] {
        self.positions.map(|position| Some(items.swap_remove(position?)))
    }
}

impl State {
    fn list_offers(&mut self, rng: &mut Rng) {
        sample_to_front(&mut self.pool, POOL_SAMPLE, rng);
        let [singles, all] = &mut self.offers;
        all.clear();
        all.extend(handfuls(&self.pool, POOL_SAMPLE));
        all.sort_unstable_by_key(|handful| handful.size);
        singles.clear();
        singles.extend(all.iter().filter(|handful| handful.len() == 1));
        for offers in &mut self.offers {
            offers.dedup_by(|larger, kept| larger.weight <= kept.weight);
        }
    }
}

fn sample_to_front(items: &mut [Item], len: usize, rng: &mut Rng) {
    if items.len() > len {
        for position in 0..len {
            items.swap(position, rng.random_range(position..items.len()));
        }
    }
}

impl Landscape for Exchanges<'_> {
    type Plan = Plan;
    type State = State;

    const TUNING: Tuning = Tuning {
        nanos_per_move: 200,
        moves_per_batch: 128,
        cooling: 1.0,
        growth: 1.35,
        forgiven_per_success: 2,
        counts_bold_failures: false,
    };

    fn start(&mut self, best: &Plan, ambition: Ambition, rng: &mut Rng, spent: &mut Effort) -> Option<Attempt<State>> {
        let model = self.model;
        *spent += Effort::of(model.num_items() as usize + CHOICES_TRIED * model.kinds.len(), 60);
        let (mut bins, mut pool) = self.bins_and_missing_items(best);
        let mut used = vec![0; model.kinds.len()];
        for bin in &bins {
            used[bin.kind] += 1;
        }
        let aim = match self.goal {
            Goal::Decide(_) => ambition.target,
            Goal::WithinGap(_) => {
                let mean_cost = model.cost_of(&used) / bins.len().max(1) as u64;
                (best.value() - 1).saturating_sub(mean_cost.saturating_mul(ambition.stride - 1)).max(ambition.target)
            }
        };
        let choices =
            (0..CHOICES_TRIED.min(model.kinds.len().pow(2))).map(|_| changed_choice(model, used.clone(), aim, rng));
        let mut wanted = choices
            .max_by_key(|choice| room_in(model, choice))
            .filter(|it| room_in(model, it) >= model.total_size())?;

        // The fuller bins are kept, as far as their kind is still wanted.
        let noise = if ambition.num_failures.is_multiple_of(2) { 0.01 } else { 0.5 } * self.mean_size;
        bins.sort_by_cached_key(|bin| bin.room.saturating_add((noise * rng.random::<f64>()) as Length));
        bins.retain_mut(|bin| {
            let is_kept = wanted[bin.kind] > 0;
            if is_kept {
                wanted[bin.kind] -= 1
            } else {
                pool.append(&mut bin.items)
            }
            is_kept
        });
        for (kind, count) in wanted.into_iter().enumerate() {
            bins.extend((0..count).map(|_| Bin { kind, room: model.kinds[kind].capacity, items: Vec::new() }));
        }
        bins.shuffle(rng);
        let moves = (FIRST_MOVES + FIRST_VISITS_PER_BIN * bins.len() as f64) * ambition.patience;
        let mut state = State { bins, pool, offers: Default::default(), next_bin: 0, moves_in_vain: 0 };
        state.list_offers(rng);
        (!state.bins.is_empty()).then_some(Attempt { state, aim, moves: moves as u64, temperature: 0.0 })
    }

    fn try_move(&mut self, state: &mut State, _temperature: f64, rng: &mut Rng) {
        state.next_bin = (state.next_bin + 1) % state.bins.len();
        let bin = &mut state.bins[state.next_bin];
        let free_slots = self.model.kinds[bin.kind].k - bin.items.len() as u64;
        sample_to_front(&mut bin.items, BIN_SAMPLE, rng);
        let (mut best, mut best_gain) = (None, 0.0);
        for given in std::iter::once(Handful::default()).chain(handfuls(&bin.items, BIN_SAMPLE)) {
            let Some(offers) = (free_slots + given.len()).min(2).checked_sub(1) else { continue };
            let offers = &state.offers[offers as usize];
            if let Some(&taken) = offers[..offers.partition_point(|it| it.size <= bin.room + given.size)].last()
                && taken.weight - given.weight > best_gain + 1e-12 * taken.weight
            {
                (best, best_gain) = (Some((given, taken)), taken.weight - given.weight);
            }
        }
        state.moves_in_vain += 1;
        if let Some((given, taken)) = best {
            let (out, into) = (given.take_from(&mut bin.items), taken.take_from(&mut state.pool));
            bin.items.extend(into.into_iter().flatten());
            state.pool.extend(out.into_iter().flatten());
            bin.room += given.size - taken.size;
        } else if state.moves_in_vain >= state.bins.len().min(MOST_MOVES_IN_VAIN) {
            for item in state.pool.iter_mut().take(POOL_SAMPLE) {
                item.weight += GROWTH * rng.random::<f64>() * (item.size as f64 + 0.1 * self.mean_size);
            }
        } else {
            return;
        }
        state.moves_in_vain = 0;
        state.list_offers(rng);
    }

    fn fits(&self, state: &State) -> bool {
        state.pool.is_empty()
    }

    fn finish(&self, state: State) -> Option<Plan> {
        let batch = |bin: &Bin| {
            let contents = bin.items.iter().map(|item| Copies::new(item.class, 1)).collect();
            Batch { pattern: Pattern::new(bin.kind, contents), times: 1 }
        };
        let used = state.bins.iter().filter(|bin| !bin.items.is_empty());
        self.fits(&state).then(|| Plan::new(self.model, used.map(batch).collect()))
    }

    fn has_right_sums(&self, state: &State) -> bool {
        let load = |bin: &Bin| bin.items.iter().map(|item| item.size).sum::<Length>();
        state.bins.iter().all(|bin| bin.room + load(bin) == self.model.kinds[bin.kind].capacity)
    }
}

impl Exchanges<'_> {
    fn bins_and_missing_items(&self, plan: &Plan) -> (Vec<Bin>, Vec<Item>) {
        let model = self.model;
        let items = |(class, count): (usize, u64)| {
            let size = model.sizes[class];
            std::iter::repeat_n(Item { class, size, weight: size as f64 }, count as usize)
        };
        let (mut bins, mut rest) = (Vec::new(), model.everything());
        for Batch { pattern, times } in &plan.batches {
            rest.take(pattern, *times);
            let room = model.kinds[pattern.kind].capacity - pattern.load(&model.sizes);
            bins.extend((0..*times).map(|_| Bin {
                kind: pattern.kind,
                room,
                items: pattern.copies().flat_map(items).collect(),
            }));
        }
        (bins, rest.counts.into_iter().enumerate().flat_map(items).collect())
    }
}

fn room_in(model: &Model, choice: &[u64]) -> Length {
    let rooms = model.kinds.iter().zip(choice).map(|(kind, &count)| kind.capacity.saturating_mul(count.into()));
    rooms.fold(0, Length::saturating_add)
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
