//! What can be wrong with a file.

use splitpack_core::SizeError;
use splitpack_core::limits::{MAX_ADDED_DIGITS, MAX_BIN_TYPES, MAX_ITEMS, MAX_RULED_PIECES};

use super::error::{MAX_CELLS, MAX_DEPTH, MAX_KEYS, MAX_PACKING_RATIO, MAX_UNPACKED_MIB};
use crate::escape::printable;
use crate::schema::PACKING_VERSION;
use crate::wording::{Value, with_messages};

with_messages! {
    /// The cause of a [`ReadError`](super::ReadError). Quoted values are shortened and safe to print.
    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    #[allow(missing_docs, reason = "each variant is explained by its message")]
    pub enum Problem in words {
        #[says("this is not a text file; save it as CSV, plain text or .xlsx")]
        NotText,
        #[says("the text is not valid {encoding}; save the file again as UTF-8")]
        BadEncoding { encoding: &'static str },
        #[says("the {container} cannot be read: {cause}; save it again, or as CSV")]
        BadContainer { container: &'static str, cause: String },
        #[says("the file unpacks to more than {MAX_UNPACKED_MIB} MiB; unpack it first, or save it as CSV")]
        TooLargeUnpacked,
        #[says("the sheet has more than {MAX_CELLS} cells; save it as CSV")]
        TooManyCells,
        #[says("the formula in {cell} has no stored value; open the workbook in a spreadsheet program, recalculate it \
            and save it, or write values in place of formulas")]
        Uncalculated { cell: String },
        #[says("{cell} is merged with the cell above, so its number could be for each row or for all together; \
            give each row its own")]
        MergedAmount { cell: String },
        #[says("pass {} with one of the workbook's sheets: {sheets}", words.option("sheet", Value::Any))]
        WhichSheet { sheets: String },
        #[says("pass {} with one of the workbook's sheets: {sheets}", words.option("stock_sheet", Value::Any))]
        WhichStockSheet { sheets: String },
        #[says("the capacities could be in any of the columns {columns}")]
        #[advice("pass {stock_column} with a heading or a number")]
        WhichCapacity { columns: String },
        #[says("none of the columns {columns} seems to hold capacities")]
        #[advice("add a column `capacity`, or name one with {stock_column}")]
        NoCapacity { columns: String },
        #[says("it is not clear what `{value}` says of the stock; \
            write a table with the heading `capacity`, and perhaps `name`, `count` and `cost`")]
        UnclearStock { value: String },
        #[says("the stock is empty; give it a row for each type of bin")]
        EmptyStock,
        #[says("the stock has more than {MAX_BIN_TYPES} types of bin; give equal ones one row with a count")]
        TooManyTypes,
        #[says("bad size `{value}`: {cause}")]
        BadSize { value: String, cause: SizeError },
        #[says("bad amount `{value}` under `{heading}`: {cause}")]
        BadAmount { heading: String, value: String, cause: SizeError },
        #[says("the size cell is empty; write a size, or delete the row")]
        EmptySizeCell,
        #[says(
            "the size of {} is missing or null; give it one, or leave the item out",
            name.as_ref().map_or("an item".to_owned(), |name| format!("`{name}`"))
        )]
        NoSize { name: Option<String> },
        #[says("bad {what} `{value}`: it must be {expected}")]
        BadValue { what: &'static str, value: String, expected: &'static str },
        #[says("there are more than {MAX_ITEMS} items; pack them in batches")]
        TooManyItems,
        #[says("the long numbers stand for more than {MAX_ADDED_DIGITS} digits in all; use another unit, \
            or round them")]
        TooManyDigits,
        #[says("there are more than {MAX_RULED_PIECES} items with rules of their own; pack them in batches")]
        TooManyWithRules,
        #[says("`{value}` could have decimals or thousands")]
        #[advice("pass {decimal=point} (as in 1,024.5) or {decimal=comma} (as in 1.024,5)")]
        DecimalsOrThousands { value: String },
        #[says("`{value}` does not use the same decimal mark as the rest; write all sizes the same way")]
        MixedDecimalMarks { value: String },
        #[says("`{value}` has its own unit, and the other sizes count in that of `{heading}`; \
            give all sizes a unit, or none")]
        MixedUnits { value: String, heading: String },
        #[says("`{value}` and `{other}` are not in the same unit, and cannot be converted")]
        #[advice(remedy)]
        DifferentUnits { value: String, other: String, remedy: &'static str },
        #[says("the unit of `{value}` could count in 1000s or 1024s")]
        #[advice("pass {kilo=1000} or {kilo=1024}")]
        WhichKilo { value: String },
        #[says("the sizes have several units, so a plain {value} could count in any; \
            write it with one, such as {unit}")]
        WhichUnit { value: String, unit: String },
        #[says("the sizes are percentages, so a plain {value} is {value}00%; write {value}% or {value}00%")]
        PercentOrShare { value: String },
        #[says("`{value}` could be one size or several")]
        #[advice("pass {input_format=list} for several, or csv for one")]
        OneSizeOrSeveral { value: String },
        #[says("`{value}` could be one size or two cells")]
        #[advice("pass {separator=space} for cells, or {input_format=csv} for one size")]
        OneSizeOrCells { value: String },
        #[says("`{value}` could be one size or several")]
        #[advice("pass {decimal=point} (as in 1,024.5) or {decimal=comma} (as in 1.024,5) for one, \
            or {input_format=list} {separator=,} for several")]
        OneSizeOrList { value: String },
        #[says("the sizes could be in any of the columns {columns}")]
        #[advice("pass {column} with a heading or a number, or {each_row!} if each row is a list of its own")]
        WhichColumn { columns: String },
        #[says(
            "`{size}` may be for all copies together; pass {} if it is, or {} if it is for each",
            words.option("count_column", Value::Is("none")),
            words.option("count_column", Value::Is(count))
        )]
        EachOrAll { size: String, count: String },
        #[says("`{value}` seems to be hexadecimal")]
        #[advice("pass {radix=16} if all sizes are, or {radix=10} if none is")]
        MayBeHexadecimal { value: String },
        #[says("the column `{name}` cannot have two roles; name another one, or none")]
        TwoRoles { name: String },
        #[says("`{value}` could be a header or an item")]
        #[advice("pass {header=yes} or {header=no}")]
        HeaderOrItem { value: String },
        #[says("the first column could number the rows")]
        #[advice("pass {name_column=1} if it does, or {name_column=none} if it holds sizes")]
        LabelsOrSizes,
        #[says("`{value}` has other numbers than the first row, so its cells are unclear; \
            separate them by tabs or commas")]
        UnevenRow { value: String },
        #[says(
            "{} has no meaning when each row is an instance; leave it out",
            words.option(&flag.trim_start_matches('-').replace('-', "_"), Value::Any)
        )]
        NotForEachRow { flag: &'static str },
        #[says(
            "`{value}` has several numbers and no heading; pass {} with the number of the size column, {}",
            words.option("column", Value::Any),
            words.advice(remedy)
        )]
        ColumnsOrNumber { value: String, remedy: &'static str },
        #[says("no column is called `{name}`; pass one of {columns}, or a number from 1")]
        NoSuchColumn { name: String, columns: String },
        #[says("`{value}` is neither a size nor a known heading")]
        #[advice("correct it, or pass {header=yes} if it is a heading")]
        WordOrHeading { value: String },
        #[says("`{value}` seems to have a cell too many; put quotes round a cell that holds the separator")]
        ExtraCells { value: String },
        #[says("a quote is not closed where its cell ends; close it, or remove it")]
        UnclosedQuote,
        #[says("the row `{value}` seems to sum up others")]
        #[advice("pass {total_row=skip}, or {total_row=keep} if it is an item")]
        TotalOrItem { value: String },
        #[says(
            "this could be a list, or a BPPLIB file with its own capacity; pass {} or {}",
            words.option("input_format", Value::Is("list")),
            words.option("input_format", Value::Is(format))
        )]
        ListOrBpplib { format: &'static str },
        #[says("the file announces {announced} rows and has {found}; correct the first line, \
            or check that the file is whole")]
        WrongRowCount { announced: usize, found: usize },
        #[says("expected {expected}, and found `{value}`")]
        #[advice("correct it, or pass another {input_format}")]
        Unexpected { expected: &'static str, value: String },
        #[says("the JSON ends too early; the file is cut off, so copy or write it again")]
        TruncatedJson,
        #[says("bad JSON: {cause}")]
        BadJson { cause: String },
        #[says("the JSON is more than {MAX_DEPTH} levels deep; flatten it")]
        JsonTooDeep,
        #[says("the records have more than {MAX_KEYS} different keys; give them all the same ones")]
        TooManyKeys,
        #[says("this is a packing, where an instance was expected; check the order of the files")]
        NotAnInstance,
        #[says("this is not a packing; write one with `splitpack pack --format json`")]
        NotAPacking,
        #[says("the packing has format version {version}, and this release reads up to {PACKING_VERSION}; \
            upgrade splitpack")]
        LaterVersion { version: u64 },
        #[says("the packing has no bins in it; write it again, and not as a summary")]
        OnlySummary,
        #[says("there is a packing on each line")]
        #[advice("pass {each_row!} to verify them, or take one line")]
        SeveralPackings,
        #[says("{} is for a table", words.option(option, Value::Any))]
        #[advice("leave out either that or {input_format}")]
        NotForAList { option: &'static str },
        #[says("the packing unpacks to more than {MAX_PACKING_RATIO} times its size, \
            or more than {MAX_UNPACKED_MIB} MiB; if you trust it, unpack it first")]
        PackingTooLargeUnpacked,
        #[says("this list has more than {most} entries, which no packing needs")]
        ListTooLong { most: usize },
        #[says("`{value}` could be one size or two")]
        #[advice("put a comma between the sizes, or pass {separator=space} if it is two")]
        OneSizeOrTwo { value: String },
        #[says("bad XML: {cause}; write the report again")]
        BadReport { cause: String },
        #[says("this XML is no JUnit report, since it has no `testsuite`; save the data as CSV")]
        NotAReport,
        #[says("it has no bins, since no packing was found for it")]
        HasNoBins,
        #[says("the packing is not sound: {}", printable(cause))]
        UnsoundPacking { cause: String },
        #[says("`{heading}` is empty, so this row is in no group; fill it in")]
        NoGroup { heading: String },
        #[says("the rows of the group `{name}` differ in their rules; give them all the same ones")]
        GroupWithTwoRules { name: String },
        #[says("no row of the stock matches `{value}`; add one, or write it as the stock does: {known}")]
        NoMatchingType { value: String, known: String },
        #[says("an item of `{value}` is allowed only in types that do not match that; correct either cell")]
        NoMatchAllowed { value: String },
    }
}

impl std::error::Error for Problem {}
