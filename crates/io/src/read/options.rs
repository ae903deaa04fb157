//! What settles a file that could mean two things.

/// The shape of an instance file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Judged from the contents.
    #[default]
    Auto,
    /// Sizes separated by white space; `#` starts a comment.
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

/// What to do with a row that looks like the total of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TotalRow {
    /// Leave it out.
    Skip,
    /// It is an item.
    Keep,
}

/// How to read an instance. With the default, whatever is ambiguous is refused.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The shape of the file.
    pub format: InputFormat,
    /// The size column of a table: its heading, or its number from 1.
    pub column: Option<String>,
    /// How numbers are written.
    pub decimal_mark: Option<DecimalMark>,
    /// Whether a row named Total is an item.
    pub total_row: Option<TotalRow>,
    /// Whether the caller brings a capacity. A list that looks like a BPPLIB file is then ambiguous.
    pub has_capacity: bool,
}
