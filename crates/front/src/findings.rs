//! Every claim of a packing file, checked against the instance.

use std::num::NonZeroU64;

use splitpack_core::{
    BinBudget, BinSpec, Fault, Granularity, LowerBound, Proof, Recheck, RuledInstance, Size, count_cuts,
};
use splitpack_io::{InstanceFile, PackingFile, printable};

use crate::{Error, Input};

const MAX_FAULTS_SHOWN: usize = 20;

/// What has been found true or false, a line for each.
#[derive(Default)]
pub struct Findings {
    lines: Vec<String>,
    num_faults: usize,
    has_valid_packing: bool,
}

impl Findings {
    /// The lines, and a last one that counts the faults.
    pub fn text(&self) -> String {
        let total = match self.num_faults {
            0 => "No fault found.".to_owned(),
            1 => "1 fault found.".to_owned(),
            count => format!("{count} faults found."),
        };
        self.lines.iter().map(|line| format!("{line}\n")).chain([total]).collect()
    }

    /// How many claims are false.
    pub fn num_faults(&self) -> usize {
        self.num_faults
    }

    fn fault(&mut self, fault: impl std::fmt::Display) {
        self.lines.push(format!("Fault: {fault}."));
        self.num_faults += 1;
    }

    /// Checks one packing. Whatever the flags and the instance leave open is as the packing says.
    pub fn check(&mut self, input: &mut Input<'_>, file: InstanceFile, claims: &PackingFile) -> Result<(), Error> {
        let instance = input.instance(file, Some(claims))?;
        let (spec, rules) = (instance.instance().spec(), instance.rules());
        let k =
            |spec: &BinSpec| if spec.k() == BinSpec::UNLIMITED { "unlimited".to_owned() } else { spec.k().to_string() };
        let size = |what: &str, size: &Option<Size>| {
            size.as_ref().map(|size| format!(", {what} of {}", size.to_decimal_or_fraction()))
        };
        let named_rules = [
            size("a grain", &rules.grain),
            size("a least piece", &rules.min_piece),
            rules.max_pieces.map(|most| format!(", a limit of {most} on pieces")),
            rules.keep_empty.then(|| ", slots for empty items".to_owned()),
        ];
        let named_rules: String = named_rules.into_iter().flatten().collect();
        self.lines.push(match instance.stock() {
            Some(stock) => format!("Checking with a stock (types: {}){named_rules}.", stock.len()),
            None => format!(
                "Checking with k = {}{named_rules} and capacity {}.",
                k(spec),
                spec.capacity().to_decimal_or_fraction()
            ),
        });
        if *spec != claims.spec && instance.stock().is_none() {
            let (k, capacity) = (k(&claims.spec), claims.spec.capacity());
            self.lines
                .push(format!("The packing was made for other bins; for those, pass -k {k} --capacity {capacity}."));
        }
        if let Some(bins) = claims.max_bins.filter(|_| claims.stated_fits == Some(false)) {
            self.check_refusal(&instance, &claims.solution.lower_bound, bins);
        } else {
            self.check_bins(&instance, claims);
            self.check_bounds(&instance, claims);
            self.check_cuts(&instance, claims);
        }
        self.check_certified(&instance, claims);
        Ok(())
    }

    fn check_refusal(&mut self, instance: &RuledInstance, bound: &LowerBound, max_bins: NonZeroU64) {
        if *bound.bins() <= max_bins.get() {
            return self.fault(format_args!(
                "fits is false, and the lower bound of {} allows max_bins of {max_bins}",
                bound.bins()
            ));
        }
        self.report(
            &format!("The claim that the items do not fit {max_bins} bins"),
            bound.proof(),
            instance.check_bound(bound),
        );
    }

    fn check_cuts(&mut self, instance: &RuledInstance, claims: &PackingFile) {
        let packing = &claims.solution.packing;
        // Cuts mean nothing in a packing that has lost an item.
        if !self.has_valid_packing {
            return;
        }
        let cuts = count_cuts(instance.padded(), packing);
        if let Some(stated) = claims.stated_cuts.as_ref().filter(|&stated| *stated != cuts) {
            self.fault(format_args!("cuts is {stated}, and the parts listed make {cuts}"));
        }
        match &claims.solution.cuts_bound {
            Some(bound) if bound.cuts > cuts => self.fault(format_args!(
                "bound too high: {} cuts are claimed to be needed, and {cuts} are made",
                bound.cuts
            )),
            Some(bound) => {
                let recheck = instance.check_cuts_bound(packing.num_bins(), bound);
                self.report(&format!("The lower bound of {} on the cuts", bound.cuts), &bound.proof, recheck);
            }
            None => {}
        }
    }

    /// One line for each row.
    pub fn check_rows(
        &mut self,
        input: &mut Input<'_>,
        rows: Vec<InstanceFile>,
        packings: Vec<Result<PackingFile, String>>,
    ) -> Result<(), Error> {
        if rows.len() != packings.len() {
            self.fault(format_args!(
                "the instance file has {} rows, and there are {} packings",
                rows.len(),
                packings.len()
            ));
        }
        for (index, (file, claims)) in rows.into_iter().zip(packings).enumerate() {
            let mut row = Self::default();
            match claims {
                Ok(claims) => row.check(input, file, &claims)?,
                Err(message) => row.fault(format_args!("it has no packing: {}", printable(&message))),
            }
            self.lines.push(format!("Row {index}: {}", row.lines.join(" ")));
            self.num_faults += row.num_faults;
        }
        Ok(())
    }

    fn check_bins(&mut self, ruled: &RuledInstance, claims: &PackingFile) {
        let (instance, packing) = (ruled.instance(), &claims.solution.packing);
        match ruled.check_packing(packing) {
            Ok(()) => {
                self.lines.push(format!(
                    "The packing is valid (items: {}, bins: {}).",
                    instance.num_items(),
                    packing.num_bins()
                ));
                self.has_valid_packing = true;
            }
            Err(faults) => {
                faults.listed().iter().take(MAX_FAULTS_SHOWN).for_each(|fault| self.fault(fault));
                if let Some(more @ 1..) = faults.total().checked_sub(MAX_FAULTS_SHOWN) {
                    self.lines.push(format!("... and {more} more."));
                    self.num_faults += more;
                }
            }
        }
        if let Some(stated) = claims.stated_num_bins.as_ref().filter(|&stated| stated != packing.num_bins()) {
            self.fault(format_args!("num_bins is {stated}, and {} bins are listed", packing.num_bins()));
        }
        let renamed = |&item: &usize| {
            instance.names().get(item).zip(claims.names.get(item)).is_some_and(|(ours, theirs)| ours != theirs)
        };
        if let Some(item) = (0..claims.names.len().min(instance.names().len())).find(renamed) {
            self.fault(format_args!("item {item} has another name in the packing than in the instance"));
        }
        let of_fit = claims.max_bins.map(|bins| BinBudget::new(bins, Granularity::Fractional));
        if let Some(budget) = claims.capacity_bound.as_ref().map(|bound| bound.budget).or(of_fit) {
            let as_claimed = ruled.with_spec(claims.spec.clone());
            if let Err(fault) = as_claimed.check_budget(packing, budget) {
                self.fault(fault);
            }
            // Here the capacity is itself a claim, so a larger one from a flag or the instance does not excuse it.
            if claims.spec.capacity() < instance.spec().capacity()
                && let Err(faults) = as_claimed.check_packing(packing)
            {
                self.fault(format_args!("at the packing's own capacity: {faults}"));
            }
        }
    }

    fn check_bounds(&mut self, instance: &RuledInstance, claims: &PackingFile) {
        let (num_bins, bound) = (claims.solution.packing.num_bins(), &claims.solution.lower_bound);
        match instance.check_bound(bound) {
            Ok(Recheck::NotCheckable) if bound.bins() > num_bins => {
                self.fault(format_args!(
                    "bound too high: {} bins are claimed to be needed, and {num_bins} are listed",
                    bound.bins()
                ));
            }
            recheck => self.report(&format!("The lower bound of {} on the bins", bound.bins()), bound.proof(), recheck),
        }
        let mut is_optimal = claims.solution.is_optimal();
        if let Some(cost) = &claims.solution.cost {
            let claim = format!("The lower bound of {} on the cost", cost.lower_bound.to_decimal_or_fraction());
            self.report(&claim, &cost.proof, instance.check_cost(&claims.solution.packing, cost));
        } else if instance.stock().is_some() && claims.stated_optimal == Some(true) {
            self.fault("optimal is true, and the packing states no cost");
        }
        if let Some(bound) = &claims.capacity_bound {
            is_optimal = bound.capacity == *claims.spec.capacity();
            if bound.capacity > *claims.spec.capacity() {
                self.fault(format_args!(
                    "bound too high: capacity_lower_bound is {}, above the packing's own capacity",
                    bound.capacity
                ));
            } else {
                let claim = format!("The lower bound of {} on the capacity", bound.capacity.to_decimal_or_fraction());
                self.report(&claim, &bound.proof, instance.check_capacity_bound(bound));
            }
        }
        if claims.stated_optimal.is_some_and(|stated| stated != is_optimal) {
            let relation = if is_optimal { "meets" } else { "does not meet" };
            self.fault(format_args!("optimal is {}, and the packing {relation} its lower bound", !is_optimal));
        }
    }

    /// The bounds that were kept when a search raised them.
    fn check_certified(&mut self, instance: &RuledInstance, claims: &PackingFile) {
        if let Some(bound) = claims.solution.lower_bound.certified() {
            let claim = format!("The weaker bound of {} on the bins", bound.bins());
            self.report(&claim, bound.proof(), instance.check_bound(bound));
        }
        if let Some(bound) = claims.capacity_bound.as_ref().and_then(|bound| bound.certified.as_deref()) {
            let claim = format!("The weaker bound of {} on the capacity", bound.capacity.to_decimal_or_fraction());
            self.report(&claim, &bound.proof, instance.check_capacity_bound(bound));
        }
    }

    fn report(&mut self, claim: &str, proof: &Proof, recheck: Result<Recheck, Fault>) {
        match recheck {
            Ok(Recheck::Confirmed) => self.lines.push(format!("{claim} holds (proof: {}).", proof.kind())),
            Ok(Recheck::NotCheckable) => {
                self.lines.push(format!("{claim} comes from a search, which verify cannot recheck."))
            }
            Err(fault) => self.fault(fault),
        }
    }
}
