//! The workers that use the LP: for a certified bound, for dives, and for branching.

use splitpack_core::internal::Number;
use splitpack_core::{Instance, StopRule};
use splitpack_exact::internal::{Classes, Work};
use splitpack_lp::LpError;
use splitpack_lp::internal::{Dive, LpBound, Relaxation, Root, Rounded, Rounding};
use splitpack_offline::internal::Grid;

use super::board::News;
use super::enumeration::Enumeration;
use super::portfolio::Worker;
use super::{Board, Problem};

/// The LP is solved with ever more classes. At each level, sizes get a row each if they are no more than `exact`.
const LEVELS: [Level; 4] = [
    Level { classes: 80, knots: 80, exact: 160 },
    Level { classes: 300, knots: 200, exact: 1100 },
    Level { classes: 600, knots: 400, exact: 1100 },
    Level { classes: 1200, knots: 800, exact: 1200 },
];
/// How often the first dive may step back. Later ones may do so more often.
const FIRST_RETREATS: usize = 8;
const MANY_ITEMS: usize = 20_000;
/// Branching solves an LP at each node, which pays only while those are quick.
const MAX_BRANCHING_CLASSES: usize = 250;
/// Branching starts after dives have had this long.
const BRANCHING_DELAY: Work = Work::from_millis(100);

struct Level {
    /// For packing.
    classes: usize,
    /// For the bound.
    knots: usize,
    exact: usize,
}

pub(super) fn workers<'a, N: Number>(
    problem: &Problem<'a, N>,
    classes: Option<&'a Classes<N>>,
) -> Vec<Box<dyn Worker + 'a>> {
    if !problem.grid.has_choices() {
        return Vec::new();
    }
    let linear = |rounded: Rounded, stage: Stage<'a>| Linear {
        instance: problem.instance,
        grid: problem.grid,
        lp: Relaxation::new(rounded),
        stage,
        level: 0,
        num_dives: 0,
        seed: problem.seed,
        spent: Work::default(),
        granted: Work::default(),
        stop: problem.stop.clone(),
    };
    let for_bound = Rounded::for_bound(problem.grid, LEVELS[0].exact, LEVELS[0].knots);
    let mut workers: Vec<Box<dyn Worker + 'a>> = vec![Box::new(linear(for_bound, Stage::Bounding(Root::default())))];
    // On true sizes, the same worker goes on to dive.
    if !Rounded::of_each_size(problem.grid, Rounding::Down, LEVELS[1].exact).is_some_and(|each| each.is_lossless()) {
        workers.push(Box::new(linear(Rounded::for_packing(problem.grid, LEVELS[0].classes), Stage::BeforeDive)));
    }
    if let Some(classes) = classes
        && let Some(rounded) = Rounded::of_each_size(problem.grid, Rounding::Down, MAX_BRANCHING_CLASSES)
    {
        let bound = LpBound::new(Relaxation::new(rounded), classes.first_ranks(), problem.stop.clone());
        workers.push(Box::new(Branching {
            search: Enumeration::bounded(classes, bound, &problem.stop),
            waited: Work::default(),
        }));
    }
    workers
}

enum Stage<'a> {
    Bounding(Root),
    BeforeDive,
    Diving(Box<Dive<'a>>),
    Retired,
}

/// On true sizes it certifies the bound and then dives, again and again. On rounded sizes it does one of the two,
/// each time with finer classes.
struct Linear<'a> {
    instance: &'a Instance,
    grid: &'a Grid,
    lp: Relaxation,
    stage: Stage<'a>,
    level: usize,
    num_dives: usize,
    seed: u64,
    /// An LP round cannot be cut short, so what it takes beyond one turn comes off the next.
    spent: Work,
    granted: Work,
    stop: StopRule,
}

impl Linear<'_> {
    fn step(&mut self, board: &Board, news: &mut News) -> Result<(), LpError> {
        match &mut self.stage {
            Stage::Bounding(root) => {
                let known =
                    news.bound.as_ref().and_then(|bound| bound.bins().to_usize()).unwrap_or(board.checkable_lower());
                let step = root.step(&mut self.lp, self.instance, known, &self.stop, &mut self.spent)?;
                news.bound = step.bound.or(news.bound.take());
                // A certificate that fails may go on failing for long, and must not keep the first dive waiting.
                if self.lp.is_lossless() && (step.is_last || (self.num_dives == 0 && root.has_tried_to_certify())) {
                    self.stage = Stage::BeforeDive;
                } else if step.is_last {
                    self.refine(Rounding::Down, Stage::Bounding(Root::default()));
                }
            }
            Stage::BeforeDive => {
                // With many items, any good packing comes first.
                let is_hurried = self.num_dives == 0 && self.grid.len() > MANY_ITEMS;
                let retreats = if is_hurried { 0 } else { FIRST_RETREATS << self.num_dives.min(4) };
                self.num_dives += 1;
                let seed = self.seed.wrapping_add(self.num_dives as u64);
                self.stage = Stage::Diving(Box::new(Dive::new(self.grid, &mut self.lp, retreats, seed)));
            }
            Stage::Diving(dive) => {
                news.plan = dive.step(&mut self.lp, board.target(), &self.stop, &mut self.spent)?;
                if news.plan.is_some() && self.lp.is_lossless() {
                    // The bound may have been given up too early.
                    self.lp.restore_demands();
                    self.stage = Stage::Bounding(Root::default());
                } else if news.plan.is_some() {
                    self.refine(Rounding::Up, Stage::BeforeDive);
                }
            }
            Stage::Retired => {}
        }
        Ok(())
    }

    fn refine(&mut self, rounding: Rounding, stage: Stage<'static>) {
        self.level += 1;
        let Some(level) = LEVELS.get(self.level) else {
            self.stage = Stage::Retired;
            return;
        };
        self.lp = self.lp.refined(match rounding {
            Rounding::Down => Rounded::for_bound(self.grid, level.exact, level.knots),
            Rounding::Up => Rounded::for_packing(self.grid, level.classes),
        });
        self.stage = stage;
    }
}

impl Worker for Linear<'_> {
    fn name(&self) -> &'static str {
        "LP"
    }

    fn work(&mut self, board: &Board, turn: Work) -> News {
        let mut news = News::default();
        self.granted += turn;
        while self.spent < self.granted && !matches!(self.stage, Stage::Retired) && !self.stop.is_due() {
            match self.step(board, &mut news) {
                Ok(()) if news.plan.is_none() && news.bound.is_none() => continue,
                Ok(()) | Err(LpError::Stopped) => {}
                Err(error) => {
                    tracing::warn!(%error, "going on without the LP");
                    self.stage = Stage::Retired;
                }
            }
            break;
        }
        self.spent = self.spent.max(self.granted);
        news
    }

    fn may_certify(&self) -> bool {
        matches!(self.stage, Stage::Bounding(_))
    }

    fn salvage(&mut self, stop: &StopRule) -> News {
        match std::mem::replace(&mut self.stage, Stage::Retired) {
            Stage::Diving(dive) => News { plan: Some(dive.complete_greedily(stop)), bound: None },
            _ => News::default(),
        }
    }
}

struct Branching<'a, N> {
    search: Enumeration<'a, N, LpBound>,
    waited: Work,
}

impl<N: Number> Worker for Branching<'_, N> {
    fn name(&self) -> &'static str {
        "branch and price"
    }

    fn work(&mut self, board: &Board, turn: Work) -> News {
        self.waited += turn;
        if self.waited < BRANCHING_DELAY { News::default() } else { self.search.work(board, turn) }
    }
}
