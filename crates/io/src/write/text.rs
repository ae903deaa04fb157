//! The report for people.

use std::collections::HashMap;
use std::io::{self, Write};

use splitpack_core::answer::Packed;
use splitpack_core::numbers::{Bins, Number, Piece, Scaled};
use splitpack_core::{Names, Packing, Size, each_width};
use unicode_width::UnicodeWidthStr;

use super::blocks::{Block, write_blocks};
use super::by_pattern::Patterns;
use super::contents::Usage;
use super::one_bin::OneBin;
use super::sink::{Notation, Sink};
use super::spacing::{Spacing, spaced};
use super::summary::Summary;
use super::{Printout, WriteOptions};
use crate::escape::printable;
use crate::unit::{Unit, show};

const PART_SEPARATOR: &str = " | ";
const CONTINUATION: &[u8] = b"\n   ";

pub(super) fn write(out: &mut dyn Write, printout: &Printout<'_>, options: &WriteOptions) -> io::Result<()> {
    let Summary(summary) = Summary::of(printout);
    let moves = printout.moves().unwrap_or_default();
    let has_lines = |packed: &Packed| packed.packing.num_runs() + moves.len() + packed.unpacked().len() > 0;
    let packing = match printout.answer.packed() {
        Some(packed) if !options.summary && has_lines(packed) => &packed.packing,
        _ => return out.write_all(summary.as_bytes()),
    };
    if !options.summary_last {
        writeln!(out, "{summary}")?;
    }
    printout.write_what_to_do(out, options)?;
    let (names, unit) = (printout.instance.names(), printout.unit);
    let capacities = printout.stock().into_iter().flatten().map(|kind| (&*kind.name, kind.spec.capacity())).collect();
    let usage = Usage::of(printout, packing);
    let left_out = each_width!(spaced(printout.instance, packing, printout.rules()), (both, spacing) => {
        let (scaled, bins) = (&*both.scaled, &*both.bins);
        let notation = Notation::decimals(scaled.scale);
        let listing = Listing { scaled, bins, names, notation, unit, options, packing, capacities, spacing, usage };
        match options {
            WriteOptions { bin: Some(number), .. } => listing.write_one_bin(out, *number).map(|()| 0),
            WriteOptions { by_pattern: true, .. } => listing.write_by_pattern(out, printout),
            WriteOptions { by_item: true, .. } => listing.write_by_item(out),
            _ => listing.write_by_bin(out),
        }
    })?;
    if left_out > 0 {
        writeln!(out, "... and {left_out} more lines. For all of them, add -o FILE or pipe the output.")?;
    }
    if options.bin.is_none() {
        printout.write_left_out(out, options.max_lines)?;
    }
    if options.summary_last { write!(out, "\n{summary}") } else { Ok(()) }
}

struct Listing<'a, N> {
    scaled: &'a Scaled<N>,
    bins: &'a Bins<N>,
    names: &'a Names,
    notation: Notation,
    unit: Option<&'a Unit>,
    options: &'a WriteOptions,
    packing: &'a Packing,
    /// Of each type of bin.
    capacities: HashMap<&'a str, &'a Size>,
    spacing: Spacing<N>,
    usage: Option<Usage<'a>>,
}

impl<N: Number> Listing<'_, N> {
    /// Returns the number of lines left out.
    fn write_by_bin(&self, out: &mut dyn Write) -> io::Result<usize> {
        let shown = self.options.max_lines.unwrap_or(usize::MAX).min(self.bins.num_runs());
        write_blocks(out, self.bins, shown, self.names, |sink, block| self.spell_bins(sink, block))?;
        Ok(self.bins.num_runs() - shown)
    }

    fn write_one_bin(&self, out: &mut dyn Write, number: u64) -> io::Result<()> {
        let mut sink = Sink::default();
        if let Some(OneBin { number, run, .. }) = OneBin::find(number, self.bins, self.packing) {
            let mut names = self.bins.run(run).items.iter().map(|&item| self.names.get(item as usize));
            self.spell_bin(&mut sink, run, &number, &N::of(1), &mut names);
        }
        sink.drain_to(out)
    }

    fn spell_bins(&self, sink: &mut Sink, block: Block<'_, N>) {
        let (mut bin, mut names) = (block.first_bin, block.names.into_iter());
        for (index, run) in block.runs.clone().zip(self.bins.runs_in(block.runs)) {
            bin = self.packing.number_of(index).map_or(bin, N::of);
            self.spell_bin(sink, index, &bin, &run.count(), &mut names);
            bin += &run.count();
        }
    }

    /// The line for `count` bins of a run, from the `first` on. `names` has one for each part.
    #[inline]
    fn spell_bin<'n>(
        &self,
        sink: &mut Sink,
        run: usize,
        first: &N,
        count: &N,
        names: &mut impl Iterator<Item = Option<&'n str>>,
    ) {
        let mut line_start = sink.buffer.len();
        self.spell_bin_numbers(sink, first, count, run).text(if *count == N::of(1) { ": " } else { ", each: " });
        for (position, (part, offset)) in
            self.bins.run(run).parts().zip(self.spacing.in_bin(self.bins, run)).enumerate()
        {
            let part_start = sink.buffer.len();
            spell_name(sink.text(if position == 0 { "" } else { PART_SEPARATOR }), names.next().flatten(), part.item);
            self.spell_amount(sink.text(" ("), part, &offset).text(")");
            if position > 0 {
                self.wrap(sink, &mut line_start, part_start);
            }
        }
        self.end_line(sink, run, line_start);
    }

    /// A line for each pattern. Returns the number of lines left out.
    fn write_by_pattern(&self, out: &mut dyn Write, printout: &Printout<'_>) -> io::Result<usize> {
        let patterns = Patterns::of(self.scaled, printout, self.bins, self.packing);
        let shown = self.options.max_lines.unwrap_or(usize::MAX).min(patterns.list.len());
        let mut sink = Sink::default();
        for pattern in &patterns.list[..shown] {
            let mut line_start = sink.buffer.len();
            let is_single = pattern.num_bins == N::of(1);
            sink.count(&pattern.num_bins).text(if is_single { " bin" } else { " bins" });
            self.spell_type(&mut sink, pattern.run).text(if is_single { ": " } else { ", each: " });
            let run = self.bins.run(pattern.run);
            let parts: Vec<_> = run.parts().map(|part| Piece { item: patterns.stand_in(part.item), ..part }).collect();
            let mut offsets = self.spacing.in_bin(self.bins, pattern.run);
            let are_alike =
                |a: &Piece<&N>, b: &Piece<&N>| (a.item, a.size) == (b.item, b.size) && !self.spacing.is_stored();
            for (position, alike) in parts.chunk_by(are_alike).enumerate() {
                let offset = offsets.by_ref().take(alike.len()).min().unwrap_or_default();
                let part_start = sink.buffer.len();
                sink.text(if position == 0 { "" } else { PART_SEPARATOR }).show(alike.len()).text(" x ");
                let part = Piece { item: alike[0].item, size: alike[0].size };
                match self.names.get(part.item as usize) {
                    Some(name) => self.spell_amount(sink.text(&printable(name)).text(" ("), part, &offset).text(")"),
                    None => self.spell_amount(&mut sink, part, &offset),
                };
                if position > 0 {
                    self.wrap(&mut sink, &mut line_start, part_start);
                }
            }
            self.end_line(&mut sink, pattern.run, line_start);
            sink.drain_if_long(out)?;
        }
        sink.drain_to(out).map(|()| patterns.list.len() - shown)
    }

    /// The size of a part, with that of its item if it is cut, and with its offset if that is asked for.
    #[inline]
    fn spell_amount<'s>(&self, sink: &'s mut Sink, part: Piece<&N>, offset: &N) -> &'s mut Sink {
        self.size(sink, part.size);
        if let Some(whole) = self.scaled.sizes.get(part.item as usize).filter(|&whole| whole != part.size) {
            self.size(sink.text(" of "), whole);
        }
        if self.options.hex || self.spacing.is_stored() {
            self.offset(sink.text(" at "), offset);
        }
        sink
    }

    /// Ends the line of a bin with the room that is left in it.
    #[inline]
    fn end_line(&self, sink: &mut Sink, run: usize, mut line_start: usize) {
        let load = &self.spacing.load(self.bins, run);
        let part_start = sink.buffer.len();
        if let Some(capacity) = self.packing.type_of(run).and_then(|name| self.capacities.get(name)) {
            let free = Size::try_from(capacity.as_rational().minus(load.to_size(self.scaled.scale).as_rational()));
            if let Ok(free) = free
                && !free.is_zero()
            {
                sink.text(PART_SEPARATOR).text(&show(&free, self.unit)).text(" free");
            }
        } else if *load < self.scaled.capacity {
            self.size(sink.text(PART_SEPARATOR), &self.scaled.capacity.minus(load)).text(" free");
        }
        if sink.buffer.len() > part_start {
            self.wrap(sink, &mut line_start, part_start);
        }
        for words in self.usage.iter().flat_map(|usage| usage.in_words(run)) {
            let part_start = sink.buffer.len();
            self.wrap(sink.text(PART_SEPARATOR).text(&words), &mut line_start, part_start);
        }
        sink.text("\n");
    }

    /// Moves the last part to a new line if it has made this one too long.
    #[inline]
    fn wrap(&self, sink: &mut Sink, line_start: &mut usize, part_start: usize) {
        let (line, max_width) = (&sink.buffer[*line_start..], self.options.max_width.unwrap_or(usize::MAX));
        if line.len() > max_width && String::from_utf8_lossy(line).width() > max_width {
            sink.buffer.splice(part_start..part_start, CONTINUATION.iter().copied());
            *line_start = part_start + 1;
        }
    }

    /// A line for each part. Returns the number of lines left out.
    fn write_by_item(&self, out: &mut dyn Write) -> io::Result<usize> {
        let (parts, mut sink) =
            (self.spacing.by_item(self.bins, self.packing, self.scaled.sizes.len()), Sink::default());
        let shown = self.options.max_lines.unwrap_or(usize::MAX).min(parts.len());
        for part in &parts[..shown] {
            let whole = self.scaled.sizes.get(part.item as usize).unwrap_or(&part.size);
            if part.offset_in_item.is_nil() {
                spell_name(&mut sink, self.names.get(part.item as usize), part.item);
                self.size(sink.text(" ("), whole).text(if *whole == part.size { "): " } else { "):\n" });
            }
            if *whole != part.size {
                self.size(self.offset(sink.text("  from "), &part.offset_in_item).text(", "), &part.size);
                sink.text(if part.count == N::of(1) { " in " } else { " in each of " });
            }
            self.offset(
                self.spell_bin_numbers(&mut sink, &part.bin, &part.count, part.run).text(" at "),
                &part.offset_in_bin,
            )
            .text("\n");
            sink.drain_if_long(out)?;
        }
        sink.drain_to(out).map(|()| parts.len() - shown)
    }

    fn spell_bin_numbers<'s>(&self, sink: &'s mut Sink, first: &N, count: &N, run: usize) -> &'s mut Sink {
        let one = N::of(1);
        if *count == one {
            sink.text("bin ").count(first)
        } else {
            sink.text("bins ").count(first).text("-").count(&first.plus(count).minus(&one))
        };
        self.spell_type(sink, run)
    }

    fn spell_type<'s>(&self, sink: &'s mut Sink, run: usize) -> &'s mut Sink {
        if let Some(name) = self.packing.type_of(run) {
            sink.text(" (").text(&printable(name)).text(")");
        }
        sink
    }

    #[inline]
    fn size<'s>(&self, sink: &'s mut Sink, units: &N) -> &'s mut Sink {
        match self.unit {
            Some(unit) => sink.text(&unit.show(&units.to_size(self.scaled.scale))),
            None => sink.size(units, self.notation),
        }
    }

    fn offset<'s>(&self, sink: &'s mut Sink, units: &N) -> &'s mut Sink {
        if self.options.hex { sink.hex(units, self.notation) } else { self.size(sink, units) }
    }
}

#[inline]
fn spell_name(sink: &mut Sink, name: Option<&str>, item: u32) {
    match name {
        Some(name) => sink.text(&printable(name)),
        None => sink.text("item ").whole(item),
    };
}
