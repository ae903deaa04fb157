//! Branch and bound on how many bins of each kind are used. Once those numbers are whole, the items nearly always fit if
//! the LP says so, and a dive finds the packing.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use splitpack_columns::{LpError, Round};
use splitpack_core::{Bound, Method};
use splitpack_engine::{Effort, Findings, Incumbent};

use super::adviser::LpAdviser;
use super::dive::{Care, Dive, Progress};
use super::pricing::Limits;
use super::relaxation::{Places, Relaxation};
use super::view::{Rounding, View};
use super::worker::Stepper;
use crate::model::Rest;
use crate::pile::Pile;
use crate::plan::Plan;
use crate::search::Task;
use crate::tree::{Tree, Verdict};

/// A number of bins this close to a whole one is taken for that.
const WHOLE: f64 = 1e-5;
const FIRST_RETREATS: usize = 4;
/// What the tree gets for a single choice at first. It doubles each time that the choice comes up again.
const FIRST_TREE_EFFORT: Effort = Effort::from_millis(5);

/// All choices within some limits.
struct Region {
    limits: Limits,
    /// None of them holds the items for less.
    bound: u64,
    /// How often it was tried in vain, if it is a single choice.
    num_tries: u32,
}

enum Stage<'a> {
    Bounding,
    Diving(Box<Dive<'a>>, Vec<u64>),
    Searching(Box<Tree<'a>>, Effort),
}

pub(super) struct Choices<'a> {
    task: &'a Task<'a>,
    lp: Relaxation<'a>,
    adviser: Option<LpAdviser<'a>>,
    /// The lowest bound first, and of those the newest.
    open: BTreeMap<(u64, Reverse<u64>), Region>,
    /// Single choices that are still in doubt, the least tried first.
    doubtful: BTreeMap<(u32, u64, u64), Region>,
    current: Option<(Region, Stage<'a>)>,
    num_regions: u64,
    /// What has gone into the open regions, and into the doubtful ones. They get about the same.
    spent_on_open: Effort,
    spent_on_doubtful: Effort,
}

impl<'a> Choices<'a> {
    pub(super) fn new(task: &'a Task<'a>) -> Self {
        let Rest { counts, supply } = task.model.everything();
        let view = View::new(task.model, &counts, usize::MAX, Rounding::Down);
        let lp = Relaxation::new(task.model, view, &counts, Limits::up_to(&supply), Places::HandedDown);
        let all = Region { limits: Limits::up_to(&supply), bound: 0, num_tries: 0 };
        let (open, doubtful, nothing) = (BTreeMap::new(), BTreeMap::new(), Effort::default());
        Self {
            task,
            lp,
            adviser: None,
            open,
            doubtful,
            current: Some((all, Stage::Bounding)),
            num_regions: 0,
            spent_on_open: nothing,
            spent_on_doubtful: nothing,
        }
    }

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

    /// Adds the part of a region that has from `least` to `most` bins of a kind, unless that is empty.
    fn add_part(&mut self, region: &Region, kind: usize, least: u64, most: Option<u64>) {
        let mut limits = region.limits.clone();
        limits.least[kind] = limits.least[kind].max(least);
        if let Some(most) = most.map(|most| most.min(limits.most[kind])).filter(|&most| most >= limits.least[kind]) {
            limits.most[kind] = most;
            self.add(Region { limits, bound: region.bound, num_tries: 0 });
        }
    }

    /// One round of the region's LP. Once that is solved, the region is split, or its best choice is tried.
    fn bound(&mut self, region: &mut Region, useless: u64, spent: &mut Effort) -> Result<Option<Stage<'a>>, LpError> {
        let (model, stop) = (self.task.model, &self.task.stop);
        self.lp.solve(stop, spent)?;
        region.bound = region.bound.max(self.lp.bound());
        if region.bound >= useless {
            return Ok(None);
        } else if region.bound < self.lp.hoped() && self.lp.round(stop, spent)? == Round::Improving {
            return Ok(Some(Stage::Bounding));
        }
        region.bound = region.bound.max(self.lp.bound());
        let used = self.lp.bins_used();
        let distance = |kind: usize| (used[kind] - used[kind].round()).abs();
        let weight = |&kind: &usize| distance(kind) * (model.kinds[kind].cost + 1) as f64;
        let fractional = (0..used.len()).filter(|&kind| distance(kind) > WHOLE);
        if let Some(kind) = fractional.max_by(|a, b| weight(a).total_cmp(&weight(b))) {
            self.add_part(region, kind, 0, Some(used[kind] as u64));
            self.add_part(region, kind, used[kind] as u64 + 1, Some(u64::MAX));
            return Ok(None);
        }
        let choice: Vec<u64> = used.iter().map(|used| used.round() as u64).collect();
        let seed = self.task.seed.wrapping_add(self.num_regions);
        let care = Care { retreats: FIRST_RETREATS << region.num_tries.min(6), max_rows: usize::MAX, seed };
        Ok(Some(Stage::Diving(Box::new(Dive::new(Pile::new(model, choice.clone()), &self.lp, care)), choice)))
    }

    /// Cuts a choice out of its region, whose other parts stay open.
    fn single_out(&mut self, region: &mut Region, choice: &[u64]) {
        for (kind, &count) in choice.iter().enumerate() {
            self.add_part(region, kind, 0, count.checked_sub(1));
            self.add_part(region, kind, count + 1, Some(u64::MAX));
            (region.limits.least[kind], region.limits.most[kind]) = (count, count);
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
                let tree = Tree::new(model, Rest { counts: model.counts.clone(), supply: choice }, cost);
                let effort = FIRST_TREE_EFFORT.times(1 << region.num_tries.min(30));
                (Some(Stage::Searching(Box::new(tree), *spent + effort)), plan)
            }
            Stage::Searching(mut tree, deadline) => {
                let adviser = self.adviser.get_or_insert_with(|| LpAdviser::new(model, stop));
                let limit = *spent + Effort::from_millis(1);
                match if self.task.suits_tree() { tree.run(adviser, spent, limit, stop) } else { Verdict::Undecided } {
                    Verdict::Found(batches) => (None, Some(Plan::new(model, batches))),
                    Verdict::Impossible => (None, None),
                    Verdict::Undecided if *spent < deadline && self.task.suits_tree() => {
                        (Some(Stage::Searching(tree, deadline)), None)
                    }
                    Verdict::Undecided => {
                        self.add(Region {
                            limits: region.limits.clone(),
                            bound: region.bound,
                            num_tries: region.num_tries + 1,
                        });
                        (None, None)
                    }
                }
            }
        })
    }
}

impl Stepper for Choices<'_> {
    const NAME: &'static str = "choices of bins";

    fn step(&mut self, incumbent: &Incumbent<Plan>, spent: &mut Effort) -> Result<Findings<Plan>, LpError> {
        let (useless, before) = (incumbent.next_useful() + 1, *spent);
        let mut findings = Findings::default();
        if let Some((mut region, stage)) = self.current.take().filter(|(region, _)| region.bound < useless) {
            let (stage, plan) = self.work_on(&mut region, stage, useless, spent)?;
            let mut step = *spent;
            step.spend(before);
            *if region.num_tries > 0 { &mut self.spent_on_doubtful } else { &mut self.spent_on_open } += step;
            self.current = stage.map(|stage| (region, stage));
            findings.plan = plan;
        } else if let Some(region) = self.next_region(useless) {
            self.lp.ask_for(&self.task.model.counts, region.limits.clone());
            self.current = Some((region, Stage::Bounding));
        }
        let regions =
            self.open.values().take(1).chain(self.doubtful.values()).chain(self.current.iter().map(|(it, _)| it));
        let found = findings.plan.as_ref().map_or(useless, splitpack_engine::Plan::value);
        let bound = regions.map(|region| region.bound).fold(useless.min(found), u64::min);
        let method = if self.num_regions == 0 { Method::Lp } else { Method::Enumeration };
        findings.bound = (bound > incumbent.lower()).then(|| Bound::uncertified(bound, method));
        Ok(findings)
    }
}
