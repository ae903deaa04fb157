//! Rows that sum up others, and are no items. A label alone shows that only at the ends of a table; elsewhere the
//! numbers must agree.

use std::collections::{BTreeSet, HashMap};

use splitpack_core::Rational;

use super::labels::Label;
use crate::read::items::Items;

/// A labelled total may be off by one part in this many, since the cells that it adds are shown rounded.
const ROUNDING: u32 = 200;
const MAX_SECTION_LEN: usize = 10_000;
/// Totals of totals reach back over this many sections.
const MAX_SECTIONS: usize = 64;
/// A last row without a label that is the sum of the others is no accident if it is this many times their common
/// divisor. Lists such as 64, 64, 128, 256 are.
const UNLIKELY_SUM: u32 = 20;
/// Names are taken for paths if one of the first so many is.
const PATH_SAMPLE: usize = 100;

/// A row whose label may mean that it is no item.
pub(in crate::read) struct Suspect {
    pub(in crate::read) row: usize,
    pub(in crate::read) label: Label,
    /// Whether its size or count cannot be read.
    pub(in crate::read) is_unreadable: bool,
}

#[derive(Default)]
pub(in crate::read) struct Summaries {
    /// The user must say whether these rows are items.
    pub(in crate::read) likely: BTreeSet<usize>,
    /// The first row that is taken for an item, but is worth a note.
    pub(in crate::read) possible: Option<usize>,
}

/// The items so far.
#[derive(Clone, Default)]
struct Tally {
    rows: usize,
    sum: Rational,
    sum_of_copies: Rational,
    least: Option<Rational>,
    most: Rational,
}

impl Tally {
    fn add(&mut self, items: &Items, row: usize) {
        let size = size_of(items, row);
        self.rows += 1;
        self.sum += &size;
        self.sum_of_copies += size.clone() * items.count(row);
        self.least = Some(self.least.take().map_or(size.clone(), |least| least.min(size.clone())));
        self.most = size.max(std::mem::take(&mut self.most));
    }

    /// What a total of the rows since `start` could be.
    fn sums_since(&self, start: &Self) -> [Rational; 2] {
        [self.sum.clone() - &start.sum, self.sum_of_copies.clone() - &start.sum_of_copies]
    }
}

fn size_of(items: &Items, row: usize) -> Rational {
    items.sizes.get(row).unwrap_or_default().into()
}

fn is_near(value: &Rational, expected: &Rational) -> bool {
    expected.is_positive() && (value.clone() - expected).abs() * ROUNDING <= *expected
}

impl Summaries {
    /// `may_end_in_sum` says whether a last row without a label is worth a look. If the user has said that there are
    /// such rows, a plain label needs no other sign.
    pub(in crate::read) fn find(items: &Items, suspects: &[Suspect], may_end_in_sum: bool, are_expected: bool) -> Self {
        let mut found = Self::default();
        found.add_labelled(items, suspects, are_expected);
        found.add_heads_of_sections(items);
        found.add_folders(items);
        if found.likely.is_empty() && may_end_in_sum {
            found.add_last_row(items);
        }
        found
    }

    fn add_labelled(&mut self, items: &Items, suspects: &[Suspect], are_expected: bool) {
        let len = items.sizes.len();
        // The items above each suspect, and then all of them.
        let (mut tallies, mut tally, mut next_row) = (vec![Tally::default()], Tally::default(), 0);
        for end in suspects.iter().map(|suspect| suspect.row).chain([len]).filter(|_| !suspects.is_empty()) {
            (next_row..end).for_each(|row| tally.add(items, row));
            tallies.push(tally.clone());
            next_row = end + 1;
        }
        for (index, &Suspect { row, label, is_unreadable }) in suspects.iter().enumerate() {
            let (size, above, below) = (size_of(items, row), &tallies[index + 1], &tallies[index + 2]);
            let starts = || tallies[..=index].iter().rev().take(MAX_SECTIONS).chain([&tallies[0]]);
            let sums = || starts().flat_map(|start| above.sums_since(start));
            // A pivot table has each total above its rows.
            let is_total =
                || sums().chain(below.sums_since(above)).chain(tally.sums_since(above)).any(|sum| is_near(&size, &sum));
            let is_at_end = above.rows == tally.rows && (above.rows > 0 || row + 1 == len);
            let follows_summary = row.checked_sub(1).is_some_and(|previous| self.likely.contains(&previous));
            let is_mean = || {
                starts().any(|start| {
                    above.rows > start.rows
                        && is_near(&(size.clone() * (above.rows - start.rows)), &above.sums_since(start)[0])
                })
            };
            let is_extreme = || size == above.most || Some(&size) == above.least.as_ref() || size == above.rows;
            let is_summary = match label {
                Label::Missing => {
                    !is_unreadable && above.rows >= tallies[index].rows + 2 && sums().any(|sum| sum == size)
                }
                _ if is_unreadable => true,
                Label::Total => are_expected || row == 0 || is_at_end || is_total(),
                Label::TotalFirst => row == 0 || row + 1 == len || is_total(),
                Label::TotalLast | Label::All => is_total(),
                Label::Average => follows_summary || is_at_end || is_mean(),
                Label::Extreme => follows_summary || (is_at_end && above.rows > 1 && (is_extreme() || is_mean())),
            };
            if is_summary {
                self.likely.insert(row);
            } else if label == Label::Total || (label != Label::Missing && (row == 0 || is_at_end)) {
                self.possible.get_or_insert(row);
            }
        }
    }

    /// A pivot table has no label but the group's name: all its rows are then a sum and the rows that make it up.
    fn add_heads_of_sections(&mut self, items: &Items) {
        let mut rows = (0..items.sizes.len()).filter(|row| !self.likely.contains(row));
        let (mut heads, mut num_long) = (Vec::new(), 0);
        while let Some(head) = rows.next() {
            let (mut left, mut len) = (size_of(items, head), 0);
            while left.is_positive()
                && len < MAX_SECTION_LEN
                && let Some(row) = rows.next()
            {
                (left, len) = (left - size_of(items, row), len + 1);
            }
            if !left.is_zero() || len == 0 || items.names.get(head).is_none() {
                return;
            }
            heads.push(head);
            // Memories come in powers of 2, which add up by chance.
            num_long += usize::from(len > 1 && !size_of(items, head).numer().is_power_of_two());
        }
        if num_long >= 2 {
            self.likely.extend(heads);
        }
    }

    /// As `du` lists them: a name that is the folder of another, and no smaller.
    fn add_folders(&mut self, items: &Items) {
        const SLASHES: [char; 2] = ['/', '\\'];
        let names =
            || (0..items.names.len()).filter_map(|row| Some((row, items.names.get(row)?.trim_end_matches(SLASHES))));
        let ends = names().take(PATH_SAMPLE).chain(names().rev().take(PATH_SAMPLE));
        if !ends.into_iter().any(|(_, name)| name.contains(SLASHES)) {
            return;
        }
        let rows: HashMap<&str, usize> = names().map(|(row, name)| (name, row)).collect();
        for (row, name) in names() {
            let folder = name.rmatch_indices(SLASHES).find_map(|(end, _)| rows.get(&name[..end]));
            self.likely.extend(folder.filter(|&&folder| items.sizes.get(folder) >= items.sizes.get(row)));
        }
    }

    /// A total in a language that is not known here, or a `SUM` under a column.
    fn add_last_row(&mut self, items: &Items) {
        let Some(last) = items.sizes.len().checked_sub(1).filter(|&last| last >= 2) else { return };
        let sum = size_of(items, last);
        if sum.is_zero() || sum.clone() * 2_u32 != *items.sizes.total().as_rational() {
            return;
        }
        let sizes = || (0..last).map(|row| size_of(items, row));
        let divisor = sizes().fold(sum.clone(), |divisor, size| {
            (divisor.numer().clone().gcd(size.numer()), divisor.denom().clone().lcm(size.denom())).into()
        });
        let is_unlikely = last >= 3 && sum >= divisor * UNLIKELY_SUM && !sum.numer().is_power_of_two();
        let style = |row| {
            let name = items.names.get(row)?;
            let cases = (name.starts_with(char::is_uppercase), name.contains(char::is_lowercase));
            Some((name.is_ascii(), cases, name.ends_with(':')))
        };
        let stands_out = (1..last).all(|row| style(row) == style(0)) && style(last) != style(0);
        if is_unlikely || stands_out {
            self.likely.insert(last);
        } else {
            self.possible.get_or_insert(last);
        }
    }
}
