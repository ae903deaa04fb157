//! The memory map: a row for each part.

use std::io;

use splitpack_core::internal::{Bins, Number};
use splitpack_core::{Instance, each_width};

use super::Report;
use super::sink::{Notation, Sink};
use crate::escape::push_csv_cell;

pub(super) fn write_map(sink: &mut Sink<'_>, report: &Report<'_>) -> io::Result<()> {
    let packing = &report.solution.packing;
    sink.text("bin,count,item,name,size,offset_in_bin,offset_in_item\n");
    each_width!(packing.bins(), bins => write_rows(sink, bins, Notation::decimals(packing.scale()), report.instance))
}

fn write_rows<N: Number>(
    sink: &mut Sink<'_>,
    bins: &Bins<N>,
    notation: Notation,
    instance: &Instance,
) -> io::Result<()> {
    let mut offsets_in_item = offsets_in_item(bins, instance.num_items()).into_iter();
    let mut bin = N::default();
    for run in bins.runs() {
        let count = run.count();
        let mut offset_in_bin = N::default();
        for (part, offset_in_item) in run.parts().zip(&mut offsets_in_item) {
            sink.count(&bin).text(",").count(&count).text(",").whole(part.item).text(",");
            push_csv_cell(&mut sink.buffer, instance.names().get(part.item as usize).unwrap_or_default());
            sink.text(",").size(part.size, notation).text(",").size(&offset_in_bin, notation);
            sink.text(",").size(&offset_in_item, notation).text("\n").drain()?;
            offset_in_bin += part.size;
        }
        bin += &count;
    }
    Ok(())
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

pub(super) fn write_summary(sink: &mut Sink<'_>, report: &Report<'_>) {
    let (spec, solution) = (report.instance.spec(), report.solution);
    sink.text("algorithm,k,capacity,num_bins,lower_bound,optimal,proof,capacity_lower_bound\n");
    push_csv_cell(&mut sink.buffer, report.algorithm);
    sink.show(format_args!(",{},{},", spec.k(), spec.capacity().to_decimal_or_fraction()));
    sink.show(format_args!("{},{},{},", solution.packing.num_bins(), solution.lower_bound.bins(), report.is_optimal()));
    sink.text(report.capacity_bound.map_or(solution.lower_bound.proof(), |bound| &bound.proof).kind()).text(",");
    sink.text(&report.capacity_bound.map(|bound| bound.capacity.to_decimal_or_fraction()).unwrap_or_default())
        .text("\n");
}
