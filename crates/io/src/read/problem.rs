//! What can be wrong with a file.

use std::fmt;

use splitpack_core::SizeError;
use splitpack_core::limits::{MAX_ADDED_DIGITS, MAX_BIN_TYPES, MAX_ITEMS, MAX_RULED_PIECES};

use super::error::{MAX_CELLS, MAX_DEPTH, MAX_KEYS, MAX_PACKING_RATIO, MAX_UNPACKED_MIB};
use crate::escape::printable;
use crate::schema::PACKING_VERSION;
use crate::wording::{Flags, Value, Wording};

/// The cause of a [`ReadError`](super::ReadError). Quoted values are shortened and safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Problem {
    NotText,
    BadEncoding { encoding: &'static str },
    BadContainer { container: &'static str, cause: String },
    TooLargeUnpacked,
    TooManyCells,
    Uncalculated { cell: String },
    MergedAmount { cell: String },
    WhichSheet { sheets: String },
    WhichStockSheet { sheets: String },
    WhichCapacity { columns: String },
    NoCapacity { columns: String },
    UnclearStock { value: String },
    EmptyStock,
    TooManyTypes,
    BadSize { value: String, cause: SizeError },
    BadAmount { heading: String, value: String, cause: SizeError },
    EmptySizeCell,
    NoSize { name: Option<String> },
    BadValue { what: &'static str, value: String, expected: &'static str },
    TooManyItems,
    TooManyDigits,
    TooManyWithRules,
    DecimalsOrThousands { value: String },
    MixedDecimalMarks { value: String },
    MixedUnits { value: String, heading: String },
    DifferentUnits { value: String, other: String, remedy: &'static str },
    WhichKilo { value: String },
    WhichUnit { value: String, unit: String },
    PercentOrShare { value: String },
    OneSizeOrSeveral { value: String },
    OneSizeOrCells { value: String },
    OneSizeOrList { value: String },
    WhichColumn { columns: String },
    EachOrAll { size: String, count: String },
    MayBeHexadecimal { value: String },
    TwoRoles { name: String },
    HeaderOrItem { value: String },
    LabelsOrSizes,
    UnevenRow { value: String },
    NotForEachRow { flag: &'static str },
    ColumnsOrNumber { value: String, remedy: &'static str },
    NoSuchColumn { name: String, columns: String },
    WordOrHeading { value: String },
    ExtraCells { value: String },
    UnclosedQuote,
    TotalOrItem { value: String },
    ListOrBpplib { format: &'static str },
    WrongRowCount { announced: usize, found: usize },
    Unexpected { expected: &'static str, value: String },
    TruncatedJson,
    BadJson { cause: String },
    JsonTooDeep,
    TooManyKeys,
    NotAnInstance,
    NotAPacking,
    LaterVersion { version: u64 },
    OnlySummary,
    SeveralPackings,
    NotForAList { option: &'static str },
    PackingTooLargeUnpacked,
    ListTooLong { most: usize },
    OneSizeOrTwo { value: String },
    BadReport { cause: String },
    NotAReport,
    HasNoBins,
    UnsoundPacking { cause: String },
    NoGroup { heading: String },
    GroupWithTwoRules { name: String },
    NoMatchingType { value: String, known: String },
    NoMatchAllowed { value: String },
}

impl Problem {
    /// The cause and its remedy.
    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let advise = |cause: String, advice| format!("{cause}; {}", words.advice(advice));
        match self {
            Self::NotText => "this is not a text file; save it as CSV, plain text or .xlsx".to_owned(),
            Self::BadEncoding { encoding } => format!("the text is not valid {encoding}; save the file again as UTF-8"),
            Self::BadContainer { container, cause } => {
                format!("the {container} cannot be read: {cause}; save it again, or as CSV")
            }
            Self::TooLargeUnpacked => {
                format!("the file unpacks to more than {MAX_UNPACKED_MIB} MiB; unpack it first, or save it as CSV")
            }
            Self::PackingTooLargeUnpacked => format!(
                "the packing unpacks to more than {MAX_PACKING_RATIO} times its size, or more than {MAX_UNPACKED_MIB} MiB; if you trust it, unpack it first"
            ),
            Self::ListTooLong { most } => format!("this list has more than {most} entries, which no packing needs"),
            Self::TooManyCells => format!("the sheet has more than {MAX_CELLS} cells; save it as CSV"),
            Self::Uncalculated { cell } => format!(
                "the formula in {cell} has no stored value; open the workbook in a spreadsheet program, recalculate it and save it, or write values in place of formulas"
            ),
            Self::MergedAmount { cell } => format!(
                "{cell} is merged with the cell above, so its number could be for each row or for all together; give each row its own"
            ),
            Self::WhichSheet { sheets } => {
                format!("pass {} with one of the workbook's sheets: {sheets}", words.option("sheet", Value::Any))
            }
            Self::WhichStockSheet { sheets } => {
                format!("pass {} with one of the workbook's sheets: {sheets}", words.option("stock_sheet", Value::Any))
            }
            Self::WhichCapacity { columns } => advise(
                format!("the capacities could be in any of the columns {columns}"),
                "pass {stock_column} with a heading or a number",
            ),
            Self::NoCapacity { columns } => advise(
                format!("none of the columns {columns} seems to hold capacities"),
                "add a column `capacity`, or name one with {stock_column}",
            ),
            Self::UnclearStock { value } => format!(
                "it is not clear what `{value}` says of the stock; write a table with the heading `capacity`, and perhaps `name`, `count` and `cost`"
            ),
            Self::EmptyStock => "the stock is empty; give it a row for each type of bin".to_owned(),
            Self::TooManyTypes => {
                format!("the stock has more than {MAX_BIN_TYPES} types of bin; give equal ones one row with a count")
            }
            Self::BadSize { value, cause } => format!("bad size `{value}`: {cause}"),
            Self::BadAmount { heading, value, cause } => format!("bad amount `{value}` under `{heading}`: {cause}"),
            Self::EmptySizeCell => "the size cell is empty; write a size, or delete the row".to_owned(),
            Self::NoSize { name } => {
                let item = name.as_ref().map_or("an item".to_owned(), |name| format!("`{name}`"));
                format!("the size of {item} is missing or null; give it one, or leave the item out")
            }
            Self::BadValue { what, value, expected } => format!("bad {what} `{value}`: it must be {expected}"),
            Self::TooManyItems => format!("there are more than {MAX_ITEMS} items; pack them in batches"),
            Self::TooManyDigits => format!(
                "the long numbers stand for more than {MAX_ADDED_DIGITS} digits in all; use another unit, or round them"
            ),
            Self::TooManyWithRules => {
                format!("there are more than {MAX_RULED_PIECES} items with rules of their own; pack them in batches")
            }
            Self::DecimalsOrThousands { value } => advise(
                format!("`{value}` could have decimals or thousands"),
                "pass {decimal=point} (as in 1,024.5) or {decimal=comma} (as in 1.024,5)",
            ),
            Self::MixedDecimalMarks { value } => {
                format!("`{value}` does not use the same decimal mark as the rest; write all sizes the same way")
            }
            Self::MixedUnits { value, heading } => format!(
                "`{value}` has its own unit, and the other sizes count in that of `{heading}`; give all sizes a unit, or none"
            ),
            Self::DifferentUnits { value, other, remedy } => {
                advise(format!("`{value}` and `{other}` are not in the same unit, and cannot be converted"), remedy)
            }
            Self::WhichKilo { value } => advise(
                format!("the unit of `{value}` could count in 1000s or 1024s"),
                "pass {kilo=1000} or {kilo=1024}",
            ),
            Self::WhichUnit { value, unit } => format!(
                "the sizes have several units, so a plain {value} could count in any; write it with one, such as {unit}"
            ),
            Self::PercentOrShare { value } => {
                format!("the sizes are percentages, so a plain {value} is {value}00%; write {value}% or {value}00%")
            }
            Self::OneSizeOrSeveral { value } => advise(
                format!("`{value}` could be one size or several"),
                "pass {input_format=list} for several, or csv for one",
            ),
            Self::OneSizeOrTwo { value } => advise(
                format!("`{value}` could be one size or two"),
                "put a comma between the sizes, or pass {separator=space} if it is two",
            ),
            Self::OneSizeOrCells { value } => advise(
                format!("`{value}` could be one size or two cells"),
                "pass {separator=space} for cells, or {input_format=csv} for one size",
            ),
            Self::OneSizeOrList { value } => advise(
                format!("`{value}` could be one size or several"),
                "pass {decimal=point} (as in 1,024.5) or {decimal=comma} (as in 1.024,5) for one, or {input_format=list} {separator=,} for several",
            ),
            Self::WhichColumn { columns } => advise(
                format!("the sizes could be in any of the columns {columns}"),
                "pass {column} with a heading or a number, or {each_row!} if each row is a list of its own",
            ),
            Self::EachOrAll { size, count } => format!(
                "`{size}` may be for all copies together; pass {} if it is, or {} if it is for each",
                words.option("count_column", Value::Is("none")),
                words.option("count_column", Value::Is(count))
            ),
            Self::MayBeHexadecimal { value } => advise(
                format!("`{value}` seems to be hexadecimal"),
                "pass {radix=16} if all sizes are, or {radix=10} if none is",
            ),
            Self::TwoRoles { name } => format!("the column `{name}` cannot have two roles; name another one, or none"),
            Self::HeaderOrItem { value } => {
                advise(format!("`{value}` could be a header or an item"), "pass {header=yes} or {header=no}")
            }
            Self::LabelsOrSizes => advise(
                "the first column could number the rows".to_owned(),
                "pass {name_column=1} if it does, or {name_column=none} if it holds sizes",
            ),
            Self::UnevenRow { value } => format!(
                "`{value}` has other numbers than the first row, so its cells are unclear; separate them by tabs or commas"
            ),
            Self::NotForEachRow { flag } => format!(
                "{} has no meaning when each row is an instance; leave it out",
                words.option(&flag.trim_start_matches('-').replace('-', "_"), Value::Any)
            ),
            Self::NotForAList { option } => advise(
                format!("{} is for a table", words.option(option, Value::Any)),
                "leave out either that or {input_format}",
            ),
            Self::ColumnsOrNumber { value, remedy } => format!(
                "`{value}` has several numbers and no heading; pass {} with the number of the size column, {}",
                words.option("column", Value::Any),
                words.advice(remedy)
            ),
            Self::NoSuchColumn { name, columns } => {
                format!("no column is called `{name}`; pass one of {columns}, or a number from 1")
            }
            Self::WordOrHeading { value } => advise(
                format!("`{value}` is neither a size nor a known heading"),
                "correct it, or pass {header=yes} if it is a heading",
            ),
            Self::ExtraCells { value } => {
                format!("`{value}` seems to have a cell too many; put quotes round a cell that holds the separator")
            }
            Self::UnclosedQuote => "a quote is not closed where its cell ends; close it, or remove it".to_owned(),
            Self::TotalOrItem { value } => advise(
                format!("the row `{value}` seems to sum up others"),
                "pass {total_row=skip}, or {total_row=keep} if it is an item",
            ),
            Self::ListOrBpplib { format } => format!(
                "this could be a list, or a BPPLIB file with its own capacity; pass {} or {}",
                words.option("input_format", Value::Is("list")),
                words.option("input_format", Value::Is(format))
            ),
            Self::WrongRowCount { announced, found } => format!(
                "the file announces {announced} rows and has {found}; correct the first line, or check that the file is whole"
            ),
            Self::Unexpected { expected, value } => advise(
                format!("expected {expected}, and found `{value}`"),
                "correct it, or pass another {input_format}",
            ),
            Self::TruncatedJson => "the JSON ends too early; the file is cut off, so copy or write it again".to_owned(),
            Self::BadJson { cause } => format!("bad JSON: {cause}"),
            Self::BadReport { cause } => format!("bad XML: {cause}; write the report again"),
            Self::NotAReport => {
                "this XML is no JUnit report, since it has no `testsuite`; save the data as CSV".to_owned()
            }
            Self::NoGroup { heading } => format!("`{heading}` is empty, so this row is in no group; fill it in"),
            Self::GroupWithTwoRules { name } => {
                format!("the rows of the group `{name}` differ in their rules; give them all the same ones")
            }
            Self::NoMatchingType { value, known } => {
                format!("no row of the stock matches `{value}`; add one, or write it as the stock does: {known}")
            }
            Self::NoMatchAllowed { value } => {
                format!("an item of `{value}` is allowed only in types that do not match that; correct either cell")
            }
            Self::HasNoBins => "it has no bins, since no packing was found for it".to_owned(),
            Self::UnsoundPacking { cause } => format!("the packing is not sound: {}", printable(cause)),
            Self::JsonTooDeep => format!("the JSON is more than {MAX_DEPTH} levels deep; flatten it"),
            Self::TooManyKeys => {
                format!("the records have more than {MAX_KEYS} different keys; give them all the same ones")
            }
            Self::NotAnInstance => {
                "this is a packing, where an instance was expected; check the order of the files".to_owned()
            }
            Self::NotAPacking => "this is not a packing; write one with `splitpack pack --format json`".to_owned(),
            Self::LaterVersion { version } => format!(
                "the packing has format version {version}, and this release reads up to {PACKING_VERSION}; upgrade splitpack"
            ),
            Self::OnlySummary => "the packing has no bins in it; write it again, and not as a summary".to_owned(),
            Self::SeveralPackings => advise(
                "there is a packing on each line".to_owned(),
                "pass {each_row!} to verify them, or take one line",
            ),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.in_words(&Flags))
    }
}

impl std::error::Error for Problem {}
