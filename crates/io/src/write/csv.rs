//! The memory map: a row for each part.

use std::io::{self, Write};

use splitpack_core::answer::{Objective, Packed};
use splitpack_core::each_width;
use splitpack_core::numbers::Number;

use super::blocks::write_blocks;
use super::by_pattern::Patterns;
use super::contents::Usage;
use super::layout::{Layout, Located, layout_of};
use super::sink::{Notation, Sink, write_each};
use super::span::Span;
use super::{Printout, WriteOptions};
use crate::escape::csv_cell;

const MAP_HEADER: &str = "bin,count,item,name,size,offset_in_bin,offset_in_item";
const PATTERN_HEADER: &str = "pattern,count,item,name,size,offset_in_bin";
const SUMMARY_HEADER: &str =
    "algorithm,k,capacity,num_bins,lower_bound,optimal,proof,capacity_lower_bound,cuts,cuts_lower_bound";

/// The header for answers like this one.
pub(super) fn header(options: &WriteOptions, printout: Option<&Printout<'_>>) -> String {
    let mut header = String::from(match options {
        WriteOptions { summary: true, .. } => SUMMARY_HEADER,
        WriteOptions { by_pattern: true, bin: None, .. } => PATTERN_HEADER,
        _ => MAP_HEADER,
    });
    let Some(printout) = printout else { return header };
    let has_stock = printout.stock().is_some();
    if options.summary {
        let values: &[&str] = match printout.answer.packed().map(|packed| &packed.objective) {
            Some(Objective::LeftOut(_)) => &["left_out"],
            Some(Objective::Moved(_)) if has_stock => &["cost", "moved"],
            Some(Objective::Moved(_)) => &["moved"],
            Some(Objective::Fill { .. }) if has_stock => &["fill"],
            _ if has_stock => &["cost"],
            _ => &[],
        };
        header.extend(values.iter().map(|value| format!(",{value},{value}_lower_bound")));
    } else {
        header.extend(has_stock.then_some(",type"));
        for resource in printout.resources().iter().filter(|_| !printout.is_stored) {
            header.extend(["item", "bin"].map(|of| format!(",{}", csv_cell(&format!("{}_of_{of}", resource.name)))));
        }
    }
    header
}

/// The cells that stand before and after each row, with their commas.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame<'a> {
    pub(super) prefix: &'a str,
    pub(super) suffix: &'a str,
}

/// The rows under the header.
pub(super) fn write_rows(
    out: &mut dyn Write,
    printout: &Printout<'_>,
    options: &WriteOptions,
    frame: Frame<'_>,
) -> io::Result<()> {
    let Some(packed) = printout.answer.packed() else { return Ok(()) };
    if options.summary {
        return write_summary(out, printout, packed, frame);
    }
    let (instance, packing) = (printout.instance, &packed.packing);
    let usage = &Usage::of(printout, packing);
    each_width!(layout_of(instance, packing, printout.rules()), layout => {
        let notation = Notation::decimals(layout.scaled.scale);
        Table { layout, notation, frame, options, usage }.write(out, printout)
    })?;
    // An item that is left out has no bin, no count and no offsets.
    write_each(out, packed.unpacked().iter().filter(|_| options.bin.is_none()), |sink, &item| {
        let size = instance.size(item).filter(|_| !printout.is_stored).map(|size| size.to_decimal_or_fraction());
        let name = csv_cell(instance.names().get(item).unwrap_or_default());
        sink.text(frame.prefix).show(format_args!(",,{item},{name},{}", size.unwrap_or_default()));
        sink.text(if options.by_pattern { "," } else { ",," }).text(if printout.stock().is_some() { "," } else { "" });
        usage.iter().for_each(|usage| usage.spell_cells(sink, item, None));
        sink.text(frame.suffix).text("\n");
    })
}

struct Table<'a, N: Number> {
    layout: Layout<'a, N>,
    notation: Notation,
    frame: Frame<'a>,
    options: &'a WriteOptions,
    usage: &'a Option<Usage<'a>>,
}

impl<N: Number> Table<'_, N> {
    fn write(&self, out: &mut dyn Write, printout: &Printout<'_>) -> io::Result<()> {
        let (layout @ Layout { packing, bins, .. }, names) = (&self.layout, printout.instance.names());
        let spell = |sink: &mut Sink, part: Located<N>| self.spell(sink, &part, names.get(part.item as usize));
        if let Some(number) = self.options.bin {
            let Some(bin) = Span::find(packing, bins, number) else { return Ok(()) };
            write_each(out, layout.located(bin, &layout.in_item()), spell)
        } else if self.options.by_pattern {
            self.write_patterns(out, printout)
        } else if self.options.by_item {
            write_each(out, layout.by_item(), spell)
        } else {
            let in_item = layout.in_item();
            write_blocks(out, packing, bins, bins.num_runs(), names, |sink, run, names| {
                layout.located(run, &in_item).zip(names).for_each(|(part, name)| self.spell(sink, &part, *name));
            })
        }
    }

    fn write_patterns(&self, out: &mut dyn Write, printout: &Printout<'_>) -> io::Result<()> {
        let (patterns, names) = (Patterns::of(&self.layout, printout), printout.instance.names());
        write_each(out, patterns.list.iter().enumerate(), |sink, (number, pattern)| {
            for (part, offset) in self.layout.bins.run(pattern.run).parts().zip(self.layout.in_bin(pattern.run)) {
                let item = patterns.stand_in(part.item);
                sink.text(self.frame.prefix).show(number).text(",").count(&pattern.num_bins);
                self.spell_part(sink, item, names.get(item as usize), part.size, &offset);
                self.end_row(sink, item, pattern.run);
            }
        })
    }

    #[inline]
    fn spell(&self, sink: &mut Sink, part: &Located<N>, name: Option<&str>) {
        sink.text(self.frame.prefix).count(&part.bin).text(",").count(&part.count);
        self.spell_part(sink, part.item, name, &part.size, &part.offset_in_bin);
        self.spell_offset(sink.text(","), &part.offset_in_item);
        self.end_row(sink, part.item, part.run);
    }

    #[inline]
    fn spell_part(&self, sink: &mut Sink, item: u32, name: Option<&str>, size: &N, offset_in_bin: &N) {
        sink.text(",").whole(item).text(",").text(&csv_cell(name.unwrap_or_default()));
        self.spell_offset(sink.text(",").size(size, self.notation).text(","), offset_in_bin);
    }

    #[inline]
    fn spell_offset<'s>(&self, sink: &'s mut Sink, offset: &N) -> &'s mut Sink {
        if self.options.hex { sink.hex(offset, self.notation) } else { sink.size(offset, self.notation) }
    }

    #[inline]
    fn end_row(&self, sink: &mut Sink, item: u32, run: usize) {
        if let Some(name) = self.layout.packing.type_of(run) {
            sink.text(",").text(&csv_cell(name));
        }
        self.usage.iter().for_each(|usage| usage.spell_cells(sink, item as usize, Some(run)));
        sink.text(self.frame.suffix).text("\n");
    }
}

fn write_summary(out: &mut dyn Write, printout: &Printout<'_>, packed: &Packed, frame: Frame<'_>) -> io::Result<()> {
    let (spec, (cuts, least_cuts)) = (printout.instance.spec(), printout.cuts(packed));
    let least_capacity = match &packed.objective {
        Objective::Capacity { bound, .. } => bound.value().to_decimal_or_fraction(),
        _ => String::new(),
    };
    let capacity = spec.capacity().to_decimal_or_fraction();
    write!(out, "{}{},{},{capacity},", frame.prefix, csv_cell(printout.algorithm), spec.k())?;
    write!(out, "{},{},{},", packed.packing.num_bins(), packed.bins.bins(), packed.is_optimal())?;
    write!(out, "{},{least_capacity},{cuts},{}", packed.bound().proof().kind(), least_cuts.value())?;
    let own_value = match &packed.objective {
        Objective::Fill { fill, bound } => Some((fill, bound)),
        Objective::Moved(repacking) => Some((&repacking.moved, &repacking.bound)),
        Objective::LeftOut(omission) => Some((&omission.value, &omission.bound)),
        _ => None,
    };
    for (value, bound) in packed.cost().into_iter().chain(own_value) {
        write!(out, ",{},{}", value.to_decimal_or_fraction(), bound.value().to_decimal_or_fraction())?;
    }
    writeln!(out, "{}", frame.suffix)
}
