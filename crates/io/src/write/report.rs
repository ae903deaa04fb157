//! What is written, and how.

use splitpack_core::{CapacityBound, Instance, Rational, Solution};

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
}

impl<'a> Report<'a> {
    /// A report on the least number of bins.
    pub fn new(algorithm: &'a str, instance: &'a Instance, solution: &'a Solution) -> Self {
        Self { algorithm, instance, solution, capacity_bound: None, reading: None }
    }

    /// The value that was made least, and its lower bound.
    pub(super) fn value_and_bound(&self) -> [Rational; 2] {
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

    pub(super) fn is_optimal(&self) -> bool {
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
}

impl From<OutputFormat> for WriteOptions {
    fn from(format: OutputFormat) -> Self {
        Self { format, ..Self::default() }
    }
}
