//! Every claim of an answer, and of the file that holds it.

mod repacking;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::num::NonZeroU64;

use super::long_numbers::check_lengths;
use super::{Assertion, Claim, Fault, Finding, Measure, Recheck, Scale, Work};
use crate::answer::{Answer, Objective, Omission, Packed, Stated, count_as_size};
use crate::{BinBudget, BinType, Bound, Granularity, LowerBound, Packing, Proof, RuledInstance, Size};

/// More faults of a packing than this are only counted.
const MAX_FAULTS_LISTED: usize = 20;

/// Checks every claim of an answer against the instance, and all that is `stated` beside it if it comes from a file.
pub fn check_answer(instance: &RuledInstance, answer: &Answer, stated: Option<&Stated>) -> Vec<Finding> {
    if let Some(fault) = stated.and_then(|stated| check_lengths(instance, answer, stated).err()) {
        return vec![Finding::Fault(fault)];
    }
    let mut findings = stated.map(|stated| differences(instance, stated)).unwrap_or_default();
    match usable_room(instance, answer) {
        Ok((instance, scale)) => {
            let mut check = Check { instance: &instance, scale, stated, findings: &mut findings };
            match answer {
                Answer::Packed(packed) => check.packed(packed),
                Answer::DoesNotFit { max_bins, bins } => check.does_not_fit(*max_bins, bins),
                Answer::NoPacking { budget, reason } => check.no_packing(*budget, reason.proof()),
            }
        }
        Err(fault) => findings.push(Finding::Fault(fault)),
    }
    findings.extend(stated.into_iter().flat_map(|stated| &stated.faults).cloned().map(Finding::Fault));
    findings
}

/// Where the stock, the bins or the rules that a file was made for are not those of the instance.
fn differences(instance: &RuledInstance, stated: &Stated) -> Vec<Finding> {
    let mut findings = Vec::new();
    let (ours, theirs) = (instance.stock(), stated.stock.as_deref());
    let origin_of = |kind: &BinType| if instance.is_aligned() { kind.origin.clone() } else { Size::default() };
    let as_it_counts = |kind: &BinType| BinType { origin: origin_of(kind), ..kind.clone() };
    let in_order = |stock| Vec::from_iter(BinType::by_name(stock).into_iter().map(as_it_counts));
    if ours.map(in_order) != theirs.map(in_order) {
        findings.push(Finding::OtherStock);
    }
    if theirs.is_some_and(|stock| BinType::widest(stock).as_ref() != Some(&stated.spec)) {
        findings.push(Finding::Fault(Fault::NotTheWidestBin));
    } else if ours.or(theirs).is_none() && stated.spec != *instance.instance().spec() {
        findings.push(Finding::OtherBins(stated.spec.clone()));
    }
    let as_set = |names: &[String]| BTreeSet::from_iter(names.to_vec());
    let as_sets = |lists: &[Vec<String>]| Vec::from_iter(lists.iter().map(|names| as_set(names)));
    let has_same_lists = instance.allowed_lists().map(as_set).eq(as_sets(&stated.allowed))
        && instance.label_lists().map(as_set).eq(as_sets(&stated.apart));
    if stated.rules != *instance.rules() || !has_same_lists {
        findings.push(Finding::OtherRules);
    }
    findings
}

/// The instance without margins for which the answer's proofs are, and how its capacity or its fill converts.
fn usable_room<'a>(instance: &'a RuledInstance, answer: &Answer) -> Result<(Cow<'a, RuledInstance>, Scale), Fault> {
    match answer.packed().map(|packed| &packed.objective) {
        _ if !instance.rules().has_margins() => Ok((Cow::Borrowed(instance), Scale::default())),
        Some(Objective::Capacity { budget, .. }) if instance.stock().is_none() => {
            let (spec, scale) = (instance.instance().spec(), instance.scale_of_capacity(*budget)?);
            let no_room = Fault::NoUsableRoom { capacity: spec.capacity().clone() };
            let usable = spec.resized(scale.usable(spec.capacity()).0).ok_or(no_room)?;
            Ok((Cow::Owned(instance.without_margins().with_spec(usable)), scale))
        }
        Some(Objective::Fill { .. }) => Ok((instance.within_margins()?, instance.scale_of_fill()?)),
        // That no capacity is enough does not depend on the instance's own.
        _ if matches!(answer, Answer::NoPacking { budget: Some(_), .. }) => {
            Ok((Cow::Owned(instance.without_margins()), Scale::default()))
        }
        _ => Ok((instance.within_margins()?, Scale::default())),
    }
}

/// Rechecks an assertion with all the work that one proof may take.
fn recheck(instance: &RuledInstance, assertion: Assertion<'_>, proof: &Proof) -> Result<Recheck, Fault> {
    instance.recheck(assertion, proof, &Work::default())
}

struct Check<'a> {
    instance: &'a RuledInstance,
    /// From the capacity or the fill of that instance to the answer's.
    scale: Scale,
    stated: Option<&'a Stated>,
    findings: &'a mut Vec<Finding>,
}

impl Check<'_> {
    fn does_not_fit(&mut self, max_bins: NonZeroU64, bound: &LowerBound) {
        if self.instance.stock().is_some() {
            self.fault(Fault::BinsAreNotAlike);
        } else if *bound.bins() <= max_bins.get() {
            self.fault(Fault::NoWithoutReason { bound: bound.bins().clone(), max_bins: max_bins.get() });
        } else {
            self.record(Claim::DoesNotFit(max_bins), bound.proof(), self.instance.check_bound(bound));
        }
        if let Some(weaker) = bound.certified() {
            let claim = Claim::WeakerBound(Measure::Bins, count_as_size(weaker.bins().clone()));
            self.record(claim, weaker.proof(), self.instance.check_bound(weaker));
        }
    }

    fn no_packing(&mut self, budget: Option<BinBudget>, proof: &Proof) {
        if budget.is_some() && self.instance.stock().is_some() {
            return self.fault(Fault::BinsAreNotAlike);
        }
        let assertion = budget.map_or(Assertion::NoPacking, |budget| Assertion::NoCapacity(budget.bins));
        self.record(Claim::NoPacking, proof, recheck(self.instance, assertion, proof));
    }

    fn packed(&mut self, packed: &Packed) {
        let (instance, packing, scale) = (self.instance, &packed.packing, &self.scale.clone());
        let is_valid = self.packing(packing, packed.unpacked());
        if let Some(stated) = self.stated {
            self.listing(packing, stated);
        }
        self.limits_of_the_question(packing, &packed.objective);

        let bins = packed.bins.clone().map(count_as_size);
        self.bound(Measure::Bins, &bins, &count_as_size(packing.num_bins().clone()), |bins, proof| {
            recheck(instance, Assertion::Bins(bins.0.numer()), proof)
        });
        if let Some((total, bound)) = packed.cost() {
            let actual = instance.cost_of(packing);
            if actual != *total {
                self.fault(Fault::WrongCost { claimed: total.clone(), actual });
            }
            self.bound(Measure::Cost, bound, total, |cost, proof| recheck(instance, Assertion::Cost(cost), proof));
        }
        match &packed.objective {
            Objective::Bins | Objective::Fit { .. } | Objective::Cost { .. } => {}
            Objective::Moved(repacking) => self.repacking(packed, repacking),
            Objective::LeftOut(omission) => self.omission(packed, omission),
            Objective::Capacity { budget, capacity, bound } => {
                self.bound(Measure::Capacity, bound, capacity, |capacity, proof| {
                    recheck(instance, Assertion::Capacity(*budget, &scale.usable_bound(capacity)), proof)
                })
            }
            Objective::Fill { fill, bound } => self.bound(Measure::Fill, bound, fill, |fill, proof| {
                recheck(instance, Assertion::Fill(&scale.usable_bound(fill)), proof)
            }),
        }
        if let Some(stated) = self.stated.and_then(|stated| stated.optimal) {
            self.optimality(packed, stated);
        }
        // Cuts mean nothing in a packing that has lost an item.
        if is_valid {
            self.cuts(packed);
        }
    }

    /// Returns whether the packing is valid.
    fn packing(&mut self, packing: &Packing, unpacked: &[usize]) -> bool {
        let num_listed = self.instance.instance().num_items();
        if !unpacked.is_sorted_by(|one, next| one < next) || unpacked.last().is_some_and(|&last| last >= num_listed) {
            self.fault(Fault::BadUnpacked);
            return false;
        }
        let Err(faults) = self.instance.check_packing_without(packing, unpacked) else {
            let num_items = num_listed.saturating_sub(unpacked.len());
            self.findings.push(Finding::ValidPacking { num_items, num_bins: packing.num_bins().clone() });
            return true;
        };
        self.findings.extend(faults.listed().iter().take(MAX_FAULTS_LISTED).cloned().map(Finding::Fault));
        if let more @ 1.. = faults.total().saturating_sub(MAX_FAULTS_LISTED) {
            self.findings.push(Finding::MoreFaults(more));
        }
        false
    }

    /// Checks what the file says of its own bins: their number, their types and the names in them.
    fn listing(&mut self, packing: &Packing, stated: &Stated) {
        if let Some(stated) = stated.num_bins.as_ref().filter(|&stated| stated != packing.num_bins()) {
            self.fault(Fault::NumBinsMisstated { stated: stated.clone(), actual: packing.num_bins().clone() });
        }
        let has_stock = self.instance.stock().is_some() || stated.stock.is_some();
        if !has_stock && (0..packing.num_runs()).any(|run| packing.type_of(run).is_some()) {
            self.fault(Fault::StrayField { name: "type".to_owned() });
        }
        let instance = self.instance.instance();
        let mut has_unknown_name = false;
        for item in 0..stated.names.len().min(instance.num_items()) {
            match (stated.names.get(item), instance.names().get(item)) {
                (Some(theirs), Some(ours)) if theirs != ours => return self.fault(Fault::ItemRenamed { item }),
                (Some(_), None) => has_unknown_name = true,
                _ => {}
            }
        }
        if has_unknown_name {
            self.findings.push(Finding::NotRechecked(Claim::Names));
        }
    }

    /// Checks that the packing keeps to what the question allows, and has the value that is claimed for it.
    fn limits_of_the_question(&mut self, packing: &Packing, objective: &Objective) {
        let instance = self.instance;
        match objective {
            Objective::Bins | Objective::Cost { .. } | Objective::Moved(_) => {}
            Objective::Fill { fill, .. } => {
                let actual = self.scale.full(&instance.fill_of(packing));
                if actual != *fill {
                    self.fault(Fault::WrongFill { claimed: fill.clone(), actual });
                }
            }
            Objective::Fit { .. } | Objective::Capacity { .. } if instance.stock().is_some() => {
                self.fault(Fault::BinsAreNotAlike);
            }
            Objective::LeftOut(Omission { max_bins: None, .. }) => {}
            Objective::Fit { max_bins } | Objective::LeftOut(Omission { max_bins: Some(max_bins), .. }) => {
                self.budget(packing, BinBudget::new(*max_bins, Granularity::Fractional));
            }
            Objective::Capacity { budget, capacity, .. } => {
                self.budget(packing, *budget);
                self.capacity(packing, *budget, capacity);
            }
        }
    }

    fn omission(&mut self, packed: &Packed, Omission { max_bins, unpacked, value, bound }: &Omission) {
        let (instance, actual) = (self.instance, self.instance.value_of_all(unpacked));
        if actual != *value {
            self.fault(Fault::WrongLeftOut { claimed: value.clone(), actual });
        }
        let is_above_0 = |bound: &LowerBound| !bound.value().is_zero();
        let mut bounds = [&packed.bins].into_iter().chain(&packed.cuts);
        if bounds.any(|bound| is_above_0(bound) || bound.certified().is_some_and(is_above_0)) {
            self.fault(Fault::BoundDespiteLeavingOut);
        }
        self.bound(Measure::LeftOut, bound, value, |value, proof| {
            recheck(instance, Assertion::LeftOut(*max_bins, value), proof)
        });
    }

    fn budget(&mut self, packing: &Packing, budget: BinBudget) {
        if let Err(fault) = self.instance.check_budget(packing, budget) {
            self.fault(fault);
        }
    }

    /// Checks a capacity that is itself the answer.
    fn capacity(&mut self, packing: &Packing, budget: BinBudget, capacity: &Size) {
        let instance = self.instance;
        if let Some(step) = budget.step(instance.rules()) {
            if !(capacity.0.clone() / &step.0).is_integer() {
                self.fault(Fault::CapacityOffItsStep { capacity: capacity.clone(), step });
            } else if instance.rules().grain.is_none() && instance.granularity() == Granularity::Fractional {
                self.fault(Fault::SizesNotWhole);
            }
        }
        // A larger capacity in the instance does not excuse the claimed one.
        let (spec, usable) = (instance.instance().spec(), self.scale.usable(capacity));
        if usable < *spec.capacity() {
            match spec.resized(usable.0).map(|as_claimed| instance.with_spec(as_claimed).check_packing(packing)) {
                Some(Ok(())) => {}
                Some(Err(faults)) => self.fault(Fault::AtItsOwnCapacity(faults)),
                None => self.fault(Fault::NoUsableRoom { capacity: capacity.clone() }),
            }
        }
    }

    fn optimality(&mut self, packed: &Packed, stated: bool) {
        let lacks_cost = self.instance.stock().is_some()
            && matches!(packed.objective, Objective::Bins | Objective::Fit { .. } | Objective::Capacity { .. });
        if stated && lacks_cost {
            self.fault(Fault::OptimalWithoutCost);
        } else if stated != packed.is_optimal() {
            self.fault(Fault::OptimalMisstated { stated });
        }
    }

    fn cuts(&mut self, packed: &Packed) {
        let (instance, packing) = (self.instance, &packed.packing);
        let stated = self.stated.and_then(|stated| stated.cuts.as_ref());
        if stated.is_none() && packed.cuts.is_none() {
            return;
        }
        let cuts = packed.num_cuts(instance.padded());
        if let Some(stated) = stated.filter(|&stated| *stated != cuts) {
            self.fault(Fault::CutsMisstated { stated: stated.clone(), actual: cuts.clone() });
        }
        let Some(bound) = packed.cuts.clone() else { return };
        let instance = match packed.objective {
            Objective::Fill { .. } => &instance.at_fill(&instance.fill_of(packing).0),
            _ => instance,
        };
        self.bound(Measure::Cuts, &bound.map(count_as_size), &count_as_size(cuts), |cuts, proof| {
            recheck(instance, Assertion::Cuts { bins: packing.num_bins(), cuts: cuts.0.numer() }, proof)
        });
    }

    /// Checks a bound, and the weaker one beside it. Neither may be above the value that the packing has `reached`.
    fn bound(
        &mut self,
        measure: Measure,
        bound: &Bound<Size>,
        reached: &Size,
        recheck: impl Fn(&Size, &Proof) -> Result<Recheck, Fault>,
    ) {
        let weaker = bound.certified().map(|weaker| (Claim::WeakerBound(measure, weaker.value().clone()), weaker));
        for (claim, bound) in [(Claim::Bound(measure, bound.value().clone()), bound)].into_iter().chain(weaker) {
            if bound.value() > reached {
                self.fault(Fault::BoundAbovePacking { claim, reached: reached.clone() });
            } else {
                self.record(claim, bound.proof(), recheck(bound.value(), bound.proof()));
            }
        }
    }

    fn record(&mut self, claim: Claim, proof: &Proof, recheck: Result<Recheck, Fault>) {
        self.findings.push(match recheck {
            Ok(Recheck::Confirmed) => Finding::Confirmed { claim, proof: proof.kind() },
            Ok(Recheck::NotCheckable) => Finding::NotRechecked(claim),
            Err(fault) => Finding::Fault(fault),
        });
    }

    fn fault(&mut self, fault: Fault) {
        self.findings.push(Finding::Fault(fault));
    }
}
