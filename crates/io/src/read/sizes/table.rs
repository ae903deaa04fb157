//! The general reader for a table's rows.

use splitpack_core::{Size, SizeError};

use super::layout::Layout;
use super::records::{Record, Records};
use super::totals::{Position, Totals, is_total_name};
use crate::escape::excerpt;
use crate::read::items::Items;
use crate::read::number::{Plain, bad_size, checked_count, looks_numeric, mark_shown_by, parse_marked};
use crate::read::{DecimalMark, InstanceFile, Note, Problem, ReadError, ReadOptions};

/// Reads `body`, which is the end of `text`.
pub(super) fn read(
    text: &str,
    body: &str,
    layout: &Layout,
    options: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<InstanceFile, ReadError> {
    let (mark, totals) = (options.decimal_mark, Totals::new(options.total_row));
    let mut reader =
        RowReader { body, layout, mark, has_looked_for_mark: false, totals, notes, items: Items::for_file(text.len()) };
    let mut rows = item_rows(body, layout).enumerate().peekable();
    while let Some((index, row)) = rows.next() {
        let position = Position { is_first: index == 0, is_last: rows.peek().is_none() };
        reader.add(&row, position).map_err(|problem| ReadError::at(text, row.raw, problem))?;
    }
    Ok(reader.items.into_file())
}

fn item_rows<'a>(body: &'a str, layout: &Layout) -> impl Iterator<Item = Record<'a>> {
    Records::new(body, layout.delimiter)
        .filter(|row| !row.is_comment(layout.delimiter) || looks_numeric(row.cell(layout.size)))
}

struct RowReader<'a> {
    body: &'a str,
    layout: &'a Layout,
    mark: Option<DecimalMark>,
    has_looked_for_mark: bool,
    totals: Totals,
    notes: &'a mut Vec<Note>,
    items: Items,
}

impl RowReader<'_> {
    fn add(&mut self, row: &Record<'_>, position: Position) -> Result<(), Problem> {
        if row.has_stray_quote(self.layout.delimiter) {
            return Err(Problem::UnclosedQuote);
        }
        if let Err(problem) = self.push_size(row) {
            // A total may have a formula or nothing where its size should be.
            let is_total = position.is_last && row.cells.iter().any(|cell| is_total_name(cell));
            return if is_total && self.totals.decide(row.raw)? { Ok(()) } else { Err(problem) };
        }
        if self.totals.leaves_out(&row.cells, position, &self.items.sizes)? {
            self.items.sizes.pop();
            return Ok(());
        }
        let count = match self.layout.count.map(|column| row.cell(column)) {
            Some(cell) => checked_count(cell, self.number(cell)?)?,
            None => 1,
        };
        self.items.end_row(self.layout.name.map_or("", |column| row.cell(column)), count)
    }

    fn push_size(&mut self, row: &Record<'_>) -> Result<(), Problem> {
        if row.cells.len() > self.layout.width {
            return Err(Problem::ExtraCells { value: excerpt(row.raw) });
        }
        let cell = row.cell(self.layout.size);
        if cell.is_empty() {
            return Err(Problem::EmptySizeCell);
        }
        let with_unit = self.layout.unit.map(|column| format!("{cell} {}", row.cell(column)));
        let cell = with_unit.as_deref().map_or(cell, str::trim_end);
        if let Some(plain) =
            Plain::whole_of(cell).filter(|plain| plain.decimals == 0 || self.mark == Some(DecimalMark::Point))
        {
            plain.push_to(&mut self.items.sizes);
            return Ok(());
        }
        let size = self.number(cell)?.map_err(|cause| bad_size(cell, cause))?;
        if let Some(heading) = self.layout.unit_heading.clone().filter(|_| cell.ends_with(char::is_alphabetic)) {
            return Err(Problem::MixedUnits { value: excerpt(cell), heading });
        }
        self.items.sizes.push(size.as_rational());
        Ok(())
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
