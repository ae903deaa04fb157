//! The moves of a repacking, in words and as CSV.

use std::collections::HashMap;
use std::io::{self, Write};

use splitpack_core::places::Place;
use splitpack_core::{Move, Packing, RuledInstance};

use super::Printout;
use super::sink::Sink;
use crate::escape::{printable, push_csv_cell};
use crate::unit::{Unit, show};

/// The row of the stock that each bin is from, by the bin's number.
pub(super) type BinNames<'a> = HashMap<usize, &'a str>;

/// The names of the old and the new bins, if the old map came from a column. Its user knows them only by those.
pub(super) fn bin_names<'a>(printout: &'a Printout<'_>) -> BinNames<'a> {
    let old = printout.ruled.and_then(RuledInstance::origin).filter(|origin| origin.column.is_some());
    let maps = old.zip(printout.answer.packed()).into_iter().flat_map(|(old, new)| [old.packing(), &new.packing]);
    let in_map = |map: &'a Packing| {
        let named = move |place: Place| Some((place.bin as usize, map.type_of(place.run as usize)?));
        map.places().into_iter().flatten().filter_map(named)
    };
    maps.flat_map(in_map).collect()
}

/// A line for each move, up to `max_lines`.
pub(super) fn write_text(
    out: &mut dyn Write,
    moves: &[Move],
    names: &BinNames<'_>,
    unit: Option<&Unit>,
    max_lines: Option<usize>,
) -> io::Result<()> {
    let mut sink = Sink::default();
    let (shown, left_out) = moves.split_at(max_lines.unwrap_or(usize::MAX).min(moves.len()));
    for step in shown {
        let name =
            step.name.as_deref().map_or_else(|| format!("item {}", step.item), |name| printable(name).into_owned());
        let what = format!("{} of {name}", show(&step.size, unit));
        let with_name =
            |bin: usize| names.get(&bin).map_or(bin.to_string(), |name| format!("{bin} ({})", printable(name)));
        match (step.from.map(with_name), step.to.map(with_name)) {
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

pub(super) fn write_csv(out: &mut dyn Write, moves: &[Move], names: &BinNames<'_>) -> io::Result<()> {
    let mut sink = Sink::default();
    sink.text("item,name,size,from,to").text(if names.is_empty() { "\n" } else { ",from_type,to_type\n" });
    for Move { item, name, size, from, to, .. } in moves {
        push_csv_cell(&mut sink.show(item).text(",").buffer, name.as_deref().unwrap_or_default());
        let [old, new] = [from, to].map(|bin| bin.map(|bin| bin.to_string()).unwrap_or_default());
        sink.show(format_args!(",{},{old},{new}", size.to_decimal_or_fraction()));
        for bin in [from, to].into_iter().filter(|_| !names.is_empty()) {
            push_csv_cell(&mut sink.text(",").buffer, bin.and_then(|bin| names.get(&bin)).unwrap_or(&""));
        }
        sink.text("\n");
        sink.drain_if_long(out)?;
    }
    sink.drain_to(out)?;
    out.flush()
}
