//! The steps of a repacking that keeps addresses, in words and as CSV.

use std::io::{self, Write};

use splitpack_core::addresses::{Address, Step};

use super::sink::Sink;
use super::{Printout, WriteOptions};
use crate::escape::{printable, push_csv_cell};

/// A line for each step, up to the most that the options allow.
pub(super) fn write_text(
    out: &mut dyn Write,
    steps: &[Step],
    printout: &Printout<'_>,
    options: &WriteOptions,
) -> io::Result<()> {
    let mut sink = Sink::default();
    let (shown, left_out) = steps.split_at(options.max_lines.unwrap_or(usize::MAX).min(steps.len()));
    let place = |Address { bin, offset }: &Address| {
        let bin = bin.map_or_else(|| "scratch".to_owned(), |bin| format!("bin {bin}"));
        match options.hex && offset.is_whole() {
            true => format!("{bin} at {:#x}", offset.as_rational().numer()),
            false => format!("{bin} at {}", printout.show(offset)),
        }
    };
    for Step { item, name, size, from, to, .. } in shown {
        let name = name.as_deref().map_or_else(|| format!("item {item}"), |name| printable(name).into_owned());
        let what = format!("{} of {name}", printout.show(size));
        match (from.as_ref().map(place), to.as_ref().map(place)) {
            (Some(from), Some(to)) => sink.show(format_args!("move {what} from {from} to {to}\n")),
            (Some(from), None) => sink.show(format_args!("free {what} in {from}\n")),
            (None, to) => sink.show(format_args!("add {what} to {}\n", to.unwrap_or_default())),
        };
        sink.drain_if_long(out)?;
    }
    if !left_out.is_empty() {
        sink.show(format_args!("... and {} more. For all of them, add --script FILE.\n", left_out.len()));
    }
    sink.drain_to(out)
}

pub(super) fn write_csv(out: &mut dyn Write, steps: &[Step]) -> io::Result<()> {
    let mut sink = Sink::default();
    sink.text("name,size,offset_in_item,from,from_offset,to,to_offset\n");
    for Step { item, name, size, offset_in_item, from, to, .. } in steps {
        push_csv_cell(&mut sink.buffer, &name.clone().unwrap_or_else(|| item.to_string()));
        sink.show(format_args!(",{},{}", size.to_decimal_or_fraction(), offset_in_item.to_decimal_or_fraction()));
        for address in [from, to] {
            match address {
                Some(Address { bin: Some(bin), offset }) => {
                    sink.show(format_args!(",{bin},{}", offset.to_decimal_or_fraction()))
                }
                Some(Address { bin: None, offset }) => sink.text(",scratch,").text(&offset.to_decimal_or_fraction()),
                None => sink.text(",,"),
            };
        }
        sink.text("\n").drain_if_long(out)?;
    }
    sink.finish(out)
}
