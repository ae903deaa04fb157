//! A table with an instance in each row. A header names the items, and a first column may name the rows.

use splitpack_core::Names;
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::Column;

use super::cells::CellReader;
use crate::escape::{excerpt, plural};
use crate::read::allowance::DigitAllowance;
use crate::read::number::counts_up;
use crate::read::options::is_none;
use crate::read::quantity::is_number;
use crate::read::radix::Digits;
use crate::read::roles::{Label, find_column, is_row_label_heading};
use crate::read::rows::{CellKind, Dialect, Row, SAMPLE_ROWS, Table};
use crate::read::{InstanceFile, Note, Problem, ReadError, ReadOptions, RowsFile, TotalRow};

pub(in crate::read) fn read_each_row(table: &Table<'_>, options: &ReadOptions) -> Result<RowsFile, ReadError> {
    let rows = || table.rows().filter(|row| !row.may_be_comment);
    let sample: Vec<Row<'_>> = rows().take(SAMPLE_ROWS).collect();
    let shape = Shape::of(table, &sample, options)?;
    let body = || rows().skip(shape.rows_above);
    let shown = |row: Row<'_>| row.decimal_mark(0..row.cells.len());
    let first_cells = sample.iter().skip(shape.rows_above).flat_map(|row| row.texts().enumerate());
    let first_sizes = first_cells.filter(|&(column, _)| shape.holds_sizes(column)).map(|(_, size)| size);
    let digits = Digits::of(options.radix, first_sizes);
    let mut cells = CellReader::new(table.dialect, digits, options, || body().find_map(shown));

    let allowance = DigitAllowance::for_file(table.text.len());
    let (mut file, mut num_sizes, mut num_left_out) = (RowsFile::default(), 0, 0);
    file.notes = [&table.notes[..], &shape.notes].concat();
    for row in body() {
        let at_row = |problem| table.error(&row, problem);
        let label = row.text(shape.label).map_err(at_row)?;
        let index = table.index_column.map(|column| row.cell(column));
        if index.into_iter().chain([label]).any(is_summary) && leaves_out(&row.excerpt(), options).map_err(at_row)? {
            file.notes.push(Note::LeftOut { line: table.line_of(&row), value: row.excerpt(), num_more: 0 });
            num_left_out += 1;
            continue;
        }
        row.flaw.clone().map_or(Ok(()), Err).map_err(at_row)?;
        if shape.header.is_some_and(|header| row.cells.len() > header.width) {
            return Err(at_row(Problem::ExtraCells { value: row.excerpt() }));
        }
        let (mut sizes, mut names) = (Column::default(), Names::new());
        for column in (0..row.num_given()).filter(|&column| shape.holds_sizes(column)) {
            if row.kind(column) == CellKind::Null {
                return Err(at_row(Problem::NoSize { name: shape.header.map(|header| excerpt(header.cell(column))) }));
            }
            cells.push_size(row.amount(column).map_err(at_row)?, &mut sizes).map_err(at_row)?;
            sizes.last_on_rug().map_or(Ok(()), |size| allowance.take(size, 1)).map_err(at_row)?;
            shape.header.into_iter().for_each(|header| names.push(header.cell(column), 1));
        }
        num_sizes += sizes.len();
        if num_sizes > MAX_ITEMS {
            return Err(at_row(Problem::TooManyItems));
        }
        file.labels.push(index.unwrap_or(label), 1);
        file.rows.push(InstanceFile { sizes, names, ..InstanceFile::default() });
    }
    file.rows.iter_mut().for_each(|row| cells.units.apply_to(row));
    file.notes.extend(cells.notes());
    let header = if shape.header.is_some() { "item names from the header" } else { "no header" };
    file.reading = format!("{}, each an instance, {header}", plural(file.rows.len(), "row"));
    file.reading.extend(shape.label.map(|column| format!(", row names from column {}", column + 1)));
    file.reading.extend((num_left_out > 0).then(|| format!(", {num_left_out} more left out")));
    Ok(file)
}

fn is_summary(cell: &str) -> bool {
    matches!(Label::of(cell), Some(Label::Total | Label::TotalFirst | Label::All | Label::Average))
}

fn leaves_out(text: &str, options: &ReadOptions) -> Result<bool, Problem> {
    let choice = options.total_row.ok_or_else(|| Problem::TotalOrItem { value: excerpt(text) })?;
    Ok(choice == TotalRow::Skip)
}

struct Shape<'a> {
    header: Option<&'a Row<'a>>,
    rows_above: usize,
    label: Option<usize>,
    /// Columns that name their rows, or sum them up.
    left_out: Vec<usize>,
    notes: Vec<Note>,
}

impl<'a> Shape<'a> {
    fn of(table: &Table<'_>, sample: &'a [Row<'a>], options: &ReadOptions) -> Result<Self, ReadError> {
        let is_wide = sample.iter().any(|row| row.cells.len() > 1);
        let is_title = |row: &&Row<'_>| is_wide && row.cells.len() == 1 && !is_number(row.cell(0));
        let num_titles = if table.dialect.is_json() { 0 } else { sample.iter().take_while(is_title).count() };
        let mut notes: Vec<Note> =
            sample[..num_titles].iter().take(3).map(|row| Note::SkippedTitle { value: row.excerpt() }).collect();
        let first = sample.get(num_titles);
        let may_number_columns = table.dialect != Dialect::Arrays && sample.len() > num_titles + 1;
        let has_header = match (options.header, first) {
            _ if table.dialect == Dialect::Keyed => true,
            (Some(answer), _) => answer,
            (None, Some(row)) if may_number_columns && (counts_up(row.texts()) || counts_up(row.texts().skip(1))) => {
                if is_number(row.cell(0)) || !is_row_label_heading(row.cell(0)) {
                    return Err(table.error(row, Problem::HeaderOrItem { value: row.excerpt() }));
                }
                true
            }
            (None, row) => row.is_some_and(|row| !row.cells.is_empty() && !row.texts().any(is_number)),
        };
        let header = first.filter(|_| has_header);
        let rows_above = num_titles + usize::from(header.is_some());

        let width = sample.iter().map(|row| row.width).max().unwrap_or(0);
        let width = table.index_column.unwrap_or(width);
        let cells = |column| sample[rows_above..].iter().map(move |row| row.cell(column));
        let is_text = |column| cells(column).any(|cell| !cell.is_empty()) && !cells(column).any(is_number) && is_wide;
        let is_label = |&column: &usize| {
            let is_in_sample = !cells(column).all(str::is_empty);
            is_in_sample && (is_text(column) || header.is_some_and(|header| is_row_label_heading(header.cell(column))))
        };
        // In JSON the order of keys means nothing.
        let mut labels: Vec<usize> = match table.dialect {
            Dialect::Keyed => (0..width).filter(is_label).collect(),
            _ => (0..width).take_while(is_label).collect(),
        };
        match &options.name_column {
            Some(name) if is_none(name) => labels.clear(),
            Some(name) => labels.insert(0, find_column(name, header, width)?),
            None if labels.is_empty() && table.dialect != Dialect::Arrays && counts_up(cells(0)) => {
                return Err(Problem::LabelsOrSizes.into());
            }
            None => {}
        }
        let label = labels.first().copied();
        let mut left_out = labels;
        if let Some(header) = header {
            let note = |heading| Note::LeftOut { line: table.line_of(header), value: excerpt(heading), num_more: 0 };
            notes.extend(left_out.iter().filter(|&&column| Some(column) != label).map(|&it| note(header.cell(it))));
            for (column, heading) in header.texts().enumerate().filter(|(_, heading)| is_summary(heading)) {
                if leaves_out(heading, options).map_err(|problem| table.error(header, problem))? {
                    left_out.push(column);
                    notes.push(note(heading));
                }
            }
        }
        left_out.extend(table.index_column);
        notes.extend(table.note_on_hidden((0..width).filter(|column| !left_out.contains(column))));
        Ok(Self { header, rows_above, label, left_out, notes })
    }

    fn holds_sizes(&self, column: usize) -> bool {
        !self.left_out.contains(&column)
    }
}
