//! What settles a file that could mean two things.

use crate::Kilo;

/// The shape of an instance file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Judged from the contents.
    #[default]
    Auto,
    /// Sizes separated by white space, commas or semicolons; `#` starts a comment.
    List,
    /// CSV or TSV with a size column, and optional name and count columns.
    Csv,
    /// An object with `items`, or only that array.
    Json,
    /// BPPLIB: the number of rows, the capacity, then a size a row.
    Bpp,
    /// BPPLIB with a size and a count a row.
    Csp,
}

/// What comes before the decimals. The other mark then separates thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,024.5`.
    Point,
    /// As in `1.024,5`.
    Comma,
}

/// The base in which sizes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Radix {
    /// Base 10, except after `0x`.
    Decimal,
    /// Base 16, with or without `0x`.
    Hexadecimal,
}

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// This character.
    Char(char),
    /// Any run of white space.
    Space,
}

/// What to do with a row that sums up others: a total, an average, or a folder listed with its contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TotalRow {
    /// Leave it out.
    Skip,
    /// It is an item.
    Keep,
}

/// What to do with the rows of a sheet that are hidden, by hand or by a filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HiddenRows {
    /// Leave them out.
    Skip,
    /// Read them like the others.
    Keep,
}

/// How to read an instance. With the default, whatever is ambiguous is refused.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The shape of the file.
    pub format: InputFormat,
    /// Whether JSON records were made from a table, and so may include its totals.
    pub is_from_table: bool,
    /// The size column of a table: its heading or JSON key, or its number from 1.
    pub column: Option<String>,
    /// The same for the names, or `none`.
    pub name_column: Option<String>,
    /// The same for the number of copies, or `none`.
    pub count_column: Option<String>,
    /// The same for the types of bin that each item is allowed in, or `none`. The default is a column called `allowed`.
    pub allowed_column: Option<String>,
    /// The same for the labels that keep items apart, or `none`. The default is a column called `apart`.
    pub apart_column: Option<String>,
    /// The column that says what is lost if an item is left out. Without it, that is the item's size.
    pub value_column: Option<String>,
    /// The columns of the resources, each with whether a stock has such a column too.
    #[doc(hidden)]
    pub resource_columns: Vec<(String, bool)>,
    /// The column by which rows are joined. Those with the same cell are one item of that name, with the sum of their
    /// sizes. It takes the place of `name_column`.
    pub group_by: Option<String>,
    /// A column of both the items and the stock, such as a material. An item may use only the types with its own cell,
    /// or all if that is empty.
    pub match_column: Option<String>,
    /// The column that says where each item is now: the name of a row of the stock that has one bin, or a bin's number.
    /// It is the old map for [`Question::LeastMoved`](splitpack_core::Question::LeastMoved).
    pub from_column: Option<String>,
    /// The count for rows of a stock that give none. The highest value means that there is no limit. The default is 1.
    pub stock_count: Option<u64>,
    /// Whether a table has a header.
    pub header: Option<bool>,
    /// What separates cells.
    pub separator: Option<Separator>,
    /// The encoding of a file that does not mark its own, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The column of a stock that holds the capacities: its heading or JSON key, or its number from 1.
    pub stock_column: Option<String>,
    /// The sheet of a workbook that holds a stock.
    pub stock_sheet: Option<String>,
    /// Whether hidden rows are read. Without it they are left out, with a note.
    pub hidden_rows: Option<HiddenRows>,
    /// What `K` and `KB` mean. Without it `KB` is 1000, and `K` is refused.
    pub kilo: Option<Kilo>,
    /// How numbers are written.
    pub decimal_mark: Option<DecimalMark>,
    /// The base of the items' sizes, grains and least pieces. Without it they are decimal, and a size such as `0002E1`
    /// is refused.
    pub radix: Option<Radix>,
    /// Whether a row named Total is an item.
    pub total_row: Option<TotalRow>,
    /// Whether the caller brings a capacity. A list that looks like a BPPLIB file is then ambiguous.
    pub has_capacity: bool,
    /// Whether the caller brings a stock. If neither the caller nor the file has one, allowed types are not read.
    pub has_stock: bool,
    /// Whether the rows are types of bin, and the sizes their capacities.
    pub(super) is_for_stock: bool,
}

impl ReadOptions {
    /// The options by which the steps that read items read a stock.
    pub(super) fn for_stock(&self) -> Self {
        Self {
            format: InputFormat::Auto,
            column: self.stock_column.clone(),
            name_column: None,
            count_column: None,
            allowed_column: None,
            apart_column: None,
            value_column: None,
            group_by: None,
            header: None,
            radix: None,
            sheet: self.stock_sheet.clone().or(self.sheet.clone()),
            is_for_stock: true,
            ..self.clone()
        }
    }

    /// The count of a type of bin that gives none, or `None` if there is no limit.
    pub(super) fn default_count(&self) -> Option<u64> {
        Some(self.stock_count.unwrap_or(1)).filter(|&count| count < u64::MAX)
    }

    pub(super) fn is_hexadecimal(&self) -> bool {
        self.radix == Some(Radix::Hexadecimal)
    }

    /// The columns that were asked for.
    pub(super) fn named_columns(&self) -> impl Iterator<Item = &str> {
        let others = [&self.name_column, &self.count_column, &self.allowed_column, &self.apart_column]
            .into_iter()
            .flatten()
            .filter(|name| !is_none(name));
        [&self.column, &self.group_by, &self.match_column, &self.value_column, &self.from_column]
            .into_iter()
            .flatten()
            .chain(others)
            .map(String::as_str)
    }
}

pub(super) fn is_none(column: &str) -> bool {
    column.eq_ignore_ascii_case("none")
}
