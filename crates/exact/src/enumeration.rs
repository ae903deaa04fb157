//! Whether the items fit a given number of bins.
//!
//! `m` bins suffice exactly when the total fits, and the items split into `g = n - (k - 1)m` groups that each use
//! every slot of their bins (or `g <= 1`). The search picks the groups in lexicographic order: fewer items first,
//! then larger items first. The last group is whatever is left.
//!
//! Every rule that skips a group or a state shows a solution that comes earlier in that order. So the earliest
//! solution is never skipped.

use std::sync::Arc;

use splitpack_core::StopRule;
use splitpack_core::numbers::Number;
use splitpack_engine::Effort;
use splitpack_graph::internal::Groups;

use crate::candidates::{Advance, Candidates, Eligible, Pick};
use crate::distinct_sizes::DistinctSizes;
use crate::seen::Seen;

/// Steps between two looks at the budget and the stop rule.
const BATCH: usize = 2048;
/// The number of groups after which a state belongs to one shard.
const SHARD_DEPTH: usize = 2;

/// One of `count` searches that together cover everything.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Which one.
    pub index: usize,
    /// Of how many.
    pub count: usize,
}

impl Shard {
    /// The only one.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// How far a search has come.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// These groups of ranks fit.
    Found(Groups),
    /// Nothing in this shard fits.
    Impossible,
    /// The budget ran out. The search can go on.
    Undecided,
}

/// The choice of one group. Larger items than the pivot are left to groups with more bins.
#[derive(Clone, Debug)]
struct Frame<N> {
    bins: usize,
    pivot: usize,
    candidates: Option<Candidates<N>>,
    /// The classes of the group that the frames above this one build on.
    taken: Vec<usize>,
    waste: N,
}

/// A depth-first search on an explicit stack, for `k >= 2`.
#[derive(Clone, Debug)]
pub struct Enumeration<N> {
    classes: Arc<DistinctSizes<N>>,
    shard: Shard,
    counts: Vec<u32>,
    bins_left: usize,
    groups_left: usize,
    /// The room that may still be wasted.
    slack: N,
    frames: Vec<Frame<N>>,
    eligible: Eligible<N>,
    seen: Seen,
    effort: Effort,
    step_nanos: u64,
}

impl<N: Number> Enumeration<N> {
    /// A search for a packing in `target` bins, which must be at most the number of items.
    pub fn new(classes: &Arc<DistinctSizes<N>>, target: usize, shard: Shard) -> Self {
        let slack = classes.capacity.times(&N::of(target)).minus(&classes.total);
        let frames = if slack < N::default() { Vec::new() } else { vec![Frame::new(1, 0)] };
        Self {
            classes: Arc::clone(classes),
            shard,
            counts: classes.counts.clone(),
            bins_left: target,
            groups_left: classes.num_items.saturating_sub((classes.k - 1).saturating_mul(target)),
            slack,
            frames,
            eligible: Eligible::default(),
            seen: Seen::new(&classes.counts),
            effort: Effort::default(),
            step_nanos: if classes.capacity.to_machine().is_some() { 12 } else { 800 },
        }
    }

    /// Searches on for about `budget`.
    pub fn run(&mut self, budget: Effort, stop: &StopRule) -> Verdict {
        self.effort = Effort::default();
        let mut next_look = Effort::default();
        while !self.frames.is_empty() {
            if self.groups_left <= 1 {
                return Verdict::Found(self.groups());
            }
            if self.effort >= next_look {
                if self.effort >= budget || stop.is_due() {
                    return Verdict::Undecided;
                }
                next_look = self.effort + Effort::of(BATCH, 12);
            }
            self.step();
        }
        Verdict::Impossible
    }

    fn step(&mut self) {
        let top = self.frames.len() - 1;
        let frame = &mut self.frames[top];
        let Some(candidates) = &mut frame.candidates else { return self.choose_pivot() };
        let mut steps = BATCH;
        let advance = candidates.advance(&self.eligible, &self.slack, &mut steps);
        self.effort += Effort::of(BATCH - steps + 2, self.step_nanos);
        match advance {
            Advance::Paused => {}
            Advance::Exhausted => (frame.pivot, frame.candidates) = (frame.pivot + 1, None),
            Advance::Group if candidates.can_shed_a_bin(&self.eligible, &self.classes.capacity, self.classes.k) => {}
            Advance::Group => {
                frame.taken.extend(candidates.picks.iter().map(|pick| self.eligible.classes[pick.position]));
                frame.waste = candidates.picks[candidates.picks.len() - 1].room.clone();
                let child = Frame::new(frame.bins, frame.pivot);
                self.take_group();
                if self.groups_left <= 1 || self.is_worth_entering() {
                    self.frames.push(child);
                } else {
                    self.put_back_group();
                }
            }
        }
    }

    fn is_worth_entering(&mut self) -> bool {
        let depth = self.frames.len();
        self.effort += Effort::of(1, 200);
        self.seen.enter(depth)
            && (depth != SHARD_DEPTH || self.seen.fingerprint() as usize % self.shard.count == self.shard.index)
    }

    /// Starts on the next pivot of the top frame, moves it to larger groups, or gives it up.
    fn choose_pivot(&mut self) {
        let DistinctSizes { sizes, capacity, k, .. } = &*self.classes;
        let top = self.frames.len() - 1;
        let Frame { bins, pivot, .. } = self.frames[top];
        self.effort += Effort::of(sizes.len(), self.step_nanos / 2);
        let pivot = (pivot..sizes.len()).find(|&class| self.counts[class] > 0).unwrap_or(sizes.len());
        // With fewer groups of this many bins, the others would take more bins than are left.
        let needed = ((bins + 1) * self.groups_left).saturating_sub(self.bins_left);
        if needed > self.groups_left || !self.may_form(needed, bins, pivot) {
            self.frames.pop();
            if !self.frames.is_empty() {
                self.put_back_group();
                self.refill();
            }
        } else if pivot == sizes.len() {
            self.frames[top] = Frame::new(bins + 1, 0);
        } else {
            let larger = (0..pivot).rfind(|&class| self.counts[class] > 0);
            let swap_gap = larger.map_or(self.slack.plus(capacity), |larger| sizes[larger].minus(&sizes[pivot]));
            let pick = Pick { position: 0, room: capacity.times(&N::of(bins)).minus(&sizes[pivot]), swap_gap };
            self.frames[top].pivot = pivot;
            self.frames[top].candidates = Some(Candidates::new(pick, (k - 1) * bins + 1));
            self.refill();
        }
    }

    fn refill(&mut self) {
        let frame = &self.frames[self.frames.len() - 1];
        self.eligible.refill(&self.classes.sizes, &self.counts, frame.pivot, (self.classes.k - 1) * frame.bins + 1);
        self.effort += Effort::of(self.eligible.classes.len(), self.step_nanos / 3);
    }

    /// False only if the items from `first_class` on cannot make `num_groups` groups of `bins` bins each.
    fn may_form(&self, num_groups: usize, bins: usize, first_class: usize) -> bool {
        let DistinctSizes { sizes, capacity, k, .. } = &*self.classes;
        let num_items = num_groups * ((k - 1) * bins + 1);
        let room = capacity.times(&N::of(num_groups * bins));
        let range = first_class..sizes.len();
        self.size_of_first(num_items, range.clone().rev()).is_some_and(|smallest| smallest <= room)
            && self.size_of_first(num_items, range).is_some_and(|largest| largest.plus(&self.slack) >= room)
            && (*k > 2 || bins > 1 || self.most_pairs(first_class) >= num_groups)
    }

    fn size_of_first(&self, mut num_items: usize, mut order: impl Iterator<Item = usize>) -> Option<N> {
        let mut size = N::default();
        while num_items > 0 {
            let class = order.next()?;
            let copies = num_items.min(self.counts[class] as usize);
            size += &self.classes.sizes[class].times(&N::of(copies));
            num_items -= copies;
        }
        Some(size)
    }

    /// The most pairs that each fit a bin: the smallest item left goes with the largest that it fits with.
    fn most_pairs(&self, first_class: usize) -> usize {
        let DistinctSizes { sizes, capacity, .. } = &*self.classes;
        let mut counts = self.counts[first_class..].to_vec();
        let sizes = &sizes[first_class..];
        let (mut large, mut end, mut pairs) = (0, counts.len(), 0);
        while large < end {
            let small = end - 1;
            if counts[small] == 0 {
                end -= 1;
            } else if counts[large] == 0 || sizes[large].plus(&sizes[small]) > *capacity {
                large += 1;
            } else if large == small {
                return pairs + counts[small] as usize / 2;
            } else {
                let matched = counts[large].min(counts[small]);
                counts[large] -= matched;
                counts[small] -= matched;
                pairs += matched as usize;
            }
        }
        pairs
    }

    fn take_group(&mut self) {
        let frame = &self.frames[self.frames.len() - 1];
        for &class in &frame.taken {
            self.counts[class] -= 1;
            self.seen.take(class);
        }
        self.slack -= &frame.waste;
        self.bins_left -= frame.bins;
        self.groups_left -= 1;
    }

    fn put_back_group(&mut self) {
        let top = self.frames.len() - 1;
        let frame = &mut self.frames[top];
        for class in frame.taken.drain(..) {
            self.counts[class] += 1;
            self.seen.put_back(class);
        }
        self.slack += &frame.waste;
        self.bins_left += frame.bins;
        self.groups_left += 1;
    }

    fn groups(&self) -> Groups {
        let mut next_ranks = self.classes.first_ranks.clone();
        let mut groups = Groups::default();
        for frame in &self.frames {
            groups.push(frame.taken.iter().map(|&class| {
                next_ranks[class] += 1;
                next_ranks[class] - 1
            }));
        }
        groups.push(next_ranks.iter().zip(&self.counts).flat_map(|(&rank, &count)| rank..rank + count));
        groups
    }
}

impl<N: Number> Frame<N> {
    fn new(bins: usize, pivot: usize) -> Self {
        Self { bins, pivot, candidates: None, taken: Vec::new(), waste: N::default() }
    }
}

#[cfg(test)]
mod tests {
    use splitpack_core::numbers::{Width, sorted_pieces};
    use splitpack_oracle::Case;

    use super::*;

    #[test]
    fn paused_shards_together_decide_every_number_of_bins() {
        for seed in 0..1500 {
            let case = Case::random_with_k(seed, 11, 2 + seed as usize % 2);
            let (instance, optimum) = (case.instance(), case.optimum());
            let Width::Narrow(scaled) = instance.scaled() else { panic!("small sizes are narrow") };
            let items: Vec<u32> = sorted_pieces(&scaled.sizes).iter().rev().map(|piece| piece.item).collect();
            let classes = Arc::new(DistinctSizes::new(scaled, &items));
            for bins in optimum.saturating_sub(2).max(1)..=optimum + 1 {
                let finds = |index| {
                    let mut search = Enumeration::new(&classes, bins, Shard { index, count: 3 });
                    let mut verdicts = std::iter::repeat_with(|| search.run(Effort::of(1, 1), &StopRule::never()));
                    matches!(verdicts.find(|verdict| !matches!(verdict, Verdict::Undecided)), Some(Verdict::Found(_)))
                };
                assert_eq!((0..3).any(finds), bins >= optimum, "{bins} bins for {case:?}");
            }
        }
    }
}
