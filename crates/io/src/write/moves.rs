//! The moves of a repacking, in words and as CSV.

use std::io::{self, Write};

use splitpack_core::Move;

use super::sink::Sink;
use crate::escape::{printable, push_csv_cell};
use crate::unit::{Unit, show};

/// A line for each move, up to `max_lines`.
pub(super) fn write_text(
    out: &mut dyn Write,
    moves: &[Move],
    unit: Option<&Unit>,
    max_lines: Option<usize>,
) -> io::Result<()> {
    let mut sink = Sink::default();
    let (shown, left_out) = moves.split_at(max_lines.unwrap_or(usize::MAX).min(moves.len()));
    for step in shown {
        let name =
            step.name.as_deref().map_or_else(|| format!("item {}", step.item), |name| printable(name).into_owned());
        let what = format!("{} of {name}", show(&step.size, unit));
        match (step.from, step.to) {
            (Some(from), Some(to)) => sink.show(format_args!("move {what} from bin {from} to bin {to}\n")),
            (Some(from), None) => sink.show(format_args!("free {what} in bin {from}\n")),
            (None, Some(to)) => sink.show(format_args!("add {what} to bin {to}\n")),
            (None, None) => continue,
        };
        sink.drain_if_long(out)?;
    }
    if !left_out.is_empty() {
        sink.show(format_args!("... and {} more. For all of them, add --moves FILE.\n", left_out.len()));
    }
    sink.drain_to(out)
}

pub(super) fn write_csv(out: &mut dyn Write, moves: &[Move]) -> io::Result<()> {
    let mut sink = Sink::default();
    sink.text("item,name,size,from,to\n");
    for Move { item, name, size, from, to, .. } in moves {
        push_csv_cell(&mut sink.show(item).text(",").buffer, name.as_deref().unwrap_or_default());
        let [from, to] = [from, to].map(|bin| bin.map(|bin| bin.to_string()).unwrap_or_default());
        sink.show(format_args!(",{},{from},{to}\n", size.to_decimal_or_fraction()));
        sink.drain_if_long(out)?;
    }
    sink.drain_to(out)?;
    out.flush()
}
