//! Ruin and recreate, under simulated annealing. A step lifts a few pieces out, and puts their items back: at their old
//! addresses, into free memory, or in the place of others, which are then put back in turn.
//!
//! An item may stay incomplete, at a price that rises for as long as it does. For the least cost, each packing lowers the
//! budget, and the emptiest bins are then given up.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use splitpack_core::StopRule;
use splitpack_engine::annealing::{Rng, accepts, pick};
use splitpack_engine::{BoxedWorker, Effort, Entry, Findings, Formulation, Incumbent, Outlook, Plan, Worker};

use crate::ground::{Aim, Bins, Ground, Piece};
use crate::layout::Layout;
use crate::placing::Placer;

const NAME: &str = "addresses/ruin-and-recreate";
/// A step takes about so long, and so much more for each change and for each free stretch that it looks at.
const NANOS_PER_STEP: u64 = 500;
const NANOS_PER_CHANGE: u64 = 300;
const NANOS_PER_LOOK: u64 = 12;
/// The first attempt has so many steps for each item that is in trouble. Each later one has more, by a factor.
const STEPS_PER_TROUBLE: f64 = 40.0;
const LENGTH_FACTOR: f64 = 1.25;
/// A repacking ends once so much has been spent in vain for each item that moves.
const PATIENCE_PER_TROUBLE: Effort = Effort::from_millis(200);
/// The most times in one step that something is put in by force.
const MAX_PUSHES: usize = 4;
/// The most pieces that a step lifts of one item, or out of one bin.
const MAX_LIFTED: usize = 8;
/// With more troubles than this, it would be rare for all items to be complete at once, so none may become incomplete.
const MAX_TROUBLES_LEFT_OPEN: usize = 24;
/// What an incomplete item counts beside the data that it lacks, as a share of the mean size.
const WEIGHT_OF_A_HOLE: f64 = 0.1;
/// Each step that leaves its item incomplete adds this to its weight.
const WEIGHT_RISE: f64 = 0.02;
/// The highest first temperature, in mean sizes. An attempt cools to this share of its first, and may start as low.
const MAX_HEAT: f64 = 0.3;
const COOLING: f64 = 0.05;
/// The chances that a step is about an incomplete item, that it starts by force, and that it takes the largest items first.
const CHANCE_OF_INCOMPLETE: f64 = 0.8;
const CHANCE_OF_PUSH: f64 = 0.5;
const CHANCE_OF_SORTING: f64 = 0.7;

/// The plan of this formulation.
pub(crate) struct Map {
    /// `None` until a packing is known.
    pub(crate) bins: Option<Bins>,
    pub(crate) value: u64,
}

impl Plan for Map {
    fn value(&self) -> u64 {
        self.value
    }
}

pub(crate) struct Task<'a> {
    pub(crate) ground: &'a Ground,
    pub(crate) seed: u64,
    pub(crate) stop: StopRule,
}

impl Formulation for Task<'_> {
    type Plan = Map;

    fn workers(&self) -> Vec<Entry<Self>> {
        vec![Entry::new(NAME, 0, |task: &Self| Some(task.spare_worker(0)?.1))]
    }

    fn spare_worker(&self, stream: usize) -> Option<(&'static str, BoxedWorker<'_, Map>)> {
        let mut rng = Rng::seed_from_u64(self.seed);
        (0..stream).for_each(|_| rng.jump());
        Some((NAME, Box::new(Searcher { task: self, rng, walk: None, num_attempts: 0, in_vain: Effort::default() })))
    }

    fn is_sound(&self, plan: &Map) -> bool {
        let layout = plan.bins.as_ref().map(|bins| Layout::of(self.ground, bins));
        layout.is_none_or(|layout| layout.incomplete.is_empty() && layout.value() as u64 == plan.value)
    }

    fn stop(&self) -> &StopRule {
        &self.stop
    }
}

struct Searcher<'a> {
    task: &'a Task<'a>,
    rng: Rng,
    walk: Option<Walk<'a>>,
    num_attempts: i32,
    /// What it has spent since the best packing was found.
    in_vain: Effort,
}

/// A layout, and the attempt that is being made on it.
struct Walk<'a> {
    placer: Placer<'a>,
    rng: Rng,
    /// The value of the bins that the layout remembers, if those are a packing.
    best: Option<u64>,
    /// For each item, the price of a unit that it lacks.
    weights: Vec<f64>,
    /// The items that have had some data moved or new in this attempt. Some may come twice.
    troubled: Vec<u32>,
    num_troubles: usize,
    steps_left: usize,
    temperature: f64,
    /// The factor by which each step lowers that.
    cooling: f64,
    mean_size: f64,
}

impl Worker<Map> for Searcher<'_> {
    fn work(&mut self, incumbent: &Incumbent<Map>, turn: Effort) -> Findings<Map> {
        let mut spent = Effort::default();
        let is_behind =
            |walk: &Walk<'_>| incumbent.has_solution() && walk.best.is_none_or(|best| incumbent.best() < best);
        // A walk that has no packing yet may still come to a far better one than a fallback is.
        self.walk.take_if(|walk| is_behind(walk) && (walk.best.is_some() || walk.steps_left == 0));
        let walk = self.walk.get_or_insert_with(|| {
            spent += Effort::of(self.task.ground.model().items.len(), NANOS_PER_CHANGE);
            self.in_vain = Effort::default();
            Walk::new(self.task.ground, incumbent.plan(), &mut self.rng)
        });
        while spent < turn && walk.best.is_none_or(|best| best > incumbent.target()) && !self.task.stop.is_due() {
            if walk.steps_left == 0 {
                walk.begin_attempt(self.num_attempts);
                self.num_attempts += 1;
            }
            let best_before = walk.best;
            let effort = walk.step();
            spent += effort;
            self.in_vain = if walk.best == best_before { self.in_vain + effort } else { Effort::default() };
        }
        let better = walk.best.filter(|&best| best < incumbent.best());
        Findings { plan: better.map(|value| Map { bins: Some(walk.placer.layout.memory.clone()), value }), bound: None }
    }

    fn outlook(&self) -> Outlook {
        let walk = self.walk.as_ref().filter(|walk| walk.best.is_some() && self.task.ground.aim != Aim::Cost);
        let is_hopeless = walk.is_some_and(|walk| self.in_vain > PATIENCE_PER_TROUBLE.times(walk.num_troubles as u64));
        if is_hopeless { Outlook::Done } else { Outlook::Unknown }
    }
}

impl<'a> Walk<'a> {
    fn new(ground: &'a Ground, plan: &Map, rng: &mut Rng) -> Self {
        let from_old_map = || Placer::new(ground).keeping_the_old_map();
        let layout = plan.bins.as_ref().map_or_else(from_old_map, |bins| Layout::of(ground, bins));
        let num_items = ground.model().items.len();
        Self {
            best: layout.incomplete.is_empty().then(|| layout.value() as u64),
            placer: Placer { layout, rng: Some(Rng::seed_from_u64(rng.random())), work: 0 },
            rng: Rng::seed_from_u64(rng.random()),
            weights: vec![1.0; num_items],
            troubled: Vec::new(),
            num_troubles: 0,
            steps_left: 0,
            temperature: 0.0,
            cooling: 1.0,
            mean_size: (ground.model().total as f64 / num_items.max(1) as f64).max(1.0),
        }
    }

    fn begin_attempt(&mut self, num_attempts: i32) {
        let layout = &mut self.placer.layout;
        let ground = layout.ground;
        if self.best.is_some() && (ground.aim == Aim::Cost || self.rng.random()) {
            layout.recall();
        }
        let is_loose = |&item: &u32| {
            !layout.is_complete(item) || layout.pieces[item as usize].iter().any(|it| ground.kept_by(it) < it.len)
        };
        self.troubled = (0..layout.pieces.len() as u32).filter(is_loose).collect();
        self.num_troubles = self.troubled.len().max(1);
        let may_leave_open =
            self.best.is_none() || ground.aim == Aim::Cost || self.num_troubles <= MAX_TROUBLES_LEFT_OPEN;
        self.weights.fill(if may_leave_open { 1.0 } else { 1e3 });
        self.steps_left =
            ((self.num_troubles + 4) as f64 * STEPS_PER_TROUBLE * LENGTH_FACTOR.powi(num_attempts.min(60))) as usize;
        let heat = if num_attempts == 0 { 0.0 } else { MAX_HEAT * libm::pow(COOLING, self.rng.random()) };
        self.temperature = heat * self.mean_size.min(ground.model().kinds[0].capacity as f64);
        self.cooling = libm::pow(COOLING, 1.0 / self.steps_left as f64);
        self.lower_budget();
    }

    /// For the least cost, gives up bins until the others cost less than the best packing.
    fn lower_budget(&mut self) {
        let layout = &mut self.placer.layout;
        let Some(best) = self.best.filter(|&best| best > 0 && layout.ground.aim == Aim::Cost) else { return };
        layout.budget = best as i64 - 1;
        while layout.cost > layout.budget {
            let item = self.rng.random_range(0..layout.pieces.len() as u32);
            let Some(bin) = layout.random_bin(item, &mut self.rng) else { continue };
            layout.bins[bin as usize].pieces.clone().into_iter().for_each(|piece| layout.remove(piece));
        }
        layout.journal.clear();
    }

    /// Makes one step, and returns its effort.
    fn step(&mut self) -> Effort {
        self.steps_left -= 1;
        self.temperature *= self.cooling;
        let (kept, Some(item)) = (self.placer.layout.kept, self.focus()) else { return Effort::of(1, NANOS_PER_STEP) };
        self.ruin(item);
        self.recreate(item);
        let rise = (kept - self.placer.layout.kept) as f64 + self.rise_of_prices();
        let layout = &mut self.placer.layout;
        let effort = Effort::of(1, NANOS_PER_STEP) + Effort::of(layout.journal.len(), NANOS_PER_CHANGE);
        if !accepts(rise.round() as i64, self.temperature, &mut self.rng) {
            layout.take_back();
        } else if self.troubled.len() < 8 * self.num_troubles && layout.ground.aim != Aim::Cost {
            let loose =
                layout.journal.iter().filter(|(piece, is_added)| *is_added && layout.ground.kept_by(piece) < piece.len);
            self.troubled.extend(loose.map(|(piece, _)| piece.item));
        }
        layout.journal.clear();
        if !layout.is_complete(item) {
            self.weights[item as usize] += WEIGHT_RISE;
        } else if layout.incomplete.is_empty() && self.best.is_none_or(|best| (layout.value() as u64) < best) {
            self.best = Some(layout.value() as u64);
            layout.remember();
            self.lower_budget();
        }
        effort + Effort::of(std::mem::take(&mut self.placer.work), NANOS_PER_LOOK)
    }

    /// An item that is incomplete, or else one that is in trouble.
    fn focus(&mut self) -> Option<u32> {
        let incomplete = self.some_incomplete_item().filter(|_| self.rng.random_bool(CHANCE_OF_INCOMPLETE));
        incomplete.or_else(|| self.some_troubled_item())
    }

    fn some_incomplete_item(&mut self) -> Option<u32> {
        let (layout, rng) = (&self.placer.layout, &mut self.rng);
        match layout.incomplete.len() {
            0 => None,
            len @ 1..32 => layout.incomplete.iter().nth(rng.random_range(0..len)).copied(),
            _ => layout.incomplete.range(rng.random_range(0..=*layout.incomplete.last()?)..).next().copied(),
        }
    }

    fn some_troubled_item(&mut self) -> Option<u32> {
        (!self.troubled.is_empty()).then(|| pick(&self.troubled, &mut self.rng))
    }

    /// Lifts out some of: the item, other items that are in trouble, and pieces that are near each other in some bins.
    fn ruin(&mut self, item: u32) {
        let num_others = self.rng.random_range(0..4);
        let others = Vec::from_iter((0..num_others).filter_map(|_| self.some_troubled_item()));
        let (layout, rng) = (&mut self.placer.layout, &mut self.rng);
        for lifted in others.into_iter().chain([item]) {
            let (own, only_loose) = (&layout.pieces[lifted as usize], rng.random::<bool>());
            let first = rng.random_range(0..=own.len().saturating_sub(MAX_LIFTED));
            for piece in Vec::from_iter(own[first..].iter().take(MAX_LIFTED).copied()) {
                if !only_loose || layout.ground.kept_by(&piece) == 0 {
                    layout.remove(piece);
                }
            }
        }
        for _ in 0..rng.random_range(0..3) {
            let Some(bin) = layout.random_bin(item, rng) else { continue };
            let (held, count) = (&layout.bins[bin as usize].pieces, rng.random_range(1..=MAX_LIFTED));
            let first = rng.random_range(0..=held.len().saturating_sub(count));
            Vec::from_iter(held[first..].iter().take(count).copied())
                .into_iter()
                .for_each(|piece| layout.remove(piece));
        }
    }

    fn recreate(&mut self, item: u32) {
        let mut pushed =
            Some(item).filter(|&item| !self.placer.layout.is_complete(item) && self.rng.random_bool(CHANCE_OF_PUSH));
        let waiting = Vec::from_iter((0..2).filter_map(|_| self.some_incomplete_item()).chain([item]));
        for _ in 0..=self.rng.random_range(0..=MAX_PUSHES) {
            let layout = &mut self.placer.layout;
            if let Some(pushed) = pushed {
                layout.push_in(pushed, 1 << self.rng.random_range(0..4), &self.weights, &mut self.rng);
            }
            let mut items =
                Vec::from_iter(layout.journal.iter().map(|(piece, _)| piece.item).chain(waiting.iter().copied()));
            items.sort_unstable();
            items.dedup();
            items.retain(|&item| !layout.is_complete(item));
            items.shuffle(&mut self.rng);
            items.iter().for_each(|&item| self.placer.send_home(item));
            if self.rng.random_bool(CHANCE_OF_SORTING) {
                let (layout, by_alignment) = (&self.placer.layout, self.rng.random::<bool>());
                let align = |item: u32| if by_alignment { layout.ground.aligns[item as usize] } else { 1 };
                items.sort_by_key(|&item| (-align(item), -layout.missing(item)));
            }
            items.iter().for_each(|&item| self.placer.complete(item));
            pushed = items.into_iter().find(|&item| !self.placer.layout.is_complete(item));
            if pushed.is_none() {
                break;
            }
        }
    }

    /// How much the changes of this step have raised the price of what is incomplete.
    fn rise_of_prices(&self) -> f64 {
        let layout = &self.placer.layout;
        let mut changes = layout.journal.clone();
        changes.sort_unstable_by_key(|(piece, _)| piece.item);
        let rise_of = |own: &[(Piece, bool)]| {
            let (item, sign) = (own[0].0.item, |is_added: bool| if is_added { 1 } else { -1 });
            let (missing, num_pieces) = (layout.missing(item), layout.pieces[item as usize].len() as i64);
            let missing_before = missing + own.iter().map(|&(piece, is_added)| sign(is_added) * piece.len).sum::<i64>();
            let num_before = num_pieces - own.iter().map(|&(_, is_added)| sign(is_added)).sum::<i64>();
            let lack = |missing: i64, num_pieces: i64| {
                if missing > 0 || num_pieces == 0 { missing as f64 + WEIGHT_OF_A_HOLE * self.mean_size } else { 0.0 }
            };
            self.weights[item as usize] * (lack(missing, num_pieces) - lack(missing_before, num_before))
        };
        changes.chunk_by(|one, other| one.0.item == other.0.item).map(rise_of).sum()
    }
}
