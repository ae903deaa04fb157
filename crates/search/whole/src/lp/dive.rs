//! From the LP to a packing, by diving with limited backtracking (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal
//! Heuristics for Branch and Price"): fill the bins that the LP is surest of, solve it again for the rest, and so on.

use rand::{RngExt, SeedableRng};
use splitpack_columns::{LpError, Round};
use splitpack_core::StopRule;
use splitpack_engine::Effort;
use splitpack_engine::annealing::Rng;
use splitpack_tree::{Length, Pattern, copies_within};

use super::pricing::Limits;
use super::relaxation::Relaxation;
use super::view::{Rounding, View};
use crate::greedy::{Style, complete};
use crate::plan::Plan;
use crate::unpacked::{CLASSES_TRIED, Loading, UnpackedItems};

/// The rest gets an LP of its own once it has no more than this share of the rows.
const NARROW_AT: f64 = 0.6;
/// A smaller LP than this is quicker to keep than to make again.
const MIN_NARROWED_ROWS: usize = 40;
/// The most rounds before a step, if the LP is within the aim, and if it is not.
const ROUNDS_ON_COURSE: usize = 3;
const ROUNDS_OFF_COURSE: usize = 40;
const ROUNDS_ON_MERGED_SIZES: usize = 20;
/// On merged sizes, the LP is solved well enough within this share of its value.
pub(super) const MERGED_PRECISION: f64 = 1e-4;
/// A step that cannot round down fills this share of the bins that are left.
const SHARE_OF_A_STEP: f64 = 0.1;
/// On merged sizes, a step fills this share, since the items that it takes are not those that were planned.
const SHARE_ON_MERGED_SIZES: f64 = 0.6;
/// It draws about this many different bins for a pattern, if the counts are high enough to repeat them.
const DIFFERENT_BINS: u64 = 64;
const ALMOST_ONE: f64 = 1.0 - 1e-6;

/// How hard a dive tries.
#[derive(Clone, Copy)]
pub(crate) struct Care {
    /// How often it may step back before it settles for a higher cost.
    pub(crate) retreats: usize,
    /// The most rows of its LPs.
    pub(crate) max_rows: usize,
    pub(crate) seed: u64,
}

pub(crate) struct Dive<'a> {
    unpacked: UnpackedItems<'a>,
    care: Care,
    /// LPs for what was left after so many steps, each smaller or finer than the one before.
    lps: Vec<(usize, Relaxation<'a>)>,
    /// The number of batches before each step.
    marks: Vec<usize>,
    /// How many of the steps were on merged sizes. Those are not undone.
    merged_steps: usize,
    /// The cost that it has settled for, if that is above the target.
    conceded: u64,
    /// Since the last step.
    rounds: usize,
    retreats_in_a_row: usize,
    /// The cost of the bins at the place where the last retreat began.
    deepest: u64,
    rng: Rng,
}

/// What became of a move.
pub(crate) enum Progress {
    Going,
    /// It has a plan, or has found that it cannot beat `useless`.
    Ended(Option<Plan>),
}

impl<'a> Dive<'a> {
    /// Starts with all items and so many bins, from the solution of `root`.
    pub(crate) fn new(unpacked: UnpackedItems<'a>, root: &Relaxation<'a>, care: Care) -> Self {
        let view = View::new(unpacked.model, &unpacked.rest.counts, care.max_rows, Rounding::Mean);
        let lp = root.narrowed(view, &unpacked.rest.counts, Limits::up_to(&unpacked.rest.supply));
        let rng = Rng::seed_from_u64(care.seed);
        Self {
            unpacked,
            care,
            lps: vec![(0, lp)],
            marks: Vec::new(),
            merged_steps: 0,
            conceded: 0,
            rounds: 0,
            retreats_in_a_row: 0,
            deepest: 0,
            rng,
        }
    }

    /// One round of the LP, or a step down or back. It aims at a cost of `target`, and gives up on any from `useless` on.
    pub(crate) fn advance(
        &mut self,
        target: u64,
        useless: u64,
        stop: &StopRule,
        spent: &mut Effort,
    ) -> Result<Progress, LpError> {
        let Some((_, lp)) = self.lps.last_mut().filter(|_| !self.unpacked.classes.is_empty()) else {
            return Ok(Progress::Ended(self.salvage(stop)));
        };
        if !lp.master.advance(stop, spent)? {
            return Ok(Progress::Going);
        }
        let budget = target.max(self.conceded).checked_sub(self.unpacked.cost);
        let is_lost = |lp: &Relaxation<'_>| budget.is_none_or(|budget| lp.bound() > budget);
        let is_held = |lp: &Relaxation<'_>| budget.is_some_and(|budget| lp.hoped() <= budget) && !is_lost(lp);
        let is_exact = lp.view().is_exact;
        let may_retreat = is_exact && self.care.retreats > 0 && self.marks.len() > self.merged_steps;
        let (value, doubt) = (lp.value(), lp.value() - lp.estimate());
        let wants_round = match budget {
            _ if !is_exact => self.rounds < ROUNDS_ON_MERGED_SIZES && doubt > MERGED_PRECISION * value,
            Some(budget) if is_held(lp) => {
                self.rounds < ROUNDS_ON_COURSE && doubt > 0.2 * (budget as f64 - value).max(1e-6)
            }
            _ => {
                (self.rounds < ROUNDS_OFF_COURSE || self.marks.is_empty())
                    && !(is_lost(lp) && (may_retreat || lp.bound() >= lp.hoped()))
            }
        };
        self.rounds += 1;
        if wants_round && lp.round(stop, spent)? == Round::Improving {
            return Ok(Progress::Going);
        }
        lp.master.solve(stop, spent)?;
        if is_exact && !is_held(lp) {
            if may_retreat {
                self.retreat();
                self.follow(spent);
                return Ok(Progress::Going);
            }
            self.conceded = self.unpacked.cost.saturating_add(lp.hoped().max(lp.bound()));
            if self.conceded >= useless {
                return Ok(Progress::Ended(None));
            }
        }
        if !self.descend() {
            return Ok(Progress::Ended(self.salvage(stop)));
        }
        self.follow(spent);
        Ok(Progress::Going)
    }

    /// The bins so far, and greedy ones for the rest.
    pub(crate) fn salvage(&self, stop: &StopRule) -> Option<Plan> {
        complete(self.unpacked.clone(), Style::LargestFirst, stop)
    }

    /// Fills some bins. Returns whether there was any to fill.
    fn descend(&mut self) -> bool {
        let Self { unpacked, lps, rng, .. } = self;
        let Some((_, lp)) = lps.last() else { return false };
        let (view, mark) = (lp.view(), unpacked.batches.len());
        if unpacked.cost > self.deepest {
            self.retreats_in_a_row = 0;
        }
        if view.is_exact {
            for usage in lp.master.usages() {
                // After a retreat, it leaves more to be decided.
                let held_back = if self.retreats_in_a_row == 0 { 0 } else { rng.random_range(1..=2) };
                fill(unpacked, usage.pattern, view, ((usage.times / ALMOST_ONE) as u64).saturating_sub(held_back));
            }
        } else {
            let mut due = 0.5;
            for usage in lp.master.usages() {
                due += usage.times * SHARE_ON_MERGED_SIZES;
                fill_from_rows(unpacked, usage.pattern, view, due as u64, rng);
                due = due.fract();
            }
            self.merged_steps = self.marks.len() + 1;
        }
        if unpacked.batches.len() == mark {
            let noise = if self.deepest == 0 { 0.01 } else { 0.2 + 0.05 * self.retreats_in_a_row as f64 };
            let mut ranked: Vec<_> =
                lp.master.usages().map(|it| (it.times + noise * rng.random::<f64>(), it.pattern)).collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            let planned: f64 = lp.master.usages().map(|usage| usage.times).sum();
            let num_filled = (planned * SHARE_OF_A_STEP / (1 + self.retreats_in_a_row) as f64) as usize;
            for (_, pattern) in ranked.into_iter().take(num_filled.max(1)) {
                fill(unpacked, pattern, view, 1);
            }
        }
        self.marks.push(mark);
        unpacked.batches.len() > mark
    }

    /// Undoes the last step, and more of them the more often this depth has failed.
    fn retreat(&mut self) {
        self.care.retreats -= 1;
        self.retreats_in_a_row += 1;
        self.deepest = self.deepest.max(self.unpacked.cost).max(1);
        let steps = 1 + self.retreats_in_a_row.trailing_zeros().pow(2) as usize;
        let depth = self.marks.len().saturating_sub(steps).max(self.merged_steps);
        self.unpacked.truncate(self.marks[depth]);
        self.marks.truncate(depth);
    }

    /// Makes the last LP ask for the items that are left. It may be an earlier one, or a new one.
    fn follow(&mut self, spent: &mut Effort) {
        let (unpacked, depth) = (&self.unpacked, self.marks.len());
        self.rounds = 0;
        self.lps.retain(|(made_at, _)| *made_at <= depth);
        *spent += Effort::of(unpacked.rest.counts.len(), 20);
        let Some((_, lp)) = self.lps.last_mut().filter(|_| !unpacked.classes.is_empty()) else { return };
        let (num_rows, limits) = (lp.view().len(), Limits::up_to(&unpacked.rest.supply));
        let is_outgrown = num_rows > MIN_NARROWED_ROWS && unpacked.classes.len() as f64 <= NARROW_AT * num_rows as f64;
        if lp.view().is_exact && !is_outgrown {
            return lp.ask_for(&unpacked.rest.counts, limits);
        }
        let view = View::new(unpacked.model, &unpacked.rest.counts, self.care.max_rows, Rounding::Mean);
        *spent += Effort::of(view.len(), 5000);
        let narrowed = lp.narrowed(view, &unpacked.rest.counts, limits);
        self.lps.pop_if(|(_, lp)| !lp.view().is_exact);
        self.lps.push((depth, narrowed));
    }
}

/// Fills so many bins after a pattern. Each place takes the largest item of its profile that it has room for, which can
/// only help.
fn fill(unpacked: &mut UnpackedItems<'_>, pattern: &Pattern, view: &View, times: u64) {
    let model = unpacked.model;
    let mut times = times.min(unpacked.rest.supply[pattern.kind]);
    while times > 0 {
        let mut loading = Loading::new(model, pattern.kind);
        let mut reserved = pattern.load(&view.sizes);
        for (row, mut places) in pattern.copies() {
            let size = view.sizes[row];
            while places > 0
                && let Some(class) =
                    first_like(unpacked, view, row, model.first_class_within(loading.bin.room - reserved + size))
                && loading.bin.fits(model.item(class))
            {
                let excess = (model.sizes[class] - size).max(0);
                let most = copies_within(loading.bin.room - reserved, excess, places);
                let count = unpacked.put(&mut loading, class, most);
                places -= count;
                reserved -= size * Length::from(count);
            }
            reserved -= size * Length::from(places);
        }
        unpacked.top_up(&mut loading);
        match unpacked.close(loading.into_pattern(), times) {
            0 => return,
            made => times -= made,
        }
    }
}

/// The same on merged sizes. Each place but the last takes any item of its row, and the last the largest that then fits.
fn fill_from_rows(unpacked: &mut UnpackedItems<'_>, pattern: &Pattern, view: &View, times: u64, rng: &mut Rng) {
    let mut times = times.min(unpacked.rest.supply[pattern.kind]);
    let most_alike = times / DIFFERENT_BINS + 1;
    while times > 0 {
        let mut loading = Loading::new(unpacked.model, pattern.kind);
        let places = pattern.copies().flat_map(|(row, count)| std::iter::repeat_n(row, count as usize));
        for (place, row) in (1..).zip(places) {
            let classes = view.classes_of(row);
            let (first, last) = (classes[0], classes[classes.len() - 1]);
            let class = if place == pattern.num_items() {
                first_like(unpacked, view, row, unpacked.model.first_class_within(loading.bin.room))
            } else {
                let drawn = first_like(unpacked, view, row, rng.random_range(first..last + 1));
                drawn.filter(|&class| class <= last).or_else(|| first_like(unpacked, view, row, first))
            };
            if let Some(class) = class {
                unpacked.put(&mut loading, class, 1);
            }
        }
        unpacked.top_up(&mut loading);
        match unpacked.close(loading.into_pattern(), times.min(most_alike)) {
            0 => return,
            made => times -= made,
        }
    }
}

/// The first class from this one on that has items and the profile of a row.
fn first_like(unpacked: &UnpackedItems<'_>, view: &View, row: usize, from: usize) -> Option<usize> {
    let mut tried = unpacked.classes_from(from).take(CLASSES_TRIED * unpacked.model.rules.num_profiles());
    tried.find(|&class| unpacked.model.profiles[class] == view.profiles[row])
}
