//! Branch and price. The case with the lowest bound is taken next, and the forks with the prices of their leaves are
//! the certificate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use splitpack_columns::Round;
use splitpack_core::{Bound, Method, StopRule};
use splitpack_engine::{Effort, Findings, Incumbent, Outlook, Worker};

use crate::NewMap;
use crate::case::{Case, Fork};
use crate::certificate::{Node, bound_of};
use crate::forks::Solution;
use crate::prices::Prices;
use crate::relaxation::{Priced, Relaxation};
use crate::worth::{Appraiser, Depth};

/// Beyond this product of its nodes and the items, the tree no longer keeps their prices, and so has no certificate.
const MAX_PRICES_KEPT: usize = 4_000_000;

pub(crate) struct Tree<'a> {
    appraiser: &'a Appraiser<'a>,
    stop: &'a StopRule,
    relaxation: Relaxation<'a>,
    /// The root comes first.
    nodes: Vec<Node>,
    /// For each node but the root, its parent, the fork of that, and whether the node is on its upper side.
    parents: Vec<Option<(usize, Fork, bool)>>,
    /// The nodes that are still to be solved, each with its bound.
    open: BinaryHeap<(Reverse<i64>, usize)>,
    current: Option<Current>,
    /// The lowest bound of a node that could neither be refuted nor forked.
    stuck_at: i64,
    /// The bound of the root alone, once that is forked. Its certificate is far shorter than the tree's.
    of_root: Option<Bound<u64>>,
    /// The nodes that there were when a bound was last reported.
    num_reported: usize,
    /// What the best packing moves whose bins the LP has been given.
    best_given: u64,
}

/// The node that is being solved.
struct Current {
    node: usize,
    case: Case,
    best: Priced,
}

impl<'a> Tree<'a> {
    pub(crate) fn new(appraiser: &'a Appraiser<'a>, stop: &'a StopRule) -> Self {
        Self {
            appraiser,
            stop,
            relaxation: Relaxation::new(appraiser),
            nodes: vec![Node::Priced(Arc::new(Prices::plain(appraiser.setting)))],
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
        let path: Vec<(Fork, bool)> = ancestry.map(|(_, fork, is_upper)| (fork, is_upper)).collect();
        let Node::Priced(prices) = &self.nodes[node] else { return None };
        let case = Case::new(self.appraiser.setting, path, most_moved);
        let appraisal = self.appraiser.appraise(&case, prices, Depth::Quick, self.stop);
        *spent += appraisal.effort;
        let best = Priced {
            least_moved: appraisal.least_moved.max(inherited),
            estimate: appraisal.estimate.max(inherited as f64 - 1.0),
            prices: Arc::clone(prices),
        };
        if best.least_moved <= most_moved {
            self.relaxation.enter(&case);
        }
        Some(Current { node, case, best })
    }

    /// Does a round for a node, and returns a packing if the node turns out to be one.
    fn advance(&mut self, mut current: Current, most_moved: i64, spent: &mut Effort) -> Option<NewMap> {
        if current.best.least_moved > most_moved {
            return None;
        }
        current.case.most_moved = most_moved;
        let round = self.relaxation.advance(&current.case, &mut current.best, self.stop, spent);
        if self.keeps_prices() {
            self.nodes[current.node] = Node::Priced(Arc::clone(&current.best.prices));
        }
        match round {
            _ if current.best.least_moved > most_moved => {}
            Ok(Round::Improving) => self.current = Some(current),
            Ok(Round::Converged) => return self.fork(&current),
            Err(error) => {
                tracing::debug!(%error, "giving up a case");
                self.stuck_at = self.stuck_at.min(current.best.least_moved);
            }
        }
        None
    }

    fn fork(&mut self, Current { node, case, best }: &Current) -> Option<NewMap> {
        let solution = Solution::of(self.relaxation.solution(), self.appraiser);
        let on_presence = solution.fork_on_presence();
        let found = match on_presence {
            Some(_) => None,
            None => NewMap::of(solution.rounded(), self.appraiser.setting),
        };
        if found.as_ref().is_some_and(|found| found.moved as i64 <= best.least_moved) {
            return found;
        }
        let on_count = if self.relaxation.has_budget() { solution.fork_on_count(case) } else { None };
        let fork = on_count.or(on_presence).or_else(|| solution.fork_on_amount());
        // An LP that pays a penalty may ask for a fork that was made already, and would do so again on one of its sides.
        let Some(fork) = fork.filter(|fork| case.path.iter().all(|(made, _)| made != fork)) else {
            self.stuck_at = self.stuck_at.min(best.least_moved);
            return found;
        };
        if *node == 0 {
            self.of_root = Some(bound_of(self.appraiser, &self.nodes, best.least_moved as u64));
        }
        let children = [self.nodes.len(), self.nodes.len() + 1];
        let priced = std::mem::replace(&mut self.nodes[*node], Node::Forked { fork, children });
        for (child, is_upper) in children.into_iter().zip([false, true]) {
            self.nodes.push(priced.clone());
            self.parents.push(Some((*node, fork, is_upper)));
            self.open.push((Reverse(best.least_moved), child));
        }
        found
    }

    fn keeps_prices(&self) -> bool {
        self.nodes.len() * self.appraiser.setting.model.items.len() <= MAX_PRICES_KEPT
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
            true => bound_of(self.appraiser, &self.nodes, least_moved),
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
            if let Some(current) = self.current.as_ref().filter(|current| !current.case.path.is_empty()) {
                self.relaxation.enter(&current.case);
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
