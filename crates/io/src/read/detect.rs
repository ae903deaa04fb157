//! Which splitter suits a file, judged by its first lines.

use super::bytes::{Contents, content_lines};
use super::inches::split_sign;
use super::number::{has_spaced_thousands, looks_numeric};
use super::quantity::{is_feet_and_inches, is_mixed, is_number, is_quantity};
use super::radix::{is_hexadecimal, with_prefix, words_in};
use super::roles::{Sample, is_size_heading};
use super::rows::{
    NO_DELIMITER, SAMPLE_ROWS, Table, delimited, is_ruled, is_xml, json, json_of_instances, json_of_stock, junit,
    likely_delimiter, ruled, spaced, tokens, word_by_word, words_are_names,
};
use super::sizes::BpplibRows;
use super::{InputFormat, Problem, ReadError, ReadOptions, Separator};
use crate::escape::excerpt;

const SAMPLE_BYTES: usize = 1 << 16;

pub(super) enum Shape<'a> {
    List(&'a str),
    Bpplib(&'a str, BpplibRows),
    Table(Box<Table<'a>>),
}

pub(super) fn shape_of<'a>(contents: &'a Contents<'_>, options: &ReadOptions) -> Result<Shape<'a>, ReadError> {
    let table = match contents {
        Contents::Sheet(sheet) => sheet.table(),
        Contents::Values(values) => values.table()?,
        Contents::Text(decoded) => match (options.format, &*decoded.text) {
            (InputFormat::Bpp, text) => return Ok(Shape::Bpplib(text, BpplibRows::Sizes)),
            (InputFormat::Csp, text) => return Ok(Shape::Bpplib(text, BpplibRows::SizesAndCounts)),
            (InputFormat::List, text) => return Ok(Shape::List(text)),
            (_, text) if options.is_for_stock && is_json(text) => json_of_stock(text)?,
            (InputFormat::Json, text) => json(text, options)?,
            (InputFormat::Auto, text) if is_json(text) => json(text, options)?,
            (InputFormat::Auto, text) if is_xml(text) && !options.is_for_stock => junit(text)?,
            (InputFormat::Auto, text) if is_list(text, options)? => return Ok(Shape::List(text)),
            (InputFormat::Auto | InputFormat::Csv, text) => text_table(text, options)?,
        },
    };
    Ok(Shape::Table(Box::new(table)))
}

/// The table of a file with an instance in each row.
pub(super) fn rows_of_instances<'a>(contents: &'a Contents<'_>, options: &ReadOptions) -> Result<Table<'a>, ReadError> {
    let text = match contents {
        Contents::Sheet(sheet) => return Ok(sheet.table()),
        Contents::Values(values) => return values.table(),
        Contents::Text(decoded) => &*decoded.text,
    };
    if options.format == InputFormat::Json || (options.format == InputFormat::Auto && is_json(text)) {
        return json_of_instances(text);
    }
    let has_rows_of_numbers = || first_lines(text).iter().any(|line| num_numbers(line) > 1);
    Ok(by_separator(text, options).unwrap_or_else(|| match likely_delimiter(head_of(text)) {
        (b',', _) if has_rows_of_numbers() && has_commas_in_numbers_only(text) => spaced(text),
        (delimiter, true) => delimited(text, delimiter),
        _ => spaced(text),
    }))
}

fn num_numbers(line: &str) -> usize {
    tokens(line).into_iter().filter(|word| is_number(word)).count()
}

fn head_of(text: &str) -> &str {
    let start = text.trim_start();
    &start[..start.floor_char_boundary(SAMPLE_BYTES)]
}

fn first_lines(text: &str) -> Vec<&str> {
    content_lines(head_of(text)).take(SAMPLE_ROWS).collect()
}

/// A title or a name may start with a bracket too, as in `[draft]`.
fn is_json(text: &str) -> bool {
    let start = text.trim_start();
    let is_comment = start.starts_with("//") || start.starts_with("/*");
    start.starts_with('{')
        || (is_comment && first_lines(text).iter().any(|line| line.starts_with(['{', '['])))
        || start.strip_prefix('[').is_some_and(|rest| {
            let rest = rest.trim_start();
            !rest.starts_with(char::is_alphabetic)
                || ["null", "true", "false", "NaN", "Infinity"].iter().any(|word| rest.starts_with(word))
        })
}

fn is_list(text: &str, options: &ReadOptions) -> Result<bool, ReadError> {
    let lines = first_lines(text);
    let Some(first) = lines.first() else { return Ok(true) };
    if options.named_columns().next().is_some() || options.header == Some(true) {
        return Ok(false);
    }
    if options.is_hexadecimal() {
        // Several words on each of several lines are columns, such as addresses and sizes.
        let is_size = |word| is_hexadecimal(&with_prefix(word)[2..]);
        let has_columns = lines.len() > 1 && lines.iter().all(|line| words_in(line).count() > 1);
        return Ok(!has_columns && words_in(first).all(is_size));
    }
    // A mark for inches is no quote, and the words in `3 ft 4 in` are no names.
    let is_in_inches = |entry: &str| is_feet_and_inches(entry) || split_sign(entry).is_some();
    let is_size = |line: &&str| is_mixed(line) || line.split(", ").all(|entry| is_quantity(entry) || is_mixed(entry));
    let has_only_sizes = |line: &&str| is_size(line) || line.split(' ').all(is_quantity);
    if lines.iter().any(|line| is_in_inches(line)) && lines.iter().all(has_only_sizes) && options.separator.is_none() {
        return Ok(true);
    }
    // One row of numbers is a list, whatever separates them.
    let numbers = first.split([',', ';']).map(str::trim).filter(|cell| !cell.is_empty());
    if lines.len() == 1 && first.contains([',', ';']) && numbers.into_iter().all(is_number) {
        return Ok(true);
    }
    let cells = |line: &str| line.split('\t').filter(|cell| !cell.trim().is_empty()).count();
    let is_tabular = cells(first) > 1
        && (first.split('\t').any(|cell| !cell.trim().is_empty() && !looks_numeric(cell))
            || (lines.len() > 1 && lines.iter().all(|line| cells(line) == cells(first))));
    let has_separators =
        lines.iter().any(|line| line.contains([',', ';', '"', '|', '='])) && !is_wrapped_list(&lines, options);
    // A title may start with a year.
    let has_heading = !looks_numeric(first)
        || lines.last().is_some_and(|last| last.contains("dtype: "))
        || lines.iter().take(5).any(|line| is_size_heading(line));
    let is_told = matches!(options.separator, Some(Separator::Char(_)));
    if is_told || is_tabular || has_separators || has_heading || words_are_names(head_of(text)) {
        return Ok(false);
    }
    match lines.iter().find(|line| has_spaced_thousands(line) && options.separator.is_none()) {
        Some(line) => Err(ReadError::at(text, line, Problem::OneSizeOrSeveral { value: excerpt(line) })),
        None => Ok(true),
    }
}

/// As in `1,5 2,5 3,5`, where no comma stands between two cells, or with a comma at the end of each line.
fn is_wrapped_list(lines: &[&str], options: &ReadOptions) -> bool {
    let is_numbers = |line: &&str| line.split_whitespace().all(is_quantity);
    let has_inner_commas = |line: &&str| line.matches(',').count() > 1 && line.contains(' ') && !line.contains(", ");
    let goes_on =
        lines[0].ends_with(',') && lines[0].contains(", ") && lines.last().is_some_and(|last| !last.ends_with(','));
    options.separator.is_none()
        && ((lines.iter().all(is_numbers) && lines.iter().any(has_inner_commas))
            || (goes_on && lines.iter().all(|line| tokens(line).into_iter().all(is_number))))
}

fn by_separator<'a>(text: &'a str, options: &ReadOptions) -> Option<Table<'a>> {
    match options.separator {
        Some(Separator::Space) if options.is_hexadecimal() => Some(word_by_word(text)),
        Some(Separator::Space) => Some(spaced(text)),
        None | Some(Separator::Char('|')) if is_ruled(head_of(text)) => Some(ruled(text, None)),
        Some(Separator::Char(mark)) if mark.is_ascii() => Some(delimited(text, mark as u8)),
        Some(Separator::Char(mark)) => Some(ruled(text, Some(mark))),
        None => None,
    }
}

fn text_table<'a>(text: &'a str, options: &ReadOptions) -> Result<Table<'a>, ReadError> {
    if let Some(table) = by_separator(text, options) {
        return Ok(table);
    }
    let (delimiter, splits_most) = likely_delimiter(text);
    if options.is_hexadecimal() {
        return Ok(if splits_most { delimited(text, delimiter) } else { word_by_word(text) });
    }
    let may_be_spaced = !splits_most || (delimiter == b',' && shows_commas_in_numbers(text));
    if may_be_spaced && is_spaced(text, options)? {
        return Ok(spaced(text));
    }
    let table = delimited(text, delimiter);
    let is_one_column = delimiter == b',' && Sample::of(&table, options).has_commas_inside_numbers();
    Ok(if is_one_column { delimited(text, NO_DELIMITER) } else { table })
}

fn has_commas_in_numbers_only(text: &str) -> bool {
    let mut words = first_lines(text).into_iter().flat_map(str::split_whitespace);
    words.all(|word| !word.contains(',') || is_quantity(word))
}

/// `bank 1,512` is a name and a size. `routes 1,024`, or such a row among others with no comma, is not.
fn shows_commas_in_numbers(text: &str) -> bool {
    let has_no_comma = |line: &str| !line.contains(',') && tokens(line).len() > 1 && num_numbers(line) > 0;
    let shows = |line: &&str| line.contains(",0") || line.contains("  ") || has_no_comma(line);
    has_commas_in_numbers_only(text) && first_lines(text).iter().any(shows)
}

fn is_spaced(text: &str, options: &ReadOptions) -> Result<bool, ReadError> {
    if words_are_names(head_of(text)) {
        return Ok(options.format == InputFormat::Auto || options.column.is_some());
    }
    let lines = first_lines(text);
    let rows: Vec<&str> = lines.iter().copied().filter(|line| num_numbers(line) > 0).collect();
    // Only numbers: several a row, or one with spaces in it.
    let Some(&several) = rows.iter().find(|row| num_numbers(row) > 1) else { return Ok(false) };
    let header = lines.iter().take_while(|line| num_numbers(line) == 0).last().map_or(Vec::new(), |line| tokens(line));
    let is_even = rows.iter().all(|row| tokens(row).len() == tokens(several).len());
    let is_by_position = options.named_columns().any(|name| name.trim().parse::<usize>().is_ok());
    // pandas prints an index, which it gives no heading.
    let is_indexed =
        rows.len() > 1 && rows.iter().zip(0_usize..).all(|(row, index)| tokens(row)[0].parse() == Ok(index));
    if is_indexed && is_even {
        Ok(true)
    } else if header.len() == 1 || rows.iter().any(|row| has_spaced_thousands(row)) {
        Ok(false)
    } else if !rows.iter().all(|row| is_quantity(row)) || (is_even && is_by_position) {
        Ok(true)
    } else if is_even && options.format == InputFormat::Auto && header.len() == tokens(several).len() {
        // A column that is named alone is one of several.
        if options.named_columns().any(|name| header.iter().any(|word| word.eq_ignore_ascii_case(name))) {
            return Ok(true);
        }
        Err(ReadError::at(text, several, Problem::OneSizeOrCells { value: excerpt(several) }))
    } else {
        Ok(false)
    }
}
