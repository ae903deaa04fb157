//! The items as the LP sees them: in few enough classes, which are called *rows* here. Only classes of
//! one profile share a row.

use std::cmp::Reverse;
use std::ops::Range;

use splitpack_tree::{Copies, Length, Pattern};

use crate::model::{Item, Model};
use crate::rules::Profile;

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
    /// For each row.
    pub(crate) profiles: Vec<Profile>,
    /// For each row, where `classes` has its own.
    spans: Vec<Range<usize>>,
    /// Those that have items, by their profiles.
    classes: Vec<usize>,
    /// Whether each item that it was made for has its true size.
    pub(crate) is_exact: bool,
}

impl View {
    /// For so many items of each class, in about `max_rows` rows at most, but with a row for each profile.
    pub(crate) fn new(model: &Model, counts: &[u64], max_rows: usize, rounding: Rounding) -> Self {
        let mut classes: Vec<usize> = (0..counts.len()).filter(|&class| counts[class] > 0).collect();
        classes.sort_by_key(|&class| model.profiles[class]);
        let is_exact = classes.len() <= max_rows;
        let mut spans: Vec<Range<usize>> = Vec::new();
        for alike in classes.chunk_by(|&a, &b| model.profiles[a] == model.profiles[b]) {
            let num_rows = (!is_exact).then(|| max_rows * alike.len() / classes.len());
            for len in row_lengths(model, alike, counts, num_rows) {
                let start = spans.last().map_or(0, |last| last.end);
                spans.push(start..start + len);
            }
        }
        let size_of = |row: &[usize]| match rounding {
            Rounding::Down => model.sizes[row[row.len() - 1]],
            Rounding::Mean => {
                let total: Length = row.iter().map(|&class| model.sizes[class] * Length::from(counts[class])).sum();
                total / Length::from(row.iter().map(|&class| counts[class]).sum::<u64>())
            }
        };
        let mut rows: Vec<_> = spans.into_iter().map(|span| (size_of(&classes[span.clone()]), span)).collect();
        rows.sort_by_key(|(size, span)| (Reverse(*size), classes[span.end - 1]));
        let (sizes, spans): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let profiles = spans.iter().map(|span| model.profiles[classes[span.start]]).collect();
        Self { sizes, profiles, spans, classes, is_exact }
    }

    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    /// An item of this row.
    pub(crate) fn item(&self, row: usize) -> Item {
        Item { size: self.sizes[row], profile: self.profiles[row] }
    }

    /// The classes of a row, in order. There is at least one.
    pub(crate) fn classes_of(&self, row: usize) -> &[usize] {
        &self.classes[self.spans[row].clone()]
    }

    /// The items in each row. They must be among those that it was made for.
    pub(crate) fn demands(&self, counts: &[u64]) -> Vec<u64> {
        (0..self.len()).map(|row| self.classes_of(row).iter().map(|&class| counts[class]).sum()).collect()
    }

    /// The first row, from this one on, whose items can take the place of an item.
    pub(crate) fn first_row_within(&self, item: Item, from: usize) -> Option<usize> {
        let from = self.sizes.partition_point(|&other| other > item.size).max(from);
        (from..self.len()).find(|&row| self.profiles[row] == item.profile)
    }

    /// The like of a pattern over other classes. Largest first, each item takes the largest row of its profile that the
    /// bin has room for, unless that has no more items.
    pub(crate) fn carried_over(
        &self,
        pattern: &Pattern,
        item_of: impl Fn(usize) -> Item,
        capacity: Length,
        demands: &[u64],
    ) -> Pattern {
        let load: Length = pattern.copies().map(|(class, count)| item_of(class).size * Length::from(count)).sum();
        let mut spare = if self.is_exact { 0 } else { capacity - load };
        let mut contents: Vec<Copies> = Vec::new();
        for (class, count) in pattern.copies() {
            let (item, from) = (item_of(class), contents.last().map_or(0, |last| last.class as usize + 1));
            if let Some(row) =
                self.first_row_within(Item { size: item.size + spare / Length::from(count), ..item }, from)
            {
                let kept = count.min(demands[row]).max(1);
                spare += item.size * Length::from(count) - self.sizes[row] * Length::from(kept);
                contents.push(Copies::new(row, kept));
            }
        }
        Pattern { kind: pattern.kind, contents }
    }
}

/// How many of these classes each row gets, if there are to be about `num_rows`, or else one for each class. Half of the
/// rows are spread evenly over the items, and half over the sizes.
fn row_lengths(model: &Model, classes: &[usize], counts: &[u64], num_rows: Option<usize>) -> Vec<usize> {
    let Some(num_rows) = num_rows else { return vec![1; classes.len()] };
    let num_items: u64 = classes.iter().map(|&class| counts[class]).sum();
    let [largest, smallest] = [classes[0], classes[classes.len() - 1]].map(|class| model.sizes[class]);
    let (mut lengths, mut num_before, mut last_row) = (Vec::new(), 0, None);
    for &class in classes {
        let by_size = (largest - model.sizes[class]) as f64 / (largest - smallest).max(1) as f64;
        let progress = (num_before as f64 / num_items as f64 + by_size) / 2.0;
        let row = Some((progress * num_rows as f64) as usize);
        match lengths.last_mut() {
            Some(len) if last_row == row => *len += 1,
            _ => lengths.push(1),
        }
        last_row = row;
        num_before += counts[class];
    }
    lengths
}
