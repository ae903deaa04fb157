//! The search for the fewest bins: cheap plans first, then the workers side by side.

use splitpack_core::{Bound, Instance, Integer, LowerBound, Proof, StopRule};
use splitpack_engine::ablation::is_on;
use splitpack_engine::{Effort, Findings, Goal, Incumbent, Portfolio, ProofSize};
use splitpack_graph::internal::Groups;

use crate::peel::peel;
use crate::problem::places_in;
use crate::{Problem, Task, start};

/// After a search has proven a bound, each worker has this long to find a certificate for it.
pub const CERTIFICATE_GRACE: Effort = Effort::from_millis(30);

/// What a search for groups is asked.
#[derive(Debug)]
pub struct GroupsRequest<'a> {
    /// When it is over.
    pub goal: Goal,
    /// Groups of items to start from, besides the search's own.
    pub hint: Option<&'a Groups>,
    /// What each worker may spend.
    pub budget: Effort,
    /// Whether a bound without a certificate is worth a moment more. It is not in one of many searches, whose bound is
    /// likely to be overtaken.
    pub wants_certificate: bool,
    /// How large a certificate may be.
    pub proof_size: ProofSize,
    /// The seed for any random choice.
    pub seed: u64,
}

/// The best that a search found.
#[derive(Debug)]
pub struct FoundGroups {
    /// Groups of items.
    pub groups: Groups,
    /// The groups fit in this many bins, if they were counted. They are not if the instance needs no search.
    pub bins: Option<u64>,
    /// No packing has fewer bins.
    pub bound: LowerBound,
}

/// Searches until the goal is reached, the budget is spent, or `stop` is due. The listener hears the bins and their
/// bound.
pub fn fewest_bins(
    instance: &Instance,
    request: GroupsRequest<'_>,
    stop: &StopRule,
    listener: &mut dyn FnMut(u64, u64),
) -> FoundGroups {
    let setup = stop.time_setup();
    let simple = LowerBound::simple(instance);
    let Some(problem) = &Problem::new(instance) else {
        return FoundGroups { groups: start::all_in_one_group(instance), bins: None, bound: simple };
    };
    let mut incumbent = Incumbent::new(request.goal, start::one_group_plan(instance, problem), on_machine(simple));
    let offer = |incumbent: &mut Incumbent<_>, plan| {
        incumbent.take_in(Findings { plan: Some(plan), bound: None }, "the start");
    };
    if incumbent.gap() > 0 {
        offer(&mut incumbent, start::tight_plan(problem));
    }
    if incumbent.gap() > 0 {
        offer(&mut incumbent, start::packers_plan(instance, problem));
        if let Some(hint) = request.hint {
            offer(&mut incumbent, problem.plan(places_in(&problem.items, hint)));
        }
    }

    // Time is kept back from the deadline. Peeling, pouring and tidying go over the items about as often as sorting and
    // the packers did, and so does saving an unfinished dive.
    let stop_for_salvage = setup.stop_leaving(1.5);
    let task =
        Task { instance, problem, seed: request.seed, proof_size: request.proof_size, stop: setup.stop_leaving(2.5) };
    let mut portfolio = Portfolio::new(&task, incumbent);
    portfolio.run(request.budget, listener);
    portfolio.salvage(&stop_for_salvage);
    if request.wants_certificate {
        portfolio.certify(CERTIFICATE_GRACE);
    }
    let (plan, bound) = portfolio.finish(listener).into_parts();
    let groups = if stop.is_due() || !is_on("groups/peel") { plan.groups } else { peel(problem, &plan.groups) };
    FoundGroups { groups: problem.items_of(&groups), bins: Some(plan.bins as u64), bound: bound.map(Integer::from) }
}

/// What a search for a certificate is asked.
#[derive(Clone, Copy, Debug)]
pub struct CertificateRequest {
    /// A number of bins that a search has shown to be too few.
    pub too_few: u64,
    /// What each worker may spend.
    pub effort: Effort,
    /// How large the certificate may be.
    pub proof_size: ProofSize,
    /// The seed for any random choice.
    pub seed: u64,
}

/// A certificate that the items need more bins, if one is found.
pub fn certificate(instance: &Instance, request: CertificateRequest, stop: &StopRule) -> Option<Proof> {
    let CertificateRequest { too_few, effort, proof_size, seed } = request;
    let problem = &Problem::new(instance)?;
    let mut bound = on_machine(LowerBound::simple(instance));
    bound.raise(Bound::new(too_few + 1, Proof::Search));
    let task = Task { instance, problem, seed, proof_size, stop: stop.clone() };
    let incumbent = Incumbent::new(Goal::Decide(too_few), start::one_group_plan(instance, problem), bound);
    let mut portfolio = Portfolio::new(&task, incumbent);
    portfolio.certify(effort);
    let (_, bound) = portfolio.finish(&mut |_, _| {}).into_parts();
    bound.method().is_none().then(|| bound.proof().clone())
}

/// The bound as the engine keeps it. The bins of every [`Problem`] fit 64 bits.
pub(crate) fn on_machine(bound: LowerBound) -> Bound<u64> {
    bound.map(|bins| bins.to_u64().unwrap_or(u64::MAX))
}
