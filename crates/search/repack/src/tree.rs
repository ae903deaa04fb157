//! Branch and price. The subproblem with the lowest bound is taken next, and the branches with the prices of their
//! leaves are the certificate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use splitpack_columns::Round;
use splitpack_core::{Bound, Method, StopRule};
use splitpack_engine::{Effort, Findings, Incumbent, Outlook, Worker};

use crate::NewMap;
use crate::branching::Solution;
use crate::certificate::{Node, bound_of};
use crate::lagrangian::{LagrangianBound, QUICK_STEPS};
use crate::prices::Prices;
use crate::relaxation::{Priced, Relaxation};
use crate::subproblem::{Branch, Subproblem};

/// Beyond this product of its nodes and the items, the tree no longer keeps their prices, and so has no certificate.
const MAX_PRICES_KEPT: usize = 4_000_000;

pub(crate) struct Tree<'a> {
    lagrangian: &'a LagrangianBound<'a>,
    stop: &'a StopRule,
    relaxation: Relaxation<'a>,
    /// The root comes first.
    nodes: Vec<Node>,
    /// For each node but the root, its parent, the branch of that, and whether the node is on its upper side.
    parents: Vec<Option<(usize, Branch, bool)>>,
    /// The nodes that are still to be solved, each with its bound.
    open: BinaryHeap<(Reverse<i64>, usize)>,
    current: Option<Current>,
    /// The lowest bound of a node that could neither be refuted nor branched.
    stuck_at: i64,
    /// The bound of the root alone, once that is branched. Its certificate is far shorter than the tree's.
    of_root: Option<Bound<u64>>,
    /// The nodes that there were when a bound was last reported.
    num_reported: usize,
    /// What the best packing moves whose bins the LP has been given.
    best_given: u64,
}

/// The node that is being solved.
struct Current {
    node: usize,
    subproblem: Subproblem,
    best: Priced,
}

impl<'a> Tree<'a> {
    pub(crate) fn new(lagrangian: &'a LagrangianBound<'a>, stop: &'a StopRule) -> Self {
        Self {
            lagrangian,
            stop,
            relaxation: Relaxation::new(lagrangian),
            nodes: vec![Node::Priced(Arc::new(Prices::plain(lagrangian.setting)))],
            parents: vec![None],
            open: [(Reverse(0), 0)].into(),
            current: None,
            stuck_at: i64::MAX,
            of_root: None,
            num_reported: 0,
            best_given: u64::MAX,
        }
    }

    /// Takes the next open node. Its parent's prices often refute it at once.
    fn enter(&mut self, most_moved: i64, spent: &mut Effort) -> Option<Current> {
        let (Reverse(inherited), node) = self.open.pop()?;
        let ancestry = std::iter::successors(self.parents[node], |&(parent, ..)| self.parents[parent]);
        let path: Vec<(Branch, bool)> = ancestry.map(|(_, branch, is_upper)| (branch, is_upper)).collect();
        let Node::Priced(prices) = &self.nodes[node] else { return None };
        let subproblem = Subproblem::new(self.lagrangian.setting, path, most_moved);
        let evaluation = self.lagrangian.evaluate(&subproblem, prices, QUICK_STEPS, self.stop);
        *spent += evaluation.effort;
        let best = Priced {
            least_moved: evaluation.least_moved.max(inherited),
            estimate: evaluation.estimate.max(inherited as f64 - 1.0),
            prices: Arc::clone(prices),
        };
        if best.least_moved <= most_moved {
            self.relaxation.enter(&subproblem);
        }
        Some(Current { node, subproblem, best })
    }

    /// Does a round for a node, and returns a packing if the node turns out to be one.
    fn advance(&mut self, mut current: Current, most_moved: i64, spent: &mut Effort) -> Option<NewMap> {
        if current.best.least_moved > most_moved {
            return None;
        }
        current.subproblem.most_moved = most_moved;
        let round = self.relaxation.advance(&current.subproblem, &mut current.best, self.stop, spent);
        if self.keeps_prices() {
            self.nodes[current.node] = Node::Priced(Arc::clone(&current.best.prices));
        }
        match round {
            _ if current.best.least_moved > most_moved => {}
            Ok(Round::Improving) => self.current = Some(current),
            Ok(Round::Converged) => return self.branch(&current),
            Err(error) => {
                tracing::debug!(%error, "giving up a subproblem");
                self.stuck_at = self.stuck_at.min(current.best.least_moved);
            }
        }
        None
    }

    fn branch(&mut self, Current { node, subproblem, best }: &Current) -> Option<NewMap> {
        let solution = Solution::of(self.relaxation.solution(), self.lagrangian);
        let on_presence = solution.branch_on_presence();
        let found = if on_presence.is_none() { NewMap::of(solution.rounded(), self.lagrangian.setting) } else { None };
        if found.as_ref().is_some_and(|found| found.moved as i64 <= best.least_moved) {
            return found;
        }
        let on_count = if self.relaxation.rows.has_budget() { solution.branch_on_count(subproblem) } else { None };
        let branch = on_count.or(on_presence).or_else(|| solution.branch_on_amount());
        // An LP that pays a penalty may ask for a branch that was made already, and would do so again on one of its sides.
        let Some(branch) = branch.filter(|branch| subproblem.path.iter().all(|(made, _)| made != branch)) else {
            self.stuck_at = self.stuck_at.min(best.least_moved);
            return found;
        };
        if *node == 0 {
            self.of_root = Some(bound_of(self.lagrangian, &self.nodes, best.least_moved as u64));
        }
        let children = [self.nodes.len(), self.nodes.len() + 1];
        let priced = std::mem::replace(&mut self.nodes[*node], Node::Branched { branch, children });
        for (child, is_upper) in children.into_iter().zip([false, true]) {
            self.nodes.push(priced.clone());
            self.parents.push(Some((*node, branch, is_upper)));
            self.open.push((Reverse(best.least_moved), child));
        }
        found
    }

    fn keeps_prices(&self) -> bool {
        self.nodes.len() * self.lagrangian.setting.model.items.len() <= MAX_PRICES_KEPT
    }

    /// The lowest bound of a node that is not refuted.
    fn least_moved(&self) -> i64 {
        let open = self.open.peek().map(|(Reverse(least), _)| *least);
        let current = self.current.as_ref().map(|current| current.best.least_moved);
        open.into_iter().chain(current).fold(self.stuck_at, i64::min)
    }

    /// The bound, given that some packing moves `best`.
    fn report(&mut self, best: u64) -> Bound<u64> {
        self.num_reported = self.nodes.len();
        let least_moved = best.min(self.least_moved() as u64);
        let bound = match self.keeps_prices() {
            true => bound_of(self.lagrangian, &self.nodes, least_moved),
            false => Bound::uncertified(least_moved, Method::Lp),
        };
        bound.with_certified(self.of_root.clone().filter(|of_root| *of_root.value() <= least_moved))
    }
}

impl Worker<NewMap> for Tree<'_> {
    fn work(&mut self, incumbent: &Incumbent<NewMap>, turn: Effort) -> Findings<NewMap> {
        let mut best = incumbent.best();
        if let Some(layout) = incumbent.plan().layout.as_ref().filter(|_| best < self.best_given) {
            self.best_given = best;
            self.relaxation.add_bins_of(layout);
            if let Some(current) = self.current.as_ref().filter(|current| !current.subproblem.path.is_empty()) {
                self.relaxation.enter(&current.subproblem);
            }
        }
        let mut plan = None;
        let mut spent = Effort::default();
        while spent < turn && !self.stop.is_due() && self.least_moved() < best as i64 {
            let most_moved = best as i64 - 1;
            let Some(current) = self.current.take().or_else(|| self.enter(most_moved, &mut spent)) else { break };
            if let Some(found) = self.advance(current, most_moved, &mut spent).filter(|found| found.moved < best) {
                best = found.moved;
                plan = Some(found);
            }
        }
        // Writing down a large tree takes time, so it waits until the tree has grown by a fifth or has an end.
        let least_moved = self.least_moved() as u64;
        let is_due = self.nodes.len() >= self.num_reported + self.num_reported / 5
            || least_moved >= best
            || self.outlook() == Outlook::Done;
        Findings { plan, bound: (is_due && least_moved > incumbent.lower()).then(|| self.report(best)) }
    }

    fn outlook(&self) -> Outlook {
        if self.open.is_empty() && self.current.is_none() { Outlook::Done } else { Outlook::Unknown }
    }

    fn salvage(&mut self, _stop: &StopRule) -> Findings<NewMap> {
        let has_news = self.nodes.len() > self.num_reported && self.best_given < u64::MAX;
        Findings { plan: None, bound: has_news.then(|| self.report(self.best_given)) }
    }
}
