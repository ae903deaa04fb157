//! The report for people.

use std::collections::HashMap;
use std::io::{self, Write};

use splitpack_core::answer::Packed;
use splitpack_core::numbers::{Number, Piece};
use splitpack_core::{Size, each_width};
use unicode_width::UnicodeWidthStr;

use super::blocks::write_blocks;
use super::by_pattern::{Pattern, Patterns};
use super::contents::Usage;
use super::layout::{Layout, Located, layout_of};
use super::sink::{Notation, Sink, write_each};
use super::span::Span;
use super::summary::Summary;
use super::{Printout, WriteOptions};
use crate::escape::printable;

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
    let capacities = printout.stock().into_iter().flatten().map(|kind| (&*kind.name, kind.spec.capacity())).collect();
    let usage = Usage::of(printout, packing);
    let left_out = each_width!(layout_of(printout.instance, packing, printout.rules()), layout => {
        let notation = Notation::decimals(layout.scaled.scale);
        Listing { layout, printout, options, notation, capacities, usage }.write(out)
    })?;
    if left_out > 0 {
        writeln!(out, "... and {left_out} more lines. For all of them, add -o FILE or pipe the output.")?;
    }
    if options.bin.is_none() {
        printout.write_left_out(out, options.max_lines)?;
    }
    if options.summary_last { write!(out, "\n{summary}") } else { Ok(()) }
}

struct Listing<'a, N: Number> {
    layout: Layout<'a, N>,
    printout: &'a Printout<'a>,
    options: &'a WriteOptions,
    notation: Notation,
    /// Of each type of bin.
    capacities: HashMap<&'a str, &'a Size>,
    usage: Option<Usage<'a>>,
}

impl<N: Number> Listing<'_, N> {
    /// Returns the number of lines left out.
    fn write(&self, out: &mut dyn Write) -> io::Result<usize> {
        let (Layout { packing, bins, .. }, names) = (&self.layout, self.printout.instance.names());
        let max_lines = self.options.max_lines.unwrap_or(usize::MAX);
        let num_lines = if let Some(number) = self.options.bin {
            write_each(out, Span::find(packing, bins, number), |sink, bin| {
                let names: Vec<_> = bins.run(bin.run).items.iter().map(|&item| names.get(item as usize)).collect();
                self.spell_bins(sink, &bin, &names);
            })?;
            return Ok(0);
        } else if self.options.by_pattern {
            let patterns = Patterns::of(&self.layout, self.printout);
            write_each(out, patterns.list.iter().take(max_lines), |sink, it| self.spell_pattern(sink, it, &patterns))?;
            patterns.list.len()
        } else if self.options.by_item {
            let parts = self.layout.by_item();
            write_each(out, parts.iter().take(max_lines), |sink, part| self.spell_part(sink, part))?;
            parts.len()
        } else {
            let shown = max_lines.min(bins.num_runs());
            write_blocks(out, packing, bins, shown, names, |sink, run, names| self.spell_bins(sink, &run, names))?;
            bins.num_runs()
        };
        Ok(num_lines.saturating_sub(max_lines))
    }

    /// The line for some bins of a run. `names` has one for each part.
    #[inline]
    fn spell_bins(&self, sink: &mut Sink, &Span { run, ref first, ref count, .. }: &Span<N>, names: &[Option<&str>]) {
        let mut line_start = sink.buffer.len();
        self.spell_bin_numbers(sink, first, count, run).text(if *count == N::of(1) { ": " } else { ", each: " });
        for (position, (part, offset)) in self.layout.bins.run(run).parts().zip(self.layout.in_bin(run)).enumerate() {
            let part_start = sink.buffer.len();
            spell_name(sink.text(if position == 0 { "" } else { PART_SEPARATOR }), names[position], part.item);
            self.spell_amount(sink.text(" ("), part, &offset).text(")");
            if position > 0 {
                self.wrap(sink, &mut line_start, part_start);
            }
        }
        self.end_line(sink, run, line_start);
    }

    fn spell_pattern(&self, sink: &mut Sink, pattern: &Pattern<N>, patterns: &Patterns<N>) {
        let mut line_start = sink.buffer.len();
        let is_single = pattern.num_bins == N::of(1);
        sink.count(&pattern.num_bins).text(if is_single { " bin" } else { " bins" });
        self.spell_type(sink, pattern.run).text(if is_single { ": " } else { ", each: " });
        let run = self.layout.bins.run(pattern.run);
        let parts: Vec<_> = run.parts().map(|part| Piece { item: patterns.stand_in(part.item), ..part }).collect();
        let mut offsets = self.layout.in_bin(pattern.run);
        for (position, alike) in parts.chunk_by(|one, next| one == next && !self.layout.is_stored()).enumerate() {
            let (part, offset) = (alike[0].clone(), offsets.by_ref().take(alike.len()).min().unwrap_or_default());
            let part_start = sink.buffer.len();
            sink.text(if position == 0 { "" } else { PART_SEPARATOR }).show(alike.len()).text(" x ");
            match self.printout.instance.names().get(part.item as usize) {
                Some(name) => self.spell_amount(sink.text(&printable(name)).text(" ("), part, &offset).text(")"),
                None => self.spell_amount(sink, part, &offset),
            };
            if position > 0 {
                self.wrap(sink, &mut line_start, part_start);
            }
        }
        self.end_line(sink, pattern.run, line_start);
    }

    /// The size of a part, with that of its item if it is cut, and with its offset if that is asked for.
    #[inline]
    fn spell_amount<'s>(&self, sink: &'s mut Sink, part: Piece<&N>, offset: &N) -> &'s mut Sink {
        self.size(sink, part.size);
        if let Some(whole) = self.layout.scaled.sizes.get(part.item as usize).filter(|&whole| whole != part.size) {
            self.size(sink.text(" of "), whole);
        }
        if self.options.hex || self.layout.is_stored() { self.offset(sink.text(" at "), offset) } else { sink }
    }

    /// Ends the line of a bin with the room that is left in it.
    #[inline]
    fn end_line(&self, sink: &mut Sink, run: usize, mut line_start: usize) {
        let (load, scaled) = (&self.layout.load(run), &*self.layout.scaled);
        let part_start = sink.buffer.len();
        if let Some(capacity) = self.layout.packing.type_of(run).and_then(|name| self.capacities.get(name)) {
            let free = capacity.as_rational().minus(load.to_size(scaled.scale).as_rational());
            if free > 0 {
                sink.text(PART_SEPARATOR).text(&self.printout.show(&free.to_size(1))).text(" free");
            }
        } else if *load < scaled.capacity {
            self.size(sink.text(PART_SEPARATOR), &scaled.capacity.minus(load)).text(" free");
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

    /// The line for a part in a list of the items, after that for its item if it is the first.
    fn spell_part(&self, sink: &mut Sink, part: &Located<N>) {
        let whole = self.layout.scaled.sizes.get(part.item as usize).unwrap_or(&part.size);
        if part.offset_in_item.is_nil() {
            spell_name(sink, self.printout.instance.names().get(part.item as usize), part.item);
            self.size(sink.text(" ("), whole).text(if *whole == part.size { "): " } else { "):\n" });
        }
        if *whole != part.size {
            self.size(self.offset(sink.text("  from "), &part.offset_in_item).text(", "), &part.size);
            sink.text(if part.count == N::of(1) { " in " } else { " in each of " });
        }
        self.spell_bin_numbers(sink, &part.bin, &part.count, part.run);
        self.offset(sink.text(" at "), &part.offset_in_bin).text("\n");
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
        let Some(name) = self.layout.packing.type_of(run) else { return sink };
        sink.text(" (").text(&printable(name)).text(")")
    }

    #[inline]
    fn size<'s>(&self, sink: &'s mut Sink, units: &N) -> &'s mut Sink {
        match self.printout.unit {
            Some(unit) => sink.text(&unit.show(&units.to_size(self.layout.scaled.scale))),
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
