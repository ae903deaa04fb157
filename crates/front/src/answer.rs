//! The answer to a question, and the check that it must pass.

use std::error::Error as StdError;
use std::num::NonZeroU64;

use splitpack_core::{BinBudget, CapacityBound, Granularity, RuledInstance, Solution, count_cuts};
use splitpack_io::{Report, Unit};
use splitpack_solver::Algorithm;

use crate::Error;

/// What a search came to.
pub enum Answer {
    /// A packing, or a certificate that none fits.
    Found(Box<Found>),
    /// There is nothing to write, for this reason.
    Nothing(String, Failure),
}

/// Why there is no packing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// It is proven that there is none.
    Impossible,
    /// The time ran out with neither a packing nor such a proof.
    Undecided,
}

pub struct Found {
    pub(crate) algorithm: Algorithm,
    pub(crate) instance: RuledInstance,
    pub(crate) solution: Solution,
    pub(crate) capacity_bound: Option<CapacityBound>,
    /// The bins that the items were asked to fit.
    pub(crate) max_bins: Option<NonZeroU64>,
}

impl Answer {
    /// What there is to write, or why there is nothing.
    pub fn report<'a>(&'a self, unit: Option<&'a Unit>) -> Result<Report<'a>, &'a str> {
        match self {
            Self::Found(found) => Ok(found.report(unit)),
            Self::Nothing(reason, _) => Err(reason),
        }
    }

    /// Why there is no packing, if there is none.
    pub fn failure(&self) -> Option<(String, Failure)> {
        match self {
            Self::Found(found) => found.report(None).refusal().map(|reason| (reason, Failure::Impossible)),
            Self::Nothing(reason, failure) => Some((reason.clone(), *failure)),
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if let Self::Found(found) = self {
            tracing::info!(bins = %found.solution.packing.num_bins(), "solved");
            found.check().map_err(|fault| Error::Faulty(fault.to_string()))?;
            tracing::info!("checked");
        }
        Ok(())
    }
}

impl Found {
    fn report<'a>(&'a self, unit: Option<&'a Unit>) -> Report<'a> {
        let mut report = Report::with_rules(self.algorithm.name(), &self.instance, &self.solution);
        (report.capacity_bound, report.max_bins, report.unit) = (self.capacity_bound.as_ref(), self.max_bins, unit);
        report
    }

    fn check(&self) -> Result<(), Box<dyn StdError>> {
        let Self { instance, solution: Solution { packing, lower_bound, cuts_bound, cost, .. }, .. } = self;
        if self.report(None).refusal().is_some() {
            return Ok(instance.check_bound(lower_bound).map(drop)?);
        }
        instance.check_packing(packing)?;
        ensure(lower_bound.bins() <= packing.num_bins(), "its bound is above its bins")?;
        ensure(
            cuts_bound.as_ref().is_none_or(|bound| bound.cuts <= count_cuts(instance.padded(), packing)),
            "its bound is above its cuts",
        )?;
        cost.iter().try_for_each(|cost| instance.check_cost(packing, cost).map(drop))?;
        if let Some(bins) = self.max_bins {
            instance.check_budget(packing, BinBudget::new(bins, Granularity::Fractional))?;
        }
        if let Some(bound) = &self.capacity_bound {
            instance.check_budget(packing, bound.budget)?;
            ensure(bound.capacity <= *instance.instance().spec().capacity(), "its bound is above its capacity")?;
            _ = instance.check_capacity_bound(bound.certified.as_deref().unwrap_or(bound))?;
        }
        Ok(())
    }
}

fn ensure(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(fault) }
}
