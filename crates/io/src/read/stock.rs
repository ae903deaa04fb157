//! A stock of bins: a table with a row for each type.

use std::collections::HashSet;

use splitpack_core::Size;
use splitpack_core::limits::MAX_BIN_TYPES;

use super::number::{bad_value, parse_k, whole_number};
use super::quantity::{is_number, mark_shown_by, parse_quantity};
use super::roles::{Label, StockColumns, unit_under};
use super::rows::{Row, Table};
use super::{DecimalMark, Note, Problem, ReadError, ReadOptions, TotalRow};
use crate::escape::excerpt;
use crate::unit::Quantity;

/// The types of bin as a file gives them. [`InstanceFile::bin_types`](super::InstanceFile::bin_types) puts them in the
/// terms of the items.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StockFile {
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    pub(super) rows: Vec<StockRow>,
}

#[derive(Clone, Debug)]
pub(super) struct StockRow {
    pub(super) name: String,
    pub(super) capacity: Quantity,
    pub(super) k: Option<usize>,
    pub(super) count: Option<u64>,
    pub(super) cost: Size,
}

pub(super) fn stock_of(table: &Table<'_>, options: &ReadOptions) -> Result<StockFile, ReadError> {
    // A title has no sizes.
    let is_title =
        |row: &Row<'_>| StockColumns::of(row).is_none() && !row.texts().any(is_number) && !table.dialect.is_json();
    let mut rows = table.rows().filter(|row| !row.may_be_comment).skip_while(is_title);
    let expected = Problem::Unexpected {
        expected: "a stock with the columns `name` and `capacity`",
        value: table.rows().next().map(|row| row.excerpt()).unwrap_or_default(),
    };
    let (header, columns) =
        rows.next().and_then(|header| Some((header.clone(), StockColumns::of(&header)?))).ok_or(expected)?;
    let mut file = StockFile {
        notes: columns.unused(&header).map(|name| Note::UnknownField { name: excerpt(name) }).collect(),
        rows: Vec::new(),
    };
    let mut names = HashSet::new();
    for row in rows {
        let is_total = matches!(Label::of(row.cell(columns.name)), Some(Label::Total | Label::TotalFirst));
        let parsed = match options.total_row {
            None if is_total => Err(Problem::TotalOrItem { value: row.excerpt() }),
            Some(TotalRow::Skip) if is_total => continue,
            _ if file.rows.len() == MAX_BIN_TYPES => {
                Err(bad_value("stock", &row.excerpt(), "among the first 10000 rows"))
            }
            _ if !names.insert(row.cell(columns.name).to_owned()) => {
                Err(bad_value("name", row.cell(columns.name), "different for each type of bin"))
            }
            _ => stock_row(&row, &header, &columns, table, options),
        };
        file.rows.push(parsed.map_err(|problem| table.error(&row, problem))?);
    }
    if file.rows.is_empty() {
        return Err(
            table.error(&header, bad_value("stock", &header.excerpt(), "followed by a row for each type of bin"))
        );
    }
    file.notes.extend(file.rows.iter().find_map(|row| Note::on_kilo(row.capacity.unit.as_ref(), options.kilo)));
    Ok(file)
}

fn stock_row(
    row: &Row<'_>,
    header: &Row<'_>,
    columns: &StockColumns,
    table: &Table<'_>,
    options: &ReadOptions,
) -> Result<StockRow, Problem> {
    row.flaw.clone().map_or(Ok(()), Err)?;
    if row.cells.len() > header.width {
        return Err(Problem::ExtraCells { value: row.excerpt() });
    }
    let cell = |column: Option<usize>| column.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
    let quantity = |cell: &str| {
        let typed =
            ((table.dialect.is_json() || table.sheet.is_some()) && !cell.contains(',')).then_some(DecimalMark::Point);
        match typed.or(options.decimal_mark).or(mark_shown_by(cell)) {
            None if is_number(cell) && cell.contains(['.', ',']) => {
                Err(Problem::DecimalsOrThousands { value: excerpt(cell) })
            }
            mark => parse_quantity(cell, mark.unwrap_or(DecimalMark::Point), options.kilo),
        }
    };
    let plain = |cell: &str| match quantity(cell) {
        Ok(Quantity { size, unit: None }) => Ok(size),
        Err(problem @ Problem::DecimalsOrThousands { .. }) => Err(problem),
        _ => Err(bad_value("cost", cell, "a plain number, 0 or more")),
    };
    let count = |cell: &str| match plain(cell) {
        _ if cell.eq_ignore_ascii_case("unlimited") => Ok(None),
        size => size
            .ok()
            .and_then(|size| whole_number(Ok(size)))
            .map(Some)
            .ok_or_else(|| bad_value("count", cell, "a whole number, or unlimited")),
    };
    let text = row.cell(columns.capacity);
    let capacity = Some(quantity(text)?)
        .filter(|capacity| !capacity.size.is_zero())
        .ok_or_else(|| bad_value("capacity", text, "a size above 0"))?;
    Ok(StockRow {
        name: cell(Some(columns.name)).ok_or_else(|| bad_value("name", "", "given for every type of bin"))?.to_owned(),
        capacity: capacity.or_in(unit_under(header.cell(columns.capacity), options.kilo).as_ref()),
        k: cell(columns.k).map(parse_k).transpose()?,
        count: cell(columns.count).map_or(Ok(Some(1)), count)?,
        cost: cell(columns.cost).map_or(Ok(1.into()), plain)?,
    })
}
