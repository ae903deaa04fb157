//! Packing files.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use serde::Serialize;
use splitpack_core::answer::{Answer, Objective, Omission, Packed};
use splitpack_core::numbers::{Bins, Number};
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinBudget, BinType, Bound, Granularity, Move, Offsets, Packing, Proof, RuledInstance, Rules, Size, each_width,
};

use super::Printout;
use super::blocks::write_blocks;
use super::sink::{Notation, Sink};
use super::span::Span;
use crate::escape::json;
use crate::notation::SizeNotation;
use crate::schema::{
    BINS_BOUND, BoundFields, CAPACITY_BOUND, CERTIFIED, COST_BOUND, CUTS_BOUND, FILL_BOUND, LEFT_OUT_BOUND,
    MOVED_BOUND, PACKING_FORMAT, Rule, rule_fields,
};

pub(super) fn write(out: &mut dyn Write, printout: &Printout<'_>, is_summary: bool) -> io::Result<()> {
    let mut file = Object::head_of(printout);
    let Some(Packed { packing, .. }) = printout.answer.packed().filter(|_| !is_summary) else {
        return writeln!(out, "{}", file.end());
    };
    if let Some(moves) = printout.moves() {
        file.new_line().bare("moves", lines(moves, move_as_object));
    }
    out.write_all(file.new_line().bare("bins", "[").text.as_bytes())?;
    each_width!(packing.bins(), bins => {
        write_blocks(out, packing, bins, bins.num_runs(), printout.instance.names(), |sink, run, names| {
            spell_run(sink, packing, bins, &run, names);
        })
    })?;
    writeln!(out, "]}}")
}

/// A JSON object, as far as it is written.
#[derive(Default)]
pub(super) struct Object {
    text: String,
    /// What comes before the next field, unless that is the first.
    separator: Option<&'static str>,
}

impl Object {
    pub(super) fn bare(&mut self, name: &str, value: impl Display) -> &mut Self {
        let separator = self.separator.replace(", ").unwrap_or("{");
        // Writing to a string cannot fail.
        _ = write!(self.text, r#"{separator}"{name}": {value}"#);
        self
    }

    /// For a number, which must stay exact in every reader of JSON.
    pub(super) fn quoted(&mut self, name: &str, value: impl Display) -> &mut Self {
        self.bare(name, format_args!(r#""{value}""#))
    }

    pub(super) fn string(&mut self, name: &str, text: &str) -> &mut Self {
        self.quoted(name, json(text))
    }

    fn bare_if_any(&mut self, name: &str, value: Option<impl Display>) -> &mut Self {
        if let Some(value) = value { self.bare(name, value) } else { self }
    }

    fn quoted_if_any(&mut self, name: &str, value: Option<impl Display>) -> &mut Self {
        if let Some(value) = value { self.quoted(name, value) } else { self }
    }

    fn new_line(&mut self) -> &mut Self {
        self.separator = Some(",\n ");
        self
    }

    pub(super) fn end(&mut self) -> String {
        std::mem::take(&mut self.text) + "}"
    }

    /// All of a packing file but the moves and the bins.
    pub(super) fn head_of(printout: &Printout<'_>) -> Self {
        let mut file = Self::default();
        file.problem(printout);
        match &*printout.answer {
            Answer::DoesNotFit { max_bins, bins } => {
                file.quoted("max_bins", max_bins).bare("fits", false).bound(&BINS_BOUND, bins)
            }
            Answer::NoPacking { budget, reason } => {
                file.budget(*budget).bare("fits", false).bare(BINS_BOUND.proof, proof_as_object(reason))
            }
            Answer::Packed(packed) => file.objective(&packed.objective).claims(printout, packed),
        };
        file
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
        self.bare_if_any("offsets", printout.has_offsets().then_some(true));
        let resources = printout.resources();
        self.limits(resources, resources.iter().map(|resource| &resource.limit));
        self.bare_if_any("stock", printout.stock().map(|stock| lines(stock, |kind| type_as_object(kind, resources))));
        for (name, lists) in [("allowed", allowed), ("apart", apart)].iter().filter(|(_, lists)| !lists.is_empty()) {
            self.new_line().bare(name, compact(lists));
        }
        if let Some(unit) = printout.unit.filter(|unit| unit.has_label()) {
            self.string("unit", &unit.label).quoted("unit_size", &unit.factor);
        }
        let notation = printout.unit.map(|unit| unit.notation);
        let known = SizeNotation::NAMES.into_iter().find(|(_, known)| notation == Some(*known));
        self.quoted_if_any("notation", known.map(|(name, _)| name)).new_line();
    }

    fn rules(&mut self, mut rules: Rules) {
        for (name, rule) in rule_fields(&mut rules) {
            match rule {
                Rule::Step(size) | Rule::Size(size) => self.quoted_if_any(name, size.as_ref()),
                Rule::Limit(limit) => self.bare_if_any(name, *limit),
                Rule::Switch(is_on) => self.bare_if_any(name, is_on.then_some(true)),
            };
        }
    }

    fn limits<'a>(&mut self, resources: &[Resource], limits: impl Iterator<Item = &'a Size>) -> &mut Self {
        let entry = |(it, limit): (&Resource, _)| Self::default().string("name", &it.name).quoted("limit", limit).end();
        let entries: Vec<_> = resources.iter().zip(limits).map(entry).collect();
        self.bare_if_any("resources", (!resources.is_empty()).then(|| format!("[{}]", entries.join(", "))))
    }

    /// The claims that belong to one question alone.
    fn objective(&mut self, objective: &Objective) -> &mut Self {
        match objective {
            Objective::Bins | Objective::Cost { .. } => self,
            Objective::Fill { fill, bound } => {
                self.bare("even", true).quoted("fill", fill).bound(&FILL_BOUND, bound).new_line()
            }
            Objective::Moved(repacking) => {
                self.bare("from", true).quoted_if_any("from_column", repacking.from_column.as_deref().map(json));
                self.quoted_if_any("scratch", repacking.script.as_ref().map(|script| &script.scratch));
                self.quoted_if_any("max_bins", repacking.max_bins);
                self.quoted("moved", &repacking.moved).bound(&MOVED_BOUND, &repacking.bound).new_line()
            }
            Objective::LeftOut(Omission { max_bins, unpacked, value, bound }) => {
                self.quoted_if_any("max_bins", *max_bins).bare("unpacked", compact(unpacked));
                self.new_line().quoted("left_out", value).bound(&LEFT_OUT_BOUND, bound).new_line()
            }
            Objective::Fit { max_bins } => self.quoted("max_bins", max_bins).bare("fits", true),
            Objective::Capacity { budget, bound, .. } => {
                self.budget(Some(*budget)).bound(&CAPACITY_BOUND, bound).new_line()
            }
        }
    }

    fn claims(&mut self, printout: &Printout<'_>, packed: &Packed) -> &mut Self {
        self.quoted("num_bins", packed.packing.num_bins()).quoted(BINS_BOUND.value, packed.bins.bins());
        self.bare("optimal", packed.is_optimal()).evidence(&BINS_BOUND, &packed.bins);
        if let Some((total, bound)) = packed.cost() {
            self.new_line().quoted("cost", total).bound(&COST_BOUND, bound);
        }
        let (cuts, bound) = printout.cuts(packed);
        // That there are no fewer than 0 cuts is not worth a line.
        let weaker = bound.certified().filter(|weaker| !weaker.value().is_zero()).cloned();
        self.new_line().quoted("cuts", cuts).bound(&CUTS_BOUND, &bound.with_certified(weaker))
    }

    fn budget(&mut self, budget: Option<BinBudget>) -> &mut Self {
        let Some(budget) = budget else { return self };
        self.quoted("max_bins", budget.bins).bare("fractional", budget.granularity == Granularity::Fractional)
    }

    fn bound<V: Display>(&mut self, names: &BoundFields, bound: &Bound<V>) -> &mut Self {
        self.quoted(names.value, bound.value()).evidence(names, bound)
    }

    /// The proof of a bound, and the certified bound beside it.
    fn evidence<V: Display>(&mut self, names: &BoundFields, bound: &Bound<V>) -> &mut Self {
        self.bare(names.proof, proof_as_object(bound));
        let Some(weaker) = bound.certified() else { return self };
        self.new_line().quoted(&[CERTIFIED, names.value].concat(), weaker.value());
        self.bare(&[CERTIFIED, names.proof].concat(), proof_as_object(weaker))
    }
}

fn type_as_object(BinType { name, spec, count, cost, limits, origin, .. }: &BinType, resources: &[Resource]) -> String {
    let count = count.map_or_else(|| r#""unlimited""#.to_owned(), |count| count.to_string());
    let mut object = Object::default();
    object.string("name", name).quoted("capacity", spec.capacity()).bare("k", spec.k()).bare("count", count);
    object.quoted("cost", cost).quoted_if_any("origin", Some(origin).filter(|origin| !origin.is_zero()));
    object.limits(resources, limits.iter()).end()
}

fn move_as_object(Move { item, name, size, from, to, .. }: &Move) -> String {
    let mut object = Object::default();
    object.bare("item", item).quoted_if_any("name", name.as_deref().map(json)).quoted("size", size);
    object.bare_if_any("from", *from).bare_if_any("to", *to).end()
}

fn proof_as_object<V>(bound: &Bound<V>) -> String {
    let mut object = Object::default();
    object.quoted("kind", bound.proof().kind()).quoted_if_any("method", bound.method().map(|method| method.name()));
    match bound.proof() {
        Proof::Prices(list) => {
            let prices = lines(&list.prices, |it| format!(r#"{{"size": "{}", "price": "{}"}}"#, it.size, it.price));
            object.bare("interpolated", list.interpolated).bare("prices", prices);
        }
        Proof::GroupTree(tree) | Proof::BinTree(tree) => {
            object.bare_if_any("with_rules", tree.with_rules.then_some(true));
            object.bare("price_lists", lines(&tree.price_lists, compact)).bare("nodes", lines(&tree.nodes, compact));
        }
        Proof::MoveTree(tree) => {
            object.quoted("unit", &tree.unit).bare("price_lists", lines(&tree.price_lists, compact));
            object.bare("nodes", compact(&tree.nodes));
        }
        Proof::Shares(shares) => {
            object.bare("items", compact(&shares.items)).bare("prices", compact(&shares.prices));
            object.bare("worths", compact(&shares.worths));
            object.bare_if_any("bonus", Some(shares.bonus).filter(|&bonus| bonus > 0));
        }
        Proof::Sections(sections) => {
            let bounds = lines(&sections.bounds, |bound| {
                let mut entry = Object::default();
                entry.bare("section", bound.section).quoted_if_any("cost", bound.cost.as_ref());
                entry.bare("proof", proof_as_object(&Bound::<()>::new((), bound.proof.clone()))).end()
            });
            object.bare("bounds", bounds);
        }
        _ => {}
    }
    object.end()
}

/// A list with a line for each entry.
fn lines<T>(entries: &[T], spell: impl Fn(&T) -> String) -> String {
    let mut list = String::from("[");
    for (index, entry) in entries.iter().enumerate() {
        list.extend([if index == 0 { "\n  " } else { ",\n  " }, &spell(entry)]);
    }
    list + "]"
}

fn compact<T: Serialize>(value: &T) -> String {
    // Lists of names and whole numbers always have a form in JSON.
    serde_json::to_string(value).unwrap_or_default()
}

#[inline]
fn spell_run<N: Number>(sink: &mut Sink, packing: &Packing, bins: &Bins<N>, span: &Span<N>, names: &[Option<&str>]) {
    sink.text(if span.run == 0 { "\n  {" } else { ",\n  {" });
    if let Some(number) = packing.number_of(span.run) {
        sink.text(r#""index": "#).show(number).text(", ");
    }
    sink.text(r#""count": ""#).count(&span.count).text("\"");
    if let Some(name) = packing.type_of(span.run) {
        sink.text(r#", "type": ""#).text(&json(name)).text("\"");
    }
    sink.text(r#", "parts": ["#);
    for (position, (part, name)) in bins.parts_of(span.run).zip(names).enumerate() {
        sink.text(if position == 0 { r#"{"item": "# } else { r#", {"item": "# }).whole(bins.items()[part]);
        if let Some(name) = name {
            sink.text(r#", "name": ""#).text(&json(name)).text("\"");
        }
        sink.text(r#", "size": ""#).size(&bins.amounts()[part], Notation::fractions(packing.scale())).text("\"");
        if let Some(Offsets { in_bin, in_item }) = packing.offsets().map(|all| &all[part]) {
            sink.show(format_args!(r#", "offset_in_bin": "{in_bin}", "offset_in_item": "{in_item}""#));
        }
        sink.text("}");
    }
    sink.text("]}");
}
