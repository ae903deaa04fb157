//! What can be wrong with a file.

use std::fmt;

use splitpack_core::SizeError;
use splitpack_core::limits::{MAX_ADDED_DIGITS, MAX_ITEMS, MAX_RULED_PIECES};

use crate::PACKING_VERSION;

/// The deepest JSON that is read.
pub(super) const MAX_DEPTH: usize = 64;
/// The most that a compressed file or a workbook may unpack to.
pub(super) const MAX_UNPACKED_MIB: u64 = 512;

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
    #[error("this is not a text file; save it as CSV, plain text or .xlsx")]
    NotText,
    #[error("the text is not valid {encoding}; save the file again as UTF-8")]
    BadEncoding { encoding: &'static str },
    #[error("the {container} cannot be read: {cause}; save it again, or as CSV")]
    BadContainer { container: &'static str, cause: String },
    #[error("the file unpacks to more than {MAX_UNPACKED_MIB} MiB; unpack it first, or save it as CSV")]
    TooLargeUnpacked,
    #[error("pass --sheet with one of the workbook's sheets: {sheets}")]
    WhichSheet { sheets: String },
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
    #[error("there are more than {MAX_RULED_PIECES} items with rules of their own; pack them in batches")]
    TooManyWithRules,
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
    #[error("`{value}` and `{other}` are not in the same unit, and cannot be converted; {remedy}")]
    DifferentUnits { value: String, other: String, remedy: &'static str },
    #[error("the unit of `{value}` could count in 1000s or 1024s; pass --kilo 1000 or --kilo 1024")]
    WhichKilo { value: String },
    #[error("the sizes are percentages, so a plain {value} is {value}00%; write {value}% or {value}00%")]
    PercentOrShare { value: String },
    #[error("`{value}` could be one size or several; pass --input-format list for several, or csv for one")]
    OneSizeOrSeveral { value: String },
    #[error(
        "`{value}` could be one size or two cells; pass --separator space for cells, or --input-format csv for one size"
    )]
    OneSizeOrCells { value: String },
    #[error(
        "`{value}` could be one size or several; pass --decimal point (as in 1,024.5) or --decimal comma (as in 1.024,5) for one, or --input-format list --separator , for several"
    )]
    OneSizeOrList { value: String },
    #[error(
        "the sizes could be in any of the columns {columns}; pass --column with a heading or a number, or --each-row if each row is a list of its own"
    )]
    WhichColumn { columns: String },
    #[error(
        "`{size}` may be for all copies together; pass --count-column none if it is, or --count-column '{count}' if it is for each"
    )]
    EachOrAll { size: String, count: String },
    #[error("`{value}` seems to be hexadecimal; write 0x before every size, or have them printed in decimal")]
    MayBeHexadecimal { value: String },
    #[error("the column `{name}` cannot have two roles; name another one, or none")]
    TwoRoles { name: String },
    #[error("`{value}` could be a header or an item; pass --header yes or --header no")]
    HeaderOrItem { value: String },
    #[error(
        "the first column could number the rows; pass --name-column 1 if it does, or --name-column none if it holds sizes"
    )]
    LabelsOrSizes,
    #[error(
        "`{value}` has other numbers than the first row, so its cells are unclear; separate them by tabs or commas"
    )]
    UnevenRow { value: String },
    #[error("{flag} has no meaning when each row is an instance; leave it out")]
    NotForEachRow { flag: &'static str },
    #[error("`{value}` has several numbers and no heading; pass --column with the number of the size column, {remedy}")]
    ColumnsOrNumber { value: String, remedy: &'static str },
    #[error("no column is called `{name}`; pass one of {columns}, or a number from 1")]
    NoSuchColumn { name: String, columns: String },
    #[error("`{value}` is neither a size nor a known heading; correct it, or pass --header yes if it is a heading")]
    WordOrHeading { value: String },
    #[error("`{value}` seems to have a cell too many; put quotes round a cell that holds the separator")]
    ExtraCells { value: String },
    #[error("a quote is not closed where its cell ends; close it, or remove it")]
    UnclosedQuote,
    #[error("the row `{value}` seems to sum up others; pass --total-row skip, or --total-row keep if it is an item")]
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
    #[error("there is a packing on each line; pass --each-row to verify them, or take one line")]
    SeveralPackings,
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
