//! Columns separated by spaces, as people type them and programs print them.
//!
//! A space may also be inside a name, or between a number and its unit. The first rows show which.

use super::ruled::{each_line, is_rule};
use super::table::{Dialect, Row, SAMPLE_ROWS, Table, without_gaps};
use crate::read::error::{offset_in, span};
use crate::read::quantity::{is_feet_and_inches, is_mixed, is_number, is_quantity, split_unit};
use crate::unit::Unit;

/// With more words than this to spare, a line above the table is a title and no header.
const MAX_SPARE_HEADING_WORDS: usize = 2;

pub(in crate::read) fn spaced(text: &str) -> Table<'_> {
    let spacing = Spacing::of(text);
    table(text, move |line| spacing.cells(line))
}

/// Each word is a cell. This is for hexadecimal sizes, which cannot be told from names and units.
pub(in crate::read) fn word_by_word(text: &str) -> Table<'_> {
    table(text, tokens)
}

fn table<'a>(text: &'a str, cells: impl Fn(&'a str) -> Vec<&'a str> + Clone + 'a) -> Table<'a> {
    let row = move |line| Row::new(offset_in(text, line), line, cells(line).into_iter().map(Into::into).collect());
    Table::new(Dialect::Spaced, text, move || without_gaps(table_lines(text).map(row.clone())))
}

/// Whether most lines have a word beside their numbers that is no unit.
pub(in crate::read) fn words_are_names(text: &str) -> bool {
    let spacing = Spacing::of(text);
    let rows: Vec<_> =
        first_lines(text).map(|line| spacing.with_units(line)).filter(|cells| has_number(cells)).collect();
    2 * rows.iter().filter(|cells| cells.iter().any(|cell| !is_number(cell) && split_unit(cell).1.is_empty())).count()
        > rows.len()
}

/// The words of a line, without the punctuation of `- name: 150  # comment`.
pub(in crate::read) fn tokens(line: &str) -> Vec<&str> {
    let words = line.split_whitespace().take_while(|word| *word != "#").enumerate();
    let words = words.filter(|&(position, word)| !matches!((position, word), (0, "-" | "*") | (_, "=" | ":")));
    words.map(|(_, word)| word.trim_end_matches([':', ',', ';'])).filter(|word| !word.is_empty()).collect()
}

fn table_lines(text: &str) -> impl Iterator<Item = &str> {
    each_line(text).filter(|line| !is_rule(line) && !line.trim_start().starts_with('#') && !line.starts_with("dtype: "))
}

fn first_lines(text: &str) -> impl Iterator<Item = &str> {
    table_lines(text).filter(|line| !line.trim().is_empty()).take(SAMPLE_ROWS)
}

fn has_number(cells: &[&str]) -> bool {
    cells.iter().any(|cell| is_numeric(cell))
}

/// A number, with any unit.
fn is_numeric(cell: &str) -> bool {
    is_number(cell) || (cell.contains(' ') && is_number(split_unit(cell).0))
}

fn join<'a>(line: &'a str, cells: &mut Vec<&'a str>, range: std::ops::Range<usize>) {
    if range.len() > 1 {
        let joined = span(line, cells[range.start], cells[range.end - 1]);
        cells.splice(range, [joined]);
    }
}

fn wide_cells(line: &str) -> Vec<&str> {
    line.split('\t').flat_map(|piece| piece.split("  ")).map(str::trim).filter(|cell| !cell.is_empty()).collect()
}

#[derive(Clone, Default)]
struct Spacing {
    /// The positions at which a word after a number is its unit.
    unit_positions: Vec<usize>,
    /// Two spaces or more separate cells, and one does not.
    is_aligned: bool,
    /// Whether the words before the first number are one name, and those after the last.
    joins_leading: bool,
    joins_trailing: bool,
    /// The number of cells in a row of items, and of numbers among them.
    width: usize,
    num_numbers: usize,
    starts_with_number: bool,
    ends_with_text: bool,
}

impl Spacing {
    fn of(text: &str) -> Self {
        let lines: Vec<&str> = first_lines(text).collect();
        let mut spacing = Self { unit_positions: unit_positions(&lines), ..Self::default() };
        let is_item = |line: &&str| has_number(&spacing.with_units(line));
        let first_item = lines.iter().position(is_item).unwrap_or(lines.len());
        let header = lines[..first_item].last().copied().filter(|line| tokens(line).len() > 1);
        let items: Vec<&str> = lines.iter().copied().filter(is_item).collect();
        let Some(&typical) = items.get(items.len() / 2) else { return spacing };

        let is_one_cell = |cell: &&str| match tokens(cell)[..] {
            _ if is_mixed(cell) || is_feet_and_inches(cell) => true,
            [first, .., last] => !is_number(last) && (!is_number(first) || is_quantity(cell)),
            _ => true,
        };
        let width = wide_cells(typical).len();
        let is_aligned = |line: &&str| wide_cells(line).len() == width && wide_cells(line).iter().all(is_one_cell);
        spacing.is_aligned = width > 1
            && items.iter().chain(&header).all(is_aligned)
            && items.iter().all(|line| has_number(&wide_cells(line)));
        if !spacing.is_aligned {
            let rows: Vec<_> = items.iter().map(|line| spacing.with_units(line)).collect();
            let is_header_short =
                header.is_some_and(|header| rows.iter().all(|cells| cells.len() > tokens(header).len()));
            let varies = |count: fn(&[&str]) -> usize| {
                is_header_short || rows.iter().any(|cells| count(cells) != count(&rows[0]))
            };
            (spacing.joins_leading, spacing.joins_trailing) = (varies(num_leading), varies(num_trailing));
        }
        let cells = spacing.cells(typical);
        spacing.width = cells.len();
        spacing.num_numbers = cells.iter().filter(|cell| is_numeric(cell)).count();
        spacing.starts_with_number = num_leading(&cells) == 0;
        spacing.ends_with_text = num_trailing(&cells) > 0;
        spacing
    }

    fn cells<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let mut cells = if self.is_aligned { wide_cells(line) } else { self.with_units(line) };
        if !has_number(&cells) {
            return self.headings(line, cells);
        }
        let len = cells.len();
        let (leading, trailing) = (0..num_leading(&cells), len - num_trailing(&cells)..len);
        for (is_wanted, range) in [(self.joins_trailing, trailing), (self.joins_leading, leading)] {
            if is_wanted {
                join(line, &mut cells, range);
            }
        }
        cells
    }

    /// A line without numbers is split to fit the columns if it can be, and is else one cell.
    fn headings<'a>(&self, line: &'a str, mut cells: Vec<&'a str>) -> Vec<&'a str> {
        while let Some(at) = cells.iter().skip(1).position(|cell| cell.starts_with(['(', '['])) {
            join(line, &mut cells, at..at + 2);
        }
        match cells.len().checked_sub(self.width) {
            // pandas gives its index no heading.
            None if cells.len() + 1 == self.width && self.starts_with_number && line.starts_with(' ') => {
                cells.insert(0, &line[..0])
            }
            None | Some(0) => {}
            Some(spare) if spare <= MAX_SPARE_HEADING_WORDS && self.num_numbers == 1 => {
                let first = if self.starts_with_number { self.width - 1 } else { 0 };
                // A last heading may be that of a column which most rows leave empty.
                if self.starts_with_number || !self.joins_trailing {
                    join(line, &mut cells, first..first + spare + 1);
                }
            }
            Some(_) if self.joins_trailing => {}
            // As in `Mounted on`.
            Some(1)
                if self.ends_with_text
                    && cells[self.width].starts_with(char::is_lowercase)
                    && cells[0].starts_with(char::is_uppercase) =>
            {
                join(line, &mut cells, self.width - 1..self.width + 1);
            }
            Some(_) => cells = vec![line.trim()],
        }
        cells
    }

    fn with_units<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let mut cells = tokens(line);
        for &position in self.unit_positions.iter().rev() {
            if may_be_unit(&cells, position) {
                join(line, &mut cells, position - 1..position + 1);
            }
        }
        cells
    }
}

fn num_leading(cells: &[&str]) -> usize {
    cells.iter().take_while(|cell| !is_numeric(cell)).count()
}

fn num_trailing(cells: &[&str]) -> usize {
    cells.iter().rev().take_while(|cell| !is_numeric(cell)).count()
}

fn may_be_unit(words: &[&str], position: usize) -> bool {
    let follows_number = || is_number(words[position - 1]) && split_unit(words[position - 1]).1.is_empty();
    words.get(position).is_some_and(|word| split_unit(&format!("1{word}")).1 == *word) && follows_number()
}

/// Words after numbers are units if all are familiar ones, or half are and these are more than a letter, or all are the
/// same and end their lines.
fn unit_positions(lines: &[&str]) -> Vec<usize> {
    const MAX_POSITION: usize = 64;
    let rows: Vec<Vec<&str>> = lines.iter().map(|line| tokens(line)).collect();
    let has_units = |&position: &usize| {
        let after_numbers = || {
            rows.iter()
                .filter(|words| words.len() > position && is_number(words[position - 1]) && !is_number(words[position]))
        };
        let words: Vec<&str> = after_numbers().map(|words| words[position]).collect();
        let num_sure = words.iter().filter(|word| word.len() > 1 && Unit::is_familiar(word)).count();
        let is_same = |row: &Vec<&str>| {
            row.len() == position + 1 && row[position].trim_end_matches('s') == words[0].trim_end_matches('s')
        };
        // A single letter with more after it is a code, like the type of a symbol.
        let is_surely_unit = |row: &Vec<&str>| {
            Unit::is_familiar(row[position]) && (row[position].len() > 1 || row.len() == position + 1)
        };
        !words.is_empty()
            && (after_numbers().all(is_surely_unit)
                || 2 * num_sure >= words.len()
                || (words.len() > 1 && after_numbers().all(is_same)))
    };
    (1..MAX_POSITION).filter(has_units).collect()
}
