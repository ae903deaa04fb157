//! The general reader for a table's rows.

use splitpack_core::{Size, SizeError};

use super::layout::Layout;
use super::records::{Record, Records};
use crate::escape::excerpt;
use crate::read::items::Items;
use crate::read::number::{Plain, bad_size, checked_count, looks_numeric, mark_shown_by, parse_marked};
use crate::read::{DecimalMark, InstanceFile, Note, Problem, ReadError};

/// Reads `body`, which is the end of `text`.
pub(super) fn read(
    text: &str,
    body: &str,
    layout: &Layout,
    mark: Option<DecimalMark>,
    notes: &mut Vec<Note>,
) -> Result<InstanceFile, ReadError> {
    let mut reader = RowReader { body, layout, mark, has_looked_for_mark: false, notes, items: Items::default() };
    for row in item_rows(body, layout) {
        reader.add(&row).map_err(|problem| ReadError::at(text, row.raw, problem))?;
    }
    Ok(reader.items.into_file())
}

fn item_rows<'a>(body: &'a str, layout: &Layout) -> impl Iterator<Item = Record<'a>> {
    let is_comment = |row: &Record<'_>| {
        row.raw.trim_start().starts_with('#')
            && !looks_numeric(row.cell(layout.size))
            && !is_spreadsheet_error(row.cell(0))
    };
    Records::new(body, layout.delimiter).filter(move |row| !is_comment(row))
}

/// As in `#N/A` or `#DIV/0!`, which stand where a value should be.
fn is_spreadsheet_error(cell: &str) -> bool {
    cell == "#N/A" || (cell.ends_with(['!', '?']) && !cell.contains(|next: char| next.is_lowercase() || next == ' '))
}

struct RowReader<'a> {
    body: &'a str,
    layout: &'a Layout,
    mark: Option<DecimalMark>,
    has_looked_for_mark: bool,
    notes: &'a mut Vec<Note>,
    items: Items,
}

impl RowReader<'_> {
    fn add(&mut self, row: &Record<'_>) -> Result<(), Problem> {
        if row.raw.contains(['\n', '\r']) && row.raw.matches('"').count() % 2 == 1 {
            return Err(Problem::UnclosedQuote);
        }
        if row.cells.len() > self.layout.width {
            return Err(Problem::ExtraCells { value: excerpt(row.raw) });
        }
        let cell = row.cell(self.layout.size);
        match Plain::whole_of(cell).filter(|plain| plain.decimals == 0 || self.mark == Some(DecimalMark::Point)) {
            Some(plain) => plain.push_to(&mut self.items.sizes),
            None if cell.is_empty() => return Err(Problem::EmptySizeCell),
            None => {
                let size = self.number(cell)?.map_err(|cause| bad_size(cell, cause))?;
                self.items.sizes.push(size.as_rational());
            }
        }
        let count = match self.layout.count.map(|column| row.cell(column)) {
            Some(cell) => checked_count(cell, self.number(cell)?)?,
            None => 1,
        };
        self.items.end_row(self.layout.name.map_or("", |column| row.cell(column)), count)
    }

    /// Fails if the cell's marks are unclear. Otherwise the result is that of parsing it.
    fn number(&mut self, cell: &str) -> Result<Result<Size, SizeError>, Problem> {
        if !cell.contains(['.', ',']) {
            return Ok(parse_marked(cell, DecimalMark::Point));
        }
        if self.mark.is_none() && !std::mem::replace(&mut self.has_looked_for_mark, true) {
            let columns = [Some(self.layout.size), self.layout.count];
            let shown = |row: Record<'_>| columns.iter().flatten().find_map(|&column| mark_shown_by(row.cell(column)));
            self.mark = item_rows(self.body, self.layout).find_map(shown);
        }
        let value = || excerpt(cell);
        let parsed = parse_marked(cell, self.mark.unwrap_or(DecimalMark::Point));
        match (self.mark, self.layout.delimiter, cell.contains(',')) {
            (Some(_), ..) if parsed == Err(SizeError::NotANumber) && mark_shown_by(cell).is_some() => {
                return Err(Problem::MixedDecimalMarks { value: value() });
            }
            (Some(_), ..) => {}
            _ if parsed.is_err() => {}
            // Where commas separate cells, they are not the decimal mark, and such a cell has been quoted.
            (None, b',', true) => {
                self.notes.push(Note::ThousandsSeparator { value: value() });
                self.mark = Some(DecimalMark::Point);
            }
            (None, b';', _) | (None, _, true) => return Err(Problem::DecimalsOrThousands { value: value() }),
            (None, ..) => {}
        }
        Ok(parsed)
    }
}
