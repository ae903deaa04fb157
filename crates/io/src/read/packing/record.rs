//! A packing file as the answer to one question. Whatever else it holds is a fault.

use std::num::NonZeroU64;

use splitpack_core::addresses::Script;
use splitpack_core::answer::{Answer, Objective, Omission, Packed, Stated};
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_ITEMS, MAX_RESOURCES, MAX_RULED_PIECES};
use splitpack_core::moves::Repacking;
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinBudget, BinSpec, BinType, Bound, Fault, Granularity, Integer, LowerBound, Names, Proof, Rules, Size,
};

use super::fields::{Field, Fields};
use super::moves::read_moves;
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
    let k = fields.required("k", Field::k)?;
    let spec = BinSpec::new(fields.required("capacity", Field::capacity)?, k).map_err(|_| Problem::NotAPacking)?;
    let stated = Stated {
        spec,
        rules: Rules::default(),
        stock: None,
        allowed: Vec::new(),
        apart: Vec::new(),
        names: Names::new(),
        num_bins: None,
        cuts: None,
        optimal: None,
        most_digits: 0,
        faults: Vec::new(),
    };
    Reader { fields, stated, strays: Vec::new() }.record()
}

struct Reader<'a> {
    fields: Fields<'a>,
    stated: Stated,
    /// Those of inner objects.
    strays: Vec<String>,
}

impl<'a> Reader<'a> {
    fn record(mut self) -> Result<Record, ReadError> {
        let algorithm = self.fields.optional("algorithm", Field::plain)?.unwrap_or_default();
        let unit = self.unit()?;
        self.rules()?;
        if let Some(rows) = self.fields.optional("stock", |list| list.at_most(MAX_BIN_TYPES)?.elements())? {
            self.stated.stock = Some(rows.map(|row| self.bin_type(row)).collect::<Result<_, _>>()?);
        }
        self.stated.allowed = self.lists("allowed")?;
        self.stated.apart = self.lists("apart")?;
        if self.stated.stock.is_none() && !self.stated.allowed.is_empty() {
            self.strays.push("allowed".to_owned());
        }
        let answer = self.answer()?;
        if answer.packed().is_none() {
            // These label a row that has no packing.
            self.fields.optional("error", Field::plain::<String>)?;
            self.fields.optional("row", Field::plain::<u64>)?;
        }

        let Self { fields, mut stated, mut strays } = self;
        strays.extend(fields.strays());
        strays.sort_unstable();
        strays.dedup();
        stated.faults.extend(strays.iter().map(|name| Fault::StrayField { name: excerpt(name) }));
        stated.faults.truncate(MAX_STRAYS);
        Ok(Record { answer, stated, algorithm, unit })
    }

    fn unit(&mut self) -> Result<Option<Unit>, ReadError> {
        let name = self.fields.optional("notation", Field::plain::<String>)?;
        let notation = SizeNotation::NAMES.into_iter().find(|(known, _)| name.as_deref() == Some(known));
        let unit = match self.fields.optional("unit", Field::plain::<String>)? {
            Some(label) => {
                let factor = self.fields.optional("unit_size", Field::capacity)?.unwrap_or(1.into());
                Unit::recorded(&label, factor.as_rational())
            }
            None => notation.map(|_| Unit::label_only("")),
        };
        Ok(unit.map(|unit| Unit { notation: notation.unwrap_or_default().1, ..unit }))
    }

    fn rules(&mut self) -> Result<(), ReadError> {
        for (name, rule) in rule_fields(&mut self.stated.rules) {
            match rule {
                Rule::Step(step) => *step = self.fields.optional(name, Field::capacity)?,
                Rule::Size(size) => *size = self.fields.optional(name, Field::size)?,
                Rule::Limit(limit) => *limit = self.fields.optional(name, |field| field.limit(name))?,
                Rule::Switch(is_on) => *is_on = self.fields.optional(name, Field::plain)?.unwrap_or_default(),
            }
        }
        self.stated.rules.resources = resources_in(&mut self.fields, &mut self.strays)?;
        Ok(())
    }

    /// A list of names for each item, up to the last that has any.
    fn lists(&mut self, name: &str) -> Result<Vec<Vec<String>>, ReadError> {
        let lists = self.fields.optional(name, |list| list.at_most(MAX_RULED_PIECES)?.plain())?;
        let mut lists: Vec<Vec<String>> = lists.unwrap_or_default();
        while lists.pop_if(|names| names.is_empty()).is_some() {}
        Ok(lists)
    }

    fn bin_type(&mut self, row: Field<'a>) -> Result<BinType, ReadError> {
        let mut fields = row.object()?;
        let k = fields.optional("k", Field::k)?.unwrap_or(self.stated.spec.k());
        let spec = BinSpec::new(fields.required("capacity", Field::capacity)?, k).map_err(|_| Problem::NotAPacking)?;
        let mut kind = BinType::new(fields.required("name", Field::plain::<String>)?, spec);
        if let Some(count) = fields.optional("count", Ok)? {
            let is_unlimited = count.number(|text| Ok(text == "unlimited"))?;
            kind.count = if is_unlimited { None } else { count.count("count")?.to_u64() };
        }
        if let Some(cost) = fields.optional("cost", Field::size)? {
            kind.cost = cost;
        }
        kind.origin = fields.optional("origin", Field::size)?.unwrap_or_default();
        let resources = resources_in(&mut fields, &mut self.strays)?;
        if !resources.iter().map(|it| &it.name).eq(self.stated.rules.resources.iter().map(|it| &it.name)) {
            return Err(row.error(bad_value(
                "resources",
                &kind.name,
                "the same in each row of the stock as at the top",
            )));
        }
        kind.limits = resources.into_iter().map(|resource| resource.limit).collect();
        self.strays.extend(fields.strays());
        Ok(kind)
    }

    /// Takes the fields of one question only.
    fn answer(&mut self) -> Result<Answer, ReadError> {
        let fits = self.fields.optional("fits", Field::plain)?;
        if fits == Some(false) && (self.fields.has("fractional") || !self.fields.has("max_bins")) {
            return self.no_packing();
        }
        let bins = self.bound(&BINS_BOUND, |field| field.count("lower_bound"))?;
        let bins = bins.unwrap_or(LowerBound::new(Integer::ZERO, BINS_BOUND.default_proof));
        let objective = match fits {
            Some(false) => return Ok(Answer::DoesNotFit { max_bins: self.max_bins()?, bins }),
            Some(true) => Objective::Fit { max_bins: self.max_bins()? },
            None => self.objective()?,
        };
        let packing;
        (packing, self.stated.names) = self
            .fields
            .bins
            .take()
            .ok_or(Problem::OnlySummary)?
            .finish(self.fields.optional("offsets", Field::plain)?.unwrap_or_default(), &mut self.stated.faults);
        if packing.number_of(0).is_some() && !matches!(objective, Objective::Moved(_)) {
            self.strays.push("index".to_owned());
        }
        self.stated.num_bins = self.fields.optional("num_bins", |field| field.count("num_bins"))?;
        self.stated.cuts = self.fields.optional("cuts", |field| field.count("cuts"))?;
        self.stated.optimal = self.fields.optional("optimal", Field::plain)?;
        let cuts = self.bound(&CUTS_BOUND, |field| field.count("cuts_lower_bound"))?;
        Ok(Packed { packing, objective, bins, cuts }.into())
    }

    fn no_packing(&mut self) -> Result<Answer, ReadError> {
        let budget = self.fields.has("fractional").then(|| self.budget()).transpose()?;
        let reason = bound_with_proof((), self.fields.required(BINS_BOUND.proof, Ok)?, &mut self.strays)?;
        Ok(Answer::NoPacking { budget, reason })
    }

    fn objective(&mut self) -> Result<Objective, ReadError> {
        if self.fields.optional("even", Field::plain)? == Some(true) {
            let bound = self.bound(&FILL_BOUND, Field::size)?.unwrap_or(Bound::new(0, FILL_BOUND.default_proof));
            return Ok(Objective::Fill { fill: self.fields.required("fill", Field::size)?, bound });
        }
        if self.fields.optional("from", Field::plain)? == Some(true) {
            return Ok(Objective::Moved(Box::new(self.repacking()?)));
        }
        if let Some(mut unpacked) =
            self.fields.optional("unpacked", |list| list.at_most(MAX_ITEMS)?.plain::<Vec<usize>>())?
        {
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
            moves: self.fields.optional("moves", |list| read_moves(list, &mut self.strays))?.unwrap_or_default().into(),
        })
    }

    fn budget(&mut self) -> Result<BinBudget, ReadError> {
        let granularity = match self.fields.optional("fractional", Field::plain)? {
            Some(true) => Granularity::Fractional,
            _ => Granularity::Whole,
        };
        Ok(BinBudget::new(self.max_bins()?, granularity))
    }

    fn max_bins(&mut self) -> Result<NonZeroU64, ReadError> {
        self.fields.required("max_bins", |field| field.limit("max_bins"))
    }

    /// A bound, with the certified one beside it.
    fn bound<V>(
        &mut self,
        names: &BoundFields,
        read: impl Fn(Field<'a>) -> Result<V, ReadError> + Copy,
    ) -> Result<Option<Bound<V>>, ReadError> {
        let Some(bound) = self.one_bound("", names, read)? else { return Ok(None) };
        Ok(Some(bound.with_certified(self.one_bound(CERTIFIED, names, read)?)))
    }

    fn one_bound<V>(
        &mut self,
        prefix: &str,
        names: &BoundFields,
        read: impl Fn(Field<'a>) -> Result<V, ReadError>,
    ) -> Result<Option<Bound<V>>, ReadError> {
        let Some(value) = self.fields.optional(&[prefix, names.value].concat(), read)? else { return Ok(None) };
        match self.fields.optional(&[prefix, names.proof].concat(), Ok)? {
            Some(proof) => bound_with_proof(value, proof, &mut self.strays).map(Some),
            None => Ok(Some(Bound::new(value, names.default_proof.clone()))),
        }
    }
}

/// The resources of a bin, in the order of their names.
fn resources_in(fields: &mut Fields<'_>, strays: &mut Vec<String>) -> Result<Vec<Resource>, ReadError> {
    let mut resources = Vec::new();
    for entry in fields.optional("resources", |list| list.at_most(MAX_RESOURCES)?.elements())?.into_iter().flatten() {
        let mut fields = entry.object()?;
        let (name, limit) = (fields.required("name", Field::plain)?, fields.required("limit", Field::size)?);
        resources.push(Resource { name, limit });
        strays.extend(fields.strays());
    }
    resources.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(resources)
}
