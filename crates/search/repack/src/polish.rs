//! Among the packings that move no more, one with few moves and then few cuts.

use rand::SeedableRng;
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Rng, accepts};

use crate::state::State;
use crate::steps::Stepper;
use crate::tally::Tally;

/// Overflow is never accepted here.
const PENALTY: f64 = 1e6;
/// In the units of [`untidiness`]. It lets the search pass through a state with one more move now and then.
const TEMPERATURE: f64 = 1.5;
const STEPS_PER_ROUND: usize = 500;
/// So many steps are taken for each amount that has changed, within these limits.
const STEPS_PER_CHANGE: usize = 150;
const MIN_STEPS: usize = 3000;
const MAX_STEPS: usize = 100_000;
/// So many times as many, if the fewest cuts are asked for.
const THOROUGH_FACTOR: usize = 100;

/// Leaves the best packing as the one that the state remembers. It must start on that.
pub(crate) fn polish(state: &mut State<'_>, seed: u64, is_thorough: bool, stop: &StopRule) {
    let num_steps = (state.tally.num_changes as usize * STEPS_PER_CHANGE).clamp(MIN_STEPS, MAX_STEPS);
    let num_steps = if is_thorough { num_steps * THOROUGH_FACTOR } else { num_steps };
    let mut stepper = Stepper::new(Rng::seed_from_u64(seed));
    let mut best = state.tally.rank();
    // A walk that has gone astray in many places would never be better in all of them at once.
    let temperature = TEMPERATURE / (1.0 + state.disturbed.len() as f64 / 16.0);
    for _ in (0..num_steps.div_ceil(STEPS_PER_ROUND)).take_while(|_| !stop.is_due()) {
        for _ in 0..STEPS_PER_ROUND {
            let before = state.tally;
            if stepper.step(state, PENALTY)
                && state.tally.overflow == 0
                && state.tally.moved <= before.moved
                && (state.tally.rank() < before.rank()
                    || accepts(untidiness(&state.tally) - untidiness(&before), temperature, &mut stepper.rng))
            {
                state.confirm();
                if state.tally.rank() < best {
                    best = state.tally.rank();
                    state.remember();
                }
            }
            state.take_back();
        }
        if state.tally.rank() > best {
            state.recall();
        }
    }
}

/// The moves, the parts and the changed amounts as one number, each counting twice as much as the next.
fn untidiness(tally: &Tally) -> i64 {
    4 * tally.num_moves + 2 * tally.num_parts + tally.num_changes
}
