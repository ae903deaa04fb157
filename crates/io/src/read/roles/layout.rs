//! The roles of a table's columns and rows, and what to say about them.

use std::borrow::Cow;

use super::columns::{Columns, Roles};
use super::headings::{is_remark_heading, mentions_capacity, mentions_count, mentions_size, unit_in, words};
use super::rules::{RULE_HEADINGS, likely_meant};
use super::sample::{Sample, Sections, may_be_size};
use super::stock::STOCK_HEADINGS;
use crate::escape::{excerpt, plural};
use crate::read::number::{is_digits, looks_numeric};
use crate::read::quantity::split_unit;
use crate::read::radix::{Digits, is_hexadecimal, is_padded_with_letter, words_in};
use crate::read::rows::{Cell, CellKind, Dialect, Row, Table};
use crate::read::{Note, Problem, ReadError, ReadOptions};
use crate::unit::Unit;

const MAX_NOTES_OF_A_KIND: usize = 3;
const MAX_COLUMNS_LISTED: usize = 20;

pub(in crate::read) struct Layout<'a> {
    pub(in crate::read) table: &'a Table<'a>,
    pub(in crate::read) options: &'a ReadOptions,
    pub(in crate::read) roles: Roles,
    unused: Vec<usize>,
    pub(super) header: Option<Row<'a>>,
    /// The number of rows above the first item.
    pub(in crate::read) rows_above: usize,
    num_titles: usize,
    /// The most cells that a row may have.
    pub(in crate::read) width: usize,
    /// How many numbers a row of items has, if only spaces separate its cells.
    num_numbers: Option<usize>,
    pub(in crate::read) digits: Digits,
    /// The unit that the heading of the sizes names.
    pub(in crate::read) heading_unit: Option<Unit>,
    pub(in crate::read) notes: Vec<Note>,
}

impl<'a> Layout<'a> {
    /// `None` if the table is empty.
    pub(in crate::read) fn of(table: &'a Table<'a>, options: &'a ReadOptions) -> Result<Option<Self>, ReadError> {
        let sample = Sample::of(table, options);
        if sample.rows.is_empty() || (table.is_test_report && sample.rows.len() == 1) {
            return Ok(None);
        }
        let Sections { header, mut first_item, note } = sample.sections()?;
        let (header, items) = (header.map(|index| &sample.rows[index]), &sample.rows[first_item..]);
        if let Some(header) = header
            && let Some(problem) = (0..header.width).find_map(|column| header.value(column).err())
        {
            return Err(table.error(header, problem));
        }
        let columns = Columns::new(table, options, header, items);
        let place = header.or(items.iter().find(|row| row.cells.len() > 1)).unwrap_or(&sample.rows[0]);
        let roles = if options.is_for_stock { columns.stock_roles() } else { columns.roles() };
        let roles = roles.map_err(|problem| table.error(place, problem))?;
        // As `total 92` above the output of `ls`.
        let is_title = |row: &&Row<'_>| header.is_none() && row.width <= roles.size && !row.texts().all(may_be_size);
        first_item += items.iter().take(items.len().saturating_sub(1)).take_while(is_title).count();

        let titles = &sample.rows[..first_item - usize::from(header.is_some())];
        let title_note = |row: &Row<'_>| Note::SkippedTitle { value: excerpt(&row.cells.join(" ")) };
        let title_notes = titles.iter().take(MAX_NOTES_OF_A_KIND).map(title_note);
        let mut layout = Self {
            table,
            options,
            unused: if table.is_test_report { Vec::new() } else { columns.unused(&roles) },
            header: header.cloned(),
            rows_above: header.map_or(sample.positions[first_item], |_| sample.positions[first_item - 1] + 1),
            num_titles: titles.len(),
            width: columns.width,
            num_numbers: sample.rows.get(first_item).filter(|_| table.dialect == Dialect::Spaced).map(count_numbers),
            digits: Digits::of(options.radix, items.iter().map(|row| row.cell(roles.size))),
            heading_unit: match columns.heading(roles.size) {
                "time" if table.is_test_report => Some(Unit::label_only("s")),
                heading => unit_in(heading, options.kilo),
            },
            notes: title_notes.chain(note).chain(column_notes(&columns, &roles)).collect(),
            roles,
        };
        layout.note_unused_columns();
        layout.notes.extend(table.note_on_hidden((0..layout.width).filter(|&column| layout.roles.uses(column))));
        // A hexadecimal size looks like a word, so its row may have been taken for a title or the header.
        let may_be_item = options.is_hexadecimal() && options.header.is_none() && table.dialect != Dialect::Keyed;
        for row in &sample.rows[..first_item] {
            let padded = row.texts().flat_map(words_in).find(|word| is_padded_with_letter(word));
            if let (Digits::Padded(_), Some(size)) = (&layout.digits, padded) {
                return Err(table.error(row, Problem::MayBeHexadecimal { value: excerpt(size) }));
            } else if may_be_item && is_hexadecimal(row.cell(layout.roles.size)) {
                return Err(table.error(row, Problem::HeaderOrItem { value: row.excerpt() }));
            }
        }
        match items.iter().find(|row| layout.has_split_thousands(row)) {
            Some(row) => Err(table.error(row, Problem::ExtraCells { value: row.excerpt() })),
            None => Ok(Some(layout)),
        }
    }

    pub(in crate::read) fn has_header(&self) -> bool {
        self.header.is_some()
    }

    pub(in crate::read) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |row| row.cell(column))
    }

    /// The size of a row as it is written, with the unit from its column of units.
    pub(in crate::read) fn size_in<'r>(&self, row: &'r Row<'_>) -> Result<(Cow<'r, str>, CellKind), Problem> {
        let Cell { text, kind } = row.amount(self.roles.size)?;
        let has_no_kilo = self.options.kilo.is_none();
        let text = match row.optional(self.roles.unit)?.filter(|_| !text.is_empty()).map(|unit| unit.text) {
            // In a column of units, these are grams, metres and tonnes.
            Some(unit @ ("G" | "M" | "T")) if has_no_kilo => format!("{text} {}", unit.to_lowercase()).into(),
            // A number format may give the unit a second time.
            Some(unit) if split_unit(text).1 != unit => format!("{text} {unit}").into(),
            _ => text.into(),
        };
        Ok((text, kind))
    }

    /// Whether the row's size cell is meant as a number.
    pub(super) fn has_size(&self, row: &Row<'_>) -> bool {
        let cell = row.cell(self.roles.size);
        looks_numeric(cell) || (self.digits.is_hexadecimal() && is_hexadecimal(cell))
    }

    /// What is wrong with the cells of an item's row.
    pub(in crate::read) fn check(&self, row: &Row<'_>) -> Result<(), Problem> {
        let is_uneven = |num_numbers| match self.digits {
            Digits::Hexadecimal => row.cells.len() != self.width,
            _ => row.cells.len() > self.width || count_numbers(row) != num_numbers,
        };
        self.digits.spelt_out(row.cell(self.roles.size))?;
        if self.num_numbers.is_some_and(is_uneven) && self.has_size(row) {
            return Err(Problem::UnevenRow { value: row.excerpt() });
        }
        if row.cells.len() > self.width {
            return Err(Problem::ExtraCells { value: row.excerpt() });
        }
        Ok(())
    }

    /// An unquoted `1,024` spills into the next column, and goes unnoticed if that is for remarks.
    fn has_split_thousands(&self, row: &Row<'_>) -> bool {
        let (size, next) = (row.cell(self.roles.size), row.cell(self.roles.size + 1));
        self.table.dialect == Dialect::Delimited(b',')
            && self.has_header()
            && (is_digits(size) && size.len() <= 3)
            && (is_digits(next) && next.len() == 3)
            && is_remark_heading(self.heading(self.roles.size + 1))
    }

    fn label(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => format!("\"{}\"", excerpt(heading)),
        }
    }

    /// The labels of the columns that have no role, if there are any.
    fn list_unused(&self) -> Option<String> {
        let labels: Vec<_> = self.unused.iter().take(MAX_COLUMNS_LISTED).map(|&column| self.label(column)).collect();
        match self.unused.len() - labels.len() {
            _ if labels.is_empty() => None,
            0 => Some(labels.join(", ")),
            num_more => Some(format!("{} and {num_more} more", labels.join(", "))),
        }
    }

    fn note_unused_columns(&mut self) {
        let known: &[&str] = if self.options.is_for_stock { &STOCK_HEADINGS } else { &RULE_HEADINGS };
        let slip = |&column: &usize| {
            let heading = self.heading(column);
            Some(Note::MayBeMisspelt { heading: excerpt(heading), meant: likely_meant(heading, known)? })
        };
        let slips: Vec<Note> = self.unused.iter().filter_map(slip).take(MAX_NOTES_OF_A_KIND).collect();
        self.notes.extend(self.list_unused().map(|columns| Note::UnusedColumns { columns }).into_iter().chain(slips));
    }

    /// As in `3 rows; size from "Weight", name from "SKU", each row times "Qty"; not used: "Colour"`.
    pub(in crate::read) fn reading(&self, num_rows: usize, num_left_out: usize) -> String {
        if self.table.dialect == Dialect::Values {
            return format!("a list of {}", plural(num_rows, "size"));
        }
        let mut text = plural(num_rows, "row");
        text.extend(self.table.sheet_name.map(|name| format!(" of sheet \"{}\"", excerpt(name))));
        if !self.has_header() {
            text += ", no header";
        }
        if let num_left_out @ 1.. = self.num_titles + num_left_out {
            text += &format!(", {num_left_out} more left out");
        }
        format!("{text}; {}", self.describe_columns())
    }

    fn describe_columns(&self) -> String {
        let Roles { size, name, count, unit, matched, ref resources, home, value, rules, origin, k, cost } = self.roles;
        let list = |role: &str, columns: Vec<usize>| {
            let labels: Vec<String> = columns.into_iter().map(|column| self.label(column)).collect();
            (!labels.is_empty()).then(|| format!("{role} from {}", labels.join(", ")))
        };
        let roles = [
            (if self.options.is_for_stock { "capacity from" } else { "size from" }, Some(size)),
            ("unit from", unit),
            (if self.options.group_by.is_some() { "grouped by" } else { "name from" }, name),
            ("matched by", matched),
            (if self.options.is_for_stock { "count from" } else { "each row times" }, count),
            ("value from", value),
            ("old bin from", home),
            ("k from", k),
            ("cost from", cost),
            ("origin from", origin),
        ];
        let used: Vec<String> = roles
            .into_iter()
            .filter_map(|(role, column)| Some(format!("{role} {}", self.label(column?))))
            .chain((self.options.is_for_stock && count.is_none()).then(|| match self.options.default_count() {
                Some(count) => format!("{} of each", plural(count, "bin")),
                None => "any number of each".to_owned(),
            }))
            .chain(list("rules", rules.all().collect()))
            .chain(list("resources", resources.iter().flatten().copied().collect()))
            .collect();
        used.join(", ") + &self.list_unused().map(|unused| format!("; not used: {unused}")).unwrap_or_default()
    }
}

fn count_numbers(row: &Row<'_>) -> usize {
    row.texts().filter(|cell| may_be_size(cell) || cell.eq_ignore_ascii_case("unlimited")).count()
}

fn column_notes(columns: &Columns<'_>, roles: &Roles) -> Vec<Note> {
    let Columns { table, options, .. } = columns;
    let heading = |column| excerpt(columns.heading(column));
    if options.is_for_stock {
        let is_plain = |heading: &str| heading.is_empty() || mentions_capacity(heading) || mentions_size(heading);
        let is_a_choice = options.column.is_none() && !is_plain(columns.heading(roles.size));
        return Vec::from_iter(is_a_choice.then(|| Note::CapacityColumn { heading: heading(roles.size) }));
    }
    let unused_numbers = || columns.numeric.iter().copied().filter(|&column| !roles.uses(column));
    let size_heading = columns.heading(roles.size);
    let has_rival =
        unused_numbers().any(|column| words(size_heading) != ["size"] || mentions_size(columns.heading(column)));
    let is_a_choice = !size_heading.is_empty()
        && options.column.is_none()
        && table.size_column.is_none()
        && (has_rival || !mentions_size(size_heading));
    let size_note = is_a_choice.then(|| Note::SizeColumn { heading: heading(roles.size) });
    let count_note = match roles.count {
        _ if options.count_column.is_some() => None,
        Some(column) => Some(Note::Multiplied { heading: heading(column) }),
        None => unused_numbers()
            .find(|&column| mentions_count(columns.heading(column)))
            .map(|column| Note::IgnoredColumn { heading: heading(column) }),
    };
    size_note.into_iter().chain(count_note).collect()
}
