//! Packing files.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;
use splitpack_core::answer::{Answer, Objective, Omission, Packed};
use splitpack_core::certificates::SectionBound;
use splitpack_core::numbers::{Bins, Number};
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinBudget, BinType, Bound, Granularity, Move, Offsets, Packing, Proof, RuledInstance, Rules, Size, each_width,
};

use super::Printout;
use super::blocks::{Block, write_blocks};
use super::sink::{Notation, Sink};
use crate::escape::push_json_string;
use crate::notation::SizeNotation;
use crate::schema::{
    BINS_BOUND, BoundFields, CAPACITY_BOUND, CERTIFIED, COST_BOUND, CUTS_BOUND, FILL_BOUND, LEFT_OUT_BOUND,
    MOVED_BOUND, PACKING_FORMAT, Rule, rule_fields,
};

pub(super) fn write(out: &mut dyn Write, printout: &Printout<'_>, is_summary: bool) -> io::Result<()> {
    let mut file = File::default();
    file.problem(printout);
    match &*printout.answer {
        Answer::DoesNotFit { max_bins, bins } => {
            file.new_line().quoted("max_bins", max_bins).bare("fits", false).bound(&BINS_BOUND, bins);
        }
        Answer::NoPacking { budget, reason } => {
            file.new_line();
            if let Some(budget) = budget {
                file.budget(*budget);
            }
            spell_proof(file.bare("fits", false).key(BINS_BOUND.proof), reason);
        }
        Answer::Packed(packed) => {
            file.claims(printout, packed);
            if !is_summary {
                if let Some(moves) = printout.moves() {
                    spell_moves(file.new_line().key("moves"), moves);
                }
                file.new_line().key("bins").text("[").drain_to(out)?;
                let (packing, names) = (&packed.packing, printout.instance.names());
                let notation = Notation::fractions(packing.scale());
                each_width!(packing.bins(), bins => {
                    let spell = |sink: &mut Sink, block: Block<'_, _>| spell_bins(sink, packing, bins, block, notation);
                    write_blocks(out, bins, bins.num_runs(), names, spell)
                })?;
                file.sink.text("]");
            }
        }
    }
    file.sink.text("}\n").drain_to(out)
}

/// The object at the top of the file, as far as it is written.
#[derive(Default)]
struct File {
    sink: Sink,
    /// What comes before the next field, unless that is the first.
    separator: Option<&'static str>,
}

impl File {
    fn key(&mut self, name: &str) -> &mut Sink {
        let separator = self.separator.replace(", ").unwrap_or("{");
        self.sink.text(separator).show(format_args!(r#""{name}": "#))
    }

    fn new_line(&mut self) -> &mut Self {
        self.separator = Some(",\n ");
        self
    }

    fn bare(&mut self, name: &str, value: impl Display) -> &mut Self {
        self.key(name).show(value);
        self
    }

    /// For a number, which must stay exact in every reader of JSON.
    fn quoted(&mut self, name: &str, value: impl Display) -> &mut Self {
        self.bare(name, format_args!(r#""{value}""#))
    }

    fn string(&mut self, name: &str, text: &str) -> &mut Self {
        push_json_string(&mut self.key(name).buffer, text);
        self
    }

    fn problem(&mut self, printout: &Printout<'_>) {
        let spec = printout.instance.spec();
        let allowed: Vec<_> = printout.ruled.into_iter().flat_map(RuledInstance::allowed_lists).collect();
        let apart: Vec<_> = printout.ruled.into_iter().flat_map(RuledInstance::label_lists).collect();
        let version = match printout.rules() {
            _ if printout.omission().is_some() || printout.has_offsets() => 4,
            _ if printout.repacking().is_some_and(|repacking| repacking.from_column.is_some()) => 4,
            Some(rules) if rules.align.is_some() => 4,
            Some(rules) if rules.has_margins() || !rules.resources.is_empty() || !apart.is_empty() => 4,
            _ if printout.moves().is_some() => 3,
            Some(rules) if rules.has_losses() || !allowed.is_empty() || printout.is_even() => 3,
            Some(_) => 2,
            None => 1,
        };
        self.string("format", PACKING_FORMAT).bare("version", version).string("algorithm", printout.algorithm);
        self.bare("k", spec.k()).quoted("capacity", spec.capacity());
        self.rules(printout.rules().cloned().unwrap_or_default());
        if printout.has_offsets() {
            self.bare("offsets", true);
        }
        let resources = printout.resources();
        if !resources.is_empty() {
            spell_resources(self.key("resources"), resources, resources.iter().map(|resource| &resource.limit));
        }
        if let Some(stock) = printout.stock() {
            spell_stock(self.key("stock"), stock, resources);
        }
        for (name, lists) in [("allowed", allowed), ("apart", apart)].iter().filter(|(_, lists)| !lists.is_empty()) {
            spell_compactly(self.new_line().key(name), lists);
        }
        if let Some(unit) = printout.unit.filter(|unit| unit.has_label()) {
            self.string("unit", &unit.label).quoted("unit_size", &unit.factor);
        }
        let notation = printout.unit.map(|unit| unit.notation);
        if let Some((name, _)) = SizeNotation::NAMES.into_iter().find(|(_, known)| notation == Some(*known)) {
            self.string("notation", name);
        }
    }

    fn rules(&mut self, mut rules: Rules) {
        for (name, rule) in rule_fields(&mut rules) {
            match rule {
                Rule::Step(Some(size)) | Rule::Size(Some(size)) => self.quoted(name, size),
                Rule::Limit(Some(limit)) => self.bare(name, limit),
                Rule::Switch(true) => self.bare(name, true),
                Rule::Step(None) | Rule::Size(None) | Rule::Limit(None) | Rule::Switch(false) => continue,
            };
        }
    }

    fn claims(&mut self, printout: &Printout<'_>, packed: &Packed) {
        self.new_line();
        match &packed.objective {
            Objective::Bins | Objective::Cost { .. } => {}
            Objective::Fill { fill, bound } => {
                _ = self.bare("even", true).quoted("fill", fill).bound(&FILL_BOUND, bound).new_line()
            }
            Objective::Moved(repacking) => {
                self.bare("from", true);
                if let Some(heading) = &repacking.from_column {
                    self.string("from_column", heading);
                }
                if let Some(script) = &repacking.script {
                    self.quoted("scratch", &script.scratch);
                }
                if let Some(max_bins) = repacking.max_bins {
                    self.quoted("max_bins", max_bins);
                }
                self.quoted("moved", &repacking.moved).bound(&MOVED_BOUND, &repacking.bound).new_line();
            }
            Objective::LeftOut(Omission { max_bins, unpacked, value, bound }) => {
                if let Some(max_bins) = max_bins {
                    self.quoted("max_bins", max_bins);
                }
                spell_compactly(self.key("unpacked"), unpacked);
                self.new_line().quoted("left_out", value).bound(&LEFT_OUT_BOUND, bound).new_line();
            }
            Objective::Fit { max_bins } => _ = self.quoted("max_bins", max_bins).bare("fits", true),
            Objective::Capacity { budget, bound, .. } => {
                self.budget(*budget).bound(&CAPACITY_BOUND, bound).new_line();
            }
        }
        self.quoted("num_bins", packed.packing.num_bins()).quoted(BINS_BOUND.value, packed.bins.bins());
        self.bare("optimal", packed.is_optimal()).evidence(&BINS_BOUND, &packed.bins);
        if let Some((total, bound)) = packed.cost() {
            self.new_line().quoted("cost", total).bound(&COST_BOUND, bound);
        }
        let (cuts, bound) = printout.cuts(packed);
        // That there are no fewer than 0 cuts is not worth a line.
        let weaker = bound.certified().filter(|weaker| !weaker.value().is_zero()).cloned();
        self.new_line().quoted("cuts", cuts).bound(&CUTS_BOUND, &bound.with_certified(weaker));
    }

    fn budget(&mut self, budget: BinBudget) -> &mut Self {
        self.quoted("max_bins", budget.bins).bare("fractional", budget.granularity == Granularity::Fractional)
    }

    fn bound<V: Display>(&mut self, names: &BoundFields, bound: &Bound<V>) -> &mut Self {
        self.quoted(names.value, bound.value()).evidence(names, bound)
    }

    /// The proof of a bound, and the certified bound beside it.
    fn evidence<V: Display>(&mut self, names: &BoundFields, bound: &Bound<V>) -> &mut Self {
        spell_proof(self.key(names.proof), bound);
        if let Some(weaker) = bound.certified() {
            self.new_line().quoted(&[CERTIFIED, names.value].concat(), weaker.value());
            spell_proof(self.key(&[CERTIFIED, names.proof].concat()), weaker);
        }
        self
    }
}

fn spell_resources<'a>(sink: &mut Sink, resources: &[Resource], limits: impl Iterator<Item = &'a Size>) {
    for (index, (resource, limit)) in resources.iter().zip(limits).enumerate() {
        push_json_string(
            &mut sink.text(if index == 0 { "[" } else { ", " }).text(r#"{"name": "#).buffer,
            &resource.name,
        );
        sink.show(format_args!(r#", "limit": "{limit}"}}"#));
    }
    sink.text("]");
}

fn spell_stock(sink: &mut Sink, stock: &[BinType], resources: &[Resource]) {
    for (index, BinType { name, spec, count, cost, limits, origin, .. }) in stock.iter().enumerate() {
        sink.text(if index == 0 { "[\n  " } else { ",\n  " }).text(r#"{"name": "#);
        push_json_string(&mut sink.buffer, name);
        let count = count.map_or_else(|| r#""unlimited""#.to_owned(), |count| count.to_string());
        let (capacity, k) = (spec.capacity(), spec.k());
        sink.show(format_args!(r#", "capacity": "{capacity}", "k": {k}, "count": {count}, "cost": "{cost}""#));
        if !origin.is_zero() {
            sink.show(format_args!(r#", "origin": "{origin}""#));
        }
        if !resources.is_empty() {
            spell_resources(sink.text(r#", "resources": "#), resources, limits.iter());
        }
        sink.text("}");
    }
    sink.text("]");
}

fn spell_moves(sink: &mut Sink, moves: &[Move]) {
    sink.text("[");
    for (index, Move { item, name, size, from, to, .. }) in moves.iter().enumerate() {
        sink.text(if index == 0 { "\n  " } else { ",\n  " }).text(r#"{"item": "#).show(item);
        if let Some(name) = name {
            push_json_string(&mut sink.text(r#", "name": "#).buffer, name);
        }
        sink.show(format_args!(r#", "size": "{size}""#));
        for (field, bin) in [("from", from), ("to", to)] {
            if let Some(bin) = bin {
                sink.show(format_args!(r#", "{field}": {bin}"#));
            }
        }
        sink.text("}");
    }
    sink.text("]");
}

fn spell_proof<V>(sink: &mut Sink, bound: &Bound<V>) {
    sink.show(format_args!(r#"{{"kind": "{}""#, bound.proof().kind()));
    if let Some(method) = bound.method() {
        sink.show(format_args!(r#", "method": "{}""#, method.name()));
    }
    match bound.proof() {
        Proof::Prices(list) => {
            sink.show(format_args!(r#", "interpolated": {}, "prices": ["#, list.interpolated));
            for (index, entry) in list.prices.iter().enumerate() {
                sink.text(if index == 0 { "\n  " } else { ",\n  " });
                sink.show(format_args!(r#"{{"size": "{}", "price": "{}"}}"#, entry.size, entry.price));
            }
            sink.text("]");
        }
        Proof::GroupTree(tree) | Proof::BinTree(tree) => {
            if tree.with_rules {
                sink.text(r#", "with_rules": true"#);
            }
            spell_lines(sink.text(r#", "price_lists": "#), &tree.price_lists);
            spell_lines(sink.text(r#", "nodes": "#), &tree.nodes);
        }
        Proof::MoveTree(tree) => {
            spell_lines(sink.show(format_args!(r#", "unit": "{}", "price_lists": "#, tree.unit)), &tree.price_lists);
            spell_compactly(sink.text(r#", "nodes": "#), &tree.nodes);
        }
        Proof::Shares(shares) => {
            spell_compactly(sink.text(r#", "items": "#), &shares.items);
            spell_compactly(sink.text(r#", "prices": "#), &shares.prices);
            spell_compactly(sink.text(r#", "worths": "#), &shares.worths);
            if shares.bonus > 0 {
                sink.text(r#", "bonus": "#).show(shares.bonus);
            }
        }
        Proof::Sections(sections) => {
            sink.text(r#", "bounds": ["#);
            for (index, SectionBound { section, cost, proof }) in sections.bounds.iter().enumerate() {
                sink.text(if index == 0 { "\n  " } else { ",\n  " }).show(format_args!(r#"{{"section": {section}"#));
                if let Some(cost) = cost {
                    sink.show(format_args!(r#", "cost": "{cost}""#));
                }
                spell_proof(sink.text(r#", "proof": "#), &Bound::<()>::new((), proof.clone()));
                sink.text("}");
            }
            sink.text("]");
        }
        _ => {}
    }
    sink.text("}");
}

/// A list with a line for each entry.
fn spell_lines(sink: &mut Sink, entries: &[impl Serialize]) {
    sink.text("[");
    for (index, entry) in entries.iter().enumerate() {
        spell_compactly(sink.text(if index == 0 { "\n  " } else { ",\n  " }), entry);
    }
    sink.text("]");
}

fn spell_compactly(sink: &mut Sink, value: &impl Serialize) {
    // Lists of names and whole numbers can always be written to a vector.
    _ = serde_json::to_writer(&mut sink.buffer, value);
}

fn spell_bins<N: Number>(sink: &mut Sink, packing: &Packing, bins: &Bins<N>, block: Block<'_, N>, notation: Notation) {
    let mut names = block.names.into_iter();
    for (index, run) in block.runs.clone().zip(bins.runs_in(block.runs)) {
        sink.text(if index == 0 { "\n  " } else { ",\n  " });
        sink.text("{");
        if let Some(number) = packing.number_of(index) {
            sink.text(r#""index": "#).show(number).text(", ");
        }
        sink.text(r#""count": ""#).count(&run.count()).text("\"");
        if let Some(name) = packing.type_of(index) {
            push_json_string(&mut sink.text(r#", "type": "#).buffer, name);
        }
        sink.text(r#", "parts": ["#);
        for (position, part) in run.parts().enumerate() {
            sink.text(if position == 0 { r#"{"item": "# } else { r#", {"item": "# }).whole(part.item);
            if let Some(name) = names.next().flatten() {
                push_json_string(&mut sink.text(r#", "name": "#).buffer, name);
            }
            sink.text(r#", "size": ""#).size(part.size, notation).text("\"");
            if let Some(Offsets { in_bin, in_item }) = packing.offsets().map(|all| &all[bins.parts_of(index)][position])
            {
                sink.show(format_args!(r#", "offset_in_bin": "{in_bin}", "offset_in_item": "{in_item}""#));
            }
            sink.text("}");
        }
        sink.text("]}");
    }
}
