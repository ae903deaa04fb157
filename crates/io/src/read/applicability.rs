//! The options that a file has no place for. Each is refused if ignoring it could change the items, and else gets a note.

use super::bytes::{Contents, content_lines};
use super::detect::Shape;
use super::options::is_none;
use super::rows::{Dialect, SAMPLE_ROWS};
use super::{InputFormat, Note, Problem, ReadOptions};

fn names_a_column(option: &Option<String>) -> bool {
    option.as_deref().is_some_and(|name| !is_none(name))
}

/// The names of the options that are given, of those in the list.
fn given<const LEN: usize>(options: [(&'static str, bool); LEN]) -> impl Iterator<Item = &'static str> {
    options.into_iter().filter_map(|(option, is_given)| is_given.then_some(option))
}

fn without_effect(options: impl Iterator<Item = &'static str>, reason: &'static str) -> impl Iterator<Item = Note> {
    options.map(move |option| Note::NoEffect { option, reason })
}

/// Checks the options for a file with one instance.
pub(super) fn check_for_shape(shape: &Shape<'_>, options: &ReadOptions) -> Result<Vec<Note>, Problem> {
    let text = match shape {
        Shape::List(text) | Shape::Bpplib(text, _) => text,
        Shape::Table(table) => {
            let is_without_rows = matches!(table.dialect, Dialect::Keyed | Dialect::Values);
            let for_rows = given([
                ("header", options.header.is_some() && is_without_rows),
                ("separator", options.separator.is_some() && table.dialect.is_json() && !table.text.is_empty()),
            ]);
            return Ok(without_effect(for_rows, "the items are values or records, and no rows of text").collect());
        }
    };
    let is_bpplib = matches!(shape, Shape::Bpplib(..));
    let has_columns = || content_lines(text).take(SAMPLE_ROWS).any(|line| line.contains([' ', '\t', ',', ';']));
    let has_items = !text.trim().is_empty();
    let mut essential = given([
        ("column", options.column.is_some() && has_columns()),
        ("count_column", names_a_column(&options.count_column) && has_columns()),
        ("allowed_column", names_a_column(&options.allowed_column) && has_items),
        ("apart_column", names_a_column(&options.apart_column) && has_items),
        ("from_column", options.from_column.is_some() && has_items),
        ("value_column", options.value_column.is_some() && has_items),
        ("resource", !options.resource_columns.is_empty() && has_items),
        ("group_by", options.group_by.is_some() && has_items),
        ("match_column", options.match_column.is_some() && has_items),
        ("header", options.header == Some(true) && has_items),
        ("radix", options.is_hexadecimal() && is_bpplib),
    ]);
    if let Some(option) = essential.next() {
        return Err(Problem::NotForAList { option });
    }
    let for_tables = given([
        ("column", options.column.is_some()),
        ("name_column", names_a_column(&options.name_column)),
        ("count_column", names_a_column(&options.count_column)),
        ("total_row", options.total_row.is_some() && !options.has_stock),
        ("separator", options.separator.is_some() && is_bpplib),
        ("decimal", options.decimal_mark.is_some() && is_bpplib && !options.has_stock),
    ]);
    Ok(without_effect(for_tables, if is_bpplib { "this is a BPPLIB file" } else { "this is a list" }).collect())
}

/// Checks the options for a file with an instance in each row.
pub(super) fn check_for_each_row(options: &ReadOptions) -> Result<(), Problem> {
    let mut unsuited = given([
        ("--column", options.column.is_some()),
        ("--count-column", names_a_column(&options.count_column)),
        ("--allowed-column", names_a_column(&options.allowed_column)),
        ("--apart-column", names_a_column(&options.apart_column)),
        ("--value-column", options.value_column.is_some()),
        ("--resource", !options.resource_columns.is_empty()),
        ("--group-by", options.group_by.is_some()),
        ("--from-column", options.from_column.is_some()),
        ("--match-column", options.match_column.is_some()),
        ("--radix", options.is_hexadecimal()),
        ("--input-format", matches!(options.format, InputFormat::Bpp | InputFormat::Csp)),
    ]);
    unsuited.next().map_or(Ok(()), |flag| Err(Problem::NotForEachRow { flag }))
}

/// The notes on options for text or for workbooks. Those that a stock shares may be meant for that. A guessed
/// encoding gets one too, if the file has names that it could spoil.
pub(super) fn notes_for_contents(contents: &Contents<'_>, options: &ReadOptions, has_names: bool) -> Vec<Note> {
    let is_only_file = !options.has_stock && !options.is_for_stock;
    let for_text = given([
        ("encoding", options.encoding.is_some() && is_only_file),
        ("separator", options.separator.is_some()),
        ("input_format", options.format != InputFormat::Auto),
    ]);
    let for_workbooks = given([
        (if options.is_for_stock { "stock_sheet" } else { "sheet" }, options.sheet.is_some()),
        ("hidden_rows", options.hidden_rows.is_some() && is_only_file),
    ]);
    match contents {
        Contents::Text(decoded) => {
            let on_encoding = (decoded.is_guessed && has_names).then_some(Note::Windows1252);
            without_effect(for_workbooks, "this is no workbook").chain(on_encoding).collect()
        }
        Contents::Sheet(_) => without_effect(for_text, "this is a workbook").collect(),
        Contents::Values(_) => without_effect(for_text.chain(for_workbooks), "this is no file").collect(),
    }
}
