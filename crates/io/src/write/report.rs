//! What is written, and how.

use std::num::NonZeroU64;

use splitpack_core::internal::Number;
use splitpack_core::{
    BinType, CapacityBound, CutsBound, Instance, Integer, Proof, Rational, RuledInstance, Rules, Size, Solution,
    count_cuts,
};

use super::map::{MapRow, map_of};
use crate::escape::plural;
use crate::unit::{Unit, show};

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
    pub(super) ruled: Option<&'a RuledInstance>,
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
        let bound = &self.solution.lower_bound;
        let allowed = self.max_bins.filter(|bins| *bound.bins() > bins.get())?;
        let why = match bound.proof() {
            Proof::Volume => "their total size needs",
            Proof::Parts => "the slots for their parts take",
            Proof::Prices(_) => "a price certificate shows that they need",
            _ => "an exhaustive search shows that they need",
        };
        Some(format!("the items do not fit {}: {why} at least {}", plural(allowed, "bin"), bound.bins()))
    }

    pub(super) fn rules(&self) -> Option<&'a Rules> {
        self.ruled.filter(|ruled| ruled.has_rules()).map(RuledInstance::rules)
    }

    /// The stock, if the bins come from one.
    pub fn stock(&self) -> Option<&'a [BinType]> {
        self.ruled?.stock()
    }

    /// What the value that was made least is called, and why its bound holds.
    pub(super) fn objective(&self) -> (&'static str, &'a Proof) {
        match (self.capacity_bound, &self.solution.cost) {
            (Some(bound), _) => ("Capacity:", &bound.proof),
            (_, Some(cost)) => ("Cost:", &cost.proof),
            _ => ("Bins used:", self.solution.lower_bound.proof()),
        }
    }

    /// Why the bound on the value that was made least holds.
    pub fn proof(&self) -> &'a Proof {
        self.objective().1
    }

    /// The memory map: a row for each part, bin by bin.
    pub fn map(&self) -> Vec<MapRow> {
        map_of(&self.solution.packing, self.instance.num_items())
    }

    /// The cuts, and the best bound on them.
    pub fn cuts(&self) -> (Integer, CutsBound) {
        let packing = &self.solution.packing;
        let simple = || match self.ruled {
            Some(ruled) => CutsBound::simple(&ruled.in_whole_grains(), packing.num_bins()),
            None => CutsBound::simple(self.instance, packing.num_bins()),
        };
        (count_cuts(self.instance, packing), self.solution.cuts_bound.clone().unwrap_or_else(simple))
    }

    pub(super) fn show(&self, size: &Size) -> String {
        show(size, self.unit)
    }

    /// The value that was made least, or its bound.
    pub(super) fn show_value(&self, value: &Rational) -> String {
        show(&value.to_size(1), self.capacity_bound.and(self.unit))
    }

    /// The value that was made least, and its lower bound.
    pub(super) fn value_and_bound(&self) -> [Rational; 2] {
        if let Some(cost) = &self.solution.cost {
            return [&cost.total, &cost.lower_bound].map(|size| size.as_rational().clone());
        }
        match self.capacity_bound {
            Some(bound) => [self.instance.spec().capacity(), &bound.capacity].map(|size| size.as_rational().clone()),
            None => [self.solution.packing.num_bins(), self.solution.lower_bound.bins()].map(Rational::from),
        }
    }

    /// How far the value is above its bound, as a share of the bound.
    pub(super) fn gap(&self) -> f64 {
        let [value, bound] = self.value_and_bound();
        share(&(value - &bound), &bound)
    }

    /// Whether the value that was made least meets its bound.
    pub fn is_optimal(&self) -> bool {
        let [value, bound] = self.value_and_bound();
        value == bound
    }
}

pub(super) fn share(part: &Rational, whole: &Rational) -> f64 {
    if whole.is_zero() { 0.0 } else { (part.clone() / whole).to_f64() }
}

/// How a report is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// For people.
    #[default]
    Text,
    /// A packing file, which [`read_packing`](crate::read_packing) reads back.
    Json,
    /// A memory map, a row for each part.
    Csv,
}

/// What to write. Start from the default, or from a format, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The format.
    pub format: OutputFormat,
    /// Leaves out the bins.
    pub summary: bool,
    /// Cuts text short after this many lines of bins, and says how to get them all.
    pub max_lines: Option<usize>,
    /// Wraps the bins of a text between parts, to about this many columns.
    pub max_width: Option<usize>,
    /// Puts the summary of a text after its bins, where a terminal keeps it in view.
    pub summary_last: bool,
    /// Lists the parts item by item, in text and CSV.
    pub by_item: bool,
    /// Gives offsets in hexadecimal, in text and CSV.
    pub hex: bool,
}

impl From<OutputFormat> for WriteOptions {
    fn from(format: OutputFormat) -> Self {
        Self { format, ..Self::default() }
    }
}
