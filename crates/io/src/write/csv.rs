//! The memory map: a row for each part.

use std::io::{self, Write};

use splitpack_core::answer::{Objective, Packed};
use splitpack_core::numbers::{Bins, Number, Scaled};
use splitpack_core::{Instance, Packing, each_width};

use super::blocks::{Block, write_blocks};
use super::by_pattern::Patterns;
use super::contents::Usage;
use super::one_bin::OneBin;
use super::sink::{Notation, Sink, write_each};
use super::spacing::{Located, Spacing, spaced};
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
    each_width!(spaced(instance, packing, printout.rules()), (both, spacing) => {
        let notation = Notation::decimals(both.scaled.scale);
        let style = RowStyle { notation, frame, has_hex_offsets: options.hex, packing, spacing, usage };
        match options {
            WriteOptions { bin: Some(number), .. } => style.write_one_bin(out, instance, &both.bins, *number),
            WriteOptions { by_pattern: true, .. } => style.write_patterns(out, &both.scaled, printout, &both.bins),
            WriteOptions { by_item: true, .. } => style.write_by_item(out, instance, &both.bins),
            _ => style.write_by_bin(out, instance, &both.bins),
        }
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

struct RowStyle<'a, N> {
    notation: Notation,
    frame: Frame<'a>,
    has_hex_offsets: bool,
    packing: &'a Packing,
    spacing: Spacing<N>,
    usage: &'a Option<Usage<'a>>,
}

impl<N: Number> RowStyle<'_, N> {
    fn write_by_item(&self, out: &mut dyn Write, instance: &Instance, bins: &Bins<N>) -> io::Result<()> {
        let mut sink = Sink::default();
        for part in self.spacing.by_item(bins, self.packing, instance.num_items()) {
            self.spell(&mut sink, &part, instance.names().get(part.item as usize));
            sink.drain_if_long(out)?;
        }
        sink.drain_to(out)
    }

    fn write_one_bin(&self, out: &mut dyn Write, instance: &Instance, bins: &Bins<N>, number: u64) -> io::Result<()> {
        let Some(OneBin { number, run, num_before }) = OneBin::find(number, bins, self.packing) else { return Ok(()) };
        let (mut sink, in_item) = (Sink::default(), self.spacing.in_item(bins, instance.num_items()));
        for part in self.spacing.located(bins, run, number.minus(&num_before), &in_item) {
            self.spell(&mut sink, &part.in_one_bin(&num_before), instance.names().get(part.item as usize));
        }
        sink.drain_to(out)
    }

    fn write_by_bin(&self, out: &mut dyn Write, instance: &Instance, bins: &Bins<N>) -> io::Result<()> {
        let offsets = self.spacing.in_item(bins, instance.num_items());
        let spell = |sink: &mut Sink, block: Block<'_, N>| self.spell_block(sink, bins, block, &offsets);
        write_blocks(out, bins, bins.num_runs(), instance.names(), spell)
    }

    fn spell_block(&self, sink: &mut Sink, bins: &Bins<N>, block: Block<'_, N>, offsets_in_item: &[N]) {
        let (mut bin, mut names) = (block.first_bin, block.names.into_iter());
        for (index, run) in block.runs.clone().zip(bins.runs_in(block.runs)) {
            bin = self.packing.number_of(index).map_or(bin, N::of);
            for part in self.spacing.located(bins, index, bin.clone(), offsets_in_item) {
                self.spell(sink, &part, names.next().flatten());
            }
            bin += &run.count();
        }
    }

    fn write_patterns(
        &self,
        out: &mut dyn Write,
        scaled: &Scaled<N>,
        printout: &Printout<'_>,
        bins: &Bins<N>,
    ) -> io::Result<()> {
        let (patterns, names) = (Patterns::of(scaled, printout, bins, self.packing), printout.instance.names());
        let mut sink = Sink::default();
        for (number, pattern) in patterns.list.iter().enumerate() {
            for (part, offset) in bins.run(pattern.run).parts().zip(self.spacing.in_bin(bins, pattern.run)) {
                let item = patterns.stand_in(part.item);
                sink.text(self.frame.prefix).show(number).text(",").count(&pattern.num_bins).text(",").whole(item);
                sink.text(",").text(&csv_cell(names.get(item as usize).unwrap_or_default()));
                sink.text(",").size(part.size, self.notation);
                self.spell_offset(&mut sink, &offset);
                self.end_row(&mut sink, item, pattern.run);
            }
            sink.drain_if_long(out)?;
        }
        sink.drain_to(out)
    }

    #[inline]
    fn spell(&self, sink: &mut Sink, part: &Located<N>, name: Option<&str>) {
        sink.text(self.frame.prefix).count(&part.bin).text(",").count(&part.count).text(",").whole(part.item).text(",");
        sink.text(&csv_cell(name.unwrap_or_default())).text(",").size(&part.size, self.notation);
        self.spell_offset(sink, &part.offset_in_bin);
        self.spell_offset(sink, &part.offset_in_item);
        self.end_row(sink, part.item, part.run);
    }

    #[inline]
    fn spell_offset(&self, sink: &mut Sink, offset: &N) {
        if self.has_hex_offsets {
            sink.text(",").hex(offset, self.notation);
        } else {
            sink.text(",").size(offset, self.notation);
        }
    }

    #[inline]
    fn end_row(&self, sink: &mut Sink, item: u32, run: usize) {
        if let Some(name) = self.packing.type_of(run) {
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
