//! The exhaustive search, by bin completion: each node names one item, and has a child for each pattern that can hold
//! it. It names the item with the fewest patterns, so that forced bins come first and dead ends show at once.

use std::cmp::Reverse;
use std::sync::Arc;

use splitpack_core::certificates::{Child, Node};
use splitpack_core::{StopRule, Tree};
use splitpack_engine::{Effort, Memo, ProofSize};

use crate::naming::{Known, Named, Naming};
use crate::passes::Passes;
use crate::{Adviser, Listed, Pattern, Record, Rest, Space};

/// A first search lists this many patterns of an item at most. If that has left some out, the next lists more.
const FIRST_WIDTH: usize = 1024;
/// With no more items than this left, there is no need to guess.
const FEW_ITEMS: u64 = 30;

/// How far a search has come.
#[derive(Debug)]
pub enum Verdict {
    /// These patterns leave a rest that [is solved](Space::is_solved).
    Found(Vec<Pattern>),
    /// There is no packing. The certificate is missing if it grew too large.
    Impossible(Option<Tree>),
    /// The search can go on.
    Undecided,
}

/// The search for a packing of some items within a budget. It can be paused.
#[derive(Debug)]
pub struct Search<S: Space> {
    space: S,
    /// At the current node.
    rest: Rest,
    budget: u64,
    path: Vec<Frame<S::Prices>>,
    /// For each rest that was searched, the budget that was too small, and the node that shows it.
    refuted: Memo<Rest, (u64, u32)>,
    record: Record,
    /// For each class.
    known: Vec<Known>,
    width: usize,
    has_left_some_out: bool,
    /// Only a search that guesses has passes of a limited length.
    passes: Option<Passes>,
}

/// A node on the path.
#[derive(Debug)]
struct Frame<P> {
    /// The one that is being tried comes last.
    untried: Vec<Pattern>,
    /// Whether it had more than one pattern.
    is_a_choice: bool,
    prices: Option<Arc<P>>,
    /// As far as it is refuted.
    node: Node,
}

enum Expansion<P> {
    Solved,
    /// By this node, or else by what its parent knows.
    Refuted(Option<u32>),
    Open(Frame<P>),
}

impl<S: Space> Search<S> {
    /// A search that has not started.
    pub fn new(space: S, rest: Rest, budget: u64, size: ProofSize) -> Self {
        Self {
            passes: None,
            space,
            budget,
            path: Vec::new(),
            refuted: Memo::new(8 * (rest.counts.len() + rest.supply.len())),
            record: Record::new(size),
            known: vec![Known::default(); rest.counts.len()],
            width: FIRST_WIDTH,
            has_left_some_out: false,
            rest,
        }
    }

    /// The same search, which now and then restarts and guesses at a packing. That pays where it has no adviser.
    #[must_use]
    pub fn with_guesses(self, is_wanted: bool) -> Self {
        Self { passes: is_wanted.then(|| Passes::new(self.space.num_patterns(&self.rest))), ..self }
    }

    /// Whether it may still end with a certificate.
    pub fn may_certify(&self) -> bool {
        !self.record.is_spoilt()
    }

    /// Searches until `spent` reaches `limit`. It must not be called again once it has decided.
    pub fn run(
        &mut self,
        mut adviser: Option<&mut (dyn Adviser<S::Prices> + '_)>,
        spent: &mut Effort,
        limit: Effort,
        stop: &StopRule,
    ) -> Verdict {
        while *spent < limit && !stop.is_due() {
            match self.expand(adviser.as_deref_mut(), stop, spent) {
                Expansion::Solved => {
                    let tried = self.path.iter().filter_map(|frame| frame.untried.last());
                    return Verdict::Found(tried.cloned().collect());
                }
                Expansion::Open(frame) => self.path.push(frame),
                Expansion::Refuted(node) if self.path.is_empty() => {
                    let root = node.unwrap_or_else(|| self.record.add(Node::default()));
                    return Verdict::Impossible(self.record.tree_from(root));
                }
                Expansion::Refuted(node) => self.step_back(node),
            }
            self.go_to_next_child();
            // Back at the root, a complete search finds itself in the memo.
            let has_tried_all_listed = self.path.is_empty() && self.has_left_some_out;
            if has_tried_all_listed && !self.is_guessing() {
                self.width = self.width.saturating_mul(4);
            }
            if has_tried_all_listed || self.passes.as_mut().is_some_and(Passes::count_node) {
                self.restart();
            }
        }
        Verdict::Undecided
    }

    fn restart(&mut self) {
        while !self.path.is_empty() {
            self.step_back(None);
            self.path.pop();
        }
        self.has_left_some_out = false;
        if let Some(passes) = &mut self.passes {
            passes.start_next();
        }
    }

    fn is_guessing(&self) -> bool {
        self.passes.as_ref().is_some_and(Passes::is_guessing)
    }

    /// Goes down to the last node's next child, or else back to that of an earlier one, or else to the root.
    fn go_to_next_child(&mut self) {
        while let Some(frame) = self.path.pop_if(|frame| frame.untried.is_empty()) {
            let node = (!self.has_left_some_out).then(|| self.record.add(frame.node));
            if let Some(node) = node {
                self.refuted.insert(self.rest.clone(), (self.budget, node));
            }
            self.step_back(node);
        }
        if let Some(pattern) = self.path.last().and_then(|frame| frame.untried.last()) {
            self.rest.take(pattern, 1);
            self.budget -= self.space.cost(pattern);
        }
    }

    /// Goes back to the parent, and notes the node that has refuted its child.
    fn step_back(&mut self, refuted_by: Option<u32>) {
        let Some(parent) = self.path.last_mut() else { return };
        let Some(pattern) = parent.untried.pop() else { return };
        self.rest.put_back(&pattern, 1);
        self.budget += self.space.cost(&pattern);
        if let Some(node) = refuted_by.filter(|_| !self.record.is_spoilt()) {
            let items = pattern.contents.iter().map(|copies| (copies.class, copies.count)).collect();
            parent.node.children.push(Child { kind: self.space.type_number(&pattern), items, node });
        }
    }

    fn expand(
        &mut self,
        adviser: Option<&mut (dyn Adviser<S::Prices> + '_)>,
        stop: &StopRule,
        spent: &mut Effort,
    ) -> Expansion<S::Prices> {
        let parent = self.path.last();
        let mut frame = Frame {
            untried: Vec::new(),
            is_a_choice: false,
            prices: parent.and_then(|parent| parent.prices.clone()),
            node: Node { prices: parent.and_then(|parent| parent.node.prices), ..Node::default() },
        };
        *spent += Effort::of(self.rest.counts.len() + 50, 10);
        if self.space.is_refuted(&self.rest, self.budget, frame.prices.as_deref()) {
            return Expansion::Refuted(None);
        } else if self.space.is_solved(&self.rest) {
            return Expansion::Solved;
        } else if let Some(&(_, node)) = self.refuted.get(&self.rest).filter(|(too_small, _)| *too_small >= self.budget)
        {
            return Expansion::Refuted(Some(node));
        }

        // A forced pattern needs no advice.
        let mut named = self.name(frame.prices.as_deref(), adviser.is_some(), stop, spent);
        let mut favourites = Vec::new();
        if let Some(adviser) = adviser.filter(|_| named.is_none()) {
            if let Some(advice) = adviser.advise(&self.rest, self.budget, frame.prices.as_deref(), spent) {
                if frame.prices.as_deref() != Some(&advice.prices) {
                    frame.node.prices = Some(self.record.add_prices(advice.written));
                    frame.prices = Some(Arc::new(advice.prices));
                }
                favourites = advice.patterns;
            }
            if self.space.is_refuted(&self.rest, self.budget, frame.prices.as_deref()) {
                return Expansion::Open(frame);
            }
            named = self.name(frame.prices.as_deref(), false, stop, spent);
        }
        let Named { class, listed: Listed { mut patterns, is_complete } } = named.unwrap_or_default();
        let rank = |pattern: &Pattern| favourites.iter().position(|it| it == pattern).unwrap_or(usize::MAX);
        patterns.sort_by_cached_key(|pattern| Reverse(rank(pattern)));
        self.has_left_some_out |= !is_complete;
        frame.node.class = class.map(|class| class as u32);
        frame.node.shortest = class.is_none();
        Expansion::Open(Frame { is_a_choice: patterns.len() > 1, untried: patterns, ..frame })
    }

    /// What the node branches on. It is `None` if only a forced pattern is wanted, and there is none.
    fn name(
        &mut self,
        prices: Option<&S::Prices>,
        is_forced_only: bool,
        stop: &StopRule,
        spent: &mut Effort,
    ) -> Option<Named> {
        let num_choices = self.path.iter().filter(|frame| frame.is_a_choice).count();
        let follows_shortest = self.path.last().is_some_and(|parent| parent.node.shortest);
        let guess_length = self.guess_length();
        let lister = self.space.lister(&self.rest, self.budget, prices, spent);
        let chance = self.passes.as_mut().and_then(Passes::chance);
        let mut naming = Naming { lister, rest: &self.rest, known: &mut self.known, chance, stop };
        if is_forced_only || guess_length.is_some() || follows_shortest {
            let forced = Some(naming.fewest_patterns(1, num_choices, spent)).filter(|named| named.listed.is_complete);
            if forced.is_some() || is_forced_only {
                return forced;
            }
        }
        let easy = match guess_length {
            Some(most_items) => naming.only_short_pattern(most_items, spent),
            None if follows_shortest => naming.shortest(self.width, spent),
            None => None,
        };
        Some(easy.unwrap_or_else(|| naming.fewest_patterns(self.width, num_choices, spent)))
    }

    /// If this node may guess, the items in an average pattern. An item that has only one pattern so short is likely to
    /// be in it.
    fn guess_length(&self) -> Option<u64> {
        let num_items: u64 = self.rest.counts.iter().sum();
        let num_patterns = self.space.num_patterns(&self.rest).max(1);
        let may_guess = self.is_guessing() && num_items > FEW_ITEMS;
        may_guess.then(|| (num_items + num_patterns / 2) / num_patterns)
    }
}
