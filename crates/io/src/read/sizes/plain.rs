//! The fast path for clean tables: no quotes, no counts, no totals, and plain numbers. It gives up on anything
//! else, and the general reader then has the last word.

use rayon::prelude::*;
use splitpack_core::internal::Column;

use super::layout::Layout;
use super::totals::is_total_name;
use crate::read::decode::{chunks, estimated_lines};
use crate::read::number::Plain;
use crate::read::{DecimalMark, InstanceFile};

pub(super) fn read(body: &str, layout: &Layout, mark: Option<DecimalMark>) -> Option<InstanceFile> {
    if layout.count.or(layout.unit).is_some() {
        return None;
    }
    let allows_points = mark.map_or(layout.delimiter != b';', |mark| mark == DecimalMark::Point);
    let read_one = |(index, chunk)| {
        read_chunk(chunk, layout, allows_points, estimated_lines(if index == 0 { body } else { chunk }))
    };
    let files = match chunks(body)[..] {
        [only] => vec![read_one((0, only))?],
        ref several => several.par_iter().copied().enumerate().map(read_one).collect::<Option<_>>()?,
    };
    files.into_iter().reduce(|mut all, next| {
        all.sizes.append(next.sizes);
        all.names.append(next.names);
        all
    })
}

fn read_chunk(text: &str, layout: &Layout, allows_points: bool, expected_rows: usize) -> Option<InstanceFile> {
    let bytes = text.as_bytes();
    if memchr::memchr2(b'"', b'#', bytes).is_some() {
        return None;
    }
    let mut file = InstanceFile { sizes: Column::with_capacity(expected_rows), ..InstanceFile::default() };
    let mut at = 0;
    while at < bytes.len() {
        if matches!(bytes[at], b'\n' | b'\r') {
            at += 1;
            continue;
        }
        for column in 0..layout.width {
            if column == layout.size {
                let plain =
                    Plain::at_start_of(bytes.get(at..)?).filter(|plain| allows_points || plain.decimals == 0)?;
                plain.push_to(&mut file.sizes);
                at += plain.len;
            } else {
                let end = at + cell_len(bytes.get(at..)?, layout.delimiter);
                let cell = text[at..end].trim();
                if is_total_name(cell) {
                    return None;
                }
                if Some(column) == layout.name {
                    file.names.push(cell, 1);
                }
                at = end;
            }
            let is_row_end = matches!(bytes.get(at), None | Some(b'\n' | b'\r'));
            if if column + 1 == layout.width { !is_row_end } else { bytes.get(at) != Some(&layout.delimiter) } {
                return None;
            }
            at += 1;
        }
    }
    Some(file)
}

#[inline]
fn cell_len(bytes: &[u8], delimiter: u8) -> usize {
    memchr::memchr3(delimiter, b'\n', b'\r', bytes).unwrap_or(bytes.len())
}
