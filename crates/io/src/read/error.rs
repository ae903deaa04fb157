//! What can be wrong with a file, and what is worth saying about one that is right.

use std::fmt;

use splitpack_core::SizeError;
use splitpack_core::limits::{MAX_ADDED_DIGITS, MAX_ITEMS};

use crate::PACKING_VERSION;

/// The deepest JSON that is read.
pub(super) const MAX_DEPTH: usize = 64;

/// Why a file was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The line, from 1, unless the file as a whole is at fault.
    pub line: Option<usize>,
    /// The cause. Its message gives the remedy.
    pub problem: Problem,
}

/// The cause of a [`ReadError`]. Quoted values are shortened and safe to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Problem {
    #[error("this is not a text file; save it as CSV or plain text")]
    NotText,
    #[error("the text is not valid {encoding}; save the file again as UTF-8")]
    BadEncoding { encoding: &'static str },
    #[error("bad size `{value}`: {cause}")]
    BadSize { value: String, cause: SizeError },
    #[error("the size cell is empty; write a size, or delete the row")]
    EmptySizeCell,
    #[error("bad {what} `{value}`: it must be {expected}")]
    BadValue { what: &'static str, value: String, expected: &'static str },
    #[error("there are more than {MAX_ITEMS} items; pack them in batches")]
    TooManyItems,
    #[error("the long numbers stand for more than {MAX_ADDED_DIGITS} digits in all; use another unit, or round them")]
    TooManyDigits,
    #[error(
        "`{value}` could have decimals or thousands; pass --decimal point (as in 1,024.5) or --decimal comma (as in 1.024,5)"
    )]
    DecimalsOrThousands { value: String },
    #[error("`{value}` does not use the same decimal mark as the rest; write all sizes the same way")]
    MixedDecimalMarks { value: String },
    #[error(
        "`{value}` has its own unit, and the other sizes count in that of `{heading}`; give all sizes a unit, or none"
    )]
    MixedUnits { value: String, heading: String },
    #[error("`{value}` could be one size or several; pass --input-format list for several, or csv for one")]
    OneSizeOrSeveral { value: String },
    #[error("the sizes could be in any of the columns {columns}; pass --column with a heading or a number")]
    WhichColumn { columns: String },
    #[error("`{value}` has several numbers and no heading; pass --column with the number of the size column, {remedy}")]
    ColumnsOrNumber { value: String, remedy: &'static str },
    #[error("no column is called `{name}`; pass --column with one of {columns}, or a number from 1")]
    NoSuchColumn { name: String, columns: String },
    #[error("`{value}` is neither a size nor a known heading; correct it, or pass --column with it if it is a heading")]
    WordOrHeading { value: String },
    #[error("`{value}` seems to have a cell too many; put quotes round a cell that holds the separator")]
    ExtraCells { value: String },
    #[error("a quote is not closed where its cell ends; close it, or remove it")]
    UnclosedQuote,
    #[error("the row `{value}` looks like a total; pass --total-row skip, or --total-row keep if it is an item")]
    TotalOrItem { value: String },
    #[error(
        "this could be a list, or a BPPLIB file with its own capacity; pass --input-format list or --input-format {format}"
    )]
    ListOrBpplib { format: &'static str },
    #[error(
        "the file announces {announced} rows and has {found}; correct the first line, or check that the file is whole"
    )]
    WrongRowCount { announced: usize, found: usize },
    #[error("expected {expected}, and found `{value}`; correct it, or pass another --input-format")]
    Unexpected { expected: &'static str, value: String },
    #[error("the JSON ends too early; the file is cut off, so copy or write it again")]
    TruncatedJson,
    #[error("bad JSON: {cause}")]
    BadJson { cause: String },
    #[error("the JSON is more than {MAX_DEPTH} levels deep; flatten it")]
    JsonTooDeep,
    #[error("this is a packing, where an instance was expected; check the order of the files")]
    NotAnInstance,
    #[error("this is not a packing; write one with `splitpack pack --format json`")]
    NotAPacking,
    #[error(
        "the packing has format version {version}, and this release reads up to {PACKING_VERSION}; upgrade splitpack"
    )]
    LaterVersion { version: u64 },
    #[error("the packing has no bins in it; write it again without --summary")]
    OnlySummary,
}

impl ReadError {
    pub(super) fn on_line(line: usize, problem: Problem) -> Self {
        Self { line: Some(line), problem }
    }

    /// On the line of `text` where `place`, a slice of it, starts. Lines are only counted when there is an error.
    pub(super) fn at(text: &str, place: &str, problem: Problem) -> Self {
        Self::on_line(line_at(text, offset_in(text, place)), problem)
    }
}

impl From<Problem> for ReadError {
    fn from(problem: Problem) -> Self {
        Self { line: None, problem }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "line {line}: {}", self.problem),
            None => write!(formatter, "{}", self.problem),
        }
    }
}

impl std::error::Error for ReadError {}

pub(super) fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

pub(super) fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
    1 + memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset]).filter(ends_line).count()
}

/// A choice that the reader made, and that the user may want to overrule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Note {
    ReadAsBpplib { format: &'static str },
    Windows1252,
    SizeColumn { heading: String },
    IgnoredColumn { heading: String },
    SkippedTitle { value: String },
    ThousandsSeparator { value: String },
    UnitInHeading { heading: String },
    SizesInBytes,
    UnknownField { name: String },
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = match self {
            Self::ReadAsBpplib { format } => format!(
                "read as a BPPLIB file ({format}), with the capacity on line 2; pass --input-format list if every line is a size"
            ),
            Self::Windows1252 => "not UTF-8, so names were read as Windows-1252".to_owned(),
            Self::SizeColumn { heading } => {
                format!("sizes are taken from the column `{heading}`; --column picks another")
            }
            Self::IgnoredColumn { heading } => {
                format!("the column `{heading}` is ignored; call it `count` if it gives copies")
            }
            Self::SkippedTitle { value } => format!("`{value}` was skipped as a title"),
            Self::ThousandsSeparator { value } => {
                format!("the comma in `{value}` was read as a thousands separator; pass --decimal comma if it is not")
            }
            Self::UnitInHeading { heading } => format!("sizes and the capacity count in the unit of `{heading}`"),
            Self::SizesInBytes => "the sizes have units, so a plain capacity counts in bytes".to_owned(),
            Self::UnknownField { name } => format!("the field `{name}` is not known, and was ignored"),
        };
        formatter.write_str(&message)
    }
}
