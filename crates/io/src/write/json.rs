//! Packing files.

use std::io::{self, Write};

use splitpack_core::internal::{Bins, Number};
use splitpack_core::{Granularity, LowerBound, Packing, Proof, each_width};

use super::Report;
use super::blocks::{Block, write_blocks};
use super::sink::{Notation, Sink};
use crate::escape::push_json_string;
use crate::{PACKING_FORMAT, PACKING_VERSION};

pub(super) fn write(out: &mut dyn Write, report: &Report<'_>, summary: bool) -> io::Result<()> {
    let sink = &mut Sink::default();
    let (spec, packing, bound) = (report.instance.spec(), &report.solution.packing, &report.solution.lower_bound);
    let version = if report.rules().is_some() { PACKING_VERSION } else { 1 };
    sink.show(format_args!(r#"{{"format": "{PACKING_FORMAT}", "version": {version}, "algorithm": "#));
    push_json_string(&mut sink.buffer, report.algorithm);
    sink.show(format_args!(r#", "k": {}, "capacity": "{}","#, spec.k(), spec.capacity()));
    write_rules_and_unit(sink, report);
    sink.text("\n ");
    if let Some(bins) = report.max_bins {
        sink.show(format_args!(r#""max_bins": "{bins}", "fits": {}, "#, report.refusal().is_none()));
    }
    if report.refusal().is_some() {
        write_proof(sink.show(format_args!(r#""lower_bound": "{}", "proof": "#, bound.bins())), bound.proof());
        write_certified(sink, bound);
        return sink.text("}\n").drain_to(out);
    }
    if let Some(bound) = report.capacity_bound {
        let is_fractional = bound.budget.granularity == Granularity::Fractional;
        sink.show(format_args!(r#""max_bins": "{}", "fractional": {is_fractional}, "#, bound.budget.bins));
        sink.show(format_args!(r#""capacity_lower_bound": "{}", "capacity_proof": "#, bound.capacity));
        write_proof(sink, &bound.proof);
        if let Some(certified) = &bound.certified {
            sink.text(",\n ").show(format_args!(r#""certified_capacity_lower_bound": "{}", "#, certified.capacity));
            write_proof(sink.text(r#""certified_capacity_proof": "#), &certified.proof);
        }
        sink.text(",\n ");
    }
    sink.show(format_args!(r#""num_bins": "{}", "lower_bound": "{}", "#, packing.num_bins(), bound.bins()));
    sink.show(format_args!(r#""optimal": {}, "proof": "#, report.is_optimal()));
    write_proof(sink, bound.proof());
    write_certified(sink, bound);
    if let Some(cost) = &report.solution.cost {
        sink.text(",\n ").show(format_args!(
            r#""cost": "{}", "cost_lower_bound": "{}", "cost_proof": "#,
            cost.total, cost.lower_bound
        ));
        write_proof(sink, &cost.proof);
    }
    let (cuts, cuts_bound) = report.cuts();
    sink.text(",\n ")
        .show(format_args!(r#""cuts": "{cuts}", "cuts_lower_bound": "{}", "cuts_proof": "#, cuts_bound.cuts));
    write_proof(sink, &cuts_bound.proof);
    if !summary {
        sink.text(",\n \"bins\": [").drain_to(out)?;
        let notation = Notation::fractions(packing.scale());
        each_width!(packing.bins(), bins => {
            write_blocks(out, bins, bins.num_runs(), report.instance.names(), |sink, block| spell_bins(sink, packing, bins, block, notation))
        })?;
        sink.text("]");
    }
    sink.text("}\n").drain_to(out)
}

fn write_rules_and_unit(sink: &mut Sink, report: &Report<'_>) {
    if let Some(grain) = report.rules().and_then(|rules| rules.grain.as_ref()) {
        sink.show(format_args!(r#" "grain": "{grain}","#));
    }
    if report.rules().is_some_and(|rules| rules.keep_empty) {
        sink.text(r#" "keep_empty": true,"#);
    }
    if let Some(most) = report.rules().and_then(|rules| rules.max_pieces) {
        sink.show(format_args!(r#" "max_pieces": {most},"#));
    }
    if let Some(least) = report.rules().and_then(|rules| rules.min_piece.as_ref()) {
        sink.show(format_args!(r#" "min_piece": "{least}","#));
    }
    if let Some(stock) = report.stock() {
        for (index, kind) in stock.iter().enumerate() {
            push_json_string(
                &mut sink.text(if index == 0 { " \"stock\": [\n  " } else { ",\n  " }).text(r#"{"name": "#).buffer,
                &kind.name,
            );
            let count = kind.count.map_or_else(|| r#""unlimited""#.to_owned(), |count| count.to_string());
            sink.show(format_args!(
                r#", "capacity": "{}", "k": {}, "count": {count}, "cost": "{}"}}"#,
                kind.spec.capacity(),
                kind.spec.k(),
                kind.cost
            ));
        }
        sink.text("],");
    }
    if let Some(unit) = report.unit {
        push_json_string(&mut sink.text(r#" "unit": "#).buffer, &unit.label);
        sink.show(format_args!(r#", "unit_size": "{}","#, unit.factor));
    }
}

fn write_certified(sink: &mut Sink, bound: &LowerBound) {
    if let Some(certified) = bound.certified() {
        sink.text(",\n ").show(format_args!(r#""certified_lower_bound": "{}", "certified_proof": "#, certified.bins()));
        write_proof(sink, certified.proof());
    }
}

fn write_proof(sink: &mut Sink, proof: &Proof) {
    sink.show(format_args!(r#"{{"kind": "{}""#, proof.kind()));
    if let Proof::Prices(list) = proof {
        sink.show(format_args!(r#", "interpolated": {}, "prices": ["#, list.interpolated));
        for (index, entry) in list.prices.iter().enumerate() {
            sink.text(if index == 0 { "\n  " } else { ",\n  " });
            sink.show(format_args!(r#"{{"size": "{}", "price": "{}"}}"#, entry.size, entry.price));
        }
        sink.text("]");
    }
    sink.text("}");
}

fn spell_bins<N: Number>(sink: &mut Sink, packing: &Packing, bins: &Bins<N>, block: Block<'_, N>, notation: Notation) {
    let mut names = block.names.into_iter();
    for (index, run) in block.runs.clone().zip(bins.runs_in(block.runs)) {
        sink.text(if index == 0 { "\n  " } else { ",\n  " });
        sink.text(r#"{"count": ""#).count(&run.count()).text("\"");
        packing
            .type_of(index)
            .into_iter()
            .for_each(|name| push_json_string(&mut sink.text(r#", "type": "#).buffer, name));
        sink.text(r#", "parts": ["#);
        for (position, part) in run.parts().enumerate() {
            sink.text(if position == 0 { r#"{"item": "# } else { r#", {"item": "# }).whole(part.item);
            if let Some(name) = names.next().flatten() {
                push_json_string(&mut sink.text(r#", "name": "#).buffer, name);
            }
            sink.text(r#", "size": ""#).size(part.size, notation).text(r#""}"#);
        }
        sink.text("]}");
    }
}
