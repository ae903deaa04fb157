//! Rows that sum up other rows, and are no items.

use splitpack_core::Rational;
use splitpack_core::internal::Column;

use super::headings::words;
use crate::escape::excerpt;
use crate::read::{Problem, TotalRow};

const TOTAL_WORDS: [&str; 7] = ["total", "totals", "subtotal", "sum", "summe", "gesamt", "gesamtergebnis"];
const STATISTICS: [&str; 8] = ["average", "mean", "median", "max", "maximum", "min", "minimum", "count"];

/// As in `Total`, `Grand total:` or `TOTAL (KiB)`. An identifier such as `total_count` is a name.
#[inline]
pub(super) fn is_total_name(cell: &str) -> bool {
    let may_be =
        matches!(cell.as_bytes(), [b't' | b'T', b'o' | b'O', ..] | [b's' | b'S', b'u' | b'U', ..] | [b'g' | b'G', ..]);
    may_be && cell.len() < 40 && !cell.contains('_') && {
        let words = words(cell);
        words.iter().find(|word| *word != "grand").is_some_and(|word| TOTAL_WORDS.contains(&word.as_str()))
            && !words.iter().any(|word| word.starts_with(|first: char| first.is_ascii_digit()))
    }
}

/// Where a row stands in its table.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) is_first: bool,
    pub(super) is_last: bool,
}

/// Follows the rows as they are read.
pub(super) struct Totals {
    choice: Option<TotalRow>,
    /// The sum of the sizes before `summed`, and of those among them since the last total.
    sum: Rational,
    section_sum: Rational,
    summed: usize,
    follows_total: bool,
}

impl Totals {
    pub(super) fn new(choice: Option<TotalRow>) -> Self {
        Self { choice, sum: Rational::new(), section_sum: Rational::new(), summed: 0, follows_total: false }
    }

    /// Whether to leave out the row whose size is the last of `sizes`. A row named like a total is one at either end
    /// of the table, and elsewhere if it is the sum of the rows above.
    pub(super) fn leaves_out(&mut self, cells: &[String], position: Position, sizes: &Column) -> Result<bool, Problem> {
        let is_named = cells.iter().any(|cell| is_total_name(cell));
        let is_statistic = || cells.iter().any(|cell| STATISTICS.contains(&words(cell).join(" ").as_str()));
        self.follows_total = (is_named && (position.is_first || position.is_last || self.is_sum(sizes)))
            || (self.follows_total && is_statistic());
        if self.follows_total { self.decide(&cells.join(" ")) } else { Ok(false) }
    }

    pub(super) fn decide(&self, row: &str) -> Result<bool, Problem> {
        self.choice.map(|choice| choice == TotalRow::Skip).ok_or_else(|| Problem::TotalOrItem { value: excerpt(row) })
    }

    fn is_sum(&mut self, sizes: &Column) -> bool {
        let last = sizes.len() - 1;
        for size in (self.summed..last).filter_map(|index| sizes.get(index)) {
            self.sum += size.as_rational();
            self.section_sum += size.as_rational();
        }
        self.summed = last;
        let is_sum = sizes.get(last).is_some_and(|size| [&self.sum, &self.section_sum].contains(&size.as_rational()));
        if is_sum {
            self.section_sum = Rational::new();
        }
        is_sum
    }
}
