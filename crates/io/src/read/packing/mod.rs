//! Packing files.

mod bins;
mod document;
mod fields;
mod proof;
mod record;
mod stored;

use std::num::NonZeroU64;

use serde::Deserialize;
use serde_json::value::RawValue;
use splitpack_core::answer::{Answer, Objective, Packed};
use splitpack_core::{
    BinSpec, BinType, CapacityBound, Fault, Integer, LowerBound, Move, Names, PackingBuilder, Proof, Rules, Solution,
};

use self::document::Document;
use self::fields::{Field, Fields};
pub use self::record::Record;
pub use self::stored::{Stored, read_stored};
use super::allowance::DigitAllowance;
use super::bytes::text_of_packing;
use super::json_syntax::{check_limits, parse, scalar};
use super::{Problem, ReadError};
use crate::Unit;
use crate::schema::{FIELDS_BY_VERSION, PACKING_FORMAT, PACKING_VERSION};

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
    /// The file's `fits`. If it is false there are no bins, and with `max_bins` the lower bound is the reason.
    pub stated_fits: Option<bool>,
    /// The unit in which to show its sizes.
    pub unit: Option<Unit>,
    /// What is to be done to get there from the old map, if it is a repacking.
    pub moves: Vec<Move>,
}

impl From<Record> for PackingFile {
    fn from(Record { answer, stated, algorithm, unit }: Record) -> Self {
        let (max_bins, stated_fits) = match &answer {
            Answer::DoesNotFit { max_bins, .. } => (Some(*max_bins), Some(false)),
            Answer::NoPacking { budget, .. } => (budget.map(|budget| budget.bins), Some(false)),
            Answer::Packed(packed) => match &packed.objective {
                Objective::Fit { max_bins } => (Some(*max_bins), Some(true)),
                Objective::Capacity { budget, .. } => (Some(budget.bins), None),
                Objective::Bins | Objective::Cost { .. } | Objective::Fill { .. } => (None, None),
                Objective::LeftOut(omission) => (omission.max_bins, None),
                Objective::Moved(repacking) => (repacking.max_bins, None),
            },
        };
        let packed = match answer {
            Answer::DoesNotFit { bins, .. } => Packed::new(PackingBuilder::new().finish(), bins),
            Answer::NoPacking { .. } => Packed::new(PackingBuilder::new().finish(), LowerBound::new(0, Proof::Volume)),
            Answer::Packed(packed) => *packed,
        };
        Self {
            algorithm,
            spec: stated.spec,
            moves: packed.repacking().map(|repacking| repacking.moves.to_vec()).unwrap_or_default(),
            capacity_bound: packed.capacity_bound(),
            solution: packed.into_solution(),
            names: stated.names,
            stated_num_bins: stated.num_bins,
            stated_optimal: stated.optimal,
            rules: stated.rules,
            stock: stated.stock,
            stated_cuts: stated.cuts,
            max_bins,
            stated_fits,
            unit,
        }
    }
}

/// Reads a packing file of any released version, in linear time.
///
/// # Errors
/// If it is not a packing, is cut off, has a later version, or was written without its bins.
pub fn read_packing(bytes: &[u8]) -> Result<PackingFile, ReadError> {
    read_record(bytes).map(PackingFile::from)
}

/// Reads a packing from each line, as they are written for the rows of a file. A row that could not be packed gives
/// its message instead.
///
/// # Errors
/// If some line is neither.
pub fn read_each_packing(bytes: &[u8]) -> Result<Vec<Result<PackingFile, String>>, ReadError> {
    let as_packing = |row: Row| match row.error {
        Some(message) => Err(message),
        None => row.record.map(|record| PackingFile::from(*record)).ok_or_else(String::new),
    };
    Ok(read_each_record(bytes)?.into_iter().map(as_packing).collect())
}

/// [`read_packing`], for the checker.
pub fn read_record(bytes: &[u8]) -> Result<Record, ReadError> {
    let text = &text_of_packing(bytes)?.text;
    parse_record(text, &DigitAllowance::for_file(text.len()))
}

/// One line of the results for the rows of a file. It has a record, an error, or both if it proves that there is no
/// packing.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are explained above")]
pub struct Row {
    pub record: Option<Box<Record>>,
    pub error: Option<String>,
}

/// [`read_each_packing`], for the checker.
pub fn read_each_record(bytes: &[u8]) -> Result<Vec<Row>, ReadError> {
    #[derive(Deserialize)]
    struct Refusal {
        error: String,
    }
    let text = &text_of_packing(bytes)?.text;
    let allowance = DigitAllowance::for_file(text.len());
    let read = |(index, line): (usize, &str)| {
        let message = || parse::<Refusal>(line, line).ok().map(|row| row.error);
        match parse_record(line, &allowance) {
            Ok(record) => Ok(Row {
                error: record.answer.packed().is_none().then(message).flatten(),
                record: Some(Box::new(record)),
            }),
            Err(error) => match message().filter(|_| error.problem == Problem::NotAPacking) {
                Some(message) => Ok(Row { record: None, error: Some(message) }),
                None => Err(ReadError::on_line(index + 1, error.problem)),
            },
        }
    };
    text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).map(read).collect()
}

fn parse_record(text: &str, allowance: &DigitAllowance) -> Result<Record, ReadError> {
    #[derive(Deserialize)]
    struct Header<'a> {
        #[serde(borrow)]
        format: Option<&'a RawValue>,
        version: Option<&'a RawValue>,
    }
    if !text.trim_start().starts_with('{') {
        return Err(Problem::NotAPacking.into());
    }
    check_limits(text, None)?;
    if text.lines().take(2).filter(|line| line.starts_with(r#"{"format""#)).count() == 2 {
        return Err(Problem::SeveralPackings.into());
    }
    let document = Document::new(text, allowance);
    let mut fields = match Fields::parse(&document, text) {
        Ok(fields) => fields,
        Err(error) => {
            // Another kind of file, or a later version, may have any shape.
            if let Ok(header) = parse::<Header<'_>>(text, text) {
                check_header(header.format, header.version)?;
            }
            return Err(error);
        }
    };
    let version = check_header(fields.optional("format", Field::plain)?, fields.optional("version", Field::plain)?)?;
    let of_later_versions =
        FIELDS_BY_VERSION.iter().filter(|(since, _)| *since > version).flat_map(|(_, names)| *names);
    let too_new: Vec<&str> = of_later_versions.copied().filter(|name| fields.has(name)).collect();
    let mut record = record::record_of(fields)?;
    record.stated.faults.extend(too_new.into_iter().map(|name| Fault::FieldOfLaterVersion { name, version }));
    Ok(record)
}

/// Returns the version.
fn check_header(format: Option<&RawValue>, version: Option<&RawValue>) -> Result<u64, Problem> {
    let version = version.filter(|_| format.is_some_and(|format| scalar(format) == PACKING_FORMAT));
    match version.and_then(|version| scalar(version).parse().ok()) {
        Some(version @ 1..=PACKING_VERSION) => Ok(version),
        Some(version) if version > PACKING_VERSION => Err(Problem::LaterVersion { version }),
        _ => Err(Problem::NotAPacking),
    }
}
