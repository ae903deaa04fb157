//! What to write, and in which format.

/// How a report is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// For people.
    #[default]
    Text,
    /// A packing file, which [`read_packing`](crate::read_packing) reads back.
    Json,
    /// A memory map, a row for each part.
    Csv,
    /// The name of each item as it was read, one a line. An item without a name goes by its number.
    Names,
    /// A page to print and work from: what to buy, and each way to fill a bin once.
    Html,
    /// A header for C99 and C++, with a table of the parts and a function that finds an address.
    C,
}

/// What to write. Start from the default, or from a format, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The format.
    pub format: OutputFormat,
    /// Leaves out the bins.
    pub summary: bool,
    /// Cuts text short after this many lines of bins, and says how to get them all.
    pub max_lines: Option<usize>,
    /// Wraps the bins of a text between parts, to about this many columns.
    pub max_width: Option<usize>,
    /// Puts the summary of a text after its bins, where a terminal keeps it in view.
    pub summary_last: bool,
    /// Lists the parts item by item, in text and CSV.
    pub by_item: bool,
    /// Lists once, with a count, the bins that hold the same amounts of items with the same names and sizes, in text
    /// and CSV. It wins over `by_item`.
    pub by_pattern: bool,
    /// Gives offsets in hexadecimal, in text and CSV.
    pub hex: bool,
    /// Lists only the bin with this number, in text, CSV and names. It wins over `by_item` and `by_pattern`. A bin that the
    /// question allows and the packing leaves empty lists nothing.
    pub bin: Option<u64>,
    /// What the identifiers in a C header start with, such as the name of its file. The default is `splitpack`.
    pub prefix: Option<String>,
    /// Spells out control characters in a list of names too, as a terminal needs.
    #[doc(hidden)]
    pub is_for_a_terminal: bool,
}

impl From<OutputFormat> for WriteOptions {
    fn from(format: OutputFormat) -> Self {
        Self { format, ..Self::default() }
    }
}
