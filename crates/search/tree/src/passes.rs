//! The passes of a search that restarts. Those that try everything take turns with short ones that guess at a packing,
//! and each round is twice as long as the last. What a pass has refuted stays in the memo.

use rand::SeedableRng;
use splitpack_engine::annealing::Rng;

/// A guessing pass has so many nodes, beside two for each pattern of a packing.
const SPARE_NODES: u64 = 200;
/// The passes that try everything have so many times the nodes of the others.
const EARNEST_OVER_GUESSING: u64 = 2;

#[derive(Debug)]
pub(crate) struct Passes {
    nodes_for_guessing: u64,
    round: u32,
    /// It is 0 in a pass that tries everything.
    guesses_left: u64,
    nodes_left: u64,
    rng: Rng,
}

impl Passes {
    /// The first pass guesses.
    pub(crate) fn new(num_patterns: u64) -> Self {
        let nodes = 2 * num_patterns + SPARE_NODES;
        Self { nodes_for_guessing: nodes, round: 0, guesses_left: 1, nodes_left: nodes, rng: Rng::seed_from_u64(0) }
    }

    pub(crate) fn is_guessing(&self) -> bool {
        self.guesses_left > 0
    }

    /// What makes this pass differ from earlier ones, if it guesses and is not the first.
    pub(crate) fn chance(&mut self) -> Option<&mut Rng> {
        (self.is_guessing() && self.round > 0).then_some(&mut self.rng)
    }

    /// Counts a node, and returns whether the pass is over.
    pub(crate) fn count_node(&mut self) -> bool {
        self.nodes_left = self.nodes_left.saturating_sub(1);
        self.nodes_left == 0
    }

    pub(crate) fn start_next(&mut self) {
        if self.is_guessing() {
            self.guesses_left -= 1;
        } else {
            self.round = (self.round + 1).min(30);
            self.guesses_left = 1 << self.round;
        }
        let times = if self.is_guessing() { 1 } else { EARNEST_OVER_GUESSING << self.round };
        self.nodes_left = self.nodes_for_guessing * times;
    }
}
