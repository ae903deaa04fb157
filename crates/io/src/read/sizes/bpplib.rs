//! The two formats of BPPLIB: the number of rows, the capacity, and then the rows.

use splitpack_core::limits::MAX_ITEMS;

use self::BpplibRows::{Sizes, SizesAndCounts};
use crate::escape::{excerpt, plural};
use crate::read::bytes::content_lines;
use crate::read::items::Items;
use crate::read::number::{Plain, bad_count, bad_value, checked_capacity, parse_size, whole_number};
use crate::read::{InstanceFile, Note, Problem, ReadError};

/// A shorter list, or one that lacks more of its rows, has the shape of a file that is cut off only by chance.
const MIN_ROWS_LEFT: usize = 8;
const MAX_SHARE_LOST: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum BpplibRows {
    Sizes = 1,
    SizesAndCounts = 2,
}

impl BpplibRows {
    pub(super) fn format_name(self) -> &'static str {
        if self == Self::Sizes { "bpp" } else { "csp" }
    }
}

/// Whether a list of `num_sizes` sizes has the shape of a BPPLIB file.
pub(super) fn shape_of(text: &str, num_sizes: usize) -> Option<BpplibRows> {
    let mut lines = content_lines(text);
    let announced: usize = lines.next()?.parse().ok().filter(|announced| (1..=num_sizes).contains(announced))?;
    let rows = [Sizes, SizesAndCounts].into_iter().find(|&rows| announced * rows as usize + 2 == num_sizes)?;
    let capacity = lines.next()?;
    let has_shape = |line: &str| {
        let words = line.split_whitespace();
        words.clone().count() == rows as usize && words.skip(1).all(|count| whole_number(count.parse()).is_some())
    };
    (checked_capacity(capacity, capacity.parse()).is_ok() && lines.all(has_shape)).then_some(rows)
}

/// A note if a list starts like a BPPLIB file of more rows than it has.
pub(super) fn cut_off_note(text: &str) -> Option<Note> {
    let mut lines = content_lines(text);
    let (announced, capacity): (usize, u64) = (lines.next()?.parse().ok()?, lines.next()?.parse().ok()?);
    // A list in descending order starts with its two largest sizes.
    if (capacity..=capacity.saturating_add(capacity / 2)).contains(&(announced as u64)) {
        return None;
    }
    let is_below_capacity = |line: &str| {
        line.split_whitespace().next().and_then(|size| size.parse().ok()).is_some_and(|size: u64| size < capacity)
    };
    let found =
        lines.try_fold(0, |found, line| (is_below_capacity(line) && found + 1 < announced).then_some(found + 1))?;
    (found >= MIN_ROWS_LEFT && found * MAX_SHARE_LOST >= announced).then_some(Note::MayBeCutOffBpplib { announced })
}

pub(in crate::read) fn read_bpplib(text: &str, rows: BpplibRows) -> Result<InstanceFile, ReadError> {
    let mut lines = content_lines(text);
    let mut header = |expected| lines.next().ok_or(Problem::Unexpected { expected, value: String::new() });
    let (first, second) = (header("the number of rows")?, header("the capacity")?);
    let announced = match whole_number(first.parse()) {
        Some(announced) if announced <= MAX_ITEMS as u64 => Ok(announced as usize),
        Some(_) => Err(Problem::TooManyItems),
        None => Err(bad_value("number of rows", first, "a whole number")),
    };
    let announced = announced.map_err(|problem| ReadError::at(text, first, problem))?;
    let capacity = checked_capacity(second, second.parse()).map_err(|problem| ReadError::at(text, second, problem))?;

    let mut items = Items::for_file(text.len());
    for line in lines {
        read_row(line, rows, &mut items).map_err(|problem| ReadError::at(text, line, problem))?;
    }
    if items.sizes.len() != announced {
        return Err(ReadError::at(text, first, Problem::WrongRowCount { announced, found: items.sizes.len() }));
    }
    let reading = format!("{} of a BPPLIB file", plural(announced, "row"));
    Ok(InstanceFile { capacity: Some(capacity), reading, ..items.into_file() })
}

fn read_row(line: &str, rows: BpplibRows, items: &mut Items) -> Result<(), Problem> {
    let unexpected = |expected| Problem::Unexpected { expected, value: excerpt(line) };
    let (size, count) = match (rows, line.rsplit_once(char::is_whitespace)) {
        (Sizes, Some((_, last))) if !last.starts_with(char::is_alphabetic) => return Err(unexpected("one size")),
        (Sizes, _) => (line, 1),
        (SizesAndCounts, Some((size, count))) => {
            (size.trim_end(), whole_number(count.parse()).ok_or_else(|| bad_count(count))?)
        }
        (SizesAndCounts, None) => return Err(unexpected("a size and a count")),
    };
    match Plain::whole_of(size) {
        Some(plain) => plain.push_to(&mut items.sizes),
        None => items.sizes.push(parse_size(size)?.as_rational()),
    }
    items.end_row("", count)
}
