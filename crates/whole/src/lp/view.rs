//! The items as the LP sees them: in few enough classes, which are called *rows* here.

use std::ops::Range;

use splitpack_tree::{Copies, Length, Pattern};

use crate::model::Model;

/// What becomes of sizes that must share a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// They take the smallest, so every bound holds.
    Down,
    /// They take their mean, so a pattern fits on average.
    Mean,
}

#[derive(Clone, Debug)]
pub(crate) struct View {
    /// For each row, largest first.
    pub(crate) sizes: Vec<Length>,
    /// The classes of each row, from the first that has items to the last.
    pub(crate) classes: Vec<Range<usize>>,
    /// Whether each item that it was made for has its true size.
    pub(crate) is_exact: bool,
}

impl View {
    /// For so many items of each class, in about `max_rows` rows at most.
    pub(crate) fn new(model: &Model, counts: &[u64], max_rows: usize, rounding: Rounding) -> Self {
        let classes: Vec<usize> = (0..counts.len()).filter(|&class| counts[class] > 0).collect();
        let is_exact = classes.len() <= max_rows;
        // Half of the rows are spread evenly over the items, and half over the sizes.
        let num_items: u64 = counts.iter().sum();
        let [largest, smallest] = [classes.first(), classes.last()].map(|class| class.map_or(0, |&it| model.sizes[it]));
        let (mut rows, mut num_before, mut last_row) = (Vec::<Range<usize>>::new(), 0, None);
        for class in classes {
            let by_size = (largest - model.sizes[class]) as f64 / (largest - smallest).max(1) as f64;
            let progress = (num_before as f64 / num_items as f64 + by_size) / 2.0;
            let row = if is_exact { class } else { (progress * max_rows as f64) as usize };
            match rows.last_mut() {
                Some(shared) if last_row == Some(row) => shared.end = class + 1,
                _ => rows.push(class..class + 1),
            }
            last_row = Some(row);
            num_before += counts[class];
        }
        let size_of = |row: &Range<usize>| match rounding {
            Rounding::Down => model.sizes[row.end - 1],
            Rounding::Mean => {
                let total: Length = row.clone().map(|class| model.sizes[class] * Length::from(counts[class])).sum();
                total / Length::from(counts[row.clone()].iter().sum::<u64>())
            }
        };
        Self { sizes: rows.iter().map(size_of).collect(), classes: rows, is_exact }
    }

    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    /// The items in each row. They must be among those that it was made for.
    pub(crate) fn demands(&self, counts: &[u64]) -> Vec<u64> {
        self.classes.iter().map(|row| counts[row.clone()].iter().sum()).collect()
    }

    /// The first row whose size is at most this. It is `len` if there is none.
    pub(crate) fn first_row_within(&self, size: Length) -> usize {
        self.sizes.partition_point(|&other| other > size)
    }

    /// The like of a pattern whose classes have other `sizes`. Largest first, each item takes the largest row that the
    /// bin has room for, unless that has no more items.
    pub(crate) fn carried_over(
        &self,
        pattern: &Pattern,
        sizes: &[Length],
        capacity: Length,
        demands: &[u64],
    ) -> Pattern {
        let mut spare = if self.is_exact { 0 } else { capacity - pattern.load(sizes) };
        let mut contents: Vec<Copies> = Vec::new();
        for (class, count) in pattern.copies() {
            let mut row = self.first_row_within(sizes[class] + spare / Length::from(count));
            row = row.max(contents.last().map_or(0, |last| last.class as usize + 1));
            if row < self.len() {
                let kept = count.min(demands[row]).max(1);
                spare += sizes[class] * Length::from(count) - self.sizes[row] * Length::from(kept);
                contents.push(Copies::new(row, kept));
            }
        }
        Pattern { kind: pattern.kind, contents }
    }
}
