//! The exhaustive search, by bin completion: each node names one item, and has a child for each pattern that its bin can
//! have. It names the item with the fewest patterns, so that forced bins come first and dead ends show at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use splitpack_core::{Bound, Method, StopRule};
use splitpack_engine::{Effort, Findings, Incumbent, Memo, Worker};

use crate::listing::{Listed, Lister};
use crate::model::{Model, Rest};
use crate::plan::{Batch, Pattern, Plan};
use crate::requirement::Prices;

/// A first search lists this many patterns of an item at most. If that has left some out, the next lists more.
const FIRST_WIDTH: usize = 1024;
const STEPS_PER_PATTERN: i64 = 2000;
/// Once a node has spent this much on finding the item with the fewest patterns, it takes the best so far.
const CHOOSING_EFFORT: Effort = Effort::from_millis(3);
/// So many patterns of each item are kept from node to node. While they last, they show that it is not the one to name.
const PATTERNS_KEPT: usize = 16;

/// Gives a node prices of its own.
pub(crate) trait Adviser: Send {
    /// Prices that hold for the rest, and patterns that are likely to lead to a packing within the budget, best first.
    fn advise(&mut self, rest: &Rest, budget: u64, inherited: Option<&Prices>, spent: &mut Effort) -> Option<Advice>;
}

pub(crate) struct Advice {
    pub(crate) prices: Prices,
    pub(crate) patterns: Vec<Pattern>,
}

/// The adviser of a search that goes by the sizes alone.
pub(crate) struct NoAdvice;

impl Adviser for NoAdvice {
    fn advise(&mut self, _: &Rest, _: u64, _: Option<&Prices>, _: &mut Effort) -> Option<Advice> {
        None
    }
}

pub(crate) enum Verdict {
    Found(Vec<Batch>),
    Impossible,
    Undecided,
}

/// The search for a packing of some items within a budget. It can be paused.
pub(crate) struct Tree<'a> {
    model: &'a Model,
    /// At the current node.
    rest: Rest,
    budget: u64,
    path: Vec<Node>,
    room: Prices,
    slots: Prices,
    /// For each rest that was searched, the budget that was too small.
    refuted: Memo<Rest, u64>,
    /// For each class, some patterns that it had when it was last listed.
    known: Vec<Vec<Pattern>>,
    width: usize,
    has_left_some_out: bool,
}

struct Node {
    /// The one that is being tried comes last.
    children: Vec<Pattern>,
    prices: Option<Arc<Prices>>,
}

impl<'a> Tree<'a> {
    pub(crate) fn new(model: &'a Model, rest: Rest, budget: u64) -> Self {
        Self {
            model,
            budget,
            path: Vec::new(),
            room: Prices::of_room(model),
            slots: Prices::of_items_above(model, -1),
            refuted: Memo::new(8 * (rest.counts.len() + rest.supply.len())),
            known: vec![Vec::new(); rest.counts.len()],
            width: FIRST_WIDTH,
            has_left_some_out: false,
            rest,
        }
    }

    /// Searches until `spent` reaches `limit`. It must not be called again once it has decided.
    pub(crate) fn run(
        &mut self,
        adviser: &mut impl Adviser,
        spent: &mut Effort,
        limit: Effort,
        stop: &StopRule,
    ) -> Verdict {
        while *spent < limit && !stop.is_due() {
            if self.rest.counts.iter().all(|&count| count == 0) {
                let bins = self.path.iter().filter_map(|node| node.children.last().cloned());
                return Verdict::Found(bins.map(|pattern| Batch { pattern, times: 1 }).collect());
            }
            let node = self.expand(adviser, spent);
            self.path.push(node);
            if !self.go_to_next_child() {
                if !std::mem::take(&mut self.has_left_some_out) {
                    return Verdict::Impossible;
                }
                self.width = self.width.saturating_mul(4);
            }
        }
        Verdict::Undecided
    }

    /// Goes down to the last node's next child, or else back to that of an earlier one. Returns whether there is any.
    fn go_to_next_child(&mut self) -> bool {
        while let Some(node) = self.path.last() {
            if let Some(pattern) = node.children.last() {
                self.rest.take(pattern, 1);
                self.budget -= self.model.kinds[pattern.kind].cost;
                return true;
            }
            self.path.pop();
            if !self.has_left_some_out {
                self.refuted.insert(self.rest.clone(), self.budget);
            }
            if let Some(pattern) = self.path.last_mut().and_then(|parent| parent.children.pop()) {
                self.rest.put_back(&pattern, 1);
                self.budget += self.model.kinds[pattern.kind].cost;
            }
        }
        false
    }

    fn expand(&mut self, adviser: &mut impl Adviser, spent: &mut Effort) -> Node {
        let (model, budget) = (self.model, self.budget);
        let mut prices = self.path.last().and_then(|parent| parent.prices.clone());
        *spent += Effort::of(model.sizes.len() + 50, 10);
        let is_refuted = self.refuted.get(&self.rest).is_some_and(|&too_small| too_small >= budget)
            || [&self.room, &self.slots]
                .into_iter()
                .chain(prices.as_deref())
                .any(|it| it.least_cost(model, &self.rest) > budget);
        if is_refuted {
            return Node { children: Vec::new(), prices };
        }
        // A forced bin needs no advice.
        let mut listed = self.fewest_patterns(prices.as_deref(), 1, spent);
        if !listed.is_complete {
            let mut favourites = Vec::new();
            if let Some(advice) = adviser.advise(&self.rest, budget, prices.as_deref(), spent) {
                if advice.prices.least_cost(model, &self.rest) > budget {
                    return Node { children: Vec::new(), prices };
                }
                prices = Some(Arc::new(advice.prices));
                favourites = advice.patterns;
            }
            listed = self.fewest_patterns(prices.as_deref(), self.width, spent);
            listed.patterns.sort_by_cached_key(|pattern| {
                Reverse(favourites.iter().position(|it| it == pattern).unwrap_or(usize::MAX))
            });
        }
        self.has_left_some_out |= !listed.is_complete;
        Node { children: listed.patterns, prices }
    }

    /// The patterns of the item that has the fewest, the most promising last. They are complete if they are at most
    /// `width`, and were not too hard to find.
    fn fewest_patterns(&mut self, prices: Option<&Prices>, width: usize, spent: &mut Effort) -> Listed {
        let lister = Lister::new(self.model, &self.rest, self.budget, &self.room, prices, spent);
        let classes = &lister.shelf.classes;
        let still_has = |(position, &class): (usize, &usize)| {
            self.known[class].retain(|pattern| pattern.times_in(&self.rest) > 0 && lister.admits(pattern));
            *spent += Effort::of(self.known[class].len() + 1, 20);
            Reverse((self.known[class].len(), position))
        };
        // Each entry has a number of patterns that its item has at least, as far as is known.
        let mut queue: BinaryHeap<_> = classes.iter().enumerate().map(still_has).collect();
        let deadline = *spent + CHOOSING_EFFORT;
        let mut best = Listed::default();
        while let Some(Reverse((at_least, position))) = queue.pop() {
            let (fewest, is_late) = (if best.is_complete { best.patterns.len() } else { width + 1 }, *spent > deadline);
            if at_least >= fewest || (best.is_complete && (fewest <= 1 || is_late)) {
                break;
            }
            let is_last_resort = width > 1 && !best.is_complete && (is_late || 2 * at_least + 1 >= width);
            let most = if is_last_resort { width } else { (2 * at_least + 1).min(fewest - 1) };
            let listed = lister.list(position, most, STEPS_PER_PATTERN * (most as i64 + 1), spent);
            self.known[classes[position]] = listed.patterns.iter().take(PATTERNS_KEPT).cloned().collect();
            if listed.is_complete || is_last_resort {
                best = listed;
            } else {
                queue.push(Reverse((most + 1, position)));
            }
            if is_last_resort {
                break;
            }
        }
        best.patterns.reverse();
        best.patterns.sort_by_cached_key(|pattern| lister.margin(pattern));
        best
    }
}

/// The search as a worker, for all items and the whole stock.
pub(crate) struct TreeWorker<'a, A> {
    pub(crate) name: &'static str,
    model: &'a Model,
    adviser: A,
    /// The budget in doubt, and the search for it.
    current: Option<(u64, Tree<'a>)>,
    spent: Effort,
    granted: Effort,
    stop: &'a StopRule,
}

impl<'a, A> TreeWorker<'a, A> {
    pub(crate) fn new(name: &'static str, model: &'a Model, adviser: A, stop: &'a StopRule) -> Self {
        Self { name, model, adviser, current: None, spent: Effort::default(), granted: Effort::default(), stop }
    }
}

impl<A: Adviser> Worker<Plan> for TreeWorker<'_, A> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let model = self.model;
        // Between the bound and the best plan lie few numbers of bins, but many costs.
        let budget = if model.kinds.len() == 1 { incumbent.doubtful() } else { incumbent.next_useful() };
        self.current.take_if(|(doubted, _)| *doubted != budget);
        let (_, tree) = self.current.get_or_insert_with(|| (budget, Tree::new(model, model.everything(), budget)));
        self.granted += turn;
        let findings = match tree.run(&mut self.adviser, &mut self.spent, self.granted, self.stop) {
            Verdict::Undecided => return Findings::default(),
            Verdict::Found(batches) => Findings { plan: Some(Plan::new(model, batches)), bound: None },
            Verdict::Impossible => {
                Findings { plan: None, bound: Some(Bound::uncertified(budget + 1, Method::Enumeration)) }
            }
        };
        self.current = None;
        findings
    }
}
