//! The enumeration of `splitpack-exact` as a worker. Given time it always ends a search, by a packing or by a proof.
//! It takes sizes of any length, and leaves no certificate.

use std::sync::Arc;

use splitpack_core::numbers::{Number, Width};
use splitpack_core::{Bound, Method, StopRule, each_width};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Worker};
use splitpack_exact::internal::{DistinctSizes, Enumeration, Shard, Verdict};

use crate::{Plan, Task};

/// With more different sizes than this, enumeration is unlikely to prove anything, and gets shorter turns. It still
/// finds packings that waste almost nothing, unless the items are very many.
const FEW_SIZES: usize = 80;
const MANY_ITEMS: usize = 20_000;
/// Exact sums of more different fractions than this would fill the memory.
const MAX_FRACTIONS: usize = 5000;

/// A worker that enumerates, unless the sizes are too many and too long.
pub(crate) fn enumeration<'a>(task: &Task<'a>) -> Option<BoxedWorker<'a, Plan>> {
    if matches!(task.instance.scaled(), Width::Exact(_)) && task.problem.len() > MAX_FRACTIONS {
        return None;
    }
    each_width!(task.instance.scaled(), scaled => {
        let classes = Arc::new(DistinctSizes::new(scaled, &task.problem.items));
        Some(Box::new(Enumerator { classes, current: None, stop: task.stop.clone() }))
    })
}

struct Enumerator<N> {
    classes: Arc<DistinctSizes<N>>,
    /// The number of bins in doubt, and the search for them.
    current: Option<(usize, Enumeration<N>)>,
    stop: StopRule,
}

impl<N: Number> Worker<Plan> for Enumerator<N> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let bins = incumbent.doubtful() as usize;
        self.current.take_if(|(target, _)| *target != bins);
        let (_, search) =
            self.current.get_or_insert_with(|| (bins, Enumeration::new(&self.classes, bins, Shard::WHOLE)));
        let turn = match (self.classes.num_items, self.classes.sizes.len()) {
            (MANY_ITEMS.., _) => turn.divided_by(32),
            (_, FEW_SIZES..) => turn.divided_by(3),
            _ => turn,
        };
        match search.run(turn, &self.stop) {
            Verdict::Found(groups) => Findings { plan: Some(Plan { groups, bins }), bound: None },
            Verdict::Impossible => {
                Findings { plan: None, bound: Some(Bound::uncertified(bins as u64 + 1, Method::Enumeration)) }
            }
            Verdict::Undecided => Findings::default(),
        }
    }
}
