//! Packing files.

use std::fmt;
use std::num::NonZeroU64;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::internal::{Number, parse_long_size};
use splitpack_core::{
    BinBudget, BinSpec, BinType, CapacityBound, Cost, CutsBound, Granularity, Integer, LowerBound, Names,
    PackingBuilder, Proof, Rules, Solution,
};

use super::allowance::DigitAllowance;
use super::bytes::text_of;
use super::json_syntax::{check_limits, parse, scalar};
use super::number::{bad_value, checked_capacity, parse_k};
use super::proof::{ProofForm, long_size};
use super::{Problem, ReadError};
use crate::{PACKING_FORMAT, PACKING_VERSION, Unit};

/// What a packing file says. None of it has been checked against an instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PackingFile {
    /// The algorithm that made it.
    pub algorithm: String,
    /// The bins that it was made for.
    pub spec: BinSpec,
    /// The packing and its lower bound.
    pub solution: Solution,
    /// The bound on the capacity, if the number of bins was fixed.
    pub capacity_bound: Option<CapacityBound>,
    /// The names of the items.
    pub names: Names,
    /// The file's `num_bins`.
    pub stated_num_bins: Option<Integer>,
    /// The file's `optimal`.
    pub stated_optimal: Option<bool>,
    /// The rules that it was made under.
    pub rules: Rules,
    /// The stock that it was made for, if any.
    pub stock: Option<Vec<BinType>>,
    /// The file's `cuts`.
    pub stated_cuts: Option<Integer>,
    /// The bins that were allowed, if that was part of the question.
    pub max_bins: Option<NonZeroU64>,
    /// The file's `fits`. If it is false there are no bins, and the lower bound is the reason.
    pub stated_fits: Option<bool>,
    /// The unit in which to show its sizes.
    pub unit: Option<Unit>,
}

/// Reads a packing file of any released version, in linear time.
///
/// # Errors
/// If it is not a packing, is cut off, has a later version, or was written without its bins.
pub fn read_packing(bytes: &[u8]) -> Result<PackingFile, ReadError> {
    parse_packing(&text_of(bytes, None)?.text)
}

/// Reads a packing from each line, as they are written for the rows of a file. A row that could not be packed gives
/// its message instead.
///
/// # Errors
/// If some line is neither.
pub fn read_each_packing(bytes: &[u8]) -> Result<Vec<Result<PackingFile, String>>, ReadError> {
    #[derive(Deserialize)]
    struct Refusal {
        error: String,
    }
    let read = |(index, line): (usize, &str)| match parse_packing(line) {
        Ok(file) => Ok(Ok(file)),
        Err(error) => parse::<Refusal>(line, line)
            .map(|row| Err(row.error))
            .map_err(|_| ReadError::on_line(index + 1, error.problem)),
    };
    text_of(bytes, None)?.text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).map(read).collect()
}

fn parse_packing(text: &str) -> Result<PackingFile, ReadError> {
    if !text.trim_start().starts_with('{') {
        return Err(Problem::NotAPacking.into());
    }
    check_limits(text, None)?;
    if text.lines().take(2).filter(|line| line.starts_with(r#"{"format""#)).count() == 2 {
        return Err(Problem::SeveralPackings.into());
    }
    let form: FileForm<'_> = parse(text, text).map_err(|error| {
        // Another kind of file, or a later version, may have any shape.
        let header = parse::<Header<'_>>(text, text).ok();
        header.and_then(|header| check_header(header.format, header.version).err()).map_or(error, ReadError::from)
    })?;
    check_header(form.format, form.version)?;

    let at = |value: &RawValue, problem| ReadError::at(text, value.get(), problem);
    let capacity = |value: &RawValue| {
        checked_capacity(&scalar(value), parse_long_size(&scalar(value))).map_err(|problem| at(value, problem))
    };
    let count = |what, value: &RawValue| {
        parse_count(what, value, &DigitAllowance::default()).map_err(|problem| at(value, problem))
    };
    let k = parse_k(&scalar(form.k)).map_err(|problem| at(form.k, problem))?;
    let spec = BinSpec::new(capacity(form.capacity)?, k).map_err(|_| Problem::NotAPacking)?;

    let proof = |form: Option<ProofForm<'_>>, default| form.map_or(Ok(default), |proof| proof.into_proof(text));
    let max_bins = |value: &RawValue| {
        let bins = count("max_bins", value)?.to_u64().and_then(NonZeroU64::new);
        bins.ok_or_else(|| at(value, bad_value("max_bins", value.get(), "from 1 to 2^64 - 1")))
    };
    let max_bins = form.max_bins.map(max_bins).transpose()?;
    if max_bins.is_none() && (form.capacity_lower_bound.is_some() || form.fits.is_some()) {
        return Err(Problem::BadJson { cause: "missing field `max_bins`".to_owned() }.into());
    }
    let granularity = if form.fractional { Granularity::Fractional } else { Granularity::Whole };
    let capacity_bound = |bound: Option<&RawValue>, form| -> Result<_, ReadError> {
        let read = |(bound, bins)| {
            Ok(CapacityBound::new(BinBudget::new(bins, granularity), capacity(bound)?, proof(form, Proof::Search)?))
        };
        bound.zip(max_bins).map(read).transpose()
    };
    let certified = capacity_bound(form.certified_capacity_lower_bound, form.certified_capacity_proof)?;
    let mut capacity_bound = capacity_bound(form.capacity_lower_bound, form.capacity_proof)?;
    if let Some(bound) = &mut capacity_bound {
        bound.certified = certified.map(Box::new);
    }
    let optional_count = |what, value: Option<&RawValue>| value.map(|value| count(what, value)).transpose();
    let certified_proof = proof(form.certified_proof, Proof::Volume)?;
    let certified = optional_count("certified_lower_bound", form.certified_lower_bound)?;
    let bound = LowerBound::new(
        optional_count("lower_bound", form.lower_bound)?.unwrap_or_default(),
        proof(form.proof, Proof::Volume)?,
    )
    .with_certified(certified.map(|bins| LowerBound::new(bins, certified_proof)));
    let bins = form.bins.or((form.fits == Some(false)).then(BinsForm::default)).ok_or(Problem::OnlySummary)?;
    let names = bins.names();
    let mut solution = Solution::new(bins.builder.finish().with_types(bins.types), bound);
    let size =
        |value: &RawValue| long_size(&scalar(value), &DigitAllowance::default()).map_err(|problem| at(value, problem));
    if let Some(total) = form.cost {
        let lower_bound = form.cost_lower_bound.map(size).transpose()?.unwrap_or_default();
        solution.cost = Some(Cost::new(size(total)?, lower_bound, proof(form.cost_proof, Proof::Search)?));
    }
    let bin_type = |row: TypeForm<'_>| {
        let k = row.k.map_or(Ok(k), |k| parse_k(&scalar(k)).map_err(|problem| at(k, problem)))?;
        let mut kind =
            BinType::new(row.name, BinSpec::new(capacity(row.capacity)?, k).map_err(|_| Problem::NotAPacking)?);
        let in_stock = |value: &RawValue| {
            if scalar(value) == "unlimited" { Ok(None) } else { count("count", value).map(|count| count.to_u64()) }
        };
        (kind.count, kind.cost) = (row.count.map_or(Ok(kind.count), in_stock)?, row.cost.map_or(Ok(kind.cost), size)?);
        Ok(kind)
    };
    let stock = form.stock.map(|rows| rows.into_iter().map(bin_type).collect::<Result<_, ReadError>>()).transpose()?;
    let cuts_proof = proof(form.cuts_proof, Proof::Parts)?;
    solution.cuts_bound =
        optional_count("cuts_lower_bound", form.cuts_lower_bound)?.map(|cuts| CutsBound::new(cuts, cuts_proof));

    let mut rules = Rules::default();
    (rules.grain, rules.keep_empty) = (form.grain.map(capacity).transpose()?, form.keep_empty);
    rules.max_pieces =
        optional_count("max_pieces", form.max_pieces)?.and_then(|most| NonZeroU64::new(most.max(1.into()).to_u64()?));
    rules.min_piece = form.min_piece.map(size).transpose()?;
    let unit_size = form.unit_size.map(capacity).transpose()?.unwrap_or(1.into());
    Ok(PackingFile {
        algorithm: form.algorithm,
        spec,
        names,
        solution,
        capacity_bound,
        stated_num_bins: optional_count("num_bins", form.num_bins)?,
        stated_optimal: form.optimal,
        rules,
        stock,
        stated_cuts: optional_count("cuts", form.cuts)?,
        max_bins,
        stated_fits: form.fits,
        unit: form.unit.and_then(|label| Unit::recorded(&label, unit_size.as_rational())),
    })
}

fn check_header(format: Option<&RawValue>, version: Option<&RawValue>) -> Result<(), Problem> {
    let version = version.filter(|_| format.is_some_and(|format| scalar(format) == PACKING_FORMAT));
    match version.and_then(|version| scalar(version).parse().ok()) {
        Some(1..=PACKING_VERSION) => Ok(()),
        Some(version) if version > PACKING_VERSION => Err(Problem::LaterVersion { version }),
        _ => Err(Problem::NotAPacking),
    }
}

fn parse_count(what: &'static str, value: &RawValue, allowance: &DigitAllowance) -> Result<Integer, Problem> {
    match long_size(&scalar(value), allowance) {
        Ok(count) if count.is_whole() => Ok(count.as_rational().to_integer()),
        Err(Problem::TooManyDigits) => Err(Problem::TooManyDigits),
        _ => Err(bad_value(what, &scalar(value), "a whole number")),
    }
}

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    format: Option<&'a RawValue>,
    version: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct FileForm<'a> {
    #[serde(borrow)]
    format: Option<&'a RawValue>,
    version: Option<&'a RawValue>,
    #[serde(default)]
    algorithm: String,
    k: &'a RawValue,
    capacity: &'a RawValue,
    num_bins: Option<&'a RawValue>,
    lower_bound: Option<&'a RawValue>,
    optimal: Option<bool>,
    proof: Option<ProofForm<'a>>,
    max_bins: Option<&'a RawValue>,
    #[serde(default)]
    fractional: bool,
    capacity_lower_bound: Option<&'a RawValue>,
    capacity_proof: Option<ProofForm<'a>>,
    certified_lower_bound: Option<&'a RawValue>,
    certified_proof: Option<ProofForm<'a>>,
    certified_capacity_lower_bound: Option<&'a RawValue>,
    certified_capacity_proof: Option<ProofForm<'a>>,
    fits: Option<bool>,
    cuts: Option<&'a RawValue>,
    cuts_lower_bound: Option<&'a RawValue>,
    cuts_proof: Option<ProofForm<'a>>,
    grain: Option<&'a RawValue>,
    #[serde(default)]
    keep_empty: bool,
    max_pieces: Option<&'a RawValue>,
    min_piece: Option<&'a RawValue>,
    stock: Option<Vec<TypeForm<'a>>>,
    cost: Option<&'a RawValue>,
    cost_lower_bound: Option<&'a RawValue>,
    cost_proof: Option<ProofForm<'a>>,
    unit: Option<String>,
    unit_size: Option<&'a RawValue>,
    bins: Option<BinsForm<'a>>,
}

#[derive(Deserialize)]
struct TypeForm<'a> {
    name: String,
    #[serde(borrow)]
    capacity: &'a RawValue,
    k: Option<&'a RawValue>,
    count: Option<&'a RawValue>,
    cost: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct RunForm<'a> {
    r#type: Option<&'a RawValue>,
    #[serde(borrow)]
    count: Option<&'a RawValue>,
    parts: Vec<PartForm<'a>>,
}

#[derive(Deserialize)]
struct PartForm<'a> {
    item: usize,
    #[serde(borrow)]
    name: Option<&'a RawValue>,
    size: &'a RawValue,
}

/// The bins, packed flat as they are parsed.
#[derive(Default)]
struct BinsForm<'a> {
    builder: PackingBuilder,
    num_runs: usize,
    types: Names,
    named: Vec<NamedItem<'a>>,
    allowance: DigitAllowance,
}

struct NamedItem<'a> {
    item: usize,
    name: &'a RawValue,
}

impl<'a> BinsForm<'a> {
    fn add(&mut self, run: RunForm<'a>) -> Result<(), Problem> {
        if let Some(name) = run.r#type {
            self.types.push("", self.num_runs - self.types.len());
            self.types.push(&scalar(name), 1);
        }
        self.num_runs += 1;
        for PartForm { item, name, size } in run.parts {
            let size = scalar(size);
            let (numerator, denominator) = size.split_once('/').unwrap_or((&size, "1"));
            let sizes = self.builder.add_part(item);
            match (numerator.parse(), denominator.parse::<NonZeroU64>()) {
                (Ok(numerator), Ok(denominator)) => sizes.push_ratio(numerator, denominator.get()),
                _ => sizes.push(long_size(&size, &self.allowance)?.as_rational()),
            }
            self.named.extend(name.map(|name| NamedItem { item, name }));
        }
        let count =
            run.count.filter(|count| count.get() != "\"1\"").map(|count| parse_count("count", count, &self.allowance));
        self.builder.end_run(count.transpose()?.filter(|count| *count != 1));
        Ok(())
    }

    fn names(&self) -> Names {
        let mut names = Names::new();
        for NamedItem { item, name } in &self.named {
            if let Some(unnamed) = item.checked_sub(names.len()) {
                names.push("", unnamed);
                names.push(&scalar(name), 1);
            }
        }
        names
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for BinsForm<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de: 'a, 'a> Visitor<'de> for BinsForm<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an array of bins")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut runs: A) -> Result<Self, A::Error> {
        while let Some(run) = runs.next_element()? {
            self.add(run).map_err(A::Error::custom)?;
        }
        self.named.sort_unstable_by_key(|named| named.item);
        Ok(self)
    }
}
