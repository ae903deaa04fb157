//! The control of simulated annealing, for every formulation.
//!
//! An *attempt* aims some way below the best plan. It starts from a state that has that value but overfills some bins,
//! and makes random moves, by the Metropolis rule and with geometric cooling, until all fits or its moves are spent.
//! Successes make the next attempt bolder, and failures make it longer. The formulation supplies the states and the
//! moves, as a [`Landscape`].

use rand::{RngExt, SeedableRng};
use splitpack_core::StopRule;

use crate::{Effort, Findings, Incumbent, Plan, Worker};

/// The generator of all random choices.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// A rise of this many temperatures is so unlikely to be accepted that no number is drawn for it.
const HOPELESS_RISE: f64 = 12.0;
/// Attempts stop growing after this many failures, long before their moves could overflow.
const MAX_COUNTED_FAILURES: usize = 60;

/// The states and moves of one formulation.
pub trait Landscape: Send {
    /// What an attempt starts from, and what it yields.
    type Plan: Plan;
    /// A plan in the making, whose bins may be overfull.
    type State: Send;

    /// The constants that suit these moves.
    const TUNING: Tuning;

    /// Sets up an attempt to beat `best`, and adds what that took to `spent`. `None` if it finds no state to start from.
    fn start(
        &mut self,
        best: &Self::Plan,
        ambition: Ambition,
        rng: &mut Rng,
        spent: &mut Effort,
    ) -> Option<Attempt<Self::State>>;

    /// Picks a random move, and makes it if [`accepts`] says so. The state must not fit yet.
    fn try_move(&mut self, state: &mut Self::State, temperature: f64, rng: &mut Rng);

    /// Whether no bin is overfull.
    fn fits(&self, state: &Self::State) -> bool;

    /// The plan that can be made of a state at the end of its attempt, if any.
    fn finish(&self, state: Self::State) -> Option<Self::Plan>;

    /// Whether the sums that the moves keep up to date equal a fresh computation. Debug builds ask this.
    fn has_right_sums(&self, state: &Self::State) -> bool;
}

/// The constants of one landscape.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// What a move takes.
    pub nanos_per_move: u64,
    /// The moves between two changes of temperature, and two looks at the effort and the stop rule.
    pub moves_per_batch: usize,
    /// The last temperature of an attempt, over the first.
    pub cooling: f64,
    /// Each failure makes the next attempt this much longer.
    pub growth: f64,
    /// How many failures a success makes up for.
    pub forgiven_per_success: usize,
    /// Whether it counts as a failure to miss a stride above 1.
    pub counts_bold_failures: bool,
}

/// How far the next attempt should aim, and how long it should take.
#[derive(Clone, Copy, Debug)]
pub struct Ambition {
    /// How many bins or cuts to save. It doubles with success, and halves with failure down to 1.
    pub stride: u64,
    /// Whether there has been no success since the start, or since a stride of 1 failed.
    pub is_stuck: bool,
    /// The value that would end the search. There is no need to aim lower.
    pub target: u64,
    /// The failures so far, less those that successes have made up for.
    pub num_failures: usize,
    /// How many times longer than a first attempt this one should be.
    pub patience: f64,
}

/// A state, and its cooling schedule.
#[derive(Debug)]
pub struct Attempt<S> {
    /// Where the moves start.
    pub state: S,
    /// The value that counts as a success.
    pub aim: u64,
    /// The most moves to make.
    pub moves: u64,
    /// The first temperature.
    pub temperature: f64,
}

/// The Metropolis rule: whether to make a move that raises the overflow by `rise`.
#[inline]
pub fn accepts(rise: i64, temperature: f64, rng: &mut Rng) -> bool {
    let rise = rise as f64;
    rise <= 0.0 || (rise < HOPELESS_RISE * temperature && rise < -temperature * libm::log(rng.random()))
}

/// A random element. Panics if there is none.
#[inline]
pub fn pick<T: Copy>(list: &[T], rng: &mut Rng) -> T {
    list[rng.random_range(0..list.len() as u32) as usize]
}

/// A random position in a sorted list of sizes and their numbers, most likely next to `size`. Each doubling of the
/// distance is half as likely.
#[inline]
pub fn position_near(by_size: &[(i64, u32)], size: i64, rng: &mut Rng) -> usize {
    let key = (size, rng.random_range(0..by_size.len() as u32));
    let reach = 2_i64 << (rng.random::<u32>() | 1 << 12).trailing_zeros();
    let position = by_size.partition_point(|other| *other < key) as i64 + rng.random_range(-reach..reach);
    position.clamp(0, by_size.len() as i64 - 1) as usize
}

/// The worker that anneals in a landscape.
pub struct Annealing<L: Landscape> {
    landscape: L,
    running: Option<Running<L::State>>,
    /// It is 0 while the search [is stuck](Ambition::is_stuck).
    stride: u64,
    num_failures: usize,
    rng: Rng,
    stop: StopRule,
}

struct Running<S> {
    attempt: Attempt<S>,
    /// The value of the best plan when the attempt began.
    rival: u64,
    moves_made: u64,
}

impl<L: Landscape> Annealing<L> {
    /// Workers with the same seed and different `stream`s make different random choices.
    pub fn new(landscape: L, seed: u64, stream: usize, stop: &StopRule) -> Self {
        let mut rng = Rng::seed_from_u64(seed);
        for _ in 0..stream {
            rng.jump();
        }
        Self { landscape, running: None, stride: 0, num_failures: 0, rng, stop: stop.clone() }
    }

    /// Starts as bold as if it had had successes.
    #[must_use]
    pub fn with_stride(self, stride: u64) -> Self {
        Self { stride, ..self }
    }

    fn start(&mut self, best: &L::Plan, target: u64, spent: &mut Effort) -> Option<Running<L::State>> {
        let ambition = Ambition {
            stride: self.stride.max(1),
            is_stuck: self.stride == 0,
            target,
            num_failures: self.num_failures,
            patience: L::TUNING.growth.powi(self.num_failures.min(MAX_COUNTED_FAILURES) as i32),
        };
        let attempt = self.landscape.start(best, ambition, &mut self.rng, spent);
        if attempt.is_none() {
            self.stride /= 2;
        }
        attempt.map(|attempt| Running { attempt, rival: best.value(), moves_made: 0 })
    }

    /// Makes one batch of moves, or fewer if all fits. Returns whether the attempt is over.
    fn advance(&mut self, running: &mut Running<L::State>, spent: &mut Effort) -> bool {
        let Attempt { state, moves, temperature, .. } = &mut running.attempt;
        let cooled = running.moves_made as f64 / (*moves).max(1) as f64;
        let temperature = *temperature * libm::pow(L::TUNING.cooling, cooled);
        let mut made = 0;
        while made < L::TUNING.moves_per_batch && !self.landscape.fits(state) {
            self.landscape.try_move(state, temperature, &mut self.rng);
            made += 1;
        }
        running.moves_made += made as u64;
        *spent += Effort::of(made.max(1), L::TUNING.nanos_per_move);
        self.landscape.fits(state) || running.moves_made >= *moves
    }

    /// Learns from an attempt that is over, and returns its plan if that beats its rival.
    fn conclude(&mut self, Running { attempt, rival, .. }: Running<L::State>) -> Option<L::Plan> {
        debug_assert!(self.landscape.has_right_sums(&attempt.state), "the kept sums have drifted");
        let plan = self.landscape.finish(attempt.state);
        let reached = plan.as_ref().map(Plan::value);
        tracing::trace!(aim = attempt.aim, reached, "annealed");
        if reached.is_some_and(|reached| reached <= attempt.aim) {
            self.stride = self.stride.saturating_mul(2).clamp(1, rival);
            self.num_failures = self.num_failures.saturating_sub(L::TUNING.forgiven_per_success);
        } else {
            self.num_failures += usize::from(self.stride <= 1 || L::TUNING.counts_bold_failures);
            self.stride /= 2;
        }
        plan.filter(|plan| plan.value() < rival)
    }
}

impl<L: Landscape> Worker<L::Plan> for Annealing<L> {
    fn work(&mut self, incumbent: &Incumbent<L::Plan>, turn: Effort) -> Findings<L::Plan> {
        // Another worker's better plan, or a higher bound, makes the attempt pointless.
        self.running.take_if(|running| incumbent.best() < running.rival || running.attempt.aim < incumbent.lower());
        let target = incumbent.target();
        let mut found = None;
        let mut spent = Effort::default();
        while spent < turn && !self.stop.is_due() {
            let best = found.as_ref().unwrap_or(incumbent.plan());
            if best.value() <= target {
                break;
            }
            let Some(mut running) = self.running.take() else {
                self.running = self.start(best, target, &mut spent);
                continue;
            };
            if !self.advance(&mut running, &mut spent) {
                self.running = Some(running);
            } else if let Some(better) = self.conclude(running) {
                found = Some(better);
            }
        }
        Findings { plan: found, bound: None }
    }
}
