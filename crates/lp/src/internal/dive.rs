//! From the LP to a packing: make groups of some of its patterns, solve again for the rest, and repeat.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use splitpack_core::StopRule;
use splitpack_exact::internal::Work;
use splitpack_offline::internal::{Grid, Plan};

use super::draft::Draft;
use super::relaxation::Round;
use super::root::NOISE;
use super::{Relaxation, Rounded};
use crate::LpError;

/// On true sizes, the LP rounds before a step down that is on course, and before one that is not.
const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 30;
/// On merged sizes, a round has stalled if it gains less than this share. The first step waits for several such.
const STALL: f64 = 1e-5;
const FIRST_STALLED_ROUNDS: usize = 6;

/// A dive on sizes that are exact, or merged into classes.
pub struct Dive<'a> {
    draft: Draft<'a>,
    /// The number of groups before each step down.
    marks: Vec<usize>,
    /// LP rounds since the demands last changed.
    rounds: usize,
    /// The bins in all that the last round promised, and for how many rounds that has hardly fallen.
    last_outlook: f64,
    stalled_rounds: usize,
    /// How often the dive may still step back before it settles for one bin more.
    retreats_left: usize,
    retreats_in_a_row: usize,
    /// Where the last retreat began.
    deepest: usize,
    /// Bins above the target that the dive has settled for.
    conceded: usize,
    rng: Xoshiro256PlusPlus,
}

impl<'a> Dive<'a> {
    /// Starts from all items. It steps back at most `retreats` times.
    pub fn new(grid: &'a Grid, lp: &mut Relaxation, retreats: usize, seed: u64) -> Self {
        lp.restore_demands();
        Self {
            draft: Draft::new(grid, &lp.rounded),
            marks: Vec::new(),
            rounds: 0,
            last_outlook: f64::INFINITY,
            stalled_rounds: 0,
            retreats_left: retreats,
            retreats_in_a_row: 0,
            deepest: 0,
            conceded: 0,
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// One LP round towards `target` bins, and perhaps a step down or back. Returns the plan at the end.
    pub fn step(
        &mut self,
        lp: &mut Relaxation,
        target: usize,
        stop: &StopRule,
        work: &mut Work,
    ) -> Result<Option<Plan>, LpError> {
        let aim = target + self.conceded;
        if self.draft.bins_with_pool() <= aim {
            return Ok(Some(self.draft.with_pool()));
        }
        // Fine pricing is slow, and only needed to get back on course.
        let is_struggling = lp.is_lossless() && self.rounds > 0 && self.last_outlook > aim as f64 + NOISE;
        let round = lp.round(if is_struggling { 1 << 14 } else { 1 << 10 }, stop, work)?;
        self.rounds += 1;
        let allowed = aim as f64 - self.draft.bins as f64 + NOISE;
        let is_on_course = lp.objective() <= allowed;
        let uncertainty = lp.objective() - lp.likely_bound();
        let outlook = lp.objective() + self.draft.bins as f64;
        let is_stalled = std::mem::replace(&mut self.last_outlook, outlook) - outlook < STALL * outlook;
        self.stalled_rounds = if is_stalled { self.stalled_rounds + 1 } else { 0 };
        let is_ready = if !lp.is_lossless() {
            self.rounds >= 2 && self.stalled_rounds >= if self.marks.is_empty() { FIRST_STALLED_ROUNDS } else { 1 }
        } else if is_on_course {
            self.rounds >= MIN_ROUNDS
        } else {
            lp.likely_bound() > allowed + uncertainty || (self.rounds >= MAX_ROUNDS && !self.marks.is_empty())
        };
        let may_improve = round == Round::Improving || (lp.is_lossless() && !is_on_course && !is_struggling);
        if may_improve && !is_ready {
            return Ok(None);
        }
        tracing::trace!(left = self.draft.stock.len(), outlook, rounds = self.rounds, "dive");

        let before = self.draft.stock.len();
        if lp.is_lossless() && !is_on_course && self.retreats_left > 0 && !self.marks.is_empty() {
            self.retreat(&lp.rounded);
        } else {
            if lp.is_lossless() && !is_on_course {
                self.conceded += (lp.objective() - allowed).ceil() as usize;
            }
            if !self.descend(lp, stop) {
                return Ok(Some(self.draft.completed(stop)));
            }
        }
        *work += Work::of(before.abs_diff(self.draft.stock.len()), 100);
        self.rounds = 0;
        lp.set_demands(&self.draft.demands);
        Ok(None)
    }

    /// The groups so far, and greedy ones for the rest.
    pub fn complete_greedily(&self, stop: &StopRule) -> Plan {
        self.draft.completed(stop)
    }

    /// Returns false if no pattern is left to use.
    fn descend(&mut self, lp: &Relaxation, stop: &StopRule) -> bool {
        let mark = self.draft.groups.len();
        let duals = lp.duals();
        if mark > self.deepest {
            self.retreats_in_a_row = 0;
        }
        // On merged sizes each group takes other items than planned, so the LP must see the rest again.
        let planned: f64 = lp.usages().map(|usage| usage.times).sum();
        let share = if lp.is_lossless() || planned < mark as f64 / 100.0 { 1.0 } else { 0.5 };
        if self.retreats_in_a_row == 0 {
            for usage in lp.usages().take_while(|_| !stop.is_due()) {
                (0..(usage.times * share + NOISE) as usize)
                    .for_each(|_| self.draft.add_group(usage.pattern, &lp.rounded, &duals, &mut self.rng));
            }
        }
        if self.draft.groups.len() == mark {
            let noise = if self.deepest == 0 { 0.01 } else { 0.2 + 0.05 * self.retreats_in_a_row as f64 };
            let mut ranked: Vec<_> =
                lp.usages().map(|usage| (usage.times + noise * self.rng.random::<f64>(), usage)).collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            let batch =
                (planned * if lp.is_lossless() { 0.1 } else { 0.5 } / (1 + self.retreats_in_a_row) as f64) as usize;
            ranked
                .iter()
                .take(batch.max(1))
                .for_each(|(_, usage)| self.draft.add_group(usage.pattern, &lp.rounded, &duals, &mut self.rng));
        }
        self.marks.push(mark);
        self.draft.groups.len() > mark
    }

    /// Undoes the last step, and more of them the more often this depth has failed.
    fn retreat(&mut self, rounded: &Rounded) {
        self.retreats_left -= 1;
        self.retreats_in_a_row += 1;
        self.deepest = self.deepest.max(self.draft.groups.len());
        let steps = 1 + self.retreats_in_a_row.trailing_zeros().pow(2) as usize;
        let depth = self.marks.len().saturating_sub(steps);
        self.draft.truncate(self.marks[depth], rounded);
        self.marks.truncate(depth);
    }
}
