//! The items of a table.

use splitpack_core::limits::{MAX_ITEMS, MAX_RULED_PIECES};

use super::cells::CellReader;
use super::measures::Measure;
use super::plain;
use super::rules::{RowRules, RuleUnits};
use super::stock::stock_of_table;
use crate::escape::excerpt;
use crate::read::items::Items;
use crate::read::roles::{BodyRow, Label, Layout, RowTally, Summaries, Suspect};
use crate::read::rows::{Cell, CellKind, Dialect, Row, Table};
use crate::read::{InstanceFile, Note, Problem, ReadError, ReadOptions, TotalRow};
use crate::unit::Kind;

pub(in crate::read) fn read_table(table: &Table<'_>, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let mut file = match &Layout::of(table, options)? {
        Some(layout) => read_items(table, layout, options)?,
        None => InstanceFile { reading: "no rows".to_owned(), ..InstanceFile::default() },
    };
    file.k = table.k;
    file.stock = table
        .stock
        .as_deref()
        .map(|stock| stock_of_table(stock, &options.for_stock()).map_err(ReadError::for_stock))
        .transpose()?;
    file.notes.splice(..0, table.notes.clone());
    if let Some(capacity) = &table.capacity {
        file.capacity = Some(file.convert(capacity)?.0);
        file.notes.extend(Note::on_kilo_in(capacity, options.kilo).filter(|note| !file.notes.contains(note)));
    }
    Ok(file)
}

fn read_items(table: &Table<'_>, layout: &Layout<'_>, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let mut reader = TableReader::new(table, layout, options);
    reader.read_rows()?;
    let num_items = reader.settle_summaries()?;
    let heading_unit = layout.heading_unit.clone().filter(|_| reader.cells.units.unit().is_none());
    let notes = layout.notes.iter().cloned().chain(reader.notes()).collect();
    let reading = layout.reading(table, num_items, reader.left_out.count);
    let counts: Vec<usize> = (0..reader.rules.len()).map(|row| reader.items.count(row) as usize).collect();
    if counts.iter().sum::<usize>() > MAX_RULED_PIECES {
        return Err(Problem::TooManyWithRules.into());
    }
    if let (Some(_), Some(column)) = (&options.group_by, layout.roles.name) {
        let is_unnamed = |&row: &usize| reader.items.count(row) > 0 && reader.items.names.get(row).is_none();
        if let Some(row) = (0..reader.items.sizes.len()).find(is_unnamed).and_then(|row| layout.entries(table).nth(row))
        {
            return Err(table.error(&row, Problem::NoGroup { heading: excerpt(layout.heading(column)) }));
        }
    }
    let mut file = InstanceFile { notes, reading, heading_unit, ..reader.items.into_file() };
    reader.cells.units.apply_to(&mut file);
    file.spellings = reader.cells.units.into_spellings();
    file.has_allowed_column = reader.layout.roles.rules.allowed.is_some();
    file.has_apart_column = reader.layout.roles.rules.apart.is_some();
    file.notes.extend(reader.resources.iter().chain(&reader.values).flat_map(Measure::notes));
    file.resources = reader.resources.into_iter().map(Measure::into_unit).collect();
    file.notes.extend(file.check_units(reader.rules.iter().flat_map(RowRules::quantities))?);
    for (rules, count) in reader.rules.into_iter().zip(counts) {
        if layout.roles.matched.is_some() {
            file.matched.push(&rules.matched, count);
        }
        if layout.roles.home.is_some() {
            file.homes.push(&rules.home, count);
        }
        let rules = rules.in_terms_of(&file)?;
        file.item_rules.extend(std::iter::repeat_n(rules, count));
    }
    if options.group_by.is_some() { Ok(file.grouped_by_name()?) } else { Ok(file) }
}

struct TableReader<'a> {
    table: &'a Table<'a>,
    layout: &'a Layout<'a>,
    options: &'a ReadOptions,
    cells: CellReader<'a>,
    items: Items,
    /// For each row, up to the last that has any.
    rules: Vec<RowRules>,
    rule_units: RuleUnits,
    resources: Vec<Measure<'a>>,
    values: Option<Measure<'a>>,
    suspects: Vec<Suspect>,
    /// Why the first suspect that cannot be read is no item.
    error_if_kept: Option<ReadError>,
    left_out: RowTally<'a>,
    null_counts: RowTally<'a>,
    may_be_total: Option<Row<'a>>,
}

impl<'a> TableReader<'a> {
    fn new(table: &'a Table<'a>, layout: &'a Layout<'a>, options: &'a ReadOptions) -> Self {
        let columns = [Some(layout.roles.size), layout.roles.count];
        let shown = move |row: Row<'_>| row.decimal_mark(columns.into_iter().flatten());
        let cells = CellReader::new(table.dialect, layout.digits.clone(), options, move || {
            layout.entries(table).find_map(shown)
        });
        let items = Items::for_file(table.text.len());
        Self {
            table,
            layout,
            options,
            cells,
            items,
            rules: Vec::new(),
            rule_units: RuleUnits::of(layout, options.kilo),
            resources: layout
                .roles
                .resources
                .iter()
                .flatten()
                .map(|&at| Measure::new(table, layout, at, options))
                .collect(),
            values: layout.roles.value.map(|column| Measure::new(table, layout, column, options)),
            suspects: Vec::new(),
            error_if_kept: None,
            left_out: RowTally::default(),
            null_counts: RowTally::default(),
            may_be_total: None,
        }
    }

    fn read_rows(&mut self) -> Result<(), ReadError> {
        let (table, layout) = (self.table, self.layout);
        if let (Dialect::Delimited(delimiter), Some(first)) = (table.dialect, table.rows().nth(layout.rows_above)) {
            let text = &table.text[first.place..];
            if text.len() >= 2 * MAX_ITEMS && memchr::memchr_iter(b'\n', text.trim().as_bytes()).count() >= MAX_ITEMS {
                return Err(Problem::TooManyItems.into());
            }
            if let Some(items) = plain::read(text, delimiter, layout, self.options.decimal_mark) {
                self.items = items;
                return Ok(());
            }
        }
        for row in layout.body(table) {
            match row? {
                BodyRow::Entry(row) => self.add_or_suspect(&row)?,
                BodyRow::LeftOut(row) => self.left_out.add(&row, 1),
            }
        }
        Ok(())
    }

    fn add_or_suspect(&mut self, row: &Row<'a>) -> Result<(), ReadError> {
        let index = self.items.sizes.len();
        let is_unnamed = self.layout.roles.name.is_some_and(|column| row.cell(column).is_empty());
        let follows_name = || index.checked_sub(1).is_some_and(|above| self.items.names.get(above).is_some());
        let label = row.texts().find_map(Label::of).or((is_unnamed && follows_name()).then_some(Label::Missing));
        let error = self.add(row).err();
        let is_unreadable = error.is_some();
        match error {
            // A total may have a formula or nothing where its size should be.
            Some(problem) if label.is_some_and(|label| label != Label::Missing) && !self.table.has_only_items => {
                self.error_if_kept.get_or_insert_with(|| self.table.error(row, problem));
                if self.items.sizes.len() == index {
                    self.items.sizes.push_ratio(0, 1);
                }
                self.items.end_row("", 0).map_err(|problem| self.table.error(row, problem))?;
            }
            Some(problem) => return Err(self.table.error(row, problem)),
            None => {}
        }
        self.suspects.extend(label.map(|label| Suspect { row: index, label, is_unreadable }));
        Ok(())
    }

    fn add(&mut self, row: &Row<'a>) -> Result<(), Problem> {
        let Layout { roles, heading_unit, .. } = self.layout;
        self.layout.check(row)?;
        let (text, kind) = self.layout.size_in(row, self.options.kilo)?;
        if text.is_empty() && self.table.dialect.is_json() {
            return Err(Problem::NoSize { name: row.optional(roles.name)?.map(|name| excerpt(name.text)) });
        }
        self.cells.push_size(Cell { text: &text, kind }, &mut self.items.sizes)?;
        if heading_unit.is_some() && self.cells.units.unit().is_some() && self.cells.units.plain_cell().is_some() {
            return Err(Problem::MixedUnits {
                value: self.cells.units.cell_with_unit(),
                heading: excerpt(self.layout.heading(roles.size)),
            });
        }
        let count = match roles.count.map(|column| row.amount(column)).transpose()? {
            Some(Cell { text: "", kind }) if self.table.dialect == Dialect::Keyed => {
                // A record may leave its count out. One that is `null` may have been lost on the way.
                if kind == CellKind::Null {
                    self.null_counts.add(row, 1);
                }
                1
            }
            Some(cell) => self.cells.count(cell)?,
            None => 1,
        };
        if roles.value.is_some() || roles.of_rules().any(|column| !row.cell(column).is_empty()) {
            let mut rules = RowRules::of(row, self.layout, &mut self.cells, &self.rule_units)?;
            rules.uses = self.resources.iter_mut().map(|column| column.amount(row)).collect::<Result<_, _>>()?;
            rules.value = self.values.as_mut().map(|column| column.value(row)).transpose()?;
            self.rules.resize(self.items.sizes.len() - 1, RowRules::default());
            self.rules.push(rules);
        }
        self.items.end_row(row.optional(roles.name)?.map_or("", |name| name.text), count)
    }

    /// Asks about rows that sum up others, or does as it was told. Returns the number of rows that are items.
    fn settle_summaries(&mut self) -> Result<usize, ReadError> {
        let (table, layout, num_rows) = (self.table, self.layout, self.items.sizes.len());
        let choice = if table.is_test_report { Some(TotalRow::Keep) } else { self.options.total_row };
        if choice == Some(TotalRow::Keep) {
            return self.error_if_kept.take().map_or(Ok(num_rows), Err);
        }
        let may_end_in_sum = (layout.has_header() || layout.roles.name.is_some()) && !table.has_only_items;
        let mut found = Summaries::find(&self.items, &self.suspects, may_end_in_sum, choice.is_some());
        if table.has_only_items && choice.is_none() {
            found.possible = std::mem::take(&mut found.likely).first().copied();
        }
        let row = |index: usize| layout.entries(table).nth(index).unwrap_or_default();
        self.may_be_total = found.possible.map(row);
        if let Some(first) = found.likely.first().copied().map(row) {
            if choice.is_none() {
                return Err(table.error(&first, Problem::TotalOrItem { value: first.excerpt() }));
            }
            found.likely.iter().for_each(|&index| self.items.leave_out(index));
            self.left_out.add(&first, found.likely.len());
        }
        Ok(num_rows - found.likely.len())
    }

    fn notes(&self) -> impl Iterator<Item = Note> + use<> {
        let (table, units) = (self.table, &self.cells.units);
        let heading_unit =
            self.layout.heading_unit.as_ref().filter(|_| units.unit().is_none() && !table.is_test_report);
        let notes = [
            self.left_out.as_left_out(table),
            self.layout
                .roles
                .count
                .and_then(|count| self.null_counts.as_empty_cells(table, self.layout.heading(count))),
            self.may_be_total.as_ref().map(|row| Note::MayBeTotal { line: table.line_of(row), value: row.excerpt() }),
            heading_unit.map(|_| Note::UnitInHeading { heading: excerpt(self.layout.heading(self.layout.roles.size)) }),
            units.unit().filter(|unit| unit.kind == Kind::Bytes && unit.factor > 1).map(|_| Note::SizesInBytes),
        ];
        notes.into_iter().flatten().chain(self.cells.notes())
    }
}
