//! Branch and bound on how many bins of each kind are used. Once those numbers are whole, the items nearly always fit if
//! the LP says so, and a dive finds the packing.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use splitpack_columns::{LpError, Round};
use splitpack_core::certificates::{Node, Split};
use splitpack_engine::{Effort, Findings, Incumbent};
use splitpack_tree::{Record, Rest, Search, Verdict};

use super::adviser::LpAdviser;
use super::dive::{Care, Dive, Progress};
use super::pricing::Limits;
use super::relaxation::{Places, Relaxation};
use super::stepping::Stepper;
use crate::plan::Plan;
use crate::task::Task;
use crate::tree::{Bins, bound_by_search};
use crate::unpacked::UnpackedItems;

/// A number of bins this close to a whole one is taken for that.
const WHOLE: f64 = 1e-5;
const FIRST_RETREATS: usize = 4;
/// What the tree gets for a single choice at first. It doubles each time that the choice comes up again.
const FIRST_TREE_EFFORT: Effort = Effort::from_millis(5);

/// Cutting the certificate out of the record takes a while. So until the search ends, it is done only for so many regions.
const MAX_REGIONS_CERTIFIED_EARLY: u64 = 100;

/// All choices within some limits.
#[derive(Clone)]
struct Region {
    limits: Limits,
    /// None of them holds the items for less.
    bound: u64,
    /// How often it was tried in vain, if it is a single choice.
    num_tries: u32,
    /// Its node in the record, and the prices there that its bound rests on.
    node: u32,
    prices: Option<u32>,
}

/// The regions that wait for their turn.
#[derive(Default)]
struct Waiting {
    /// The lowest bound first, and of those the newest.
    open: BTreeMap<(u64, Reverse<u64>), Region>,
    /// Single choices that are still in doubt, the least tried first.
    doubtful: BTreeMap<(u32, u64, u64), Region>,
    num_regions: u64,
    /// What has gone into the open regions, and into the doubtful ones. They get about the same.
    spent_on_open: Effort,
    spent_on_doubtful: Effort,
}

impl Waiting {
    fn next_region(&mut self, useless: u64) -> Option<Region> {
        self.open.split_off(&(useless, Reverse(u64::MAX)));
        self.doubtful.retain(|_, region| region.bound < useless);
        if self.open.is_empty() || (self.spent_on_doubtful < self.spent_on_open && !self.doubtful.is_empty()) {
            self.doubtful.pop_first().map(|(_, region)| region)
        } else {
            self.open.pop_first().map(|(_, region)| region)
        }
    }

    fn add(&mut self, region: Region) {
        self.num_regions += 1;
        if region.num_tries > 0 {
            self.doubtful.insert((region.num_tries, region.bound, self.num_regions), region);
        } else {
            self.open.insert((region.bound, Reverse(self.num_regions)), region);
        }
    }
}

enum Stage<'a> {
    Bounding,
    Diving(Box<Dive<'a>>, Vec<u64>),
    Searching(Box<Search<Bins<'a>>>, Effort),
}

pub(super) struct Choices<'a> {
    task: &'a Task<'a>,
    lp: Relaxation<'a>,
    adviser: Option<LpAdviser<'a>>,
    waiting: Waiting,
    current: Option<(Region, Stage<'a>)>,
    /// Its node 0 is the region of all choices.
    record: Record,
}

impl<'a> Choices<'a> {
    pub(super) fn new(task: &'a Task<'a>) -> Self {
        let lp = Relaxation::of_everything(task.model, usize::MAX, Places::HandedDown);
        let mut record = Record::new(task.proof_size);
        let node = record.add(Node::default());
        let limits = Limits::up_to(&task.model.everything().supply);
        let current = Some((Region { limits, bound: 0, num_tries: 0, node, prices: None }, Stage::Bounding));
        Self { task, lp, adviser: None, waiting: Waiting::default(), current, record }
    }

    /// The parts of a region with at most so many bins of a kind, and with more. A part that is empty is `None`.
    fn split(&mut self, region: &Region, kind: usize, at_most: u64) -> [Option<Region>; 2] {
        let nodes = [(); 2].map(|()| self.record.add(Node { prices: region.prices, ..Node::default() }));
        let split = Split { kind: self.task.model.kinds[kind].number, at_most, nodes };
        self.record.replace(region.node, Node { split: Some(split), ..Node::default() });
        let [mut fewer, mut more] = nodes.map(|node| Region { node, num_tries: 0, ..region.clone() });
        fewer.limits.most[kind] = fewer.limits.most[kind].min(at_most);
        more.limits.least[kind] = more.limits.least[kind].max(at_most + 1);
        [fewer, more].map(|part| Some(part).filter(|part| part.limits.least[kind] <= part.limits.most[kind]))
    }

    /// Takes in the LP's bound, with its prices.
    fn raise(&mut self, region: &mut Region) {
        if self.lp.bound() > region.bound {
            region.bound = self.lp.bound();
            region.prices = self.lp.written_prices().map(|list| self.record.add_prices(list));
            self.record.replace(region.node, Node { prices: region.prices, ..Node::default() });
        }
    }

    /// One round of the region's LP. Once that is solved, the region is split, or its best choice is tried.
    fn bound(&mut self, region: &mut Region, useless: u64, spent: &mut Effort) -> Result<Option<Stage<'a>>, LpError> {
        let (model, stop) = (self.task.model, &self.task.stop);
        self.lp.master.solve(stop, spent)?;
        let bound = region.bound.max(self.lp.bound());
        if bound < useless.min(self.lp.hoped()) && self.lp.round(stop, spent)? == Round::Improving {
            return Ok(Some(Stage::Bounding));
        }
        self.raise(region);
        if region.bound >= useless {
            return Ok(None);
        }
        let used = self.lp.bins_used();
        let distance = |kind: usize| (used[kind] - used[kind].round()).abs();
        let weight = |&kind: &usize| distance(kind) * (model.kinds[kind].cost + 1) as f64;
        let fractional = (0..used.len()).filter(|&kind| distance(kind) > WHOLE);
        if let Some(kind) = fractional.max_by(|a, b| weight(a).total_cmp(&weight(b))) {
            for part in self.split(region, kind, used[kind] as u64).into_iter().flatten() {
                self.waiting.add(part);
            }
            return Ok(None);
        }
        let Limits { least, most } = &region.limits;
        let choice: Vec<u64> =
            (0..used.len()).map(|kind| (used[kind].round() as u64).clamp(least[kind], most[kind])).collect();
        let seed = self.task.seed.wrapping_add(self.waiting.num_regions);
        let care = Care { retreats: FIRST_RETREATS << region.num_tries.min(6), max_rows: usize::MAX, seed };
        Ok(Some(Stage::Diving(Box::new(Dive::new(UnpackedItems::new(model, choice.clone()), &self.lp, care)), choice)))
    }

    /// Cuts a choice out of its region, whose other parts stay open.
    fn single_out(&mut self, region: &mut Region, choice: &[u64]) {
        for (kind, &count) in choice.iter().enumerate() {
            if count > region.limits.least[kind]
                && let [Some(fewer), Some(enough)] = self.split(region, kind, count - 1)
            {
                self.waiting.add(fewer);
                *region = enough;
            }
            if count < region.limits.most[kind]
                && let [Some(exact), Some(more)] = self.split(region, kind, count)
            {
                self.waiting.add(more);
                *region = exact;
            }
        }
        region.bound = region.bound.max(self.task.model.cost_of(choice));
    }

    fn work_on(
        &mut self,
        region: &mut Region,
        stage: Stage<'a>,
        useless: u64,
        spent: &mut Effort,
    ) -> Result<(Option<Stage<'a>>, Option<Plan>), LpError> {
        let (model, stop) = (self.task.model, &self.task.stop);
        Ok(match stage {
            Stage::Bounding => (self.bound(region, useless, spent)?, None),
            Stage::Diving(mut dive, choice) => {
                let cost = model.cost_of(&choice);
                let Progress::Ended(plan) = dive.advance(cost, cost + 1, stop, spent)? else {
                    return Ok((Some(Stage::Diving(dive, choice)), None));
                };
                self.single_out(region, &choice);
                let rest = Rest { counts: model.counts.clone(), supply: region.limits.most.clone() };
                // With any more of a budget, the adviser would see no need for good prices.
                let tree = Search::new(Bins::new(model), rest, cost, self.task.proof_size);
                let effort = FIRST_TREE_EFFORT.times(1 << region.num_tries.min(30));
                (Some(Stage::Searching(Box::new(tree), *spent + effort)), plan)
            }
            Stage::Searching(mut tree, deadline) => {
                let adviser = self.adviser.get_or_insert_with(|| LpAdviser::new(model, stop));
                let limit = *spent + Effort::from_millis(1);
                let suits_tree = self.task.suits_tree();
                match if suits_tree { tree.run(Some(adviser), spent, limit, stop) } else { Verdict::Undecided } {
                    Verdict::Found(bins) => (None, Some(Plan::of_single_bins(model, bins))),
                    Verdict::Impossible(tree) => {
                        self.record.graft(region.node, tree);
                        (None, None)
                    }
                    Verdict::Undecided if *spent < deadline && suits_tree => {
                        (Some(Stage::Searching(tree, deadline)), None)
                    }
                    Verdict::Undecided => {
                        self.waiting.add(Region { num_tries: region.num_tries + 1, ..region.clone() });
                        (None, None)
                    }
                }
            }
        })
    }
}

impl Stepper for Choices<'_> {
    fn step(&mut self, incumbent: &Incumbent<Plan>, spent: &mut Effort) -> Result<Findings<Plan>, LpError> {
        let (useless, before) = (incumbent.next_useful() + 1, *spent);
        let mut findings = Findings::default();
        if let Some((mut region, stage)) = self.current.take().filter(|(region, _)| region.bound < useless) {
            let (stage, plan) = self.work_on(&mut region, stage, useless, spent)?;
            let mut step = *spent;
            step.spend(before);
            let Waiting { spent_on_open, spent_on_doubtful, .. } = &mut self.waiting;
            *if region.num_tries > 0 { spent_on_doubtful } else { spent_on_open } += step;
            self.current = stage.map(|stage| (region, stage));
            findings.plan = plan;
        } else if let Some(region) = self.waiting.next_region(useless) {
            self.lp.ask_for(&self.task.model.counts, region.limits.clone());
            self.current = Some((region, Stage::Bounding));
        }
        let Waiting { open, doubtful, num_regions, .. } = &self.waiting;
        let regions = open.values().take(1).chain(doubtful.values()).chain(self.current.iter().map(|(it, _)| it));
        let found = findings.plan.as_ref().map_or(useless, splitpack_engine::Plan::value);
        let bound = regions.map(|region| region.bound).fold(useless.min(found), u64::min);
        let is_last = bound == useless.min(found);
        if is_last || bound > incumbent.lower() {
            let is_worth_cutting = is_last || *num_regions <= MAX_REGIONS_CERTIFIED_EARLY;
            let tree = is_worth_cutting.then(|| self.record.tree_from(0)).flatten();
            findings.bound = Some(bound_by_search(self.task.model, bound, tree));
        }
        Ok(findings)
    }
}
