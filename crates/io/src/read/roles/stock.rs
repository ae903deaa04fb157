//! Which column of a stock holds what.

use super::columns::{Columns, Roles, listed, take};
use super::headings::{
    is_aside_heading, is_count_heading, mentions, mentions_capacity, mentions_extent, mentions_size, name_rank, words,
};
use super::rules::{before_brackets, is_named};
use crate::read::Problem;

/// The headings of a stock, as a user who has missed one is told to write them.
pub(super) const STOCK_HEADINGS: [&str; 5] = ["capacity", "count", "cost", "slots", "ports"];
/// Over numbers, these say how many bins there are.
const SUPPLY_HEADINGS: [&str; 6] = ["available", "availability", "supply", "stock", "in stock", "on hand"];

impl Columns<'_> {
    /// The roles in a stock, where the sizes are capacities.
    pub(super) fn stock_roles(&self) -> Result<Roles, Problem> {
        let (asked, matched) = (self.find(&self.options.column)?, self.find(&self.options.match_column)?);
        let resources = self.of_resources()?;
        // The items' old bins are named as in the column with the same heading, even if those names are numbers.
        let from_column = self.options.from_column.as_ref();
        let homes =
            from_column.and_then(|name| (0..self.width).find(|&it| name.eq_ignore_ascii_case(self.heading(it))));
        let is_free = |&column: &usize| ![matched, homes].contains(&Some(column)) && !resources.contains(&Some(column));
        let mut free: Vec<usize> = (0..self.width).filter(is_free).collect();
        let is_called = |column, names: &[&str]| is_named(self.heading(column), names);
        let origin = take(&mut free, |it| Some(it) != asked && is_called(it, &["origin"]) && self.may_have_numbers(it));
        let size = asked.or(self.table.size_column).or_else(|| self.capacity_by_first_word(&free));
        free.retain(|&column| Some(column) != size);
        let k = take(&mut free, |column| is_called(column, &["k", "parts", "slots", "ports"]));
        let count = take(&mut free, |column| is_count_heading(before_brackets(self.heading(column)))).or_else(|| {
            take(&mut free, |column| self.numeric.contains(&column) && is_called(column, &SUPPLY_HEADINGS))
        });
        let cost = take(&mut free, |column| mentions(self.heading(column), "cost costs price"));
        let called_name = take(&mut free, |column| is_called(column, &["name"]));

        let size = size.map_or_else(|| self.capacity_among(&free), Ok)?;
        free.retain(|&column| column != size);
        let unit = self.take_unit(&mut free, size, count);
        let name = homes.or(called_name).or_else(|| self.type_name_among(&free));
        Ok(Roles { size, name, count, unit, matched, resources, origin, k, cost, ..Roles::default() })
    }

    fn capacity_by_first_word(&self, free: &[usize]) -> Option<usize> {
        let starts_with = |column: usize, word: &str| words(self.heading(column)).first().is_some_and(|it| it == word);
        let columns = || self.numeric.iter().copied().filter(|column| free.contains(column));
        columns().find(|&it| starts_with(it, "capacity")).or_else(|| columns().find(|&it| starts_with(it, "size")))
    }

    fn capacity_among(&self, free: &[usize]) -> Result<usize, Problem> {
        let numeric: Vec<usize> = free.iter().copied().filter(|column| self.numeric.contains(column)).collect();
        let amounts = self.those(&numeric, |heading| name_rank(heading).is_none() && !is_aside_heading(heading));
        // From the surest sign to the weakest.
        let signs = [
            self.those(free, mentions_capacity),
            self.those(&numeric, mentions_size),
            self.those(&amounts, mentions_extent),
            amounts,
            self.those(free, mentions_size),
        ];
        match signs.into_iter().find(|columns| !columns.is_empty()).as_deref() {
            Some(&[column]) => Ok(column),
            Some(several) => Err(Problem::WhichCapacity { columns: listed(self.header, several.iter().copied()) }),
            None => Err(Problem::NoCapacity { columns: listed(self.header, 0..self.width) }),
        }
    }

    /// A column can only name the types if it tells them apart.
    fn type_name_among(&self, free: &[usize]) -> Option<usize> {
        let distinct: Vec<usize> = free.iter().copied().filter(|&column| self.is_distinct(column)).collect();
        let called_type = self.those(&distinct, |heading| is_named(heading, &["type"]));
        called_type.first().copied().or_else(|| self.name_among(&distinct))
    }
}
