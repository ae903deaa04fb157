//! Among the packings that move no more, one with few moves and then few cuts.

use splitpack_core::StopRule;
use splitpack_engine::annealing::accepts;

use crate::state::State;
use crate::steps::Stepper;
use crate::tally::Tally;

/// Overflow is never accepted here.
const PENALTY: f64 = 1e6;
/// In the units of [`untidiness`]. It lets the search pass through a state with one more move now and then.
const TEMPERATURE: f64 = 1.5;
const STEPS_PER_ROUND: usize = 500;

/// Takes so many steps, and leaves the best packing as the one that the state remembers. It must start on that.
pub(crate) fn polish(state: &mut State<'_>, stepper: &mut Stepper, num_steps: usize, stop: &StopRule) {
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
