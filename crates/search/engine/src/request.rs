//! The way into every formulation: what it is asked, and what it finds.

use splitpack_core::features::Features;
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_RULED_PIECES};
use splitpack_core::{Bound, CutsBound, Integer, LowerBound, Packing, RuledInstance, Size, StopRule};

use crate::{Effort, Goal};

/// Hears the cost and its bound whenever either improves.
pub type Listener<'a> = &'a mut dyn FnMut(Size, Size);

/// A formulation as the solver's routing table sees it.
#[derive(Clone, Copy)]
pub struct Route {
    /// The features that it handles.
    pub handles: Features,
    /// The features with which it cannot run at all. It ignores any others that it does not handle.
    pub refuses: Features,
    /// Whether it is slow enough for other formulations to give it a bound and a start.
    pub wants_help: bool,
    /// Searches until the goal is reached, the budget is spent, or the stop rule is due.
    pub search: fn(&RuledInstance, &Request<'_>, &StopRule, Listener<'_>) -> Result<Found, Refusal>,
}

/// What a search for the least cost is asked. Without a stock, a bin costs 1.
#[derive(Clone, Debug)]
pub struct Request<'a> {
    /// When it is over. With a stock, only whether the items fit at all can be decided.
    pub goal: Goal,
    /// A lower bound on the cost that is known already.
    pub bound: Bound<Size>,
    /// Packings to beat, the best first.
    pub starts: &'a [&'a Packing],
    /// A cheap packing that may break the rules, to be mended.
    pub hint: Option<&'a Packing>,
    /// Whether this formulation has had the instance before. The starts are then as good as its greedy packings.
    pub is_repeated: bool,
    /// What each worker may spend on the cost.
    pub budget: Effort,
    /// How much it then spends on the cuts.
    pub cuts: CutsEffort,
    /// How large a certificate may be.
    pub proof_size: ProofSize,
    /// The seed for all random choices.
    pub seed: u64,
}

/// How much a search spends on the cuts, once the cost is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutsEffort {
    /// As little as it can.
    Least,
    /// A moment, which removes most of those that nobody needs.
    Little,
    /// So much for each worker.
    UpTo(Effort),
}

/// How large a certificate may grow before it is given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofSize {
    /// About a megabyte in a file.
    Small,
    /// As much as memory comfortably holds.
    Large,
}

/// What a search found.
#[derive(Debug)]
pub struct Found {
    /// No packing costs less.
    pub bound: Bound<Size>,
    /// No packing has fewer bins. It is `None` if the search knows only of the cost.
    pub bins: Option<LowerBound>,
    /// The best packing, if any was found.
    pub best: Option<Best>,
}

/// A packing, with bounds on its cuts.
#[derive(Debug)]
pub struct Best {
    /// The bins.
    pub packing: Packing,
    /// No packing that is as good, and has no more bins than this one or than a yes may use, has fewer cuts.
    pub cuts: Bound<Integer>,
    /// No packing that costs as little has fewer cuts, however many bins it has.
    pub cuts_at_cost: Integer,
}

/// A proof that no packing exists, or a limit of a formulation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Refusal {
    #[error("no packing exists")]
    NoPacking(Bound<()>),
    #[error(
        "in a repacking, and with a stock, a limit on pieces, an overhead, a kerf or rules for single items, there may be at most {MAX_BIN_TYPES} types of bin, and {MAX_RULED_PIECES} items and bins to fill; pack them in batches"
    )]
    TooLarge,
    #[error(
        "the grains have too many digits: in a repacking, and with a stock, a limit on pieces or rules for single items, all sizes together must fit 60 bits in a unit that divides every grain; round the grains"
    )]
    TooFine,
}

impl Goal {
    /// The bins that a yes may use, if the goal is to decide. With a stock, those are all of its bins.
    pub fn bins_to_decide(&self, instance: &RuledInstance) -> Option<u64> {
        let Self::Decide(most) = *self else { return None };
        let counts = instance.stock().map(|stock| stock.iter().map(|kind| kind.count.unwrap_or(u64::MAX)));
        Some(counts.map_or(most, |counts| counts.fold(0, u64::saturating_add)))
    }
}

impl Best {
    /// For a packing and a bound on the cuts of all that cost as little.
    pub fn at_cost(packing: Packing, cuts_at_cost: Bound<Integer>, instance: &RuledInstance, goal: &Goal) -> Self {
        let max_bins = packing.num_bins().clone().max(goal.bins_to_decide(instance).unwrap_or(0).into());
        let mut cuts: Bound<Integer> = CutsBound::simple(&instance.in_whole_grains(), &max_bins).into();
        let least = cuts_at_cost.value().clone();
        cuts.raise(cuts_at_cost);
        Self { packing, cuts, cuts_at_cost: least }
    }
}
