//! The items of a table.

use splitpack_core::limits::{MAX_ITEMS, MAX_RULED_PIECES};

use super::cells::CellReader;
use super::plain;
use super::rules::RuleReader;
use super::stock::stock_of_table;
use crate::escape::excerpt;
use crate::read::items::Items;
use crate::read::roles::{Label, Layout, RowTally, Summaries, Suspect};
use crate::read::rows::{Cell, CellKind, Dialect, Row, Table};
use crate::read::{InstanceFile, Note, Problem, ReadError, ReadOptions, TotalRow};
use crate::unit::Kind;

pub(in crate::read) fn read_table(table: &Table<'_>, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let mut file = match &Layout::of(table, options)? {
        Some(layout) => read_items(layout)?,
        None => InstanceFile { reading: "no rows".to_owned(), ..InstanceFile::default() },
    };
    file.k = table.k;
    if let Some(stock) = &table.stock {
        file.stock = Some(stock_of_table(stock, &options.for_stock()).map_err(ReadError::for_stock)?);
    }
    file.notes.splice(..0, table.notes.clone());
    if let Some(capacity) = &table.capacity {
        file.capacity = Some(file.convert(capacity)?.0);
        file.notes.extend(Note::on_kilo_in(capacity, options.kilo).filter(|note| !file.notes.contains(note)));
    }
    Ok(file)
}

fn read_items(layout: &Layout<'_>) -> Result<InstanceFile, ReadError> {
    let is_grouped = layout.options.group_by.is_some();
    let mut reader = TableReader {
        layout,
        cells: CellReader::of_columns(layout, layout.digits.clone(), [Some(layout.roles.size), layout.roles.count]),
        items: Items::for_file(layout.table.text.len()),
        rules: RuleReader::new(layout),
        suspects: Vec::new(),
        error_if_kept: None,
        null_counts: RowTally::default(),
    };
    let mut left_out = reader.read_rows()?;
    let (num_items, on_total) = reader.settle_summaries(&mut left_out)?;
    let TableReader { cells, items, rules, null_counts, .. } = reader;
    let counts: Vec<usize> = (0..rules.num_rows()).map(|row| items.count(row) as usize).collect();
    if counts.iter().sum::<usize>() > MAX_RULED_PIECES {
        return Err(Problem::TooManyWithRules.into());
    }
    if let Some(column) = layout.roles.name.filter(|_| is_grouped) {
        let is_unnamed = |&row: &usize| items.count(row) > 0 && items.names.get(row).is_none();
        if let Some(row) = (0..items.sizes.len()).find(is_unnamed).and_then(|row| layout.entries().nth(row)) {
            return Err(layout.table.error(&row, Problem::NoGroup { heading: excerpt(layout.heading(column)) }));
        }
    }

    let reading = layout.reading(num_items, left_out.count);
    let mut file = InstanceFile { reading, heading_unit: layout.heading_unit.clone(), ..items.into_file() };
    cells.units.apply_to(&mut file);
    let counts_in_heading = file.heading_unit.is_some() && !layout.table.is_test_report;
    let notes = [
        left_out.as_left_out(layout),
        null_counts.as_empty_cells(layout, layout.roles.count),
        on_total,
        counts_in_heading.then(|| Note::UnitInHeading { heading: excerpt(layout.heading(layout.roles.size)) }),
        cells.units.unit().filter(|unit| unit.kind == Kind::Bytes && unit.factor > 1).map(|_| Note::SizesInBytes),
    ];
    file.notes = layout.notes.iter().cloned().chain(notes.into_iter().flatten()).chain(cells.notes()).collect();
    file.spellings = cells.units.into_spellings();
    rules.add_to(&mut file, counts)?;
    if is_grouped { Ok(file.grouped_by_name()?) } else { Ok(file) }
}

struct TableReader<'a> {
    layout: &'a Layout<'a>,
    cells: CellReader<'a>,
    items: Items,
    rules: RuleReader<'a>,
    suspects: Vec<Suspect>,
    /// Why the first suspect that cannot be read is no item.
    error_if_kept: Option<ReadError>,
    null_counts: RowTally<'a>,
}

impl<'a> TableReader<'a> {
    /// Returns the rows that were left out.
    fn read_rows(&mut self) -> Result<RowTally<'a>, ReadError> {
        let (table, layout) = (self.layout.table, self.layout);
        if let (Dialect::Delimited(delimiter), Some(first)) = (table.dialect, table.rows().nth(layout.rows_above)) {
            let text = &table.text[first.place..];
            if text.len() >= 2 * MAX_ITEMS && memchr::memchr_iter(b'\n', text.trim().as_bytes()).count() >= MAX_ITEMS {
                return Err(Problem::TooManyItems.into());
            }
            if let Some(items) = plain::read(text, delimiter, layout) {
                self.items = items;
                return Ok(RowTally::default());
            }
        }
        layout.read_body(|row| self.add_or_suspect(row))
    }

    fn add_or_suspect(&mut self, row: &Row<'a>) -> Result<(), Problem> {
        let (table, index) = (self.layout.table, self.items.sizes.len());
        let is_unnamed = self.layout.roles.name.is_some_and(|column| row.cell(column).is_empty());
        let follows_name = || index.checked_sub(1).is_some_and(|above| self.items.names.get(above).is_some());
        let label = row.texts().find_map(Label::of).or((is_unnamed && follows_name()).then_some(Label::Missing));
        let added = self.add(row);
        self.suspects.extend(label.map(|label| Suspect { row: index, label, is_unreadable: added.is_err() }));
        match added {
            // A total may have a formula or nothing where its size should be.
            Err(problem) if label.is_some_and(|label| label != Label::Missing) && !table.has_only_items => {
                self.error_if_kept.get_or_insert_with(|| table.error(row, problem));
                if self.items.sizes.len() == index {
                    self.items.sizes.push_ratio(0, 1);
                }
                self.items.end_row("", 0)
            }
            added => added,
        }
    }

    fn add(&mut self, row: &Row<'a>) -> Result<(), Problem> {
        let Layout { table, roles, heading_unit, .. } = self.layout;
        self.layout.check(row)?;
        let (text, kind) = self.layout.size_in(row)?;
        if text.is_empty() && table.dialect.is_json() {
            return Err(Problem::NoSize { name: row.optional(roles.name)?.map(|name| excerpt(name.text)) });
        }
        self.cells.push_size(Cell { text: &text, kind }, &mut self.items.sizes)?;
        if heading_unit.is_some() {
            self.cells.units.check_under(self.layout.heading(roles.size))?;
        }
        let count = match roles.count.map(|column| row.amount(column)).transpose()? {
            Some(Cell { text: "", kind }) if table.dialect == Dialect::Keyed => {
                // A record may leave its count out. One that is `null` may have been lost on the way.
                if kind == CellKind::Null {
                    self.null_counts.add(row, 1);
                }
                1
            }
            Some(cell) => self.cells.count(cell)?,
            None => 1,
        };
        self.rules.read(self.items.sizes.len() - 1, row, &mut self.cells)?;
        self.items.end_row(row.text(roles.name)?, count)
    }

    /// Asks about rows that sum up others, or does as it was told. Returns the number of rows that are items, and a
    /// note on one of them that may be such a row.
    fn settle_summaries(&mut self, left_out: &mut RowTally<'a>) -> Result<(usize, Option<Note>), ReadError> {
        let (table, layout, num_rows) = (self.layout.table, self.layout, self.items.sizes.len());
        let choice = if table.is_test_report { Some(TotalRow::Keep) } else { layout.options.total_row };
        if choice == Some(TotalRow::Keep) {
            return self.error_if_kept.take().map_or(Ok((num_rows, None)), Err);
        }
        let may_end_in_sum = (layout.has_header() || layout.roles.name.is_some()) && !table.has_only_items;
        let mut found = Summaries::find(&self.items, &self.suspects, may_end_in_sum, choice.is_some());
        if table.has_only_items && choice.is_none() {
            found.possible = std::mem::take(&mut found.likely).first().copied();
        }
        let row = |index: usize| layout.entries().nth(index).unwrap_or_default();
        if let Some(first) = found.likely.first().copied().map(row) {
            if choice.is_none() {
                return Err(table.error(&first, Problem::TotalOrItem { value: first.excerpt() }));
            }
            found.likely.iter().for_each(|&index| self.items.leave_out(index));
            left_out.add(&first, found.likely.len());
        }
        let note =
            found.possible.map(row).map(|row| Note::MayBeTotal { line: table.line_of(&row), value: row.excerpt() });
        Ok((num_rows - found.likely.len(), note))
    }
}
