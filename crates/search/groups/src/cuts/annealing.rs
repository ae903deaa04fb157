//! Simulated annealing for fewer cuts. It takes a bin from a group to start a new one, which saves a cut, and then
//! exchanges items and bins between groups until none is overfull again.

use rand::RngExt;
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Ambition, Annealing, Attempt, Landscape, Rng, Tuning, pick};
use splitpack_engine::{BoxedWorker, Effort, Plan};

use super::moves::Mover;
use super::remainders::{Grouping, Remainders};
use super::state::State;

const FIRST_MOVES_PER_CUT: f64 = 1500.0;
const START_NANOS_PER_ITEM: u64 = 35;
/// First temperatures, in typical gaps between neighbouring sizes. No one temperature suits all instances.
const TEMPERATURES: [f64; 4] = [0.3, 0.05, 1.5, 0.15];
/// How many members of a group are tried for the new group that is split off it.
const MEMBERS_TRIED: usize = 24;

pub(super) fn annealing<'a>(problem: &'a Remainders<i64>, seed: u64, stop: &StopRule) -> BoxedWorker<'a, Grouping> {
    Box::new(Annealing::new(Mover::new(problem), seed, 0, stop).with_stride(1))
}

impl<'a> Landscape for Mover<'a> {
    type Plan = Grouping;
    type State = State<'a>;

    const TUNING: Tuning = Tuning {
        nanos_per_move: 70,
        moves_per_batch: 256,
        cooling: 0.1,
        growth: 1.3,
        forgiven_per_success: 1,
        counts_bold_failures: false,
    };

    fn start(
        &mut self,
        best: &Grouping,
        ambition: Ambition,
        rng: &mut Rng,
        spent: &mut Effort,
    ) -> Option<Attempt<State<'a>>> {
        *spent += Effort::of(self.problem.all.len(), START_NANOS_PER_ITEM);
        let mut state = State::new(self.problem, best);
        // Each group is listed once for each of its cuts.
        let mut with_cuts = Vec::new();
        for (index, group) in state.groups.iter().enumerate() {
            with_cuts.extend(std::iter::repeat_n(index, group.bins - 1));
        }
        let num_splits = ambition.stride.min(best.value() - ambition.target);
        for _ in 0..with_cuts.len().min(num_splits as usize) {
            let group = with_cuts.swap_remove(rng.random_range(0..with_cuts.len()));
            self.split(&mut state, group, rng);
        }
        state.measure();
        Some(Attempt {
            state,
            aim: best.value() - 1,
            moves: (FIRST_MOVES_PER_CUT * num_splits as f64 * ambition.patience) as u64,
            temperature: self.typical_gap * TEMPERATURES[ambition.num_failures % TEMPERATURES.len()],
        })
    }

    #[inline]
    fn try_move(&mut self, state: &mut State<'a>, temperature: f64, rng: &mut Rng) {
        self.try_random_exchange(state, temperature, rng);
    }

    #[inline]
    fn fits(&self, state: &State<'a>) -> bool {
        state.overflow == 0
    }

    fn finish(&self, state: State<'a>) -> Option<Grouping> {
        state.grouping()
    }

    fn has_right_sums(&self, state: &State<'a>) -> bool {
        state.has_right_sums()
    }
}

impl Mover<'_> {
    /// Fills a new group of one bin from the old one: with what fits, and with whatever the old one has no slots for.
    fn split(&self, state: &mut State<'_>, old: usize, rng: &mut Rng) {
        let problem = self.problem;
        let new = state.groups.len();
        state.groups[old].bins -= 1;
        state.add_empty_group();
        for num_tried in 0.. {
            let (from, to) = (&state.groups[old], &state.groups[new]);
            let lacks_slots = problem.bins_for_slots(from.slots) > from.bins;
            let is_done = num_tried >= MEMBERS_TRIED || to.slots > problem.slots_per_bin;
            let members = state.seating.members(old as u32);
            if members.is_empty() || (is_done && !lacks_slots) {
                return;
            }
            let member = pick(members, rng);
            let remainder = &problem.all[member as usize];
            let fits = to.size + remainder.size <= problem.capacity
                && problem.bins_for_slots(from.slots - remainder.slots) <= from.bins;
            if fits || (lacks_slots && remainder.slots > 0) {
                state.move_to(member, new as u32);
            }
        }
    }
}
