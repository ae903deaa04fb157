//! The moves of a repacking, and its steps if it keeps addresses, in words and as CSV.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

use splitpack_core::addresses::{Address, Step};
use splitpack_core::places::Place;
use splitpack_core::{Move, Packing, RuledInstance, Size};

use super::{Printout, WriteOptions};
use crate::escape::{csv_cell, name_or_number, printable};

const SCRIPT_IS_NOT_STORED: &str =
    "These are only the changes of each bin's amounts. A packing file does not store the script.";

impl Printout<'_> {
    /// Writes the moves as CSV.
    pub fn write_moves(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut out, names) = (BufWriter::new(out), self.bin_names());
        writeln!(out, "item,name,size,from,to{}", if names.is_empty() { "" } else { ",from_type,to_type" })?;
        for Move { item, name, size, from, to, .. } in self.moves().unwrap_or_default() {
            let name = csv_cell(name.as_deref().unwrap_or_default());
            let [old, new] = [from, to].map(|bin| bin.map(|bin| bin.to_string()).unwrap_or_default());
            write!(out, "{item},{name},{},{old},{new}", size.to_decimal_or_fraction())?;
            for bin in [from, to].into_iter().filter(|_| !names.is_empty()) {
                write!(out, ",{}", csv_cell(bin.and_then(|bin| names.get(&bin)).unwrap_or(&"")))?;
            }
            writeln!(out)?;
        }
        out.flush()
    }

    /// Writes the steps as CSV.
    pub fn write_script(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let cells = |address: &Option<Address>| match address {
            Some(Address { bin: Some(bin), offset }) => format!("{bin},{}", offset.to_decimal_or_fraction()),
            Some(Address { bin: None, offset }) => format!("scratch,{}", offset.to_decimal_or_fraction()),
            None => ",".to_owned(),
        };
        writeln!(out, "name,size,offset_in_item,from,from_offset,to,to_offset")?;
        for Step { item, name, size, offset_in_item, from, to, .. } in self.steps().unwrap_or_default() {
            let name = name.clone().unwrap_or_else(|| item.to_string());
            let [size, offset] = [size, offset_in_item].map(Size::to_decimal_or_fraction);
            writeln!(out, "{},{size},{offset},{},{}", csv_cell(&name), cells(from), cells(to))?;
        }
        out.flush()
    }

    /// A paragraph with the steps, or else with the moves, if there are any.
    pub(super) fn write_what_to_do(&self, out: &mut dyn Write, options: &WriteOptions) -> io::Result<()> {
        let (steps, moves) = (self.steps().unwrap_or_default(), self.moves().unwrap_or_default());
        if !steps.is_empty() {
            let place = |Address { bin, offset }: &Address| {
                let bin = bin.map_or_else(|| "scratch".to_owned(), |bin| format!("bin {bin}"));
                match options.hex && offset.is_whole() {
                    true => format!("{bin} at {:#x}", offset.as_rational().numer()),
                    false => format!("{bin} at {}", self.show(offset)),
                }
            };
            write_lines(out, steps, options, "script", |Step { item, name, size, from, to, .. }| {
                self.instruction(
                    size,
                    &name_or_number(name.as_deref(), *item),
                    [from, to].map(|it| it.as_ref().map(place)),
                )
            })?;
        } else if !moves.is_empty() {
            let names = self.bin_names();
            let place = |bin| match names.get(&bin) {
                Some(name) => format!("bin {bin} ({})", printable(name)),
                None => format!("bin {bin}"),
            };
            write_lines(out, moves, options, "moves", |Move { item, name, size, from, to, .. }| {
                self.instruction(size, &name_or_number(name.as_deref(), *item), [from, to].map(|it| it.map(place)))
            })?;
            if self.repacking().is_some_and(|repacking| repacking.script.is_some()) {
                writeln!(out, "{SCRIPT_IS_NOT_STORED}")?;
            }
        } else {
            return Ok(());
        }
        writeln!(out)
    }

    /// The line that says what to do with some of an item, given the places that it leaves and enters.
    fn instruction(&self, size: &Size, name: &str, places: [Option<String>; 2]) -> String {
        let size = self.show(size);
        match places {
            [Some(from), Some(to)] => format!("move {size} of {name} from {from} to {to}\n"),
            [Some(from), None] => format!("free {size} of {name} in {from}\n"),
            [None, Some(to)] => format!("add {size} of {name} to {to}\n"),
            [None, None] => String::new(),
        }
    }

    /// The steps, if the repacking keeps addresses and was not read from a file.
    pub(super) fn steps(&self) -> Option<&[Step]> {
        self.repacking()?.script.as_ref()?.steps.as_deref()
    }

    /// The row of the stock that each old and new bin is from, by the bin's number, if the old map came from a column. Its
    /// user knows the bins only by those names.
    fn bin_names<'a>(&'a self) -> HashMap<usize, &'a str> {
        let old = self.ruled.and_then(RuledInstance::origin).filter(|origin| origin.column.is_some());
        let maps = old.zip(self.answer.packed()).into_iter().flat_map(|(old, new)| [old.packing(), &new.packing]);
        let in_map = |map: &'a Packing| {
            let named = move |place: Place| Some((place.bin as usize, map.type_of(place.run as usize)?));
            map.places().into_iter().flatten().filter_map(named)
        };
        maps.flat_map(in_map).collect()
    }
}

/// As many lines as the options allow, and then the flag that gives them all.
fn write_lines<T>(
    out: &mut dyn Write,
    entries: &[T],
    options: &WriteOptions,
    flag: &str,
    line: impl Fn(&T) -> String,
) -> io::Result<()> {
    let (shown, left_out) = entries.split_at(options.max_lines.unwrap_or(usize::MAX).min(entries.len()));
    shown.iter().try_for_each(|entry| out.write_all(line(entry).as_bytes()))?;
    match left_out.len() {
        0 => Ok(()),
        num_more => writeln!(out, "... and {num_more} more. For all of them, add --{flag} FILE."),
    }
}
