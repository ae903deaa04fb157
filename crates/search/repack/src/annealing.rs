//! Simulated annealing over the places of the parts.
//!
//! Bins may be overfull on the way, at a price for each unit of overflow and for each such bin. A bin that stays overfull
//! counts ever more, until some step relieves it. So the prices can be low, and leave the search free everywhere else.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Rng, accepts};
use splitpack_engine::{Effort, Findings, Incumbent, Worker};

use crate::resized::Resized;
use crate::setting::Setting;
use crate::state::State;
use crate::steps::Stepper;
use crate::tally::{Strain, Tally};
use crate::{NewMap, start};

const STEPS_PER_BATCH: usize = 64;
const NANOS_PER_STEP: u64 = 300;
const NANOS_PER_PART_SEEN: u64 = 15;
const NANOS_PER_ITEM_COPIED: u64 = 200;

/// The steps of the first attempt, for each overfull bin and each move, and for a few more.
const STEPS_PER_TROUBLE: f64 = 100.0;
const EXTRA_TROUBLES: f64 = 4.0;
/// Each later attempt is longer by this factor.
const LENGTH_FACTOR: f64 = 1.7;
/// The first descent gets a further step for so many items, since setting up other workers would take longer.
const ITEMS_PER_STEP: usize = 4;
/// Attempts stop growing after this many, long before their steps could overflow.
const MAX_COUNTED_ATTEMPTS: i32 = 50;

/// The range from which the first temperature of an attempt is drawn, in typical moves.
const FIRST_TEMPERATURES: RangeInclusive<f64> = 0.033..=0.3;
/// The last temperature of an attempt, as a share of its first.
const COOLING: f64 = 0.03;
/// The price of a unit of overflow, from the start of an attempt to its end.
const PRICES_OF_OVERFLOW: RangeInclusive<f64> = 1.5..=3.0;
/// The same for the price of an overfull bin, in typical moves.
const PRICES_OF_OVERFULL_BIN: RangeInclusive<f64> = 0.05..=0.3;

/// So often in an attempt, the weight of each overfull bin rises by a factor, and that of each other goes back towards 1.
const NUM_WEIGHINGS: usize = 200;
const WEIGHT_RISE: f64 = 1.1;
const WEIGHT_DECAY: f64 = 0.95;
const MAX_WEIGHT: f64 = 1e6;

/// From this share of an attempt on, all prices rise for as long as some bin is overfull.
const START_OF_ENDGAME: f64 = 0.8;
/// They rise by a factor of e so many times in the length of an attempt.
const ENDGAME_RATE: f64 = 20.0;
/// An attempt in which some bin is still overfull may go on up to this share of its length.
const END_OF_ENDGAME: f64 = 1.5;

pub(crate) struct Annealer<'a> {
    setting: &'a Setting,
    stop: &'a StopRule,
    stepper: Stepper,
    walk: Option<Walk<'a>>,
    /// As long as the walk from the old map has found no packing, it takes turns with one from the incumbent.
    resting: Option<Walk<'a>>,
    attempt: Attempt,
    num_attempts: i32,
}

/// A state that one attempt after another goes on with.
struct Walk<'a> {
    /// It remembers its best packing.
    state: State<'a>,
    /// What that packing moves, if there is one.
    best: Option<u64>,
}

/// One cooling, from a first temperature down to almost none.
#[derive(Default)]
struct Attempt {
    num_steps: usize,
    steps_made: usize,
    /// The step at which the weights of the bins are next changed.
    next_weighing: usize,
    /// About what one move moves. Temperatures and the price of an overfull bin are shares of it.
    typical_move: f64,
    first_temperature: f64,
    /// What the endgame has multiplied the prices by.
    urgency: f64,
}

impl<'a> Walk<'a> {
    fn new(state: State<'a>) -> Self {
        Self { best: (state.tally.overflow == 0).then_some(state.tally.moved as u64), state }
    }
}

impl<'a> Annealer<'a> {
    /// Annealers with the same seed and different `stream`s make different random choices.
    pub(crate) fn new(setting: &'a Setting, resized: &Resized, seed: u64, stream: usize, stop: &'a StopRule) -> Self {
        let mut rng = Rng::seed_from_u64(seed);
        (0..stream).for_each(|_| rng.jump());
        let (stepper, walk) = (Stepper::new(rng), start::from_old_map(setting, resized, stop).map(Walk::new));
        Self { setting, stop, stepper, walk, resting: None, attempt: Attempt::default(), num_attempts: 0 }
    }

    /// Makes the first attempt, which is short and takes no step uphill. That settles most small changes to a large map.
    pub(crate) fn descend(&mut self, incumbent: &Incumbent<NewMap>, stop: &StopRule) -> Findings<NewMap> {
        self.begin_attempt();
        self.attempt.num_steps += self.setting.model.items.len() / ITEMS_PER_STEP;
        while !self.is_attempt_over() && !self.has_reached(incumbent.target()) && !stop.is_due() {
            self.make_batch(incumbent.target());
        }
        self.findings(incumbent)
    }

    /// The state on its best packing, if that moves just so much.
    pub(crate) fn into_state(self, moved: u64) -> Option<State<'a>> {
        let mut state = self.walk.filter(|walk| walk.best == Some(moved))?.state;
        state.recall();
        Some(state)
    }

    fn has_reached(&self, target: u64) -> bool {
        self.walk.as_ref().and_then(|walk| walk.best).is_some_and(|best| best <= target)
    }

    fn is_attempt_over(&self) -> bool {
        let Some(walk) = &self.walk else { return true };
        let share = if walk.state.tally.overflow > 0 { END_OF_ENDGAME } else { 1.0 };
        self.attempt.steps_made as f64 >= self.attempt.num_steps as f64 * share
    }

    fn findings(&self, incumbent: &Incumbent<NewMap>) -> Findings<NewMap> {
        let with_packing = self.walk.iter().chain(&self.resting).filter_map(|walk| Some((walk.best?, &walk.state)));
        let best = with_packing.min_by_key(|&(moved, _)| moved).filter(|&(moved, _)| moved < incumbent.best());
        Findings { plan: best.map(|(moved, state)| NewMap { layout: Some(state.memory.clone()), moved }), bound: None }
    }

    /// Picks the walk for the next attempt, and returns the effort that this took.
    fn choose_walk(&mut self, incumbent: &NewMap) -> Effort {
        let was_seeking = self.walk.as_ref().is_some_and(|walk| walk.best.is_none());
        let mut walks: Vec<Walk<'a>> = self.walk.take().into_iter().chain(self.resting.take()).collect();
        let mut spent = Effort::default();
        if let Some(layout) = &incumbent.layout
            && walks.iter().filter_map(|walk| walk.best).all(|best| incumbent.moved < best)
        {
            walks.push(Walk::new(State::new(self.setting, layout.clone())));
            spent = Effort::of(self.setting.model.items.len(), NANOS_PER_ITEM_COPIED);
        }
        let seeking = walks.extract_if(.., |walk| walk.best.is_none()).next();
        let best = walks.into_iter().min_by_key(|walk| walk.best);
        (self.walk, self.resting) = match (seeking, best) {
            (Some(seeking), Some(best)) if was_seeking => (Some(best), Some(seeking)),
            (Some(seeking), best) => (Some(seeking), best),
            (None, best) => (best, None),
        };
        spent
    }

    fn begin_attempt(&mut self) {
        let Some(Walk { state, best }) = &mut self.walk else { return };
        // Half the attempts go on from where the last one ended.
        if best.is_some() && self.stepper.rng.random() {
            state.recall();
        }
        for &bin in &state.disturbed {
            state.bins[bin as usize].weight = 1.0;
        }
        let Tally { moved, overflow, num_overfull, num_moves, .. } = state.tally;
        let num_troubles = (num_overfull + num_moves).max(1) as f64;
        let mean_size = self.setting.model.total as f64 / self.setting.model.items.len().max(1) as f64;
        let typical_move = ((moved + overflow) as f64 / num_troubles).min(mean_size).max(1.0);
        let length = LENGTH_FACTOR.powi(self.num_attempts.min(MAX_COUNTED_ATTEMPTS));
        let first_temperature = typical_move * between(FIRST_TEMPERATURES, self.stepper.rng.random());
        self.attempt = Attempt {
            num_steps: ((num_troubles + EXTRA_TROUBLES) * STEPS_PER_TROUBLE * length) as usize,
            typical_move,
            first_temperature: if self.num_attempts == 0 { 0.0 } else { first_temperature },
            urgency: 1.0,
            ..Attempt::default()
        };
        self.num_attempts += 1;
    }

    fn make_batch(&mut self, target: u64) {
        let (Some(Walk { state, best }), attempt) = (&mut self.walk, &mut self.attempt) else { return };
        let progress = (attempt.steps_made as f64 / attempt.num_steps as f64).min(1.0);
        if attempt.steps_made >= attempt.next_weighing {
            attempt.next_weighing += attempt.num_steps / NUM_WEIGHINGS;
            weigh_bins(state);
        }
        if progress > START_OF_ENDGAME && state.tally.overflow > 0 {
            attempt.urgency *= libm::exp(ENDGAME_RATE * STEPS_PER_BATCH as f64 / attempt.num_steps as f64);
        }
        let temperature = attempt.first_temperature * libm::pow(COOLING, progress);
        let per_unit = between(PRICES_OF_OVERFLOW, progress) * attempt.urgency;
        let per_bin = between(PRICES_OF_OVERFULL_BIN, progress) * attempt.urgency * attempt.typical_move;
        attempt.steps_made += STEPS_PER_BATCH;
        for _ in 0..STEPS_PER_BATCH {
            let moved_before = state.tally.moved;
            state.strain = Strain::default();
            let is_allowed = self.stepper.step(state, per_unit);
            let Tally { moved, overflow, .. } = state.tally;
            let rise =
                (moved - moved_before) as f64 + per_unit * state.strain.overflow + per_bin * state.strain.num_overfull;
            if !is_allowed || !accepts(rise.round() as i64, temperature, &mut self.stepper.rng) {
                state.take_back();
                continue;
            }
            state.confirm();
            if overflow == 0 && best.is_none_or(|best| (moved as u64) < best) {
                state.remember();
                *best = Some(moved as u64);
                if moved as u64 <= target {
                    return;
                }
            }
        }
    }
}

/// Makes each overfull bin count more, and each other bin less.
fn weigh_bins(state: &mut State<'_>) {
    for &bin in &state.disturbed {
        let bin = &mut state.bins[bin as usize];
        if bin.overflow() > 0 {
            bin.weight = (bin.weight * WEIGHT_RISE).min(MAX_WEIGHT);
        } else {
            bin.weight = 1.0 + (bin.weight - 1.0) * WEIGHT_DECAY;
        }
    }
}

/// The value that lies a share of the way through a range, on a scale of ratios.
fn between(range: RangeInclusive<f64>, share: f64) -> f64 {
    range.start() * libm::pow(range.end() / range.start(), share)
}

impl Worker<NewMap> for Annealer<'_> {
    fn work(&mut self, incumbent: &Incumbent<NewMap>, turn: Effort) -> Findings<NewMap> {
        let mut spent = Effort::default();
        while spent < turn && !self.has_reached(incumbent.target()) && !self.stop.is_due() {
            if self.is_attempt_over() {
                spent += self.choose_walk(incumbent.plan());
                self.begin_attempt();
            }
            self.make_batch(incumbent.target());
            spent += Effort::of(STEPS_PER_BATCH, NANOS_PER_STEP);
            spent += Effort::of(self.stepper.take_work(), NANOS_PER_PART_SEEN);
        }
        self.findings(incumbent)
    }
}
