//! Which column holds the sizes, the counts and the names.

use std::collections::BTreeSet;

use super::headings::{
    is_amount_heading, is_aside_heading, is_called, is_count_heading, is_demand_heading, is_unit_heading,
    may_be_size_of_part, mentions_all_copies, mentions_extent, mentions_size, name_rank, words,
};
use super::rules::{RuleColumns, is_named, names_in};
use super::sample::may_be_size;
use crate::escape::excerpt;
use crate::read::number::looks_numeric;
use crate::read::options::is_none;
use crate::read::quantity::{is_number, split_unit};
use crate::read::rows::{Dialect, Row, Table};
use crate::read::{Problem, ReadOptions};
use crate::unit::Unit;

/// Numbers of at least this many digits, all different and all as long, are likely to be codes.
const CODE_DIGITS: usize = 5;

/// The columns of a table, as its first rows show them.
pub(super) struct Columns<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) options: &'a ReadOptions,
    pub(super) header: Option<&'a Row<'a>>,
    items: &'a [Row<'a>],
    pub(super) width: usize,
    /// The columns in which at least a third of the cells are numbers.
    pub(super) numeric: Vec<usize>,
}

#[derive(Clone, Default)]
pub(in crate::read) struct Roles {
    /// In a stock, the capacity.
    pub(in crate::read) size: usize,
    pub(in crate::read) name: Option<usize>,
    pub(in crate::read) count: Option<usize>,
    /// The column that gives each size's unit.
    pub(in crate::read) unit: Option<usize>,
    /// The column by which items are matched to types of bin. It may have another role too.
    pub(in crate::read) matched: Option<usize>,
    /// For each resource, its column. A stock may have none for it.
    pub(in crate::read) resources: Vec<Option<usize>>,
    /// Only items have these three. The first says where each is now.
    pub(in crate::read) home: Option<usize>,
    pub(in crate::read) value: Option<usize>,
    pub(in crate::read) rules: RuleColumns,
    /// Only a stock has these three.
    pub(in crate::read) origin: Option<usize>,
    pub(in crate::read) k: Option<usize>,
    pub(in crate::read) cost: Option<usize>,
}

impl Roles {
    pub(super) fn uses(&self, column: usize) -> bool {
        let Self { size, name, count, unit, origin, k, cost, .. } = *self;
        [Some(size), name, count, unit, origin, k, cost].contains(&Some(column))
            || self.of_rules().any(|rule| rule == column)
    }

    /// The columns that say what an item may do.
    pub(in crate::read) fn of_rules(&self) -> impl Iterator<Item = usize> {
        let others = [self.matched, self.home, self.value].into_iter().chain(self.resources.iter().copied());
        self.rules.all().chain(others.flatten())
    }
}

/// The column with this heading, or else this number from 1.
pub(in crate::read) fn find_column(name: &str, header: Option<&Row<'_>>, width: usize) -> Result<usize, Problem> {
    let heading = |column| header.map_or("", |row| row.cell(column));
    let equal: Vec<usize> = (0..width).filter(|&column| heading(column) == name).collect();
    let alike: Vec<usize> = (0..width).filter(|&column| is_called(heading(column), name)).collect();
    let number = name.trim().parse::<usize>().ok().filter(|number| (1..=width).contains(number));
    match (&equal[..], &alike[..], number) {
        (&[column], ..) | (_, &[column], _) => Ok(column),
        (_, [], Some(number)) => Ok(number - 1),
        (_, [], None) => Err(Problem::NoSuchColumn { name: excerpt(name), columns: listed(header, 0..width) }),
        _ => Err(Problem::WhichColumn { columns: listed(header, 0..width) }),
    }
}

/// Takes the first column that passes the test out of `free`.
pub(super) fn take(free: &mut Vec<usize>, test: impl Fn(usize) -> bool) -> Option<usize> {
    free.extract_if(.., |column| test(*column)).next()
}

pub(super) fn listed(header: Option<&Row<'_>>, columns: impl IntoIterator<Item = usize>) -> String {
    let label = |column: usize| match header.map_or("", |row| row.cell(column)) {
        "" => (column + 1).to_string(),
        heading => format!("`{}`", excerpt(heading)),
    };
    columns.into_iter().take(8).map(label).collect::<Vec<_>>().join(", ")
}

impl<'a> Columns<'a> {
    pub(super) fn new(
        table: &'a Table<'a>,
        options: &'a ReadOptions,
        header: Option<&'a Row<'a>>,
        items: &'a [Row<'a>],
    ) -> Self {
        let width = header.map(|row| row.width).or(items.iter().map(|row| row.cells.len()).max()).unwrap_or(1);
        let mut columns = Self { table, options, header, items, width, numeric: Vec::new() };
        let is_numeric = |&column: &usize| {
            let cells = || columns.cells(column);
            let unit = |cell| split_unit(cell).1.trim_end_matches('s').to_lowercase();
            let shares_a_word = cells().nth(1).is_some()
                && cells().all(|cell| may_be_size(cell) && cells().next().map(unit) == Some(unit(cell)));
            let num_numbers = cells().filter(|cell| is_number(cell)).count();
            shares_a_word || (num_numbers > 0 && 3 * num_numbers >= cells().count())
        };
        columns.numeric = (0..width).filter(is_numeric).collect();
        columns
    }

    pub(super) fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |row| row.cell(column))
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        self.items.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn is_empty(&self, column: usize) -> bool {
        self.cells(column).next().is_none()
    }

    fn is_text(&self, column: usize) -> bool {
        !self.numeric.contains(&column) && !self.is_empty(column)
    }

    /// Whether its cells all differ.
    pub(super) fn is_distinct(&self, column: usize) -> bool {
        BTreeSet::from_iter(self.cells(column)).len() == self.cells(column).count()
    }

    /// The column that an option names, if it is given.
    pub(super) fn find(&self, option: &Option<String>) -> Result<Option<usize>, Problem> {
        option.as_ref().map(|name| find_column(name, self.header, self.width)).transpose()
    }

    /// The columns that have no role. An index without a heading, as pandas writes it, is not worth a word.
    pub(super) fn unused(&self, roles: &Roles) -> Vec<usize> {
        let is_index = |column| self.header.is_some() && (column == 0 || self.table.dialect == Dialect::Keyed);
        let matters =
            |&column: &usize| !(self.heading(column).is_empty() && (is_index(column) || self.is_empty(column)));
        (0..self.width).filter(|&column| !roles.uses(column)).filter(matters).collect()
    }

    /// What the user asked for comes first, and a column has one role.
    pub(super) fn roles(&self) -> Result<Roles, Problem> {
        let Self { table, options, .. } = self;
        // The inner value is missing if the option says `none`.
        let optional = |option: &Option<String>| match option {
            Some(name) if is_none(name) => Ok(Some(None)),
            _ => self.find(option).map(|column| column.map(Some)),
        };
        let size = if table.has_used_column_option { None } else { self.find(&options.column)? }.or(table.size_column);
        let name = match self.find(&options.group_by)? {
            None => optional(&options.name_column)?,
            column => Some(column),
        };
        let count = optional(&options.count_column)?;
        let (matched, home) = (self.find(&options.match_column)?, self.find(&options.from_column)?);
        let (resources, value) = (self.of_resources()?, self.find(&options.value_column)?);
        let taken: Vec<usize> =
            [size, name.flatten(), count.flatten()].iter().chain(&resources).flatten().copied().collect();
        let called =
            |word| (0..self.width).find(|column| is_named(self.heading(*column), &[word]) && !taken.contains(column));
        let allowed = optional(&options.allowed_column)?.unwrap_or_else(|| called("allowed"));
        let allowed = allowed.filter(|_| options.has_stock || table.stock.is_some());
        let may_have_labels = |&it: &usize| self.is_empty(it) || self.cells(it).any(|cell| names_in(cell).is_some());
        let apart = optional(&options.apart_column)?.unwrap_or_else(|| called("apart").filter(may_have_labels));
        let align = called("align").or_else(|| called("alignment")).filter(|&column| self.may_have_numbers(column));
        let mut free: Vec<usize> = (0..self.width).collect();
        for column in taken.iter().copied().chain(allowed).chain(align) {
            let two_roles = || Problem::TwoRoles { name: listed(self.header, [column]).replace('`', "") };
            take(&mut free, |free| free == column).ok_or_else(two_roles)?;
        }
        // The copies of a row are often kept apart by its name.
        let is_for_names = |column| name_rank(self.heading(column)).is_some();
        free.retain(|&column| {
            ![matched, home].contains(&Some(column)) && (Some(column) != apart || is_for_names(column))
        });
        // The values may be the sizes.
        let has_other_numbers = free.iter().any(|&column| Some(column) != value && self.numeric.contains(&column));
        free.retain(|&column| Some(column) != value || !has_other_numbers || words(self.heading(column)) == ["size"]);

        // A column of text called `grain` is about wheat.
        let grain = take(&mut free, |column| is_named(self.heading(column), &["grain"]) && !self.is_text(column));
        let mut take_named = |names: &[&str]| take(&mut free, |column| is_named(self.heading(column), names));
        let max_pieces = take_named(&["max pieces", "maxpieces", "max parts"]);
        let min_piece = take_named(&["min piece", "minpiece"]);
        let splittable = take_named(&["splittable"]);
        let rules = RuleColumns { grain, max_pieces, min_piece, splittable, allowed, apart, align };

        let size = size.map_or_else(|| self.size_among(&free, count.is_none()), Ok)?;
        free.retain(|&column| column != size);
        let is_guessed = count.is_none();
        let is_count = |heading: &str| {
            is_count_heading(heading) || (is_demand_heading(heading) && mentions_extent(self.heading(size)))
        };
        let count = count.unwrap_or_else(|| take(&mut free, |column| is_count(self.heading(column))));
        if let Some(count) = count.filter(|_| is_guessed && mentions_all_copies(self.heading(size))) {
            return Err(Problem::EachOrAll { size: excerpt(self.heading(size)), count: excerpt(self.heading(count)) });
        }
        let unit = self.take_unit(&mut free, size, count);
        let name = name.unwrap_or_else(|| self.name_among(&free));
        Ok(Roles { size, name, count, unit, matched, resources, home, value, rules, origin: None, k: None, cost: None })
    }

    /// A column such as `origin` that has only words is about something else.
    pub(super) fn may_have_numbers(&self, column: usize) -> bool {
        self.is_empty(column) || self.cells(column).any(looks_numeric)
    }

    /// The column of each resource, if this table must have one. Its heading may add a unit to the name.
    pub(super) fn of_resources(&self) -> Result<Vec<Option<usize>>, Problem> {
        let find = |name: &str| {
            let with_unit = |&column: &usize| is_named(self.heading(column), &[&words(name).join(" ")]);
            find_column(name, self.header, self.width).or_else(|problem| (0..self.width).find(with_unit).ok_or(problem))
        };
        let column_of =
            |(name, is_in_stock): &(String, bool)| (*is_in_stock || !self.options.is_for_stock).then(|| find(name));
        self.options.resource_columns.iter().map(|resource| column_of(resource).transpose()).collect()
    }

    pub(super) fn those(&self, columns: &[usize], test: impl Fn(&str) -> bool) -> Vec<usize> {
        columns.iter().copied().filter(|&column| test(self.heading(column))).collect()
    }

    /// A column of units belongs to the sizes if its heading says so, or if it does not stand by the counts instead.
    /// Without such a heading, it must follow them and hold nothing but familiar units.
    pub(super) fn take_unit(&self, free: &mut Vec<usize>, size: usize, count: Option<usize>) -> Option<usize> {
        let is_familiar = |column| !self.is_empty(column) && self.cells(column).all(Unit::is_familiar);
        let is_ours = |column: usize| match self.heading(column) {
            heading if !is_unit_heading(heading) => {
                column == size + 1
                    && is_familiar(column)
                    && name_rank(heading).is_none()
                    && self.cells(column).any(|cell| cell.len() > 1)
            }
            heading if words(heading).len() > 1 => words(self.heading(size)).contains(&words(heading)[0]),
            _ if count.is_some_and(|count| column == count + 1) => false,
            _ => {
                self.cells(column).any(Unit::is_familiar)
                    || self.cells(column).all(|cell| self.cells(column).next() == Some(cell))
            }
        };
        take(free, |column| !self.numeric.contains(&column) && is_ours(column))
    }

    pub(super) fn name_among(&self, free: &[usize]) -> Option<usize> {
        let ranked = free.iter().filter_map(|&column| Some((name_rank(self.heading(column))?, column))).min();
        let texts = || free.iter().copied().filter(|&column| self.is_text(column));
        // Of the columns that `ls` or `nm` prints, only the last tells the rows apart.
        let distinct = texts().find(|&column| self.table.dialect == Dialect::Spaced && self.is_distinct(column));
        ranked.map(|(_, column)| column).or(distinct).or_else(|| texts().next())
    }

    fn size_among(&self, free: &[usize], may_have_counts: bool) -> Result<usize, Problem> {
        let numeric: Vec<usize> = free.iter().copied().filter(|column| self.numeric.contains(column)).collect();
        let amounts = self.those(&numeric, |heading| name_rank(heading).is_none());
        let counts = self.those(&amounts, |heading| may_have_counts && is_count_heading(heading));
        let measures: Vec<usize> = amounts.iter().copied().filter(|column| !counts.contains(column)).collect();
        // From the surest sign to the weakest.
        let signs = [
            self.those(free, |heading| words(heading) == ["size"]),
            self.those(&numeric, mentions_size),
            self.those(free, mentions_size),
            self.those(&measures, |heading| !is_aside_heading(heading)),
            if measures.is_empty() { counts.clone() } else { amounts.clone() },
        ];
        let mut candidates = signs.into_iter().find(|columns| !columns.is_empty()).unwrap_or(free.to_vec());
        if let [only] = candidates[..] {
            let heading = self.heading(only);
            if is_demand_heading(heading) {
                candidates.extend(self.those(&measures, mentions_extent));
            } else if is_amount_heading(heading) {
                candidates.extend(&counts);
            } else if mentions_size(heading) {
                let is_rival = |other: &str| !is_aside_heading(other) && may_be_size_of_part(heading, other);
                candidates.extend(self.those(&measures, is_rival).into_iter().filter(|&rival| rival != only));
            } else if !mentions_extent(heading) && !counts.contains(&only) && self.may_be_codes(only, free) {
                // Then the counts are the sizes.
                candidates.extend(&counts);
            }
        }
        candidates.sort_unstable();
        let are_names = candidates.iter().all(|&column| name_rank(self.heading(column)).is_some());
        if are_names && self.table.dialect == Dialect::Keyed {
            let value = self.items.first().map(Row::excerpt).unwrap_or_default();
            return Err(Problem::Unexpected { expected: "an item with a `size`", value });
        }
        match (&candidates[..], self.items.iter().find(|row| row.cells.len() > 1)) {
            (&[column], _) => Ok(column),
            (_, Some(row)) if self.header.is_none() && candidates.len() == self.width => {
                Err(Problem::ColumnsOrNumber {
                    value: row.excerpt(),
                    remedy: remedy_for_numbers_only(self.table.dialect),
                })
            }
            _ => Err(Problem::WhichColumn { columns: listed(self.header, candidates) }),
        }
    }

    /// Whether a column of numbers may name the rows, as order numbers do.
    fn may_be_codes(&self, column: usize, free: &[usize]) -> bool {
        let numbers: Result<Vec<u64>, _> = self.cells(column).map(str::parse).collect();
        let Ok(mut numbers) = numbers else { return false };
        let has_names = self.name_among(free).is_some();
        let rises = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b);
        let counts_up = numbers.len() > 2 && numbers.is_sorted_by(|a, b| a.checked_add(1) == Some(*b));
        let lengths: Vec<usize> = self.cells(column).map(str::len).collect();
        numbers.sort_unstable();
        let are_codes =
            lengths.iter().all(|&len| len >= CODE_DIGITS && len == lengths[0]) && numbers.is_sorted_by(|a, b| a < b);
        counts_up || (are_codes && numbers.len() > 1) || (rises && !has_names)
    }
}

fn remedy_for_numbers_only(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Delimited(b',') => {
            "{each_row!} if each row is a list of its own, {input_format=list} {separator=,} for one list, or {decimal=point} or {decimal=comma} for one number a line"
        }
        Dialect::Delimited(b'\t' | b';') | Dialect::Spaced => {
            "{each_row!} if each row is a list of its own, or {input_format=list} for one list"
        }
        _ => "or {each_row!} if each row is a list of its own",
    }
}
