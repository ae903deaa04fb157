//! Which column of a table holds what.

use super::headings::{
    is_count_heading, is_remark_heading, is_unit_heading, mentions_count, mentions_large_unit, mentions_size,
    name_rank, words,
};
use super::records::Record;
use super::sample::{Sample, Sections, is_number};
use crate::escape::excerpt;
use crate::read::error::offset_in;
use crate::read::{Note, Problem, ReadError, ReadOptions};

const MAX_TITLE_NOTES: usize = 3;

pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) body_start: usize,
    /// The most cells that a row may have.
    pub(super) width: usize,
    pub(super) size: usize,
    pub(super) name: Option<usize>,
    pub(super) count: Option<usize>,
    /// The column that gives each size's unit.
    pub(super) unit: Option<usize>,
    /// The heading of the sizes, if it names a unit and they are plain numbers.
    pub(super) unit_heading: Option<String>,
}

impl Layout {
    /// `None` if the table is empty.
    pub(super) fn of(text: &str, options: &ReadOptions, notes: &mut Vec<Note>) -> Result<Option<Self>, ReadError> {
        let Some(sample) = Sample::of(text, options) else { return Ok(None) };
        let Sections { titles, header, items } = sample.sections()?;
        notes.extend(
            titles.iter().take(MAX_TITLE_NOTES).map(|row| Note::SkippedTitle { value: excerpt(&row.cells.join(" ")) }),
        );
        let columns = Columns::new(&sample, header, items);
        let size = columns.size()?;
        let others = || (0..columns.width).filter(|&column| column != size);
        let count = others().find(|&column| is_count_heading(columns.heading(column)));
        let unit =
            others().find(|&column| is_unit_heading(columns.heading(column)) && !columns.numeric.contains(&column));
        let is_text = |column: &usize| {
            !columns.numeric.contains(column)
                && ![count, unit].contains(&Some(*column))
                && columns.cells(*column).next().is_some()
        };
        let named = others().filter(|&column| name_rank(columns.heading(column)).is_some());
        let name = named.min_by_key(|&column| name_rank(columns.heading(column))).or_else(|| others().find(is_text));

        let has_unit = |cell: &str| cell.ends_with(char::is_alphabetic);
        let is_in_heading = mentions_large_unit(columns.heading(size)) && !columns.cells(size).all(has_unit);
        let layout = Self {
            delimiter: sample.delimiter,
            body_start: match header {
                Some(header) => offset_in(text, header.raw) + header.raw.len(),
                None => items.first().map_or(text.len(), |row| offset_in(text, row.raw)),
            },
            width: columns.width,
            size,
            name,
            count,
            unit,
            unit_heading: is_in_heading.then(|| excerpt(columns.heading(size))),
        };
        columns.check_for_split_thousands(size)?;
        notes.extend(columns.notes(&layout));
        Ok(Some(layout))
    }
}

struct Columns<'a> {
    sample: &'a Sample<'a>,
    header: Option<&'a Record<'a>>,
    items: &'a [Record<'a>],
    width: usize,
    /// The columns in which at least a third of the cells are numbers.
    numeric: Vec<usize>,
}

impl<'a> Columns<'a> {
    fn new(sample: &'a Sample<'a>, header: Option<&'a Record<'a>>, items: &'a [Record<'a>]) -> Self {
        let with_empty_cells = |row: &Record<'_>| {
            row.cells.len() + row.raw.bytes().rev().take_while(|&byte| byte == sample.delimiter).count()
        };
        let width = header.map(with_empty_cells).or(items.iter().map(|row| row.cells.len()).max()).unwrap_or(1);
        let mut columns = Self { sample, header, items, width, numeric: Vec::new() };
        let is_numeric = |&column: &usize| {
            let num_numbers = columns.cells(column).filter(|cell| is_number(cell)).count();
            num_numbers > 0 && 3 * num_numbers >= columns.cells(column).count()
        };
        columns.numeric = (0..width).filter(is_numeric).collect();
        columns
    }

    fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |row| row.cell(column))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.items.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn listed(&self, columns: &[usize]) -> String {
        let label = |&column: &usize| match self.heading(column) {
            "" => (column + 1).to_string(),
            heading => format!("`{}`", excerpt(heading)),
        };
        columns.iter().take(8).map(label).collect::<Vec<_>>().join(", ")
    }

    fn size(&self) -> Result<usize, ReadError> {
        let place = self.header.or(self.items.iter().find(|row| row.cells.len() > 1)).or(self.items.first());
        let refuse = |problem: Problem| {
            Err(place.map_or_else(|| problem.clone().into(), |row| self.sample.error(row, problem.clone())))
        };
        let all: Vec<usize> = (0..self.width).collect();
        let those = |columns: &[usize], test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            columns.iter().copied().filter(|&column| test(self.heading(column))).collect()
        };
        if let Some(name) = &self.sample.options.column {
            return match (&those(&all, &|heading| self.sample.is_wanted(heading))[..], self.sample.wanted_number()) {
                (&[column], _) => Ok(column),
                ([], Some(column)) if column < self.width => Ok(column),
                ([], _) => refuse(Problem::NoSuchColumn { name: excerpt(name), columns: self.listed(&all) }),
                _ => refuse(Problem::WhichColumn { columns: self.listed(&all) }),
            };
        }

        // From the surest sign to the weakest. Counts are the sizes only in a table of names and counts.
        let candidates = [
            those(&all, &|heading| words(heading) == ["size"]),
            those(&self.numeric, &mentions_size),
            those(&all, &mentions_size),
            those(&self.numeric, &|heading| name_rank(heading).is_none() && !is_count_heading(heading)),
            those(&self.numeric, &|heading| name_rank(heading).is_none() && self.width == 2),
        ];
        match &candidates.into_iter().find(|columns| !columns.is_empty()).unwrap_or(all)[..] {
            &[column] => Ok(column),
            columns
                if self.header.is_none()
                    && columns.len() == self.width
                    && matches!(self.sample.delimiter, b',' | b'\t') =>
            {
                let remedy = match self.sample.delimiter {
                    b',' => {
                        "or --decimal point or --decimal comma for one number a line; a list takes spaces, not commas"
                    }
                    _ => "or --input-format list if all are sizes",
                };
                refuse(Problem::ColumnsOrNumber { value: excerpt(place.map_or("", |row| row.raw)), remedy })
            }
            columns => refuse(Problem::WhichColumn { columns: self.listed(columns) }),
        }
    }

    /// An unquoted `1,024` spills into the next column, and goes unnoticed if that is for remarks.
    fn check_for_split_thousands(&self, size: usize) -> Result<(), ReadError> {
        let is_digits = |cell: &str, lengths: std::ops::RangeInclusive<usize>| {
            lengths.contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        let may_hide =
            self.sample.delimiter == b',' && self.header.is_some() && is_remark_heading(self.heading(size + 1));
        match self
            .items
            .iter()
            .find(|row| may_hide && is_digits(row.cell(size), 1..=3) && is_digits(row.cell(size + 1), 3..=3))
        {
            Some(row) => Err(self.sample.error(row, Problem::ExtraCells { value: excerpt(row.raw) })),
            None => Ok(()),
        }
    }

    fn notes(&self, layout: &Layout) -> impl Iterator<Item = Note> {
        let heading = self.heading(layout.size);
        let unused = || {
            self.numeric
                .iter()
                .copied()
                .filter(|&column| ![Some(layout.size), layout.name, layout.count].contains(&Some(column)))
        };
        let has_rival = unused().any(|column| words(heading) != ["size"] || mentions_size(self.heading(column)));
        let is_a_choice =
            self.header.is_some() && self.sample.options.column.is_none() && (has_rival || !mentions_size(heading));
        let maybe_counts = unused().find(|&column| layout.count.is_none() && mentions_count(self.heading(column)));
        let has_large_units = layout.unit.is_some()
            || self
                .cells(layout.size)
                .any(|cell| mentions_large_unit(cell.trim_start_matches(|next: char| !next.is_alphabetic())));
        [
            is_a_choice.then(|| Note::SizeColumn { heading: excerpt(heading) }),
            maybe_counts.map(|column| Note::IgnoredColumn { heading: excerpt(self.heading(column)) }),
            layout.unit_heading.clone().map(|heading| Note::UnitInHeading { heading }),
            has_large_units.then_some(Note::SizesInBytes),
        ]
        .into_iter()
        .flatten()
    }
}
