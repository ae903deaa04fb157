//! Local search. It takes bins or cuts away from a layout, and then moves, swaps, cuts and merges parts until no bin is
//! overfull.

use rand::RngExt;
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::attempt::Attempt;
use crate::layout::{Bin, Layout};
use crate::model::{Kind, Model};
use crate::moves::{Aim, Mover};

const NANOS_PER_MOVE: u64 = 170;
/// Moves between two looks at the effort and the stop rule.
const BATCH: u64 = 256;
const FIRST_MOVES: f64 = 4000.0;
/// Each failure makes the next attempt this much longer, up to so many moves for each item.
const GROWTH: f64 = 1.35;
const MOST_MOVES_PER_ITEM: f64 = 15_000.0;
/// The first temperature, in mean gaps between neighbouring sizes. No one temperature suits all instances.
const HEATS: [f64; 4] = [0.5, 0.15, 1.5, 0.3];
/// The last temperature, over the first.
const COOLING: f64 = 0.1;
/// How many changes to the choice of bins are compared.
const CHOICES_TRIED: usize = 40;

struct Running<'a> {
    attempt: Attempt<'a>,
    aim: Aim,
    /// The aim that was asked for, which may be less bold.
    asked: Aim,
    moves_made: u64,
    moves: u64,
}

pub(crate) struct Annealing<'a> {
    model: &'a Model,
    mover: Mover<'a>,
    typical_gap: f64,
    running: Option<Running<'a>>,
    num_failures: usize,
    /// How many bins or cuts the next attempt tries to save. It doubles with success, and halves with failure.
    stride: usize,
}

impl<'a> Annealing<'a> {
    pub(crate) fn new(model: &'a Model, seed: u64) -> Self {
        let len = model.items.len().max(1);
        let typical_gap = (model.total as f64 / model.least_parts.max(1) as f64 / len.min(2000) as f64).max(0.3);
        let stride = (len / 1000).max(1);
        Self { model, mover: Mover::new(model, seed), typical_gap, running: None, num_failures: 0, stride }
    }

    /// Anneals for one turn. After each success it aims lower, if it `goes_on`: at the parts if those are limited, and else
    /// at the cost.
    pub(crate) fn descend(
        &mut self,
        from: &Layout,
        [mut aim, floor]: [Aim; 2],
        goes_on: bool,
        mut effort: Effort,
        stop: &StopRule,
    ) -> Option<Layout> {
        let mut found: Option<Layout> = None;
        while aim.cost >= floor.cost
            && aim.parts >= floor.parts
            && let Some(layout) = self.run(found.as_ref().unwrap_or(from), aim, floor, &mut effort, stop)
        {
            aim = if aim.parts == usize::MAX {
                Aim { cost: layout.cost(self.model) - 1, ..aim }
            } else {
                Aim { parts: layout.num_parts() - 1, ..aim }
            };
            found = Some(layout);
            if !goes_on {
                break;
            }
        }
        found
    }

    /// Looks for a valid layout within `aim`, starting from any layout. It aims no lower than `floor`, and returns as
    /// soon as it has one. What it does not use of `effort` is left there.
    fn run(&mut self, from: &Layout, aim: Aim, floor: Aim, effort: &mut Effort, stop: &StopRule) -> Option<Layout> {
        while *effort > Effort::default() && !stop.is_due() {
            let running = self.running.take().filter(|running| running.asked == aim).or_else(|| {
                effort.spend(Effort::of(from.num_parts() + 4 * CHOICES_TRIED, 100));
                self.start(from, aim, floor)
            });
            let Some(mut running) = running else {
                self.stride = self.stride.div_ceil(2);
                continue;
            };
            let cooled = running.moves_made as f64 / running.moves as f64;
            let temperature = self.typical_gap * HEATS[self.num_failures % HEATS.len()] * COOLING.powf(cooled);
            let mut made = 0;
            while made < BATCH && running.attempt.overflow > 0 {
                self.mover.try_move(&mut running.attempt, running.aim, temperature);
                made += 1;
            }
            running.moves_made += made;
            effort.spend(Effort::of(made as usize, NANOS_PER_MOVE));
            if running.attempt.overflow == 0 {
                (self.stride, self.num_failures) =
                    ((2 * self.stride).min(from.bins.len().max(1)), self.num_failures.saturating_sub(2));
                return Some(running.attempt.into_layout());
            } else if running.moves_made < running.moves {
                self.running = Some(running);
            } else {
                self.num_failures += usize::from(self.stride == 1);
                self.stride = self.stride.div_ceil(2);
            }
        }
        None
    }

    fn start(&mut self, from: &Layout, asked: Aim, floor: Aim) -> Option<Running<'a>> {
        let (model, further) = (self.model, self.stride - 1);
        let mean_cost = from.cost(model) / from.bins.len().max(1) as i64;
        let aim = Aim {
            cost: (asked.cost - mean_cost * further as i64).max(floor.cost).min(asked.cost),
            parts: asked.parts.saturating_sub(further).max(floor.parts).min(asked.parts),
        };
        let counts = self.choose_bins(from, aim.cost)?;
        let mut attempt = Attempt::new(model, self.with_bins(from, counts));
        if !attempt.place_missing(&mut self.mover.rng) {
            return None;
        }
        while attempt.num_parts > aim.parts {
            let (item, bin) = self.mover.any_part(&attempt);
            attempt.merge(item, bin);
            attempt.commit();
        }
        let moves = (FIRST_MOVES * GROWTH.powi(self.num_failures.min(100) as i32))
            .min(MOST_MOVES_PER_ITEM * model.items.len() as f64 + FIRST_MOVES);
        Some(Running { attempt, aim, asked, moves_made: 0, moves: moves as u64 * self.stride as u64 })
    }

    /// How many bins of each kind to use: of some random changes within the cost, the one with the most to spare.
    fn choose_bins(&mut self, from: &Layout, max_cost: i64) -> Option<Vec<usize>> {
        let (model, rng) = (self.model, &mut self.mover.rng);
        let mut present = vec![0; model.kinds.len()];
        from.bins.iter().for_each(|bin| present[bin.kind] += 1);
        let slot_weight = rng.random::<f64>().powi(2);
        let change = |_| {
            let (mut counts, mut cost) = (present.clone(), from.cost(model));
            let mut further = if present.len() > 1 { rng.random_range(0..3) } else { 0 };
            while cost > max_cost || (further > 0 && cost > 0) {
                let start = rng.random_range(0..counts.len());
                let kind = (start..counts.len())
                    .chain(0..start)
                    .find(|&kind| counts[kind] > 0 && model.kinds[kind].cost > 0)?;
                further -= i32::from(cost <= max_cost);
                (counts[kind], cost) = (counts[kind] - 1, cost - model.kinds[kind].cost);
            }
            let start = if rng.random() { 0 } else { rng.random_range(0..counts.len()) };
            for kind in (start..counts.len()).chain(0..start) {
                let affordable =
                    (max_cost - cost).checked_div(model.kinds[kind].cost).map_or(usize::MAX, |count| count as usize);
                let added = affordable.min(model.kinds[kind].count - counts[kind]);
                (counts[kind], cost) = (counts[kind] + added, cost + model.kinds[kind].cost * added as i64);
            }
            let sum = |of: fn(&Kind) -> f64| {
                model.kinds.iter().zip(&counts).map(|(kind, &count)| of(kind) * count as f64).sum::<f64>()
            };
            let (room, slots) = (
                sum(|kind| kind.capacity as f64) / model.total.max(1) as f64,
                sum(|kind| kind.k as f64) / model.least_parts as f64,
            );
            let has_enough = (room > 1.0 - 1e-9 || model.total == 0) && slots > 1.0 - 1e-9;
            has_enough.then_some((room + slot_weight * slots.min(1.5), counts))
        };
        let num_tried = if model.kinds.len() == 1 { 1 } else { CHOICES_TRIED };
        (0..num_tried).filter_map(change).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, counts)| counts)
    }

    /// Keeps the fuller bins of each kind. The parts of the others join their items' other parts, if there are any.
    fn with_bins(&mut self, from: &Layout, mut counts: Vec<usize>) -> Layout {
        let noise = if self.num_failures.is_multiple_of(2) { 0.1 } else { 1.0 };
        let mut order: Vec<_> = from
            .bins
            .iter()
            .map(|bin| (bin.load() as f64 * (1.0 - noise * self.mover.rng.random::<f64>()), bin))
            .collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut bins, mut loose) = (Vec::new(), vec![0; self.model.items.len()]);
        for (_, bin) in order {
            if let Some(left) = counts[bin.kind].checked_sub(1) {
                counts[bin.kind] = left;
                bins.push(bin.clone());
            } else {
                bin.parts.iter().for_each(|&(item, amount)| loose[item as usize] += amount);
            }
        }
        bins.iter_mut()
            .flat_map(|bin| &mut bin.parts)
            .for_each(|(item, amount)| *amount += std::mem::take(&mut loose[*item as usize]));
        bins.extend(
            counts
                .iter()
                .enumerate()
                .flat_map(|(kind, &count)| std::iter::repeat_n(Bin { kind, parts: Vec::new() }, count)),
        );
        Layout { bins }
    }
}
