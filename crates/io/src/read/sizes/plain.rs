//! The fast path for clean tables: no quotes, no counts, no totals, and plain numbers. It gives up on anything
//! else, and the general reader then has the last word.

use splitpack_core::Names;
use splitpack_core::numbers::Column;

use crate::read::DecimalMark;
use crate::read::bytes::in_pieces;
use crate::read::items::Items;
use crate::read::number::Plain;
use crate::read::roles::{Label, Layout};

pub(super) fn read(body: &str, delimiter: u8, layout: &Layout<'_>) -> Option<Items> {
    let (width, size, name) = (layout.width, layout.roles.size, layout.roles.name);
    let has_other_roles = layout.roles.count.or(layout.roles.unit).or(layout.roles.of_rules().next()).is_some();
    if has_other_roles || layout.digits.is_hexadecimal() {
        return None;
    }
    let allows_points = layout.options.decimal_mark.map_or(delimiter != b';', |mark| mark == DecimalMark::Point);
    let read_piece = move |text: &str, expected_rows| {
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
                let rest = bytes.get(at..)?;
                if column == size {
                    let plain = Plain::at_start_of(rest).filter(|plain| allows_points || plain.decimals == 0)?;
                    plain.push_to(&mut sizes);
                    at += plain.len;
                } else {
                    let end = at + memchr::memchr3(delimiter, b'\n', b'\r', rest).unwrap_or(rest.len());
                    let cell = text[at..end].trim();
                    if Label::of(cell).is_some() || (cell.is_empty() && Some(column) == name) {
                        return None;
                    }
                    if Some(column) == name {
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
    };
    let mut pieces = in_pieces(body, read_piece).into_iter().collect::<Option<Vec<_>>>()?.into_iter();
    let (mut sizes, mut names) = pieces.next()?;
    for (more_sizes, more_names) in pieces {
        sizes.append(more_sizes);
        names.append(more_names);
    }
    Some(Items::once_each(sizes, names))
}
