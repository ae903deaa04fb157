//! The exhaustive search for whole items, and its worker.

use splitpack_core::{Bound, Method, Tree};
use splitpack_engine::{BoxedWorker, Effort, Findings, Incumbent, Worker};
use splitpack_tree::{Adviser, Length, Lister, Pattern, Rest, Search, Space, Verdict};

use crate::counting::Counts;
use crate::listing::BinLister;
use crate::model::Model;
use crate::plan::Plan;
use crate::requirement::{Prices, bin_tree};
use crate::task::Task;

/// The patterns of single bins.
pub(crate) struct Bins<'a> {
    model: &'a Model,
    counts: Counts,
}

impl<'a> Bins<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        Self { model, counts: Counts::new(model) }
    }
}

impl<'m> Space for Bins<'m> {
    type Prices = Prices;

    fn cost(&self, pattern: &Pattern) -> u64 {
        match self.model.owner_of(pattern) {
            Some(class) => self.model.value_of(class),
            None => self.model.kinds[pattern.kind].cost,
        }
    }

    fn num_patterns(&self, rest: &Rest) -> u64 {
        let total: Length =
            self.model.sizes.iter().zip(&rest.counts).map(|(size, &count)| size * Length::from(count)).sum();
        (total / self.model.kinds.first().map_or(1, |kind| kind.capacity.max(1))) as u64
    }

    fn is_solved(&self, rest: &Rest) -> bool {
        rest.counts.iter().all(|&count| count == 0)
    }

    fn is_refuted(&self, rest: &Rest, budget: u64, prices: Option<&Prices>) -> bool {
        self.counts.least_costs(self.model, rest).any(|cost| cost > budget)
            || prices.is_some_and(|prices| prices.least_cost(self.model, rest) > budget)
    }

    fn lister<'a>(
        &'a self,
        rest: &Rest,
        budget: u64,
        prices: Option<&'a Prices>,
        spent: &mut Effort,
    ) -> impl Lister + use<'a, 'm> {
        BinLister::new(self.model, rest, budget, &self.counts.amounts, prices, spent)
    }

    fn type_number(&self, pattern: &Pattern) -> u32 {
        match self.model.owner_of(pattern) {
            Some(class) => (self.model.num_types + class) as u32,
            None => self.model.kinds[pattern.kind].number,
        }
    }
}

/// A bound that a search has shown, with its certificate if it has kept one.
pub(crate) fn bound_by_search(model: &Model, value: u64, tree: Option<Tree>) -> Bound<u64> {
    tree.map_or(Bound::uncertified(value, Method::Enumeration), |tree| Bound::new(value, bin_tree(model, tree)))
}

/// The search as a worker, for all items and the whole stock.
pub(crate) fn tree_worker<'a>(
    task: &'a Task<'a>,
    adviser: Option<Box<dyn Adviser<Prices> + 'a>>,
) -> BoxedWorker<'a, Plan> {
    Box::new(TreeWorker { task, adviser, current: None, spent: Effort::default(), granted: Effort::default() })
}

struct TreeWorker<'a> {
    task: &'a Task<'a>,
    adviser: Option<Box<dyn Adviser<Prices> + 'a>>,
    /// The budget in doubt, and the search for it.
    current: Option<(u64, Search<Bins<'a>>)>,
    spent: Effort,
    granted: Effort,
}

impl Worker<Plan> for TreeWorker<'_> {
    fn work(&mut self, incumbent: &Incumbent<Plan>, turn: Effort) -> Findings<Plan> {
        let Task { model, proof_size, stop, .. } = self.task;
        // Between the bound and the best plan lie few numbers of bins, but many costs.
        let budget = if model.kinds.len() == 1 && model.values.is_none() {
            incumbent.doubtful()
        } else {
            incumbent.next_useful()
        };
        self.current.take_if(|(doubted, _)| *doubted != budget);
        let guesses = self.adviser.is_none();
        let start =
            || (budget, Search::new(Bins::new(model), model.everything(), budget, *proof_size).with_guesses(guesses));
        let (_, search) = self.current.get_or_insert_with(start);
        self.granted += turn;
        let findings = match search.run(self.adviser.as_deref_mut(), &mut self.spent, self.granted, stop) {
            Verdict::Undecided => return Findings::default(),
            Verdict::Found(bins) => Findings { plan: Some(Plan::of_single_bins(model, bins)), bound: None },
            Verdict::Impossible(tree) => Findings { plan: None, bound: Some(bound_by_search(model, budget + 1, tree)) },
        };
        self.current = None;
        findings
    }
}
