//! A packing file as the answer to one question. Whatever else it holds is a fault.

use std::num::NonZeroU64;

use splitpack_core::addresses::Script;
use splitpack_core::answer::{Answer, Objective, Omission, Packed, Stated};
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_ITEMS, MAX_RESOURCES, MAX_RULED_PIECES};
use splitpack_core::moves::Repacking;
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinBudget, BinSpec, BinType, Bound, Fault, Granularity, Integer, LowerBound, Move, Names, Proof, Rules, Size,
};

use super::fields::{Field, Fields};
use super::proof::bound_with_proof;
use crate::Unit;
use crate::escape::excerpt;
use crate::notation::SizeNotation;
use crate::read::number::bad_value;
use crate::read::{Problem, ReadError};
use crate::schema::{
    BINS_BOUND, BoundFields, CAPACITY_BOUND, CERTIFIED, COST_BOUND, CUTS_BOUND, FILL_BOUND, LEFT_OUT_BOUND,
    MOVED_BOUND, Rule, rule_fields,
};

/// More stray fields than this tell the reader nothing new.
const MAX_STRAYS: usize = 20;

/// All that a packing file says. None of it has been checked.
#[derive(Clone, Debug)]
pub struct Record {
    /// The answer.
    pub answer: Answer,
    /// What it says beside that.
    pub stated: Stated,
    /// The algorithm that made it. This is a label, and claims nothing.
    pub algorithm: String,
    /// The unit in which to show its sizes. This is a label too.
    pub unit: Option<Unit>,
}

/// Reads the fields that follow the format and the version.
pub(super) fn record_of(mut fields: Fields<'_>) -> Result<Record, ReadError> {
    let document = fields.document;
    let k = fields.required("k", Field::k)?;
    let spec = spec_in(&mut fields, k)?;
    let algorithm = fields.or_default("algorithm")?;
    let unit = unit_in(&mut fields)?;
    let rules = rules_in(&mut fields)?;
    let stated = Stated {
        spec,
        stock: fields.optional("stock", |list| list.at_most(MAX_BIN_TYPES)?.objects(|row| bin_type(row, k, &rules)))?,
        rules,
        allowed: lists_in(&mut fields, "allowed")?,
        apart: lists_in(&mut fields, "apart")?,
        names: Names::new(),
        num_bins: None,
        cuts: None,
        optimal: None,
        most_digits: 0,
        faults: Vec::new(),
    };
    let mut reader = AnswerReader { fields, stated };
    let answer = reader.answer()?;
    let AnswerReader { mut fields, mut stated } = reader;
    if answer.packed().is_none() {
        // These label a row that has no packing.
        fields.optional("error", Field::plain::<String>)?;
        fields.optional("row", Field::plain::<u64>)?;
    }
    fields.close();

    let mut strays = document.strays.take();
    if stated.stock.is_none() && !stated.allowed.is_empty() {
        strays.insert("allowed".to_owned());
    }
    stated.faults.extend(strays.iter().map(|name| Fault::StrayField { name: excerpt(name) }));
    stated.faults.truncate(MAX_STRAYS);
    stated.most_digits = document.most_digits.get();
    Ok(Record { answer, stated, algorithm, unit })
}

fn spec_in(fields: &mut Fields<'_>, k: usize) -> Result<BinSpec, ReadError> {
    BinSpec::new(fields.required("capacity", Field::capacity)?, k).map_err(|_| Problem::NotAPacking.into())
}

fn unit_in(fields: &mut Fields<'_>) -> Result<Option<Unit>, ReadError> {
    let name = fields.optional("notation", Field::plain::<String>)?;
    let notation = SizeNotation::NAMES.into_iter().find(|(known, _)| name.as_deref() == Some(known));
    let unit = match fields.optional("unit", Field::plain::<String>)? {
        Some(label) => {
            let factor = fields.optional("unit_size", Field::capacity)?.unwrap_or(1.into());
            Unit::recorded(&label, factor.as_rational())
        }
        None => notation.map(|_| Unit::label_only("")),
    };
    Ok(unit.map(|unit| Unit { notation: notation.unwrap_or_default().1, ..unit }))
}

fn rules_in(fields: &mut Fields<'_>) -> Result<Rules, ReadError> {
    let mut rules = Rules::default();
    for (name, rule) in rule_fields(&mut rules) {
        match rule {
            Rule::Step(step) => *step = fields.optional(name, Field::capacity)?,
            Rule::Size(size) => *size = fields.optional(name, Field::size)?,
            Rule::Limit(limit) => *limit = fields.optional(name, |field| field.limit(name))?,
            Rule::Switch(is_on) => *is_on = fields.or_default(name)?,
        }
    }
    rules.resources = resources_in(fields)?;
    Ok(rules)
}

/// The resources of a bin, in the order of their names.
fn resources_in(fields: &mut Fields<'_>) -> Result<Vec<Resource>, ReadError> {
    let resource = |fields: &mut Fields<'_>| {
        Ok(Resource { name: fields.required("name", Field::plain)?, limit: fields.required("limit", Field::size)? })
    };
    let resources = fields.optional("resources", |list| list.at_most(MAX_RESOURCES)?.objects(resource))?;
    let mut resources = resources.unwrap_or_default();
    resources.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(resources)
}

/// A list of names for each item, up to the last that has any.
fn lists_in(fields: &mut Fields<'_>, name: &str) -> Result<Vec<Vec<String>>, ReadError> {
    let lists = fields.optional(name, |list| list.at_most(MAX_RULED_PIECES)?.plain())?;
    let mut lists: Vec<Vec<String>> = lists.unwrap_or_default();
    while lists.pop_if(|names| names.is_empty()).is_some() {}
    Ok(lists)
}

/// A row of the stock. The `k` and the rules are those at the top of the file.
fn bin_type(fields: &mut Fields<'_>, k: usize, rules: &Rules) -> Result<BinType, ReadError> {
    let k = fields.optional("k", Field::k)?.unwrap_or(k);
    let spec = spec_in(fields, k)?;
    let mut kind = BinType::new(fields.required("name", Field::plain::<String>)?, spec);
    if let Some(count) = fields.optional("count", Ok)? {
        let is_unlimited = count.number(|text| Ok(text == "unlimited"))?;
        kind.count = if is_unlimited { None } else { count.count("count")?.to_u64() };
    }
    kind.cost = fields.optional("cost", Field::size)?.unwrap_or(kind.cost);
    kind.origin = fields.optional("origin", Field::size)?.unwrap_or_default();
    let resources = resources_in(fields)?;
    if !resources.iter().map(|it| &it.name).eq(rules.resources.iter().map(|it| &it.name)) {
        return Err(fields.error(bad_value(
            "resources",
            &kind.name,
            "the same in each row of the stock as at the top",
        )));
    }
    kind.limits = resources.into_iter().map(|resource| resource.limit).collect();
    Ok(kind)
}

fn one_move(fields: &mut Fields<'_>) -> Result<Move, ReadError> {
    let bin = |text: &str| text.parse().map_err(|_| bad_value("bin", text, "a whole number"));
    Ok(Move::new(
        fields.required("item", Field::plain)?,
        fields.optional("name", Field::plain)?,
        fields.required("size", Field::size)?,
        fields.optional("from", |field| field.number(bin))?,
        fields.optional("to", |field| field.number(bin))?,
    ))
}

/// Reads the answer, and adds what the file states beside it.
struct AnswerReader<'a> {
    fields: Fields<'a>,
    stated: Stated,
}

impl<'a> AnswerReader<'a> {
    /// Takes the fields of one question only.
    fn answer(&mut self) -> Result<Answer, ReadError> {
        let fits = self.fields.optional("fits", Field::plain)?;
        if fits == Some(false) && (self.fields.has("fractional") || !self.fields.has("max_bins")) {
            let budget = self.fields.has("fractional").then(|| self.budget()).transpose()?;
            let reason = self.fields.required(BINS_BOUND.proof, |proof| bound_with_proof((), proof))?;
            return Ok(Answer::NoPacking { budget, reason });
        }
        let bins = self.bound(&BINS_BOUND, |field| field.count("lower_bound"))?;
        let bins = bins.unwrap_or(LowerBound::new(Integer::ZERO, BINS_BOUND.default_proof));
        let objective = match fits {
            Some(false) => return Ok(Answer::DoesNotFit { max_bins: self.max_bins()?, bins }),
            Some(true) => Objective::Fit { max_bins: self.max_bins()? },
            None => self.objective()?,
        };
        let listed = self.fields.bins.take().ok_or(Problem::OnlySummary)?;
        let (packing, names) = listed.finish(self.fields.or_default("offsets")?, &mut self.stated.faults);
        self.stated.names = names;
        if packing.number_of(0).is_some() && !matches!(objective, Objective::Moved(_)) {
            self.fields.document.strays.borrow_mut().insert("index".to_owned());
        }
        self.stated.num_bins = self.fields.optional("num_bins", |field| field.count("num_bins"))?;
        self.stated.cuts = self.fields.optional("cuts", |field| field.count("cuts"))?;
        self.stated.optimal = self.fields.optional("optimal", Field::plain)?;
        let cuts = self.bound(&CUTS_BOUND, |field| field.count("cuts_lower_bound"))?;
        Ok(Packed { packing, objective, bins, cuts }.into())
    }

    fn objective(&mut self) -> Result<Objective, ReadError> {
        if self.fields.or_default("even")? {
            let bound = self.bound(&FILL_BOUND, Field::size)?.unwrap_or(Bound::new(0, FILL_BOUND.default_proof));
            return Ok(Objective::Fill { fill: self.fields.required("fill", Field::size)?, bound });
        }
        if self.fields.or_default("from")? {
            return Ok(Objective::Moved(Box::new(self.repacking()?)));
        }
        let unpacked = self.fields.optional("unpacked", |list| list.at_most(MAX_ITEMS)?.plain::<Vec<usize>>())?;
        if let Some(mut unpacked) = unpacked {
            unpacked.sort_unstable();
            return Ok(Objective::LeftOut(Omission {
                max_bins: self.fields.has("max_bins").then(|| self.max_bins()).transpose()?,
                unpacked,
                value: self.fields.required("left_out", Field::size)?,
                bound: self.bound(&LEFT_OUT_BOUND, Field::size)?.unwrap_or(Bound::new(0, Proof::Volume)),
            }));
        }
        if let Some((total, bound)) = self.cost()? {
            return Ok(Objective::Cost { total, bound });
        }
        if let Some(bound) = self.bound(&CAPACITY_BOUND, Field::capacity)? {
            let budget = self.budget()?;
            return Ok(Objective::Capacity { budget, capacity: self.stated.spec.capacity().clone(), bound });
        }
        Ok(if self.fields.has("max_bins") { Objective::Fit { max_bins: self.max_bins()? } } else { Objective::Bins })
    }

    fn cost(&mut self) -> Result<Option<(Size, Bound<Size>)>, ReadError> {
        let Some(total) = self.fields.optional("cost", Field::size)? else { return Ok(None) };
        let bound = self.bound(&COST_BOUND, Field::size)?.unwrap_or(Bound::new(0, COST_BOUND.default_proof));
        Ok(Some((total, bound)))
    }

    fn repacking(&mut self) -> Result<Repacking, ReadError> {
        if !self.fields.has("moves") {
            self.stated.faults.push(Fault::MissingField { name: "moves" });
        }
        Ok(Repacking {
            roomier: None,
            may_overfill: false,
            script: self.fields.optional("scratch", Field::size)?.map(|scratch| Script { steps: None, scratch }),
            from_column: self.fields.optional("from_column", Field::plain)?,
            max_bins: self.fields.has("max_bins").then(|| self.max_bins()).transpose()?,
            cost: if self.stated.stock.is_some() { self.cost()? } else { None },
            moved: self.fields.required("moved", Field::size)?,
            bound: self.bound(&MOVED_BOUND, Field::size)?.unwrap_or(Bound::new(0, Proof::Volume)),
            moves: self.fields.optional("moves", |list| list.objects(one_move))?.unwrap_or_default().into(),
        })
    }

    fn budget(&mut self) -> Result<BinBudget, ReadError> {
        let granularity =
            if self.fields.or_default("fractional")? { Granularity::Fractional } else { Granularity::Whole };
        Ok(BinBudget::new(self.max_bins()?, granularity))
    }

    fn max_bins(&mut self) -> Result<NonZeroU64, ReadError> {
        self.fields.required("max_bins", |field| field.limit("max_bins"))
    }

    /// A bound, with the certified one beside it.
    fn bound<V>(
        &mut self,
        names: &BoundFields,
        read: impl Fn(Field<'a>) -> Result<V, ReadError>,
    ) -> Result<Option<Bound<V>>, ReadError> {
        let mut with_prefix = |prefix: &str| {
            let Some(value) = self.fields.optional(&[prefix, names.value].concat(), &read)? else { return Ok(None) };
            match self.fields.optional(&[prefix, names.proof].concat(), Ok)? {
                Some(proof) => bound_with_proof(value, proof).map(Some),
                None => Ok(Some(Bound::new(value, names.default_proof.clone()))),
            }
        };
        let Some(bound) = with_prefix("")? else { return Ok(None) };
        Ok(Some(bound.with_certified(with_prefix(CERTIFIED)?)))
    }
}
