//! The two formats of BPPLIB: the number of rows, the capacity, and then the rows.

use splitpack_core::limits::MAX_ITEMS;

use super::decode::content_lines;
use super::items::Items;
use super::number::{Plain, bad_value, checked_capacity, checked_count, parse_size, whole_number};
use super::{InstanceFile, Problem, ReadError};
use crate::escape::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    Sizes = 1,
    SizesAndCounts = 2,
}

impl Rows {
    pub(super) fn format_name(self) -> &'static str {
        if self == Self::Sizes { "bpp" } else { "csp" }
    }
}

/// Whether a list of `num_sizes` sizes has the shape of a BPPLIB file.
pub(super) fn shape_of(text: &str, num_sizes: usize) -> Option<Rows> {
    let mut lines = content_lines(text);
    let announced: usize = lines.next()?.parse().ok().filter(|announced| (1..=num_sizes).contains(announced))?;
    let rows =
        [Rows::Sizes, Rows::SizesAndCounts].into_iter().find(|&rows| announced * rows as usize + 2 == num_sizes)?;
    let capacity = lines.next()?;
    let has_shape = |line: &str| {
        let words = line.split_whitespace();
        words.clone().count() == rows as usize && words.skip(1).all(|count| whole_number(count.parse()).is_some())
    };
    (checked_capacity(capacity, capacity.parse()).is_ok() && lines.all(has_shape)).then_some(rows)
}

pub(super) fn read(text: &str, rows: Rows) -> Result<InstanceFile, ReadError> {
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
    Ok(InstanceFile { capacity: Some(capacity), ..items.into_file() })
}

fn read_row(line: &str, rows: Rows, items: &mut Items) -> Result<(), Problem> {
    let unexpected = |expected| Problem::Unexpected { expected, value: excerpt(line) };
    let (size, count) = match (rows, line.rsplit_once(char::is_whitespace)) {
        (Rows::Sizes, Some((_, last))) if !last.starts_with(char::is_alphabetic) => return Err(unexpected("one size")),
        (Rows::Sizes, _) => (line, 1),
        (Rows::SizesAndCounts, Some((size, count))) => (size.trim_end(), checked_count(count, count.parse())?),
        (Rows::SizesAndCounts, None) => return Err(unexpected("a size and a count")),
    };
    match Plain::whole_of(size) {
        Some(plain) => plain.push_to(&mut items.sizes),
        None => items.sizes.push(parse_size(size)?.as_rational()),
    }
    items.end_row("", count)
}
