//! The report for people.

use std::io::{self, Write};

use splitpack_core::internal::{Bins, Number, Scaled, align};
use splitpack_core::{Proof, each_width};

use super::blocks::{Block, write_blocks};
use super::report::{Report, WriteOptions, share};
use super::sink::{Notation, Sink};
use crate::escape::printable;

pub(super) fn write(out: &mut dyn Write, report: &Report<'_>, options: &WriteOptions) -> io::Result<()> {
    let mut sink = Sink::default();
    write_summary(&mut sink, report);
    let packing = &report.solution.packing;
    if options.summary || packing.num_runs() == 0 {
        return sink.drain_to(out);
    }
    sink.text("\n").drain_to(out)?;
    let shown = options.max_lines.unwrap_or(usize::MAX).min(packing.num_runs());
    each_width!(align(report.instance, packing), both => {
        write_blocks(out, &both.bins, shown, report.instance.names(), |sink, block| spell_bins(sink, &both.scaled, &both.bins, block))
    })?;
    match packing.num_runs() - shown {
        0 => Ok(()),
        left_out => writeln!(out, "... and {left_out} more lines. For all of them, add -o FILE or pipe the output."),
    }
}

fn write_summary(sink: &mut Sink, report: &Report<'_>) {
    let (spec, bound) = (report.instance.spec(), &report.solution.lower_bound);
    let num_bins = report.solution.packing.num_bins();
    let capacity = spec.capacity().to_decimal_or_fraction();
    let mut line = |label: &str, value: String| _ = sink.show(format_args!("{label:<13}{value}\n"));
    if let Some(least) = report.capacity_bound {
        line("Capacity:", capacity);
        line("Lower bound:", format!("{} ({})", least.capacity.to_decimal_or_fraction(), reason(&least.proof)));
    } else {
        line("Bins used:", num_bins.to_string());
        line("Lower bound:", format!("{} ({})", bound.bins(), reason(bound.proof())));
    }
    let optimal = format!("not proven; at most {} above the optimum", percent_up(report.gap()));
    line("Optimal:", if report.is_optimal() { "yes, proven".to_owned() } else { optimal });
    let fill = share(report.instance.total_size().as_rational(), &(spec.capacity().as_rational().clone() * num_bins));
    line("Fill:", format!("{:.1}%", (fill * 1e3 + 1e-9).floor() / 10.0));
    let bins = match report.capacity_bound {
        Some(least) => format!("{num_bins} of {} bins", least.budget.bins),
        None => format!("capacity {}", spec.capacity().to_decimal_or_fraction()),
    };
    let (num_items, algorithm) = (report.instance.num_items(), printable(report.algorithm));
    let plural = if num_items == 1 { "" } else { "s" };
    line("Packed:", format!("{num_items} item{plural}, {bins}, k = {}, algorithm {algorithm}", spec.k()));
    report.reading.into_iter().for_each(|reading| line("Read:", printable(reading).into_owned()));
}

/// Rounded up, so that it still holds.
pub(super) fn percent_up(share: f64) -> String {
    format!("{:.2}%", (share * 1e4).ceil() / 100.0)
}

fn reason(proof: &Proof) -> &'static str {
    match proof {
        Proof::Volume => "from the total size",
        Proof::Parts => "from the number of parts",
        Proof::Prices(_) => "from a price certificate",
        _ => "from an exhaustive search",
    }
}

fn spell_bins<N: Number>(sink: &mut Sink, scaled: &Scaled<N>, bins: &Bins<N>, block: Block<'_, N>) {
    let notation = Notation::decimals(scaled.scale);
    let (mut bin, mut names) = (block.first_bin, block.names.into_iter());
    for run in bins.runs_in(block.runs) {
        let next_bin = bin.plus(&run.count());
        match run.repeat {
            None => sink.text("bin ").count(&bin).text(": "),
            Some(_) => sink.text("bins ").count(&bin).text("-").count(&next_bin.minus(&N::of(1))).text(", each: "),
        };
        for (position, part) in run.parts().enumerate() {
            sink.text(if position == 0 { "" } else { " | " });
            match names.next().flatten() {
                Some(name) => sink.text(&printable(name)),
                None => sink.text("item ").whole(part.item),
            };
            sink.text(" (").size(part.size, notation);
            if let Some(whole) = scaled.sizes.get(part.item as usize).filter(|&whole| whole != part.size) {
                sink.text(" of ").size(whole, notation);
            }
            sink.text(")");
        }
        let free = scaled.capacity.minus(&run.load());
        if free > N::default() {
            sink.text(" | ").size(&free, notation).text(" free");
        }
        sink.text("\n");
        bin = next_bin;
    }
}
