//! A [`Solution`], as the writers take it.

use std::borrow::Cow;
use std::num::NonZeroU64;

use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::{BinType, CapacityBound, CutsBound, Instance, Integer, Proof, RuledInstance, Solution};

use super::Printout;
use super::map::{MapRow, map_of};
use crate::unit::Unit;

/// A solution, with what is needed to describe it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Report<'a> {
    /// The name of the algorithm.
    pub algorithm: &'a str,
    /// What was packed.
    pub instance: &'a Instance,
    /// How.
    pub solution: &'a Solution,
    /// The bound on the capacity, if the number of bins was fixed and the capacity is the answer.
    pub capacity_bound: Option<&'a CapacityBound>,
    /// How the items were read, for the text summary.
    pub reading: Option<&'a str>,
    /// The unit in which text shows sizes.
    pub unit: Option<&'a Unit>,
    /// The bins that were allowed, if the question was whether the items fit. If the lower bound is above them, the
    /// report is of a no, and leaves the packing out.
    pub max_bins: Option<NonZeroU64>,
    ruled: Option<&'a RuledInstance>,
}

impl<'a> Report<'a> {
    /// A report on the least number of bins.
    pub fn new(algorithm: &'a str, instance: &'a Instance, solution: &'a Solution) -> Self {
        Self {
            algorithm,
            instance,
            solution,
            capacity_bound: None,
            reading: None,
            unit: None,
            max_bins: None,
            ruled: None,
        }
    }

    /// The same for an instance with rules. Its items are shown at their padded sizes.
    pub fn with_rules(algorithm: &'a str, instance: &'a RuledInstance, solution: &'a Solution) -> Self {
        Self { ruled: Some(instance), ..Self::new(algorithm, instance.padded(), solution) }
    }

    /// Why the items do not fit [`max_bins`](Self::max_bins), if they do not.
    pub fn refusal(&self) -> Option<String> {
        self.printout().refusal()
    }

    /// The stock, if the bins come from one.
    pub fn stock(&self) -> Option<&'a [BinType]> {
        self.ruled?.stock()
    }

    /// Why the bound on the value that was made least holds.
    pub fn proof(&self) -> &'a Proof {
        match (self.capacity_bound, &self.solution.cost) {
            (Some(bound), _) => &bound.proof,
            (_, Some(cost)) => &cost.proof,
            _ => self.solution.lower_bound.proof(),
        }
    }

    /// The memory map: a row for each part, bin by bin.
    pub fn map(&self) -> Vec<MapRow> {
        map_of(self.instance, &self.solution.packing, self.ruled.map(RuledInstance::rules))
    }

    /// The cuts, and the best bound on them.
    pub fn cuts(&self) -> (Integer, CutsBound) {
        let (cuts, bound) = self.printout().cuts(&self.packed());
        (cuts, CutsBound::new(bound.value().clone(), bound.proof().clone()))
    }

    /// Whether the value that was made least meets its bound.
    pub fn is_optimal(&self) -> bool {
        self.packed().is_optimal()
    }

    fn packed(&self) -> Packed {
        let least_capacity = self.capacity_bound.map(|bound| (self.instance.spec().capacity(), bound));
        Packed::from_solution(self.solution.clone(), least_capacity)
    }

    /// The same, with its question spelt out.
    pub(crate) fn printout(&self) -> Printout<'a> {
        let packed = self.packed();
        let answer = match self.max_bins {
            Some(max_bins) if *packed.bins.bins() > max_bins.get() => {
                Answer::DoesNotFit { max_bins, bins: packed.bins }
            }
            Some(max_bins) if matches!(packed.objective, Objective::Bins) => {
                Packed { objective: Objective::Fit { max_bins }, ..packed }.into()
            }
            _ => packed.into(),
        };
        let Self { algorithm, instance, ruled, reading, unit, .. } = *self;
        Printout {
            error: None,
            resource_units: &[],
            is_stored: false,
            algorithm,
            instance,
            ruled,
            answer: Cow::Owned(answer),
            reading,
            stock_reading: None,
            unit,
        }
    }
}
