//! The memory map: a row for each part.

use std::io::{self, Write};

use splitpack_core::each_width;
use splitpack_core::internal::{Bins, Number};

use super::Report;
use super::blocks::{Block, write_blocks};
use super::sink::{Notation, Sink};
use crate::escape::push_csv_cell;

const MAP_HEADER: &str = "bin,count,item,name,size,offset_in_bin,offset_in_item";
const SUMMARY_HEADER: &str = "algorithm,k,capacity,num_bins,lower_bound,optimal,proof,capacity_lower_bound";

pub(super) fn header(is_summary: bool) -> &'static str {
    if is_summary { SUMMARY_HEADER } else { MAP_HEADER }
}

/// The rows under the header, each after `prefix`.
pub(super) fn write_rows(out: &mut dyn Write, report: &Report<'_>, is_summary: bool, prefix: &str) -> io::Result<()> {
    if is_summary { write_summary(out, report, prefix) } else { write_map(out, report, prefix) }
}

fn write_map(out: &mut dyn Write, report: &Report<'_>, prefix: &str) -> io::Result<()> {
    let (instance, packing) = (report.instance, &report.solution.packing);
    let notation = Notation::decimals(packing.scale());
    each_width!(packing.bins(), bins => {
        let offsets = offsets_in_item(bins, instance.num_items());
        write_blocks(out, bins, bins.num_runs(), instance.names(), |sink, block| spell_rows(sink, bins, block, &offsets, notation, prefix))
    })
}

fn spell_rows<N: Number>(
    sink: &mut Sink,
    bins: &Bins<N>,
    block: Block<'_, N>,
    offsets_in_item: &[N],
    notation: Notation,
    prefix: &str,
) {
    let mut details = block.names.into_iter().zip(&offsets_in_item[bins.parts_of(block.runs.start).start..]);
    let mut bin = block.first_bin;
    for run in bins.runs_in(block.runs) {
        let count = run.count();
        let mut offset_in_bin = N::default();
        for (part, (name, offset_in_item)) in run.parts().zip(&mut details) {
            sink.text(prefix).count(&bin).text(",").count(&count).text(",").whole(part.item).text(",");
            push_csv_cell(&mut sink.buffer, name.unwrap_or_default());
            sink.text(",").size(part.size, notation).text(",").size(&offset_in_bin, notation);
            sink.text(",").size(offset_in_item, notation).text("\n");
            offset_in_bin += part.size;
        }
        bin += &count;
    }
}

/// A pass of its own is several times faster: its cache misses overlap.
fn offsets_in_item<N: Number>(bins: &Bins<N>, num_items: usize) -> Vec<N> {
    let mut packed = vec![N::default(); num_items];
    let mut offsets = Vec::with_capacity(bins.items().len());
    bins.runs().for_each(|run| offsets.extend(run.amounts.iter().map(|size| run.across_run(size))));
    for (amount, &item) in offsets.iter_mut().zip(bins.items()) {
        if let Some(sum) = packed.get_mut(item as usize) {
            *amount = std::mem::replace(sum, sum.plus(amount));
        }
    }
    offsets
}

fn write_summary(out: &mut dyn Write, report: &Report<'_>, prefix: &str) -> io::Result<()> {
    let mut sink = Sink::default();
    let (spec, solution) = (report.instance.spec(), report.solution);
    sink.text(prefix);
    push_csv_cell(&mut sink.buffer, report.algorithm);
    sink.show(format_args!(",{},{},", spec.k(), spec.capacity().to_decimal_or_fraction()));
    sink.show(format_args!("{},{},{},", solution.packing.num_bins(), solution.lower_bound.bins(), report.is_optimal()));
    sink.text(report.capacity_bound.map_or(solution.lower_bound.proof(), |bound| &bound.proof).kind()).text(",");
    sink.text(&report.capacity_bound.map(|bound| bound.capacity.to_decimal_or_fraction()).unwrap_or_default())
        .text("\n")
        .drain_to(out)
}
