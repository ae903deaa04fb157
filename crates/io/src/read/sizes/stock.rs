//! The types of bin in a table or a list.

use std::collections::{HashMap, HashSet};

use splitpack_core::Size;
use splitpack_core::limits::MAX_BIN_TYPES;

use super::cells::CellReader;
use super::currency::{SharedCurrency, split_currency};
use super::measures::Measure;
use super::words::read_words;
use crate::escape::{excerpt, plural};
use crate::read::bytes::content_lines;
use crate::read::file::StockRow;
use crate::read::mixed_numbers::joined_in_list;
use crate::read::number::{bad_value, looks_numeric, parse_k};
use crate::read::quantity::mark_shown_by;
use crate::read::radix::Digits;
use crate::read::roles::{Label, Layout, RowTally, unit_under};
use crate::read::rows::{Cell, CellKind, Dialect, Row, Table, tokens};
use crate::read::{Note, Problem, ReadError, ReadOptions, StockFile, TotalRow};
use crate::unit::Quantity;

/// A bin for each size of a list.
pub(in crate::read) fn stock_of_list(text: &str, options: &ReadOptions) -> Result<StockFile, ReadError> {
    if options.resource_columns.iter().any(|&(_, is_in_stock)| is_in_stock) {
        return Err(Problem::NotForAList { option: "resource" }.into());
    }
    let (text, on_words) = joined_in_list(text, options)?;
    let text = &*text;
    // Rows such as `12 5` may hold a cost or a count.
    let has_several = |line: &&str| tokens(line).into_iter().filter(|word| looks_numeric(word)).count() > 1;
    if let Some(line) = content_lines(text).filter(has_several).nth(1) {
        return Err(ReadError::at(text, line, Problem::UnclearStock { value: excerpt(line) }));
    }
    let (sizes, units) = read_words(text, options)?;
    let mut types = Types::new(options);
    for size in (0..sizes.len()).filter_map(|index| sizes.get(index)) {
        let capacity = Quantity { size, unit: units.unit().cloned() };
        types.add(StockRow {
            name: String::new(),
            capacity,
            k: None,
            count: options.default_count(),
            cost: 1.into(),
            limits: Vec::new(),
            origin: None,
            matched: String::new(),
        })?;
    }
    let reading = format!("a list of {}", plural(sizes.len(), "size"));
    let (notes, has_default_count) = (Vec::from_iter(on_words), options.stock_count.is_none());
    types.into_file(StockFile { notes, reading, has_default_count, rows: Vec::new() }, options)
}

pub(in crate::read) fn stock_of_table(table: &Table<'_>, options: &ReadOptions) -> Result<StockFile, ReadError> {
    let layout = &Layout::of(table, options)?.ok_or(Problem::EmptyStock)?;
    let mut reader = RowReader::new(layout);
    let (mut types, mut totals, mut num_rows) = (Types::new(options), Vec::new(), 0);
    let mut left_out = layout.read_body(|row| {
        let label = Label::of(row.cell(layout.roles.name.unwrap_or(0)));
        match (label, options.total_row) {
            (Some(Label::Total | Label::TotalFirst), None) => {
                return Err(Problem::TotalOrItem { value: row.excerpt() });
            }
            (Some(Label::Total | Label::TotalFirst), Some(TotalRow::Skip)) => totals.push(row.clone()),
            _ => {
                types.add(reader.read(row)?)?;
                num_rows += 1;
            }
        }
        Ok(())
    })?;
    totals.iter().for_each(|row| left_out.add(row, 1));
    let mut notes = [&table.notes[..], &layout.notes].concat();
    // A stock has no option by which to say that it has a header.
    notes.retain(|note| !matches!(note, Note::NoHeader | Note::MayBeHeader { .. }));
    notes.extend(left_out.as_left_out(layout));
    notes.extend(reader.empty_counts.as_empty_cells(layout, layout.roles.count));
    notes.extend(reader.empty_costs.as_empty_cells(layout, layout.roles.cost));
    notes.extend(reader.resources.iter().flatten().flat_map(Measure::notes));
    notes.extend(reader.capacities.notes().chain(reader.others.notes()));
    let (reading, has_default_count) = (layout.reading(num_rows, left_out.count), reader.has_default_count);
    types.into_file(StockFile { notes, reading, has_default_count, rows: Vec::new() }, options)
}

/// Reads the cells of one row after another.
struct RowReader<'a> {
    layout: &'a Layout<'a>,
    capacities: CellReader<'a>,
    /// For the costs and the counts, which may have another decimal mark than the capacities.
    others: CellReader<'a>,
    resources: Vec<Option<Measure<'a>>>,
    origins: Option<Measure<'a>>,
    currency: SharedCurrency,
    empty_counts: RowTally<'a>,
    empty_costs: RowTally<'a>,
    has_default_count: bool,
}

impl<'a> RowReader<'a> {
    fn new(layout: &'a Layout<'a>) -> Self {
        let (size, cost) = (Some(layout.roles.size), layout.roles.cost);
        let shown_in = move |column| {
            let mut rows = layout.entries().filter(|row| row.kind(column) == CellKind::Text);
            rows.find_map(|row| mark_shown_by(split_currency(row.cell(column)).0))
        };
        // A column's own cells are the best sign of its decimal mark.
        let reader_for = |columns: [Option<usize>; 2]| {
            let find_mark = move || columns.into_iter().flatten().find_map(shown_in);
            CellReader::new(layout.table.dialect, Digits::Unstated, layout.options, find_mark)
        };
        let measure = |column: &Option<usize>| column.map(|column| Measure::new(layout, column));
        Self {
            layout,
            capacities: reader_for([size, cost]),
            others: reader_for([cost, size]),
            resources: layout.roles.resources.iter().map(measure).collect(),
            origins: measure(&layout.roles.origin),
            currency: SharedCurrency::default(),
            empty_counts: RowTally::default(),
            empty_costs: RowTally::default(),
            has_default_count: false,
        }
    }

    fn read(&mut self, row: &Row<'a>) -> Result<StockRow, Problem> {
        let Layout { roles, options, .. } = self.layout;
        self.layout.check(row)?;
        let (text, kind) = self.layout.size_in(row)?;
        if text.is_empty() {
            return Err(Problem::EmptySizeCell);
        }
        let capacity = self.capacities.size(Cell { text: &text, kind })?;
        let amount = |column: &mut Option<Measure<'_>>| match column {
            Some(column) => column.quantity(row),
            None => Ok(Quantity { size: Size::default(), unit: None }),
        };
        Ok(StockRow {
            name: row.text(roles.name)?.to_owned(),
            capacity: capacity.or_in(unit_under(self.layout.heading(roles.size), options.kilo).as_ref()),
            k: row.optional(roles.k)?.map(|k| parse_k(k.text)).transpose()?,
            count: self.count(row)?,
            cost: self.cost(row)?,
            limits: self.resources.iter_mut().map(amount).collect::<Result<_, _>>()?,
            origin: Some(amount(&mut self.origins)?).filter(|origin| !origin.size.is_zero()),
            matched: row.text(roles.matched)?.to_owned(),
        })
    }

    /// `None` if there is no limit.
    fn count(&mut self, row: &Row<'a>) -> Result<Option<u64>, Problem> {
        let Layout { table, options, roles, .. } = self.layout;
        let cell = roles.count.map(|column| row.amount(column)).transpose()?;
        match cell {
            None | Some(Cell { text: "", .. }) if options.stock_count.is_some() => Ok(options.default_count()),
            None | Some(Cell { text: "", .. }) => {
                // A record may leave its count out.
                if cell.is_some_and(|cell| table.dialect != Dialect::Keyed || cell.kind == CellKind::Null) {
                    self.empty_counts.add(row, 1);
                }
                self.has_default_count = true;
                Ok(Some(1))
            }
            Some(cell) if cell.text.eq_ignore_ascii_case("unlimited") => Ok(None),
            Some(cell) => match self.others.count(cell) {
                Err(Problem::BadValue { .. }) => Err(bad_value("count", cell.text, "a whole number, or unlimited")),
                count => count.map(Some),
            },
        }
    }

    fn cost(&mut self, row: &Row<'a>) -> Result<Size, Problem> {
        let Some(cell) = row.optional(self.layout.roles.cost)? else {
            self.empty_costs.add(row, 1);
            return Ok(1.into());
        };
        let text = self.currency.number_in(cell.text)?;
        match self.others.quantity(Cell { text, ..cell }) {
            Ok(Quantity { size, unit: None }) => Ok(size),
            Err(problem @ (Problem::DecimalsOrThousands { .. } | Problem::MixedDecimalMarks { .. })) => Err(problem),
            _ => Err(bad_value("cost", cell.text, "a number, 0 or more")),
        }
    }
}

/// The types so far. Those without a name are merged if they are equal, and get one at the end.
#[derive(Default)]
struct Types {
    rows: Vec<StockRow>,
    names: HashSet<String>,
    /// The position of each type without a name, by the name that it will get and all else that it has.
    unnamed: HashMap<(String, Option<usize>, Size, Vec<String>), usize>,
    /// Whether the bins have numbers, row by row. Only rows that follow each other can then be merged.
    is_numbered: bool,
}

impl Types {
    fn new(options: &ReadOptions) -> Self {
        Self { is_numbered: options.from_column.is_some(), ..Self::default() }
    }

    fn add(&mut self, row: StockRow) -> Result<(), Problem> {
        if row.capacity.size.is_zero() {
            return Err(bad_value("capacity", "0", "a size above 0"));
        }
        if row.name.is_empty() {
            let amounts = row.limits.iter().chain(&row.origin).map(Quantity::to_string).collect();
            let key = (row.default_name(), row.k, row.cost.clone(), amounts);
            let position = self.unnamed.entry(key).or_insert(self.rows.len());
            if self.is_numbered && *position + 1 != self.rows.len() {
                *position = self.rows.len();
            }
            if let Some(equal) = self.rows.get_mut(*position) {
                equal.count = equal.count.zip(row.count).map(|(so_far, more)| so_far.saturating_add(more));
                return Ok(());
            }
        } else if !self.names.insert(row.name.clone()) {
            return Err(bad_value("name", &row.name, "different for each type of bin"));
        }
        self.rows.push(row);
        if self.rows.len() > MAX_BIN_TYPES { Err(Problem::TooManyTypes) } else { Ok(()) }
    }

    /// Names the types that have no name, and puts all into the file.
    fn into_file(mut self, mut file: StockFile, options: &ReadOptions) -> Result<StockFile, ReadError> {
        for (position, row) in self.rows.iter_mut().enumerate().filter(|(_, row)| row.name.is_empty()) {
            row.name = row.default_name();
            // A name such as `5` would be taken for that of the bin with this number.
            while (self.is_numbered && row.name.parse::<u32>().is_ok()) || !self.names.insert(row.name.clone()) {
                row.name += &format!(" #{}", position + 1);
            }
        }
        file.notes.extend(self.rows.iter().find_map(|row| Note::on_kilo_in(&row.capacity, options.kilo)));
        if self.rows.is_empty() { Err(Problem::EmptyStock.into()) } else { Ok(StockFile { rows: self.rows, ..file }) }
    }
}
