//! The memory map as a header for C99 and C++.

use std::fmt::Write as _;
use std::io::{self, Write};

use askama::Template;
use splitpack_core::{Integer, Packing, Rational};

use super::{MapRow, Printout, WriteOptions};
use crate::escape::printable;
use crate::wording::Wording;

const DEFAULT_PREFIX: &str = "splitpack";
/// A compiler need not take a longer string literal, and warns of one.
const MAX_LITERAL_BYTES: usize = 4095;

#[derive(Template)]
#[template(path = "map.h", escape = "none")]
struct Header {
    prefix: String,
    /// The same for macros.
    capitals: String,
    /// What sizes and offsets count in, if the sizes had a unit.
    unit: Option<String>,
    num_items: usize,
    num_bins: u64,
    /// Each name that is too long for a literal, as the elements of an array.
    long_names: Vec<String>,
    /// In the order of the items, and of the places in each.
    parts: Vec<Row>,
}

struct Row {
    part: MapRow,
    /// These two are expressions in C.
    name: String,
    bin_type: String,
}

/// Addresses are whole numbers of 64 bits.
pub(super) fn obstacle(printout: &Printout<'_>, words: &dyn Wording) -> Option<String> {
    printout.map().iter().find_map(|MapRow { bin, count, size, offset_in_bin, offset_in_item, .. }| {
        let size_of_run = Rational::from(size.as_rational() * count);
        let ends =
            [size_of_run + offset_in_item.as_rational(), size.as_rational().clone() + offset_in_bin.as_rational()];
        if let Some(fraction) = [size, offset_in_bin, offset_in_item].into_iter().find(|it| !it.is_whole()) {
            let advice = words.advice("pack with {grain=1} or a larger one, and with whole losses");
            Some(format!("a C header needs whole sizes and offsets, and this map has {fraction}; {advice}"))
        } else if ends.iter().any(|end| *end > u64::MAX) || Integer::from(bin + count) > u64::MAX {
            Some("a C header counts in 64 bits, and this map needs more; use a larger unit".to_owned())
        } else {
            None
        }
    })
}

pub(super) fn write(
    out: &mut dyn Write,
    printout: &Printout<'_>,
    packing: &Packing,
    options: &WriteOptions,
) -> io::Result<()> {
    let prefix = identifier(options.prefix.as_deref().unwrap_or_default());
    let mut long_names = Vec::new();
    let mut expression = |text: Option<&str>| match text.unwrap_or_default() {
        short if short.len() <= MAX_LITERAL_BYTES => literal(short),
        long => {
            long_names.push(long.bytes().map(|byte| format!(r"'\{byte:03o}', ")).collect());
            format!("{prefix}_name_{}", long_names.len() - 1)
        }
    };
    let mut map = printout.map();
    map.sort_by(|one, other| (one.item, &one.offset_in_item).cmp(&(other.item, &other.offset_in_item)));
    let row = |part: MapRow| Row {
        name: expression(printout.instance.names().get(part.item)),
        bin_type: expression(packing.type_of(part.run)),
        part,
    };
    let parts = map.into_iter().map(row).collect();
    // Nothing in a unit may end the comment that it stands in.
    let unit = printout.unit.filter(|unit| unit.has_label()).map(|unit| unit.of_plain_numbers());
    let unit = unit.map(|unit| printable(&unit).replace(['*', '?', '\\'], ""));
    let (num_items, num_bins) = (printout.instance.num_items(), packing.num_numbers());
    let header = Header { capitals: prefix.to_uppercase(), prefix, unit, num_items, num_bins, long_names, parts };
    header.write_into(out).and_then(|()| writeln!(out))
}

/// The letters and digits of a name, as an identifier that neither language reserves.
fn identifier(name: &str) -> String {
    let mut words: Vec<&str> =
        name.split(|next: char| !next.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if !words.first().is_some_and(|first| first.starts_with(char::is_alphabetic)) {
        words.insert(0, DEFAULT_PREFIX);
    }
    words.join("_").to_lowercase()
}

/// A string literal in plain ASCII. A question mark is escaped so that it starts no trigraph.
fn literal(text: &str) -> String {
    let mut literal = String::from('"');
    for byte in text.bytes() {
        // Writing to a string cannot fail.
        _ = match byte {
            b'"' | b'\\' | b'?' => write!(literal, r"\{}", char::from(byte)),
            b' '..=b'~' => write!(literal, "{}", char::from(byte)),
            _ => write!(literal, r"\{byte:03o}"),
        };
    }
    literal + "\""
}
