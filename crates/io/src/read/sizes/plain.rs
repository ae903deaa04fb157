//! The fast path for clean tables: no quotes, no counts, no totals, and plain numbers. It gives up on anything
//! else, and the general reader then has the last word.

use rayon::prelude::*;
use splitpack_core::Names;
use splitpack_core::numbers::Column;

use crate::read::DecimalMark;
use crate::read::bytes::{chunks, estimated_lines};
use crate::read::items::Items;
use crate::read::number::Plain;
use crate::read::roles::{Label, Layout, Roles};

pub(super) fn read(body: &str, delimiter: u8, layout: &Layout<'_>) -> Option<Items> {
    let (roles, width) = (&layout.roles, layout.width);
    if roles.count.or(roles.unit).or(roles.of_rules().next()).is_some() || layout.digits.is_hexadecimal() {
        return None;
    }
    let allows_points = layout.options.decimal_mark.map_or(delimiter != b';', |mark| mark == DecimalMark::Point);
    let read_one = |(index, chunk)| {
        read_chunk(
            chunk,
            delimiter,
            (roles, width),
            allows_points,
            estimated_lines(if index == 0 { body } else { chunk }),
        )
    };
    let pieces = match chunks(body)[..] {
        [only] => vec![read_one((0, only))?],
        ref several => several.par_iter().copied().enumerate().map(read_one).collect::<Option<_>>()?,
    };
    let (sizes, names) = pieces.into_iter().reduce(|mut all, (sizes, names)| {
        all.0.append(sizes);
        all.1.append(names);
        all
    })?;
    Some(Items::once_each(sizes, names))
}

fn read_chunk(
    text: &str,
    delimiter: u8,
    (roles, width): (&Roles, usize),
    allows_points: bool,
    expected_rows: usize,
) -> Option<(Column, Names)> {
    let bytes = text.as_bytes();
    if memchr::memchr2(b'"', b'#', bytes).is_some() {
        return None;
    }
    let (mut sizes, mut names) = (Column::with_capacity(expected_rows), Names::new());
    let mut at = 0;
    while at < bytes.len() {
        if matches!(bytes[at], b'\n' | b'\r') {
            at += 1;
            continue;
        }
        for column in 0..width {
            if column == roles.size {
                let plain =
                    Plain::at_start_of(bytes.get(at..)?).filter(|plain| allows_points || plain.decimals == 0)?;
                plain.push_to(&mut sizes);
                at += plain.len;
            } else {
                let end = at + cell_len(bytes.get(at..)?, delimiter);
                let cell = text[at..end].trim();
                if Label::of(cell).is_some() || (cell.is_empty() && Some(column) == roles.name) {
                    return None;
                }
                if Some(column) == roles.name {
                    names.push(cell, 1);
                }
                at = end;
            }
            let is_row_end = matches!(bytes.get(at), None | Some(b'\n' | b'\r'));
            if if column + 1 == width { !is_row_end } else { bytes.get(at) != Some(&delimiter) } {
                return None;
            }
            at += 1;
        }
    }
    Some((sizes, names))
}

#[inline]
fn cell_len(bytes: &[u8], delimiter: u8) -> usize {
    memchr::memchr3(delimiter, b'\n', b'\r', bytes).unwrap_or(bytes.len())
}
