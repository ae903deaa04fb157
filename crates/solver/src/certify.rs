//! The last step of every answer. Each certificate passes the checker or is dropped, and a bound that has none gets
//! another try.

use std::time::Duration;

use splitpack_core::answer::{Objective, Omission, Packed};
use splitpack_core::check::{Assertion, Work};
use splitpack_core::moves::Repacking;
use splitpack_core::numbers::Number;
use splitpack_core::{
    BinSpec, Bound, CutsBound, Instance, Integer, LowerBound, Method, MoveTree, Packing, Proof, Rational, Recheck,
    RuledInstance, Size, StopRule,
};
use splitpack_engine::Effort;
use splitpack_groups::CERTIFICATE_GRACE;

use crate::SolveError;
use crate::context::Context;
use crate::empty_items::with_empty_items_spread;

/// Unless certificates are insisted on, one that takes the checker more steps than this is dropped. That is about two
/// seconds.
const USUAL_STEPS: u64 = 1 << 31;
/// The same for a certificate of a repacking with more prices than this, which is about a megabyte.
const USUAL_PRICES: usize = 30_000;
/// The checker may go on this long after the stop rule is due, so that a search which was cut short keeps its prices.
const OVERTIME: Duration = Duration::from_millis(250);

pub(crate) struct Certifier<'a> {
    instance: &'a RuledInstance,
    context: Context<'a>,
    /// The checker's stop rule.
    check_stop: StopRule,
}

/// One bound, with what it says, and the best that needs no search.
struct Claim<'a, V> {
    bound: &'a mut Bound<V>,
    assertion: &'a dyn for<'v> Fn(&'v V, &'v Integer) -> Assertion<'v>,
    /// The bins of the packing, for the assertion.
    num_bins: &'a Integer,
    simple: &'a dyn Fn() -> Bound<V>,
}

/// The passes over the bounds of an answer. Each is over for all of them before the next starts, so that a hard bound
/// cannot take the time that an easy one needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Quick,
    Insisting,
}

impl<'a> Certifier<'a> {
    pub(crate) fn new(instance: &'a RuledInstance, context: Context<'a>) -> Self {
        Self { instance, context, check_stop: context.stop.with_at_least(OVERTIME) }
    }

    pub(crate) fn packed(&self, packed: Packed) -> Packed {
        let instance = self.instance;
        let mut packed = with_empty_items_spread(packed, instance);
        let num_bins = &packed.packing.num_bins().clone();
        let resized = match &packed.objective {
            Objective::Capacity { capacity, .. } => with_capacity(instance, capacity.as_rational()),
            Objective::Fill { fill, .. } => Some(instance.at_fill(fill.as_rational())),
            _ => None,
        };
        let in_its_bins =
            Certifier { instance: resized.as_ref().unwrap_or(instance), check_stop: self.check_stop.clone(), ..*self };
        for pass in self.passes() {
            match &mut packed.objective {
                Objective::Bins | Objective::Fit { .. } => {}
                Objective::Cost { bound, .. } => self.cost(bound, pass),
                Objective::Moved(repacking) => self.repacking(repacking, &packed.packing, pass),
                Objective::LeftOut(Omission { max_bins, bound, .. }) => {
                    let on_hand = instance.bins_on_hand(*max_bins).unwrap_or_default();
                    let simple = &|| instance.left_out_by_counting(&on_hand);
                    let claim =
                        Claim { bound, assertion: &|value, _| Assertion::LeftOut(*max_bins, value), num_bins, simple };
                    self.settle(claim, pass);
                }
                Objective::Fill { bound, .. } => {
                    let simple = &|| instance.fill_of_room().unwrap_or(Bound::new(0, Proof::Volume));
                    self.settle(Claim { bound, assertion: &|fill, _| Assertion::Fill(fill), num_bins, simple }, pass);
                }
                Objective::Capacity { budget, bound, .. } => {
                    let mean_load = || (Rational::from(instance.padded().total_size()) / budget.bins.get()).to_size(1);
                    let simple = &|| Bound::new(mean_load(), Proof::Volume);
                    let claim = Claim { bound, assertion: &|it, _| Assertion::Capacity(*budget, it), num_bins, simple };
                    self.settle(claim, pass);
                }
            }
            in_its_bins.bins(&mut packed.bins, pass);
            if let Some(bound) = &mut packed.cuts {
                let simple = &|| CutsBound::simple(&in_its_bins.instance.in_whole_grains(), num_bins).into();
                in_its_bins.settle(
                    Claim { bound, assertion: &|cuts, bins| Assertion::Cuts { bins, cuts }, num_bins, simple },
                    pass,
                );
            }
        }
        packed
    }

    /// The bound of a no. It is `None` if a certificate is insisted on, and none shows more than `max_bins`.
    pub(crate) fn more_bins_than(&self, max_bins: u64, mut bound: LowerBound) -> Option<LowerBound> {
        for pass in self.passes() {
            self.bins(&mut bound, pass);
        }
        (*bound.bins() > max_bins).then_some(bound)
    }

    /// The reason for a no. It fails if a certificate is insisted on, and there is none.
    pub(crate) fn no(&self, assertion: Assertion<'_>, reason: Bound<()>) -> Result<Bound<()>, SolveError> {
        match self.context.options.certify {
            _ if self.holds(assertion, reason.proof()) => Ok(reason),
            true => Err(SolveError::NoCertificate),
            false => Ok(Bound::uncertified((), reason.method().unwrap_or_default())),
        }
    }

    fn passes(&self) -> impl Iterator<Item = Pass> {
        [Pass::Quick].into_iter().chain(self.context.options.certify.then_some(Pass::Insisting))
    }

    fn bins(&self, bound: &mut LowerBound, pass: Pass) {
        let simple = &|| LowerBound::simple(&self.instance.reduced());
        let num_bins = &Integer::ZERO;
        self.settle(Claim { bound, assertion: &|bins, _| Assertion::Bins(bins), num_bins, simple }, pass);
    }

    fn cost(&self, bound: &mut Bound<Size>, pass: Pass) {
        let simple = &|| self.instance.cost_of_room();
        let num_bins = &Integer::ZERO;
        self.settle(Claim { bound, assertion: &|cost, _| Assertion::Cost(cost), num_bins, simple }, pass);
    }

    fn repacking(&self, repacking: &mut Repacking, packing: &Packing, pass: Pass) {
        if let Some((_, bound)) = &mut repacking.cost {
            self.cost(bound, pass);
        }
        let Some(origin) = self.instance.origin() else { return };
        let allowance = &repacking.allowance(origin, self.instance, packing);
        let bound = &mut repacking.bound;
        if pass == Pass::Insisting {
            *bound = bound.checkable().cloned().unwrap_or(Bound::new(0, Proof::Volume));
            return;
        }
        // The weaker certificate is the shorter one, so it is checked while there is time.
        let holds = |bound: &Bound<Size>| {
            *bound.proof() == Proof::Collisions || self.holds(Assertion::Moved(allowance, bound.value()), bound.proof())
        };
        let weaker = bound.certified().filter(|weaker| holds(weaker)).cloned();
        let is_short =
            |tree: &MoveTree| tree.price_lists.iter().map(|list| list.items.len()).sum::<usize>() <= USUAL_PRICES;
        let is_wanted =
            !matches!(bound.proof(), Proof::MoveTree(tree) if !is_short(tree)) || self.context.options.certify;
        *bound = match weaker {
            Some(weaker) if weaker.value() == bound.value() => weaker,
            _ if is_wanted && holds(bound) => bound.clone().with_certified(None),
            weaker => {
                Bound::uncertified(bound.value().clone(), bound.method().unwrap_or(Method::Lp)).with_certified(weaker)
            }
        };
    }

    fn settle<V: Clone + Ord>(&self, claim: Claim<'_, V>, pass: Pass) {
        let Claim { bound, assertion, num_bins, simple } = claim;
        // Price lists have passed the checker where they were found, and sums need no trial.
        let is_sound = |bound: &Bound<V>| {
            matches!(bound.proof(), Proof::Volume | Proof::Parts | Proof::Prices(_))
                || self.holds(assertion(bound.value(), num_bins), bound.proof())
        };
        if pass == Pass::Quick && bound.checkable().is_some_and(|checkable| !is_sound(checkable)) {
            let unproven =
                Bound::uncertified(bound.value().clone(), bound.method().unwrap_or(method_of(bound.proof())));
            *bound = simple();
            bound.raise(unproven);
        }
        if bound.method().is_some()
            && let Some(proof) = self.find_proof(assertion(bound.value(), num_bins), pass)
        {
            *bound = Bound::new(bound.value().clone(), proof);
        }
        if pass == Pass::Insisting {
            *bound = bound.checkable().cloned().unwrap_or_else(simple);
        }
    }

    fn holds(&self, assertion: Assertion<'_>, proof: &Proof) -> bool {
        let steps = if self.context.options.certify { u64::MAX } else { USUAL_STEPS };
        let stop = self.check_stop.clone();
        let recheck = self.instance.recheck(assertion, proof, &Work::within(steps, move || stop.is_due()));
        if let Err(fault) = &recheck {
            tracing::debug!(%fault, kind = proof.kind(), "certificate not accepted");
        }
        recheck == Ok(Recheck::Confirmed)
    }

    /// Searches over groups again. The other formulations have kept whatever certificate they can give.
    fn find_proof(&self, assertion: Assertion<'_>, pass: Pass) -> Option<Proof> {
        let Context { options, stop, .. } = self.context;
        // The search for the bins has had its own moment for a certificate.
        let has_had_its_moment = pass == Pass::Quick && matches!(assertion, Assertion::Bins(_));
        // Groups ignore the rules and the stock, which is worth a try and no more.
        let is_hopeless = pass == Pass::Insisting && self.instance.is_beyond_groups();
        if is_hopeless || has_had_its_moment || stop.is_due() {
            return None;
        }
        let (instance, too_few) = self.as_too_few_bins(assertion)?;
        let effort = if pass == Pass::Quick { CERTIFICATE_GRACE } else { Effort::UNLIMITED };
        let request = splitpack_groups::CertificateRequest {
            too_few,
            effort,
            proof_size: options.proof_size(),
            seed: options.seed,
        };
        splitpack_groups::certificate(&instance, request, stop).filter(|proof| self.holds(assertion, proof))
    }

    /// The instance without rules, and the number of bins that it does not fit, for which the checker takes an assertion.
    fn as_too_few_bins(&self, assertion: Assertion<'_>) -> Option<(Instance, u64)> {
        let instance = self.instance;
        match assertion {
            Assertion::Bins(bins) => Some((instance.reduced().into_owned(), bins.to_u64()?.checked_sub(1)?)),
            Assertion::Capacity(budget, capacity) => {
                let too_small = with_capacity(instance, &instance.capacity_below(budget, capacity))?;
                Some((too_small.reduced().into_owned(), budget.bins.get()))
            }
            Assertion::Cuts { bins, cuts } => Some((instance.without_slots_for_cuts(bins, cuts)?, bins.to_u64()?)),
            Assertion::Cost(_)
            | Assertion::Fill(_)
            | Assertion::Moved(..)
            | Assertion::LeftOut(..)
            | Assertion::NoPacking
            | Assertion::NoCapacity(_) => None,
        }
    }
}

fn with_capacity(instance: &RuledInstance, capacity: &Rational) -> Option<RuledInstance> {
    let capacity = Size::try_from(capacity.clone()).ok()?;
    Some(instance.with_spec(BinSpec::new(capacity, instance.instance().spec().k()).ok()?))
}

/// How a bound was found whose certificate is dropped.
fn method_of(proof: &Proof) -> Method {
    match proof {
        Proof::LargestItem => Method::LargestItem,
        Proof::Shares(shares) if shares.prices.is_empty() => Method::Counting,
        Proof::Shares(_) => Method::Lp,
        Proof::BinTree(tree) if tree.nodes.len() == 1 && !tree.price_lists.is_empty() => Method::Lp,
        _ => Method::Enumeration,
    }
}
