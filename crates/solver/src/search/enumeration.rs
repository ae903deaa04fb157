//! The worker that enumerates. Given time it always ends the search, by a packing or by a proof.

use splitpack_core::internal::Number;
use splitpack_core::{LowerBound, Proof, StopRule};
use splitpack_exact::internal::{Classes, NoBound, NodeBound, Search, Shard, Verdict, Work};
use splitpack_offline::internal::Plan;

use super::Board;
use super::board::News;
use super::portfolio::Worker;

/// With more different sizes than this, enumeration is unlikely to prove anything, and gets shorter turns. It still
/// finds packings that waste almost nothing, unless the items are very many.
const FEW_SIZES: usize = 80;
const MANY_ITEMS: usize = 20_000;

pub(super) struct Enumeration<'a, N, B> {
    classes: &'a Classes<N>,
    bound: B,
    current: Option<Attempt<'a, N>>,
    stop: StopRule,
}

struct Attempt<'a, N> {
    bins: usize,
    search: Search<'a, N>,
}

impl<'a, N> Enumeration<'a, N, NoBound> {
    pub(super) fn plain(classes: &'a Classes<N>, stop: &StopRule) -> Self {
        Self::bounded(classes, NoBound, stop)
    }
}

impl<'a, N, B> Enumeration<'a, N, B> {
    pub(super) fn bounded(classes: &'a Classes<N>, bound: B, stop: &StopRule) -> Self {
        Self { classes, bound, current: None, stop: stop.clone() }
    }
}

impl<N: Number, B: NodeBound + Send> Worker for Enumeration<'_, N, B> {
    fn name(&self) -> &'static str {
        "enumeration"
    }

    fn work(&mut self, board: &Board, turn: Work) -> News {
        let bins = board.doubtful();
        self.current.take_if(|attempt| attempt.bins != bins);
        let attempt =
            self.current.get_or_insert_with(|| Attempt { bins, search: Search::new(self.classes, bins, Shard::WHOLE) });
        let turn = match (self.classes.num_items(), self.classes.first_ranks().len()) {
            (MANY_ITEMS.., _) => turn.over(32),
            (_, FEW_SIZES..) => turn.over(3),
            _ => turn,
        };
        match attempt.search.run(turn, &mut self.bound, &self.stop) {
            Verdict::Found(groups) => News { plan: Some(Plan { groups, bins }), bound: None },
            Verdict::Impossible => News { plan: None, bound: Some(LowerBound::new(bins + 1, Proof::Search)) },
            Verdict::Undecided => News::default(),
        }
    }
}
