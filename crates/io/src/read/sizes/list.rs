//! Plain lists, and the lines of a stream.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size, SizeError};

use super::bpplib::{cut_off_note, read_bpplib, shape_of};
use super::words::{digits_of_list, read_words};
use crate::escape::{excerpt, plural};
use crate::read::bytes::{content_lines, decode};
use crate::read::mixed_numbers::{joined, joined_in_list};
use crate::read::number::{bad_size, counts_up, has_spaced_thousands, looks_numeric};
use crate::read::radix::list_with_prefixes;
use crate::read::rows::{SAMPLE_ROWS, tokens};
use crate::read::{InputFormat, InstanceFile, Note, Problem, ReadError, ReadOptions, check_comparable};
use crate::unit::{Kilo, Kind, Quantity};

/// The sizes on one line of a stream, which is a list that arrives a line at a time.
///
/// # Errors
/// If any of them is not a size.
pub fn read_line_of_sizes(line: &[u8]) -> Result<Vec<Size>, Problem> {
    read_line_for_capacity(line, None, None, None)
}

/// The same, with a meaning for `K` and `KB`. The sizes may have any unit that converts to that of the
/// capacity, and are returned in the latter.
///
/// # Errors
/// If any of them is not a size, or cannot be compared with the capacity and the grain.
pub fn read_line_for_capacity(
    line: &[u8],
    capacity: Option<&Quantity>,
    grain: Option<&Quantity>,
    kilo: Option<Kilo>,
) -> Result<Vec<Size>, Problem> {
    let text = decode(line, None).map_err(|error| error.problem)?.text;
    // A stream has no flag to settle what a separator means.
    if has_spaced_thousands(text.trim()) {
        return Err(bad_size(&text, SizeError::NotANumber));
    }
    let read = joined(&text).and_then(|text| read_words(&text, &ReadOptions { kilo, ..ReadOptions::default() }));
    let (sizes, units) = read.map_err(|error| match error.problem {
        Problem::DecimalsOrThousands { value }
        | Problem::OneSizeOrList { value }
        | Problem::MayBeHexadecimal { value } => Problem::BadSize { value, cause: SizeError::NotANumber },
        problem => problem,
    })?;
    // Only the capacity can say which word all lines must share.
    let unit_of_capacity = capacity.and_then(|capacity| capacity.unit.as_ref());
    if unit_of_capacity.is_none() && units.unit().is_some_and(|unit| unit.kind == Kind::Word) {
        return Err(bad_size(&text, SizeError::UnknownUnit));
    }
    let file = InstanceFile { cell_unit: units.unit().cloned(), ..InstanceFile::default() };
    let ratio = units.unit().zip(unit_of_capacity).and_then(|(unit, to)| unit.ratio_to(to));
    for quantity in capacity.into_iter().chain(grain) {
        // A plain capacity gives a line nothing to be converted to.
        if let (None, Some(unit)) = (&ratio, units.unit()) {
            check_comparable(quantity, &Quantity { size: sizes.get(0).unwrap_or_default(), unit: Some(unit.clone()) })?;
        }
        file.convert(quantity)?;
    }
    let ratio = ratio.unwrap_or(Rational::from(1));
    Ok((0..sizes.len()).filter_map(|index| Some(ratio.times(sizes.get(index)?.as_rational()).to_size(1))).collect())
}

/// Unless the format is given, a list with the shape of a BPPLIB file is read as one.
pub(in crate::read) fn read_list(text: &str, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let (text, on_words) =
        if options.is_hexadecimal() { (list_with_prefixes(text).into(), None) } else { joined_in_list(text, options)? };
    let text = &*text;
    let (sizes, units) = read_words(text, options)?;
    let mut notes = Vec::from_iter(on_words);
    notes.extend(digits_of_list(text, options).note().into_iter().chain(units.note(options.kilo)));
    if options.format == InputFormat::Auto {
        if let Some(rows) = shape_of(text, sizes.len()) {
            let format = rows.format_name();
            if options.has_capacity {
                return Err(ReadError::on_line(1, Problem::ListOrBpplib { format }));
            }
            return Ok(InstanceFile { notes: vec![Note::ReadAsBpplib { format }], ..read_bpplib(text, rows)? });
        }
        notes.extend(cut_off_note(text).or(note_on_rows(text, sizes.len())?));
    }
    let reading = format!("a list of {}", plural(sizes.len(), "size"));
    let mut file = InstanceFile { sizes, notes, reading, ..InstanceFile::default() };
    units.apply_to(&mut file);
    file.spellings = units.into_spellings();
    Ok(file)
}

/// Rows of equally many numbers may be a table. With a first column that counts the rows, they are.
fn note_on_rows(text: &str, num_sizes: usize) -> Result<Option<Note>, ReadError> {
    if content_lines(text).nth(1).is_none() {
        return Ok(None);
    }
    let numbers = |line| tokens(line).into_iter().filter(|word| looks_numeric(word)).collect::<Vec<_>>();
    let rows: Vec<Vec<&str>> = content_lines(text).take(SAMPLE_ROWS).map(numbers).collect();
    let width = rows[0].len();
    if width < 2 || rows.iter().any(|row| row.len() != width) {
        return Ok(None);
    }
    if counts_up(rows.iter().map(|row| row[0])) {
        let (value, remedy) = (excerpt(&rows[0].join(" ")), "or {input_format=list} if all are sizes");
        return Err(ReadError::at(text, rows[0][0], Problem::ColumnsOrNumber { value, remedy }));
    }
    Ok(Some(Note::RowsAsOneList { num_rows: num_sizes.div_ceil(width) }))
}
