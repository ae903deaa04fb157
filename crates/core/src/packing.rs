//! Compact packings.

use std::sync::Arc;

use rug::{Integer, Rational};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::numbers::{AnyBins, Bins, Column, Layout, Number};
use crate::{Names, Rules, Size, each_width, serde_numbers};

/// The share of one item in one bin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// The item's number.
    pub item: usize,
    /// How much of it.
    pub size: Size,
    /// Where it lies, if the packing says so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offsets: Option<Offsets>,
}

/// Where a part lies. In a run of equal bins, each takes the next `size` of the item.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offsets {
    /// From the start of its bin.
    pub in_bin: Size,
    /// From the start of its item.
    pub in_item: Size,
}

impl Part {
    /// `size` of `item`.
    pub fn new(item: usize, size: impl Into<Size>) -> Self {
        Self { item, size: size.into(), offsets: None }
    }
}

/// Equal bins in a row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// How many bins.
    #[serde(serialize_with = "serde_numbers::write_number", deserialize_with = "serde_numbers::read_count")]
    pub count: Integer,
    /// What each of them holds.
    pub parts: Vec<Part>,
}

/// Bins and their parts. Equal bins in a row are stored once, so an item of 10^30 bins takes one [`Run`].
///
/// The type does not promise that the packing is valid: [`check_packing`](crate::check_packing) decides that.
#[derive(Clone, Debug)]
pub struct Packing {
    /// Shared, so that a copy of a large packing costs nothing.
    bins: Arc<AnyBins>,
    scale: i128,
    num_bins: Integer,
    /// The type of each run's bins, if they come from a stock.
    types: Names,
    /// The number of each run's first bin, if the bins are not simply counted from 0.
    numbers: Arc<[u32]>,
    /// For each part. Without them, the parts of a bin lie end to end, and those of an item are in the order of the runs.
    offsets: Option<Arc<[Offsets]>>,
}

impl Packing {
    /// The number of bins, with every bin of a run counted.
    pub fn num_bins(&self) -> &Integer {
        &self.num_bins
    }

    /// Names the type of bin of each run.
    #[must_use]
    pub fn with_types(self, types: Names) -> Self {
        Self { types, ..self }
    }

    /// The type of a run's bins, if it has one.
    pub fn type_of(&self, run: usize) -> Option<&str> {
        self.types.get(run)
    }

    /// The number of a run's first bin, if the packing is a repacking. Such a packing skips the bins that are empty. The
    /// bins of any other are counted from 0.
    pub fn number_of(&self, run: usize) -> Option<usize> {
        self.numbers.get(run).map(|&number| number as usize)
    }

    /// The number of runs.
    pub fn num_runs(&self) -> usize {
        each_width!(self.bins(), bins => bins.num_runs())
    }

    /// One run, if there are that many.
    pub fn run(&self, index: usize) -> Option<Run> {
        (index < self.num_runs()).then(|| {
            each_width!(self.bins(), bins => {
                let run = bins.run(index);
                let parts = run.parts().zip(bins.parts_of(index)).map(|(piece, position)| Part {
                    offsets: self.offsets().map(|offsets| offsets[position].clone()),
                    ..Part::new(piece.item as usize, piece.size.to_size(self.scale))
                });
                Run { count: run.count().to_integer(), parts: parts.collect() }
            })
        })
    }

    /// All runs, in order.
    pub fn runs(&self) -> impl Iterator<Item = Run> {
        (0..self.num_runs()).filter_map(|index| self.run(index))
    }
}

#[doc(hidden)]
impl Packing {
    /// Wraps bins whose amounts count units of `1 / scale`.
    pub fn from_bins<N: Number>(bins: Bins<N>, scale: i128) -> Self {
        let num_bins = bins.num_bins().to_integer();
        let bins = Arc::new(N::wrap::<Bins<()>>(bins));
        Self { bins, scale, num_bins, types: Names::new(), numbers: Arc::default(), offsets: None }
    }

    pub fn bins(&self) -> &AnyBins {
        &self.bins
    }

    pub fn scale(&self) -> i128 {
        self.scale
    }

    /// Numbers the first bin of each run, as a repacking does.
    #[must_use]
    pub fn with_numbers(self, numbers: Vec<u32>) -> Self {
        Self { numbers: numbers.into(), ..self }
    }

    /// Those of each part, run by run, if it says where its parts lie.
    pub fn offsets(&self) -> Option<&[Offsets]> {
        self.offsets.as_deref()
    }

    /// The same with offsets. If it has none, the parts of a bin lie end to end, with what the rules put before each.
    #[must_use]
    pub fn laid_out(mut self, rules: &Rules) -> Self {
        if self.offsets.is_none() {
            let (first, Size(gap), mut offsets) = (rules.first_offset(), rules.gap(), Vec::new());
            let mut placed: FxHashMap<usize, Size> = FxHashMap::default();
            for Run { count, parts } in self.runs() {
                let mut in_bin = first.clone();
                for Part { item, size: Size(size), .. } in parts {
                    let in_item = placed.entry(item).or_default();
                    offsets.push(Offsets { in_bin: in_bin.clone(), in_item: in_item.clone() });
                    in_bin.0 += size.plus(&gap);
                    in_item.0 += size * &count;
                }
            }
            self.offsets = Some(offsets.into());
        }
        self
    }

    /// The same bins, once each item has got a new number.
    #[must_use]
    pub fn renumbered(mut self, numbers: &[usize]) -> Self {
        let items = each_width!(Arc::make_mut(&mut self.bins), bins => &mut bins.layout.items);
        items.iter_mut().for_each(|item| *item = numbers[*item as usize] as u32);
        self
    }
}

impl PartialEq for Packing {
    fn eq(&self, other: &Self) -> bool {
        self.runs().eq(other.runs())
            && self.numbers == other.numbers
            && (0..self.num_runs()).all(|run| self.type_of(run) == other.type_of(run))
    }
}

impl Eq for Packing {}

/// Builds a [`Packing`] bin by bin, valid or not.
#[derive(Debug, Default)]
pub struct PackingBuilder {
    layout: Layout,
    amounts: Column,
    counts: Column,
    offsets: Vec<Offsets>,
}

impl PackingBuilder {
    /// Starts with no bins.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one bin.
    pub fn add_bin(&mut self, parts: impl IntoIterator<Item = Part>) {
        self.add_run(1, parts);
    }

    /// Adds `count` equal bins. A count below 1 is kept as 0, which the checker reports.
    pub fn add_run(&mut self, count: impl Into<Integer>, parts: impl IntoIterator<Item = Part>) {
        for part in parts {
            self.add_part(part.item).push(&part.size.0);
            self.offsets.extend(part.offsets);
        }
        let count = count.into();
        self.end_run((count != 1).then_some(count));
    }

    /// Starts a part in the current run. The caller pushes exactly one amount on to the column.
    #[doc(hidden)]
    pub fn add_part(&mut self, item: usize) -> &mut Column {
        // No instance has this many items, so a larger number stays unknown.
        self.layout.items.push(u32::try_from(item).unwrap_or(u32::MAX));
        &mut self.amounts
    }

    /// Says where the last part lies. The packing has offsets only if every part has.
    #[doc(hidden)]
    pub fn add_offsets(&mut self, offsets: Offsets) {
        self.offsets.push(offsets);
    }

    /// Ends the current run, with its count unless that is 1.
    #[doc(hidden)]
    pub fn end_run(&mut self, count: Option<Integer>) {
        if let Some(count) = count {
            self.layout.repeated.push(self.layout.ends.len() as u32);
            self.counts.push(&Rational::from(count.max(Integer::ZERO)));
        }
        self.layout.end_run();
    }

    /// The packing.
    pub fn finish(self) -> Packing {
        let has_offsets = !self.offsets.is_empty() && self.offsets.len() == self.layout.items.len();
        let offsets = has_offsets.then(|| self.offsets.into());
        Packing { offsets, ..self.layout.into_packing(self.amounts, &self.counts) }
    }
}
