//! Local search by exchanges. It takes bins away from a plan, and leaves their items in a *pool*. A bin then trades up to
//! two of its items for up to two from the pool, if that makes it heavier. An item's *weight* starts as its bulk, and
//! grows whenever the search is stuck with the item in the pool, so that awkward items push easy ones out.
//!
//! If items may be left out, all bins stay, the pool is what is left out, and a weight starts as the item's value.

use rand::RngExt;
use rand::seq::SliceRandom;
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Ambition, Annealing, Attempt, Landscape, Rng, Tuning};
use splitpack_engine::{BoxedWorker, Effort, Goal, Plan as _};
use splitpack_tree::{Copies, Length, Pattern};

use crate::bin::OpenBin;
use crate::bulk::{Estimate, Rates};
use crate::choice::{CHOICES_TRIED, cheaper_choice};
use crate::model::{Item, Model};
use crate::plan::{Batch, Plan};
use crate::rules::Profile;

/// Pairs are formed among this many items of the pool at most, and among this many of a bin.
const POOL_SAMPLE: usize = 12;
const BIN_SAMPLE: usize = 12;
/// A first attempt looks at each bin this often, and at least so many times in all.
const FIRST_VISITS_PER_BIN: f64 = 20.0;
const FIRST_MOVES: f64 = 2000.0;
/// A weight grows by up to so many times its item's bulk. Small steps only let the same items go to and fro.
const GROWTH: f64 = 1.5;
/// With several resources few trades are possible, and it pays to tell those apart more finely.
const GROWTH_WITH_RESOURCES: f64 = 0.5;
/// Values must not be drowned, so they grow more slowly.
const GROWTH_OF_VALUES: f64 = 0.05;
/// The search is stuck once it has looked at every bin in vain, or at this many.
const MOST_MOVES_IN_VAIN: usize = 500;
/// The first attempt tries to save one bin in so many.
const BINS_PER_FIRST_STRIDE: u64 = 1000;

pub(crate) fn exchanges<'a>(
    model: &'a Model,
    goal: &'a Goal,
    seed: u64,
    stream: usize,
    stop: &StopRule,
) -> BoxedWorker<'a, Plan> {
    let num_bins = model.total_size() / model.kinds[0].capacity.max(1);
    let stride = (num_bins as u64 / BINS_PER_FIRST_STRIDE).max(1);
    let rates = Rates::by_scarcity(model);
    let total_weight =
        if model.values.is_some() { model.ceiling() as f64 } else { rates.of(model.totals().into_iter()) };
    let mean_weight = (total_weight / model.num_items() as f64).max(0.1);
    if model.rules.bind() {
        let landscape = Exchanges::<true> { model, goal, rates, mean_weight };
        Box::new(Annealing::new(landscape, seed, stream, stop).with_stride(stride))
    } else {
        let landscape = Exchanges::<false> { model, goal, rates, mean_weight };
        Box::new(Annealing::new(landscape, seed, stream, stop).with_stride(stride))
    }
}

/// Without rules, a trade is found by the sizes alone, which is several times quicker.
struct Exchanges<'a, const HAS_RULES: bool> {
    model: &'a Model,
    goal: &'a Goal,
    rates: Rates,
    mean_weight: f64,
}

#[derive(Clone, Copy)]
struct WeightedItem {
    class: u32,
    profile: Profile,
    size: Length,
    weight: f64,
}

impl WeightedItem {
    fn item(&self) -> Item {
        Item { size: self.size, profile: self.profile }
    }
}

struct Bin<'a> {
    open: OpenBin<'a>,
    items: Vec<WeightedItem>,
}

/// One item or two, by their positions in a list.
#[derive(Clone, Copy, Default)]
struct Handful {
    size: Length,
    weight: f64,
    positions: [Option<usize>; 2],
}

#[derive(Default)]
struct State<'a> {
    bins: Vec<Bin<'a>>,
    pool: Vec<WeightedItem>,
    /// Single items of the pool, and then singles and pairs. In each list the later ones are heavier. Without rules they
    /// are larger too.
    offers: [Vec<Handful>; 2],
    /// With rules, one for each of the latter.
    estimates: Vec<Estimate>,
    /// What the next bin might give. It is kept only to save allocating it.
    givens: Vec<Handful>,
    /// The bins are looked at in turn.
    next_bin: usize,
    moves_in_vain: usize,
    /// If items may be left out: the value of the pool, and the value that counts as a success.
    lost: u64,
    aim: u64,
}

/// The single items and the pairs among the first `most` of a list.
fn handfuls(items: &[WeightedItem], most: usize) -> impl Iterator<Item = Handful> {
    items.iter().take(most).enumerate().flat_map(move |(later, item)| {
        let alone = Handful { size: item.size, weight: item.weight, positions: [Some(later), None] };
        let with = move |(earlier, other): (usize, &WeightedItem)| Handful {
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

    fn among(self, items: &[WeightedItem]) -> impl Iterator<Item = Item> {
        self.positions.into_iter().flatten().map(|position| items[position].item())
    }

    fn take_from(&self, items: &mut Vec<WeightedItem>) -> [Option<WeightedItem>; 2] {
        self.positions.map(|position| Some(items.swap_remove(position?)))
    }

    /// Whether taking this for what is given gains more than so much.
    fn outweighs(&self, given: Self, gain: f64) -> bool {
        self.weight - given.weight > gain + 1e-12 * self.weight
    }
}

impl Bin<'_> {
    /// The heaviest offer that fits in the place of some items, if room and slots are all that counts.
    fn heaviest_by_size(&self, given: Handful, offers: &[Vec<Handful>; 2]) -> Option<Handful> {
        let offers = &offers[(self.open.slots + given.len()).min(2).checked_sub(1)? as usize];
        offers[..offers.partition_point(|it| it.size <= self.open.room + given.size)].last().copied()
    }

    /// Whether it takes these items in the place of some of its own.
    fn takes(&mut self, mut offered: impl Iterator<Item = Item>, given: Handful) -> bool {
        given.among(&self.items).for_each(|item| self.open.take_out(item, 1));
        let first = offered.next().filter(|&first| self.open.fits(first));
        let fits = first.is_some_and(|first| {
            self.open.put(first, 1);
            let fits = offered.all(|second| self.open.fits(second));
            self.open.take_out(first, 1);
            fits
        });
        given.among(&self.items).for_each(|item| self.open.put(item, 1));
        fits
    }
}

impl State<'_> {
    /// What the next bin should give and take, if room and slots are all that counts.
    fn best_trade_by_size(&self) -> Option<(Handful, Handful)> {
        let (bin, mut best, mut best_gain) = (&self.bins[self.next_bin], None, 0.0);
        for given in std::iter::once(Handful::default()).chain(handfuls(&bin.items, BIN_SAMPLE)) {
            if let Some(taken) = bin.heaviest_by_size(given, &self.offers).filter(|it| it.outweighs(given, best_gain)) {
                (best, best_gain) = (Some((given, taken)), taken.weight - given.weight);
            }
        }
        best
    }

    /// The same under any rules.
    fn best_trade_by_asking(&mut self, model: &Model) -> Option<(Handful, Handful)> {
        let (bin, mut best, mut best_gain) = (&mut self.bins[self.next_bin], None, 0.0);
        let (spare, of_items) = (Estimate::of(bin.open.spare_amounts()), estimates_of::<BIN_SAMPLE>(&bin.items, model));
        let is_admitted: [bool; POOL_SAMPLE] =
            std::array::from_fn(|at| self.pool.get(at).is_some_and(|it| bin.open.admits(it.item())));
        self.givens.clear();
        self.givens.extend(std::iter::once(Handful::default()).chain(handfuls(&bin.items, BIN_SAMPLE)));
        for &given in &self.givens {
            let spare = spare.plus(given.positions, &of_items);
            let offers = self.offers[1].iter().zip(&self.estimates).rev();
            let mut heavier = offers.take_while(|(offer, _)| offer.outweighs(given, best_gain));
            let fitting = heavier.find(|(offer, estimate)| {
                estimate.may_fit(&spare)
                    && offer.positions.iter().flatten().all(|&at| is_admitted[at])
                    && bin.takes(offer.among(&self.pool), given)
            });
            if let Some((&taken, _)) = fitting {
                (best, best_gain) = (Some((given, taken)), taken.weight - given.weight);
            }
        }
        best
    }

    fn list_offers(&mut self, model: &Model, has_rules: bool, rng: &mut Rng) {
        sample_to_front(&mut self.pool, POOL_SAMPLE, rng);
        let [singles, all] = &mut self.offers;
        all.clear();
        all.extend(handfuls(&self.pool, POOL_SAMPLE));
        if has_rules {
            all.sort_unstable_by(|a, b| a.weight.total_cmp(&b.weight));
            let of_items: [_; POOL_SAMPLE] = estimates_of(&self.pool, model);
            self.estimates = all.iter().map(|&offer| Estimate::default().plus(offer.positions, &of_items)).collect();
            return;
        }
        all.sort_unstable_by_key(|handful| handful.size);
        singles.clear();
        singles.extend(all.iter().filter(|handful| handful.len() == 1));
        for offers in &mut self.offers {
            offers.dedup_by(|larger, kept| larger.weight <= kept.weight);
        }
    }
}

/// Those of the first so many items.
fn estimates_of<const LEN: usize>(items: &[WeightedItem], model: &Model) -> [Estimate; LEN] {
    std::array::from_fn(|at| items.get(at).map(|it| Estimate::of(model.amounts(it.item()))).unwrap_or_default())
}

fn sample_to_front(items: &mut [WeightedItem], len: usize, rng: &mut Rng) {
    if items.len() > len {
        for position in 0..len {
            items.swap(position, rng.random_range(position..items.len()));
        }
    }
}

impl<'a, const HAS_RULES: bool> Landscape for Exchanges<'a, HAS_RULES> {
    type Plan = Plan;
    type State = State<'a>;

    const TUNING: Tuning = Tuning {
        nanos_per_move: if HAS_RULES { 400 } else { 200 },
        moves_per_batch: 128,
        cooling: 1.0,
        growth: 1.35,
        forgiven_per_success: 2,
        counts_bold_failures: false,
    };

    fn start(
        &mut self,
        best: &Plan,
        ambition: Ambition,
        rng: &mut Rng,
        spent: &mut Effort,
    ) -> Option<Attempt<State<'a>>> {
        let model = self.model;
        *spent += Effort::of(model.num_items() as usize + CHOICES_TRIED * model.kinds.len(), 60);
        let (mut bins, mut pool) = self.bins_and_missing_items(best);
        let mut used = vec![0; model.kinds.len()];
        for bin in &bins {
            used[bin.open.kind] += 1;
        }
        let aim = match self.goal {
            Goal::Decide(_) => ambition.target,
            Goal::WithinGap(_) => {
                let mean_cost =
                    if model.values.is_some() { 1 } else { model.cost_of(&used) / bins.len().max(1) as u64 };
                (best.value() - 1).saturating_sub(mean_cost.saturating_mul(ambition.stride - 1)).max(ambition.target)
            }
        };
        let most_empty = (pool.len() / model.kinds.len() + 1) as u64;
        let mut wanted = match model.values {
            Some(_) => model.kinds.iter().zip(&used).map(|(kind, used)| kind.count.min(used + most_empty)).collect(),
            None => cheaper_choice(model, &used, aim, rng)?,
        };

        // The fuller bins are kept, as far as their kind is still wanted.
        let noise = if ambition.num_failures.is_multiple_of(2) { 0.01 } else { 0.5 } * self.mean_weight;
        // Floats that are not negative have the order of their bits.
        bins.sort_by_cached_key(|bin| {
            (self.rates.of(bin.open.spare_amounts()) + noise * rng.random::<f64>()).to_bits()
        });
        bins.retain_mut(|bin| {
            let is_kept = wanted[bin.open.kind] > 0;
            if is_kept {
                wanted[bin.open.kind] -= 1
            } else {
                pool.append(&mut bin.items)
            }
            is_kept
        });
        for (kind, count) in wanted.into_iter().enumerate() {
            bins.extend((0..count).map(|_| Bin { open: OpenBin::new(model, kind), items: Vec::new() }));
        }
        bins.shuffle(rng);
        let moves = (FIRST_MOVES + FIRST_VISITS_PER_BIN * bins.len() as f64) * ambition.patience;
        let mut state = State { bins, pool, lost: best.value(), aim, ..State::default() };
        state.list_offers(self.model, HAS_RULES, rng);
        (!state.bins.is_empty()).then_some(Attempt { state, aim, moves: moves as u64, temperature: 0.0 })
    }

    fn try_move(&mut self, state: &mut State<'a>, _temperature: f64, rng: &mut Rng) {
        state.next_bin = (state.next_bin + 1) % state.bins.len();
        let bin = &mut state.bins[state.next_bin];
        sample_to_front(&mut bin.items, BIN_SAMPLE, rng);
        let best = if HAS_RULES { state.best_trade_by_asking(self.model) } else { state.best_trade_by_size() };
        let bin = &mut state.bins[state.next_bin];
        state.moves_in_vain += 1;
        if let Some((given, taken)) = best {
            given.among(&bin.items).for_each(|item| bin.open.take_out(item, 1));
            taken.among(&state.pool).for_each(|item| bin.open.put(item, 1));
            let (out, into) = (given.take_from(&mut bin.items), taken.take_from(&mut state.pool));
            let value = |items: &[Option<WeightedItem>]| -> u64 {
                items.iter().flatten().map(|item| self.model.value_of(item.class as usize)).sum()
            };
            state.lost = state.lost + value(&out) - value(&into);
            bin.items.extend(into.into_iter().flatten());
            state.pool.extend(out.into_iter().flatten());
        } else if state.moves_in_vain >= state.bins.len().min(MOST_MOVES_IN_VAIN) {
            let growth = match self.model.values {
                Some(_) => GROWTH_OF_VALUES,
                None if self.model.has_resources() => GROWTH_WITH_RESOURCES,
                None => GROWTH,
            };
            for item in state.pool.iter_mut().take(POOL_SAMPLE) {
                item.weight +=
                    growth * rng.random::<f64>() * (self.first_weight(item.class as usize) + 0.1 * self.mean_weight);
            }
        } else {
            return;
        }
        state.moves_in_vain = 0;
        state.list_offers(self.model, HAS_RULES, rng);
    }

    fn fits(&self, state: &State<'a>) -> bool {
        state.pool.is_empty() || (self.model.values.is_some() && state.lost <= state.aim)
    }

    fn finish(&self, state: State<'a>) -> Option<Plan> {
        let pattern = |bin: &Bin<'_>| {
            Pattern::new(bin.open.kind, bin.items.iter().map(|item| Copies { class: item.class, count: 1 }).collect())
        };
        let patterns = state.bins.iter().filter(|bin| !bin.items.is_empty()).map(pattern);
        (self.fits(&state) || self.model.values.is_some()).then(|| Plan::of_single_bins(self.model, patterns.collect()))
    }

    fn has_right_sums(&self, state: &State<'a>) -> bool {
        let load = |bin: &Bin<'_>| bin.items.iter().map(|item| item.size).sum::<Length>();
        state.bins.iter().all(|bin| bin.open.room + load(bin) == self.model.kinds[bin.open.kind].capacity)
    }
}

impl<'a, const HAS_RULES: bool> Exchanges<'a, HAS_RULES> {
    /// An item without a value is still packed if it fits.
    fn first_weight(&self, class: usize) -> f64 {
        match &self.model.values {
            Some(values) => values[class] as f64 + 1e-3,
            None => self.rates.of_item(self.model, self.model.item(class)),
        }
    }

    fn bins_and_missing_items(&self, plan: &Plan) -> (Vec<Bin<'a>>, Vec<WeightedItem>) {
        let model = self.model;
        let items = |(class, count): (usize, u64)| {
            let Item { size, profile } = model.item(class);
            let item = WeightedItem { class: class as u32, profile, size, weight: self.first_weight(class) };
            std::iter::repeat_n(item, count as usize)
        };
        let (mut bins, mut rest) = (Vec::new(), model.everything());
        for Batch { pattern, times } in &plan.batches {
            let Some(open) = OpenBin::holding(model, pattern.kind, pattern) else { continue };
            rest.take(pattern, *times);
            let bin = || Bin { open: open.clone(), items: pattern.copies().flat_map(items).collect() };
            bins.extend(std::iter::repeat_with(bin).take(*times as usize));
        }
        (bins, rest.counts.into_iter().enumerate().flat_map(items).collect())
    }
}
